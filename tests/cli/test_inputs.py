"""Arguments that may be meant as files."""

import pytest


@pytest.mark.parametrize("command", ["check", "diagnose", "encode", "recover"])
@pytest.mark.parametrize("name", ["idz.csv", "stock/May 2026.XLSX", "x\x1b" * 99 + "ids.txt"])
def test_an_argument_that_is_named_like_a_file_and_is_none(cli, command, name):
    result = cli(f"{command} --fail-on-warning", name)
    first = result.err.splitlines()[0]
    assert (result.status, "is not a digit" in result.out + result.err) == (1, True)
    assert first.startswith(f"checkdigit3: note: there is no file {name[:1]}")
    assert (first.isprintable(), len(first) < 250) == (True, True)


@pytest.mark.parametrize("words", ["check N/A", "check n.a.", "check 1.07", "assign bolt.big"])
def test_other_arguments_are_not_taken_for_files(cli, words):
    result = cli(words)
    assert (result.status, "no file" in result.err) == (words.startswith("check"), False)
