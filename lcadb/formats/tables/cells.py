"""Conversion between a field's value and a cell of a table."""

import datetime
import json
import re
from typing import Any

from lcadb.formats.builtins import fits, is_text
from lcadb.formats.tables.dates import DateReader
from lcadb.formats.tables.grid import Cell, CellError, UnreadableCell
from lcadb.formats.tables.numbers import NumberReader
from lcadb.formats.tables.text_guard import ERROR_MARKER, MANGLED_CAS, PADDING, guarded, unguarded
from lcadb.formats.tables.words import NO, YES, choice_named
from lcadb.model.fields import Field
from lcadb.model.findings import quoted
from lcadb.model.text import fold
from lcadb.model.years import year_in

_IS_ERROR = re.compile(ERROR_MARKER).fullmatch
_IS_MANGLED_CAS = re.compile(MANGLED_CAS).fullmatch
_YEAR_FIELDS = ("year", "for_year")
_LARGEST_EXACT_INTEGER = 1e15  # a spreadsheet keeps 15 digits


def to_cell(value: Any, field: Field, *, keep_padding: bool = True) -> Cell | None:
    """Return the cell for a field's value, or None if the cell stays empty."""
    if value is None or (field.type in ("flag", "texts", "integers", "mapping") and value == field.default):
        return None
    match field.type:
        case "flag":
            return "yes" if value else "no"
        case "integers":
            return guarded("; ".join(map(str, value)))
        case "texts":
            return guarded(_join_texts(value))
        case "text":
            if not value and not field.required:
                return None
            return guarded(value, keep_padding=keep_padding)
        case "number":
            return float(value)
        case "mapping":
            return json.dumps(value, ensure_ascii=False)
    return str(value)


def _join_texts(texts: list[str]) -> str:
    """Return the texts joined by semicolons, or as JSON if they would not be read back the same."""
    joined = "; ".join(texts)
    if joined and _split_texts(joined) == texts:
        return joined
    return json.dumps(texts, ensure_ascii=False)


def _split_texts(text: str) -> list[str]:
    """Return the texts of a JSON list, or else those between semicolons and line breaks."""
    if text.startswith('["'):
        try:
            texts = json.loads(text)
        except (ValueError, RecursionError):
            texts = None
        if isinstance(texts, list) and all(map(is_text, texts)):
            return texts
    return [piece.strip() for piece in re.split("[;；\n]", text) if piece.strip()]


class CellReader:
    """Reads cells as values of fields, in the way that one file writes its numbers and dates."""

    def __init__(self, numbers: NumberReader, dates: DateReader) -> None:
        self.numbers = numbers
        self.dates = dates

    def read(self, cell: Cell, field: Field, *, verbatim: bool = False) -> Any:
        """Return the cell's value, or None if it is empty. Raise CellError if it does not fit the field.

        `verbatim` keeps the white space around a text.
        """
        if isinstance(cell, str):
            if type(cell) is UnreadableCell:
                raise cell.error()
            stripped = cell.strip(PADDING)
            if not stripped:
                return None
            if stripped[0] in "#E" and _IS_ERROR(stripped):
                raise CellError("invalid-value", f"The cell holds the spreadsheet error {stripped}. Give its value.")
            if not verbatim or field.type != "text" or stripped[0] == "'":
                cell = stripped
        match field.type:
            case "text":
                return _read_text(cell, field)
            case "number":
                return self._read_number(cell, field)
            case "choice":
                return _read_choice(_read_text(cell, field), field)
            case "flag":
                return _read_flag(_read_text(cell, field))
            case "date":
                return self.dates.read(cell, is_end=field.name == "end_date")
            case "texts":
                return _split_texts(_read_text(cell, field))
            case "mapping":
                return _read_mapping(_read_text(cell, field), field)
        return _read_integers(_read_text(cell, field), field)

    def _read_number(self, cell: Cell, field: Field) -> float:
        if field.name in _YEAR_FIELDS and isinstance(cell, str) and (year := year_in(cell)):
            return float(year)
        if field.name.endswith("percent") and isinstance(cell, str):
            cell = cell.rstrip("%％ ")
        return self.numbers.read(cell)


def _read_text(cell: Cell, field: Field) -> str:
    if isinstance(cell, str):
        text = unguarded(cell)
        if text is not None:
            return text
    if field.name == "cas" and (isinstance(cell, datetime.date) or _IS_MANGLED_CAS(str(cell).strip())):
        message = f"A spreadsheet turned this CAS number into the date {cell}. Format it as text and type it again."
        raise CellError("invalid-value", message)
    # A workbook gives the id 12 as the number 12.0.
    if isinstance(cell, float) and cell.is_integer() and abs(cell) < _LARGEST_EXACT_INTEGER:
        return str(int(cell))
    return str(cell)


def _read_mapping(text: str, field: Field) -> dict[str, dict[str, str]]:
    try:
        mapping = json.loads(text)
    except (ValueError, RecursionError):
        mapping = None
    if not fits(mapping, field):
        raise CellError("invalid-value", "This must be the JSON that lcadb wrote here. Restore or empty the cell.")
    return {key: texts for key, texts in mapping.items() if texts}


def _read_choice(text: str, field: Field) -> str:
    if text in field.choices:
        return text
    choice = choice_named(text, field.choices)
    if choice is None:
        raise CellError("invalid-value", f"{quoted(text)} is not known here. Choose from {', '.join(field.choices)}.")
    return choice


def _read_flag(text: str) -> bool:
    word = fold(text).removesuffix(".0")
    if word not in YES and word not in NO:
        raise CellError("invalid-value", f"{quoted(text)} is neither yes nor no. Write one, or leave it empty.")
    return word in YES


def _read_integers(text: str, field: Field) -> int | list[int]:
    """Return one whole number or a list of them, as the field's type asks."""
    if field.name in _YEAR_FIELDS and (year := year_in(text)):
        return year
    pieces = re.split(r"\s*[;, ]\s*", fold(text).strip("()[] "))
    are_integers = all(re.fullmatch(r"-?[0-9]{1,9}", piece) for piece in pieces)
    if field.type == "integer":
        if not are_integers or len(pieces) > 1:
            raise CellError("not-a-number", f"Expected a whole number, not {quoted(text)}.")
        return int(pieces[0])
    if not are_integers:
        raise CellError("not-a-number", f"Expected whole numbers, such as 2; 3; 1; 1; 4, not {quoted(text)}.")
    return [int(piece) for piece in pieces]
