"""The command `codes`."""


def test_codes(cli):
    assert len(cli("codes").out.split()) == 17
    assert cli("codes 132 471 000 126").out == "dunning\n"
    assert cli("codes 132 133")[:2] == (1, b"")
