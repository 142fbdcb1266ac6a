"""Assemble the Typer app from the command modules."""

import inspect
import os
import re
from collections.abc import Callable, Sequence
from importlib import import_module
from itertools import pairwise
from typing import Annotated, Any

import typer
from typer.core import TyperCommand

from .. import __version__
from ..writing.streams import is_windows

PROGRAM = "checkdigit3"
COMMANDS = (
    "encode",
    "check",
    "diagnose",
    "table",
    "assign",
    "recover",
    "codes",
    "audit",
    "generate",
    "completion",
)
EXAMPLES = "\n\n\b\nExamples:\n"  # a backspace keeps a paragraph of help from being wrapped
_HELP_FLAGS = ["-h", "--help"]
_SHIELD = "\0"  # no real argument can hold this


def build_app(arguments: Sequence[str] = ()) -> typer.Typer:
    """Build the app. To start quickly, it holds only the command that the arguments name."""
    wanted = arguments[0] if arguments else None
    is_help = not arguments or any(flag in arguments for flag in _HELP_FLAGS)
    app = typer.Typer(
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode="rich" if is_help else None,  # errors stay plain, and load no Rich
        context_settings={"help_option_names": _HELP_FLAGS},
    )
    app.callback(help=_help(_root))(_root)
    for name in [wanted] if wanted in COMMANDS else COMMANDS:
        command = getattr(import_module(f"{__package__}.commands.{name}"), name)
        app.command(name, cls=_Command, help=_help(command))(_flattened(command))
    return app


def _show_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"{PROGRAM} {__version__}")
        raise typer.Exit


def _root(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Three-digit IDs that check themselves.

    The exit status is 0 if all is valid, 1 if something is invalid, and 2 if the job could
    not be done.

    Examples:
      checkdigit3 encode 47
      checkdigit3 check 471
      checkdigit3 diagnose 123
    """


def _help(command: Callable[..., None]) -> str:
    """Give the docstring with each paragraph on one line, for Typer to wrap."""
    text, _, examples = (inspect.getdoc(command) or "").partition("\n\nExamples:\n")
    paragraphs = (paragraph.replace("\n", " ") for paragraph in text.split("\n\n"))
    return "\n\n".join(paragraphs) + EXAMPLES + examples


def _flattened(command: Callable[..., None]) -> Callable[..., None]:
    """Show Typer the fields of each parameter that is a named tuple, as options of their own.

    That way a group of options is declared once, and reaches each command as one argument.
    """
    groups = {}
    parameters: list[inspect.Parameter] = []
    for name, parameter in inspect.signature(command).parameters.items():
        if hasattr(parameter.annotation, "_fields"):
            groups[name] = parameter.annotation
            parameters += inspect.signature(parameter.annotation).parameters.values()
        else:
            parameters.append(parameter)

    def run(**options: Any) -> None:
        for name, group in groups.items():
            options[name] = group(*map(options.pop, group._fields))
        try:
            command(**options)
        except EOFError as error:  # Typer would take it for a cancelled prompt, and exit 1
            raise RuntimeError(error) from None

    named = [parameter.replace(kind=parameter.KEYWORD_ONLY) for parameter in parameters]
    run.__dict__["__signature__"] = inspect.Signature(named)
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in named}
    return run


class _Command(TyperCommand):
    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        """Take `-132` for a bad value, not an unknown option; and on Windows, expand paths."""
        if any(param.name == "values" for param in self.params):
            args = self._shielded(args)
        try:
            rest = super().parse_args(ctx, args)
        except Exception as error:  # Typer does not export the class for an unknown option
            self._point_to_file(error)
            raise
        for param in self.params:
            given = ctx.params.get(param.name)
            if param.name == "values":
                is_path = is_windows() and bool(ctx.params.get("columns"))
            else:
                is_path = is_windows() and bool(re.search("FILE|DIR", param.metavar or ""))
            if isinstance(given, str):
                given = given.removeprefix(_SHIELD)
                ctx.params[param.name] = os.path.expanduser(given) if is_path else given
            elif isinstance(given, list | tuple):
                given = [each.removeprefix(_SHIELD) for each in given]
                ctx.params[param.name] = _expanded(given) if is_path else given
        return rest

    def _point_to_file(self, error: Any) -> None:
        """For `--input`, Typer would suggest `--output`, which writes over the file."""
        if re.fullmatch("-i|--in|--in(put|file).*", getattr(error, "option_name", "")):
            has_file = any("--file" in param.opts for param in self.params)
            error.possibilities = ["--file"] if has_file else []

    def _shielded(self, args: list[str]) -> list[str]:
        """Mark each negative number, so that it does not start as an option does."""
        options = [param for param in self.params if not getattr(param, "is_flag", True)]
        take_values = {flag for option in options for flag in option.opts}
        return [
            _SHIELD + arg if re.match(r"-\d", arg) and before not in take_values else arg
            for before, arg in pairwise(["", *args])
        ]


def _expanded(paths: list[str]) -> list[str]:
    """Do for paths what a Windows shell leaves undone. A pattern with no match stays, to fail."""
    from glob import glob

    found = []
    for path in map(os.path.expanduser, paths):
        found += sorted(glob(path.replace("[", "[[]"), recursive=True)) or [path]
    return found
