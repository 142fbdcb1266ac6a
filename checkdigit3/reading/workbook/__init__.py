"""Read workbooks as a spreadsheet shows them: xlsx, xlsb, ods and xls."""

from .reader import read_workbook

__all__ = ["read_workbook"]
