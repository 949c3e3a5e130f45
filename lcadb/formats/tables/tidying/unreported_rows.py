"""Leaves out the rows of a table whose figure is marked as not reported."""

from lcadb.formats.tables.grid import Row
from lcadb.formats.tables.marks import is_not_reported, unreported_row
from lcadb.formats.tables.table import Table
from lcadb.model.findings import Findings

# The first of these that a table has tells the user which row a finding is about.
_LABEL_COLUMNS = ("flow", "activity", "product", "name", "category")


def leave_out_unreported_rows(table: Table, findings: Findings, *, is_only_column: bool = True) -> None:
    """Take out of a table each row whose figure is marked as not reported, and report it.

    The row of a reference flow stays, to be refused, since all other amounts relate to it.
    `is_only_column` is false for the amounts of one of several plants, since the row is still read for the others.
    """
    lines = set()
    for position, column in table.columns.items():
        if not column.required or column.field.type != "number":
            continue
        for row in table.rows:
            line, cells = row
            if position < len(cells) and is_not_reported(cells[position]) and not table.is_reference(row):
                lines.add(line)
                findings.add(unreported_row(cells[position], _label_of(table, row), table.place(line, position)))
    if lines:
        table.rows = [row for row in table.rows if row[0] not in lines]
    if lines and is_only_column:
        table.book.notes.pass_over_rows(table.sheet, lines, "not-reported")


def _label_of(table: Table, row: Row) -> str:
    labels = (table.cell(row, column) for column in _LABEL_COLUMNS)
    return str(next(filter(None, labels), row[1][0])).strip()
