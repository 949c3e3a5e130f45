"""Dates as people and spreadsheets write them."""

import datetime
import re
from collections.abc import Callable, Iterable
from functools import cached_property

from lcadb.formats.tables.grid import Cell, CellError
from lcadb.model.dates import is_date
from lcadb.model.findings import quoted
from lcadb.model.text import fold

_MONTHS = "january february march april may june july august september october november december".split()  # noqa: SIM905
# The year before each era's first.
_ERAS = {"昭和": 1925, "s": 1925, "平成": 1988, "h": 1988, "令和": 2018, "r": 2018}

_TIME = re.compile(r"[ t]\d{1,2}:\d\d(:\d\d(\.\d+)?)? ?([ap]m)? ?(z|utc|[+-]\d\d:?\d\d)?$")
_ERA = re.compile(rf"({'|'.join(_ERAS)}) ?(\d{{1,2}}|元)(?=[年./-])")
_YEAR_FIRST = re.compile(r"(\d{4})(?:(?:[-/.]|年) ?(\d{1,2})(?:(?:[-/.]|月) ?(\d{1,2})[日.]?|月)?|年度?)?").fullmatch
_COMPACT = re.compile(r"(\d{4})(\d\d)(\d\d)").fullmatch
_YEAR_LAST = re.compile(r"(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4})").fullmatch
_SERIAL = re.compile(r"[2-6]\d{4}").fullmatch  # a spreadsheet's count of days, 1954 to 2091
_MONTH_YEAR = re.compile(r"(\d{1,2})[-/.](\d{4})").fullmatch
_DAY = r"(\d{1,2})(?:st|nd|rd|th|\.)?"
_NAMED = re.compile(rf"(?:\w+day,? )?(?:{_DAY}[ -])?([a-z]{{3,9}})\.?[ -](?:{_DAY},? )?(\d{{4}})").fullmatch


class DateReader:
    """Reads a file's dates. 01/02/2024 is read as the file's other dates show, or else refused."""

    def __init__(self, date_cells: Callable[[], Iterable[Cell]]) -> None:
        self._date_cells = date_cells

    def read(self, cell: Cell) -> str:
        if isinstance(cell, datetime.date):
            return cell.isoformat()[:10]
        text = _bare(cell)
        numbers = self._numbers(text)
        date = "-".join(str(number).zfill(2) for number in numbers if number is not None)
        if not is_date(date):
            message = f"{quoted(cell)} is not a date. Write it as 1999-03-31, 1999-03 or 1999."
            raise CellError("invalid-value", message)
        return date

    def _numbers(self, text: str) -> tuple[str | int | None, ...]:
        if era := _ERA.match(text):
            text = str(_ERAS[era[1]] + int(era[2].replace("元", "1"))) + text[era.end() :]
        if found := _YEAR_FIRST(text) or _COMPACT(text):
            return found.groups()
        if _SERIAL(text):
            return (datetime.date(1899, 12, 30) + datetime.timedelta(int(text))).timetuple()[:3]
        if found := _MONTH_YEAR(text):
            return found[2], found[1]
        if found := _NAMED(text):
            months = [number for number, name in enumerate(_MONTHS, 1) if name.startswith(found[2])]
            return (found[4], months[0], found[1] or found[3]) if months else ()
        if found := _YEAR_LAST(text):
            orders = _day_first(found) or self._evident_orders
            if len(orders) != 1 and int(found[1]) != int(found[3]):
                message = f"In {quoted(text)} either number could be the month. Write it as year-month-day."
                raise CellError("invalid-value", message)
            return (found[4], found[3], found[1]) if True in orders else (found[4], found[1], found[3])
        return ()

    @cached_property
    def _evident_orders(self) -> set[bool]:
        dates = filter(None, (_YEAR_LAST(_bare(cell)) for cell in self._date_cells()))
        return {order for date in dates for order in _day_first(date)}


def _bare(cell: Cell) -> str:
    return _TIME.sub("", fold(str(int(cell) if isinstance(cell, float) and cell.is_integer() else cell)))


def _day_first(date: re.Match[str]) -> set[bool]:
    if int(date[1]) > 12 or date[2] == ".":  # nobody who writes dots puts the month first
        return {True}
    return {False} if int(date[3]) > 12 else set()
