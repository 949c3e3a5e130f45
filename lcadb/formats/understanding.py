"""Sums up which sheets, rows and columns of the books that were opened were read, and which were passed over."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from lcadb.formats.blocks import NOTES, block_titled
from lcadb.formats.options import ReadOptions
from lcadb.formats.tables.answers import LONGEST_HEADING
from lcadb.formats.tables.grid import Cell, Row, Sheet, column_letter
from lcadb.formats.tables.layout import Column
from lcadb.formats.tables.table import Book, Table
from lcadb.model.errors import InputError
from lcadb.model.understood import ColumnReading, PassedRows, Reason, SheetReading, TableReading, Understood

_MOST_TABLES = 25  # of a sheet
_COMMON_FIELDS = "flow amount unit direction kind compartment reference dataset location provider comment".split()
_MOST_COLUMNS = 60  # of a table
_MOST_RANGES = 8  # of rows, for each reason
_MOST_EXAMPLES = 3
_LONGEST_EXAMPLE = 30
_ROWS_SEARCHED_FOR_EXAMPLES = 200


@contextmanager
def noting(options: ReadOptions, understood: Understood) -> Iterator[ReadOptions]:
    """Yield the options to read with. What is understood of the tables read with them is added to `understood`.

    An `InputError` that ends the reading carries it too.
    """
    books: dict[str, Book] = {}  # a file that is opened twice counts as it was read last
    try:
        yield replace(options, on_book=lambda book: books.update({book.file: book}))
    except InputError as error:
        error.understood = understood
        raise
    finally:
        for book in books.values():
            _add_book(book, understood)


def _add_book(book: Book, understood: Understood) -> None:
    sheets = {sheet.name: sheet for sheet in book.sheets if sheet.rows}
    for name in dict.fromkeys([*sheets, *book.notes.passed_sheets]):
        if understood.is_full:
            understood.more_sheets += 1
        else:
            understood.sheets.append(_sheet_reading(book, sheets.get(name) or Sheet(name, [])))


def _sheet_reading(book: Book, sheet: Sheet) -> SheetReading:
    reading = SheetReading(book.file, sheet.name, passed_over=book.notes.passed_sheets.get(sheet.name))
    if reading.passed_over:
        return reading
    tables = [table for table in book.tables if table.sheet == sheet.name]
    if sheet.name in book.notes.read_sheets:
        reading.passed_rows = _by_reason(book.notes.passed_rows[sheet.name])
    elif tables:
        reading.tables = [_table_reading(table) for table in tables[:_MOST_TABLES]]
        reading.more_tables = len(tables[_MOST_TABLES:])
        reading.passed_rows = _passed_rows(book, sheet, tables)
    elif block_titled(sheet.name or "") is NOTES:
        reading.passed_over = "notes"
    else:
        reading.passed_over = "no-table"
    return reading


def _table_reading(table: Table) -> TableReading:
    lines = {line for line, _ in table.rows} - table.book.notes.passed_rows[table.sheet].keys()
    columns = list(_column_readings(table))
    # The columns that need a look are the last to be left out.
    listed = sorted(columns, key=lambda column: not (column.answer or column.passed_over))[:_MOST_COLUMNS]
    letters = {column.letter for column in listed}
    reading = TableReading(
        heading_row=table.line,
        rows=len(lines),
        first_row=min(lines, default=None),
        last_row=max(lines, default=None),
        columns=[column for column in columns if column.letter in letters],
        more_columns=len(columns) - len(listed),
    )
    if any(column.is_open for column in listed):
        reading.fields = _offered_fields(table)
    return reading


def _offered_fields(table: Table) -> list[str]:
    """Return the fields that a column may hold: the missing ones, the common ones, and the rest by name."""
    columns = [column for column in table.layout.columns.values() if column.field.type != "mapping"]
    columns.sort(key=lambda column: (not column.required or table.has(column.name), _rank(column), column.name))
    return [column.name for column in columns]


def _rank(column: Column) -> int:
    if column.name in _COMMON_FIELDS:
        return _COMMON_FIELDS.index(column.name)
    return len(_COMMON_FIELDS) + (not column.required)


def _column_readings(table: Table) -> Iterator[ColumnReading]:
    """Yield the table's columns that hold a value, and those that follow an answer."""
    passed = table.book.notes.passed_columns[table.sheet]
    read_otherwise = table.book.notes.read_columns[table.sheet]
    filled = _filled_positions(table)
    for position in sorted({*filled, *table.answered, *passed, *read_otherwise}):
        heading = table.headings[position] if position < len(table.headings) else ""
        column = ColumnReading(column_letter(position), heading, answer=table.answered.get(position))
        if position in read_otherwise:
            column.heading, column.field = read_otherwise[position]
        elif position in table.columns and position not in passed:
            column.field = table.columns[position].name
        else:
            column.passed_over = passed.get(position, "answered" if column.answer else "unknown")
        column.heading = column.heading[:LONGEST_HEADING]
        if column.is_open:
            column.examples = _examples(table, position)
        yield column


def _filled_positions(table: Table) -> set[int]:
    """Return the positions of the columns that hold a value."""
    empty = list(range(len(table.headings)))
    for _, cells in table.rows:
        if not empty:
            break
        if len(cells) > empty[0]:
            empty = [position for position in empty if position >= len(cells) or cells[position] == ""]
    return set(range(len(table.headings))).difference(empty)


def _examples(table: Table, position: int) -> list[str]:
    top_rows = table.rows[:_ROWS_SEARCHED_FOR_EXAMPLES]
    cells = [cells[position] for _, cells in top_rows if position < len(cells)]
    texts = (str(cell).removesuffix(".0") if isinstance(cell, float) else str(cell).strip() for cell in cells)
    return list(dict.fromkeys(text[:_LONGEST_EXAMPLE] for text in texts if text))[:_MOST_EXAMPLES]


def _passed_rows(book: Book, sheet: Sheet, tables: list[Table]) -> list[PassedRows]:
    """Return the sheet's filled rows that are neither the headings nor the data of a table, by reason."""
    reasons = dict(book.notes.passed_rows[sheet.name])
    heading_lines = {line for table in tables for line in table.heading_lines}
    used_lines = heading_lines | {line for table in tables for line, _ in table.rows}
    headings = {tuple(cells) for line, cells in sheet.rows if line in heading_lines}
    first_line = min(heading_lines)
    for row in sheet.rows:
        line = row[0]
        if line not in used_lines and line not in reasons:
            is_title = line < first_line or (line + 1 in heading_lines and len(row[1]) == 1)
            reasons[line] = "title" if is_title else _reason_of(row, headings)
    return _by_reason(reasons)


def _by_reason(reasons: dict[int, Reason]) -> list[PassedRows]:
    lines_by_reason: dict[Reason, list[int]] = defaultdict(list)
    for line in sorted(reasons):
        lines_by_reason[reasons[line]].append(line)
    return [PassedRows(reason, len(lines), _first_ranges(lines)) for reason, lines in lines_by_reason.items()]


def _reason_of(row: Row, headings: set[tuple[Cell, ...]]) -> Reason:
    _, cells = row
    if tuple(cells) in headings:
        return "headings"
    return "remark" if cells and str(cells[0]).startswith("# ") else "other"


def _first_ranges(lines: list[int]) -> list[tuple[int, int]]:
    """Return the first and the last of each run of consecutive numbers, for the first few runs."""
    ranges: list[tuple[int, int]] = []
    for line in lines:
        if ranges and ranges[-1][1] == line - 1:
            ranges[-1] = (ranges[-1][0], line)
        elif len(ranges) == _MOST_RANGES:
            break
        else:
            ranges.append((line, line))
    return ranges
