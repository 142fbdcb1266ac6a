"""What every kind of cause has to do, so that none can be half added."""

import json
from pathlib import Path
from typing import get_args

import pytest

from checkdigit3 import diagnose
from checkdigit3.diagnosis.traits import RULED_OUT_BY, TRAITS, CauseKind
from tests.support.paper import DUNNING
from tests.support.paths import ROOT
from tests.support.reports import chart_of

KINDS = get_args(CauseKind)
ISSUED = DUNNING[:20]
MANUAL = (ROOT / "docs/guide/fix.md").read_text(encoding="utf-8")
# For each kind, a batch in which it makes every failure, and what the chart calls those rows.
EXAMPLES = {
    "other-code": ([r + c + s for r, s, c in DUNNING], "an ID of another code"),
    "lost-zeros": ([word.lstrip("0") for word in ISSUED[1:]] * 2, "a leading zero dropped"),
    "added-text": ([f"ID-{word}" for word in ISSUED], "something added"),
    "not-ids": ([str(year) for year in range(1990, 2030)], "not an ID of this code"),
    "no-id": ([*ISSUED, *["N/A"] * 12], "no ID"),
    "copied": ([*ISSUED, *["102"] * 12], "a repeated mistake"),
    "counted-up": ([*ISSUED, *map(str, range(201, 213))], "part of a run that counts up"),
    "unrelated": ([*ISSUED, *DUNNING[-12:]], "not issued"),
}


@pytest.fixture(params=KINDS)
def kind(request):
    return request.param


@pytest.fixture
def run(cli, kind):
    def diagnose_example(options=""):
        Path("ids").write_text("\n".join(EXAMPLES[kind][0]))
        Path("issued").write_text("\n".join(ISSUED))
        result = cli(f"diagnose -f ids --known issued {options}")
        assert result.status == 1
        return result

    return diagnose_example


def test_a_kind_has_traits_that_agree(kind):
    assert set(RULED_OUT_BY.get(kind, ())) <= set(KINDS[: KINDS.index(kind)])
    if kind != "unrelated":  # which labels no value
        assert bool(TRAITS[kind].error) == (TRAITS[kind].teaches == "its ID")


def test_a_kind_is_in_the_manual(kind):
    assert f"`{kind}`" in MANUAL.partition("\n## Findings\n")[2].partition("\n## ")[0]


def test_a_kind_is_found_and_said_in_every_format(kind, run):
    (cause,) = diagnose(EXAMPLES[kind][0], known=ISSUED).causes
    cause = cause._replace(message=cause.message.replace("<values>", "ids"))
    assert cause.kind == kind
    assert run().out.splitlines()[0] == cause.message
    assert json.loads(run("--format json").out)["causes"] == [cause._asdict()]
    assert cause.message in run("--format csv").err
    assert cause.message not in run("--no-learn").out


def test_the_chart_has_the_rows_of_a_kind(kind, run):
    batch, phrase = EXAMPLES[kind]
    rows = chart_of(run().out)
    assert sum(rows.values()) == sum(value not in ISSUED for value in batch)
    assert max(rows, key=rows.get) == phrase
