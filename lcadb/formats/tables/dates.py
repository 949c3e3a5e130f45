"""Dates as people and spreadsheets write them."""

import datetime
import re
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Literal

from lcadb.formats.tables.grid import Cell, CellError
from lcadb.model.dates import is_date
from lcadb.model.findings import quoted
from lcadb.model.text import fold
from lcadb.model.years import with_western_years, year_span_in

_MONTHS = "january february march april may june july august september october november december".split()
_GERMAN_MONTHS = "januar februar marz april mai juni juli august september oktober november dezember".split()

_TIME = re.compile(r"[ t]\d{1,2}:\d\d(:\d\d(\.\d+)?)? ?([ap]m)? ?(z|utc|[+-]\d\d:?\d\d)?$")
_YEAR_FIRST = re.compile(r"(\d{4}) ?[-/.年] ?(0?[1-9]|1[0-2])(?: ?[-/.月] ?(\d{1,2}) ?[日号號.]?| ?月)?").fullmatch
_COMPACT = re.compile(r"(\d{4})(\d\d)(\d\d)").fullmatch
_YEAR_LAST = re.compile(r"(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4})").fullmatch
_SERIAL = re.compile(r"[2-6]\d{4}").fullmatch  # a spreadsheet's count of days, 1954 to 2091
_MONTH_YEAR = re.compile(r"(\d{1,2})[-/.](\d{4})").fullmatch
_DAY = r"(\d{1,2})(?:st|nd|rd|th|\.)?"
_NAMED_MONTH = re.compile(rf"(?:\w+day,? )?(?:{_DAY}[ -])?([a-z]{{3,9}})\.?[ -](?:{_DAY},? )?(\d{{4}})").fullmatch
_SERIAL_DAY_ZERO = datetime.date(1899, 12, 30)

_Order = Literal["day-first", "month-first"]
# A year, and perhaps a month and a day. It is empty for a text that is no date.
_DateParts = tuple[str | int | None, ...]


class DateReader:
    """Reads the dates of one file. 01/02/2024 is read as the file's other dates show, or else refused."""

    def __init__(self, date_cells: Callable[[], Iterable[Cell]]) -> None:
        self._date_cells = date_cells

    def read(self, cell: Cell, *, is_end: bool = False) -> str:
        """Return the cell as an ISO year, month or day. Raise CellError if it is no date, or an ambiguous one.

        2023/24 is 2023, or 2024 if it is the end of a period.
        """
        if isinstance(cell, datetime.date):
            return cell.isoformat().partition("T")[0]
        parts = self._date_parts(with_western_years(_without_time(cell)), is_end)
        date = "-".join(str(part).zfill(2) for part in parts if part is not None)
        if not is_date(date):
            message = f"{quoted(cell)} is not a date. Write it as 1999-03-31, 1999-03 or 1999."
            raise CellError("invalid-value", message)
        return date

    def _date_parts(self, text: str, is_end: bool) -> _DateParts:
        if match := _YEAR_FIRST(text) or _COMPACT(text):
            return match.groups()
        if years := year_span_in(text):
            return (f"{years.last if is_end else years.first:04}",)
        if _SERIAL(text):
            date = _SERIAL_DAY_ZERO + datetime.timedelta(days=int(text))
            return date.year, date.month, date.day
        if match := _MONTH_YEAR(text):
            return match[2], match[1]
        if match := _NAMED_MONTH(text):
            return _named_month_parts(match)
        if match := _YEAR_LAST(text):
            return self._year_last_parts(match)
        return ()

    def _year_last_parts(self, match: re.Match[str]) -> _DateParts:
        first, _, second, year = match.groups()
        order = _order_of(match)
        orders = {order} if order else self._evident_orders
        if len(orders) != 1 and int(first) != int(second):
            message = f"In {quoted(match[0])} either number could be the month. Write it as year-month-day."
            raise CellError("invalid-value", message)
        if "day-first" in orders:
            return year, second, first
        return year, first, second

    @cached_property
    def _evident_orders(self) -> set[_Order]:
        """The orders of those of the file's dates that can be read in only one way."""
        orders: set[_Order] = set()
        for cell in self._date_cells():
            match = _YEAR_LAST(_without_time(cell))
            order = _order_of(match) if match else None
            if order:
                orders.add(order)
        return orders


def _without_time(cell: Cell) -> str:
    """Return the cell as folded text, without a time of day."""
    if isinstance(cell, float) and cell.is_integer():
        cell = int(cell)
    return _TIME.sub("", fold(str(cell)))


def _named_month_parts(match: re.Match[str]) -> _DateParts:
    """Return the parts of a date such as `31 Mar 1999` or `March 31st, 1999`."""
    day_before, month_name, day_after, year = match.groups()
    for month, full_names in enumerate(zip(_MONTHS, _GERMAN_MONTHS, strict=True), 1):
        if any(full_name.startswith(month_name) for full_name in full_names):
            return year, month, day_before or day_after
    return ()


def _order_of(match: re.Match[str]) -> _Order | None:
    """Return the order of day and month in a date that ends with its year, or None if it could be either."""
    first, separator, second, _ = match.groups()
    if int(first) > len(_MONTHS) or separator == ".":  # nobody who writes dots puts the month first
        return "day-first"
    if int(second) > len(_MONTHS):
        return "month-first"
    return None
