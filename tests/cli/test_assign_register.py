"""The register is the record: no run of `assign` drops a pair, moves one or gives an ID twice."""

import csv
import os
import subprocess
from pathlib import Path

import pytest

from checkdigit3.cli import assigning
from tests.support.paper import codewords
from tests.support.processes import WAITING
from tests.support.workbooks import save

R = Path("r")
TWO = "name,id\nbolt,107\nnut,219\n"
NOTED = 'name,id,notes\nbolt,107,"zinc\nreorder, 250, box"\n'


def test_names_are_added_to_the_output(cli):
    assert cli("assign bolt nut -o r") == (0, b"", "Gave 107 to bolt\nGave 219 to nut\n")
    assert cli("assign washer bolt washer -o r") == (
        0,
        b"",
        "Gave 320 to washer\nbolt already has 107\n",
    )
    assert cli("assign -o r --known r", stdin="nut\n") == (0, b"", "nut already has 219\n")
    assert (R.read_text(), os.listdir()) == (TWO + "washer,320\n", ["r"])


@pytest.mark.parametrize(
    ("before", "added", "encoding", "options"),
    [
        ("name;id\r\nbolt;107", '\r\n"é;x";219\r\n', "utf-8-sig", ""),
        ("Stock\nID\tName\t\n107\tZoë\t\n", "219\té;x\t\n", "cp1252", ""),
        ("name,id,notes\nbolt,107,zinc\n", "é;x,219,\n", "utf-8", ""),
        ('n;ID;"a;b";Name\n1;107;"x\ny";bolt\n;;total;\n', ';219;;"é;x"\n', "utf-8", ""),
        ("name,id\rbolt,107\r", "é;x,219\r", "utf-16", ""),
        ("name,no\nZoë,107\n", "é;x,219\n", "cp850", "--encoding cp850 --into no"),
        ("name,id\nZoë,107\naxle,\n", "é;x,219\n", "utf-8", "--encoding cp850"),
    ],
)
def test_a_row_is_added_in_the_style_of_the_register(cli, before, added, encoding, options):
    R.write_bytes(before.encode(encoding))
    for said in ("Gave 219 to é;x\n", "é;x already has 219\n"):
        assert cli(f"assign é;x -o r {options}") == (0, b"", said)
        assert R.read_bytes() == (before + added).encode(encoding)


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
        (TWO, "--count 1", "", "--count would give it out again"),
        (TWO, "--count 1 --known -", "107\n219\n", "--count would give it out again"),
        ("107\n", "--count 1 --code luhn", "", "107, on line 1"),
        ("item,id\nbolt,107\n", "pin --code luhn", "", "107, on line 2"),
        ("107\n", "pin --known r", "", "r is an input"),
        ("107\n219\n", "--count 1 --known -", "107\n", "219, on line 2"),
        ("13\n", "--count 1 --pad", "", "013, on line 1"),
        (TWO, "pin --into label", "", "it has no columns name and label"),
        (TWO, "NUT --fail-on-warning", "", "is taken for 'nut'"),
        ("107\n", "--count 1", "", "107, on line 1"),
        ("item,id\nbolt,107\n", "pin", "", "it has no columns name and id"),
        ("name,id,label\nbolt,,107\n", "pin", "", "--into label"),
        ("name,id,label\nbolt,,107\n", "-c name", "name\nbolt\n", "--into label"),
        ("bolt,123\nname,id\n", "pin", "", "r:1: an ID that was skipped"),
        ("Room,250\nold,107,\nname,id,x\n", "pin", "", "r:2: an ID that was skipped"),
        ('name,id,x\na,,"\nb,250,"\nc,,"\nd,107,"\n', "pin", "", "r:4: an ID that was skipped"),
        ("Retired: 320\n" + TWO, "-c name", "name\nbolt\nnut\n", "it keeps 320 from being"),
        ("Retired: 320\n" + TWO, "-c name - r", "name,id\npin,\n", "it keeps 320 from being"),
        ("name,id,was 320\nbolt,107,\n", "-c name", "name\nbolt\n", "it keeps 320 from being"),
        ("name,id,x\nbolt,320,107\n", "-c name --into x", "name\nbolt\n", "it keeps 320 from"),
        ("name,id\nZo\udceb,107\n", "名", "", "Windows-1252 has no '名'"),
        ("\x00\x01\x02\x03\x04", "pin", "", "cannot be read"),
        ("a,107\nname,id\n", "pin", "", "r:1: an ID that was skipped"),
        ("name,id\nbolt;107\n", "pin", "", "looks like a name and its ID"),
        ("item,label\naxle,\nbolt,107\n", "-f r -c item", "", "--into label"),
        ("item,label\na,TBD\nb,107\nc,91\nd,123\n", "-f r -c item", "", "--into label"),
        ('item,label\naxle,\nbolt,"=""107"""\n', "-f r -c item", "", "--into label"),
        ("item,label,id\naxle,,\nbolt,107,\n", "-f r -c item", "", "--into label"),
        ("axle,\nbolt,107\n", "-f r -c 1 --no-header", "", "--into 2"),
        ("a,107\nitem,id\nnut,\n", "-f r -c item", "", "r:1: an ID that was skipped"),
        ("item,id\nbolt,,107\nnut,\n", "-f r -c item", "", "r:2: an ID that was skipped"),
        ('item,id\n"a,107\nb",\n', "-f r -c item", "", "r:2: an ID that was skipped"),
        ("hex key,107\nnut,\n", "-f r -c 1", "", "an ID that was skipped"),
        ("hex key,107\nnut,\n", "-f r -c 1 --header --into 2", "", "the header holds an ID"),
        ("nut,107\nnut,\n", "-f r -c 1 --no-header --into 2 --skip-lines 1", "", "lines above"),
        ("item\nbolt,107\nnut\n", "-f r -c item", "", "r:2: 'bolt,107' looks like"),
        ("name,id\n", "", "name,id\nbolt,107\n", "<stdin>:2: 'bolt,107' looks like"),
        ("name,id\n", "pin --known - --known-column id", "107\nid\n219\n", "was skipped"),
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
        ("name;id\nCap, 132;\nRohr 0,150;\n", "-c name", "name;id\nCap, 132;107\nRohr 0,150;219\n"),
        (NOTED + "nut,,\n", "-c name", NOTED + "nut,219,\n"),
        ("item,id\nbolt,,250\n", "-c item", "item,id\nbolt,107,250\n"),
        ("Room,250,\nitem,x,id\nbolt,,\n", "-c item", "Room,250,\nitem,x,id\nbolt,,107\n"),
        ("item,id\nbolt,107,spare\nnut\n", "-c item", "item,id\nbolt,107,spare\nnut,219\n"),
    ],
)
def test_awkward_registers_are_filled_once(cli, before, options, after):
    R.write_text(before)
    for is_first in (True, False):
        result = cli(f"assign -f r {options} -o r")
        assert (result.status, "Gave" in result.err, R.read_text()) == (0, is_first, after)
        assert os.listdir() == ["r"]


def test_a_sheet_that_was_not_read_may_hold_ids(cli):
    save(new=[["item"], ["nut"]], old=[["item", "id"], ["bolt", 107]])
    result = cli("assign -f book.xlsx -c item")
    assert (result.status, result.out, "may be in use" in result.err) == (2, "", True)
    assert cli("assign -f book.xlsx -c item --sheet new -o r").err == "Gave 107 to nut\n"


def test_a_sheet_without_a_codeword_hides_none(cli):
    save(new=[["item"], ["nut"]], notes=[["Order 250 more", 123]])
    assert cli("assign -f book.xlsx -c item")[:2] == (0, b"item,id\nnut,107\n")


def test_an_output_without_ids_is_backed_up(cli):
    R.write_text(before := "item,qty\nbolt,250\n")
    assert "kept as r.bak" in cli("assign nut -o r").err
    assert (R.read_text(), Path("r.bak").read_text()) == ("name,id\nnut,107\n", before)


def test_a_list_whose_ids_are_all_known_is_replaced(cli):
    for path in (R, Path("issued")):
        path.write_text("107\n219\n")
    assert cli("assign --count 2 --known issued -o r").status == 0
    assert (R.read_text(), Path("r.bak").read_text()) == ("320\n458\n", "107\n219\n")


@pytest.mark.parametrize(
    ("before", "table", "lost"),
    [
        ("name,id,\nbolt,107,keep me\n", "name\nbolt\n", "keep me"),
        ("name,id\nbolt,107,spare\n", "name\nbolt\n", "spare"),
        ("name,id\nbolt,107\naxle,\n", "name\nbolt\n", "axle"),
        ("name,id,qty\nbolt,107,\n", "name\nbolt\n", "qty"),
        ("Room 123\nname,id\nbolt,107\n", "name\nbolt\n", "Room 123"),
        ("name,id,x\nbolt,107,a\nnut,219,b\n", "name,x\nbolt,b\nnut,a\n", "a"),
        ("name,id,x\nbolt,107,\n,,total\n", "name,x\nbolt,\n", "total"),
        ("name,id,x\nbolt,107.0,a\nnut,219,\n", 'X;Name\nb;nut\n"a";bolt\n', None),
        ("Retired: 320\nname,id\nbolt,107\n", "Retired: 320\nname\npin\nbolt\n", None),
    ],
)
def test_a_table_that_drops_any_text_of_the_register_leaves_a_backup(cli, before, table, lost):
    R.write_text(before)
    result = cli("assign -c name -o r", stdin=table)
    assert (result.status, f"such as {lost!r}" in result.err) == (0, bool(lost)), result.err
    assert [path.read_text() for path in Path().glob("r.bak*")] == ([before] if lost else [])


@pytest.mark.parametrize(("options", "is_given"), [("--pad", False), ("", True)])
def test_an_id_that_lost_its_zero_is_kept_back_under_pad(cli, options, is_given):
    table = "item,id\nold,13\n" + "".join(f"part {n},\n" for n in range(98))
    result = cli(f"assign -c item --into x {options}", stdin=table)
    assert (result.status, ",013" in result.out) == (0, is_given)


@pytest.mark.parametrize("known", ["Retired: 219\nname,id\nbolt,107\n", "name,id\na,107\nb;219\n"])
def test_no_id_of_a_known_register_is_given_out(cli, known):
    assert cli("assign --count 1 --known -", stdin=known) == (0, b"320\n", "")


@pytest.mark.parametrize("source", ["-", "book.xlsx"])
def test_no_id_in_the_into_column_of_a_known_register_is_given_out(cli, source):
    save(one=[["name", "id", "x"], ["bolt", 107, 219]])
    result = cli(f"assign pin --into x --known {source}", stdin="name,id,x\nbolt,107,219\n")
    assert result == (0, b"name,x\npin,320\n", "")


def test_a_name_that_a_known_register_has_gets_a_note(cli):
    result = cli("assign BOLT pin --known - -o r --fail-on-warning", stdin=TWO)
    assert (result.status, result.err.splitlines()[2:]) == (
        0,
        ["checkdigit3: note: BOLT got 320, though --known has 107 for it"],
    )
    assert cli("assign BOLT --known - -o r", stdin=TWO).err == "BOLT already has 320\n"


def test_a_name_that_a_known_register_has_gets_a_note_beside_stdout_too(cli):
    note = "checkdigit3: note: bolt got 320, though --known has 107 for it\n"
    assert cli("assign bolt --known -", stdin=TWO) == (0, b"name,id\nbolt,320\n", note)


def test_an_added_name_cannot_run_as_a_formula(cli):
    R.write_text(TWO)
    assert cli("assign =1+1 a;@b -o r").status == 0
    assert R.read_text() == TWO + """'=1+1,320\n"a;@b",458\n"""


@pytest.mark.parametrize(
    ("path", "lines", "is_table"),
    [
        ("r.csv", "item,shelf\nhinge,A\nlatch,B\n", True),
        ("R.CSV", 'item;note\nhinge, big;"a\nb"\n\nlatch;\n', True),
        ("r.tsv", "hinge\tA\nlatch\tB\n", True),
        ("r.csv", "hinge\nlatch\n", False),
        ("r.csv", "hinge, big\nlatch\n", False),
        ("r.csv", '"hinge, big"\n"latch, small"\n', False),
        ("r.tsv", "hinge, big\nlatch, small\n", False),
        ("r.txt", "hinge, big\nlatch, small\n", False),
    ],
)
def test_a_table_is_no_list_of_names(cli, path, lines, is_table):
    Path(path).write_text(lines)
    result = cli(f"assign -f {path}")
    assert (result.status, "--column" in result.err) == (2 * is_table, is_table)
    assert result.out.count("\n") == (0 if is_table else 3)


def test_a_folders_name_is_a_name(cli):
    os.mkdir("hooks")
    assert cli("assign hooks") == (0, b"name,id\nhooks,107\n", "")


def test_names_that_share_an_id_get_a_warning(cli):
    result = cli("assign", "1 mΩ", "1 MΩ", "1  mΩ")
    assert (result.out.count(",107"), result.err.count("warning")) == (3, 1)
    assert "'1 MΩ' is taken for '1 mΩ'" in result.err
    R.write_text('name,id\n"pipe 12""",107\npipe 12,107\n')  # as 0.2.0 wrote it
    result = cli("assign nut -o r")
    assert (result.status, "share the ID 107" in result.err) == (0, True)
    assert R.read_text().endswith("pipe 12,107\nnut,219\n")


def test_a_draft_that_would_be_misread_is_not_kept(cli, monkeypatch):
    monkeypatch.setattr(assigning, "add_names", lambda out, *_: out.text(TWO + "pin,132\n"))
    R.write_text(TWO)
    said = cli("assign pin -o r").err
    assert ("a later run would not find these IDs" in said, R.read_text()) == (True, TWO)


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
    result = cli("check --known r", *ids.values(), unissued)
    assert result.out == f"<args>:21: {unissued}: a codeword, but not issued (see --known)\n"


STOCK = "name,qty,shelf\nbolt,5,A\nnut,7,B\n"


@pytest.mark.parametrize(
    ("before", "after", "said"),
    [
        (STOCK, STOCK.replace("5", "6"), "note: the rewrite of r replaces cells, such as '5'"),
        (STOCK, "Shelf;name;qty\nB;nut;8\nA;bolt;5\n", "replaces cells, such as '7'"),
        (STOCK, "name,qty,shelf\nbolt,5\nnut,7,B\n", "replaces cells, such as 'A'"),
        (STOCK, "name,qty\nbolt,6\nnut,7\n", "drops other columns or text, such as 'A'"),
        (STOCK + "bolt,9,C\n", STOCK, "drops other columns or text, such as '9'"),
        ("May\n" + STOCK, "June\n" + STOCK, "drops other columns or text, such as 'May'"),
    ],
)
def test_a_stock_table_is_counted_again(cli, before, after, said):
    command = "assign -c name -o r --fail-on-warning"
    assert cli(command, stdin=before).status == 0
    old, is_update = R.read_text(), "replaces" in said
    result = cli(command, stdin=after)
    assert (result.status, said in result.err) == (0 if is_update else 2, True), result.err
    assert (R.read_text() != old, ": warning:" in result.err) == (is_update, False)
    assert [path.read_text() for path in Path().glob("r.bak*")] == [old] * is_update
