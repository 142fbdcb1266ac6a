"""A lookup table as one self-contained page, to print in black and white on A4 or Letter."""

from html import escape

from ..lookup import Code
from ..values import DIGITS
from .grids import EXAMPLE, Grid

_STYLE = """
@page { margin: 14mm }
body { font: 11pt/1.35 sans-serif; color: #000; background: #fff; max-width: 170mm;
  margin: 0 auto; print-color-adjust: exact; -webkit-print-color-adjust: exact }
h1 { font-size: 18pt; margin: 0 0 2mm; overflow-wrap: anywhere }
h2 { font-size: 12pt; margin: 5mm 0 2mm }
p { margin: 1.5mm 0 }
table { border-collapse: collapse; margin: 3mm auto; text-align: center }
td, th[scope] { width: 12.5mm; height: 9mm; padding: 0; font-size: 16pt; border: .5pt solid #777 }
thead th[scope] { border-bottom: 2pt solid #000 }
tbody th[scope] { border-right: 2pt solid #000 }
tbody tr:nth-child(even) { background: #e4e4e4 }
tbody tr:nth-child(5) > :not(.axis) { border-bottom: 1.5pt solid #000 }
tbody td:nth-of-type(5) { border-right: 1.5pt solid #000 }
.axis { font-size: 11pt; font-weight: normal; padding: 1mm 2mm; background: #fff }
.axis span { writing-mode: vertical-rl; transform: rotate(180deg) }
.example { outline: 2.5pt solid #000; outline-offset: -5pt; font-weight: bold }
ul { display: grid; grid-template-columns: repeat(10, 1fr); margin: 0; padding: 0;
  list-style: none; text-align: center; font-size: 12pt; line-height: 6mm }
ul:nth-of-type(even) { background: #e4e4e4 }
footer { margin-top: 4mm; font-size: 9pt }
"""


def as_html(grid: Grid, code: Code) -> str:
    title = escape(grid.title).encode("ascii", "xmlcharrefreplace").decode()
    headings = "".join(f'<th scope="col">{digit}</th>' for digit in DIGITS)
    rows = "\n".join(_row(label, cells) for label, cells in grid.rows)
    lists = "\n".join(
        "<ul>" + "".join(f"<li>{word}</li>" for word in code if word[0] == digit) + "</ul>"
        for digit in DIGITS
    )
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<title>{title}</title>
<style>{_STYLE}</style>
</head>
<body>
<h1>{title}</h1>
<p>{grid.legend}</p>
<p><b>{grid.example}</b></p>
<table>
<thead>
<tr><th colspan="2" rowspan="2"></th><th class="axis" colspan="10">second payload digit</th></tr>
<tr>{headings}</tr>
</thead>
<tbody>
{rows}
</tbody>
</table>
<h2>The 100 valid IDs, in order. Any other is wrong.</h2>
{lists}
<footer>Made by <code>checkdigit3 table</code>. {grid.layout_note}</footer>
</body>
</html>
"""


def _row(label: str, cells: str) -> str:
    axis = ""
    if label == "0":
        axis = '<th class="axis" rowspan="10"><span>first payload digit</span></th>'
    data = "".join(
        f'<td class="example">{cell}</td>' if label + column == EXAMPLE else f"<td>{cell}</td>"
        for column, cell in zip(DIGITS, cells, strict=True)
    )
    return f'<tr>{axis}<th scope="row">{label}</th>{data}</tr>'
