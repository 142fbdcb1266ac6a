"""The bulk scan: the only code that uses NumPy.

It cuts a block into lines and cells, takes the bytes of the chosen cells as a key, asks the
general reader once about each distinct key, and looks the rest up. It decides nothing itself:
a line whose verdict could depend on more than its key is left to the general reader.
"""

from .scanner import Scan, Scanner

__all__ = ["Scan", "Scanner"]
