"""Where results go: stdout, or a file that is written whole or not at all."""

import errno
import os
import signal
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress

from ..errors import CheckDigitError
from ..reading.decoding import WORKBOOKS
from .streams import Stream, standard

_STDOUT = (None, "-", "/dev/stdout")
_WORKBOOK_ENDINGS = (".xlsx", ".xlsm", ".xlsb", ".xls", ".xltx", ".xltm", ".ods")


@contextmanager
def open_output(path: str | None, inputs: Iterable[str | int] = ()) -> Iterator[Stream]:
    """Open the output. A file takes the old one's place only if the block raises nothing.

    It may not replace any of the `inputs`, which are paths or descriptors.
    """
    try:
        if path is None or path in _STDOUT:
            if sys.stdout is None:
                raise OSError(errno.EBADF, os.strerror(errno.EBADF))
            yield standard(sys.stdout)
        elif not is_replaced(path):
            with open(path, "ab") as device:
                yield Stream(device.fileno())
        elif _is_workbook(path):
            raise CheckDigitError(f"{path}: the output is text, not a workbook; name a .csv file")
        elif any(is_same_file(path, each) for each in inputs):
            raise CheckDigitError(f"{path} is an input, and would be lost; name another --output")
        else:
            with _replacing(os.path.realpath(path)) as descriptor:
                yield Stream(descriptor)
    except BrokenPipeError:
        raise
    except OSError as error:
        name = "stdout" if path in _STDOUT else path
        raise CheckDigitError(f"cannot write {name}: {error.strerror}") from None


def write_output(path: str | None, text: str) -> None:
    with open_output(path) as out:
        out.text(text, exact=True)


def is_replaced(path: str | None) -> bool:
    """Tell a file that is replaced at the end from a device, a pipe or an open descriptor."""
    if path is None or path in _STDOUT or path.startswith(("/dev/stderr", "/dev/fd/")):
        return False
    return os.path.isfile(path) or not os.path.exists(path)


def is_same_file(one: str | int, other: str | int) -> bool:
    """Tell whether two paths or descriptors lead to one regular file."""
    try:
        status = os.stat(one)
        return stat.S_ISREG(status.st_mode) and os.path.samestat(status, os.stat(other))
    except OSError:
        return False


def write_new_files(folder: str, files: dict[str, str]) -> None:
    """Write all of the files or none, and never over another text."""
    made = []
    try:
        os.makedirs(folder, exist_ok=True)
        for name, text in files.items():
            path = os.path.join(folder, name)
            if os.path.lexists(path):
                with open(path, "rb") as file:
                    if file.read() != text.encode():
                        raise CheckDigitError(f"{path} exists and differs; nothing was written")
            else:
                made.append(path)
                write_output(path, text)
        made.clear()
    except OSError as error:
        raise CheckDigitError(f"cannot write in {folder}: {error.strerror}") from None
    finally:
        for path in made:
            with suppress(FileNotFoundError):
                os.unlink(path)


def _is_workbook(path: str) -> bool:
    """Go by the name, and by the first bytes of any file that is there."""
    with suppress(FileNotFoundError, PermissionError), open(path, "rb") as file:
        if file.read(8).startswith(WORKBOOKS):
            return True
    return path.lower().endswith(_WORKBOOK_ENDINGS)


@contextmanager
def _replacing(path: str) -> Iterator[int]:
    old = os.stat(path) if os.path.exists(path) else None
    if old and not os.access(path, os.W_OK):
        raise OSError(errno.EACCES, os.strerror(errno.EACCES))
    for name in ("SIGTERM", "SIGHUP"):  # leave by the way that removes the draft
        if (number := getattr(signal, name, None)) and signal.getsignal(number) == signal.SIG_DFL:
            signal.signal(number, lambda number, _: sys.exit(128 + number))
    draft = os.path.join(os.path.dirname(path), f".checkdigit3-{os.urandom(6).hex()}")
    try:
        with open(draft, "xb") as file:
            if old:
                if hasattr(os, "chown"):
                    with suppress(OSError):
                        os.chown(draft, old.st_uid, old.st_gid)
                os.chmod(draft, stat.S_IMODE(old.st_mode))
            yield file.fileno()
            os.fsync(file.fileno())
        os.replace(draft, path)
    finally:
        with suppress(FileNotFoundError):
            os.unlink(draft)
