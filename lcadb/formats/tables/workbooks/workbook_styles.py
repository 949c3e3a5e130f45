"""The styles and rich texts of an xlsx workbook, as far as they change what a cell says."""

import html
import re
import zipfile
from typing import NamedTuple

from lcadb.formats.tables.grid import raised
from lcadb.formats.tables.pictures import from_pictures
from lcadb.formats.tables.workbooks.number_formats import LONGEST_NUMBER_FORMAT, changes_meaning
from lcadb.formats.tables.workbooks.sheet_size import chunks_of_whole_rows
from lcadb.formats.tables.workbooks.workbook_copy import SHARED_TEXTS, STYLES, parse_part
from lcadb.formats.xml.parser import Node

FONT_MARKERS = (b"superscript", b"strike")  # XML without these has no raised or struck text

_PERCENT_FORMATS: dict[str | None, str] = {"9": "0%", "10": "0.00%"}  # built in, by id
_SPLIT_AT_TEXTS = re.compile(rb"<(?:\w+:)?si[\s>/]").split
_RUN_START = re.compile(rb"<(?:\w+:)?r>")
_RUN_TEXT = re.compile(rb"<(?:\w+:)?t(?: [^<>]*+)?(?<!/)>([^<]*)").search
_HAS_FONT = re.compile(rb"<(?:\w+:)?rPr[ >/]").search
_IS_RAISED = re.compile(rb"""vertAlign val=["']superscript""").search
_IS_STRUCK = re.compile(rb"""<(?:\w+:)?strike(?: val=["'](?:1|true)["'])? ?/?>""").search
_ENDS_IN_METRE = re.compile(r"(?<![^\W\d])[kcdmNS]?m\Z").search


class CellStyle(NamedTuple):
    """What a style does to a cell's meaning."""

    number_format: str | None = None
    is_struck: bool = False
    is_raised: bool = False


class RichText(NamedTuple):
    """A text whose parts have fonts of their own."""

    text: str  # without its struck parts, unless it is struck as a whole
    is_struck: bool
    is_corrected: bool  # a struck part was left out


def read_styles(archive: zipfile.ZipFile, file: str) -> dict[bytes, CellStyle]:
    """Return the styles that change a cell's meaning, by their number."""
    if STYLES not in archive.namelist():
        return {}
    root = parse_part(archive, STYLES, file)
    formats = dict(_PERCENT_FORMATS)
    for number_format in root.iterfind("{*}numFmts/{*}numFmt"):
        code = number_format.get("formatCode", "")
        if len(code) > LONGEST_NUMBER_FORMAT:
            raise ValueError("a number format is too long")
        if changes_meaning(code):
            formats[number_format.get("numFmtId")] = code
    fonts = {str(index): _style_of_font(font) for index, font in enumerate(root.iterfind("{*}fonts/{*}font"))}
    styles = {}
    for index, entry in enumerate(root.iterfind("{*}cellXfs/{*}xf")):
        font_style = fonts.get(entry.get("fontId", ""), CellStyle())
        style = font_style._replace(number_format=formats.get(entry.get("numFmtId")))
        if style != CellStyle():
            styles[str(index).encode()] = style
    return styles


def _style_of_font(font: Node) -> CellStyle:
    strike = font.find("{*}strike")
    return CellStyle(
        is_struck=strike is not None and strike.get("val", "1") in ("1", "true"),
        is_raised=font.find("{*}vertAlign[@val='superscript']") is not None,
    )


def shared_rich_texts(archive: zipfile.ZipFile) -> dict[bytes, bytes]:
    """Return the XML of each shared text that has parts, by its number."""
    texts: dict[bytes, bytes] = {}
    if SHARED_TEXTS not in archive.namelist():
        return texts
    count = 0
    with archive.open(SHARED_TEXTS) as stream:
        for chunk in chunks_of_whole_rows(stream, b"</si>"):
            entries = _SPLIT_AT_TEXTS(chunk)[1:]
            if b"r>" in chunk:
                texts |= {b"%d" % index: xml for index, xml in enumerate(entries, count) if _RUN_START.search(xml)}
            count += len(entries)
    return texts


def read_rich_text(xml: bytes, style: CellStyle) -> RichText | None:
    """Return a text as a person sees it, or None if it has no parts. A part without a font has the cell's style."""
    xml_runs = _RUN_START.split(xml)[1:]
    if not xml_runs:
        return None
    runs = []
    for run in xml_runs:
        match = _RUN_TEXT(run)
        if not match:
            continue
        tags = run[: match.start()]
        font = style
        if _HAS_FONT(tags):
            font = CellStyle(is_struck=bool(_IS_STRUCK(tags)), is_raised=bool(_IS_RAISED(tags)))
        runs.append((html.unescape(match[1].decode()).replace("_x000D_", "\r"), font))
    return joined_runs(runs)


def joined_runs(runs: list[tuple[str, CellStyle]]) -> RichText:
    """Return the text that a person sees in these parts, each of which has its font."""
    kept = ""
    struck = ""
    for text, font in runs:
        if font.is_struck:
            struck += text
        elif font.is_raised and not (text in ("2", "3") and _ENDS_IN_METRE(kept[-3:])):  # m3 is the usual spelling
            kept += raised(text)
        else:
            kept += text
    if struck.strip() and not kept.strip():
        return RichText(from_pictures(struck), is_struck=True, is_corrected=False)
    return RichText(from_pictures(kept), is_struck=False, is_corrected=bool(struck.strip()))
