"""A sheet that describes one dataset with a label and a value in each row, as a questionnaire's first page does."""

import re

from lcadb.formats.blocks import DATASETS, block_titled
from lcadb.formats.tables.grid import Cell, Sheet, column_letter
from lcadb.formats.tables.table import Book, Table
from lcadb.formats.tables.tidying.years_and_sites import apply_years_and_sites
from lcadb.model.findings import Findings, Place
from lcadb.model.text import fold

_MOST_ROWS = 200
_IS_DESCRIPTION = re.compile(
    r"descri|general|about|info|metadata|documentation|cover|process|dataset|overview|beschreibung|allgemein|deckblatt"
    r"|prozess|概要|基本|表紙|概况|描述"
).search


def is_description_name(sheet: Sheet) -> bool:
    """Return whether the sheet's name says that it describes a dataset."""
    return block_titled(sheet.name or "") is DATASETS or bool(_IS_DESCRIPTION(fold(sheet.name or "")))


class DescriptionTable(Table):
    """The labels of a description as the headings of a Datasets block, and its values as that block's one row."""

    def __init__(self, book: Book, sheet: Sheet, label_column: int, findings: Findings) -> None:
        self._value_column = label_column + 1
        rows = [(line, cells) for line, cells in sheet.rows if len(cells) > self._value_column]
        self._lines = [line for line, _ in rows]
        labels = [cells[label_column] for _, cells in rows]
        layout = DATASETS.layout_for(labels)
        if "name" not in (fields := [_field(label, book) for label in labels]):
            labels[fields.index("dataset")] = "name"
        values = [cells[self._value_column] for _, cells in rows]
        # The row 0 is in no sheet, so that nothing about a real row applies to the values.
        super().__init__(book, sheet.name, (0, labels), [(0, values)], layout, findings)
        book.notes.read_sheet(sheet.name)
        apply_years_and_sites(self, {}, findings)
        read = self.columns.keys() | self.derived_positions
        unread = [line for position, line in enumerate(self._lines) if position not in read]
        book.notes.pass_over_rows(sheet.name, unread, "other")

    def place(self, line: int, column: str | int | None = None) -> Place:
        """Return the place of the value that has this field or position."""
        position = self.positions.get(column or "name") if not isinstance(column, int) else column
        line = self._lines[position or 0]
        return Place(self.book.file, line, column=column_letter(self._value_column), sheet=self.sheet)


def label_column(sheet: Sheet, book: Book) -> int | None:
    """Return the position of the column that has the labels, or None if the sheet is no such description."""
    if len(sheet.rows) > _MOST_ROWS or not is_description_name(sheet):
        return None
    layout = DATASETS.layout_for([])
    in_a_row = max(layout.headings_in(cells, book.options.columns) for _, cells in sheet.rows)
    for position in range(3):
        fields = {_field(cells[position], book) for _, cells in sheet.rows if len(cells) > position + 1} - {None}
        if fields & {"name", "dataset"} and (len(fields) > in_a_row or len(sheet.rows) == 1):
            return position if len(fields) > 1 or in_a_row == 1 else None
    return None


def _field(label: Cell, book: Book) -> str | None:
    match = DATASETS.layout_for([]).column_for(label, book.options.columns)
    return match[0] if match else None
