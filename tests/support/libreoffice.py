"""Ask LibreOffice how it shows numbers: `python -m tests.support.libreoffice`.

That rewrites data/shown.json, which the tests read, so they need no LibreOffice.
"""

import csv
import json
import subprocess
import tempfile
from pathlib import Path

import xlsxwriter

from tests.support.paths import DATA

NUMBERS = [0, 7, 91, 132, -132, 1320, 132000, 1.32, 132.4, 131.99999999999997, 21341234]
NUMBER_FORMATS = r"""
General; 0; 000; 00#; #00; ###; ???; 0000; 0.0; 0.00; 000.##; #.00; #,##0; #,##0.00; 0,; 0.0,,; 0%
0.0%; 00"0"; "0"0; \00; 0\0; 0-00; 00000\-0000; "ID "000; 000" kg"; 000;-000;"-"; 000;(000); 0;0
000;;; ;;;; 000_);[Red]\(000\); [Blue]000; [<100]"0"00;0; [>=1000]0,"k";000; [=0]"none";000; @
[<10]"00"0;[<100]"0"0;0; [$€-407]#,##0.00; "$"#,##0; 0.00E+00; ##0.0E+0; "0"General; # ?/?
_(* #,##0_);_(* \(#,##0\);_(* "-"_);_(@_); [$-409]000; 000;000;000;@; (000) 000-0000; +0;-0;0
"""
DAYS = [45413, 45413.5, 45413.60424768519, 0.25, 65.5, 132]
DATE_FORMATS = r"""
yyyy-mm-dd; dd/mm/yyyy; m/d/yy; d-mmm-yy; dddd, mmmm d, yyyy; yyyy-mm-dd hh:mm:ss; h:mm; [h]:mm
dd\.mm\.yyyy hh:mm; h:mm:ss AM/PM; hh:mm:ss.000; mmm-yy; [h]; [mm]:ss; yyyymmdd; ddd d mmm yyyy
"""
TEXTS = ["91", "132"]
TEXT_FORMATS = r"""General; @; 000; "0"@; "ID-"@; 0;0;0;@"x"; 0.00;@"""
CASES = [
    (code, value)
    for codes, values in ((NUMBER_FORMATS, NUMBERS), (DATE_FORMATS, DAYS), (TEXT_FORMATS, TEXTS))
    for line in codes.strip().splitlines()
    for code in line.split("; ")
    for value in values
]


def write_cases(path):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["id", "x"])
        sheet.set_column(0, 0, 40)
        for row, (code, value) in enumerate(CASES, 1):
            sheet.write(row, 0, value, book.add_format({"num_format": code}))
            sheet.write(row, 1, "x")


def convert(path, to):
    """Let LibreOffice save a file in another format, in a folder beside it."""
    folder = Path(path).absolute().parent / "converted"
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", to, "--outdir", folder, path]
    subprocess.run(command, check=True, capture_output=True, timeout=300)
    return folder / f"{Path(path).stem}.{to.partition(':')[0]}"


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        write_cases(book := Path(scratch, "cases.xlsx"))
        with convert(book, "csv:Text - txt - csv (StarCalc):44,34,76").open(
            encoding="utf-8"
        ) as file:
            shown = {}
            for (code, _), (text, _) in zip(CASES, list(csv.reader(file))[1:], strict=True):
                shown.setdefault(code, []).append(text.strip())
    lines = (json.dumps({code: texts}, ensure_ascii=False)[1:-1] for code, texts in shown.items())
    (DATA / "shown.json").write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")
