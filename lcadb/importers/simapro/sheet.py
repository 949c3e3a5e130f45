"""A SimaPro file that has been saved as a workbook."""

import datetime
import re
from collections.abc import Iterator
from itertools import pairwise

from lcadb.formats.options import ReadOptions
from lcadb.formats.simapro import sections
from lcadb.formats.tables.grid import Cell, Sheet, column_letter
from lcadb.importers.simapro.blocks import SimaProBlock, SimaProRow, group_into_blocks
from lcadb.importers.simapro.file import HEAD_LINES, HEADER_LINE, SimaProFile, possible_separators, read_declarations
from lcadb.importers.simapro.unsplit_rows import RESAVED_MESSAGE, joined, unsplit_separator
from lcadb.model.errors import InputError
from lcadb.model.findings import Findings, Place, finding

_HEADER = re.compile(rf"(?={HEADER_LINE})\{{[^{{}}]*\}}|SimaPro \d", re.IGNORECASE).match
# A product's unit and the start of its amount, each after a separator, in one cell.
_UNSPLIT_ROW = re.compile(r"([;,\t])[^;,\s\d][^;,\s]{0,20}\1\d").search
_ROWS_TO_RECOGNISE = 10
_CELLS_BEFORE_COMMENT = 5
_PRODUCT_TITLES = (["Products"], ["Waste treatment"])


def is_simapro_sheet(sheet: Sheet) -> bool:
    """Return whether the sheet has SimaPro's header near its top."""
    return _find_header(sheet) is not None


def _find_header(sheet: Sheet) -> tuple[int, int] | None:
    """Return the header's position among the rows and its column. Users put a title above it, or a margin beside it."""
    for position, (_, cells) in enumerate(sheet.rows[:_ROWS_TO_RECOGNISE]):
        column = next(index for index, cell in enumerate(cells) if str(cell).strip())
        text = str(cells[column]).strip()
        # Below a title, the header stands alone in its row. That tells it from a name in a table of lcadb's own.
        is_alone = position == 0 or len(cells) == column + 1
        if _HEADER(text) and ((text.startswith("{") and is_alone) or "Date:" in cells):
            return position, column
    return None


class SimaProSheet(SimaProFile):
    """A worksheet with SimaPro's rows. Creating it raises InputError if their cells cannot be told apart."""

    def __init__(self, file_name: str, sheet: Sheet, options: ReadOptions, findings: Findings) -> None:
        self._file_name = file_name
        self._sheet = sheet
        position, column = _find_header(sheet) or (0, 0)
        self._sheet_rows = [(line, cells[column:]) for line, cells in sheet.rows[position:] if cells[column:]]
        head = [str(cells[0]) for _, cells in self._sheet_rows[:HEAD_LINES]]
        declarations = self._find_separators(read_declarations(head))
        self.is_old_layout = not head[0].strip().startswith("{")
        self.decimal_mark = options.decimal or declarations.get("decimal separator")
        self.date_format = declarations.get("short date format", "")
        if sheet.extras.struck:
            line, struck_column = min(sheet.extras.struck)
            message = "In a SimaPro sheet, cells that are struck through are read. Delete them if they do not count."
            findings.add(finding("hidden-data", message, self.place(line, column_letter(struck_column))))
        if self._inner_separator:
            findings.add(finding("resaved-file", RESAVED_MESSAGE, Place(file_name, sheet=sheet.name)))
            return
        self._refuse_unsplit_rows()
        message = (
            "This is a SimaPro file saved as a workbook, and its numbers are taken as they stand. A spreadsheet with "
            "another decimal mark makes 1234 of 1.234, so check them, or import SimaPro's own CSV file."
        )
        findings.add(finding("resaved-file", message, Place(file_name, sheet=sheet.name)))

    def place(self, line: int, column: str | None = None) -> Place:
        return Place(self._file_name, line, column, self._sheet.name)

    def blocks(self) -> Iterator[SimaProBlock]:
        rows = self._rows()
        if self._inner_separator:
            rows = self._cleaned_rows(self._rows_as_cut(), self._separator, self._inner_separator)
        return group_into_blocks(rows, is_old_layout=self.is_old_layout)

    def _find_separators(self, declarations: dict[str, str]) -> dict[str, str]:
        """Return the header's settings, after finding out whether the spreadsheet split the rows wrongly."""
        separators = possible_separators(declarations)
        # A spreadsheet splits at commas or at semicolons. Of a file with tabs, it cannot be told at which.
        self._separator = ";" if separators == [","] else ","
        self._inner_separator = None
        head_rows = [list(map(_cut_text, cells)) for _, cells in self._sheet_rows[:HEAD_LINES]]
        if separators in ([";"], [","]) or all(len(cells) == 1 for _, cells in self._sheet_rows):
            self._inner_separator = unsplit_separator(head_rows, self._separator, separators)
        if self._inner_separator:
            return read_declarations([joined(cells, self._separator) for cells in head_rows])
        return declarations

    def _rows_as_cut(self) -> Iterator[tuple[int, list[str]]]:
        previous_line = 0
        for line, cells in self._sheet_rows:
            if line > previous_line + 1:
                yield line - 1, []
            yield line, list(map(_cut_text, cells))
            previous_line = line

    def _refuse_unsplit_rows(self) -> None:
        for (_, title), (line, cells) in pairwise(self._sheet_rows):
            # A comment, which comes last, may hold anything.
            if title in _PRODUCT_TITLES and any(_UNSPLIT_ROW(str(cell)) for cell in cells[:_CELLS_BEFORE_COMMENT]):
                message = (
                    "This is a SimaPro file that a spreadsheet opened with the wrong separator, so its rows are not "
                    "split into their cells. Import SimaPro's own CSV file."
                )
                raise InputError([finding("malformed-file", message, self.place(line))])

    def _rows(self) -> Iterator[SimaProRow]:
        previous_line = 0
        previous_cells: list[Cell] = []
        for line, cells in self._sheet_rows:
            if line > previous_line + 1:
                # An empty row ends a section, and a sheet does not list those.
                yield SimaProRow(previous_line + 1, [])
            is_date_field = previous_cells == ["Date"]
            yield SimaProRow(line, [self._text_of(cell, is_date_field=is_date_field) for cell in cells])
            previous_line = line
            previous_cells = cells

    def _text_of(self, cell: Cell, *, is_date_field: bool) -> str:
        """Return a cell as SimaPro would have written it."""
        if isinstance(cell, str):
            return cell.replace(sections.LINE_BREAK, "\n").strip()
        if isinstance(cell, int | float):
            return repr(cell).removesuffix(".0").replace(".", self.decimal_mark or ".")
        if is_date_field and isinstance(cell, datetime.date):
            parts = {"d": cell.day, "m": cell.month, "y": cell.year}
            order = dict.fromkeys(re.findall("[dmy]", self.date_format.lower()) or "dmy")
            return ".".join(str(parts[letter]) for letter in order)
        # A spreadsheet turns 1.5 into the first of May. Without the mark, 2025-05-01 would be read as a formula.
        return f"#DATE {cell}"


def _cut_text(cell: Cell) -> str:
    """Return the piece of a line that a cell holds, with the spaces around it."""
    return repr(cell).removesuffix(".0") if isinstance(cell, float) else str(cell)
