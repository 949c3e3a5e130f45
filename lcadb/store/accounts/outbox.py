"""What an admin does with messages: writing notices, and looking after the mail that has not gone out."""

from datetime import datetime
from typing import Literal

import msgspec
import sqlalchemy as sa

from lcadb.formats.builtins import is_text
from lcadb.model.errors import NotFoundError, UsageError
from lcadb.model.findings import quoted
from lcadb.schema.accounts import organisations, users
from lcadb.schema.messages import outbox
from lcadb.store.access import Viewer
from lcadb.store.accounts.logs import audit
from lcadb.store.accounts.messages import TIME_TO_DELIVER, is_mail_set_up, send
from lcadb.store.accounts.users import key_named
from lcadb.store.db.cache import discount_change
from lcadb.store.db.engine import Engine, now
from lcadb.store.db.erasing import empty_write_ahead_log, overwrite_what_is_freed
from lcadb.store.db.pages import Page, Window, page_of

LONGEST_SUBJECT = 200
LONGEST_NOTICE = 10_000


class SentNotice(msgspec.Struct):
    """How many users have a notice on their page, and how many of them are also sent a mail."""

    users: int
    mails: int


class UnsentMail(msgspec.Struct):
    """A mail that is `waiting` for its next attempt, or has `failed` for good.

    One that `has_secret`, such as an invitation, loses its link when it fails, and must then be made anew.
    """

    id: int
    created_at: datetime
    address: str
    subject: str
    status: Literal["waiting", "failed"]
    attempts: int
    next_attempt_at: datetime | None
    has_secret: bool
    error: str


class Outbox:
    """Sends notices, and lists, retries and discards unsent mail. For admins."""

    def __init__(self, engine: Engine, viewer: Viewer) -> None:
        viewer.require("admin", "do this")
        self._engine = engine
        self._viewer = viewer

    def send_notice(self, subject: str, text: str, organisation: str | None = None) -> SentNotice:
        """Write to all active users, or to those of one organisation. A notice is not translated."""
        subject = " ".join(subject.split())
        text = text.strip()
        if not (0 < len(subject) <= LONGEST_SUBJECT and 0 < len(text) <= LONGEST_NOTICE):
            raise UsageError("A notice needs a subject of up to 200 characters, and a text of up to 10,000.")
        if not is_text(subject + text):
            raise UsageError("The notice holds a character that cannot be stored.")
        query = sa.select(users.c.key, users.c.email).where(users.c.active)
        with self._engine.writing() as connection:
            if organisation is not None:
                query = query.where(users.c.organisation_key == key_named(connection, organisations, organisation))
            recipients = connection.execute(query).all()
            send(connection, to=[user.key for user in recipients], subject=subject, body="", quote=text)
            mails = sum(bool(user.email) for user in recipients) if is_mail_set_up(connection) else 0
            self._audit(connection, "notice.send", organisation or "", subject=subject, users=len(recipients))
        return SentNotice(users=len(recipients), mails=mails)

    def page(self, window: Window) -> Page[UnsentMail]:
        """Return a page of the mail that has not gone out, newest first. It has neither texts nor links."""
        query = sa.select(
            outbox.c.key.label("id"),
            *outbox.c["created_at", "address", "subject", "attempts", "has_secret", "error"],
            sa.case((outbox.c.due_at.is_(None), "failed"), else_="waiting").label("status"),
            outbox.c.due_at.label("next_attempt_at"),
        )
        with self._engine.reading() as connection:
            return page_of(connection, query, [-outbox.c.key], window, UnsentMail)

    def retry(self) -> int:
        """Return the number of mails that are now due at once: all but those that have lost their secret link."""
        with self._engine.writing() as connection:
            renew = outbox.update().where(~outbox.c.has_secret).values(due_at=now(), expires_at=now() + TIME_TO_DELIVER)
            hasten = outbox.update().where(outbox.c.has_secret, outbox.c.due_at.is_not(None)).values(due_at=now())
            count = connection.execute(renew).rowcount + connection.execute(hasten).rowcount
            self._audit(connection, "mail.retry", "", mails=count)
        return count

    def discard(self, id: str) -> None:
        """Take a mail out of the outbox. Its message stays on its user's page."""
        with self._engine.writing() as connection:
            overwrite_what_is_freed(connection)
            is_meant = sa.cast(outbox.c.key, sa.Text) == id
            if not (id.isdecimal() and connection.execute(outbox.delete().where(is_meant)).rowcount):
                raise NotFoundError(f"The outbox has no mail {quoted(id)}.")
            self._audit(connection, "mail.discard", id)
        empty_write_ahead_log(self._engine)

    def _audit(self, connection: sa.Connection, action: str, target: str, **detail: object) -> None:
        audit(connection, self._viewer, action, target, **detail)
        discount_change(connection)
