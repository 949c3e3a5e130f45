"""Classification trees, such as ISIC or Japan's census codes."""

from collections import defaultdict
from collections.abc import Container
from pathlib import Path

import msgspec
import sqlalchemy as sa

from lcadb.dictionary.lists import ClassEntry, class_entries
from lcadb.files.reader import entries_in
from lcadb.formats.options import ReadOptions
from lcadb.model.errors import InputError, NotFoundError, UsageError
from lcadb.model.findings import Finding, Findings, finding, quoted
from lcadb.schema.dictionary import classes
from lcadb.store.access import Viewer
from lcadb.store.accounts.logs import audit
from lcadb.store.accounts.users import check_name
from lcadb.store.content.rows import folded_key
from lcadb.store.db.conditions import starts_with
from lcadb.store.db.engine import Engine
from lcadb.store.db.pages import Page, Window, page_of

_LONGEST_CODE = 40
_MOST_LEVELS = 12
# A class's path has the codes from the root down to it, each followed by this.
_PATH_SEPARATOR = "\t"


class ClassificationSystem(msgspec.Struct):
    """A classification tree, with its number of classes."""

    name: str
    classes: int


class LoadedClassification(ClassificationSystem):
    """A tree that was just stored, with the findings about all the files that were loaded."""

    findings: list[Finding]


class ClassSummary(msgspec.Struct):
    """A class in a tree. `parent` is its parent's code, and `children` counts the classes directly below it."""

    system: str
    code: str
    name: str
    parent: str | None
    children: int


class Classifications:
    """Reads the classification trees, which anyone may, and changes them, which takes an admin."""

    def __init__(self, engine: Engine, viewer: Viewer) -> None:
        self._engine = engine
        self._viewer = viewer

    def systems(self, window: Window) -> Page[ClassificationSystem]:
        """Return a page of the trees, by name."""
        counted = (
            sa.select(classes.c.system.label("name"), sa.func.count().label("classes"))
            .group_by(classes.c.system)
            .subquery()
        )
        with self._engine.reading() as connection:
            return page_of(connection, sa.select(counted), [counted.c.name], window, ClassificationSystem)

    def classes(self, system: str, parent: str | None, words: str | None, window: Window) -> Page[ClassSummary]:
        """Return a page of a tree's roots, or of the children of `parent`.

        With `words`, return the classes that have them in their name or whose code starts with them.
        """
        below = classes.alias()
        is_child = (below.c.system == classes.c.system) & (below.c.parent == classes.c.code)
        children = sa.select(sa.func.count()).where(is_child)
        query = sa.select(*classes.c["system", "code", "name", "parent"], children.scalar_subquery().label("children"))
        query = query.where(classes.c.system == system)
        if folded_words := folded_key(words or ""):
            in_name = sa.and_(*(classes.c.name_folded.contains(word, autoescape=True) for word in folded_words.split()))
            query = query.where(in_name | starts_with(classes.c.code_folded, folded_words))
        if parent or not folded_words:
            query = query.where(classes.c.parent == parent)
        with self._engine.reading() as connection:
            if not connection.scalar(sa.select(classes.c.code).where(classes.c.system == system).limit(1)):
                raise NotFoundError(f"There is no classification {quoted(system)}.")
            return page_of(connection, query, [classes.c.path], window, ClassSummary)

    def ancestry(self, system: str, code: str) -> list[tuple[str, str]]:
        """Return the codes and names from the root down to this class."""
        in_system = classes.c.system == system
        with self._engine.reading() as connection:
            path = connection.scalar(sa.select(classes.c.path).where(in_system, classes.c.code == code)) or ""
            codes = path.split(_PATH_SEPARATOR)
            query = sa.select(classes.c.code, classes.c.name).where(in_system, classes.c.code.in_(codes))
            return [(row.code, row.name) for row in connection.execute(query.order_by(classes.c.path))]

    def load(
        self, paths: list[tuple[str, Path]], options: ReadOptions, system: str | None
    ) -> list[LoadedClassification]:
        """Load the trees in these files. Each replaces the stored tree of its name."""
        self._viewer.require("admin", "load a classification")
        findings = Findings()
        trees = defaultdict(list)
        for entry in entries_in(paths, class_entries, options, findings):
            name = system or entry.system
            if not name:
                raise UsageError("Name the classification with --system, or in a column `system`.")
            trees[check_name(name, "a classification")].append(entry)
        rows_by_system = {name: _tree_rows(name, entries, findings) for name, entries in trees.items()}
        if findings.errors:
            raise InputError(findings)
        with self._engine.writing() as connection:
            for name, rows in rows_by_system.items():
                connection.execute(classes.delete().where(classes.c.system == name))
                connection.execute(classes.insert(), rows)
                audit(connection, self._viewer, "classification.load", name, classes=len(rows))
        return [LoadedClassification(name, len(rows), list(findings)) for name, rows in rows_by_system.items()]

    def remove(self, system: str) -> None:
        """Remove a tree. Datasets keep their classes."""
        self._viewer.require("admin", "remove a classification")
        with self._engine.writing() as connection:
            if not connection.execute(classes.delete().where(classes.c.system == system)).rowcount:
                raise NotFoundError(f"There is no classification {quoted(system)}.")
            audit(connection, self._viewer, "classification.remove", system)


def _tree_rows(system: str, entries: list[ClassEntry], findings: Findings) -> list[dict[str, str | None]]:
    """Return the rows of one tree, and report bad codes and parents."""
    entries_by_code = _entries_by_code(entries, findings)
    parents = {code: entry.parent for code, entry in entries_by_code.items()}
    if not any(parents.values()):
        # Without parents in the file, a class lies under the longest code that its own begins with.
        parents = {code: _longest_prefix(code, entries_by_code) for code in entries_by_code}
    rows = []
    for code, entry in entries_by_code.items():
        parent = parents[code]
        path = _path_to(code, parents)
        if (parent and parent not in entries_by_code) or len(path) > _MOST_LEVELS:
            message = f"The parent {quoted(parent)} is not in the file, or leads round in a circle. Correct it."
            findings.add(finding("broken-reference", message, entry.place))
        row = {
            "system": system,
            "code": code,
            "name": entry.name,
            "parent": parent,
            "code_folded": folded_key(code),
            "name_folded": folded_key(entry.name),
            "path": _PATH_SEPARATOR.join(path) + _PATH_SEPARATOR,
        }
        rows.append(row)
    return rows


def _entries_by_code(entries: list[ClassEntry], findings: Findings) -> dict[str, ClassEntry]:
    entries_by_code: dict[str, ClassEntry] = {}
    for entry in entries:
        if entries_by_code.setdefault(entry.code, entry) is not entry:
            message = f"The code {quoted(entry.code)} occurs twice. Keep one."
            findings.add(finding("conflicting-rows", message, entry.place))
        elif len(entry.code) > _LONGEST_CODE or _PATH_SEPARATOR in entry.code:
            message = f"A code may have {_LONGEST_CODE} characters, and no tab."
            findings.add(finding("invalid-value", message, entry.place))
    return entries_by_code


def _longest_prefix(code: str, codes: Container[str]) -> str | None:
    for length in range(len(code) - 1, 0, -1):
        if code[:length] in codes:
            return code[:length]
    return None


def _path_to(code: str, parents: dict[str, str | None]) -> list[str]:
    """Return the codes from the root down to this one. In a circle it stops one level beyond the limit."""
    path = [code]
    parent = parents.get(code)
    while parent and len(path) <= _MOST_LEVELS:
        path.insert(0, parent)
        parent = parents.get(parent)
    return path
