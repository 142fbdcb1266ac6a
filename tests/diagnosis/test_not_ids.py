"""The finding `not-ids`, and the files that only look like a wrong column."""

import pytest

from checkdigit3 import diagnose
from tests.support.batches import IDS, SERIALS
from tests.support.paper import DUNNING
from tests.support.reports import causes_of, chart_of, finding_kinds, table_of


def test_values_that_are_not_ids_get_a_guess_only_with_all(report):
    brief, full = report(range(10, 20)), report(range(10, 20), "--all")
    assert set(table_of(brief).values()) == {("not an ID of this code", "")}
    assert (chart_of(brief), "guesses" in brief) == ({"not an ID of this code": 10}, False)
    assert "11: not an ID of this code.\n  If it is a slip after all: " in full
    assert ("Likeliest ID: 111" in full, "--pad" in full) == (True, False)
    assert all(failure.explanations for failure in diagnose(range(10, 20)).failures)


@pytest.mark.parametrize("numbers", [range(10, 20), range(100), [5, 47, 82, 19, 66]])
def test_numbers_below_a_hundred_are_pointed_to_encode(cli, numbers):
    lines = "".join(f"{number}\n" for number in numbers)
    first = cli("diagnose", stdin=lines).out.splitlines()[0]
    assert "which have no check digit: `checkdigit3 encode` gives them one. Or " in first
    assert (finding_kinds(numbers), diagnose(numbers).causes[0].flag) == (["not-ids"], "")
    again = cli("diagnose", stdin=cli("encode", stdin=lines).out)
    assert (again.status, again.out) == (0, "")


@pytest.mark.parametrize(("first", "last"), [(101, 112), (201, 208), (1, 150), (1990, 2030)])
def test_numbers_that_count_up(report, first, last):
    text = report(range(first, last + 1))
    assert text.startswith(
        f"These numbers count up, as from {first} to {last}. Dragging {first} down a spreadsheet "
        "does this, and serial numbers look the same. They may have no "
    )
    assert ("encode" in text, "wrong digit" in text) == (False, False)


def test_a_run_takes_eight_numbers_that_are_most_of_the_batch_and_mostly_fail():
    assert finding_kinds(range(201, 208)) == []
    assert finding_kinds([*range(109, 99, -1), *["107"] * 50]) == []  # slips in the last place
    assert finding_kinds([*range(201, 209), *range(311, 319), 450]) == []


def test_numbers_that_fit_by_chance_may_have_no_check_digit():
    numbers = [f"{number:03}" for number in range(0, 1000, 7)]
    share = sum(number in DUNNING for number in numbers) / len(numbers)
    ((kind, message, flag),) = diagnose(numbers).causes
    assert (kind, flag, message[:3].strip()) == ("not-ids", "--column", f"{share:.0%}")
    assert "no check digit, or another scheme's" in message


def test_zeros_alone_are_no_reason_to_encode():
    (cause,) = diagnose(["107", "N/A", "TBD", "?", *["0"] * 50]).causes
    assert (cause.kind, "encode" in cause.message) == ("not-ids", False)


@pytest.mark.parametrize(("last", "advice"), [(99, "encode"), (100, "assign")])
def test_encode_is_advised_only_for_numbers_that_it_takes(last, advice):
    (cause,) = diagnose(range(80, last + 1)).causes
    assert f"`checkdigit3 {advice}`" in cause.message


def test_values_that_only_resemble_ids_are_counted_as_not_three_digits():
    (cause,) = diagnose(["Leeds", "Lyon", "Graz", "Turku", "O87", "58?", "107"]).causes
    assert ": 6 of 7 are not three digits. " in cause.message


@pytest.mark.parametrize(
    "batch", [list("abcdefgh"), range(1990, 2030), range(18, 90), range(100, 400)]
)
def test_a_column_of_something_else(batch):
    assert [cause.kind for cause in diagnose(batch).causes] == ["not-ids"]


def test_a_column_of_mostly_zeros_may_be_the_wrong_one(report):
    assert report([*["0"] * 9, "1"]).startswith(
        "9 rows have no ID: 9 with '0'. No other value is three digits, so check --column. If "
    )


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


def test_a_codeword_in_the_wrong_column_teaches_nothing():
    def learned(more):
        diagnosis = diagnose([*SERIALS, *more], known=IDS)
        assert [cause.kind for cause in diagnosis.causes] == ["not-ids"]
        return next(one.explanations for one in diagnosis.failures if one.value == "102")

    assert learned(["102", "382", "132"]) == learned(["102"])


def test_the_advice_to_encode_names_the_marks_that_it_would_pass():
    (cause,) = diagnose([*range(10, 40), *[0] * 9, *[99] * 3]).causes
    assert cause.message.endswith("12 rows that may have no ID: 9 with '0', 3 with '99'.")
    (cause,) = diagnose([*range(10, 40), *[0] * 9, *[99] * 3], known=["000"]).causes
    assert cause.message.endswith("9 rows that may have no ID: 9 with '0'.")
    assert "no ID" not in diagnose(range(100)).causes[0].message
