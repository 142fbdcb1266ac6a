"""Decide what is said of one value. Programs get every guess; people, those that hold."""

from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from ..mistakes import UNRELATED
from ..values import WHY_NO_RESULT, WHY_SHORT, is_digits, read_digits
from .analysis import WELL_FORMED, Analysis
from .case import Case
from .model import Explanation, kinds_of
from .quoting import stale_register
from .results import Failure
from .traits import TRAITS, Label

WORTH_NAMING = 0.15
"""The chance that a second kind of error needs, or an ID that may be an unrelated number."""
EXTRA_CHARACTERS = "extra characters"
_TIE = 0.02  # as a share of the better chance


class Wording(NamedTuple):
    """One thing that is said of a value: in its row of the table, and in the full view."""

    cell: str = ""
    sentence: str = ""


class StatedId(NamedTuple):
    """An ID that takes no guess, and so has no chance. In the wording, `{}` stands for it."""

    word: str = ""
    cell: str = ""
    sentence: str = ""


class Likeliest(NamedTuple):
    """The ID that is likeliest over all kinds of error, or the few that tie."""

    explanations: list[Explanation]
    """The best one of each ID."""
    chance: float


@dataclass(frozen=True, kw_only=True)
class Statement(Failure):
    """All that is said of a failure. It has the `why` and the explanations that are to be shown."""

    fact: Wording
    """What the value is, where its guesses do not say that."""
    guess: Wording
    """What follows its likeliest kind of error in a cell, and what leads to it in a sentence."""
    stated_id: StatedId

    @cached_property
    def kinds(self) -> list[tuple[str, float]]:
        """Each kind's chance over all IDs, the likeliest first."""
        return sorted(kinds_of(self.explanations).items(), key=lambda item: -item[1])

    @cached_property
    def chances(self) -> dict[str, float]:
        """Each ID's chance over all kinds of error. An unrelated number points to no ID."""
        totals: dict[str, float] = defaultdict(float)
        for one in self._slips:
            totals[one.intended] += one.probability
        return totals

    @cached_property
    def likeliest(self) -> Likeliest:
        chance = max(self.chances.values())
        best: dict[str, Explanation] = {}
        for one in self._slips:
            if self.chances[one.intended] > chance * (1 - _TIE):
                best.setdefault(one.intended, one)
        return Likeliest(list(best.values()), chance)

    @property
    def may_mean_any_id(self) -> bool:
        return self._is_likely_unrelated and self.likeliest.chance < WORTH_NAMING

    @property
    def is_guessed_in_table(self) -> bool:
        """Beside a fact such as "not issued", "an unrelated number" would only fill the row."""
        return bool(self.explanations) and not (self.fact.cell and self._is_likely_unrelated)

    @property
    def is_unexplained(self) -> bool:
        """It has no guess, no label and no ID."""
        return not (self.explanations or self.fact.sentence or self.stated_id.cell)

    def is_pointed_to(self, guess: Explanation) -> bool:
        """Tell whether the value's cause sends the reader to a guess, however unlikely that is."""
        return self.cause == "other-code" and sorted(guess.intended) == sorted(self.value)

    @cached_property
    def _slips(self) -> list[Explanation]:
        return [one for one in self.explanations if one.error != UNRELATED.name]

    @property
    def _is_likely_unrelated(self) -> bool:
        return self.kinds[0][0] == UNRELATED.name


def statement(text: str, analysis: Analysis, everything: bool, may_pad: bool) -> Statement:
    """Call a value by its label, or else by its guesses, or else by what is left to say."""
    case, failure, label = analysis.case, analysis.failure(text), analysis.labels.get(text)
    if label and (case.may_lack_id(text) or not _is_guessed(failure, label, everything)):
        failure = replace(failure, explanations=[], valid_in=[])
    why = _why(failure, may_pad)
    fact, guess, stated_id = Wording(), Wording(), _stated_id(failure, label, case)

    if label and not (TRAITS[label].is_slip and failure.explanations):
        fact = Wording(TRAITS[label].phrase, TRAITS[label].phrase)
        if label == "not-issued":  # the model has no chance for a register that is out of date
            why, guess = _why_not_issued(text), Wording("", "if the register is complete: ")
        else:
            guess = Wording("", "if it is a slip after all: ")
        if failure.reason in ("checksum", "length"):  # the why of these suggests another cause
            why = ""
    elif failure.explanations:
        if label == "copied":
            lead = f"probably a repeated mistake, in {failure.count:,} rows: "
            guess = Wording(", repeated", lead)
        if failure.reason == "checksum":
            why = ""
    elif stated_id.word:
        fact = Wording(EXTRA_CHARACTERS if failure.bare_id else "incomplete")
    elif failure.reason in WELL_FORMED:
        fact, stated_id = Wording(UNRELATED.phrase), StatedId(cell="any")
        why += f". It looks like {UNRELATED.phrase}, not a slip of an ID in use"
    else:
        fact = Wording(f"unexplained ({failure.reason})")
        why += ". No known kind of error explains it"
    return Statement(**vars(replace(failure, why=why)), fact=fact, guess=guess, stated_id=stated_id)


def _stated_id(failure: Failure, label: Label | None, case: Case) -> StatedId:
    if failure.why == WHY_NO_RESULT:  # the digits of =B107 are a row's number
        return StatedId()
    means_bare_id = label is not None and TRAITS[label].teaches == "its ID"
    if failure.bare_id and len(failure.value) > 3:
        cell = "{}" if means_bare_id else "digits alone: {}"
        return StatedId(failure.bare_id, cell, "its digits alone are a valid ID: {}.")
    if means_bare_id and not failure.explanations:
        if not failure.bare_id:
            cell = "none that was issued"
        elif case.may_lack_id(failure.value):
            cell = "{}, or no ID"
        else:
            cell = "{}"
        return StatedId(failure.bare_id or "", cell, f"its ID: {cell}.")
    if not label and (word := case.recovered(failure.value)):
        return StatedId(word, "`recover` gives {}", "`checkdigit3 recover` completes it as {}.")
    return StatedId()


def _is_guessed(failure: Failure, label: Label, everything: bool) -> bool:
    traits = TRAITS[failure.cause or label]
    if traits.guesses == "of its ID":
        slips = [(one.intended, one.error) for one in failure.explanations]
        return (failure.bare_id, traits.error) in slips
    return traits.guesses == "always" or (traits.guesses == "on request" and everything)


def _why_not_issued(word: str) -> str:
    why = f"it is a codeword, so the {stale_register('this ID')}"
    return f"{why}. It may instead stand for a missing ID" if word in ("000", "999") else why


def _why(failure: Failure, may_pad: bool) -> str:
    """Of a short value, name no cause that is then denied, and no option that would mislead."""
    if failure.reason != "length" or not is_digits(failure.value, 1, 2):
        return failure.why
    too_short = read_digits(failure.value, strict=True, lengths=(3,)).why
    if not failure.explanations:
        return too_short
    return failure.why if may_pad else f"{too_short}: {WHY_SHORT}"
