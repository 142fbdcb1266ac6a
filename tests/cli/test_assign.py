"""The command `assign`."""

import csv
from pathlib import Path

import pytest

import checkdigit3
from tests.support.categories import BOLTS, BY, NUTS
from tests.support.paper import DUNNING
from tests.support.workbooks import save

IN_PLACE = "assign -f items.csv -c item -o items.csv"


def test_an_inch_mark_is_part_of_a_name():
    names = ['pipe 12"', "pipe 12", '"pipe 12"', '" pipe 12']
    assert list(checkdigit3.assign(names).values()) == ["107", "219", "219", "320"]


def test_counts_and_names(cli):
    assert cli("assign --count 3") == (0, b"107\n219\n320\n", "")
    assert cli("assign bolt nut") == (0, b"name,id\nbolt,107\nnut,219\n", "")
    assert (
        cli("assign --into n", stdin="a, b\n\n=1\nA,  b\n").out
        == 'name,n\n"a, b",107\n\'=1,219\n"A,  b",107\n'
    )


def test_known_ids_are_taken(cli):
    Path("a").write_text("107\n")
    Path("b").write_text("219\n")
    Path("none").touch()
    assert cli("assign --count 1 --known a --known b --known none") == (0, b"320\n", "")
    assert cli("assign bolt --known a --known b").out == "name,id\nbolt,320\n"
    assert cli("assign -c item --known a", stdin="item\nbolt\n").out == "item,id\nbolt,219\n"
    result = cli("assign --count 1 --known a -o a")
    assert (result.status, "is an input" in result.err, Path("a").read_text()) == (2, True, "107\n")


def test_pad_applies_to_the_table_and_to_known_ids(cli):
    result = cli("assign -c item --pad", stdin="item,id\nbolt,91\nnut,\n")
    assert result[:2] == (0, b"item,id\nbolt,91\nnut,107\n")
    Path("known").write_text("".join(f"{int(word)}\n" for word in DUNNING if word != "013"))
    assert cli("assign bolt --known known --pad").out == "name,id\nbolt,013\n"


def test_the_last_ids_come_with_a_warning_and_then_run_out(cli):
    assert cli("assign --count 81").err == ""
    assert "1 ID of last resort" in cli("assign --count 82").err
    before = "item\n" + "".join(f"part {n}\n" for n in range(101))
    Path("items.csv").write_text(before)
    result = cli(IN_PLACE)
    assert (result.status, "--category" in result.err) == (2, True)
    assert Path("items.csv").read_text() == before


def test_a_register_grows_and_keeps_every_byte(cli):
    path = Path("items.csv")
    path.write_bytes(b'Stock\r\nitem;x\r\n"b;\xe9";1\r\n\r\nnut\r\n')
    assert cli(IN_PLACE) == (0, b"", "Gave 107 to b;é\nGave 219 to nut\n")
    filled = b'Stock\r\nitem;x;id\r\n"b;\xe9";1;107\r\n\r\nnut;;219\r\n'
    assert path.read_bytes() == filled
    assert (cli(IN_PLACE), path.read_bytes()) == ((0, b"", ""), filled)
    path.write_bytes(filled.replace(b"\r\n\r\n", b'\r\npin;2;""\r\nNUT\r\n'))
    assert cli(IN_PLACE).status == 0
    assert path.read_bytes() == filled.replace(b"\r\n\r\n", b"\r\npin;2;320\r\nNUT;;219\r\n")
    assert "not issued" in cli("check --known items.csv --known-column id 320 132").out


def test_a_register_is_not_rewritten_as_a_list_of_names(cli):
    Path("items.csv").write_text(before := "item,id\nbolt,132\n")
    result = cli(IN_PLACE.replace(" -c item", ""))
    assert (result.status, "is an input" in result.err) == (2, True)
    assert Path("items.csv").read_text() == before


def test_an_id_further_down_is_not_given_out_again(cli):
    assert (
        cli("assign -c item", stdin="id,item\n,nut\n107.0,bolt\n").out
        == "id,item\n219,nut\n107.0,bolt\n"
    )


@pytest.mark.parametrize(
    ("rows", "fault"),
    [
        ("a,107\nA,219", "items.csv:3: A: has the ID 219 here, and 107 at items.csv:2"),
        ("a,107\nb,107", "items.csv:3: b: has the ID 107, as 'a' does at items.csv:2"),
        ("a,\nb,123", "items.csv:3: 123: bad checksum"),
        ("a,\nb,91", "items.csv:3: 91: has 2 digits"),
        ("a,\n,107", 'items.csv:3: "": the item has no name'),
        ('a,\n"b,107', "never closed"),
    ],
)
def test_a_broken_register_is_left_as_it_is(cli, rows, fault):
    Path("items.csv").write_text(before := f"item,id\n{rows}\n")
    for command in (IN_PLACE, IN_PLACE.removesuffix(" -o items.csv")):
        result = cli(command)
        assert (result.status, result.out, fault in result.err) == (1, "", True)
    assert Path("items.csv").read_text() == before


def test_a_table_without_a_header(cli):
    result = cli("assign -c 1 --no-header", stdin="bolt\nnut\n")
    assert (result.out, "needs --into 2" in result.err) == ("bolt,107\nnut,219\n", True)
    assert cli("assign -c 1 --no-header --into 2", stdin="a,\nb,107\n") == (
        0,
        b"a,219\nb,107\n",
        "",
    )
    assert "bolt was not checked: the header" in cli("assign -c 1", stdin="bolt\nnut\n").err


@pytest.mark.parametrize("source", ["items.csv", "book.xlsx"])
def test_categories(cli, source):
    rows = [("item", "kind"), *((f"part {n}", ("bolt", "Nut")[n % 2]) for n in range(150))]
    Path("items.csv").write_text("".join(f"{item},{kind}\n" for item, kind in rows))
    save(one=rows)
    result = cli(f"assign -f {source} -c item {BY}")
    ids = [row["id"] for row in csv.DictReader(result.out.splitlines())]
    assert (len(set(ids)), result.err) == (150, "")
    assert (set(ids[::2]) - set(BOLTS), set(ids[1::2]) - set(NUTS)) == (set(), set())


def test_no_word_goes_to_two_categories_nor_a_name(cli):
    same = "assign -c item --by kind --category a=dunning --category b=dunning"
    assert cli(same, stdin="item,kind\nx,a\ny,b\n") == (0, b"item,kind,id\nx,a,107\ny,b,219\n", "")
    for rows, fault in [
        ("x,a\nx,b", "is in b here, and in a at <stdin>:2"),
        ("x,c", "'c' is not one of"),
    ]:
        result = cli(same, stdin=f"item,kind\n{rows}\n")
        assert (result.status, result.out, fault in result.err) == (1, "", True)


@pytest.mark.parametrize(
    ("options", "hint"),
    [
        ("--count 2 bolt", "no items"),
        ("items.csv", "--file"),
        ("", "no items in"),
        ("-f items.csv -c id", "twice"),
    ],
)
def test_usage_errors(cli, options, hint):
    Path("items.csv").write_text("id\nbolt\n")
    result = cli(f"assign {options}")
    assert (result.status, result.out, hint in result.err) == (2, "", True)
