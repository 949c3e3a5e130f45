"""The model's fields as data. Tables, spreadsheets and loss reports are all built from this."""

import builtins
from collections.abc import Iterator
from functools import cache
from typing import Any, Literal, NamedTuple

from msgspec import NODEFAULT, inspect

from lcadb.model.part import Part

FieldType = Literal["text", "date", "choice", "number", "integer", "flag", "texts", "integers", "mapping", "parts"]

_SCALARS: dict[type, FieldType] = {
    inspect.StrType: "text",
    inspect.LiteralType: "choice",
    inspect.FloatType: "number",
    inspect.IntType: "integer",
    inspect.BoolType: "flag",
    inspect.DictType: "mapping",
}


class Field(NamedTuple):
    name: str
    type: FieldType
    required: bool
    default: Any
    description: str
    choices: tuple[str, ...] = ()
    part: builtins.type[Part] | None = None


@cache
def fields_of(part: type[Part]) -> dict[str, Field]:
    struct = inspect.type_info(part)
    assert isinstance(struct, inspect.StructType)
    return {field.name: _describe(field) for field in struct.fields}


@cache
def value_fields(part: type[Part]) -> tuple[Field, ...]:
    """Every field but the lists of further parts."""
    return tuple(field for field in fields_of(part).values() if field.part is None)


@cache
def part_lists(part: type[Part]) -> dict[str, type[Part]]:
    return {field.name: field.part for field in fields_of(part).values() if field.part}


def walk(part: Part, path: str = "") -> Iterator[tuple[str, Part]]:
    """The part and all below it, each with its path: "", "exchanges", "exchanges.properties"."""
    yield path, part
    for name in part_lists(type(part)):
        for child in getattr(part, name):
            yield from walk(child, f"{path}.{name}" if path else name)


def _describe(field: inspect.Field) -> Field:
    kind, schema = field.type, dict[str, Any]()
    while isinstance(kind, inspect.Metadata | inspect.UnionType):
        if isinstance(kind, inspect.Metadata):
            schema = (kind.extra_json_schema or {}) | schema
            kind = kind.type
        else:
            kind = next(option for option in kind.types if not isinstance(option, inspect.NoneType))
    default = field.default if field.default_factory is NODEFAULT else field.default_factory()
    described = Field(field.name, "text", field.required, default, schema.get("description", ""))
    if isinstance(kind, inspect.ListType):
        if isinstance(kind.item_type, inspect.StructType):
            assert issubclass(kind.item_type.cls, Part)
            return described._replace(type="parts", part=kind.item_type.cls)
        return described._replace(type="texts" if isinstance(kind.item_type, inspect.StrType) else "integers")
    if schema.get("title") == "Date":
        return described._replace(type="date")
    if isinstance(kind, inspect.LiteralType):
        described = described._replace(choices=tuple(map(str, kind.values)))
    return described._replace(type=_SCALARS[type(kind)])
