"""Bytes to judged, located values: the one reader behind encode, check, diagnose and recover."""

from .records import Batch, Head, Layout, Rule
from .sources import STDIN, located, read_arguments, read_file, source_name

__all__ = [
    "STDIN",
    "Batch",
    "Head",
    "Layout",
    "Rule",
    "located",
    "read_arguments",
    "read_file",
    "source_name",
]
