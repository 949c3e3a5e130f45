"""The user's options for reading and writing files, such as the encoding and the decimal mark."""

import codecs
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from lcadb.model.errors import UsageError

SHEET_LANGUAGES = ("en", "ja")

# Each heading of a file is compared with each of these.
_MAX_NAMED_COLUMNS = 100


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """What a file does not say about itself. An option that is None is worked out from the file."""

    encoding: str | None = None
    decimal: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)  # the field to read, by the file's heading
    # Called with each `Book` that is opened, by whoever will show what was understood of it.
    on_book: Callable[[Any], None] | None = field(default=None, compare=False, repr=False)

    def __post_init__(self) -> None:
        _check_encoding(self.encoding)
        _check_decimal(self.decimal)
        if len(self.columns) > _MAX_NAMED_COLUMNS:
            raise UsageError(
                f"Name the fields of at most {_MAX_NAMED_COLUMNS} columns, and rename the others in the file."
            )

    @classmethod
    def from_text(cls, encoding: str | None, decimal: str | None, columns: Iterable[str]) -> "ReadOptions":
        """Return the options, with each column given as `HEADING=FIELD`. Raise UsageError if one is invalid."""
        fields_by_heading = {}
        for column in columns:
            heading, _, field_name = column.rpartition("=")
            if not heading.strip() or not field_name.strip():
                raise UsageError('Give a column as HEADING=FIELD, such as "Menge=amount".')
            fields_by_heading[heading] = field_name
        return cls(encoding=encoding, decimal=decimal, columns=fields_by_heading)


@dataclass(frozen=True, kw_only=True)
class WriteOptions:
    """How text files and tables are written. Without an encoding, the format's usual one is used."""

    encoding: str | None = None
    separator: str = ","
    decimal: str = "."
    language: str = "en"  # of a sheet's headings
    own_flow_names: bool = False  # whether flows and units keep their names, in place of the receiving tool's

    def __post_init__(self) -> None:
        _check_encoding(self.encoding)
        _check_decimal(self.decimal)
        if self.language not in SHEET_LANGUAGES:
            raise UsageError("The language must be en or ja.")
        if self.separator not in (",", ";", "\t"):
            raise UsageError("The separator must be a comma, a semicolon or a tab.")


def python_encoding(name: str) -> str:
    """Return Python's name for a text encoding. Raise LookupError if it is unknown."""
    codec = codecs.lookup(name.strip().lower().replace("windows-31j", "cp932")).name
    "a".encode(codec)  # raises LookupError for codecs that are not for text, such as zip
    # What Windows calls Shift_JIS or GB2312 is a superset of each.
    return {"shift_jis": "cp932", "gb2312": "gb18030", "gbk": "gb18030"}.get(codec, codec)


def _check_encoding(name: str | None) -> None:
    try:
        python_encoding(name or "utf-8")
    except (LookupError, ValueError):
        raise UsageError(f"{name!r} is not a known encoding. Try utf-8, shift_jis or cp1252.") from None


def _check_decimal(mark: str | None) -> None:
    if mark not in (None, ".", ","):
        raise UsageError("The decimal mark must be '.' or ','.")
