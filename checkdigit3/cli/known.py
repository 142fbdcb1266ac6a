"""Read the list of issued IDs that `--known` names."""

from collections.abc import Callable
from functools import partial

from ..errors import CheckDigitError, InputError
from ..reading import Layout, Rule, located, read_file, source_name
from ..reading.request import MAY_BE_IN_USE
from ..values import Verdict
from .inputs import check_column
from .job import Job
from .options import IdOptions

_AS_A_LIST = "; list one ID to a line, or use --known-column"


def read_known(
    job: Job, options: IdOptions, judge: Callable[..., Verdict]
) -> frozenset[str] | None:
    """Read the last file that `--known` names, if any."""
    job.warn_of_repeats("--known", options.known)
    issued = read_issued(job, options._replace(known=(options.known or [])[-1:]), judge)
    if options.known and not issued:
        raise CheckDigitError(f"--known {source_name(options.known[-1])}: no IDs")
    return issued or None


def read_issued(
    job: Job, options: IdOptions, judge: Callable[..., Verdict], needs_all: bool = False
) -> frozenset[str]:
    """Read all the files. One bad entry stops the run, since every result rests on them.

    With `needs_all`, so does anything passed over that could be an ID.
    """
    column = options.known_column
    check_column("--known-column", column)
    if column is not None and not options.known:
        raise CheckDigitError("--known-column needs --known")
    issued: set[str] = set()
    for path in options.known or ():
        job.references.append(path)
        name = f"--known {source_name(path)}"
        try:
            for batch in read_file(path, Layout(column), Rule(partial(judge, pad=options.pad))):
                for warning in batch.warnings:
                    job.warn(located(name, warning.line, warning.message))
                    if needs_all and warning.hides_ids:
                        raise InputError(MAY_BE_IN_USE, warning.line)
                for line, _, entry in batch.records.rows():
                    if entry and not entry.verdict.reason:
                        issued.add(entry.verdict.text)
                    elif entry and not (column and entry.verdict.reason == "empty"):
                        cause = (
                            entry.verdict.why
                            if column
                            else entry.verdict.why.partition("; ")[0] + _AS_A_LIST
                        )
                        raise InputError(f"{entry.verdict.value[:40]!r}: {cause}", line)
        except InputError as error:
            message = str(error).replace("with --column", "with --known-column")
            raise CheckDigitError(located(name, error.line, message)) from None
    return frozenset(issued)
