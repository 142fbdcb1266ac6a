"""The order in which IDs are given out, and the library's register."""

import json

import pytest

import checkdigit3
from checkdigit3 import CheckDigitError
from checkdigit3.catalog import BUILT_IN
from tests.benchmark import choice
from tests.support.paper import DUNNING, TRIPLES
from tests.support.paths import DATA

FIRST = ["107", "219", "320", "458", "536", "675", "784", "843", "961"]


def test_the_order_of_ids():
    ids = checkdigit3.assign(100)
    assert sorted(ids) == DUNNING
    assert ids[:9] == FIRST
    assert set(ids[81:]) == {word for word in DUNNING if word[0] == "0" or word in TRIPLES}


@pytest.mark.parametrize("code", BUILT_IN)
def test_the_order_is_the_one_that_0_2_0_released(code):
    released = json.loads((DATA / "order.json").read_text())
    assert checkdigit3.assign(100, code=code) == released[code].split()


@pytest.mark.parametrize("code", BUILT_IN)
def test_the_first_nine_differ_in_every_place(code):
    assert [len(set(place)) for place in zip(*checkdigit3.assign(9, code=code), strict=True)] == [
        9
    ] * 3


@pytest.mark.parametrize("first", [1, 4, 9, 30, 85])
def test_asking_in_parts_changes_nothing(first):
    ids = checkdigit3.assign(first)
    assert ids + checkdigit3.assign(100 - first, known=ids) == checkdigit3.assign(100)


@pytest.mark.parametrize("size", choice.SIZES)
def test_the_order_beats_counting_and_chance(size):
    ours, *others = (
        choice.score(name, size, choice.simulated, range(3)) for name in choice.CHOICES
    )
    assert ours > max(others)


def test_the_library_takes_names_or_a_register():
    assert checkdigit3.assign(["bolt", "nut", " BOLT"]) == {
        "bolt": "107",
        "nut": "219",
        " BOLT": "107",
    }
    assert checkdigit3.assign({"nut": None, "bolt": "107"}) == {"nut": "219", "bolt": "107"}
    for items in ({"a": "123"}, {"a": "132", "b": "132"}, [""], 101, -1):
        with pytest.raises(CheckDigitError):
            checkdigit3.assign(items)
