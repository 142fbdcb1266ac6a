"""Follow each piece of advice that `assign` gives. The job gets done, and no ID is repeated."""

import csv
import io
import os
import re
from pathlib import Path
from typing import NamedTuple

import pytest

from tests.support.categories import BOLTS, NUTS
from tests.support.paths import ROOT
from tests.support.processes import bash
from tests.support.workbooks import save

BOLT = "name,id\nbolt,107\n"
PIN = {"bolt": "107", "pin": "219"}


class Case(NamedTuple):
    files: dict
    command: str
    advice: str
    remedy: str
    """What the advice says, as a script in which `again` repeats the command."""
    pairs: dict = PIN
    """All that the register `r` is then to hold."""


CASES = [
    Case({"r": BOLT, "f": "pin\n"}, "f -o r", "--file f", "assign --file f -o r"),
    Case(
        {"r": BOLT, "pin": ""},
        "pin -o r",
        "put `echo pin |` before the command, and `--file -` in its place",
        "echo pin | assign --file - -o r",
    ),
    Case(
        {"r": BOLT}, "/dev/stdin -o r", "--file /dev/stdin", "echo pin | assign -f /dev/stdin -o r"
    ),
    Case({"r": BOLT}, "<(echo pin) -o r", "--file /dev/fd/", "assign --file <(echo pin) -o r"),
    Case({"r": BOLT}, "-o r </dev/null", "--allow-empty", "again --allow-empty", {"bolt": "107"}),
    Case({"r": BOLT + "pin,\n"}, "-f r -o r", "names with --column", "again --column name"),
    Case(
        {"t.csv": "item,shelf\nbolt,A\npin,B\n"},
        "-f t.csv -o r",
        "say which has the names with --column",
        "again --column item",
    ),
    Case(
        {"r": BOLT, "t.csv": "pin, big\n"},
        "-f t.csv -o r",
        "give the file on stdin",
        "assign -o r <t.csv",
        {"bolt": "107", "pin, big": "219"},
    ),
    Case({"t": BOLT + "pin\n"}, "-f t -o r", "if this is a table, use --column", "again -c name"),
    Case(
        {"r": BOLT, "t": "Resistor, 471\npin\n"},
        "-f t -o r",
        "if it is a name, make it an argument",
        "sed -i 1d t; again 'Resistor, 471'",
        {"bolt": "107", "Resistor, 471": "219", "pin": "320"},
    ),
    Case(
        {"r": BOLT + "Cap; 132\n"},
        "-c name r -o r",
        "if it is a name, put it in quotes",
        """sed -i 's/Cap; 132/"&"/' r; again""",
        {"bolt": "107", "Cap; 132": "219"},
    ),
    Case(
        {"r": "name,id\nbolt;107\n"},
        "pin -o r",
        "give each its own column",
        "sed -i 's/;/,/' r; again",
    ),
    Case(
        {"r": "item,id\nbolt,107\n"},
        "pin -o r",
        "give those columns the headings name and id",
        "sed -i s/item/name/ r; again",
    ),
    Case(
        {"r": "part,label\nbolt,107\n", "t": "item\npin\nbolt\n"},
        "-c item t -o r",
        "give those columns the headings item and id",
        "sed -i s/part,label/item,id/ r; again",
    ),
    *(
        Case(
            {"r": f"name,id,{second}\nbolt,107,\n"},
            "pin -o r",
            f"2 columns are named {second.lower()!r}; rename all but one\n",
            f"sed -i s/{second}/old/ r; again",
        )
        for second in ("Name", "ID")
    ),
    Case({"r": BOLT}, "pin --into x -o r", "without --column or --into", "assign pin -o r"),
    Case(
        {"r": BOLT, "t": "item,n\npin,1\n"},
        "-c item t -o r",
        "give the names one to a line, without --column",
        "sed 1d t | cut -d, -f1 | assign -o r",
    ),
    Case(
        {"r": BOLT, "t": "name\npin\n"},
        "-c name t -o r",
        "give the table a row for it",
        "echo bolt >>t; again",
    ),
    Case(
        {"r": "item,id\nbolt,107\n", "t": "item\npin\n"},
        "-c item t -o r",
        "put their rows in that file, and give it as the input",
        "sed 1d t >>r; assign -c item r -o r",
    ),
    Case(
        {"r": "Retired: 219\n" + BOLT, "t": "name\nbolt\npin\n"},
        "-c name t -o r",
        "give the table a row with each such ID, under any new name",
        "sed -i 1s/$/,id/ t; echo old,219 >>t; again",
        {"bolt": "107", "pin": "320", "old": "219"},
    ),
    Case(
        {"r": "bolt,107\nname,id\n"},
        "pin -o r",
        "if this is a row, move it below the header",
        "tac r >t; mv t r; again",
    ),
    Case(
        {"r": "Retired,219\n" + BOLT},
        "pin -o r",
        "if it is a title, put it in one cell",
        "sed -i '1s/,/ /' r; again",
        {"bolt": "107", "pin": "320"},
    ),
    Case(
        {"r": "Retired: 219, 320\n" + BOLT},
        "pin -o r",
        "as in `Retired: 320 458`",
        "sed -i 1s/,// r; again",
        {"bolt": "107", "pin": "458"},
    ),
    Case(
        {"k": "Room,123\n" + BOLT},
        "pin --known k -o r",
        "put a blank row between it and the header",
        "sed -i 1G k; again",
        {"pin": "219"},
    ),
    Case(
        {"r": "name,id\nbolt,,107\n"},
        "pin -o r",
        "make this row's cells match the header's",
        "sed -i s/,,/,/ r; again",
    ),
    Case(
        {"r": 'name,id,x\nnut,,"\nbolt,107,"\n'},
        "pin -o r",
        "take the stray quotes out",
        """sed -i 's/"//' r; again""",
    ),
    Case(
        {"r": 'name,id,x\nbolt,107,"a\nreorder, 219, box"\n'},
        "pin -o r",
        "if they are one cell, join them",
        "sed -i '2{N;s/\\n/ /}' r; again",
    ),
    Case(
        {"r": "name,label\npin,\nbolt,107\n"},
        "-c name r -o r",
        "keep them with --into label",
        "again --into label",
    ),
    Case(
        {"r": "name,id,qty\nbolt,,320\n"},
        "bolt pin -o r",
        "if they are no IDs, say --into id",
        "again --into id",
    ),
    Case({"r": "name\nbolt\npin\n"}, "-c name r --into 5 -o r", "a new one", "again --into id"),
    Case(
        {"r": "bolt\npin\n"},
        "-c 1 --no-header r --into 5 -o r",
        "a new one would be --into 2",
        "again --into 2",
    ),
    Case(
        {"r": "bolt\n"},
        "-c 1 --no-header r -o r",
        "a later run needs --into 2",
        "echo pin >>r; again --into 2",
    ),
    Case(
        {"r": "bolt,107\npin,\n"},
        "-c 1 --header --into 2 r -o r",
        "see --no-header",
        "again --no-header",
    ),
    Case(
        {"r": "bolt,107\npin,\n"},
        "-c 1 r -o r",
        "see --header and --no-header",
        "again --no-header 2>&1 | grep -e '--into 2'; again --no-header --into 2",
    ),
    Case(
        {"r": "name,id\nbolt,91\n"},
        "pin -o r",
        "--pad accepts it as 091",
        "again --pad",
        {"bolt": "91", "pin": "107"},
    ),
    Case(
        {"r": "name,id\nZo\udceb,107\n"},
        "名 -o r",
        "save it as UTF-8",
        "iconv -f cp1252 -t utf-8 r >t; mv t r; again",
        {"Zoë": "107", "名": "219"},
    ),
    Case(
        {"r": "name,id\n\udcb3,107\n"},
        "ż -o r",
        "name its encoding with --encoding",
        "again --encoding cp1250 && iconv -f cp1250 -t utf-8 r >t && mv t r",
        {"ł": "107", "ż": "219"},
    ),
    Case(
        {"k": "name,label\nbolt,107\n"},
        "pin --known k -o r",
        "or use --known-column",
        "again --known-column label",
        {"pin": "219"},
    ),
    Case(
        {"k": "107 320\n"},
        "pin --known k -o r",
        "list one ID to a line",
        "sed -i 's/ /\\n/' k; again",
        {"pin": "219"},
    ),
    Case(
        {"t": "name\npin\n", "r": BOLT},
        "-c name r t -o r",
        "its columns or delimiter differ",
        "sed -i 1s/$/,id/ t; again",
    ),
]


def pairs_in(path):
    """Read a register with the csv module. Its names come first, and titles have one cell."""
    rows = [row for row in csv.reader(io.StringIO(Path(path).read_text())) if len(row) > 1]
    at = next((rows[0].index(name) for name in ("id", "label") if name in rows[0]), None)
    return [(row[0], row[at or 1]) for row in rows[bool(at) :] if row[at or 1]]


def follow(command, advice, remedy):
    functions = f'assign() {{ checkdigit3 assign "$@"; }}; again() {{ assign {command} "$@"; }}; '
    assert advice in bash(functions + "again").stderr
    done = bash(functions + remedy)
    assert done.returncode == 0, done.stderr


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.advice)
def test_advice(case):
    for name, text in case.files.items():
        Path(name).write_text(text, errors="surrogateescape")
    follow(case.command, case.advice, case.remedy)
    assert sorted(pairs_in("r")) == sorted(case.pairs.items())


@pytest.mark.parametrize("command", ["-f new.csv -o r", "-f new.csv -c name -o r"])
def test_a_table_of_new_items_is_added_as_the_manual_shows(command):
    Path("r").write_text(BOLT)
    Path("new.csv").write_text("name,shelf\npin,A\n")
    Path("new.txt").write_text("pin\n")
    recipe = re.search(
        r"\$ (checkdigit3 .* new.txt .*)", (ROOT / "docs/guide/assign.md").read_text()
    )[1]
    for _ in range(2):
        follow(command, "their names alone, one to a line", recipe.replace("items.csv", "r"))
        assert Path("r").read_text() == BOLT + "pin,219\n"


def test_a_sort_that_misses_a_new_item_is_run_again():
    Path("r").write_text("name,id\nwasher,107\n")
    recipe = re.search(r"\$ (\(head .*)", (ROOT / "docs/guide/assign.md").read_text())[1]
    sort, write = recipe.replace("items.csv", "r").rsplit("|", 1)
    late = bash(f"{sort} > sorted; checkdigit3 assign bolt -o r; {write} < sorted")
    assert (late.returncode, "'bolt' would lose its ID" in late.stderr) == (2, True)
    assert bash(f"{sort} | {write}").returncode == 0
    assert Path("r").read_text() == "name,id\nbolt,219\nwasher,107\n"


def test_a_file_that_is_mounted_on_its_own_has_its_folder_mounted():
    def assign_with(mounted):
        script = f"mount --bind host{mounted} guest{mounted} && checkdigit3 assign pin -o guest/r"
        return bash(f"unshare --map-root-user --mount sh -c '{script}'")

    if bash("unshare --map-root-user --mount mount --bind . .").returncode:
        pytest.skip("needs a mount namespace")
    bash("mkdir host guest; touch guest/r")
    Path("host/r").write_text(BOLT)
    done = assign_with("/r")
    assert (done.returncode, done.stderr.endswith("so mount its folder\n")) == (2, True)
    assert (Path("host/r").read_text(), os.listdir("guest")) == (BOLT, ["r"])
    assert assign_with("").stderr == "Gave 219 to pin\n"
    assert dict(pairs_in("host/r")) == PIN


def test_an_argument_of_two_lines_is_one_name(cli):
    result = cli("assign --fail-on-warning", "bolt\npin")
    assert (result.status, result.out) == (0, 'name,id\n"bolt\npin",107\n')
    assert cli("assign", "bolt\n").err == ""
    follow("$'bolt\\npin'", "pipe it to --file -", "echo $'bolt\\npin' | assign --file - -o r")
    assert dict(pairs_in("r")) == PIN


def test_a_list_of_ids_goes_to_known():
    Path("r").write_text("107\n219\n")
    advice = "add them to a list that you give as --known"
    follow("--count 2 -o r", advice, "cat r >>issued; again --known issued")
    assert Path("issued").read_text() + Path("r").read_text() == "107\n219\n320\n458\n"


@pytest.mark.parametrize("ids", ["125\n", "107\n125\n"])
def test_ids_of_another_code_are_not_sent_to_known(cli, ids):
    Path("r").write_text(ids)
    result = cli("assign --count 2 -o r")
    assert (result.status, result.err.endswith("--count would give it out again\n")) == (2, True)
    assert cli("assign --count 2 --known r").status == 2


def test_a_workbook_is_saved_as_csv():
    save(one=[["name", "id"], ["bolt", 107]])
    Path("r").write_text(BOLT)  # as a spreadsheet saves it
    follow("pin -o book.xlsx", "save it as CSV, and name that", "assign pin -o r")
    assert dict(pairs_in("r")) == PIN
    follow("pin -o new.xlsx", "name a .csv file", "assign pin -o new.csv")
    assert pairs_in("new.csv") == [("pin", "107")]


def test_ids_on_two_sheets_are_gathered():
    save(new=[["name", "id"], ["pin"]], old=[["name", "id"], ["bolt", 107]])
    Path("t").write_text("name,id\npin,\nbolt,107\n")  # as a spreadsheet then saves it
    advice = "gather all the IDs on one sheet, and save that as CSV"
    follow("-c name book.xlsx -o r", advice, "assign -c name t -o r")
    assert dict(pairs_in("r")) == PIN
    follow("nut --known book.xlsx -o r", advice, "assign nut --known t -o r")
    assert dict(pairs_in("r")) == PIN | {"nut": "320"}
    assert "--sheet" not in bash("checkdigit3 assign nut --known book.xlsx").stderr


def test_too_many_items_are_split_into_categories():
    rows = "".join(f"part {n},{'ab'[n % 2]}\n" for n in range(150))
    Path("r").write_text("name,kind\n" + rows)
    codes = "--by kind --category a=disjoint-1 --category b=disjoint-2"
    follow("-c name r -o r", "(see --by and --category)", f"again {codes}")
    words = [word for _, word in pairs_in("r")]
    assert (len(set(words)), set(words) <= {*BOLTS, *NUTS}) == (150, True)


def test_a_run_whose_file_changed_is_run_again():
    Path("r").write_text("name,id\n")
    wait = "until [ -e .*.draft ]; do sleep 0.01; done"
    edit = f"({wait}; echo bolt,107 >>r; echo pin) | checkdigit3 assign -o r"
    assert "it changed during the run; run it again" in bash(edit).stderr
    assert bash("echo pin | checkdigit3 assign -o r").returncode == 0
    assert dict(pairs_in("r")) == PIN


def test_what_stdout_cannot_encode_goes_to_a_file(monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "cp1252")
    follow("名", "write UTF-8 with --output FILE", "again --output r")
    assert pairs_in("r") == [("名", "107")]


def test_an_output_with_other_columns_is_told_that_first(cli):
    Path("p.csv").write_text("Participant,id\nAna,107\n")
    result = cli("assign Zoe -o p.csv")
    assert (result.status, result.err) == (
        2,
        "checkdigit3: p.csv was not written: it has no columns name and id, and 107, on line 2, "
        "may be an ID; if the file is a table of names and their IDs, give those columns the "
        "headings name and id\n",
    )
