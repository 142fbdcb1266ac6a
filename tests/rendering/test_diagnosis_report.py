"""The text report of `diagnose`: its table, its marks, and when it starts."""

import json
import re
import sys
from collections import Counter
from pathlib import Path

import pytest

from checkdigit3.rendering import diagnosis_report
from tests.support.batches import ISSUED
from tests.support.categories import BOLTS, BY, FAMILY, NUTS, table_by_kind
from tests.support.in_process import run_in_process
from tests.support.paper import kinds_between
from tests.support.reports import chart_of


def test_each_value_is_written_before_the_next_is_drawn(monkeypatch):
    written = []

    def in_full(*given, draw=diagnosis_report.in_full):
        written.append(sys.stdout.tell())
        return draw(*given)

    monkeypatch.setattr(diagnosis_report, "in_full", in_full)
    assert run_in_process(["diagnose", "--all", "123", "124", "125"])[0] == 1
    assert written[0] < written[1] < written[2]


def test_each_mark_has_one_meaning(cli):
    strangers = FAMILY["disjoint-3"].split()[:30]
    rows = [(word, "bolt") for word in [NUTS[0], *strangers, *BOLTS]] + [(NUTS[0], "nut")]
    report = cli(f"diagnose -c id {BY}", stdin=table_by_kind(rows)).out
    marks = dict(re.findall(r"(?m)^(\d{3})([*+]?) ", report))
    assert marks == {NUTS[0]: "*"} | dict.fromkeys(strangers[:11], "+")
    assert "\n* Valid for nut, so " in report
    assert "\n+ Valid in disjoint-3, so " in report


def test_three_digits_that_are_no_slip_of_a_known_id_are_an_unrelated_number(cli):
    Path("issued").write_text("107\n219\n320\n")
    values = "455 556 665 774 884 885 455 556 665 774"
    report = cli(f"diagnose --known issued {values} n/a").out
    assert "About 91% of the failures look like unrelated numbers" in report
    assert chart_of(report) == {"an unrelated number": 10, "no ID": 1}
    assert len(re.findall(r"(?m)^\d{3} +\d  an unrelated number +any ", report)) == 6
    assert "It looks like an unrelated number" in cli("diagnose --known issued 455").out
    document = json.loads(cli(f"diagnose --known issued {values} --format json").out)
    assert (document["mix"], document["failures"][0]["explanations"]) == ({}, [])


@pytest.mark.parametrize("options", ["", "--top 2"])
@pytest.mark.parametrize("folder", ["", "stores/of/the/east/wing/in/may/"])
def test_a_place_is_cut_only_where_it_would_not_fit(terminal, folder, options):
    paths = [f"{folder}{side}/stock.csv" for side in ("north", "south")]
    for path, values in zip(paths, ("102\n124", "230\n836"), strict=True):
        Path(path).parent.mkdir(parents=True)
        Path(path).write_text(f"id\n{values}\n")
    shown = terminal(f"checkdigit3 diagnose -c id {' '.join(paths)} {options}", 80, NO_COLOR="1")[1]
    rows = re.findall(r"(?m)^\d{3} .*", shown)
    assert [row[-17:] for row in rows] == [f"{path[-15:]}:{n}" for path in paths for n in (2, 3)]
    assert [(" ..." in row, len(row) == 80) for row in rows] == [(bool(folder),) * 2] * 4


def test_rows_past_the_cap_are_left_out_and_not_also_not_shown(cli):
    report = cli("diagnose", stdin="".join(f"junk {n}\n" for n in range(1100))).out
    assert "\nNot shown: 988 other values in 988 rows.\n" in report
    assert "\nLeft out: 100 failing rows " in report


def test_the_table_gives_the_first_place_of_a_value(cli):
    values = ["123", "124", "125", "127"]
    report = cli("diagnose", *values * 2).out
    assert re.findall(r"<args>:(\d)", report) == ["1", "2", "3", "4"]


def test_no_likeliest_id_is_named_where_the_table_says_any(report):
    batch = [*ISSUED * 20, *map(str, range(113, 1000, 37)), "3820", "4588"]
    guesses = {}
    for failure in json.loads(report(batch, "--format json"))["failures"]:
        kinds, ids = Counter(), Counter()
        for one in failure["explanations"]:
            kinds[one["error"]] += one["probability"]
            ids[one["intended"]] += one["probability"] * (one["error"] != "unrelated")
        guesses[failure["value"]] = (
            max(kinds, key=kinds.get) == "unrelated",
            max(ids.values()) < 0.15,
        )
    assert set(guesses.values()) >= {(True, True), (True, False), (False, False)}
    any_id = {value for value, conditions in guesses.items() if all(conditions)}

    in_full = dict(re.findall(r"(?ms)^(\d+): (.*?)^  At ", report(batch, "--all")))
    assert {value for value in guesses if "Likeliest ID" not in in_full[value]} == any_id
    rows = dict(re.findall(r"(?m)^(\d+) +1  .*%\) +(\w+)", report(batch)))
    assert {value for value, word in rows.items() if word == "any"} == any_id & set(rows) != set()


def test_a_bold_fact_is_bold_from_its_first_letter(report):
    assert "\x1b[1mNo ID\x1b[0m." in report(["N/A"], "--color always")


def test_an_id_that_needs_another_error_than_the_likeliest_says_so(cli):
    rows = cli("diagnose 637 836 324 098").out.splitlines()[1:5]
    assert re.match(r"637 .* one wrong digit .* 367 \(\d+%\), with two neighbours ", rows[0])
    for row in rows:
        value, meant = re.findall(r"\b\d{3}\b", row)
        says_swap = "two neighbours swapped" in row
        assert says_swap == (kinds_between(meant, value) == ["transposition"]), row
        assert ("with" in row) == (says_swap and "one wrong digit" in row), row


@pytest.mark.parametrize(("copies", "rest"), [(1, "3 other values"), (2, "3 rarer values")])
def test_only_values_with_fewer_rows_are_called_rarer(cli, copies, rest):
    values = [f"{number}7" for number in range(110, 400, 20)]
    assert (
        f"Not shown: {rest} in 3 rows." in cli("diagnose", *values[:12] * copies, *values[12:]).out
    )


def test_guesses_are_spoken_of_only_where_some_are_shown(cli):
    Path("issued").write_text("\n".join(ISSUED))
    unissued = ["241", "410", "173", "792"]
    table, in_full = (
        cli(f"diagnose --known issued {flag}", *unissued).out for flag in ("", "--all")
    )
    assert ("%" in table, "These are guesses" in table) == (False, False)
    assert ("%" in in_full, "These are guesses" in in_full) == (True, True)
