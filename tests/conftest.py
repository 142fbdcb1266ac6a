import gc
import os
import shutil
import subprocess
import sys
import sysconfig
from copy import copy
from functools import lru_cache
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import settings

from checkdigit3.diagnosis import analysis
from checkdigit3.diagnosis.confusions import PRIOR
from checkdigit3.diagnosis.model import Model
from tests.support.in_process import run_in_process
from tests.support.terminal import run_on_terminal
from tests.support.users import shared_folder, team  # noqa: F401 - fixtures
from tests.support.workbooks import in_form

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=300)
settings.load_profile("seeded")


def pytest_collection_finish():
    """Keep the collector from walking pandas and the rest again and again, as the command does."""
    gc.freeze()
    gc.set_threshold(50_000)


class Result(NamedTuple):
    status: int
    raw: bytes
    err: str

    @property
    def out(self):
        return self.raw.decode()


@pytest.fixture(autouse=True)
def _users_shell(tmp_path, monkeypatch):
    """Work in an empty folder, with the installed command on the path and no settings."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"])
    monkeypatch.setenv("PYTHONUTF8", "1")
    monkeypatch.setenv("TERM", "xterm")
    for name in ("CHECKDIGIT3_CODE", "NO_COLOR", "COLUMNS", "PYTHONUNBUFFERED"):
        monkeypatch.delenv(name, raising=False)
    # Or each run of the executable would compile the package again.
    monkeypatch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)


@lru_cache(maxsize=32)
def _untaught_model(code, usage, elsewhere):
    return Model(code, dict(usage), dict(elsewhere), PRIOR)


@pytest.fixture(autouse=True)
def _build_each_model_once(monkeypatch):
    """Building a model takes most of a small diagnosis, so each diagnosis gets a copy of one."""

    def model(code, usage, elsewhere, prior):
        if prior is not PRIOR:
            return Model(code, usage, elsewhere, prior)
        fresh = copy(_untaught_model(code, tuple(usage.items()), tuple(elsewhere.items())))
        vars(fresh).update({name: copy(part) for name, part in vars(fresh).items()})
        return fresh

    monkeypatch.setattr(analysis, "Model", model)


def _result(status, out, err):
    assert b"Traceback" not in err
    return Result(status, out, err.decode(errors="replace"))


def _as_bytes(data):
    return data.encode() if isinstance(data, str) else data


@pytest.fixture
def cli():
    """Run the command in this process. The first argument is split at spaces, and no other."""

    def run(words, *more, stdin=b""):
        return _result(*run_in_process([*words.split(), *map(str, more)], _as_bytes(stdin)))

    return run


@pytest.fixture
def executable():
    """Like `cli`, but start the installed command. Keywords set its environment."""

    def run(words, *more, stdin=b"", **env):
        done = subprocess.run(
            ["checkdigit3", *words.split(), *more],
            input=_as_bytes(stdin),
            capture_output=True,
            env=os.environ | env,
            timeout=120,
        )
        return _result(done.returncode, done.stdout, done.stderr)

    return run


@pytest.fixture
def report(cli):
    """Diagnose the cells of a column."""

    def run(cells, options=""):
        rows = "".join(f'part,"{cell}"\n' for cell in cells)
        result = cli(f"diagnose -c id {options}", stdin=f"item,id\n{rows}")
        assert result.status == 1
        return result.out

    return run


@pytest.fixture(params=["csv", "xlsx"])
def saved(request):
    return lambda text: in_form(request.param, text)


@pytest.fixture
def terminal():
    return run_on_terminal


@pytest.fixture
def need():
    """Skip a test whose program is not installed, except in CI."""

    def check(program):
        if not shutil.which(program):
            (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{program} is not installed")

    return check


@pytest.fixture
def solver():
    """Skip a test where OR-Tools is missing, except in CI on a Python that it supports."""
    if os.environ.get("CI") and sys.version_info < (3, 15):
        return import_module("ortools")
    return pytest.importorskip(
        "ortools", reason="needs OR-Tools, which has no wheel for Python 3.15"
    )


@pytest.fixture
def without(tmp_path):
    """Return the environment in which a package cannot be imported."""

    def hide(*packages):
        for package in packages:
            (tmp_path / f"{package}.py").write_text("raise ImportError")
        return {"PYTHONPATH": str(tmp_path)}

    return hide


@pytest.fixture(params=["file", "stdin"])
def check(request, cli):
    """Check some bytes with --all: from a pipe, and then again as a file."""

    def run(data, options=""):
        if request.param == "stdin":
            return cli(f"check --all --format jsonl {options}", stdin=data)
        Path("input").write_bytes(_as_bytes(data))
        return cli(f"check --all --format jsonl -f input {options}")

    return run
