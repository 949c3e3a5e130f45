"""Counts that all server processes share, each over a span of time."""

import hashlib
import math
from datetime import datetime, timedelta

import sqlalchemy as sa

from lcadb.model.errors import ThrottledError
from lcadb.schema.accounts import tallies
from lcadb.schema.columns import Instant
from lcadb.store.db.engine import now

_ADD = (
    sa.text(
        "INSERT INTO tallies (name, count, expires_at) VALUES (:name, :count, :end) ON CONFLICT (name) DO UPDATE SET "
        "count = CASE WHEN tallies.expires_at > :now THEN tallies.count + :count ELSE :count END, "
        "expires_at = CASE WHEN tallies.expires_at > :now THEN tallies.expires_at ELSE :end END "
        "RETURNING count, expires_at"
    )
    .bindparams(sa.bindparam("end", type_=Instant), sa.bindparam("now", type_=Instant))
    .columns(tallies.c.count, tallies.c.expires_at)
)


def _hashed_name(name: str) -> str:
    """Return the name as it is stored. It is hashed because people type their password into the name field."""
    return hashlib.sha256(name.encode(errors="replace")).hexdigest()


def add_to_tally(connection: sa.Connection, name: str, count: int, span: timedelta) -> tuple[int, datetime]:
    """Add to a tally, and return its new count and the time at which it starts again from 0."""
    parameters = {"name": _hashed_name(name), "count": count, "now": now(), "end": now() + span}
    total, expires_at = connection.execute(_ADD, parameters).one()
    return total, expires_at


def count_attempt(connection: sa.Connection, name: str, limit: int, span: timedelta) -> None:
    """Add 1 to a tally, and raise `ThrottledError` if that is past the limit."""
    count, expires_at = add_to_tally(connection, name, 1, span)
    if count > limit:
        seconds = int((expires_at - now()).total_seconds()) + 1
        raise ThrottledError(
            f"There have been too many requests. Try again in {math.ceil(seconds / 60)} minutes.", seconds
        )


def clear_tally(connection: sa.Connection, name: str) -> None:
    """Set a tally back to 0."""
    connection.execute(tallies.delete().where(tallies.c.name == _hashed_name(name)))


def end_of_tally(connection: sa.Connection, name: str) -> datetime | None:
    """Return the time at which a tally starts again from 0, or None if it is not running."""
    query = sa.select(tallies.c.expires_at).where(tallies.c.name == _hashed_name(name), tallies.c.expires_at > now())
    expires_at: datetime | None = connection.scalar(query)
    return expires_at
