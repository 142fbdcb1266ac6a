"""What the package loads, and what it depends on."""

import subprocess
import sys
from importlib.metadata import requires

from packaging.requirements import Requirement


def test_library_loads_no_dependency():
    program = (
        "import checkdigit3, sys; checkdigit3.diagnose('123');"
        "checkdigit3.assign({'nut': float('nan')}, known=107);"
        "print({'typer', 'rich', 'numpy', 'pandas', 'polars'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "set()\n"


def test_the_dev_extra_asks_for_no_solver_on_python_3_15():
    solvers = [one for one in map(Requirement, requires("checkdigit3")) if one.name == "ortools"]
    for version, is_wanted in (("3.14", True), ("3.15", False)):
        setting = {"extra": "dev", "python_version": version}
        assert any(one.marker.evaluate(setting) for one in solvers) == is_wanted
