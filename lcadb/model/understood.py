"""What was understood of a file's tables: the sheets, rows and columns that were read, and those passed over."""

from collections.abc import Iterator
from typing import Literal

from msgspec import Struct

NOTHING = "nothing"  # in place of a field, for a column that is to be passed over
MOST_SHEETS = 40

# An answer is given with the file or remembered. An override was given for a heading that usually means something.
Answer = Literal["given", "override", "remembered"]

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
    answer: Answer | None = None  # set if the user said what it holds
    examples: list[str] = []  # its first values, if it was not understood or is answered

    @property
    def is_open(self) -> bool:
        """Whether it makes sense to ask the user what the column holds."""
        return bool(self.heading) and (self.passed_over == "unknown" or self.answer is not None)


class PassedRows(Struct):
    """The rows of a sheet that were passed over for one reason. `ranges` has the first few, each as first and last."""

    reason: Reason
    count: int
    ranges: list[tuple[int, int]]

    @property
    def listed(self) -> str:
        """The rows as a text such as "1–3, 9", which ends with the count if some are left out."""
        text = ", ".join(_span(first, last) for first, last in self.ranges)
        left_out = self.count - sum(last - first + 1 for first, last in self.ranges)
        return f"{text} … (+{left_out:,})" if left_out else text


class TableReading(Struct, omit_defaults=True):
    """A table that was read. `fields` are those that a column of it can hold, if one is unknown or answered."""

    heading_row: int
    rows: int
    first_row: int | None
    last_row: int | None
    columns: list[ColumnReading]
    more_columns: int = 0  # that are not listed
    fields: list[str] = []

    @property
    def span(self) -> str:
        """The first and the last row that was read, as a text such as "4–19"."""
        return _span(self.first_row or 0, self.last_row or 0)


class SheetReading(Struct, omit_defaults=True):
    """A sheet of a workbook, or a CSV file. If it was `passed_over` as a whole, it has no tables."""

    file: str
    sheet: str | None = None
    passed_over: Reason | None = None
    tables: list[TableReading] = []
    more_tables: int = 0  # that are not listed
    passed_rows: list[PassedRows] = []

    @property
    def is_blank(self) -> bool:
        """Whether this is a named sheet with headings and no data, as most of a template's are."""
        has_other_rows = any(rows.reason != "title" for rows in self.passed_rows)
        return bool(self.sheet and self.tables) and not has_other_rows and not any(table.rows for table in self.tables)


class Understood(Struct):
    """The first sheets and CSV files of an input, and how many more it has. Other kinds of file are not listed."""

    sheets: list[SheetReading] = []
    more_sheets: int = 0

    reasons = REASONS

    @property
    def is_full(self) -> bool:
        return len(self.sheets) >= MOST_SHEETS

    def extend(self, other: "Understood") -> None:
        """Add the sheets of further files, as far as there is room."""
        room = MOST_SHEETS - len(self.sheets)
        self.sheets += other.sheets[:room]
        self.more_sheets += len(other.sheets[room:]) + other.more_sheets

    def by_file(self) -> dict[str, list[SheetReading]]:
        """Return the sheets of each file."""
        sheets: dict[str, list[SheetReading]] = {}
        for sheet in self.sheets:
            sheets.setdefault(sheet.file, []).append(sheet)
        return sheets

    def tables(self) -> Iterator[TableReading]:
        """Yield the tables of all sheets."""
        for sheet in self.sheets:
            yield from sheet.tables

    def columns(self) -> Iterator[ColumnReading]:
        """Yield the columns of all tables."""
        for table in self.tables():
            yield from table.columns


def _span(first: int, last: int) -> str:
    return str(first) if first == last else f"{first}–{last}"
