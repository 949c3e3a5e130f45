"""Organisations and users."""

import re
from datetime import datetime
from functools import partial
from typing import Any

import msgspec
import sqlalchemy as sa

from lcadb.model.errors import ConflictError, NotFoundError, UsageError
from lcadb.model.findings import Finding, quoted
from lcadb.model.roles import Role
from lcadb.model.text import fold
from lcadb.schema.accounts import one_time_links, organisations, tokens, users
from lcadb.schema.catalogue import collections, datasets, members, uploads
from lcadb.schema.messages import outbox
from lcadb.store.access import Viewer
from lcadb.store.accounts.contacts import set_contact
from lcadb.store.accounts.logs import audit
from lcadb.store.accounts.organisation_names import findings_on_adding, similar_organisations
from lcadb.store.accounts.passwords import hash_password
from lcadb.store.db.engine import Engine, insert_with_key, now
from lcadb.store.db.pages import Page, Window, page_of
from lcadb.store.db.tallies import end_of_tally


class Organisation(msgspec.Struct):
    """A company or institution. It has users, and owns collections and datasets."""

    name: str


class User(msgspec.Struct):
    """An account. A user without a password can use tokens, but cannot log in.

    `locked_until` is set while failed log-ins keep the user out, at one address or at all.
    """

    name: str
    organisation: str
    role: Role
    active: bool
    has_password: bool
    created_at: datetime
    locked_until: datetime | None = None
    email: str | None = None
    language: str | None = None


_USERS = sa.select(
    users.c.name,
    organisations.c.name.label("organisation"),
    users.c.role,
    users.c.active,
    users.c.password_hash,
    users.c.created_at,
    users.c.email,
    users.c.language,
).join_from(users, organisations)


def lockout_tally(name: str, password_hash: str | None) -> str:
    """Return the name of the tally that runs while a user is locked out. A new password has another."""
    return f"login locked {fold(name)}\n{password_hash}"


def _user_of(connection: sa.Connection, *, name: str, password_hash: str | None, **columns: Any) -> User:
    """Return the user in a row of `_USERS`."""
    locked_until = end_of_tally(connection, lockout_tally(name, password_hash))
    return User(name=name, has_password=password_hash is not None, locked_until=locked_until, **columns)


def check_name(name: str, what: str) -> str:
    """Return the name if it is fit for URLs and command lines, and raise `UsageError` if not.

    `what` says what is being named, as in "a user".
    """
    # A Japanese company's name often starts with its legal form, as in (株)山田製鉄.
    if (
        not re.fullmatch(r"([(（][株有同一公財社]{1,2}[)）])?[^\W_][\w .@+()（）&,'・-]{0,99}", name)
        or name != name.strip()
    ):
        raise UsageError(f"{quoted(name)} cannot name {what}. Use up to 100 letters, digits, spaces, dots and dashes.")
    return name


def key_named(connection: sa.Connection, table: sa.Table, name: str) -> int:
    """Return the key of the user or organisation with this name, ignoring case and character width."""
    key: int | None = connection.scalar(sa.select(table.c.key).where(table.c.name_folded == fold(name)))
    if key is None:
        raise NotFoundError(f"There is no {table.name.removesuffix('s')} {quoted(name)}.")
    return key


def organisation_key(connection: sa.Connection, viewer: Viewer, name: str) -> int:
    """Return an organisation's key, and add the organisation if it is new. The caller checks for an admin."""
    try:
        return key_named(connection, organisations, name)
    except NotFoundError:
        audit(connection, viewer, "organisation.add", check_name(name, "an organisation"))
        return insert_with_key(connection, organisations, name=name, name_folded=fold(name))


def insert_user(
    connection: sa.Connection, name: str, organisation_key: int, role: Role, password_hash: str | None
) -> int:
    """Add an active user, and return their key. The caller checks the right to it, and writes the audit entry."""
    _refuse_taken(connection, users, check_name(name, "a user"))
    return insert_with_key(
        connection,
        users,
        name=name,
        name_folded=fold(name),
        role=role,
        password_hash=password_hash,
        organisation_key=organisation_key,
        active=True,
        created_at=now(),
    )


def end_tokens(connection: sa.Connection, user_key: int, *, except_id: str | None = None) -> int:
    """End a user's sessions, API tokens and links for a password. Return the number of API tokens that were revoked."""
    connection.execute(one_time_links.delete().where(one_time_links.c.user_key == user_key))
    is_ended = (tokens.c.user_key == user_key) & (tokens.c.id != except_id)
    connection.execute(tokens.delete().where(is_ended, tokens.c.is_session))
    revoke = tokens.update().where(is_ended, tokens.c.revoked_at.is_(None), tokens.c.expires_at > now())
    return connection.execute(revoke.values(revoked_at=now())).rowcount


class Accounts:
    """Lists and changes organisations and users. Each method checks the viewer's role."""

    def __init__(self, engine: Engine, viewer: Viewer) -> None:
        self._engine = engine
        self._viewer = viewer

    def organisations(self, window: Window) -> Page[Organisation]:
        """Return a page of the organisations, by name."""
        self._viewer.require("reviewer", "list the organisations")
        with self._engine.reading() as connection:
            return page_of(connection, sa.select(organisations.c.name), [organisations.c.name], window, Organisation)

    def require_organisation(self, name: str) -> None:
        """Raise `NotFoundError` unless the organisation exists."""
        self._viewer.require("reviewer", "list the organisations")
        with self._engine.reading() as connection:
            key_named(connection, organisations, name)

    def similar_organisations(self, name: str) -> list[str]:
        """Return the organisations that a new name may have been meant for. Raises `ConflictError` if it is taken."""
        self._viewer.require("reviewer", "list the organisations")
        with self._engine.reading() as connection:
            _refuse_taken(connection, organisations, check_name(name, "an organisation"))
            return similar_organisations(connection, name)

    def findings_on_naming(self, organisation: str | None) -> list[Finding]:
        """Return the findings of a change that adds the organisation if it is new. Ask before making the change."""
        if not organisation or self._viewer.role != "admin":
            return []
        with self._engine.reading() as connection:
            return findings_on_adding(connection, organisation)

    def add_organisation(self, name: str) -> Organisation:
        """Add an organisation. Raises `ConflictError` if the name is taken."""
        self._viewer.require("admin", "add an organisation")
        with self._engine.writing() as connection:
            _refuse_taken(connection, organisations, name)
            organisation_key(connection, self._viewer, name)
        return Organisation(name)

    def rename_organisation(self, name: str, new_name: str) -> Organisation:
        """Rename an organisation. Raises `ConflictError` if another has the new name."""
        self._viewer.require("admin", "rename an organisation")
        with self._engine.writing() as connection:
            key = key_named(connection, organisations, name)
            if fold(check_name(new_name, "an organisation")) != fold(name):
                _refuse_taken(connection, organisations, new_name)
            renamed = organisations.update().values(name=new_name, name_folded=fold(new_name))
            connection.execute(renamed.where(organisations.c.key == key))
            audit(connection, self._viewer, "organisation.rename", name, name=new_name)
        return Organisation(new_name)

    def remove_organisation(self, name: str) -> None:
        """Remove an organisation that has no users, collections or datasets."""
        self._viewer.require("admin", "remove an organisation")
        with self._engine.writing() as connection:
            key = key_named(connection, organisations, name)
            for table in (users, collections, datasets):
                if connection.scalar(sa.select(table.c.key).where(table.c.organisation_key == key).limit(1)):
                    raise ConflictError(f"{quoted(name)} still has {table.name}, so it cannot be removed.")
            connection.execute(members.delete().where(members.c.organisation_key == key))
            connection.execute(uploads.update().where(uploads.c.organisation_key == key).values(organisation_key=None))
            connection.execute(organisations.delete().where(organisations.c.key == key))
            audit(connection, self._viewer, "organisation.remove", name)

    def users(self, window: Window) -> Page[User]:
        """Return a page of the users, by name."""
        self._viewer.require("admin", "list the users")
        with self._engine.reading() as connection:
            return page_of(connection, _USERS, [users.c.name], window, partial(_user_of, connection))

    def user(self, name: str) -> User:
        """Return an account: the viewer's own, or anyone's for an admin."""
        self._viewer.require("reader" if name == self._viewer.name else "admin", "see this account")
        with self._engine.reading() as connection:
            row = connection.execute(_USERS.where(users.c.key == key_named(connection, users, name))).one()
            return _user_of(connection, **row._asdict())

    def add_user(
        self,
        name: str,
        organisation: str,
        role: Role,
        password: str | None = None,
        *,
        email: str | None = None,
        language: str | None = None,
    ) -> User:
        """Add a user, and their organisation if it is new. Without a password they can use only tokens."""
        self._viewer.require("admin", "add a user")
        password_hash = None if password is None else hash_password(password)
        with self._engine.writing() as connection:
            owner_key = organisation_key(connection, self._viewer, organisation)
            key = insert_user(connection, name, owner_key, role, password_hash)
            set_contact(connection, key, email=email, language=language)
            audit(connection, self._viewer, "user.add", name, organisation=organisation, role=role)
        return self.user(name)

    def change_user(
        self,
        name: str,
        *,
        organisation: str | None = None,
        role: Role | None = None,
        active: bool | None = None,
        password: str | None = None,
        email: str | None = None,
        language: str | None = None,
    ) -> User:
        """Change what is given. An empty `email` removes the address.

        A password reset or a deactivation ends all the user's sessions and tokens. Any new password unlocks the
        account. After a first password, or a change of role or organisation, the tokens stay.
        """
        self._viewer.require("admin", "change a user")
        password_hash = None if password is None else hash_password(password)
        with self._engine.writing() as connection:
            key = key_named(connection, users, name)
            if active is False or role not in (None, "admin"):
                self._refuse_own_demotion(key)
            old_hash = connection.scalar(sa.select(users.c.password_hash).where(users.c.key == key))
            is_reset = password_hash is not None and old_hash is not None
            values: dict[str, object] = {"role": role, "active": active, "password_hash": password_hash}
            if organisation:
                values["organisation_key"] = key_named(connection, organisations, organisation)
            changes = {column: value for column, value in values.items() if value is not None}
            if changes:
                connection.execute(users.update().where(users.c.key == key).values(changes))
            detail: dict[str, object] = {"organisation": organisation, "role": role, "active": active}
            set_contact(connection, key, email=email, language=language)
            detail |= {"email": email, "language": language}
            if password_hash:
                detail["new_password"] = True
                connection.execute(one_time_links.delete().where(one_time_links.c.user_key == key))
            if is_reset or active is False:
                detail["tokens_revoked"] = end_tokens(connection, key)
            if active is False:
                connection.execute(outbox.delete().where(outbox.c.user_key == key))
            audit(connection, self._viewer, "user.change", name, **detail)
        return self.user(name)

    def remove_user(self, name: str) -> None:
        """Remove a user. Their datasets and log entries stay."""
        self._viewer.require("admin", "remove a user")
        with self._engine.writing() as connection:
            key = key_named(connection, users, name)
            self._refuse_own_demotion(key)
            connection.execute(users.delete().where(users.c.key == key))
            audit(connection, self._viewer, "user.remove", name)

    def _refuse_own_demotion(self, user_key: int) -> None:
        if user_key == self._viewer.user_key:
            raise ConflictError("You cannot take away your own admin rights. Ask another admin.")


def _refuse_taken(connection: sa.Connection, table: sa.Table, name: str) -> None:
    if connection.scalar(sa.select(table.c.key).where(table.c.name_folded == fold(name))):
        raise ConflictError(f"The name {quoted(name)} is taken.")
