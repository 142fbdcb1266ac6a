"""Rewrite the files that are made from the help: `python -m tests.generated`."""

from pathlib import Path

from checkdigit3.cli.completion import shells
from checkdigit3.cli.completion.outline import outline

ROOT = Path(__file__).parent.parent
SCRIPTS = {
    "bash": "checkdigit3.bash",
    "zsh": "_checkdigit3",
    "fish": "checkdigit3.fish",
    "powershell": "checkdigit3.ps1",
}
PREFACE = """# Commands

<!-- Made from the help by `python -m tests.generated`. -->

Every command takes `-h` or `--help`. `CHECKDIGIT3_CODE` sets the default of `--code`, except for
`audit`. Exit statuses and output formats are in [Input files and pipelines](input.md).
"""


def reference():
    parts = [PREFACE]
    for command in outline():
        rows = ["| option | meaning |", "| --- | --- |"]
        for one in filter(None, [command.argument, *command.options[:-1]]):
            usage = f"{', '.join(one.flags)} {one.metavar}".strip().replace("|", r"\|")
            default = f" Default: `{one.default}`." if one.default else ""
            rows.append(f"| `{usage}` | {one.help}{default} |")
        examples = "\n".join(["```sh", *command.examples, "```"])
        parts += [
            f"## {command.name}\n",
            command.help + "\n",
            examples + "\n",
            "\n".join(rows) + "\n",
        ]
    return "\n".join(parts)


if __name__ == "__main__":
    (ROOT / "docs/commands.md").write_text(reference())
    for shell, name in SCRIPTS.items():
        (ROOT / "completions" / name).write_text(shells.SCRIPTS[shell](outline()))
