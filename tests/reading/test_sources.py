"""Input that arrives in pieces, through a pipe."""

import pytest

from tests.support.processes import next_line, start_command


@pytest.mark.parametrize(("first", "line"), [(b"123\r", 2), (b"123\r\n132\r", 3)])
def test_a_crlf_that_is_split_between_two_reads_ends_one_line(first, line):
    with start_command("check") as process:
        process.stdin.write(first)
        assert next_line(process.stdout).startswith(b"<stdin>:1: 123:")
        rest, _ = process.communicate(b"\n124\r\n", timeout=60)
    assert rest.startswith(b"<stdin>:%d: 124:" % line)


def test_a_crlf_that_is_split_between_two_reads_is_written_back_whole():
    with start_command("check --only valid") as process:
        process.stdin.write(b"091\r\n132\r")
        assert next_line(process.stdout) == b"091\r\n"
        assert process.communicate(b"\n", timeout=60)[0] == b"132\r\n"
