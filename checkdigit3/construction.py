"""Solve for new codes: Dunning's 0-1 program, run by OR-Tools CP-SAT.

There is one variable for each word of each base code. A `Plan` may shrink that program by
assuming a symmetry, which makes it quick, but its failure then proves nothing.
"""

import random
import time
from collections import defaultdict
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor, wait
from functools import cache
from itertools import count, permutations, product
from typing import TYPE_CHECKING, NamedTuple

from .audit import audit, overlaps
from .errors import SearchFailed, missing_extra
from .lookup import Code
from .mistakes import KINDS
from .values import DIGITS

if TYPE_CHECKING:
    from ortools.sat.python.cp_model import CpModel, CpSolver, IntVar

Order = tuple[int, ...]

MOST_DISJOINT = 10
WORDS = ["".join(digits) for digits in product(DIGITS, repeat=3)]
ALONE: list[Order] = [(0, 1, 2)]
ROTATIONS: list[Order] = [(0, 1, 2), (1, 2, 0), (2, 0, 1)]
CONJUGATES: list[Order] = list(permutations(range(3)))
# A permutation of the digits is written as the images of 0 to 9.
_TWO_FIVE_CYCLES = "1234067895"  # (01234)(56789)
_THREE_THREE_CYCLES = "1203579468"  # (012)(457)(698)
_SEVEN_CYCLE = "0124567893"  # (3456789), which keeps 0 and 1, and so keeps phonetic errors out
_MIRROR = "0432159876"  # (14)(23)(69)(78), which reverses both five-cycles
# In CP-SAT's deterministic seconds. Solving times have a long tail, so starting again beats
# waiting; and since this clock counts work, a seed gives the same code on a slower machine.
_FIRST_EFFORT = 1.0
_EFFORT_GROWTH = 1.1


class Plan(NamedTuple):
    """One way to set the program up."""

    bases: list[list[Order]]
    """For each base code, the reorderings of its words that become codes of the family."""
    symmetric: bool
    """Assume that each base code is unchanged by the digit permutation `symmetry`."""
    paper: bool = False
    """Fix the ten triples, and keep all six conjugates free of phonetic errors."""
    symmetry: str = _TWO_FIVE_CYCLES
    relabelling: str = DIGITS
    """The powers of this digit permutation make further codes of each."""
    allow_phonetic: bool = False

    @property
    def exhaustive(self) -> bool:
        is_plain = not self.symmetric and self.relabelling == DIGITS
        return is_plain and all(orders == ALONE for orders in self.bases)

    def images(self, word: str, orders: list[Order]) -> list[str]:
        """Give what a word of a base code is in each of the codes that are made from it."""
        tables = _powers(self.relabelling)
        return [_reorder(word, order).translate(table) for order in orders for table in tables]


def generate(
    seed: int,
    *,
    detect_triples: bool = False,
    disjoint: int | None = None,
    allow_phonetic: bool = False,
    time_limit: float = 60,
    on_progress: Callable[[], None] = lambda: None,
) -> list[Code]:
    """Return one new code, or a family of `disjoint` codes, which always detect triple errors.

    With `allow_phonetic`, a family of eight or more may miss some phonetic errors.
    """
    deadline = time.monotonic() + time_limit
    size = 1 if disjoint is None else disjoint
    check_family_size(size)
    paper = disjoint is None and not detect_triples
    plans = [Plan([ALONE], symmetric=False, paper=True)] if paper else _plans(size, allow_phonetic)
    rng = random.Random(str(seed))
    family = _search(plans, rng, deadline, on_progress)
    if family is None:
        advice = "try a longer --time-limit or another --seed"
        if size == 8 and not allow_phonetic:
            advice = "--allow-phonetic finds eight that miss a few phonetic errors"
        raise SearchFailed(
            f"timed out: the search reached its time limit of {time_limit:g} s without a result. "
            f"That does not show that none exists; {advice}"
        )
    gaps = {"triple"} if paper else set()
    if plans[0].allow_phonetic:
        family, gaps = _with_fewest_phonetic_pairs(family), {"phonetic"}
    name = f"seed-{seed}" if paper else f"seed-{seed}-triples"
    names = [name] if disjoint is None else [f"seed-{seed}-{i + 1}-of-{size}" for i in range(size)]
    # A symmetric plan has so few solutions that two seeds often meet in one. No kind of error
    # tells the digits 2 to 9 apart, so shuffling them makes 40,320 versions of each.
    labels = str.maketrans(DIGITS[2:], "".join(rng.sample(DIGITS[2:], 8)))
    codes = [
        Code(name, (word.translate(labels) for word in words))
        for name, words in zip(names, family[:size], strict=True)
    ]
    _prove(codes, allowed_gaps=gaps)
    return codes


def check_family_size(size: int) -> None:
    if not 1 <= size <= MOST_DISJOINT:
        raise SearchFailed(
            f"{size} disjoint codes are impossible: each takes 100 of the 1,000 words, "
            f"so a family has 1 to {MOST_DISJOINT}"
        )


def _plans(size: int, allow_phonetic: bool) -> list[Plan]:
    if size <= 6:
        return [Plan([ROTATIONS] * (1 if size <= 3 else 2), symmetric=True)]
    if size == 7:
        return [Plan([ALONE], True, symmetry=_THREE_THREE_CYCLES, relabelling=_SEVEN_CYCLE)]
    if size == 8 and allow_phonetic:
        return [Plan([ALONE] * 4, True, relabelling=_MIRROR, allow_phonetic=True)]
    # Three rotated base codes are known to be infeasible with the symmetry, so two is the most.
    mixes = [[ROTATIONS] * n + [ALONE] * (size - 3 * n) for n in (2, 1, 0)]
    return [
        Plan(bases, symmetric, allow_phonetic=allow_phonetic)
        for symmetric in (True, False)
        for bases in mixes
    ]


def _search(
    plans: list[Plan], rng: random.Random, deadline: float, on_progress: Callable[[], None]
) -> list[list[str]] | None:
    """Try the plans in turn, with growing effort, until one is solved or time runs out."""
    try:
        from ortools.sat.python import cp_model
    except ImportError:
        raise SearchFailed(f"generate {missing_extra('generate', 'ortools')}") from None

    plans = list(plans)
    for attempt in count():
        if time.monotonic() >= deadline:
            break
        plan = plans.pop(0)
        model, solver = cp_model.CpModel(), cp_model.CpSolver()
        bases = _build(model, plan, rng)
        solver.parameters.num_workers = 1
        solver.parameters.linearization_level = 0
        solver.parameters.catch_sigint_signal = False
        solver.parameters.random_seed = rng.randrange(2**31)
        solver.parameters.max_deterministic_time = _FIRST_EFFORT * _EFFORT_GROWTH**attempt
        solver.parameters.max_time_in_seconds = max(deadline - time.monotonic(), 0)
        status = _solve(solver, model, on_progress)
        if status in ("OPTIMAL", "FEASIBLE"):
            family: list[list[str]] = []
            for chosen, orders in zip(bases, plan.bases, strict=True):
                images = [plan.images(word, orders) for word in WORDS if solver.value(chosen[word])]
                family += map(list, zip(*images, strict=True))
            return family
        if status != "INFEASIBLE":
            plans.append(plan)
        elif plan.exhaustive:
            raise SearchFailed("impossible: the solver ruled out every family of this size")
    return None


def _solve(solver: "CpSolver", model: "CpModel", on_progress: Callable[[], None]) -> str:
    """Solve in another thread, so that this one can show progress and hear Ctrl-C."""
    with ThreadPoolExecutor(1) as pool:
        solving = pool.submit(solver.solve, model)
        try:
            while not wait([solving], timeout=0.1).done:
                on_progress()
        finally:
            while not wait([solving], timeout=0.01).done:
                solver.stop_search()
    return solver.status_name(solving.result())


def _build(model: "CpModel", plan: Plan, rng: random.Random) -> list[dict[str, "IntVar"]]:
    """Add the plan's variables and constraints; return each base code's variable for each word."""
    bases = []
    users = defaultdict(list)
    for orders in plan.bases:
        chosen: dict[str, IntVar] = {}
        for word in rng.sample(WORDS, len(WORDS)):  # the order steers the solver to a new code
            if word not in chosen:
                orbit = map(word.translate, _powers(plan.symmetry if plan.symmetric else DIGITS))
                chosen.update(dict.fromkeys(orbit, model.new_bool_var(word)))
        # Counting shows that a Latin square with at most one word of a twin group has just one.
        for group in _confusable("single", "twin", "jump-twin"):
            model.add_exactly_one(chosen[word] for word in group)
        spoken_orders = CONJUGATES if plan.paper else orders
        for group in _exclusive([] if plan.allow_phonetic else spoken_orders):
            model.add_at_most_one(chosen[word] for word in group)
        triples = [chosen[digit * 3] for digit in DIGITS]
        if plan.paper:
            model.add_bool_and(triples)
        else:
            model.add_at_most_one(triples)
        for word in WORDS:
            for image in plan.images(word, orders):
                users[image].append(chosen[word])
        bases.append(chosen)
    for variables in users.values():
        model.add_at_most_one(variables)
    return bases


@cache
def _confusable(*kinds: str) -> list[tuple[str, ...]]:
    """Group the words that these errors turn into each other by changing the same places."""
    groups: set[tuple[str, ...]] = set()
    for kind, word in product(kinds, WORDS):
        by_places: dict[tuple[bool, ...], list[str]] = {}
        for typed in KINDS[kind].mistype(word):
            by_places.setdefault(tuple(map(str.__eq__, word, typed)), [word]).append(typed)
        groups.update(tuple(sorted(group)) for group in by_places.values())
    return sorted(groups)


def _exclusive(orders: Iterable[Order]) -> list[tuple[str, ...]]:
    """Group words with the same digits, and words that sound alike in one of these orders."""
    groups = {tuple(sorted({_reorder(word, order) for order in CONJUGATES})) for word in WORDS}
    for order, pair in product(orders, _confusable("phonetic")):
        inverse = tuple(map(order.index, range(3)))
        groups.add(tuple(sorted(_reorder(word, inverse) for word in pair)))
    return sorted(groups)


@cache
def _powers(permutation: str) -> list[dict[int, int]]:
    """Give a table for `str.translate` for each power of a digit permutation."""
    powers = [DIGITS]
    while (power := powers[-1].translate(str.maketrans(DIGITS, permutation))) != DIGITS:
        powers.append(power)
    return [str.maketrans(DIGITS, power) for power in powers]


def _reorder(word: str, order: Order) -> str:
    return "".join(word[i] for i in order)


def _with_fewest_phonetic_pairs(family: list[list[str]]) -> list[list[str]]:
    """Choose the digits that become 0 and 1. Only phonetic errors tell digits apart."""

    def relabelled(first: tuple[str, str]) -> list[list[str]]:
        order = "".join(dict.fromkeys([*first, *DIGITS]))
        labels = str.maketrans(order, DIGITS)
        return [[word.translate(labels) for word in words] for words in family]

    def missed(codes: list[list[str]]) -> int:
        return sum(words.issuperset(pair) for words in map(set, codes) for pair in pairs)

    pairs = _confusable("phonetic")
    return min(map(relabelled, permutations(DIGITS, 2)), key=missed)


def _prove(codes: list[Code], allowed_gaps: set[str]) -> None:
    """Audit the solver's answer instead of trusting it."""
    for result in map(audit, codes):
        if set(result.gaps) - allowed_gaps or not result.permutation_free:
            raise SearchFailed(f"the solver's code {result.name} failed its audit")
    if overlaps(codes):
        raise SearchFailed("the solver's codes failed their audit: they share a word")
