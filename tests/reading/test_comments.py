"""The top of a table that is read by a column's number: its comments."""

import json
from pathlib import Path

import pytest

from tests.support.reports import lines_and_reasons
from tests.support.workbooks import in_form, rewrite

CHECK = "check --all --format jsonl"
COMMENTS = [
    "# exported 1 May\n",
    "#exported 1 May\n\n",
    "// exported 1 May\n",
    "// exported 1 May\n// by the stock room\n",
    "# stock, May\n\n# shelves; bins; 10:30\n# a|b\tc\n",
    "# source,stock room\n# end\n",
]


@pytest.mark.parametrize(
    "comments", [*COMMENTS, "#exported\n#at noon, 10:30\n# May 1, 2026\n", "# in May{0}{0}\n"]
)
@pytest.mark.parametrize("delimiter", ",;|\t")
def test_comments_are_passed_over(cli, comments, delimiter):
    comments = comments.format(delimiter)
    top = comments.count("\n")
    for column, row in ((1, "{0},{1},4\n"), (2, "{1},{0},4\n"), (3, "{1},4,{0}\n")):
        for first, reason in (("107", None), ("123", "checksum"), ("12", "length"), ("", "empty")):
            rows = row.format(first, "bolt") + row.format("219", "nut")
            Path("t").write_text(comments + rows.replace(",", delimiter))
            for options in ("", "--no-header"):
                result = cli(f"{CHECK} -c {column} t --fail-on-warning {options}")
                assert lines_and_reasons(result) == [(top + 1, reason), (top + 2, None)]
                notes = 2 * (reason == "empty")  # of a title, and of --skip-empty
                assert (result.status, result.err.count("\n")) == (bool(reason), 1 + notes)


@pytest.mark.parametrize("comments", COMMENTS)
@pytest.mark.parametrize(("column", "rows"), [(1, "123,a\n219,b\n"), (2, "a,123\nb,219\n")])
def test_comments_are_passed_over_on_a_sheet(cli, comments, column, rows):
    top = comments.count("\n")
    result = cli(f"{CHECK} -c {column} --fail-on-warning {in_form('xlsx', comments + rows)}")
    assert (result.status, lines_and_reasons(result)) == (
        1,
        [(top + 1, "checksum"), (top + 2, None)],
    )


@pytest.mark.parametrize("comments", [each for each in COMMENTS if "\n\n" not in each])
@pytest.mark.parametrize(
    ("command", "rows", "written"),
    [
        ("encode -c 1 t", "47,bolt\n13,nut\n", "47,bolt,471\n13,nut,132\n"),
        ("check -c 2 t --only valid", "bolt,107\nnut,219\n", "bolt,107\nnut,219\n"),
        ("check -c 1 --by 2 --category a=dunning t --only valid", "107,a\n", "107,a\n"),
        ("assign -c 1 --into 2 t", "bolt,107\nnut,\n", "bolt,107\nnut,219\n"),
        ("assign -c 1 --into 2 --no-header t", "bolt\nnut\n", "bolt,107\nnut,219\n"),
    ],
)
def test_comments_are_written_back(cli, comments, command, rows, written):
    Path("t").write_text(comments + rows)
    assert cli(f"{command} -o t --fail-on-warning").status == 0
    assert Path("t").read_text() == comments + written


def test_every_command_passes_over_comments(cli, saved):
    path = saved("# exported 1 May\n# retired 320\n107,bolt\n219,nut\n")
    assert cli(f"recover -c 1 {path}") == (0, b"107\n219\n", "")
    assert cli(f"assign --count 1 --known {path} --known-column 1") == (0, b"458\n", "")
    result = cli(f"diagnose -c 1 {path} --format json")
    assert (result.status, json.loads(result.out)["checked"]) == (0, 2)


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        ("#bolt,107", None),
        ("#bolt,123", "checksum"),
        ("# bolt,12", "length"),
        ("#bolt, 12", "length"),
        ("# bolt, 123", "checksum"),
        ("// bolt,OO1", "character"),
        ("#hex bolt,NULL", "character"),
        ("#bolt,", "empty"),
    ],
)
def test_a_comment_that_may_be_a_row_is_checked(cli, saved, row, reason):
    result = cli(f"{CHECK} -c 2 " + saved(f"# exported 1 May\n{row}\nnut,219\n"))
    assert (result.status, lines_and_reasons(result)) == (bool(reason), [(2, reason), (3, None)])


def test_a_word_alone_in_the_column_of_ids_is_no_row(cli, saved):
    result = cli(f"{CHECK} -c 1 --no-header " + saved("#exported\n107\n"))
    assert (result.status, lines_and_reasons(result)) == (0, [(2, None)])


@pytest.mark.parametrize("options", ["", "--no-header"])
def test_an_item_may_be_named_like_a_comment(cli, options):
    result = cli(f"assign -c 1 --into 2 {options}", stdin="#tag\nbolt,107\n")
    assert result == (0, b"#tag,219\nbolt,107\n", "")


@pytest.mark.parametrize(
    ("comment", "warning"),
    [
        ("# rows,250\n", ":1: 250 was not checked: the line is taken for a comment"),
        ('# see,"this\na,b,123\nc"\n', ":1: a quoted field holds what look like rows"),
    ],
)
def test_an_id_in_a_comment_gets_a_warning(cli, comment, warning):
    result = cli("check -q -c 3", stdin=comment + "bolt,4,107\n")
    assert (result.status, warning in result.err) == (0, True)


@pytest.mark.parametrize(
    ("table", "written"),
    [
        ("# bin, name\n47,bolt\n", "# bin, name,codeword\n47,bolt,471\n"),
        ("# exported 1 May\n47\n", "# exported 1 May,codeword\n47,471\n"),
    ],
)
def test_a_comment_that_fits_the_table_is_its_header(cli, saved, table, written):
    assert cli("encode -c 1 " + saved(table))[:2] == (0, written.encode())


def test_a_comment_heads_one_column_with_decimal_commas(cli):
    result = cli(f"{CHECK} -c 1", stdin="# id\n132,00\n107,50\n")
    assert (result.status, lines_and_reasons(result)) == (1, [(2, None), (3, "character")])


@pytest.mark.parametrize("options", ["", "--delimiter ,", "--header"])
@pytest.mark.parametrize("comment", ["# exported 1 May", "# bin, name", "#bin,name", "# in May,,"])
def test_a_comment_with_fewer_cells_than_the_first_row_is_no_header(cli, saved, comment, options):
    path = saved(f"{comment}\n47,bolt,A\n")
    top = f"{comment}\n" * path.endswith("csv")
    result = cli(f"encode -c 1 {path} {options} --fail-on-warning")
    assert result == (0, f"{top}47,bolt,A,471\n".encode(), "")


@pytest.mark.parametrize("options", ["", "--header"])
def test_a_usual_heading_under_a_comment_heads_a_single_column(cli, saved, options):
    result = cli(f"{CHECK} -c 1 --fail-on-warning {options} " + saved("# stock\nid\n107\n"))
    assert (result.status, lines_and_reasons(result)) == (0, [(3, None)])
    for table in ("# id\ncode\n107\n", "# stock\n123  # washer\n107\n"):
        result = cli(f"{CHECK} -c 1 {options} {saved(table)}")
        assert (result.status, lines_and_reasons(result)) == (1, [(2, "character"), (3, None)])


def test_a_comment_of_several_cells_stays_the_header_above_a_usual_heading(cli):
    result = cli(f"{CHECK} -c 1", stdin="# part,x\ncode,a\n107,b\n")
    assert (result.status, lines_and_reasons(result)) == (1, [(2, "character"), (3, None)])


def test_an_item_under_a_commented_header_may_be_named_like_a_heading(cli):
    assert cli("assign -c 1", stdin="# part\nkey\n") == (0, b"# part,id\nkey,107\n", "")


def test_three_digits_in_a_short_row_named_like_a_comment_get_a_warning(cli):
    result = cli("check -q -c 2 --fail-on-warning", stdin="#bolt,label 123\nnut,219,4\n")
    assert (result.status, ":1: label 123 was not checked" in result.err) == (2, True)


def test_a_comment_of_more_words_than_there_are_columns_is_no_header(cli):
    result = cli("encode -c 1 --delimiter", " ", stdin="# stock list\n47 bolt\n")
    assert result == (0, b"# stock list\n47 bolt 471\n", "")


@pytest.mark.parametrize(("name", "options"), [("4711", ""), ("bolt", "--header --into 2")])
def test_a_comment_that_heads_the_ids_of_a_register_stays_its_header(cli, name, options):
    result = cli(f"assign -c 1 {options}", stdin=f"# part,id\n{name},107,zinc\n4712,\n")
    assert (result.status, result.out) == (0, f"# part,id\n{name},107,zinc\n4712,219\n")


def test_the_hash_of_a_short_comment_is_no_heading_for_ids(cli):
    result = cli("assign -c 2 --into 1 --fail-on-warning", stdin="# stock,May\n,4711,A\n")
    assert (result.status, result.out) == (0, "# stock,May\n107,4711,A\n")


def test_a_word_like_an_item_is_not_the_header_that_assign_is_told_of(cli):
    result = cli("assign -c 1 --header", stdin="#parts\nname,shelf\nbolt,A\n")
    assert result == (0, b"#parts\nname,shelf,id\nbolt,A,107\n", "")


def test_a_quoted_comment_of_two_cells_is_passed_over_above_one_column(cli):
    result = cli(f"{CHECK} -c 1 --no-header", stdin='"# stock, May",Ann\n107\n')
    assert (result.status, lines_and_reasons(result)) == (0, [(2, None)])


@pytest.mark.parametrize(("row", "found"), [("id,name", []), ("123,bolt", [(2, "checksum")])])
def test_header_under_a_comment_passes_over_names_but_no_row(cli, saved, row, found):
    result = cli(f"{CHECK} -c 1 --header " + saved(f"# exported 1 May\n{row}\n219,nut\n"))
    assert (result.status, lines_and_reasons(result)) == (bool(found), [*found, (3, None)])


def test_no_row_is_lost_that_a_sheet_stores_under_the_number_of_a_comment(cli):
    path = in_form("xlsx", "# exported 1 May\n123,bolt\n219,nut\n")
    rewrite(lambda xml: xml.replace(b'<row r="2"', b'<row r="1"'))
    result = cli(f"{CHECK} -c 1 {path}")
    assert (result.status, lines_and_reasons(result)) == (1, [(1, "checksum"), (3, None)])


def test_comments_alone_are_not_dropped(cli):
    result = cli("check -c 1 --only valid --allow-empty", stdin="# exported 1 May\n")
    assert result == (0, b"# exported 1 May\n", "")
    result = cli("check -c 1", stdin="# exported 1 May\n# no rows\n")
    assert (result.status, result.out.count(":2: ")) == (1, 1)


def test_a_comment_that_lacks_a_column_is_no_header(cli, saved):
    path = saved("# exported 1 May\n107,a\n")
    assert cli(f"check -q -c 1 --by 2 --category a=dunning {path}") == (0, b"", "")


@pytest.mark.parametrize("rows", ["48", "250"])
@pytest.mark.parametrize(("column", "header"), [("2", ""), ("2", "name;id\n"), ("id", "name;id\n")])
def test_a_comment_is_split_as_the_table_is(cli, rows, column, header):
    assert cli(f"check -q -c {column}", stdin=f"# rows,{rows}\n{header}bolt;107\n") == (0, b"", "")


@pytest.mark.parametrize("delimiter", ";|\t")
def test_a_title_does_not_split_the_commented_header_below_it(cli, delimiter):
    def table(rows):
        return "Parts list, May 2026\n\n" + rows.replace(";", delimiter)

    result = cli("check -c 1", stdin=table("# id;name\n107;bolt\n"))
    assert result == (0, b"", "1 ID checked: 1 valid, 0 invalid\n")
    result = cli("assign -c 1", stdin=table("# name;shelf\nbolt;A\nnut;B\n"))
    assert result == (0, table("# name;shelf;id\nbolt;A;107\nnut;B;219\n").encode(), "")
