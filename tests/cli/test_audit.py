"""The command `audit`."""

import json

from tests.support.paper import TRIPLES


def test_audit(cli):
    report = json.loads(cli("audit --format json dunning dunning-crs").out)
    assert report["codes"][0]["errors"]["single"] == {"undetected": 0, "possible": 2700}
    assert report["codes"][1]["permutation_free"] is True
    assert report["shared"] == sorted(TRIPLES)
    assert "share no word" in cli("audit disjoint-1 disjoint-2").out
    assert "phonetic 132 as 302" in cli("audit").out
