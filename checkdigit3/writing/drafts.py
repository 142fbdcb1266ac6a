"""Replace a file whole: lock it, write a draft beside it, and rename the draft."""

import errno
import os
import signal
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import count
from typing import BinaryIO, NamedTuple

from ..errors import CheckDigitError
from .locks import hidden_beside, locked, retried
from .permissions import copy_permissions
from .streams import Stream, note, warn


class Loss(NamedTuple):
    """What a rewrite does to the old file's text, which calls for a backup."""

    what: str
    """Such as "drops other columns"."""
    is_update: bool = False
    """It only gives cells new values. That gets a note, where any other loss gets a warning."""


class Draft(Stream):
    """The new contents of a file. They take its place on `commit`, or else are thrown away."""

    def __init__(
        self, file: BinaryIO, path: str, target: str, before: tuple[int, ...] | None
    ) -> None:
        super().__init__(file.fileno())
        self.path = path
        self.target = target
        """The file to be replaced, as the user named it."""
        self._file = file
        self._real = os.path.realpath(target)
        self._before = before

    def commit(self, loss: Loss | None = None, fail_on_warning: bool = False) -> None:
        """Replace the file. With a `loss`, keep a backup of it."""
        name, real = self.target, self._real
        # Until now the draft was private, if it replaces a file.
        lost_access = copy_permissions(real, self.path) if os.path.exists(real) else None
        os.fsync(self._file.fileno())
        self._file.close()  # Windows renames no open file
        has_links = os.path.exists(real) and os.stat(real).st_nlink > 1
        drops = loss.what if loss and not loss.is_update else None
        if fail_on_warning and (drops or has_links):
            cause = f"the rewrite {drops}" if drops else "it has another hard link"
            raise CheckDigitError(f"{name} was not written under --fail-on-warning: {cause}")
        backup = _back_up(real if os.path.islink(name) else name) if loss else None
        try:
            retried(self._rename)
        except (CheckDigitError, OSError):
            if backup:
                _remove(backup)
            raise
        _sync_folder(os.path.dirname(real))
        if loss:
            tell = note if loss.is_update else warn
            tell(f"the rewrite of {name} {loss.what}; the old file is kept as {backup}")
        if has_links:
            warn(f"{name} had another hard link, which keeps the old contents")
        if lost_access:
            note(f"{name} could not keep {lost_access}")

    def _rename(self) -> None:
        if _version(self._real) != self._before:
            raise CheckDigitError(
                f"{self.target} was not written: it changed during the run; run it again"
            )
        os.replace(self.path, self._real)


@contextmanager
def drafting(target: str, also_locked: Iterable[str] = ()) -> Iterator[Draft]:
    """Give a draft. No other run writes the target meanwhile, so this is the time to read it."""
    _exit_cleanly_on_signals()
    with locked(target, also_locked):
        before = _version(target)
        if before and not os.access(target, os.W_OK):
            raise OSError(errno.EACCES, os.strerror(errno.EACCES))
        path = hidden_beside(target, ".draft")
        with suppress(PermissionError):  # a sticky folder lets nobody remove another user's
            _remove(path)  # a killed run may have left one
        path = _free_name(path)
        try:
            with _new_file(path, is_private=before is not None) as file:
                yield Draft(file, path, target, before)
        finally:
            _remove(path)


def _version(path: str) -> tuple[int, ...] | None:
    """Give what changes whenever the file does, or None if there is no file."""
    try:
        status = os.stat(path)
    except FileNotFoundError:
        return None
    return status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns


def _free_name(path: str) -> str:
    """Give the first of PATH, PATH.1, PATH.2 and so on that no file has."""
    names = (f"{path}.{number}" if number else path for number in count())
    return next(name for name in names if not os.path.lexists(name))


def _back_up(path: str) -> str:
    from shutil import copyfileobj

    backup = _free_name(f"{path}.bak")
    with _new_file(backup, is_private=True) as copy, open(path, "rb") as old:
        copy_permissions(path, backup)
        copyfileobj(old, copy)
        copy.flush()
        os.fsync(copy.fileno())
    return backup


@contextmanager
def _new_file(path: str, is_private: bool) -> Iterator[BinaryIO]:
    """Make a file. On any error, remove it."""
    flags = os.O_WRONLY | os.O_CREAT | os.O_EXCL | getattr(os, "O_BINARY", 0)
    descriptor = os.open(path, flags, 0o600 if is_private else 0o666)
    try:
        with open(descriptor, "wb") as file:
            yield file
    except BaseException:
        _remove(path)
        raise


def _sync_folder(folder: str) -> None:
    """Make the rename outlast a power cut. Windows and some file systems cannot."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def _exit_cleanly_on_signals() -> None:
    """Turn a request to stop into an exception, so that the draft and the lock are removed."""
    for name in ("SIGTERM", "SIGHUP"):
        number = getattr(signal, name, None)
        if number and signal.getsignal(number) == signal.SIG_DFL:
            signal.signal(number, lambda number, _: sys.exit(128 + number))


def _remove(path: str) -> None:
    with suppress(FileNotFoundError):
        os.unlink(path)
