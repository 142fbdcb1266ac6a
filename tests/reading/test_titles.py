"""What stands above a header: a title, or a row that a sort has left there."""

from pathlib import Path

import pytest

from tests.support.processes import bash
from tests.support.workbooks import save

TABLE = "name,id\nbolt,091\n"
TITLES = [
    "Total rows,250\n\n",
    "Total rows,250\n , \n",
    "Total rows,250\n\nStock count\n",
    "Serial,7151319\nTemperature,250\n\n\nYear,2026\n",
    "# rows,250\n",
    "// rows,250\nStock count\n",
]
ROWS = [
    ("Room,123\n", 1),
    ("\nRoom,123\n", 2),
    ("Total rows,250\n\naxle,123\n", 3),
    ("axle,123\n# a comment\n", 1),
    ("axle,123\n-----,-----\n", 1),
    ("#8 screw,123\n", 1),
    ("#N/A,123\n", 1),
    ("Serial,7151319\nTemperature,105.0\n", 2),
]
READERS = [f"{command} -c id {{}}" for command in ("check", "diagnose", "recover")]
READERS = [*READERS, "check 091 --known {}", "assign pin --known {}", "assign -c name {}"]


@pytest.mark.parametrize("title", TITLES)
def test_a_title_gets_a_warning_and_stops_nothing(cli, saved, title):
    path = saved(title + TABLE)
    for command in READERS:
        result = cli(command.format(path))
        assert (result.status, " was not checked: the header is" in result.err) == (0, True)


@pytest.mark.parametrize("title", ["325,123", "325,\n7,123", "Year,2026\n325,123"])
def test_the_warning_names_what_is_likeliest_to_be_an_id(cli, saved, title):
    result = cli("check -c id " + saved(title + "\n\nqty,id\n4,107\n"))
    assert (result.status, ": 123 was not checked" in result.err) == (0, True)


@pytest.mark.parametrize("title", TITLES)
def test_a_name_is_added_under_a_title(cli, title):
    Path("r").write_text(title + TABLE)
    assert cli("assign pin -o r") == (0, b"", "Gave 107 to pin\n")
    assert Path("r").read_text() == title + TABLE + "pin,107\n"


@pytest.mark.parametrize(("above", "line"), ROWS)
def test_any_other_line_that_looks_like_a_row_stops_the_run(cli, saved, above, line):
    path = saved(above + TABLE)
    for command in READERS:
        result = cli(command.format(path))
        assert (result.status, result.out, f"{path}:{line}: " in result.err) == (2, "", True)
        assert "put a blank row between it and the header" in result.err
    path = saved(above + "\n" + TABLE)
    for command in READERS:
        assert cli(command.format(path)).status == 0


def test_a_number_that_fails_beside_a_valid_row_is_told_of_that_row(cli, saved):
    result = cli("check -c id " + saved("Serial,7151319\nnut,107\n" + TABLE))
    assert result.status == 2
    assert ":1: 7151319 fails above the header, where line 2 looks like a row" in result.err


def test_a_blank_line_inside_a_cell_is_no_blank_row(cli):
    result = cli("check -c id", stdin='axle,123,\nbolt,091,"a\n\nb"\nname,id,notes\nnut,107,\n')
    assert (result.status, ":1: 123 fails" in result.err) == (2, True)


@pytest.mark.parametrize("order", ["", "-r", "-t, -k2"])
def test_a_sorted_table_with_a_title_never_passes_a_bad_id(order):
    Path("t").write_text("Stock count\n\nname,id\naxle,123\nbolt,091\nwasher,250\n")
    result = bash(f"LC_ALL=C sort {order} t | checkdigit3 check -c id")
    assert (result.returncode, "fails above the header" in result.stderr) == (2, True)


@pytest.mark.parametrize("title", ["Room,107\n\n", "# room,107\n"])
@pytest.mark.parametrize("command", ["assign -c name r", "assign pin --known r"])
def test_a_codeword_in_a_title_stops_assign_only_among_the_ids(cli, title, command):
    Path("r").write_text(title + "name,id\npin,\n")
    result = cli(command)
    assert (result.status, result.out, "put it in one cell" in result.err) == (2, "", True)
    for table in ("id,name\n,pin\n", "name;id\npin;\n"):
        Path("r").write_text(title + table)
        result = cli(command)
        assert (result.status, "219" in result.out) == (0, True)


def test_a_codeword_outside_the_numbered_column_of_ids_stops_nothing(cli):
    Path("r").write_text("# room,107\nname,shelf,id\npin,A,\n")
    assert cli("assign -c 1 --into 3 r").out.endswith("pin,A,219\n")


def test_a_title_is_not_let_into_a_new_column_of_ids(cli):
    Path("r").write_text("Room,107\n\nname\npin\n")
    result = cli("assign -c name r")
    assert (result.status, result.out, "put it in one cell" in result.err) == (2, "", True)


TWO = "name,id\nbolt,107\nnut,219\n"
MENTIONS = [
    *(
        (f"Retired: {text}", "458")
        for text in ("320", "No.320", "ID320", "id_320", "320a", "Nr.３２０")
    ),
    *((f"Order {text}", "320") for text in ("3205", "1320", "1.320", "A13205")),
    ("Retired: 320 458", "536"),
    ("Retired: 320/458", "536"),
]


@pytest.mark.parametrize(("title", "next_id"), MENTIONS)
def test_a_codeword_in_a_title_or_header_is_kept_back(cli, title, next_id):
    for table in (f"{title}\n{TWO}", TWO.replace("id", f"id,{title}")):
        Path("r").write_text(table)
        assert cli("assign --count 1 --known r --fail-on-warning").out == f"{next_id}\n"
        assert cli("assign pin -o r --fail-on-warning").err == f"Gave {next_id} to pin\n"


def test_a_register_that_has_only_retired_ids_is_not_replaced(cli):
    Path("r").write_text("Retired: No.107\nname,id\n")
    result = cli("assign --count 1 -o r")
    assert (result.status, "107, on line 1, may be an ID" in result.err) == (2, True)


def test_a_number_inside_a_word_stops_no_run(cli):
    save(new=[["name"], ["Airbus A320"]], notes=[["Ask about the A107"]])
    Path("r").write_text("Airbus A320\n")
    assert cli("assign -c name book.xlsx -o r").status == 0
    assert Path("r").read_text() == "name,id\nAirbus A320,107\n"


def test_a_line_below_the_table_is_an_item_and_no_title(cli):
    Path("r").write_text(TWO + "Retired: 320\n")
    assert cli("assign pin -o r").err == "Gave 320 to pin\n"


@pytest.mark.parametrize(("title", "next_id"), MENTIONS)
@pytest.mark.parametrize("options", ["-c name", "-c name --skip-lines 1", "-c 1 --skip-lines 1"])
def test_a_codeword_in_the_title_of_a_workbook_is_kept_back(cli, title, next_id, options):
    save(one=[[title], ["name", "id"], ["bolt", 107], ["nut", 219], ["pin"]])
    result = cli(f"assign {options} book.xlsx --fail-on-warning")
    assert result[:2] == (0, f"{TWO}pin,{next_id}\n".encode())
    assert ("note: the output lacks the title" in result.err) == title.startswith("Retired")
    assert cli("assign --count 1 --known book.xlsx").out == f"{next_id}\n"


@pytest.mark.parametrize("inputs", ["book.xlsx", "first second"])
def test_a_title_that_is_not_written_gets_a_note(cli, inputs):
    save(one=[["Retired: 219 320"], ["name"], ["bolt"], ["nut"]])
    Path("first").write_text("name\nbolt\n")
    Path("second").write_text("Retired: 219 320\nname\nnut\n")
    command = f"assign -c name {inputs} -o r --fail-on-warning"
    result = cli(command)
    assert (result.status, "note: r lacks the title that reserved 219 320" in result.err) == (
        0,
        True,
    )
    Path("r").write_text(result.err.split("`")[1] + "\n" + Path("r").read_text())
    assert cli(command) == (0, b"", "")
    assert Path("r").read_text() == "Retired: 219 320\nname,id\nbolt,107\nnut,458\n"
    assert cli("assign pin -o r").status == 0
    assert Path("r").read_text().count("219") == Path("r").read_text().count("320") == 1


@pytest.mark.parametrize(
    ("rows", "options"),
    [
        ([["Retired: 219"], ["name", "id"], ["bolt"]], "-c name"),
        ([["Retired: 219"], ["name", "id"], ["bolt"]], "-c 1 --skip-lines 1"),
        ([["Retired: 219"], ["name", "id"], ["bolt"]], "-c 1 --skip-lines 1 --header"),
        ([["# retired 219"], ["bolt", 107]], "-c 1 --into 2 --no-header"),
    ],
)
def test_the_note_for_stdout_serves_every_later_run(cli, rows, options):
    save(one=rows)
    result = cli(f"assign {options} book.xlsx --fail-on-warning")
    assert (result.status, "219" in result.out) == (0, False)
    register = result.err.split("`")[1] + "\n" + result.out
    Path("r").write_text(register)
    save(one=[*rows, ["nut"]])
    assert cli(f"assign {options} book.xlsx -o r") == (0, b"", "Gave 320 to nut\n")
    assert Path("r").read_text() == register + "nut,320\n"


@pytest.mark.parametrize(("top", "encoding"), [("", "utf-16"), ("sep=;\n", "cp1252")])
def test_the_title_is_kept_however_it_was_saved(cli, top, encoding):
    Path("r").write_text(
        f"{top}Zoë retired 219 458\n\nname;id\nbolt;107\n", encoding, newline="\r\n"
    )
    save(one=[["Retired: 219 320"], ["name"], ["bolt"], ["nut"]])
    result = cli("assign -c name book.xlsx -o r")
    assert (result.status, "put the line `Retired: 320`" in result.err) == (0, True)
    assert Path("r").read_bytes().decode() == "Zoë retired 219 458\n\nname,id\nbolt,107\nnut,536\n"


@pytest.mark.parametrize("end", ["\r\n", "\r"])
@pytest.mark.parametrize("top", ["sep=;\nRetired: 219\n", "Retired: 219\nsep=;\n"])
def test_a_kept_title_goes_below_the_sep_line_and_ends_as_the_rows_do(cli, top, end):
    rows = "name;x;id\nbolt;a;107\nnut;b;320\n"
    Path("first").write_text("sep=;\nname;x\nbolt;a\n", newline=end)
    Path("second").write_text("Retired: 219\nname;x\nnut;b\n", newline=end)
    Path("r").write_text(top + rows, newline=end)
    for _ in range(2):
        assert cli("assign -c name first second -o r") == (0, b"", "")
        assert Path("r").read_bytes() == f"sep=;\nRetired: 219\n{rows}".replace("\n", end).encode()


def test_a_title_that_the_workbook_lacks_still_stops_the_run(cli):
    Path("r").write_text("Retired: 219\n" + TABLE)
    save(one=[["name"], ["bolt"]])
    result = cli("assign -c name book.xlsx -o r")
    assert (result.status, "it keeps 219 from being given out" in result.err) == (2, True)


def test_an_item_is_retired_by_deleting_its_row_and_adding_the_line_to_both(cli, saved):
    command = "assign -o r -c name " + saved("Retired: 219\nname\nbolt\npin\n")
    Path("r").write_text(TWO)
    assert "'nut' would lose its ID" in cli(command).err
    Path("r").write_text("Retired: 219\n" + TWO.replace("nut,219\n", ""))
    assert cli(command) == (0, b"", "Gave 320 to pin\n")
    assert Path("r").read_text() == "Retired: 219\nname,id\nbolt,107\npin,320\n"


def test_a_title_that_is_written_anyway_is_not_doubled(cli):
    Path("first").write_text("Stock\nname\nbolt\n")
    Path("second").write_text("Retired: 219\nname\nnut\n")
    Path("r").write_text(register := "Retired: 219\nStock\nname,id\nbolt,107\nnut,320\n")
    assert cli("assign -c name first second -o r") == (0, b"", "")
    assert Path("r").read_text() == register


def test_a_codeword_in_a_cell_of_a_skipped_row_of_a_workbook_stops_nothing(cli):
    save(one=[["Room", 107], ["name"], ["pin"]])
    assert cli("assign -c 1 --skip-lines 1 book.xlsx")[:2] == (0, b"name,id\npin,219\n")


def test_a_range_in_a_title_reserves_only_its_ends(cli):
    Path("r").write_text("Retired: 107-320\nname,id\n")
    given = cli("assign -o r", *map(str, range(1000, 1079))).err
    assert [f"Gave {word} " in given for word in ("107", "219", "320")] == [False, True, False]
