import math
import os
import random
import time
from typing import Annotated

from typer import Option

from ... import construction
from ...audit import audit
from ...catalog import code_file
from ...errors import CheckDigitError
from ...lookup import Code
from ...rendering.text import visible
from ...writing.files import open_output, write_new_files, write_output
from ...writing.progress import Progress
from ...writing.streams import say
from ..options import OutputOption


def generate(
    seed: Annotated[
        int | None,
        Option("--seed", metavar="N", help="Repeat a result; a random seed if not given."),
    ] = None,
    time_limit: Annotated[
        float, Option("--time-limit", metavar="SECONDS", help="Give up after this long.")
    ] = 60,
    detect_triples: Annotated[
        bool, Option("--detect-triples", help="Also rule out triple errors, such as 111 for 222.")
    ] = False,
    disjoint: Annotated[
        int | None,
        Option("--disjoint", metavar="N", help="Make N codes that share no ID and detect triples."),
    ] = None,
    allow_phonetic: Annotated[
        bool,
        Option(
            "--allow-phonetic",
            help="Let the codes miss a few errors such as 30 for 13, as --disjoint 8 requires.",
        ),
    ] = False,
    output_dir: Annotated[
        str | None, Option("--output-dir", metavar="DIR", help="Where --disjoint writes its files.")
    ] = None,
    output: OutputOption = None,
) -> None:
    """Solve for a new code.

    A code is a set of 100 valid IDs. The new code is audited, and then printed as a file for
    --code. This needs the generate extra.

    Codes are disjoint if they share no ID. Up to seven disjoint codes are quick to find, and
    eight with --allow-phonetic. Nobody knows whether more exist.

    Examples:
      checkdigit3 generate --seed 7 -o mine.json
      checkdigit3 generate --disjoint 3 --output-dir codes
    """
    if not (math.isfinite(time_limit) and time_limit > 0):
        raise CheckDigitError("--time-limit takes a number of seconds above 0")
    if disjoint is not None:
        construction.check_family_size(disjoint)
    if output_dir == "":
        raise CheckDigitError("--output-dir takes the name of a folder, unlike ''")
    if (disjoint is None) != (output_dir is None) or (output_dir is not None and output):
        raise CheckDigitError("--disjoint N and --output-dir DIR go together, without --output")
    chosen_seed = random.randrange(10**9) if seed is None else seed

    def solve() -> list[Code]:
        start = time.monotonic()
        with Progress() as progress:

            def tick() -> None:
                spent = time.monotonic() - start
                progress.update(f"solving: {spent:.0f} of {time_limit:g} s", spent, time_limit)

            codes = construction.generate(
                chosen_seed,
                detect_triples=detect_triples,
                disjoint=disjoint,
                allow_phonetic=allow_phonetic,
                time_limit=time_limit,
                on_progress=tick,
            )
        if allow_phonetic:
            for code in codes:
                possible, undetected = audit(code).errors["phonetic"]
                say(f"{code.name} misses {len(undetected)} of {possible} phonetic errors")
        return codes

    if output_dir is None:
        with open_output(output) as out:
            out.text(code_file(solve()[0]))
        say(f"Found and audited a code, with seed {chosen_seed}.")
    else:
        files = {f"{code.name}.json": code_file(code) for code in solve()}
        write_new_files(output_dir, files)
        write_output(None, "".join(f"{visible(os.path.join(output_dir, n))}\n" for n in files))
        say(f"Found and audited a family of {disjoint}, with seed {chosen_seed}.")
