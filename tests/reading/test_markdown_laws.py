"""On generated Markdown tables, each command sees the cells that markdown-it-py renders."""

import json
from pathlib import Path
from typing import NamedTuple

from hypothesis import given
from hypothesis import strategies as st

from tests.support.in_process import run_in_process
from tests.support.markdown import rendered_cells
from tests.support.paper import codewords
from tests.support.paths import DATA

ORDER = json.loads((DATA / "order.json").read_text())
CODEWORD_OF = {word[:2]: word for word in codewords()}
NAMES = ["bolt", "valve | left", "valve | right", "a|b|c", "a, b, c, d", 'pipe 12"', '"x', "Zoë"]
OTHERS = [*NAMES, "", "", "|", '"', "C:\\", "\\|", "250", "4; 5"]
HEADINGS = ["note", "in | out", "a, b", 'size"']


class Table(NamedTuple):
    text: str
    column: str
    """How the command is given the column `key`: by its name or its number."""
    rows: list[list[str]]
    """As rendered, with the header."""

    @property
    def keys(self):
        return [row[self.rows[0].index("key")] for row in self.rows[1:]]

    def run(self, command):
        Path("t").unlink(missing_ok=True)  # ext4 waits for the disk when a file is overwritten
        Path("t").write_text(self.text, newline="")
        status, out, err = run_in_process([*command.split(), "t", "-c", self.column])
        assert b"warning" not in err
        return status, out.decode()


@st.composite
def tables(draw, keys, more=()):
    """`more` are the headings of further columns, which are empty."""

    def pick(options):
        return draw(st.sampled_from(options))

    def line(cells):
        # With no padding, a quote that opens a cell, or an escaped bar that ends a line, may be
        # read as 0.5.2 wrote it.
        pad = " " if any(cell.startswith('"') for cell in cells) else pick(["", " "])
        texts = [cell.replace("|", "\\|") + " " * cell.endswith("\\") for cell in cells]
        first = not cells[0] or pick([True, False])
        needs_last = cells[-1][-1:] in ("", "|") or (len(cells) == 1 and not first)
        last = needs_last or pick([True, False])
        return f"{pad}|{pad}".join([""] * first + texts + [""] * last)

    others = draw(st.lists(st.sampled_from(HEADINGS), max_size=3, unique=True))
    headings = draw(st.permutations(["key", *more, *others]))
    lines = [line(headings), line([pick(["---", ":--", "------:"]) for _ in headings])]
    has_first_bar = lines[0].lstrip().startswith("|")
    for key in draw(st.lists(st.sampled_from(keys), min_size=1, max_size=5)):
        cells = [key if one == "key" else "" if one in more else pick(OTHERS) for one in headings]
        # Under a header with no first bar, a short row may be read otherwise than it shows.
        if has_first_bar:
            cells = cells[: draw(st.integers(headings.index("key") + 1, len(cells) + 2))]
        lines.append(line(cells))
    end = pick(["\n", "\r\n"])
    top = pick([[], ["# Stock"], ["Stock list", ""] * (len(headings) > 1)])
    text = end.join(top + lines) + pick([end, ""])
    rows = rendered_cells(text)
    assert (rows[0], len(rows)) == (headings, len(lines) - 1)
    return Table(text, pick(["key", str(headings.index("key") + 1 + has_first_bar)]), rows)


def checked(table):
    status, out = table.run("check --all --format jsonl")
    return status, [json.loads(line)["value"] for line in out.splitlines()]


def assert_has_column(table, written, heading, cells):
    """The output renders as the input with this column, which reads back."""
    at = table.rows[0].index(heading) if heading in table.rows[0] else len(table.rows[0])
    pairs = zip(table.rows, [heading, *cells], strict=True)
    assert rendered_cells(written) == [[*row[:at], cell, *row[at + 1 :]] for row, cell in pairs]
    assert checked(table._replace(text=written, column=heading)) == (not all(cells), cells)


@given(tables(["107", "219", "123", "1|07", "107 | 219"]))
def test_check_reads_the_values_that_are_rendered(table):
    assert checked(table) == (not set(table.keys) <= set(codewords()), table.keys)


@given(tables(["47", "13", "4|7", "470"]))
def test_encode_adds_one_column(table):
    words = [CODEWORD_OF.get(key, "") for key in table.keys]
    status, written = table.run("encode")
    assert status == (not all(words))
    assert_has_column(table, written, "codeword", words)


@given(tables(NAMES) | tables(NAMES, more=["id"]))
def test_assign_adds_or_fills_one_column(table):
    ids = dict(zip(dict.fromkeys(table.keys), ORDER["dunning"].split(), strict=False))
    status, written = table.run("assign")
    assert status == 0
    assert_has_column(table, written, "id", [ids[key] for key in table.keys])
    assert table._replace(text=written).run("assign") == (0, written)


@st.composite
def plain_tables(draw):
    """Give the text, the rows, and the number of the column of IDs. Only the last ID is bad.

    The headings may be empty or rules, with the names in the next row, as they come from HTML.
    """

    def pick(*options):
        return draw(st.sampled_from(options))

    def line(cells):
        return f"{pad}|{pad}".join(["", *cells, ""]).strip() + end

    pad, end = pick("", " "), pick("\n", "\r\n")
    names = draw(st.permutations(["id", "name", "note"][: pick(1, 2, 3)]))
    blanks = pick([""], [":---"], ["", "-", "---", ":---"])
    keeps_names = pick(False, False, True)
    headings = [pick(*blanks, *[name] * keeps_names) for name in names]
    top = [headings, [pick("-", "---", ":---") for _ in names], *pick([], [names])]
    words = draw(st.lists(st.sampled_from(codewords()), min_size=1, max_size=4, unique=True))
    rows = [
        line([word if name == "id" else pick("bolt", "M6 nut", "", "250") for name in names])
        for word in [*words, "123"]
    ]
    text = pick("", f"# Stock{end}{end}") + "".join([*map(line, top), *rows])
    return text, rows, str(names.index("id") + 2)


@given(plain_tables())
def test_no_row_is_passed_over_whatever_the_headings(table):
    text, (*valid, _), column = table

    def check(options):
        Path("t").unlink(missing_ok=True)
        Path("t").write_text(text, newline="")
        return run_in_process(["check", "t", "-c", column, "--allow-empty", *options.split()])

    status, report, _ = check("--format jsonl")
    assert status == 1
    last = json.loads(report.splitlines()[-1])
    assert (last["line"], last["value"].strip()) == (text.count("\n"), "123")
    assert check("--only valid -o t")[0] == 1
    assert Path("t").read_bytes().decode().endswith("".join(valid))
