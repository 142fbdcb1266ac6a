"""The note for a title that fails as a row of a table that is read by a column's number."""

from pathlib import Path

import pytest

from tests.support.workbooks import in_form

NOTE = "name the column, or pass over them with --skip-lines, which acts on every file of a run\n"
PLATE = "Instrument,Plate reader\nDate,2026-05-01\nWells,96\n\n"
TITLED = [
    ("Stock May\n\n", "bolt,107\nnut,219\n", 2),
    ("Stock May,\n,\n", "bolt,107\nnut,219\n", 2),
    ("Room 123\nDate,2026-05-01\n\n", "bolt,107,4\nnut,219,5\n", 2),
    ("# exported 1 May\nStock May\n\n\n", "bolt,107\nnut,219\n", 2),
    ("Stock May\n\n", "bolt,12\nnut,219\n", 2),
    ("Stock May\n\n", "bolt,123\nnut,219\n", 2),
    ("Stock May\n\n", "washer\nnut,219\n", 2),
    ("2026-05-01\n\n", "107,bolt\n219,nut\n", 1),
    ("Instrument,Plate reader\nDate,2026-05-01\n\n", "bolt,107\nnut,219\n", 2),
    (PLATE, "name,id\nbolt,107\n", 2),
    (PLATE, "name,id\nbolt,12\nnut,219\n", 2),
    ("Exported by,Ann\n", "name,id\nbolt,091\n", 2),
    (PLATE, "id,name\n107,bolt\n", 1),
    ("Stock\nDate,2026-05-01\n", "name,id,qty\nbolt,107,4\n", 2),
]
SPOILING = [
    ("Stock May\n\n", "107,bolt\n219,nut\n", 1),
    ("Stock May\n", "123,bolt\n219,nut\n", 1),
    ("Stock May\n", "bolt,107\nnut,219\n", 2),
    ("Stock: May| June\n", "bolt,107\nnut,219\n", 2),
    ("# 2026-05-01\n", "107,bolt\n", 1),
]


@pytest.mark.parametrize(
    ("title", "table", "column", "form"),
    [(*case, form) for case in TITLED for form in (",", ";", "xlsx")]
    + [(*case, form) for case in SPOILING for form in ",;\t"],
)
def test_skipping_a_title_as_advised_gives_the_clean_result(quick_cli, title, table, column, form):
    def saved(text):
        return in_form(form, text) if form == "xlsx" else in_form("csv", text.replace(",", form))

    lines = title.count("\n")
    for command in ("check --all --format csv", "recover", "diagnose --format json"):
        clean = quick_cli(f"{command} -c {column} " + saved("\n" * lines + table))
        command += f" -c {column} {saved(title + table)}"
        result = quick_cli(command)
        assert (result.status, result.err.count(NOTE)) == (1, 1)
        result = quick_cli(f"{command} --skip-lines {lines}")
        # The blank lines that give the clean table the same line numbers get blank answers.
        assert (result[::2], result.out.lstrip()) == (clean[::2], clean.out.lstrip())


def test_naming_the_column_as_advised_passes_over_a_title(quick_cli, saved):
    path = saved("Exported by,Ann\nname,id\nbolt,091\n")
    assert NOTE in quick_cli(f"check -c 2 {path}").err
    assert quick_cli(f"check -q -c id {path} --fail-on-warning") == (0, b"", "")


@pytest.mark.parametrize(
    ("command", "table", "written"),
    [
        ("encode -c 1 --no-header", "47,bolt\n", "47,bolt,471\n"),
        ("assign -c 2 --into 1 --no-header", ",bolt\n107,nut\n", "219,bolt\n107,nut\n"),
        ("assign -c 1 --into 2 --no-header", "bolt,\n", "bolt,107\n"),
    ],
)
def test_the_advice_serves_a_table_that_is_written_back(cli, command, table, written):
    title = "Stock,May\n\n"
    assert NOTE in cli(command, stdin=title + table).err
    result = cli(f"{command} --skip-lines 1", stdin=title + table)
    assert result == (0, (title + written).encode(), "")


@pytest.mark.parametrize(
    ("table", "command", "has_note"),
    [
        ("name,id\nbolt,91\nnut,1077\n\nsite,code\nyard,132\n", "check -c 2", True),
        ("bolt,\nnut,219\n", "check -c 2", True),
        ("bolt,O91\n", "check -c 2", True),
        ("Stock,May\n107,a\n", "check -c 1 --by 2 --category a=dunning --no-header", True),
        ("107,b\n107,a\n", "check -c 1 --by 2 --category a=dunning", False),
        ("bolt,123\npin,12\naxle,1234.0\nnut,219\n", "check -c 2", False),
        ("nut,219\nTotal\n", "check -c 2", False),
        ("Stock May\n\nbolt,123\n", "check -c 2 --skip-empty", False),
        ("name,id\nStock May\nnut,219\n", "check -c id", False),
        ("bolt,1??\n", "recover -c 2", False),
    ],
)
def test_the_note_follows_from_the_verdicts(quick_cli, saved, table, command, has_note):
    result = quick_cli(f"{command} {saved(table)} --fail-on-warning")
    assert (result.status, result.err.count(NOTE)) == (1, has_note)
    assert result.err.count("--skip-lines") == has_note


@pytest.mark.parametrize(("rest", "notes"), [("Total\na,107\n", 1), ("a,107\nTotal\n", 0)])
def test_the_first_valid_value_may_be_far_down(cli, rest, notes):
    result = cli("check -c 2 --only valid", stdin="bolt,123\n" * 200_000 + rest)
    assert (result.status, result.out, result.err.count(NOTE)) == (1, "a,107\n", notes)


def test_no_later_block_brings_the_note_once_a_value_is_valid(cli):
    result = cli("check -c 2 --only valid", stdin="a,107\n" + "bolt,n/a\n" * 200_000)
    assert (result.status, result.out, NOTE in result.err) == (1, "a,107\n", False)


def test_each_file_gets_its_own_note_unless_quiet(cli):
    Path("a").write_text("nut,219\n")
    Path("b").write_text("Stock\nMay\n\nbolt,107\n")
    notes = [line for line in cli("check -c 2 a b a").err.splitlines() if "note" in line]
    assert [line.split(": ")[2] for line in notes] == ["b"]
    assert cli("check -q -c 2 a b") == (1, b"", "")
