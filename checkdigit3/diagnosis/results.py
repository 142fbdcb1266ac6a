"""What a diagnosis gives to a program."""

from dataclasses import dataclass, field

from ..errors import Reason
from .case import Cause
from .model import Explanation
from .patterns import Finding
from .tally import Location
from .traits import CauseKind


@dataclass(frozen=True)
class Failure:
    """One distinct failing value."""

    value: str
    count: int
    locations: list[Location]
    """The first few places where it stands."""
    reason: Reason
    why: str
    explanations: list[Explanation]
    """Likeliest first; empty when no known kind of error explains the value."""
    valid_in: list[str]
    """The sibling codes that accept it."""
    valid_for: list[str] = field(default_factory=list)
    """The other categories of the table in which it would pass."""
    cause: CauseKind | None = None
    """The kind of the cause that accounts for it."""
    bare_id: str | None = None
    """The ID that it is with its zeros put back, or its digits alone, if that would pass."""
    lacks_id: bool = False
    """It stands where an ID is missing, whether or not such rows are enough for a cause."""


@dataclass(frozen=True)
class Diagnosis:
    code: str
    checked: int
    invalid: int
    mix: dict[str, float]
    """The estimated share of each kind of error among the explained failures."""
    usual_mix: dict[str, float]
    """The shares that are assumed before any batch, among the errors that leave three digits."""
    better_code: str | None
    causes: list[Cause]
    failures: list[Failure]
    """Most frequent first."""
    unlisted: int
    """Failing rows that are counted in `invalid` but left out of `failures`."""
    patterns: dict[str, float] = field(default_factory=dict)
    """The estimated share of wrong digits that each pattern causes."""
    findings: list[Finding] = field(default_factory=list)
    """The patterns that the batch shows clearly, strongest first."""
    siblings_in_use: list[str] = field(default_factory=list)
    """The sibling codes that accept too many of the failures for that to be chance."""
    explained: int = 0
    """The failing rows that have an explanation."""
    distinct: int = 0
    """The number of distinct failing values, not counting the unlisted ones."""
    unrelated: int = 0
    """The failing rows of three digits that have no explanation, and so are unrelated numbers."""
    rows_by_kind: dict[str, float] = field(default_factory=dict)
    """All failing rows, estimated: by cause or kind of error, `not-issued` or `unexplained`."""
