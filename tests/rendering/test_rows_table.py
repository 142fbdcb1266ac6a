"""The table of `diagnose --rows --format csv`."""

from pathlib import Path

from tests.support.batches import HOSTILE
from tests.support.reports import csv_rows

ROWS = "diagnose --rows --format csv"
START = "source,line,id_as_typed,"
END = "likeliest_error,likeliest_id,likeliest_name,chance,other_ids,confirmed_id\n"


def test_with_no_failing_row_there_is_only_the_header(cli):
    assert cli(f"{ROWS} 107")[:2] == (0, (START + END).encode())
    assert cli(f"{ROWS} -c id", stdin="day,id\nMon,107\n").out == f"{START}day,{END}"


def test_files_share_one_list_of_headings(cli):
    Path("a").write_text("day,id,who\nMon,102,Ann\n")
    Path("b").write_text("ID;kg;Who\n230;4;Bo\n")
    header, one, other = cli(f"{ROWS} -c id a b").out.splitlines(keepends=True)
    assert header == f"{START}day,who,kg,{END}"
    assert (one[:20], other[:20]) == ("a,2,102,Mon,Ann,,one", "b,2,230,,Bo,4,two ne")


def test_a_file_s_own_heading_gives_way_to_ours_and_to_an_earlier_one(cli):
    table = "id,Line,x,X,x_2,confirmed_id\n102,a,b,c,d,e\n"
    header, row = cli(f"{ROWS} -c id", stdin=table).out.splitlines(keepends=True)
    assert header == f"{START}Line_2,x,X_3,x_2,confirmed_id_2,{END}"
    assert (row[:24], row[-2:]) == ("<stdin>,2,102,a,b,c,d,e,", ",\n")


def test_a_cell_stays_text(cli):
    Path("items").write_text("name,id\n=HYPERLINK(1),107\n")
    table = f"id,=head,b\n102,=1+1,{HOSTILE}\n"
    (row,) = csv_rows(cli(f"{ROWS} -c id --known items", stdin=table).out)
    assert (row["'=head"], row["likeliest_name"]) == ("'=1+1", "'=HYPERLINK(1)")
    assert row["b"] == HOSTILE.replace("\x1b", "\\x1b")


def test_findings_go_to_stderr_and_fail_no_run(cli):
    result = cli(f"{ROWS} --fail-on-warning 107 n/a n/a")
    assert (result.status, len(csv_rows(result.out))) == (1, 2)
    assert result.err.startswith("checkdigit3: warning: 2 rows have no ID")
