"""Writes sheets that a person fills in: ruled cells with hints and drop-down lists, laid out to be printed."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from lcadb.formats.tables.grid import Cell
from lcadb.formats.tables.workbook_writer import WorkbookWriter

FormRow = Sequence[Cell | None]

_INK = "#1F4E5F"
_RULED = {"border": 1, "border_color": "#B8C4CA", "valign": "vcenter", "align": "left", "indent": 1}
_TEXT = {"num_format": "@", "text_wrap": True}  # or Excel turns the CAS number 75-07-0 into a date
_HEADING = _RULED | _TEXT | {"bold": True}
_STYLES: dict[str, dict[str, object]] = {
    "required heading": _HEADING | {"bg_color": _INK, "font_color": "#FFFFFF"},
    "optional heading": _HEADING | {"bg_color": "#DDE7F0", "font_color": _INK},
    "open text": _RULED | _TEXT | {"bg_color": "#FFFDF2"},
    "open number": _RULED | {"bg_color": "#FFFDF2", "align": "right"},
    "given text": _RULED | _TEXT | {"bg_color": "#F3F5F6"},
    "given number": _RULED | {"bg_color": "#F3F5F6", "align": "right"},
    "title": {"bold": True, "font_size": 14, "font_color": _INK, "valign": "vcenter"},
    "subtitle": {"bold": True, "font_color": _INK},
}
ROW_HEIGHT = 20  # in points
_ROWS_WITH_HINTS = 2000
_A4 = 9  # Excel's number for the paper


@dataclass(frozen=True)
class FormColumn:
    """A column of a form."""

    heading: str
    width: int  # in characters
    hint: str = ""  # shown while one of its cells is selected; Excel allows 255 characters
    choices: Sequence[str] = ()  # of its drop-down list: without commas, and 255 characters in all
    takes_other_words: bool = False  # than its choices, without asking back
    is_number: bool = False
    is_required: bool = False
    is_given: bool = False  # it is there to be read, like last year's answer, and is shaded grey


class FormWriter:
    """Adds forms to a workbook. As with any `WorkbookWriter`, a sheet's rows must be written from the top."""

    def __init__(self, writer: WorkbookWriter) -> None:
        self.writer = writer
        writer.styles |= {name: writer.workbook.add_format(style) for name, style in _STYLES.items()}

    def add_page(self, name: str, columns: Sequence[FormColumn]) -> Any:
        """Add and return an empty sheet with the widths of these columns. It prints across one page of A4."""
        sheet = self.writer.workbook.add_worksheet(name)
        for position, column in enumerate(columns):
            sheet.set_column(position, position, column.width, None if column.is_number else self.writer.styles["text"])
        sheet.hide_gridlines(2)
        sheet.set_landscape()
        sheet.set_paper(_A4)
        sheet.fit_to_pages(1, 0)
        sheet.set_margins(left=0.5, right=0.5, top=0.7, bottom=0.6)
        sheet.set_header("&L&A&R&P / &N")  # the sheet's name and the page number
        return sheet

    def add_form(
        self, name: str, columns: Sequence[FormColumn], rows: Sequence[FormRow], *, row_height: int = ROW_HEIGHT
    ) -> Any:
        """Add and return a sheet with headings in its first row, and these rows. An empty row is one to fill in."""
        sheet = self.add_page(name, columns)
        self.write_table(sheet, 0, columns, rows, row_height=row_height)
        sheet.freeze_panes(1, 0)
        sheet.repeat_rows(0)
        sheet.set_selection(1, 0, 1, 0)
        for position, column in enumerate(columns):
            if column.hint or column.choices:
                sheet.data_validation(1, position, max(len(rows), _ROWS_WITH_HINTS), position, _validation(column))
        return sheet

    def write_table(
        self,
        sheet: Any,
        first_row: int,
        columns: Sequence[FormColumn],
        rows: Sequence[FormRow],
        *,
        row_height: int = ROW_HEIGHT,
    ) -> int:
        """Write headings and ruled rows, and return the number of the next row. Rows count from 0."""
        sheet.set_row(first_row, ROW_HEIGHT + 4)
        for position, column in enumerate(columns):
            style = "required heading" if column.is_required else "optional heading"
            self.writer.write_cell(sheet, first_row, position, column.heading, style)
        for row, cells in enumerate(rows, first_row + 1):
            sheet.set_row(row, row_height)
            for position, column in enumerate(columns):
                cell = cells[position] if position < len(cells) else None
                self.writer.write_cell(sheet, row, position, "" if cell is None else cell, _cell_style(column))
        return first_row + 1 + len(rows)

    def write_line(self, sheet: Any, row: int, text: str, style: str | None = None) -> int:
        """Write a line of text, perhaps as a "title" or "subtitle", and return the number of the next row."""
        sheet.set_row(row, ROW_HEIGHT + 4 if style else ROW_HEIGHT - 4)
        self.writer.write_cell(sheet, row, 0, text, style)
        return row + 1

    def add_advice(self, sheet: Any, row: int, lines: Sequence[str], *, width: int, height: int) -> None:
        """Put a box of text on a form, measured in pixels. It is in no cell, so it is never read as data."""
        look = {"fill": {"color": "#F3F5F6"}, "line": {"color": "#B8C4CA"}, "font": {"size": 11}}
        sheet.insert_textbox(row, 0, "\n".join(lines), {"width": width, "height": height} | look)


def _cell_style(column: FormColumn) -> str:
    if column.is_given:
        return "given number" if column.is_number else "given text"
    return "open number" if column.is_number else "open text"


def _validation(column: FormColumn) -> dict[str, object]:
    validation: dict[str, object] = {"validate": "any"}
    if column.choices:
        # A warning and no refusal, since the importer also knows synonyms.
        validation = {"validate": "list", "source": list(column.choices), "error_type": "warning"}
        validation["show_error"] = not column.takes_other_words
    if column.hint:
        validation["input_message"] = column.hint
    return validation
