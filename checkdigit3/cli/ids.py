"""What the options say about which IDs are valid: the code or codes, and the list of --known."""

from functools import partial

from ..categories import Categories
from ..errors import CheckDigitError, InputError
from ..lookup import Code
from ..reading import Layout, Rule, located, read_file, source_name
from ..reading.request import MAY_BE_IN_USE, NeedsColumn
from ..values import counted
from ..writing.streams import warn
from .inputs import check_column
from .job import Job
from .options import CategoryOptions, CodeOptions, IdOptions, code_files


def load_code(job: Job, choice: CodeOptions) -> Code:
    """Load a code, and keep the job from writing over its file."""
    job.references += code_files(choice.name)
    return choice.load(job.quiet)


def load_codes(job: Job, choice: CodeOptions, options: CategoryOptions) -> Code | Categories:
    """Load the code of the run or, with --by, that of each category."""
    if bool(options.by) != bool(options.categories):
        raise CheckDigitError("--by and --category go together")
    if not options.categories:
        return load_code(job, choice)

    if choice.code is not None:
        job.warn("--code was not used: with --by, each --category names its own code")
    code_names: dict[str, str] = {}
    for given in options.categories:
        name, _, code = given.partition("=")
        if not (name.strip() and code):
            raise CheckDigitError(f"--category takes NAME=CODE, unlike {given!r}")
        if code_names.setdefault(name.strip(), code) != code:
            raise CheckDigitError(f"--category gives {name!r} two codes")
    return Categories(
        {name: load_code(job, choice._replace(code=code)) for name, code in code_names.items()}
    )


def warn_of_shared_words(job: Job, codes: Code | Categories) -> None:
    if isinstance(codes, Code) or job.quiet:
        return
    from ..audit import overlaps

    if shared := overlaps([Code(name, code) for name, code in codes.codes.items()]):
        (one, other), words = shared[0]
        message = f"the codes of {one} and {other} share {counted(len(words), 'word')}"
        if len(shared) > 1:
            message += f", as do {counted(len(shared) - 1, 'other pair')}"
        warn(
            f"{message}, so such an ID passes in the wrong category; disjoint-1 to disjoint-6 "
            "share none"
        )


def read_known(job: Job, options: IdOptions, codes: Code | Categories) -> frozenset[str] | None:
    """Read the last file that --known names, if any."""
    job.warn_of_repeats("--known", options.known)
    paths = (options.known or [])[-1:]
    known = _read_known(job, paths, options, codes, needs_all=False)
    if paths and not known:
        raise CheckDigitError(f"--known {source_name(paths[0])}: no IDs")
    return known or None


def read_all_known(job: Job, options: IdOptions, codes: Code | Categories) -> frozenset[str]:
    """Read every file that --known names, and stop if anything that could be an ID is missed."""
    return _read_known(job, options.known or [], options, codes, needs_all=True)


def _read_known(
    job: Job, paths: list[str], options: IdOptions, codes: Code | Categories, needs_all: bool
) -> frozenset[str]:
    """One bad entry stops the run, since every result rests on these files."""
    column = options.known_column
    check_column("--known-column", column)
    if column is not None and not paths:
        raise CheckDigitError("--known-column needs --known")
    judge = codes.judge if isinstance(codes, Code) else codes.judge_in_any
    rule = Rule(partial(judge, pad=options.pad), advises_column=False)
    advice = "" if column else "; list one ID to a line, or use --known-column"
    known: set[str] = set()
    for path in paths:
        job.references.append(path)
        name = f"--known {source_name(path)}"
        try:
            for batch in read_file(path, Layout(column), rule):
                for warning in batch.warnings:
                    job.warn(located(name, warning.line, warning.message))
                    if needs_all and warning.hides_ids:
                        raise InputError(MAY_BE_IN_USE, warning.line)
                for line, verdict in batch.verdicts():
                    if verdict.reason is None:
                        known.add(verdict.text)
                    elif not (column and verdict.reason == "empty"):
                        raise InputError(f"{verdict.value[:40]!r}: {verdict.why}{advice}", line)
        except NeedsColumn:
            raise CheckDigitError(f"{name}: {NeedsColumn('--known-column')}") from None
        except InputError as error:
            raise CheckDigitError(located(name, error.line, str(error))) from None
    return frozenset(known)
