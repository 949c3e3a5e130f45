"""Writes an xlsx workbook row by row, with every digit of its numbers and no text taken for a formula."""

import datetime
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import xlsxwriter

from lcadb.formats.tables.grid import Cell
from lcadb.formats.tables.pictures import to_pictures
from lcadb.model.errors import ExportError

MOST_ROWS = 1_048_576

_STYLES: dict[str, dict[str, object]] = {
    "heading": {"bold": True, "bg_color": "#DDE7F0", "bottom": 1, "num_format": "@"},
    "text": {"num_format": "@"},  # or Excel turns the CAS number 75-07-0 into a date
    "wrapped": {"text_wrap": True, "valign": "top"},
    "date": {"num_format": "yyyy-mm-dd"},
    "error": {"bg_color": "#F8C9C4", "font_color": "#8B1A10"},
    "warning": {"bg_color": "#FCEBB6"},
}


class _Exact(float):
    """XlsxWriter formats numbers to 16 digits, and a float may need 17."""

    def __format__(self, _specification: str) -> str:
        return repr(float(self))


class WorkbookWriter:
    def __init__(self, path: Path) -> None:
        self.workbook = xlsxwriter.Workbook(path, {"constant_memory": True, "tmpdir": path.parent, "use_zip64": True})
        # A fixed date gives the same bytes for the same datasets.
        self.workbook.set_properties({"created": datetime.datetime(2000, 1, 1)})
        self.styles = {name: self.workbook.add_format(style) for name, style in _STYLES.items()}

    def add_table(
        self, name: str, headings: Sequence[str], widths: Sequence[int], styles: Sequence[str | None] = ()
    ) -> Any:
        sheet = self.workbook.add_worksheet(name)
        for column, width in enumerate(widths):
            sheet.set_column(column, column, width, self.styles.get(styles[column] or "") if styles else None)
        self.write_row(sheet, 0, headings, "heading")
        sheet.freeze_panes(1, 0)
        return sheet

    def write_row(self, sheet: Any, row: int, cells: Sequence[Cell | None], style: str | None = None) -> None:
        for column, cell in enumerate(cells):
            if cell is not None:
                self.write_cell(sheet, row, column, cell, style)

    def write_cell(self, sheet: Any, row: int, column: int, cell: Cell, style: str | None = None) -> None:
        format = self.styles[style] if style else None
        if isinstance(cell, str):
            text = to_pictures(cell)
            # XlsxWriter passes a text that looks like rich-text markup through as markup.
            text = "␡" + text if text.startswith("<r>") else text
            failed = (
                sheet.write_string(row, column, text, format) if text else sheet.write_blank(row, column, None, format)
            )
        elif isinstance(cell, bool):
            failed = sheet.write_boolean(row, column, cell, format)
        elif isinstance(cell, int | float):
            failed = sheet.write_number(row, column, _Exact(cell), format)
        else:
            failed = sheet.write_datetime(row, column, cell, format or self.styles["date"])
        if failed:
            raise ExportError(f"Row {row + 1} of the sheet {sheet.name} is more than a workbook can hold.")


def workbook_bytes(fill: Callable[[WorkbookWriter], None]) -> Iterator[bytes]:
    with TemporaryDirectory(prefix="lcadb-") as folder:
        writer = WorkbookWriter(path := Path(folder, "workbook.xlsx"))
        with writer.workbook:
            fill(writer)
        with path.open("rb") as file:
            yield from iter(partial(file.read, 1 << 20), b"")
