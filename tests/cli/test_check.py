"""The command `check`."""

from pathlib import Path

import pytest

from tests.support.paper import DUNNING, WORDS


def test_check_every_word(cli):
    result = cli("check", stdin="\n".join(WORDS))
    failing = [[f"<stdin>:{n}", word] for n, word in enumerate(WORDS, 1) if word not in DUNNING]
    assert [line.split(": ")[:2] for line in result.out.splitlines()] == failing
    assert result[::2] == (1, "1,000 IDs checked: 100 valid, 900 invalid\n")


def test_check_formats(cli):
    Path("ids.txt").write_text("091\n123\n")
    assert cli("check -f ids.txt --format jsonl").out == (
        '{"source": "ids.txt", "line": 2, "value": "123", "valid": false, "reason": "checksum"}\n'
    )
    assert cli("check -f ids.txt --format csv --all").out == (
        "source,line,value,valid,reason\nids.txt,1,091,true,\nids.txt,2,123,false,checksum\n"
    )
    assert cli("check --all --pad 91").out == "<args>:1: 91: valid, read as 091\n"
    assert cli("check -q -f ids.txt") == (1, b"", "")
    assert cli("check -q -f ids.txt -f missing").status == 2


def test_only_joins_files_under_one_header(cli):
    Path("a").write_text("id,x\n123,a\n132,b")
    Path("b").write_text("ID,x\n091,c\n")
    Path("c").write_text("x,id\nd,000\n")
    assert cli("check -c id -f a -f b --only valid")[:2] == (1, b"id,x\n132,b\n091,c\n")
    assert cli("check -c id -f a -f b --only invalid").out == "id,x\n123,a\n"
    assert cli("check -c id -f a -f c --only valid").status == 2


@pytest.mark.parametrize("command", ["check --all", "diagnose", "encode", "recover", "assign"])
def test_with_a_column_arguments_are_files(cli, command):
    for name, value in (("a.csv", "47"), ("132", "123")):
        Path(name).write_text(f"x,y\n{value},a\n")
    named = cli(f"{command} -c x -f a.csv -f 132 -f -", stdin="x,y\n091,b\n")
    assert (named.status < 2, bool(named.out)) == (True, True)
    for files in ("a.csv 132 -", "-f a.csv 132 -"):
        assert cli(f"{command} -c x {files}", stdin="x,y\n091,b\n") == named


@pytest.mark.parametrize("options", ["", "--only valid", "--by item --category bolt=dunning"])
def test_empty_cells_get_one_note_whose_advice_works(cli, saved, options):
    path = saved("item,id\nbolt,107\nSubtotal,\nTotal,\n")
    result = cli(f"check -c id {path} {path} {options} --fail-on-warning")
    assert (result.status, result.err.count("--skip-empty")) == (1, 1)
    assert result.err.splitlines()[0].startswith("checkdigit3: note: some ID cells are empty; ")
    result = cli(f"check -c id {path} {options} --skip-empty")
    assert (result.status, "note" in result.err) == (0, False)


def test_an_empty_cell_far_down_a_long_file_gets_the_note(cli):
    rows = "item,id\n" + "bolt,107\nnut,123\n" * 200_000 + "Total,\n"
    assert cli("check -c id", stdin=rows).err.count("--skip-empty") == 1


@pytest.mark.parametrize(
    ("options", "text"),
    [
        ("-c id", "item,id\nbolt,N/A\n"),
        ("-c id", "item,id\nbolt,107\n219\n"),
        ("-c id -q", "item,id\nTotal,\n"),
        ("", '107\n""\n'),
    ],
)
def test_other_failures_get_no_note_of_skipping(cli, options, text):
    result = cli(f"check {options}", stdin=text)
    assert (result.status, "--skip-empty" in result.err) == (1, False)
