"""People at work on one register, which this test reads and edits with the csv module."""

import csv
import io
from pathlib import Path

from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, precondition, rule

from tests.support.in_process import run_in_process

R = Path("r")
FIRST = ["107", "219", "320", "458", "536", "675", "784", "843", "961"]
NOTES = st.sampled_from(["zinc", "a, b; c", "see\nreorder, 250, box", 'for 5" pipes', "Zoë"])
NAMES = st.sampled_from(
    ["bolt", "nut", "hex key", "a, b", "a;b", 'pipe 12"', "pipe 12", "Zoë", "id", "132", "a\nb"]
) | st.integers(0, 30).map("part {}".format)
MISTAKES = [
    "--count 2",
    "axle --into label",
    "axle --code luhn",
    "-f r",
    "-f r -c 1",
    "-f r -c 2",
    "-f r -c id --into name",
    "-f r -c 1 --no-header",
    "-f r -c name --delimiter |",
    "-f r -c 1 --skip-lines 1 --into 2",
    "-f r -c 1 --skip-lines 2 --into 2",
    "-f r -c name --code dunning-rcs",
    "-f list",
    "-f table -c name",
    "-f table -c 1 --no-header",
]


class Team(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.issued = {"bolt": "107"}
        self.retired = set()
        self.encoding, self.style = "utf-8", {"lineterminator": "\n"}
        for path in Path().iterdir():
            path.unlink()
        Path("list").write_text("axle\n")
        Path("table").write_text("name\naxle\nnut\nbolt\n")
        assert run_in_process(["assign", "bolt", "-o", "r"])[0] == 0

    def assign(self, *arguments):
        """Run, and see that the file is as it was, or has all its texts, or has a backup."""
        before, texts = R.read_bytes(), self.texts()
        # Without a letter that shows it, Windows-1252 cannot be told from UTF-8.
        if self.encoding == "cp1252" and before.isascii():
            self.encoding = "utf-8"
        status, _, err = run_in_process(["assign", *arguments, "-o", "r"])
        if status != 0:
            assert R.read_bytes() == before
        elif {"table", "new"} & set(arguments):  # it has replaced the register, in its own style
            self.encoding, self.style = "utf-8", {"lineterminator": "\n"}
        backups = [path.read_bytes() for path in Path().glob("r.bak*")]
        assert backups == ([] if texts <= self.texts() else [before])
        Path("r.bak").unlink(missing_ok=True)
        return status, err

    def read(self):
        """Give the titles, the header, and each row by the names of its columns."""
        text = R.read_bytes().decode(self.encoding)
        rows = list(csv.reader(io.StringIO(text, newline=""), **self.style))
        at = next(at for at, row in enumerate(rows) if "name" in row)
        header = rows[at]
        assert max(map(len, rows[at:])) == len(header)
        filled = [row + [""] * (len(header) - len(row)) for row in rows[at + 1 :]]
        return rows[:at], header, [dict(zip(header, row, strict=True)) for row in filled]

    def texts(self):
        titles, header, rows = self.read()
        cells = {(row["name"], *cell) for row in rows for cell in row.items() if cell[1]}
        return {*(title[0] for title in titles), *header, *cells}

    def write(self, titles, header, rows, more=()):
        R.unlink()
        with R.open("w", encoding=self.encoding, newline="") as file:
            cells = ([row.get(column, "") for column in header] for row in rows)
            csv.writer(file, **self.style).writerows([*titles, header, *cells, *more])

    @initialize(has_title=st.booleans(), note=st.none() | NOTES)
    def start(self, has_title, note):
        if has_title:
            self.retire_the_next_id_in_a_title()
        if note:
            self.make_a_note("notes", 2, note)

    @rule(names=st.lists(NAMES, min_size=1, max_size=3))
    def add(self, names):
        status, err = self.assign(*names)
        assert status == 0, err
        assert set(names) <= {row["name"] for row in self.read()[2] if row["id"]}

    @rule()
    def fill_in_place(self):
        status, err = self.assign("-f", "r", "-c", "name")
        assert status == 0, err
        assert all(row["id"] for row in self.read()[2])

    @rule(name=NAMES, has_titles=st.booleans(), has_notes=st.booleans(), has_all=st.booleans())
    def replace_by_a_table(self, name, has_titles, has_notes, has_all):
        titles, header, rows = self.read()
        columns = [each for each in header if each == "name" or (has_notes and each != "id")]
        kept = [row for row in rows if row["id"] or has_all]
        cells = [[row.get(each, "") for each in columns] for row in [{"name": name}, *kept[::-1]]]
        Path("new").unlink(missing_ok=True)
        with open("new", "w", encoding="utf-8", newline="") as file:
            lines = [*(titles if has_titles else []), columns, *cells]
            csv.writer(file, lineterminator="\n").writerows(lines)
        status, err = self.assign("-f", "new", "-c", "name")
        assert (status == 0) == (has_titles or not self.retired), (status, err)

    @rule(mistake=st.sampled_from(MISTAKES))
    def use_mistaken_flags(self, mistake):
        self.assign(*mistake.split())

    @rule(name=NAMES, rng=st.randoms(), is_short=st.booleans())
    def edit(self, name, rng, is_short):
        titles, header, rows = self.read()
        rng.shuffle(rows)
        if is_short and header[0] == "name":
            self.write(titles, header, rows, [[name]])
        else:
            self.write(titles, header, [{"name": name}, *rows])

    @precondition(lambda self: set(FIRST) - set(self.issued.values()))
    @rule()
    def retire_the_next_id_in_a_title(self):
        titles, header, rows = self.read()
        self.retired.add(word := next(each for each in FIRST if each not in self.issued.values()))
        self.write([[f"Retired: {word}"], *titles], header, rows)

    @rule(column=st.sampled_from(["notes", "shelf"]), at=st.integers(0, 3), note=NOTES)
    def make_a_note(self, column, at, note):
        titles, header, rows = self.read()
        if column not in header:
            header.insert(at, column)
        rows[at % len(rows)][column] = note
        self.write(titles, header, rows)

    @rule(
        encoding=st.sampled_from(["utf-8", "utf-8-sig", "cp1252", "utf-16"]),
        delimiter=st.sampled_from(",;\t"),
        ending=st.sampled_from(["\n", "\r\n"]),
        quoting=st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    )
    def save_in_a_spreadsheet(self, encoding, delimiter, ending, quoting):
        table = self.read()
        self.encoding = encoding
        self.style = {"delimiter": delimiter, "lineterminator": ending, "quoting": quoting}
        self.write(*table)

    @invariant()
    def no_pair_has_moved_and_no_id_is_given_twice(self):
        titles, header, rows = self.read()
        assert {"name", "id"} <= set(header) <= {"name", "id", "notes", "shelf"}
        pairs = {(row["name"], row["id"]) for row in rows if row["id"]}
        assert pairs >= set(self.issued.items())
        self.issued = dict(pairs)
        assert len(pairs) == len(self.issued) == len(set(self.issued.values()) - self.retired)
        assert {title[0][-3:] for title in titles} == self.retired


TestTeam = Team.TestCase
TestTeam.settings = settings(max_examples=60, stateful_step_count=20)
