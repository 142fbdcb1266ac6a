"""Bytes to judged, located values: the one reader behind encode, check, diagnose and recover."""

from .records import Batch, Head, Layout, Rule
from .sources import read_arguments, read_file, source_name

__all__ = ["Batch", "Head", "Layout", "Rule", "read_arguments", "read_file", "source_name"]
