"""Headings that run over two or three rows, and a unit that stands in or under the heading of the amounts."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from lcadb.formats.tables.grid import Cell, CellRange, Row, trimmed
from lcadb.formats.tables.layout import Layout
from lcadb.formats.tables.scale_words import without_scale
from lcadb.model.text import in_normal_form
from lcadb.model.units import unit_named
from lcadb.model.years import year_in

_MOST_HEADING_ROWS = 3
_LONGEST_HEADING = 200
_LIKELY_YEARS = range(1950, 2101)
_IN_BRACKETS = re.compile(r"[(\[（［【].*[)\]）］】]", re.DOTALL).fullmatch
_WITH_UNIT = re.compile(r"(.+?) ?(?:[(\[【](?:in |単位:|单位:)?(.+)[)\]】]|(?: in |, | ?/ ?| )(.+))").fullmatch


class Headings(NamedTuple):
    """A table's headings as one row, and where they stand among the rows."""

    row: Row
    start: int
    end: int  # the position of the first row below them


def heading_text(cell: Cell) -> str:
    """Return a heading as text. A workbook holds the year 2024 as the number 2024.0."""
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    return str(cell).strip()


def is_year(text: str) -> bool:
    """Return whether a heading is a year, such as `2024`, `FY2024` or `令和6年度`."""
    return (year_in(text) or 0) in _LIKELY_YEARS


def unit_in_heading(heading: str, layout: Layout, renamed: Mapping[str, str]) -> str | None:
    """Return the unit of a heading such as `Amount (kg)` or `Menge in t`, or None if it is no such heading."""
    match = _WITH_UNIT(" ".join(in_normal_form("NFKC", heading[:_LONGEST_HEADING]).split()))
    column = layout.column_for(match[1], renamed) if match else None
    if not match or not column or column[0] != "amount":
        return None
    unit = (match[2] or match[3]).strip()
    return unit if unit_named(unit) else None


def join_headings(
    rows: Sequence[Row], position: int, layout: Layout, renamed: Mapping[str, str], merged: Sequence[CellRange]
) -> Headings:
    """Return the headings that the row at this position gives together with the heading rows next to it."""
    joiner = _Joiner(layout, renamed, merged)
    start = position
    end = position + 1
    while end - start < _MOST_HEADING_ROWS and end < len(rows) and joiner.continues(rows[start:end], rows[end]):
        end += 1
    if end - start == 1 and joiner.ends_two_rows_down(rows[start : start + _MOST_HEADING_ROWS]):
        end = start + _MOST_HEADING_ROWS
    while end - start < _MOST_HEADING_ROWS and start > 0 and joiner.begins(rows[start - 1], rows[start:end]):
        start -= 1
    if end - start == 1:
        return Headings(rows[position], start, end)
    return Headings((rows[position][0], joiner.joined(rows[start:end])), start, end)


class _Joiner:
    """Tells which rows belong to a table's headings, and joins them column by column."""

    def __init__(self, layout: Layout, renamed: Mapping[str, str], merged: Sequence[CellRange]) -> None:
        self._layout = layout
        self._renamed = renamed
        self._merged = merged

    def continues(self, rows: Sequence[Row], below: Row) -> bool:
        """Return whether the row below holds further headings, and no data."""
        if below[0] != rows[-1][0] + 1:
            return False
        headings = self.joined(rows)
        texts = [heading_text(cell) for cell in below[1]]
        under_amount = 0
        for position, text in enumerate(texts):
            heading = str(headings[position]) if position < len(headings) else ""
            if not text or text == heading or _IN_BRACKETS(text) or self._name(text):
                continue
            if not is_year(text) and not any(character.isalpha() for character in text):
                return False
            if self._name(heading) == "amount":
                under_amount += 1
            elif self._name(heading) and not self._name(f"{heading} {text}"):
                return False
        filled = [text for text in texts if text]
        if len(filled) == 1 and under_amount:
            return unit_named(filled[0]) is not None
        if all(map(_IN_BRACKETS, filled)):
            return len(filled) > 1 or not texts[0]
        is_series = len(filled) > 1 and not texts[0] and (under_amount > 0 or "amount" not in self._names(headings))
        return is_series or self._adds_columns(rows, [*rows, below])

    def ends_two_rows_down(self, rows: Sequence[Row]) -> bool:
        """Return whether the third row has further headings, and the second only stands between the two."""
        if len(rows) < _MOST_HEADING_ROWS or rows[1][0] != rows[0][0] + 1:
            return False
        is_under_heading = (
            self._name(str(upper)) and lower != "" for upper, lower in zip(rows[0][1], rows[1][1], strict=False)
        )
        return not any(is_under_heading) and self.continues(rows[:2], rows[2]) and self._adds_columns(rows[:1], rows)

    def begins(self, above: Row, rows: Sequence[Row]) -> bool:
        """Return whether the row above holds headings, and is no title."""
        if above[0] != rows[0][0] - 1:
            return False
        _, cells = above
        is_title = cells[0] != "" and len(cells) == 1
        spans_series = "amount" not in self._names(self.joined(rows)) and "amount" in self._names(cells)
        return not is_title and (spans_series or self._adds_columns(rows, [above, *rows]))

    def joined(self, rows: Sequence[Row]) -> list[Cell]:
        """Return one heading for each column of these rows."""
        width = max(len(cells) for _, cells in rows)
        grid = [[*map(heading_text, cells), *[""] * (width - len(cells))] for _, cells in rows]
        for level, (line, _) in enumerate(rows[:-1]):
            self._spread(grid[level], grid[level + 1], line)
        stacks = [list(dict.fromkeys(filter(None, texts))) for texts in zip(*grid, strict=True)]
        headings = [self._heading(stack) for stack in stacks]
        # Where a subheading repeats, only the headings above tell the columns apart.
        counts = Counter(headings)
        return trimmed(
            [" ".join(stack) if counts[text] > 1 else text for stack, text in zip(stacks, headings, strict=True)]
        )

    def _spread(self, texts: list[str], below: list[str], line: int) -> None:
        """Copy each heading over the columns that it spans: by merged cells, or else over the subheadings beside it."""
        ends = {cells.first_column: cells.last_column for cells in self._merged if cells.first_row == line}
        last = -1
        for position, text in enumerate(texts):
            if text:
                last = ends.get(position, len(texts) if below[position] else position)
            elif position <= last and below[position]:
                texts[position] = texts[position - 1]

    def _heading(self, texts: list[str]) -> str:
        """Return the heading that a column's cells give, from the top one to the bottom one."""
        whole = " ".join(texts)
        if len(texts) < 2 or self._name(whole):
            return whole
        if self._name(texts[-1]):
            return texts[-1]
        for level, text in reversed(list(enumerate(texts))):
            if name := self._name(text):
                # What stands under the amounts may be their unit, or a plant or a year.
                return " ".join(texts[level:]) if name == "amount" else text
        return whole

    def _adds_columns(self, fewer_rows: Sequence[Row], more_rows: Sequence[Row]) -> bool:
        return len(self._names(self.joined(more_rows))) > len(self._names(self.joined(fewer_rows)))

    def _names(self, headings: Sequence[Cell]) -> set[str]:
        return {name for heading in headings if (name := self._name(str(heading)))}

    def _name(self, heading: str) -> str | None:
        if match := self._layout.column_for(heading, self._renamed):
            return match[0]
        if (rest := without_scale(heading)) and (match := self._layout.column_for(rest, self._renamed)):
            return match[0] if match[0] == "amount" else None
        return "amount" if unit_in_heading(heading, self._layout, self._renamed) else None
