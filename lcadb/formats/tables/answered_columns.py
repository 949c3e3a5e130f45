"""Tells which of a table's columns follow an answer of the user's, and reports them."""

from collections.abc import Mapping, Sequence

from lcadb.formats.tables.answers import given_answer, heading_key, is_nothing, remembered_answer
from lcadb.formats.tables.layout import Column, Layout
from lcadb.model.findings import Finding, Place, finding, quoted
from lcadb.model.understood import Answer

_HEADING_IN_SUBJECT = 60


def answered_columns(
    headings: Sequence[str], columns: Mapping[int, Column], layout: Layout, answers: Mapping[str, str]
) -> dict[int, Answer]:
    """Return the kind of answer by which each column is read or passed over, for the columns that follow one."""
    kinds: dict[int, Answer] = {}
    for position, heading in enumerate(headings):
        key = heading_key(heading)
        given = given_answer(key, answers)
        answer = given or remembered_answer(key, answers)
        if not answer:
            continue
        is_known = layout.column_for(heading, {}) is not None
        is_followed = is_nothing(answer) or (position in columns and layout.column_for(answer, {}))
        if is_followed and given:
            kinds[position] = "override" if is_known else "given"
        elif is_followed and not is_known:
            kinds[position] = "remembered"
    return kinds


def answer_notice(heading: str, kind: Answer, column: Column | None, place: Place) -> Finding:
    """Return the notice for a `column` that is read by a remembered answer, or for one that is passed over."""
    subject = heading[:_HEADING_IN_SUBJECT]
    if column:
        message = f"{quoted(heading)} was read as {column.name}, as your organisation said for an earlier upload."
        return finding("remembered-column", message, place, subject=subject)
    if kind == "remembered":
        message = f"{quoted(heading)} was passed over, as your organisation said for an earlier upload."
    else:
        message = f"{quoted(heading)} was passed over, as you said."
    return finding("skipped-column", message, place, subject=subject)
