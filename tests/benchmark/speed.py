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
from tests.support.paper import WORDS, codewords

from . import data

PYTHON = shlex.quote(sys.executable)
GREP = "grep -nvxFf codewords"
AWK_COLUMN = """mawk -F, -v OFS=, 'NR==FNR {word[substr($0,1,2)]=$0; next}
    {print $0, FNR==1 ? "codeword" : word[$3]}' codewords"""
CALAMINE = f"""{PYTHON} -c '
import sys
from python_calamine import load_workbook
ok = set(map(float, open("codewords")))
rows = load_workbook(open(sys.argv[1], "rb")).get_sheet_by_index(0).to_python()
for line, row in enumerate(rows[1:], 2):
    if row[2] not in ok:
        print(f"{{line}}:{{row[2]:03.0f}}")'"""
AWK_TABS = """mawk -F'\\t' 'NR==FNR {ok[$0]; next}
    FNR>1 && $3!="" && !($3 in ok) {print FNR ":" $3}' codewords {}"""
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
    "_, status, usage = os.wait4(pid, 0); print(usage.ru_maxrss); sys.exit(2 * bool(status))"
)


def awk_check(dressed="$0", column=3):
    """Give mawk the codewords as the file writes them, so that it has nothing to clean."""
    test = f'FNR>1 && !(${column} in ok) {{print FNR ":" ${column}}}'
    return f"mawk -F, 'NR==FNR {{ok[{dressed}]; next}} {test}' codewords {{}}"


def same_lines(ours, theirs):
    found = re.findall(rb"(?m)^[^:]*:(\d+): ", ours)
    return bool(found) and found == re.findall(rb"(?m)^(\d+):", theirs)


def same_failures(ours, theirs):
    found = re.findall(rb"(?m)^[^:]*:(\d+): (.*?): ", ours)
    return bool(found) and found == re.findall(rb"(?m)^(\d+):(.*?)\r?$", theirs)


class Job(NamedTuple):
    name: str
    shape: str
    millions: float
    ours: str
    peer_name: str
    peer: str
    target: float | None
    agree: object = same_failures


CHECK = "checkdigit3 check -f {}"
COLUMN = "checkdigit3 check -c id -f {}"
SKIPPING = COLUMN + " --skip-empty"
KNOWN = "checkdigit3 check 132 --known {}"
ENCODE = "checkdigit3 encode -f {}"
DIAGNOSE = "checkdigit3 diagnose -f {}"
DIAGNOSE_SEQ = "seq 0 9999 | checkdigit3 diagnose"
DIAGNOSE_COLUMN = "checkdigit3 diagnose -c id -f {}"
ROWS = DIAGNOSE_COLUMN + " --rows"
ROWS_CSV = ROWS + " --format csv"
ROWS_XLSX = f"rm -f fix.xlsx; {ROWS} --format xlsx -o fix.xlsx"
ENCODE_COLUMN = "checkdigit3 encode -c id -f {}"
BY_KIND = COLUMN + " --by kind --category bolt=dunning --category 'wing nut=dunning-rcs'"
PIPED = "cat {} | checkdigit3 check"
JOBS = [
    Job("check a list", "list", 50, CHECK, "grep", GREP + " {}", 0.45),
    Job("check a list", "list", 10, CHECK, "grep", GREP + " {}", 1.0),
    Job("check a list", "list", 1, CHECK, "grep", GREP + " {}", None),
    Job("check a list, CRLF", "crlf", 10, CHECK, "grep", GREP + "-crlf {}", None),
    Job("check a list from a pipe", "list", 10, PIPED, "grep", "cat {} | " + GREP, None),
    Job("check a list of which 90% fail", "dirty", 5, CHECK, "grep", GREP + " {}", 3),
    Job("check a column", "csv", 5, COLUMN, "mawk", awk_check(), 0.7),
    Job("check a column of `132.0`", "float", 5, COLUMN, "mawk", awk_check('$0 ".0"'), 1.0),
    Job(
        "check a column of ` 132`",
        "spaced",
        5,
        COLUMN,
        "mawk",
        awk_check('" " $0'),
        1.0,
        same_lines,
    ),
    Job(
        'check a column of `="132"`', "wrapped", 5, COLUMN, "mawk", awk_check(r'"=\"" $0 "\""'), 1.0
    ),
    Job("check one of 31 columns", "wide", 1, COLUMN, "mawk", awk_check(column=16), 1.0),
    Job(
        "check a TSV with `--skip-empty`: half the IDs and one heading are empty",
        "tabs",
        5,
        SKIPPING,
        "mawk",
        AWK_TABS,
        1.0,
    ),
    Job("check a quoted column", "quoted", 5, COLUMN, "csv.reader", CSV_LOOP + " {}", 1.0),
    Job("check an xlsx column", "workbook", 0.2, COLUMN, "python-calamine", CALAMINE + " {}", 4),
    Job("encode a list", "payloads", 10, ENCODE, "mawk", AWK_ENCODE + " {}", 1.0, bytes.__eq__),
    Job(
        "encode a column",
        "payload-table",
        5,
        ENCODE_COLUMN,
        "mawk",
        AWK_COLUMN + " {}",
        1.2,
        bytes.__eq__,
    ),
    Job(
        "check by category",
        "categories",
        5,
        BY_KIND,
        "our check of a column",
        COLUMN.format("{one-code}"),
        1.5,
        None,
    ),
    Job("read a `--known` table", "register", 1, KNOWN, "our check of it", COLUMN, None, None),
    Job("diagnose a list", "list", 10, DIAGNOSE, "our check", CHECK, 2, None),
    Job(
        "list the failing rows as CSV", "csv", 1, ROWS_CSV, "our diagnose", DIAGNOSE_COLUMN, 2, None
    ),
]
PEAKS = [
    ("check a list", CHECK, "list", 5),
    ("check a list of values that all differ", CHECK, "distinct", 0.2),
    ("check a quoted column", COLUMN, "quoted", 5),
    ("check an xlsx column", COLUMN, "workbook", 0.1),
    ("encode a column", ENCODE_COLUMN, "payload-table", 1),
    ("diagnose a list", DIAGNOSE, "list", 5),
    ("diagnose a list of values that all differ", DIAGNOSE, "distinct", 0.2),
    ("list the failing rows as text", ROWS, "csv", 1),
    ("list the failing rows as CSV", ROWS_CSV, "csv", 1),
    ("list the failing rows as a workbook", ROWS_XLSX, "csv", 1),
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
        """Put a file's name for `{}`, or for `{shape}` that of a file of another shape."""
        rows = self.rows(millions)
        return re.sub(
            r"-f \{([\w-]+)\}|\{\}",
            lambda at: "-f " * bool(at[1]) + data.write(self.folder, at[1] or shape, rows).name,
            template,
        )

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

    def times(self, matching=""):
        """Yield each job's name, peer, two times and target."""
        times = self.race("checkdigit3 check 132", f"{PYTHON} -c 'import typer'", rounds=5)
        yield "check one ID", "import typer", *times, 1.1
        for job in (job for job in JOBS if re.search(matching, job.name)):
            commands = (
                self.command(each, job.shape, job.millions) for each in (job.ours, job.peer)
            )
            times = self.race(*commands, job.agree)
            yield f"{job.name}, {self.rows(job.millions):,} rows", job.peer_name, *times, job.target

    def growth(self):
        """Return the rows of a malformed table, and its times then and at ten times the size."""
        commands = (self.command(COLUMN, "stray-quotes", millions) for millions in (0.01, 0.1))
        return self.rows(0.01), *self.race(*commands)

    def first_value(self):
        """Return the time until a full report has shown a value, and that of the brief report."""
        until_first = f"{DIAGNOSE_SEQ} --all | grep -m 1 ': most likely'"
        return self.race(until_first, DIAGNOSE_SEQ, lambda ours, _: bool(ours))

    def peak(self, command):
        """Return the most megabytes that a command holds."""
        quiet = shlex.quote(f"{command} >/dev/null 2>&1 || [ $? = 1 ]")
        return int(self.run(f'{PYTHON} -c "{PEAK}" {quiet}')[1]) * 1024 / 1e6

    def peaks(self):
        """Yield each job's name and rows, and its peak megabytes then and on ten times as many."""
        for name, template, shape, millions in PEAKS:
            commands = (self.command(template, shape, n * millions) for n in (1, 10))
            yield f"{name}, {self.rows(millions):,} rows", *map(self.peak, commands)

    def solving(self):
        """Yield each kind of search, its median and longest time over ten seeds, and its limit."""
        for options, limit in (
            ("", 5),
            ("--detect-triples", 10),
            ("--disjoint 6 --output-dir six", 10),
            ("--disjoint 7 --output-dir seven", 10),
            ("--disjoint 8 --allow-phonetic --output-dir eight", 60),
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
