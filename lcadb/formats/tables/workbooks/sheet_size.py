"""Measures a workbook's XML before the library calamine reads it.

calamine makes room for every cell up to the last used row and column, and gives each cell its own copy of a shared
text. So a workbook of a few kilobytes can ask for gigabytes. What a sheet declares as its range is not trusted.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import IO, NoReturn
from xml.parsers import expat

from lcadb.formats.tables.allowance import TableAllowance
from lcadb.formats.tables.grid import column_index
from lcadb.model.findings import Place

_CHUNK = 1 << 22
# A cell's tag as spreadsheet programs write it. A sheet with any other spelling goes through an XML parser.
_USUAL_ATTRIBUTES = rb'(?: (?:s|t|cm|vm)="\w*")*+'
_FILLED_CELLS = re.compile(rb'<(?:\w+:)?c r="([A-Z]{1,3})(\d{1,7})"' + _USUAL_ATTRIBUTES + rb">").findall
_EMPTY_CELLS = re.compile(rb'<(?:\w+:)?c r="[A-Z]{1,3}\d{1,7}"' + _USUAL_ATTRIBUTES + rb" ?/>").findall
_POSSIBLE_CELLS = re.compile(rb"c(?<=[<:]c)[\s/>]").findall
_CELL_REFERENCE = re.compile(r"([A-Za-z]{1,3})([0-9]{1,7})").fullmatch
_SHORTEST_SHARED_TEXT = len("<si/>")
_SPARE_DECLARED_TEXTS = 100_000


@dataclass
class SheetSize:
    """How far a sheet's filled cells reach, and how many there are."""

    last_row: int = 0
    last_column: int = 0  # counted from 1
    filled_rows: set[int] = field(default_factory=set)
    filled_cells: int = 0
    shared_characters: int = 0  # of the shared texts, once for each cell that uses one

    @property
    def spanned_cells(self) -> int:
        """How many cells calamine makes room for."""
        return max(self.last_row * self.last_column, self.filled_cells)


def chunks_of_whole_rows(sheet: IO[bytes], row_end: bytes = b"row>") -> Iterator[bytes]:
    """Yield the sheet's XML in chunks that never end inside a cell."""
    rest = b""
    while chunk := sheet.read(max(_CHUNK, len(rest))):
        rows, tag_end, rest = (rest + chunk).rpartition(row_end)
        yield rows + tag_end
    yield rest


def quick_size(sheet: IO[bytes], allowance: TableAllowance, place: Place) -> SheetSize | None:
    """Return a sheet's size without its shared characters, or None if a cell is not written in the usual way."""
    size = SheetSize()
    for chunk in chunks_of_whole_rows(sheet):
        # A chunk may be one endless row, so its cells are counted before they are listed.
        allowance.require(rows=0, cells=size.filled_cells + chunk.count(b"c>"), place=place)
        cells = _FILLED_CELLS(chunk)
        if len(cells) + len(_EMPTY_CELLS(chunk)) != len(_POSSIBLE_CELLS(chunk)):
            return None
        for letters in {letters for letters, _ in cells}:
            size.last_column = max(size.last_column, column_index(letters.decode()) + 1)
        size.filled_rows.update(map(int, {row for _, row in cells}))
        size.filled_cells += len(cells)
        allowance.require(rows=len(size.filled_rows), cells=size.filled_cells, place=place)
    size.last_row = max(size.filled_rows, default=0)
    return size


def exact_size(sheet: IO[bytes], text_lengths: list[int], allowance: TableAllowance, place: Place) -> SheetSize:
    """Return the size of any sheet, with its shared characters. `text_lengths` are those of the shared texts."""
    counter = _CellCounter(text_lengths, allowance, place)
    _parse(sheet, start=counter.start, text=counter.text, end=counter.end)
    return counter.size


def shared_text_lengths(texts: IO[bytes], byte_count: int, allowance: TableAllowance, place: Place) -> list[int]:
    """Return the length of each of a workbook's shared texts."""
    lengths: list[int] = []
    is_in_text = False

    def start(name: str, attributes: dict[str, str]) -> None:
        nonlocal is_in_text
        # calamine makes room for as many texts as are declared.
        if int(attributes.get("uniqueCount") or 0) > byte_count // _SHORTEST_SHARED_TEXT + _SPARE_DECLARED_TEXTS:
            raise ValueError("it declares more texts than it holds")
        if name == "si":
            if is_in_text:
                raise ValueError("one text lies inside another")
            is_in_text = True
            lengths.append(0)
            allowance.require(rows=0, cells=len(lengths), place=place)

    def text(characters: str) -> None:
        if is_in_text:
            lengths[-1] += len(characters)

    def end(name: str) -> None:
        nonlocal is_in_text
        if name == "si":
            is_in_text = False

    _parse(texts, start=start, text=text, end=end)
    return lengths


class _CellCounter:
    """Follows a sheet's elements. A row or a cell that does not state its place comes after the one before."""

    def __init__(self, text_lengths: list[int], allowance: TableAllowance, place: Place) -> None:
        self.size = SheetSize()
        self._text_lengths = text_lengths
        self._longest_text = max(text_lengths, default=0)
        self._allowance = allowance
        self._place = place
        self._row = 1
        self._column = 0
        self._row_of_cell = 0
        self._is_in_cell = False
        self._is_shared = False
        self._is_filled = False
        self._value: list[str] = []

    def start(self, name: str, attributes: dict[str, str]) -> None:
        if self._is_in_cell:
            if name in ("c", "row"):
                raise ValueError("one cell lies inside another")
            self._is_filled = True
        elif name == "row" and "r" in attributes:
            self._row = int(attributes["r"])
        elif name == "c":
            self._move_to(attributes.get("r"))
            self._is_in_cell = True
            self._is_shared = attributes.get("t") == "s"
            self._is_filled = False
            self._value = []

    def text(self, characters: str) -> None:
        if self._is_in_cell and self._is_shared:
            self._value.append(characters)

    def end(self, name: str) -> None:
        if name == "row":
            self._row += 1
            self._column = 0
        elif name == "c":
            self._is_in_cell = False
            if self._is_filled:
                self._count_cell()

    def _move_to(self, reference: str | None) -> None:
        if reference is None:
            self._row_of_cell = self._row
            self._column += 1
            return
        match = _CELL_REFERENCE(reference)
        if match is None:
            raise ValueError("a cell has no valid reference")
        self._row_of_cell = int(match[2])
        self._column = column_index(match[1].upper()) + 1

    def _count_cell(self) -> None:
        size = self.size
        size.last_row = max(size.last_row, self._row_of_cell)
        size.last_column = max(size.last_column, self._column)
        size.filled_rows.add(self._row_of_cell)
        size.filled_cells += 1
        self._allowance.require(rows=len(size.filled_rows), cells=size.filled_cells, place=self._place)
        if not self._is_shared:
            return
        index = "".join(self._value)
        # An index in several pieces, or one that is no plain number, might stand for any text.
        if len(self._value) == 1 and index.isascii() and index.isdigit() and int(index) < len(self._text_lengths):
            size.shared_characters += self._text_lengths[int(index)]
        else:
            size.shared_characters += self._longest_text


def _parse(
    stream: IO[bytes],
    *,
    start: Callable[[str, dict[str, str]], None],
    text: Callable[[str], None],
    end: Callable[[str], None],
) -> None:
    """Call the functions for each tag and text. Names come without their prefix. Raise ValueError for bad XML."""

    def refuse_doctype(*_: object) -> NoReturn:
        raise ValueError("it has a document type")

    parser = expat.ParserCreate()
    parser.StartDoctypeDeclHandler = refuse_doctype
    parser.StartElementHandler = lambda name, attributes: start(name.rpartition(":")[2], attributes)
    parser.CharacterDataHandler = text
    parser.EndElementHandler = lambda name: end(name.rpartition(":")[2])
    try:
        # Large chunks, since the parser starts an unfinished tag anew with each.
        while chunk := stream.read(_CHUNK):
            parser.Parse(chunk)
        parser.Parse(b"", True)
    except (expat.ExpatError, LookupError) as error:
        raise ValueError(str(error)) from None
