"""Makes a part of plain dicts and lists, and names every value that does not fit the model."""

import difflib
import math
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

import msgspec

from lcadb.formats.json_stream import Unusable
from lcadb.model import dates
from lcadb.model.fields import Field, fields_of
from lcadb.model.findings import quoted
from lcadb.model.part import P, Part

Path = tuple[str | int, ...]

# No database or XML file can hold these.
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]").search
_EXPECTED = {
    "text": "text",
    "date": "a date such as 1999, 1999-03 or 1999-03-31",
    "number": "a number",
    "integer": "a whole number",
    "flag": "true or false",
    "texts": "a list of texts",
    "integers": "a list of whole numbers",
    "mapping": "an object of objects of texts",
    "parts": "a list",
}


class Misfit(NamedTuple):
    code: str
    path: Path
    message: str


def path_text(path: Path) -> str:
    return "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in path).lstrip(".")


def part_from_builtins(data: Any, part: type[P]) -> tuple[P | None, list[Misfit]]:
    """Changes `data`: empty texts and nulls are taken out, since both mean that nothing is given."""
    misfits = list(_misfits(data, part, ()))
    return (None if misfits else msgspec.convert(data, part)), misfits


def _misfits(data: Any, part: type[Part], path: Path) -> Iterator[Misfit]:
    if not isinstance(data, dict):
        yield Misfit("invalid-value", path, f"Expected an object, not {quoted(data)}.")
        return
    fields = fields_of(part)
    for name, value in list(data.items()):
        field = fields.get(name)
        if field is None:
            close = difflib.get_close_matches(str(name), fields, 1)
            advice = f"Did you mean {quoted(close[0])}?" if close else "Remove it, or put it under 'extra'."
            yield Misfit("invalid-value", (*path, name), f"{quoted(name)} is not a field. {advice}")
        elif isinstance(value, Unusable) and not value:
            yield Misfit("invalid-value", (*path, name), f"{quoted(name)} is given twice. Keep one.")
        elif value is None or (value == "" and not field.required):
            del data[name]
        elif not fits(value, field):
            expected = f"one of {', '.join(field.choices)}" if field.choices else _EXPECTED[field.type]
            code = "not-a-number" if field.type == "number" else "invalid-value"
            yield Misfit(code, (*path, name), f"{name} must be {expected}, not {quoted(value)}.")
        elif field.part:
            for index, child in enumerate(value):
                yield from _misfits(child, field.part, (*path, name, index))
        elif field.type == "mapping":
            data[name] = {key: texts for key, texts in value.items() if texts}
    for name, field in fields.items():
        if field.required and name not in data:
            yield Misfit("missing-value", path, f"{quoted(name)} is missing. Add it.")


def is_text(value: Any) -> bool:
    return type(value) is str and not _UNSTORABLE(value)


def _is_integer(value: Any) -> bool:
    return type(value) is int and abs(value) < 2**31


def fits(value: Any, field: Field) -> bool:
    match field.type:
        case "text":
            return is_text(value)
        case "date":
            return is_text(value) and dates.is_date(value)
        case "choice":
            return is_text(value) and value in field.choices
        case "number":
            return (type(value) is float and math.isfinite(value)) or (type(value) is int and abs(value) < 1e308)
        case "integer":
            return _is_integer(value)
        case "flag":
            return type(value) is bool
        case "texts" | "integers":
            return isinstance(value, list) and all(map(is_text if field.type == "texts" else _is_integer, value))
        case "mapping":
            return isinstance(value, dict) and all(
                is_text(key) and isinstance(texts, dict) and all(map(is_text, [*texts, *texts.values()]))
                for key, texts in value.items()
            )
        case "parts":
            return isinstance(value, list)
