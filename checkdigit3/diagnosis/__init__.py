"""What probably went wrong: count a batch in a `Tally`, then `explain` it."""

from .causes import Cause
from .model import Explanation
from .summary import Diagnosis, Failure, explain
from .tally import Location, Tally

__all__ = ["Cause", "Diagnosis", "Explanation", "Failure", "Location", "Tally", "explain"]
