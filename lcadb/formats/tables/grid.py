"""Sheets, rows and cells as a file has them, before their columns are known."""

import datetime
from dataclasses import dataclass, field
from string import ascii_uppercase
from typing import NamedTuple, Self

Cell = str | float | int | bool | datetime.date | datetime.time | datetime.timedelta
Row = tuple[int, list[Cell]]  # its line or row number, and its cells up to the last that is not empty
Position = tuple[int, int]  # of a cell: its row number, counted from 1, and its column's index, counted from 0

_RAISED = str.maketrans("0123456789+-−–", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻")


class CellRange(NamedTuple):
    """A rectangle of cells, with both ends included. Rows are counted from 1, and columns from 0."""

    first_row: int
    first_column: int
    last_row: int
    last_column: int


@dataclass
class SheetExtras:
    """What a workbook says of a sheet beyond the values of its cells. Each reader fills in what its format tells."""

    is_hidden: bool = False
    merged: list[CellRange] = field(default_factory=list)  # the value is in the first cell of each
    hidden_rows: set[int] = field(default_factory=set)  # by hand or by a filter
    hidden_columns: set[int] = field(default_factory=set)
    struck: set[Position] = field(default_factory=set)  # cells whose whole text is struck through
    corrected: set[Position] = field(default_factory=set)  # cells from whose text a struck part was left out
    totals_rows: set[int] = field(default_factory=set)  # of Excel's tables
    formulas: dict[Position, str] = field(default_factory=dict)  # as Excel writes them, without the = in front
    uncalculated: set[Position] = field(default_factory=set)  # formulas whose saved result is missing or a placeholder
    worked_out: set[Position] = field(default_factory=set)  # formulas whose cells hold lcadb's own result


@dataclass
class Sheet:
    """The rows of a worksheet or a CSV file that are not empty."""

    name: str | None  # None for a CSV file
    rows: list[Row]
    extras: SheetExtras = field(default_factory=SheetExtras)
    # Of a CSV file: each line that has another number of cells than the one before, and that number.
    width_changes: list[tuple[int, int]] = field(default_factory=list)


class CellError(Exception):
    """A cell cannot be read. The caller knows its place, and makes a finding of the code and the message."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code
        self.message = message


class UnreadableCell(str):
    """A cell whose value cannot be trusted. It is refused with its `reason` if it is read, and does no harm if not."""

    reason: str

    def __new__(cls, text: str, reason: str = "") -> Self:
        cell = super().__new__(cls, text)
        cell.reason = reason
        return cell

    def error(self) -> CellError:
        """Return the error with which to refuse the cell."""
        return CellError("invalid-value", self.reason)


class NumberWithUnit(float):
    """A number whose format shows a unit after it."""

    unit: str

    def __new__(cls, number: float, unit: str = "") -> Self:
        cell = super().__new__(cls, number)
        cell.unit = unit
        return cell


def column_letter(index: int) -> str:
    """Return a spreadsheet's name for a column: A for 0, Z for 25 and AA for 26."""
    letters = ""
    while index >= 0:
        quotient, remainder = divmod(index, len(ascii_uppercase))
        letters = ascii_uppercase[remainder] + letters
        index = quotient - 1
    return letters


def column_index(letters: str) -> int:
    """Return the index of a column from its letters: 0 for A, 25 for Z and 26 for AA."""
    number = 0
    for letter in letters:
        number = number * len(ascii_uppercase) + ord(letter) - ord("A") + 1
    return number - 1


def trimmed(cells: list[Cell]) -> list[Cell]:
    """Return the cells without the blank ones at the end."""
    end = len(cells)
    while end:
        last = cells[end - 1]
        if not isinstance(last, str) or last.strip():
            break
        end -= 1
    return cells[:end]


def raised(text: str) -> str:
    """Return how a cell holds a part of its text that is set in a raised font: 2 as ², and a footnote's a as ⁽a⁾."""
    mark = text.strip()
    if not mark:
        return text
    if mark.strip("0123456789+-−–"):
        return text.replace(mark, f"⁽{mark.strip('()（）')}⁾")
    return text.translate(_RAISED)


def set_cells(sheet: Sheet, values: dict[Position, Cell]) -> None:
    """Put values into a sheet's cells. A row is added or removed if it gets its first value or loses its last."""
    if not values:
        return
    rows = dict(sheet.rows)
    for (line, column), value in values.items():
        cells = rows.setdefault(line, [])
        cells += [""] * (column + 1 - len(cells))
        cells[column] = value
    for line in {line for line, _ in values}:
        rows[line] = trimmed(rows[line])
    sheet.rows = [(line, rows[line]) for line in sorted(rows) if rows[line]]
