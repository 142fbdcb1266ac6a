"""Messages that point a user to the right column, option or file."""

import pytest


@pytest.mark.parametrize(
    ("text", "line", "listed"),
    [
        (",name,sample_id\n0,bolt,107\n1,nut,219\n", 1, "2 'name', 3 'sample_id'"),
        ('"","name"\n"1","bolt"\n"2","nut"\n', 1, "2 'name'"),
        (",name,town\nfirst,bolt,Leeds\n", 1, "2 'name', 3 'town'"),
        ("Item,Part No,\nbolt,107,\nclip,132,recount\n", 1, "1 'Item', 2 'Part No'"),
        ("Item,,Part No\nbolt,in stock,107\n", 1, "1 'Item', 3 'Part No'"),
        ("Stock\n\n,name,sample_id\n0,bolt,107\n", 3, "2 'name', 3 'sample_id'"),
        ("Printed,today\nitem,bin,part\nbolt,4,107\n", 2, "1 'item', 2 'bin', 3 'part'"),
        ("Total rows,48\nitem,part\nbolt,107\nnut,lost\n", 2, "1 'item', 2 'part'"),
        ("Stock\nbolt,107\n", 2, "1 'bolt', 2 '107'"),
        ("part\n107\n", 1, "1 'part'"),
    ],
)
def test_a_column_that_is_not_found_lists_the_header(cli, saved, text, line, listed):
    path = saved(text)
    result = cli(f"check -c id {path}")
    noun = "row" if path.endswith("xlsx") else "line"
    assert (result.status, result.out) == (2, "")
    assert result.err.endswith(f"no column 'id'; in {noun} {line}, its columns are {listed}\n")


def test_the_line_that_is_quoted_counts_those_that_were_skipped(cli):
    assert "in line 3, its" in cli("check -c id --skip-lines 2", stdin="a\nb\nitem,part\n").err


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


def test_the_way_to_a_pdf_of_the_table(cli):
    advice = "--format html, in a .html file, which a browser prints as a PDF\n"
    assert cli("table -o codes.pdf").err.endswith(advice)
    assert cli("table --format html -o codes.html") == (0, b"", "")
    result = cli("check 132 -o result.pdf")
    assert (result.status, "--format text" in result.err, "browser" in result.err) == (
        0,
        True,
        False,
    )


@pytest.mark.parametrize("option", ["--input ids.txt", "--input=ids.txt", "-i ids.txt", "--inputs"])
@pytest.mark.parametrize("command", ["check", "diagnose", "encode", "assign", "recover", "table"])
def test_input_points_to_file_and_never_to_output(cli, command, option):
    result = cli(f"{command} {option}")
    assert (result.status, result.out, "No such option" in result.err) == (2, "", True)
    assert ("--file" in result.err, "--output" in result.err) == (command != "table", False)


def test_other_unknown_options_keep_their_suggestions(cli):
    assert "--output" in cli("check --outptu x").err


@pytest.mark.parametrize("command", ["check", "diagnose", "encode", "recover"])
@pytest.mark.parametrize("name", ["idz.csv", "stock/May 2026.XLSX", "x\x1b" * 99 + "ids.txt"])
def test_an_argument_that_is_named_like_a_file_and_is_none(cli, command, name):
    result = cli(f"{command} --fail-on-warning", name)
    first = result.err.splitlines()[0]
    assert (result.status, "is not a digit" in result.out + result.err) == (1, True)
    assert first.startswith(f"checkdigit3: note: there is no file {name[:1]}")
    assert (first.isprintable(), len(first) < 250) == (True, True)


@pytest.mark.parametrize("words", ["check N/A", "check n.a.", "check 1.07", "assign bolt.big"])
def test_other_arguments_are_not_taken_for_files(cli, words):
    result = cli(words)
    assert (result.status, "no file" in result.err) == (words.startswith("check"), False)
