"""The text of a state, and the moment that a value of `as_of` means.

A state is a time, followed by short digests of what the history cannot bring back. They are keyed with the database's
secret, so that nobody can test guesses against them.
"""

import hashlib
import re
from base64 import b32encode
from datetime import UTC, date, datetime, time
from typing import NamedTuple

import sqlalchemy as sa

from lcadb.model.errors import NotFoundError, UsageError
from lcadb.model.findings import quoted
from lcadb.schema.history import moments
from lcadb.store.accounts.logs import parse_time
from lcadb.store.db.engine import now
from lcadb.store.db.history import Moment, last_moment, state_secret

_DIGEST_LENGTH = 6  # 30 bits
NO_DRAFTS = "0" * _DIGEST_LENGTH  # no digest has a zero
_TIME_FORMAT = "%Y%m%dT%H%M%S.%fZ"
_STATE = re.compile(r"(\d{8}T\d{6}\.\d{6}Z)-([a-z0-9]*)")


class StateParts(NamedTuple):
    """What a state is made of. All but the time are digests."""

    time: datetime  # of the last change that could matter
    collections: str  # those that the result was asked of
    published: str  # the readable published versions that these can reach
    drafts: str
    rules: str

    def text(self, secret: int) -> str:
        """Return the state as a result shows it. It ends in a digest of itself."""
        text = f"{self.time:{_TIME_FORMAT}}-{self.collections}{self.published}{self.drafts}{self.rules}"
        return text + digest(secret, text)


class AskedState(NamedTuple):
    """What a value of `as_of` means. A date or a time has no parts."""

    moment: Moment
    parts: StateParts | None

    @property
    def prefers_published(self) -> bool:
        """Whether it is a state of published data, which an editor must get too."""
        return self.parts is not None and self.parts.drafts == NO_DRAFTS


def digest(secret: int, value: object) -> str:
    """Return a short keyed digest of texts and numbers."""
    hashed = hashlib.blake2b(repr(value).encode(), key=secret.to_bytes(8)).digest()
    return b32encode(hashed).decode().lower()[:_DIGEST_LENGTH]


def asked_state(connection: sa.Connection, as_of: str) -> AskedState:
    """Return what a state, a date or a time means. Raises if it is unknown, to come, or before the history."""
    as_of = as_of.strip()
    match = _STATE.fullmatch(as_of)
    if match is None:
        return AskedState(_moment_of_time(connection, as_of), None)
    time_text, digests = match.groups()
    if digest(state_secret(connection), as_of[:-_DIGEST_LENGTH]) != digests[-_DIGEST_LENGTH:]:
        raise NotFoundError(
            f"{quoted(as_of)} is not a state of this database. Copy the whole `state` of one of its results."
        )
    state_time = datetime.strptime(time_text, _TIME_FORMAT).replace(tzinfo=UTC)
    moment = last_moment(connection, state_time)
    if moment is None or moment.time != state_time:
        raise NotFoundError(
            f"This database does not have the state {quoted(as_of)}. It was restored from an older backup, "
            "or the state is of another copy of it."
        )
    starts = range(0, len(digests) - _DIGEST_LENGTH, _DIGEST_LENGTH)
    return AskedState(moment, StateParts(state_time, *(digests[start : start + _DIGEST_LENGTH] for start in starts)))


def _moment_of_time(connection: sa.Connection, text: str) -> Moment:
    """Return the last moment up to a time, or up to the end of a day in UTC."""
    try:
        start = parse_time(text)
    except UsageError:
        raise UsageError(
            f"The option `as_of` is {quoted(text)}. Set it to the `state` of a result, "
            "or to a date or time such as 2026-01-31 or 2026-01-31T09:00:00Z."
        ) from None
    if start > now():
        raise UsageError(f"The option `as_of` is {quoted(text)}, which is in the future. Give an earlier time.")
    moment = last_moment(connection, _end_of(text, start))
    if moment is None:
        first_time = connection.scalar(sa.select(sa.func.min(moments.c.time)))
        raise UsageError(
            f"The option `as_of` is {quoted(text)}, but the history of this database "
            f"starts at {first_time:%Y-%m-%dT%H:%M:%S.%fZ}. Earlier data cannot be had."
        )
    return moment


def _end_of(text: str, start: datetime) -> datetime:
    try:
        return datetime.combine(date.fromisoformat(text), time.max, UTC)
    except ValueError:
        return start
