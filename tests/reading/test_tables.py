"""Awkward tables: their headers, delimiters and quotes."""

import os
import re

import pandas
import pytest

from tests.support.reports import lines_and_reasons
from tests.support.workbooks import in_form

MIB = 1 << 20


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
def test_the_missing_value_that_pandas_writes_in_one_column_fails(cli, rows, options):
    pandas.DataFrame({"id": ["107"] * rows + [None, "219"]}).to_csv("t", index=False)
    result = cli(f"check t {options} --format jsonl")
    assert (result.status, lines_and_reasons(result)) == (1, [(rows + 2, "empty")])
    result = cli(f"check t {options} --skip-empty")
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


@pytest.mark.parametrize("heading", ["123  # washer", "label 123", "Code (ISO 639)"])
@pytest.mark.parametrize(("column", "row"), [(1, "{}\n"), (1, "{},bolt\n"), (2, "bolt,{}\n")])
def test_a_guessed_heading_with_three_digits_gets_a_warning(cli, saved, heading, column, row):
    path = saved("".join(map(row.format, [heading, "107", "219"])))
    command = f"check -q -c {column} {path} --fail-on-warning"
    result = cli(command)
    assert (result.status, f":1: {heading} was not checked" in result.err) == (2, True)
    assert cli(f"{command} --header") == (0, b"", "")
    assert cli(f"{command} --no-header") == (1, b"", "")


@pytest.mark.parametrize("heading", ["part id 2026", "code128", "# room 123"])
def test_a_longer_number_or_a_comment_in_the_heading_gets_no_warning(cli, heading):
    assert cli("check -q -c 1", stdin=f"{heading}\n107\n") == (0, b"", "")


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
def test_no_delimiter_is_advised_where_it_cannot_help(cli, form, header):
    result = cli("check -c id " + in_form(form, f"{header}\n107\n"))
    assert (result.status, "no column" in result.err, "--delimiter" in result.err) == (
        2,
        True,
        False,
    )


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
    ("text", "line", "listed"),
    [
        (",name,sample_id\n0,bolt,107\n1,nut,219\n", 1, "2 'name', 3 'sample_id'"),
        ('"","name"\n"1","bolt"\n"2","nut"\n', 1, "2 'name'"),
        (",name,town\nfirst,bolt,Leeds\n", 1, "2 'name', 3 'town'"),
        ("Item,Part No,\nbolt,107,\nclip,132,recount\n", 1, "1 'Item', 2 'Part No'"),
        ("Item,,Part No\nbolt,in stock,107\n", 1, "1 'Item', 3 'Part No'"),
        ("Stock\n\n,name,sample_id\n0,bolt,107\n", 3, "2 'name', 3 'sample_id'"),
        ("Printed,today\nitem,bin,part\nbolt,4,107\n", 2, "1 'item', 2 'bin', 3 'part'"),
        ("Total rows,48\nitem,part\nbolt,107\nnut,lost\n", 2, "1 'item', 2 'part'"),
        ("Stock\nbolt,107\n", 2, "1 'bolt', 2 '107'"),
        ("part\n107\n", 1, "1 'part'"),
    ],
)
def test_a_column_that_is_not_found_lists_the_header(cli, saved, text, line, listed):
    path = saved(text)
    result = cli(f"check -c id {path}")
    noun = "row" if path.endswith("xlsx") else "line"
    assert (result.status, result.out) == (2, "")
    assert result.err.endswith(f"no column 'id'; in {noun} {line}, its columns are {listed}\n")


def test_the_line_that_is_quoted_counts_those_that_were_skipped(cli):
    assert "in line 3, its" in cli("check -c id --skip-lines 2", stdin="a\nb\nitem,part\n").err
