"""Lines that start as comments do, in a table with no header that `assign` reads."""

import re
from pathlib import Path

import pytest

from tests.support.paths import ROOT
from tests.support.processes import bash

ASSIGN = "assign -c 1 --into 2 --no-header --fail-on-warning"


@pytest.mark.parametrize("delimiter", ",;|\t")
@pytest.mark.parametrize("first", ["#A4 paper", "# stock list", "// tag"])
def test_a_line_with_an_id_is_a_row_though_those_below_have_none(cli, first, delimiter):
    top = f"{first},107\n#B5 paper,219\nbolt".replace(",", delimiter)
    Path("r").write_text(f"{top}\n")
    assert cli(f"{ASSIGN} r -o r") == (0, b"", "Gave 320 to bolt\n")
    assert Path("r").read_text() == f"{top}{delimiter}320\n"


def test_a_bad_id_in_a_row_named_like_a_comment_stops_assign(cli, saved):
    result = cli(f"{ASSIGN} " + saved("#A4 paper,123\nbolt\n"))
    assert (result.status, result.out, ":1: 123: bad checksum" in result.err) == (1, "", True)


def test_each_comment_that_keeps_no_id_back_gets_a_note(cli, saved):
    path = saved("#A4 paper\n# retired 107\n\n# room 123\nbolt\n")
    result = cli(f"{ASSIGN} {path}")
    assert (result.status, result.out.endswith("bolt,219\n")) == (0, True)
    noted = [line.split(": ")[2] for line in result.err.splitlines() if "gets no ID" in line]
    assert noted == [f"{path}:1", f"{path}:4"]


def test_an_item_that_is_moved_as_advised_gets_its_id(cli):
    Path("r").write_text("#A4 paper\nbolt\n")
    assert "move it below the first row" in cli(f"{ASSIGN} r -o r").err
    Path("r").write_text("".join(reversed(Path("r").read_text().splitlines(keepends=True))))
    assert cli(f"{ASSIGN} r -o r") == (0, b"", "Gave 219 to #A4 paper\n")
    assert Path("r").read_text() == "bolt,107\n#A4 paper,219\n"


def test_a_comment_above_a_header_gets_no_note(cli):
    result = cli("assign -c 1", stdin="# stock list\nname,shelf\nbolt,A\n")
    assert result == (0, b"# stock list\nname,shelf,id\nbolt,A,107\n", "")


LEFT_BY_0_5_0 = "# stock list,107\nbolt,219\nnut,320\n"


@pytest.mark.parametrize("options", ["--into 2", "--into 2 --delimiter ,", ""])
@pytest.mark.parametrize("is_piped", [False, True])
def test_a_comment_that_the_output_has_as_an_item_stays_one(cli, saved, options, is_piped):
    Path("r").write_text(LEFT_BY_0_5_0)
    path = saved("# stock list\nbolt\nnut\npin\n")
    command = f"assign -c 1 --no-header {options} {'-' if is_piped else path} -o r"
    for gave in (1, 0):
        result = cli(command, stdin=Path(path).read_bytes())
        assert (result.status, result.err.count("Gave"), "note" in result.err) == (0, gave, False)
        assert Path("r").read_text() == LEFT_BY_0_5_0 + "pin,458\n"
    assert not Path("r.bak").exists()


def test_a_new_comment_above_one_that_is_an_item_stays_a_comment(cli):
    Path("r").write_text(LEFT_BY_0_5_0)
    Path("t").write_text("# in May\n# stock list\nbolt\nnut\n")
    result = cli(f"{ASSIGN} t -o r")
    assert (result.status, result.err.count("\n"), "note: t:1: " in result.err) == (0, 1, True)
    assert Path("r").read_text() == "# in May\n" + LEFT_BY_0_5_0


def test_a_comment_that_is_an_item_still_retires_an_id(cli):
    Path("r").write_text("# retired 320,107\nbolt,219\n")
    Path("t").write_text("# retired 320\nbolt\nnut\n")
    assert cli(f"{ASSIGN} t -o r") == (0, b"", "Gave 458 to nut\n")


@pytest.mark.parametrize("options", ["", "--into 3"])
def test_a_comment_that_is_an_item_may_have_more_cells_than_the_rows(cli, options):
    Path("r").write_text(stored := "# stock, May,107\nbolt,,219\n")
    Path("t").write_text("# stock, May\nbolt\nnut\n")
    assert cli(f"assign -c 1 --no-header {options} t -o r").status == 0
    assert Path("r").read_text() == stored + "nut,,320\n"


@pytest.mark.parametrize(
    ("stored", "options", "added"),
    [
        ("#parts,id\nbolt;M6,107\n", "--header", "nut,219\n"),
        ("#tag,107\nbolt;M6,219\n", "--no-header --into 2", "nut,320\n"),
        ("# spare parts,\nbolt,107\n", "--header --into 2", "nut,219\n"),
    ],
)
def test_a_register_that_starts_like_a_comment_is_read_as_it_was_written(
    cli, stored, options, added
):
    result = cli(f"assign -c 1 {options}", stdin=stored + "nut\n")
    assert result == (0, (stored + added).encode(), "")


@pytest.mark.parametrize("mark", ["#", "//"])
@pytest.mark.parametrize("rows", ["bolt\nnut\n", "bolt,107\nnut,\n"])
def test_a_retiring_comment_that_reads_as_a_row_keeps_its_ids_back(cli, saved, mark, rows):
    path = saved(f"{mark} Retired: 219, 320, 458\n{rows}")
    result = cli(f"{ASSIGN} {path} -o r")
    assert (result.status, "to nut" in result.err) == (0, True)
    assert [Path("r").read_text().count(word) for word in ("219", "320", "458")] == [1, 1, 1]


@pytest.mark.parametrize("mark", ["#", "//"])
def test_a_retiring_comment_that_reads_as_a_row_of_known_keeps_its_ids_back(cli, saved, mark):
    path = saved(f"{mark} Retired: 219, 320\nbolt,107\nnut,\n")
    assert cli(f"{ASSIGN} {path}").out.endswith("nut,458\n")
    assert cli(f"assign --count 1 --known {path} --known-column 2") == (0, b"458\n", "")


def test_a_quantity_of_an_item_named_like_a_comment_retires_nothing(cli):
    result = cli(ASSIGN, stdin="#bolt,107,219\nnut,,4\n")
    assert result == (0, b"#bolt,107,219\nnut,219,4\n", "")


UNDER_TWO_COMMENTS = [
    "# parts,id\n# Do not edit by hand,107\nname,219\nbolt,320\n",
    "# parts,id\n# name;shelf,107\npin;C,458\nnut;B,320\nbolt;A,219\n",
    "# parts; in May,id\n# a;b,107\n# name;shelf,219\nbolt;A,320\n",
]


@pytest.mark.parametrize("options", ["--header", "--header --into id", ""])
@pytest.mark.parametrize("stored", UNDER_TWO_COMMENTS)
def test_a_register_that_0_5_0_wrote_under_two_comments_is_unchanged(cli, stored, options):
    Path("r").write_text(stored)
    result = cli(f"assign -c 1 {options} r -o r")
    assert (result.status, "Gave" in result.err, Path("r").read_text()) == (0, False, stored)


def test_a_comment_that_ends_in_id_above_no_id_heads_no_register(cli):
    top = "# name,id\n# in May\nname,id\n"
    assert cli("assign -c 1", stdin=f"{top}nut,\n") == (0, f"{top}nut,107\n".encode(), "")


def test_no_header_holds_for_a_comment_that_ends_in_id(cli):
    result = cli("assign -c 1 --no-header", stdin="# parts,id\nbolt,250\n")
    assert (result.status, result.out) == (0, "# parts,id\nbolt,250,107\n")


@pytest.mark.parametrize("is_first", [False, True])
@pytest.mark.parametrize("stored", UNDER_TWO_COMMENTS[:2])
def test_the_step_of_the_changelog_adds_to_such_a_register(stored, is_first):
    step = re.search(r"checkdigit3 assign -c '# parts' .*", (ROOT / "CHANGELOG.md").read_text())[0]
    header, rows = stored.split("\n", 1)
    rows = "# new,{}\nhook,{}\n" + rows if is_first else rows + "# new,{}\nhook,{}\n"
    Path("items.csv").write_text(f"{header}\n{rows.format('', '')}")
    free = [word for word in ("458", "536", "675") if word not in stored]
    for gave in (2, 0):
        result = bash(step)
        assert (result.returncode, result.stderr.count("Gave")) == (0, gave)
        assert Path("items.csv").read_text() == f"{header}\n{rows.format(*free)}"
