"""Diagnoses and audits for programs: JSON and CSV, which never pass through Rich."""

import json
from collections.abc import Mapping, Sequence

from ..audit import Audit, Overlap
from ..diagnosis import Diagnosis
from ..diagnosis.tally import Strays
from ..values import counted
from .text import csv_row

_EXAMPLES = 3


def diagnoses_json(reports: Mapping[str, Diagnosis], strays: Strays, top: int | None) -> str:
    """Write the report of each category, or the only one, whose name is empty."""
    if "" in reports:
        return _diagnosis_json(reports[""], top) + "\n"
    each = ",\n".join(
        f"{json.dumps(name)}: {_diagnosis_json(one, top)}" for name, one in reports.items()
    )
    return f'{{"categories": {{\n{each}}},\n"uncategorized": {strays.rows}}}\n'


def _diagnosis_json(diagnosis: Diagnosis, top: int | None) -> str:
    """Write one document, with each failure on a line of its own."""
    summary = {
        "code": diagnosis.code,
        "checked": diagnosis.checked,
        "invalid": diagnosis.invalid,
        "mix": diagnosis.mix,
        "patterns": diagnosis.patterns,
        "better_code": diagnosis.better_code,
        "causes": [cause._asdict() for cause in diagnosis.causes],
        "left_out": {
            "rows": diagnosis.unlisted,
            "locations": sum(each.count - len(each.locations) for each in diagnosis.failures),
        },
    }
    failures = (
        {
            "value": failure.value,
            "count": failure.count,
            "locations": [location._asdict() for location in failure.locations],
            "reason": failure.reason,
            "explanations": [one._asdict() for one in failure.explanations[:top]],
            "valid_in": failure.valid_in,
        }
        for failure in diagnosis.failures
    )
    lines = ",".join(f"\n  {json.dumps(failure)}" for failure in failures)
    return f'{json.dumps(summary)[:-1]},\n "failures": [{lines}]}}'


def diagnoses_csv(reports: Mapping[str, Diagnosis], top: int | None) -> str:
    """Write one row for each explanation, with the value's first location and any category."""
    header = "value,count,source,line,reason,intended,error,probability"
    rows = [header + ("\n" if "" in reports else ",category\n")]
    for name, diagnosis in reports.items():
        end = "," + csv_row([name]) if name else "\n"
        for failure in diagnosis.failures:
            start = csv_row([failure.value, failure.count, *failure.locations[0], failure.reason])
            guesses = (",".join(map(str, one)) for one in failure.explanations[:top])
            rows += [f"{start[:-1]},{guess}{end}" for guess in list(guesses) or [",,"]]
    return "".join(rows)


def uncategorized(strays: Strays) -> str:
    source, line = strays.first or ("", 0)
    return (
        f"Not diagnosed: {counted(strays.rows, 'row')} with an empty or unlisted category, first "
        f"at {source}:{line}. `checkdigit3 check` lists every row."
    )


def audit_json(audits: Sequence[Audit], overlaps: Sequence[Overlap]) -> str:
    codes = [
        {
            "name": audit.name,
            "permutation_free": audit.permutation_free,
            "errors": {
                kind: {"undetected": len(trial.undetected), "possible": trial.possible}
                for kind, trial in audit.errors.items()
            },
            "examples": {kind: audit.errors[kind].undetected[:_EXAMPLES] for kind in audit.gaps},
        }
        for audit in audits
    ]
    shared = sorted({word for overlap in overlaps for word in overlap.words})
    pairs = [overlap._asdict() for overlap in overlaps]
    return json.dumps({"codes": codes, "shared": shared, "overlaps": pairs}) + "\n"
