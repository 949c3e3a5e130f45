"""Tables of factors that have a column for each impact category, year or gas, or a sheet for each category."""

import copy
from collections.abc import Iterator
from dataclasses import replace

from lcadb.formats.tables.delimited import ROWS_BEFORE_HEADINGS
from lcadb.formats.tables.marks import is_not_reported, unreported_cell
from lcadb.formats.tables.table import Table
from lcadb.formats.tables.tidying.series import holds_figures
from lcadb.model.findings import Findings, finding, quoted
from lcadb.model.text import fold
from lcadb.model.years import year_in

_MOST_COLUMNS = 200  # each is a pass over the table's rows
_LEAST_COLUMNS = 2
_LONGEST_SUBJECT = 60
_GASES = ("co2", "ch4", "n2o")


def find_factor_columns(table: Table, findings: Findings) -> None:
    """Find the factors of a table that has no column for them, and note what the heading of each column says."""
    columns = table.layout.columns
    if "for_year" in columns:
        _find_years_or_gases(table)
    elif "category_unit" in columns and "category" not in table.positions and "flow" in table.positions:
        _find_categories(table, findings)


def _find_years_or_gases(table: Table) -> None:
    if "value" in table.positions:
        return
    headings = _headings_over_figures(table)
    if "for_year" not in table.positions and all(map(year_in, headings.values())):
        values = {position: {"for_year": heading, "year": heading} for position, heading in headings.items()}
        _read_columns(table, "value", values)
    elif "factor" not in table.positions and all(fold(heading) in _GASES for heading in headings.values()):
        _read_columns(table, "value", {position: {"factor": heading} for position, heading in headings.items()})


def _find_categories(table: Table, findings: Findings) -> None:
    if "factor" not in table.positions:
        headings = _headings_over_figures(table)
        values = {position: _category_in(heading) for position, heading in headings.items()}
        _read_columns(table, "factor", values)
    elif table.sheet and _has_sheet_like_it(table):
        table.common_values["category"] = table.sheet
        table.supplied_columns.add("category")
        message = f"There is no column for category, so the sheet's name {quoted(table.sheet)} was taken for it."
        findings.add(finding("assumed-value", message, table.place(table.line), subject=table.sheet))


def _has_sheet_like_it(table: Table) -> bool:
    renamed = table.book.options.columns
    others = (sheet for sheet in table.book.sheets if sheet.name != table.sheet)
    top_rows = (cells for sheet in others for _, cells in sheet.rows[:ROWS_BEFORE_HEADINGS])
    return any(table.layout.headings_in(cells, renamed) >= _LEAST_COLUMNS for cells in top_rows)


def _category_in(heading: str) -> dict[str, str]:
    """Return the category and its unit from a heading such as `Climate change [kg CO2-eq]`."""
    name, _, unit = heading.rpartition("[")
    if name and unit.endswith("]"):
        return {"category": name.strip(), "category_unit": unit[:-1].strip()}
    name, _, unit = heading.rpartition("(")
    # Round brackets also hold a part of the name, as in Climate change (fossil).
    if name and fold(unit).endswith(("eq)", "eq.)")):
        return {"category": name.strip(), "category_unit": unit[:-1].strip()}
    return {"category": heading}


def _headings_over_figures(table: Table) -> dict[int, str]:
    """Return the unknown headings that have numbers below them. Those left of the known ones number the rows."""
    first_column = min(table.columns, default=len(table.headings))
    unread = [position for position in range(first_column, len(table.headings)) if position not in table.columns]
    unread = [position for position in unread if position not in table.answered]
    return {at: table.headings[at] for at in unread if table.headings[at] and holds_figures(table, at)}


def _read_columns(table: Table, figure: str, values_by_position: dict[int, dict[str, str]]) -> None:
    if not _LEAST_COLUMNS <= len(values_by_position) <= _MOST_COLUMNS:
        return
    # A row needs no figure in each of them.
    column = replace(table.layout.columns[figure], required=False)
    table.factor_columns = values_by_position
    table.positions[figure] = min(values_by_position)
    for position, values in values_by_position.items():
        table.columns[position] = column
        table.supplied_columns.update(values)


def split_factor_columns(table: Table, findings: Findings) -> Iterator[Table]:
    """Yield the table as it would be with each of its columns of factors alone."""
    for position, values in table.factor_columns.items():
        part = copy.copy(table)
        part.__dict__.pop("column_names", None)
        figure = table.columns[position]
        part.columns = {at: column for at, column in table.columns.items() if at not in table.factor_columns}
        part.columns[position] = figure
        part.positions = table.positions | {figure.name: position}
        part.common_values = table.common_values | values
        part.rows = []
        for row in table.rows:
            cell = part.cell(row, figure.name)
            if is_not_reported(cell):
                findings.add(unreported_cell(cell, part.place(row[0], position)))
            elif str(cell).strip():
                part.rows.append(row)
        heading = table.headings[position]
        place = table.place(table.line, position)
        table.book.notes.read_column(table.sheet, position, heading, figure.name)
        if "category" in values:
            message = f"The column {quoted(heading)} was taken for an impact category. If it is none, remove it."
            findings.add(finding("assumed-value", message, place, subject=heading[:_LONGEST_SUBJECT]))
        else:
            message = f"The column {quoted(heading)} was read as the factors for that year or gas."
            findings.add(finding("read-from-layout", message, place, subject=heading[:_LONGEST_SUBJECT]))
        yield part
