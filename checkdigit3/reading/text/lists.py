"""Read a list: each line that is not blank is one value."""

import re
from collections.abc import Sequence

from ...memo import Memo
from ...values import Verdict
from ..batch import Entry
from ..cell_kinds import DELIMITERS, is_blank, looks_like_name
from ..decoding import decoded
from ..request import Rule
from ..stray_ids import could_be_id, looks_like_id
from .blocks import Lines
from .parser import Parsed

_FOR_A_HEADER = "if this is a header, use --column"


class ListParser:
    header = None
    looks_between_tabs = False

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
        return Parsed(starts, raws, entries, hint="" if advice == _FOR_A_HEADER else advice)


def _advice(first: Verdict) -> str:
    if first.reason != "character" or "\x1b" in first.text:  # a colour's code has `;` and letters
        return ""
    parts = re.findall(f"[^{DELIMITERS} ]+", first.value)
    if all(map(could_be_id, parts)) and sum(map(looks_like_id, parts)) > 1:
        return "list one ID to a line"  # --column would check just one of them
    if any(delimiter in first.text for delimiter in DELIMITERS):
        return "for a table, use --column"
    return _FOR_A_HEADER if looks_like_name(first.text) else ""
