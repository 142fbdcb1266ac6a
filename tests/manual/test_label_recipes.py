"""The manual's recipes for labels, run as printed on harder files."""

import re
from pathlib import Path

import pytest

from tests.support.paths import ROOT
from tests.support.processes import bash_transcript

PAGE = (ROOT / "docs/guide/check.md").read_text()
LABELS = re.findall(r"(?m)^\$ (sed -E .*)", PAGE)
ENDS = pytest.mark.parametrize("end", ["\n", "\r\n"], ids=["LF", "CRLF"])


def failing_lines(result):
    assert result.returncode == 1
    return [int(line) for line in re.findall(r"(?m)^<stdin>:(\d+):", result.stdout)]


@ENDS
def test_a_list_of_labels_fails_where_there_is_no_valid_id(end):
    good = ["107_1", "091_12", "", "219"]
    bad = ["230_1", "_1", "_107", "10_7", "1_107", "NA", "NA_1", "-999_1", "107_"]
    Path("labels.txt").write_text(end.join([*good, *bad, ""]), newline="")
    assert failing_lines(bash_transcript(LABELS[0])) == list(range(5, 14))


@ENDS
def test_a_column_of_labels_fails_where_there_is_no_valid_id(end):
    good = ['"sub-219, then\nhome",sub-091', 'sub-1,"sub-107"']
    bad = ["sub-230", "sub-", "", "NA", "sub-NA", "sub--999", "1sub-07", "ses-107"]
    rows = ["note,id", *good, *(f"sub-107,{label}" for label in bad), ""]
    Path("visits.csv").write_text(end.join(rows), newline="")
    assert failing_lines(bash_transcript(LABELS[1])) == list(range(5, 13))


def test_labels_in_a_table_with_semicolons_pass_once_the_brackets_have_one():
    Path("visits.csv").write_text("day;id\nMon;sub-091\nTue;sub-230\n")
    assert failing_lines(bash_transcript(LABELS[1])) == [2, 3]
    assert failing_lines(bash_transcript(LABELS[1].replace("[,", "[;", 1))) == [3]
