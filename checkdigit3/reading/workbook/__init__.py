"""Read workbooks as a spreadsheet shows them: xlsx, xlsb, ods and xls."""
