"""What the holder of a one-time link does with it. The link is their only right, so there is no viewer."""

from datetime import datetime
from typing import Any

import msgspec
import sqlalchemy as sa

from lcadb.model.errors import ConflictError, NotFoundError, UsageError
from lcadb.model.findings import quoted
from lcadb.model.roles import Role
from lcadb.schema.accounts import one_time_links, users
from lcadb.schema.catalogue import members
from lcadb.settings import Settings
from lcadb.store.access import ANONYMOUS, OPERATOR, Viewer
from lcadb.store.accounts.credentials import NewToken, hashed_secret, start_session
from lcadb.store.accounts.logs import AccessEntry, audit, record_access
from lcadb.store.accounts.one_time_links import LinkPurpose, has_users, may_invite, open_links
from lcadb.store.accounts.passwords import hash_password
from lcadb.store.accounts.users import end_tokens, insert_user
from lcadb.store.db.engine import Engine, now

_DEAD_LINK = "This link has been used, has expired or was revoked. Ask whoever sent it for a new one."


class LinkOffer(msgspec.Struct):
    """What a link does: it makes an account with `role` in `organisation`, or sets the password of `user`."""

    purpose: LinkPurpose
    user: str | None
    organisation: str | None
    role: Role | None
    email: str | None
    expires_at: datetime


class UsedLink(msgspec.Struct):
    """The user whom a link has let in, their new session, and the page to go on to."""

    user: str
    session: NewToken
    next_path: str


def secret_in(link: str) -> str:
    """Return the secret of a whole link, or the text itself if it is only the secret."""
    return link.rpartition("#")[2].strip()


def offer_of(engine: Engine, link: str) -> LinkOffer:
    """Return what a link does, without using it up."""
    with engine.reading() as connection:
        row = _usable_link(connection, link)
    return LinkOffer(**{field: getattr(row, field) for field in LinkOffer.__struct_fields__})


def use_link(
    engine: Engine,
    settings: Settings,
    link: str,
    *,
    name: str | None,
    password: str,
    address: str,
    client: str,
    language: str | None = None,
) -> UsedLink:
    """Make the account, or set the password, and start a session. A refusal leaves the link as it was."""
    # Only the holder of a link may make the server hash a password.
    offer_of(engine, link)
    password_hash = hash_password(password)
    with engine.writing() as connection:
        # Writers take turns, so of two who send the same link, the second finds it used.
        row = _usable_link(connection, link)
        connection.execute(one_time_links.update().where(one_time_links.c.id == row.id).values(used_at=now()))
        if row.purpose == "account":
            user = _make_account(connection, row, name, password_hash)
        else:
            user = _set_password(connection, row, password_hash)
        assert user.user_key is not None
        has_no_language = (users.c.key == user.user_key) & users.c.language.is_(None)
        connection.execute(users.update().where(has_no_language).values(language=language))
        session = start_session(connection, settings, user.user_key)
    entry = AccessEntry(time=now(), user=user.name, action="login", target="link", address=address, client=client)
    record_access(engine, [entry])
    return UsedLink(user.name, session, row.next_path)


def _usable_link(connection: sa.Connection, link: str) -> sa.Row[Any]:
    """Return the row of an open link whose maker still has the right to it."""
    links = one_time_links.c
    query = open_links().add_columns(*links["user_key", "organisation_key", "collection_key", "maker_key", "next_path"])
    # A link that went to an address ends when the user no longer has that address.
    query = query.where(links.user_key.is_(None) | links.email.is_(None) | (links.email == users.c.email))
    row = connection.execute(query.where(links.sha256 == hashed_secret(secret_in(link)))).first()
    if row is None:
        raise NotFoundError(_DEAD_LINK)
    maker = _maker(connection, row.maker_key)
    if maker.role == "admin":
        return row
    if maker.role != "reviewer" or row.purpose != "account" or row.role == "admin":
        raise NotFoundError(_DEAD_LINK)
    if has_users(connection, row.organisation_key):
        raise ConflictError("Someone in your organisation already has an account. Ask an admin for one of your own.")
    # The organisation may have been given data, or access to some, since the link was made.
    if not may_invite(connection, maker, row.organisation_key):
        raise ConflictError(
            f"{quoted(row.organisation)} is already in use here, so only an admin can add a user to it."
        )
    return row


def _maker(connection: sa.Connection, maker_key: int | None) -> Viewer:
    """Return a link's maker with today's rights."""
    if maker_key is None:
        return OPERATOR
    maker = connection.execute(sa.select(users).where(users.c.key == maker_key, users.c.active)).first()
    return Viewer(maker.name, maker.role, organisation_key=maker.organisation_key) if maker else ANONYMOUS


def _make_account(connection: sa.Connection, link: sa.Row[Any], name: str | None, password_hash: str) -> Viewer:
    if not name:
        raise UsageError("Choose a user name.")
    user_key = insert_user(connection, name, link.organisation_key, link.role, password_hash)
    connection.execute(users.update().where(users.c.key == user_key).values(email=link.email))
    # Whoever takes up the invitation to a survey joins it.
    joining = members.update().where(members.c.collection_key == link.collection_key).values(joined=True)
    connection.execute(joining.where(members.c.organisation_key == link.organisation_key))
    user = Viewer(name, user_key=user_key)
    audit(connection, user, "user.add", name, organisation=link.organisation, role=link.role, link=link.id)
    return user


def _set_password(connection: sa.Connection, link: sa.Row[Any], password_hash: str) -> Viewer:
    connection.execute(users.update().where(users.c.key == link.user_key).values(password_hash=password_hash))
    user = Viewer(link.user, user_key=link.user_key)
    revoked = end_tokens(connection, link.user_key)
    audit(connection, user, "user.password", link.user, tokens_revoked=revoked, link=link.id)
    return user
