"""Let one process at a time write a file, or any number read it."""

import errno
import os
import sys
import time
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import TypeVar

from .permissions import drop_acl
from .streams import note

Result = TypeVar("Result")

_SECONDS_IN_SILENCE = 1
_RETRIES, _SECONDS_BETWEEN = 30, 0.05
_ALL_BYTES = 2**31 - 1


def hidden_beside(path: str, ending: str) -> str:
    """Name a helper file: of fixed length, and the same for every spelling of the path."""
    folder, name = os.path.split(os.path.realpath(path))
    return os.path.join(folder, f".checkdigit3-{zlib.crc32(os.fsencode(name.lower())):08x}{ending}")


def retried(action: Callable[[], Result]) -> Result:
    """Outlast a short denial. Windows gives one for a file that is open, or is being removed."""
    for _ in range(_RETRIES):
        with suppress(PermissionError):
            return action()
        time.sleep(_SECONDS_BETWEEN)
    return action()


@contextmanager
def locked(output: str, inputs: Iterable[str] = ()) -> Iterator[None]:
    """Hold the lock of the output, and share those of the inputs whose folders allow it."""
    from threading import Timer

    # Every run takes its locks in one order, so that no two can wait for each other.
    paths = {_lock_identity(path): path for path in [*filter(os.path.isfile, inputs), output]}
    path = output  # the timer names the one that the loop below has reached
    timer = Timer(_SECONDS_IN_SILENCE, lambda: note(f"waiting for another run that uses {path}"))
    with ExitStack() as locks:
        timer.start()
        try:
            for _, path in sorted(paths.items()):
                try:
                    locks.enter_context(_holding(hidden_beside(path, ".lock"), path != output))
                except OSError:
                    if path == output:
                        raise
        finally:
            timer.cancel()
        yield


def _lock_identity(path: str) -> tuple[int, str, int]:
    folder, name = os.path.split(hidden_beside(path, ".lock"))
    status = os.stat(folder)
    return status.st_ino, name, status.st_dev


@contextmanager
def _holding(path: str, is_shared: bool) -> Iterator[None]:
    """Wait for the lock on the file at `path`, which is made for the purpose and then removed.

    The system holds the lock, so a process that is killed leaves only an empty, unlocked file.
    """
    descriptor = _acquire(path, is_shared)
    try:
        yield
    finally:
        with suppress(OSError):
            _release(descriptor, path)


def _release(descriptor: int, path: str) -> None:
    """Close the file, and remove it unless another process still has it."""
    try:
        import fcntl
    except ImportError:  # Windows removes no file that is open
        os.close(descriptor)
        os.unlink(path)
        return
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)  # only the last reader gets this
        # That may let go of the lock for a moment. The file must go while it is still locked.
        if _is_at(descriptor, path):
            os.unlink(path)
    finally:
        os.close(descriptor)


def _acquire(path: str, is_shared: bool) -> int:
    if not os.access(os.path.dirname(path), os.W_OK):
        raise OSError(errno.EACCES, os.strerror(errno.EACCES))
    while True:
        try:
            descriptor = retried(lambda: _open_for_everyone(path))
        except FileExistsError:  # another run has just made it
            continue
        try:
            _wait_for_lock(descriptor, is_shared)
        except OSError as error:
            os.close(descriptor)
            advice = "it cannot be locked there, so keep it on a local disk"
            raise OSError(error.errno, f"{error.strerror}; {advice}") from None
        if _is_at(descriptor, path):
            return descriptor
        os.close(descriptor)  # the holder before us removed this file, so it guards nothing


def _is_at(descriptor: int, path: str) -> bool:
    try:
        return os.path.samestat(os.fstat(descriptor), retried(lambda: os.stat(path)))
    except FileNotFoundError:
        return False


def _open_for_everyone(path: str) -> int:
    """Open or make the file so that the other users of its folder can wait on it too."""
    with suppress(FileNotFoundError):  # in a sticky folder, O_CREAT may refuse another's file
        return os.open(path, os.O_RDWR | getattr(os, "O_NOFOLLOW", 0))
    descriptor = os.open(path, os.O_RDWR | os.O_CREAT | os.O_EXCL, 0o666)
    if os.chmod in os.supports_fd:
        with suppress(OSError):
            drop_acl(descriptor)
            os.chmod(descriptor, 0o666)  # whatever the umask made of it
    return descriptor


def _wait_for_lock(descriptor: int, is_shared: bool) -> None:
    try:
        import fcntl
    except ImportError:
        _wait_on_windows(descriptor, is_shared)
    else:
        fcntl.flock(descriptor, fcntl.LOCK_SH if is_shared else fcntl.LOCK_EX)


def _wait_on_windows(descriptor: int, is_shared: bool) -> None:
    """This lock cannot be shared, so a reader takes a byte of its own, and a writer all."""
    if sys.platform == "win32":
        import msvcrt

        start, size = (os.getpid() % _ALL_BYTES, 1) if is_shared else (0, _ALL_BYTES)
        os.lseek(descriptor, start, os.SEEK_SET)
        while True:
            try:
                msvcrt.locking(descriptor, msvcrt.LK_LOCK, size)
                return
            except OSError as error:
                if error.errno != errno.EDEADLK:  # Windows gives up with this after ten seconds
                    raise
