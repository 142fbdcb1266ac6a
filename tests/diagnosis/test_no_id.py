"""Files that only look like the target of a finding, and the edges of the rules that tell."""

import json
import re
from pathlib import Path

import pytest
from stdnum.luhn import is_valid as is_luhn

from checkdigit3 import diagnose
from tests.support.batches import IDS, SERIALS, STRIPPED, WINDS
from tests.support.categories import BOLTS, BY, FAMILY, table_by_kind
from tests.support.paper import DUNNING
from tests.support.reports import causes_of, chart_of, finding_kinds, first_guess, table_of


def lacking(batch, **options):
    return [one.value for one in diagnose(batch, **options).failures if one.lacks_id]


@pytest.mark.parametrize("mark", ["-1", "-99", "-999.0", "-9999", "\u22121", "99", "9999"])
def test_a_number_that_marks_a_gap_is_no_id_and_does_not_blame_the_column(report, mark):
    batch = [*IDS, *[mark] * 60, "102"]
    assert causes_of(batch) == {mark: "no-id", "102": None}
    text = report(batch)
    assert text.startswith(f"60 rows have no ID: 60 with '{mark}'. Fill in their IDs")
    assert ("--column" in text, "encode" in text) == (False, False)
    assert "102: most likely one wrong digit" in text
    assert (chart_of(text)["no ID"], sum(chart_of(text).values())) == (60, 61)


def test_negative_marks_hold_no_id(report):
    marks = ["-999", "-888", "-777", "-666"]
    failures = diagnose([*IDS, *marks]).failures
    assert [(one.cause, one.bare_id) for one in failures] == [("no-id", None)] * 4
    assert set(table_of(report([*IDS, *marks])).values()) == {("no ID", "")}
    assert "999" not in report(["-999"]).removeprefix("-999: no ID.\n")


def test_which_negative_numbers_are_marks():
    batch = [str(-number) for number in range(1, 1100)]
    marks = [*range(1, 100), *range(111, 1000, 111), *range(1000, 1100)]
    found = [one for at in (0, 600) for one in lacking(batch[at : at + 600], learn=False)]
    assert found == [str(-number) for number in marks]
    assert lacking(["-1.5", "-0.25", "1-1", "--1"]) == []


@pytest.mark.parametrize(
    ("batch", "options", "expected"),
    [
        (["99"] * 2, {}, ["99"]),
        (["99", "N/A", "N/A"], {}, ["N/A"]),
        (["99"] * 2, {"learn": False}, []),
        (["99"] * 2 + ["999"] * 8, {}, ["99"]),
        (["99"] * 2 + ["999"] * 9, {}, []),  # a rare slip
        (["999"] * 9, {"known": IDS}, []),  # a codeword
        (["98", "98", "909", "909"], {}, []),
    ],
)
def test_the_evidence_that_nines_are_no_id(batch, options, expected):
    assert lacking([*IDS, *batch], **options) == expected


def test_nines_that_are_a_codeword_when_padded_are_no_mark(cli):
    assert "099" in FAMILY["disjoint-3"].split()
    assert lacking(["99", "99", "9", "9"], code="disjoint-3") == ["9"]
    rows = table_by_kind([(BOLTS[0], "bolt"), ("99", "bolt"), ("99", "bolt")])
    for more, expected in (("", "no-id"), ("--category pin=disjoint-3", None)):
        report = json.loads(cli(f"diagnose -c id {BY} {more} --format json", stdin=rows).out)
        assert report["categories"]["bolt"]["failures"][0]["cause"] == expected


def test_three_nines_that_are_no_codeword_are_no_copied_mistake():
    assert finding_kinds([*BOLTS[:20], *["999"] * 60], code="disjoint-1") == ["no-id"]


def test_nines_are_no_evidence_against_lost_zeros_or_for_a_run():
    assert finding_kinds([*STRIPPED, *["99"] * 60]) == ["lost-zeros", "no-id"]
    assert finding_kinds([*range(109, 99, -1), *["107"] * 50, *["9999"] * 60]) == ["no-id"]


def test_a_column_of_mostly_zeros_may_be_the_wrong_one(report):
    assert report([*["0"] * 9, "1"]).startswith(
        "9 rows have no ID: 9 with '0'. No other value is three digits, so check --column. If "
    )


@pytest.mark.parametrize(
    ("batch", "expected"),
    [
        (["102", "218", "321", "N/A", "N/A"], ["no-id"]),
        ([*(f"S{word}" for word in IDS[:4]), "N/A", "N/A"], ["added-text", "no-id"]),
    ],
)
def test_rows_with_no_id_beside_a_sign_of_ids_do_not_blame_the_column(report, batch, expected):
    assert (finding_kinds(batch), "--column" in report(batch)) == (expected, False)


def test_a_category_with_no_id_does_not_blame_the_column(cli):
    rows = table_by_kind([(BOLTS[0], "bolt"), ("0", "nut"), ("0", "nut"), ("1", "nut")])
    text = cli(f"diagnose -c id {BY}", stdin=rows).out
    assert ("2 rows have no ID" in text, "--column" in text) == (True, False)


@pytest.mark.parametrize("form", ["{}.0000", "{},00000000", "ID-{}.0", "-{}.00"])
def test_zeros_after_a_decimal_mark_are_something_added(form):
    failures = diagnose([form.format(word) for word in IDS]).failures
    assert [(one.cause, one.bare_id) for one in failures] == [("added-text", one) for one in IDS]


@pytest.mark.parametrize("form", ["{},000", "{}.000", ".{}", "-.{}", "{}.0001", "1.{}.0000"])
def test_thousands_and_fractions_hold_no_id(report, form):
    batch = [form.format(word) for word in IDS]
    assert finding_kinds(batch) == ["not-ids"]
    assert "valid ID" not in report(batch[:1])


@pytest.mark.parametrize(
    ("others", "is_found"),
    [
        (["1001", "1002"], True),
        (["1077"] * 12, True),
        (["1077"] * 13, False),
        ([*["1077"] * 30, "ID-107"], True),
        ([*["1077"] * 12, *["9999"] * 50, *["10777"] * 50], True),
    ],
)
def test_a_zero_in_front_takes_a_quarter_of_the_rows_of_four_digits(others, is_found):
    assert ("added-text" in finding_kinds(["0107", "0219", "0320", "0458", *others])) == is_found


REJECTS = ["10", "21", "3200", "4588", "53", "102", "230"]


def test_a_list_of_rejects_is_not_the_wrong_column(report):
    assert finding_kinds(REJECTS) == []
    assert all("%" in word for _, word in table_of(report(REJECTS)).values())
    assert list(table_of(report(REJECTS))) == REJECTS


@pytest.mark.parametrize(
    "batch", [[*REJECTS, "12345"], ["10", "3200", "4588", "2199", "1077"], REJECTS * 2]
)
def test_values_that_no_list_of_rejects_would_have(batch):
    assert finding_kinds(batch) == ["not-ids"]


@pytest.mark.parametrize("other", ["N/A", "", "DNF", "512?", "-1"])
def test_a_list_of_rejects_is_judged_by_its_numbers(report, other):
    numbers = ["469", "831", "78", "8799"]
    assert causes_of([*numbers, other]) == dict.fromkeys([*numbers, other])
    rows = table_of(report([*numbers, other]))
    assert (len(rows), [value for value, (_, word) in rows.items() if "%" in word]) == (5, numbers)


@pytest.mark.parametrize(
    ("others", "expected"),
    [
        (list("ghjkmnp"), ["no-id"]),
        (list("ghjkmnpq"), ["not-ids"]),  # the numbers are under half
        (["N/A", "107"], ["not-ids"]),  # a row is valid
        (["N/A", "12345"], ["not-ids"]),  # no slip makes this number
    ],
)
def test_the_evidence_for_judging_by_the_numbers(others, expected):
    assert finding_kinds([*REJECTS, *others]) == expected


@pytest.mark.parametrize("others", [SERIALS, [str(number) for number in range(10, 90, 2)]])
def test_slips_keep_their_guesses_in_a_column_that_also_holds_something_else(report, others):
    batch = [*IDS[:4], "102", *others]
    assert causes_of(batch) == {"102": None} | dict.fromkeys(others, "not-ids")
    text = report(batch)
    assert f"{len(others)} of {len(batch)} " in text.splitlines()[0]
    assert not text.startswith("These")
    assert ("are taken for slips.\n" in text, "column" in text) == (True, False)
    assert table_of(text)["102"][0].startswith("one wrong digit (")


@pytest.mark.parametrize(
    ("valid", "failing", "cause"), [(4, 4, None), (4, 5, "not-ids"), (3, 1, "not-ids")]
)
def test_holding_ids_takes_four_of_them_and_half_of_the_three_digits(valid, failing, cause):
    assert causes_of([*IDS[:valid], *["102"] * failing, *SERIALS])["102"] == cause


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
    assert first.endswith("or made by habit. Confirm the ID at its source, and mend those rows.")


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


def test_a_codeword_in_the_wrong_column_teaches_nothing():
    def learned(more):
        diagnosis = diagnose([*SERIALS, *more], known=IDS)
        assert [cause.kind for cause in diagnosis.causes] == ["not-ids"]
        return next(one.explanations for one in diagnosis.failures if one.value == "102")

    assert learned(["102", "382", "132"]) == learned(["102"])
