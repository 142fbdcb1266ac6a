"""Read a list: each line that is not blank is one value."""

from collections.abc import Sequence

from ...memo import Memo
from ...values import Verdict
from ..batch import Entry
from ..decoding import decoded
from ..looks import DELIMITERS, is_blank, looks_like_name
from ..request import Rule
from .blocks import Lines
from .parser import Parsed

_FOR_A_TABLE = "for a table, use --column"


class ListParser:
    header = None

    def __init__(self, rule: Rule) -> None:
        def judge(raw: bytes) -> Entry | None:
            value = decoded(raw.rstrip(b"\r\n"))
            return None if is_blank([value]) else rule.entry(value)

        self._entries = Memo(judge, len)
        self.is_settled = not rule.advises_column  # or else the first value may get advice

    def entry(self, line: bytes) -> Entry | None:
        return self._entries[line]

    def parse(self, lines: Lines, starts: Sequence[int], first: int, final: bool) -> Parsed:
        raws = list(map(lines.__getitem__, starts))
        entries = list(map(self._entries.__getitem__, raws))
        advice = ""
        if not self.is_settled and (top := next(filter(None, entries), None)):
            self.is_settled = True
            if advice := _advice(top.verdict):
                advised = top.verdict.failing("character", f"{top.verdict.why}; {advice}")
                entries[entries.index(top)] = Entry(advised)
        return Parsed(starts, raws, entries, hint=advice if advice == _FOR_A_TABLE else "")


def _advice(first: Verdict) -> str:
    if first.reason != "character":
        return ""
    if any(delimiter in first.text for delimiter in DELIMITERS):
        return _FOR_A_TABLE
    return "if this is a header, use --column" if looks_like_name(first.text) else ""
