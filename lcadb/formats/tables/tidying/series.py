"""Tables that have a column of amounts for each plant, year or month. Each such column is read as a table."""

import copy
import re

from lcadb.formats.tables.grid import Cell, column_letter
from lcadb.formats.tables.heading_rows import is_year, unit_in_heading
from lcadb.formats.tables.marks import is_not_detected, is_not_reported
from lcadb.formats.tables.row_words import total_label
from lcadb.formats.tables.scale_words import without_scale
from lcadb.formats.tables.table import Table
from lcadb.formats.tables.tidying.figures import cell_at
from lcadb.formats.tables.tidying.periods import longer_periods, period_named
from lcadb.formats.tables.tidying.unreported_rows import leave_out_unreported_rows
from lcadb.model.findings import Findings, finding, quoted
from lcadb.model.text import fold, in_normal_form
from lcadb.model.units import unit_named
from lcadb.model.years import year_span_in

_MOST_COLUMNS = 200  # each is a pass over the table's rows
_ROWS_SAMPLED = 200
_IS_FIGURE = re.compile(r"[<＜+\-−△▲]? ?\d[\d.,' ]*(?:[eE][+-]?\d+)?").fullmatch
_IS_PLANT = re.compile(
    r"\b(?:plant|works|site|factory|mill|mine|facility|line|furnace|kiln|company|office|hall|standort|anlage|linie)\b"
    r"|werk\b|工場|事業所|製造所|製鉄所|庁舎|社$|厂|车间|基地"
).search
_IS_DERIVED = re.compile(r"average|avg|change|difference|durchschnitt|mittelwert|平均|増減|前年比").search
_IS_BASIS = re.compile(r"(?:per|pro|je) .+|.+(?:あたり|当たり)|每.+").fullmatch
_LABEL_AND_UNIT = re.compile(r"(.+?) ?[(\[]([^()\[\]]+)[)\]]").fullmatch


def find_amounts(table: Table, findings: Findings) -> None:
    """Find the amounts of a table that has no plain heading for them: `Amount (kg)`, or a column for each plant."""
    if "amount" not in table.layout.columns:
        return
    if "amount" in table.positions:
        _take_unit_of_answered(table, findings)
        return
    unread = [position for position, heading in enumerate(table.headings) if heading and position not in table.columns]
    unread = [position for position in unread if position not in table.answered]
    renamed = table.book.options.columns
    units = {position: unit_in_heading(table.headings[position], table.layout, renamed) for position in unread}
    with_unit = [(position, unit) for position, unit in units.items() if unit]
    if len(with_unit) == 1:
        position, unit = with_unit[0]
        _read_as_amounts(table, [position])
        take_unit(table, unit, position, findings)
        return
    scaled = [position for position in unread if _is_scaled_amount(table, table.headings[position])]
    if len(scaled) == 1 and not with_unit:
        _read_as_amounts(table, scaled)
        return
    labels = {position: _label(table, position) for position in unread}
    first_column = min(table.columns, default=0)  # to its left, numbers count the rows
    figures = [position for position in unread if position > first_column and holds_figures(table, position)]
    periods = {position: labels[position] for position in unread if period_named(labels[position])}
    if len(periods) > 1:
        figures = sorted({*figures, *periods})  # a month may have no figures yet
    longer = longer_periods(periods)
    sums = [at for at in figures if total_label(labels[at]) or _IS_DERIVED(fold(labels[at]))]
    derived = [at for at in figures if at in longer or (at in sums and (at not in periods or len(periods) == 1))]
    series = [position for position in figures if position not in derived]
    if len(series) == 1 and not derived and _is_plain_amount(table, series[0], labels[series[0]]):
        _read_as_amounts(table, series)
        _take_period(table, labels[series[0]])
        message = f"The column {quoted(table.headings[series[0]])} was read as the amounts."
        findings.add(finding("read-from-layout", message, table.place(table.line, series[0])))
        return
    is_year_of_activities = len(series) == 1 and is_year(labels[series[0]]) and "site" in table.layout.columns
    if not table.columns or (len(series) < 2 and not is_year_of_activities):
        return
    _read_as_amounts(table, series)
    if "dataset" in table.layout.columns:
        table.supplied_columns.add("dataset")
    if with_unit or not _is_clear(table, {position: labels[position] for position in series}):
        message = (
            f"There is no column for amount. Columns {column_letter(series[0])} to {column_letter(series[-1])} "
            "hold figures side by side, "
            "such as one for each plant or year, but it is not clear what they stand for. Put all amounts in one "
            "column, or give each column a plain heading such as 2024, April or Osaka plant."
        )
        findings.add(finding("missing-column", message, table.place(table.line, series[0])))
        for position in series:
            table.book.notes.pass_over_column(table.sheet, position, "unknown")
        return
    table.series = {position: labels[position] for position in series}
    table.derived_positions.update(derived)
    _pass_over_unreported_columns(table, labels, findings)
    for position in derived:
        message = f"The column {quoted(labels[position])} follows from the other columns, and was not read."
        findings.add(finding("layout-row", message, table.place(table.line, position), subject="column"))
        table.book.notes.pass_over_column(table.sheet, position, "total")
    if "unit" not in table.positions and all(_unit(table, position) for position in series):
        table.supplied_columns.add("unit")


def _pass_over_unreported_columns(table: Table, labels: dict[int, str], findings: Findings) -> None:
    """Report each column for a year or a plant that holds nothing but marks such as a dash."""
    for position, label in labels.items():
        if position in table.series or not (is_year(label) or is_plant(label)):
            continue
        cells = {cell_at(row, position) for row in table.rows} - {""}
        if cells and all(map(is_not_reported, cells)):
            table.derived_positions.add(position)
            table.book.notes.pass_over_column(table.sheet, position, "not-reported")
            message = f"The column {quoted(label)} reports no figure, and was left out."
            findings.add(finding("not-reported", message, table.place(table.line, position), subject=label))


def is_plant(label: str) -> bool:
    """Return whether a label has a word such as works, site or 工場."""
    return bool(_IS_PLANT(fold(label)))


def period_of(table: Table, label: str) -> dict[str, str]:
    """Return the dates of a dataset for the year that a label names. There are none if the table has its own."""
    span = year_span_in(label) if is_year(label) else None
    if not span or "start_date" not in table.layout.columns or table.positions.keys() & {"start_date", "end_date"}:
        return {}
    return {"start_date": str(span.first), "end_date": str(span.last)}


def _take_period(table: Table, label: str) -> None:
    period = period_of(table, label)
    table.common_values |= period
    table.supplied_columns = table.supplied_columns | period.keys()


def _is_scaled_amount(table: Table, heading: str) -> bool:
    match = table.layout.column_for(without_scale(heading) or "", table.book.options.columns)
    return match is not None and match[0] == "amount"


def _take_unit_of_answered(table: Table, findings: Findings) -> None:
    """Keep the unit of a heading such as `Used (kL)`, which the user has named as that of the amounts."""
    position = table.positions["amount"]
    if position in table.answered and "unit" not in table.common_values and (unit := _unit(table, position)):
        take_unit(table, unit, position, findings)


def _is_plain_amount(table: Table, position: int, label: str) -> bool:
    """Return whether a heading only adds a year or a basis to the amounts, as `Amount (per tonne)` does."""
    if "direction" not in table.layout.columns or _unit(table, position):
        return False
    return is_year(label) or bool(_after_amount(table, table.headings[position]) and _IS_BASIS(fold(label)))


def _read_as_amounts(table: Table, positions: list[int]) -> None:
    table.positions["amount"] = positions[0]
    table.columns.update(dict.fromkeys(positions, table.layout.columns["amount"]))


def take_unit(table: Table, unit: str, position: int, findings: Findings) -> None:
    """Give the unit in a heading to the rows that have none, and report each row that has another."""
    table.supplied_columns.add("unit")
    table.common_values["unit"] = unit
    if "unit" not in table.positions:
        message = f"The amounts were read in {quoted(unit)}, as their heading says."
        findings.add(finding("read-from-layout", message, table.place(table.line, position), subject=unit))
        return
    for row in table.rows:
        own_unit = str(table.cell(row, "unit")).strip()
        known = unit_named(own_unit)
        if known and known != unit_named(unit):
            message = (
                f"The unit is {quoted(own_unit)} here, but {quoted(unit)} in the heading of the amounts. Remove one."
            )
            findings.add(finding("conflicting-rows", message, table.place(row[0], "unit")))


def _unit(table: Table, position: int) -> str | None:
    """Return the unit of a heading such as `2024 (kg)`, or None."""
    match = _LABEL_AND_UNIT(in_normal_form("NFKC", table.headings[position][:200]))
    return match[2] if match and unit_named(match[2]) else None


def _label(table: Table, position: int) -> str:
    """Return the plant or the year that a heading names, without a word for the amount and without a unit."""
    heading = table.headings[position][:200]
    if _unit(table, position):
        heading = re.sub(r"[(\[（［][^(\[（［]*$", "", heading).strip()
    return _after_amount(table, heading) or heading


def _after_amount(table: Table, heading: str) -> str | None:
    """Return the rest of a heading such as `Amount Osaka`, `Osaka amount` or `Amount (2024)`, or None."""
    first_word, _, rest = re.sub("[(（]", " (", heading, count=1).partition(" ")
    start, _, last_word = heading.rpartition(" ")
    for word, label in ((first_word.rstrip(","), rest), (last_word, start)):
        match = table.layout.column_for(word, table.book.options.columns)
        if match and match[0] == "amount":
            return label.strip(" ()）")
    return None


def holds_figures(table: Table, position: int) -> bool:
    """Return whether at least half of a column's filled cells are numbers."""
    cells = [cells[position] for _, cells in table.rows[:_ROWS_SAMPLED] if position < len(cells)]
    verdicts = [_is_figure(cell) for cell in cells if cell != "" and not is_not_reported(cell)]
    return any(verdicts) and 2 * sum(verdicts) >= len(verdicts)


def _is_figure(cell: Cell) -> bool:
    return isinstance(cell, float | int) or (
        isinstance(cell, str) and bool(_IS_FIGURE(cell.strip()) or is_not_detected(cell))
    )


def _is_clear(table: Table, labels: dict[int, str]) -> bool:
    """Return whether each column is surely a plant, a year or a month, and this kind of table can be read so."""
    texts = list(labels.values())
    is_flat = "dataset_id" in table.layout.columns
    is_activities = "site" in table.layout.columns
    if not (is_flat or is_activities) or len(set(texts)) < len(texts) or len(texts) > _MOST_COLUMNS:
        return False
    if any(_unit(table, position) for position in labels) and "unit" in table.positions:
        return False
    if any(map(period_named, texts)):
        return is_activities and all(map(period_named, texts))
    if any(map(is_year, texts)):
        return all(map(is_year, texts)) and "year" not in table.positions
    if "site" in table.positions or any(_IS_BASIS(fold(text)) or table.layout.column_for(text, {}) for text in texts):
        return False
    references = [row for row in table.rows[:_ROWS_SAMPLED] if table.is_reference(row)]
    has_products = bool(references) and all(len(cells) > max(labels) for _, cells in references)
    are_under_amount = all(_after_amount(table, table.headings[position]) for position in labels)
    return all(map(is_plant, texts)) or (are_under_amount and has_products)


def split_series(table: Table, findings: Findings) -> list[Table]:
    """Return a table for each column of amounts, or just this table if it has a single one."""
    if not table.series:
        return [table]
    return [_part(table, position, label, findings) for position, label in table.series.items()]


def _part(table: Table, position: int, label: str, findings: Findings) -> Table:
    """Return the table as it would be with only this column of amounts."""
    part = copy.copy(table)
    part.__dict__.pop("column_names", None)
    part.series = {}
    part.columns = {at: column for at, column in table.columns.items() if at == position or at not in table.series}
    part.positions = table.positions | {"amount": position}
    part.common_values = dict(table.common_values)
    if unit := _unit(table, position):
        part.common_values["unit"] = unit
    part.rows = []
    for row in table.rows:
        if str(part.cell(row, "amount")).strip() or part.is_reference(row):
            part.rows.append(row)
        else:
            message = f"This row has no amount for {quoted(label)}, and was left out there."
            findings.add(finding("read-from-layout", message, part.place(row[0], position), subject=label))
    leave_out_unreported_rows(part, findings, is_only_column=False)
    if "dataset" in table.layout.columns:
        _name_datasets(part, label)
        _take_period(part, label)
        message = f"The column {quoted(label)} was read as a dataset of its own."
    elif period_named(label):
        message = f"The column {quoted(label)} was read as a part of the year, and added to the others."
    else:
        part.common_values["year" if is_year(label) else "site"] = label
        message = f"The column {quoted(label)} was read as the amounts of that site or year."
    findings.add(finding("read-from-layout", message, table.place(table.line, position), subject=label))
    return part


def _name_datasets(part: Table, label: str) -> None:
    """Add the plant or the year to the name of each of the part's datasets."""
    position = part.positions.get("dataset")
    if position is None:
        product = next((part.cell(row, "flow") for row in part.rows if part.is_reference(row)), "")
        part.common_values["dataset"] = f"{product}, {label}" if product and is_year(label) else label
        return
    for index, (line, cells) in enumerate(part.rows):
        if position < len(cells) and (name := str(cells[position]).strip()):
            part.rows[index] = (line, [*cells[:position], f"{name}, {label}", *cells[position + 1 :]])
