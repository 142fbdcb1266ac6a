"""The finding `added-text`: valid IDs with a prefix or a suffix."""

import re
from pathlib import Path

import pytest

from checkdigit3 import diagnose
from tests.support.batches import IDS
from tests.support.paper import DUNNING
from tests.support.reports import causes_of, chart_of, finding_kinds, table_of

FORMS = ["ID-{}{}{}", "S{}{}{}", "{}{}{}A", "{}{}-{}", "0{}{}{}", "No. 000{}{}{}", "-{}{}{}"]
SOME = ["107", "132", "219", "320", "458", "091"]


@pytest.mark.parametrize("form", FORMS)
def test_valid_ids_with_something_added(report, form):
    batch = [form.format(*word) for word in SOME]
    assert causes_of(batch) == dict.fromkeys(batch, "added-text")
    text = report(batch * 2)
    assert f"with something added, as in {batch[0]!r} for 107. Check a copy without " in text
    assert re.findall(r" 2  something added +(\d+) ", text) == SOME
    assert (chart_of(text), "--column" in text) == ({"something added": 12}, False)


def test_programs_get_the_same_id_first_for_a_zero_in_front():
    failures = diagnose([f"0{word}" for word in DUNNING]).failures
    assert [one.explanations[0][:2] for one in failures] == [(w, "insertion") for w in DUNNING]
    assert min(one.explanations[0].probability for one in failures) > 0.9


@pytest.mark.parametrize(
    ("words", "is_found"),
    [
        (SOME[:4], True),
        (SOME[:3] * 9, False),
        ([*SOME, "471", "123", "250", "124"], True),
        ([*SOME, "123", "250", "124"], False),
    ],
)
def test_added_text_takes_four_codewords_in_seven_tenths_of_such_rows(words, is_found):
    assert ("added-text" in finding_kinds([f"S{word}" for word in words])) == is_found


@pytest.mark.parametrize("form", ["{}.{}{}", "{}{},{}", "${}.{}{}", "1{}{}{}"])
def test_a_decimal_or_a_longer_number_is_no_id_with_something_added(form):
    assert finding_kinds([form.format(*word) for word in DUNNING if word[2] != "0"]) == ["not-ids"]


@pytest.mark.parametrize("options", ["", "--no-learn"])
def test_a_value_in_full_says_if_its_digits_alone_are_valid(report, options):
    text = report(["ID-107", "ID-123"], options)
    assert text.startswith("ID-107: character 1, 'I', is not a digit.\n  Its digits alone are a ")
    assert re.findall("valid ID: .*", text) == ["valid ID: 107."]


@pytest.mark.parametrize("options", ["", "--no-learn", "--top 2"])
def test_a_row_of_the_table_says_if_its_digits_alone_are_valid(report, options):
    rows = table_of(report(["512?", "#908", "107.", "513?"], options))
    assert list(rows.values()) == [
        *(("extra characters", f"digits alone: {word}") for word in ("512", "908", "107")),
        ("unexplained (character)", ""),
    ]


def test_the_table_has_valid_digits_beside_another_guess_or_finding(report):
    batch = [*["013"] * 99, "0132", "0458", "123", "124"]
    rows = table_of(report(batch))
    assert re.fullmatch(r"013 \(\d+%\); digits alone: 132", rows["0132"][1])
    assert re.fullmatch(r"458 \(\d+%\)", rows["0458"][1])
    assert re.search(r"013 \(.*\n +digits alone: 132\n", report(batch, "--top 1"))
    rooms = table_of(report(f"R{number}" for number in range(105, 110)))
    assert rooms["R107"] == ("not an ID of this code", "digits alone: 107")


def test_digits_that_were_not_issued_are_not_offered(report):
    Path("issued").write_text("id,name\n132,bolt\n")
    text = report([f"S{word}" for word in SOME], "--known issued")
    assert "as in 'S132' for 132" in text
    assert table_of(text)["S132"] == ("something added", "132 (bolt)")
    assert table_of(text)["S107"] == ("something added", "none that was issued")


def test_ids_with_something_added_are_in_use():
    diagnosis = diagnose([*(f"S{word}" for word in [*SOME, *["126"] * 50]), "123"])
    assert diagnosis.failures[-1].explanations[0].intended == "126"


def test_a_table_that_is_read_as_a_list_is_pointed_to_its_column(cli):
    rows = "".join(f"{word},{chr(0x4E00 + at)}\n" for at, word in enumerate(DUNNING * 15))
    text = cli("diagnose", stdin=rows).out
    assert re.match(r"At least 1,000 rows hold valid IDs .* give --column instead.\n", text)
    assert chart_of(text) == {"something added": 1500}


def test_what_strict_leaves_uncleaned_is_something_added():
    failures = diagnose(["107.0", "１３２.00", "219,0", "320.0"], strict=True).failures
    assert [(one.cause, one.bare_id) for one in failures] == [
        ("added-text", word) for word in ("107", "132", "219", "320")
    ]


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


@pytest.mark.parametrize(
    ("form", "example"),
    [
        (
            "Sample of the north field, plot {}, taken in May",
            "'...field, plot 107, taken in Ma...'",
        ),
        ("{} " + "x" * 150, "'107 " + "x" * 24 + "...'"),
        ("x" * 150 + "{}", "'..." + "x" * 12 + "107'"),
        ("x" * 150 + " {0[0]}-{0[1]}-{0[2]}", "'..." + "x" * 11 + " 1-0-7'"),
        ("\x1b" * 9 + "[b]{}\u202e", "'" + "\\x1b" * 9 + "[b]107\\u202e'"),
    ],
)
def test_a_long_example_is_cut_around_its_id_and_stays_text(report, form, example):
    batch = [form.format(word) for word in IDS[:4]]
    for message in (report(batch).splitlines()[0], diagnose(batch).causes[0].message):
        assert f" as in {example} for 107. " in message


def test_the_advice_to_remove_text_names_the_marks_that_it_might_pass():
    batch = [*(f"-{word}" for word in IDS), "-999", "-1"]
    (cause,) = diagnose(batch).causes
    assert cause.message.endswith("would also pass 1 row that may have no ID: 1 with '-999'.")
    assert diagnose(batch, known=IDS).causes[0].message.endswith("may tell rows apart.")
