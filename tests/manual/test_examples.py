"""The manual's examples run, and print what it says they do."""

import re
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree

import pytest

from checkdigit3.cli.completion.outline import outline
from tests.generated import PICTURE_WIDTH, PICTURED, reference, write_log
from tests.support.paths import ROOT
from tests.support.processes import bash_transcript

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


GUIDE = [
    ROOT / f"docs/guide/{name}.md"
    for name in ("start", "assign", "check", "fix", "export", "codes")
]


@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if "```console" in page.read_text()],
    ids=lambda page: str(page.relative_to(ROOT)),
)
def test_transcripts(page):
    follow(page)


def test_no_page_of_the_guide_uses_a_file_that_an_earlier_one_has_left():
    def files(page):
        return set(re.findall(r"(?m)^\$ .*(?:>|-o) ([\w.]+)", page.read_text()))

    used = Counter(name for page in GUIDE for name in files(page))
    assert (len(used) > 10, max(used.values())) == (True, 1), used


def test_the_guide_shows_the_rows_as_a_terminal_does(terminal):
    page = (ROOT / "docs/guide/fix.md").read_text()
    *making, listing = re.findall(r"(?m)^\$ (.*(?:-o tools.csv.*|> week1.csv|> rows.txt))$", page)
    bash_transcript("; ".join(making))
    shown = terminal(listing.removesuffix("> rows.txt"), NO_COLOR="1")[1]
    assert shown.startswith(re.search(r"(?s)```text\n(.*?)```", page)[1])


def follow(page):
    blocks = "".join(re.findall(r"(?s)```console\n(.*?)```", page.read_text()))
    for step in re.split(r"(?m)^\$ ", blocks)[1:]:
        command, _, expected = step.partition("\n")
        # In a pipeline, the status is that of the last command, so note the others too.
        result = bash_transcript(f"{command}\necho ${{PIPESTATUS[@]}}")
        *lines, statuses = result.stdout.splitlines(keepends=True)
        assert "".join(lines) == expected, command
        assert ("2" in statuses.split()) == bool(
            re.search("checkdigit3: (?!warning|note)", expected)
        ), command


@pytest.mark.parametrize("example", [line for command in outline() for line in command.examples])
def test_examples_in_the_help(request, example):
    if " generate " in example:
        request.getfixturevalue("solver")
    Path("ids.txt").write_text("132\n")
    Path("stock.csv").write_text("bin,id,kind\n47,132,bolt\n")
    Path("items.csv").write_text("item\nbolt\n")
    result = bash_transcript(example)
    is_bad = example.endswith(" 123")
    assert (result.returncode, " 1 invalid" in result.stdout) == (is_bad, is_bad), result.stdout
    assert "checkdigit3:" not in result.stdout


def test_the_readme_shows_a_table_and_writes_one_to_print():
    result = bash_transcript(re.search(r"(?s)## Use.*?```sh\n(.*?)```", PAGES[0].read_text())[1])
    assert (result.returncode, "so the ID is 471" in result.stdout) == (0, True)
    assert "<table" in Path("table.html").read_text()


def test_each_line_with_a_hash_is_what_the_manual_says(executable):
    page = (ROOT / "docs/reference/input.md").read_text()
    cases = re.findall(r"(?m)^\| (`#.*?) \| (a row|a comment|the header) \|", page)
    assert len(cases) == 5
    for lines, kind in cases:
        for line in re.findall("`(.*?)`", lines):
            Path("t").write_text(f"{line}\nnut,219\n")
            result = executable("encode -c 2 t")
            is_row, is_header = "t:1: " in executable("check -c 2 t").out, ",codeword" in result.out
            assert (is_row, is_header) == (kind == "a row", kind == "the header"), line


def test_the_pre_commit_hook(need, monkeypatch, tmp_path):
    need("git")
    monkeypatch.setenv("PRE_COMMIT_HOME", str(tmp_path / "cache"))
    config = re.search(r"(?s)```yaml\n(.*?)```", (ROOT / "docs/guide/check.md").read_text())[1]
    Path(".pre-commit-config.yaml").write_text(config)
    Path("good.csv").write_text("item,id\nbolt,132\n")
    Path("bad.csv").write_text("item,id\nnut,123\n")
    result = bash_transcript(
        "git init -q && git add .pre-commit-config.yaml good.csv && pre-commit run"
    )
    assert (result.returncode, "Passed" in result.stdout) == (0, True), result.stdout
    result = bash_transcript("git add bad.csv && pre-commit run")
    assert (result.returncode, "bad.csv:2: 123: bad checksum" in result.stdout) == (1, True)


def test_the_hook_for_a_register_stops_a_merge_that_repeats_an_id(need, monkeypatch, tmp_path):
    need("git")
    monkeypatch.setenv("PRE_COMMIT_HOME", str(tmp_path / "cache"))
    config = re.search(r"(?s)```yaml\n(.*?)```", (ROOT / "docs/guide/assign.md").read_text())[1]
    Path(".pre-commit-config.yaml").write_text(config)
    result = bash_transcript("""set -e
        git init -q -b main; git config user.name test; git config user.email test@example.com
        pre-commit install
        checkdigit3 assign bolt nut -o items.csv
        git add .pre-commit-config.yaml items.csv; git commit -m start; git branch other
        checkdigit3 assign washer -o items.csv; git commit -am washer
        git switch other; checkdigit3 assign axle -o items.csv
        (head -n 1 items.csv; tail -n +2 items.csv | sort) > sorted; mv sorted items.csv
        git commit -am axle""")
    assert result.returncode == 0, result.stdout
    result = bash_transcript("git merge --no-edit main")
    assert (result.returncode, "washer: has the ID 320, as 'axle' does" in result.stdout) == (
        1,
        True,
    )
    result = bash_transcript("pre-commit run register")
    assert (result.returncode, "washer: has the ID 320" in result.stdout) == (1, True)
    mend = "sed -i s/axle,320/axle,/ items.csv && checkdigit3 assign axle -o items.csv"
    result = bash_transcript(f"{mend} && git commit -a --no-edit")
    assert (result.returncode, "Gave 458 to axle" in result.stdout) == (0, True), result.stdout


def test_the_command_reference_has_not_drifted():
    assert (ROOT / "docs/reference/commands.md").read_text() == reference(), (
        "run python -m tests.generated"
    )


def test_the_picture_shows_what_a_terminal_does(terminal):
    write_log()
    shown = terminal(PICTURED, PICTURE_WIDTH, NO_COLOR="1")[1]
    title, *texts = ElementTree.parse(ROOT / "docs/report.svg").iterfind(".//{*}text")
    assert title.text.split() == PICTURED.split()
    drawn = "".join(text.text for text in texts)
    assert "".join(drawn.split()) == "".join(shown.split()), "run python -m tests.generated"
