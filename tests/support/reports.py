"""Pick a diagnosis or a command's output apart."""

import csv
import io
import json
import re

from checkdigit3 import diagnose


def finding_kinds(batch, **options):
    return [cause.kind for cause in diagnose(batch, **options).causes]


def causes_of(batch, **options):
    return {failure.value: failure.cause for failure in diagnose(batch, **options).failures}


def table_of(report):
    """Give each value of the table its two cells: the error, and the ID."""
    rows = re.findall(r"(?m)^(\S+) +[\d,]+  (.+?)  +(.*?) *<\w+>:\d+$", report)
    return {value: (error, word) for value, error, word in rows}


def first_guess(batch, **options):
    return diagnose(batch, **options).failures[0].explanations[0][:2]


def chart_of(report):
    """Give the rows of each line of the chart."""
    lines = re.findall(r"(?m)^([^\d\n]+?)  +([\d,]+) +[<>]?\d+%", report)
    return {phrase: int(rows.replace(",", "")) for phrase, rows in lines}


DOUBT = "rows fail. Unless this is a list of rejects, make sure of --column and --"


def lines_and_reasons(result):
    return [(row["line"], row["reason"]) for row in map(json.loads, result.out.splitlines())]


def checked_values(result):
    return [json.loads(line)["value"] for line in result.out.splitlines()]


def csv_rows(text):
    """Give each row of a CSV report by its headings, and see that it has a cell for each."""
    header, *rows = csv.reader(io.StringIO(text))
    return [dict(zip(header, row, strict=True)) for row in rows]
