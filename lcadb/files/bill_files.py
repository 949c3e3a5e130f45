"""Reads a bill of materials from a table, from JSON, from pasted text or from Python's values."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from os import PathLike
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, get_args

import msgspec

from lcadb.files.discovery import Limits
from lcadb.files.reader import entries_in, named_paths
from lcadb.formats.builtins import is_text
from lcadb.formats.options import ReadOptions
from lcadb.formats.tables.grid import Cell
from lcadb.formats.tables.layout import Column, Layout
from lcadb.formats.tables.reading_notes import ReadingNotes
from lcadb.formats.understanding import noting
from lcadb.importers.foreign_files import foreign_file
from lcadb.importers.input_files import InputFile
from lcadb.importers.summary_sheets import SheetFigure, without_summaries
from lcadb.importers.tables import rows_of_table
from lcadb.model.bill import MAX_BILL_LINES, Bill, BillLine, BillSource
from lcadb.model.errors import InputError, TooLargeError
from lcadb.model.fields import Field
from lcadb.model.findings import Findings, Place, finding, quoted
from lcadb.model.system import Stage
from lcadb.model.text import fold
from lcadb.model.understood import Understood
from lcadb.model.units import scaled

_LIMITS = Limits(unpacked_bytes=20_000_000, members=200, nesting=1, rows=MAX_BILL_LINES)
_MAX_JSON_BYTES = 5_000_000
_MAX_TEXT_LENGTH = 2000
_STAGE = Field(name="stage", type="choice", required=False, default=None, description="", choices=get_args(Stage))
_TOTAL = re.compile(r"((grand|sub)[ -]?)?(totals?|sum|合計|小計|総計)( (mass|weight))?:?")
_BARE_TON = re.compile(r"tons?")
_HEADING_WITH_UNIT = re.compile(r"(.{1,100}?)(?: ?[(\[](?:in )?([^()\[\]]{1,30})[)\]]| in (\w{1,30}))")


class _BillLayout(Layout):
    """Also takes a heading such as "distance (miles)"."""

    def column_for(self, heading: Cell, renamed: Mapping[str, str]) -> tuple[str, int] | None:
        if column := super().column_for(heading, renamed):
            return column
        match = _HEADING_WITH_UNIT.fullmatch(str(heading).strip())
        column = super().column_for(match[1], {}) if match else None
        return column if column and column[0] == "distance" else None


_PRODUCT_HEADINGS = (
    "product name|material|flow|flow name|input|品名|品目|材料|素材|材質|製品|製品名|"
    "产品|产品名称|物料|物料名称|材质|Produkt|Werkstoff"
)
_LAYOUT = _BillLayout(
    [
        Column.plain("name", synonyms="item|part|component|label|部品|部品名|項目|零件|部件|Teil|Bauteil|Komponente"),
        Column.plain("product", synonyms=_PRODUCT_HEADINGS),
        Column.plain("dataset", synonyms="dataset id|provider|provider id|uuid|供給元|データセットID|数据集|Datensatz"),
        Column.plain("amount", "number", required=True),
        Column.plain("unit", required=True),
        Column.plain("location"),
        Column.plain("collection", synonyms="database|コレクション|数据库|Datenbank"),
        Column.of(_STAGE),
        Column.plain(
            "transport", synonyms="transport dataset|transport mode|vehicle|輸送|輸送手段|运输方式|Transportmittel"
        ),
        Column.plain("distance", "number", "transport distance|distance km|运输距离|距离|Entfernung"),
        Column.plain("distance_unit"),
        Column.plain("mass_kg", "number", "weight kg|質量kg|重量kg|质量kg|Masse kg|Gewicht kg"),
        Column.plain("multiplier", "number"),  # the number of pieces, if the amount is that of one
        Column.plain("comment"),
    ],
    words="bills",
)

_PlacedLine = tuple[BillLine, Place]


def take_bill(source: BillSource, keywords: dict[str, Any]) -> Bill:
    """Return the bill in a file, in a text of several lines, or in a list of lines.

    It takes `name`, `encoding`, `decimal` and `columns` out of the keywords.
    """
    name = keywords.pop("name", None)
    columns = keywords.pop("columns", None) or {}
    options = ReadOptions(
        encoding=keywords.pop("encoding", None), decimal=keywords.pop("decimal", None), columns=columns
    )
    if isinstance(source, str) and "\n" in source:
        bill = bill_of_text(source, options)
    elif isinstance(source, str | PathLike):
        bill = read_bill(named_paths([source]), options)
    else:
        bill = bill_of_values(source)
    bill.name = name or bill.name
    return bill


def read_bill(paths: list[tuple[str, Path]], options: ReadOptions) -> Bill:
    """Return the bill in these CSV, xlsx or JSON files. Raises `InputError` with each row that cannot be read."""
    findings = Findings()
    understood = Understood()
    with noting(options, understood) as noting_options:
        bill = _bill(entries_in(paths, _lines_in, noting_options, findings, _LIMITS), findings)
    bill.understood = understood if understood.sheets else None
    return bill


def bill_of_text(text: str, options: ReadOptions) -> Bill:
    """Return the bill in a text, such as the cells that were copied from a spreadsheet with their headings."""
    return bill_of_bytes(text.encode(errors="replace"), replace(options, encoding="utf-8"))


def bill_of_bytes(content: bytes, options: ReadOptions) -> Bill:
    """Return the bill in the content of a file that has no name."""
    with TemporaryDirectory(prefix="lcadb-") as folder:
        path = Path(folder) / "bill"
        path.write_bytes(content)
        return read_bill([("text", path)], options)


def bill_of_values(lines: Iterable[BillLine | Mapping[str, Any]]) -> Bill:
    """Return the bill with these lines. The keys of a mapping are read like the headings of a table."""
    findings = Findings()
    return _bill(list(_converted_lines(list(lines), None, findings)), findings)


def _bill(placed_lines: list[_PlacedLine], findings: Findings) -> Bill:
    _require_few(len(placed_lines))
    for line, place in placed_lines:
        for code, message in _faults_of(line):
            findings.add(finding(code, message, place))
        if _BARE_TON.fullmatch(fold(line.unit)):
            message = f"{quoted(line.unit)} is read as 1,000 kg. Write t for that, or short ton or long ton."
            findings.add(finding("assumed-unit", message, place, subject="ton"))
    if not placed_lines and not findings.errors:
        findings.add(finding("missing-value", "The bill has no line."))
    if findings.errors:
        raise InputError(findings)
    lines = [line for line, _ in placed_lines]
    return Bill(lines=lines, places=[place for _, place in placed_lines], findings=list(findings))


def _require_few(line_count: int) -> None:
    if line_count > MAX_BILL_LINES:
        message = f"A bill may have {MAX_BILL_LINES:,} lines. Add up those of one material, or split the bill."
        raise TooLargeError([finding("too-large", message)])


def _lines_in(source: InputFile, options: ReadOptions, findings: Findings) -> Iterator[_PlacedLine]:
    if source.head_text.lstrip("\ufeff \t\r\n").startswith(("{", "[")) and not foreign_file(source):
        yield from _converted_lines(_json_lines(source), source.name, findings)
        return
    lines: list[_PlacedLine] = []
    notes: dict[str | None, ReadingNotes] = {}
    for table, row, values in rows_of_table(source, options, _LAYOUT, findings):
        if _is_total(values):
            findings.add(finding("ignored-value", "This row is taken for a total, and was not read.", table.place(row)))
        elif values and table.require(row, values, ("amount", "unit"), findings):
            values["amount"] = scaled(values["amount"], Fraction(repr(values.pop("multiplier", 1))))
            if "distance" in values:
                values.setdefault("distance_unit", _unit_in(table.headings[table.positions["distance"]]))
            lines.append((BillLine(**values), table.place(row)))
            notes[table.book.file] = table.book.notes
    lines = without_summaries(lines, _figure_of, notes, findings)
    yield from lines
    sheets = dict.fromkeys(place.sheet for _, place in lines)
    if len(sheets) > 1:
        message = f"The lines of {len(sheets):,} sheets are added up: {', '.join(map(quoted, sheets))}."
        findings.add(finding("several-sheets", message, Place(source.name)))


def _figure_of(placed_line: _PlacedLine) -> SheetFigure:
    line, place = placed_line
    return SheetFigure(fold(line.product or line.label), None, line.amount, line.unit, place)


def _is_total(values: dict[str, Any]) -> bool:
    """Return whether a row names nothing but a total."""
    names = [values[field] for field in ("name", "product", "dataset") if values.get(field)]
    return bool(names) and all(_TOTAL.fullmatch(fold(name)) for name in names)


def _unit_in(heading: str) -> str | None:
    """Return the unit of a heading such as "distance (miles)", or None."""
    match = _HEADING_WITH_UNIT.fullmatch(heading.strip())
    return (match[2] or match[3]) if match else None


def _json_lines(source: InputFile) -> list[Any]:
    """Return the members of a JSON list, or of the list `lines` in an object."""
    place = Place(source.name)
    if source.size > _MAX_JSON_BYTES:
        raise TooLargeError([finding("too-large", f"A bill may have {_MAX_JSON_BYTES:,} bytes.", place)])
    with source.open() as stream:
        content = stream.read().removeprefix(b"\xef\xbb\xbf")
    try:
        document = msgspec.json.decode(content)
    except (ValueError, RecursionError) as error:
        raise InputError([finding("malformed-file", f"This is not valid JSON: {error}.", place)]) from None
    lines = document.get("lines") if isinstance(document, dict) and len(document) == 1 else document
    if not isinstance(lines, list):
        message = 'A bill in JSON is a list of lines, or {"lines": [...]} with no other field.'
        raise InputError([finding("malformed-file", message, place)])
    return lines


def _converted_lines(lines: list[Any], file: str | None, findings: Findings) -> Iterator[_PlacedLine]:
    _require_few(len(lines))
    for number, line in enumerate(lines, start=1):
        place = Place(file, path=f"line {number}")
        try:
            fields = msgspec.structs.asdict(line) if isinstance(line, BillLine) else _by_field(line)
            yield msgspec.convert(fields, BillLine, strict=False), place
        except ValueError as error:
            findings.add(finding("invalid-value", f"{str(error)[:300]}.", place))


def _by_field(line: object) -> dict[str, Any]:
    """Return a line's values by the names of their fields. Raises ValueError if that cannot be done."""
    if not isinstance(line, Mapping):
        raise ValueError('A line has to be like {"product": "steel", "amount": 2, "unit": "kg"}')
    fields = {}
    heading_unit = None
    for key, value in line.items():
        if value is None or (isinstance(value, str) and not value.strip()):
            continue
        name, _ = _LAYOUT.column_for(key, {}) or (key, 0)
        if name in fields:
            raise ValueError(f"{quoted(key)} and another field both give the {name}. Remove one")
        # NumPy's numbers come from data frames.
        fields[name] = value.item() if hasattr(value, "item") else value
        if name == "distance":
            heading_unit = _unit_in(str(key))
    if heading_unit:
        fields.setdefault("distance_unit", heading_unit)
    return fields


def _faults_of(line: BillLine) -> Iterator[tuple[str, str]]:
    """Yield the code and the message of each fault that shows without the database."""
    if not line.label:
        yield "missing-value", "The line names neither a product nor a dataset. Fill one in."
    for name, value in msgspec.structs.asdict(line).items():
        if isinstance(value, str) and (len(value) > _MAX_TEXT_LENGTH or not is_text(value)):
            yield "invalid-value", f"The {name} is too long, or holds a character that is no text."
        elif isinstance(value, float) and not math.isfinite(value):
            yield "not-a-number", f"The {name} is not a number."
        elif isinstance(value, float) and value < 0 and name != "amount":
            yield "invalid-value", f"The {name} cannot be negative."
    if line.transport and line.distance is None:
        yield "missing-value", "The line has a transport and no distance. Fill it in."
    if line.distance and not line.transport:
        yield "missing-value", "The line has a distance and no transport. Name a dataset or a product for it."
