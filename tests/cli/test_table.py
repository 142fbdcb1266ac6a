"""The command `table`."""

import json
import re
import subprocess
from pathlib import Path

import pytest

from tests.support.batches import HOSTILE
from tests.support.paper import DUNNING, TABLES, WORDS

JUNK = ["", "91", "0132", "1320", " 132", "132132"]
ROWS = {
    "text": r"(?m)^.* (\d) \|((?: +\d){10})$",
    "markdown": r"\| \*\*(\d)\*\* (.*)",
    "csv": r"(?m)^(\d),(.*)",
    "latex": r"(?m)^(\d) &(.*)",
    "html": r'scope="row">(\d)(.*)',
}


def grid(text, format):
    rows = re.findall(ROWS[format], text)
    assert [label for label, _ in rows] == list("0123456789")
    return [re.sub(r"\D", "", cells) for _, cells in rows]


@pytest.mark.parametrize("name", TABLES)
@pytest.mark.parametrize("format", ROWS)
def test_the_published_tables(cli, name, format):
    text = cli(f"table --code {name} --position middle --format {format}").out
    assert grid(text, format) == TABLES[name]


def test_the_default_grid_appends_as_encode_does(cli):
    text = cli("table").out
    assert "".join(grid(text, "text")) == "".join(word[2] for word in DUNNING)
    assert all(part in text for part in ("dunning", "the ID is 471", "--position middle"))
    assert cli("table --format csv").out.startswith(",0,1,2,3,4,5,6,7,8,9\n0,")


def test_lists_of_words(cli):
    assert cli("table --format list").out.split() == DUNNING
    assert json.loads(cli("table --format json").out) == {
        "format": 1,
        "name": "dunning",
        "codewords": DUNNING,
    }
    page = cli("table --format html").out
    assert re.findall(r"<li>(\d+)", page) == DUNNING
    assert not re.search(r"src=|href=|url\(|<script", page)


def test_regex(cli):
    pattern = cli("table --format regex").out.strip()
    assert [word for word in WORDS + JUNK if re.search(pattern, word)] == DUNNING
    found = subprocess.check_output(
        ["grep", "-E", pattern], input="\n".join(WORDS + JUNK), text=True
    )
    assert found.split() == DUNNING


@pytest.mark.parametrize(
    ("command", "expected"),
    [
        ("table", r"[/][red]\x1b[2J<script>_&"),
        ("audit", r"[/][red]\x1b[2J<script>_&"),
        ("diagnose 133 x --format json", r"[/][red]\u001b[2J<script>_&"),
        ("check 123", r"[/][red]\x1b[2J<script>_&"),
        ("table --format html", r"[/][red]\x1b[2J&lt;script&gt;_&amp;"),
        ("table --format markdown", r"\[/\]\[red\]\\x1b\[2J&lt;script&gt;\_&amp;"),
        (
            "table --format latex",
            r"[/][red]\textbackslash{}x1b[2J\textless{}script\textgreater{}\_\&",
        ),
    ],
)
def test_a_codes_name_is_shown_as_text(cli, command, expected):
    Path("c").write_text(json.dumps({"format": 1, "name": HOSTILE + "_&", "codewords": DUNNING}))
    assert expected in cli(f"{command} --code c").out
