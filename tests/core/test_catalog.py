"""The built-in codes, and code files."""

import json
from itertools import combinations
from pathlib import Path

import pytest
from stdnum import damm, luhn, verhoeff

from checkdigit3 import InvalidCode, get_code
from tests.support.paper import (
    DUNNING,
    PAYLOADS,
    TABLES,
    TRIPLES,
    WORDS,
    codewords,
    undetected_kinds,
)
from tests.support.paths import DATA

ORDERS = ["rcs", "src", "scr", "crs", "csr"]


@pytest.mark.parametrize("name", TABLES)
def test_published_tables(name):
    assert list(get_code(name)) == codewords(name)
    assert get_code(name).grid("middle") == TABLES[name]


@pytest.mark.parametrize("order", ORDERS)
def test_conjugates(order):
    expected = ["".join(dict(zip("rsc", w, strict=True))[x] for x in order) for w in DUNNING]
    assert list(get_code(f"dunning-{order}")) == sorted(expected)
    assert undetected_kinds(expected) == {"triple"}


def test_conjugates_share_only_the_triples():
    family = [set(DUNNING), *(set(get_code(f"dunning-{order}")) for order in ORDERS)]
    assert all(one & other == TRIPLES for one, other in combinations(family, 2))


@pytest.mark.parametrize(
    ("name", "peer"), [("luhn", luhn), ("damm", damm), ("verhoeff-d5", verhoeff)]
)
def test_common_schemes_agree_with_stdnum(name, peer):
    code = get_code(name)
    assert list(code) == list(filter(peer.is_valid, WORDS))
    assert [code.encode(p)[2] for p in PAYLOADS] == list(map(peer.calc_check_digit, PAYLOADS))


def test_disjoint_codes_are_as_released_and_detect_everything():
    released = json.loads((DATA / "disjoint.json").read_text())
    family = {f"disjoint-{n}": list(get_code(f"disjoint-{n}")) for n in range(1, 7)}
    assert {name: " ".join(words) for name, words in family.items()} == released
    assert len({word for words in family.values() for word in words}) == 600
    for words in family.values():
        assert undetected_kinds(words) == set()
        assert len({tuple(sorted(word)) for word in words}) == 100


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_code_files_of_format_1(encoding):
    text = json.dumps({"format": 1, "name": "étagère", "codewords": DUNNING}, ensure_ascii=False)
    Path("a.json").write_text(text, encoding)
    Path("bins.txt").write_text("\r\n".join(DUNNING[::-1]) + "\r\n\r\n", encoding)
    for path, name in (("a.json", "étagère"), (Path("bins.txt"), "bins")):
        assert (get_code(path).name, list(get_code(path))) == (name, DUNNING)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("\n".join(DUNNING).replace("132", "123"), "123 and 126"),
        ("\n".join([*DUNNING, "132"]), "132 and 132"),
        ("\n".join(DUNNING[1:]), "99 codewords"),
        ("id\n" + "\n".join(DUNNING), "'id'"),
        (json.dumps({"format": 2, "codewords": DUNNING}), '"format": 1, not 2'),
        (json.dumps({"format": 1, "codewords": list(range(100))}), "string of three digits"),
        (json.dumps({"format": 1, "name": 5, "codewords": DUNNING}), '"name"'),
        ('{"format": 1', "not a code file"),
        pytest.param('{"a":' * 50_000, "not a code file", id="deep"),
        pytest.param("0" * (2 << 20), "1 MiB", id="large"),
    ],
)
def test_bad_code_file(text, message):
    Path("code").write_text(text)
    with pytest.raises(InvalidCode, match=message):
        get_code("code")


def test_misspelt_name():
    with pytest.raises(InvalidCode, match="did you mean dunning"):
        get_code("duning")
