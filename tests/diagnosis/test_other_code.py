"""The finding `other-code`: the IDs fit another built-in code."""

import random
import re

import pytest

from checkdigit3 import diagnose, get_code
from tests.support.batches import IDS
from tests.support.categories import BOLTS, FAMILY
from tests.support.paper import DUNNING
from tests.support.reports import chart_of, table_of


def test_the_ids_of_another_code_are_not_guessed_at(report):
    text = report(r + c + s for r, s, c in DUNNING[:40])
    assert set(table_of(text).values()) == {("an ID of another code", "")}
    assert (list(chart_of(text)), "category" in text) == (["an ID of another code"], False)


def test_the_ids_of_another_code_are_not_in_use_in_this_one():
    def chances(more):
        batch = [*(r + c + s for r, s, c in DUNNING), *more, "112"]
        assert diagnose(batch).better_code == "dunning-rcs"
        return diagnose(batch).failures[-1].explanations

    labelled = [f"S{digit * 3}" for digit in "1234"] * 20  # these are valid in both codes
    assert chances(labelled) == chances([])


@pytest.mark.parametrize("name", ["dunning-rcs", "luhn", "disjoint-3", "verhoeff-block"])
def test_better_code(name):
    batch = [*random.Random(0).choices(list(get_code(name)), k=50), "102", "n/a"]
    diagnosis = diagnose(batch)
    assert diagnosis.better_code == name
    assert [cause.flag for cause in diagnosis.causes] == [f"--code {name}"]


MOVED = "digits may have been swapped or moved"


@pytest.mark.parametrize("order", ["rcs", "src", "scr", "crs", "csr"])
def test_a_code_that_only_reorders_the_digits_has_two_readings(report, order):
    batch = ["".join(word["rsc".index(letter)] for letter in order) for word in IDS[:4]]
    first = report(batch).splitlines()[0]
    assert first.endswith(f"--code dunning-{order}. Or their {MOVED}: --all shows those guesses.")
    values = report(batch, "--all").split("\n\n")[1:5]
    for text, word in zip(values, IDS[:4], strict=True):
        assert re.search(rf"\n  {word} .*(swapped|rotated) ", text)


@pytest.mark.parametrize(("other", "is_reordered"), [("disjoint-2", True), ("disjoint-4", False)])
def test_moved_digits_are_offered_only_for_a_code_that_reorders_them(report, other, is_reordered):
    words = FAMILY[other].split()
    assert (sorted(map(sorted, words)) == sorted(map(sorted, BOLTS))) == is_reordered
    for batch, named in (
        (words, f"Try --code {other}."),
        ([*BOLTS, *words[:30]], f"\n* Valid in {other}, "),
        (words[:1], f"\n  Valid in {other}, "),
    ):
        text = report(batch, "--code disjoint-1")
        assert (named in text, MOVED in text) == (True, is_reordered)


def test_top_lists_no_more_than_it_is_told_for_a_code_that_reorders_the_digits(report):
    text = report([c + r + s for r, s, c in IDS[:4]], "--all --top 1")
    assert MOVED in text
    assert len(re.findall(r"(?m)^  (\d{3}|any)  ", text)) == 4
