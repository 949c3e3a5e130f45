"""A scale or a unit that stands outside the column of units: in a title, a heading, a note, or the amount's cell."""

import re
from collections.abc import Sequence

from lcadb.formats.tables.grid import Row
from lcadb.formats.tables.scale_words import Scale, has_scale, scale_in
from lcadb.formats.tables.table import Table
from lcadb.formats.tables.tidying.figures import cell_at
from lcadb.model.findings import Findings, Place, finding, quoted
from lcadb.model.units import conversion, unit_named

_IN_NUMBER = "0123456789.,eE+-"
_AMOUNT_AND_UNIT = re.compile(r"([<＜+\-−△▲]? ?\d[\d.,' ]{0,30}(?:[eE][+-]?\d+)?) ?([^\d\s.,].{0,30})").fullmatch


def split_units_off_amounts(table: Table, findings: Findings) -> None:
    """Read a cell such as `45 kWh` as an amount and a unit, unless its row has another unit."""
    if "unit" not in table.layout.columns:
        return
    for position in [position for position, column in table.columns.items() if column.name == "amount"]:
        for row in table.rows:
            cell = cell_at(row, position)
            match = _AMOUNT_AND_UNIT(cell.strip()) if type(cell) is str and cell.strip(_IN_NUMBER) else None
            if not match or not unit_named(match[2]):
                continue
            own_unit = str(table.cell(row, "unit")).strip()
            if not own_unit and not table.series:
                table.supply(row[0], {"unit": match[2]})
            elif conversion(own_unit, match[2]) != 1:
                continue
            row[1][position] = match[1].strip()
            message = f"{quoted(cell)} was read as an amount and its unit."
            findings.add(finding("read-from-layout", message, table.place(row[0], position), subject="unit"))


def apply_scales(table: Table, title_rows: Sequence[Row], passed_rows: Sequence[Row], findings: Findings) -> None:
    """Follow what the titles, the heading of the amounts and the notes among the rows say of the amounts' size."""
    texts = [(table.place(line), str(cell), True) for line, cells in title_rows for cell in cells]
    if "amount" in table.positions and not table.series:
        texts.append((table.place(table.line, "amount"), table.headings[table.positions["amount"]], True))
    last_line = table.rows[-1][0] if table.rows else 0
    texts += [(table.place(line), str(cell), line > last_line) for line, cells in passed_rows for cell in cells]
    for place, text, is_for_all in texts:
        scale = scale_in(text)
        if scale is None:
            continue
        if "amount" not in table.positions:
            if not scale.unit:
                message = f"{quoted(text)} was not applied. If it holds for these figures, write them out in full."
                findings.add(finding("ignored-value", message, place, subject="scale"))
        elif not scale.unit:
            _apply_factor(table, scale._replace(is_clear=scale.is_clear and is_for_all), text, place, findings)
        elif is_for_all:
            _apply_unit(table, scale.unit, text, place, findings)
        elif has_scale(scale.unit):
            following = [row for row in table.rows if row[0] > (place.line or 0)]
            _report_other_units(table, following[:1], scale.unit, text, findings)


def _apply_factor(table: Table, scale: Scale, text: str, place: Place, findings: Findings) -> None:
    has_scaled_units = any(has_scale(str(table.cell(row, "unit"))) for row in table.rows)
    if not scale.is_clear or has_scaled_units or table.scale not in (1, scale.factor):
        message = (
            f"It is not clear which amounts {quoted(text)} holds for. "
            "Write the scale in the unit of each such row, as in 1000 L, and then remove this text."
        )
        findings.add(finding("conflicting-rows", message, place))
        return
    table.scale = scale.factor
    message = f"Every amount was multiplied by {scale.factor:,}, as {quoted(text)} says."
    findings.add(finding("assumed-value", message, place, subject="scale"))


def _apply_unit(table: Table, unit: str, text: str, place: Place, findings: Findings) -> None:
    if not table.has("unit"):
        table.supplied_columns.add("unit")
        table.common_values["unit"] = unit
        message = f"The amounts were read in {quoted(unit)}, as {quoted(text)} says."
        findings.add(finding("read-from-layout", message, place, subject=unit))
    elif has_scale(unit):
        _report_other_units(table, table.rows, unit, text, findings)


def _report_other_units(table: Table, rows: Sequence[Row], unit: str, text: str, findings: Findings) -> None:
    for row in rows:
        own_unit = str(table.cell(row, "unit")).strip()
        if conversion(own_unit, unit) not in (None, 1):
            message = (
                f"The unit is {quoted(own_unit)} here, but the sheet also says {quoted(text)}. "
                "Correct the one that is wrong."
            )
            place = table.place(row[0], "unit" if "unit" in table.positions else "amount")
            findings.add(finding("conflicting-rows", message, place))
