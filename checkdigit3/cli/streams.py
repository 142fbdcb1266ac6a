"""Write to stdout and stderr, at once and in a way that suits where they lead."""

import os
import select
import sys
from typing import TextIO

from ..rendering.text import Screen, visible


class Stream:
    """An unbuffered file descriptor. None discards what is written."""

    status_shown = False
    """Whether a progress line is on the terminal, and must go before anything is written."""

    def __init__(self, descriptor: int | None, encoding: str = "utf-8") -> None:
        self.descriptor = descriptor
        self.encoding = encoding
        self.is_terminal = descriptor is not None and os.isatty(descriptor)

    @property
    def screen(self) -> Screen:
        if self.descriptor is None or not self.is_terminal:
            return Screen()
        columns = os.environ.get("COLUMNS", "")
        width = int(columns) if columns.isdecimal() else os.get_terminal_size(self.descriptor)[0]
        colour = not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
        return Screen(width or 80, colour, self.encoding.lower().startswith("utf"))

    def text(self, text: str) -> None:
        self.write(text.encode(self.encoding, "backslashreplace"))

    def write(self, data: bytes) -> None:
        if self.is_terminal and data:
            show_status("")
        rest = memoryview(data)
        while rest and self.descriptor is not None:
            try:
                rest = rest[os.write(self.descriptor, rest) :]
            except BlockingIOError:  # another program made the pipe non-blocking
                select.select([], [self.descriptor], [])


def standard(stream: TextIO | None) -> Stream:
    return Stream(stream.fileno(), stream.encoding) if stream else Stream(None)


def stderr() -> Stream:
    return standard(sys.stderr)


def show_status(line: str) -> None:
    """Replace the progress line on stderr. An empty one removes it."""
    if line or Stream.status_shown:
        Stream.status_shown = False
        stderr().text(f"\r\x1b[K{line}")
        Stream.status_shown = bool(line)


def say(line: str) -> None:
    stderr().text(line + "\n")


def complain(message: str) -> None:
    say(f"{stderr().screen.paint('checkdigit3:', 'bad')} {visible(message)}")


def warn(message: str) -> None:
    say(f"{stderr().screen.paint('checkdigit3: warning:', 'warning')} {visible(message)}")
