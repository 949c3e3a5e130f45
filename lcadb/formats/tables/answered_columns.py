"""Tells which of a table's columns follow an answer of the user's, and reports them."""

from collections.abc import Set
from typing import TYPE_CHECKING

from lcadb.formats.tables.answers import given_answer, heading_key, is_nothing, remembered_answer
from lcadb.model.findings import Findings, finding, quoted
from lcadb.model.understood import Answer

if TYPE_CHECKING:
    from lcadb.formats.tables.table import Table

_HEADING_IN_SUBJECT = 60


def answered_columns(table: "Table") -> dict[int, Answer]:
    """Return the kind of answer by which each column is read or passed over, for the columns that follow one."""
    answers = table.book.options.columns
    kinds: dict[int, Answer] = {}
    for position, heading in enumerate(table.headings):
        key = heading_key(heading)
        given = given_answer(key, answers)
        answer = given or remembered_answer(key, answers)
        if not answer:
            continue
        is_known = table.layout.column_for(heading, {}) is not None
        is_followed = is_nothing(answer) or (position in table.columns and table.layout.column_for(answer, {}))
        if is_followed and given:
            kinds[position] = "override" if is_known else "given"
        elif is_followed and not is_known:
            kinds[position] = "remembered"
    return kinds


def report_answers(table: "Table", filled_positions: Set[int], findings: Findings) -> None:
    """Report each column that is passed over by an answer although it is filled, or is read by a remembered one."""
    for position, kind in table.answered.items():
        heading = table.headings[position]
        if position in table.columns and kind == "remembered":
            code = "remembered-column"
            name = table.columns[position].name
            message = f"{quoted(heading)} was read as {name}, as your organisation said for an earlier upload."
        elif position in filled_positions and kind == "remembered":
            code = "skipped-column"
            message = f"{quoted(heading)} was passed over, as your organisation said for an earlier upload."
        elif position in filled_positions:
            code = "skipped-column"
            message = f"{quoted(heading)} was passed over, as you said."
        else:
            continue
        findings.add(finding(code, message, table.place(table.line, position), subject=heading[:_HEADING_IN_SUBJECT]))
