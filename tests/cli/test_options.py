"""The options that several commands share."""

import re
from pathlib import Path

import pytest


def test_choosing_a_code(executable):
    assert executable("check 123", CHECKDIGIT3_CODE="dunning-rcs").status == 0
    assert executable("check 123 --code dunning", CHECKDIGIT3_CODE="dunning-rcs").status == 1
    assert executable("encode 03 --relabel 1023456789") == (0, b"032\n", "")
    assert "phonetic" in executable("encode 47 --relabel 0213456789").err


@pytest.mark.parametrize(
    ("command", "path", "format"),
    [
        ("table", "t.html", "html"),
        ("table", "T.MD", "markdown"),
        ("table", "t.tex", "latex"),
        ("audit dunning", "t.json", "json"),
        ("check --all 132 --fail-on-warning", "t.csv", "csv"),
        ("diagnose 132 --fail-on-warning", "t.json", "json"),
        ("table", "t.pdf", "html"),
        ("table", "t.docx", "html"),
        ("table", "t.png", "html"),
        ("check --all 132", "t.json", "jsonl"),
        ("check --all 132", "t.html", "text"),
        ("diagnose 132 --fail-on-warning", "t.PDF", "text"),
        ("audit dunning", "t.htm", "text"),
        ("table", "t.txt", None),
        ("table", "html", None),
        ("table --format text", "t.html", None),
        ("check --only valid 132", "t.csv", None),
    ],
)
def test_an_output_that_is_named_like_another_format_gets_a_note(cli, command, path, format):
    result = cli(f"{command} -o {path}")
    assert re.findall(r"note: .*--format (\w+)", result.err) == ([format] if format else [])
    assert (result.status, Path(path).read_text()) == (0, cli(command).out)


@pytest.mark.parametrize(
    ("command", "takes"),
    [
        ("check -f", "--file takes the name of a file"),
        ("encode -c id", "--file takes the name of a file"),
        ("check 107 --known", "--known takes the name of a file"),
        ("assign bolt -o r --known", "--known takes the name of a file"),
        ("check 107 -o", "--output takes the name of a file"),
        ("generate --disjoint 2 --output-dir", "--output-dir takes the name of a folder"),
    ],
)
def test_an_empty_name_is_said_to_be_no_name(cli, command, takes):
    assert cli(command, "") == (2, b"", f"checkdigit3: {takes}, unlike ''\n")
    assert list(Path().iterdir()) == []


def test_the_way_to_a_pdf_of_the_table(cli):
    advice = "--format html, in a .html file, which a browser prints as a PDF\n"
    assert cli("table -o codes.pdf").err.endswith(advice)
    assert cli("table --format html -o codes.html") == (0, b"", "")
    result = cli("check 132 -o result.pdf")
    assert (result.status, "--format text" in result.err, "browser" in result.err) == (
        0,
        True,
        False,
    )
