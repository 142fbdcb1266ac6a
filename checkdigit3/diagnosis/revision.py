"""Explain the values that a cause accounts for. The model of slips has not learned from them."""

from .case import Case, Causes
from .mix import Weights
from .model import Explanation, Model
from .traits import TRAITS


def revise(
    case: Case, causes: Causes, model: Model, usage: Weights
) -> dict[str, list[Explanation]]:
    """Give the explanations of each value of which its cause says more than the model does."""
    revised = {}
    for cause, values in causes.items():
        traits = TRAITS[cause.kind]
        for text in filter(model.is_explained, values):
            if traits.teaches == "its ID" and not case.may_lack_id(text):
                revised[text] = _of_bare_id(text, traits.error, case, model)
            elif cause.kind == "copied" and case.may_mean_absent_id(text):
                revised[text] = _of_absent_ids_too(model.explain(text), case, usage)
    return revised


def _of_bare_id(text: str, error: str, case: Case, model: Model) -> list[Explanation]:
    """Give the value's own ID all the rows, but for as many as would be expected by chance."""
    explanations = model.explain(text)
    slips = [(one.intended, one.error) for one in explanations]
    favoured = (case.bare_id(text), error)
    if favoured not in slips:  # it was not issued, or is another code's
        return explanations
    by_chance = model.expected_rows(text)
    weights = [by_chance * one.probability for one in explanations]
    weights[slips.index(favoured)] += case.failing[text]
    return _ranked(explanations, weights)


def _of_absent_ids_too(
    explanations: list[Explanation], case: Case, usage: Weights
) -> list[Explanation]:
    """Weigh the IDs that no row has as much, in all, as the others: all of one's rows may fail."""
    valid = case.tally.valid
    present = sum(use for word, use in usage.items() if word in valid)
    absent = sum(use for word, use in usage.items() if word not in valid)
    weights = [
        one.probability / (present if one.intended in valid else absent) for one in explanations
    ]
    return _ranked(explanations, weights)


def _ranked(explanations: list[Explanation], weights: list[float]) -> list[Explanation]:
    total = sum(weights)
    weighed = [
        one._replace(probability=weight / total)
        for one, weight in zip(explanations, weights, strict=True)
    ]
    return sorted(weighed, key=lambda one: -one.probability)
