"""A register as --known: its IDs for every command, and its names for `diagnose`."""

import json
import re
from pathlib import Path

import pytest
from rich.cells import cell_len

from checkdigit3.cli.known import Known
from tests.support.categories import BY
from tests.support.paper import codewords
from tests.support.reports import chart_of, table_of
from tests.support.workbooks import save

R = Path("r")
TWO = "name,id\nbolt,107\nnut,219\n"


@pytest.mark.parametrize("source", ["r", "-", "book.xlsx"])
def test_every_command_reads_the_column_id(cli, source):
    R.write_text(table := 'Stock\nID;notes;Name\n107;"a\nb";bolt\n;;axle\n219;;nut\n')
    save(one=[["Stock"], ["ID", "Name"], [107, "bolt"], [None, "axle"], [219, "nut"]])

    def run(command):
        return cli(f"{command} --known {source} --fail-on-warning", stdin=table)

    assert run("check 107 219 132")[:2] == (
        1,
        b"<args>:3: 132: a codeword, but not issued (see --known)\n",
    )
    assert run("recover 1??") == (0, b"107\n", "")
    assert run("assign --count 1") == (0, b"320\n", "")
    assert "Likeliest ID: 107 (bolt) (" in run("diagnose 102").out


@pytest.mark.parametrize("source", ["r", "book.xlsx"])
def test_a_table_with_no_column_id_asks_for_the_option(cli, source):
    R.write_text("name,label\nbolt,107\n")
    save(one=[["name", "label"], ["bolt", 107]])
    result = cli(f"diagnose 102 --known {source}")
    assert (result.status, result.out, "--known-column" in result.err) == (2, "", True)
    assert "107 (bolt)" in cli(f"diagnose 102 --known {source} --known-column label").out


def test_no_option_is_advised_that_does_not_act_on_known(cli):
    result = cli("check 219 --known -", stdin="bolt,123\nname,id\nnut,219\n")
    assert (result.status, "put the header first" in result.err) == (2, True)
    assert re.findall(r"--[\w-]+", result.err) == ["--known"]


def test_a_list_is_never_taken_for_a_table(cli):
    result = cli("check 219 --known -", stdin="107\nid\n219\n")
    assert (result.status, "--known <stdin>:2: 'id'" in result.err) == (2, True)


@pytest.mark.parametrize(
    ("register", "names"),
    [
        (TWO, {"107": "bolt", "219": "nut"}),
        (TWO + "screw,107\nnut ,219\n,219\n,320\n", {"219": "nut"}),
        ("name,id\n'-5 V rail,107.0\n'tis,219\n", {"107": "-5 V rail", "219": "'tis"}),
        ("item,id\nbolt,107\n", {}),
        ("name,id,name\nbolt,107,Schraube\n", {}),
        ("107\n", {}),
    ],
)
def test_the_names_in_json_and_none_in_csv(cli, register, names):
    R.write_text(register)
    assert json.loads(cli("diagnose 102 --known r --format json").out)["names"] == names
    row = cli("diagnose 102 --known r --format csv").out.splitlines()[1]
    assert row.rpartition(",")[0] == "102,1,<args>,1,checksum,107,single"
    assert ("107 (bolt)" in cli("diagnose 102 --known r").out) == (names.get("107") == "bolt")


def test_an_id_of_another_category_has_its_name(cli):
    R.write_text("name,id\nM6 bolt,100\nM6 nut,108\n")
    report = cli(f"diagnose -c id --known r {BY}", stdin="id,kind\n100,bolt\n108,bolt\n").out
    assert "Likeliest ID: 108 (M6 nut) as nut (" in report


@pytest.mark.parametrize("columns", [60, 100])
@pytest.mark.parametrize("values", ["102", "102 103 218 217", "102 103 218 217 --top 2"])
def test_a_name_stays_text_and_fits(terminal, columns, values):
    R.write_text(f'name,id\n"[/][red]\x1b[2J\n:smile:",107\nfirst{"名" * 5000}last,219\n')
    shown = terminal(f"checkdigit3 diagnose {values} --known r", columns, NO_COLOR="1")[1]
    assert ("[/][red]\\x1b[2J" in shown, ":smile:" in shown, "\x1b" in shown) == (True, True, False)
    assert max(map(cell_len, shown.splitlines())) <= columns
    assert len(shown.splitlines()) < 50
    assert re.search(r"\(first名.*\.\.\..*名last\)", "".join(shown.split())) or values == "102"


@pytest.mark.parametrize(
    ("command", "reads_names"), [("check", 0), ("recover", 0), ("diagnose", 1)]
)
def test_only_a_command_that_shows_names_reads_them(cli, monkeypatch, command, reads_names):
    R.write_text(TWO)
    calls = []
    monkeypatch.setattr(Known, "pairs", lambda known: calls.append(known.ids) or [])
    assert cli(f"{command} 107 --known r").status == 0
    assert calls == [{"107", "219"}] * reads_names


@pytest.mark.parametrize("name", ["پیچ\u200cگوشتی", "👩\u200d🔧"])
def test_a_name_keeps_its_joiners_wherever_it_is_shown(cli, name):
    assert cli(f"assign {name} -o r").err == f"Gave 107 to {name}\n"
    assert cli(f"assign {name} -o r").err == f"{name} already has 107\n"
    assert f"107 ({name})" in cli("diagnose 102 --known r").out
    assert f"note: {name} got 219" in cli(f"assign {name} --known r").err
    assert f"'{name}' would lose its ID" in cli("assign -c name -o r", stdin="name\npin\n").err
    clash = cli("assign -c name", stdin=f"name,id\n{name},107\n{name}2,107\n").err
    assert f"{name}2: has the ID 107, as '{name}' does" in clash


def test_a_joiner_in_an_id_and_a_control_of_direction_in_a_name_are_escaped(cli):
    assert cli("assign a\u202eb\u200fc -o r").err == "Gave 107 to a\\u202eb\\u200fc\n"
    assert "107 (a\\u202eb\\u200fc)" in cli("diagnose 102 --known r").out
    for table in ("name,id\nbolt,1\u200c32\n", "bolt,1\u200c32\nname,id\nnut,219\n"):
        for command in ("check", "check --format csv", "diagnose"):
            result = cli(f"{command} -c id", stdin=table)
            said = result.out + result.err
            assert ("1\\u200c32" in said, "\u200c" in said) == (True, False)
    assert "1\\u200c32: " in cli("assign -c name", stdin="name,id\nbolt,1\u200c32\n").err


def test_a_narrow_table_with_names_keeps_the_slip(terminal):
    R.write_text(TWO)
    shown = terminal("checkdigit3 diagnose 102 --known r", 60, NO_COLOR="1")[1]
    assert re.search(r"107 \(bolt\) +one wrong digit +\S+%\n +10\[7\] as 10\[2\]\n", shown)


@pytest.mark.parametrize("command", ["check", "diagnose --all --no-learn"])
def test_pad_is_said_to_accept_only_what_was_issued(cli, command):
    R.write_text("091\n827\n")
    said = cli(f"{command} 87 91 --known r").out
    assert re.findall(r"--pad (.*) as (\d+)", said) == [
        ("would still fail it", "087"),
        ("accepts it", "091"),
    ]
    assert cli("check 87 91 --known r --pad --only valid").out == "91\n"


@pytest.mark.parametrize(
    ("values", "mended", "said"),
    [
        ("91 13 24 24", "91 13 24 24 --pad", "4 short values are codewords "),
        ("S091 S013 S024 S024 S107", "091 013 024 024 107", "5 rows hold codewords "),
    ],
)
def test_a_finding_says_how_many_of_its_rows_would_still_fail(cli, values, mended, said):
    R.write_text("091\n107\n")
    finding = cli(f"diagnose {values} --known r").out.splitlines()[0]
    assert (said in finding, "valid" in finding) == (True, False)
    assert " 3 of them would still fail, as not issued. " in finding
    assert cli(f"check {mended} --known r").out.count("but not issued") == 3


def test_another_code_is_compared_by_codewords_and_tried_without_the_register(cli):
    R.write_text(TWO)
    values = "434 553 589 865 308 059"
    finding = cli(f"diagnose {values} --known r").out.splitlines()[0]
    code = re.search(r"Try (--code \S+) without --known, or with a ", finding)[1]
    assert f" {sum(word in codewords() for word in values.split())} in dunning. " in finding
    assert cli(f"check {values} {code} --known r").status == 2
    valid = re.search(r"(\d) of the 6 ", finding)[1]
    assert cli(f"check {values} {code}").err.startswith(f"6 IDs checked: {valid} valid")


def test_a_codeword_in_the_wrong_column_is_not_issued_and_gets_no_guess(report):
    R.write_text(TWO)
    batch = ["107", "Leeds", "Lyon", "132", *map(str, range(5000, 5900, 150))]
    text = report(batch, "--known r")
    assert list(table_of(text).items())[1:3] == [
        ("Lyon", ("not an ID of this code", "")),
        ("132", ("not issued", "")),
    ]
    assert "\n132: not issued.\n" in report(batch, "--known r --all")
    assert chart_of(report(batch * 2, "--known r")) == {
        "not an ID of this code": 16,
        "not issued": 2,
    }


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
