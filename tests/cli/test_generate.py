"""The command `generate`, and the construction behind it."""

import hashlib
import json
import os
import re
from itertools import combinations, permutations, product
from pathlib import Path

import pytest

from checkdigit3 import construction, get_code
from checkdigit3.errors import SearchFailed
from tests.support.paper import TRIPLES, codewords, kinds_between, undetected_kinds


def words_of(text):
    words = json.loads(text)["codewords"]
    assert len({tuple(sorted(word)) for word in words}) == 100
    return words


def test_the_papers_construction(cli, solver):
    first, again, other = (cli(f"generate --seed {seed}").out for seed in (1, 1, 2))
    assert first == again
    assert words_of(first) != words_of(other)
    assert set(words_of(first)) >= TRIPLES
    for a, b, c in permutations(range(3)):
        assert undetected_kinds([w[a] + w[b] + w[c] for w in words_of(first)]) == {"triple"}


def test_detect_triples_with_a_seed_that_is_reported(cli, solver):
    result = cli("generate --detect-triples -o new.json")
    assert undetected_kinds(get_code("new.json")) == set()
    seed = result.err.split()[-1].rstrip(".")
    assert cli(f"generate --detect-triples --seed {seed}").out == Path("new.json").read_text()


@pytest.mark.parametrize("size", range(1, 8))
def test_disjoint(cli, solver, size):
    result = cli(f"generate --disjoint {size} --output-dir family --seed {size}")
    paths = sorted(Path("family").iterdir())
    assert result.out.split() == list(map(str, paths))
    family = [words_of(path.read_text()) for path in paths]
    assert len({word for words in family for word in words}) == 100 * size
    assert not any(map(undetected_kinds, family))


@pytest.mark.parametrize("seed", range(10))
def test_eight_that_miss_only_phonetic_errors(cli, solver, seed):
    result = cli(f"generate --disjoint 8 --allow-phonetic --output-dir family --seed {seed}")
    family = [words_of(Path(path).read_text()) for path in result.out.split()]
    assert len({word for words in family for word in words}) == 800
    missed = [
        [k for a, b in combinations(words, 2) for k in kinds_between(a, b)] for words in family
    ]
    assert {kind for kinds in missed for kind in kinds} <= {"phonetic"}
    assert re.findall(r"misses (\d+) of 32", result.err) == [str(2 * len(each)) for each in missed]

    def pairs(zero, one):
        """Count the pairs that would be missed if these digits became 0 and 1."""
        others = set("0123456789") - {zero, one}
        return sum(
            word[at] == one
            and word[at + 1] in others
            and word[:at] + word[at + 1] + zero + word[at + 2 :] in words
            for words in map(set, family)
            for word, at in product(words, (0, 1))
        )

    fewest = min(pairs(*digits) for digits in permutations("0123456789", 2))
    assert sum(map(len, missed)) == pairs("0", "1") == fewest


def test_eight_codes_serve_as_categories(cli, solver):
    paths = cli("generate --disjoint 8 --allow-phonetic --output-dir . --seed 1").out.split()
    codes = "--by kind " + " ".join(f"--category {n}={path}" for n, path in enumerate(paths))
    Path("r").write_text("name,kind\n" + "".join(f"part {n},{n % 8}\n" for n in range(800)))
    assert cli(f"assign -c name r -o r {codes}").status == 0
    assert len({line[-3:] for line in Path("r").read_text().splitlines()[1:]}) == 800
    result = cli(f"check -c id r --known r {codes}")
    assert result == (0, b"", "800 IDs checked: 800 valid, 0 invalid\n")


def test_fewer_than_eight_miss_none_even_if_they_may(cli, solver):
    result = cli("generate --allow-phonetic --detect-triples --seed 1")
    assert (undetected_kinds(words_of(result.out)), "misses 0 of" in result.err) == (set(), True)


@pytest.mark.parametrize(
    ("options", "digest"),
    [
        ({}, "2e837e73d610"),
        ({"detect_triples": True}, "80396f483c0d"),
        ({"disjoint": 3}, "124093f0b334"),
        ({"disjoint": 5}, "ef85ad7adc0a"),
    ],
)
def test_seeds_give_the_codes_of_version_0_1(solver, options, digest):
    if not solver.__version__.startswith("9.15."):
        pytest.skip("a seed repeats its result only on one version of OR-Tools, here 9.15")
    words = [code.codewords for code in construction.generate(7, **options)]
    assert hashlib.sha256(str(words).encode()).hexdigest()[:12] == digest


def test_a_family_overwrites_nothing(cli, solver):
    Path("seed-1-2-of-2.json").write_text("mine")
    assert cli("generate --disjoint 2 --output-dir . --seed 1").status == 2
    assert {path.name: path.read_text() for path in Path().iterdir()} == {
        "seed-1-2-of-2.json": "mine"
    }


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--disjoint 10 --output-dir out --time-limit 2", "does not show that none exists"),
        ("--disjoint 8 --output-dir out --time-limit 0.1", "--allow-phonetic"),
        ("--time-limit 0.001 -o out", "timed out"),
        ("--disjoint 11 --output-dir out", "impossible"),
        ("--disjoint 2", "--output-dir"),
        ("--time-limit nan", "above 0"),
    ],
)
def test_failures_say_which_and_leave_nothing(cli, solver, options, cause):
    result = cli(f"generate {options}")
    assert (result.status, result.out, os.listdir()) == (2, "", [])
    assert cause in result.err


def test_missing_extra(executable, without):
    result = executable("generate", **without("ortools"))
    assert (result.status, "pip install ortools" in result.err) == (2, True)


def test_a_flawed_solution_is_refused(monkeypatch):
    monkeypatch.setattr(construction, "_search", lambda *_: [codewords("verhoeff-block")])
    with pytest.raises(SearchFailed, match="failed its audit"):
        construction.generate(0)
