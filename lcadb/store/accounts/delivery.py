"""Takes mail from the outbox to the mail server. Any number of processes may do so at once: each claims a mail first.

No transaction is open while the mail server is spoken to.
"""

import logging
import threading
from collections import Counter
from datetime import timedelta
from typing import Any

import sqlalchemy as sa

from lcadb.mail.letters import Letter
from lcadb.mail.smtp import MailError, MailServerError, SmtpSession, smtp_session
from lcadb.schema.catalogue import counters
from lcadb.schema.messages import outbox, outbox_secrets
from lcadb.settings import Settings
from lcadb.store.accounts.messages import SERVER_SENDS_MAIL
from lcadb.store.db.engine import Engine, now, raise_counter
from lcadb.store.db.erasing import empty_write_ahead_log, overwrite_what_is_freed

# A mail whose process was killed goes again after this. It is long, since a process may wait for an import to end
# before it can note that its mail was sent.
_CLAIM = timedelta(hours=1)
_FIRST_PAUSE_SECONDS = 5
_LONGEST_PAUSE_SECONDS = 900
_MAILS_PER_CONNECTION = 50
_MOST_BROKEN_SESSIONS = 3
_NEVER_TRIED = "No server was running to send it in time."

_log = logging.getLogger("lcadb")


def note_mail_settings(engine: Engine, settings: Settings) -> None:
    """Leave in the database whether the server sends mail, for commands that run without its settings."""
    is_note = counters.c.name == SERVER_SENDS_MAIL
    with engine.reading() as connection:
        is_noted = connection.scalar(sa.select(counters.c.value).where(is_note)) is not None
    if is_noted == bool(settings.smtp_host):
        return
    with engine.writing() as connection:
        if settings.smtp_host:
            raise_counter(connection, SERVER_SENDS_MAIL, 1)
        else:
            connection.execute(counters.delete().where(is_note))


def is_unclaimed() -> sa.ColumnElement[bool]:
    """Match the rows of `outbox` that no process is sending."""
    return outbox.c.claimed_until.is_(None) | (outbox.c.claimed_until < now())


def _is_due() -> sa.ColumnElement[bool]:
    return (outbox.c.due_at <= now()) & is_unclaimed()


class Courier:
    """Sends the mail that is due. `counts` has how many mails it has `sent`, and how many attempts have `failed`."""

    def __init__(self, engine: Engine, settings: Settings) -> None:
        self.counts: Counter[str] = Counter()
        self.stopping = threading.Event()
        self._engine = engine
        self._settings = settings
        # An outcome stays here until the database has taken it, so that its failure sends nothing twice.
        self._outcomes: list[tuple[sa.Row[Any], MailError | None]] = []
        self._has_erased_secret = False

    def deliver(self) -> None:
        """Try each mail that is due, and give up those that are too old. Raises only for a fault of the database."""
        self._store_outcomes()
        self._give_up_expired()
        if self._settings.smtp_host:
            try:
                self._send_due()
            except MailServerError as error:
                _log.warning("%s", error)
                self._put_off_all(error)
        if self._has_erased_secret:
            self._has_erased_secret = not empty_write_ahead_log(self._engine)

    def _send_due(self) -> None:
        broken_sessions = 0
        while not self.stopping.is_set() and (keys := self._due_keys()):
            with smtp_session(self._settings) as session:
                try:
                    for key in keys:
                        if not self.stopping.is_set():
                            self._send(session, key)
                except MailServerError:
                    # One mail may be what makes the server hang up, and must not hold up the others.
                    broken_sessions += 1
                    if broken_sessions == _MOST_BROKEN_SESSIONS:
                        raise

    def _due_keys(self) -> list[int]:
        query = sa.select(outbox.c.key).where(_is_due()).order_by(outbox.c.attempts, outbox.c.key)
        with self._engine.reading() as connection:
            return list(connection.scalars(query.limit(_MAILS_PER_CONNECTION)))

    def _send(self, session: SmtpSession, key: int) -> None:
        claim = outbox.update().where(outbox.c.key == key, _is_due())
        with self._engine.noting() as connection:
            row = connection.execute(claim.values(claimed_until=now() + _CLAIM).returning(outbox)).first()
            secret_link = connection.scalar(sa.select(outbox_secrets.c.link).filter_by(outbox_key=key))
        if row is None:
            return  # another process was quicker
        failure = None
        try:
            session.send(self._letter(row, secret_link))
        except MailError as error:
            failure = error
        self._outcomes.append((row, failure))
        self._store_outcomes()
        if failure:
            _log.warning("Mail %d of the outbox was not sent. %s", key, failure)
        if isinstance(failure, MailServerError):
            raise failure

    def _letter(self, row: sa.Row[Any], secret_link: str | None) -> Letter:
        if row.has_secret and not secret_link:
            raise MailError("Its secret link is gone, because backups do not keep those.", is_permanent=True)
        return Letter(
            address=row.address,
            language=row.language or self._settings.mail_language,
            subject=row.subject,
            body=row.body,
            quote=row.quote,
            link=secret_link or row.link,
            mail_id=row.mail_id,
            created_at=row.created_at,
        )

    def _store_outcomes(self) -> None:
        while self._outcomes:
            row, failure = self._outcomes[0]
            with self._engine.noting() as connection:
                if failure:
                    self._note_failure(connection, row, failure)
                else:
                    self._erase_secret(connection, row)
                    connection.execute(outbox.delete().where(outbox.c.key == row.key))
                    self.counts["sent"] += 1
            del self._outcomes[0]

    def _put_off_all(self, error: MailServerError) -> None:
        with self._engine.noting() as connection:
            query = sa.select(*outbox.c["key", "attempts", "has_secret"]).where(_is_due())
            for row in connection.execute(query.with_for_update(skip_locked=True)).all():
                self._note_failure(connection, row, error)

    def _note_failure(self, connection: sa.Connection, row: sa.Row[Any], error: MailError) -> None:
        pause = timedelta(seconds=min(_FIRST_PAUSE_SECONDS * 2**row.attempts, _LONGEST_PAUSE_SECONDS))
        due_at = None if error.is_permanent else now() + pause
        update = outbox.update().where(outbox.c.key == row.key)
        connection.execute(
            update.values(attempts=row.attempts + 1, due_at=due_at, claimed_until=None, error=str(error))
        )
        if error.is_permanent:
            self._erase_secret(connection, row)
        self.counts["failed"] += 1

    def _give_up_expired(self) -> None:
        is_expired = outbox.c.due_at.is_not(None) & (outbox.c.expires_at < now()) & is_unclaimed()
        with self._engine.reading() as connection:
            if connection.scalar(sa.select(outbox.c.key).where(is_expired).limit(1)) is None:
                return
        reason = sa.case((outbox.c.error == "", _NEVER_TRIED), else_=outbox.c.error)
        give_up = outbox.update().where(is_expired).values(due_at=None, error=reason)
        with self._engine.noting() as connection:
            for row in connection.execute(give_up.returning(*outbox.c["key", "has_secret"])).all():
                self._erase_secret(connection, row)

    def _erase_secret(self, connection: sa.Connection, row: sa.Row[Any]) -> None:
        if row.has_secret:
            overwrite_what_is_freed(connection)
            connection.execute(outbox_secrets.delete().where(outbox_secrets.c.outbox_key == row.key))
            self._has_erased_secret = True
