"""The bulk scan and the general reader agree: for every command, input and size of block."""

import cProfile
import csv
import io
import json
import pstats
import random
from collections import Counter
from pathlib import Path

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from checkdigit3 import get_code
from checkdigit3.reading import Layout, Rule, read_file
from checkdigit3.reading.text import cells, tables
from tests.benchmark import data as benchmark_data
from tests.support.blocks import run_in_blocks
from tests.support.paper import DUNNING

PIECES = [b"132", b"7", b"47", b'"', b'""', b",", b" ", b"\n", b"\r", b"\0", b"\xe9", b"a", b"%d"]
NOISE = st.lists(st.sampled_from(PIECES), max_size=4).map(b"".join)
USUAL = [b"132", b"091", b"123", b"47", b"1?2", b"", b"----", b"132.0", b" 132", b"bolt", b"ID"]
QUOTED = [b'"132"', b'="132"', b'"=""132"""', b'"a,b"', b' "a,b"', b'"x\n132,132\ny"']
WIDE = [b"       132", b"       123", b"132" + b" " * 70, b"a wing nut"]
CELLS = st.sampled_from([*USUAL * 2, *QUOTED, *WIDE, b'"a" b']) | NOISE
ENDINGS = st.sampled_from([b"\n", b"\n", b"\r\n", b"\r"])
ROWS = st.tuples(st.lists(CELLS, min_size=1, max_size=4).map(b",".join), ENDINGS).map(b"".join)
BODIES = st.tuples(st.lists(ROWS, max_size=12).map(b"".join), CELLS).map(b"".join)
LISTS = st.lists(st.tuples(CELLS, ENDINGS).map(b"".join) | NOISE, max_size=20).map(b"".join)
SIZES = st.integers(1, 200)
JOBS = [
    "check",
    "check --all --format jsonl",
    "check --only valid",
    "check --only invalid --strict",
    "check --all --skip-empty",
    "encode",
    "recover",
    "diagnose --format csv --no-learn",
]


def assert_agreement(jobs, options, data, size, cramped=False):
    """Drawing an example takes longer than a run, so each is used for all the jobs."""
    for job in (f"{job} {options}" for job in jobs):
        assert run_in_blocks(job, data, size, cramped) == run_in_blocks(job, data), job


@settings(max_examples=150)
@given(LISTS, SIZES, st.booleans())
def test_lists(data, size, cramped):
    assert_agreement(JOBS, "--encoding utf-8", b"132\n" + data, size, cramped)


@settings(max_examples=400)
@given(st.sampled_from([b"id", b"id,x", b"x,id", b"x,id,y", b"x;id"]), BODIES, SIZES, st.booleans())
@example(b"x,id", b'a,132\na,"132"\n"a"b,"132"\n', 8, False)
def test_tables(header, body, size, cramped):
    assert_agreement(JOBS, "-c id --encoding utf-8", header + b"\n\n" + body, size, cramped)


@settings(max_examples=200)
@given(st.sampled_from([b"id,x", b"x,id", b"x,id,y"]), BODIES, SIZES, st.booleans())
def test_tables_with_categories(header, body, size, cramped):
    jobs = [
        "check --all",
        "check --skip-empty --only valid",
        "encode",
        "diagnose --format csv --no-learn",
        "assign --into y",
    ]
    options = "-c id --encoding utf-8 --by x --category bolt=dunning --category 132=dunning-rcs"
    assert_agreement(jobs, options, header + b"\n\n" + body, size, cramped)


@given(
    st.lists(
        st.tuples(st.text('a,;"\n\r ', max_size=5), st.sampled_from(["132", "123"])), max_size=8
    ),
    st.sampled_from([csv.QUOTE_ALL, csv.QUOTE_MINIMAL]),
    st.sampled_from(",;\t|"),
    SIZES,
)
def test_whatever_the_csv_module_writes_is_read(rows, quoting, delimiter, size):
    text = io.StringIO()
    csv.writer(text, quoting=quoting, delimiter=delimiter).writerows([("note", "id"), *rows])
    _, report, _ = run_in_blocks("check --all --format jsonl -c id", text.getvalue().encode(), size)
    assert [json.loads(line)["value"] for line in report.splitlines()] == [id for _, id in rows]


@settings(max_examples=100)
@given(st.lists(st.lists(st.sampled_from(["id", "kind", "bolt", "", "132"]), max_size=4)), SIZES)
def test_rows_of_words_past_those_that_are_searched(rows, size):
    data = "item,id,kind\n" + "\n" * 100 + "".join(",".join(row) + "\n" for row in rows)
    jobs = ["check --all", "check --only valid --skip-empty"]
    assert_agreement(jobs, "-c id", data.encode(), size)


def test_diagnose_keeps_the_first_places_of_a_value_however_it_is_written():
    forms = random.Random(0).choices(["123", " 123", "132", "x", ""], k=400)
    data = "".join(f"{form}\n" for form in forms).encode()
    report = json.loads(run_in_blocks("diagnose --format json", data, 16)[1])
    lines = [line for line, form in enumerate(forms, 1) if "123" in form]
    top = report["failures"][0]
    assert (top["count"], [place["line"] for place in top["locations"]]) == (len(lines), lines[:20])
    assert report["checked"] == len(list(filter(None, forms)))


def calls_of_the_general_reader(top, row, skip, monkeypatch):
    """Read 200,000 rows, in which `{}` stands for every word in turn."""
    rows = (row.format(f"{n % 1000:03}") + "\n" for n in range(200_000 // (1 + row.count("\n"))))
    Path("table").write_text(top + "".join(rows), newline="")
    calls = Counter()
    for name in ("entry", "_judge"):
        method = getattr(tables.TableParser, name)
        counting = lambda *given, method=method: calls.update([method]) or method(*given)  # noqa: E731
        monkeypatch.setattr(tables.TableParser, name, counting)
    batches = read_file("table", Layout("id"), Rule(get_code().judge, skip_empty=skip))
    assert sum(batch.records.size + batch.records.skipped for batch in batches) == 200_000
    return calls.total()


@pytest.mark.parametrize(
    "row",
    ["{},a", "{}.0,a", ' {}, "a, b"', '="{}","a, b"', '"=""{}""",a', "{},a,", "{}", ",a", "{},a\r"],
)
@pytest.mark.parametrize("skip", [False, True])
def test_ordinary_rows_do_not_reach_the_general_reader(row, skip, monkeypatch):
    assert calls_of_the_general_reader("id,x\n", row, skip, monkeypatch) < 10_000


@pytest.mark.parametrize("other", ["nut\tx\t219", "nut\t\t\t250", "Room 123\t\t", "nut\t123\t"])
def test_a_tsv_with_an_unnamed_column_stays_in_the_scan(other, monkeypatch):
    top, rows = "item\t\tid\tqty\n", "bolt\tx\t{}\t4\n" + other
    assert calls_of_the_general_reader(top, rows, True, monkeypatch) < 10_000


@given(
    st.lists(st.lists(st.sampled_from(["", "", "a", "9", "123", ' "123"']), max_size=6)),
    st.sampled_from(["\n", "\r\n"]),
    SIZES,
)
def test_the_scan_finds_the_first_row_that_is_aligned_with_tabs(rows, ending, size):
    data = "item\t\tid\tqty\n\n" + ending.join(map("\t".join, rows))
    assert_agreement(["check --skip-empty"], "-c id", data.encode(), size)


@pytest.mark.parametrize(
    ("top", "row", "end"),
    [
        ("id,size,note\n", '132,5","x\n', ""),
        ("", '132,5","x\n', ""),
        ("", ",\t,,\n", "1,2,3,4\n" * 20),
    ],
    ids=["stray quotes", "no header", "blank rows"],
)
def test_the_work_grows_with_the_rows_and_no_faster(top, row, end):
    """Count the calls of functions, which no other load on the machine can change."""
    calls = {}
    for rows in (500, 2000):
        Path("table").write_text(top + row * rows + end)
        with cProfile.Profile() as profile:
            list(read_file("table", Layout("1"), Rule(get_code().judge)))
        calls[rows] = pstats.Stats(profile).total_calls
    assert calls[2000] < 6 * calls[500]


@settings(max_examples=1000)
@given(st.lists(st.text('a,"', max_size=5).map(lambda text: f"{text}\n".encode()), max_size=8))
def test_what_a_splitter_remembers_changes_no_record(lines):
    used = cells.Splitter(lines, ",")
    for start in range(len(lines)):
        assert used.record(start) == cells.Splitter(lines, ",").record(start)


def test_keys_that_differ_only_in_a_late_word_are_told_apart():
    values = [f"{number:03}".rjust(width) for width in (22, 40, 63) for number in range(1000)]
    data = "".join(f"{value}\n" for value in ["132", *values * 3]).encode()
    _, report, _ = run_in_blocks("check --only valid", data, 5000)
    assert report.decode().split() == ["132", *DUNNING * 9]


def test_diagnose_counts_the_rows_that_have_no_category():
    data = b"id,x\n" + b"132,a\n132,pin\n132,\n" * 500
    _, report, _ = run_in_blocks(
        "diagnose --format json -c id --by x --category a=dunning", data, 200
    )
    assert json.loads(report)["uncategorized"] == 1000


def test_large_inputs_through_the_executable(cli):
    path = benchmark_data.write(Path(), "list", 300_000)
    values, good = path.read_text().split(), set(DUNNING)
    kept = "".join(f"{value}\n" for value in values if value in good)
    assert cli(f"check --only valid -f {path}").out == kept
    lines = [
        int(line.split(":")[1]) for line in cli("check", stdin=path.read_bytes()).out.splitlines()
    ]
    assert lines == [line for line, value in enumerate(values, 1) if value not in good]
    assert "297,000 valid" in cli(f"diagnose -f {path}").err
    assert cli("encode", stdin="".join(f"{word[:2]}\n" for word in kept.split())).out == kept


def test_an_error_in_a_later_block_comes_after_the_results_before_it(cli):
    Path("ids").write_text("132\n" * 300_000 + "123\n" + "1" * (2 << 20))
    result = cli("check -f ids")
    assert (result.status, result.out[:15]) == (2, "ids:300001: 123")
    assert "ids:300002: a line is over" in result.err


def test_small_inputs_load_neither_numpy_nor_rich(executable, without):
    hidden = without("numpy", "rich")
    assert executable("check", stdin="132\n" * 1000, **hidden).status == 0
    assert executable("diagnose 132", **hidden).status == 0
    assert executable("encode 47", **hidden).out == "471\n"
    assert "No such option" in executable("check --quite", **hidden).err
