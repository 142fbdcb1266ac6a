"""Records that are written back as they came."""

from pathlib import Path

import pytest


def test_what_is_skipped_or_underlines_the_header_is_written_back(cli):
    table = "note\n| id |\n|----|\n| 132 |\n"
    assert cli("check -c id --skip-lines 1 --only valid", stdin=table + "| 123 |\n").out == table
    assert cli("check --skip-lines 1 --only invalid", stdin="id\n132\n123\n").out == "id\n123\n"
    assert cli("encode --skip-lines 1", stdin="n\n47\n") == (0, b"\n471\n", "")


@pytest.mark.parametrize("files", ["-f modern -f legacy", "-f legacy -f modern"])
def test_two_encodings_are_not_joined(cli, files):
    Path("modern").write_text("id,x\n132,é\n", "utf-8")
    Path("legacy").write_text("id,x\n091,é\n", "cp1252")
    result = cli(f"check -c id --only valid {files} -o out")
    assert (result.status, Path("out").exists()) == (2, False)
    assert "modern is Unicode and legacy is in another encoding" in result.err
    assert cli("check -c id --only valid -f legacy -f legacy").raw == b"id,x\n" + b"091,\xe9\n" * 2
