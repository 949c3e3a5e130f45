"""XML Schema's simple types: what each accepts, and how a value is brought into line."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

from lcadb.model import dates
from lcadb.model.identity import derived_uuid
from lcadb.model.text import plain_cas


def _give_up(_value: str) -> None:
    return None


@dataclass(frozen=True)
class Type:
    expected: str
    accepts: Callable[[str], object]
    repair: Callable[[str], str | None] = _give_up
    blank: str | None = None  # fills a required place; None where any value would be an invention
    lengths: range = range(0)  # a value of such a length is accepted, which is quicker to see than to ask


def text(limit: int = 10**9) -> Type:
    expected = f"at most {limit} characters"
    return Type(expected, lambda value: len(value) <= limit, lambda value: value[:limit], "", range(limit + 1))


def pattern(
    regex: str, expected: str, repair: Callable[[str], str | None] = _give_up, blank: str | None = None
) -> Type:
    return Type(expected, re.compile(regex, re.ASCII).fullmatch, repair, blank)


def integer(low: int = -(10**18), high: int = 10**18, blank: str | None = None) -> Type:
    def accepts(value: str) -> bool:
        return bool(_INTEGER(value)) and low <= int(value) <= high

    bounds = f" from {low} to {high}" if high < 10**18 else ""
    return Type(f"a whole number{bounds}", lru_cache(maxsize=1 << 13)(accepts), blank=blank)


def one_of(values: str, expected: str, blank: str | None = None) -> Type:
    known = {value.lower(): value for value in values.split()}
    return Type(expected, set(known.values()).__contains__, lambda value: known.get(value.strip().lower()), blank)


def boolean(blank: str = "false") -> Type:
    return one_of("true false 1 0", "true or false", blank)


def cas(padded: bool) -> Type:
    def repair(value: str) -> str | None:
        plain = plain_cas(value)
        return plain and (plain.zfill(11) if padded else plain)

    expected = "a CAS number" + (" padded to 11 characters" if padded else "")
    return pattern(rf"\d{{{6 if padded else 1},6}}-\d\d-\d", expected, repair)


def date_type(length: int, expected: str, blank: str | None = None) -> Type:
    """A year (length 4), a month (7) or a day (10), with or without a time zone."""

    def accepts(value: str) -> bool:
        return len(value) >= length and dates.is_date(value[:length]) and bool(_ZONE(value[length:]))

    return Type(expected, accepts, lambda value: dates.first_day(value.strip()[:10])[:length], blank)


def _is_timestamp(value: str) -> bool:
    found = _TIME(value, 10)
    return bool(found and dates.is_date(value[:10]) and _ZONE(found[1]))


def _repair_double(value: str) -> str | None:
    try:
        return repr(float(value)).replace("inf", "INF").replace("nan", "NaN")
    except ValueError:
        return None


def _is_percent(value: str) -> bool:
    return bool(DOUBLE.accepts(value)) and float(value) <= 100


_INTEGER = re.compile(r"\s*[+-]?\d{1,18}\s*", re.ASCII).fullmatch
_ZONE = re.compile(r"|Z|[+-](0\d|1[0-3]):[0-5]\d|[+-]14:00", re.ASCII).fullmatch
_TIME = re.compile(r"T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(.*)", re.ASCII).fullmatch

DOUBLE = pattern(r"\s*([+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?|-?INF|NaN)\s*", "a number", _repair_double)
PERCENT = Type("a number up to 100", _is_percent)
# A fixed blank, because the same dataset must always give the same bytes.
TIMESTAMP = Type(
    "a date and time",
    _is_timestamp,
    lambda value: dates.first_day(value.strip()[:10]) + "T00:00:00",
    "1970-01-01T00:00:00",
)
LANGUAGE = pattern(r"([a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*)?", "a language code", lambda code: code.replace("_", "-"))
UUID = Type(
    "a UUID of 36 characters",
    lambda value: len(value) == 36,
    derived_uuid,
    "00000000-0000-0000-0000-000000000000",
    range(36, 37),
)
