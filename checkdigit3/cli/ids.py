"""Judge values as IDs of a code, and against the list that `--known` names."""

from functools import partial

from ..errors import CheckDigitError, InputError
from ..lookup import Code
from ..reading import Layout, Rule, located, read_file
from .options import InputOptions


def id_rule(code: Code, options: InputOptions, pad: bool, known: frozenset[str] | None) -> Rule:
    judge = partial(code.judge, strict=options.strict, pad=pad, known=known)
    return Rule(judge, options.strict, [word for word in code if known is None or word in known])


def read_known(path: str | None, code: Code, pad: bool) -> frozenset[str] | None:
    """Read the list of issued IDs. One bad entry stops the run, since all verdicts rest on it."""
    if path is None:
        return None
    issued: set[str] = set()
    try:
        for batch in read_file(path, Layout(), Rule(partial(code.judge, pad=pad))):
            for line, verdict in batch.failures():
                cause = verdict.why.partition("; ")[0]  # the advice on --column does not apply
                raise InputError(f"{verdict.value[:40]!r}: {cause}; list one ID to a line", line)
            issued.update(verdict.text for _, verdict in batch.values())
        if not issued:
            raise InputError("no IDs")
    except InputError as error:
        raise CheckDigitError(f"--known {located(path, error.line, str(error))}") from None
    return frozenset(issued)
