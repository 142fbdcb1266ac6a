"""Diagnoses and audits for programs: JSON and CSV, which never pass through Rich."""

import json
from collections.abc import Mapping, Sequence

from ..audit import Audit, Overlap
from ..diagnosis import Diagnosis
from ..diagnosis.tally import Uncategorized
from .text import csv_cells

_EXAMPLES = 3


def diagnoses_json(
    diagnoses: Mapping[str | None, Diagnosis],
    uncategorized: Uncategorized | None,
    top: int | None,
    names: Mapping[str, str],
) -> str:
    """Write the report of each category. Without categories, the only name is None."""
    if None in diagnoses:
        return json.dumps(_fields(diagnoses[None], top, names, has_categories=False)) + "\n"
    categories = {
        name: _fields(one, top, names, has_categories=True) for name, one in diagnoses.items()
    }
    rows = uncategorized.rows if uncategorized else 0
    return json.dumps({"categories": categories, "uncategorized": rows}) + "\n"


def _fields(
    diagnosis: Diagnosis, top: int | None, names: Mapping[str, str], has_categories: bool
) -> dict[str, object]:
    failures = []
    for failure in diagnosis.failures:
        fields = {
            "value": failure.value,
            "count": failure.count,
            "locations": [location._asdict() for location in failure.locations],
            "reason": failure.reason,
            "explanations": [one._asdict() for one in failure.explanations[:top]],
            "valid_in": failure.valid_in,
            "cause": failure.cause,
            "bare_id": failure.bare_id,
            "lacks_id": failure.lacks_id,
        }
        if has_categories:
            fields["valid_for"] = failure.valid_for
        failures.append(fields)
    return {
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
        "failures": failures,
        "names": names,
    }


def diagnoses_csv(diagnoses: Mapping[str | None, Diagnosis], top: int | None) -> str:
    """Write one row for each explanation, with the value's first location and any category."""
    header = "value,count,source,line,reason,intended,error,probability"
    rows = [header if None in diagnoses else f"{header},category"]
    for name, diagnosis in diagnoses.items():
        end = "" if name is None else "," + csv_cells([name])
        for failure in diagnosis.failures:
            start = csv_cells([failure.value, failure.count, *failure.locations[0], failure.reason])
            for word, kind, chance in failure.explanations[:top]:
                rows.append(f"{start},{word},{kind},{chance}{end}")
            if not failure.explanations:
                rows.append(f"{start},,,{end}")
    return "\n".join(rows) + "\n"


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
