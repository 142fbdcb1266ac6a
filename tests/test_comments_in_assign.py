"""Lines that start as comments do, in a table with no header that `assign` reads."""

from pathlib import Path

import pytest

ASSIGN = "assign -c 1 --into 2 --no-header --fail-on-warning"


@pytest.mark.parametrize("delimiter", ",;|\t")
@pytest.mark.parametrize("first", ["#A4 paper", "# stock list", "// tag"])
def test_a_line_with_an_id_is_a_row_though_those_below_have_none(quick_cli, first, delimiter):
    top = f"{first},107\n#B5 paper,219\nbolt".replace(",", delimiter)
    Path("r").write_text(f"{top}\n")
    assert quick_cli(f"{ASSIGN} r -o r") == (0, b"", "Gave 320 to bolt\n")
    assert Path("r").read_text() == f"{top}{delimiter}320\n"


def test_a_bad_id_in_such_a_line_stops_the_run(quick_cli, saved):
    result = quick_cli(f"{ASSIGN} " + saved("#A4 paper,123\nbolt\n"))
    assert (result.status, result.out, ":1: 123: bad checksum" in result.err) == (1, "", True)
