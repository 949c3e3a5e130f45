"""Which columns a kind of table has, and how its heading row is found."""

import difflib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from lcadb.formats.tables.answers import is_nothing, remembered_answer
from lcadb.formats.tables.footnotes import unmarked_heading
from lcadb.formats.tables.grid import Cell, Row
from lcadb.formats.tables.words import HEADINGS, KINDS_OF_1999, WORDS, meaning_in_two_languages, normalise_heading
from lcadb.model.fields import Field, FieldType

# How certain it is that a heading means a column. The more certain of two headings gets the column.
_BY_MEMORY = -1
_BY_SYNONYM = 0
_BY_NAME = 1
_BY_USER = 2

_LONGEST_HEADING = 200
_LEAST_SIMILARITY = 0.6  # of difflib's ratio, from 0 to 1


@dataclass(frozen=True)
class Column:
    """A column that a table may have, with the field that its cells hold and its other headings."""

    name: str
    field: Field
    synonyms: Sequence[str] = ()
    required: bool = False  # the column must be there

    @classmethod
    def of(cls, field: Field, name: str | None = None) -> "Column":
        """Return the column for a field of the model. It has the field's name unless another is given."""
        if "elementary" in field.choices:
            # The column for an exchange's kind may be missing, and also takes the classes of the 1999 system.
            field = field._replace(choices=(*field.choices, *KINDS_OF_1999), required=False)
        name = name or field.name
        return cls(name, field, synonyms=HEADINGS.get(name, ()), required=field.required)

    @classmethod
    def plain(cls, name: str, type: FieldType = "text", synonyms: str = "", *, required: bool = False) -> "Column":
        """Return a column that is no field of the model. Its synonyms are separated by |."""
        spellings = [*HEADINGS.get(name, ()), *filter(None, synonyms.split("|"))]
        field = Field(name=name, type=type, required=required, default=None, description="")
        return cls(name, field, synonyms=spellings, required=required)


# It is read in place of the group `avoided-product`, and never written.
AVOIDED = Column.plain("avoided", "flag")


class Layout:
    """The columns of one kind of table. In its methods, `renamed` holds the user's field for each heading."""

    def __init__(self, columns: Iterable[Column], words: str | None = None) -> None:
        """`words` names the lines of `words.tsv` that have further headings for this kind of table."""
        self.columns = {column.name: column for column in columns}
        # A column's own name beats a synonym, and an earlier column's synonym a later one's.
        self._by_name = {normalise_heading(name): name for name in self.columns}
        self._by_synonym: dict[str, str] = {}
        for column in self.columns.values():
            for synonym in column.synonyms:
                self._by_synonym.setdefault(normalise_heading(synonym), column.name)
        for name, synonyms in WORDS[words].items() if words else ():
            if name in self.columns:
                self._by_synonym |= dict.fromkeys(map(normalise_heading, synonyms), name)
        # The 1999 system heads a unit's column 単位コード, also after another item, as in 距離単位コード.
        for synonym, name in list(self._by_synonym.items()):
            if name.endswith("unit") and synonym.endswith("単位"):
                self._by_synonym.setdefault(synonym + "コード", name)
        self._by_spelling = self._by_synonym | self._by_name

    def column_for(self, heading: Cell, renamed: Mapping[str, str]) -> tuple[str, int] | None:
        """Return the name of the column that a heading means and how certain that is, or None."""
        key = normalise_heading(str(heading)[:_LONGEST_HEADING])
        for user_heading, field_name in renamed.items():
            if normalise_heading(user_heading) == key:
                if is_nothing(field_name):
                    return None
                match = self.column_for(field_name, {})
                if match:
                    return match[0], _BY_USER
        if key in self._by_name:
            return self._by_name[key], _BY_NAME
        if key in self._by_synonym:
            return self._by_synonym[key], _BY_SYNONYM
        if name := meaning_in_two_languages(str(heading)[:_LONGEST_HEADING], self._by_spelling):
            return name, _BY_SYNONYM
        if isinstance(heading, str) and (unmarked := unmarked_heading(heading[:_LONGEST_HEADING])) != heading:
            name = self._by_spelling.get(normalise_heading(unmarked))
            if name:
                return name, _BY_SYNONYM
        # A remembered answer comes last, so that it cannot change how a template or an export is read.
        remembered = remembered_answer(key, renamed)
        if remembered and not is_nothing(remembered) and (match := self.column_for(remembered, {})):
            return match[0], _BY_MEMORY
        return None

    def headings_in(self, cells: Sequence[Cell], renamed: Mapping[str, str]) -> int:
        """Return how many different columns these cells name."""
        matches = (self.column_for(cell, renamed) for cell in cells)
        return len({match[0] for match in matches if match})

    def find_headings(self, rows: Sequence[Row], renamed: Mapping[str, str]) -> int:
        """Return the position of the row that names the most columns. A tie goes to the wider, then the earlier."""
        scores = [(self.headings_in(cells, renamed), len(cells)) for _, cells in rows]
        return scores.index(max(scores))

    def closest(self, name: str, headings: Sequence[str]) -> str | None:
        """Return the first heading that resembles a spelling of the column `name`, or None."""
        spellings = [normalise_heading(word) for word in (name, *self.columns[name].synonyms)]
        for heading in headings:
            if difflib.get_close_matches(normalise_heading(heading), spellings, n=1, cutoff=_LEAST_SIMILARITY):
                return heading
        return None
