"""The blocks of the block layout: found by their titles in a CSV file or a sheet, and opened as tables."""

from collections.abc import Sequence
from typing import NamedTuple

from lcadb.formats.blocks import CONTINUED, DATASETS, EXCHANGES, NOTES, Block, block_titled
from lcadb.formats.tables.delimited import ROWS_BEFORE_HEADINGS
from lcadb.formats.tables.grid import Cell, Row, Sheet, trimmed
from lcadb.formats.tables.heading_rows import Headings, join_headings
from lcadb.formats.tables.table import Book, Table
from lcadb.formats.tables.text_guard import PADDING, guarded, unguarded
from lcadb.formats.tables.tidying.steps import add_table
from lcadb.importers.tables import require_kind_column
from lcadb.model.findings import Findings, Place, finding, quoted

_MAX_CELLS_IN_REMARK = 3  # a wider row above the first title is taken for data
_CSV_HEADING_ROWS = 2  # in a CSV file, the headings are among this many rows after the title


class BlockRows(NamedTuple):
    """The rows below a block's title, headings included."""

    block: Block
    sheet: str | None
    line: int  # of the title
    rows: Sequence[Row]


def is_title_row(cells: Sequence[Cell]) -> bool:
    """Return whether the row may be a title. A title stands alone, but one in brackets may have a remark beside it."""
    if len(cells) == 1:
        return True
    return bool(cells) and str(cells[0]).startswith("[") and bool(block_titled(cells[0]))


def find_blocks(sheet: Sheet, findings: Findings, file: str) -> list[BlockRows]:
    """Return the titled blocks of a sheet. Report unknown titles, and data above the first title."""
    titles = _find_titles(sheet)
    if not titles or _are_section_headings(sheet, titles):
        return []
    starts = list(titles)
    ends = [*starts[1:], len(sheet.rows)]
    blocks = []
    for start, end in zip(starts, ends, strict=True):
        line = sheet.rows[start][0]
        block = block_titled(titles[start])
        if block is None:
            message = f"{quoted(titles[start])} is not the title of a block. Correct it, or remove the block."
            findings.add(finding("invalid-value", message, Place(file, line, sheet=sheet.name)))
        else:
            blocks.append(BlockRows(block, sheet=sheet.name, line=line, rows=sheet.rows[start + 1 : end]))
    stray_lines = [line for line, cells in sheet.rows[: starts[0]] if len(cells) > _MAX_CELLS_IN_REMARK]
    if stray_lines:
        message = "This row stands above the first block's title. Give its block a title, or remove it."
        findings.add(finding("invalid-value", message, Place(file, stray_lines[0], sheet=sheet.name)))
    return blocks


def _find_titles(sheet: Sheet) -> dict[int, str]:
    """Return the sheet's titles by the position of their rows.

    If the sheet has titles in brackets, only those count, so that no value can be taken for a title.
    """
    candidates = {
        position: str(cells[0]).strip() for position, (_, cells) in enumerate(sheet.rows) if is_title_row(cells)
    }
    bracketed = {position: text for position, text in candidates.items() if _is_bracketed(text)}
    if any(block_titled(text) for text in bracketed.values()):
        return {position: text for position, text in bracketed.items() if text[0] == "[" or block_titled(text)}
    return {position: text for position, text in candidates.items() if block_titled(text)}


def _are_section_headings(sheet: Sheet, titles: dict[int, str]) -> bool:
    """Return whether the titles, such as Transport, only divide the rows of a table of exchanges that starts above."""
    above = sheet.rows[: min(*titles, ROWS_BEFORE_HEADINGS)]
    layout = EXCHANGES.layout_for([])
    if not sheet.name or not any(layout.headings_in(cells, {}) > _MAX_CELLS_IN_REMARK for _, cells in above):
        return False
    for position, title in titles.items():
        block = block_titled(title)
        below = sheet.rows[position + 1 : position + 2]
        if not block or title.startswith("["):
            return False
        if any(2 * block.layout_for([]).headings_in(cells, {}) > len(cells) > 1 for _, cells in below):
            return False
    return True


def _is_bracketed(text: str) -> bool:
    return text[0] + text[-1] in ("[]", "【】") and '"' not in text


def open_tables(book: Book, blocks: list[BlockRows], findings: Findings) -> list[tuple[Block, Table]]:
    """Add a table to the book for each block that has data, and return the blocks with their tables."""
    tables = []
    is_export = False
    for block, sheet, line, rows in blocks:
        if block is NOTES:
            book.notes.pass_over_rows(sheet, [row[0] for row in rows], "notes")
        if block is NOTES or not rows:
            continue
        top_rows = rows[: ROWS_BEFORE_HEADINGS if sheet else _CSV_HEADING_ROWS]
        position = block.layout_for([]).find_headings(top_rows, book.options.columns)
        heading_row, start, end = Headings(rows[position], position, position + 1)
        if block is EXCHANGES:
            merged = book.extras_of(sheet).merged
            heading_row, start, end = join_headings(rows, position, block.layout_for([]), book.options.columns, merged)
        headings = heading_row[1]
        layout = block.layout_for(headings)
        if not layout.headings_in(headings, book.options.columns):
            message = f"The block {block.title('en')} has no row of column names. Add one, as `lcadb template` shows."
            findings.add(finding("missing-column", message, Place(book.file, line, sheet=sheet)))
            continue
        data_rows = _join_continued_cells(headings, rows[end:])
        above = (rows[:start], rows[start:end]) if block is EXCHANGES else None
        table = add_table(book, sheet, heading_row, data_rows, layout, findings, above=above, is_export=is_export)
        if block is DATASETS:
            is_export = any(table.cell(row, "id") or table.cell(row, "uuid") for row in table.rows)
        tables.append((block, table))
        if block is EXCHANGES:
            require_kind_column(table, findings)
    return tables


def _join_continued_cells(headings: Sequence[Cell], rows: Sequence[Row]) -> Sequence[Row]:
    """Return the rows with each text that runs over several columns joined in the first of them."""
    continuations = _find_continuations(headings)
    if not continuations:
        return rows
    joined_rows = []
    for line, cells in rows:
        cells = cells + [""] * (len(headings) - len(cells))
        for further_column, first_column in continuations:
            if cells[further_column] != "":
                cells[first_column] = guarded(_plain_text(cells[first_column]) + _plain_text(cells[further_column]))
                cells[further_column] = ""
        joined_rows.append((line, trimmed(cells)))
    return joined_rows


def _find_continuations(headings: Sequence[Cell]) -> list[tuple[int, int]]:
    """Return the position of each column that continues another, with the position of that other, in text order."""
    names = [str(cell).strip() for cell in headings]
    numbered = []
    for position, name in enumerate(names):
        match = CONTINUED(name)
        if match and match[1] in names:
            numbered.append((int(match[2]), position, names.index(match[1])))
    return [(further_column, first_column) for _, further_column, first_column in sorted(numbered)]


def _plain_text(cell: Cell) -> str:
    stripped = str(cell).strip(PADDING)
    return unguarded(stripped) or stripped
