"""Tell what a file is from its first bytes, and turn any text encoding into UTF-8."""

import codecs
import re
from collections.abc import Iterable, Iterator
from functools import partial

from ..errors import InputError

ZIP = b"PK\x03\x04"
WORKBOOKS = (ZIP, b"\xd0\xcf\x11\xe0")  # the second is the container of an .xls
WORKBOOK_ENDINGS = (".xlsx", ".xlsm", ".xlsb", ".xls", ".xltx", ".xltm", ".ods")
_NOT_TEXT = {
    b"\x1f\x8b": "is compressed with gzip; pipe it through zcat",
    b"%PDF": "is a PDF, not text",
    **dict.fromkeys(
        (b"\x09\x00\x04\x00", b"\x09\x02\x06\x00", b"\x09\x04\x06\x00"),
        "is a workbook of Excel 2 to 4, which is not read; save it as .xlsx",
    ),
}
# Programs export these under the name of a workbook. The first that fits is named.
_MARKUP = {
    "a flat OpenDocument file (.fods)": r"<.*<office:document\b",
    "SpreadsheetML (Excel 2003 XML)": r"<.*(<(\w+:)?Workbook\b|<\?mso-application)",
    "HTML": r"(<[?!][^>]*>\s*)*<(!doctype html|html|head|body|meta|style|table|div)\b",
    "a web archive (MHTML)": r"MIME-Version:",
    "XML": r"<\?xml\b",
}
_JSON_START = r'[\[\s]*\{\s*"[^"]*"\s*:|(\[\s*)+("[^"]*"\s*[,\]]|\d+\s*,)'
# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_WIDE = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
_BOMS = {name: "\ufeff".encode(name) for name in ("utf-8", *_WIDE)}
_LEAST_ASCII = 0.2
_MOST_CONTROLS = 0.015  # of random bytes, 0.035 are below the tab


def detect(sample: bytes, declared: str | None) -> tuple[str, bytes]:
    """Return the encoding and the byte-order mark.

    Without a mark or a declaration, anything that keeps ASCII as it is counts as UTF-8. Its
    bytes are passed on as they are, so a legacy code page comes to no harm.
    """
    for magic, cause in _NOT_TEXT.items():
        if sample.startswith(magic):
            raise InputError(cause)
    name = codecs.lookup(declared).name.removesuffix("-sig") if declared else ""
    for encoding, bom in _BOMS.items():
        if sample.startswith(bom) and encoding.startswith(name):
            return encoding, bom
    score = partial(_score, sample)
    if name in ("utf-16", "utf-32"):
        return max(f"{name}-le", f"{name}-be", key=score), b""
    if name or b"\0" not in sample:
        return name or "utf-8", b""
    best = max(_WIDE, key=score)
    encoding = best if score(best) >= _LEAST_ASCII else "utf-8"
    if _has_nuls_for_line_ends(sample, encoding):
        raise InputError(
            "has NULs between its values, as from `find -print0`; pipe it through `tr '\\0' '\\n'`",
            option_advice="if it is UTF-16, name its --encoding",
        )
    if encoding == "utf-8" and sum(byte < 9 for byte in sample) > _MOST_CONTROLS * len(sample):
        raise InputError("is a binary file, not text: it has NULs")
    return encoding, b""  # in UTF-8, a stray NUL fails only a value that holds it


def _has_nuls_for_line_ends(sample: bytes, guess: str) -> bool:
    """Tell values with NULs between them from text in the encoding that was guessed.

    Real text has line ends. One line of UTF-16 has not, but mostly has one byte between two NULs.
    """
    has_line_end = re.search(r"[\r\n]", _sample_text(sample, guess))
    as_utf8 = _sample_text(sample, "utf-8").strip("\0")
    is_plain_text = re.fullmatch(r"[^\x01-\x08\x0e-\x1f]+", as_utf8)
    sizes = [len(part) for part in sample.split(b"\0") if part]
    return bool(is_plain_text) and not has_line_end and sizes.count(1) <= len(sizes) / 2


def refuse_markup(sample: bytes, encoding: str) -> None:
    """Raise an error if a text starts as a table in markup does."""
    text = sample.decode(encoding, "replace").lstrip("\ufeff \t\r\n")
    if text.startswith(("<", "MIME")):
        for name, start in _MARKUP.items():
            if re.match(start, text, re.IGNORECASE | re.DOTALL):
                raise InputError(f"is {name}; open it in a spreadsheet, and save it as .xlsx")


def is_json(sample: bytes, encoding: str) -> bool:
    """Tell whether a text starts as JSON does, and has no line that starts with a word."""
    text = sample.decode(encoding, "replace").lstrip("\ufeff \t\r\n")
    return bool(re.match(_JSON_START, text)) and not re.search(r"(?m)^\w", text)


def transcode(chunks: Iterable[bytes], encoding: str) -> Iterator[bytes]:
    """Yield the chunks as UTF-8."""
    if encoding == "utf-8":
        yield from chunks
        return
    decoder = codecs.getincrementaldecoder(encoding)()
    try:
        for chunk in chunks:
            yield decoder.decode(chunk).encode()
        yield decoder.decode(b"", final=True).encode()
    except UnicodeError as error:
        cause = f"is not valid {encoding} ({getattr(error, 'reason', error)})"
        raise InputError(cause, option_advice="try another --encoding") from None


def as_text(raw: bytes) -> str:
    """Decode so that encoding again restores every byte."""
    return raw.decode("utf-8", "surrogateescape")


def as_bytes(text: str) -> bytes:
    return text.encode("utf-8", "surrogateescape")


def decoded(raw: bytes) -> str:
    """Decode for people to read: as UTF-8, or else as Windows-1252."""
    try:
        return raw.decode()
    except UnicodeDecodeError:
        return raw.decode("cp1252", "replace")


def legible(text: str) -> str:
    """Turn the result of `as_text` into that of `decoded`."""
    return decoded(as_bytes(text))


def _score(sample: bytes, encoding: str) -> float:
    """Give the share of ASCII in the sample, or 0 if it is not text in this encoding."""
    text = _sample_text(sample, encoding)
    if any(character < "\t" for character in text):
        return 0
    return sum(map(str.isascii, text)) / max(len(text), 1)


def _sample_text(sample: bytes, encoding: str) -> str:
    """Decode a sample that may end inside a character. If it is not in the encoding, give none."""
    try:
        return codecs.getincrementaldecoder(encoding)().decode(sample)
    except UnicodeDecodeError:
        return ""
