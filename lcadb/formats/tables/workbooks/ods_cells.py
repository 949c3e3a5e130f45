"""What one cell of an OpenDocument spreadsheet holds."""

import datetime
import re
from collections.abc import Iterator
from typing import NamedTuple

from lcadb.formats.tables.grid import Cell
from lcadb.formats.tables.workbooks.ods_styles import OFFICE, TABLE, TEXT, OdsStyle, OdsStyles
from lcadb.formats.tables.workbooks.sheet_scan import error_cell
from lcadb.formats.tables.workbooks.workbook_styles import CellStyle, joined_runs
from lcadb.formats.xml.parser import Node

_LIBREOFFICE_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_YES_AND_NO = {"of:=TRUE()": True, "of:=FALSE()": False}
_MAX_SPACES = 255
_DURATION = re.compile(r"(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?").fullmatch
_FORMULA_PART = re.compile(r'"[^"]*+"|\[([^\[\]]*+)\]|;')
_REFERENCE = re.compile(r"\$?('[^']*+'|[^.':]*+)\.([$\w]++)(?::\.([$\w]++))?").fullmatch


class OdsCell(NamedTuple):
    """A cell's stored value, and what else decides how it is read."""

    value: Cell
    number_format: str
    formula: str  # as Excel writes it, or empty
    is_struck: bool
    is_corrected: bool
    is_uncalculated: bool


def read_cell(node: Node, style: OdsStyle, styles: OdsStyles) -> OdsCell:
    """Return the cell in an element that has this style."""
    font = style.font
    if font.is_raised:  # a cell that is raised as a whole has no raised part
        font = font._replace(is_raised=False)
    runs: list[tuple[str, CellStyle]] = []
    for paragraph in node.iterchildren(f"{TEXT}p"):
        runs += [("\n", font), *_runs(paragraph, font, styles)]
    text = joined_runs(runs[1:])
    value = _value(node, text.text)
    kind = node.get(f"{OFFICE}value-type")
    formula = node.get(f"{TABLE}formula", "")
    if formula in _YES_AND_NO:  # LibreOffice may save these as 1 and 0
        value = _YES_AND_NO[formula]
        formula = ""
    return OdsCell(
        value=value,
        number_format="0%" if kind == "percentage" and "%" not in style.number_format else style.number_format,
        formula=formula and _FORMULA_PART.sub(_as_in_excel, formula.partition("=")[2]),
        is_struck=text.is_struck if runs else font.is_struck,
        is_corrected=text.is_corrected,
        is_uncalculated=bool(formula) and value == "" and not runs and kind != "string",
    )


def _runs(node: Node, font: CellStyle, styles: OdsStyles) -> Iterator[tuple[str, CellStyle]]:
    """Yield each piece of the element's text with its font."""
    yield node.text or "", font
    for child in node:
        if child.tag == f"{TEXT}s":
            yield " " * min(int(child.get(f"{TEXT}c", "1")), _MAX_SPACES), font
        elif child.tag == f"{TEXT}tab":
            yield "\t", font
        elif child.tag == f"{TEXT}line-break":
            yield "\n", font
        elif child.tag == f"{TEXT}span":
            style = styles.named("text", child.get(f"{TEXT}style-name"))
            own_font = style.font if style.sets_strike else style.font._replace(is_struck=font.is_struck)
            yield from _runs(child, own_font, styles)
        elif child.tag not in (f"{TEXT}ruby-text", f"{OFFICE}annotation"):
            yield from _runs(child, font, styles)
        yield child.tail or "", font


def _value(cell: Node, text: str) -> Cell:
    """Return what a cell holds. `text` is what it shows, which for a number is rounded."""
    kind = cell.get(f"{OFFICE}value-type")
    if cell.get(_LIBREOFFICE_TYPE) == "error":
        return error_cell(text or "#N/A")
    if kind in ("float", "currency", "percentage") and (number := cell.get(f"{OFFICE}value")):
        if text.startswith("#") and text.endswith(("!", "?", "N/A")):  # other programs save an error as the number 0
            return error_cell(text)
        return float(number)
    if kind == "boolean":
        return cell.get(f"{OFFICE}boolean-value") == "true"
    if kind == "date":
        try:
            moment = datetime.datetime.fromisoformat(cell.get(f"{OFFICE}date-value", "")).replace(tzinfo=None)
        except ValueError:
            return text
        return moment.date() if moment.time() == datetime.time() else moment
    if kind == "time" and (parts := _DURATION(cell.get(f"{OFFICE}time-value", ""))):
        days, hours, minutes, seconds = (float(part or 0) for part in parts.groups()[1:])
        duration = datetime.timedelta(days=days, hours=hours, minutes=minutes, seconds=seconds)
        if parts[1] or duration.days:
            return -duration if parts[1] else duration
        return (datetime.datetime.min + duration).time()
    return text or cell.get(f"{OFFICE}string-value", "")


def _as_in_excel(part: re.Match[str]) -> str:
    """Return a part of a formula as Excel writes it: [$Meters.A1:.A9] as Meters!A1:A9, and a semicolon as a comma."""
    if part[0] == ";":
        return ","
    reference = _REFERENCE(part[1] or "")
    if not reference:
        return part[0]
    sheet, first, last = reference.groups()
    cells = f"{first}:{last}" if last else first
    return f"{sheet}!{cells}" if sheet else cells
