"""Makes a table's cells say what a person reads in them, before anything else is made of its rows."""

from lcadb.formats.tables import footnotes
from lcadb.formats.tables.grid import Cell, NumberWithUnit, SheetExtras, UnreadableCell
from lcadb.formats.tables.layout import Column
from lcadb.formats.tables.seen_rows import SeenRows
from lcadb.formats.tables.table import Table
from lcadb.model.findings import Findings, finding, quoted
from lcadb.model.units import unit_named

_ID_COLUMNS = ("id", "dataset_id", "exchange_id", "flow_id")
_NAME_COLUMNS = ("dataset", "flow", "name", "product", "activity", "site", "location", "category", "alias", "year")
_WORD_TYPES = ("choice", "flag", "date")


def settle_cells(table: Table, findings: Findings) -> None:
    """Apply what the workbook says of the table's cells, and take off footnote marks."""
    extras = table.book.extras_of(table.sheet)
    amounts = [position for position, column in table.columns.items() if column.name == "amount"]
    if extras != SheetExtras():
        remarks = [position for position, column in table.columns.items() if column.name == "comment"]
        seen = SeenRows(table.rows, extras, table.columns, amounts, remarks, table.place, table.pass_over, findings)
        table.rows = seen.settled()
        _report_hidden_columns(table, extras, findings)
    _take_off_marks(table, findings)
    if table.sheet is not None and "unit" in table.layout.columns:
        for position in amounts:
            _apply_units_of_formats(table, position, findings)


def _report_hidden_columns(table: Table, extras: SheetExtras, findings: Findings) -> None:
    for position in sorted(extras.hidden_columns & table.columns.keys()):
        # People hide the ids of an export, which are not for the eye.
        if table.columns[position].name not in (*_ID_COLUMNS, "details") and _cells_in(table, position):
            message = "This column is hidden, and was read all the same. Delete it if it does not count."
            findings.add(finding("hidden-data", message, table.place(table.line, position), subject="column"))


def _cells_in(table: Table, position: int) -> set[Cell]:
    """Return the different cells of a column that are not empty."""
    return {cells[position] for _, cells in table.rows if position < len(cells)} - {""}


def _take_off_marks(table: Table, findings: Findings) -> None:
    marked_texts = {}
    for position, column in table.columns.items():
        if column.field.type in ("number", *_WORD_TYPES) or column.name in ("unit", *_NAME_COLUMNS):
            texts = [cell for cell in _cells_in(table, position) if type(cell) is str and footnotes.may_have_mark(cell)]
            if texts:
                marked_texts[position] = texts
    if not marked_texts:
        return
    explained_marks = footnotes.explained_marks_in(table.rows)
    is_typed = not any(map(_has_ids, (*table.book.tables[:1], table)))
    for position, texts in marked_texts.items():
        column = table.columns[position]
        unmarked = {text: _unmarked(text, column, explained_marks, is_typed=is_typed) for text in texts}
        changed = {text: new for text, new in unmarked.items() if new != text.strip() or type(new) is not str}
        if changed:
            _replace(table, position, changed, findings)


def _has_ids(table: Table) -> bool:
    return any(_cells_in(table, table.positions[name]) for name in _ID_COLUMNS if name in table.positions)


def _unmarked(text: str, column: Column, explained_marks: set[str], *, is_typed: bool) -> Cell:
    if column.field.type == "number":
        return footnotes.unmarked_number(text)
    if column.field.type in _WORD_TYPES or column.name == "year":
        return footnotes.split_mark(text)[0]
    if column.name == "unit" and is_typed:
        return footnotes.unmarked_unit(text)
    return footnotes.unmarked_name(text, explained_marks, is_typed=is_typed)


def _replace(table: Table, position: int, unmarked: dict[str, Cell], findings: Findings) -> None:
    for line, cells in table.rows:
        text = cells[position] if position < len(cells) else ""
        if type(text) is not str or text not in unmarked:
            continue
        new = unmarked[text]
        cells[position] = new
        if len(str(new)) < len(text.strip()):
            message = f"{quoted(text)} was read as {quoted(new)}, since its end seems to be a footnote mark."
            findings.add(finding("ignored-value", message, table.place(line, position), subject="footnote mark"))


def _apply_units_of_formats(table: Table, position: int, findings: Findings) -> None:
    """Give a row without a unit the one that its amount's number format shows, and refuse one with another."""
    for row in table.rows:
        line, cells = row
        if position >= len(cells) or not isinstance(amount := cells[position], NumberWithUnit):
            continue
        unit = str(table.cell(row, "unit")).strip()
        if not unit and not table.series:
            table.supply(line, {"unit": amount.unit})
            message = f"The amount was read in {quoted(amount.unit)}, as its number format shows."
            findings.add(finding("read-from-layout", message, table.place(line, position), subject=amount.unit))
        elif unit_named(unit) not in (None, unit_named(amount.unit)):
            reason = (
                f"The number format shows this amount in {quoted(amount.unit)}, but its unit is {quoted(unit)}. "
                "Change one of the two."
            )
            cells[position] = UnreadableCell(f"{amount:.15g} {amount.unit}", reason)
