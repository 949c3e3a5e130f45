"""What was understood of a file's tables: the sheets, rows and columns that were read, and those passed over."""

from typing import Literal

from msgspec import Struct

Reason = Literal[
    "hidden",
    "example",
    "notes",
    "summary",
    "no-table",
    "title",
    "headings",
    "section",
    "total",
    "footer",
    "remark",
    "struck",
    "not-reported",
    "derived",
    "unknown",
    "answered",
    "other",
]

# Each reason as a person reads it, after the name of a sheet, a row or a column.
REASONS: dict[Reason, str] = {
    "hidden": "hidden",
    "example": "an example",
    "notes": "notes, not data",
    "summary": "a summary of other sheets",
    "no-table": "no table was found",
    "title": "above the headings",
    "headings": "repeated headings",
    "section": "a section heading",
    "total": "a total",
    "footer": "a note below the table",
    "remark": "a remark",
    "struck": "struck through",
    "not-reported": "no amount is reported",
    "derived": "worked out from other cells",
    "unknown": "not understood",
    "answered": "as you said",
    "other": "not part of a table",
}


class ColumnReading(Struct, omit_defaults=True):
    """A column that has either the `field` that it was read as, or the reason why it was `passed_over`."""

    letter: str
    heading: str
    field: str | None = None
    passed_over: Reason | None = None
    is_answered: bool = False  # the user said what it holds, now or earlier
    examples: list[str] = []  # its first values, if it was not understood or is answered


class PassedRows(Struct):
    """The rows of a sheet that were passed over for one reason. `ranges` has the first few, each as first and last."""

    reason: Reason
    count: int
    ranges: list[tuple[int, int]]


class TableReading(Struct, omit_defaults=True):
    """A table that was read. `fields` are those that a column of it can hold, if one is unknown or answered."""

    heading_row: int
    rows: int
    first_row: int | None
    last_row: int | None
    columns: list[ColumnReading]
    more_columns: int = 0  # that are not listed
    fields: list[str] = []


class SheetReading(Struct, omit_defaults=True):
    """A sheet of a workbook, or a CSV file. If it was `passed_over` as a whole, it has no tables."""

    file: str
    sheet: str | None = None
    passed_over: Reason | None = None
    tables: list[TableReading] = []
    passed_rows: list[PassedRows] = []
