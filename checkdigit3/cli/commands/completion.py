from typing import Annotated, Literal

from typer import Argument

from ...writing.files import write_output
from ..completion import shells
from ..completion.outline import outline
from ..options import OutputOption


def completion(
    shell: Annotated[
        Literal["bash", "zsh", "fish", "powershell"],
        Argument(metavar="SHELL", help="One of bash, zsh, fish, powershell."),
    ],
    output: OutputOption = None,
) -> None:
    """Print a shell's completion script.

    Source the script for bash or PowerShell from your profile. Save the one for zsh as
    _checkdigit3 in a folder on $fpath, and then run compinit. Save the one for fish as
    checkdigit3.fish in ~/.config/fish/completions.

    Examples:
      checkdigit3 completion bash
      checkdigit3 completion zsh -o _checkdigit3
    """
    write_output(output, shells.SCRIPTS[shell](outline()))
