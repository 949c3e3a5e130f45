"""Reads the cells of an OpenDocument spreadsheet, zipped (.ods) or as one XML file (.fods).

The library calamine gives neither errors, formats nor fonts, and builds repeated rows before they can be counted.
"""

import zipfile
from bisect import bisect_right
from collections.abc import Iterator
from itertools import product
from typing import IO, BinaryIO, NamedTuple

from lxml import etree

from lcadb.formats.tables.allowance import MAX_COLUMNS, TableAllowance, refuse_table
from lcadb.formats.tables.grid import Cell, CellRange, Sheet, trimmed
from lcadb.formats.tables.workbooks.cell_budget import CellBudget, require_few_columns
from lcadb.formats.tables.workbooks.cell_formulas import Calculation
from lcadb.formats.tables.workbooks.ods_cells import OdsCell, read_cell
from lcadb.formats.tables.workbooks.ods_styles import OFFICE, PLAIN, TABLE, OdsStyle, OdsStyles
from lcadb.formats.tables.workbooks.stored_book import StoredBook
from lcadb.formats.xml.parser import SAFE_PARSER_OPTIONS, Node
from lcadb.model.findings import Place

_SHEET = f"{TABLE}table"
_ROW = f"{TABLE}table-row"
_COLUMN = f"{TABLE}table-column"
_SETTINGS = f"{TABLE}calculation-settings"
_CELLS = (f"{TABLE}table-cell", f"{TABLE}covered-table-cell")
_STYLE_LISTS = (f"{OFFICE}styles", f"{OFFICE}automatic-styles")
_CHUNK_BYTES = 64 * 1024
_BYTES_PER_CELL = 512  # XML that holds no cell takes time too
_MAX_TAGS_HELD = 500_000
_CHARACTERS_PER_EXTRA = 128
_LAST_ROW = 2**24


class _FilledCell(NamedTuple):
    columns: range
    node: Node
    content: OdsCell


def read_ods(stream: BinaryIO, file: str, allowance: TableAllowance) -> StoredBook:
    """Return the workbook. Raise `TooLargeError` past a limit, and ValueError or XMLSyntaxError for damage."""
    reader = _OdsReader(file, allowance)
    is_zip = stream.read(2) == b"PK"
    stream.seek(0)
    if not is_zip:
        reader.read(stream)
        return reader.book
    with zipfile.ZipFile(stream) as archive:
        if "styles.xml" in archive.namelist():
            with archive.open("styles.xml") as part:
                reader.read(part)
        with archive.open("content.xml") as part:
            reader.read(part)
    return reader.book


class _OdsReader:
    """Builds the sheets row by row, and holds the XML of only one row."""

    def __init__(self, file: str, allowance: TableAllowance) -> None:
        self.book = StoredBook()
        self._file = file
        self._allowance = allowance
        self._budget = CellBudget(allowance)
        self._styles = OdsStyles()
        self._sheet_node: Node | None = None
        self._next_line = 1
        self._has_results = False  # some formula was saved with more than the 0 that scripts put there
        # Where each run of like columns ends, and the style of its cells.
        self._column_ends: list[int] = []
        self._column_styles: list[str | None] = []

    def read(self, part: IO[bytes]) -> None:
        """Take in the styles and rows of one XML file."""
        tags = (_ROW, _COLUMN, _SETTINGS, *_STYLE_LISTS)
        parser = etree.XMLPullParser(events=("end",), tag=tags, **SAFE_PARSER_OPTIONS)
        tags_held = 0
        while chunk := part.read(_CHUNK_BYTES):
            self._allowance.take(rows=0, cells=len(chunk) // _BYTES_PER_CELL, place=Place(self._file))
            tags_held += chunk.count(b"<") + chunk.count(b"=")
            if tags_held > _MAX_TAGS_HELD:
                message = "The workbook has too many styles or names. Copy its values into a new one."
                refuse_table(message, Place(self._file))
            parser.feed(chunk)
            for _, node in parser.read_events():
                if self._take(node):
                    _forget_up_to(node)
                    tags_held = 0
        parser.close()
        self.book.calculation = self.book.calculation._replace(is_due=not self._has_results)

    def _take(self, node: Node) -> bool:
        """Return whether the element is the workbook's own, and has been read. An embedded chart has a table too."""
        if node.getroottree().docinfo.doctype:
            raise ValueError("it has a document type")
        if node.tag in _STYLE_LISTS:
            if len(list(node.iterancestors())) > 1:
                return False
            self._styles.add(node)
            return True
        if node.tag == _SETTINGS:
            self.book.calculation = Calculation(is_rounded=node.get(f"{TABLE}precision-as-shown") == "true")
            return False
        tables = list(node.iterancestors(_SHEET))
        if len(tables) != 1 or next(tables[0].iterancestors()).tag != f"{OFFICE}spreadsheet":
            return False
        if tables[0] is not self._sheet_node:
            self._begin_sheet(tables[0])
        if node.tag == _ROW:
            self._add_rows(node)
        else:
            self._add_columns(node)
        return True

    def _begin_sheet(self, node: Node) -> None:
        self._budget.take_sheet(self._file)
        sheet = Sheet(node.get(f"{TABLE}name") or f"Sheet{len(self.book.sheets) + 1}", [])
        if any(sheet.name == earlier.name for earlier in self.book.sheets):
            raise ValueError("it lists a sheet twice")
        sheet.extras.is_hidden = self._styles.named("table", node.get(f"{TABLE}style-name")).is_hidden
        self.book.sheets.append(sheet)
        self._sheet_node = node
        self._next_line = 1
        self._column_ends = []
        self._column_styles = []

    def _add_columns(self, node: Node) -> None:
        first = self._column_ends[-1] if self._column_ends else 0
        if first < MAX_COLUMNS:
            end = min(first + _count(node, "number-columns-repeated"), MAX_COLUMNS)
            self._column_ends.append(end)
            self._column_styles.append(node.get(f"{TABLE}default-cell-style-name"))
            if _is_hidden(node):
                self.book.sheets[-1].extras.hidden_columns.update(range(first, end))

    def _add_rows(self, node: Node) -> None:
        """Add a row as often as it is repeated, once that is known to be within the limits."""
        sheet = self.book.sheets[-1]
        lines = range(self._next_line, self._next_line + _count(node, "number-rows-repeated"))
        self._next_line = lines.stop
        filled = list(self._filled_cells(node))
        if not filled:
            return
        place = Place(self._file, sheet=sheet.name)
        width = filled[-1].columns.stop
        require_few_columns(lines[-1], width, place)
        text = sum(_characters_in(cell.content) * len(cell.columns) for cell in filled)
        count = len(lines)
        self._budget.take_cells(place, rows=count, spanned=width * count, written=len(filled), text=text * count)
        cells: list[Cell] = [""] * width
        for cell in filled:
            cells[cell.columns.start : cell.columns.stop] = [cell.content.value] * len(cell.columns)
            _add_extras(sheet, cell, lines)
            if cell.content.formula and cell.content.value != 0 and not cell.content.is_uncalculated:
                self._has_results = True
            if cell.content.number_format != PLAIN.number_format:
                for position in product(lines, cell.columns):
                    self.book.note_format(position, cell.content.number_format)
        if cells := trimmed(cells):
            sheet.rows += [(line, cells.copy()) for line in lines]
        if _is_hidden(node):
            sheet.extras.hidden_rows.update(lines)

    def _filled_cells(self, row: Node) -> Iterator[_FilledCell]:
        column = 0
        for node in row.iterchildren(*_CELLS):
            columns = range(column, column + _count(node, "number-columns-repeated"))
            column = columns.stop
            if len(node) or node.get(f"{OFFICE}value-type") or node.get(f"{TABLE}formula"):
                content = read_cell(node, self._cell_style(node, row, columns.start), self._styles)
                if content.value != "" or content.formula:
                    yield _FilledCell(columns, node, content)

    def _cell_style(self, cell: Node, row: Node, column: int) -> OdsStyle:
        name = cell.get(f"{TABLE}style-name") or row.get(f"{TABLE}default-cell-style-name")
        run = bisect_right(self._column_ends, column)
        if name is None and run < len(self._column_styles):
            name = self._column_styles[run]
        return self._styles.named("table-cell", name)


def _add_extras(sheet: Sheet, cell: _FilledCell, lines: range) -> None:
    extras = sheet.extras
    height = _count(cell.node, "number-rows-spanned")
    width = _count(cell.node, "number-columns-spanned")
    if height > 1 or width > 1:
        column = cell.columns.start
        last_column = min(column + width, MAX_COLUMNS) - 1
        extras.merged += [CellRange(line, column, line + height - 1, last_column) for line in lines]
    content = cell.content
    if not (content.formula or content.is_struck or content.is_corrected):
        return
    positions = list(product(lines, cell.columns))
    if content.is_struck:
        extras.struck.update(positions)
    if content.is_corrected:
        extras.corrected.update(positions)
    if content.formula:
        extras.formulas.update(dict.fromkeys(positions, content.formula))
    if content.is_uncalculated:
        extras.uncalculated.update(positions)


def _characters_in(cell: OdsCell) -> int:
    """Return the room that a cell takes, as a number of characters. What is noted by its position takes some too."""
    count = len(cell.value) if isinstance(cell.value, str) else 0
    if cell.formula or cell.is_struck or cell.is_corrected or cell.number_format != PLAIN.number_format:
        count += len(cell.formula) + _CHARACTERS_PER_EXTRA
    return count


def _count(node: Node, attribute: str) -> int:
    count = int(node.get(TABLE + attribute, "1"))
    if not 1 <= count <= _LAST_ROW:
        raise ValueError("a count of rows or columns is out of range")
    return count


def _is_hidden(row_or_column: Node) -> bool:
    return row_or_column.get(f"{TABLE}visibility") in ("collapse", "filter")


def _forget_up_to(node: Node) -> None:
    """Free an element and all that comes before it."""
    node.clear(keep_tail=True)
    while (parent := node.getparent()) is not None:
        while node.getprevious() is not None:
            del parent[0]
        node = parent
