"""What holds of every report, tried on small simulated batches with and without --known."""

import random
import re
from pathlib import Path
from typing import NamedTuple

import pytest

from checkdigit3 import get_code
from tests.support.in_process import run_in_process
from tests.support.paper import DUNNING

IDS = [word for word in DUNNING if len(set(word)) == 3]
GAPS = ["", "N/A", "-1", "0"]
# Each makes a cell of an ID. One or two of them prevail in a batch.
TROUBLES = [
    lambda rng, word: rng.choice("0123456789") + word[1:],
    lambda rng, word: word[0] + word[2] + word[1],
    lambda rng, word: word[0] + word[2],
    lambda rng, word: rng.choice(DUNNING[1:10]).lstrip("0"),
    lambda rng, word: rng.choice(["S{}", "{}?", "0{}"]).format(word),
    lambda rng, word: rng.choice([f"{word[0]}?{word[2]}", word.replace("0", "O")]),
    lambda rng, word: rng.choice(GAPS),
    lambda rng, word: str(rng.randrange(10_000, 90_000)),
    lambda rng, word: str(rng.randrange(100, 999)),
    lambda rng, word: rng.choice(IDS),
    lambda rng, word: "102",
]


class Batch(NamedTuple):
    cells: list[str]
    known: list[str] | None
    brief: str
    full: str

    def run(self, command):
        return run(self.cells, self.known, command)

    def passing(self, options):
        return self.run(f"check --only valid {options}").splitlines()[1:]

    def rows(self, test):
        return sum(bool(test(cell)) for cell in self.cells)

    def values_in_full(self):
        return dict(re.findall(r"(?ms)^(\S+): (.*?)\n\n", self.full + "\n"))


def run(cells, known, command):
    Path("t").write_text("id,item\n" + "".join(f"{cell},bolt\n" for cell in cells))
    Path("r").write_text("\n".join(known or []))
    status, out, _ = run_in_process(f"{command} -c id t {'--known r' if known else ''}".split())
    assert status in (0, 1)
    return out.decode().replace(",bolt\n", "\n")


def simulated(seed, has_fill=False):
    rng = random.Random(seed)
    ids = rng.sample(IDS, 25)
    troubles = [TROUBLES[seed % len(TROUBLES)]] * 12 + [rng.choice(TROUBLES)] * 4 + TROUBLES
    troubles = troubles[: rng.choice([12, 16, None])]
    cells = [rng.choice(troubles)(rng, word) for word in rng.choices(ids, k=rng.choice([8, 30]))]
    cells += rng.choices(ids, k=rng.choice([0, 0, 5, 30]))
    known = rng.sample([*ids, *DUNNING[:10]], 20) if seed % 2 else None
    if has_fill:  # an ID is dragged down, or old serial numbers are left among the IDs
        dragged = int(cells[-1]) if is_word(cells[-1]) else 1
        start = rng.choice([dragged, 201])
        middle = len(cells) // 2
        cells[middle:middle] = [f"{start + step:03}" for step in range(rng.randint(3, 9))]
        cells += rng.choices(known or ids, k=40)
    reports = (run(cells, known, command) for command in ("diagnose", "diagnose --all"))
    return Batch(cells, known, *reports)


def is_word(cell):
    return re.fullmatch(r"\d{3}", cell)


def word_within(cell):
    found = re.fullmatch(r"[S0](\d{3})|(\d{3})\?", cell)
    return found and (found[1] or found[2])


def counts_in_findings(batch):
    """Give each phrase that has counts, and what they are by the cells alone."""
    rows, size = batch.rows, len(batch.cells)
    named = re.search(r"Try --code ([\w-]+)", batch.brief)
    code = list(get_code(named[1])) if named else DUNNING
    issued = [word for word in code if word in (batch.known or code)]
    valid = rows((batch.known or DUNNING).__contains__)
    words, ours = rows(is_word), rows(DUNNING.__contains__)
    zeros = batch.cells.count("0")
    gaps = rows(GAPS.__contains__) - zeros * ("of 0 as 000" in batch.brief)
    in_runs = re.findall(r"(?m)^(\d+): part of a run", batch.full)
    ours_in_runs = rows(lambda cell: cell in in_runs and cell in DUNNING)

    def padded(cell):
        return cell not in GAPS and re.fullmatch(r"\d\d?", cell) and cell.zfill(3)

    def mended(mend, words):
        return rows(lambda cell: mend(cell) in words)

    return {
        r"(\d+) of the (\d+) three-digit values": [mended(str, code), words],
        r"and (\d+) in dunning\.": [ours],
        r"(\d+) short values are codewords": [mended(padded, code)],
        r"(\d+) short values are valid": [mended(padded, issued)],
        r"back\. (\d+) of them would still": [mended(padded, set(code) - set(issued))],
        r"also pass (\d+) rows? of 0": [zeros * ("000" in issued)],
        r"(\d+) rows hold codewords": [mended(word_within, code)],
        r"(\d+) rows hold valid IDs": [mended(word_within, issued)],
        r"\d\. (\d+) of them would still": [mended(word_within, set(code) - set(issued))],
        r"(\d+) of (\d+) values are numbers from": [rows(padded) + zeros, size],
        r"(\d+) of (\d+) are not three digits": [size - words, size],
        r"(\d+)% of these numbers are codewords": [round(100 * ours / max(words, 1))],
        r"(\d+) rows have no ID": [gaps],
        r"(\d+) empty": [batch.cells.count("")],
        r"102 \((\d+) rows\)": [batch.cells.count("102")],
        r"The ID in (\d+) rows? was not issued": [ours - valid - ours_in_runs],
        r"(\d+) of (\d+) rows fail": [size - valid, size],
        r"(\d+) of (\d+) other rows fail": [size - valid - gaps, size - gaps],
    }


def counts_are_those_of_the_cells(batch):
    for pattern, expected in counts_in_findings(batch).items():
        if found := re.search(pattern, batch.brief):
            assert list(map(int, found.groups())) == expected, found[0]
            yield pattern
    for rows, cell in re.findall(r"(\d+) with '(.*?)'", batch.brief):
        assert int(rows) == batch.cells.count(cell)


def what_a_flag_is_said_to_pass_passes(batch):
    passing = batch.passing("--pad")
    for effect, word in re.findall(r"\(--pad (accepts|would still fail) it as (\d+)", batch.full):
        assert any(cell.zfill(3) == word for cell in passing) == (effect == "accepts")
        yield effect
    found = re.search(r"(\d+) short values .* back\.(?: (\d+) of them)?", batch.brief)
    if found and "Try --code" not in batch.brief:
        short = [cell for cell in passing if len(cell) < 3 and cell != "0"]
        assert len(short) == int(found[1]) - int(found[2] or 0)
        yield "zeros"
    if found := re.search(r"(\d+) of the .* Try (--code [\w-]+)( without --known)?", batch.brief):
        advised = batch._replace(known=None) if found[3] else batch
        assert len(advised.passing(found[2])) == int(found[1])
        yield "code"


def the_chances_in_full_add_up(batch):
    for text in batch.values_in_full().values():
        if chances := re.findall(r"(?m)([<>]?\d+)%(?: +#+| in all)?$", text):
            rounded = [int({"<1": 0, ">99": 100}.get(one, one)) for one in chances]
            assert sum(rounded) == pytest.approx(100, abs=len(chances) / 2), text
            yield "not issued" if text.startswith("not issued") else "other"


def an_id_that_is_stated_in_full_is_in_the_table(batch):
    rows = dict(re.findall(r"(?m)^(\S+?)[*+]? +\d+  (.*) t:\d+$", batch.brief))
    for value, text in batch.values_in_full().items():
        stated = re.search(r"(a valid ID:|completes it as|Its ID:) (\d{3})", text)
        if stated and value in rows:
            assert (stated[2] in rows[value], "unexplained" in rows[value]) == (True, False), value
            yield stated[1]
        if value in DUNNING:
            assert "not an ID of this code" not in text + rows.get(value, "")


def the_run_that_is_named_is_there(batch):
    if found := re.search(r"as from (\d+) at t:(\d+) to (\d+)\. (?:Dragging (\d+))?", batch.brief):
        first, line, last, dragged = found.groups()
        start, end = batch.cells.index(first), batch.cells.index(last)
        assert start + 2 == int(line)  # under the header, and counted from 1
        assert 2 <= end - start <= int(last) - int(first)
        valid = batch.passing("")
        assert not {first, last} & set(valid)
        between = {f"{number:03}" for number in range(int(first), int(last))}
        assert between <= {*batch.cells, *DUNNING}
        before = f"{int(first) - 1:03}"
        assert dragged == (before if before in valid else None)
        yield "dragged" if dragged else "serial"


def test_the_laws_hold():
    """Each law yields the cases of it that a batch met, so that none can hold by never arising."""
    batches = [simulated(seed) for seed in range(110)]
    batches += [simulated(seed, has_fill=True) for seed in range(33)]
    for law, cases in (
        (counts_are_those_of_the_cells, set(counts_in_findings(batches[0]))),
        (what_a_flag_is_said_to_pass_passes, {"accepts", "would still fail", "zeros", "code"}),
        (the_run_that_is_named_is_there, {"dragged", "serial"}),
        (the_chances_in_full_add_up, {"not issued", "other"}),
        (an_id_that_is_stated_in_full_is_in_the_table, {"a valid ID:", "completes it as"}),
    ):
        assert {case for batch in batches for case in law(batch)} >= cases
