"""Rows that are no further inputs: a part of the row above, what was sold, and the net amount that is left."""

import re
from collections.abc import Callable

from lcadb.formats.tables.grid import Row
from lcadb.formats.tables.marks import is_not_reported
from lcadb.formats.tables.row_words import total_label
from lcadb.formats.tables.table import Table
from lcadb.formats.tables.tidying.figures import READERS, adds_up, cell_at, number_in
from lcadb.model.findings import Findings, finding, quoted

_LABEL_COLUMNS = ("flow", "activity", "product", "name", "site")
_MOST_ROWS_NETTED = 6
names_a_part = re.compile(
    r"[\W_]{0,8}(?:(?:(?:out )?of which|thereof|o/w|davon|darunter|hiervon)\b"
    r"|うち(?![わは])|内[、,:：)）\s]|内数|其中)",
    re.IGNORECASE,
).match
_IS_SOLD = re.compile(
    r"\b(?:sold|sales?|exported|exports?$|feed-in|fed in(?:to)?)\b|verkauf|eingespeist|einspeisung"
    r"|売電|売却|販売|外販|外部供給|外售|外[销銷]|外供|出售|售[电電]|上[网網][电電]",
    re.IGNORECASE,
).search
_IS_NET = re.compile(r"\bnet\b|netto|saldo|正味|差し?引|ネット|純(?:使用|消費|購入)|[净淨]", re.IGNORECASE).search


def pass_over_parts(table: Table, findings: Findings) -> None:
    """Take out each row such as `of which renewable`, if the row above it counts the same amount."""
    labels = _labels(table, names_a_part)
    if not labels:
        return
    rows: list[Row] = []
    has_whole = False
    passed = table.book.notes.passed_rows[table.sheet]
    for index, row in enumerate(table.rows):
        line = row[0]
        has_whole = has_whole and passed.get(line - 1) != "section"
        if index not in labels:
            has_whole = _is_counted(table, row)
            rows.append(row)
            continue
        label = quoted(cell_at(row, labels[index]))
        if has_whole:
            message = f"{label} was taken for a part of the row above it, and was not read. If it is none, rename it."
            table.pass_over(line, "derived")
        else:
            message = f"{label} may be a part of another row, but was read like any other. If it is, remove it."
            rows.append(row)
        findings.add(finding("doubtful-total", message, table.place(line, labels[index])))
    table.rows = rows


def _is_counted(table: Table, row: Row) -> bool:
    amounts = [cell_at(row, position) for position in table.series or [table.positions["amount"]]]
    is_total = any(isinstance(cell, str) and total_label(cell) == "certain" for cell in row[1])
    return not is_total and any(amount != "" and not is_not_reported(amount) for amount in amounts)


def settle_sales(table: Table, findings: Findings) -> None:
    """Read what was sold as an output, and take out a net amount that only subtracts it from what was bought."""
    sales = _labels(table, _IS_SOLD)
    if not sales:
        return
    nets = _labels(table, _IS_NET)
    netted = {index for index in nets if _is_netted(table, index, sales)}
    for index, position in nets.items():
        row = table.rows[index]
        label = quoted(cell_at(row, position))
        if index in netted:
            message = f"{label} follows from the rows above it, and was not read. If it does not, rename it."
            table.pass_over(row[0], "derived")
        else:
            message = f"{label} was read like any other row. If it follows from other rows, they count twice."
        findings.add(finding("doubtful-total", message, table.place(row[0], position)))
    if "direction" in table.layout.columns:
        for index in sorted(sales.keys() - nets.keys()):
            _read_as_output(table, table.rows[index], sales[index], findings)
    table.rows = [row for index, row in enumerate(table.rows) if index not in netted]


def _is_netted(table: Table, index: int, sales: dict[int, int]) -> bool:
    for start in range(index - 2, max(index - _MOST_ROWS_NETTED, 0) - 1, -1):
        amounts = {at: table.cell(table.rows[at], "amount") for at in range(start, index)}
        sold = [amount for at, amount in amounts.items() if at in sales]
        bought = [amount for at, amount in amounts.items() if at not in sales]
        if sold and adds_up(table.cell(table.rows[index], "amount"), bought, sold):
            return True
    return False


def _read_as_output(table: Table, row: Row, position: int, findings: Findings) -> None:
    amount = table.cell(row, "amount")
    if any((number_in(amount, reader) or 0) < 0 for reader in READERS):
        return  # a negative input is already subtracted
    label = quoted(cell_at(row, position))
    if table.choice(row, "direction") == "input":
        message = f"{label} is counted as an input. If it leaves the plant, make it an output."
    elif table.cell(row, "direction") == "" and table.supplied(row[0], "direction") == "input":
        table.supply(row[0], {"direction": "output"})
        message = f"{label} stands among the inputs, but was read as an output. If it is an input, rename it."
    else:
        return
    findings.add(finding("assumed-value", message, table.place(row[0], position), subject="sold"))


def _labels(table: Table, matches: Callable[[str], object]) -> dict[int, int]:
    """Return the index of each typed row whose label matches, with the position of that label."""
    labels: dict[int, int] = {}
    if "amount" not in table.positions:
        return labels
    for position in (table.positions[name] for name in _LABEL_COLUMNS if name in table.positions):
        texts = {cells[position] for _, cells in table.rows if position < len(cells)}
        texts = {text for text in texts if isinstance(text, str) and matches(text)}
        for index, row in enumerate(table.rows if texts else ()):
            if cell_at(row, position) in texts and not table.has_ids(row) and not table.is_reference(row):
                labels.setdefault(index, position)
    return labels
