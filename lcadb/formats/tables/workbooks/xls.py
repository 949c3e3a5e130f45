"""Reads the cells of an Excel 97-2003 workbook, or an older one, with the library xlrd.

The library calamine gives neither errors, formats, fonts nor hidden rows of such a file.
"""

import datetime
import io
from itertools import pairwise
from typing import BinaryIO

import xlrd

from lcadb.formats.tables.allowance import TableAllowance, refuse_table
from lcadb.formats.tables.grid import Cell, CellRange, Position, Sheet, SheetExtras, trimmed
from lcadb.formats.tables.pictures import from_pictures
from lcadb.formats.tables.workbooks.cell_budget import CellBudget
from lcadb.formats.tables.workbooks.cell_formulas import Calculation
from lcadb.formats.tables.workbooks.compound_file import COMPOUND_MARK, CompoundFile
from lcadb.formats.tables.workbooks.sheet_scan import error_cell
from lcadb.formats.tables.workbooks.stored_book import StoredBook
from lcadb.formats.tables.workbooks.workbook_styles import CellStyle, joined_runs
from lcadb.formats.tables.workbooks.xls_formulas import UNKNOWN_FORMULA, formula_text, has_placeholder
from lcadb.formats.tables.workbooks.xls_records import SheetRecords, checked_records, linked_sheet_numbers
from lcadb.model.findings import Place

_MAX_BYTES = 200_000_000  # the file is held whole
_BYTES_PER_CELL = 64
_EXCEL_97 = 80
_SUPERSCRIPT = 1
_LAST_DATE = 2_958_465  # 31 December 9999


def read_xls(stream: BinaryIO, file: str, allowance: TableAllowance) -> StoredBook:
    """Return the workbook. Raise `TooLargeError` past a limit, `PasswordError`, and ValueError for damage."""
    most_bytes = min(_MAX_BYTES, allowance.cells_left * _BYTES_PER_CELL)
    content = stream.read(most_bytes + 1)
    if len(content) > most_bytes:
        refuse_table(f"An .xls file may have {most_bytes:,} bytes. Save it as .xlsx, or split it.", Place(file))
    if content.startswith(COMPOUND_MARK):
        compound = CompoundFile(content)
        content = compound.stream("workbook" if "workbook" in compound.names else "book")
    records = bytearray(content)
    budget = CellBudget(allowance)
    sheet_records = checked_records(records, budget, file)
    try:
        book = xlrd.open_workbook(
            file_contents=bytes(records), formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
    except Exception as error:  # xlrd meets damage with whatever Python raises there
        raise ValueError("its records make no sense") from error
    return _XlsReader(book, budget, file).read(sheet_records, linked_sheet_numbers(content))


class _XlsReader:
    """Turns xlrd's sheets into lcadb's."""

    def __init__(self, book: xlrd.Book, budget: CellBudget, file: str) -> None:
        self._book = book
        self._budget = budget
        self._file = file
        self._stored = StoredBook()
        self._shared_texts: dict[str, str] = {}
        self._fonts = [self._font(style.font_index) for style in book.xf_list]
        codes = {key: number_format.format_str for key, number_format in book.format_map.items()}
        self._number_formats = [codes.get(style.format_key) or "General" for style in book.xf_list]

    def read(self, records_by_start: dict[int, SheetRecords], sheet_numbers: dict[int, int]) -> StoredBook:
        """Return the workbook with all its worksheets."""
        if len(set(self._book.sheet_names())) < self._book.nsheets:
            raise ValueError("it lists a sheet twice")
        formulas = [record for sheet in records_by_start.values() for record in sheet.formulas.values()]
        self._stored.calculation = Calculation(
            is_due=all(map(has_placeholder, formulas)),
            is_rounded=any(sheet.is_rounded for sheet in records_by_start.values()),
        )
        # xlrd leaves out the sheets that are charts, and gives them the index -1.
        indexes = enumerate(self._book._all_sheets_map)
        names = {number: self._book.sheet_by_index(index).name for number, index in indexes if index >= 0}
        linked_sheets = {link: names[number] for link, number in sheet_numbers.items() if number in names}
        for source, start in zip(self._book.sheets(), self._book._sh_abs_posn, strict=True):
            sheet = Sheet(source.name, [], _extras_of(source))
            self._stored.sheets.append(sheet)
            self._add_rows(sheet, source)
            for position, record in records_by_start[start].formulas.items():
                is_excel_97 = self._book.biff_version == _EXCEL_97
                formula = formula_text(record, linked_sheets) if is_excel_97 else UNKNOWN_FORMULA
                self._budget.take_cells(Place(self._file, sheet=sheet.name), text=len(formula))
                sheet.extras.formulas[position] = formula
                if self._stored.calculation.is_due:
                    sheet.extras.uncalculated.add(position)
        return self._stored

    def _add_rows(self, sheet: Sheet, source: xlrd.sheet.Sheet) -> None:
        place = Place(self._file, sheet=sheet.name)
        for row in range(source.nrows):
            values = source.row_values(row)
            self._budget.take_cells(place, text=sum(len(value) for value in values if isinstance(value, str)))
            cells = [
                self._cell(source, (row + 1, column), kind, value) if kind else ""
                for column, (kind, value) in enumerate(zip(source.row_types(row), values, strict=True))
            ]
            if cells := trimmed(cells):
                sheet.rows.append((row + 1, cells))

    def _cell(self, source: xlrd.sheet.Sheet, position: Position, kind: int, value: str | float) -> Cell:
        line, column = position
        style = source.cell_xf_index(line - 1, column)
        font = self._fonts[style]
        is_struck = font.is_struck
        cell: Cell
        if isinstance(value, str):
            if changes := source.rich_text_runlist_map.get((line - 1, column)):
                self._budget.take_cells(Place(self._file, sheet=source.name), spanned=len(changes))
                cell, is_struck, is_corrected = joined_runs(self._runs(value, font, changes))
                if is_corrected:
                    self._stored.sheets[-1].extras.corrected.add(position)
            else:
                cell = self._shared_texts.get(value) or self._shared_texts.setdefault(value, from_pictures(value))
        elif kind == xlrd.XL_CELL_ERROR:
            cell = error_cell(xlrd.error_text_from_code.get(value, "#VALUE!"))
        elif kind == xlrd.XL_CELL_BOOLEAN:
            cell = bool(value)
        elif kind == xlrd.XL_CELL_DATE and 0 <= value <= _LAST_DATE:
            cell = self._date(value)
        else:
            cell = float(value)
            self._stored.note_format(position, self._number_formats[style])
        if is_struck:
            self._stored.sheets[-1].extras.struck.add(position)
        return cell

    def _date(self, days: float) -> Cell:
        moment: datetime.datetime = xlrd.xldate_as_datetime(days, self._book.datemode)
        if days < 1:
            return moment.time()
        return moment.date() if moment.time() == datetime.time() else moment

    def _runs(self, text: str, first_font: CellStyle, changes: list[tuple[int, int]]) -> list[tuple[str, CellStyle]]:
        """Return the pieces of a text whose font changes at these offsets, which count UTF-16 units."""
        units = text.encode("utf-16-le")
        fonts = [first_font, *(self._font(index) for _, index in sorted(changes))]
        offsets = [0, *sorted(2 * offset for offset, _ in changes), len(units)]
        pieces = (units[start:end].decode("utf-16-le", "replace") for start, end in pairwise(offsets))
        return list(zip(pieces, fonts, strict=True))

    def _font(self, index: int) -> CellStyle:
        if index >= len(self._book.font_list):
            return CellStyle()
        font = self._book.font_list[index]
        return CellStyle(is_raised=font.escapement == _SUPERSCRIPT, is_struck=bool(font.struck_out))


def _extras_of(source: xlrd.sheet.Sheet) -> SheetExtras:
    return SheetExtras(
        is_hidden=bool(source.visibility),
        merged=[CellRange(top + 1, left, bottom, right - 1) for top, bottom, left, right in source.merged_cells],
        hidden_rows={row + 1 for row, settings in source.rowinfo_map.items() if settings.hidden},
        hidden_columns={column for column, settings in source.colinfo_map.items() if settings.hidden},
    )
