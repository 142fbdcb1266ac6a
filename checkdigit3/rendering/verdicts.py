"""The lines that `check` prints, in each of its formats."""

from typing import Literal

from ..memo import Memo
from ..reading import Batch, Entry
from .text import Screen, csv_cells, shown, visible

VerdictFormat = Literal["text", "csv", "jsonl"]


class VerdictLines:
    """Writes the line for each distinct entry once, with a gap for the line number."""

    def __init__(self, format: VerdictFormat, screen: Screen) -> None:
        self.header = "source,line,value,valid,reason\n" if format == "csv" else ""
        self._format = format
        self._screen = screen
        self._source = ""
        self._forms: Memo[Entry, bytes] = Memo(self._form, lambda entry: len(entry.verdict.value))

    def render(self, batch: Batch, everything: bool = False) -> bytes:
        """Give the lines for a batch's failures, or for all its values, in UTF-8."""
        if batch.source.name != self._source:
            self._source = batch.source.name
            self._forms.clear()
        return batch.records.report(self._forms.__getitem__, everything)

    def _form(self, entry: Entry) -> bytes:
        start, end = self._parts(entry)
        return f"{start.replace('%', '%%')}%d{end.replace('%', '%%')}".encode()

    def _parts(self, entry: Entry) -> tuple[str, str]:
        """Give what comes before the line number, and what comes after."""
        value, text, reason, why = entry.verdict
        if self._format == "jsonl":
            import json

            fields = {"source": self._source, "line": 0, "value": value}
            line = json.dumps(fields | {"valid": reason is None, "reason": reason})
            start, _, end = line.partition('"line": 0')  # in a string, its quotes are escaped
            return f'{start}"line": ', f"{end}\n"
        if self._format == "csv":
            cells = [value, "false" if reason else "true", reason]
            return f"{csv_cells([self._source])},", f",{csv_cells(cells)}\n"
        paint = self._screen.paint
        start = paint(visible(self._source), "source") + ":"
        if reason:
            return start, f": {paint(shown(value), 'bad')}: {visible(why)}\n"
        note = "" if value == text else f", read as {text}"
        return start, f": {paint(shown(value), 'good')}: valid{note}\n"
