"""What the report of `diagnose` puts first, and where it points its reader."""

import json
import re
from pathlib import Path

import pytest

from checkdigit3 import assign, diagnose
from tests.support.batches import IDS, LABELLED, WINDS
from tests.support.categories import BOLTS, BY, FAMILY, NUTS, table_by_kind
from tests.support.paper import DUNNING, FAILING
from tests.support.reports import DOUBT, finding_kinds, table_of


def test_most_rows_failing_without_a_finding_is_said_first(report):
    assert report(WINDS).startswith(f"34 of 44 {DOUBT}code. ")
    assert DOUBT not in report(WINDS, "--no-learn")
    assert json.loads(report(WINDS, "--format json"))["causes"] == []


@pytest.mark.parametrize(
    ("batch", "is_said"),
    [
        ([*IDS[:9], *FAILING[::90]], True),
        ([*IDS[:10], *FAILING[::90]], False),
        (FAILING[::100], False),
        ([*FAILING[::90], *(f"S{word}" for word in IDS[:4])], False),
    ],
)
def test_doubt_takes_ten_failures_over_half_of_the_rows_and_no_finding(report, batch, is_said):
    assert (DOUBT in report(batch)) == is_said


HEIGHTS = ["160", "160", "317", "136", "167", "181", "152"]


def test_doubt_stands_under_rows_with_no_id_and_leaves_them_out(report):
    finding, doubt = report([*["NA"] * 5, *HEIGHTS]).split("\n\n")[:2]
    assert finding.startswith("5 rows have no ID")
    assert doubt.startswith(f"7 of 7 other {DOUBT}code.")


@pytest.mark.parametrize(
    ("lacking", "others", "is_said"),
    [
        (5, HEIGHTS[:5], True),
        (4, HEIGHTS[:5], False),
        (9, HEIGHTS[:4], False),
        (30, [*HEIGHTS, *IDS[:6]], True),
        (30, [*HEIGHTS, *IDS[:7]], False),
        (30, ["1?7", "2?9", "3?0", "4?8", "5?6"], False),  # the finding says to check --column
    ],
)
def test_doubt_beside_no_id_takes_five_failures_over_half_the_rest(
    report, lacking, others, is_said
):
    batch = [*["NA"] * lacking, *others]
    assert (finding_kinds(batch), DOUBT in report(batch)) == (["no-id"], is_said)


def test_doubt_is_said_of_the_category_in_which_most_rows_fail(cli):
    slips = [word for word in FAILING[::51] if word not in (*BOLTS, *NUTS)]
    rows = table_by_kind([(word, "bolt") for word in BOLTS] + [(word, "nut") for word in slips])
    text = cli(f"diagnose -c id {BY}", stdin=rows).out
    assert f" invalid\n\n{len(slips)} of {len(slips)} {DOUBT}category.\n" in text


@pytest.mark.parametrize(("each", "expected"), [(6, []), (30, ["not-ids"])])
def test_a_table_of_several_codes_is_pointed_to_by(cli, each, expected):
    bolts, nuts = assign(each, code="disjoint-1"), assign(each, code="disjoint-2")
    rows = table_by_kind([*((word, "bolt") for word in bolts), *((word, "nut") for word in nuts)])
    assert finding_kinds([*bolts, *nuts]) == expected
    assert cli("diagnose -c id", stdin=rows).out.splitlines()[0].endswith(" --by and --category.")
    assert cli(f"diagnose -c id {BY}", stdin=rows)[:2] == (0, b"")


def test_a_category_of_numbers_that_fit_by_chance_is_not_pointed_to_by(cli):
    rows = table_by_kind([(f"{number:03}", "bolt") for number in range(0, 1000, 7)])
    text = cli(f"diagnose -c id {BY}", stdin=rows).out
    assert ("10% of any numbers" in text, "--by" in text) == (True, False)


def test_the_table_starts_with_the_values_that_need_a_decision(report):
    text = report(LABELLED)
    assert list(table_of(text)) == ["102", "230", *LABELLED[:10]]
    assert "Not shown: 20 other values in 40 rows." in text
    assert "Not shown: 18 other values in 36 rows." in report(LABELLED[:-2])


def test_programs_and_all_keep_the_order_by_frequency(report):
    order = [*LABELLED[:30], "102", "230"]
    assert [
        one["value"] for one in json.loads(report(LABELLED, "--format json"))["failures"]
    ] == order
    rows = report(LABELLED, "--format csv --top 1").splitlines()[1:]
    assert [row.partition(",")[0] for row in rows] == order
    assert re.findall(r"(?m)^(\S+): ", report(LABELLED, "--all"))[-32:] == order


SLIPS = ["101", "481", "157", "945", "127", "965", "587", "607", "324", "212", "519", "294"]


@pytest.mark.parametrize(
    ("new", "slips", "places"),
    [(5, 12, (5, 7)), (6, 12, (6, 6)), (15, 12, (6, 6)), (15, 3, (9, 3)), (15, 0, (12, 0))],
)
def test_new_ids_and_slips_each_have_a_claim_to_half_the_table(report, new, slips, places):
    Path("issued").write_text("\n".join(IDS[new:]))
    rows = table_of(report([*SLIPS[:slips], *IDS * 10], "--known issued"))
    assert list(rows) == [*IDS[: places[0]], *SLIPS[: places[1]]]


def test_new_ids_and_slips_are_mixed_by_frequency_above_the_other_values(report):
    Path("issued").write_text("\n".join(IDS))
    batch = [*LABELLED[:-2] * 5, "101", *["382"] * 2, *["481"] * 3, "132"]
    rows = table_of(report(batch, "--known issued"))
    assert list(rows) == ["481", "382", "101", "132", *LABELLED[:8]]


def test_a_repeated_mistake_stands_above_rarer_slips(report):
    assert list(table_of(report([*IDS, *["290"] * 8, *SLIPS[:3]]))) == ["290", *SLIPS[:3]]
    batch = [*DUNNING * 9, *FAILING[::40], *["123"] * 20]
    assert finding_kinds(batch) == ["copied"]
    assert list(table_of(report(batch))) == ["123", *FAILING[::40][:11]]


def test_the_title_of_the_table_is_true_to_its_order(terminal):
    for batch, title in ((LABELLED, "first those left to decide"), (LABELLED[:9], "The commonest")):
        assert title in terminal(f"checkdigit3 diagnose {' '.join(batch)}")[1]


def test_the_chart_says_that_its_slips_are_estimates(report):
    assert "\nThe count for each kind of slip is an estimate.\n" in report(LABELLED)
    assert "estimate" not in report([*LABELLED[:-2], "91", "13"])


def test_a_value_that_recover_completes_points_to_it(cli, report):
    (word,) = (word for word in DUNNING if word[::2] == "89")
    text = report(["8?9"])
    assert f"\n  `checkdigit3 recover` completes it as {word}.\n" in text
    assert "No known kind" not in text
    assert cli("recover 8?9")[:2] == (0, f"{word}\n".encode())


def test_a_column_of_values_that_recover_completes_is_not_the_wrong_one(report):
    batch = [f"{word[0]}_{word[2]}" for word in IDS[:6]]
    assert finding_kinds(batch) == []
    assert list(table_of(report(batch)).values()) == [
        ("incomplete", f"`recover` gives {word}") for word in IDS[:6]
    ]


@pytest.mark.parametrize(
    ("value", "issued"), [("8??", DUNNING), ("8?9", IDS[:3]), ("???", IDS[:1]), ("8?90", DUNNING)]
)
def test_recover_is_not_offered_where_it_would_fail_or_make_up_an_id(report, value, issued):
    Path("issued").write_text("\n".join(issued))
    assert "recover" not in report([value], "--known issued")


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


def test_json_tells_a_row_with_no_id_and_the_id_within_a_value(report):
    failures = json.loads(report(["ID-107", "91", "-999", "102"], "--format json"))["failures"]
    assert [(one["lacks_id"], one["bare_id"]) for one in failures] == [
        (False, "107"),
        (False, "091"),
        (True, None),
        (False, None),
    ]


def test_the_advice_to_remove_text_names_the_marks_that_it_might_pass():
    batch = [*(f"-{word}" for word in IDS), "-999", "-1"]
    (cause,) = diagnose(batch).causes
    assert cause.message.endswith("would also pass 1 row that may have no ID: 1 with '-999'.")
    assert diagnose(batch, known=IDS).causes[0].message.endswith("may tell rows apart.")


def test_the_advice_to_encode_names_the_marks_that_it_would_pass():
    (cause,) = diagnose([*range(10, 40), *[0] * 9, *[99] * 3]).causes
    assert cause.message.endswith("12 rows that may have no ID: 9 with '0', 3 with '99'.")
    (cause,) = diagnose([*range(10, 40), *[0] * 9, *[99] * 3], known=["000"]).causes
    assert cause.message.endswith("9 rows that may have no ID: 9 with '0'.")
    assert "no ID" not in diagnose(range(100)).causes[0].message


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


@pytest.mark.parametrize("top", [3, 4])
def test_top_is_kept_to_where_one_explanation_is_left_over(report, top):
    Path("issued").write_text("107\n132\n602\n")
    text = report(["102"], f"--known issued --top {top}")
    assert len(re.findall(r"(?m)^  (\d{3}|any)  ", text)) == top
    assert ("and 1 other with an unrelated number" in text) == (top == 3)


def test_a_short_value_that_nothing_explains_is_given_no_cause(report):
    assert report(["7"]).startswith("7: has 1 digit, not 3. No known kind of error explains it.\n")


SURER = "\nFor surer guesses, include the valid rows, or give the issued IDs with --known.\n"


@pytest.mark.parametrize(
    ("batch", "options", "is_said"),
    [
        ("329 291 4588", "", True),
        ("329 291 4588 102 230", "", True),
        ("329 291 4588", "--all", True),
        ("329 329", "", True),
        ("329 291 N/A N/A", "", True),
        ("329", "", False),
        ("329 N/A 12345", "", False),
        ("329 291 107", "", False),
        ("329 291", "--no-learn", False),
        ("329 291", "--known issued", False),
        ("329 291 91 13", "", False),  # lost zeros
    ],
)
def test_a_batch_with_no_valid_row_is_told_what_would_help(report, batch, options, is_said):
    Path("issued").write_text("\n".join(IDS))
    text = report(batch.split(), options)
    assert ("These are guesses" in text, text.endswith(SURER)) == (True, is_said)


@pytest.mark.parametrize(
    ("more", "times"),
    [([], 1), ([("100", "pin")], 1), ([(NUTS[0], "nut")], 0), ([(NUTS[0], "nut"), ("1", "")], 0)],
)
def test_what_would_help_is_said_once_if_no_category_has_a_valid_row(cli, more, times):
    rows = table_by_kind([("101", "bolt"), ("214", "nut"), *more])
    result = cli(f"diagnose -c id {BY}", stdin=rows)
    assert (result.out.count(SURER), ": 0 valid" in result.err) == (times, bool(times))


def test_both_ways_to_surer_guesses_lead_to_them():
    def chance(more=(), **options):
        return diagnose(["329", "291", *more], **options).failures[1].explanations[0].probability

    assert min(chance(IDS[:9] * 20), chance(known=IDS[:9])) > chance()
