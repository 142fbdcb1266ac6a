"""What the manual claims of codes, checked without the product."""

import re
from itertools import combinations, permutations

import pytest

from tests.support.paper import DUNNING, TABLES, TRIPLES, kinds_between, undetected_kinds
from tests.support.paths import ROOT

PAGE = (ROOT / "docs/reference/codes.md").read_text()
SQUARE = [row.replace(" ", "") for row in re.findall(r"(?m)^\d    ((?:\d ){9}\d)$", PAGE)]
WORDS = {f"{r}{s}{c}" for r, row in enumerate(SQUARE) for c, s in enumerate(row)}


def subsquares(square):
    pairs = list(combinations(range(10), 2))
    return sum(
        square[a][x] == square[b][y] and square[a][y] == square[b][x]
        for a, b in pairs
        for x, y in pairs
    )


@pytest.mark.parametrize("order", list(permutations(range(3))))
def test_the_other_code_has_the_properties_of_dunning_s_in_every_conjugate(order):
    conjugate = {"".join(word[at] for at in order) for word in WORDS}
    assert (len(conjugate), conjugate >= TRIPLES) == (100, True)
    assert undetected_kinds(conjugate) == {"triple"}


def test_the_two_codes_have_different_numbers_of_subsquares():
    stated = re.search(r"`dunning` has (\d+) subsquares, and this code has (\d+)", PAGE).groups()
    assert (
        (subsquares(TABLES["dunning"]), subsquares(SQUARE)) == tuple(map(int, stated)) == (28, 14)
    )


def test_each_kind_of_error_has_a_true_example():
    examples = re.findall(r"(?m)^\| `([\w-]+)` \|.*\| `(\d{3})` as `(\d{3})` \|$", PAGE)
    assert len(examples) == 8
    for kind, meant, typed in examples:
        assert (meant in DUNNING, kind in kinds_between(meant, typed)) == (True, True), kind


def test_the_readme_s_errors_are_all_detected():
    start = (ROOT / "README.md").read_text().partition("\n## ")[0]
    rows = [re.findall(r"`(\d{3})`", line) for line in start.splitlines() if "| `" in line]
    assert len(rows) == 5
    for meant, *typed in rows:
        assert (meant in DUNNING, set(typed) & set(DUNNING)) == (True, set())
