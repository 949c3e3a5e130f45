"""The access rules: who may see what, and who may change it. Every read and every write uses them.

The rules are SQL conditions over `VERSIONS`, the join of versions, datasets and collections, unless one says otherwise.
"""

from dataclasses import dataclass
from typing import get_args

import sqlalchemy as sa

from lcadb.model.errors import ForbiddenError, LoginError
from lcadb.model.roles import Role, Status
from lcadb.schema.catalogue import (
    collections,
    datasets,
    members,
    result_restrictions,
    result_sources,
    upload_versions,
    uploads,
    versions,
)
from lcadb.schema.dictionary import aliases
from lcadb.schema.mirrors import mirrors, origins

Condition = sa.ColumnElement[bool]

VERSIONS = versions.join(datasets).join(collections)
NO_ORGANISATION = 0  # in place of the key of an owner
IS_MIRROR = collections.c.key.in_(sa.select(mirrors.c.collection_key).correlate(None))

_RANKS = {role: rank for rank, role in enumerate(get_args(Role))}
_IS_SURVEY = collections.c.access == "survey"
_HAS_AMOUNTS = versions.c.key.not_in(sa.select(origins.c.version_key).filter_by(without_amounts=True).correlate(None))


@dataclass(frozen=True)
class Viewer:
    """The user on whose behalf a query runs. A visitor who has not logged in has no role."""

    name: str = ""
    role: Role | None = None
    organisation: str | None = None
    organisation_key: int | None = None
    user_key: int | None = None
    token_id: str | None = None

    def has_role(self, role: Role) -> bool:
        """Return whether the viewer has this role or a higher one."""
        return self.role is not None and _RANKS[self.role] >= _RANKS[role]

    def require(self, role: Role, to: str) -> None:
        """Raise unless the viewer has the role. `to` names the action for the message, as in "add a user"."""
        if self.role is None:
            raise LoginError(f"Log in to {to}.")
        if not self.has_role(role):
            raise ForbiddenError(f"It takes the role {role} to {to}, and you are a {self.role}.")

    def sees_collection(self) -> Condition:
        """Match the collections that are open to the viewer, or that their organisation owns or is a member of."""
        open_levels = ["public", "login"] if self.role else ["public"]
        is_open = sa.or_(*(collections.c.access == level for level in open_levels))
        return is_open | self._owns(collections, "reader") | self._is_member()

    def sees_dataset(self) -> Condition:
        """Match the datasets that the viewer may know of once they are published.

        An answer to a survey is known only to the member that gave it and to the survey's reviewers.
        A saved result is known only to those who may know of all its sources.
        """
        is_known = self.sees_collection() & (~_IS_SURVEY | self._is_insider())
        open_collections = sa.select(collections.c.key).where(self.sees_collection()).correlate(None)
        is_closed = result_restrictions.c.in_survey | result_restrictions.c.collection_key.not_in(open_collections)
        return is_known & self._has_no_source(is_closed)

    def sees_drafts(self) -> Condition:
        """Match the datasets whose unpublished versions the viewer may read."""
        return self._owns(datasets, "contributor") | self.reviews()

    def sees_amounts(self) -> Condition:
        """Match the datasets whose amounts are not hidden from the viewer. Use it with a rule for visibility."""
        return self.is_shown_by_owner() & self._has_no_source(result_restrictions.c.hide_amounts)

    def is_shown_by_owner(self) -> Condition:
        """Match the datasets whose own setting lets the viewer see the amounts. A source may still hide them.

        Amounts that another node keeps from its mirror are shown to nobody.
        """
        return (~datasets.c.hide_amounts | self._is_insider()) & _HAS_AMOUNTS

    def sees_version(self) -> Condition:
        """Match every version that the viewer may read, older ones included."""
        return self.sees_dataset() & ((versions.c.status == "published") | self.sees_drafts())

    def is_shown(self, status: Status | None = None) -> Condition:
        """Match the version by which a dataset is listed: the latest for its editors, the current one for others."""
        if status == "published":
            return self.sees_dataset() & versions.c.is_current
        for_others: Condition
        if status:
            for_editors = versions.c.is_latest & (versions.c.status == status)
            for_others = sa.false()
        else:
            for_editors = versions.c.is_latest & (versions.c.status != "withdrawn")
            for_others = versions.c.is_current
        return self.sees_dataset() & ((self.sees_drafts() & for_editors) | (~self.sees_drafts() & for_others))

    def sees_upload(self) -> Condition:
        """Match the visible rows of `uploads`. An upload that stored nothing is seen by its sender's side only.

        A report has names and amounts, so it is seen only by those who may read all that the upload stored. That
        matters for a saved result, and for what an admin uploads for another organisation.
        """
        stored_versions = sa.exists().where(upload_versions.c.upload_key == uploads.c.key)
        reviewed_collections = sa.select(collections.c.name).where(self.reviews())
        is_own = self._owns(uploads, "contributor") | (stored_versions & uploads.c.collection.in_(reviewed_collections))
        unreadable = sa.select(versions.c.key).select_from(VERSIONS.join(upload_versions)).correlate(uploads)
        unreadable = unreadable.where(upload_versions.c.upload_key == uploads.c.key)
        return is_own & ~unreadable.where(~(self.sees_version() & self.sees_amounts())).exists()

    def sees_alias(self) -> Condition:
        """Match the visible rows of `aliases`. A company's own aliases are private: they may show what it makes."""
        return aliases.c.organisation_key.is_(None) | self._owns(aliases, "reader")

    def edits(self) -> Condition:
        """Match the datasets that the viewer may edit."""
        return self._owns(datasets, "contributor")

    def reviews(self) -> Condition:
        """Match the collections in which the viewer may publish, reject and withdraw."""
        return self._owns(collections, "reviewer")

    def uploads(self) -> Condition:
        """Match the collections that the viewer may upload to: their organisation's, and the surveys it has joined."""
        has_joined = _IS_SURVEY & self._is_member(members.c.joined) if self.has_role("contributor") else sa.false()
        return self._owns(collections, "contributor") | has_joined

    def releases(self) -> Condition:
        """Match the rows of `result_sources` whose results the viewer may make more public than the source."""
        return self._owns(result_sources, "reviewer")

    def _has_no_source(self, is_restricted: Condition) -> Condition:
        """Match all versions but the results of sources that are restricted so, unless the viewer is an insider."""
        if self.role == "admin":
            return sa.true()
        reviewed_collections = sa.select(collections.c.key).where(self.reviews()).correlate(None)
        is_reviewed = result_restrictions.c.collection_key.in_(reviewed_collections)
        is_insider = self._owns(result_restrictions, "reader") | is_reviewed
        barred = sa.select(result_restrictions.c.version_key).where(is_restricted, ~is_insider)
        return versions.c.key.not_in(barred.correlate(None))

    def _is_insider(self) -> Condition:
        """Match the datasets that the viewer's organisation owns, or that the viewer reviews."""
        return self._owns(datasets, "reader") | self.reviews()

    def _owns(self, table: sa.Table, role: Role) -> Condition:
        """Match the rows of the viewer's organisation if the viewer has the role, and all rows for an admin."""
        if self.role == "admin":
            return sa.true()
        if not self.has_role(role):
            return sa.false()
        # The condition must never be NULL, so that it can be negated.
        return sa.func.coalesce(table.c.organisation_key, NO_ORGANISATION) == self.organisation_key

    def _is_member(self, *only: Condition) -> Condition:
        if self.organisation_key is None:
            return sa.false()
        memberships = sa.select(members.c.collection_key).where(members.c.organisation_key == self.organisation_key)
        return collections.c.key.in_(memberships.where(*only).correlate(None))


ANONYMOUS = Viewer()
# Whoever has the database itself, through the command line or Python. No user can have this name.
OPERATOR = Viewer("(operator)", "admin")
