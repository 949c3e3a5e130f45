"""The parts of a report form, its wording, and how it is laid out on worksheets for printing."""

import math
import tomllib
import unicodedata
from collections.abc import Iterable, Sequence
from functools import cache
from importlib.resources import files
from typing import Any, Literal, NamedTuple

from lcadb.formats.tables.workbook_writer import WorkbookWriter
from lcadb.ghg.results import Line

FormCell = str | float | None
RowStyle = Literal["title", "section", "text", "headings", "cells", "total"]

_A4 = 9  # Excel's number of that paper size
_MAX_PORTRAIT_WIDTH = 100  # in characters
_LINE_POINTS = 16
_MAX_ROW_POINTS = 409  # Excel's limit
_MAX_CELL_LENGTH = 32_767  # Excel's limit
_SMALL_FIGURE = 0.1  # below this, four decimals would hide digits of a factor
_CELL = {"border": 1, "text_wrap": True, "valign": "vcenter", "num_format": "#,##0.00##"}
_STYLES: dict[RowStyle, dict[str, object]] = {
    "title": {"bold": True, "font_size": 13, "align": "center", "text_wrap": True, "valign": "vcenter"},
    "section": {"bold": True, "text_wrap": True, "valign": "bottom"},
    "text": {"text_wrap": True, "valign": "top"},
    "headings": _CELL | {"bold": True, "align": "center", "bg_color": "#DDE7F0"},
    "cells": _CELL,
    "total": _CELL | {"bold": True},
}
_ACROSS_THE_PAGE = ("title", "section", "text")


class Filing(NamedTuple):
    """What a form says that no sheet of activities does. What is None is left blank, to be filled in by hand."""

    entity: str | None = None
    date: str | None = None
    homes: int | None = None  # for the housing form's figures per home
    year: int | None = None  # default: the report's latest


class FormContent(NamedTuple):
    """What a form is filled from: one year's lines, and the sentences on where their figures are from."""

    lines: list[Line]
    filing: Filing
    about: str


class FormRow(NamedTuple):
    style: RowStyle
    cells: Sequence[FormCell]


class FormSheet(NamedTuple):
    name: str
    widths: Sequence[int]  # of the columns, in characters
    rows: list[FormRow]


@cache
def wording(form: str) -> dict[str, Any]:
    """Return a form's titles, headings and labels. Each is in the form's own language and then in English."""
    return tomllib.loads((files(__package__) / f"{form}.toml").read_text(encoding="utf-8"))


def paragraph(text: str, style: RowStyle = "text") -> FormRow:
    return FormRow(style, [text])


def cell_rows(rows: Iterable[Sequence[FormCell]]) -> list[FormRow]:
    return [FormRow("cells", cells) for cells in rows]


def tonnes_of(lines: Iterable[Line]) -> float:
    return math.fsum(line.tonnes for line in lines)


def write_form(sheets: Iterable[FormSheet], writer: WorkbookWriter) -> None:
    """Add the form's sheets to a workbook, each set up to print one A4 page wide."""
    for name, style in _STYLES.items():
        writer.styles[f"form {name}"] = writer.workbook.add_format(style)
    writer.styles["form small figure"] = writer.workbook.add_format(_CELL | {"num_format": "0.0000####"})
    for sheet in sheets:
        worksheet = writer.workbook.add_worksheet(sheet.name)
        worksheet.set_paper(_A4)
        worksheet.fit_to_pages(1, 0)
        worksheet.hide_gridlines(2)
        if sum(sheet.widths) > _MAX_PORTRAIT_WIDTH:
            worksheet.set_landscape()
        for column, width in enumerate(sheet.widths):
            worksheet.set_column(column, column, width)
        for number, row in enumerate(sheet.rows):
            _write_row(writer, worksheet, number, row, sheet.widths)


def _write_row(writer: WorkbookWriter, worksheet: Any, number: int, row: FormRow, widths: Sequence[int]) -> None:
    style = f"form {row.style}"
    if row.style in _ACROSS_THE_PAGE:
        worksheet.merge_range(number, 0, number, len(widths) - 1, "", writer.styles[style])
        widths = [sum(widths)]
    # Excel does not fit a row's height to a merged cell.
    line_count = max(_line_count(cell, width) for cell, width in zip(row.cells, widths, strict=False))
    margin = 4 if row.style in ("cells", "total") else _LINE_POINTS
    worksheet.set_row(number, min(line_count * _LINE_POINTS + margin, _MAX_ROW_POINTS))
    for column, cell in enumerate(map(_shown, row.cells)):
        is_small = isinstance(cell, float) and 0 < abs(cell) < _SMALL_FIGURE
        writer.write_cell(worksheet, number, column, cell, "form small figure" if is_small else style)


def _shown(cell: FormCell) -> str | float:
    """Return a cell's value without the noise of floating point. An empty one is "", which keeps its border."""
    if isinstance(cell, str):
        return cell[:_MAX_CELL_LENGTH]
    return "" if cell is None else float(f"{cell:.14g}") + 0.0


def _line_count(cell: FormCell, width: int) -> int:
    """Return about how many lines a cell takes in a column of this width."""
    if not isinstance(cell, str):
        return 1
    count = 0
    for line in cell.split("\n"):
        length = sum(2 if unicodedata.east_asian_width(character) in "WF" else 1 for character in line)
        count += max(1, math.ceil(length / (width - 1)))
    return count
