"""The command `diagnose`."""

import csv
import json
import re
from collections import Counter
from pathlib import Path

import pytest

from tests.benchmark.fit import FITTED_ON, fit
from tests.benchmark.simulation import simulate
from tests.support.model import prior_weights, slips_of
from tests.support.paper import DUNNING


def test_diagnose_json_and_csv(cli):
    result = cli("diagnose --format json --top 2 123")
    report = json.loads(result.out)
    prior = prior_weights("123")
    kinds = Counter()
    for (_, kind), chance in prior.items():
        kinds[kind] += chance
    assert result.status == 1
    assert report == {
        "code": "dunning",
        "checked": 1,
        "invalid": 1,
        "mix": pytest.approx(kinds, abs=1e-6),
        "patterns": pytest.approx(fit(FITTED_ON).patterns, abs=1e-3),
        "better_code": None,
        "names": {},
        "causes": [],
        "left_out": {"rows": 0, "locations": 0},
        "failures": [
            {
                "value": "123",
                "count": 1,
                "locations": [{"source": "<args>", "line": 1}],
                "reason": "checksum",
                "explanations": [
                    {
                        "intended": word,
                        "error": kind,
                        "probability": pytest.approx(prior[word, kind]),
                    }
                    for word, kind in [("132", "transposition"), ("126", "single")]
                ],
                "valid_in": ["dunning-rcs"],
                "cause": None,
                "bare_id": None,
                "lacks_id": False,
            }
        ],
    }
    rows = csv.DictReader(cli("diagnose --format csv x O91 O91").out.splitlines())
    assert [(r["value"], r["count"], r["intended"]) for r in rows] == [
        ("O91", "2", "091"),
        ("x", "1", ""),
    ]
    assert json.loads(cli("diagnose --format json 132").out)["failures"] == []


def test_diagnose_leads_with_the_kind_and_keeps_it_short(cli):
    lines = cli("diagnose 123").out.splitlines()
    assert lines[0].startswith("123: most likely one wrong digit (")
    assert lines[1].startswith("  Likeliest ID: 132 (")
    assert [line.split()[0] for line in lines[3:9]] == ["132", "126", "173", "923", "any", "and"]
    assert lines[3].split("  ")[2:4] == ["", "1[32] as 1[23]"]
    assert ("At <args>" in "".join(lines), "At <args>:2" in cli("diagnose 132 123").out) == (
        False,
        True,
    )
    assert "and 23 others with two wrong digits" in lines[8]
    assert "and 27 others" in cli("diagnose --top 1 123").out
    assert len(cli("diagnose --top 3 --format csv 123").out.splitlines()) == 4
    assert cli("diagnose 132")[:2] == (0, b"")


def test_top_acts_in_the_brief_report(cli):
    lines = cli("diagnose --no-learn --top 2 123 102 x y").out.splitlines()
    assert [line.split()[:-1] for line in lines[1:3]] == [
        ["123", "1", "two", "neighbours", "swapped", "132", "(39%)"],
        ["one", "wrong", "digit", "126"],
    ]


def test_a_stale_register_is_named_first_and_its_strangers_point_to_no_id(cli):
    Path("issued").write_text("107\n219\n320\n")
    lines = cli(
        "diagnose --known issued", *["107", "126", "132", "173", "241"] * 20
    ).out.splitlines()
    assert "The register may be out of date" in lines[0]
    assert "invalid rows: not issued (100%)" in lines[2]
    (row,) = (line for line in lines if line.startswith("126"))
    assert re.fullmatch(r"126 +20 +not issued +<args>:2", row)


def test_a_terminal_gets_a_frame_for_the_batch_and_a_rule_for_each_value(terminal):
    shown = terminal("checkdigit3 diagnose" + " 123" * 10 + " '[red]'", 60, NO_COLOR="1")[1]
    heads = [line[:12] for line in shown.splitlines() if "──" in line]
    assert heads == ["╭─ The batch", "╰" + "─" * 11, "123 " + "─" * 8, "[red] " + "─" * 6]


def test_diagnose_says_when_it_is_a_tie(cli):
    assert "tie" not in cli("diagnose 102").out
    assert "a tie of 132 and 173" in cli("diagnose --known - 13", stdin="132\n173\n").out


def test_diagnose_names_a_pattern_beside_its_chance(cli):
    report = cli("diagnose", stdin="\n".join(slips_of("keypad", 300))).out
    assert "are the key above or below on a numeric keypad; chance gives 18%." in report


def test_siblings_are_mentioned_only_on_a_sign_of_them(cli):
    assert "Valid in" not in cli("diagnose 123").out
    assert "Valid in dunning," in cli("diagnose --code dunning-rcs 132").out
    swapped = [a + c + b for a, b, c in DUNNING]
    assert "* Valid in dunning-rcs," in cli("diagnose", *DUNNING * 3, *swapped).out


def test_diagnose_a_batch(cli):
    batch = simulate("skewed", "swaps", 0)[0]
    brief = cli("diagnose", stdin="\n".join(batch)).out
    assert "invalid rows: two neighbours swapped (" in brief.splitlines()[0]
    failing = sorted(Counter(value for value in batch if value not in DUNNING).values())[:-12]
    assert f"Not shown: {len(failing)} rarer values in {sum(failing):,} rows." in brief
    assert "*" not in brief
    full = cli("diagnose --all", stdin="\n".join(batch)).out
    listed = [line[:3] for line in full.splitlines() if line[3:5] == ": "]
    assert sorted(listed) == sorted(set(batch) - set(DUNNING))


def test_diagnose_names_a_whole_file_cause_first_and_what_it_left_out(cli):
    report = cli("diagnose", stdin="\n".join(f"item {n}" for n in range(1200))).out
    assert "--column" in report.splitlines()[0]
    assert "Left out: 200 failing rows" in report
    assert "Not shown: 988 other values in 988 rows." in report
