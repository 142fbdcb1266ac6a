"""Read a list: each line that is not blank is one value."""

from collections.abc import Iterable, Iterator

from ..memo import Memo
from ..values import Verdict, trim
from .decoding import decoded
from .header import DELIMITERS, looks_like_name
from .records import Batch, Rule
from .scanning import Scanner


def read_list(blocks: Iterable[bytes], rule: Rule, scanner: Scanner) -> Iterator[Batch]:
    def judge(raw: bytes) -> Verdict | None:
        value = decoded(raw.rstrip(b"\r\n"))
        return rule.judge(value) if trim(value) else None

    verdicts = Memo(judge, len)
    at_top = True
    for block in blocks:
        batch = Batch()
        first = scanner.line
        if not at_top and (scan := scanner.scan(block)):
            batch.plain = scan
            batch.lines, batch.raws = scan.other_lines(), scan.other_raws()
            scanner.line += len(scan)
        else:
            batch.raws = block.splitlines(keepends=True)
            scanner.line += len(batch.raws)
            batch.lines = list(range(first, scanner.line))
        batch.verdicts = list(map(verdicts.__getitem__, batch.raws))
        if at_top and (top := next(filter(None, batch.verdicts), None)):
            batch.verdicts[batch.verdicts.index(top)] = _with_hint(top)
            at_top = False
        yield batch


def _with_hint(first: Verdict) -> Verdict:
    if first.reason != "character":
        return first
    if any(delimiter in first.text for delimiter in DELIMITERS):
        return first.failing("character", f"{first.why}; for a table, use --column")
    if looks_like_name(first.text):
        return first.failing("character", f"{first.why}; if this is a header, use --column")
    return first
