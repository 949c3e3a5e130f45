"""Finds in the XML of an xlsx sheet what the library calamine does not tell."""

import html
import re
import zipfile
from dataclasses import dataclass, field
from functools import lru_cache

from lcadb.formats.tables.grid import Cell, CellRange, Position, SheetExtras, UnreadableCell, column_index
from lcadb.formats.tables.workbooks.cell_formulas import moved_formula
from lcadb.formats.tables.workbooks.sheet_size import chunks_of_whole_rows
from lcadb.formats.tables.workbooks.workbook_copy import CopiedSheet
from lcadb.formats.tables.workbooks.workbook_styles import (
    FONT_MARKERS,
    CellStyle,
    read_rich_text,
    read_styles,
    shared_rich_texts,
)

_MOST_MARKERS_SEARCHED = 20
_MOST_COPIED_CHARACTERS = 500_000  # of the formulas that a workbook writes once and shares among cells
_PLAIN_STYLE = CellStyle()
# A cell's content ends at the next tag of any cell, so that cells which are never closed take no long search.
_CELLS = re.compile(rb"<(?:\w+:)?c ([^<>]*+)(?<!/)>((?:[^<]++|<(?!/?(?:\w+:)?c[ >]))*+)</(?:\w+:)?c>").finditer
_ATTRIBUTES = re.compile(rb'\b(\w+)="([^"]*)"').findall
_VALUE = re.compile(rb"<(?:\w+:)?v(?: [^<>]*+)?>([^<]+)").search
_HAS_FORMULA = re.compile(rb"f(?<=[<:]f)[ >/]").search
_FORMULA = re.compile(rb"<(?:\w+:)?f([ /][^<>]*+)?>([^<]*)").search
_MERGED_RANGES = re.compile(rb'mergeCell ref="([A-Z0-9:]{1,21})"').findall
_ROWS_AND_COLUMNS = re.compile(rb"<(?:\w+:)?(row|col) ([^<>]*+)>").findall
_HIDDEN_MARKERS = (b'hidden="1"', b'hidden="true"')
_CELL_REFERENCE = re.compile(r"([A-Z]{1,3})(\d{1,7})").fullmatch


@dataclass
class ScannedSheet:
    """A sheet's extras, and the cells that calamine would misread."""

    extras: SheetExtras
    cells: dict[Position, Cell] = field(default_factory=dict)
    number_formats: dict[Position, str] = field(default_factory=dict)
    # The first cell of each group that shares a formula, and that formula.
    shared_formulas: dict[bytes, tuple[Position, str]] = field(default_factory=dict)


def cell_range(reference: str) -> CellRange | None:
    """Return the range that a text such as A1:C5 names, or None."""
    first, _, last = reference.partition(":")
    start = _position(first)
    end = _position(last)
    return CellRange(*start, *end) if start and end else None


def _position(reference: str) -> Position | None:
    match = _CELL_REFERENCE(reference)
    return (int(match[2]), column_index(match[1])) if match else None


class SheetScanner:
    """Scans the sheets of one workbook."""

    def __init__(self, copy: zipfile.ZipFile, file: str) -> None:
        self._copy = copy
        self._styles = read_styles(copy, file)
        self._rich_texts = shared_rich_texts(copy)
        self._read_rich_text = lru_cache(maxsize=None)(read_rich_text)
        self._characters_left = _MOST_COPIED_CHARACTERS
        marked_texts = [index for index, xml in self._rich_texts.items() if any(mark in xml for mark in FONT_MARKERS)]
        # Only a chunk with a formula or one of these is looked at cell by cell.
        markers = [*(b's="%s"' % style for style in self._styles), *(b"v>%s<" % index for index in marked_texts)]
        if len(markers) > _MOST_MARKERS_SEARCHED:
            markers = [b's="', b't="s"']
        self._markers = [b't="e"', *FONT_MARKERS, *markers]

    def scan(self, sheet: CopiedSheet) -> ScannedSheet:
        """Return what the sheet's XML tells beyond the values."""
        scanned = ScannedSheet(SheetExtras(is_hidden=sheet.is_hidden))
        with self._copy.open(sheet.path) as stream:
            for chunk in chunks_of_whole_rows(stream):
                ranges = (cell_range(reference.decode()) for reference in _MERGED_RANGES(chunk))
                scanned.extras.merged += filter(None, ranges)
                if any(marker in chunk for marker in _HIDDEN_MARKERS):
                    _add_hidden(chunk, scanned.extras, sheet.column_count)
                if _HAS_FORMULA(chunk) or any(marker in chunk for marker in self._markers):
                    self._scan_cells(chunk, scanned, sheet.column_count)
        return scanned

    def _scan_cells(self, chunk: bytes, scanned: ScannedSheet, column_count: int) -> None:
        for cell in _CELLS(chunk):
            attributes = dict(_ATTRIBUTES(cell[1]))
            content = cell[2]
            style = self._styles.get(attributes.get(b"s", b""), _PLAIN_STYLE)
            cell_type = attributes.get(b"t", b"n")  # e is an error, n a number and s a shared text
            value = match[1] if (match := _VALUE(content)) else b""
            rich_xml = self._rich_texts.get(value, b"") if cell_type == b"s" else content
            has_parts = b"r>" in rich_xml
            formula = _FORMULA(content)
            if style is _PLAIN_STYLE and cell_type != b"e" and not formula and not has_parts:
                continue
            position = _position(attributes.get(b"r", b"").decode())
            if not position or position[1] >= column_count:
                continue
            if formula:
                scanned.extras.formulas[position] = self._formula_text(formula, position, scanned)
                # An empty text is a result.
                if not value and cell_type not in (b"str", b"inlineStr"):
                    scanned.extras.uncalculated.add(position)
            if cell_type == b"e" and (value or not formula):
                scanned.cells[position] = error_cell(value.decode() or "#N/A")
            if style.number_format and cell_type == b"n":
                scanned.number_formats[position] = style.number_format
            self._add_fonts(rich_xml if has_parts else b"", style, position, scanned)

    def _add_fonts(self, rich_xml: bytes, style: CellStyle, position: Position, scanned: ScannedSheet) -> None:
        rich_text = self._read_rich_text(rich_xml, style)
        if rich_text:
            scanned.cells[position] = rich_text.text
            if rich_text.is_corrected:
                scanned.extras.corrected.add(position)
        if (rich_text or style).is_struck:
            scanned.extras.struck.add(position)

    def _formula_text(self, formula: re.Match[bytes], position: Position, scanned: ScannedSheet) -> str:
        """Return a cell's formula, or an empty text if it cannot be told."""
        text = html.unescape(formula[2].decode()).strip()
        group = dict(_ATTRIBUTES(formula[1] or b"")).get(b"si")
        if group is None:
            return text
        if text:
            scanned.shared_formulas[group] = (position, text)
            return text
        origin, text = scanned.shared_formulas.get(group, (position, ""))
        self._characters_left -= len(text)
        if self._characters_left < 0:
            return ""
        return moved_formula(text, rows=position[0] - origin[0], columns=position[1] - origin[1])


def error_cell(error: str) -> UnreadableCell:
    """Return the cell for an error such as #DIV/0!."""
    return UnreadableCell(error, f"The cell holds the spreadsheet error {error[:20]}. Give its value.")


def _add_hidden(chunk: bytes, extras: SheetExtras, column_count: int) -> None:
    for tag, text in _ROWS_AND_COLUMNS(chunk):
        if not any(marker in text for marker in _HIDDEN_MARKERS):
            continue
        attributes = dict(_ATTRIBUTES(text))
        if tag == b"row":
            extras.hidden_rows.add(int(attributes.get(b"r", 0)))
            continue
        first = max(int(attributes.get(b"min", 1)), 1) - 1
        if first not in extras.hidden_columns:
            extras.hidden_columns.update(range(first, min(int(attributes.get(b"max", 0)), column_count)))
