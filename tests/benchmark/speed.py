"""Time whole processes against their peers, and check that both give the same results."""

import os
import random
import re
import shlex
import statistics
import subprocess
import sys
import sysconfig
import time
from typing import NamedTuple

from stdnum import damm

import checkdigit3

from ..paper import WORDS, codewords
from . import data

PYTHON = shlex.quote(sys.executable)
GREP = "grep -nvxFf codewords"
AWK_CHECK = (
    """mawk -F, 'NR==FNR {ok[$0]; next} FNR>1 && !($3 in ok) {print FNR ":" $3}' codewords"""
)
AWK_ENCODE = "mawk 'NR==FNR {word[substr($0,1,2)]=$0; next} {print word[$0]}' codewords"
CSV_LOOP = f"""{PYTHON} -c '
import csv, sys
def main():
    ok = set(open("codewords").read().split())
    rows = csv.reader(open(sys.argv[1], newline=""))
    next(rows)
    for row in rows:
        if row[2] not in ok:
            print(rows.line_num, row[2], sep=":")
main()'"""
# A child's peak starts from its parent's size, so a small process has to be the parent.
PEAK = (
    "import os, sys; pid = os.spawnlp(os.P_NOWAIT, 'sh', 'sh', '-c', sys.argv[1]);"
    "print(os.wait4(pid, 0)[2].ru_maxrss)"
)


def same_failures(ours, theirs):
    found = re.findall(rb"(?m)^[^:]*:(\d+): (.*?): ", ours)
    return bool(found) and found == re.findall(rb"(?m)^(\d+):(.*?)\r?$", theirs)


class Job(NamedTuple):
    name: str
    shape: str
    millions: int
    ours: str
    peer_name: str
    peer: str
    target: float | None
    agree: object = same_failures


CHECK = "checkdigit3 check -f {}"
COLUMN = "checkdigit3 check -c id -f {}"
ENCODE = "checkdigit3 encode -f {}"
DIAGNOSE = "checkdigit3 diagnose -f {}"
JOBS = [
    Job("check", "list", 50, CHECK, "grep", GREP + " {}", 0.7),
    Job("check", "list", 10, CHECK, "grep", GREP + " {}", 1.0),
    Job("check, CRLF", "crlf", 10, CHECK, "grep", GREP + "-crlf {}", None),
    Job(
        "check, from a pipe",
        "list",
        10,
        "cat {} | checkdigit3 check",
        "grep",
        "cat {} | " + GREP,
        None,
    ),
    Job("check a column", "csv", 5, COLUMN, "mawk", AWK_CHECK + " {}", 1.0),
    Job("check a quoted column", "quoted", 5, COLUMN, "csv.reader", CSV_LOOP + " {}", 1.0),
    Job("encode", "payloads", 10, ENCODE, "mawk", AWK_ENCODE + " {}", 1.0, bytes.__eq__),
    Job("diagnose", "list", 10, DIAGNOSE, "our check", CHECK, 1.5, None),
]


class Bench:
    def __init__(self, folder, rounds, scale):
        self.folder, self.rounds, self.scale = folder, rounds, scale
        path = sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]
        self.env = {"PATH": path, "LC_ALL": "C"}
        (folder / "codewords").write_text("".join(f"{word}\n" for word in codewords()))
        (folder / "codewords-crlf").write_text("".join(f"{word}\r\n" for word in codewords()))

    def rows(self, millions):
        return int(millions * data.UNIT * self.scale)

    def command(self, template, shape, millions):
        return template.replace("{}", data.write(self.folder, shape, self.rows(millions)).name)

    def run(self, command):
        """Return the seconds that a command takes, and its output, which goes through a pipe."""
        start = time.perf_counter()
        done = subprocess.run(
            command, shell=True, cwd=self.folder, env=self.env, capture_output=True
        )
        seconds = time.perf_counter() - start
        if done.returncode > 1:
            raise SystemExit(f"{command} failed: {done.stderr.decode()}")
        return seconds, done.stdout

    def race(self, ours, peer, agree=None, rounds=1):
        """Warm both up, compare their results, then return median times over alternating runs."""
        outputs = self.run(ours)[1], self.run(peer)[1]
        if agree and not agree(*outputs):
            raise SystemExit(f"the results differ: {ours} and {peer}")
        times = [(self.run(ours)[0], self.run(peer)[0]) for _ in range(self.rounds * rounds)]
        return [statistics.median(column) for column in zip(*times, strict=True)]

    def times(self):
        """Yield each job's name, peer, two times and target."""
        times = self.race("checkdigit3 check 132", f"{PYTHON} -c 'import typer'", rounds=5)
        yield "check one ID", "import typer", *times, 1.25
        for job in JOBS:
            commands = (
                self.command(each, job.shape, job.millions) for each in (job.ours, job.peer)
            )
            times = self.race(*commands, job.agree)
            yield f"{job.name}, {self.rows(job.millions):,} rows", job.peer_name, *times, job.target

    def peaks(self):
        """Yield each job's name, and its peak megabytes on 5 million rows and on ten times that."""
        for name, template, shape in (
            ("check", CHECK, "list"),
            ("check a quoted column", COLUMN, "quoted"),
            ("encode", ENCODE, "payloads"),
            ("diagnose", DIAGNOSE, "list"),
        ):
            quiet = (self.command(template, shape, size) + " >/dev/null" for size in (5, 50))
            runs = (self.run(f'{PYTHON} -c "{PEAK}" {shlex.quote(command)}') for command in quiet)
            yield name, *(int(output) * 1024 / 1e6 for _, output in runs)

    def solving(self):
        """Yield each kind of search, its median and longest time over ten seeds, and its limit."""
        for options, limit in (
            ("", 5),
            ("--detect-triples", 10),
            ("--disjoint 6 --output-dir six", 10),
        ):
            command = f"checkdigit3 generate {options}".strip()
            times = [self.run(f"{command} --seed {seed}")[0] for seed in range(10)]
            yield command, statistics.median(times), max(times), limit

    def rates(self):
        """Return the IDs a second of this library and of python-stdnum, on Damm's code."""
        weights = [891 if damm.is_valid(word) else 1 for word in WORDS]  # 1% fail
        values = random.Random(0).choices(WORDS, weights, k=self.rows(0.5))
        rates, answers = [], []
        for is_valid in (lambda v: checkdigit3.is_valid(v, code="damm"), damm.is_valid):
            start = time.perf_counter()
            answers.append(list(map(is_valid, values)))
            rates.append(len(values) / (time.perf_counter() - start))
        if answers[0] != answers[1]:
            raise SystemExit("the library and python-stdnum disagree")
        return rates
