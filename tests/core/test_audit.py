"""The errors that each code misses, against the paper's counts."""

import random

import pytest

from checkdigit3 import get_code
from checkdigit3.audit import audit, lost_protections
from checkdigit3.mistakes import DIGIT_ERRORS
from tests.support.paper import VERHOEFF_COUNTS, WORDS, kinds_between

# In the order of VERHOEFF_COUNTS, from an independent exhaustive count.
UNDETECTED = {
    "dunning": [0, 0, 0, 0, 0, 0, 0, 90],
    "verhoeff-irregular": [0, 0, 0, 0, 0, 0, 32, 90],
    "verhoeff-block": [0, 0, 0, 0, 0, 16, 180, 90],
    "luhn": [0, 4, 12, 90, 10, 4, 22, 0],
    "damm": [0, 0, 20, 4, 12, 2, 36, 2],
    "verhoeff-d5": [0, 0, 8, 4, 4, 4, 20, 0],
}


def undetected(code):
    return [len(audit(code).errors[kind].undetected) for kind in VERHOEFF_COUNTS]


def test_each_kind_is_what_its_definition_says():
    for meant in WORDS:
        made = [(typed, kind.name) for kind in DIGIT_ERRORS for typed in kind.mistype(meant)]
        near = [t for t in WORDS if set(t) & set(meant) or len(set(t)) == 1]
        assert sorted(made) == sorted((t, k) for t in near for k in kinds_between(meant, t))


@pytest.mark.parametrize("name", UNDETECTED)
def test_counts(name):
    assert undetected(get_code(name)) == UNDETECTED[name]
    assert audit(get_code(name)).permutation_free == (name == "dunning")


def test_possible_errors():
    possible = [trial.possible for trial in audit(get_code()).errors.values()]
    assert possible == [2700, 180, 180, 90, 90, 32, 180, 90]


def test_the_papers_examples():
    phonetic = audit(get_code("verhoeff-block")).errors["phonetic"].undetected
    assert {("132", "302"), ("213", "230")} <= set(phonetic)
    cyclic = audit(get_code("verhoeff-irregular")).errors["cyclic"].undetected
    assert len(set(map(frozenset, cyclic))) == 16


@pytest.mark.parametrize("order", ["rsc", "rcs", "src", "scr", "crs", "csr"])
@pytest.mark.parametrize("start", ["01", "10"])
def test_the_papers_relabellings_keep_every_protection(order, start):
    rng = random.Random(order)
    for _ in range(5):
        digits = start + "".join(rng.sample("23456789", 8))
        assert undetected(get_code().conjugate(order).relabel(digits)) == UNDETECTED["dunning"]


def test_another_relabelling_loses_one():
    relabelled = get_code().relabel("0213456789")
    assert any("phonetic" in kinds_between(a, b) for a in relabelled for b in relabelled)
    assert lost_protections(get_code(), relabelled) == ["phonetic"]
