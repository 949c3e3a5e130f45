"""The hidden sheets of a workbook. Its sender does not see them, so they are left out unless they are a block."""

from lcadb.formats.blocks import NOTES, block_titled
from lcadb.formats.tables.table import Book
from lcadb.model.findings import Findings, Place, finding


def set_hidden_sheets_aside(book: Book, findings: Findings) -> None:
    """Move the hidden sheets from the book's `sheets` to its `hidden_sheets`, and report those that hold anything."""
    visible_sheets = [sheet for sheet in book.sheets if not sheet.extras.is_hidden]
    visible_blocks = [block_titled(sheet.name or "") for sheet in visible_sheets]
    has_block_layout = any(block not in (None, NOTES) for block in visible_blocks)
    kept = []
    for sheet in book.sheets:
        block = block_titled(sheet.name or "")
        place = Place(book.file, sheet=sheet.name)
        if not sheet.extras.is_hidden or block is NOTES:
            kept.append(sheet)
        elif block and has_block_layout and block not in visible_blocks:
            # An import replaces the whole dataset, so leaving a block out would delete that part of it.
            kept.append(sheet)
            if len(sheet.rows) > 1:
                message = "This sheet is hidden, and was read as a part of the datasets. Delete it if it is none."
                findings.add(finding("hidden-data", message, place, subject=sheet.name))
        else:
            book.hidden_sheets.append(sheet)
            if sheet.rows:
                book.notes.pass_over_sheet(sheet.name, "hidden")
                message = "This sheet is hidden, and was not read. Unhide it if it counts."
                findings.add(finding("ignored-value", message, place, subject=sheet.name))
    book.sheets = kept
