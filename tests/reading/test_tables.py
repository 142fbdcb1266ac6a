"""Awkward lists and tables, through the real executable."""

import csv
import gzip
import json
import os
import re
from pathlib import Path

import pandas
import pytest

from tests.support.batches import HOSTILE
from tests.support.processes import bash
from tests.support.reports import lines_and_reasons
from tests.support.workbooks import in_form, save

MIB = 1 << 20


def test_zero_is_valid_and_empty_is_not(cli):
    result = cli("check --all --format jsonl 000", "")
    assert (result.status, lines_and_reasons(result)) == (1, [(1, None), (2, "empty")])


def test_nothing_is_stripped_to_make_a_value_pass(cli):
    named = {
        "13²": "'²'",
        "1x32": "'x'",
        "-132": "'-'",
        "+132": "'+'",
        "1 32": "a space",
        "13.2": "'.'",
        "132.000": "'.'",
        "1e2": "'e'",
        "1_32": "'_'",
        "1\u200b32": "ZERO WIDTH SPACE",
        "\u202e132": "RIGHT-TO-LEFT OVERRIDE",
    }
    for result in cli("check", *named), cli("check", stdin="\n".join(named)):
        for line, name in zip(result.out.splitlines(), named.values(), strict=True):
            assert name in line.split(": ", 2)[2]


def test_harmless_dressing_is_valid_unless_strict(check):
    values = [
        "１３２",
        "١٣٢",
        " 132 ",
        "\u00a0132\u200b",
        '="091"',
        "'091",
        '"091"',
        "132.0",
        "132.00",
    ]
    lines = range(1, len(values) + 1)
    assert lines_and_reasons(check("\n".join(values))) == [(line, None) for line in lines]
    assert lines_and_reasons(check("\n".join(values), "--strict")) == [
        (n, "character") for n in lines
    ]


def test_other_scripts_in_an_ascii_locale(cli):
    assert cli("check １３２", LC_ALL="C", PYTHONUTF8="0", PYTHONCOERCECLOCALE="0").status == 0


def test_a_short_value_names_both_causes(cli):
    result = cli("check 91")
    assert result.status == 1
    assert all(part in result.out for part in ("left out", "leading zero", "--pad", "091"))
    assert lines_and_reasons(cli("check --format jsonl 91")) == [(1, "length")]
    assert cli("check --pad 91 0 91.0").status == 0
    assert lines_and_reasons(cli("check --format jsonl --pad 92")) == [(1, "checksum")]


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_line_endings_and_blank_lines(check, ending):
    assert lines_and_reasons(check(ending.join(["", "132", " ", "123"]))) == [
        (2, None),
        (4, "checksum"),
    ]
    table = ending.join(["id,x", "132,a", ",", "", " , ", "123,b"])
    assert lines_and_reasons(check(table, "-c id")) == [(2, None), (6, "checksum")]


@pytest.mark.parametrize(
    ("encoding", "bom"),
    [("utf-8", "\ufeff"), ("cp1252", ""), ("utf-32-le", "\ufeff")]
    + [(f"utf-16-{order}", bom) for order in ("le", "be") for bom in ("", "\ufeff")],
)
def test_encodings_are_read_and_written_back(cli, check, encoding, bom):
    head, good, bad = f'{bom}"Número",name\r\n', "091\u00a0,Zoë\r\n", "123,José\r\n"
    data = (head + good + bad).encode(encoding)
    assert lines_and_reasons(check(data, "-c número")) == [(2, None), (3, "checksum")]
    assert cli("check -c 1 --only valid", stdin=data).raw == (head + good).encode(encoding)
    assert lines_and_reasons(check(f"{bom}123\r\n".encode(encoding))) == [(1, "checksum")]


@pytest.mark.parametrize(
    "values",
    [
        "screw\0nut\0",
        "screw\0nut",
        "screw\0nut\0\n",
        "107\0" + "219\0",
        "./a\0./b c\0./Zoë\0",
        "two\nlines\0nut\0",
        f"{'long/' * 30}one\0{'long/' * 30}other\0" * 20,
    ],
    ids=lambda values: ascii(values[:20]),
)
@pytest.mark.parametrize("command", ["check", "assign"])
def test_values_that_nuls_part_are_refused(cli, command, values):
    result = cli(command, stdin=values)
    assert (result.status, result.out, "has NULs between" in result.err) == (2, "", True)


def test_the_advice_for_nuls_works():
    advised = bash("printf 'screw\\0nut\\0' | checkdigit3 assign").stderr.split("`")[3]
    done = bash(f"printf 'screw\\0nut\\0' | {advised} | checkdigit3 assign")
    assert done.stdout == "name,id\nscrew,107\nnut,219\n"


@pytest.mark.parametrize("name", ["132", "bolt™", "名\n", "螺栓M6", "болт 1", "screw\r\n"])
@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be", "utf-32-le"])
def test_one_line_of_utf_16_is_not_taken_for_values_that_nuls_part(quick_cli, name, encoding):
    Path("names").write_bytes(name.encode(encoding))
    assert quick_cli("assign -f names").out == f"name,id\n{name.strip()},107\n"


def test_a_declared_encoding(cli):
    data = "名前|id\nポ|132\n".encode("shift_jis")  # the second byte of ポ is that of |
    assert cli("check -c id --encoding shift_jis --only valid", stdin=data)[:2] == (0, data)
    result = cli("check -c id --encoding ascii", stdin=data)
    assert (result.status, "not valid ascii" in result.err) == (2, True)


TABLES = {
    "empty cell": ("id,x\n,a\n", "-c id", [(2, "empty")]),
    "missing value, no header": ('""\r\n\r\n107\r\n', "-c 1", [(1, "empty"), (3, None)]),
    "quoted blank rows": ('id,x\n"",""\n""\n107,a\n', "-c id", [(4, None)]),
    "sep line": ("sep=;\nid;x\n123;a\n", "-c id", [(3, "checksum")]),
    "title": ("Stock, May\n\nname; ID \na,b;123\n", "-c id", [(4, "checksum")]),
    "title as wide as the header": ("Stock,\nRoom 123\nx,id\na,132\n", "-c id", [(4, None)]),
    "title of one column": ("Room 123\nid\n132\n", "-c id", [(3, None)]),
    "skipped row": ("Room,123\nx,id\na,132\n", "-c id --skip-lines 1", [(3, None)]),
    "title, by number": ("Stock,,\n\nname,id,x\na,123,b\n", "-c 2", [(4, "checksum")]),
    "title over column 1": ("Stock\nid,x\n123,b\n", "-c 1", [(3, "checksum")]),
    "decimal comma": (
        "id;score\n132,00;1,5\n132,0;1\n132,5;1\n132,000;1\n",
        "-c id",
        [(2, None), (3, None), (4, "character"), (5, "character")],
    ),
    "tab": ("a, b, c\tid\nx\t091\n", "-c id", [(2, None)]),
    "pipe": ("a|id\nx|091\n", "-c 2", [(2, None)]),
    "given delimiter": ("a:id\nx:091\n", "-c id --delimiter :", [(2, None)]),
    "space after comma": ('a, b, id\nx, "y, z", 091\n', "-c id", [(2, None)]),
    "line break in a field": (
        'note,id\n"a\nb",091\nc,123\n',
        "-c id",
        [(2, None), (4, "checksum")],
    ),
    "line break in a name": ('"bin\nid",x\n123,a\n', "-c 1", [(3, "checksum")]),
    "open quote": ('x,id\n"a,091\nb,123\n', "-c id", [(2, "character"), (3, "checksum")]),
    "open quote, later quotes": (
        'id,x\n091,"a\n123,b\n132,"c"\n',
        "-c id",
        [(2, "character"), (3, "checksum"), (4, None)],
    ),
    "harmless quotes": ('x,id\n5" nail,091\n"a" b,132\n', "-c id", [(2, None), (3, None)]),
    "quotes inside the ID": ('x,id\na,"1"32\n', "-c id", [(2, "character")]),
    "stray NUL": ("x,id\n" + "a" * 99 + "\0,091\n", "-c id", [(2, None)]),
    "short row": ("x,id\na\nb,091\n", "-c id", [(2, "empty"), (3, None)]),
    "one column is never split": ("id\n132,5\n,,\n", "-c id", [(2, "character")]),
    "no header, told": ("abc,x\n091,y\n", "-c 1 --no-header", [(1, "character"), (2, None)]),
    "no header, seen": ("x,123\ny,091\n", "-c 2", [(1, "checksum"), (2, None)]),
    "no header, bad first": ("O91\n091\n", "-c 1", [(1, "character"), (2, None)]),
    **{
        f"no header, {word}": (f"bolt,{word}\nnut,132\n", "-c 2", [(1, "character"), (2, None)])
        for word in ("NULL", "N/A", "NaN", "None", "#N/A", "#REF!", "<NA>", "n.a.", "TBD", "xxx")
    },
    **{
        f"the heading {word}": (f"a,{word}\nb,132\n", "-c 2", [(2, None)])
        for word in ("bin_ids", "PartID", "Barcode", "Part #", "Serial number")
    },
    "a header of one letter": ("a,n\nb,132\n", "-c 2", [(2, None)]),
    "the delimiter that fits": ("bolt, hex, m8;091\nnut;132\n", "-c 2", [(1, None), (2, None)]),
    "decomposed name": ("Nume\u0301ro,x\n091,a\n", "-c Numéro", [(2, None)]),
    "comment": ("# exported today, by stock\nid,x\n091,a\n", "-c 1", [(3, None)]),
    "two comments": ("# made by us, today\n# on 2 May\nid,x\n091,a\n", "-c 1", [(4, None)]),
    "title with a comma": ("Stock, May\nid,x,y\n091,a,b\n", "-c 1", [(3, None)]),
    "commented header": ("# id,x\nabc,y\n091,a\n", "-c 1", [(2, "character"), (3, None)]),
    "a word under the header": ("id,x,y\nabc,a\n091,b\n", "-c 1", [(2, "character"), (3, None)]),
    "skipped": ("Sorted by:,ID\nid,item,qty\n091,bolt,3\n", "-c id --skip-lines 1", [(3, None)]),
    "skipped, open quote": ('"123\n\nid\n123\n', "-c id --skip-lines 2", [(4, "checksum")]),
    "skipped in a list": ("id\n123\n132\n", "--skip-lines 2", [(3, None)]),
    "psql": (" item | id\n------+-----\n bolt | 091\n", "-c id", [(3, None)]),
    "mysql": ("+-----+\n| id  |\n+-----+\n| 091 |\n+-----+\n", "-c id", [(4, None)]),
    "Markdown": ("| x | id |\n|:-|-:|\n| a | 123 |\n", "-c id", [(3, "checksum")]),
    "dashes for a value": (
        "id\n091\n-\n---\n",
        "-c id",
        [(2, None), (3, "character"), (4, "character")],
    ),
    "dashes in a row": ("x,id\n-,-\na,-----\n", "-c id", [(2, "character"), (3, "character")]),
    "Ctrl-Z": ("x,id\r\na,091\r\n\x1a", "-c id", [(2, None)]),
    "Ctrl-Z in a list": ("091\n132\x1a", "", [(1, None), (2, None)]),
    "a note of two lines": ('id,x\n091,"call\n555"\n', "-c id", [(2, None)]),
    "numeric header, told": ("0,1\nx,091\n", "-c 2 --header", [(2, None)]),
}


@pytest.mark.parametrize(("text", "options", "expected"), TABLES.values(), ids=TABLES)
def test_tables(check, text, options, expected):
    result = check(text, options)
    assert lines_and_reasons(result) == expected
    assert result.status == any(reason for _, reason in expected)
    assert "warning" not in result.err


@pytest.mark.parametrize("rows", [1, 200_000])
@pytest.mark.parametrize("options", ["-c id", "-c 1", "-c id --delimiter ;"])
def test_the_missing_value_that_pandas_writes_in_one_column_fails(quick_cli, rows, options):
    pandas.DataFrame({"id": ["107"] * rows + [None, "219"]}).to_csv("t", index=False)
    result = quick_cli(f"check t {options} --format jsonl")
    assert (result.status, lines_and_reasons(result)) == (1, [(rows + 2, "empty")])
    result = quick_cli(f"check t {options} --skip-empty")
    assert (result.status, "; 1 row with no ID skipped" in result.err) == (0, True)


def test_assign_and_known_pass_over_a_missing_value(cli):
    assert cli("assign -c name", stdin='name\n""\nbolt\n') == (0, b'name,id\n""\nbolt,107\n', "")
    assert cli("check -q 107 --known -", stdin='id\n""\n107\n') == (0, b"", "")
    assert cli("assign --count 1 --known -", stdin='id\n""\n107\n') == (0, b"219\n", "")


def test_one_column_needs_no_delimiter(check):
    assert check("id\n091\n", "-c id")[::2] == (0, "1 ID checked: 1 valid, 0 invalid\n")


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("n,id\n1,132,123\n", ":2: the row has more than 2 cells"),
        ('id,x\n132,"a\n123,b\n091,c"\n', ":2: a quoted field holds what look like rows"),
        ('id,note\n091,bolt\n132,"\n123,"\n', ":3: a quoted field holds"),
        ('item\tid\n"open\t123\npipe 12"\t471\n', ":2: a quoted field holds"),
        ('a,id,b\nx,132,"\ny,O91,"\n', ":2: a quoted field holds"),
        ('id,"\n123,"\n132,a\n', ":1: a quoted field holds"),
        ("12,a\nid,x\n132,b\n", ":1: 12 was not checked"),
        ("091,a\nid,x\n132,b\n", ":1: 091 was not checked"),
        ("Room,123\nx,id,y\na,132,b\n", ":1: 123 was not checked"),
        ("Year,2024\nx,id\na,132\n", ":1: 2024 was not checked"),
        ("bin,name\n123,x\n091,id\n1,132\n", ":2: 123 was not checked"),
    ],
)
def test_doubtful_tables_get_a_warning(check, text, warning):
    result = check(text, "-c id")
    assert (result.status, warning in result.err) == (0, True)
    result = check(text, "-c id --fail-on-warning --quiet")
    assert (result.status, result.err.count("\n"), warning in result.err) == (2, 1, True)


@pytest.mark.parametrize(
    ("text", "options", "warning"),
    [
        ("Page,1\nx,id\na,91\n", "-c id --pad", ":1: 1 was not checked"),
        ("from,to\n123,107\n", "-c from -c to", "'from' was not checked"),
        ("bolt,see note\nnut,132\n", "-c 2", ":1: see note was not checked"),
        *(
            (f"bolt,{cell}\nnut,132\n", "-c 2", f":1: {cell} was not checked")
            for cell in ("not valid", "paid", "refused", "cabinet", "no label", "ID missing")
        ),
        ("a\nb,123\nc,132\n", "-c 2 --header", ":2: 123 was not checked"),
        ("132\n", f"-f {os.devnull} -f -", f"no IDs in {os.devnull}"),
    ],
)
def test_other_things_left_unchecked(cli, text, options, warning):
    result = cli(f"check {options} -q", stdin=text)
    assert (*result[:2], result.err.count("\n"), warning in result.err) == (0, b"", 1, True)
    result = cli(f"check {options} -q --fail-on-warning", stdin=text)
    assert (result.status, warning in result.err) == (2, True)


@pytest.mark.parametrize(
    ("options", "warning"),
    [
        ("", "read sheet 'one', not 'two'"),
        ("--sheet one --relabel 0923456781", "no longer detects every"),
        ("--sheet one --by kind --category a=dunning --category b=dunning", "share 100 words"),
    ],
)
def test_quiet_prints_the_warnings_and_nothing_else(cli, options, warning):
    save(one=[["id", "kind"], ["000", "a"]], two=[["id"], [123]])
    warned, summary = cli(f"check -c id book.xlsx {options}").err.splitlines(keepends=True)
    assert (warning in warned, summary) == (True, "1 ID checked: 1 valid, 0 invalid\n")
    assert cli(f"check -q -c id book.xlsx {options}") == (0, b"", warned)


@pytest.mark.parametrize("heading", ["123  # washer", "label 123", "Code (ISO 639)"])
@pytest.mark.parametrize(("column", "row"), [(1, "{}\n"), (1, "{},bolt\n"), (2, "bolt,{}\n")])
def test_a_guessed_heading_with_three_digits_gets_a_warning(quick_cli, saved, heading, column, row):
    path = saved("".join(map(row.format, [heading, "107", "219"])))
    command = f"check -q -c {column} {path} --fail-on-warning"
    result = quick_cli(command)
    assert (result.status, f":1: {heading} was not checked" in result.err) == (2, True)
    assert quick_cli(f"{command} --header") == (0, b"", "")
    assert quick_cli(f"{command} --no-header") == (1, b"", "")


@pytest.mark.parametrize("heading", ["part id 2026", "code128", "# room 123"])
def test_a_longer_number_or_a_comment_in_the_heading_gets_no_warning(cli, heading):
    assert cli("check -q -c 1", stdin=f"{heading}\n107\n") == (0, b"", "")


def test_fail_on_warning_passes_a_clean_table(cli):
    assert cli("check -q -c id -c id --fail-on-warning", stdin="id,x\n132,a\n") == (0, b"", "")


@pytest.mark.parametrize(
    ("text", "column", "advice"),
    [
        (
            "item,2024\nbolt,091\n",
            "2024",
            "a position, not a name. For the column named '2024', use -c 2",
        ),
        (
            "Sorted by:,ID\nid,item,qty\n091,bolt,3\n",
            "id",
            "lines 1 and 2 could each be the header",
        ),
    ],
)
def test_an_unclear_header_gets_advice(check, text, column, advice):
    result = check(text, f"-c {column}")
    assert (result.status, advice in result.err) == (2, True)


@pytest.mark.parametrize("rows", [1, 150, 200_000])
@pytest.mark.parametrize("header", ["qty, ID", ",id,qty"])
def test_a_second_header_stops_the_run_wherever_it_stands(cli, rows, header):
    good = "id,qty\n" + "132,471\n" * rows
    result = cli("check -c id --only valid", stdin=f"{good}{header}\n132,123\n")
    assert (result.status, result.out == good) == (2, True)
    assert f"lines 1 and {rows + 2} could each be the header" in result.err


@pytest.mark.parametrize("form", ["csv", "xlsx"])
@pytest.mark.parametrize(
    ("above", "options", "line"),
    [
        ("bolt,123,\n", "", 1),
        ("bolt,123,\n", "-q", 1),
        ("Stock,,\naxle,132,\nbolt,O91,x\n", "", 3),
        ("axle,12,\nbolt,132,\n", "", 1),
        ("bolt,123.0,x,y\n", "", 1),
        ("bolt,471,\n", "--known -", 1),
        ("bolt,132,\n", "--by item --category nut=dunning", 1),
    ],
)
def test_a_bad_row_that_was_sorted_above_the_header_stops_the_run(cli, form, above, options, line):
    path = in_form(form, above + "item,id,notes\nnut,132,\n")
    result = cli(f"check -c id {path} --only valid {options}", stdin="132\n")
    assert (result.status, result.out, f"{path}:{line}: " in result.err) == (2, "", True)
    advice = re.search(r"--skip-lines \d+", result.err)[0]
    assert cli(f"check -c id {path} {options} {advice}", stdin="132\n").status == 0


def test_sorted_rows_are_split_as_the_header_is(cli):
    table = "1,5;2,5,5;123\n" + "1,5;2,5,5;132\n" * 30 + "x;y;id\n1,5;2,5,5;132\n"
    result = cli("check -c id", stdin=table)
    assert (result.status, ":1: 123 fails" in result.err) == (2, True)


def test_a_number_above_payloads_is_no_id(cli):
    assert cli("encode -c n", stdin="Rows,100\nx,n\na,47\n")[:2] == (
        0,
        b"Rows,100\nx,n,codeword\na,47,471\n",
    )


@pytest.mark.parametrize(("form", "rows"), [("csv", 200), ("csv", 100_000), ("xlsx", 200)])
@pytest.mark.parametrize("options", ["", "--skip-empty"])
def test_far_down_a_row_that_holds_the_columns_name_only_fails(cli, form, rows, options):
    top = "item,tag,kind\n" + "bolt,132,part\n" * rows
    path = in_form(form, top + "sticker,,tag\nnut,123,part\n" * 2)
    result = cli(f"check --format jsonl -c tag {path} {options}")
    assert lines_and_reasons(result)[:2] == [(rows + 2, "empty"), (rows + 3, "checksum")]
    assert (result.status, result.err.count("has 'tag' in another column")) == (1, 1)
    result = cli(f"check -c tag {in_form(form, top + 'kind,part,tag')} {options}")
    assert (result.status, "could each be the header" in result.err) == (2, True)


def test_what_is_skipped_or_underlines_the_header_is_written_back(cli):
    table = "note\n| id |\n|----|\n| 132 |\n"
    assert cli("check -c id --skip-lines 1 --only valid", stdin=table + "| 123 |\n").out == table
    assert cli("check --skip-lines 1 --only invalid", stdin="id\n132\n123\n").out == "id\n123\n"
    assert cli("encode --skip-lines 1", stdin="n\n47\n") == (0, b"\n471\n", "")


def test_the_summary_repeats_the_hint_for_a_table(cli):
    assert cli("check", stdin="id,x\n132,a\n").err.endswith("for a table, use --column.\n")
    assert "--column" not in cli("check", stdin="132,5\n132\n091\n").err


@pytest.mark.parametrize("line", ["132,123,124", "132; 123", "132\t12\t123,", '"132" "123"'])
def test_several_ids_on_a_line_are_no_table(cli, line):
    result = cli("check", stdin=line + "\n")
    assert (result.status, "--column" in result.out + result.err) == (1, False)
    assert result.out.endswith("; list one ID to a line\n")
    assert result.err.endswith("; list one ID to a line.\n")
    assert ": 123: bad checksum" in cli("check", stdin=re.sub(r"\D+", "\n", line)).out


@pytest.mark.parametrize("line", ["1,132", "bolt,132,250", "132,5"])
def test_one_id_among_other_cells_may_be_a_table(cli, line):
    assert cli("check", stdin=line).out.endswith("; for a table, use --column\n")


@pytest.mark.parametrize("line", ["\x1b[01;31m132\x1b[m", "\x1b[m\x1b[K132\x1b[m\x1b[K"])
def test_a_coloured_id_is_no_table(cli, line):
    result = cli("check", stdin=line + "\n")
    assert (result.status, "--column" in result.out + result.err) == (1, False)
    assert "character 1, '\\x1b', is not a digit" in result.out


@pytest.mark.parametrize("files", ["-f modern -f legacy", "-f legacy -f modern"])
def test_two_encodings_are_not_joined(cli, files):
    Path("modern").write_text("id,x\n132,é\n", "utf-8")
    Path("legacy").write_text("id,x\n091,é\n", "cp1252")
    result = cli(f"check -c id --only valid {files} -o out")
    assert (result.status, Path("out").exists()) == (2, False)
    assert "modern is Unicode and legacy is in another encoding" in result.err
    assert cli("check -c id --only valid -f legacy -f legacy").raw == b"id,x\n" + b"091,\xe9\n" * 2


@pytest.mark.parametrize("first", ["id", "id,name", "132;a", "132\ta"])
def test_a_list_has_no_header(cli, first):
    result = cli("check", stdin=f"\n{first}\n132\n")
    assert result.status == 1
    assert result.out.startswith("<stdin>:2:")
    assert "--column" in result.out


@pytest.mark.parametrize(
    ("text", "column"),
    [("Title\nname;bin\na;132\n", "id"), ("name,bin,Bin\n", "bin"), ("name,bin\n", "3")],
)
def test_no_column_or_two(check, text, column):
    result = check(text, f"-c {column}")
    assert (result.status, result.out) == (2, "")
    assert "1 'name', 2 'bin'" in result.err


@pytest.mark.parametrize(
    ("text", "delimiter"),
    [
        ("│ item │ id  │\n│ bolt │ 107 │\n", "│"),
        ("┌───────┬─────┐\n│ item  │ ID  │\n├───────┼─────┤\n│ a, M6 │ 107 │\n", "│"),
        ("item:id\nbolt:107\n", ":"),
    ],
)
def test_a_name_inside_an_unsplit_line_gets_the_advice_of_a_delimiter(check, text, delimiter):
    result = check(text, "-c id")
    assert (result.status, result.err.endswith("give its --delimiter\n")) == (2, True)
    assert [
        reason for _, reason in lines_and_reasons(check(text, f"-c id --delimiter {delimiter}"))
    ] == [None]


@pytest.mark.parametrize(
    ("form", "header"), [("csv", "part id,qty"), ("csv", "part_id"), ("xlsx", "item:id")]
)
def test_no_delimiter_is_advised_where_it_cannot_help(quick_cli, form, header):
    result = quick_cli("check -c id " + in_form(form, f"{header}\n107\n"))
    assert (result.status, "no column" in result.err, "--delimiter" in result.err) == (
        2,
        True,
        False,
    )


@pytest.mark.parametrize(
    "text",
    [
        '[{"id":"107"}]\n',
        '{"item": "bolt", "id": "107"}\n{"item": "nut", "id": "219"}\n',
        json.dumps({"rows": [{"id": 107}]}, indent=2),
        json.dumps(["107", "219"], indent=2).encode("utf-16"),
    ],
)
def test_json_is_refused_by_name(check, text):
    result = check(text, "-c id")
    assert (result.status, result.out, ": is JSON" in result.err) == (2, "", True)


@pytest.mark.parametrize("top", ['{"version": 1}\nname,id', "[1],id", "{name},id"])
def test_a_table_that_starts_as_json_does_is_read(check, top):
    assert check(f"{top}\nbolt,107\n", "-c id").status == 0
    assert "has no column 'bin'" in check(f"{top}\nbolt,107\n", "-c bin").err


@pytest.mark.parametrize(
    ("text", "options"),
    [("", ""), ("\ufeff\n \n", ""), ("", "-c id"), ("id,x\n", "-c id"), ("id\n", "-c 1")],
)
def test_no_ids(check, text, options):
    result = check(text, options)
    assert (result.status, "no IDs" in result.err) == (2, True)
    assert check(text, f"{options} --allow-empty")[::2] == (0, "")


@pytest.mark.parametrize("copies", [1, 20_000])
def test_skip_empty(cli, copies):
    rows = "a,132\nrepeat, \n,\nTotal\nb,123\nc;12\n"
    table = "item,id\n" + rows * copies
    result = cli("check -c id --skip-empty --format jsonl", stdin=table)
    assert lines_and_reasons(result)[:2] == [(6, "checksum"), (7, "empty")]
    summary = f"{copies:,} valid, {2 * copies:,} invalid; {2 * copies:,} rows with no ID skipped"
    assert (result.status, summary in result.err) == (1, True)
    assert summary in cli("diagnose -c id --skip-empty", stdin=table).err
    assert (
        cli("check -c id --skip-empty --only valid", stdin=table).out
        == "item,id\n" + "a,132\n" * copies
    )


def test_skip_empty_fails_a_short_row_that_may_hold_an_id(cli):
    result = cli("check -c id --skip-empty", stdin="item,qty,id\nbolt,123\nTotal,5\n")
    assert (result.status, result.out[:9], "1 row with" in result.err) == (1, "<stdin>:2", True)


@pytest.mark.parametrize("cell", [" ", '="" '])
def test_under_strict_only_a_cell_with_nothing_in_it_is_skipped(cli, cell):
    command, table = "check -c id --skip-empty --format jsonl", f"x,id\na,132\nb,\nc,{cell}\n"
    assert cli(command, stdin=table)[:2] == (0, b"")
    result = cli(f"{command} --strict", stdin=table)
    assert (result.status, lines_and_reasons(result)) == (1, [(4, "character")])


@pytest.mark.parametrize("copies", [1, 50_000])
@pytest.mark.parametrize(
    ("header", "good", "bad", "options"),
    [
        ("item  id   qty", "bolt  107  4", "nut   123  5", "-c id --skip-empty"),
        ("item  id   qty", "bolt  107  4", "nut   12", "-c id --skip-empty"),
        (" id  qty", " 107  4", "1234  5", "-c id --skip-empty"),
        ("item    id    old", "bolt    107   219", "washers 123   107", "-c id"),
        ("item\t\tid\tqty", "bolt\t\t107\t4", "flat-washer\t123\t", "-c id --skip-empty"),
    ],
)
def test_aligned_columns_get_a_warning(cli, copies, header, good, bad, options):
    table = f"{header}\n" + f"{good}\n" * copies + f"{bad}\n"
    command = f"check {options} --fail-on-warning --delimiter"
    result = cli(command, "tab" if "\t" in header else " ", stdin=table)
    assert (result.status, f":{copies + 2}: the columns look aligned" in result.err) == (2, True)
    Path("t").write_text(table)
    result = bash(f"awk '{{$1 = $1; print}}' t | checkdigit3 {command} ' '")
    assert (result.returncode, result.stdout.count(f":{copies + 2}: ")) == (1, 1)


@pytest.mark.parametrize(
    "table",
    [
        "item id qty\nbolt 107 4\nTotal  250\n",
        " item id\n0 bolt 107\n",
        "item  id   qty\nbolt  107  4\nnuts  219 15\nTotal\n",
        "item\t\tid\tqty\nbolt\t12\t107\t4\nTotal\t\t\t250\n",
        "name\tid\t\tqty\tnote\nbolt\t091\t\t4\tok\nTotal\t\t\t9\n",
        "name\tid\t\tqty\tnote\nbolt\t091\t\t250\nRoom 123\t\t\t1250\n",
    ],
)
def test_empty_cells_are_no_padding(cli, table):
    delimiter = "tab" if "\t" in table else " "
    result = cli(
        "check -q -c id --skip-empty --fail-on-warning --delimiter", delimiter, stdin=table
    )
    assert result == (0, b"", "")


def test_an_empty_cell_in_the_first_row_of_data_is_no_padding(cli):
    command = "check -q -c 3 --skip-empty --fail-on-warning --delimiter"
    assert cli(command, " ", stdin="bolt  107 4\nnut zinc 219 5\n") == (0, b"", "")
    result = cli(command, " ", stdin="bolt  107  4\nnut   123 5\n")
    assert (result.status, ":2: the columns look aligned" in result.err) == (2, True)


def test_assign_overlooks_no_id_in_aligned_columns(cli):
    result = cli("assign -c item --delimiter", " ", stdin="item  id   qty\nnut   107  5\n")
    assert (result.status, result.out, "may be in use" in result.err) == (2, "", True)


def test_skip_empty_needs_no_category_and_may_leave_nothing(cli):
    command, table = "check -c id --by x --category a=luhn --skip-empty", "id,x,n\n,,3\n"
    result = cli(command, stdin=table)
    assert (result.status, "no IDs in <stdin>" in result.err) == (2, True)
    assert cli(f"{command} --allow-empty -q", stdin=table) == (0, b"", "")
    assert "no IDs in <args>" in cli("check --skip-empty", "").err


def test_unreadable_files_do_not_stop_the_rest(cli):
    Path("folder").mkdir()
    Path("binary").write_bytes(bytes(range(256)) * 4)
    Path("old.xls").write_bytes(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(500))
    Path("a.gz").write_bytes(gzip.compress(b"132\n"))
    Path("good").write_text("123\n")
    result = cli("check -f missing -f folder -f binary -f old.xls -f a.gz -f good")
    assert result.status == 2
    assert result.out.startswith("good:1: 123:")
    causes = [
        "missing: No such",
        "folder: Is a directory",
        "binary file",
        "is a workbook",
        "gzip",
        "1 ID",
    ]
    assert all(cause in line for cause, line in zip(causes, result.err.splitlines(), strict=True))


def test_limit_on_lines_and_fields(check):
    for text, options in [
        ("132\n" + "1" * (MIB + 1) + "\n132\n", ""),
        ("id,x\n132," + "a" * MIB + "\n", "-c id"),
        ('id,x\n132,"' + ("a" * 63 + "\n") * (MIB // 32) + '"\n', "-c id"),
    ]:
        result = check(text, options)
        assert result.status == 2
        assert ":2: " in result.err
        assert "1 MiB" in result.err
    assert check("id,x\n132," + "a" * (MIB - 4) + "\n", "-c id").status == 0


@pytest.mark.parametrize(
    "command",
    ["check", "check --format csv", "check --format jsonl", "encode", "recover"]
    + [f"diagnose --format {format}" for format in ("text", "json", "csv")]
    + ["check -c missing"],
)
def test_markup_and_escapes_are_shown_as_text(cli, command):
    name = HOSTILE.replace("/", "")
    Path(name).write_text(HOSTILE)
    result = cli(command, "-f", name)
    shown = result.out + result.err
    assert "\x1b" not in shown
    assert "[/][red]" in shown
    assert shown.count("[2J<script>") >= 2


@pytest.mark.parametrize("command", ["check", "diagnose"])
def test_a_csv_report_holds_no_formula(cli, command):
    result = cli(f"{command} --format csv", stdin="=1+1\n+1\n-1\n@A1\n =2\na;=3\n")
    values = [row["value"] for row in csv.DictReader(result.out.splitlines())]
    assert [value[0] for value in values] == [*"'''''", "a"]
    assert '"a;=3"' in result.out
