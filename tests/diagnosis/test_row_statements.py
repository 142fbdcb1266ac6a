"""What `diagnose --rows` says of a row: the rows are those of `check`, the guesses the report's."""

import json
import re
from collections import Counter
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.batches import IDS, ISSUED
from tests.support.blocks import run_in_blocks
from tests.support.categories import BOLTS, BY, NUTS, table_by_kind
from tests.support.paper import kinds_between
from tests.support.reports import csv_rows, table_of
from tests.support.workbooks import in_form

GUESS = ["likeliest_error", "likeliest_id", "likeliest_name", "chance", "other_ids"]
ERRORS = {"single": "one wrong digit", "transposition": "two neighbours swapped"}


@pytest.fixture
def said_of(cli):
    """Give the cells of the guess for the last of some values."""
    Path("items").write_text("name,id\n" + "".join(f"item {word},{word}\n" for word in ISSUED))

    def run(values, options=""):
        result = cli(f"diagnose --rows --format csv {options}", *values)
        assert result.status == 1
        return [csv_rows(result.out)[-1][heading] for heading in GUESS]

    return run


def test_the_error_is_that_of_the_likeliest_id(said_of, cli):
    batch = ["836", "324", "098", "637"]
    assert re.search(r"637 .* one wrong digit .* 367 \(37%\)", cli("diagnose", *batch).out)
    assert said_of(batch)[:4] == ["two neighbours swapped", "367", "", "0.37"]


def test_two_other_ids_follow_the_likeliest(said_of):
    assert said_of(["102"]) == ["one wrong digit", "107", "", "0.34", "132 (22%); 602 (22%)"]


def test_a_guess_has_its_name_and_is_never_certain(said_of):
    said = said_of([*["107"] * 200, "102"], "--known items")
    assert said == ["one wrong digit", "107", "item 107", "0.99", ""]


@pytest.mark.parametrize(
    ("values", "error", "word"),
    [
        (["P458"], "extra characters", "458"),
        (["1?7"], "incomplete", "107"),
        (["S107", "S219", "S320", "S458"], "something added", "458"),
        (["Leeds", "Lyon", "Graz", "Turku", "Porto", "No. 458"], "extra characters", "458"),
    ],
)
def test_an_id_that_takes_no_guess_has_no_chance(said_of, values, error, word):
    assert said_of(values, "--known items") == [error, word, f"item {word}", "", ""]


def test_a_zero_is_not_simply_called_000(said_of):
    assert said_of(["91", "13", "24", "0"])[:2] == ["a leading zero dropped, or no ID", "000"]


@pytest.mark.parametrize(
    ("values", "options", "label"),
    [
        (["n/a"], "", "no ID"),
        ([*IDS, "459", "460", "461"], "", "part of a run that counts up"),
        (["410", "173", "792", "241"], "--known items", "not issued"),
        (["863"], "--known items", "an unrelated number"),
        (["944"], "--known items", "an unrelated number"),
        (["10000", "23000", "31000", "47000", "52000"], "", "not an ID of this code"),
    ],
)
def test_a_label_has_no_id(said_of, values, options, label):
    assert said_of(values, options) == [label, "", "", "", ""]


def test_an_unissued_id_that_is_a_likely_slip_gets_both(said_of):
    Path("known").write_text("111\n")
    error, word, *_ = said_of([*["111"] * 50, "222"], "--known known")
    assert (error, word) == ("not issued, or all three digits wrong alike", "111")


@pytest.mark.parametrize(
    "values",
    [
        ["a1"],
        ["Leeds", "Lyon", "Graz", "Turku", "Porto"],
        [*IDS * 50, *(f"x{number}y" for number in range(1000, 2001))],
    ],
    ids=["unexplained", "text under not-ids", "past the cap"],
)
def test_else_a_row_gets_the_sentence_of_check(said_of, cli, values):
    sentence = cli("check", *values).out.splitlines()[-1].split(": ", 2)[2]
    assert said_of(values) == [sentence, "", "", "", ""]


def test_a_value_that_is_too_long_for_the_tally_is_still_known_to_it(said_of):
    assert said_of(["x" * 300])[0] == "no ID"


def test_each_row_is_diagnosed_in_its_own_category(cli):
    rows = [
        *((word, "bolt") for word in BOLTS[:3] * 20),
        *((word, "nut") for word in NUTS[:3] * 20),
    ]
    table = table_by_kind([*rows, (NUTS[0], "bolt"), (NUTS[0], "pin")])
    misfiled, unlisted = csv_rows(cli(f"diagnose -c id --rows --format csv {BY}", stdin=table).out)
    assert (misfiled["likeliest_error"], misfiled["likeliest_id"]) == (
        "the wrong category",
        NUTS[0],
    )
    assert unlisted["likeliest_error"] == "the category 'pin' is not one of bolt, nut"


VALUES = st.sampled_from([*ISSUED * 3, "", "n/a", "91", "P107", "1?7", "1077", "a1", " 102"]) | (
    st.integers(0, 999).map("{:03}".format)
)
FORMS = {
    "list": "",
    "csv": "-c id",
    "xlsx": "-c id",
    "categories": "-c id --by kind --category bolt=dunning --category nut=dunning-rcs",
}


@settings(max_examples=50)
@given(
    rows=st.lists(st.tuples(VALUES, st.sampled_from(["bolt", "bolt", "nut", ""])), max_size=40),
    form=st.sampled_from(list(FORMS)),
    options=st.sampled_from(["", "--known issued", "--skip-empty", "--pad --no-learn"]),
    block=st.integers(8, 100),
)
def test_the_rows_are_those_of_check_and_the_guesses_those_of_the_report(
    rows, form, options, block
):
    Path("issued").write_text("\n".join(ISSUED))
    rows = [("107", "bolt"), *rows]
    data = "".join(f"{value}\n" for value, _ in rows).encode()
    if form != "list":
        data = Path(in_form(form if form == "xlsx" else "csv", table_by_kind(rows))).read_bytes()
    options += f" {FORMS[form]}"

    status, out, err = run_in_blocks(f"diagnose --rows --format csv {options}", data)
    if form != "xlsx":
        assert run_in_blocks(f"diagnose --rows --format csv {options}", data, block) == (
            status,
            out,
            err,
        )
    listed = csv_rows(out.decode())
    checked = run_in_blocks(f"check --format csv {options.replace('--no-learn', '')}", data)
    assert (status, [(row["source"], row["line"], row["id_as_typed"]) for row in listed]) == (
        checked[0],
        [(row["source"], row["line"], row["value"]) for row in csv_rows(checked[1].decode())],
    )

    document = json.loads(run_in_blocks(f"diagnose --format json {options}", data)[1])
    failures = {
        place["line"]: failure
        for report in document.get("categories", {"": document}).values()
        for failure in report["failures"]
        for place in failure["locations"]
    }
    text = run_in_blocks(f"diagnose {options}", data)[1].decode().replace(" input:", " <input>:")
    in_table = table_of(text) if form != "categories" else {}
    for row in listed:
        assert form == "list" or row["kind"] == rows[int(row["line"]) - 2][1]
        if row["chance"]:
            assert_is_the_likeliest(row, failures[int(row["line"])])
        if (cells := in_table.get(row["id_as_typed"])) is not None:
            named = re.search(r"\d{3}", cells[1])
            assert row["likeliest_id"] == (named[0] if named else "")


def assert_is_the_likeliest(row, failure):
    chances = Counter()
    for one in failure["explanations"]:
        chances[one["intended"]] += one["probability"] * (one["error"] != "unrelated")
    best = max(chances.values())
    assert chances[row["likeliest_id"]] >= 0.98 * best  # or it ties
    assert float(row["chance"]) == pytest.approx(min(best, 0.99), abs=0.0051)
    others = [word for word in chances if chances[word] >= 0.15 and word != row["likeliest_id"]]
    named = re.findall(r"\d{3}(?= )", row["other_ids"])
    assert (len(named), set(named) <= set(others)) == (min(len(others), 2), True)
    if re.fullmatch(r"\d{3}", failure["value"]):
        for kind in ERRORS.keys() & kinds_between(row["likeliest_id"], failure["value"]):
            assert row["likeliest_error"].endswith(ERRORS[kind])
