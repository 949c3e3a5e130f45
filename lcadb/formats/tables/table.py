"""The tables of a file, read row by row into values. Every problem is reported with its row and column."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cached_property
from typing import Any

from lcadb.formats.options import ReadOptions
from lcadb.formats.tables import marks
from lcadb.formats.tables.answered_columns import answer_notice, answered_columns
from lcadb.formats.tables.answers import is_nothing
from lcadb.formats.tables.cells import CellReader
from lcadb.formats.tables.dates import DateReader
from lcadb.formats.tables.delimited import ROWS_BEFORE_HEADINGS
from lcadb.formats.tables.grid import Cell, CellError, Row, Sheet, SheetExtras, column_letter
from lcadb.formats.tables.heading_rows import Headings, heading_text, join_headings
from lcadb.formats.tables.layout import Column, Layout
from lcadb.formats.tables.numbers import NumberReader
from lcadb.formats.tables.reading_notes import ReadingNotes
from lcadb.formats.tables.words import YES, normalise_heading
from lcadb.model.fields import FieldType
from lcadb.model.findings import Findings, Place, finding, quoted
from lcadb.model.text import fold
from lcadb.model.understood import Answer, Reason
from lcadb.model.units import scaled

# How much of the user's headings goes into places and messages.
_HEADING_IN_PLACE = 40
_HEADING_IN_MESSAGE = 60
_HEADING_IN_LIST = 30
_MOST_LISTED_HEADINGS = 12
_SCALED_COLUMNS = ("amount", "minimum", "maximum")
_PARTING_FIELDS = ("year", "site", "plant")  # datasets have no such fields, but are told apart by them
_HIDDEN_DISCOUNT = 10  # more than any certainty of a heading


class Book:
    """A CSV file or a workbook. Its tables share one way of writing numbers and dates."""

    def __init__(self, file: str, sheets: list[Sheet], options: ReadOptions, separator: str | None) -> None:
        self.file = file
        self.notes = ReadingNotes()
        if options.on_book:
            options.on_book(self)
        self.sheets = sheets
        self.hidden_sheets: list[Sheet] = []
        self.options = options
        self.separator = separator
        self.tables: list[Table] = []
        usual_mark = "." if separator == "," else None
        self.cells = CellReader(
            NumberReader(lambda: self._cells_of("number"), options.decimal, usual_mark),
            DateReader(lambda: self._cells_of("date")),
        )

    def headings_of(self, sheet: str | None, rows: Sequence[Row], layout: Layout) -> Headings:
        """Return the headings of the table in these rows, which may run over several of them."""
        position = layout.find_headings(rows[:ROWS_BEFORE_HEADINGS], self.options.columns)
        return join_headings(rows, position, layout, self.options.columns, self.extras_of(sheet).merged)

    def extras_of(self, sheet_name: str | None) -> SheetExtras:
        """Return what the workbook says of a sheet beyond the values of its cells."""
        return next((sheet.extras for sheet in self.sheets if sheet.name == sheet_name), SheetExtras())

    def _cells_of(self, field_type: FieldType) -> Iterator[Cell]:
        """Yield the cells that are not empty, from every column of this type."""
        for table in self.tables:
            positions = [position for position, column in table.columns.items() if column.field.type == field_type]
            for _, cells in table.rows:
                for position in positions:
                    if position < len(cells) and cells[position] != "":
                        yield cells[position]


class Table:
    """The rows under one heading row. It matches its headings to columns; `tidying.steps.add_table` does the rest."""

    def __init__(
        self,
        book: Book,
        sheet: str | None,
        headings: Row,
        rows: Sequence[Row],
        layout: Layout,
        findings: Findings,
        *,
        heading_rows: Sequence[Row] = (),
        is_export: bool = False,
    ) -> None:
        heading_line, heading_cells = headings
        self.book = book
        self.sheet = sheet
        self.layout = layout
        self.line = heading_line
        self.heading_lines = {heading_line, *(line for line, _ in heading_rows)}
        self.headings = [heading_text(cell) for cell in heading_cells]
        # Pasted tables repeat their headings, and a line that starts with "# " is a remark.
        self.rows = [row for row in rows if row[1] != heading_cells and not _is_remark(row[1])]
        self.columns: dict[int, Column] = {}  # by position
        self.positions: dict[str, int] = {}  # by the column's name
        self.is_export = is_export
        # The values that rows take from the layout, such as a heading's unit: those of all rows, and by line.
        self.common_values: dict[str, str] = {}
        self._supplied_values: dict[int, dict[str, str]] = {}
        self.supplied_columns: set[str] = set()
        self.series: dict[int, str] = {}  # the plant or year of each column of amounts, if there are several
        self.derived_positions: set[int] = set()  # of the columns that add those up
        self.factor_columns: dict[int, dict[str, str]] = {}  # what each heading says, if there are several
        self.heading_units: dict[str, str] = {}  # of an activity's factors, by the column's name
        self.scale = 1  # of all amounts, such as 1000 if they are in thousands
        # By line. Each is worked out when its row is read, since the decimal mark is not known before.
        self.row_factors: dict[int, Callable[[Table], Fraction]] = {}
        self._report_unknown_renamings(findings)
        self._assign_columns(findings)
        self.answered: dict[int, Answer] = {}  # by position

    def has(self, column: str) -> bool:
        """Return whether the table has this column, or its layout supplies the values."""
        return column in self.positions or column in self.supplied_columns

    def supply(self, line: int, values: dict[str, str]) -> None:
        """Give a row values for the columns in which it has none."""
        self._supplied_values.setdefault(line, {}).update(values)
        self.supplied_columns.update(values)

    def supplied(self, line: int, column: str) -> str | None:
        """Return the value that the layout gave a row for this column, or None."""
        return self._supplied_values.get(line, {}).get(column)

    def pass_over(self, line: int, reason: Reason) -> None:
        """Note why a row is not read."""
        self.book.notes.pass_over_rows(self.sheet, [line], reason)

    def has_ids(self, row: Row) -> bool:
        """Return whether the row is an exchange that lcadb seems to have written."""
        if "direction" not in self.layout.columns:
            return False
        if self.is_export and all(self.cell(row, name) != "" for name in ("direction", "flow", "unit")):
            return True
        return any(self.cell(row, name) != "" for name in ("exchange_id", "dataset_id"))

    def is_reference(self, row: Row) -> bool:
        """Return whether the row is marked as the reference flow."""
        return fold(heading_text(self.cell(row, "reference"))) in YES

    def choice(self, row: Row, column: str) -> Any:
        """Return the choice in the row's cell, or None if it is empty or not known."""
        with suppress(CellError):
            return self.book.cells.read(self.cell(row, column), self.layout.columns[column].field)
        return None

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
        if position is not None and position < len(cells) and cells[position] != "":
            return cells[position]
        return self.common_values.get(column, "")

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
            if column.name in marks.OPTIONAL_NAMES and marks.is_dash(cell) and not verbatim and not self.is_export:
                continue
            try:
                if column.name == "amount" and "below_detection_limit" in self.layout.columns and str(cell).strip():
                    value, is_below_limit = reader.numbers.read_measured(cell)
                    if is_below_limit:
                        values["below_detection_limit"] = True
                        findings.add(marks.below_detection(cell, value, self.place(line, position)))
                else:
                    value = reader.read(cell, column.field, verbatim=verbatim)
            except CellError as error:
                if column.required or not marks.is_not_reported(cell):
                    findings.add(finding(error.code, error.message, self.place(line, position)))
                    values[column.name] = None
                elif column.field.type in ("number", "date") and not marks.is_dash(cell):
                    findings.add(marks.unreported_cell(cell, self.place(line, position)))
            else:
                if value is not None:
                    values.setdefault(column.name, value)
        if self.common_values or self._supplied_values:
            self._add_supplied_values(line, values, findings)
        if self.scale != 1 or line in self.row_factors:
            self._rescale(line, values, findings)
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

    def _rescale(self, line: int, values: dict[str, Any], findings: Findings) -> None:
        factor = Fraction(self.scale)
        with suppress(CellError):  # which is reported in the row that the factor comes from
            factor *= self.row_factors[line](self) if line in self.row_factors else 1
        for name in _SCALED_COLUMNS:
            if values.get(name) is not None:
                values[name] = scaled(values[name], factor)
        if values.get("spread") or values.get("formula"):
            message = "This amount has to be multiplied, but its spread or formula cannot be. Write it out in full."
            findings.add(finding("invalid-value", message, self.place(line, "amount")))

    def _add_supplied_values(self, line: int, values: dict[str, Any], findings: Findings) -> None:
        for name, text in (self.common_values | self._supplied_values.get(line, {})).items():
            if name in values:
                continue
            try:
                values[name] = self.book.cells.read(text, self.layout.columns[name].field)
            except CellError as error:
                findings.add(finding(error.code, error.message, self.place(self.line, "amount")))
                values[name] = None

    def report_columns(self, findings: Findings) -> None:
        """Report the columns that are missing, and those that are not read."""
        for column in self.layout.columns.values():
            if column.required and not self.has(column.name):
                self.report_missing(column.name, findings)
        self._report_unread_columns(findings)

    def _report_unknown_renamings(self, findings: Findings) -> None:
        """Report each heading for which the user named a field that this table does not have."""
        for heading, field_name in self.book.options.columns.items():
            if is_nothing(field_name) or (field_name in _PARTING_FIELDS and "direction" in self.layout.columns):
                continue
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
        # Of two columns for one field, the one that the sender sees is meant.
        for position in self.book.extras_of(self.sheet).hidden_columns & names.keys():
            certainties[position] -= _HIDDEN_DISCOUNT
        ties = []
        for position in sorted(names, key=lambda position: -certainties[position]):
            name = names[position]
            chosen = self.positions.setdefault(name, position)
            if chosen == position:
                self.columns[position] = self.layout.columns[name]
            elif certainties[chosen] == certainties[position]:
                ties.append((chosen, position))
        self._report_ties(sorted(ties), findings)

    def _report_ties(self, ties: list[tuple[int, int]], findings: Findings) -> None:
        """Report each pair of columns that seem to hold one field. Several such pairs are a second table."""
        self.derived_positions.update(position for _, position in ties)
        if len({chosen for chosen, _ in ties}) > 1:
            message = (
                "The headings start again here, as if two tables stood side by side. "
                "Put all rows under one row of headings, or each table on a sheet of its own."
            )
            findings.add(finding("ambiguous-column", message, self.place(self.line, min(at for _, at in ties))))
            return
        for chosen, position in ties:
            heading = self.headings[position]
            name = self.columns[chosen].name
            if normalise_heading(heading) == normalise_heading(self.headings[chosen]):
                message = f"Two columns are headed {quoted(heading)}. Rename or remove one."
            else:
                message = (
                    f"{quoted(self.headings[chosen])} and {quoted(heading)} both seem to be {name}. "
                    f'Remove one, or choose with --column "{heading}={name}".'
                )
            findings.add(finding("ambiguous-column", message, self.place(self.line, position)))

    def follow_answers(self, findings: Findings) -> None:
        """Note and report the columns of which the user has said what they hold."""
        self.answered = answered_columns(self.headings, self.columns, self.layout, self.book.options.columns)
        for position, kind in self.answered.items():
            column = self.columns.get(position)
            if (column and kind == "remembered") or (not column and position in self._filled_positions):
                findings.add(answer_notice(self.headings[position], kind, column, self.place(self.line, position)))

    def _report_unread_columns(self, findings: Findings) -> None:
        for position, heading in enumerate(self.headings):
            if (
                position not in self.columns
                and position in self._filled_positions - self.derived_positions - self.answered.keys()
            ):
                subject = heading[:_HEADING_IN_MESSAGE]
                message = (
                    f"{quoted(heading)} was not read. If it changes what the amounts mean, work it into them. "
                    f'If it is a field, say which: --column "{subject}=comment".'
                )
                findings.add(finding("unknown-column", message, self.place(self.line, position), subject=subject))

    def report_missing(self, name: str, findings: Findings) -> None:
        """Report that the table lacks this column, and suggest a heading that may be meant for it."""
        unused = [heading for position, heading in enumerate(self.headings) if heading and position not in self.columns]
        unused = [heading for heading in unused if not self.layout.column_for(heading, {})]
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
