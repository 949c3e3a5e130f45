"""A user's own messages."""

from datetime import datetime
from typing import Any

import msgspec
import sqlalchemy as sa

from lcadb.mail.letters import in_language
from lcadb.schema.messages import messages
from lcadb.store.access import Viewer
from lcadb.store.db.engine import Engine, now
from lcadb.store.db.pages import Page, Window, page_of


class Message(msgspec.Struct):
    """A message. Each user's are numbered from 1. `quote` has a person's own words, and `link` is a page's path."""

    number: int
    created_at: datetime
    subject: str
    body: str
    quote: str
    link: str
    is_read: bool


class Inbox:
    """Lists the viewer's messages, and marks them as read. Nobody reads another user's, not even an admin."""

    def __init__(self, engine: Engine, viewer: Viewer) -> None:
        viewer.require("reader", "do this")
        self._engine = engine
        self._is_own = messages.c.user_key == viewer.user_key
        self._is_unread = self._is_own & messages.c.read_at.is_(None)

    def page(self, window: Window, language: str, *, only_unread: bool = False) -> Page[Message]:
        """Return a page of the messages in a language, newest first."""

        def translated(*, subject: str, body: str, **columns: Any) -> Message:
            subject, body = in_language(subject, body, language)
            return Message(subject=subject, body=body, **columns)

        columns = messages.c["number", "created_at", "subject", "body", "quote", "link"]
        query = sa.select(*columns, messages.c.read_at.is_not(None).label("is_read"))
        query = query.where(self._is_unread if only_unread else self._is_own)
        with self._engine.reading() as connection:
            return page_of(connection, query, [-messages.c.number], window, translated)

    def unread_count(self) -> int:
        with self._engine.reading() as connection:
            return connection.scalar(sa.select(sa.func.count()).select_from(messages).where(self._is_unread)) or 0

    def mark_read(self, first: int | None = None, last: int | None = None) -> None:
        """Mark the messages with the numbers from `first` to `last` as read. Without a bound, that side is open."""
        update = messages.update().where(self._is_unread)
        if first is not None:
            update = update.where(messages.c.number >= first)
        if last is not None:
            update = update.where(messages.c.number <= last)
        with self._engine.noting() as connection:
            connection.execute(update.values(read_at=now()))
