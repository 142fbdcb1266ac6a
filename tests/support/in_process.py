"""Run a command without starting Python again, for tests that run thousands."""

import sys
from tempfile import TemporaryFile
from unittest.mock import patch

from typer.main import get_command

from checkdigit3.cli.app import COMMANDS, build_app
from checkdigit3.errors import CheckDigitError
from checkdigit3.writing.streams import Stream

APPS = {name: get_command(build_app([name])) for name in COMMANDS}


def run_in_process(arguments):
    """Return the exit status, or the message of an error, and then stdout and stderr."""
    with (
        TemporaryFile("w+", encoding="utf-8") as out,
        TemporaryFile("w+", encoding="utf-8") as err,
        patch.multiple(sys, stdout=out, stderr=err),
        patch.object(Stream, "hides_notes", False),
    ):
        try:
            status = APPS[arguments[0]].main(arguments, standalone_mode=False)
        except CheckDigitError as error:
            status = str(error)
        out.seek(0)
        err.seek(0)
        return status, out.buffer.read(), err.buffer.read()
