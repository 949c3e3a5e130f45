"""Compares the figures of a table before the file's decimal mark is known."""

from collections.abc import Sequence
from contextlib import suppress

from lcadb.formats.tables.grid import Cell, CellError, Row
from lcadb.formats.tables.numbers import NumberReader

_ROUNDING = 0.005  # the share by which a rounded total may differ from its lines
# The file's decimal mark is not known until all its tables are open. A total may agree by either.
READERS = [NumberReader(list, mark, None) for mark in ".,"]


def cell_at(row: Row, position: int) -> Cell:
    """Return the row's cell at this position, or an empty text if the row is shorter."""
    return row[1][position] if position < len(row[1]) else ""


def set_cell(row: Row, position: int, cell: Cell) -> None:
    """Put a value into the row, and lengthen the row if it is too short."""
    _, cells = row
    cells.extend([""] * (position + 1 - len(cells)))
    cells[position] = cell


def number_in(cell: Cell, reader: NumberReader) -> float | None:
    """Return the cell's number, or None if it has none."""
    with suppress(CellError):
        return reader.read_measured(cell)[0]
    return None


def is_figure(cell: Cell) -> bool:
    """Return whether the cell holds a number other than 0."""
    return cell != "" and any(number_in(cell, reader) for reader in READERS)


def adds_up(total: Cell, added: Sequence[Cell], subtracted: Sequence[Cell] = ()) -> bool:
    """Return whether a total agrees with these cells, but for rounding. The sign of a subtracted one is ignored."""
    for reader in READERS:
        expected = sum(number_in(cell, reader) or 0 for cell in added)
        expected -= sum(abs(number_in(cell, reader) or 0) for cell in subtracted)
        stated = number_in(total, reader)
        if stated is not None and abs(stated - expected) <= _ROUNDING * abs(stated):
            return True
    return False
