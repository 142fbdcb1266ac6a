"""The findings about a batch: their evidence, their advice, and the rows that they account for."""

import json
import random
import re
from pathlib import Path

import pytest

from checkdigit3 import diagnose
from tests.support.batches import STRIPPED
from tests.support.categories import BOLTS, BY, NUTS, table_by_kind
from tests.support.paper import DUNNING, FAILING
from tests.support.reports import causes_of, chart_of, finding_kinds, table_of
from tests.support.workbooks import save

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


def test_rows_under_a_finding_teach_nothing_about_slips():
    def chances(batch):
        failure = next(one for one in diagnose(batch).failures if one.value == "1322")
        return failure.explanations

    assert chances([*STRIPPED * 5, "1322"]) == chances([*DUNNING[1:61] * 5, "1322"])


def test_a_slip_beside_a_finding_is_still_guessed_and_the_chart_has_both(report):
    text = report([*STRIPPED * 2, "123"])
    assert table_of(text)["123"][0].startswith("one wrong digit (")
    assert chart_of(text) == {"a leading zero dropped": 18, "one wrong digit": 1}


def test_a_cause_has_a_line_of_the_chart_however_few_its_rows(report):
    slips = [word[::-1] for word in DUNNING[10:] if word[::-1] not in DUNNING and word[2] != "0"]
    rows = chart_of(report([*DUNNING[10:] * 30, *slips * 5, "13", "24"]))
    assert (rows["a leading zero dropped"], sum(rows.values())) == (2, 2 + 5 * len(slips))


def test_programs_are_told_which_finding_accounts_for_a_value(report):
    expected = dict.fromkeys(STRIPPED[:9], "lost-zeros") | {"123": None}
    failures = json.loads(report([*STRIPPED, "123"], "--format json"))["failures"]
    assert {failure["value"]: failure["cause"] for failure in failures} == expected
    assert causes_of([*STRIPPED, "123"]) == expected
    assert set(causes_of([*STRIPPED, "123"], learn=False).values()) == {None}


def test_the_ids_of_another_code_are_not_guessed_at(report):
    text = report(r + c + s for r, s, c in DUNNING[:40])
    assert set(table_of(text).values()) == {("an ID of another code", "")}
    assert (list(chart_of(text)), "category" in text) == (["an ID of another code"], False)


def test_values_that_are_not_ids_get_a_guess_only_with_all(report):
    brief, full = report(range(10, 20)), report(range(10, 20), "--all")
    assert set(table_of(brief).values()) == {("not an ID of this code", "")}
    assert (chart_of(brief), "guesses" in brief) == ({"not an ID of this code": 10}, False)
    assert "11: not an ID of this code.\n  If it is a slip after all: " in full
    assert ("Likeliest ID: 111" in full, "--pad" in full) == (True, False)
    assert all(failure.explanations for failure in diagnose(range(10, 20)).failures)


def test_rows_past_the_cap_are_charted_like_those_before_it(report):
    assert chart_of(report(range(10_000, 11_500))) == {"not an ID of this code": 1500}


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


def test_zero_is_no_id_if_padding_would_not_pass_it():
    batch = [*STRIPPED, *["0"] * 30]
    assert finding_kinds(batch, known=DUNNING[1:]) == ["lost-zeros", "no-id"]
    assert "000" not in diagnose(batch, known=DUNNING[1:]).causes[0].message


def test_a_lone_zero_is_still_explained(report):
    assert "Likeliest ID: 000" in report(["107", "0"])
    assert "Likeliest ID: 000" in report(["107", "0", "0"], "--no-learn")


@pytest.mark.parametrize(
    ("cell", "instead", "flag"), [("", "6 empty", "--skip-empty"), ("N/A", "6 with 'N/A'", "")]
)
def test_rows_with_no_id_do_not_make_it_the_wrong_column(report, cell, instead, flag):
    batch = ["107", "219", "132", "320", *[cell] * 6]
    ((kind, message, mending),) = diagnose(batch).causes
    assert (kind, mending, "--skip-empty" in message) == ("no-id", flag, bool(flag))
    assert report(batch).startswith(f"6 rows have no ID: {instead}. ")
    assert "--column" not in report(batch)


def test_the_advice_to_skip_ends_once_it_is_followed(cli):
    rows = "item,id\nbolt,107\nnut,\npin,\nclip,?\ncap,?\nwasher\n"
    assert "--skip-empty passes over" in cli("diagnose -c id", stdin=rows).out
    rest = cli("diagnose -c id --skip-empty", stdin=rows + "219\n").out
    assert rest.startswith("3 rows have no ID: 2 with '?', 1 empty. ")
    assert ("--skip-empty" in rest, "one, the row has 1 cell, too few" in rest) == (False, True)


def test_a_column_with_no_id_at_all_may_be_the_wrong_one(report):
    assert "That is every row, so check --column." in report(["yes", "no"] * 10)


@pytest.mark.parametrize(
    ("lacking", "slips", "expected"), [(1, 0, []), (2, 6, ["no-id"]), (2, 7, []), (3, 9, ["no-id"])]
)
def test_no_id_takes_two_rows_and_a_quarter_of_the_failures(lacking, slips, expected):
    assert (
        finding_kinds([*DUNNING, *["-"] * lacking, *map(str, range(1001, 1001 + slips))])
        == expected
    )


def test_a_look_alike_of_an_id_is_an_id_mistyped():
    assert causes_of(["107", "OOO", "OOO", "N/A", "N/A"]) == {"OOO": None, "N/A": "no-id"}


@pytest.mark.parametrize("options", ["", "--no-learn"])
def test_a_row_with_no_id_is_called_so_without_a_finding(report, options):
    batch = [*DUNNING, "TBD", "127", "125", "124", "123"]
    assert (finding_kinds(batch), causes_of(batch)["TBD"]) == ([], None)
    assert table_of(report(batch, options))["TBD"] == ("no ID", "")
    assert "TBD: no ID.\n" in report(batch, f"--all {options}")


def test_no_id_stands_beside_another_finding_but_not_beside_not_ids():
    assert finding_kinds([*STRIPPED, *[""] * 9]) == ["lost-zeros", "no-id"]
    assert finding_kinds([*range(1000, 9000, 99), *[""] * 200]) == ["not-ids"]


def test_each_category_has_its_own_findings(cli):
    rows = [(word, "bolt") for word in [*BOLTS, "", ""]] + [(word, "nut") for word in [*NUTS, "?"]]
    reports = json.loads(cli(f"diagnose -c id {BY} --format json", stdin=table_by_kind(rows)).out)
    found = {name: one["failures"][0]["cause"] for name, one in reports["categories"].items()}
    assert found == {"bolt": "no-id", "nut": None}


def test_quoted_text_is_short_and_cannot_act(report):
    batch = [*DUNNING, "[red]\x1b\u202e", "x" * 5000, "a", "b", "c"]
    message = diagnose(batch).causes[0].message
    assert (message.isprintable(), len(message) < 200) == (True, True)
    assert "1 with '[red]\\x1b\\u202e', " in report(batch).splitlines()[0]
    assert ", and 2 other values. " in message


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


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.parametrize("ids", [1, 7, 100])
def test_a_file_with_only_slips_gets_no_finding(ids, seed):
    rng = random.Random(seed)
    batch = rng.choices(rng.sample(DUNNING, ids), k=400)
    for word in batch[: rng.choice([3, 10, 100])]:
        at = rng.randrange(3)
        batch.append(word[:at] + rng.choice([*"0123456789", word[at] * 2]) + word[at + 1 :])
    assert finding_kinds(batch) == []


def test_zeros_alone_are_no_reason_to_encode():
    (cause,) = diagnose(["107", "N/A", "TBD", "?", *["0"] * 50]).causes
    assert (cause.kind, "encode" in cause.message) == ("not-ids", False)


def test_lost_zeros_rule_out_unrelated_numbers():
    batch = ["107", "458", "536", "675"] * 10
    known = ["107", *ZERO_FIRST[:2]]
    assert finding_kinds(batch, known=known) == ["unrelated"]
    assert finding_kinds([*batch, *STRIPPED[:2]], known=known) == ["lost-zeros"]


def test_what_strict_leaves_uncleaned_is_something_added():
    failures = diagnose(["107.0", "１３２.00", "219,0", "320.0"], strict=True).failures
    assert [(one.cause, one.bare_id) for one in failures] == [
        ("added-text", word) for word in ("107", "132", "219", "320")
    ]


def test_the_ids_of_another_code_are_not_in_use_in_this_one():
    def chances(more):
        batch = [*(r + c + s for r, s, c in DUNNING), *more, "112"]
        assert diagnose(batch).better_code == "dunning-rcs"
        return diagnose(batch).failures[-1].explanations

    labelled = [f"S{digit * 3}" for digit in "1234"] * 20  # these are valid in both codes
    assert chances(labelled) == chances([])


@pytest.mark.parametrize(("last", "advice"), [(99, "encode"), (100, "assign")])
def test_encode_is_advised_only_for_numbers_that_it_takes(last, advice):
    (cause,) = diagnose(range(80, last + 1)).causes
    assert f"`checkdigit3 {advice}`" in cause.message


def test_values_that_only_resemble_ids_are_counted_as_not_three_digits():
    (cause,) = diagnose(["Leeds", "Lyon", "Graz", "Turku", "O87", "58?", "107"]).causes
    assert ": 6 of 7 are not three digits. " in cause.message


@pytest.mark.parametrize("formula", ["=B{}", "=ROW()", "=Other!A107"])
@pytest.mark.parametrize("blanks", [0, 6])
def test_formulas_with_no_result_get_the_advice_of_check(cli, formula, blanks):
    rows = [[formula.format(row), "x"] for row in range(2, 14)] + [[None, "x"]] * blanks
    save(one=[["id", "note"], *rows])
    advice = "recalculate the workbook in a spreadsheet and save it"
    assert advice in cli("check -c id book.xlsx").out
    first = cli("diagnose -c id book.xlsx").out.splitlines()[0]
    assert first.startswith(f"In 12 rows, the formula has no saved result; {advice}.")
    assert blanks or "--column" not in first
