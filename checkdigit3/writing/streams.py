"""The standard streams: whether they are terminals, and writing in a way that suits them."""

import codecs
import errno
import io
import os
import stat
import sys
from typing import IO, Literal, TextIO

from ..errors import CheckDigitError
from ..rendering.text import Screen, visible

_PROCESS_ESCAPES = 0x0004  # ENABLE_VIRTUAL_TERMINAL_PROCESSING, on Windows

Colour = Literal["auto", "always", "never"]


class Stream:
    """An unbuffered file descriptor. None discards what is written."""

    status_shown = False
    """Whether a progress line is on the terminal, and must go before anything is written."""
    colour: Colour = "auto"
    """The choice of --color, which holds for the whole run."""
    hides_notes = False
    """Set by --quiet, for the whole run."""

    def __init__(
        self, descriptor: int | None, encoding: str = "utf-8", buffer: IO[bytes] | None = None
    ) -> None:
        self.descriptor = descriptor
        self.encoding = codecs.lookup(encoding).name
        self._width = _terminal_width(descriptor)
        self.is_terminal = self._width is not None
        # A Windows console takes Unicode only through Python's own stream.
        self._console = buffer if self.is_terminal else None

    @property
    def can_redraw(self) -> bool:
        return self.is_terminal and _understands_escapes(self.descriptor)

    @property
    def screen(self) -> Screen:
        return self._screen_of(self._width) if self.is_terminal else Screen()

    @property
    def report_screen(self) -> Screen:
        """As in grep, `--color always` acts on a pipe or a file for the results alone."""
        if Stream.colour == "always" and not self.is_terminal:
            return self._screen_of(stderr()._width)
        return self.screen

    def _screen_of(self, terminal_width: int | None) -> Screen:
        columns = os.environ.get("COLUMNS", "")
        width = int(columns) if columns.isdecimal() else terminal_width
        auto_colour = self.can_redraw and not os.environ.get("NO_COLOR")
        colour = auto_colour if Stream.colour == "auto" else Stream.colour == "always"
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


def note(message: str) -> None:
    """Tell of something that is no warning, and so never changes the exit status."""
    if not Stream.hides_notes:
        say(f"checkdigit3: note: {visible(message)}")


def is_windows() -> bool:
    return sys.platform == "win32"


def _terminal_width(descriptor: int | None) -> int | None:
    """Return None for anything but a terminal, and 0 for one that does not know its width."""
    if descriptor is None or not os.isatty(descriptor):
        return None
    try:
        return os.get_terminal_size(descriptor).columns
    except (OSError, ValueError):  # NUL has no size, and Windows sizes only the standard streams
        return None


def stdin_is_terminal() -> bool:
    if sys.stdin is None or not sys.stdin.isatty():
        return False
    # On Windows, Python reads a real console through another class than it does a file.
    return not (is_windows() and isinstance(getattr(sys.stdin.buffer, "raw", None), io.FileIO))


def _understands_escapes(descriptor: int | None) -> bool:
    """Tell whether a terminal takes escape sequences. A Windows console has to be asked to."""
    if os.environ.get("TERM") == "dumb" or descriptor is None:
        return False
    if sys.platform == "win32":
        import ctypes
        import msvcrt

        handle, mode = ctypes.c_void_p(msvcrt.get_osfhandle(descriptor)), ctypes.c_ulong()
        console = ctypes.windll.kernel32
        return bool(
            console.GetConsoleMode(handle, ctypes.byref(mode))
            and console.SetConsoleMode(handle, mode.value | _PROCESS_ESCAPES)
        )
    return True
