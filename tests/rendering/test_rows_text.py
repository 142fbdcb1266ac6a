"""The text of `diagnose --rows`, on a terminal and in a pipe."""

import re
from pathlib import Path

import pytest
from rich.cells import cell_len

from tests.support.batches import HOSTILE
from tests.support.reports import DOUBT

CAVEAT = "Guesses rest on the IDs alone, not on other cells: confirm each at its source."
WEEK = 'Date,ID,Name,Qty\n2026-03-08,356,wing nuts,116\n2026-03-10,"",hex bolts,133\n'


@pytest.fixture
def shown(terminal):
    def run(arguments, columns=80):
        command = f"checkdigit3 diagnose --rows {arguments} 2>/dev/null"
        status, text = terminal(command, columns, NO_COLOR="1")
        assert status == 1
        return re.sub(r"\(>?\d+%\)", "(N%)", text).splitlines()

    Path("week.csv").write_text(WEEK)
    Path("items").write_text("name,id\nwing nuts,536\n")
    return run


def test_a_terminal_gets_each_file_s_headings_once_and_two_lines_for_a_row(shown):
    Path("b.csv").write_text("id,site\n" + "536,north\n" * 1000 + "53,south\n")
    assert shown("-c id week.csv b.csv --known items", 100) == [
        "week.csv: Date | Name | Qty",
        "  2  356  2026-03-08 | wing nuts | 116",
        "          two neighbours swapped: 536 wing nuts (N%)",
        '  3  ""   2026-03-10 | hex bolts | 133',
        "          no ID",
        "",
        "b.csv: site",
        "1002  53   south",
        "           a digit left out: 536 wing nuts (N%)",
        "",
        CAVEAT,
    ]


@pytest.mark.parametrize("columns", [40, 80, 120])
def test_a_long_cell_is_cut_and_marked_and_pushes_no_other_out(shown, columns):
    Path("week.csv").write_text(f"note,id,who\n{'名' * 100},356,nut\n")
    Path("items").write_text(f"name,id\n{'nut ' * 50},536\n")
    _, cells, guess, *_ = shown("-c id week.csv --known items", columns)
    assert (cells.endswith("名... | nut"), "..." in guess) == (True, True)
    assert guess.endswith("(N%)") == (columns > 40)
    assert max(cell_len(cells), cell_len(guess)) <= columns


def test_a_list_has_no_cells_so_a_row_takes_one_line(shown):
    assert shown("356 --known items")[:2] == [
        "<args>",
        "  1  356  two neighbours swapped: 536 wing nuts (N%)",
    ]


def test_a_pipe_gets_one_uncut_line_that_starts_as_in_check(cli):
    table = f'note,id\n"{"long " * 50}\nend",230\n{HOSTILE}, \n'
    first, second, *end = cli("diagnose --rows -c id", stdin=table).out.splitlines()
    assert first.startswith(f"<stdin>:2: 230: {'long ' * 50}\\nend => two neighbours swapped: 320 ")
    assert second == '<stdin>:4: "": ' + HOSTILE.replace("\x1b", "\\x1b") + " => no ID"
    assert end == ["", CAVEAT]


def test_markup_and_escapes_stay_text_on_a_terminal(shown):
    Path("week.csv").write_text(f"{HOSTILE},id\n{HOSTILE},[b]\x1b\n")
    title, cells, *_ = shown("-c id week.csv", 120)
    escaped = HOSTILE.replace("\x1b", "\\x1b")
    assert (title, cells) == (f"week.csv: {escaped}", f"  2  [b]\\x1b  {escaped}")


def test_the_text_opens_as_the_report_does(cli):
    Path("issued").write_text("107\n")
    arguments = ["--known", "issued", "107", "n/a", "n/a", "458", "536", "784"]
    report, rows = (cli(f"diagnose {flag}", *arguments).out for flag in ("", "--rows"))
    finding, _, register, _, first, *_ = rows.splitlines()
    assert (finding, first) == (report.splitlines()[0], "<args>:2: n/a: no ID")
    assert (register in report, "out of date" in register, CAVEAT in rows) == (True, True, False)


def test_the_report_points_to_the_rows_and_they_do_not_point_to_themselves(cli):
    rejects = [f"{number}2" for number in range(10, 99, 6)]
    report, rows = (cli(f"diagnose {flag}", *rejects).out.splitlines() for flag in ("", "--rows"))
    assert (DOUBT in rows[0], report[0]) == (True, f"{rows[0]} --rows shows those rows.")
    assert ["--rows lists" in line for line in report if line.startswith("--all")] == [True]


def test_valid_rows_get_no_text(cli):
    assert cli("diagnose --rows 107") == (0, b"", "1 ID checked: 1 valid, 0 invalid\n")


def test_other_ids_stand_apart_from_the_error_of_the_likeliest(cli):
    line = cli("diagnose --rows 102").out.splitlines()[0]
    assert line == "<args>:1: 102: one wrong digit: 107 (34%); others: 132 (22%), 602 (22%)"
