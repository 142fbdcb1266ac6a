"""Sources to immutable batches of judged, located values: the one reader behind every command."""

from .batch import Batch, Entry, Header, Source
from .request import Layout, Rule
from .sources import ARGUMENTS, STDIN, located, read_arguments, read_file, source_name

__all__ = [
    "ARGUMENTS",
    "STDIN",
    "Batch",
    "Entry",
    "Header",
    "Layout",
    "Rule",
    "Source",
    "located",
    "read_arguments",
    "read_file",
    "source_name",
]
