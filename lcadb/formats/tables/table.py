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
from lcadb.formats.tables.reading_notes import ReadingNotes
from lcadb.formats.tables.words import normalise_heading
from lcadb.model.fields import FieldType
from lcadb.model.findings import Findings, Place, finding, quoted

# How much of the user's headings goes into places and messages.
_HEADING_IN_PLACE = 40
_HEADING_IN_MESSAGE = 60
_HEADING_IN_LIST = 30
_MOST_LISTED_HEADINGS = 12


class Book:
    """A CSV file or a workbook. Its tables share one way of writing numbers and dates."""

    def __init__(self, file: str, sheets: list[Sheet], options: ReadOptions, separator: str | None) -> None:
        self.file = file
        self.notes = ReadingNotes()
        if options.on_book:
            options.on_book(self)
        self.sheets = sheets
        self.options = options
        self.separator = separator
        self.tables: list[Table] = []
        usual_mark = "." if separator == "," else None
        self.cells = CellReader(
            NumberReader(lambda: self._cells_of("number"), options.decimal, usual_mark),
            DateReader(lambda: self._cells_of("date")),
        )

    def table(self, sheet: str | None, rows: Sequence[Row], layout: Layout, findings: Findings) -> "Table":
        """Add and return the table in these rows. Rows above its headings are a title, and are passed over."""
        headings: Row = (1, [])
        if rows:
            position = layout.find_headings(rows[:ROWS_BEFORE_HEADINGS], self.options.columns)
            headings = rows[position]
            rows = rows[position + 1 :]
        return self.add(Table(self, sheet, headings=headings, rows=rows, layout=layout, findings=findings))

    def add(self, table: "Table") -> "Table":
        """Add and return a table. Add all before reading any, since each shows how the others write numbers."""
        self.tables.append(table)
        return table

    def _cells_of(self, field_type: FieldType) -> Iterator[Cell]:
        """Yield the cells that are not empty, from every column of this type."""
        for table in self.tables:
            positions = [position for position, column in table.columns.items() if column.field.type == field_type]
            for _, cells in table.rows:
                for position in positions:
                    if position < len(cells) and cells[position] != "":
                        yield cells[position]


class Table:
    """The rows under one heading row. Making a table matches its headings to columns, and reports what is amiss."""

    def __init__(
        self, book: Book, sheet: str | None, headings: Row, rows: Sequence[Row], layout: Layout, findings: Findings
    ) -> None:
        heading_line, heading_cells = headings
        self.book = book
        self.sheet = sheet
        self.layout = layout
        self.line = heading_line
        self.headings = [str(cell).strip() for cell in heading_cells]
        # Pasted tables repeat their headings, and a line that starts with "# " is a remark.
        self.rows = [row for row in rows if row[1] != heading_cells and not _is_remark(row[1])]
        self.columns: dict[int, Column] = {}  # by position
        self.positions: dict[str, int] = {}  # by the column's name
        self._match_headings(findings)

    def place(self, line: int, column: str | int | None = None) -> Place:
        """Return the place of a row, or of its cell in the column with this name or position."""
        position = self.positions.get(column) if isinstance(column, str) else column
        if position is None:
            return Place(self.book.file, line, sheet=self.sheet)
        label = column_letter(position)
        if position < len(self.headings) and self.headings[position]:
            label += f" ({self.headings[position][:_HEADING_IN_PLACE]})"
        return Place(self.book.file, line, column=label, sheet=self.sheet)

    @cached_property
    def column_names(self) -> dict[str, str]:
        """The label that each column has in a place, such as `C (Amount)`."""
        return {name: self.place(self.line, name).column or "" for name in self.positions}

    def cell(self, row: Row, column: str) -> Cell:
        """Return the row's cell in this column, or an empty text if it has none."""
        _, cells = row
        position = self.positions.get(column)
        if position is None or position >= len(cells):
            return ""
        return cells[position]

    def read(self, row: Row, findings: Findings, *, verbatim: bool = False) -> dict[str, Any]:
        """Return the values of the row's cells that are not empty, by column.

        A cell that cannot be read is reported, and its value is None.
        """
        line, cells = row
        values: dict[str, Any] = {}
        reader = self.book.cells
        columns = self.columns
        for position, cell in enumerate(cells):
            if cell == "" or position not in columns:
                continue
            column = columns[position]
            try:
                if column.name == "amount" and "below_detection_limit" in self.layout.columns and str(cell).strip():
                    value, is_below_limit = reader.numbers.read_measured(cell)
                    if is_below_limit:
                        values["below_detection_limit"] = True
                else:
                    value = reader.read(cell, column.field, verbatim=verbatim)
            except CellError as error:
                findings.add(finding(error.code, error.message, self.place(line, position)))
                values[column.name] = None
            else:
                if value is not None:
                    values.setdefault(column.name, value)
        if len(cells) > len(self.headings):
            message = f"{quoted(cells[-1])} stands in a column that has no heading. Remove or move it."
            if not self.sheet:
                message += " A value that holds the separator needs quotes around it."
            findings.add(finding("invalid-value", message, self.place(line, len(cells) - 1)))
        return values

    def require(self, line: int, values: dict[str, Any], names: Sequence[str], findings: Findings) -> bool:
        """Report each of these values that is missing. Return whether none is, and every cell could be read."""
        missing = [name for name in names if name not in values]
        for name in missing:
            findings.add(finding("missing-value", f"The {name} is missing. Fill it in.", self.place(line, name)))
        return not missing and None not in values.values()

    def _match_headings(self, findings: Findings) -> None:
        self._report_unknown_renamings(findings)
        self._assign_columns(findings)
        for column in self.layout.columns.values():
            if column.required and column.name not in self.positions:
                self.report_missing(column.name, findings)
        self._report_unread_columns(findings)

    def _report_unknown_renamings(self, findings: Findings) -> None:
        """Report each heading for which the user named a field that this table does not have."""
        for heading, field_name in self.book.options.columns.items():
            if normalise_heading(heading) in map(normalise_heading, self.headings) and not self.layout.column_for(
                field_name, {}
            ):
                message = (
                    f"{quoted(heading)} cannot be read as {quoted(field_name)}, since this table has no such field."
                )
                subject = field_name[:_HEADING_IN_MESSAGE]
                findings.add(finding("unknown-column", message, self.place(self.line), subject=subject))

    def _assign_columns(self, findings: Findings) -> None:
        """Give each column to the heading that most certainly means it, and report a tie."""
        names: dict[int, str] = {}
        certainties: dict[int, int] = {}
        for position, heading in enumerate(self.headings):
            if match := self.layout.column_for(heading, self.book.options.columns):
                names[position], certainties[position] = match
        for position in sorted(names, key=lambda position: -certainties[position]):
            name = names[position]
            chosen = self.positions.setdefault(name, position)
            if chosen == position:
                self.columns[position] = self.layout.columns[name]
            elif certainties[chosen] == certainties[position]:
                heading = self.headings[position]
                message = (
                    f"{quoted(self.headings[chosen])} and {quoted(heading)} both seem to be {name}. "
                    f'Remove one, or choose with --column "{heading}={name}".'
                )
                findings.add(finding("ambiguous-column", message, self.place(self.line, position)))

    def _report_unread_columns(self, findings: Findings) -> None:
        for position, heading in enumerate(self.headings):
            if position not in self.columns and position in self._filled_positions:
                subject = heading[:_HEADING_IN_MESSAGE]
                message = f'{quoted(heading)} was not read. If it is a field, say which: --column "{subject}=comment".'
                findings.add(finding("unknown-column", message, self.place(self.line, position), subject=subject))

    def report_missing(self, name: str, findings: Findings) -> None:
        """Report that the table lacks this column, and suggest a heading that may be meant for it."""
        unused = [heading for position, heading in enumerate(self.headings) if heading and position not in self.columns]
        example = self.layout.closest(name, unused)
        if not example:
            example = unused[0] if len(unused) == 1 else "HEADING"
        example = example[:_HEADING_IN_MESSAGE]
        message = f'There is no column for {name}. Add one, or name it with --column "{example}={name}".'
        if unused:
            listed = ", ".join(quoted(heading, _HEADING_IN_LIST) for heading in unused[:_MOST_LISTED_HEADINGS])
            message += f" Not recognised: {listed}."
        findings.add(finding("missing-column", message, self.place(self.line)))

    @cached_property
    def _filled_positions(self) -> set[int]:
        """The positions of the columns that are not read, and yet hold a value."""
        unread = [position for position in range(len(self.headings)) if position not in self.columns]
        filled = set()
        for _, cells in self.rows:
            for position in unread:
                if position >= len(cells):
                    break
                if str(cells[position]).strip():
                    filled.add(position)
        return filled


def _is_remark(cells: list[Cell]) -> bool:
    return len(cells) == 1 and str(cells[0]).startswith("# ")
