"""Print the benchmark's tables. It fails only if our results differ from a peer's."""

import argparse
import tempfile
from itertools import product
from pathlib import Path

from . import choice, fit, no_slips, replay, simulation
from .speed import DIAGNOSE_SEQ, Bench


def row(*cells):
    print("|", " | ".join(cells), "|", flush=True)


def heading(*cells):
    print()
    row(*cells)
    row(*["---"] * len(cells))


def against(target, held):
    return f"{target}: {'met' if held else 'MISSED'}"


def speed(bench):
    heading("job", "peer", "ratio", "target")
    for name, peer, ours, theirs, target in bench.times():
        ratio = ours / theirs
        verdict = against(f"{target}x", ratio <= target) if target else "none"
        row(name, f"{peer}, {theirs:.2f} s", f"{ratio:.2f}x", verdict)
    rows, small, large = bench.growth()
    heading("malformed table", "ten times the rows take", "target")
    name = f"a stray quote in every row, {rows:,} rows"
    row(name, f"{large / small:.1f}x", against("10x", large <= 10 * small))
    first, brief = bench.first_value()
    heading("`diagnose` on `seq 0 9999`", "the brief report", "`--all`", "target")
    verdict = against("3x", first <= 3 * brief)
    row("time, to the first value", f"{brief:.2f} s", f"{first / brief:.2f}x", verdict)
    small, large = bench.peak(DIAGNOSE_SEQ), bench.peak(f"{DIAGNOSE_SEQ} --all")
    row("peak memory", f"{small:.0f} MB", f"{large:.0f} MB", against("100 MB", large < 100))
    heading("peak memory", "as given", "ten times the rows", "target")
    for name, small, large in bench.peaks():
        held = large < min(100, 1.1 * small)
        row(name, f"{small:.0f} MB", f"{large:.0f} MB", against("under 100 MB, level", held))
    heading("ten seeds of", "median", "longest", "target")
    for command, median, longest, limit in bench.solving():
        verdict = against(f"{limit} s", longest <= limit)
        row(f"`{command}`", f"{median:.1f} s", f"{longest:.1f} s", verdict)
    ours, theirs = bench.rates()
    heading("one call for each ID", "ours", "python-stdnum", "ratio of rates")
    row("is_valid", f"{ours:,.0f} /s", f"{theirs:,.0f} /s", f"{ours / theirs:.1f}x")


def diagnosis():
    heading("replayed", "even use: right", "stated", "`--no-learn`", "skewed use: right", "stated")
    for source in fit.TALLIES:
        even, skewed = (replay.score(source, usage, range(20)) for usage in simulation.USAGES)
        alone = replay.score(source, "uniform", range(20), learn=False).right
        row(f"`{source}`", *(f"{share:.1%}" for share in (*even, alone, *skewed)))
    heading("IDs", "errors", *choice.CHOICES)
    for size, errors in product(choice.SIZES, (choice.replayed, choice.simulated)):
        shares = (choice.score(name, size, errors, range(20)) for name in choice.CHOICES)
        row(str(size), errors.__name__, *(f"{share:.1%}" for share in shares))
    accuracies = "`--no-learn`", "learned", "oracle"
    heading(
        "usage", "mix", *accuracies, "mix off by, mean / worst", "probability off by", "targets"
    )
    for usage, mix in product(simulation.USAGES, simulation.MIXES):
        score = simulation.score(usage, mix, range(10))
        row(
            usage,
            mix,
            *(f"{share:.1%}" for share in (score.unlearned, score.accuracy, score.oracle)),
            f"{100 * score.mean_mix_error:.1f} / {100 * score.worst_mix_error:.1f}",
            f"{100 * score.calibration_error:.1f}",
            "met" if score.holds else "MISSED",
        )


def strangers_and_categories():
    heading("IDs", "strangers", "first ID right", "stated", "batches that say so", "target")
    for size, share in product(no_slips.SIZES, no_slips.STRANGER_SHARES):
        right, stated, named = no_slips.score_strangers(size, share, range(20))
        verdict = against("within 6 points", abs(stated - right) <= 0.06)
        row(str(size), f"{share:.0%}", f"{right:.1%}", f"{stated:.1%}", f"{named:.0%}", verdict)
    heading(
        "categories", "`--known`", "misfiled", "of those, named", "of slips, miscalled", "target"
    )
    for (count, is_known, least), share in product(no_slips.CATEGORY_CASES, (0.2, 0)):
        named, miscalled = no_slips.score_categories(count, is_known, share, range(10))
        if share:
            verdict = against(f"{least:.0%} named", named >= least)
        else:
            verdict = against("at most 3% miscalled", miscalled <= 0.03)
        case = str(count), "yes" if is_known else "no", f"{share:.0%}"
        row(*case, f"{named:.1%}" if share else "", f"{miscalled:.1%}", verdict)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", nargs="?", choices=["speed", "diagnosis"])
    parser.add_argument("--rounds", type=int, default=7, help="timed runs of each command")
    parser.add_argument("--scale", type=float, default=1, help="multiply the number of rows")
    options = parser.parse_args()
    if options.part != "diagnosis":
        with tempfile.TemporaryDirectory() as folder:
            speed(Bench(Path(folder), options.rounds, options.scale))
    if options.part != "speed":
        diagnosis()
        strangers_and_categories()


if __name__ == "__main__":
    main()
