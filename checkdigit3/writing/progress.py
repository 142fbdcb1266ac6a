"""A progress bar on stderr: only on a terminal, and only once the work has proved long."""

import os
import stat
import sys
import time
from typing import Self

from ..rendering.text import shown
from .streams import show_status, stderr

_PATIENCE = 0.5
_INTERVAL = 0.1
_BAR = 20


class Progress:
    def __init__(self, wanted: bool = True) -> None:
        self._screen = stderr().screen
        self._wanted = wanted and stderr().can_redraw and not _is_stdout_piped()
        self._due = time.monotonic() + _PATIENCE

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        show_status("")

    def update(self, label: str, done: float, total: float | None) -> None:
        if not self._wanted or time.monotonic() < self._due:
            return
        from rich.progress_bar import ProgressBar
        from rich.table import Table

        from ..rendering.canvas import draw

        line = Table.grid(padding=(0, 1))
        room = max((self._screen.width or 0) - _BAR - 2, 10)
        line.add_row(ProgressBar(total, done, width=_BAR), shown(label, room))
        show_status(draw([line], self._screen).partition("\n")[0])
        self._due = time.monotonic() + _INTERVAL


def _is_stdout_piped() -> bool:
    """The next program, such as tee or less, may be writing to the same terminal."""
    mode = os.fstat(sys.stdout.fileno()).st_mode if sys.stdout else 0
    return stat.S_ISFIFO(mode) or stat.S_ISSOCK(mode)  # ksh joins commands with sockets
