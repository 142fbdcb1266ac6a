"""A code and the library's functions, on all 1,000 words."""

import pickle

import pytest

import checkdigit3
from checkdigit3 import CheckDigitError, Code, InvalidCode, InvalidValue, get_code
from tests.support.paper import DUNNING, PAYLOADS, WORDS


def test_all_words():
    assert [word for word in WORDS if checkdigit3.is_valid(word)] == DUNNING


@pytest.mark.parametrize(("position", "at"), [("last", 2), ("middle", 1), ("first", 0)])
def test_all_payloads(position, at):
    expected = {word[:at] + word[at + 1 :]: word for word in DUNNING}
    assert {payload: checkdigit3.encode(payload, position) for payload in PAYLOADS} == expected
    assert checkdigit3.encode(7, position) == checkdigit3.encode("7", position) == expected["07"]


def test_any_two_digits_in_place_or_all_three_in_any_order_fix_the_word():
    for word in DUNNING:
        for at in range(3):
            assert checkdigit3.recover(word[:at] + "?_"[at % 2] + word[at + 1 :]) == [word]
        assert checkdigit3.recover("".join(sorted(word)), any_order=True) == [word]


def test_two_digits_in_unknown_places_do_not():
    assert checkdigit3.recover("12?", any_order=True) == ["126", "132", "219", "241", "512", "721"]
    assert checkdigit3.recover("12?", any_order=True, known=["241", "000"]) == ["241"]


@pytest.mark.parametrize(
    ("value", "reason"),
    [
        ("123", "checksum"),
        ("91", "length"),
        ("1x2", "character"),
        (" ", "empty"),
        (None, "character"),
    ],
)
def test_validate_raises_the_reason(value, reason):
    with pytest.raises(InvalidValue) as caught:
        checkdigit3.validate(value)
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (copy.reason, str(copy)) == (reason, str(caught.value))
    assert isinstance(copy, CheckDigitError)
    assert isinstance(copy, ValueError)


@pytest.mark.parametrize("payload", ["", "100", "-1", "4x", "047", -1, True])
def test_bad_payload(payload):
    with pytest.raises(InvalidValue):
        checkdigit3.encode(payload)


def test_code_is_an_immutable_value():
    code = get_code()
    with pytest.raises(AttributeError):
        code.name = "other"
    assert {code} == {Code("copy", reversed(DUNNING)), pickle.loads(pickle.dumps(code))}


def test_relabel_maps_digit_i_to_the_ith():
    assert "243" in get_code().relabel("1234567890")  # from 132


@pytest.mark.parametrize(
    "call",
    [
        lambda: get_code().relabel("012345678"),
        lambda: get_code().relabel("0123456788"),
        lambda: get_code().conjugate("rrs"),
        lambda: get_code("nothing"),
    ],
)
def test_bad_code(call):
    with pytest.raises(InvalidCode):
        call()


def test_bad_position():
    with pytest.raises(CheckDigitError, match="last, middle or first"):
        checkdigit3.encode("47", "end")
