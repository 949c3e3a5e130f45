"""Goes through the records of an .xls workbook ([MS-XLS]) before the library xlrd does.

It measures the sheets, keeps the formulas, which xlrd drops, and disables the records that lcadb has no use for.
"""

import struct
from collections.abc import Iterator
from dataclasses import dataclass, field

from lcadb.formats.tables.grid import Position
from lcadb.formats.tables.workbooks.cell_budget import CellBudget
from lcadb.model.findings import Place

_BEGINNINGS = frozenset({0x0009, 0x0209, 0x0409, 0x0809})
_END = 0x000A
_PASSWORD = 0x002F
_PRECISION = 0x000E
_SHEET_NAME = 0x0085
_LINKED_BOOK = 0x01AE
_LINKED_SHEETS = 0x0017
_OWN_BOOK = b"\x01\x04"
_SHARED_TEXTS = 0x00FC
_CONTINUATION = 0x003C
_MERGED_RANGES = 0x00E5
_SHEET_OF_EXCEL_4 = 0x008F
_FORMULA = 0x0006
_SEVERAL_NUMBERS = 0x00BD
_CELLS = frozenset({2, 3, 4, 5, _FORMULA, 0x203, 0x204, 0x205, 0x206, 0x406, 0x27E, 0xD6, 0xFD, _SEVERAL_NUMBERS})
# Names, links, drawings, notes, and cells that have only a format.
_UNUSED = frozenset({0x18, 0x218, 0x1AE, 0x17, 0x23, 0x1B8, 0x800, 0x5D, 0xEC, 0x1B6, 0x1C, 0x01, 0x201, 0xBE})
_UNKNOWN_KIND = b"\xff\x7f"
_TWO_NUMBERS = struct.Struct("<HH")
_MAX_COLUMNS = 256
_CELLS_PER_ROW = 6  # xlrd builds the empty rows too, and each takes the room of so many cells


class PasswordError(Exception):
    """The workbook is encrypted."""


@dataclass
class SheetRecords:
    """What the records of one sheet hold."""

    widths: dict[int, int] = field(default_factory=dict)  # of each filled row, counted from 0
    cell_count: int = 0
    last_merged_row: int = 0
    is_rounded: bool = False  # the workbook calculates with numbers as they are shown
    formulas: dict[Position, bytes] = field(default_factory=dict)  # the whole records


def checked_records(stream: bytearray, budget: CellBudget, file: str) -> dict[int, SheetRecords]:
    """Return the sheets by where they start in the stream, and disable the unused records in it.

    Raise `TooLargeError` past a limit, `PasswordError`, and ValueError, IndexError or `struct.error` for damage.
    """
    sheets: dict[int, SheetRecords] = {}
    sheet = SheetRecords()
    listed_starts: list[int] = []
    depth = 0
    for start, kind, content in _records(stream, 0):
        if kind in _CELLS:
            _add_cell(sheet, kind, content)
        elif kind in _UNUSED:
            stream[start : start + 2] = _UNKNOWN_KIND
        elif kind in _BEGINNINGS:
            if not depth:  # a chart on a sheet has a beginning and an end of its own
                budget.take_sheet(file)
                sheet = sheets[start] = SheetRecords()
            depth += 1
        elif kind == _END and depth:
            depth -= 1
            if not depth and start >= max(listed_starts, default=0):
                break  # padding follows
        elif kind == _SHEET_NAME:
            listed_starts.append(int.from_bytes(content[:4], "little"))
        elif kind == _SHARED_TEXTS:
            _require_sound_texts(_with_continuations(stream, start))
        elif kind == _MERGED_RANGES:
            last_rows = (last_row for (last_row,) in struct.iter_unpack("<2xH4x", content[2:]))
            sheet.last_merged_row = max([sheet.last_merged_row, *last_rows])
        elif kind == _SHEET_OF_EXCEL_4:
            raise ValueError("it is a workbook of Excel 4 with several sheets")
        elif kind == _PRECISION:
            sheet.is_rounded = not any(content)
        elif kind == _PASSWORD:
            raise PasswordError
    if depth or not sheets.keys() >= set(listed_starts):
        raise ValueError("it is cut short")
    if len(set(listed_starts)) < len(listed_starts):
        raise ValueError("it lists a sheet twice")
    for sheet in sheets.values():
        spanned = sum(sheet.widths.values()) + max([sheet.last_merged_row, *sheet.widths]) * _CELLS_PER_ROW
        budget.take_cells(Place(file), rows=len(sheet.widths), spanned=spanned, written=sheet.cell_count)
    return sheets


def linked_sheet_numbers(stream: bytes) -> dict[int, int]:
    """Return the positions of an Excel 97 workbook's own sheets, by the numbers with which formulas refer to them."""
    is_own_book: list[bool] = []
    for _, kind, content in _records(stream, 0):
        if kind == _LINKED_BOOK:
            is_own_book.append(content[2:] == _OWN_BOOK)
        elif kind == _LINKED_SHEETS:
            links = enumerate(struct.iter_unpack("<HHH", content[2 : 2 + (len(content) - 2) // 6 * 6]))
            return {
                number: first
                for number, (book, first, last) in links
                if first == last and book < len(is_own_book) and is_own_book[book]
            }
        elif kind == _END:
            break
    return {}


def _records(stream: bytes | bytearray, start: int) -> Iterator[tuple[int, int, bytes]]:
    """Yield the position, kind and content of each record."""
    while start + _TWO_NUMBERS.size <= len(stream):
        kind, length = _TWO_NUMBERS.unpack_from(stream, start)
        end = start + _TWO_NUMBERS.size + length
        yield start, kind, bytes(stream[end - length : end])
        start = end


def _add_cell(sheet: SheetRecords, kind: int, content: bytes) -> None:
    row, first_column = _TWO_NUMBERS.unpack_from(content)
    last_column = int.from_bytes(content[-2:], "little") if kind == _SEVERAL_NUMBERS else first_column
    if not first_column <= last_column < _MAX_COLUMNS:
        raise ValueError("a cell is outside its sheet")
    sheet.widths[row] = max(sheet.widths.get(row, 0), last_column + 1)
    sheet.cell_count += last_column - first_column + 1
    if kind == _FORMULA:
        sheet.formulas[row + 1, first_column] = content


def _with_continuations(stream: bytearray, start: int) -> Iterator[bytes]:
    for position, kind, content in _records(stream, start):
        if position > start and kind != _CONTINUATION:
            return
        yield content


def _require_sound_texts(records: Iterator[bytes]) -> None:
    """Raise ValueError if the length of a text's phonetic reading is negative, which makes xlrd read in circles."""
    record = next(records)
    position = 8
    for _ in range(int.from_bytes(record[4:8], "little", signed=True)):
        while position >= len(record):
            position -= len(record)
            record = _next_record(records)
        length, flags = struct.unpack_from("<HB", record, position)
        position += 3
        trailing_bytes = 0
        if flags & 0x08:  # it has runs of fonts
            trailing_bytes += 4 * struct.unpack_from("<H", record, position)[0]
            position += 2
        if flags & 0x04:  # it has a phonetic reading
            reading_bytes = struct.unpack_from("<i", record, position)[0]
            if reading_bytes < 0:
                raise ValueError("a text has a negative length")
            trailing_bytes += reading_bytes
            position += 4
        # A text may go on in the next record, which says anew whether a character takes one byte or two.
        while length > (room := (len(record) - position) >> (flags & 1)):
            length -= room
            record = _next_record(records)
            flags = record[0]
            position = 1
        position += (length << (flags & 1)) + trailing_bytes


def _next_record(records: Iterator[bytes]) -> bytes:
    record = next(records, None)
    if record is None:
        raise ValueError("its texts are cut short")
    return record
