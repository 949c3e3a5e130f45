"""Columns for months, quarters and half years, of which only the shortest periods are counted."""

import re
from itertools import chain, groupby
from typing import NamedTuple

from lcadb.formats.tables.grid import Row
from lcadb.formats.tables.row_words import total_label
from lcadb.formats.tables.table import Table
from lcadb.formats.tables.tidying.figures import adds_up, cell_at, is_figure, set_cell
from lcadb.model.findings import Findings, finding, quoted
from lcadb.model.text import fold

_MONTHS = (
    "jan(?:uary?)? feb(?:ruary?)? mar(?:ch|z)?|mrz apr(?:il)? ma[iy] jun[ei]? jul[iy]? aug(?:ust)? sept?(?:ember)? "
    "o[ck]t(?:ober)? nov(?:ember)? de[cz](?:ember)?"
).split()
_NUMERALS = "一 二 三 四 五 六 七 八 九 十 十一 十二".split()
_ORDINALS = ("first|erstes|i", "second|zweites|ii", "third|drittes|iii", "fourth|viertes|iv")
_HALVES = ("上半?期|上半年|前期", "下半?期|下半年|後期")
_TOTAL_WORD = re.compile(r"^(?:(?:sub)?total|summe?) | (?:(?:sub)?total|summe?|gesamt)$| ?[合小]?[計计]$")


class ColumnPeriod(NamedTuple):
    """A part of a year."""

    months: int  # its length
    number: int  # from 0, among the periods of that length


def _patterns() -> dict[ColumnPeriod, str]:
    patterns = {ColumnPeriod(12, 0): "annual|full year|whole year|年間|通期|通年|全年|ganzjahr|gesamtjahr"}
    for index, month in enumerate(_MONTHS):
        patterns[ColumnPeriod(1, index)] = rf"(?:{month})\.?|(?:0?{index + 1}|{_NUMERALS[index]})月[份分]?"
    for index, ordinal in enumerate(_ORDINALS):
        digit = index + 1
        nth = rf"(?:{digit}(?:st|nd|rd|th)?|{ordinal})\.? ?"
        word = "(?:q|qtr|quarter|quartal)"
        patterns[ColumnPeriod(3, index)] = (
            rf"{word}\.? ?{digit}|{nth}{word}|第?[{digit}{_NUMERALS[index]}](?:四半期|季度?)"
        )
        if index < len(_HALVES):
            word = "(?:h|hj|half(?:[ -]year)?|halbjahr)"
            patterns[ColumnPeriod(6, index)] = rf"{word} ?{digit}|{nth}{word}|{_HALVES[index]}"
    return patterns


_PATTERNS = _patterns()


def period_named(label: str) -> ColumnPeriod | None:
    """Return the period of a heading such as `Apr`, `Q1 total`, `第1四半期` or `1. Halbjahr`, or None."""
    text = _TOTAL_WORD.sub("", fold(label))
    return next((period for period, pattern in _PATTERNS.items() if re.fullmatch(pattern, text)), None)


def longer_periods(labels: dict[int, str]) -> list[int]:
    """Return the positions of the columns whose periods are longer than the shortest."""
    lengths = {position: period.months for position, label in labels.items() if (period := period_named(label))}
    shortest = min(lengths.values(), default=0)
    return [position for position, months in lengths.items() if months > shortest]


def check_period_totals(table: Table, findings: Findings) -> None:
    """Compare each column that adds up months or quarters with them. A figure that stands only there is counted."""
    counted = {position: period for position, label in table.series.items() if (period := period_named(label))}
    if not counted:
        return
    totals: dict[int, list[int]] = {3: [], 6: [], 12: []}
    for position in sorted(table.derived_positions):
        heading = table.headings[position]
        if period := period_named(heading):
            totals.get(period.months, []).append(position)
        elif total_label(heading) == "certain":
            totals[12].append(position)
    for months, positions in totals.items():
        if months == 12 and len(positions) > 1:
            continue  # these are subtotals, which do not say what they add up
        groups = _groups(counted, months)
        for index, position in enumerate(positions):
            for row in table.rows:
                _check_total(table, row, position, groups[index] if index < len(groups) else [], findings)


def _groups(counted: dict[int, ColumnPeriod], months: int) -> list[list[int]]:
    """Return the positions of the counted columns in each period of this length. A year may start in any quarter."""
    quarters = groupby(counted, key=lambda position: counted[position].number * counted[position].months // 3)
    groups = [list(positions) for _, positions in quarters]
    size = len(groups) if months == 12 else months // 3
    return [list(chain(*groups[start : start + size])) for start in range(0, len(groups), size)]


def _check_total(table: Table, row: Row, position: int, parts: list[int], findings: Findings) -> None:
    total = cell_at(row, position)
    cells = [cell_at(row, part) for part in parts]
    if not is_figure(total) or adds_up(total, cells):
        return
    heading = quoted(table.headings[position])
    place = table.place(row[0], position)
    if not parts:
        message = (
            f"It is not clear whether {heading} adds up other columns or comes on top of them. "
            "Give the whole year in months, or the whole year in quarters."
        )
        findings.add(finding("conflicting-rows", message, place))
    elif any(map(is_figure, cells)):
        message = (
            f"The column {heading} was taken for a total and not read, but this row's figures do not add up to it. "
            "Look for a figure that is missing or wrong."
        )
        findings.add(finding("doubtful-total", message, place))
    else:
        set_cell(row, parts[-1], total)
        message = f"This row has a figure only for {heading} as a whole, so that was counted."
        findings.add(finding("read-from-layout", message, place, subject="period"))
