"""What holds for every code, through every command."""

import json
from pathlib import Path

import pytest

from checkdigit3 import get_code
from checkdigit3.catalog import BUILT_IN
from tests.support.paper import PAYLOADS, WORDS, codewords, kinds_between


@pytest.mark.parametrize("name", [*BUILT_IN, "file.txt"])
def test_contract(cli, name):
    Path("file.txt").write_text("\n".join(word[::-1] for word in codewords("verhoeff-irregular")))

    def run(command, values=()):
        return cli(f"{command} --code {name} {' '.join(values)}")

    words = run("encode", PAYLOADS).out.split()
    assert [word[:2] for word in words] == PAYLOADS
    assert run("check --only valid", WORDS).out.split() == words
    patterns = [word[:at] + "?" + word[at + 1 :] for at in range(3) for word in words]
    assert run("recover", patterns).out.split() == words * 3

    assert run("table --format json -o saved.json").status == 0
    assert list(get_code("saved.json")) == words

    errors = json.loads(run("audit --format json").out)["codes"][0]["errors"]
    missed = [kind for a in words for b in words for kind in kinds_between(a, b)]
    assert all(count["undetected"] == missed.count(kind) for kind, count in errors.items())

    failures = json.loads(run("diagnose --format json", WORDS).out)["failures"]
    assert len(failures) == 900
    for failure in failures:
        explanations = failure["explanations"]
        assert sum(one["probability"] for one in explanations) == pytest.approx(1)
        assert [one["error"] for one in explanations].count("single") == 3
        assert {one["intended"] for one in explanations} <= set(words)
        for one in explanations:
            if one["error"] != "unrelated":
                slips = kinds_between(one["intended"], failure["value"]) or ["double"]
                assert one["error"] in slips


def test_the_words_of_a_code_through_stdin(executable):
    def run(command, values):
        return executable(f"{command} --code verhoeff-irregular", stdin="\n".join(values))

    words = sorted(codewords("verhoeff-irregular"))
    patterns = [word[:at] + "?" + word[at + 1 :] for at in range(3) for word in words]
    for command, values, status, expected in (
        ("encode", PAYLOADS, 0, words),
        ("check --only valid", WORDS, 1, words),
        ("recover", patterns, 0, words * 3),
    ):
        result = run(command, values)
        assert (result.status, result.out.split()) == (status, expected)
    failures = json.loads(run("diagnose --format json --top 1", WORDS).out)["failures"]
    assert {failure["value"] for failure in failures} == set(WORDS) - set(words)
