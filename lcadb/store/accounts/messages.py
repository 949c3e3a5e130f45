"""Sends messages: to users' pages, and into the outbox. Call these inside the event's own `Engine.writing`.

`subject` and `body` are English sentences, and are translated when they are read. `quote` is a user's own words, such
as a reviewer's comment, and is shown below the body as it is. `link` is a path on this server.
A message without a body is a notice: its subject is not translated either.
"""

import secrets
from collections.abc import Iterable
from datetime import timedelta

import sqlalchemy as sa

from lcadb.model.mail_addresses import checked_address
from lcadb.model.roles import Role
from lcadb.schema.accounts import users
from lcadb.schema.catalogue import counters
from lcadb.schema.messages import messages, outbox, outbox_secrets
from lcadb.settings import Settings
from lcadb.store.access import Viewer
from lcadb.store.db.batches import key_batches
from lcadb.store.db.engine import insert_with_key, now
from lcadb.store.db.erasing import overwrite_what_is_freed

# How long a mail is tried. RFC 5321, 4.5.4.1, advises four to five days.
TIME_TO_DELIVER = timedelta(days=4)
# A row of `counters` that a server with mail settings leaves, so that a command without them queues mail too.
SERVER_SENDS_MAIL = "server sends mail"


def send(
    connection: sa.Connection,
    *,
    to: Iterable[int],
    subject: str,
    body: str,
    link: str = "",
    quote: str = "",
    is_quote_mailed: bool = True,
) -> int:
    """Return the number of active users, among the keys in `to`, who now have the message on their page.

    It is also mailed to those with an address, if mail is set up. `link` must hold no secret. Turn
    `is_quote_mailed` off if the quote may cite a confidential amount: it is then only on the page.
    """
    content = {"created_at": now(), "subject": subject, "body": body, "quote": quote, "link": _checked_path(link)}
    mail_content = content if is_quote_mailed else content | {"quote": ""}
    is_mailed = is_mail_set_up(connection)
    last_number = sa.select(sa.func.max(messages.c.number)).where(messages.c.user_key == users.c.key)
    query = sa.select(*users.c["key", "email", "language"], last_number.scalar_subquery().label("last_number"))
    count = 0
    for batch in key_batches(sorted(set(to))):
        for user in connection.execute(query.where(users.c.key.in_(batch), users.c.active)).all():
            number = (user.last_number or 0) + 1
            connection.execute(messages.insert().values(user_key=user.key, number=number, **content))
            if is_mailed and user.email:
                _queue(
                    connection,
                    user_key=user.key,
                    address=user.email,
                    language=user.language,
                    has_secret=False,
                    **mail_content,
                )
            count += 1
    return count


def send_to_address(
    connection: sa.Connection,
    *,
    to: str,
    language: str | None,
    subject: str,
    body: str,
    link: str = "",
    quote: str = "",
) -> bool:
    """Return whether a mail to this address was queued. If mail is not set up, nothing is stored.

    `link` may hold a secret, and nothing else may: it is on no page and in no backup, and is erased once it is sent.
    """
    address = checked_address(to)
    _checked_path(link)
    if not is_mail_set_up(connection):
        return False
    content = {"created_at": now(), "subject": subject, "body": body, "quote": quote, "link": ""}
    key = _queue(connection, address=address, language=language, has_secret=bool(link), **content)
    if link:
        overwrite_what_is_freed(connection)
        connection.execute(outbox_secrets.insert().values(outbox_key=key, link=link))
    return True


def users_of(connection: sa.Connection, organisation_key: int | None, role: Role = "reader") -> list[int]:
    """Return the keys of an organisation's active users who have at least this role."""
    query = sa.select(users.c.key, users.c.role).where(users.c.organisation_key == organisation_key, users.c.active)
    return [user.key for user in connection.execute(query) if Viewer(role=user.role).has_role(role)]


def admins(connection: sa.Connection) -> list[int]:
    """Return the keys of the active admins."""
    return list(connection.scalars(sa.select(users.c.key).where(users.c.role == "admin", users.c.active)))


def is_mail_set_up(connection: sa.Connection) -> bool:
    """Return whether this process, or the server that was last started on the database, has a mail server."""
    is_noted = connection.scalar(sa.select(counters.c.value).where(counters.c.name == SERVER_SENDS_MAIL))
    return bool(is_noted or Settings.from_environment().smtp_host)


def _queue(connection: sa.Connection, *, has_secret: bool, **columns: object) -> int:
    return insert_with_key(
        connection,
        outbox,
        has_secret=has_secret,
        mail_id=secrets.token_hex(16),
        attempts=0,
        due_at=now(),
        expires_at=now() + TIME_TO_DELIVER,
        error="",
        **columns,
    )


def _checked_path(link: str) -> str:
    if link and (not link.startswith("/") or link.startswith(("//", "/\\"))):
        raise ValueError("The link of a message must be a path on this server.")
    return link
