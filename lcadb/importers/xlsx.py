"""The importer for workbooks. A sheet is named after a block, or holds titled blocks, or is a flat table."""

from collections.abc import Iterator
from typing import NamedTuple

from lcadb.formats.blocks import DATASETS, EXCHANGES, Block, block_titled
from lcadb.formats.flat_csv import LAYOUT
from lcadb.formats.options import ReadOptions
from lcadb.formats.tables.grid import Sheet
from lcadb.formats.tables.table import Book, Table
from lcadb.formats.tables.tidying.steps import find_table
from lcadb.importers.block_datasets import read_block_tables
from lcadb.importers.blocks import BlockRows, find_blocks
from lcadb.importers.brightway import read_activities
from lcadb.importers.brightway.sections import is_brightway_sheet
from lcadb.importers.example_rows import pass_over_example_sheet
from lcadb.importers.flat_csv import read_flat_table
from lcadb.importers.hidden_sheets import set_hidden_sheets_aside
from lcadb.importers.input_files import InputFile
from lcadb.importers.joined_sheets import join_sheets
from lcadb.importers.loose_sheets import columns_of, open_blocks
from lcadb.importers.read_result import ReadResult
from lcadb.importers.simapro import read_blocks
from lcadb.importers.simapro.sheet import SimaProSheet, is_simapro_sheet
from lcadb.importers.tables import is_notes_sheet, read_xlsx
from lcadb.importers.workbooks import workbook_kind
from lcadb.model.findings import Findings, Place, finding

# A flat table has the column "dataset" and most of these.
_EXCHANGE_COLUMNS = {"flow", "amount", "unit", "direction"}
_MIN_EXCHANGE_COLUMNS = 3


class _WorkbookTables(NamedTuple):
    block_tables: list[tuple[Block, Table]]
    flat_tables: list[tuple[Table, Findings]]  # each has findings of its own, so its errors refuse only its datasets


def recognises(source: InputFile) -> bool:
    """Return whether the file is a workbook of Excel or LibreOffice."""
    return workbook_kind(source) is not None


def read(source: InputFile, options: ReadOptions) -> Iterator[ReadResult]:
    """Yield the results of all blocks together, and then those of each flat table. SimaPro's sheets come first.

    A workbook of Brightway's is read as that.
    """
    book = read_xlsx(source, options)
    hidden_findings = Findings()
    set_hidden_sheets_aside(book, hidden_findings)
    if reported := list(hidden_findings):
        yield ReadResult(None, reported)
    if any(map(is_brightway_sheet, book.sheets)):
        yield from read_activities(book, Findings())
        return
    simapro_sheets = [sheet for sheet in book.sheets if is_simapro_sheet(sheet)]
    for sheet in simapro_sheets:
        book.notes.read_sheet(sheet.name)
        sheet_findings = Findings()
        for reading in read_blocks(SimaProSheet(book.file, sheet, options, sheet_findings), sheet_findings):
            reading.format = "simapro"
            yield reading
    if simapro_sheets and all(is_simapro_sheet(sheet) or not sheet.rows for sheet in book.sheets):
        return
    if _is_stray(source, book):
        message = "No sheet of this workbook has the columns of a dataset. Check it by itself to see what it lacks."
        yield ReadResult(None, [finding("unread-file", message, Place(source.name), subject=source.name)])
        return
    findings = Findings()
    tables = _open_sheets(book, findings)
    pass_over_example_sheet(book, findings)
    listings = [table for block, table in tables.block_tables if block is DATASETS]
    readings = [(listings, read_block_tables(tables.block_tables, findings))]
    readings += [([table], read_flat_table(table, table_findings)) for table, table_findings in tables.flat_tables]
    if len(tables.flat_tables) + bool(tables.block_tables) > 1:
        yield from join_sheets(readings, book.notes)
    else:
        for _, results in readings:
            yield from results


def open_book(source: InputFile, options: ReadOptions, findings: Findings) -> Book:
    """Return the workbook's cells and tables, without reading datasets from them."""
    book = read_xlsx(source, options)
    set_hidden_sheets_aside(book, findings)
    if not any(map(is_brightway_sheet, book.sheets)):
        _open_sheets(book, findings)
    return book


def _open_sheets(book: Book, findings: Findings) -> _WorkbookTables:
    """Open the tables of each sheet, and report the sheets that have none."""
    sheets = [sheet for sheet in book.sheets if sheet.rows and not is_notes_sheet(sheet)]
    is_single_sheet = len(sheets) == 1
    sheets = [sheet for sheet in sheets if not is_simapro_sheet(sheet)]
    block_sheet_names = {sheet.name for sheet in sheets if block_titled(sheet.name or "")}
    blocks: list[BlockRows] = []
    loose_sheets: list[Sheet] = []
    flat_tables: list[tuple[Table, Findings]] = []
    for sheet in sheets:
        if block := block_titled(sheet.name or ""):
            sheet_blocks = [BlockRows(block, sheet=sheet.name, line=1, rows=sheet.rows)]
            # If no other sheet is named after a block, this one may still be a flat table.
            may_be_flat = len(block_sheet_names) == 1 and block in (DATASETS, EXCHANGES)
        else:
            sheet_blocks = find_blocks(sheet, findings, book.file)
            may_be_flat = len(sheet_blocks) <= 1
        # A workbook's only sheet is taken in any case, so that a finding can say which column is missing.
        is_only_choice = is_single_sheet and not sheet_blocks
        if is_only_choice or (may_be_flat and _has_flat_headings(sheet, book)):
            table_findings = Findings()
            flat_tables.append((find_table(book, sheet.name, sheet.rows, LAYOUT, table_findings), table_findings))
        elif sheet_blocks:
            blocks += sheet_blocks
        else:
            loose_sheets.append(sheet)
    return _WorkbookTables(open_blocks(book, blocks, loose_sheets, findings), flat_tables)


def _is_stray(source: InputFile, book: Book) -> bool:
    """Return whether this is an .xls or .ods file in a folder or an archive that is about something else.

    Published databases come with such lists and indexes, which must not keep their datasets out.
    """
    if source.named_by_user or workbook_kind(source) == "xlsx":
        return False
    return not any(
        block_titled(sheet.name or "")
        or is_simapro_sheet(sheet)
        or find_blocks(sheet, Findings(), book.file)
        or len(columns_of(sheet, book) & _EXCHANGE_COLUMNS) >= _MIN_EXCHANGE_COLUMNS
        for sheet in book.sheets
        if sheet.rows
    )


def _has_flat_headings(sheet: Sheet, book: Book) -> bool:
    names = columns_of(sheet, book)
    return "dataset" in names and len(names & _EXCHANGE_COLUMNS) >= _MIN_EXCHANGE_COLUMNS
