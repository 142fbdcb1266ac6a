"""Where results go: stdout, or a file that is written whole or not at all."""

import errno
import os
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress

from ..errors import CheckDigitError
from ..reading.decoding import WORKBOOK_ENDINGS, WORKBOOKS
from .denials import what_to_change
from .drafts import Draft, drafting
from .streams import Stream, standard

_STDOUT = (None, "-", "/dev/stdout")


@contextmanager
def open_output(path: str | None, inputs: Iterable[str | int] = ()) -> Iterator[Stream]:
    """Open an output that is whole when the block ends. It may not be one of the `inputs`."""
    with open_draft(path) as out:
        if isinstance(out, Draft):
            protect(inputs, out.target)
        yield out
        if isinstance(out, Draft):
            out.commit()


@contextmanager
def open_draft(
    path: str | None, also_locked: Iterable[str] = (), is_text: bool = True
) -> Iterator[Stream]:
    """Give a `Draft` for a file, which the caller has to commit; or else stdout or a device."""
    try:
        if path is None or path in _STDOUT:
            if sys.stdout is None:
                raise OSError(errno.EBADF, os.strerror(errno.EBADF))
            yield standard(sys.stdout)
        elif os.path.basename(path) in ("", ".", ".."):
            raise CheckDigitError(f"--output takes the name of a file, unlike {path!r}")
        elif _is_device(path):
            with open(path, "ab") as device:
                yield Stream(device.fileno())
        elif is_text and _is_workbook(path):
            advice = "save it as CSV, and name that" if os.path.exists(path) else "name a .csv file"
            raise CheckDigitError(f"{path}: the output is text, not a workbook; {advice}")
        else:
            with drafting(path, also_locked) as draft:
                yield draft
    except BrokenPipeError:
        raise
    except OSError as error:
        name = "stdout" if path is None or path in _STDOUT else path
        advice = what_to_change(name) if isinstance(error, PermissionError) else ""
        if error.errno == errno.EBUSY:
            advice = "; a file that is mounted on its own cannot be replaced, so mount its folder"
        raise CheckDigitError(f"cannot write {name}: {error.strerror}{advice}") from None


@contextmanager
def open_workbook_draft(path: str | None) -> Iterator[Stream]:
    """Give a `Draft` for a workbook. One that is there already may hold someone's answers."""
    if path is None or path in _STDOUT or _is_device(path):
        raise CheckDigitError("--format xlsx needs --output, with the name of a file")
    with open_draft(path, is_text=False) as draft:  # which locks out any other run
        if os.path.exists(path) and os.path.getsize(path) and _is_workbook(path):
            raise CheckDigitError(
                f"{path} exists, and a workbook is never replaced, since it may hold someone's "
                "answers; name another --output"
            )
        yield draft


def write_output(path: str | None, text: str) -> None:
    with open_output(path) as out:
        out.text(text, exact=True)


def protect(
    inputs: Iterable[str | int], output: str, advice: str = "; name another --output"
) -> None:
    """Refuse an output that would replace one of the inputs, which are paths or descriptors."""
    if any(is_same_file(output, each) for each in inputs):
        raise CheckDigitError(f"{output} is an input, and would be lost{advice}")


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


def _is_device(path: str) -> bool:
    """Tell a device, a pipe or an open descriptor from a file that is to be replaced."""
    if path.startswith(("/dev/stderr", "/dev/fd/")):
        return True
    return os.path.exists(path) and not os.path.isfile(path)


def _is_workbook(path: str) -> bool:
    """Go by the name, and by the first bytes of any file that is there."""
    with suppress(FileNotFoundError, PermissionError), open(path, "rb") as file:
        if file.read(8).startswith(WORKBOOKS):
            return True
    return path.lower().endswith(WORKBOOK_ENDINGS)
