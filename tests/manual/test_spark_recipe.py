"""The manual's recipe for Spark, run as printed on real PySpark."""

import os
import re
import subprocess
import sys

import pytest

from tests.support.paper import WORDS
from tests.support.paths import ROOT
from tests.support.processes import bash_transcript


@pytest.mark.external
def test_the_spark_example_of_the_manual():
    page = (ROOT / "docs/guide/export.md").read_text()
    with open("log.csv", "w") as log:
        log.write('note,id\n"6"",107,x",123\n"two\nlines",107\n')
        log.writelines(f"x,{word}\n" for word in [*WORDS, ""])
    assert bash_transcript(re.search(r"```sh\n(.*valid.sql)\n```", page)[1]).returncode == 0
    program = re.search(r"(?s)```python\n(.*?)```", page)[1]
    local = {"SPARK_LOCAL_IP": "127.0.0.1"}
    output = subprocess.check_output([sys.executable, "-c", program], env=os.environ | local)
    assert output == b"902 invalid\n"
