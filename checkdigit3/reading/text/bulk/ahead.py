"""Work one step ahead in a second thread. NumPy lets go of the interpreter while it scans."""

from collections.abc import Iterator
from queue import SimpleQueue
from threading import Thread
from typing import TypeVar

Item = TypeVar("Item")

_STEPS = 2


def ahead(items: Iterator[Item]) -> Iterator[Item]:
    """Give the items, and any error in its turn. Getting one must never wait for long."""
    wanted: SimpleQueue[bool] = SimpleQueue()
    results: SimpleQueue[tuple[Item] | Exception] = SimpleQueue()

    def work() -> None:
        try:
            while wanted.get():
                results.put((next(items),))
        except Exception as error:
            results.put(error)

    worker = Thread(target=work, daemon=True)
    try:
        worker.start()
    except RuntimeError:  # the process may have no more threads
        yield from items
        return
    try:
        for _ in range(_STEPS):
            wanted.put(True)
        while not isinstance(result := results.get(), Exception):
            wanted.put(True)
            yield result[0]
        if not isinstance(result, StopIteration):
            raise result
    finally:
        wanted.put(False)
        worker.join()
