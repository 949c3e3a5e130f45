"""Forgotten passwords. Whoever asks learns nothing about the account that they name."""

import time
from datetime import timedelta
from typing import Any
from urllib.parse import quote

import sqlalchemy as sa

from lcadb.model.findings import quoted
from lcadb.model.text import fold
from lcadb.schema.accounts import users
from lcadb.store.accounts.logs import AccessEntry, record_access
from lcadb.store.accounts.messages import admins, is_mail_set_up, send, send_to_address
from lcadb.store.accounts.one_time_links import issue_password_link
from lcadb.store.db.engine import Engine, now
from lcadb.store.db.tallies import add_to_tally, count_attempt

_HOUR = timedelta(hours=1)
_RESETS_FROM_ADDRESS_PER_HOUR = 10
_MAILS_TO_USER_PER_HOUR = 3
# Every answer takes this long, so that the time does not show whether there was anything to do.
_SECONDS_TO_ANSWER = 0.2


def ask_for_reset(engine: Engine, name: str, *, address: str, client: str) -> None:
    """Mail a link to each active user with this name or mail address. Where that cannot be done, tell the admins."""
    answer_at = time.monotonic() + _SECONDS_TO_ANSWER
    is_named = (users.c.name_folded == fold(name)) | (sa.func.lower(users.c.email) == fold(name))
    with engine.writing() as connection:
        count_attempt(connection, f"reset address {address}", _RESETS_FROM_ADDRESS_PER_HOUR, _HOUR)
        named_users = connection.execute(sa.select(users).where(is_named, users.c.active)).all()
        for user in named_users:
            # Only an admin gives a first password: an account without one may be meant for tokens alone.
            if user.email and user.password_hash and is_mail_set_up(connection):
                _mail_link(connection, user)
            else:
                _tell_admins(connection, user)
    # An unknown name is not logged: it may be a password in the wrong field.
    logged_names = [user.name for user in named_users] or [None]
    record_access(engine, [AccessEntry(now(), user, "reset-asked", "", address, client) for user in logged_names])
    time.sleep(max(0, answer_at - time.monotonic()))


def _mail_link(connection: sa.Connection, user: sa.Row[Any]) -> None:
    count, _ = add_to_tally(connection, f"reset mail {user.key}", 1, _HOUR)
    if count > _MAILS_TO_USER_PER_HOUR:
        return
    # Earlier links stay open, or a stranger could keep the user out by asking again and again.
    link = issue_password_link(connection, user, _HOUR, maker_key=None)
    send_to_address(
        connection,
        to=user.email,
        language=user.language,
        subject="Choose a new password.",
        body=f"Someone has asked for a new password for the user {quoted(user.name, 100)}. "
        "The link below works once, within an hour. If you did not ask for it, you need do nothing.",
        link=link.path,
    )


def _tell_admins(connection: sa.Connection, user: sa.Row[Any]) -> None:
    count, _ = add_to_tally(connection, f"reset message {user.key}\n{user.password_hash}", 1, timedelta(days=1))
    if count > 1:
        return
    send(
        connection,
        to=admins(connection),
        subject=f"Someone has asked for a new password for the user {quoted(user.name, 100)}.",
        body="No link could be mailed. Anyone can ask in another's name, so check with the user first. "
        "Then make a link on the user's page, and pass it on.",
        link=f"/admin/users/{quote(user.name, safe='')}",
    )
