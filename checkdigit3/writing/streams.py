"""Write to stdout and stderr, at once and in a way that suits where they lead."""

import codecs
import errno
import os
import stat
import sys
from typing import IO, TextIO

from ..errors import CheckDigitError
from ..rendering.text import Screen, visible
from .terminal import terminal_width, understands_escapes


class Stream:
    """An unbuffered file descriptor. None discards what is written."""

    status_shown = False
    """Whether a progress line is on the terminal, and must go before anything is written."""

    def __init__(
        self, descriptor: int | None, encoding: str = "utf-8", buffer: IO[bytes] | None = None
    ) -> None:
        self.descriptor = descriptor
        self.encoding = codecs.lookup(encoding).name
        self._width = terminal_width(descriptor)
        self.is_terminal = self._width is not None
        # A Windows console takes Unicode only through Python's own stream.
        self._console = buffer if self.is_terminal else None

    @property
    def can_redraw(self) -> bool:
        return self.is_terminal and understands_escapes(self.descriptor)

    @property
    def screen(self) -> Screen:
        if not self.is_terminal:
            return Screen()
        columns = os.environ.get("COLUMNS", "")
        width = int(columns) if columns.isdecimal() else self._width
        colour = not os.environ.get("NO_COLOR") and self.can_redraw
        return Screen(width or 80, colour, self.encoding.startswith("utf"))

    def text(self, text: str | bytes, exact: bool = False) -> None:
        """Write a string, or UTF-8, in the stream's encoding.

        A person can read an escape for a character that this lacks. What a program is to read
        has to be `exact`.
        """
        if isinstance(text, bytes):
            if self.encoding == "utf-8":
                return self.write(text)
            text = text.decode()
        try:
            data = text.encode(self.encoding, "strict" if exact else "backslashreplace")
        except UnicodeEncodeError as error:
            raise CheckDigitError(
                f"stdout is {self.encoding}, which has no U+{ord(text[error.start]):04X}; "
                "write UTF-8 with --output FILE, or set PYTHONIOENCODING=utf-8"
            ) from None
        return self.write(data)

    def write(self, data: bytes) -> None:
        if self.is_terminal and data:
            show_status("")
        rest = memoryview(data)
        while rest and self.descriptor is not None:
            try:
                if self._console:
                    rest = rest[self._console.write(rest) :]
                    self._console.flush()
                else:
                    rest = rest[os.write(self.descriptor, rest) :]
            except BlockingIOError:  # another program made the pipe non-blocking
                import select

                select.select([], [self.descriptor], [])
            except OSError as error:
                if is_closed_pipe(error, self.descriptor):
                    raise BrokenPipeError from None
                raise


def is_closed_pipe(error: OSError, descriptor: int) -> bool:
    """Windows reports a pipe that its reader has closed as an invalid argument."""
    return isinstance(error, BrokenPipeError) or (
        error.errno == errno.EINVAL and stat.S_ISFIFO(os.fstat(descriptor).st_mode)
    )


def standard(stream: TextIO | None) -> Stream:
    return Stream(stream.fileno(), stream.encoding, stream.buffer) if stream else Stream(None)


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
