"""Which rows --skip-empty skips."""

import pytest

from tests.support.reports import lines_and_reasons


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


def test_skip_empty_needs_no_category_and_may_leave_nothing(cli):
    command, table = "check -c id --by x --category a=luhn --skip-empty", "id,x,n\n,,3\n"
    result = cli(command, stdin=table)
    assert (result.status, "no IDs in <stdin>" in result.err) == (2, True)
    assert cli(f"{command} --allow-empty -q", stdin=table) == (0, b"", "")
    assert "no IDs in <args>" in cli("check --skip-empty", "").err
