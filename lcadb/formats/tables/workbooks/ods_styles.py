"""The styles of an OpenDocument spreadsheet, as far as they change what a cell says."""

import re
from typing import NamedTuple

from lcadb.formats.tables.workbooks.number_formats import LONGEST_NUMBER_FORMAT
from lcadb.formats.tables.workbooks.workbook_styles import CellStyle
from lcadb.formats.xml.parser import Node

_ODF = "{urn:oasis:names:tc:opendocument:xmlns:%s:1.0}"
OFFICE = _ODF % "office"
TABLE = _ODF % "table"
TEXT = _ODF % "text"
_STYLE = _ODF % "style"
_NUMBER = _ODF % "datastyle"

_NUMBER_STYLES = (f"{_NUMBER}number-style", f"{_NUMBER}percentage-style", f"{_NUMBER}currency-style")
_STRIKE_TYPE = f"{_STYLE}text-line-through-type"  # LibreOffice may give only this for a part of a text
_MOST_SECTIONS = 3
_MOST_STYLES = 200_000
_SCALES = {"1000": ",", "1000000": ",,", "1000000000": ",,,"}
_RAISED = re.compile(r"super|\+?0*[1-9]").match


class OdsStyle(NamedTuple):
    """What a style does to a sheet, a cell or a part of a cell's text."""

    is_hidden: bool = False
    font: CellStyle = CellStyle()
    sets_strike: bool = False  # if not, a part of a text is struck through if its cell is
    number_format: str = "General"  # as Excel writes it


PLAIN = OdsStyle()


class OdsStyles:
    """The styles by their family and name."""

    def __init__(self) -> None:
        self._styles: dict[tuple[str | None, str | None], OdsStyle] = {}
        self._number_formats: dict[str | None, str] = {}

    def named(self, family: str, name: str | None) -> OdsStyle:
        """Return the style of the family `table`, `table-cell` or `text`."""
        return self._styles.get((family, name), PLAIN)

    def add(self, styles: Node) -> None:
        """Take in a list of styles, in which each comes after those that it builds on."""
        if len(self._styles) + len(self._number_formats) + len(styles) > _MOST_STYLES:
            raise ValueError("it has too many styles")
        for node in styles.iterchildren(*_NUMBER_STYLES):
            self._number_formats[node.get(f"{_STYLE}name")] = self._number_format(node)
        for node in styles.iterchildren(f"{_STYLE}style"):
            self._styles[node.get(f"{_STYLE}family"), node.get(f"{_STYLE}name")] = self._style(node)

    def _style(self, node: Node) -> OdsStyle:
        style = self.named(node.get(f"{_STYLE}family", ""), node.get(f"{_STYLE}parent-style-name"))
        if format_name := node.get(f"{_STYLE}data-style-name"):
            style = style._replace(number_format=self._number_formats.get(format_name, PLAIN.number_format))
        for properties in node:
            if display := properties.get(f"{TABLE}display"):
                style = style._replace(is_hidden=display == "false")
            if position := properties.get(f"{_STYLE}text-position"):
                style = style._replace(font=style.font._replace(is_raised=bool(_RAISED(position))))
            if line := properties.get(f"{_STYLE}text-line-through-style") or properties.get(_STRIKE_TYPE):
                style = style._replace(font=style.font._replace(is_struck=line != "none"), sets_strike=True)
        return style

    def _number_format(self, node: Node) -> str:
        """Return the format in Excel's notation. Sections for positive and negative numbers are styles of their own."""
        sections = []
        for mapping in node.findall(f"{_STYLE}map")[:_MOST_SECTIONS]:
            condition = mapping.get(f"{_STYLE}condition", "").removeprefix("value()")
            section = self._number_formats.get(mapping.get(f"{_STYLE}apply-style-name"), PLAIN.number_format)
            sections.append(section if condition in (">=0", ">0", "<0", "=0") else f"[{condition}]{section}")
        sections.append("".join(map(_format_part, node)))
        code = ";".join(sections)
        if len(code) > LONGEST_NUMBER_FORMAT:
            raise ValueError("a number format is too long")
        return code


def _format_part(part: Node) -> str:
    if part.tag == f"{_NUMBER}text":
        text = (part.text or "").replace('"', "")
        parent = part.getparent()
        if parent is not None and parent.tag == f"{_NUMBER}percentage-style":
            return "%".join(f'"{piece}"' if piece else "" for piece in text.split("%"))
        return f'"{text}"' if text.strip(" -()") else text
    if part.tag == f"{_NUMBER}currency-symbol":
        return f"[${part.text or ''}]"
    if part.tag in (f"{_NUMBER}number", f"{_NUMBER}scientific-number", f"{_NUMBER}fraction"):
        return "0" + _SCALES.get(part.get(f"{_NUMBER}display-factor", ""), "")
    return ""
