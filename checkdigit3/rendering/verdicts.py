"""The lines that `check` prints, in each of its formats."""

import json
from collections.abc import Iterable
from typing import Literal

from ..memo import Memo
from ..values import Verdict
from .text import Screen, csv_row, shown, visible

VerdictFormat = Literal["text", "csv", "jsonl"]


class VerdictLines:
    """All that follows the line number depends on the value alone, so it is written once."""

    def __init__(self, format: VerdictFormat, screen: Screen) -> None:
        self.header = "source,line,value,valid,reason\n" if format == "csv" else ""
        self._format = format
        self._screen = screen
        self._tails: Memo[Verdict, str] = Memo(self._tail, lambda verdict: len(verdict.value))

    def render(self, source: str, verdicts: Iterable[tuple[int, Verdict]]) -> str:
        start, tails = self._start(source), self._tails
        return "".join([f"{start}{line}{tails[verdict]}" for line, verdict in verdicts])

    def _start(self, source: str) -> str:
        if self._format == "jsonl":
            return f'{{"source": {json.dumps(source)}, "line": '
        if self._format == "csv":
            return csv_row([source])[:-1] + ","
        return self._screen.paint(visible(source), "source") + ":"

    def _tail(self, verdict: Verdict) -> str:
        value, text, reason, why = verdict
        if self._format == "jsonl":
            fields = {"value": value, "valid": reason is None, "reason": reason}
            return f", {json.dumps(fields)[1:]}\n"
        if self._format == "csv":
            return "," + csv_row([value, "false" if reason else "true", reason])
        if reason:
            return f": {self._screen.paint(shown(value), 'bad')}: {visible(why)}\n"
        note = "" if value == text else f", read as {text}"
        return f": {self._screen.paint(shown(value), 'good')}: valid{note}\n"
