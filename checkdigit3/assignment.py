"""Give items their IDs, once, in an order that makes a slip easy to trace back.

>>> from checkdigit3 import get_code
>>> next_ids(get_code("dunning"), 3)
['107', '219', '320']
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

from . import _arguments
from .diagnosis.confusions import PATTERNS, PRIOR  # noqa: F401 - 0.2 offered PATTERNS here
from .diagnosis.model import SINGLE, origins, wrong_digit
from .errors import CheckDigitError
from .lookup import Code
from .values import FORMULA_STARTS, counted, fold, is_digits, trim


def is_last_resort(word: str) -> bool:
    """Tell an ID that starts with 0, which spreadsheets drop, or a triple such as 111."""
    return word[0] == "0" or len(set(word)) == 1


def next_ids(code: Code, count: int, taken: _arguments.Ids = ()) -> list[str]:
    """Choose so many IDs that are not taken.

    Each choice depends only on the IDs before it, so asking in parts gives the same IDs.
    """
    taken = _arguments.ids_in(taken, code)
    free = [word for word in code if word not in taken]
    if count > len(free):
        raise CheckDigitError(
            f"{counted(count, 'ID')} wanted, but {code.name} has only {len(free)} free; for more, "
            "split the items into categories, each with its own code (see --by and --category)"
        )
    issued = [word for word in code if word in taken]
    good = [word for word in free if not is_last_resort(word)]
    apart = _most_apart([word for word in good if all(_is_apart(word, other) for other in issued)])
    slips = _slips(code)
    best: dict[str, float] = {}  # for each mistyped word, the weight of its likeliest origin

    def gain(word: str) -> float:
        """Measure how much more often a slip would be traced to the right ID, with this one."""
        return round(sum(max(w - best.get(typed, 0), 0) for typed, w in slips[word].items()), 9)

    def use(word: str) -> None:
        for typed, weight in slips[word].items():
            best[typed] = max(weight, best.get(typed, 0))

    for word in issued:
        use(word)
    chosen: list[str] = []
    for _ in range(count):
        choices = [word for word in free if not is_last_resort(word)] or free
        word = apart.pop(0) if apart else max(choices, key=gain)
        free.remove(word)
        chosen.append(word)
        use(word)
    return chosen


def _is_apart(one: str, other: str) -> bool:
    """Tell whether two IDs differ in all three places."""
    return all(a != b for a, b in zip(one, other, strict=True))


def _most_apart(words: list[str], beat: int = -1) -> list[str]:
    """Find the first of the largest sets of words that are all apart.

    The search gives up on sets that could be no larger than `beat`.
    """
    best: list[str] = []
    for at, word in enumerate(words):
        most = min(len(set(digits)) for digits in zip(*words[at:], strict=True))
        if most <= max(beat, len(best)):
            break
        rest = [other for other in words[at + 1 :] if _is_apart(word, other)]
        found = [word, *_most_apart(rest, max(beat, len(best)) - 1)]
        best = max(best, found, key=len)
    return best


@lru_cache(maxsize=8)
def _slips(code: Code) -> dict[str, dict[str, float]]:
    """Weigh what one slip makes of each codeword, as the prior of the diagnosis does."""
    slips: dict[str, dict[str, float]] = {word: {} for word in code}
    factors = PRIOR.factors()
    for typed, weights in origins(code).items():
        if not is_digits(typed, 3):
            continue
        for (word, kind), weight in weights.items():
            if kind == SINGLE:
                weight *= sum(factors[wrong_digit(word, typed)].values())
            slips[word][typed] = slips[word].get(typed, 0) + weight
    return slips


@dataclass
class _Item:
    name: str
    category: str
    word: str
    place: str


class Register:
    """Items and their IDs: one name has one ID, and one ID one name, across all categories."""

    def __init__(self, codes: Mapping[str, Code], known: _arguments.Ids = ()) -> None:
        self._codes = codes
        self._known = _arguments.ids_in(known, {word for code in codes.values() for word in code})
        self._items: dict[str, _Item] = {}
        self._holders: dict[str, _Item] = {}

    def enter(self, name: str, category: str = "", word: str = "", place: str = "") -> str | None:
        """Note an item, with its ID if it has one. Return any clash with an earlier entry."""
        item = self._items.setdefault(name_key(name), _Item(name, category, "", place))
        if item.category != category:
            return f"is in {category} here, and in {item.category}{_at(item)}"
        if word and item.word not in ("", word):
            return f"has the ID {word} here, and {item.word}{_at(item)}"
        holder = self._holders.setdefault(word, item) if word else item
        # Version 0.2 gave `pipe 12` and `pipe 12"` one ID, and its registers have to open.
        if holder is not item and fold(holder.name) != fold(name):
            # repr escapes the joiners with which Persian and emoji are spelled, so put them back.
            other = repr(holder.name).replace(r"\u200c", "\u200c").replace(r"\u200d", "\u200d")
            return f"has the ID {word}, as {other} does{_at(holder)}"
        if word and not item.word:
            item.word, item.place = word, place
        return None

    def fill(self) -> list[str]:
        """Give an ID to each item that has none, and return the new ones."""
        new: list[str] = []
        for category, code in self._codes.items():
            items = [
                one for one in self._items.values() if one.category == category and not one.word
            ]
            words = next_ids(code, len(items), {*self._known, *self._holders})
            for item, word in zip(items, words, strict=True):
                item.word, self._holders[word] = word, item
            new += words
        return new

    def id_of(self, name: str) -> str:
        return self._items[name_key(name)].word

    def first_spelling(self, name: str) -> str:
        return self._items[name_key(name)].name

    def pairs(self) -> dict[str, str]:
        """Give each name that has an ID, as it was first entered, with that ID."""
        return {item.name: item.word for item in self._items.values() if item.word}

    def __contains__(self, name: str) -> bool:
        return name_key(name) in self._items


def name_key(name: str) -> str:
    """Reduce a name to what tells items apart.

    Quotes around a name are no part of it, nor is an apostrophe that keeps a spreadsheet from
    running it. A lone quote, as in `pipe 12"`, is.
    """
    text = trim(name)
    if text.startswith('"') and text.endswith('"'):
        text = text[1:-1]
    if text.startswith("'") and text[1:].lstrip().startswith(FORMULA_STARTS):
        text = text[1:]
    return fold(f"({trim(text)})")  # the brackets keep `fold` from stripping a lone quote


def _at(item: _Item) -> str:
    return f" at {item.place}" if item.place else " before"
