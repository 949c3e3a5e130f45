"""What each organisation has said that the columns of its tables hold. An answer serves its own uploads only."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import datetime
from typing import Any

import msgspec
import sqlalchemy as sa

from lcadb.formats.blocks import BLOCKS
from lcadb.formats.builtins import is_text
from lcadb.formats.flat_csv import LAYOUT
from lcadb.formats.options import ReadOptions
from lcadb.formats.tables.answers import LONGEST_HEADING, ColumnAnswers, heading_key, is_nothing
from lcadb.formats.tables.heading_rows import is_year
from lcadb.model.errors import NotFoundError, UsageError
from lcadb.model.findings import Finding, finding, quoted
from lcadb.model.understood import NOTHING, Understood
from lcadb.schema.accounts import organisations
from lcadb.schema.dictionary import remembered_columns
from lcadb.store.access import Viewer
from lcadb.store.accounts.logs import audit
from lcadb.store.accounts.users import key_named
from lcadb.store.datasets.destinations import sender_key
from lcadb.store.db.engine import Engine, insert_with_key, now
from lcadb.store.db.pages import Page

MOST_REMEMBERED = 500  # for one organisation; the oldest answer makes room for a new one


class RememberedColumn(msgspec.Struct):
    """A heading and the field that its column holds. The field `nothing` means that the column is passed over."""

    heading: str
    field: str
    user: str
    answered_at: datetime


class RememberedColumns:
    """The answers of the viewer's organisation. An admin may name another `organisation`."""

    def __init__(self, engine: Engine, viewer: Viewer) -> None:
        viewer.require("contributor", "use remembered columns")
        self._engine = engine
        self._viewer = viewer

    def page(self, organisation: str | None = None) -> Page[RememberedColumn]:
        """Return all the answers, by heading."""
        with self._engine.reading() as connection:
            rows = _rows(connection, self._owner(connection, organisation))
        answers = [RememberedColumn(row.heading, row.field, row.user_name, row.answered_at) for row in rows]
        return Page(sorted(answers, key=lambda answer: heading_key(answer.heading)), total=len(answers), next=None)

    def applied_to(self, options: ReadOptions, organisation: str | None = None) -> ReadOptions:
        """Return the options with the answers added. An organisation that is not there yet has none."""
        with self._engine.reading() as connection:
            rows = _rows(connection, sender_key(connection, self._viewer, organisation, create=False))
        return replace(options, columns=ColumnAnswers(options.columns, {row.heading: row.field for row in rows}))

    def remember(self, heading: str, field: str, organisation: str | None = None) -> RememberedColumn:
        """Store what the columns with this heading hold, in place of an earlier answer."""
        heading = heading.strip()
        if not heading_key(heading) or len(heading) > LONGEST_HEADING or not is_text(heading):
            raise UsageError(f"A heading needs a letter or a digit, and may have {LONGEST_HEADING} characters.")
        if known := LAYOUT.column_for(heading, {}):
            raise UsageError(_known_heading(heading, known[0]))
        field = _field_named(field)
        with self._engine.writing() as connection:
            _store(connection, self._viewer, self._owner(connection, organisation), {heading: field})
        return RememberedColumn(heading, field, self._viewer.name, now())

    def forget(self, heading: str, organisation: str | None = None) -> None:
        """Remove the answer for a heading."""
        with self._engine.writing() as connection:
            rows = _rows(connection, self._owner(connection, organisation))
            row = next((row for row in rows if heading_key(row.heading) == heading_key(heading)), None)
            if row is None:
                raise NotFoundError(f"Nothing is remembered for the column {quoted(heading)}.")
            connection.execute(remembered_columns.delete().where(remembered_columns.c.key == row.key))
            audit(connection, self._viewer, "column.forget", row.heading, organisation=organisation)

    def _owner(self, connection: sa.Connection, organisation: str | None) -> int | None:
        if not organisation:
            return self._viewer.organisation_key
        self._viewer.require("admin", "act for an organisation")
        return key_named(connection, organisations, organisation)


def remember_given_answers(
    connection: sa.Connection, viewer: Viewer, organisation: str | None, understood: Understood
) -> list[Finding]:
    """Store the answers that an upload's tables followed, and return a notice for each. Use it in its transaction."""
    answers: dict[str, str] = {}
    notices: dict[str, str] = {}
    for column in understood.columns():
        heading = column.heading
        if column.answer == "given" and is_year(heading):
            # Next year's file would be read from this year's column.
            notices[heading] = f"{quoted(heading)} names a year, so your answer for it is not remembered."
        elif column.answer == "given" and heading_key(heading) and is_text(heading):
            field = answers[heading] = column.field or NOTHING
            notices[heading] = f"For your next uploads, it is remembered that {quoted(heading)} holds {field}."
        elif column.answer == "override":
            known = LAYOUT.column_for(heading, {})
            if known and known[0] != column.field:
                notices[heading] = _known_heading(heading, known[0])
    if answers:
        _store(connection, viewer, sender_key(connection, viewer, organisation, create=True), answers)
    return [finding("remembered-column", message, subject=heading) for heading, message in notices.items()]


def _known_heading(heading: str, field: str) -> str:
    return f"{quoted(heading)} usually means {field}, so no other answer is remembered for it. Give yours each time."


def _field_named(name: str) -> str:
    """Return the proper name of a field that a table of datasets can have. Raise UsageError if there is none."""
    if is_nothing(name):
        return NOTHING
    for layout in (LAYOUT, *(block.layout_for([]) for block in BLOCKS)):
        if match := layout.column_for(name, {}):
            return match[0]
    raise UsageError(f"{quoted(name)} is no field of a dataset. Give one such as amount or comment, or nothing.")


def _rows(connection: sa.Connection, owner_key: int | None) -> list[sa.Row[Any]]:
    """Return an organisation's answers, oldest first. Those without an organisation are the operator's."""
    query = sa.select(remembered_columns).where(remembered_columns.c.organisation_key == owner_key)
    return list(connection.execute(query.order_by(remembered_columns.c.key)))


def _store(connection: sa.Connection, viewer: Viewer, owner_key: int | None, answers: Mapping[str, str]) -> None:
    headings = {heading_key(heading): heading for heading in answers}
    rows = _rows(connection, owner_key)
    others = [row.key for row in rows if heading_key(row.heading) not in headings]
    kept_keys = set(others[::-1][: max(MOST_REMEMBERED - len(headings), 0)])
    outdated_keys = [row.key for row in rows if row.key not in kept_keys]
    connection.execute(remembered_columns.delete().where(remembered_columns.c.key.in_(outdated_keys)))
    for heading in headings.values():
        values = {"heading": heading, "field": answers[heading], "user_name": viewer.name, "answered_at": now()}
        insert_with_key(connection, remembered_columns, organisation_key=owner_key, **values)
        audit(connection, viewer, "column.remember", heading, field=answers[heading])
