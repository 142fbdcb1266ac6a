"""Run a command with the bulk scan or without it."""

from contextlib import ExitStack
from pathlib import Path
from unittest.mock import patch

from checkdigit3.reading import sources
from checkdigit3.reading.text import reader
from checkdigit3.reading.text.bulk import cutting, keys, numbering
from tests.support.in_process import run_in_process


def run_in_blocks(job, data, size=None, cramped=False):
    """Run a command in this process. With a size, it scans blocks of that many bytes."""
    Path("input").unlink(missing_ok=True)  # ext4 waits for the disk when a file is overwritten
    Path("input").write_bytes(data)
    changes = [(reader, "LARGE", -1 if size else 1 << 60)]
    if size:
        changes += [(sources, "_CHUNK", size), (sources, "_FIRST_CHUNK", data.index(b"\n") + 2)]
    if cramped:  # keys collide, the numbering starts afresh, and some blocks are given up
        changes += [
            (keys, "_SLOT_BITS", 2),
            (keys, "_MOST_NEW", 3),
            (numbering, "_MOST_ENTRIES", 4),
        ]
        changes += [
            (cutting, "_SAMPLING", 1),
            (cutting, "_MOST_LINES", 4),
            (reader, "_MOST_LISTED", 2),
        ]
    with ExitStack() as stack:
        for change in changes:
            stack.enter_context(patch.object(*change))
        status, out, err = run_in_process([*job.split(), "-f", "input"])
    # A batch's warnings come before its failures, so their order depends on the size of blocks.
    return status, out, sorted(err.splitlines())
