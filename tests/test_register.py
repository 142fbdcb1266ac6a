"""The register is the record: no run of `assign` drops a pair, moves one or gives an ID twice."""

import csv
import io
import os
import subprocess
from pathlib import Path

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, rule

from checkdigit3.writing import register

from .in_process import run_in_process
from .paper import codewords
from .test_rewrites import WAITING
from .workbooks.books import save

R = Path("r")
TWO = "name,id\nbolt,107\nnut,219\n"


def test_names_are_added_to_the_output(cli):
    assert cli("assign bolt nut -o r") == (0, b"", "Gave 107 to bolt\nGave 219 to nut\n")
    assert cli("assign washer bolt washer -o r") == (0, b"", "Gave 320 to washer\n")
    assert cli("assign -o r --known r --known-column id", stdin="nut\n") == (0, b"", "")
    assert (R.read_text(), os.listdir()) == (TWO + "washer,320\n", ["r"])


@pytest.mark.parametrize(
    ("before", "added", "encoding", "options"),
    [
        ("name;id\r\nbolt;107", '\r\n"é;x";219\r\n', "utf-8-sig", ""),
        ("Stock\nID\tName\t\n107\tZoë\t\n", "219\té;x\t\n", "cp1252", ""),
        ("name,id\rbolt,107\r", "é;x,219\r", "utf-16", ""),
        ("name,no\nZoë,107\n", "é;x,219\n", "cp850", "--encoding cp850 --into no"),
        ("name,id\nZoë,107\naxle,\n", "é;x,219\n", "utf-8", "--encoding cp850"),
    ],
)
def test_a_row_is_added_in_the_style_of_the_register(cli, before, added, encoding, options):
    R.write_bytes(before.encode(encoding))
    for said in ("Gave 219 to é;x\n", ""):
        assert cli(f"assign é;x -o r {options}") == (0, b"", said)
        assert R.read_bytes() == (before + added).encode(encoding)


def test_a_terminal_is_told_the_id_of_a_name_that_has_one(terminal):
    R.write_text(TWO)
    assert terminal("checkdigit3 assign nut pin -o r") == (
        0,
        "Gave 320 to pin\nnut already has 219\n",
    )


def test_a_name_that_is_waiting_gets_its_id_in_its_own_row(cli):
    R.write_text("name,id\naxle\nbolt,107\n")
    assert cli("assign axle -o r").err == "Gave 219 to axle\n"
    assert R.read_text() == "name,id\naxle,219\nbolt,107\n"


def test_a_table_takes_its_ids_from_the_register_that_it_replaces(cli):
    R.write_text(TWO)
    Path("items").write_text("name,qty\naxle,1\nnut,2\nbolt,3\n")
    assert cli("assign -f items -c name -o r") == (0, b"", "Gave 320 to axle\n")
    assert R.read_text() == "name,qty,id\naxle,1,320\nnut,2,219\nbolt,3,107\n"
    result = cli("assign -c name -o r", stdin="name\naxle\nbolt\nnut\n")
    assert (result.status, "drops other columns" in result.err) == (0, True)
    assert "nut,2,219" in Path("r.bak").read_text()


@pytest.mark.parametrize(
    ("before", "options", "stdin", "said"),
    [
        (TWO, "-c name", "name\nbolt\n", "'nut' would lose its ID, 219"),
        (TWO, "-c name", "name,id\nbolt,219\nnut,\n", "has the ID 107 here, and 219"),
        (TWO, "-c name", "name,id\nbolt,\nnut,\npin,107\n", "as 'pin' does"),
        (TWO, "-c name --allow-empty", "", "would lose its ID"),
        (TWO, "-c item", "item\nbolt\nnut\n", "107, on line 2"),
        (TWO, "-c name --code luhn", "name\nbolt\nnut\n", "bad checksum"),
        (TWO, "--count 1", "", "--known"),
        (TWO, "pin --into label", "", "assign -f r -c COLUMN -o r"),
        (TWO, "NUT --fail-on-warning", "", "is taken for 'nut'"),
        ("107\n", "--count 1", "", "107, on line 1"),
        ("item,id\nbolt,107\n", "pin", "", "assign -f r -c COLUMN -o r"),
        ("name,id,qty\nbolt,107,1\n", "pin", "", "not a register of the columns name and id"),
        ("name,id\nZo\udceb,107\n", "名", "", "Windows-1252 has no '名'"),
        ("\x00\x01\x02\x03\x04", "pin", "", "cannot be read"),
        ("a,107\nname,id\n", "pin", "", "r:1: an ID that was passed over"),
        ("name,id\nbolt;107\n", "pin", "", "looks like a name and its ID"),
        ("item,label\naxle,\nbolt,107\n", "-f r -c item", "", "--into label"),
        ("item,label\na,TBD\nb,107\nc,91\nd,123\n", "-f r -c item", "", "--into label"),
        ('item,label\naxle,\nbolt,"=""107"""\n', "-f r -c item", "", "--into label"),
        ("item,label,id\naxle,,\nbolt,107,\n", "-f r -c item", "", "--into label"),
        ("axle,\nbolt,107\n", "-f r -c 1 --no-header", "", "--into 2"),
        ("a,107\nitem,id\nnut,\n", "-f r -c item", "", "r:1: an ID that was passed over"),
        ("item,id\nbolt,,107\nnut,\n", "-f r -c item", "", "r:2: an ID that was passed over"),
        ('item,id\n"a,107\nb",\n', "-f r -c item", "", "r:2: an ID that was passed over"),
        ("hex key,107\nnut,\n", "-f r -c 1", "", "an ID that was passed over"),
        ("hex key,107\nnut,\n", "-f r -c 1 --header --into 2", "", "the header holds an ID"),
        ("nut,107\nnut,\n", "-f r -c 1 --no-header --into 2 --skip-lines 1", "", "lines above"),
        ("item\nbolt,107\nnut\n", "-f r -c item", "", "r:2: 'bolt,107' looks like"),
        ("name,id\n", "", "name,id\nbolt,107\n", "<stdin>:2: 'bolt,107' looks like"),
        ("name,id\n", "pin --known - --known-column id", "107\nid\n219\n", "passed over"),
    ],
)
def test_a_run_that_could_lose_an_id_writes_nothing(cli, before, options, stdin, said):
    R.write_text(before, errors="surrogateescape")
    result = cli(f"assign {options} -o r", stdin=stdin)
    assert (result.status, said in result.err, "Gave" in result.err) == (2, True, False), result.err
    assert (R.read_text(errors="surrogateescape"), os.listdir()) == (before, ["r"])


@pytest.mark.parametrize(
    ("before", "options", "after"),
    [
        ("item,label\nbolt,107\n", "-c item --into id", "item,label,id\nbolt,107,107\n"),
        ("item,id\na,\nb,107\n", "-c item --into x", "item,id,x\na,,219\nb,107,320\n"),
        ("item,n\na,132\nb,5\nc,12\n", "-c item", "item,n,id\na,132,107\nb,5,219\nc,12,320\n"),
        ("hex key,107\nnut,\n", "-c 1 --into 2", "hex key,107\nnut,219\n"),
        ("pin\nbolt,107\n", "-c 1 --no-header --into 2", "pin,219\nbolt,107\n"),
        ("item\nbolt, hex\n", "-c item", 'item,id\n"bolt, hex",107\n'),
        ('item\n"fuse, 219"\n', "-c item", 'item,id\n"fuse, 219",107\n'),
        ("a,107\nitem,id\nnut,\n", "-c item --skip-lines 1", "a,107\nitem,id\nnut,219\n"),
        ("item,id\nbolt,107,spare\nnut\n", "-c item", "item,id\nbolt,107,spare\nnut,219\n"),
    ],
)
def test_awkward_registers_are_filled_once(cli, before, options, after):
    R.write_text(before)
    for is_first in (True, False):
        result = cli(f"assign -f r {options} -o r")
        assert (result.status, "Gave" in result.err, R.read_text()) == (0, is_first, after)


def test_a_sheet_that_was_not_read_may_hold_ids(cli):
    save(new=[["item"], ["nut"]], old=[["item", "id"], ["bolt", 107]])
    result = cli("assign -f book.xlsx -c item")
    assert (result.status, result.out, "may be in use" in result.err) == (2, "", True)
    assert cli("assign -f book.xlsx -c item --sheet new -o r").err == "Gave 107 to nut\n"


def test_an_output_without_ids_is_backed_up(cli):
    R.write_text("item\nbolt\n")
    assert "kept as r.bak" in cli("assign nut -o r").err
    assert (R.read_text(), Path("r.bak").read_text()) == ("name,id\nnut,107\n", "item\nbolt\n")


def test_names_that_share_an_id_get_a_warning(cli):
    result = cli("assign", "1 mΩ", "1 MΩ", "1  mΩ")
    assert (result.out.count(",107"), result.err.count("warning")) == (3, 1)
    assert "'1 MΩ' is taken for '1 mΩ'" in result.err
    R.write_text('name,id\n"pipe 12""",107\npipe 12,107\n')  # as 0.2.0 wrote it
    result = cli("assign nut -o r")
    assert (result.status, "share the ID 107" in result.err) == (0, True)
    assert R.read_text().endswith("pipe 12,107\nnut,219\n")


def test_a_draft_that_would_be_misread_is_not_kept(monkeypatch):
    monkeypatch.setattr(register, "add_names", lambda out, *_: out.text(TWO + "pin,132\n"))
    R.write_text(TWO)
    status, _, _ = run_in_process(["assign", "pin", "-o", "r"])
    assert ("a later run would not find these IDs" in status, R.read_text()) == (True, TWO)


def test_twenty_at_once_and_then_a_log(cli):
    runs = [
        subprocess.Popen(["checkdigit3", "assign", f"part {n}", "-o", "r"], stderr=subprocess.PIPE)
        for n in range(20)
    ]
    said = [run.communicate(timeout=300)[1].decode() for run in runs]
    ids = {row["name"]: row["id"] for row in csv.DictReader(R.read_text().splitlines())}
    assert [run.returncode for run in runs] == [0] * 20
    said = [text.replace(WAITING.decode() % "r", "") for text in said]
    assert said == [f"Gave {ids[f'part {n}']} to part {n}\n" for n in range(20)]
    assert (len(set(ids.values())), os.listdir()) == (20, ["r"])
    unissued = min(set(codewords()) - set(ids.values()))
    result = cli("check --known r --known-column id", *ids.values(), unissued)
    assert result.out == f"<args>:21: {unissued}: a codeword, but not issued (see --known)\n"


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
    """People at work on one register, which this test reads and edits with the csv module."""

    def __init__(self):
        super().__init__()
        self.issued = {}
        self.encoding, self.style = "utf-8", {"lineterminator": "\n"}
        Path("list").write_text("axle\n")
        Path("table").write_text("name\naxle\nnut\nbolt\n")
        R.unlink(missing_ok=True)
        self.assign("bolt")

    def assign(self, *arguments):
        before = R.read_bytes() if R.exists() else None
        status, _, err = run_in_process(["assign", *arguments, "-o", "r"])
        if status != 0:
            assert R.read_bytes() == before
        elif "table" in arguments:  # it has replaced the register, in its own style
            self.encoding, self.style = "utf-8", {"lineterminator": "\n"}
        return status, err

    def rows(self):
        text = R.read_bytes().decode(self.encoding)
        return list(csv.reader(io.StringIO(text, newline=""), **self.style))

    def write(self, rows):
        with R.open("w", encoding=self.encoding, newline="") as file:
            csv.writer(file, **self.style).writerows(rows)

    @rule(names=st.lists(NAMES, min_size=1, max_size=3))
    def add(self, names):
        # Without a letter that shows it, Windows-1252 cannot be told from UTF-8.
        if self.encoding == "cp1252" and R.read_bytes().isascii():
            self.encoding = "utf-8"
        status, err = self.assign(*names)
        assert status == 0, err
        assert set(names) <= {row[0] for row in self.rows() if any(row[1:])}

    @rule()
    def fill_in_place(self):
        status, err = self.assign("-f", "r", "-c", "name")
        assert status == 0, err
        assert all(row[1] for row in self.rows())

    @rule(mistake=st.sampled_from(MISTAKES))
    def use_mistaken_flags(self, mistake):
        if self.encoding == "cp1252" and R.read_bytes().isascii():
            self.encoding = "utf-8"
        self.assign(*mistake.split())

    @rule(name=NAMES, rng=st.randoms(), has_cell=st.booleans())
    def edit(self, name, rng, has_cell):
        header, *rows = self.rows()
        rows.append([name, ""] if has_cell else [name])
        rng.shuffle(rows)
        self.write([header, *rows])

    @rule(
        encoding=st.sampled_from(["utf-8", "utf-8-sig", "cp1252", "utf-16"]),
        delimiter=st.sampled_from(",;\t"),
        ending=st.sampled_from(["\n", "\r\n"]),
        quoting=st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    )
    def save_in_a_spreadsheet(self, encoding, delimiter, ending, quoting):
        rows = self.rows()
        self.encoding = encoding
        self.style = {"delimiter": delimiter, "lineterminator": ending, "quoting": quoting}
        self.write(rows)

    @invariant()
    def no_pair_has_moved_and_no_id_has_two_names(self):
        header, *rows = self.rows()
        assert (header, max(map(len, rows))) == (["name", "id"], 2)
        pairs = {(row[0], row[1]) for row in rows if any(row[1:])}
        assert pairs >= set(self.issued.items())
        self.issued = dict(pairs)
        assert len(pairs) == len(self.issued) == len(set(self.issued.values()))


TestTeam = Team.TestCase
TestTeam.settings = settings(max_examples=60, stateful_step_count=20)
