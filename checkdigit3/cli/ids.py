"""What the options say about which IDs are valid: the code or codes, and those of --known."""

from typing import TYPE_CHECKING

from ..categories import Categories
from ..errors import CheckDigitError
from ..lookup import Code
from ..reading import source_name
from ..values import counted
from ..writing.streams import warn
from .job import Job
from .options import CategoryOptions, CodeOptions, IdOptions, code_files

if TYPE_CHECKING:
    from .known import Known


def load_code(job: Job, choice: CodeOptions) -> Code:
    """Load a code, and keep the job from writing over its file."""
    job.references += code_files(choice.name)
    return choice.load()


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


def warn_of_shared_words(codes: Code | Categories) -> None:
    if isinstance(codes, Code):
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


def read_known(job: Job, options: IdOptions, codes: Code | Categories) -> "Known | None":
    """Read the last file that --known names, if any."""
    if not options.known and options.known_column is None:
        return None
    from .known import read_files

    job.warn_of_repeats("--known", options.known)
    paths = (options.known or [])[-1:]
    known = read_files(job, paths, options, codes)
    if not known.ids:
        raise CheckDigitError(f"--known {source_name(paths[0])}: no IDs")
    return known
