"""The finding `unrelated`, and IDs that were not issued."""

import re
from pathlib import Path

import pytest
from stdnum.luhn import is_valid as is_luhn

from checkdigit3 import diagnose
from tests.support.batches import IDS, SERIALS
from tests.support.paper import DUNNING
from tests.support.reports import chart_of, finding_kinds, first_guess, table_of


@pytest.fixture
def with_known(report):
    def run(batch, known=IDS, options=""):
        Path("issued").write_text("\n".join(known))
        return report(batch, f"--known issued {options}")

    return run


def test_a_new_id_in_many_rows_was_not_issued(with_known):
    batch = [*IDS * 10, *["382"] * 12]
    text = with_known(batch)
    assert text.startswith("The ID in 12 rows was not issued: 12 with '382'. The register may be ")
    assert (chart_of(text), "Counted as slips: 0%" in text) == ({"not issued": 12}, True)
    assert "382: not issued.\n" in text
    diagnosis = diagnose(batch, known=IDS)
    assert (diagnosis.rows_by_kind, diagnosis.failures[0].cause) == ({"not-issued": 12}, None)
    assert with_known([*batch, "102"], [*IDS, "382"]).startswith("102: most likely ")


@pytest.mark.parametrize("options", ["", "--no-learn", "--top 2"])
def test_a_codeword_is_called_not_issued_without_a_finding(with_known, options):
    batch = [*IDS, "382", "102", "218", "321"]
    assert finding_kinds(batch, known=IDS) == []
    assert table_of(with_known(batch, options=options))["382"] == ("not issued", "")


@pytest.mark.parametrize("options", ["", "--all", "--top 40"])
def test_an_unissued_value_has_guesses_that_hold_if_the_register_is_complete(with_known, options):
    text = with_known(["132"], options=options)
    assert text.startswith("132: not issued.\n")
    assert " complete: most likely two wrong digits (52%), or an unrelated number (48%).\n" in text
    assert "Likeliest ID: a tie of 173 and 512 (14% each)" in text  # since a slip is likeliest
    assert ("probably a slip" in text, "after all" in text) == (False, False)
    assert re.search(r"\n  any +no slip +an unrelated number +48% ", text)


@pytest.mark.parametrize(
    ("others", "times"),
    [(["382"], 1), (["382"] * 12, 1), (["457"], 0), (["382", "382", *SERIALS, *["102"] * 40], 0)],
    ids=["alone", "under a finding", "no codeword", "wrong column"],
)
def test_a_table_with_an_unissued_id_points_to_the_register_once(with_known, others, times):
    text = with_known([*IDS, "102", "218", "321", *others])
    assert (len(table_of(text)) > 3, text.count("register may be out of date")) == (True, times)


def test_an_id_that_the_register_lacks_points_to_the_register(with_known):
    old = [word for word in IDS if word != "195"]
    text = with_known(IDS * 9, old)
    assert text.splitlines()[:3] == [
        "195: not issued.",
        "  It is a codeword, so the register may be out of date: if an item really has this ID, "
        "add it.",
        "  If the register is complete: most likely an unrelated number (74%), or two wrong digits "
        "(26%).",
    ]
    assert (text.count("not issued"), "Likeliest ID" in text) == (1, False)


@pytest.mark.parametrize("known", [IDS, ["132"]], ids=["many", "one"])
def test_only_000_and_999_are_said_to_stand_for_a_missing_id(with_known, known):
    unissued = [word for word in DUNNING if word not in known]
    values = re.findall(r"(?ms)^(\d+): (not issued.*?)^  At ", with_known(unissued, known, "--all"))
    assert [word for word, text in values if "register may be out of date" in text] == unissued
    assert [word for word, text in values if "may instead stand for a missing" in text] == [
        "000",
        "999",
    ]


def test_a_codeword_that_was_not_issued_teaches_as_one_row():
    def learned(rows):
        failures = diagnose([*IDS * 10, *["382"] * rows, "102"], known=IDS).failures
        return [failure.explanations for failure in failures]

    assert learned(40) == learned(1)


def test_a_swap_that_gives_a_codeword_is_not_issued_but_no_finding(with_known):
    batch, options = ["109"] * 40 + ["901"] * 12, {"code": "luhn", "known": ["109"]}
    assert (finding_kinds(batch, **options), first_guess(batch, **options)[0]) == ([], "109")
    text = with_known(batch, ["109"], "--code luhn")
    assert "901: not issued.\n" in text
    assert "\n  If the register is complete: most likely the outer digits swapped (" in text
    assert (chart_of(text), "Counted as slips: 100%" in text) == ({"not issued": 12}, True)
    error, word = table_of(with_known([*batch, "1", "2", "3"], ["109"], "--code luhn"))["901"]
    assert error.startswith("not issued; the outer digits swapped (")
    assert word.startswith("109 (")


def test_the_message_keeps_apart_new_ids_slips_and_numbers_that_only_look_unrelated():
    far = ["457", "556", "665", "774", "884"] * 2
    assert not any(is_luhn(word) for word in far)
    batch = ["109"] * 40 + ["901"] * 4 + ["232"] * 6 + far
    (cause,) = diagnose(batch, code="luhn", known=["109"]).causes
    assert cause.message.startswith(
        "The ID in 10 rows was not issued: 6 with '232', 4 with '901'. In 4 of them, it is "
        "probably a slip. Another 50% of the failures look like unrelated numbers"
    )


def test_without_known_no_register_is_blamed():
    (cause,) = diagnose([*["107"] * 900, *range(432, 999, 23)]).causes
    assert (cause.kind, "register" in cause.message) == ("unrelated", False)
