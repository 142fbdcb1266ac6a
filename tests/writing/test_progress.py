"""The progress bar."""

import pytest

SLOW = "(for n in 1 2 3 4 5 6 7 8 9 10; do echo 132; sleep 0.25; done) | checkdigit3 check"
SUMMARY = "10 IDs checked: 10 valid, 0 invalid\n"


@pytest.mark.parametrize("redirection", ["", ">out"])
def test_progress_shows_for_long_work_on_a_terminal(terminal, redirection):
    shown = terminal(SLOW + redirection, NO_COLOR="1")[1]
    assert "read, in <stdin>" in shown
    assert shown.endswith("\r\x1b[K" + SUMMARY)


def test_progress_of_unknown_length_is_no_full_bar_without_colour(terminal):
    lines = terminal(SLOW, NO_COLOR="1")[1].split("\r")
    assert {line.count("━") for line in lines if "read, in" in line} == {10}  # of 20


@pytest.mark.parametrize("redirection", ["| cat", "2>log; cat log"])
def test_no_progress_shows_beside_a_pipe_or_in_a_file(terminal, redirection):
    assert terminal(f"{SLOW} {redirection}", NO_COLOR="1") == (0, SUMMARY)
