"""A zip archive of XML parts, each read as a stream in memory that does not grow."""

import zipfile
from collections.abc import Iterator
from functools import lru_cache
from typing import IO, NoReturn
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from ...errors import InputError
from .sheet import MOST_COLUMNS, has_password, too_wide, unreadable

_LARGEST_UNPACKED = 1 << 30
_LARGEST_ELEMENT = 1 << 22
_DEEPEST = 64
_MOST_NAMES = 10_000
_CHUNK = 1 << 14
ALTERNATIVES = "AlternateContent"

Found = tuple[str, tuple[Element, ...], Element]
"""An element's name without its prefix, its ancestors, and the element."""


class Archive:
    """Parts are named without regard to case or to the way that slashes lean."""

    def __init__(self, file: IO[bytes]) -> None:
        self._zip = zipfile.ZipFile(file)
        members = self._zip.infolist()
        if sum(member.file_size for member in members) > _LARGEST_UNPACKED:
            raise InputError("unpacks to over the limit of 1 GiB")
        self._members = {_key(member.filename): member for member in members}

    def __contains__(self, part: str) -> bool:
        return _key(part) in self._members

    def open(self, part: str) -> IO[bytes]:
        if part not in self:
            raise unreadable(f"its part {part} is missing")
        member = self._members[_key(part)]
        if member.flag_bits & 1:
            raise has_password()
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise unreadable(f"{part} is packed in a way that spreadsheets do not use")
        return self._zip.open(member)

    def walk(self, part: str, whole: str = "") -> Iterator[Found]:
        """Yield each element once it has ended, and forget it.

        One that is named `whole` keeps its descendants, which are not yielded.
        """
        builder = TreeBuilder()
        top = builder.start("", {})
        names: dict[str, str] = {}
        parser = expat.ParserCreate(intern=names)
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = builder.start, builder.end
        parser.CharacterDataHandler = builder.data
        parser.StartDoctypeDeclHandler = _refuse_dtd
        held = 0
        with self.open(part) as stream:
            while True:
                chunk = stream.read(_CHUNK)
                try:
                    parser.Parse(chunk, not chunk)
                except expat.ExpatError as error:
                    raise unreadable(f"{part} is damaged ({error})") from None
                found = list(_ended(top, (), whole, is_open=bool(chunk)))
                held = 0 if found else held + len(chunk)
                if held > _LARGEST_ELEMENT or len(names) > _MOST_NAMES:
                    raise InputError(f"a row or other element of {part} is over the limit of 4 MiB")
                yield from found
                if not chunk:
                    return


@lru_cache(maxsize=1024)
def local(name: str) -> str:
    """Drop the prefix of a name. Strict and transitional files differ only in its namespace."""
    return name.rpartition(":")[2]


def attributes(element: Element) -> dict[str, str]:
    return {local(name): value for name, value in element.items()}


def children(element: Element) -> Iterator[Element]:
    """Give an element's children, with one branch in place of each set of alternatives."""
    for child in element:
        if local(child.tag) == ALTERNATIVES:
            yield from branch_of(child)
        else:
            yield child


def branch_of(alternatives: Element) -> Iterator[Element]:
    """Give the contents of the last branch, which is the fallback if there is one."""
    return children(alternatives[-1]) if len(alternatives) else iter(())


def _ended(
    parent: Element, trail: tuple[Element, ...], whole: str, is_open: bool
) -> Iterator[Found]:
    """Take the children that have ended from an element. If it is open, its last may not have."""
    if len(trail) > _DEEPEST:
        raise InputError(f"its XML is nested deeper than the limit of {_DEEPEST}")
    children = parent[:-1] if is_open else parent[:]
    del parent[: len(children)]
    for child in children:
        name = local(child.tag)
        if name != whole and len(child):
            yield from _ended(child, (*trail, child), whole, is_open=False)
        yield name, trail, child
    for child in parent:
        if local(child.tag) != whole:
            yield from _ended(child, (*trail, child), whole, is_open=True)
        elif len(child) > 2 * MOST_COLUMNS:
            raise too_wide()


def _refuse_dtd(*_: object) -> NoReturn:
    raise InputError("its XML has a DTD, which may declare entities; the limit is no DTD")


def _key(part: str) -> str:
    return part.replace("\\", "/").lstrip("/").lower()
