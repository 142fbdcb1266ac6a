"""Decide what is said of a failing row: what the report says of its value, in one line."""

from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from ..mistakes import KINDS, UNRELATED
from ..values import Verdict, is_digits
from .analysis import Analysis
from .reports import headlines, register_note
from .statements import EXTRA_CHARACTERS, WORTH_NAMING, Statement, statement
from .tally import as_tallied
from .traits import TRAITS

CAVEAT = "Guesses rest on the IDs alone, not on other cells: confirm each at its source."
_MOST_OTHER_IDS = 2


class Candidate(NamedTuple):
    """An ID that may have been meant."""

    word: str
    name: str
    chance: float | None
    """None if the ID takes no guess."""


class RowStatement(NamedTuple):
    error: str
    """The error that makes the value of the likeliest ID, or else what is wrong with the value."""
    likeliest: Candidate | None = None
    others: tuple[Candidate, ...] = ()


class RowReport:
    """What is said of a batch as a whole, and of each of its failing rows."""

    def __init__(self, analyses: Mapping[str | None, Analysis], names: Mapping[str, str]) -> None:
        self._analyses, self._names = analyses, names
        self._of_value = cache(self._decide)
        self.headlines = [
            line if category is None else f"{category}: {line}"
            for category, analysis in analyses.items()
            for line in headlines(analysis)
        ]
        notes = {register_note(analysis, analysis.counts) for analysis in analyses.values()}
        self.headlines += filter(None, notes)

    def of_row(self, verdict: Verdict, category: str | None) -> RowStatement:
        """Where the report has nothing of use, say what `check` does."""
        analysis, text = self._analyses.get(category), as_tallied(verdict.text)
        is_diagnosed = analysis is not None and text in analysis.counts
        said = self._of_value(text, category) if is_diagnosed else None
        return said or RowStatement(verdict.why)

    def _decide(self, text: str, category: str | None) -> RowStatement | None:
        """Give None if the report has nothing of use for the value."""
        analysis = self._analyses[category]
        said = statement(text, analysis, everything=False, may_pad=False)
        fact = said.fact.cell
        if said.is_guessed_in_table and not said.may_mean_any_id:
            return self._guessed(said)
        if word := said.stated_id.word:
            if analysis.case.may_lack_id(text):
                fact += f", or {TRAITS['no-id'].phrase}"
            elif not fact or said.cause == "not-ids":  # neither says how the ID was found
                fact = EXTRA_CHARACTERS
            return RowStatement(fact, self._candidate(word, None))
        if said.is_unexplained or (said.cause == "not-ids" and not is_digits(text)):
            return None
        return RowStatement(fact or UNRELATED.phrase)

    def _guessed(self, said: Statement) -> RowStatement:
        (best, *_), chance = said.likeliest
        error = KINDS[best.error].phrase
        ranked = sorted(said.chances.items(), key=lambda item: -item[1])
        others = [
            self._candidate(word, share)
            for word, share in ranked
            if word != best.intended and share >= WORTH_NAMING
        ]
        return RowStatement(
            f"{said.fact.cell}, or {error}" if said.fact.cell else error,
            self._candidate(best.intended, chance),
            tuple(others[:_MOST_OTHER_IDS]),
        )

    def _candidate(self, word: str, chance: float | None) -> Candidate:
        return Candidate(word, self._names.get(word, ""), chance)
