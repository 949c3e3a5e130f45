"""Visitors' requests for an account, and the admins' decisions on them."""

from datetime import datetime, timedelta
from functools import partial
from typing import Any

import msgspec
import sqlalchemy as sa

from lcadb.model.errors import ConflictError, ForbiddenError, NotFoundError
from lcadb.model.mail_addresses import checked_address
from lcadb.model.roles import Role
from lcadb.model.text import fold
from lcadb.schema.accounts import account_requests, organisations, users
from lcadb.settings import Settings
from lcadb.store.access import Viewer
from lcadb.store.accounts.contacts import check_language
from lcadb.store.accounts.logs import AccessEntry, audit, record_access
from lcadb.store.accounts.messages import admins, send, send_to_address
from lcadb.store.accounts.one_time_links import NewLink, issue_account_link
from lcadb.store.accounts.organisation_names import similar_names
from lcadb.store.accounts.users import key_named
from lcadb.store.db.engine import Engine, insert_with_key, now
from lcadb.store.db.pages import Page, Window, page_of
from lcadb.store.db.tallies import add_to_tally, count_attempt

_HOUR = timedelta(hours=1)
_REQUESTS_FROM_ADDRESS_PER_HOUR = 5
_MESSAGES_TO_ADMINS_PER_HOUR = 10
_MOST_WAITING = 500


class AccountRequest(msgspec.Struct):
    """What a visitor typed to ask for an account. None of it has been verified.

    `organisations` are this server's with that name or nearly so, and `users` those who have that mail address.
    """

    id: int
    name: str
    email: str
    organisation: str
    note: str
    created_at: datetime
    organisations: list[str]
    users: list[str]


def has_admin(engine: Engine) -> bool:
    """Return whether the server has an active admin."""
    with engine.reading() as connection:
        return bool(admins(connection))


def takes_requests(engine: Engine, settings: Settings) -> bool:
    """Return whether visitors may ask for an account. That needs an admin who can decide."""
    return settings.account_requests and has_admin(engine)


def ask_for_account(
    engine: Engine,
    settings: Settings,
    *,
    name: str,
    email: str,
    organisation: str,
    note: str,
    language: str,
    address: str,
    client: str,
) -> None:
    """Store a request, and tell the admins. Nothing here depends on which users and organisations exist.

    No mail goes to the address until an admin has decided, so a stranger cannot have the server write to others.
    """
    if not takes_requests(engine, settings):
        raise ForbiddenError("This server takes no requests for an account.")
    check_language(language)
    typed = {"name": name, "email": checked_address(email), "organisation": organisation, "note": note}
    with engine.writing() as connection:
        count_attempt(connection, f"account request {address}", _REQUESTS_FROM_ADDRESS_PER_HOUR, _HOUR)
        if connection.execute(sa.select(sa.func.count()).select_from(account_requests)).scalar_one() >= _MOST_WAITING:
            raise ConflictError("Too many requests are waiting for an admin. Try again in a few days.")
        insert_with_key(connection, account_requests, **typed, language=language, created_at=now())
        message_count, _ = add_to_tally(connection, "account request messages", 1, _HOUR)
        if message_count <= _MESSAGES_TO_ADMINS_PER_HOUR:
            send(
                connection,
                to=admins(connection),
                subject="Someone has asked for an account.",
                body="Approve or decline the request.",
                link="/admin/requests",
            )
    record_access(engine, [AccessEntry(now(), None, "account-asked", "", address, client)])


class AccountRequests:
    """Lists, approves and declines the requests, for an admin. A request is deleted with the decision."""

    def __init__(self, engine: Engine, viewer: Viewer) -> None:
        viewer.require("admin", "decide on requests for an account")
        self._engine = engine
        self._viewer = viewer

    def page(self, window: Window) -> Page[AccountRequest]:
        """Return a page of the waiting requests, the oldest first."""
        columns = account_requests.c
        query = sa.select(columns.key.label("id"), *columns["name", "email", "organisation", "note", "created_at"])
        with self._engine.reading() as connection:
            names = list(connection.scalars(sa.select(organisations.c.name)))
            return page_of(connection, query, [columns.key], window, partial(_request_of, connection, names))

    def approve(self, id: int, organisation: str, role: Role) -> NewLink:
        """Return the link that makes the account in an existing organisation. It is mailed too, if mail is set up."""
        with self._engine.writing() as connection:
            request = _take(connection, id)
            organisation_key = key_named(connection, organisations, organisation)
            link = issue_account_link(connection, self._viewer, organisation_key, role=role, email=request.email)
            link.mailed = send_to_address(
                connection,
                to=request.email,
                language=request.language,
                subject="Your request for an account has been approved.",
                body="Open the link below to choose your user name and password. "
                f"It works once, until {link.expires_at:%Y-%m-%d}.",
                link=link.path,
            )
            audit(connection, self._viewer, "request.approve", request.email, organisation=organisation, link=link.id)
        return link

    def decline(self, id: int, reason: str = "", *, notify: bool = True) -> bool:
        """Return whether the refusal was mailed, with its reason. That needs `notify`, and mail to be set up."""
        with self._engine.writing() as connection:
            request = _take(connection, id)
            audit(connection, self._viewer, "request.decline", request.email, reason=reason or None)
            return notify and send_to_address(
                connection,
                to=request.email,
                language=request.language,
                subject="Your request for an account has been declined.",
                body="An admin has read your request, and has not made an account.",
                quote=reason,
            )


def _request_of(connection: sa.Connection, organisation_names: list[str], **columns: Any) -> AccountRequest:
    holders = sa.select(users.c.name).where(sa.func.lower(users.c.email) == fold(columns["email"]))
    return AccountRequest(
        **columns,
        organisations=similar_names(columns["organisation"], organisation_names),
        users=sorted(connection.scalars(holders)),
    )


def _take(connection: sa.Connection, id: int) -> sa.Row[Any]:
    """Delete a request, and return its row."""
    delete = account_requests.delete().where(account_requests.c.key == id).returning(account_requests)
    request = connection.execute(delete).first()
    if request is None:
        raise NotFoundError("There is no such request. Another admin may have decided on it.")
    return request
