"""Dates as the model holds them: ISO text, to the year, the month or the day."""

import calendar
import re
from datetime import date

_ISO = re.compile(r"(\d{4})(?:-(\d\d)(?:-(\d\d))?)?", re.ASCII)


def is_date(text: str) -> bool:
    found = _ISO.fullmatch(text)
    if not found:
        return False
    try:
        date(*(int(number or 1) for number in found.groups()))
    except ValueError:
        return False
    return True


def first_day(period: str) -> str:
    return (period + "-01-01")[:10]


def last_day(period: str) -> str:
    if len(period) == 7:
        return f"{period}-{calendar.monthrange(int(period[:4]), int(period[5:]))[1]}"
    return (period + "-12-31")[:10]
