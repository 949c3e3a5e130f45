"""Finds the classes that a code means in the loaded trees, and ties substances to them."""

from collections.abc import Iterable
from typing import NamedTuple

import sqlalchemy as sa

from lcadb.model.documentation import leading_code
from lcadb.schema.dictionary import classes, substance_classes
from lcadb.store.content.rows import folded_key, well_known_system


class TreeClass(NamedTuple):
    """A class of a loaded tree."""

    system: str
    code: str
    name: str
    path: str

    @property
    def label(self) -> str:
        return f"{self.code}:{self.name}"


def tree_names(connection: sa.Connection) -> list[str]:
    """Return the names of the loaded trees."""
    return list(connection.scalars(sa.select(classes.c.system).distinct().order_by(classes.c.system)))


def trees_meant(system: str | None, loaded: list[str]) -> list[str]:
    """Return the loaded trees that a file's name for a system can mean. With no name, that is all of them."""
    if not system:
        return loaded
    if named := [tree for tree in loaded if folded_key(tree) == folded_key(system)]:
        return named
    short_name = well_known_system(system)
    return [tree for tree in loaded if short_name and well_known_system(tree) == short_name]


def classes_meant(connection: sa.Connection, text: str, *, by_name: bool = False) -> list[TreeClass]:
    """Return the classes that a text means, as `302135`, `302135:Refrigerators` or `Census:302135`.

    With `by_name`, a class's whole name means it too.
    """
    folded = folded_key(text)
    before, _, after = (part.strip() for part in folded.partition(":"))
    first_word, _, other_words = folded.partition(" ")
    is_candidate: sa.ColumnElement[bool] = classes.c.code_folded.in_([folded, before, after, first_word])
    if by_name:
        is_candidate |= classes.c.name_folded == folded
    query = sa.select(*classes.c[TreeClass._fields]).where(is_candidate).order_by(classes.c.system, classes.c.path)
    found = []
    for candidate in map(TreeClass._make, connection.execute(query).all()):
        system = folded_key(candidate.system)
        code = folded_key(candidate.code)
        name = folded_key(candidate.name)
        is_labelled = (code, name) in ((before, after), (first_word, other_words))
        if folded == code or is_labelled or (before, after) == (system, code) or (by_name and folded == name):
            found.append(candidate)
    return found


def code_in(label: str) -> str | None:
    """Return the code that a label starts with, also where it is typed in full width or set off by a space."""
    folded = folded_key(label)
    first_word = folded.partition(" ")[0]
    return leading_code(label) or leading_code(folded) or (first_word if first_word.isdecimal() else None)


def tie_to_classes(connection: sa.Connection, ties: Iterable[tuple[int, TreeClass]]) -> None:
    """Record that the substances with these keys belong to these classes."""
    wanted = {(key, tree_class.system, tree_class.code) for key, tree_class in ties}
    if not wanted:
        return
    stored = {tuple(row) for row in connection.execute(sa.select(substance_classes))}
    rows = [{"substance_key": key, "system": system, "code": code} for key, system, code in sorted(wanted - stored)]
    if rows:
        connection.execute(substance_classes.insert(), rows)
