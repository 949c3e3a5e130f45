"""Bills of materials that have a number of pieces in one column, and a weight or an amount in another."""

import re
from typing import NamedTuple

from lcadb.formats.tables.table import Table
from lcadb.formats.tables.tidying.figures import READERS, cell_at, number_in
from lcadb.formats.tables.tidying.series import holds_figures, take_unit
from lcadb.model.findings import Findings, finding, quoted
from lcadb.model.text import fold, spelled
from lcadb.model.units import conversion, unit_named

_IS_COUNT = re.compile(
    r"(?:qty|quantity|count|pieces|pcs|(?:number|no\.?) of (?:pieces|parts|items)|anzahl|stuck(?:zahl)?|stk|menge"
    r"|数量|個数|員数|点数|个数|件数|數量|個數|件數)\.?(?: ?\((?:pcs|pieces|stk|stuck|個|个|件)\.?\))?"
).fullmatch
_IS_SIZE = re.compile(r"weight|mass|amount|menge|gewicht|[数數]量|重量|質量|质量|[単单單総总總]重|使用量|用量").search
_IS_PER_PIECE = re.compile(
    r"(?:per |/ ?)(?:piece|part|item|unit|pc)|each|(?:unit|piece) (?:weight|mass)|stuck|einzel|je teil"
    r"|[単单單]重|[単单單][位品件個个]|あたり|当たり|每[个個件]|/[個个件]"
).search
_IS_FOR_ALL = re.compile(r"total|gesamt|[総总總]|合[計计]").search
_UNIT_AT_END = re.compile(r".*?(?:[(\[](?:in )?([^()\[\]/]+)(?:/[^()\[\]]+)?[)\]]|[ _]?(kg)| (g|t|lb))").fullmatch


class _Size(NamedTuple):
    position: int
    unit: str | None
    is_per_piece: bool
    is_for_all: bool


def find_piece_counts(table: Table, findings: Findings) -> None:
    """Multiply a weight for each piece by the pieces. Refuse a bill that does not say whether to do so."""
    if "multiplier" not in table.layout.columns:
        return
    count = table.positions.get("multiplier", _count_column(table))
    sizes = _sizes(table, count)
    if not sizes:
        return
    amount = table.positions.get("amount")
    size = min(sizes, key=lambda size: (size.position != amount, not size.is_for_all, not size.is_per_piece))
    if amount not in (None, count, size.position) or (amount is not None and amount == count and _stands(table, size)):
        return
    if amount is None and count is None and (len(sizes) > 1 or size.is_per_piece):
        return
    is_multiplied = size.is_per_piece or "multiplier" in table.positions
    _assign(table, size.position, "amount")
    if size.unit:
        take_unit(table, size.unit, size.position, findings)
    if count is None:
        return
    headings = quoted(table.headings[size.position]), quoted(table.headings[count])
    if is_multiplied:
        _assign(table, count, "multiplier")
        message = f"Each line's {headings[0]} was multiplied by its {headings[1]}."
        findings.add(finding("read-from-layout", message, table.place(table.line, count), subject="pieces"))
        return
    table.columns.pop(count, None)
    table.derived_positions.add(count)
    several = (row for row in table.rows if number_in(cell_at(row, count), READERS[0]) not in (None, 1))
    if size.is_for_all or not (row := next(several, None)):
        table.book.notes.pass_over_column(table.sheet, count, "other")
        message = f"{headings[0]} holds for all pieces of a line, so {headings[1]} was not read."
        findings.add(finding("layout-row", message, table.place(table.line, count), subject="pieces"))
    else:
        message = (
            f"It is not clear whether {headings[0]} is for one piece or for all {headings[1]}. "
            'Put "Total" before that heading, or "per piece" after its first word.'
        )
        findings.add(finding("ambiguous-column", message, table.place(row[0], size.position)))


def _count_column(table: Table) -> int | None:
    counts = (position for position, heading in enumerate(table.headings) if _IS_COUNT(fold(heading)))
    counts = (position for position in counts if position not in table.answered and holds_figures(table, position))
    return min(counts, key=lambda position: position in table.columns, default=None)


def _sizes(table: Table, count: int | None) -> list[_Size]:
    """Return the columns that may say how much of the material there is."""
    sizes = []
    for position, heading in enumerate(table.headings):
        name = table.columns[position].name if position in table.columns else None
        if position == count or name not in (None, "amount", "mass_kg"):
            continue
        text = fold(heading)
        if name != "amount" and (position in table.answered or not _IS_SIZE(text)):
            continue
        if holds_figures(table, position):
            match = _UNIT_AT_END(spelled(heading[:200]))
            unit = next(filter(None, match.groups())) if match else ""
            is_per_piece = bool(_IS_PER_PIECE(text))
            is_for_all = bool(_IS_FOR_ALL(text)) and not is_per_piece
            sizes.append(_Size(position, unit if unit_named(unit) else None, is_per_piece, is_for_all))
    return sizes


def _stands(table: Table, size: _Size) -> bool:
    """Return whether the quantities have units of their own, such as pieces or metres, and so are the amounts."""
    if "unit" not in table.positions:
        return False
    units = {str(table.cell(row, "unit")).strip() for row in table.rows} - {""}
    return bool(size.unit) or not any(conversion(unit, "kg") for unit in units)


def _assign(table: Table, position: int, name: str) -> None:
    table.columns.pop(table.positions.get(name, -1), None)
    table.positions = {other: at for other, at in table.positions.items() if at != position} | {name: position}
    table.columns[position] = table.layout.columns[name]
