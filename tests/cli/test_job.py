"""What a run says of its input as a whole: no IDs, an unreadable file, a title taken for a row."""

import gzip
from pathlib import Path

import pytest

from tests.support.workbooks import in_form, save

NOTE = "name the column, or skip them with --skip-lines, which acts on every file of a run\n"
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
def test_skipping_a_title_as_advised_gives_the_clean_result(cli, title, table, column, form):
    def saved(text):
        return in_form(form, text) if form == "xlsx" else in_form("csv", text.replace(",", form))

    lines = title.count("\n")
    for command in ("check --all --format csv", "recover", "diagnose --format json"):
        clean = cli(f"{command} -c {column} " + saved("\n" * lines + table))
        command += f" -c {column} {saved(title + table)}"
        result = cli(command)
        assert (result.status, result.err.count(NOTE)) == (1, 1)
        result = cli(f"{command} --skip-lines {lines}")
        # The blank lines that give the clean table the same line numbers get blank answers.
        assert (result[::2], result.out.lstrip()) == (clean[::2], clean.out.lstrip())


def test_naming_the_column_as_advised_passes_over_a_title(cli, saved):
    path = saved("Exported by,Ann\nname,id\nbolt,091\n")
    assert NOTE in cli(f"check -c 2 {path}").err
    assert cli(f"check -q -c id {path} --fail-on-warning") == (0, b"", "")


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
def test_the_note_follows_from_the_verdicts(cli, saved, table, command, has_note):
    result = cli(f"{command} {saved(table)} --fail-on-warning")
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


@pytest.mark.parametrize(
    ("options", "warning"),
    [
        ("", "read sheet 'one', not 'two'"),
        ("--sheet one --relabel 0923456781", "no longer detects every"),
        ("--sheet one --by kind --category a=dunning --category b=dunning", "share 100 words"),
    ],
)
def test_quiet_prints_the_warnings_and_nothing_else(cli, options, warning):
    save(one=[["id", "kind"], ["000", "a"]], two=[["id"], [123]])
    warned, summary = cli(f"check -c id book.xlsx {options}").err.splitlines(keepends=True)
    assert (warning in warned, summary) == (True, "1 ID checked: 1 valid, 0 invalid\n")
    assert cli(f"check -q -c id book.xlsx {options}") == (0, b"", warned)


def test_fail_on_warning_passes_a_clean_table(cli):
    assert cli("check -q -c id -c id --fail-on-warning", stdin="id,x\n132,a\n") == (0, b"", "")


@pytest.mark.parametrize(
    ("text", "options"),
    [("", ""), ("\ufeff\n \n", ""), ("", "-c id"), ("id,x\n", "-c id"), ("id\n", "-c 1")],
)
def test_no_ids(check, text, options):
    result = check(text, options)
    assert (result.status, "no IDs" in result.err) == (2, True)
    assert check(text, f"{options} --allow-empty")[::2] == (0, "")


def test_unreadable_files_do_not_stop_the_rest(cli):
    Path("folder").mkdir()
    Path("binary").write_bytes(bytes(range(256)) * 4)
    Path("old.xls").write_bytes(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(500))
    Path("a.gz").write_bytes(gzip.compress(b"132\n"))
    Path("good").write_text("123\n")
    result = cli("check -f missing -f folder -f binary -f old.xls -f a.gz -f good")
    assert result.status == 2
    assert result.out.startswith("good:1: 123:")
    causes = [
        "missing: No such",
        "folder: Is a directory",
        "binary file",
        "is a workbook",
        "gzip",
        "1 ID",
    ]
    assert all(cause in line for cause, line in zip(causes, result.err.splitlines(), strict=True))
