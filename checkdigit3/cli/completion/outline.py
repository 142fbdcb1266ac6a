"""The commands and their options as plain data, for completions and the command reference."""

from typing import Any, Literal, NamedTuple, get_args, get_origin

from typer.main import get_command

from ...catalog import BUILT_IN
from ..app import EXAMPLES, build_app
from ..options import CODE


class Parameter(NamedTuple):
    flags: list[str]
    """Empty for an argument."""
    metavar: str
    """Empty for an option that takes no value."""
    help: str
    default: object
    words: list[str]
    """The values to offer."""
    paths: Literal["files", "folders", ""]


class Command(NamedTuple):
    name: str
    help: str
    examples: list[str]
    options: list[Parameter]
    argument: Parameter | None

    @property
    def summary(self) -> str:
        return self.help.splitlines()[0].rstrip(".")


_HELP = Parameter(["-h", "--help"], "", "Show the help.", None, [], "")


def outline() -> list[Command]:
    app = build_app()
    built: Any = get_command(app)
    commands = []
    for info in app.registered_commands:
        command = built.commands[info.name]
        types = info.callback.__annotations__
        parameters = [_parameter(param, types[param.name]) for param in command.params]
        text, _, examples = command.help.partition(EXAMPLES)
        commands.append(
            Command(
                command.name,
                text,
                [line.strip() for line in examples.splitlines()],
                [*(parameter for parameter in parameters if parameter.flags), _HELP],
                next((parameter for parameter in parameters if not parameter.flags), None),
            )
        )
    return commands


def _parameter(param: Any, annotation: object) -> Parameter:
    choices = _choices(annotation)
    metavar = param.metavar or "|".join(choices)
    return Parameter(
        [flag for flag in param.opts + param.secondary_opts if flag.startswith("-")],
        metavar,
        param.help,
        param.default or None,
        list(BUILT_IN) if CODE in metavar else choices,
        _paths(metavar),
    )


def _paths(metavar: str) -> Literal["files", "folders", ""]:
    if "FILE" in metavar:
        return "files"
    return "folders" if metavar == "DIR" else ""


def _choices(annotation: object) -> list[str]:
    if get_origin(annotation) is Literal:
        return list(get_args(annotation))
    return [choice for inner in get_args(annotation) for choice in _choices(inner)]
