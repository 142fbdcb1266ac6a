"""What probably went wrong: count a batch in a `Tally`, then `explain` it.

Two public names differ from the manual's:

- A `Cause` is what the manual calls a *finding*: one trouble behind many rows, such as lost zeros.
  It *accounts for* the values that it makes fail. The code says "cause" throughout.
- A `Finding` is what the manual calls a *pattern* of wrong digits, such as off by one.

An `Explanation` is a *guess*: an ID that may have been meant, and a kind of error.
"""

from .analysis import explain
from .case import Cause
from .model import Explanation
from .patterns import Finding
from .results import Diagnosis, Failure
from .tally import Location, Tally

__all__ = [
    "Cause",
    "Diagnosis",
    "Explanation",
    "Failure",
    "Finding",
    "Location",
    "Tally",
    "explain",
]
