"""`diagnose --rows`: hold the failing rows while the batch is read, and then write them out."""

from collections.abc import Mapping

from ..categories import Categories
from ..diagnosis.analysis import Analysis
from ..diagnosis.row_statements import RowReport
from ..lookup import Code
from ..reading.failing_rows import FailingRows
from ..rendering.rows_table import RowsTable, rows_csv
from ..writing.streams import Stream, warn


class RowListing:
    def __init__(self, format: str, codes: Code | Categories) -> None:
        if format == "xlsx":
            # Without the extra this raises an error, which should come before the input is read.
            from ..writing import workbook  # noqa: F401
        self._format = format
        self.failing = FailingRows(codes)

    def write(
        self, analyses: Mapping[str | None, Analysis], names: Mapping[str, str], out: Stream
    ) -> None:
        report = RowReport(analyses, names)
        if self._format == "xlsx":
            from ..writing.workbook import write_workbook

            write_workbook(RowsTable(self.failing, report), out)
        elif self._format == "csv":
            for part in rows_csv(RowsTable(self.failing, report)):
                out.text(part, exact=True)
            for headline in report.headlines:
                warn(headline)
        else:
            from ..rendering.rows_text import rows_text

            for part in rows_text(self.failing, report, out.report_screen):
                out.text(part)

    def close(self) -> None:
        self.failing.close()
