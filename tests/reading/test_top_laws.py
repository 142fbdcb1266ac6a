"""Three laws that hold for the top of any table, on generated ones."""

import re
from pathlib import Path
from typing import NamedTuple

from hypothesis import assume, given, settings
from hypothesis import strategies as st

from checkdigit3 import get_code
from checkdigit3.errors import InputError
from checkdigit3.reading import Layout, Rule, read_file
from tests.support.in_process import run_in_process
from tests.support.workbooks import save

# Here a slash between two letters or digits stands for the table's delimiter.
PLAIN = ["# exported today", "#stock list", "// by the stock room", "# end"]
COMMENTS = [
    *PLAIN,
    *("#tag", "# stock, May", "# a;b", "#a,b", "# a|b\tc", "# May 1, 2026", "# rows,250"),
    *("# rows/48", "#A4 paper/458", "#bolt/250", "# name/id", "#id/name", "# retired 320"),
]
TITLES = ["Stock May", "Year/2026", "Room/250", "Exported by/Ann", ""]
NAMES = ["bolt", "hex key", "4711", "Zoë"]
COMMANDS = ["check --all", "check --only valid", "encode", "recover", "assign"]

FORMS = st.sampled_from(["csv", "padded", "xlsx"])


class Job(NamedTuple):
    command: str
    layout: Layout
    rows: list[list[str]]
    """The header, if there is one, and the data."""
    delimiter: str
    column: int
    """That of the IDs or payloads, counted from 0."""

    def save(self, top, form="csv"):
        lines = [re.sub(r"\b/\b", self.delimiter, line) for line in top]
        rows = [line.split(self.delimiter) for line in lines] + self.rows
        Path("t").unlink(missing_ok=True)  # ext4 waits for the disk when a file is overwritten
        if form == "xlsx":
            save(one=[[cell or None for cell in row] for row in rows])
            Path("book.xlsx").rename("t")
            return
        width = max(map(len, self.rows)) * (form == "padded")
        rows = [row + [""] * (width - len(row)) for row in rows]
        Path("t").write_text("".join(self.delimiter.join(row) + "\n" for row in rows))

    def run(self, *more):
        """Return the exit status, stdout and stderr. A warning makes the status 2."""
        words = [*self.command.split(), "t", "-c", self.layout.column, "--fail-on-warning", *more]
        words += {True: ["--header"], False: ["--no-header"], None: []}[self.layout.has_header]
        words += ["--into", self.layout.optional] if self.layout.optional else []
        status, out, err = run_in_process(words)
        return status, out.decode(), err.decode()


@st.composite
def jobs(draw, commands=COMMANDS, widths=(1, 2, 3), values=("107", "123", "47", "")):
    def pick(options):
        return draw(st.sampled_from(options))

    command, width, has_header = pick(commands), pick(widths), pick([False, True])
    width = max(width, 2) if command == "assign" else width
    column, name_column, *_ = *draw(st.permutations(range(width))), None

    def row(value, name, other):
        return [{column: value, name_column: name}.get(at, other) for at in range(width)]

    names = draw(st.lists(st.sampled_from(NAMES), min_size=1, max_size=3, unique=True))
    rows = [row("id", "name", "qty")] * has_header + [row(pick(values), n, "4") for n in names]
    assume(all(map(any, rows)))
    is_by_name = has_header and pick([False, True])
    id_column, item = ("id", "name") if is_by_name else (column + 1, (name_column or 0) + 1)
    layout = Layout(str(id_column), has_header=pick([None, has_header]))
    if command == "assign":
        layout = layout._replace(column=str(item), optional=str(id_column))
    return Job(command, layout, rows, pick(",;|\t"), column)


def tops(lines):
    return st.lists(st.sampled_from(lines), max_size=3)


def detected_delimiter(layout):
    rule = Rule(lambda value, *_: get_code().judge(value))
    try:
        return next(read_file("t", layout, rule)).header.delimiter
    except InputError:
        return None


@settings(max_examples=1000)
@given(
    jobs(widths=(2, 3)),
    tops(COMMENTS + TITLES) | tops([*PLAIN, *TITLES, "Stock, May"]),
    st.sampled_from(["csv", "padded"]),
)
def test_naming_the_delimiter_that_was_detected_changes_no_result(job, top, form):
    """A title that has another delimiter is split by that, so it may still get a warning for a
    cell of its own, or decide how the comments above it are split.
    """
    job.save(top, form)
    delimiter = detected_delimiter(job.layout)
    assume(delimiter)
    assert job.run("--delimiter", delimiter)[:2] == job.run()[:2]


@settings(max_examples=1000)
@given(jobs(), st.sampled_from(PLAIN), tops([*PLAIN, ""]), FORMS)
def test_a_plain_comment_only_moves_the_lines_and_is_written_back(job, comment, top, form):
    """Unless it may be the header, as above a single column that has none."""
    assume(len(job.rows[0]) > 1 or job.layout.has_header is False or "id" in job.rows[0])
    job.save(top, form)
    status, out, _ = job.run()
    job.save([comment, *top], form)
    expected = re.sub(r"(?m)^t:(\d+)", lambda line: f"t:{int(line[1]) + 1}", out)
    is_written = job.command in ("check --only valid", "encode") or (
        job.command == "assign" and out
    )
    if is_written and form != "xlsx":
        expected = Path("t").read_text().splitlines(keepends=True)[0] + expected
    status_now, out_now, _ = job.run()
    # Blank lines between the comments and the table may be dropped, or answered.
    assert (status_now, out_now.split()) == (status, expected.split())


@settings(max_examples=1000)
@given(
    jobs(["check"], values=["107", "219"]),
    tops([*COMMENTS, *TITLES, "Stock, May"]),
    st.sampled_from(["123", " 123", "123  # washer", "label 123", "id 123", "123 no"]),
    st.integers(0, 3),
    FORMS,
)
def test_three_digits_in_the_column_are_checked_or_warned_of(job, top, cell, place, form):
    """Unless --header says that they are a heading, or they are among the words of a title."""
    is_title = job.layout.column == "id" and cell.strip() != "123"
    assume(place > 0 or not (job.layout.has_header or is_title))
    row = [cell if at == job.column else "nut" for at in range(len(job.rows[0]))]
    job.rows.insert(place, row)
    job.save(top, form)
    status, out, err = job.run()
    line = len(top) + job.rows.index(row) + 1
    assert (status == 2 and err) or (status == 1 and f"t:{line}: " in out)
