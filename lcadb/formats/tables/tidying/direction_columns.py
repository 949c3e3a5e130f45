"""Tables of exchanges that have one column for the amounts of inputs, and another for those of outputs."""

import re
from collections.abc import Sequence

from lcadb.formats.tables.grid import Cell, UnreadableCell
from lcadb.formats.tables.marks import is_not_reported
from lcadb.formats.tables.row_words import Section, section_named
from lcadb.formats.tables.table import Table
from lcadb.formats.tables.tidying.figures import cell_at, set_cell
from lcadb.formats.tables.tidying.series import holds_figures
from lcadb.model.findings import Findings, finding, quoted
from lcadb.model.text import fold

_WORD_FOR_AMOUNT = re.compile(r"^(?:amount|quantity|menge) |[ -]?(?:amounts?|quantity|s?menge|数?量)$")
_EMPTY, _MARK, _ZERO, _FIGURE = range(4)
_SHORT_WORDS = {"in": Section("input"), "out": Section("output")}


def direction_columns(headings: Sequence[Cell]) -> tuple[int, int] | None:
    """Return the positions of the headings such as `Input` and `Output amount`, if there is one of each."""
    words = [_WORD_FOR_AMOUNT.sub("", fold(str(heading))) for heading in headings]
    # A bracket may hold a unit or a scale, which would be lost.
    sections = [None if "(" in word else _SHORT_WORDS.get(word) or section_named(word) for word in words]
    if sections.count(Section("input")) == sections.count(Section("output")) == 1:
        return sections.index(Section("input")), sections.index(Section("output"))
    return None


def join_direction_columns(table: Table, findings: Findings) -> None:
    """Make a column of amounts and a column of directions out of the two columns."""
    if "direction" not in table.layout.columns or table.has("amount") or table.has("direction"):
        return
    positions = direction_columns(table.headings)
    if not positions or table.answered.keys() & positions or not any(holds_figures(table, at) for at in positions):
        return
    inputs, outputs = positions
    for row in table.rows:
        amounts = {"input": cell_at(row, inputs), "output": cell_at(row, outputs)}
        direction = max(amounts, key=lambda direction: _weight(amounts[direction]))
        amount = amounts[direction]
        if amount == "" or amount == table.headings[inputs]:
            continue
        if all(_weight(cell) == _FIGURE for cell in amounts.values()):
            amount = UnreadableCell(str(amount), "This row has both an input and an output. Give each its own row.")
        set_cell(row, inputs, amount)
        set_cell(row, outputs, direction)
    for name, position in (("amount", inputs), ("direction", outputs)):
        table.positions[name] = position
        table.columns[position] = table.layout.columns[name]
        table.book.notes.read_column(table.sheet, position, table.headings[position], "amount")
    table.supplied_columns.add("direction")
    message = (
        f"The columns {quoted(table.headings[inputs])} and {quoted(table.headings[outputs])} were read as the amounts "
        "of inputs and of outputs."
    )
    findings.add(finding("read-from-layout", message, table.place(table.line, inputs)))


def _weight(cell: Cell) -> int:
    """Return how much a cell says. People fill the column that does not apply with a dash or a 0."""
    if not str(cell).strip():
        return _EMPTY
    if is_not_reported(cell):
        return _MARK
    return _ZERO if not str(cell).strip("0., ") else _FIGURE
