"""A column that is added to a Markdown table. markdown-it-py says what the result shows."""

import re
from pathlib import Path

import pytest
from markdown_it import MarkdownIt

TABLES = [
    "| item | bin |\n|------|-----|\n| bolt | 47 |\n",
    "| item | bin |\r\n| :--- | --: |\r\n| bolt | 47 |\r\n",
    "|item|bin|\n|-|-|\n|bolt|47|",
    "item | bin\n--- | ---\nbolt | 47\n",
    "| item | bin\n|--|--\n| bolt | 47 |\n",
    "| item | bin | \n--|--\n| bolt | 47\n",
    "Stock\n\n|    | item | bin |\n|--:|--|--|\n| 0 | bolt | 47 |  \n",
    "| item | bin | note |\n|--|--|--|\n| bolt | 47 |\n",
]


def shown(text):
    html = MarkdownIt().enable("table").render(text)
    return [re.findall("<t[hd].*?>(.*?)</t", row) for row in html.split("<tr>")[1:]]


@pytest.mark.parametrize("table", TABLES)
@pytest.mark.parametrize(
    ("command", "added"), [("encode -c bin", "codeword 471"), ("assign -c item", "id 107")]
)
def test_the_table_gains_one_column(quick_cli, table, command, added):
    Path("t").write_text(table, newline="")
    result = quick_cli(f"{command} t -o new --fail-on-warning")
    expected = [[*row, cell] for row, cell in zip(shown(table), added.split(), strict=True)]
    assert (result.status, shown(Path("new").read_text())) == (0, expected)
    assert quick_cli(f"check -q -c {added.split()[0]} new --fail-on-warning") == (0, b"", "")


@pytest.mark.parametrize("rows", [1, 100_000])
@pytest.mark.parametrize(
    ("row", "written"),
    [
        ("| x | nut |", "| x | nut |  |"),
        ("| 13 | nut | extra", "| 13 | nut | 132 | extra"),
        ('| 13 | "nut |', '| 13 | "nut |  |'),
        (r"| 13 | a \| b |", r"| 13 | a \| b | 132 |"),
        (r"| 13 \| 14 |", r"| 13 \| 14 ||  |"),
    ],
)
def test_an_odd_row_keeps_its_cells(cli, rows, row, written):
    table = "| bin | item |\n|--|--|\n" + "| 47 | bolt |\n" * rows
    head, underline, *good, last = cli("encode -c bin", stdin=f"{table}{row}\n").out.splitlines()
    assert (head, underline, last) == ("| bin | item | codeword |", "|--|--|---|", written)
    assert (len(good), set(good)) == (rows, {"| 47 | bolt | 471 |"})


@pytest.mark.parametrize("underline", ["-----+----", "|----+---|", "+----+---+"])
def test_another_underline_is_left_as_it_is(cli, underline):
    result = cli("encode -c bin", stdin=f"item|bin\n{underline}\nbolt|47\n")
    assert result.out == f"item|bin|codeword\n{underline}\nbolt|47|471\n"


def test_one_column_in_the_box_that_mysql_draws_is_no_markdown(cli):
    result = cli("encode -c bin", stdin="| bin |\n+-----+\n| 47 |\n")
    assert result.out == "| bin ||codeword\n+-----+\n| 47 ||471\n"


def test_a_register_that_0_5_1_wrote_still_opens(quick_cli):
    Path("r").write_text(stored := "| name ||id\n|------|\n| bolt ||107\n")
    assert quick_cli("assign nut bolt -o r").err == "Gave 219 to nut\nbolt already has 107\n"
    assert Path("r").read_text() == stored + "|nut||219\n"
    Path("t").write_text("| name |\n|------|\n| pin |\n| nut |\n| bolt |\n")
    assert quick_cli("assign -c name t -o r --fail-on-warning").status == 0
    rows = [["name", "id"], ["pin", "320"], ["nut", "219"], ["bolt", "107"]]
    assert shown(Path("r").read_text()) == rows
