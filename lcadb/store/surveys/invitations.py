"""Invites companies to a survey: a new one by a link that makes its first account, and any other by a message.

A secretariat could open any link that it makes. So it gets a link only for an organisation that its own invitation
added, and only while that has no user. Typing a name never invites an organisation that somebody else has.
"""

from collections.abc import Sequence
from datetime import datetime
from typing import Any, Literal

import msgspec
import sqlalchemy as sa

from lcadb.calc.surveys.company_lists import Company
from lcadb.model.errors import ForbiddenError
from lcadb.model.findings import quoted
from lcadb.model.mail_addresses import checked_address
from lcadb.model.text import fold
from lcadb.schema.accounts import one_time_links, organisations, users
from lcadb.schema.catalogue import collections, members
from lcadb.schema.surveys import invitations, invited_organisations
from lcadb.store.access import Condition, Viewer
from lcadb.store.accounts.logs import audit
from lcadb.store.accounts.messages import send, send_to_address, users_of
from lcadb.store.accounts.one_time_links import (
    ACCOUNT_LINK_DAYS,
    has_users,
    issue_account_link,
    may_invite,
    revoke_links,
)
from lcadb.store.accounts.organisation_names import similar_names
from lcadb.store.accounts.users import check_name
from lcadb.store.db.engine import insert_with_key, now
from lcadb.store.surveys.access import Survey, survey_key
from lcadb.store.surveys.notices import invitation_wording, overview_path

_MOST_LINK_DAYS = 180

Outcome = Literal["mailed", "link", "message", "unreached", "member", "exists", "similar", "reserved"]


class InvitationResult(msgspec.Struct, kw_only=True):
    """What became of one company's invitation.

    It is invited with a link that was `mailed`, with a `link` for you to pass on, with a `message`, or `unreached`
    because it has no user who could answer. Nothing was done if it is a `member` already, if the name `exists` or is
    `similar` to others, or if it is `reserved` by another secretariat's invitation. `link` cannot be shown again.
    """

    name: str
    outcome: Outcome
    email: str | None = None
    link: str | None = None
    expires_at: datetime | None = None
    similar: list[str] = []


class Inviter:
    """Invites companies to one survey, inside one transaction. The caller has checked that the viewer manages it."""

    def __init__(self, connection: sa.Connection, viewer: Viewer, survey: Survey) -> None:
        self._connection = connection
        self._viewer = viewer
        self._survey = survey
        self.key = survey_key(connection, survey)
        self._owner_key = connection.scalar(
            sa.select(collections.c.organisation_key).where(collections.c.key == self.key)
        )

    def is_of(self, table: sa.Table, organisation_key: int) -> Condition:
        """Match the rows of a table that are about this organisation in this survey."""
        return (table.c.collection_key == self.key) & (table.c.organisation_key == organisation_key)

    def is_member(self, organisation_key: int) -> bool:
        """Return whether the organisation is among the survey's members."""
        return bool(self._connection.scalar(sa.select(sa.exists().where(self.is_of(members, organisation_key)))))

    def has_added(self, organisation_key: int) -> bool:
        """Return whether an invitation by the survey's owner added the organisation."""
        origin = self._origin(organisation_key)
        return origin is not None and origin.inviter_key == self._owner_key

    def may_link(self, organisation_key: int) -> bool:
        """Return whether the viewer may make a link for the organisation's first account."""
        if has_users(self._connection, organisation_key):
            return False
        is_ours = self._viewer.role == "admin" or self.has_added(organisation_key)
        return is_ours and may_invite(self._connection, self._viewer, organisation_key)

    def choices(self) -> list[tuple[str, bool]]:
        """Return the organisations that can be chosen, each with whether another secretariat added it."""
        present = sa.select(members.c.organisation_key).where(members.c.collection_key == self.key)
        is_foreign = invited_organisations.c.organisation_key.is_not(None) & (
            invited_organisations.c.inviter_key.is_distinct_from(self._owner_key)
        )
        is_in_use = sa.exists().where(users.c.organisation_key == organisations.c.key)
        query = sa.select(organisations.c.name, is_foreign).select_from(organisations.outerjoin(invited_organisations))
        query = query.where(organisations.c.key.not_in(present), is_in_use | ~is_foreign)
        query = query.where(organisations.c.key.is_distinct_from(self._owner_key)).order_by(organisations.c.name)
        return [(name, bool(foreign)) for name, foreign in self._connection.execute(query)]

    def invite_typed(self, companies: Sequence[Company], language: str, *, distinct: bool) -> list[InvitationResult]:
        """Add and invite new companies. Unless they are said to be `distinct`, a name near another's is held back."""
        known_names = [] if distinct else list(self._connection.scalars(sa.select(organisations.c.name)))
        return [self._invite_company(company, language, known_names) for company in companies]

    def invite_chosen(self, organisation_key: int, language: str, email: str | None = None) -> InvitationResult:
        """Invite an organisation that is on the server."""
        name = self._name(organisation_key)
        if self.is_member(organisation_key):
            return InvitationResult(name=name, outcome="member")
        if self._is_reserved(organisation_key):
            return InvitationResult(name=name, outcome="reserved")
        self._connection.execute(members.insert().values(collection_key=self.key, organisation_key=organisation_key))
        return self.send(organisation_key, language, email)

    def send(self, organisation_key: int, language: str, email: str | None = None) -> InvitationResult:
        """Send a member its invitation. A new link ends the earlier ones, and goes to the last address by default."""
        connection = self._connection
        name = self._name(organisation_key)
        may_link = self.may_link(organisation_key)
        if email and not may_link:
            raise ForbiddenError(f"{quoted(name)} is already in use here, so only an admin can add a user to it.")
        is_invitation = self.is_of(invitations, organisation_key)
        if may_link:
            last_email = connection.scalar(sa.select(invitations.c.email).where(is_invitation))
            result = self._send_link(organisation_key, name, checked_address(email) if email else last_email, language)
        else:
            subject, body = invitation_wording(self._survey, name)
            user_keys = users_of(connection, organisation_key, "contributor")
            path = overview_path(self._survey)
            guidance = self._survey.questionnaire.help
            is_reached = send(connection, to=user_keys, subject=subject, body=body, link=path, quote=guidance)
            result = InvitationResult(name=name, outcome="message" if is_reached else "unreached")
        connection.execute(invitations.delete().where(is_invitation))
        invitation = {"email": result.email, "language": language, "sent_at": now()}
        connection.execute(
            invitations.insert().values(collection_key=self.key, organisation_key=organisation_key, **invitation)
        )
        return result

    def _invite_company(self, company: Company, language: str, known_names: list[str]) -> InvitationResult:
        connection = self._connection
        name = check_name(company.name, "an organisation")
        key = connection.scalar(sa.select(organisations.c.key).where(organisations.c.name_folded == fold(name)))
        if key is None:
            if similar := similar_names(name, known_names):
                return InvitationResult(name=name, outcome="similar", email=company.email, similar=similar)
            key = insert_with_key(connection, organisations, name=name, name_folded=fold(name))
            connection.execute(invited_organisations.insert().values(organisation_key=key, inviter_key=self._owner_key))
            audit(connection, self._viewer, "organisation.add", name, survey=self._survey.name)
        if self.is_member(key) or self._is_reserved(key) or self.may_link(key):
            return self.invite_chosen(key, language, company.email)
        return InvitationResult(name=self._name(key), outcome="exists")

    def _send_link(self, organisation_key: int, name: str, email: str | None, language: str) -> InvitationResult:
        revoke_links(self._connection, self.is_of(one_time_links, organisation_key))
        days_left = max(self._survey.questionnaire.days_left(now()), 0)
        link = issue_account_link(
            self._connection,
            self._viewer,
            organisation_key,
            email=email,
            collection_key=self.key,
            next_path=overview_path(self._survey),
            days=min(days_left + ACCOUNT_LINK_DAYS, _MOST_LINK_DAYS),
        )
        subject, body = invitation_wording(self._survey, name)
        last_day = link.expires_at.astimezone().date()
        body += f"\n\nThe link makes the account of {quoted(name, 100)}, and works only once. It expires on {last_day}."
        guidance = self._survey.questionnaire.help
        is_mailed = email is not None and send_to_address(
            self._connection, to=email, language=language, subject=subject, body=body, link=link.path, quote=guidance
        )
        outcome: Outcome = "mailed" if is_mailed else "link"
        return InvitationResult(name=name, outcome=outcome, email=email, link=link.path, expires_at=link.expires_at)

    def _is_reserved(self, organisation_key: int) -> bool:
        """Return whether another secretariat has added the organisation, and could still make its first account."""
        is_foreign = self._origin(organisation_key) is not None and not self.has_added(organisation_key)
        return is_foreign and not has_users(self._connection, organisation_key)

    def _origin(self, organisation_key: int) -> sa.Row[Any] | None:
        query = sa.select(invited_organisations).where(invited_organisations.c.organisation_key == organisation_key)
        return self._connection.execute(query).first()

    def _name(self, organisation_key: int) -> str:
        query = sa.select(organisations.c.name).where(organisations.c.key == organisation_key)
        return str(self._connection.scalar(query))
