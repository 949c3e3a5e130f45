"""Sheets that have no block's name and yet are blocks: a description, and inputs and outputs that name no dataset."""

from lcadb.formats.blocks import DATASETS, EXCHANGES, Block
from lcadb.formats.flat_csv import LAYOUT
from lcadb.formats.tables.grid import Sheet
from lcadb.formats.tables.heading_rows import unit_in_heading
from lcadb.formats.tables.row_words import is_summary_name, section_named
from lcadb.formats.tables.scale_words import without_scale
from lcadb.formats.tables.table import Book, Table
from lcadb.formats.tables.tidying.direction_columns import direction_columns
from lcadb.importers.blocks import BlockRows, open_tables
from lcadb.importers.description_sheet import DescriptionTable, is_description_name, label_column
from lcadb.model.findings import Findings, Place, finding, quoted


def columns_of(sheet: Sheet, book: Book) -> set[str]:
    """Return the columns of a flat table that the sheet's headings name."""
    renamed = book.options.columns
    _, headings = book.headings_of(sheet.name, sheet.rows, LAYOUT).row
    names = {match[0] for heading in headings if (match := LAYOUT.column_for(heading, renamed))}
    if any(unit_in_heading(str(heading), LAYOUT, renamed) for heading in headings):
        names |= {"amount", "unit"}
    if any(without_scale(str(heading)) for heading in headings):
        names.add("amount")
    if direction_columns(headings):
        names |= {"amount", "direction"}
    return names


def open_blocks(
    book: Book, blocks: list[BlockRows], loose_sheets: list[Sheet], findings: Findings
) -> list[tuple[Block, Table]]:
    """Return the tables of these blocks, and of the loose sheets that complete them. Report the other sheets."""
    exchange_sheets = _exchange_sheets(book, blocks, loose_sheets)
    plant_sheets = [] if blocks or exchange_sheets or book.tables else _plant_sheets(book, loose_sheets)
    exchange_sheets += plant_sheets
    blocks = blocks + [BlockRows(EXCHANGES, sheet.name, 1, sheet.rows) for sheet in exchange_sheets]
    unread = [sheet for sheet in loose_sheets if sheet not in exchange_sheets]
    tables: list[tuple[Block, Table]] = []
    if not plant_sheets and (sheet := _description_sheet(book, blocks, unread)):
        unread = [other for other in unread if other is not sheet]
        blocks = [block for block in blocks if block.sheet != sheet.name]
        position = label_column(sheet, book)
        if position is None:
            blocks.insert(0, BlockRows(DATASETS, sheet.name, 1, sheet.rows))
        else:
            tables.append((DATASETS, DescriptionTable(book, sheet, position, findings)))
    for sheet in unread:
        message = "This sheet has neither a block's name nor the columns of a flat table, and was not read."
        findings.add(finding("ignored-value", message, Place(book.file, sheet=sheet.name), subject=sheet.name))
    tables += open_tables(book, blocks, findings)
    for _, table in tables if plant_sheets else ():
        _name_after_sheet(table, findings)
    return tables


def _plant_sheets(book: Book, sheets: list[Sheet]) -> list[Sheet]:
    """Return the sheets that each hold a whole dataset without naming it, if there are several."""
    candidates = [sheet for sheet in sheets if {"flow", "amount", "reference"} <= columns_of(sheet, book)]
    candidates = [sheet for sheet in candidates if not is_summary_name(sheet.name)]
    return candidates if len(candidates) > 1 else []


def _name_after_sheet(table: Table, findings: Findings) -> None:
    """Name the table's dataset after its product and its sheet. Without a product, it may be part of any other."""
    product = next((table.cell(row, "flow") for row in table.rows if table.is_reference(row)), None)
    if product is None:
        table.report_missing("dataset", findings)
        return
    name = f"{product}, {table.sheet}"
    table.common_values["dataset"] = name
    message = f"This sheet names no dataset, so it was read as one of its own, {quoted(name)}."
    findings.add(finding("read-from-layout", message, table.place(table.line)))


def _exchange_sheets(book: Book, blocks: list[BlockRows], sheets: list[Sheet]) -> list[Sheet]:
    """Return the sheets of exchanges that surely belong to the workbook's dataset.

    These are the ones named after a section, such as Inputs, or else the only one beside a description.
    """
    if any(block.block is EXCHANGES for block in blocks):
        return []
    candidates = [sheet for sheet in sheets if {"flow", "amount"} <= columns_of(sheet, book)]
    candidates = [sheet for sheet in candidates if not is_summary_name(sheet.name)]
    if sections := [sheet for sheet in candidates if section_named(sheet.name or "")]:
        return sections
    others = [sheet for sheet in sheets if sheet not in candidates]
    is_described = any(block.block is DATASETS for block in blocks) or any(map(is_description_name, others))
    return candidates if is_described and len(candidates) == 1 and not book.tables else []


def _description_sheet(book: Book, blocks: list[BlockRows], sheets: list[Sheet]) -> Sheet | None:
    """Return the sheet that describes the dataset, unless it is a plain Datasets block."""
    if listing := {block.sheet for block in blocks if block.block is DATASETS}:
        named = [sheet for sheet in book.sheets if sheet.name in listing and is_description_name(sheet)]
        return next((sheet for sheet in named if label_column(sheet, book) is not None), None)
    has_exchanges = any(block.block is EXCHANGES for block in blocks)
    for sheet in filter(is_description_name, sheets):
        if label_column(sheet, book) is None and not _lists_datasets(sheet, book):
            continue
        if has_exchanges or _names_a_flat_dataset(sheet, book):
            return sheet
    return None


def _lists_datasets(sheet: Sheet, book: Book) -> bool:
    layout = DATASETS.layout_for([])
    _, headings = book.headings_of(sheet.name, sheet.rows, layout).row
    names = {match[0] for heading in headings if (match := layout.column_for(heading, book.options.columns))}
    return "name" in names and len(names) > 1 and "amount" not in columns_of(sheet, book)


def _names_a_flat_dataset(sheet: Sheet, book: Book) -> bool:
    names = {str(table.cell(row, "dataset")).strip() for table in book.tables for row in table.rows} - {""}
    return any(str(cell).strip() in names for _, cells in sheet.rows for cell in cells)
