"""Rows of cells, before they mean anything."""

import datetime
from dataclasses import dataclass

Cell = str | float | int | bool | datetime.date | datetime.time | datetime.timedelta
Row = tuple[int, list[Cell]]  # its line or row number, and its cells up to the last that is not empty


@dataclass
class Sheet:
    name: str | None  # None for a CSV file
    rows: list[Row]


class CellError(Exception):
    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code, self.message = code, message


def column_letter(index: int) -> str:
    letters = ""
    while index >= 0:
        index, rest = divmod(index, 26)
        letters, index = chr(65 + rest) + letters, index - 1
    return letters


def trimmed(cells: list[Cell]) -> list[Cell]:
    end = len(cells)
    while end and isinstance(last := cells[end - 1], str) and not last.strip():
        end -= 1
    return cells[:end]


def column_index(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(reversed(letters))) - 1
