"""What pandas, R and spreadsheets add to a table that they save: row numbers, NA, and dates for CAS numbers."""

import datetime
import re

from lcadb.formats.tables.grid import Cell, Row, trimmed
from lcadb.formats.tables.table import Table
from lcadb.model.chemistry import is_valid_cas
from lcadb.model.findings import Findings, finding

_MISSING = "NA"
# The heading of the row numbers as pandas and R write it, and after they have read and written it once more.
_IS_INDEX_HEADING = re.compile(r"|Unnamed: \d(?:\.\d)?|X(?:\.\d)?|\.\.\.\d|index").fullmatch
_IS_ROW_NUMBER = re.compile(r"\d+(?:\.\d+)?|").fullmatch  # R numbers a copy of row 3 as 3.1
# An export guards any text of these forms with an apostrophe, so a bare one is a spreadsheet's work.
_YEAR_FIRST = re.compile(r"(\d{4})(?:-(\d\d)-(\d\d)(?: 00:00:00)?|[/.](\d\d?)[/.](\d\d?))").fullmatch
_YEAR_LAST = re.compile(r"(\d\d?)[/.](\d\d?)[/.](\d{4})").fullmatch
_MOST_INDEX_COLUMNS = 3
_LARGEST_CHECK_DIGIT = 9


def tidy_saved_table(table: Table, findings: Findings) -> None:
    """Pass over the table's row numbers. In a table of exchanges, also empty R's NA and mend CAS numbers."""
    _pass_over_row_numbers(table)
    if "direction" not in table.layout.columns:
        return
    _empty_missing_values(table, findings)
    if "cas" in table.positions:
        table.rows = [_with_cas_mended(table, row, findings) for row in table.rows]


def _pass_over_row_numbers(table: Table) -> None:
    for position, heading in enumerate(table.headings[:_MOST_INDEX_COLUMNS]):
        if position in table.columns or not _IS_INDEX_HEADING(heading):
            return
        texts = [str(cells[position]) for _, cells in table.rows if position < len(cells)]
        if not any(texts) or not all(map(_IS_ROW_NUMBER, texts)):
            return
        table.derived_positions.add(position)


def _empty_missing_values(table: Table, findings: Findings) -> None:
    """Empty the cells that hold NA, if one stands where only R would put it: in place of a word of ours."""
    rows_with_mark = [row for row in table.rows if _MISSING in row[1]]
    if not rows_with_mark:
        return
    positions = {position for position, column in table.columns.items() if column.name not in ("amount", "dataset")}
    positions -= {position for position, column in table.columns.items() if column.required}
    telling = {position for position in positions if table.columns[position].field.type in ("choice", "flag")}
    telling |= {table.positions[name] for name in ("minimum", "maximum", "spread") if name in table.positions}
    if not any(
        cell == _MISSING and index in telling for _, cells in rows_with_mark for index, cell in enumerate(cells)
    ):
        return
    location = table.positions.get("location")
    line_without_location = next((row[0] for row in rows_with_mark if table.cell(row, "location") == _MISSING), None)
    if location is not None and line_without_location is not None:
        message = "This table has NA for empty cells, so this location is read as empty. For Namibia, write NAM."
        findings.add(finding("assumed-value", message, table.place(line_without_location, location), subject="NA"))
    message = "NA is how R writes an empty cell, and is read so."
    findings.add(finding("reshaped-value", message, table.place(rows_with_mark[0][0]), subject="NA"))
    table.rows = [
        (line, trimmed(["" if cell == _MISSING and index in positions else cell for index, cell in enumerate(cells)]))
        for line, cells in table.rows
    ]


def _with_cas_mended(table: Table, row: Row, findings: Findings) -> Row:
    """Return an exported row with its CAS number in place of the date that a spreadsheet made of it."""
    cell = table.cell(row, "cas")
    if cell == "" or not (cas := _cas_of_date(cell)) or not table.has_ids(row):
        return row
    line, cells = row
    message = f"A spreadsheet turned a CAS number into the date {cell}. It is read as {cas}."
    findings.add(finding("reshaped-value", message, table.place(line, "cas"), subject="cas"))
    cells = list(cells)
    cells[table.positions["cas"]] = cas
    return line, cells


def _cas_of_date(cell: Cell) -> str | None:
    """Return the CAS number that a date was made of, or None if several fit and the check digit does not tell."""
    if isinstance(cell, datetime.date):
        readings = [(cell.year, cell.month, cell.day)]
    elif match := _YEAR_FIRST(str(cell)):
        year, month, day = (int(digits) for digits in match.groups() if digits)
        readings = [(year, month, day)]
    elif match := _YEAR_LAST(str(cell)):
        first, second, year = map(int, match.groups())
        readings = [(year, first, second), (year, second, first)]
    else:
        return None
    candidates: set[str] = set()
    for year, month, day in readings:
        # A spreadsheet takes the 75 of 75-09-2 for 1975.
        starts = (year, year - 1900) if 1950 <= year <= 1999 else (year,)
        if day <= _LARGEST_CHECK_DIGIT:
            candidates.update(f"{start}-{month:02}-{day}" for start in starts)
    if len(candidates) > 1:
        candidates = set(filter(is_valid_cas, candidates))
    return candidates.pop() if len(candidates) == 1 else None
