"""What the report of `diagnose` puts first, and where it points its reader."""

import json

import pytest

from .test_categories import BOLTS, BY, NUTS, table
from .test_causes import FAILING
from .test_false_causes import IDS, WINDS

DOUBT = "rows fail. Unless this is a list of rejects, make sure of --column and --"


def test_most_rows_failing_without_a_finding_is_said_first(report):
    assert report(WINDS).startswith(f"34 of 44 {DOUBT}code.\n")
    assert DOUBT not in report(WINDS, "--no-learn")
    assert json.loads(report(WINDS, "--format json"))["causes"] == []


@pytest.mark.parametrize(
    ("batch", "is_said"),
    [
        ([*IDS[:9], *FAILING[::90]], True),
        ([*IDS[:10], *FAILING[::90]], False),
        (FAILING[::100], False),
        ([*FAILING[::90], *["N/A"] * 10], False),
    ],
)
def test_that_takes_ten_failures_over_half_of_the_rows_and_no_finding(report, batch, is_said):
    assert (DOUBT in report(batch)) == is_said


def test_it_is_said_of_the_category_in_which_most_rows_fail(cli):
    slips = [word for word in FAILING[::51] if word not in (*BOLTS, *NUTS)]
    rows = table([(word, "bolt") for word in BOLTS] + [(word, "nut") for word in slips])
    text = cli(f"diagnose -c id {BY}", stdin=rows).out
    assert f" invalid\n\n{len(slips)} of {len(slips)} {DOUBT}category.\n" in text
