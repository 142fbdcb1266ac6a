"""The kinds of cause, and all that follows from each. `causes` has their evidence."""

from typing import Literal, NamedTuple

from ..mistakes import KINDS

CauseKind = Literal[
    "other-code",
    "lost-zeros",
    "added-text",
    "not-ids",
    "no-id",
    "copied",
    "counted-up",
    "unrelated",
]
Label = Literal[CauseKind, "not-issued"]
"""What a value is, if that takes no guess. `no-id` and `not-issued` hold without a cause too."""


class Traits(NamedTuple):
    phrase: str
    """What a report calls its rows."""
    teaches: Literal["nothing", "its ID", "as one row"]
    """What the model learns from a value. `its ID` is the one that `Case.bare_id` gives."""
    guesses: Literal["never", "on request", "of its ID", "always"]
    """When a report shows the explanations of a value."""
    is_slip: bool = False
    error: str = ""
    """The kind of error that makes a value of its ID, if it teaches that."""


# The chart lists what is no slip in this order. `unrelated` is an estimate, and labels no value.
TRAITS: dict[Label, Traits] = {
    "lost-zeros": Traits(
        KINDS["lost-zero"].phrase,
        teaches="its ID",
        guesses="of its ID",
        is_slip=True,
        error="lost-zero",
    ),
    "copied": Traits("a repeated mistake", teaches="as one row", guesses="always", is_slip=True),
    "no-id": Traits("no ID", teaches="nothing", guesses="never"),
    "added-text": Traits("something added", teaches="its ID", guesses="never", error="insertion"),
    "other-code": Traits("an ID of another code", teaches="nothing", guesses="on request"),
    "not-ids": Traits("not an ID of this code", teaches="nothing", guesses="on request"),
    "counted-up": Traits("part of a run that counts up", teaches="nothing", guesses="on request"),
    "not-issued": Traits("not issued", teaches="as one row", guesses="always"),
}

RULED_OUT_BY: dict[CauseKind, tuple[CauseKind, ...]] = {
    "not-ids": ("other-code", "lost-zeros", "added-text"),
    "no-id": ("not-ids",),
    "copied": ("other-code", "not-ids"),
    "counted-up": ("other-code", "not-ids"),
    "unrelated": ("other-code", "lost-zeros", "not-ids"),
}
