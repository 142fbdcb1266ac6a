"""What encode, check, diagnose, recover, codes and audit print."""

import csv
import json
import re
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest

from checkdigit3 import __version__
from checkdigit3.cli.app import COMMANDS
from tests.benchmark.fit import FITTED_ON, fit
from tests.benchmark.simulation import simulate
from tests.support.model import prior_weights, slips_of
from tests.support.paper import DUNNING, PAYLOADS, TRIPLES, WORDS


@pytest.mark.parametrize(("position", "at"), [("last", 2), ("middle", 1), ("first", 0)])
def test_encode_every_payload(cli, position, at):
    words = cli(f"encode --position {position}", stdin="\n".join(map(str, range(100)))).out.split()
    assert [word[:at] + word[at + 1 :] for word in words] == PAYLOADS
    assert sorted(words) == DUNNING


def test_encode_keeps_lines_together(cli):
    result = cli("encode", stdin="47\n\n100\nx\n7\n")
    assert (result.status, result.out) == (1, "471\n\n\n\n072\n")
    assert [line[:9] for line in result.err.splitlines()] == ["<stdin>:3", "<stdin>:4"]
    assert cli("encode", stdin="47\n\n") == (0, b"471\n\n", "")


def test_encode_adds_a_column_and_changes_nothing_else(cli):
    rows = [
        (b"Title\r\n", b"Title\r\n"),
        (b'"n";x\r\n', b'"n";x;"a;b"\r\n'),
        (b'47;"Zo\xeb;\n"\r\n', b'47;"Zo\xeb;\n";471\r\n'),
        (b"\r\n", b"\r\n"),
        (b"13\r\n", b"13;;132\r\n"),
        (b"13;a;\r\n", b"13;a;132;\r\n"),
        (b"x;a", b"x;a;"),
    ]
    before, after = (b"".join(side) for side in zip(*rows, strict=True))
    assert cli("encode -c n --into a;b", stdin=before)[:2] == (1, after)
    assert cli("encode -c n", stdin="n\n47\n").out == "n,codeword\n47,471\n"
    assert cli("encode -c n", stdin='n\n4,132\n"1,2"\n').out == 'n,codeword\n"4,132",\n"1,2",\n'
    assert cli("encode -c 1", stdin="47,a\n").out == "47,a,471\n"
    assert cli("encode -c n", stdin="n,codeword\n47,471\n")[:2] == (2, b"")


def test_check_every_word(cli):
    result = cli("check", stdin="\n".join(WORDS))
    failing = [[f"<stdin>:{n}", word] for n, word in enumerate(WORDS, 1) if word not in DUNNING]
    assert [line.split(": ")[:2] for line in result.out.splitlines()] == failing
    assert result[::2] == (1, "1,000 IDs checked: 100 valid, 900 invalid\n")


def test_check_formats(cli):
    Path("ids.txt").write_text("091\n123\n")
    assert cli("check -f ids.txt --format jsonl").out == (
        '{"source": "ids.txt", "line": 2, "value": "123", "valid": false, "reason": "checksum"}\n'
    )
    assert cli("check -f ids.txt --format csv --all").out == (
        "source,line,value,valid,reason\nids.txt,1,091,true,\nids.txt,2,123,false,checksum\n"
    )
    assert cli("check --all --pad 91").out == "<args>:1: 91: valid, read as 091\n"
    assert cli("check -q -f ids.txt") == (1, b"", "")
    assert cli("check -q -f ids.txt -f missing").status == 2


def test_only_joins_files_under_one_header(cli):
    Path("a").write_text("id,x\n123,a\n132,b")
    Path("b").write_text("ID,x\n091,c\n")
    Path("c").write_text("x,id\nd,000\n")
    assert cli("check -c id -f a -f b --only valid")[:2] == (1, b"id,x\n132,b\n091,c\n")
    assert cli("check -c id -f a -f b --only invalid").out == "id,x\n123,a\n"
    assert cli("check -c id -f a -f c --only valid").status == 2


@pytest.mark.parametrize("command", ["check --all", "diagnose", "encode", "recover", "assign"])
def test_with_a_column_arguments_are_files(cli, command):
    for name, value in (("a.csv", "47"), ("132", "123")):
        Path(name).write_text(f"x,y\n{value},a\n")
    named = cli(f"{command} -c x -f a.csv -f 132 -f -", stdin="x,y\n091,b\n")
    assert (named.status < 2, bool(named.out)) == (True, True)
    for files in ("a.csv 132 -", "-f a.csv 132 -"):
        assert cli(f"{command} -c x {files}", stdin="x,y\n091,b\n") == named


def test_known(cli):
    Path("issued").write_text("126\n091\n")
    assert (
        json.loads(cli("check --known issued --format jsonl 091 132").out)["reason"] == "not-issued"
    )
    failure = json.loads(cli("diagnose --known issued --format json 123").out)["failures"][0]
    assert [(one["intended"], one["error"]) for one in failure["explanations"]] == [
        ("126", "single"),
        ("091", "unrelated"),
        ("126", "unrelated"),
    ]
    assert cli("recover --known issued 1?? 1?2")[:2] == (1, b"126\n\n")
    Path("issued").write_text("126\n123\n")
    result = cli("check --known issued 126")
    assert (result.status, "issued:2" in result.err) == (2, True)


def test_known_column(cli):
    Path("register").write_text("item,id\nbolt,126\nnew,\nnut\n")
    for column in ("id", "2"):
        result = cli(f"check --known register --known-column {column} 126 132")
        assert (result.status, result.out[:14]) == (1, "<args>:2: 132:")
    Path("register").write_text("item,id\nbolt,126\nnut,123\n")
    result = cli("check --known register --known-column id 126")
    assert (result.status, "register:3" in result.err) == (2, True)


def test_diagnose_json_and_csv(cli):
    result = cli("diagnose --format json --top 2 123")
    report = json.loads(result.out)
    prior = prior_weights("123")
    kinds = Counter()
    for (_, kind), chance in prior.items():
        kinds[kind] += chance
    assert result.status == 1
    assert report == {
        "code": "dunning",
        "checked": 1,
        "invalid": 1,
        "mix": pytest.approx(kinds, abs=1e-6),
        "patterns": pytest.approx(fit(FITTED_ON).patterns, abs=1e-3),
        "better_code": None,
        "names": {},
        "causes": [],
        "left_out": {"rows": 0, "locations": 0},
        "failures": [
            {
                "value": "123",
                "count": 1,
                "locations": [{"source": "<args>", "line": 1}],
                "reason": "checksum",
                "explanations": [
                    {
                        "intended": word,
                        "error": kind,
                        "probability": pytest.approx(prior[word, kind]),
                    }
                    for word, kind in [("132", "transposition"), ("126", "single")]
                ],
                "valid_in": ["dunning-rcs"],
                "cause": None,
                "bare_id": None,
                "lacks_id": False,
            }
        ],
    }
    rows = csv.DictReader(cli("diagnose --format csv x O91 O91").out.splitlines())
    assert [(r["value"], r["count"], r["intended"]) for r in rows] == [
        ("O91", "2", "091"),
        ("x", "1", ""),
    ]
    assert json.loads(cli("diagnose --format json 132").out)["failures"] == []


def test_diagnose_leads_with_the_kind_and_keeps_it_short(cli):
    lines = cli("diagnose 123").out.splitlines()
    assert lines[0].startswith("123: most likely one wrong digit (")
    assert lines[1].startswith("  Likeliest ID: 132 (")
    assert [line.split()[0] for line in lines[3:9]] == ["132", "126", "173", "923", "any", "and"]
    assert lines[3].split("  ")[2:4] == ["", "1[32] as 1[23]"]
    assert ("At <args>" in "".join(lines), "At <args>:2" in cli("diagnose 132 123").out) == (
        False,
        True,
    )
    assert "and 23 others with two wrong digits" in lines[8]
    assert "and 27 others" in cli("diagnose --top 1 123").out
    assert len(cli("diagnose --top 3 --format csv 123").out.splitlines()) == 4
    assert cli("diagnose 132")[:2] == (0, b"")


def test_top_acts_in_the_brief_report(cli):
    lines = cli("diagnose --no-learn --top 2 123 102 x y").out.splitlines()
    assert [line.split()[:-1] for line in lines[1:3]] == [
        ["123", "1", "two", "neighbours", "swapped", "132", "(39%)"],
        ["one", "wrong", "digit", "126"],
    ]


def test_a_stale_register_is_named_first_and_its_strangers_point_to_no_id(cli):
    Path("issued").write_text("107\n219\n320\n")
    lines = cli(
        "diagnose --known issued", *["107", "126", "132", "173", "241"] * 20
    ).out.splitlines()
    assert "The register may be out of date" in lines[0]
    assert "invalid rows: not issued (100%)" in lines[2]
    (row,) = (line for line in lines if line.startswith("126"))
    assert re.fullmatch(r"126 +20 +not issued +<args>:2", row)


def test_a_terminal_gets_a_frame_for_the_batch_and_a_rule_for_each_value(terminal):
    shown = terminal("checkdigit3 diagnose" + " 123" * 10 + " '[red]'", 60, NO_COLOR="1")[1]
    heads = [line[:12] for line in shown.splitlines() if "──" in line]
    assert heads == ["╭─ The batch", "╰" + "─" * 11, "123 " + "─" * 8, "[red] " + "─" * 6]


def test_diagnose_says_when_it_is_a_tie(cli):
    assert "tie" not in cli("diagnose 102").out
    assert "a tie of 132 and 173" in cli("diagnose --known - 13", stdin="132\n173\n").out


def test_diagnose_names_a_pattern_beside_its_chance(cli):
    report = cli("diagnose", stdin="\n".join(slips_of("keypad", 300))).out
    assert "are the key above or below on a numeric keypad; chance gives 18%." in report


def test_siblings_are_mentioned_only_on_a_sign_of_them(cli):
    assert "Valid in" not in cli("diagnose 123").out
    assert "Valid in dunning," in cli("diagnose --code dunning-rcs 132").out
    swapped = [a + c + b for a, b, c in DUNNING]
    assert "* Valid in dunning-rcs," in cli("diagnose", *DUNNING * 3, *swapped).out


def test_diagnose_a_batch(cli):
    batch = simulate("skewed", "swaps", 0)[0]
    brief = cli("diagnose", stdin="\n".join(batch)).out
    assert "invalid rows: two neighbours swapped (" in brief.splitlines()[0]
    failing = sorted(Counter(value for value in batch if value not in DUNNING).values())[:-12]
    assert f"Not shown: {len(failing)} rarer values in {sum(failing):,} rows." in brief
    assert "*" not in brief
    full = cli("diagnose --all", stdin="\n".join(batch)).out
    listed = [line[:3] for line in full.splitlines() if line[3:5] == ": "]
    assert sorted(listed) == sorted(set(batch) - set(DUNNING))


def test_diagnose_names_a_whole_file_cause_first_and_what_it_left_out(cli):
    report = cli("diagnose", stdin="\n".join(f"item {n}" for n in range(1200))).out
    assert "--column" in report.splitlines()[0]
    assert "Left out: 200 failing rows" in report
    assert "Not shown: 988 other values in 988 rows." in report


def test_recover(cli):
    assert cli("recover 1?2 1_2 132") == (0, b"132\n132\n132\n", "")
    assert cli("recover --any-order 321")[:2] == (0, b"132\n")
    assert cli("recover --any-order 12?")[:2] == (1, b"126 132 219 241 512 721\n")
    result = cli("recover", stdin="123\n\n1x2\n?91\n")
    assert (result.status, result.out, result.err.count("\n")) == (1, "\n\n\n091\n", 2)


@pytest.mark.parametrize("sign", "*x#.\u25a1")
def test_recover_names_the_signs_for_an_unreadable_digit_where_it_refuses_another(cli, sign):
    advice = "write ? or _ for an unreadable digit"
    result = cli("recover", f"1{sign}7")
    assert (result.status, result.out, advice in result.err) == (1, "\n", True)
    assert advice not in cli("recover 1?77").err + cli("check", f"1{sign}7").out


def test_codes(cli):
    assert len(cli("codes").out.split()) == 17
    assert cli("codes 132 471 000 126").out == "dunning\n"
    assert cli("codes 132 133")[:2] == (1, b"")


def test_audit(cli):
    report = json.loads(cli("audit --format json dunning dunning-crs").out)
    assert report["codes"][0]["errors"]["single"] == {"undetected": 0, "possible": 2700}
    assert report["codes"][1]["permutation_free"] is True
    assert report["shared"] == sorted(TRIPLES)
    assert "share no word" in cli("audit disjoint-1 disjoint-2").out
    assert "phonetic 132 as 302" in cli("audit").out


def test_choosing_a_code(cli):
    assert cli("check 123", CHECKDIGIT3_CODE="dunning-rcs").status == 0
    assert cli("check 123 --code dunning", CHECKDIGIT3_CODE="dunning-rcs").status == 1
    assert cli("encode 03 --relabel 1023456789") == (0, b"032\n", "")
    assert "phonetic" in cli("encode 47 --relabel 0213456789").err


@pytest.mark.parametrize(
    ("command", "hint"),
    [
        ("check ids.txt", "--file ids.txt"),
        ("encode -", "--file -"),
        ("check 132 --quite", "--quite"),
        ("check --nope", "--nope (Possible options: --code, --known)"),
        ("check 132 -c id", "--file"),
        ("check -c 0", "from 1"),
        ("check -c id --no-header", "a number"),
        ("check -c id --delimiter ab", "one character"),
        ("check --delimiter ;", "--column"),
        ("check --encoding hex", "encoding"),
        ("check -c id --sheet 1", "not a workbook"),
        ("check --only valid --all", "--all"),
        ("check 132 --code nope", "nope"),
        ("check 132 --relabel 123", "ten digits"),
        ("check 132 -o nowhere/x", "nowhere/x"),
        ("encode 47 --into x", "--column"),
        ("check --skip-lines -1", "from 0"),
        ("check 132 --known-column id", "needs --known"),
        ("diagnose 123 --top 0", "from 1"),
        ("check -c id --by kind", "go together"),
        ("check --by kind --category a=luhn", "--by needs --column"),
        ("check -c id --by kind --category luhn", "NAME=CODE"),
        ("check -c id --by kind --category a=luhn --category a=damm", "two codes"),
        ("check -c id --by kind --category a=luhn --category A=damm", "name of its own"),
    ],
)
def test_usage_errors(cli, command, hint):
    Path("ids.txt").touch()
    result = cli(command)
    assert (result.status, result.out, hint in result.err) == (2, "", True)


@pytest.mark.parametrize("command", COMMANDS)
def test_help_has_an_example(cli, command):
    result = cli(f"{command} -h")
    assert (result.status, f"  checkdigit3 {command}" in result.out) == (0, True)


def test_help_has_the_commands_own_options_first_and_the_others_under_headings(cli):
    text = cli("check --help").out
    parts = ["─ Options", "--only", "--output", "─ Input", "--column", "─ Code", "─ IDs", "--pad"]
    assert re.search(".*".join(parts), text, re.DOTALL)


@pytest.mark.parametrize("encoding", ["latin-1", "ascii"])
@pytest.mark.parametrize(
    ("command", "columns"), [("check -h", "50"), ("table -h", "30"), ("", "9")]
)
def test_narrow_help_is_shown_in_an_encoding_without_an_ellipsis(cli, encoding, command, columns):
    wide, narrow = (cli(command, PYTHONIOENCODING=encoding, COLUMNS=n) for n in ("200", columns))
    assert (narrow.status, narrow.err) == (wide.status, "")
    assert narrow.out.count("+-") == wide.out.count("+-") > 0  # every box was drawn


def test_version_and_module():
    output = subprocess.check_output([sys.executable, "-m", "checkdigit3", "--version"], text=True)
    assert output == f"checkdigit3 {__version__}\n"


def test_no_arguments_show_the_same_help_with_status_2(cli):
    alone, asked = cli(""), cli("--help")
    assert (alone.status, asked.status, alone.out.rstrip()) == (2, 0, asked.out.rstrip())
    listed = re.findall(r"(?m)^│ (\w+)", alone.out)
    assert listed[:4] == ["encode", "check", "diagnose", "table"]


@pytest.mark.parametrize(
    ("command", "path", "format"),
    [
        ("table", "t.html", "html"),
        ("table", "T.MD", "markdown"),
        ("table", "t.tex", "latex"),
        ("audit dunning", "t.json", "json"),
        ("check --all 132 --fail-on-warning", "t.csv", "csv"),
        ("diagnose 132 --fail-on-warning", "t.json", "json"),
        ("table", "t.pdf", "html"),
        ("table", "t.docx", "html"),
        ("table", "t.png", "html"),
        ("check --all 132", "t.json", "jsonl"),
        ("check --all 132", "t.html", "text"),
        ("diagnose 132 --fail-on-warning", "t.PDF", "text"),
        ("audit dunning", "t.htm", "text"),
        ("table", "t.txt", None),
        ("table", "html", None),
        ("table --format text", "t.html", None),
        ("check --only valid 132", "t.csv", None),
    ],
)
def test_an_output_that_is_named_like_another_format_gets_a_note(cli, command, path, format):
    result = cli(f"{command} -o {path}")
    assert re.findall(r"note: .*--format (\w+)", result.err) == ([format] if format else [])
    assert (result.status, Path(path).read_text()) == (0, cli(command).out)


@pytest.mark.parametrize("options", ["", "--into codeword"])
def test_the_advice_for_a_table_that_was_encoded_before(cli, options):
    command, table = f"encode -c bin {options}", "bin,codeword\n47,471\n"
    result = cli(command, stdin=table)
    assert (result.status, result.out) == (2, "")
    assert "remove that column to encode again, or choose another name" in result.err
    assert cli(command, stdin="bin\n47\n") == (0, table.encode(), "")
    assert cli("encode -c bin --into new", stdin=table).out == "bin,codeword,new\n47,471,471\n"


@pytest.mark.parametrize(
    ("command", "takes"),
    [
        ("check -f", "--file takes the name of a file"),
        ("encode -c id", "--file takes the name of a file"),
        ("check 107 --known", "--known takes the name of a file"),
        ("assign bolt -o r --known", "--known takes the name of a file"),
        ("check 107 -o", "--output takes the name of a file"),
        ("generate --disjoint 2 --output-dir", "--output-dir takes the name of a folder"),
    ],
)
def test_an_empty_name_is_said_to_be_no_name(cli, command, takes):
    assert cli(command, "") == (2, b"", f"checkdigit3: {takes}, unlike ''\n")
    assert list(Path().iterdir()) == []
