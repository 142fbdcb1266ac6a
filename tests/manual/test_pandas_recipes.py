"""The manual's recipes for pandas, run as printed on harder tables."""

import doctest
import io
import re

import pandas as pd
import pytest

import checkdigit3
from tests.support.paths import ROOT


def test_the_manual_s_form_for_a_mapping_fails_on_a_repeated_name():
    examples = doctest.DocTestParser().get_examples((ROOT / "docs/guide/python.md").read_text())
    (form,) = (one.source for one in examples if "to_dict()" in one.source)
    items = pd.read_csv(io.StringIO("name,id\nnut,\nbolt,107\nbolt,\n"))
    with pytest.raises(pd.errors.DuplicateLabelError, match="bolt"):
        eval(form, {"checkdigit3": checkdigit3, "items": items})


@pytest.mark.filterwarnings("ignore::pandas.errors.ParserWarning")
def test_the_manual_s_way_to_mark_rows_fails_a_bad_id_before_a_final_comma():
    examples = doctest.DocTestParser().get_examples((ROOT / "docs/guide/python.md").read_text())
    read, mark, _ = (one.source for one in examples if re.match(r"log(\[.*\])? = ", one.source))
    names = {"checkdigit3": checkdigit3, "pd": pd, "text": "day,id,qty\nM,123,107,\nT,107,5,\n"}
    exec(re.sub(r'StringIO\(".*"\)', "StringIO(text)", read) + mark, names | {"io": io}, names)
    assert names["log"].fails.tolist() == [True, False]
