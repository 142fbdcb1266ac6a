"""Columns that are aligned with spaces or tabs."""

from pathlib import Path

import pytest

from tests.support.processes import bash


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
