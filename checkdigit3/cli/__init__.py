"""The command line. `main` is the one place where an error becomes an exit status."""

import gc
import io
import os
import sys
from contextlib import suppress
from typing import NoReturn

from ..errors import CheckDigitError
from ..writing.streams import complain, is_closed_pipe

CLOSED_PIPE = 141
INTERRUPTED = 130


def main() -> NoReturn:
    message = ""
    try:
        status = _run(sys.argv[1:])
    except KeyboardInterrupt:
        status = INTERRUPTED
    except Exception as error:  # Python's own status would be 1, which here means "invalid"
        if isinstance(error, OSError) and is_closed_pipe(error, 1):
            status = CLOSED_PIPE
        else:
            status, message = 2, _describe(error)
    if message:
        with suppress(OSError):
            complain(message)
    # Python's last flush would fail again on a stream that has failed, and change the status.
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
    gc.freeze()
    sys.exit(status)


def _run(arguments: list[str]) -> int:
    # Imports make much for the collector to inspect, and no garbage. Keeping it away from them,
    # here and on the way out, takes a fifth off the time for one ID.
    gc.disable()
    from .app import PROGRAM, build_app

    app = build_app(arguments)
    gc.freeze()
    gc.set_threshold(50_000)  # and what follows makes few cycles
    gc.enable()
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # Typer cuts narrow help short with an ellipsis
    try:
        # Given no arguments, Typer would fetch them itself, and on Windows expand `1?2`.
        app(arguments, prog_name=PROGRAM)
    except SystemExit as stop:
        if isinstance(stop.__context__, BrokenPipeError):  # Typer would make this status 1
            return CLOSED_PIPE
        return int(stop.code or 0)
    return 0


def _describe(error: Exception) -> str:
    if isinstance(error, CheckDigitError | OSError):
        return getattr(error, "strerror", None) or str(error)
    if isinstance(error, MemoryError):
        return "out of memory"
    return f"unexpected error: {type(error).__name__}: {' '.join(str(error).split())[:200]}"
