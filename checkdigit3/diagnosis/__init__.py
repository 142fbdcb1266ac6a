"""What probably went wrong: count a batch in a `Tally`, then `explain` it."""

from .case import Cause
from .findings import Finding
from .model import Explanation
from .summary import Diagnosis, Failure, explain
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
