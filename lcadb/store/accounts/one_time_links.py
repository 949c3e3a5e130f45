"""One-time links, which make an account or set a password. A link is shown once, and only its hash is kept.

The secret follows a `#`. A browser sends that part to no server, so it reaches no log and no Referer header, and a
program that fetches the links in a mail cannot use it up.
"""

import secrets
from datetime import datetime, timedelta
from typing import Any, Literal

import msgspec
import sqlalchemy as sa

from lcadb.model.errors import ConflictError, ForbiddenError, NotFoundError
from lcadb.model.findings import quoted
from lcadb.model.roles import Role
from lcadb.schema.accounts import one_time_links, organisations, users
from lcadb.schema.catalogue import collections, datasets, members
from lcadb.store.access import Viewer
from lcadb.store.accounts.credentials import hashed_secret
from lcadb.store.accounts.logs import audit
from lcadb.store.accounts.messages import send_to_address
from lcadb.store.accounts.users import key_named
from lcadb.store.db.engine import Engine, now
from lcadb.store.db.pages import Page, Window, page_of

LINK_PAGE = "/welcome"
ACCOUNT_LINK_DAYS = 30
PASSWORD_LINK_DAYS = 7

LinkPurpose = Literal["account", "password"]

_ID_BYTES = 6
_SECRET_BYTES = 32


class NewLink(msgspec.Struct):
    """A link that has just been made. It cannot be shown again. `path` follows the server's address."""

    id: str
    path: str
    expires_at: datetime
    mailed: bool = False


class OpenLink(msgspec.Struct):
    """A link that has been neither used nor revoked, and has not expired. `user` is set for a password."""

    id: str
    purpose: LinkPurpose
    user: str | None
    organisation: str | None
    role: Role | None
    email: str | None
    made_by: str | None
    expires_at: datetime


def is_open() -> sa.ColumnElement[bool]:
    """Match the links that have been neither used nor revoked, and have not expired."""
    links = one_time_links.c
    return links.used_at.is_(None) & links.revoked_at.is_(None) & (links.expires_at > now())


def has_users(connection: sa.Connection, organisation_key: int) -> bool:
    """Return whether the organisation has a user, active or not."""
    return bool(connection.scalar(sa.select(sa.exists().where(users.c.organisation_key == organisation_key))))


def may_invite(connection: sa.Connection, viewer: Viewer, organisation_key: int) -> bool:
    """Return whether the viewer may make a link for an account in this organisation.

    Whoever makes a link could use it too. So a reviewer may invite only an organisation that has no users, owns
    nothing, and is a member of nobody else's collection.
    """
    if viewer.role == "admin":
        return True
    if not viewer.has_role("reviewer") or has_users(connection, organisation_key):
        return False
    holdings = [sa.exists().where(table.c.organisation_key == organisation_key) for table in (collections, datasets)]
    memberships = sa.select(members.c.collection_key).join_from(members, collections)
    memberships = memberships.where(members.c.organisation_key == organisation_key, ~viewer.reviews())
    return not connection.scalar(sa.select(sa.or_(*holdings, memberships.exists())))


def issue_account_link(
    connection: sa.Connection,
    viewer: Viewer,
    organisation_key: int,
    *,
    role: Role = "contributor",
    email: str | None = None,
    collection_key: int | None = None,
    next_path: str = "/",
    days: int = ACCOUNT_LINK_DAYS,
) -> NewLink:
    """Return a link that makes an account in the organisation, and then leads to `next_path`.

    The link is deleted with the collection, if one is given. A reviewer's link makes only an organisation's first user.
    """
    viewer.require("admin" if role == "admin" else "reviewer", "invite someone")
    organisation = connection.scalar(sa.select(organisations.c.name).where(organisations.c.key == organisation_key))
    if not may_invite(connection, viewer, organisation_key):
        raise ForbiddenError(f"{quoted(organisation)} is already in use here, so only an admin can add a user to it.")
    link = _issue(
        connection,
        timedelta(days),
        purpose="account",
        organisation_key=organisation_key,
        role=role,
        email=email,
        collection_key=collection_key,
        next_path=next_path,
        maker_key=viewer.user_key,
    )
    audit(connection, viewer, "link.create", organisation, id=link.id, purpose="account", role=role)
    return link


def issue_password_link(
    connection: sa.Connection, user: sa.Row[Any], lifetime: timedelta, maker_key: int | None
) -> NewLink:
    """Return a link that sets the password in a row of `users`. The caller checks the right to it, and logs it."""
    return _issue(
        connection,
        lifetime,
        purpose="password",
        user_key=user.key,
        email=user.email,
        next_path="/",
        maker_key=maker_key,
    )


def _issue(connection: sa.Connection, lifetime: timedelta, **columns: object) -> NewLink:
    secret = secrets.token_urlsafe(_SECRET_BYTES)
    link = NewLink(secrets.token_hex(_ID_BYTES), f"{LINK_PAGE}#{secret}", now() + lifetime)
    row = {"id": link.id, "sha256": hashed_secret(secret), "created_at": now(), "expires_at": link.expires_at}
    connection.execute(one_time_links.insert().values(row | columns))
    return link


def revoke_links(connection: sa.Connection, *conditions: sa.ColumnElement[bool]) -> int:
    """Revoke the open links that meet the conditions, and return their number."""
    return connection.execute(one_time_links.update().where(is_open(), *conditions).values(revoked_at=now())).rowcount


def open_links() -> sa.Select[Any]:
    """Return the query for the fields of `OpenLink`."""
    links = one_time_links.c
    makers = users.alias("makers")
    joined = one_time_links.outerjoin(users, users.c.key == links.user_key)
    joined = joined.outerjoin(organisations, organisations.c.key == links.organisation_key)
    joined = joined.outerjoin(makers, makers.c.key == links.maker_key)
    names = [users.c.name.label("user"), organisations.c.name.label("organisation"), makers.c.name.label("made_by")]
    return (
        sa.select(*links["id", "purpose", "role", "email", "expires_at"], *names).select_from(joined).where(is_open())
    )


class OneTimeLinks:
    """Makes, lists and revokes links. An admin manages all of them, and anyone else those that they made."""

    def __init__(self, engine: Engine, viewer: Viewer) -> None:
        viewer.require("reader", "manage links")
        self._engine = engine
        self._viewer = viewer

    def page(self, window: Window) -> Page[OpenLink]:
        """Return a page of the open links."""
        with self._engine.reading() as connection:
            return page_of(connection, open_links().where(self._may_manage()), [one_time_links.c.id], window, OpenLink)

    def for_password(self, name: str) -> NewLink:
        """Return a link with which the user sets a password, and mail it if possible. It replaces earlier links."""
        self._viewer.require("admin", "make a link for a password")
        with self._engine.writing() as connection:
            user = connection.execute(sa.select(users).where(users.c.key == key_named(connection, users, name))).one()
            if not user.active:
                raise ConflictError(f"{quoted(user.name, 100)} is not active. Make the account active first.")
            revoke_links(connection, one_time_links.c.user_key == user.key)
            link = issue_password_link(connection, user, timedelta(PASSWORD_LINK_DAYS), self._viewer.user_key)
            if user.email:
                link.mailed = send_to_address(
                    connection,
                    to=user.email,
                    language=user.language,
                    subject="Choose your password.",
                    body=f"Open the link below to choose the password of the user {quoted(user.name, 100)}. "
                    f"It works once, until {link.expires_at:%Y-%m-%d}.",
                    link=link.path,
                )
            audit(connection, self._viewer, "link.create", user.name, id=link.id, purpose="password")
        return link

    def revoke(self, id: str) -> None:
        """Revoke a link, given its id."""
        with self._engine.writing() as connection:
            if not revoke_links(connection, one_time_links.c.id == id, self._may_manage()):
                raise NotFoundError("There is no open link with this id.")
            audit(connection, self._viewer, "link.revoke", id)

    def _may_manage(self) -> sa.ColumnElement[bool]:
        if self._viewer.role == "admin":
            return sa.true()
        return one_time_links.c.maker_key == self._viewer.user_key
