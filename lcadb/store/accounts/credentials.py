"""Tokens and log-ins. A token is shown once; only its hash and its first characters are kept."""

import hashlib
import math
import secrets
from datetime import datetime, timedelta

import msgspec
import sqlalchemy as sa

from lcadb.model.errors import ForbiddenError, LoginError, NotFoundError, ThrottledError
from lcadb.model.findings import quoted
from lcadb.model.text import fold
from lcadb.schema.accounts import organisations, tokens, users
from lcadb.settings import Settings
from lcadb.store.access import Viewer
from lcadb.store.accounts.contacts import set_contact
from lcadb.store.accounts.logs import AccessEntry, audit, record_access
from lcadb.store.accounts.passwords import hash_password, is_password
from lcadb.store.accounts.users import end_tokens, key_named, lockout_tally
from lcadb.store.db.cache import discount_change
from lcadb.store.db.engine import Engine, now
from lcadb.store.db.pages import Page, Window, page_of
from lcadb.store.db.tallies import add_to_tally, clear_tally

DEFAULT_TOKEN_DAYS = 365
MOST_TOKEN_DAYS = 3650

_ID_CHARACTERS = 12
_SECRET_BYTES = 32
_THROTTLE_SPAN = timedelta(minutes=15)
# One user may be tried from many addresses, and many users from one, this many times as often.
_WIDER_ALLOWANCE = 10
_WRONG_PASSWORD = "The name or the password is wrong."
_WRONG_TOKEN = "The token is wrong, has expired or was revoked."


class Token(msgspec.Struct):
    """An API token, without its secret."""

    id: str
    user: str
    label: str
    created_at: datetime
    expires_at: datetime
    revoked_at: datetime | None


class NewToken(msgspec.Struct):
    """A token that has just been made. Send it as `Authorization: Bearer TOKEN`. It cannot be shown again."""

    token: str
    id: str
    expires_at: datetime


_VIEWER = (
    sa.select(users.c.name, users.c.role, organisations.c.name, organisations.c.key, users.c.key, tokens.c.id)
    .select_from(tokens.join(users).join(organisations))
    .where(tokens.c.sha256 == sa.bindparam("sha256"), tokens.c.expires_at > sa.bindparam("now"))
    .where(tokens.c.revoked_at.is_(None), users.c.active)
)


def hashed_secret(token: str) -> str:
    """Return the hash under which a token or a one-time link is stored."""
    # A token is random and long, so a quick hash is as safe as a slow one.
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()


def _issue(connection: sa.Connection, user_key: int, *, label: str, lifetime: timedelta, is_session: bool) -> NewToken:
    """Make a token for a user, store its hash, and return it."""
    id = secrets.token_hex(_ID_CHARACTERS // 2)
    token = f"lcadb_{id}_{secrets.token_urlsafe(_SECRET_BYTES)}"
    expires_at = now() + lifetime
    insert = tokens.insert().values(
        id=id,
        user_key=user_key,
        sha256=hashed_secret(token),
        label=label,
        is_session=is_session,
        created_at=now(),
        expires_at=expires_at,
    )
    connection.execute(insert)
    return NewToken(token, id, expires_at)


def start_session(connection: sa.Connection, settings: Settings, user_key: int) -> NewToken:
    """Return the token of a new session. The caller has checked who the user is."""
    return _issue(
        connection, user_key, label="log-in", lifetime=timedelta(hours=settings.session_hours), is_session=True
    )


def viewer_of(engine: Engine, token: str) -> Viewer:
    """Return the active user who holds this token. Raises `LoginError` if there is none."""
    with engine.reading() as connection:
        row = connection.execute(_VIEWER, {"sha256": hashed_secret(token), "now": now()}).first()
    if row is None:
        raise LoginError(_WRONG_TOKEN)
    return Viewer(*row)


def log_in(engine: Engine, settings: Settings, name: str, password: str, *, address: str, client: str) -> NewToken:
    """Check a user's password and return a session token. Every attempt goes into the access log."""
    with engine.reading() as connection:
        user = connection.execute(sa.select(users).where(users.c.name_folded == fold(name))).first()
    outcome = "login-failed"
    try:
        stored_hash = user.password_hash if user and user.active else None
        _verify_password(engine, settings, name=name, password=password, stored_hash=stored_hash, address=address)
        assert user is not None
        with engine.noting() as connection:
            _require_same_password(connection, user.key, user.password_hash)
            session = start_session(connection, settings, user.key)
        outcome = "login"
    except ThrottledError:
        outcome = "login-throttled"
        raise
    finally:
        # An unknown name is not logged: it may be a password in the wrong field.
        logged_name = user.name if user else None
        entry = AccessEntry(time=now(), user=logged_name, action=outcome, target="", address=address, client=client)
        record_access(engine, [entry])
    return session


def _require_same_password(connection: sa.Connection, user_key: int, password_hash: str) -> None:
    """Raise `LoginError` if the user got a new password, or was deactivated, while the password was being checked."""
    query = sa.select(users.c.password_hash).where(users.c.key == user_key, users.c.active)
    # On PostgreSQL the row lock makes a reset wait for this transaction, so that it ends the new session too.
    if connection.scalar(query.with_for_update(read=True)) != password_hash:
        raise LoginError(_WRONG_PASSWORD)


def _verify_password(
    engine: Engine, settings: Settings, *, name: str, password: str, stored_hash: str | None, address: str
) -> None:
    """Raise `ThrottledError` after too many failed attempts, and `LoginError` for a wrong password."""
    # Failures are counted against one password. Each hash has a new salt, so setting a password unlocks the account
    # at every address. The tally of an address is about all users, and stays.
    account = f"{fold(name)}\n{stored_hash}"
    own_tally = f"login {account}\n{address}"
    address_tally = f"login address {address}"
    wider_tallies = [f"login user {account}", address_tally]
    limits = {own_tally: settings.login_attempts}
    limits |= dict.fromkeys(wider_tallies, settings.login_attempts * _WIDER_ALLOWANCE)
    # An attempt is counted before it is judged, so that many at once cannot slip past the limit.
    locked_until: datetime | None = None  # if this attempt fails
    with engine.noting() as connection:
        for tally, limit in limits.items():
            count, expires_at = add_to_tally(connection, tally, 1, _THROTTLE_SPAN)
            if count > limit:
                seconds = int((expires_at - now()).total_seconds()) + 1
                minutes = math.ceil(seconds / 60)
                raise ThrottledError(f"Too many failed log-ins. Try again in {minutes} minutes.", seconds)
            if count == limit and tally != address_tally:
                locked_until = max(expires_at, locked_until or expires_at)
    if not is_password(password, stored_hash):
        if locked_until:
            # The tallies of addresses cannot be listed, so this one is there for an admin to see.
            with engine.noting() as connection:
                clear_tally(connection, lockout_tally(name, stored_hash))
                add_to_tally(connection, lockout_tally(name, stored_hash), 1, locked_until - now())
        raise LoginError(_WRONG_PASSWORD)
    with engine.noting() as connection:
        clear_tally(connection, own_tally)
        for tally in wider_tallies:
            add_to_tally(connection, tally, -1, _THROTTLE_SPAN)


class Credentials:
    """Manages the viewer's own tokens and password. An admin may manage anyone's tokens."""

    def __init__(self, engine: Engine, viewer: Viewer) -> None:
        viewer.require("reader", "manage tokens and passwords")
        self._engine = engine
        self._viewer = viewer

    def tokens(self, user: str | None, window: Window) -> Page[Token]:
        """Return a page of API tokens, of one user if one is named. Sessions are left out."""
        details = tokens.c["label", "created_at", "expires_at", "revoked_at"]
        query = sa.select(tokens.c.id, users.c.name.label("user"), *details)
        query = query.join_from(tokens, users).where(~tokens.c.is_session, self._may_manage())
        if user:
            query = query.where(users.c.name_folded == fold(user))
        with self._engine.reading() as connection:
            return page_of(connection, query, [users.c.name, tokens.c.id], window, Token)

    def create_token(self, user: str | None = None, *, label: str = "", days: int = DEFAULT_TOKEN_DAYS) -> NewToken:
        """Return a new API token for the named user, or else for the viewer."""
        user = user or self._viewer.name
        if fold(user) != fold(self._viewer.name):
            self._viewer.require("admin", "make a token for someone else")
        with self._engine.writing() as connection:
            self._require_live_token(connection)
            user_key = key_named(connection, users, user)
            token = _issue(connection, user_key, label=label, lifetime=timedelta(days), is_session=False)
            audit(connection, self._viewer, "token.create", user, id=token.id, days=days)
        return token

    def revoke_token(self, id: str) -> None:
        """Revoke a token, given its id or the whole token."""
        id = id.split("_")[1] if id.startswith("lcadb_") else id[:_ID_CHARACTERS]
        with self._engine.writing() as connection:
            revoke = tokens.update().where(tokens.c.id == id, tokens.c.revoked_at.is_(None), self._may_manage())
            if not connection.execute(revoke.values(revoked_at=now())).rowcount:
                raise NotFoundError(f"There is no token {quoted(id[:_ID_CHARACTERS])} to revoke.")
            audit(connection, self._viewer, "token.revoke", id)

    def change_password(self, settings: Settings, old: str, new: str, *, address: str) -> None:
        """Change the viewer's password, and end all their sessions and tokens except the one in use."""
        viewer = self._viewer
        new_hash = hash_password(new)
        with self._engine.reading() as connection:
            stored_hash = connection.scalar(sa.select(users.c.password_hash).where(users.c.key == viewer.user_key))
        try:
            _verify_password(
                self._engine, settings, name=viewer.name, password=old, stored_hash=stored_hash, address=address
            )
        except LoginError:
            raise ForbiddenError("The old password is wrong. If you have none, ask an admin to set one.") from None
        with self._engine.writing() as connection:
            self._require_live_token(connection)
            connection.execute(users.update().where(users.c.key == viewer.user_key).values(password_hash=new_hash))
            assert viewer.user_key is not None
            revoked = end_tokens(connection, viewer.user_key, except_id=viewer.token_id)
            audit(connection, viewer, "user.password", viewer.name, tokens_revoked=revoked)

    def change_contact(
        self, settings: Settings, *, email: str | None, language: str | None, password: str, address: str
    ) -> None:
        """Change the viewer's mail address or language. `address` is the IP address of the request.

        The mail address needs the password, because whoever reads its mail can set a new password.
        """
        viewer = self._viewer
        with self._engine.reading() as connection:
            user = connection.execute(sa.select(users).where(users.c.key == viewer.user_key)).one()
        if email is not None and email.strip() == (user.email or ""):
            email = None
        if email is not None:
            if not password:
                raise ForbiddenError("Give your password to change your mail address.")
            try:
                _verify_password(
                    self._engine,
                    settings,
                    name=user.name,
                    password=password,
                    stored_hash=user.password_hash,
                    address=address,
                )
            except LoginError:
                raise ForbiddenError("The password is wrong. If you have none, ask an admin to set one.") from None
        with self._engine.writing() as connection:
            self._require_live_token(connection)
            set_contact(connection, user.key, email=email, language=language)
            audit(connection, viewer, "user.contact", viewer.name, email=email, language=language)
            discount_change(connection)

    def _require_live_token(self, connection: sa.Connection) -> None:
        """Raise `LoginError` if the viewer's token was ended while this request waited for its turn to write."""
        token_id = self._viewer.token_id
        is_live = sa.exists().where(tokens.c.id == token_id, tokens.c.revoked_at.is_(None))
        if token_id and not connection.scalar(sa.select(is_live)):
            raise LoginError(_WRONG_TOKEN)

    def _may_manage(self) -> sa.ColumnElement[bool]:
        if self._viewer.role == "admin":
            return sa.true()
        return tokens.c.user_key == self._viewer.user_key
