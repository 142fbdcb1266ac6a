"""Let one process at a time write a file."""

import errno
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress


@contextmanager
def locked(path: str) -> Iterator[None]:
    """Wait for the lock on the file at `path`, which is made for the purpose and then removed.

    The system holds the lock, so a process that is killed leaves only an empty, unlocked file.
    """
    descriptor = _acquire(path)
    try:
        yield
    finally:
        # Unix has to remove the file while it is still locked. Windows removes no open file,
        # so there it goes after closing, unless another process is already waiting on it.
        with suppress(OSError):
            os.unlink(path)
        os.close(descriptor)
        if os.name == "nt":
            with suppress(OSError):
                os.unlink(path)


def _acquire(path: str) -> int:
    while True:
        descriptor = _open_for_everyone(path)
        _wait_for_lock(descriptor)
        with suppress(FileNotFoundError):
            if os.path.samestat(os.fstat(descriptor), os.stat(path)):
                return descriptor
        os.close(descriptor)  # the holder before us removed this file, so it guards nothing


def _open_for_everyone(path: str) -> int:
    """Open or make the file so that the other users of its folder can wait on it too."""
    umask = os.umask(0)
    try:
        return os.open(path, os.O_RDWR | os.O_CREAT | getattr(os, "O_NOFOLLOW", 0), 0o666)
    finally:
        os.umask(umask)


def _wait_for_lock(descriptor: int) -> None:
    try:
        import fcntl
    except ImportError:
        _wait_on_windows(descriptor)
    else:
        fcntl.flock(descriptor, fcntl.LOCK_EX)


def _wait_on_windows(descriptor: int) -> None:
    if sys.platform == "win32":
        import msvcrt

        while True:
            try:
                msvcrt.locking(descriptor, msvcrt.LK_LOCK, 1)
                return
            except OSError as error:
                if error.errno != errno.EDEADLK:  # Windows gives up with this after ten seconds
                    raise
