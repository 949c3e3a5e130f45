"""Footnote marks at the end of a cell, such as ², *1, ※ and (a)."""

import re
from collections.abc import Iterable

from lcadb.formats.tables.grid import Cell, Row, UnreadableCell
from lcadb.model.findings import quoted
from lcadb.model.text import fold
from lcadb.model.units import unit_named

_LONGEST_TEXT = 300
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
# These are marks wherever they stand.
_SURE_MARK = (
    rf"⁽[^⁽⁾]{{1,8}}⁾|[{_RAISED}]{{1,2}}[⁾)]|[ᵃᵇᶜᵈᵉ]⁾?"
    r"|[※†‡]\d{0,2}|[(（][*＊※注]\d{0,2}[)）]|(?<!\d)(?<!\d )[*＊]\d\)?"
)
# These may also be part of a name, as in Benzo(a) or pipe 20*3.
_POSSIBLE_MARK = (
    r"[*＊注]\d{1,2}\)?|[*＊]{1,3}\)?|[(\[（](?:[a-f]|\d{1,2})[)\]）]|(?<= )[a-f\d]\)"
    rf"|[{_RAISED}]{{1,2}}(?:,[{_RAISED}])*"
)
_MARK_AT_END = re.compile(rf"(?:({_SURE_MARK})|{_POSSIBLE_MARK})\Z").search
_MARK_AT_START = re.compile(rf"{_SURE_MARK}|{_POSSIBLE_MARK}|[a-f\d]\)").match
_LONGEST_MARK = 12
_MOST_MARKS = 3
may_have_mark = re.compile(rf"[{_RAISED}⁾※†‡*＊ᵃᵇᶜᵈᵉ)\]）注]").search

# What is raised here is a power: that of 8.5×10², of m³ or of m/s².
_POWER_OF_TEN = re.compile(rf"[xｘ×*＊·] ?[1１][0０] ?[⁺⁻]?[{_RAISED}]{{1,3}}|\^ ?\([+-]?\d+\)").search
_POWER_OF_UNIT = re.compile(
    rf".*(?:(?<![^\W\d])(?:[kcdmNS]?m|ｍ|ft|in|yd|mi|s|h)[²³]|⁻[{_RAISED}]|10[{_RAISED}]{{1,2}})"
).match
_BARE_POWER = re.compile(rf"[1１][0０][⁺⁻]?[{_RAISED}]{{1,3}}").fullmatch
_IS_PRODUCT = re.compile(r"[*＊](?:[02-9]|\d\d)").fullmatch
_ENDS_IN_WORD = re.compile(r"(?:[a-zà-ÿ]{3}|[\u3041-\u9fff)]|[A-Z][A-Za-z₀-₉\d]{2})\Z").search


def split_mark(text: str, kept: int = 1) -> tuple[str, str]:
    """Return a text without the marks at its end, and those marks. The first `kept` characters are no mark."""
    text = text.strip()
    rest = text
    for _ in range(_MOST_MARKS):
        match = _MARK_AT_END(rest, max(kept, len(rest) - _LONGEST_MARK))
        if not match:
            break
        rest = rest[: match.start()].rstrip()
    return rest, text[len(rest) :].strip()


def unmarked_heading(heading: str) -> str:
    """Return a heading without its footnote marks."""
    return split_mark(heading)[0] if may_have_mark(heading) else heading


def unmarked_number(text: str) -> Cell:
    """Return the text of a number without its footnote marks, or an unreadable cell if a mark may be arithmetic."""
    text = text.strip()
    if _BARE_POWER(text):
        if text[2] in "⁺⁻":
            return "1×" + text
        reason = f"{quoted(text)} may be a power of ten, or 10 with a footnote mark. Type the plain number."
        return UnreadableCell(text, reason)
    power = _POWER_OF_TEN(text[:_LONGEST_TEXT])
    number, mark = split_mark(text, power.end() if power else 1)
    if _IS_PRODUCT(mark):
        reason = f"{quoted(text)} may be a product, or a number with a footnote mark. Type the plain number."
        return UnreadableCell(text, reason)
    return number


def unmarked_unit(text: str) -> str:
    """Return a unit without its footnote marks. An unknown unit stays as it is, and so does the power in m³."""
    text = text.strip()
    power = _POWER_OF_UNIT(text[:_LONGEST_TEXT])
    unit, _ = split_mark(text, power.end() if power else 1)
    return unit if unit_named(unit) else text


def unmarked_name(text: str, explained_marks: set[str], *, is_typed: bool) -> str:
    """Return a name without its footnote marks.

    A mark that may be part of the name is taken off only if a footnote explains it. So is any mark in a name that
    lcadb may have written, for which `is_typed` is false.
    """
    text = text.strip()
    start = max(1, len(text) - _LONGEST_MARK)
    match = _MARK_AT_END(text, start)
    if not match:
        return text
    name = text[: match.start()].rstrip()
    is_raised = match[0][0] in _RAISED
    if is_raised and (_POWER_OF_UNIT(text[start - 1 :]) or name.endswith(("⁻", "⁺"))) and not _ENDS_IN_WORD(name):
        return text
    is_sure = bool(match[1]) or (is_raised and bool(_ENDS_IN_WORD(name[-3:])))
    return name if (is_typed and is_sure) or _mark_key(match[0]) in explained_marks else text


def explained_marks_in(rows: Iterable[Row]) -> set[str]:
    """Return the marks with which the footnotes among these rows start."""
    marks = set()
    for _, cells in rows:
        if isinstance(cells[-1], str) and not any(cells[:-2]):
            text = str(next(filter(None, cells))).strip()
            if match := _MARK_AT_START(text):
                marks.add(_mark_key(match[0]))
    return marks


def _mark_key(mark: str) -> str:
    return fold(mark).strip("()[]")
