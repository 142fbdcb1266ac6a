"""The failing rows for people: two lines for each on a terminal, and one uncut line in a pipe."""

from collections.abc import Callable, Iterator, Sequence

from rich.cells import cell_len, set_cell_size
from rich.text import Text

from ..diagnosis.row_statements import CAVEAT, Candidate, RowReport, RowStatement
from ..reading.failing_rows import FailingRow, FailingRows, Origin
from .canvas import draw
from .rows_table import worded
from .text import Screen, shown, visible

_CUT, _BETWEEN_CELLS = "...", " | "
_WIDEST_VALUE = 12
_NARROWEST_CELL = 12


def rows_text(failing: FailingRows, report: RowReport, screen: Screen) -> Iterator[str]:
    """Give the text in parts, each as soon as it is ready."""
    for headline in report.headlines:
        yield draw([Text(visible(headline), "bold"), ""], screen)
    has_guesses, last_origin = False, None
    for origin, rows in failing:
        stated = [(row, report.of_row(row.verdict, row.category)) for row in rows]
        has_guesses = has_guesses or any(said.likeliest for _, said in stated)
        if screen.width:
            lines: list[Text] = []
            if origin is not last_origin:
                title = _title(origin, screen.width)
                lines += [Text(), title] if last_origin else [title]
            for row, said in stated:
                lines += _lines(origin, row, said, screen.width)
            yield draw([Text("\n").join(lines)], screen)
        else:
            yield "".join(_uncut_line(origin, row, said) for row, said in stated)
        last_origin = origin
    if has_guesses:
        yield draw(["", Text(CAVEAT, "dim")], screen)


def _uncut_line(origin: Origin, row: FailingRow, said: RowStatement) -> str:
    value = shown(row.verdict.value, most=len(row.verdict.value))
    cells = f"{_BETWEEN_CELLS.join(_cells(origin, row))} => " if origin.headings else ""
    return f"{visible(origin.source.name)}:{row.line}: {value}: {cells}{_guess(said)}\n"


def _title(origin: Origin, width: int) -> Text:
    title = Text(visible(origin.source.name), "bold magenta")
    if origin.headings:
        headings = [visible(origin.heading(place)) for place in sorted(origin.headings)]
        room = max(width - title.cell_len - len(": "), width // 2)
        title = Text.assemble(title, ": ", _fitted_cells(headings, room))
    return title


def _lines(origin: Origin, row: FailingRow, said: RowStatement, width: int) -> list[Text]:
    """Give the row's own cells, and the guess below them. With no such cells, one line will do."""
    value = shown(row.verdict.value, _WIDEST_VALUE)
    value_width = min(max(origin.longest_value, 3), _WIDEST_VALUE)
    start = Text.assemble(
        (f"{row.line:>{max(len(str(origin.last_line)), 3)}}  ", "dim"),
        (_cut(value, _WIDEST_VALUE), "bold red"),
        " " * max(value_width - cell_len(value), 0) + "  ",
    )
    room = width - start.cell_len
    guess = Text(_fitted(lambda most: _guess(said, most), room), "cyan")
    if not origin.headings:
        return [start + guess]
    return [start + _fitted_cells(_cells(origin, row), room), Text(" " * start.cell_len) + guess]


def _cells(origin: Origin, row: FailingRow) -> list[str]:
    return [visible(row.cells.get(place, "")) for place in sorted(origin.headings)]


def _guess(said: RowStatement, widest_name: int | None = None) -> str:
    def named(candidate: Candidate) -> str:
        name = visible(candidate.name)
        return worded(candidate._replace(name=_cut(name, widest_name) if widest_name else name))

    if said.likeliest is None:
        return visible(said.error)
    others = f"; others: {', '.join(map(named, said.others))}" if said.others else ""
    return f"{said.error}: {named(said.likeliest)}{others}"


def _fitted_cells(cells: Sequence[str], room: int) -> str:
    return _fitted(lambda most: _BETWEEN_CELLS.join(_cut(cell, most) for cell in cells), room)


def _fitted(line_with: Callable[[int], str], room: int) -> str:
    """Cut a line's widest parts first, so that one long note does not push the others out."""
    most = room
    while cell_len(line := line_with(most)) > room and most > _NARROWEST_CELL:
        most -= 1
    return _cut(line, room)


def _cut(text: str, width: int) -> str:
    if cell_len(text) <= width:
        return text
    return set_cell_size(text, max(width - len(_CUT), 0)).rstrip() + _CUT
