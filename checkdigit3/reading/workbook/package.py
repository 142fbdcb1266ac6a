"""Find the parts of an xlsx or xlsb workbook, by following its relationships."""

import posixpath
from collections.abc import Iterable
from typing import NamedTuple
from urllib.parse import unquote

from .archive import Archive
from .sheet import unreadable


class Link(NamedTuple):
    kind: str
    part: str


class Tab(NamedTuple):
    """A sheet as the workbook lists it."""

    title: str
    is_hidden: bool
    link: str


class Package:
    def __init__(self, archive: Archive) -> None:
        self.archive = archive
        main = (link.part for link in self._links_of("").values() if link.kind == "officedocument")
        self.workbook = next(main, "xl/workbook.xml")
        self._links = self._links_of(self.workbook)

    def part(self, kind: str) -> str | None:
        """Find the shared strings or the styles, if there are any. Some writers list neither."""
        folder, ending = posixpath.dirname(self.workbook), posixpath.splitext(self.workbook)[1]
        listed = [link.part for link in self._links.values() if link.kind == kind]
        places = [*listed, posixpath.join(folder, kind + ending)]
        return next((part for part in places if part in self.archive), None)

    def sheets(self, tabs: Iterable[Tab]) -> list[tuple[Tab, str]]:
        """Give the part of each sheet that has cells. None may be missing."""
        found = []
        for tab in tabs:
            link = self._links.get(tab.link)
            if (link and link.kind == "chartsheet") or (tab.is_hidden and not tab.link):
                continue  # the second is a macro module, as old files list them
            if link is None or link.part not in self.archive:
                raise unreadable(f"sheet {tab.title!r} is listed but missing")
            found.append((tab, link.part))
        return found

    def _links_of(self, part: str) -> dict[str, Link]:
        folder, name = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        if listing not in self.archive:
            return {}
        links = {}
        for tag, _, link in self.archive.walk(listing):
            if tag == "Relationship":
                target = link.get("Target", "").replace("\\", "/")
                path = posixpath.normpath(posixpath.join(folder, target))
                kind = link.get("Type", "").rpartition("/")[2].lower()
                links[link.get("Id", "")] = Link(
                    kind, path if path in self.archive else unquote(path)
                )
        return links
