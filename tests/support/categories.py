"""A table of bolts and nuts, each with its own code."""

import json

from tests.support.paths import DATA

FAMILY = json.loads((DATA / "disjoint.json").read_text())
BOLTS, NUTS = FAMILY["disjoint-1"].split(), FAMILY["disjoint-2"].split()
BY = "--by kind --category bolt=disjoint-1 --category nut=disjoint-2"


def table_by_kind(rows, header=("id", "kind")):
    return "".join(",".join(row) + "\n" for row in [header, *rows])
