"""Markdown tables, read and written. markdown-it-py says what each shows."""

import re
from pathlib import Path

import pytest

from tests.support.markdown import rendered_cells
from tests.support.reports import checked_values

TABLES = [
    "| item | bin |\n|------|-----|\n| bolt | 47 |\n",
    "| item | bin |\r\n| :--- | --: |\r\n| bolt | 47 |\r\n",
    "|item|bin|\n|-|-|\n|bolt|47|",
    "item | bin\n--- | ---\nbolt | 47\n",
    "| item | bin\n|--|--\n| bolt | 47 |\n",
    "| item | bin | \n--|--\n| bolt | 47\n",
    "Stock\n\n|    | item | bin |\n|--:|--|--|\n| 0 | bolt | 47 |  \n",
    "| item | bin | note |\n|--|--|--|\n| bolt | 47 |\n",
]


@pytest.mark.parametrize("table", TABLES)
@pytest.mark.parametrize(
    ("command", "added"), [("encode -c bin", "codeword 471"), ("assign -c item", "id 107")]
)
def test_the_table_gains_one_column(cli, table, command, added):
    Path("t").write_text(table, newline="")
    result = cli(f"{command} t -o new --fail-on-warning")
    expected = [
        [*row, cell] for row, cell in zip(rendered_cells(table), added.split(), strict=True)
    ]
    assert (result.status, rendered_cells(Path("new").read_text())) == (0, expected)
    assert cli(f"check -q -c {added.split()[0]} new --fail-on-warning") == (0, b"", "")


@pytest.mark.parametrize("rows", [1, 100_000])
@pytest.mark.parametrize(
    ("row", "written"),
    [
        ("| x | nut |", "| x | nut |  |"),
        ("| 13 | nut | extra", "| 13 | nut | 132 | extra"),
        ('| 13 | "nut |', '| 13 | "nut | 132 |'),
        (r"| 13 | a \| b |", r"| 13 | a \| b | 132 |"),
        (r"| 13 \| 14 |", r"| 13 \| 14 ||  |"),
        ("13 | nut", "13 | nut| 132 |"),
    ],
)
def test_an_odd_row_keeps_its_cells(cli, rows, row, written):
    table = "| bin | item |\n|--|--|\n" + "| 47 | bolt |\n" * rows
    head, underline, *good, last = cli("encode -c bin", stdin=f"{table}{row}\n").out.splitlines()
    assert (head, underline, last) == ("| bin | item | codeword |", "|--|--|---|", written)
    assert (len(good), set(good)) == (rows, {"| 47 | bolt | 471 |"})


@pytest.mark.parametrize("underline", ["-----+----", "|----+---|", "+----+---+"])
def test_another_underline_is_left_as_it_is(cli, underline):
    result = cli("encode -c bin", stdin=f"item|bin\n{underline}\nbolt|47\n")
    assert result.out == f"item|bin|codeword\n{underline}\nbolt|47|471\n"


def test_one_column_in_the_box_that_mysql_draws_is_no_markdown(cli):
    result = cli("encode -c bin", stdin="| bin |\n+-----+\n| 47 |\n")
    assert result.out == "| bin ||codeword\n+-----+\n| 47 ||471\n"


def test_a_register_that_0_5_1_wrote_still_opens(cli):
    Path("r").write_text(stored := "| name ||id\n|------|\n| bolt ||107\n")
    assert cli("assign nut bolt -o r").err == "Gave 219 to nut\nbolt already has 107\n"
    assert Path("r").read_text() == stored + "|nut||219\n"
    Path("t").write_text("| name |\n|------|\n| pin |\n| nut |\n| bolt |\n")
    assert cli("assign -c name t -o r --fail-on-warning").status == 0
    rows = [["name", "id"], ["pin", "320"], ["nut", "219"], ["bolt", "107"]]
    assert rendered_cells(Path("r").read_text()) == rows


@pytest.mark.parametrize("rows", [0, 100_000])
@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("| item | old | id |", r"| a \| b | 107 | 123 |"),
        ("old | id | item |", "| 091 | 123 | bolt |"),
        ("| old | id | new |", "091 | 123 | 107"),
        (r"| a \| b | id | new |", "| 091 | 123 | 107 |"),
        ("| a | id | b |", '| " | 123 | " |'),
        ('| "a | id | b |', '|"|123|"|'),
    ],
)
def test_a_bad_id_fails_in_the_column_where_it_shows(cli, rows, header, row):
    table = f"{header}\n|---|---|---|\n" + "| 107 | 107 | 107 |\n" * rows + f"{row}\n"
    result = cli("check -c id --fail-on-warning", stdin=table)
    failure = f"<stdin>:{rows + 3}: 123: bad checksum, not a dunning codeword\n"
    assert (result.status, result.out) == (1, failure)


@pytest.mark.parametrize("note", ['"', '"a'])
def test_stray_quotes_do_not_join_rows(cli, note):
    result = cli("check -c id --fail-on-warning", stdin=f'id|note\n-|-\n107|{note}\n123|"\n')
    assert (result.status, result.out[:15]) == (1, "<stdin>:4: 123:")


@pytest.mark.parametrize("column", ["item", "2"])
def test_names_that_differ_after_a_bar_are_two_items(cli, column):
    table = "| item |\n|------|\n| valve \\| left |\n| valve \\| right |\n"
    result = cli(f"assign -c {column} --fail-on-warning", stdin=table)
    rows = [["item", "id"], ["valve | left", "107"], ["valve | right", "219"]]
    assert (result.status, rendered_cells(result.out)) == (0, rows)


@pytest.mark.parametrize(
    ("table", "row"),
    [
        ("| bin | note |\n|---|---|\n| 47 | in \\| out |\n", ["47", "in | out", "471"]),
        ("qty | bin | item |\n|---|---|---|\n| 12 | 47 | bolt |\n", ["12", "47", "bolt", "471"]),
    ],
)
def test_a_codeword_shows_under_its_heading(cli, table, row):
    written = cli("encode -c bin", stdin=table).out
    assert rendered_cells(written)[1] == row
    assert cli("check -c codeword", stdin=written) == (0, b"", "1 ID checked: 1 valid, 0 invalid\n")


def test_a_heading_may_have_a_bar(cli):
    written = cli("encode -c in|out --into a|b", stdin="| in\\|out |\n|---|\n| 47 |\n").out
    assert rendered_cells(written) == [["in|out", "a|b"], ["47", "471"]]
    assert checked_values(cli("check --all --format jsonl -c a|b", stdin=written)) == ["471"]


@pytest.mark.parametrize("header", ["| item | id |", "item | id", "| item | id", "item | id |"])
@pytest.mark.parametrize("row", ["| a | 107 | 123 |", "a | 107 | 123", "| a | 107 | |"])
def test_a_row_that_is_too_wide_gets_a_warning(cli, header, row):
    Path("t").write_text(f"{header}\n|---|---|\n{row}\n")
    result = cli("check -c id t --fail-on-warning")
    assert (result.status, "t:3: the row has more than 2 cells" in result.err) == (2, True)


def test_a_row_that_would_be_short_has_an_empty_first_cell(cli):
    result = cli("assign -c item", stdin="bin | item\n--|--\n | bolt\n")
    assert result == (0, b"bin | item|id\n--|--|---\n | bolt|107\n", "")
    assert cli("assign -c item", stdin=result.out) == result


def test_an_empty_last_cell_needs_no_closing_bar(cli):
    result = cli("check -c id --skip-empty", stdin="qty | id\n--|--\n4 | 107\n250 |\n")
    assert result == (0, b"", "1 ID checked: 1 valid, 0 invalid; 1 row with no ID skipped\n")


@pytest.mark.parametrize(
    ("text", "why"), [("See the list.", "the row has 1 cell"), ("Key: A | top", "below the table")]
)
def test_text_below_the_table_is_no_item(cli, text, why):
    stored = f"| bin | name | id |\n|--|--|--|\nA | bolt | 107\n\n| A | nut | 219 |\n{text}\n"
    Path("r").write_text(stored)
    result = cli("assign -c name r -o r")
    assert (result.status, result.err.count("\n"), result.err[:4]) == (1, 2, "r:6:")
    assert why in result.err
    assert (Path("r").read_text(), cli("check -c id --skip-empty r").status) == (stored, 0)


@pytest.mark.parametrize("underline", ["", "---+---\n", "-|-|-\n"])
def test_other_tables_with_bars_know_no_escape(cli, underline):
    result = cli("check -c id --only valid", stdin=f"item|id\n{underline}a\\|107\nb\\|219\n")
    assert result.out.endswith("a\\|107\nb\\|219\n")


@pytest.mark.parametrize("header", ["| name | id |", "id | name", "shelf | name | id | note"])
@pytest.mark.parametrize("name", ["a|b", "C:\\", "a\\|b", 'pipe 12"', '"a|b"', "|", "two\nlines"])
def test_a_name_that_is_added_shows_as_it_is(cli, header, name):
    headings = header.replace("|", " ").split()
    Path("r").write_text(f"{header}\n{'|--' * len(headings)}\n")
    assert "Gave 107 " in cli("assign --fail-on-warning -o r", name).err
    row = [{"name": name.replace("\n", " "), "id": "107"}.get(one, "") for one in headings]
    assert rendered_cells(Path("r").read_text()) == [headings, row]


@pytest.mark.parametrize(
    ("header", "row", "name"),
    [
        ("| name | id |", '|"a|b"|107|', "a|b"),
        ("| name | id |", '| "a|b" | 107 |', '"a|b"'),
        ("| name | id |", '|"pipe 12"""|107|', 'pipe 12"'),
        ("| name | id |", '|"two\nlines"|107|', "two\nlines"),
        ("| name | id |", "|C:\\|107|", "C:\\"),
        ("| id | name |", "|107|C:\\|", "C:\\"),
        ("name | id | note", '"a|b"|107|', "a|b"),
        ("name | folder|id", "bolt | C:\\|107", "bolt"),
        ("shelf | name | id | note", "|bolt|107|", "bolt"),
        ("shelf | name | id | note", '|"a|b"|107|', "a|b"),
    ],
)
def test_a_row_that_0_5_2_wrote_keeps_its_name_and_id(cli, header, row, name):
    stored = f"{header}\n{'|--' * len(header.replace('|', ' ').split())}\n{row}\n"
    Path("r").write_text(stored)
    result = cli("assign --fail-on-warning -o r nut", name)
    assert (result.status, "Gave 219 to nut\n" in result.err) == (0, True)
    assert result.err.endswith(" already has 107\n")
    assert Path("r").read_text().startswith(stored)


def test_ids_that_0_5_2_put_before_the_first_bar_are_kept(cli):
    stored = "| name |\n|--|\n107| bolt |\n"
    result = cli("assign -c 2 --into 1", stdin=stored + "| nut |\n")
    assert result == (0, f"{stored}219| nut |\n".encode(), "")


@pytest.mark.parametrize("command", ["-c name r -o r", "nut -o r", "nut --known r"])
def test_an_id_that_0_5_2_put_in_the_wrong_cell_is_not_given_out_again(cli, command):
    top = "| name | shelf | id |\n|--|--|--|\n| pin | |219|\n| a \\| b "
    Path("r").write_text(f"{top}|107| |\n")
    result = cli(f"assign {command}")
    assert (result.status, result.out) == (2, "")
    assert "r:4: an ID that was skipped" in result.err
    Path("r").write_text(f"{top}| |107|\n")  # if it is the ID
    assert cli(f"assign {command}").status == 0
    assert Path("r").read_text().count("107") == 1
    Path("r").write_text(f"{top}| 107| |\n")  # if it is not
    assert cli(f"assign {command}").status == 0


@pytest.mark.parametrize("header", ["old | id | item", "old | id | item |"])
def test_a_short_row_gets_a_warning_if_it_shows_another_id(cli, header):
    def check(row):
        return cli("check -q -c id --fail-on-warning", stdin=f"{header}\n-|-|-\n{row}\n")

    result = check("| 091 | 123 |")
    assert (result.status, ":3: the row is a cell short" in result.err) == (2, True)
    assert check("| 091 | 123 | |") == (1, b"", "")
    assert check("| | 091 | 123 |") == check(" | 091 | bolt |") == (0, b"", "")


@pytest.mark.parametrize("command", ["nut -o r", "-c name r -o r", "nut --known r"])
def test_a_short_row_that_shows_an_id_first_stops_assign(cli, command):
    top = "id | name | note\n--- | --- | ---\n"
    Path("r").write_text(stored := f"{top}| 107 | bolt |\n")
    result = cli(f"assign {command}")
    assert (result.status, result.out, Path("r").read_text()) == (2, "", stored)
    assert re.search("r:3: an ID that was skipped .*; give this row all its cells", result.err)
    Path("r").write_text(f"{top}| 107 | bolt | |\n| | nut | |\n")
    result = cli(f"assign {command} --fail-on-warning")
    assert (result.status, re.findall(r"\d{3}", result.out + result.err)) == (0, ["219"])


@pytest.mark.parametrize(
    ("header", "row"), [("name|id|qty", "nut|219|5\n|107|250"), ("id|name|qty", "|250|5")]
)
def test_an_export_with_an_empty_first_cell_gets_no_warning(cli, header, row):
    Path("t").write_text(f"{header}\n-|-|-\n{row}\n")
    assert cli("check -q -c id t --skip-empty --allow-empty") == (0, b"", "")
    assert "warning" not in cli("assign -c name t").err


@pytest.mark.parametrize("rows", ["\\||107||\n", '|"a\nb"|||x\n|c|107\n'])
def test_a_row_is_read_as_csv_only_if_assign_could_have_written_it(cli, rows):
    table = f"|a|id|b|c\n|-|-|-|-\n{rows}"
    result = cli("check --all --format jsonl -c id", stdin=table)
    assert checked_values(result) == [row[1] for row in rendered_cells(table)[1:]]


@pytest.mark.parametrize("header", ["| | |", "|||", "|\t|\t|", "| :--- | :--- |", "|---|---|"])
@pytest.mark.parametrize("names", ["", "| name | id |\n"])
def test_the_rows_under_empty_headings_are_read_by_number(cli, header, names):
    Path("t").write_text(stored := f"{header}\n|---|---|\n{names}| bolt | 107 |\n")
    assert cli("check -c 3 t") == (0, b"", "1 ID checked: 1 valid, 0 invalid\n")
    assert cli("assign nut --known t --known-column 3").out == "name,id\nnut,219\n"
    flag = "--header" if names else "--no-header"
    assert cli(f"assign -c 2 --into 3 {flag} --allow-empty t -o t") == (0, b"", "")
    assert Path("t").read_text() == stored
    Path("t").write_text(stored.replace("107", "123"))
    result = cli("check -c 3 --allow-empty t")
    assert (result.status, '"123 ": bad checksum' in result.out) == (1, True)


CUT_IN_TWO_WAYS = [
    '|name|notes|id|qty|\n|-|-|-|-|\n|bolt||107|5|\n|"A|B switch"||219|\n',
    "| name | notes | id |\n|-|-|-|\n| bolt | | 107 |\n| A\\|B switch | 219 | |\n",
    '| name | notes | id | qty |\n|-|-|-|-|\n| bolt | | 107 | 5 |\n| "A | B" | | 219 |\n',
    "| name | id |\n|-|-|\n| bolt | 107 |\n| C:\\|219 | |\n",
    "name|notes|id|qty\n-|-|-|-\nbolt||107|5\nA\\|B||219\n",
    '|bin|name|id|qty|\n|-|-|-|-|\n||bolt|107|5|\n||"two\nlines"|219|\n',
    "| name | qty | id |\n|-|-|-|\n| A\\|B | 219 | 107 |\n",
]


@pytest.mark.parametrize("stored", CUT_IN_TWO_WAYS)
@pytest.mark.parametrize("command", ["nut -o r", "nut --known r", "--count 1 --known r"])
def test_a_row_that_can_be_cut_in_two_ways_keeps_its_codewords_back(cli, stored, command):
    Path("r").write_text(stored)
    result = cli(f"assign {command} --fail-on-warning")
    assert (result.status, re.findall(r"\d{3}", result.out + result.err)) == (0, ["320"])


def test_such_a_codeword_may_be_a_quantity(cli):
    Path("r").write_text(stored := "| name | qty | id |\n|-|-|-|\n| A\\|B | 219 | 107 |\n")
    assert "not issued" in cli("check 219 --known r").out
    assert cli("assign -c name r -o r") == (0, b"", "")
    Path("t").write_text(counted := stored.replace("219", "320") + "| nut | 4 | |\n")
    result = cli("assign -c name t -o r --fail-on-warning")
    assert (result.status, Path("r").read_text()) == (0, counted.replace("| |\n", "|458|\n"))


@pytest.mark.parametrize(
    ("name", "qty"),
    [("bolt", 219), ('pipe 12"', 219), ('"bolt"', 219), ("C:\\", 219), ("A\\|B 219", 5)],
)
def test_a_codeword_elsewhere_is_given_out(cli, name, qty):
    Path("r").write_text(f"| name | qty | id |\n|-|-|-|\n| {name} | {qty} | 107 |\n")
    assert cli("assign nut -o r") == (0, b"", "Gave 219 to nut\n")


@pytest.mark.parametrize("rows", ["", "| bolt | 091 |\n", "| bolt | 091 |\n\n| cap | 000 |\n"])
@pytest.mark.parametrize("blanks", ["\n", "\n \t\n  ", "\n" * 9000], ids=len)
@pytest.mark.parametrize("end", ["\n", "\r\n"])
def test_new_rows_go_above_the_last_blank_lines(cli, rows, blanks, end):
    top = f"| name | id |\n|---|---|\n{rows}"
    Path("r").write_text(top + blanks, newline=end)
    result = cli("assign nut pin -o r --fail-on-warning")
    nut, pin = re.findall(r"\d{3}", result.err)
    expected = f"{top}|nut|{nut}|\n|pin|{pin}|\n{blanks}".replace("\n", end)
    assert (result.status, Path("r").read_bytes()) == (0, expected.encode())


def test_a_new_row_renders_as_the_last(cli):
    Path("r").write_text("| name | id |\n|---|---|\n| bolt | 107 |\n\n")
    assert cli("assign nut -o r").status == 0
    assert rendered_cells(Path("r").read_text())[-1] == ["nut", "219"]


@pytest.mark.parametrize("delimiter", [",", "|"])
def test_in_another_table_a_new_row_goes_at_the_very_end(cli, delimiter):
    Path("r").write_text(stored := f"name{delimiter}id\nbolt{delimiter}107\n\n")
    assert cli("assign nut -o r").status == 0
    assert Path("r").read_text() == f"{stored}nut{delimiter}219\n"
