"""What cleaning removes from a value, and what it must leave."""

import re
import unicodedata

from hypothesis import given
from hypothesis import strategies as st

import checkdigit3
from checkdigit3 import InvalidValue
from tests.support.paper import DUNNING
from tests.support.reports import lines_and_reasons


def test_zero_is_valid_and_empty_is_not(cli):
    result = cli("check --all --format jsonl 000", "")
    assert (result.status, lines_and_reasons(result)) == (1, [(1, None), (2, "empty")])


def test_nothing_is_stripped_to_make_a_value_pass(cli):
    named = {
        "13²": "'²'",
        "1x32": "'x'",
        "-132": "'-'",
        "+132": "'+'",
        "1 32": "a space",
        "13.2": "'.'",
        "132.000": "'.'",
        "1e2": "'e'",
        "1_32": "'_'",
        "1\u200b32": "ZERO WIDTH SPACE",
        "\u202e132": "RIGHT-TO-LEFT OVERRIDE",
    }
    for result in cli("check", *named), cli("check", stdin="\n".join(named)):
        for line, name in zip(result.out.splitlines(), named.values(), strict=True):
            assert name in line.split(": ", 2)[2]


def test_harmless_dressing_is_valid_unless_strict(check):
    values = [
        "１３２",
        "١٣٢",
        " 132 ",
        "\u00a0132\u200b",
        '="091"',
        "'091",
        '"091"',
        "132.0",
        "132.00",
    ]
    lines = range(1, len(values) + 1)
    assert lines_and_reasons(check("\n".join(values))) == [(line, None) for line in lines]
    assert lines_and_reasons(check("\n".join(values), "--strict")) == [
        (n, "character") for n in lines
    ]


def test_a_short_value_names_both_causes(cli):
    result = cli("check 91")
    assert result.status == 1
    assert all(part in result.out for part in ("left out", "leading zero", "--pad", "091"))
    assert lines_and_reasons(cli("check --format jsonl 91")) == [(1, "length")]
    assert cli("check --pad 91 0 91.0").status == 0
    assert lines_and_reasons(cli("check --format jsonl --pad 92")) == [(1, "checksum")]


@given(st.text("0123 \t\u00a0\u200b\u202e.,-+e='\"１٣²x", max_size=8))
def test_cleaning_keeps_the_digits_and_their_order(value):
    try:
        word = checkdigit3.validate(value)
    except InvalidValue:
        return
    whole = re.split("[.,]", value)[0]
    assert word == "".join(str(unicodedata.decimal(c)) for c in whole if c.isdecimal())
    assert not set(value) & set("-+e²x\u202e")


@given(st.text("0123 .'\"=１", max_size=6), st.sampled_from(DUNNING), st.integers(0, 6))
def test_strict_accepts_only_bare_codewords(noise, word, at):
    assert checkdigit3.is_valid(noise[:at] + word + noise[at:], strict=True) == (noise == "")
