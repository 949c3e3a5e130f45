"""The files around a dataset, in the formats that spread one over several folders."""

import os
from collections.abc import Callable
from functools import cache, cached_property
from pathlib import Path, PurePosixPath
from typing import Any, TypeVar

from lcadb.importers.source import Archive, Source

T = TypeVar("T")

# Only a file in a folder of one of these names looks into the folders beside it.
HOLDERS = frozenset({"processes", "lciamethods", "lcia_methods", "lcia_categories"})
_MOST_KEPT = 50_000


class Package:
    """Files are found in a listing, so nothing that a file says ever becomes a path."""

    def __init__(self, name: str, root: Path | tuple[Archive, str]) -> None:
        self._name, self._root = name, root
        self._folders: dict[str, dict[str, Source]] = {}
        self._kept: dict[object, Any] = {}

    def __reduce__(self) -> tuple[object, ...]:
        return _package_in_worker, (self._name, self._root)

    def files(self, folder: str) -> dict[str, Source]:
        """By id in lower case. Of `ID_01.00.000.xml` and `ID_02.00.000.xml`, the id alone gives the later."""
        if folder not in self._folders:
            listed = sorted(self._listed(folder), key=lambda source: source.name)
            stems = {PurePosixPath(source.name).stem.lower(): source for source in listed}
            self._folders[folder] = {stem.partition("_")[0]: source for stem, source in stems.items()} | stems
        return self._folders[folder]

    def load(self, folder: str, id: str, parse: Callable[[Source], T]) -> T | None:
        """The caller must not change it."""

        def parsed() -> T | None:
            found = self.files(folder).get(id.lower()) or self.files(folder).get(id.lower().partition("_")[0])
            return parse(Source(found.name, found.size, found.origin, package=self)) if found else None

        return self.once((folder, id), parsed)

    def once(self, key: object, make: Callable[[], T]) -> T:
        if key not in self._kept:
            if len(self._kept) >= _MOST_KEPT:
                self._kept.clear()
            self._kept[key] = make()
        kept: T = self._kept[key]
        return kept

    def _listed(self, folder: str) -> list[Source]:
        if isinstance(self._root, tuple):
            members = self._root[0].zip.infolist()
            found = [(members[at].filename, members[at].file_size, at) for at in self._members.get(folder, ())]
            return [self._source(folder, name, size, (self._root[0], at)) for name, size, at in found]
        entries = list(os.scandir(self._root / folder)) if (self._root / folder).is_dir() else []
        return [self._source(folder, one.name, one.stat().st_size, Path(one)) for one in entries if one.is_file()]

    def _source(self, folder: str, name: str, size: int, origin: Path | tuple[Archive, int]) -> Source:
        return Source(str(PurePosixPath(self._name, folder, member_path(name).name)), size, origin)

    @cached_property
    def _members(self) -> dict[str, list[int]]:
        assert isinstance(self._root, tuple)
        members: dict[str, list[int]] = {}
        for position, member in enumerate(self._root[0].zip.infolist()):
            path = member_path(member.filename)
            if str(path.parent.parent) == self._root[1] and not member.is_dir() and not path.name.startswith("."):
                members.setdefault(path.parent.name.lower(), []).append(position)
        return members


def member_path(name: str) -> PurePosixPath:
    """Some Windows programs put backslashes into zips."""
    return PurePosixPath(name.replace("\\", "/"))


@cache
def _package_in_worker(name: str, root: Path | tuple[Archive, str]) -> Package:
    return Package(name, root)
