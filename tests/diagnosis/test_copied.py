"""The finding `copied`: one mistake in many rows."""

import json
import re
from pathlib import Path

import pytest

from checkdigit3 import diagnose
from tests.support.batches import IDS, WINDS
from tests.support.categories import BOLTS, BY, NUTS, table_by_kind
from tests.support.paper import DUNNING, FAILING
from tests.support.reports import chart_of, finding_kinds, first_guess, table_of

MISPRINTED = ["107", "219", "320", "097", "035"] * 30


def test_a_misprinted_label_is_one_wrong_digit_of_an_id_in_no_other_row(report):
    text = report(MISPRINTED)
    assert re.match(r"097 \(30 rows\) is probably a repeated mistake, copied .* --known.\n", text)
    assert "097: probably a repeated mistake, in 30 rows: most likely one wrong digit (" in text
    assert chart_of(text) == {"a repeated mistake": 30}

    Path("issued").write_text("107\n219\n320\n035\n497\n")
    text = report(MISPRINTED, "--known issued")
    assert ("Likeliest ID: 497 (" in text, "--known" in text) == (True, False)


def test_a_slip_that_was_filled_down_is_of_an_id_in_the_file(report):
    text = report([*["107", "219", "320"] * 30, *["108"] * 10, "211", "212", "213"])
    error, word = table_of(text)["108"]
    assert (error[:15], error[-10:], word[:3]) == ("one wrong digit", ", repeated", "107")


def test_a_copied_mistake_teaches_as_much_as_one_row():
    def learned(copies):
        diagnosis = diagnose([*["107", "219", "320"] * 30, *["170"] * copies, "129"])
        return diagnosis.patterns, diagnosis.failures[-1].explanations

    assert learned(40) == learned(1)


@pytest.mark.parametrize(
    ("batch", "is_found"),
    [
        ([*DUNNING, *["123"] * 5], True),
        ([*DUNNING, *["123"] * 4], False),
        (["123"] * 50, False),  # no row is valid
        ([*DUNNING * 9, *["123"] * 5, *FAILING[::20]], True),
        ([*DUNNING * 9, *["123"] * 5, *FAILING[::19]], False),  # under a tenth
        ([*["107"] * 900, *["108"] * 5, *["207", "307", "407"] * 4], False),  # as slips give it
    ],
)
def test_the_evidence_of_a_copied_mistake(batch, is_found):
    assert ("copied" in finding_kinds(batch)) == is_found


def test_a_slip_of_a_kind_that_the_batch_is_full_of_is_not_copied():
    misheard = [*["132"] * 90, *["302"] * 9, *["150"] * 30]  # thirteen as thirty
    assert finding_kinds(misheard) == ["copied"]
    assert finding_kinds([*misheard, *["500"] * 3]) == []  # and fifteen as fifty


def test_a_codeword_is_no_copied_mistake(cli):
    assert "copied" not in finding_kinds(["107", "219"] * 30, known=["107"])
    rows = [(BOLTS[0], "bolt"), (NUTS[0], "bolt"), (NUTS[1], "nut")] * 30
    result = cli(f"diagnose -c id {BY} --format json", stdin=table_by_kind(rows))
    bolts = json.loads(result.out)["categories"]["bolt"]
    assert (result.status, bolts["invalid"], bolts["causes"]) == (1, 30, [])


def test_copied_does_not_stand_beside_another_code_or_not_ids():
    assert finding_kinds([*(r + c + s for r, s, c in DUNNING), *["124"] * 20]) == ["other-code"]
    assert finding_kinds([*range(201, 240), *["124"] * 20]) == ["not-ids"]


@pytest.mark.parametrize(
    ("batch", "expected"),
    [
        (WINDS, []),
        ([*WINDS, *IDS[:2]], []),
        ([*WINDS, *IDS[:3]], ["copied"]),
        (["195"] * 2 + ["240"] * 30 + ["255"] * 2, ["copied"]),
        (["195"] * 2 + ["240"] * 30 + ["255"] * 3, []),
    ],
)
def test_a_few_numbers_of_which_one_is_valid_are_no_repeated_mistakes(batch, expected):
    assert finding_kinds(batch) == expected


def test_a_rare_slip_that_is_repeated_is_explained_as_any_other(report):
    batch = [*IDS * 50, *["290"] * 8]
    assert (finding_kinds(batch), first_guess(batch)) == (["copied"], ("219", "phonetic"))
    alone = diagnose([*IDS * 50, "290"]).failures[0].explanations
    assert diagnose(batch).failures[0].explanations == alone
    first = report(batch).splitlines()[0]
    assert first.endswith("or made by habit. Confirm the ID at its source, and correct those rows.")


@pytest.mark.parametrize(("rows", "is_rare"), [(32, False), (33, True)])
def test_a_rare_slip_has_under_a_quarter_of_the_rows_of_its_id(rows, is_rare):
    (cause,) = diagnose([*IDS * rows, *["290"] * 8]).causes
    assert ("in no other row" in cause.message) != is_rare


def test_only_a_mistake_that_is_no_rare_slip_may_mean_an_id_in_no_row():
    (cause,) = diagnose([*IDS * 50, *["290"] * 8, *["097"] * 30]).causes
    assert "The ID meant by 097 may be in no other row, so give " in cause.message


def test_with_known_a_rare_slip_may_mean_an_issued_id_in_no_row():
    batch = ["107"] * 50 + ["219"] * 50 + ["106"] * 6
    assert first_guess(batch, known=["107", "219", "126"])[0] == "126"
    assert first_guess(batch)[0] == "107"
