"""Completion scripts. They hold all that they offer, so a Tab never waits for Python."""

from collections.abc import Callable, Iterator

from .outline import Command, Parameter

_NOTICE = "# Made by `checkdigit3 completion {}`.\n"

_BASH = r"""_checkdigit3() {
    local IFS=$' \t\n'
    local line=${COMP_LINE-${COMP_WORDS[*]}} current= before= piece= at
    local words= paths= options= path
    # Bash also splits words at : and =, so join the pieces that no space parts.
    for ((at = 0; at <= COMP_CWORD; at++)); do
        piece=${COMP_WORDS[at]}
        if [[ $line == [[:space:]]* ]]; then
            before=${current:-$before} current=
        fi
        current+=$piece line=${line#"${line%%[![:space:]]*}"}
        line=${line#"$piece"}
        # A redirection ends a word, with or without a space.
        [[ $piece == [\<\>]* ]] && before='>' current=
    done
    if [[ $current == --*=* ]]; then
        before=${current%%=*} current=${current#*=}
    fi
    # Only the last piece is replaced, so the start of the word is cut from each offer.
    local start=$current
    [[ $piece == *[!:=]* ]] && start=${current%"$piece"}
    if [[ $before == '>' ]]; then
        paths=-f
    elif ((COMP_CWORD == 1)); then
        words='@COMMANDS@' options='-h --help --version'
    else
        case ${COMP_WORDS[1]}:$before in
@CASES@
        esac
    fi
    if [[ $options && ($current == -* || -z $words$paths) ]]; then
        words=$options paths=
    fi
    COMPREPLY=($(compgen -W "$words" -- "$current"))
    if [[ $paths ]]; then
        compopt -o filenames 2>/dev/null
        while IFS= read -r path; do
            if [[ $start && -d $path ]]; then
                path+=/
                compopt -o nospace 2>/dev/null
            fi
            COMPREPLY+=("${path#"$start"}")
        done < <(compgen "$paths" -- "$current")
    fi
}
complete -F _checkdigit3 checkdigit3
"""

_ZSH = r"""_checkdigit3() {
    local curcontext=$curcontext state state_descr line
    local -A opt_args
    _arguments -C '(- *)'{-h,--help}'[Show the help]' '(- *)--version[Show the version]' \
        '1:command:((@COMMANDS@))' '*::argument:->rest' && return
    [[ $state == rest ]] || return 1
    case $words[1] in
@CASES@
    esac
}

# Loaded from $fpath, this file is the body of the function, and must answer the first Tab.
if [[ $zsh_eval_context[-1] == loadautofunc ]]; then
    _checkdigit3 "$@"
else
    compdef _checkdigit3 checkdigit3
fi
"""

_FISH = """# Only the first word is the command: a later one may be a column or a file.
function __checkdigit3_runs
    set -l typed (commandline -opc)
    test "$typed[2]" = $argv[1]
end

"""

_POWERSHELL = r"""Register-ArgumentCompleter -Native -CommandName checkdigit3 -ScriptBlock {
    param($current, $ast, $cursor)
    $offers = @{
        '' = @{ words = '@COMMANDS@'; options = '-h --help --version' }
@CASES@
    }
    $typed = @($ast.CommandElements |
        Where-Object { $_.Extent.EndOffset -lt $cursor } | ForEach-Object { $_.Extent.Text })
    $command, $before, $start = "$($typed | Select-Object -Index 1)", $typed[-1], ''
    # The whole of --code=lu is replaced, so each offer needs its start.
    if ($current -match '^(--[^=]+)=(.*)') {
        $before, $start, $current = $Matches[1], "$($Matches[1])=", $Matches[2]
    }
    $offer = $offers["$command $before"]
    if ($null -eq $offer) { $offer = $offers[$command] }
    if ($null -eq $offer) { return }
    $words, $paths = $offer['words'], $offer['paths']
    if ($offer['options'] -and ($current.StartsWith('-') -or -not ($words -or $paths))) {
        $words, $paths = $offer['options'], $false
    }
    $found = @(-split "$words" | Where-Object { $_ -and $_.StartsWith($current) })
    if ($paths) {
        $files = [System.Management.Automation.CompletionCompleters]::CompleteFilename($current)
        $found += @($files | ForEach-Object { $_.CompletionText })
    }
    $found | ForEach-Object {
        [System.Management.Automation.CompletionResult]::new("$start$_", $_, 'ParameterValue', $_)
    }
}
"""


def _bash(commands: list[Command]) -> str:
    def offer(parameter: Parameter | None) -> str:
        words = " ".join(parameter.words) if parameter else ""
        paths = {"files": "-f", "folders": "-d"}.get(parameter.paths if parameter else "")
        return (f"words='{words}' " if words else "") + (f"paths={paths} " if paths else "")

    cases = []
    for command in commands:
        for option in _valued(command):
            pattern = " | ".join(f"{command.name}:{flag}" for flag in option.flags)
            cases.append(f"{pattern}) {offer(option)};;")
        cases.append(f"{command.name}:*) {offer(command.argument)}options='{_flags(command)}' ;;")
    return _NOTICE.format("bash") + _filled(_BASH, _names(commands), cases, 12)


def _zsh(commands: list[Command]) -> str:
    def action(parameter: Parameter) -> str:
        words = f"({' '.join(parameter.words)})"
        if parameter.words and parameter.paths:
            return rf'{{_alternative "codes\:code\:{words}" "files\:file\:_files"}}'
        paths = {"files": "_files", "folders": "_files -/"}
        return words if parameter.words else paths.get(parameter.paths, " ")

    def specs(command: Command) -> Iterator[str]:
        for option in command.options:
            text = _gist(option).translate({ord(c): "\\" + c for c in "[]:"})
            for flag in option.flags:
                joiner = "=" if flag.startswith("--") else "+"
                value = f"{joiner}[{text}]:value:{action(option)}"
                yield f"*{flag}{value if option.metavar else f'[{text}]'}"
        if command.argument:
            # With a blank action, zsh would list the one matching option but not insert it.
            yield f"*:argument:{action(command.argument).strip() or '()'}"

    cases = []
    for command in commands:
        cases.append(f"{command.name}) _arguments -s \\")
        cases += [f"    '{_in_quotes(spec)}' \\" for spec in specs(command)]
        cases.append("    ;;")
    names = "\n            ".join(f'{c.name}\\:"{_in_quotes(c.summary)}"' for c in commands)
    return "#compdef checkdigit3\n" + _NOTICE.format("zsh") + _filled(_ZSH, names, cases, 8)


def _fish(commands: list[Command]) -> str:
    def offer(parameter: Parameter) -> str:
        words = f" -a '{' '.join(parameter.words)}'" if parameter.words else ""
        paths = {"files": " -F", "folders": " -a '(__fish_complete_directories)'"}
        return words + paths.get(parameter.paths, "")

    first = "-n __fish_use_subcommand"
    lines = [
        "-f",
        f"{first} -l version -d 'Show the version'",
        f"{first} -s h -l help -d 'Show the help'",
    ]
    for command in commands:
        lines.append(f"{first} -a {command.name} -d '{_in_quotes(command.summary)}'")
        inside = f"-n '__checkdigit3_runs {command.name}'"
        for option in command.options:
            flags = " ".join(
                f"-l {flag[2:]}" if flag.startswith("--") else f"-s {flag[1:]}"
                for flag in option.flags
            )
            value = (" -r" if option.paths == "files" else " -x") if option.metavar else ""
            lines.append(f"{inside} {flags}{value}{offer(option)} -d '{_in_quotes(_gist(option))}'")
        if command.argument and offer(command.argument):
            lines.append(inside + offer(command.argument))
    return (
        _NOTICE.format("fish")
        + _FISH
        + "".join(f"complete -c checkdigit3 {line}\n" for line in lines)
    )


def _powershell(commands: list[Command]) -> str:
    def offer(parameter: Parameter | None) -> str:
        words = " ".join(parameter.words) if parameter else ""
        paths = "; paths = $true" if parameter and parameter.paths else ""
        return f"words = '{words}'{paths}"

    cases = []
    for command in commands:
        options = f"options = '{_flags(command)}'"
        cases.append(f"'{command.name}' = @{{ {offer(command.argument)}; {options} }}")
        for option in _valued(command):
            cases += [f"'{command.name} {flag}' = @{{ {offer(option)} }}" for flag in option.flags]
    return _NOTICE.format("powershell") + _filled(_POWERSHELL, _names(commands), cases, 8)


def _valued(command: Command) -> list[Parameter]:
    return [option for option in command.options if option.metavar]


def _flags(command: Command) -> str:
    return " ".join(flag for option in command.options for flag in option.flags)


def _names(commands: list[Command]) -> str:
    return " ".join(command.name for command in commands)


def _gist(option: Parameter) -> str:
    return option.help.rstrip(".")


def _in_quotes(text: str) -> str:
    """Escape text for the inside of single quotes, in zsh or fish."""
    return text.replace("'", "'\\''")


def _filled(template: str, commands: str, cases: list[str], indent: int) -> str:
    body = "\n".join(" " * indent + case for case in cases)
    return template.replace("@COMMANDS@", commands).replace("@CASES@", body)


SCRIPTS: dict[str, Callable[[list[Command]], str]] = {
    "bash": _bash,
    "zsh": _zsh,
    "fish": _fish,
    "powershell": _powershell,
}
