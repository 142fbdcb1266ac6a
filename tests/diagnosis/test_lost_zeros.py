"""The finding `lost-zeros`: a spreadsheet has made 91 of 091."""

import re
from pathlib import Path

import pytest

from checkdigit3 import diagnose
from tests.support.batches import STRIPPED
from tests.support.categories import table_by_kind
from tests.support.paper import DUNNING
from tests.support.reports import finding_kinds, table_of

ZERO_FIRST = DUNNING[1:10]


def test_each_value_that_lost_its_zero_is_shown_as_its_own_id(report):
    rows = table_of(report(STRIPPED))
    assert [word[:3] for _, word in rows.values()] == ZERO_FIRST
    assert all(re.fullmatch(r"a leading zero dropped \(>?9\d%\)", one) for one, _ in rows.values())


def test_a_lost_zero_is_less_sure_where_digits_are_often_left_out():
    def chance(omissions):
        batch = ["132"] * 50 + ["13"] * 6 + ["24"] * 6 + ["32"] * omissions
        failure = next(one for one in diagnose(batch).failures if one.value == "13")
        assert failure.explanations[0][:2] == ("013", "lost-zero")
        assert sum(one.probability for one in failure.explanations) == pytest.approx(1)
        return failure.explanations[0].probability

    assert chance(10) < chance(0) - 0.1


def test_no_id_is_suggested_that_was_not_issued(report):
    Path("issued").write_text("\n".join(DUNNING[2:]))
    rows = table_of(report(STRIPPED, "--known issued"))
    assert rows["13"] == ("a leading zero dropped", "none that was issued")
    assert rows["24"][1].startswith("024 (")


@pytest.mark.parametrize("zero", ["0", "00", "0.0"])
def test_zero_is_no_evidence_of_lost_zeros(report, zero):
    text = report(["091", "107", *[zero] * 3])
    assert text.startswith("3 rows have no ID: 3 with '0")
    assert ("--pad" in text, "000" in text, "guesses" in text) == (False, False, False)


def test_a_short_value_does_not_point_to_pad_beside_rows_of_zero(report):
    assert "(--pad accepts it as 091)" in report(["107", "91"])
    text = report(["107", "91", "0", "0"])
    assert ("dropped a leading zero.\n" in text, "--pad" in text) == (True, False)


def test_the_advice_to_pad_says_what_it_would_do_to_zeros(report):
    assert "000" not in report(STRIPPED)
    text = report([*STRIPPED, *["0"] * 30])
    assert "Try --pad. It would also pass 30 rows of 0 as 000, so first " in text.splitlines()[0]
    assert table_of(text)["0"] == ("a leading zero dropped", "000, or no ID")
    assert finding_kinds([*STRIPPED, *["0"] * 30]) == ["lost-zeros"]


def test_lost_zeros_rule_out_unrelated_numbers():
    batch = ["107", "458", "536", "675"] * 10
    known = ["107", *ZERO_FIRST[:2]]
    assert finding_kinds(batch, known=known) == ["unrelated"]
    assert finding_kinds([*batch, *STRIPPED[:2]], known=known) == ["lost-zeros"]


def test_lost_zeros_are_named_and_still_count_as_use():
    diagnosis = diagnose([str(int(word)) for word in DUNNING] * 20)
    assert [cause.flag for cause in diagnosis.causes] == ["--pad"]
    for failure in diagnosis.failures:
        assert failure.explanations[0][:2] == (failure.value.zfill(3), "lost-zero")


@pytest.mark.parametrize(
    ("bolts", "code", "expected"),
    [
        (["91"], "dunning-rcs", "dropped a leading zero.\n"),
        (["91"], "disjoint-1", "(--pad accepts it as 091)"),
        (["91", "13"], "dunning-rcs", "Try --pad. It would also pass 2 rows of 0 as 000"),
        (["91", "13"], "disjoint-1", "Try --pad.\n"),
    ],
)
def test_the_advice_to_pad_heeds_the_zeros_of_another_category(cli, bolts, code, expected):
    rows = table_by_kind([*((value, "bolt") for value in bolts), ("0", "nut"), ("0", "nut")])
    by = f"--by kind --category bolt=dunning --category nut={code}"
    assert expected in cli(f"diagnose -c id {by}", stdin=rows).out


def test_zeros_of_another_category_do_not_pass_if_000_was_not_issued(cli):
    Path("issued").write_text("091\n013\n")
    rows = table_by_kind([("91", "bolt"), ("13", "bolt"), ("0", "nut"), ("0", "nut")])
    by = "--by kind --category bolt=dunning --category nut=dunning-rcs"
    assert "Try --pad.\n" in cli(f"diagnose -c id {by} --known issued", stdin=rows).out
