"""Numbers that count up: each condition of the finding, with a file that needs it."""

import json
import re
from pathlib import Path

import pytest

from checkdigit3 import diagnose, get_code
from checkdigit3.diagnosis import Tally, explain
from tests.support.batches import IDS
from tests.support.categories import BOLTS, BY, NUTS, table_by_kind
from tests.support.paper import DUNNING
from tests.support.reports import DOUBT, causes_of, chart_of, finding_kinds, table_of
from tests.support.workbooks import save

LABEL = "part of a run that counts up"


def numbers(first, last):
    return [f"{number:03}" for number in range(first, last + 1)]


DRAGGED = [*(word for word in IDS if word != "458"), *numbers(458, 465)]
FILL = ["459", "460", "461", "463", "464", "465"]  # 462 is a codeword


def in_runs(batch, **options):
    return {value for value, cause in causes_of(batch, **options).items() if cause == "counted-up"}


def message(batch):
    (cause,) = diagnose(batch).causes
    return cause.message


def test_an_id_that_was_dragged_down_is_named_and_not_guessed_at(report):
    text = report(DRAGGED)
    assert text.splitlines()[0] == (
        "Failing numbers count up from line to line, as from 459 at <stdin>:32 to 465. Dragging "
        "458 down a spreadsheet does this, and old serial numbers look the same. Valid IDs among "
        "or just after those rows may be wrong too, so confirm each at its source. --all shows "
        "every value's places and guesses."
    )
    assert table_of(text) == dict.fromkeys(FILL, (LABEL, ""))
    assert f"459: {LABEL}.\n  If it is a slip after all: most likely " in report(DRAGGED, "--all")


def test_a_block_of_old_serial_numbers_blames_no_id(report):
    text = report([*numbers(101, 120) * 2, *IDS * 8])
    assert "from 101 at <stdin>:2 to 120. They may be old serial numbers, or " in text
    assert (chart_of(text), "Dragging" in text) == ({LABEL: 36}, False)


def test_a_codeword_before_the_run_is_blamed_only_if_it_is_a_valid_id_of_the_batch():
    assert "Dragging" not in message([word for word in DRAGGED if word != "458"])
    (cause,) = diagnose(DRAGGED, known=[word for word in IDS if word != "458"]).causes
    assert ("from 458 at" in cause.message, "Dragging" in cause.message) == (True, False)


def test_every_run_is_accounted_for_and_the_longest_is_named():
    batch = [*IDS, *numbers(321, 323), *IDS, *numbers(459, 465), *numbers(220, 221)]
    assert in_runs(batch) == {"321", "322", "323", *FILL}
    assert "from 459 at <values>:64 to 465" in message(batch)


@pytest.mark.parametrize(
    ("rows", "is_run"),
    [
        ("459 460 461", True),
        ("459 460", False),
        ("461 460 459", False),
        ("459 460 107 461", False),  # a line too low
        ("460 461 462 463", True),
        ("460 461 463", True),  # the row of the codeword was mended, or is elsewhere
        ("460 461 462 107 463", False),
        ("463 464 466", False),  # 465 would have failed
        ("465 107 463 464 465 466", True),
        ("465 466 107 463 464 465 466 467", True),
        ("465 466 467 900 107 463 464 465 466 467 468", False),  # a step of four
        ("1459 1460 1461", False),
    ],
)
def test_a_run_is_three_values_of_which_each_follows_the_last(rows, is_run):
    batch = [*IDS, *rows.split()]
    assert (batch[-1] in in_runs(batch)) == is_run


def test_a_run_lies_in_one_source(cli):
    Path("a").write_text("\n".join([*IDS, "459", "460"]))
    Path("b").write_text("\n".join([*IDS, "107", "219", "461"]))
    Path("c").write_text("\n".join([*IDS, *numbers(320, 324)]))
    assert "count up" not in cli("diagnose -f a -f b").out
    assert "from 321 at c:32 to 324" in cli("diagnose -f a -f b -f c").out


def test_only_first_places_count():
    assert finding_kinds([*IDS, "461", "107", "460", "107", *numbers(459, 461)]) == []


def test_values_that_an_earlier_finding_accounts_for_are_left_out():
    batch = [*IDS, *numbers(459, 465), *["464"] * 20]
    assert causes_of(batch) == dict.fromkeys(FILL, "counted-up") | {"464": "copied"}
    assert finding_kinds([*IDS, *numbers(459, 461), *["460"] * 20]) == ["copied"]


def test_the_sorted_slips_of_one_popular_id_stay_slips():
    slips = ["137", "138", "139", "182", "312", "532", "832"]
    diagnosis = diagnose([*["132"] * 200, *slips])
    assert diagnosis.causes == []
    assert {failure.explanations[0].intended for failure in diagnosis.failures} == {"132"}


@pytest.mark.parametrize(
    ("others", "is_found"),
    [
        ("502 605 702", True),  # only three are in no run
        ("502 605 702 802", False),
        ("502 503 702 703", False),  # two that follow each other are no run
        ("502 605 702 802 902 103", True),  # five of six steps go up
        ("502 605 702 802 902 952 103", False),  # six of seven do
        ("502 505 605 606 702 703 103", True),  # each pair is one, so five of six do
    ],
)
def test_a_file_that_looks_sorted_has_runs_by_chance(others, is_found):
    others = others.split()
    assert not set(others) & set(DUNNING)
    assert ("counted-up" in finding_kinds([*DUNNING, *numbers(459, 461), *others])) == is_found


@pytest.mark.parametrize("word", ["459", "460", "461"])
def test_a_value_with_more_rows_than_its_neighbours_keeps_its_guesses(report, word):
    batch = [*IDS, *numbers(459, 461), *IDS, word, *IDS, word]
    assert in_runs(batch) == {"459", "460", "461"} - {word}
    assert f"\n{word}: most likely " in report(batch)


def test_a_value_with_no_more_rows_than_one_neighbour_is_of_the_run():
    assert in_runs([*IDS, *numbers(459, 465), *numbers(459, 461)]) == set(FILL)


@pytest.mark.parametrize(("more", "label"), [(0, LABEL), (2, "not issued")])
def test_a_codeword_in_a_run_is_sent_to_the_register_only_if_it_stands_out(report, more, label):
    Path("issued").write_text("\n".join(IDS[:9]))
    batch = [*IDS[:9] * 2, *numbers(459, 465), *["462"] * more]
    assert table_of(report(batch, "--known issued"))["462"][0].startswith(label)
    assert ("register may be out of date" in report(batch, "--known issued --all")) == bool(more)


def test_a_run_teaches_nothing():
    def chances(more):
        failures = diagnose([*IDS * 5, "102", *more]).failures
        return failures[0].explanations

    assert chances(numbers(459, 461)) == chances([])


def test_it_takes_learning_and_a_column_that_holds_ids(report):
    assert finding_kinds(DRAGGED, learn=False) == []
    assert finding_kinds([*IDS[:3], *numbers(459, 461)]) == ["counted-up"]
    assert finding_kinds([*IDS[:2], *numbers(459, 461)]) == []
    assert report(numbers(123, 125)).count("Likeliest ID") == 3
    assert DOUBT in report([*numbers(112, 116), *numbers(119, 123), *numbers(126, 130)])


def test_another_code_and_a_column_of_something_else_rule_it_out():
    assert finding_kinds([*IDS[:4], *numbers(459, 461), *range(1000, 9000, 99)]) == ["not-ids"]
    in_both = [digit * 3 for digit in "0123456789"]
    batch = [*in_both * 2, *(r + c + s for r, s, c in IDS[:10]), *numbers(463, 465)]
    assert finding_kinds(batch) == ["other-code"]


@pytest.mark.parametrize("lacking", [0, 20])
def test_the_line_on_most_rows_failing_stands_beside_it(report, lacking):
    batch = [*IDS[:8], *numbers(459, 465), *["1077"] * 5, *["N/A"] * lacking]
    assert "counted-up" in finding_kinds(batch)
    assert f"\n11 of 20 {'other ' * bool(lacking)}{DOUBT}" in report(batch)


def test_a_long_run_does_not_hide_a_register_that_is_out_of_date():
    batch = [*IDS * 10, *["382"] * 10, *numbers(700, 760)]
    assert finding_kinds(batch, known=IDS) == ["counted-up", "unrelated"]


def test_it_is_found_in_a_category_and_by_that_category_s_code(cli):
    fill = numbers(int(NUTS[50]), int(NUTS[50]) + 12)
    rows = [(word, "bolt") for word in BOLTS] + [(word, "nut") for word in [*NUTS, *fill]]
    result = cli(f"diagnose -c id {BY} --format json", stdin=table_by_kind(rows))
    bolts, nuts = json.loads(result.out)["categories"].values()
    assert (bolts["causes"], len(nuts["causes"])) == ([], 1)
    expected = {word: "counted-up" for word in fill if word not in NUTS}
    assert {one["value"]: one["cause"] for one in nuts["failures"]} == expected


def test_a_workbook_is_mended_by_following_the_report(cli):
    Path("items.csv").write_text("name,id\n" + "".join(f"part {one},{one}\n" for one in IDS))

    def run(command, cells):
        save(log=[["id"], *([int(cell)] for cell in cells)])
        return cli(f"{command} -c id book.xlsx --known items.csv")

    text = run("diagnose", [*DRAGGED, "382"]).out
    assert "from 459 at book.xlsx:32 to 465. Dragging 458 " in text
    assert re.search(
        r"(?s)\n382 +1  not issued.*if an item really has an unissued ID, add it", text
    )
    Path("items.csv").write_text(Path("items.csv").read_text() + "new part,382\n")
    result = run("check", [*DRAGGED[:29], *["458"] * 8, "382"])
    assert (result.status, "38 valid" in result.err) == (0, True)


def test_text_and_json_agree_on_a_million_rows_with_a_fill_near_the_end(cli):
    rows = [*[*IDS * 1000, "102", "230"] * 34, *numbers(458, 465), *IDS]
    Path("log").write_text("\n".join(rows))
    (cause,) = json.loads(cli("diagnose -f log --format json").out)["causes"][-1:]
    assert f"from 459 at log:{len(rows) - 36} to 465" in cause["message"]
    assert cause["message"] in cli("diagnose -f log").out.splitlines()


@pytest.mark.parametrize(
    ("name", "shown"),
    [
        ("[red]Zoë\\a.txt", "[red]Zoë\\a.txt"),
        ("a\x1b[2J\n\u202e.txt", "a\\x1b[2J\\n\\u202e.txt"),
        ("x" * 200 + ".txt", "..." + "x" * 50 + ".txt"),
    ],
)
def test_the_name_of_a_file_stays_short_text(executable, name, shown):
    Path(name).write_text("\n".join(DRAGGED))
    (cause,) = json.loads(executable("diagnose --format json -f", name).out)["causes"]
    for text in (
        cause["message"],
        executable("diagnose --color always -f", name, COLUMNS="400").out,
        executable("diagnose --format csv -f", name).err,
    ):
        assert re.search("from 459 at (.*):31 to", text)[1] == shown


def test_values_that_a_program_counted_without_a_place_are_in_no_run():
    tally = Tally(get_code())
    for word in DRAGGED:
        tally.add_unlocated(tally.code.judge(word), 1)
    diagnosis = explain(tally)
    assert (diagnosis.invalid, diagnosis.causes) == (6, [])


@pytest.mark.parametrize(("last", "left_out"), [(463, 1), (461, 0)])
def test_the_count_of_unissued_rows_says_what_it_leaves_out(cli, last, left_out):
    issued = ["107", "219", "320", "536", "675"]
    Path("k").write_text("\n".join([*issued, "458"]))
    batch = [*issued * 4, *numbers(458, last), *["784"] * 10]
    text = cli("diagnose --known k", *batch).out
    assert cli("check --known k", *batch).out.count("not issued") == 10 + left_out
    assert "The ID in 10 rows was not issued" in text
    assert re.findall(r"That leaves out (.*?) with an unissued ID", text) == ["1 row"] * left_out


def test_a_run_below_100_steps_over_a_codeword():
    assert in_runs([*IDS, "011", "012", "014"]) == {"011", "012", "014"}  # 013 is a codeword
