"""Stores a user's mail address and language."""

from contextlib import suppress

import sqlalchemy as sa

from lcadb.model.errors import StoreError, UsageError
from lcadb.model.findings import quoted
from lcadb.model.mail_addresses import checked_address
from lcadb.schema.accounts import users
from lcadb.schema.messages import outbox
from lcadb.store.access import Viewer
from lcadb.store.accounts.messages import send_to_address
from lcadb.store.db.engine import Engine
from lcadb.translation.catalogues import languages


def check_language(language: str) -> None:
    """Raise `UsageError` unless mail can be written in this language."""
    if language not in languages():
        raise UsageError(f"There is no language {quoted(language)}. Choose one of {', '.join(languages())}.")


def set_contact(connection: sa.Connection, user_key: int, *, email: str | None, language: str | None) -> None:
    """Store what is not None. An empty `email` removes the address. The caller checks the right to it, and audits."""
    if language is not None:
        check_language(language)
        connection.execute(users.update().where(users.c.key == user_key).values(language=language))
    if email is not None:
        _set_address(connection, user_key, checked_address(email) if email.strip() else None)


def _set_address(connection: sa.Connection, user_key: int, address: str | None) -> None:
    user = connection.execute(sa.select(users).where(users.c.key == user_key)).one()
    if address == user.email:
        return
    connection.execute(users.update().where(users.c.key == user_key).values(email=address))
    if user.email is None:
        return
    # The earlier mailbox may be another person's, so the mail that is waiting must not go there.
    if address:
        connection.execute(outbox.update().where(outbox.c.user_key == user_key).values(address=address))
    else:
        connection.execute(outbox.delete().where(outbox.c.user_key == user_key))
    send_to_address(
        connection,
        to=user.email,
        language=user.language,
        subject="Your mail address was changed.",
        body=f"Mail for the user {quoted(user.name, 100)} no longer goes to this address. "
        "If you did not ask for that, tell the server's operator.",
    )


def remember_language(engine: Engine, user: Viewer, language: str, *, replace: bool) -> None:
    """Make the language in which a user reads the pages that of their mail, if they have none or with `replace`.

    It is left undone if the database is busy, so that no page waits for it.
    """
    update = users.update().where(users.c.key == user.user_key).values(language=language)
    with suppress(StoreError), engine.caching() as connection:
        connection.execute(update if replace else update.where(users.c.language.is_(None)))
