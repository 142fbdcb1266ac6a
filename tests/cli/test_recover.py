"""The command `recover`."""

import pytest


def test_recover(cli):
    assert cli("recover 1?2 1_2 132") == (0, b"132\n132\n132\n", "")
    assert cli("recover --any-order 321")[:2] == (0, b"132\n")
    assert cli("recover --any-order 12?")[:2] == (1, b"126 132 219 241 512 721\n")
    result = cli("recover", stdin="123\n\n1x2\n?91\n")
    assert (result.status, result.out, result.err.count("\n")) == (1, "\n\n\n091\n", 2)


@pytest.mark.parametrize("sign", "*x#.\u25a1")
def test_recover_names_the_signs_for_an_unreadable_digit_where_it_refuses_another(cli, sign):
    advice = "write ? or _ for an unreadable digit"
    result = cli("recover", f"1{sign}7")
    assert (result.status, result.out, advice in result.err) == (1, "\n", True)
    assert advice not in cli("recover 1?77").err + cli("check", f"1{sign}7").out
