"""Tell what is a terminal, and what it can do. On Windows, `isatty` is true of NUL too."""

import io
import os
import sys

_PROCESS_ESCAPES = 0x0004  # ENABLE_VIRTUAL_TERMINAL_PROCESSING


def is_windows() -> bool:
    return sys.platform == "win32"


def terminal_width(descriptor: int | None) -> int | None:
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


def understands_escapes(descriptor: int | None) -> bool:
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
