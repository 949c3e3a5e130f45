"""Which columns a kind of table has, and how its heading row is found."""

import difflib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from lcadb.formats.tables.grid import Cell, Row
from lcadb.formats.tables.words import HEADINGS, KINDS_OF_1999, bare
from lcadb.model.fields import Field, FieldType


@dataclass(frozen=True)
class Column:
    name: str
    field: Field
    synonyms: Sequence[str] = ()
    required: bool = False  # the column must be there

    @classmethod
    def of(cls, field: Field, name: str | None = None) -> "Column":
        if "elementary" in field.choices:
            field = field._replace(choices=(*field.choices, *KINDS_OF_1999), required=False)
        return cls(name or field.name, field, HEADINGS.get(name or field.name, ()), field.required)

    @classmethod
    def plain(cls, name: str, type: FieldType = "text", synonyms: str = "", *, required: bool = False) -> "Column":
        """A column of a table that is not one of the model's."""
        spellings = [*HEADINGS.get(name, ()), *filter(None, synonyms.split("|"))]
        return cls(name, Field(name, type, required, None, ""), spellings, required)


class Layout:
    def __init__(self, columns: Iterable[Column]) -> None:
        self.columns = {column.name: column for column in columns}
        # A column's own name beats a synonym, and an earlier column's synonym a later one's.
        self._by_name = {bare(name): name for name in self.columns}
        self._by_synonym = {
            bare(word): column.name for column in reversed(self.columns.values()) for word in column.synonyms
        }

    def column_for(self, heading: Cell, renamed: Mapping[str, str]) -> tuple[str, int] | None:
        """The column's name, and how certain that is: 2 if the user said so, 1 by name, 0 by a synonym."""
        key = bare(str(heading)[:200])
        for said, meant in renamed.items():
            if bare(said) == key and (column := self.column_for(meant, {})):
                return column[0], 2
        if key in self._by_name:
            return self._by_name[key], 1
        return (self._by_synonym[key], 0) if key in self._by_synonym else None

    def headings_in(self, cells: Sequence[Cell], renamed: Mapping[str, str]) -> int:
        return len({column[0] for cell in cells if (column := self.column_for(cell, renamed))})

    def find_headings(self, rows: Sequence[Row], renamed: Mapping[str, str]) -> int:
        """The position of the row that looks most like this table's headings."""
        return max(range(len(rows)), key=lambda at: (self.headings_in(rows[at][1], renamed), len(rows[at][1]), -at))

    def closest(self, name: str, headings: Sequence[str]) -> str | None:
        """The heading that most resembles a missing column's."""
        spellings = [bare(word) for word in (name, *self.columns[name].synonyms)]
        close = (heading for heading in headings if difflib.get_close_matches(bare(heading), spellings, 1, 0.6))
        return next(close, None)
