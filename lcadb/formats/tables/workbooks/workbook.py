"""Reads the cells of an xlsx workbook.

The library calamine gives an error cell as empty, 46.3 % as 0.463, and 850 with a raised 2 as 8502.
So such cells are found in the sheet's XML, and get the value that a person sees.
"""

import posixpath
import zipfile
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import BinaryIO

from lxml import etree
from python_calamine import CalamineError, CalamineWorkbook

from lcadb.formats.tables.allowance import TableAllowance
from lcadb.formats.tables.grid import Cell, CellRange, Row, Sheet, set_cells, trimmed
from lcadb.formats.tables.pictures import from_pictures
from lcadb.formats.tables.workbooks.cell_formulas import Calculation, settle_formulas
from lcadb.formats.tables.workbooks.number_formats import shown_cell
from lcadb.formats.tables.workbooks.sheet_scan import ScannedSheet, SheetScanner, cell_range
from lcadb.formats.tables.workbooks.workbook_copy import WORKBOOK, CopiedSheet, copy_workbook, parse_part
from lcadb.model.errors import InputError
from lcadb.model.findings import Place, finding


def read_workbook(stream: BinaryIO, file: str, allowance: TableAllowance) -> list[Sheet]:
    """Return the workbook's worksheets. Raise InputError if it is damaged, or if it is too large."""
    try:
        with TemporaryDirectory(prefix="lcadb-") as folder:
            path = Path(folder, "copy.xlsx")
            with zipfile.ZipFile(stream) as original, zipfile.ZipFile(path, "w") as copy:
                copied_sheets = copy_workbook(original, copy, allowance, file)
                scanner = SheetScanner(copy, file)
                scans = {sheet.name: scanner.scan(sheet) for sheet in copied_sheets}
                totals = _totals_of_tables(original, copied_sheets, file)
                calculation = _calculation_of(original, file)
            with CalamineWorkbook.from_path(str(path)) as workbook:
                sheets = [Sheet(name, list(_read_rows(workbook, name)), scan.extras) for name, scan in scans.items()]
    except (CalamineError, KeyError, ValueError, etree.XMLSyntaxError) as error:
        message = f"The workbook is damaged ({error}). Open it in a spreadsheet program and save it again."
        raise InputError([finding("malformed-file", message, Place(file))]) from None
    for sheet, scan in zip(sheets, scans.values(), strict=True):
        set_cells(sheet, scan.cells)
    # Formulas calculate with the stored numbers, so the formats come after them.
    settle_formulas(sheets, calculation)
    for sheet, (name, scan) in zip(sheets, scans.items(), strict=True):
        _apply_number_formats(sheet, scan)
        _mark_totals_rows(sheet, totals[name])
    return sheets


def _read_rows(workbook: CalamineWorkbook, name: str) -> Iterator[Row]:
    sheet = workbook.get_sheet_by_name(name)
    if not sheet.start:
        return
    # calamine starts at the first row, but at the first column that is used.
    margin: list[Cell] = [""] * sheet.start[1]
    # Names and units repeat from row to row, so each is converted and held only once.
    shared_texts: dict[str, str] = {}
    for row_number, values in enumerate(sheet.iter_rows(), 1):
        cells = margin.copy()
        for value in values:
            if value and type(value) is str:
                value = shared_texts.get(value) or shared_texts.setdefault(value, from_pictures(value))
            cells.append(value)
        cells = trimmed(cells)
        if cells:
            yield row_number, cells


def _calculation_of(original: zipfile.ZipFile, file: str) -> Calculation:
    settings = parse_part(original, WORKBOOK, file).find("{*}calcPr")
    if settings is None:
        return Calculation()
    return Calculation(
        is_due=settings.get("fullCalcOnLoad") in ("1", "true"),
        is_rounded=settings.get("fullPrecision") in ("0", "false"),
    )


def _apply_number_formats(sheet: Sheet, scan: ScannedSheet) -> None:
    if not scan.number_formats:
        return
    rows = dict(sheet.rows)
    for (line, column), code in scan.number_formats.items():
        cells = rows.get(line, [])
        if column < len(cells) and isinstance(number := cells[column], int | float):
            cells[column] = shown_cell(number, code)


def _totals_of_tables(original: zipfile.ZipFile, sheets: list[CopiedSheet], file: str) -> dict[str, list[CellRange]]:
    """Return the ranges of those of Excel's tables that end in a row of totals, by the name of their sheet."""
    unread_paths = set(original.namelist())
    ranges: dict[str, list[CellRange]] = {sheet.name: [] for sheet in sheets}
    if not any("/tables/" in path for path in unread_paths):
        return ranges  # without parsing the sheets' links, of which there is one for each hyperlink too
    for sheet in sheets:
        folder, name = posixpath.split(sheet.original_path)
        links_path = f"{folder}/_rels/{name}.rels"
        if links_path not in unread_paths:
            continue
        for link in parse_part(original, links_path, file):
            path = posixpath.normpath(posixpath.join("/", folder, link.get("Target", ""))).lstrip("/")
            if link.get("Type", "").endswith("/table") and path in unread_paths:
                unread_paths.remove(path)
                table = parse_part(original, path, file)
                if table.get("totalsRowCount", "0") != "0" and (cells := cell_range(table.get("ref", ""))):
                    ranges[sheet.name].append(cells)
    return ranges


def _mark_totals_rows(sheet: Sheet, tables: list[CellRange]) -> None:
    """Note each table's last row, unless that row also has cells beside the table, which may be data."""
    rows = dict(sheet.rows) if tables else {}
    for table in tables:
        cells = rows.get(table.last_row, [])
        if len(cells) <= table.last_column + 1 and not trimmed(cells[: table.first_column]):
            sheet.extras.totals_rows.add(table.last_row)
