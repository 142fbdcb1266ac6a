"""Several categories in one table."""

import json
from pathlib import Path

import pytest

from tests.support.categories import BOLTS, BY, FAMILY, NUTS, table_by_kind
from tests.support.paper import WORDS
from tests.support.workbooks import save


@pytest.mark.parametrize(("form", "copies"), [("csv", 1), ("csv", 20), ("xlsx", 1)])
def test_every_word_in_every_category(cli, form, copies):
    rows = [(word, kind) for word in WORDS for kind in ("bolt", " NUT", "", "pin")] * copies
    Path("book.csv").write_text(table_by_kind(rows))
    save(one=[("id", "kind"), *rows[:4000]])
    result = cli(f"check --all --format jsonl -f book.{form} -c id {BY}")
    valid = {"bolt": set(BOLTS), " NUT": set(NUTS)}
    expected = [
        "category" if kind not in valid else None if word in valid[kind] else "checksum"
        for word, kind in rows
    ]
    assert [json.loads(line)["reason"] for line in result.out.splitlines()] == expected
    assert (result.status, "warning" in result.err) == (1, False)


def test_an_id_of_another_category_says_so(cli):
    rows = table_by_kind([(NUTS[5], "bolt"), (FAMILY["disjoint-3"][:3], "bolt")])
    for command in ("check", "diagnose"):
        report = cli(f"{command} -c id {BY}", stdin=rows).out
        assert report.count("valid for nut, so the ID or the category is wrong") == 1


def test_encode(cli):
    result = cli(
        f"encode -c 1 {BY}", stdin=table_by_kind([("47", "bolt"), ("47", "nut"), ("47", "")])
    )
    expected = [("47", "bolt", BOLTS[47]), ("47", "nut", NUTS[47]), ("47", "", "")]
    assert (result.status, result.out) == (1, table_by_kind(expected, ("id", "kind", "codeword")))
    assert "the category is empty" in result.err


def test_relabel_strict_and_pad_apply_to_every_category(cli):
    def reasons(options, *rows):
        result = cli(f"check --all --format jsonl -c id {BY} {options}", stdin=table_by_kind(rows))
        return [json.loads(line)["reason"] for line in result.out.splitlines()]

    swap = str.maketrans("01", "10")
    relabelled = [(BOLTS[0].translate(swap), "bolt"), (NUTS[0].translate(swap), "nut")]
    short = [(BOLTS[1][1:], "bolt"), (NUTS[1][1:], "nut")]
    dressed = [(BOLTS[1] + ".0", "bolt"), (NUTS[1] + " ", "nut")]
    assert reasons("", *relabelled, *short) == ["checksum"] * 2 + ["length"] * 2
    assert reasons("--relabel 1023456789", *relabelled) == [None, None]
    assert reasons("--pad", *short) == reasons("", *dressed) == [None, None]
    assert reasons("--strict", *dressed) == ["character"] * 2
    result = cli(f"encode -c id --strict {BY}", stdin=table_by_kind([("47.0", "nut")]))
    assert (result.status, result.out) == (1, "id,kind,codeword\n47.0,nut,\n")


def test_codes_that_share_words_get_one_warning(cli):
    codes = "--category a=dunning --category b=dunning-rcs --category c=dunning-src"
    result = cli(f"check -c id --by kind {codes}", stdin=table_by_kind([("132", "a")]))
    assert (result.status, result.err.count("warning"), "10 words" in result.err) == (0, 1, True)


def test_a_missing_or_repeated_column(cli):
    for options, cause in [(BY, "no column 'kind'"), (BY.replace("kind", "1"), "asked for twice")]:
        result = cli(f"check -c id {options}", stdin="id,x\n132,a\n")
        assert (result.status, cause in result.err) == (2, True)


def test_diagnose_learns_each_category_apart(cli):
    def neighbours(word, code):
        return [other for other in code if sum(map(str.__ne__, word, other)) == 1]

    typed = next(word for word in WORDS if word not in BOLTS + NUTS)
    bolt, nut = neighbours(typed, BOLTS)[1], neighbours(typed, NUTS)[2]
    rows = [(bolt, "bolt"), (nut, "nut")] * 200 + [(typed, kind) for kind in ("bolt", "nut", "")]
    report = json.loads(cli(f"diagnose --format json -c id {BY}", stdin=table_by_kind(rows)).out)
    assert (list(report), report["uncategorized"]) == (["categories", "uncategorized"], 1)
    assert {
        name: (one["code"], one["checked"], one["failures"][0]["explanations"][0]["intended"])
        for name, one in report["categories"].items()
    } == {"bolt": ("disjoint-1", 201, bolt), "nut": ("disjoint-2", 201, nut)}
    result = cli(f"diagnose --format csv --top 1 -c id {BY}", stdin=table_by_kind(rows))
    assert [line.split(",")[-1] for line in result.out.splitlines()] == ["category", "bolt", "nut"]
    assert "1 row with an empty or unlisted category, first at <stdin>:404" in result.err


def test_a_row_that_cannot_be_split_has_no_category(cli):
    result = cli(f"diagnose -c id {BY}", stdin='id,kind\n100,"bolt\n')
    assert (result.status, "Not diagnosed: 1 row" in result.out) == (1, True)


def test_known_ids_may_be_of_any_category(cli):
    Path("known").write_text(f"{BOLTS[0]}\n")
    rows = table_by_kind([(BOLTS[0], "bolt"), (NUTS[0], "nut")])
    result = cli(f"diagnose --format json --known known -c id {BY}", stdin=rows)
    failure = json.loads(result.out)["categories"]["nut"]["failures"][0]
    assert (result.status, failure["reason"], failure["explanations"]) == (1, "not-issued", [])


@pytest.mark.parametrize("copies", [1, 30])
def test_a_nut_entered_as_a_bolt_leads_with_the_category(cli, copies):
    Path("known").write_text("100\n215\n108\n211\n")
    rows = table_by_kind([("100", "bolt"), ("215", "bolt"), *[("108", "bolt")] * copies])
    command = f"diagnose --known known -c id {BY}"
    report = cli(command, stdin=rows).out
    assert "108: most likely the wrong category (" in report
    assert "Likeliest ID: 108 as nut (" in report
    assert (">99%" in report, "rows: the wrong category (" in report) == (False, copies == 30)
    document = json.loads(cli(f"{command} --format json", stdin=rows).out)
    (failure,) = document["categories"]["bolt"]["failures"]
    first = failure["explanations"][0]
    assert (first["intended"], first["error"], failure["valid_for"]) == ("108", "category", ["nut"])
    assert sum(one["probability"] for one in failure["explanations"]) == pytest.approx(1)


def test_the_advice_for_a_category_with_another_code_is_not_code(cli):
    rows = table_by_kind([(word, "bolt") for word in FAMILY["disjoint-3"].split()])
    report = cli(f"diagnose -c id {BY}", stdin=rows).out
    assert ("Try --category bolt=disjoint-3." in report, "--code" in report) == (True, False)


def test_code_beside_by_gets_a_warning_unless_it_is_from_the_environment(executable):
    rows = table_by_kind([(BOLTS[0], "bolt")])
    assert (
        "warning: --code was not used"
        in executable(f"check -c id --code dunning {BY}", stdin=rows).err
    )
    assert executable(
        f"check -q -c id --fail-on-warning {BY}", stdin=rows, CHECKDIGIT3_CODE="luhn"
    ) == (
        0,
        b"",
        "",
    )
