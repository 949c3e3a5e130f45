"""The edits that people make. Each module of this package is imported, and adds its edits with `@edit`.

An edit takes a `Draft` and a random generator, and changes the draft. It returns nothing if the file must then give
the clean result, and otherwise a `Told`.
"""

import importlib
import pkgutil
from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum

from tests.support.sheets.draft import Page, Row


class Stage(IntEnum):
    """The order in which the edits of a combination are made."""

    SHAPE = 1  # the same figures in another arrangement; a combination has at most one such edit
    CELLS = 2
    ROWS = 3
    HEADINGS = 4
    COLUMNS = 5
    SHEETS = 6
    MERGES = 7  # after the rows and columns have their final places
    FILE = 8


@dataclass(frozen=True)
class Told:
    """A finding that the clean file lacks, whose message matches `cause`, at the edited row, cell or page.

    The result must be the clean one, and the finding must be there too. With `instead`, a warning or an error may take
    the place of the clean result, and the clean result needs no finding.
    """

    cause: str  # a regular expression; case is ignored
    where: Row | Page
    column: str | None = None  # its key
    instead: bool = False
    also: tuple[Row, ...] = ()  # further rows that the edit changed


@dataclass(frozen=True)
class Edit:
    make: Callable
    stage: Stage
    kinds: tuple[str, ...]  # empty for all
    needs: str | None
    format: str | None
    never_with: tuple[str, ...]

    @property
    def name(self):
        return self.make.__name__

    def suits(self, kind):
        if kind.has_fixed_headings and self.name in _CHANGING_HEADINGS:
            return False
        return (not self.kinds or kind.name in self.kinds) and (not self.needs or bool(getattr(kind, self.needs)))


EDITS: list[Edit] = []
_CHANGING_HEADINGS = ("headings_in_other_languages", "headings_over_two_rows")


def edit(stage, *, kinds=(), needs=None, format=None, never_with=()):
    """Register an edit.

    `needs` is an attribute that a `TableKind` must have, such as "number". `format` is the only one that can hold the
    edit. `never_with` names the edits that make no sense together with it.
    """

    def register(make):
        EDITS.append(Edit(make, stage, tuple(kinds), needs, format, tuple(never_with)))
        return make

    return register


for _module in pkgutil.iter_modules(__path__):
    importlib.import_module(f"{__name__}.{_module.name}")
