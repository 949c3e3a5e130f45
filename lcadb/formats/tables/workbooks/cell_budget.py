"""Counts the rows of an .xls or .ods workbook against the limits, before they are built."""

from lcadb.formats.tables.allowance import MAX_COLUMNS, TableAllowance, refuse_table
from lcadb.model.findings import Place

_MAX_SHEETS = 1000
# A workbook may span this many cells, and further ones only in proportion to the cells that its file spells out.
_SPARE_CELLS = 2_000_000
_CELLS_PER_WRITTEN_CELL = 50
_CHARACTERS_PER_CELL = 32


class CellBudget:
    """What one workbook may still hold. Each method raises `TooLargeError` past a limit."""

    def __init__(self, allowance: TableAllowance) -> None:
        self._allowance = allowance
        self._spare_cells = _SPARE_CELLS
        self._sheet_count = 0

    def take_sheet(self, file: str) -> None:
        """Count one more sheet."""
        self._sheet_count += 1
        if self._sheet_count > _MAX_SHEETS:
            refuse_table(f"The workbook has more than {_MAX_SHEETS:,} sheets. Split it.", Place(file))

    def take_cells(self, place: Place, *, rows: int = 0, spanned: int = 0, written: int = 0, text: int = 0) -> None:
        """Count rows that span so many cells, of which the file spells out `written`, with `text` characters."""
        cells = spanned + text // _CHARACTERS_PER_CELL
        self._spare_cells += written * _CELLS_PER_WRITTEN_CELL - cells
        if self._spare_cells < 0:
            message = "The sheet repeats its cells too often, or has cells far from the table. Remove them."
            refuse_table(message, place)
        self._allowance.take(rows=rows, cells=cells, place=place)


def require_few_columns(last_row: int, last_column: int, place: Place) -> None:
    """Raise `TooLargeError` if a filled cell is beyond the last column that is read."""
    if last_column > MAX_COLUMNS:
        reach = f"row {last_row:,} and column {last_column:,}"
        refuse_table(f"The sheet reaches to {reach}. Remove stray cells, or split it.", place)
