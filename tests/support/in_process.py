"""Run the command through its own `main`, without starting Python again."""

import os
import signal
import sys
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from tempfile import TemporaryFile
from threading import Thread
from types import SimpleNamespace
from unittest.mock import patch

from typer.main import get_command

from checkdigit3 import cli
from checkdigit3.cli import app
from checkdigit3.writing.streams import Stream

_build_app = app.build_app
# `main` tunes the collector for a process that is about to end, which this one is not.
_IDLE_COLLECTOR = SimpleNamespace(
    **dict.fromkeys(["disable", "enable", "freeze", "set_threshold"], lambda *_: None)
)


def run_in_process(arguments, stdin=b""):
    """Return the exit status, and the bytes of stdout and stderr. Stdin is a real pipe."""
    with ExitStack() as stack:
        out, err = (
            stack.enter_context(TemporaryFile("w+", encoding="utf-8", errors=errors))
            for errors in ("strict", "backslashreplace")
        )
        pipe = stack.enter_context(_piped(stdin))
        for change in (
            patch.multiple(
                sys, argv=["checkdigit3", *arguments], stdin=pipe, stdout=out, stderr=err
            ),
            patch.multiple(Stream, colour="auto", hides_notes=False, status_shown=False),
            patch.object(cli, "gc", _IDLE_COLLECTOR),
            patch.object(app, "build_app", _built_once),
        ):
            stack.enter_context(change)
        for number in (signal.SIGTERM, signal.SIGHUP):
            stack.callback(signal.signal, number, signal.getsignal(number))
        try:
            cli.main()
        except SystemExit as stop:
            out.seek(0)
            err.seek(0)
            return stop.code, out.buffer.read(), err.buffer.read()


@contextmanager
def _piped(data):
    reader, writer = os.pipe()

    def feed():
        with suppress(BrokenPipeError), open(writer, "wb") as pipe:
            pipe.write(data)

    feeder = Thread(target=feed)
    if data:
        feeder.start()
    else:
        os.close(writer)
    with open(reader, encoding="utf-8") as stdin:
        yield stdin
    if data:
        feeder.join()


def _built_once(arguments=()):
    """Building a command takes longer than most runs of it. Help is built in another way."""
    if arguments and arguments[0] in app.COMMANDS and not {"-h", "--help"} & set(arguments):
        return _command(arguments[0])
    return _build_app(arguments)


@cache
def _command(name):
    return get_command(_build_app([name]))
