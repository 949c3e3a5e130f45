"""The member companies of a survey, as its secretariat manages them."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime

import msgspec
import sqlalchemy as sa

from lcadb.calc.surveys.company_lists import MOST_COMPANIES, Company
from lcadb.model.errors import ConflictError, NotFoundError, UsageError
from lcadb.model.findings import quoted
from lcadb.model.text import fold
from lcadb.schema.accounts import one_time_links, organisations, users
from lcadb.schema.catalogue import collections, datasets, members, uploads
from lcadb.schema.surveys import invitations
from lcadb.store.access import Viewer
from lcadb.store.accounts.logs import audit
from lcadb.store.accounts.one_time_links import has_users, is_open, revoke_links
from lcadb.store.accounts.users import key_named
from lcadb.store.db.engine import Engine
from lcadb.store.surveys.access import managed_survey, require_open
from lcadb.store.surveys.invitations import InvitationResult, Inviter
from lcadb.store.surveys.notices import KNOWS_OF_SURVEY
from lcadb.store.surveys.progress import MemberState, progress_of


class SurveyMember(msgspec.Struct, kw_only=True):
    """A member company. One that was carried over from last year is not `is_told` until its invitation is sent.

    `may_link` says that you can make a link for its first account, and `link_expires_at` that one is open.
    """

    name: str
    state: MemberState
    answered_at: datetime | None
    is_late: bool
    is_told: bool
    has_account: bool
    may_link: bool
    email: str | None
    link_expires_at: datetime | None


class InvitableOrganisation(msgspec.Struct):
    """An organisation on the server. If it `is_unverified`, another secretariat's link made it, and not an admin."""

    name: str
    is_unverified: bool


class MemberList(msgspec.Struct):
    """A survey's members, and the organisations that could be invited too."""

    members: list[SurveyMember]
    others: list[InvitableOrganisation]


class SurveyMembers:
    """Lists, invites and removes a survey's members. Only its secretariat may."""

    def __init__(self, engine: Engine, viewer: Viewer) -> None:
        self._engine = engine
        self._viewer = viewer

    def of(self, name: str) -> MemberList:
        """Return the members by name, with how far each has got."""
        with self._engine.reading() as connection:
            survey = managed_survey(connection, self._viewer, name)
            inviter = Inviter(connection, self._viewer, survey)
            untold_keys = _untold_keys(connection, inviter)
            listed = []
            for member in progress_of(connection, survey):
                key = member.organisation_key
                may_link = inviter.may_link(key)
                email = sa.select(invitations.c.email).where(inviter.is_of(invitations, key))
                expiry = sa.select(one_time_links.c.expires_at).where(inviter.is_of(one_time_links, key), is_open())
                listed.append(
                    SurveyMember(
                        name=member.organisation,
                        state=member.state,
                        answered_at=member.answered_at,
                        is_late=member.is_late,
                        is_told=key not in untold_keys,
                        has_account=has_users(connection, key),
                        may_link=may_link,
                        email=connection.scalar(email),
                        link_expires_at=connection.scalar(expiry),
                    )
                )
            return MemberList(listed, [InvitableOrganisation(*choice) for choice in inviter.choices()])

    def invite(
        self,
        name: str,
        *,
        companies: Sequence[Company] = (),
        existing: Sequence[str] = (),
        distinct: bool = False,
        language: str = "en",
    ) -> list[InvitationResult]:
        """Invite new `companies` and `existing` organisations. Mail to a new company is written in `language`."""
        with self._inviting(name) as (connection, inviter):
            if not 1 <= len(companies) + len(existing) <= MOST_COMPANIES:
                raise UsageError(f"Name at least one company, and at most {MOST_COMPANIES} at a time.")
            keys = [key_named(connection, organisations, organisation) for organisation in existing]
            results = [inviter.invite_chosen(key, language) for key in keys]
            results += inviter.invite_typed(companies, language, distinct=distinct)
            self._audit(connection, name, results)
        return results

    def announce(self, name: str, language: str = "en") -> list[InvitationResult]:
        """Send their invitations to the members that were carried over from last year."""
        with self._inviting(name) as (connection, inviter):
            results = [inviter.send(key, language) for key in _untold_keys(connection, inviter)]
            self._audit(connection, name, results)
        return results

    def renew(self, name: str, member: str, email: str | None = None, language: str = "en") -> InvitationResult:
        """Send a member its invitation again, with a new link if it has no account yet."""
        with self._inviting(name) as (connection, inviter):
            result = inviter.send(_member_key(connection, inviter, member), language, email)
            self._audit(connection, name, [result])
        return result

    def revoke(self, name: str, member: str) -> None:
        """End a member's link. It stays a member."""
        with self._inviting(name, even_if_closed=True) as (connection, inviter):
            revoke_links(connection, inviter.is_of(one_time_links, _member_key(connection, inviter, member)))
            audit(connection, self._viewer, "survey.revoke", name, member=member)

    def remove(self, name: str, member: str) -> None:
        """Remove a member that has no answer. An organisation that only this invitation made goes too."""
        with self._inviting(name, even_if_closed=True) as (connection, inviter):
            key = _member_key(connection, inviter, member)
            if connection.scalar(sa.select(sa.exists().where(inviter.is_of(datasets, key)))):
                raise ConflictError(f"{quoted(member)} has an answer, so it stays a member. You can leave that out.")
            for table in (one_time_links, invitations, members):
                connection.execute(table.delete().where(inviter.is_of(table, key)))
            audit(connection, self._viewer, "survey.remove-member", name, member=member)
            tables = (users, collections, datasets, members, uploads, one_time_links)
            is_in_use = sa.or_(*(sa.exists().where(table.c.organisation_key == key) for table in tables))
            if inviter.has_added(key) and not connection.scalar(sa.select(is_in_use)):
                connection.execute(organisations.delete().where(organisations.c.key == key))
                audit(connection, self._viewer, "organisation.remove", member)

    @contextmanager
    def _inviting(self, name: str, *, even_if_closed: bool = False) -> Iterator[tuple[sa.Connection, Inviter]]:
        with self._engine.writing() as connection:
            survey = managed_survey(connection, self._viewer, name)
            if not even_if_closed:
                require_open(survey)
            yield connection, Inviter(connection, self._viewer, survey)

    def _audit(self, connection: sa.Connection, name: str, results: list[InvitationResult]) -> None:
        outcomes = {result.name: result.outcome for result in results}
        audit(connection, self._viewer, "survey.invite", name, companies=outcomes)


def _untold_keys(connection: sa.Connection, inviter: Inviter) -> list[int]:
    query = sa.select(members.c.organisation_key).where(members.c.collection_key == inviter.key, ~KNOWS_OF_SURVEY)
    return list(connection.scalars(query.order_by(members.c.organisation_key)))


def _member_key(connection: sa.Connection, inviter: Inviter, member: str) -> int:
    key: int | None = connection.scalar(
        sa.select(organisations.c.key).where(organisations.c.name_folded == fold(member))
    )
    if key is None or not inviter.is_member(key):
        raise NotFoundError(f"{quoted(member)} is not a member of this survey.")
    return key
