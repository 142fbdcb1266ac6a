import argparse
import sys
import tempfile
from itertools import product
from pathlib import Path

from . import simulation
from .speed import Bench


def row(*cells):
    print("|", " | ".join(cells), "|", flush=True)


def heading(*cells):
    print()
    row(*cells)
    row(*["---"] * len(cells))


def speed(bench):
    heading("job", "peer", "ours", "peer's", "ratio", "target")
    for name, peer, ours, theirs, target in bench.times():
        times = f"{ours:.3f} s", f"{theirs:.3f} s", f"{ours / theirs:.2f}x"
        row(name, peer, *times, f"{target}x" if target else "none")
        yield target is None or ours / theirs <= target
    heading("peak memory", f"{bench.rows(5):,} rows", f"{bench.rows(50):,} rows")
    for name, small, large in bench.peaks():
        row(name, f"{small:.0f} MB", f"{large:.0f} MB")
        yield large < min(100, 1.1 * small)
    heading("ten seeds of", "median", "longest", "target")
    for command, median, longest, limit in bench.solving():
        row(f"`{command}`", f"{median:.1f} s", f"{longest:.1f} s", f"{limit} s")
        yield longest <= limit
    ours, theirs = bench.rates()
    heading("one call for each ID", "ours", "python-stdnum", "ratio of rates")
    row("is_valid", f"{ours:,.0f} /s", f"{theirs:,.0f} /s", f"{ours / theirs:.1f}x")


def diagnosis():
    heading(
        "usage",
        "mix",
        "--no-learn",
        "learned",
        "oracle",
        "ratio",
        "mix off by",
        "probability off by",
    )
    for usage, mix in product(simulation.USAGES, simulation.MIXES):
        score = simulation.score(usage, mix, range(10))
        shares = score.unlearned, score.accuracy, score.oracle, score.accuracy / score.oracle
        errors = (f"{100 * error:.1f}" for error in (score.mix_error, score.calibration_error))
        row(usage, mix, *(f"{share:.1%}" for share in shares), *errors)
        yield score.holds


def main():
    parser = argparse.ArgumentParser(description="Exits 1 if a target is missed.")
    parser.add_argument("part", nargs="?", choices=["speed", "diagnosis"])
    parser.add_argument("--rounds", type=int, default=7, help="timed runs of each command")
    parser.add_argument("--scale", type=float, default=1, help="multiply the number of rows")
    options = parser.parse_args()
    held = []
    if options.part != "diagnosis":
        with tempfile.TemporaryDirectory() as folder:
            held += speed(Bench(Path(folder), options.rounds, options.scale))
    if options.part != "speed":
        held += diagnosis()
    print(f"\n{held.count(False)} of {len(held)} rows miss their target.")
    return not all(held)


if __name__ == "__main__":
    sys.exit(main())
