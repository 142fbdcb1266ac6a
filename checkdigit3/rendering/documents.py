"""Diagnoses and audits for programs: JSON and CSV, which never pass through Rich."""

import json
from collections.abc import Sequence

from ..audit import Audit, Overlap
from ..diagnosis import Diagnosis
from .text import csv_row

_EXAMPLES = 3


def diagnosis_json(diagnosis: Diagnosis) -> str:
    """Write one document, with each failure on a line of its own."""
    top = {
        "code": diagnosis.code,
        "checked": diagnosis.checked,
        "invalid": diagnosis.invalid,
        "mix": diagnosis.mix,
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
            "explanations": [explanation._asdict() for explanation in failure.explanations],
            "valid_in": failure.valid_in,
        }
        for failure in diagnosis.failures
    )
    lines = ",".join(f"\n  {json.dumps(failure)}" for failure in failures)
    return f'{json.dumps(top)[:-1]},\n "failures": [{lines}]}}\n'


def diagnosis_csv(diagnosis: Diagnosis) -> str:
    """Write one row for each explanation, with the value's first location."""
    rows = ["value,count,source,line,reason,intended,error,probability\n"]
    for failure in diagnosis.failures:
        start = [failure.value, failure.count, *failure.locations[0], failure.reason]
        ends: Sequence[Sequence[object]] = failure.explanations or [("", "", "")]
        rows += [csv_row([*start, *end]) for end in ends]
    return "".join(rows)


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
