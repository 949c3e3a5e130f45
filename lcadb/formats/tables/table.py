"""The tables of a file, read row by row into values. Every problem is reported with its row and column."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

from lcadb.formats.options import ReadOptions
from lcadb.formats.tables.cells import CellReader
from lcadb.formats.tables.dates import DateReader
from lcadb.formats.tables.delimited import ROWS_BEFORE_HEADINGS
from lcadb.formats.tables.grid import Cell, CellError, Row, Sheet, column_letter
from lcadb.formats.tables.layout import Column, Layout
from lcadb.formats.tables.numbers import NumberReader
from lcadb.formats.tables.words import bare
from lcadb.model.fields import FieldType
from lcadb.model.findings import Findings, Place, finding, quoted


class Book:
    """A CSV file or a workbook. Its tables share one way of writing numbers and dates."""

    def __init__(self, file: str, sheets: list[Sheet], options: ReadOptions, separator: str | None) -> None:
        self.file, self.sheets, self.options = file, sheets, options
        self.tables: list[Table] = []
        usual_mark = "." if separator == "," else None
        self.cells = CellReader(
            NumberReader(lambda: self._cells_of("number"), options.decimal, usual_mark),
            DateReader(lambda: self._cells_of("date")),
        )

    def table(self, sheet: str | None, rows: Sequence[Row], layout: Layout, findings: Findings) -> "Table":
        """The table in these rows. Rows above its headings are a title, and are passed over."""
        at = layout.find_headings(rows[:ROWS_BEFORE_HEADINGS], self.options.columns) if rows else 0
        return self.add(Table(self, sheet, rows[at] if rows else (1, []), rows[at + 1 :], layout, findings))

    def add(self, table: "Table") -> "Table":
        """Add all tables before reading any, since each is evidence of how the others write numbers."""
        self.tables.append(table)
        return table

    def _cells_of(self, kind: FieldType) -> Iterator[Cell]:
        for table in self.tables:
            positions = [at for at, column in table.columns.items() if column.field.type == kind]
            for _, cells in table.rows:
                yield from (cells[at] for at in positions if at < len(cells) and cells[at] != "")


class Table:
    def __init__(
        self, book: Book, sheet: str | None, headings: Row, rows: Sequence[Row], layout: Layout, findings: Findings
    ) -> None:
        self.book, self.sheet, self.layout = book, sheet, layout
        self.line, self.headings = headings[0], [str(cell).strip() for cell in headings[1]]
        # Pasted tables repeat their headings, and a line that starts with "# " is a remark.
        self.rows = [row for row in rows if row[1] != headings[1] and not _is_remark(row[1])]
        self.columns: dict[int, Column] = {}
        self.positions: dict[str, int] = {}
        self._match_headings(findings)

    def place(self, line: int, column: str | int | None = None) -> Place:
        at = self.positions.get(column) if isinstance(column, str) else column
        if at is None:
            return Place(self.book.file, line, sheet=self.sheet)
        heading = self.headings[at] if at < len(self.headings) else ""
        return Place(self.book.file, line, column_letter(at) + (f" ({heading[:40]})" if heading else ""), self.sheet)

    @cached_property
    def column_names(self) -> dict[str, str]:
        """How a place names each column."""
        return {name: self.place(self.line, name).column or "" for name in self.positions}

    def cell(self, row: Row, column: str) -> Cell:
        at = self.positions.get(column)
        return row[1][at] if at is not None and at < len(row[1]) else ""

    def read(self, row: Row, findings: Findings, *, verbatim: bool = False) -> dict[str, Any]:
        """The values of the cells that are not empty, by column. One that cannot be read is None."""
        line, cells = row
        values: dict[str, Any] = {}
        reader, columns = self.book.cells, self.columns
        for at, cell in enumerate(cells):
            if cell == "" or (column := columns.get(at)) is None:
                continue
            try:
                if column.name == "amount" and "below_detection_limit" in self.layout.columns and str(cell).strip():
                    value, below = reader.numbers.read_measured(cell)
                    if below:
                        values["below_detection_limit"] = True
                else:
                    value = reader.read(cell, column.field, verbatim=verbatim)
            except CellError as error:
                findings.add(finding(error.code, error.message, self.place(line, at)))
                values[column.name] = None
            else:
                if value is not None:
                    values.setdefault(column.name, value)
        if len(cells) > len(self.headings):
            hint = "" if self.sheet else " A value that holds the separator needs quotes around it."
            message = f"{quoted(cells[-1])} stands in a column that has no heading. Remove or move it.{hint}"
            findings.add(finding("invalid-value", message, self.place(line, len(cells) - 1)))
        return values

    def require(self, line: int, values: dict[str, Any], names: Sequence[str], findings: Findings) -> bool:
        """Whether all these values are there, and all the row's cells could be read."""
        missing = [name for name in names if name not in values]
        for name in missing:
            findings.add(finding("missing-value", f"The {name} is missing. Fill it in.", self.place(line, name)))
        return not missing and None not in values.values()

    def _match_headings(self, findings: Findings) -> None:
        renamed = self.book.options.columns
        matches = {
            at: match for at, text in enumerate(self.headings) if (match := self.layout.column_for(text, renamed))
        }
        for said, meant in renamed.items():
            if bare(said) in map(bare, self.headings) and not self.layout.column_for(meant, {}):
                message = f"{quoted(said)} cannot be read as {quoted(meant)}, since this table has no such field."
                findings.add(finding("unknown-column", message, self.place(self.line), subject=meant[:60]))
        for at, (name, certainty) in sorted(matches.items(), key=lambda match: -match[1][1]):
            rival = self.positions.setdefault(name, at)
            if rival == at:
                self.columns[at] = self.layout.columns[name]
            elif matches[rival][1] == certainty:
                message = (
                    f"{quoted(self.headings[rival])} and {quoted(self.headings[at])} both seem to be {name}. "
                    f'Remove one, or choose with --column "{self.headings[at]}={name}".'
                )
                findings.add(finding("ambiguous-column", message, self.place(self.line, at)))
        unknown = [at for at in range(len(self.headings)) if at not in self.columns and self._has_values(at)]
        for column in self.layout.columns.values():
            if column.required and column.name not in self.positions:
                self.report_missing(column.name, findings)
        for at in unknown:
            heading = self.headings[at]
            message = f'{quoted(heading)} was not read. If it is a field, say which: --column "{heading[:60]}=comment".'
            findings.add(finding("unknown-column", message, self.place(self.line, at), subject=heading[:60]))

    def report_missing(self, name: str, findings: Findings) -> None:
        unused = [text for at, text in enumerate(self.headings) if text and at not in self.columns]
        example = self.layout.closest(name, unused) or (unused[0] if len(unused) == 1 else "HEADING")
        message = f'There is no column for {name}. Add one, or name it with --column "{example[:60]}={name}".'
        if unused:
            message += f" Not recognised: {', '.join(quoted(text, 30) for text in unused[:12])}."
        findings.add(finding("missing-column", message, self.place(self.line)))

    def _has_values(self, at: int) -> bool:
        return any(at < len(cells) and str(cells[at]).strip() for _, cells in self.rows)


def _is_remark(cells: list[Cell]) -> bool:
    return len(cells) == 1 and str(cells[0]).startswith("# ")
