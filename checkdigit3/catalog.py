"""Find a code by its built-in name or in a code file, and write code files.

>>> get_code("dunning-rcs").is_valid("123")
True
"""

import os
from functools import cache

from .errors import InvalidCode
from .lookup import Code
from .tables import TABLES

DEFAULT = "dunning"
FORMAT = 1
_LARGEST_FILE = 1 << 20

_CONJUGATES = {f"dunning-{order}": order for order in ("rcs", "src", "scr", "crs", "csr")}
_DISJOINT = [f"disjoint-{number}" for number in range(1, 7)]
BUILT_IN = {
    DEFAULT: "Dunning's permutation-free code",
    **{name: f"dunning's words r s c, as {' '.join(order)}" for name, order in _CONJUGATES.items()},
    "verhoeff-block": "Verhoeff's block design code",
    "verhoeff-irregular": "Verhoeff's irregular code",
    **dict.fromkeys(_DISJOINT, "one of six codes that share no word"),
    "luhn": "Luhn's scheme, for comparison",
    "damm": "Damm's scheme, for comparison",
    "verhoeff-d5": "Verhoeff's D5 scheme, for comparison",
}

CodeLike = Code | str | os.PathLike[str]


def get_code(code: CodeLike = DEFAULT) -> Code:
    """Return the built-in code of this name, or else read the code file at this path."""
    if isinstance(code, str) and code in BUILT_IN:
        return _built_in(code)
    if isinstance(code, Code):
        return code
    return _read(os.fspath(code))


def siblings(code: Code) -> list[Code]:
    """Return the other codes of a built-in family, which may label other categories of item."""
    for names in ([DEFAULT, *_CONJUGATES], _DISJOINT):
        family = [_built_in(name) for name in names]
        if code in family:
            return [other for other in family if other != code]
    return []


def code_file(code: Code) -> str:
    """Write a code as the text of a code file, ten words to a line."""
    import json

    rows = (
        ", ".join(map(json.dumps, code.codewords[at : at + 10])) for at in range(0, len(code), 10)
    )
    words = ",\n  ".join(rows)
    return (
        f'{{"format": {FORMAT}, "name": {json.dumps(code.name)}, "codewords": [\n  {words}\n]}}\n'
    )


@cache
def _built_in(name: str) -> Code:
    if name in _CONJUGATES:
        return _built_in(DEFAULT).conjugate(_CONJUGATES[name])
    rows = enumerate(TABLES[name].split())
    return Code(name, (f"{r}{s}{c}" for r, row in rows for c, s in enumerate(row)))


def _read(path: str) -> Code:
    import json

    try:
        with open(path, "rb") as file:
            data = file.read(_LARGEST_FILE + 1)
        if len(data) > _LARGEST_FILE:
            raise InvalidCode("not a code file: it is over the limit of 1 MiB")
        text = data.decode(json.detect_encoding(data))
        return _parse(text, os.path.splitext(os.path.basename(path))[0])
    except FileNotFoundError:
        from difflib import get_close_matches

        close = get_close_matches(path.lower(), BUILT_IN, n=1)
        hint = f"did you mean {close[0]}?" if close else "`checkdigit3 codes` lists the names"
        raise InvalidCode(f"{path!r} is neither a built-in code nor a file; {hint}") from None
    except OSError as error:
        raise InvalidCode(f"{path}: {error.strerror}") from None
    except InvalidCode as error:
        raise InvalidCode(f"{path}: {error}") from None
    except (ValueError, RecursionError) as error:
        raise InvalidCode(f"{path}: not a code file: {error}") from None


def _parse(text: str, default_name: str) -> Code:
    import json

    if not text.lstrip().startswith("{"):
        return Code(default_name, text.split())
    fields = json.loads(text)
    version, name = fields.get("format"), fields.get("name", default_name)
    if type(version) is not int or version != FORMAT:
        raise InvalidCode(f'this version reads "format": {FORMAT}, not {json.dumps(version):.40}')
    if not (isinstance(name, str) and name and isinstance(fields.get("codewords"), list)):
        raise InvalidCode('a code file has a string as its "name" and a list of "codewords"')
    return Code(name, fields["codewords"])
