"""Gives a table of Brightway's exchanges or parameters the values that a person reads in it."""

from collections import defaultdict
from dataclasses import dataclass

from msgspec.structs import replace

from lcadb.formats.tables import footnotes
from lcadb.formats.tables.grid import Cell, NumberWithUnit, Row, SheetExtras, UnreadableCell, column_letter
from lcadb.formats.tables.marks import is_not_reported, unreported_row
from lcadb.formats.tables.row_words import DITTO_MARKS, total_label
from lcadb.formats.tables.seen_rows import SeenRows
from lcadb.formats.tables.table import Book
from lcadb.formats.tables.tidying.breakdowns import names_a_part
from lcadb.importers.brightway.records import text_of
from lcadb.model.findings import Findings, Place, finding, quoted
from lcadb.model.understood import Reason
from lcadb.model.units import unit_named

# The fields of `SheetExtras` that `SeenRows` reads, besides the merged ranges.
_SETS_OF_LINES = ("hidden_rows", "totals_rows")
_SETS_OF_CELLS = ("struck", "corrected", "worked_out")


@dataclass
class SeenTable:
    """The rows below one row of headings. Their cells are changed in place."""

    book: Book
    place: Place
    extras: SheetExtras  # of these rows alone
    columns: dict[str, int]  # the position in the sheet, by the heading in lower case
    findings: Findings

    def data_rows(self, rows: list[Row]) -> list[Row]:
        """Return the rows that hold data, and report the others."""
        rows = [row for row in rows if not self._repeats_headings(row)]
        if self.extras != SheetExtras():
            amounts = self._positions("amount")
            remarks = self._positions("comment")
            read = set(self.columns.values())
            seen = SeenRows(rows, self.extras, read, amounts, remarks, self._place, self._pass_over, self.findings)
            rows = seen.settled()
        explained_marks = footnotes.explained_marks_in(rows)
        above: list[Cell] = []
        for line, cells in rows:
            if not DITTO_MARKS.isdisjoint(cells):
                self._fill_dittos(line, cells, above)
            self._take_off_marks(line, cells, explained_marks)
            self._compare_units(cells)
            self._warn_of_part(line, cells)
            above = cells
        return [row for row in rows if not (self._is_total(row) or self._is_not_reported(row))]

    def _repeats_headings(self, row: Row) -> bool:
        _, cells = row
        return all(str(self._cell(cells, column)).strip().lower() == column for column in ("name", "amount"))

    def _fill_dittos(self, line: int, cells: list[Cell], above: list[Cell]) -> None:
        for position, (cell, cell_above) in enumerate(zip(cells, above, strict=False)):
            if cell in DITTO_MARKS and cell_above != "" and position not in self._positions("comment"):
                cells[position] = cell_above
                message = f"{quoted(cell)} was read as the value in the row above it."
                self.findings.add(finding("read-from-layout", message, self._place(line, position), subject="ditto"))

    def _take_off_marks(self, line: int, cells: list[Cell], explained_marks: set[str]) -> None:
        for column in ("amount", "unit", "name"):
            text = self._cell(cells, column)
            if type(text) is not str or not footnotes.may_have_mark(text):
                continue
            if column == "amount":
                new = footnotes.unmarked_number(text)
            elif column == "unit":
                new = footnotes.unmarked_unit(text)
            else:
                # Brightway links by name, so a mark is taken off only where a footnote explains it.
                new = footnotes.unmarked_name(text, explained_marks, is_typed=False)
            cells[self.columns[column]] = new
            if len(str(new)) < len(text.strip()):
                message = f"{quoted(text)} was read as {quoted(new)}, since its end seems to be a footnote mark."
                place = self._place(line, self.columns[column])
                self.findings.add(finding("ignored-value", message, place, subject="footnote mark"))

    def _compare_units(self, cells: list[Cell]) -> None:
        amount = self._cell(cells, "amount")
        if not isinstance(amount, NumberWithUnit):
            return
        unit = text_of(self._cell(cells, "unit"))
        if unit and unit_named(unit) != unit_named(amount.unit):
            reason = (
                f"The number format shows this amount in {quoted(amount.unit)}, but its unit is {quoted(unit)}. "
                "Change one of the two."
            )
            cells[self.columns["amount"]] = UnreadableCell(f"{amount:.15g} {amount.unit}", reason)

    def _warn_of_part(self, line: int, cells: list[Cell]) -> None:
        """Report an exchange such as `of which renewable`. It is kept, as Brightway keeps it."""
        name = text_of(self._cell(cells, "name"))
        if "type" in self.columns and names_a_part(name):
            message = f"{quoted(name)} may be a part of another row, but was read like any other. If it is, remove it."
            self.findings.add(finding("doubtful-total", message, self._place(line, self.columns["name"])))

    def _is_total(self, row: Row) -> bool:
        """Return whether the row is a total, and report it. One that has a type is kept, as Brightway keeps it."""
        line, cells = row
        name = text_of(self._cell(cells, "name"))
        if "type" not in self.columns or not total_label(name):
            return False
        place = self._place(line, self.columns["name"])
        row_type = text_of(self._cell(cells, "type")).lower()
        if not row_type and (total_label(name) == "certain" or self._cell(cells, "unit") == ""):
            self.findings.add(finding("layout-row", "This row is a total, and was not read.", place, subject="total"))
            self._pass_over(line, "total")
            return True
        if row_type != "production" and total_label(name) == "certain":
            message = (
                f"{quoted(name)} may be a total, but was read like any other row. "
                "If it adds up other rows, remove it, or they count twice."
            )
            self.findings.add(finding("doubtful-total", message, place))
        return False

    def _is_not_reported(self, row: Row) -> bool:
        """Return whether an exchange is marked as not reported, and report it. A product stays, to be refused."""
        line, cells = row
        amount = self._cell(cells, "amount")
        if "type" not in self.columns or not is_not_reported(amount) or self._cell(cells, "formula") != "":
            return False
        if text_of(self._cell(cells, "type")).lower() == "production":
            return False
        name = text_of(self._cell(cells, "name"))
        self.findings.add(unreported_row(amount, name, self._place(line, self.columns["amount"])))
        self._pass_over(line, "not-reported")
        return True

    def _cell(self, cells: list[Cell], column: str) -> Cell:
        position = self.columns.get(column, len(cells))
        return cells[position] if position < len(cells) else ""

    def _positions(self, column: str) -> list[int]:
        return [self.columns[column]] if column in self.columns else []

    def _place(self, line: int, position: int | None) -> Place:
        return replace(self.place, line=line, column=None if position is None else column_letter(position))

    def _pass_over(self, line: int, reason: Reason) -> None:
        self.book.notes.pass_over_rows(self.place.sheet, [line], reason)


def extras_by_line(extras: SheetExtras) -> dict[int, SheetExtras]:
    """Return a sheet's extras for each row that has any, so that thousands of tables need not each search them all."""
    by_line: dict[int, SheetExtras] = defaultdict(SheetExtras)
    for merged in extras.merged:
        by_line[merged.first_row].merged.append(merged)
    for name in _SETS_OF_LINES:
        for line in getattr(extras, name):
            getattr(by_line[line], name).add(line)
    for name in _SETS_OF_CELLS:
        for line, column in getattr(extras, name):
            getattr(by_line[line], name).add((line, column))
    return dict(by_line)


def extras_of_rows(rows: list[Row], by_line: dict[int, SheetExtras]) -> SheetExtras:
    """Return the extras of these rows together."""
    extras = SheetExtras()
    for line, _ in rows:
        if own := by_line.get(line):
            extras.merged += own.merged
            for name in (*_SETS_OF_LINES, *_SETS_OF_CELLS):
                getattr(extras, name).update(getattr(own, name))
    return extras
