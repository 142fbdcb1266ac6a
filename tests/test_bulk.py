"""The bulk scan and the general reader agree, on any input and at any block size."""

import csv
import io
from collections import Counter
from functools import partial
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from checkdigit3 import get_code
from checkdigit3.reading import Layout, Rule
from checkdigit3.reading.scanning import Scanner
from checkdigit3.reading.sources import read_text

from .benchmark import data as benchmark_data
from .paper import PAYLOADS, codewords

CODE = get_code()
DUNNING = codewords()
ENDINGS = st.sampled_from([b"\n", b"\n", b"\r\n", b"\r"])
NOISE = st.lists(
    st.sampled_from(
        [b"132", b"7", b"47", b'"', b'""', b",", b" ", b"\n", b"\r", b"\0", b"\xe9", b"a"]
    ),
    max_size=4,
).map(b"".join)
CELLS = st.sampled_from([b"132", b"091", b"123", b'"132"', b'"a,b"', b'"x\n132,132\ny"']) | NOISE
ROWS = st.tuples(st.lists(CELLS, min_size=1, max_size=4).map(b",".join), ENDINGS).map(b"".join)
BODIES = st.tuples(st.lists(ROWS, max_size=10).map(b"".join), CELLS).map(b"".join)
LISTS = st.lists(st.tuples(CELLS, ENDINGS).map(b"".join) | NOISE, max_size=20).map(b"".join)
SIZES = st.integers(1, 200)


def read(data, size, rule, column=None):
    chunks = [data[at : at + size] for at in range(0, len(data), size)]
    return list(read_text(chunks, Layout(column), rule, Scanner(rule.plain, None, large=0)))


def outcome(batches):
    """Collect all that commands take from the reader."""
    failures, warnings, valid, kept = [], [], Counter(), b""
    for batch in batches:
        failures += batch.failures()
        warnings += batch.warnings
        valid.update(verdict.text for _, verdict in batch.values() if not verdict.reason)
        pairs = zip(batch.raws, batch.verdicts, strict=True)
        raws = [raw if verdict and not verdict.reason else b"" for raw, verdict in pairs]
        if batch.plain:
            valid.update(batch.plain.counts())
        kept += batch.plain.splice(batch.lines, batch.raws, raws) if batch.plain else b"".join(raws)
    return failures, warnings, valid, kept, sum(batch.size() for batch in batches)


def assert_agreement(data, size, strict, column):
    general = Rule(partial(CODE.judge, strict=strict), strict)
    expected = outcome(read(data, len(data) + 1, general, column))
    assert outcome(read(data, size, general._replace(plain=DUNNING), column)) == expected


@given(LISTS | st.binary(max_size=40), SIZES, st.booleans())
def test_lists(data, size, strict):
    assert_agreement(data, size, strict, None)


@settings(max_examples=1500)
@given(st.sampled_from([b"id", b"id,x", b"x,id", b"x,id,y", b"x;id"]), BODIES, SIZES, st.booleans())
def test_tables(header, body, size, strict):
    assert_agreement(header + b"\n" + body, size, strict, "id")


@given(LISTS, SIZES)
def test_payloads(data, size):
    general = Rule(partial(CODE.judge_payload, position="last"))
    plain = [*"0123456789", *PAYLOADS]
    answers = "".join(CODE.encode(payload) + "\n" for payload in plain).encode()

    def output(batch):
        lines = [f"{v.text if v and not v.reason else ''}\n".encode() for v in batch.verdicts]
        return batch.plain.translate(answers, lines) if batch.plain else b"".join(lines)

    expected = b"".join(map(output, read(data, len(data) + 1, general)))
    assert b"".join(map(output, read(data, size, general._replace(plain=plain)))) == expected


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
    rule = Rule(CODE.judge, plain=DUNNING)
    failures, _, valid, _, _ = outcome(read(text.getvalue().encode(), size, rule, "id"))
    assert valid + Counter(verdict.value for _, verdict in failures) == Counter(
        id for _, id in rows
    )


@pytest.mark.parametrize("shape", ["list", "crlf", "csv", "quoted"])
def test_only_the_failures_reach_the_general_reader(shape):
    data = benchmark_data.write(Path(), shape, 20_000).read_bytes()
    column = "id" if shape in ("csv", "quoted") else None
    batches = read(data, 4096, Rule(CODE.judge, plain=DUNNING), column)[1:]
    assert all(len(batch.lines) == len(batch.failures()) for batch in batches)
    assert sum(batch.size() for batch in batches) > 18_000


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


def test_small_inputs_load_neither_numpy_nor_rich(cli, without):
    hidden = without("numpy", "rich")
    assert cli("check", stdin="132\n" * 1000, **hidden).status == 0
    assert cli("diagnose --format json 132", **hidden).status == 0
