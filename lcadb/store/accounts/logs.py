"""The audit log of who changed what, and the access log of log-ins and downloads."""

import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from typing import Any

import msgspec
import sqlalchemy as sa

from lcadb.model.errors import UsageError
from lcadb.model.findings import quoted
from lcadb.schema.accounts import access_log, audit_log, one_time_links, tallies, tokens
from lcadb.settings import Settings
from lcadb.store.access import Viewer
from lcadb.store.db.engine import Engine, end_with, now, take_keys
from lcadb.store.db.history import record_moment
from lcadb.store.db.pages import Page, Window, page_of

_LONGEST_TEXT = 500
# An expired link is kept this long, so that a survey can still show that its invitation ran out.
_KEEP_EXPIRED_LINKS = timedelta(days=365)
# In a URL, the + of a time zone easily turns into a space.
_SPACE_BEFORE_TIME_ZONE = r"(?<=:\d\d) (?=\d\d:?\d\d$)|(?<=\.\d{6}) "


class AuditEntry(msgspec.Struct):
    """A change, and who made it. `detail` is a JSON object."""

    time: datetime
    user: str
    action: str
    target: str
    detail: str


class AccessEntry(msgspec.Struct):
    """A log-in or a download."""

    time: datetime
    user: str | None
    action: str
    target: str
    address: str
    client: str


@dataclass(frozen=True, kw_only=True)
class LogFilter:
    """The conditions on log entries. `q` is looked for in every text; `until` is exclusive."""

    user: str | None = None
    action: str | None = None
    q: str | None = None
    since: datetime | None = None
    until: datetime | None = None

    @classmethod
    def from_text(cls, user: str | None, action: str | None, q: str | None, *times: str | None) -> "LogFilter":
        """Return the filter for what a user typed. `times` are `since` and `until`."""
        since, until = (parse_time(time) if time else None for time in times)
        return cls(user=user, action=action, q=q, since=since, until=until)


def parse_time(text: str) -> datetime:
    """Return an ISO 8601 date or time in UTC. One without a time zone is taken as UTC."""
    try:
        time = datetime.fromisoformat(re.sub(_SPACE_BEFORE_TIME_ZONE, "+", text))
        return time.replace(tzinfo=time.tzinfo or UTC).astimezone(UTC)
    except (ValueError, OverflowError):
        raise UsageError(f"{quoted(text)} is not a time. Write it like 2026-01-31 or 2026-01-31T09:00:00Z.") from None


def audit(connection: sa.Connection, viewer: Viewer, action: str, target: str, **detail: object) -> None:
    """Log a change. Call it in the change's own transaction, so that neither is stored without the other."""
    audit_each(connection, viewer, action, {target: detail})


def audit_each(
    connection: sa.Connection, viewer: Viewer, action: str, details: Mapping[str, Mapping[str, object]]
) -> None:
    """Log the same action on several targets. `details` holds each target's details; None values are left out."""
    shared = {"time": now(), "user_name": viewer.name, "action": action}
    first_key = take_keys(connection, audit_log, len(details))
    rows = []
    for key, (target, detail) in enumerate(details.items(), first_key):
        text = json.dumps({name: value for name, value in detail.items() if value is not None}, ensure_ascii=False)
        rows.append(shared | {"key": key, "target": target, "detail": text})
    connection.execute(audit_log.insert(), rows)
    end_with(connection, record_moment)


def record_access(engine: Engine, entries: Sequence[AccessEntry]) -> None:
    """Add entries to the access log. Texts that came from the client are shortened and made printable."""
    with engine.noting() as connection:
        first_key = take_keys(connection, access_log, len(entries))
        rows = [
            {
                "key": key,
                "time": entry.time,
                "user_name": entry.user,
                "action": entry.action,
                "target": _printable(entry.target),
                "address": _printable(entry.address),
                "client": _printable(entry.client),
            }
            for key, entry in enumerate(entries, first_key)
        ]
        connection.execute(access_log.insert(), rows)


def _printable(text: str) -> str:
    return "".join(filter(str.isprintable, text[:_LONGEST_TEXT]))


def audit_entries(engine: Engine, viewer: Viewer, wanted: LogFilter, window: Window) -> Page[AuditEntry]:
    """Return a page of the audit log, newest first. Only an admin may read it."""
    return _entries(engine, viewer, wanted, window, log=audit_log, entry_type=AuditEntry)


def access_entries(engine: Engine, viewer: Viewer, wanted: LogFilter, window: Window) -> Page[AccessEntry]:
    """Return a page of the access log, newest first. Only an admin may read it."""
    return _entries(engine, viewer, wanted, window, log=access_log, entry_type=AccessEntry)


def _entries(
    engine: Engine, viewer: Viewer, wanted: LogFilter, window: Window, *, log: sa.Table, entry_type: Any
) -> Page[Any]:
    viewer.require("admin", "read the logs")
    columns = {name: log.c["user_name" if name == "user" else name] for name in entry_type.__struct_fields__}
    query = sa.select(*(column.label(name) for name, column in columns.items()))
    if wanted.user:
        query = query.where(log.c.user_name == wanted.user)
    if wanted.action:
        query = query.where(log.c.action == wanted.action)
    if wanted.q:
        texts = [column for name, column in columns.items() if name != "time"]
        query = query.where(sa.or_(*(column.icontains(wanted.q, autoescape=True) for column in texts)))
    if wanted.since:
        query = query.where(log.c.time >= wanted.since)
    if wanted.until:
        query = query.where(log.c.time < wanted.until)
    with engine.reading() as connection:
        return page_of(connection, query, [-log.c.key], window, entry_type)


def forget_old(engine: Engine, settings: Settings) -> int:
    """Delete old log entries, and expired tallies, sessions and links. Return the number of entries deleted."""
    removed = 0
    with engine.noting() as connection:
        for log, days in ((access_log, settings.access_log_days), (audit_log, settings.audit_log_days)):
            if days:
                removed += connection.execute(log.delete().where(log.c.time < now() - timedelta(days))).rowcount
        connection.execute(tallies.delete().where(tallies.c.expires_at < now()))
        connection.execute(tokens.delete().where(tokens.c.is_session, tokens.c.expires_at < now()))
        connection.execute(one_time_links.delete().where(one_time_links.c.expires_at < now() - _KEEP_EXPIRED_LINKS))
    return removed
