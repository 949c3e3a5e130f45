"""Sheets, rows and cells as a file has them, before their columns are known."""

import datetime
from dataclasses import dataclass, field
from string import ascii_uppercase
from typing import NamedTuple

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
    totals_rows: set[int] = field(default_factory=set)  # of Excel's tables
    formulas: dict[Position, str] = field(default_factory=dict)  # as Excel writes them, without the = in front
    uncalculated: set[Position] = field(default_factory=set)  # formulas whose saved result is missing or a placeholder


@dataclass
class Sheet:
    """The rows of a worksheet or a CSV file that are not empty."""

    name: str | None  # None for a CSV file
    rows: list[Row]
    extras: SheetExtras = field(default_factory=SheetExtras)


class CellError(Exception):
    """A cell cannot be read. The caller knows its place, and makes a finding of the code and the message."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code
        self.message = message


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
