"""The command line. `main` is the one place where an error becomes an exit status."""

import gc
import os
import sys
from contextlib import suppress
from typing import NoReturn

from ..errors import CheckDigitError
from .streams import complain

CLOSED_PIPE = 141
INTERRUPTED = 130


def main() -> NoReturn:
    try:
        status = _run(sys.argv[1:])
    except BrokenPipeError:
        status = CLOSED_PIPE
    except KeyboardInterrupt:
        status = INTERRUPTED
    except (CheckDigitError, OSError) as error:
        status = 2
        with suppress(OSError):
            complain(getattr(error, "strerror", None) or str(error))
    # Python's last flush would fail again on a stream that has failed, and change the status.
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
    gc.freeze()  # nothing is worth collecting on the way out
    sys.exit(status)


def _run(arguments: list[str]) -> int:
    gc.disable()  # imports make much for the collector to inspect, and no garbage
    from .app import PROGRAM, build_app

    app = build_app(arguments[0] if arguments else None)
    gc.freeze()
    gc.enable()
    try:
        app(prog_name=PROGRAM)
    except SystemExit as stop:
        if isinstance(stop.__context__, BrokenPipeError):  # Typer would make this status 1
            return CLOSED_PIPE
        return int(stop.code or 0)
    return 0
