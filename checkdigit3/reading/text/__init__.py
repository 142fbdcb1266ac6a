"""Read lists and delimited tables."""

from .reader import read_text

__all__ = ["read_text"]
