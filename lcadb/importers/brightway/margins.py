"""Sheets of Brightway's sections that start to the right of column A."""

from lcadb.formats import brightway
from lcadb.formats.tables.delimited import ROWS_BEFORE_HEADINGS
from lcadb.formats.tables.grid import Row, Sheet


def margin_of(sheet: Sheet) -> int:
    """Return the number of columns to the left of the sheet's first title of a section."""
    for _, cells in sheet.rows[:ROWS_BEFORE_HEADINGS]:
        column, cell = next((column, cell) for column, cell in enumerate(cells) if cell != "")
        if isinstance(cell, str) and cell.strip().lower() in brightway.TITLES:
            return column
    return 0


def without_margin(rows: list[Row], margin: int) -> list[Row]:
    """Return the cells to the right of the margin, and only the rows that have any."""
    if not margin:
        return rows
    return [(line, cells[margin:]) for line, cells in rows if len(cells) > margin]
