"""The code of a run, or its code for each category, as the options choose them."""

from functools import partial
from typing import TYPE_CHECKING

from ..errors import CheckDigitError
from ..lookup import Code, Position
from ..reading import Layout, Rule
from ..values import Verdict, counted
from ..writing.streams import warn
from .inputs import layout_of
from .job import Job
from .options import CategoryOptions, CodeOptions, code_files, last

if TYPE_CHECKING:
    from ..categories import Categories


class Scheme:
    """Without categories, there is one code, and its category is the empty name."""

    def __init__(self, job: Job, choice: CodeOptions, options: CategoryOptions) -> None:
        self._strict = job.options.strict
        self._quiet = job.quiet
        job.warn_of_repeats("--by", options.by)
        if bool(options.by) != bool(options.categories):
            raise CheckDigitError("--by and --category go together")
        if options.by and choice.code is not None:
            job.warn("--code was not used: with --by, each --category names its own code")
        self.layout: Layout = layout_of(job.options, last(options.by))
        names: dict[str, str] = {} if options.categories else {"": choice.name}
        for given in options.categories or ():
            name, _, code = given.partition("=")
            if not (name.strip() and code):
                raise CheckDigitError(f"--category takes NAME=CODE, unlike {given!r}")
            if names.setdefault(name.strip(), code) != code:
                raise CheckDigitError(f"--category gives {name!r} two codes")
        job.references += code_files(*names.values())
        self.codes = {
            name: choice._replace(code=code).load(job.quiet) for name, code in names.items()
        }
        self.categories: Categories | None = None
        if options.categories:
            from .. import categories

            self.categories = categories.Categories(self.codes)

    def warn_of_shared_words(self) -> None:
        if self.categories is None or self._quiet:
            return
        from ..audit import overlaps

        if shared := overlaps([Code(name, code) for name, code in self.codes.items()]):
            (one, other), words = shared[0]
            more = f", as do {counted(len(shared) - 1, 'other pair')}" * (len(shared) > 1)
            warn(
                f"the codes of {one} and {other} share {counted(len(words), 'word')}{more}, so "
                "such an ID passes in the wrong category; disjoint-1 to disjoint-6 share none"
            )

    def judge_in_any(self, value: str, pad: bool) -> Verdict:
        """Judge an ID whose category is not known."""
        verdicts = [code.judge(value, pad=pad) for code in self.codes.values()]
        verdict = next((each for each in verdicts if not each.reason), verdicts[0])
        if self.categories and verdict.reason == "checksum":
            return verdict.failing("checksum", "bad checksum, not a codeword of any category")
        return verdict

    def id_rule(self, pad: bool, known: frozenset[str] | None) -> Rule:
        judge = (self.categories or self.codes[""]).judge
        return Rule(partial(judge, strict=self._strict, pad=pad, known=known))

    def payload_rule(self, position: Position) -> Rule:
        def judge(value: str, cell: str = "") -> Verdict:
            name = self.category_of(cell)
            if name is None:
                assert self.categories
                return self.categories.unlisted(value, cell)
            return self.codes[name].judge_payload(value, position, strict=self._strict)

        return Rule(judge)

    def category_of(self, cell: str = "") -> str | None:
        return self.categories.name_of(cell) if self.categories else ""
