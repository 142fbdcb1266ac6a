"""Sources to immutable batches of judged, located values: the one reader behind every command."""

from .batch import Batch, Entry, Head, Source, sightings
from .request import Layout, Rule
from .sources import ARGUMENTS, STDIN, located, read_arguments, read_file, source_name

__all__ = [
    "ARGUMENTS",
    "STDIN",
    "Batch",
    "Entry",
    "Head",
    "Layout",
    "Rule",
    "Source",
    "located",
    "read_arguments",
    "read_file",
    "sightings",
    "source_name",
]
