"""Who may see what, and who may change it. Every read and every write asks here.

The conditions are SQL over `VERSIONS`, the join of versions, datasets and collections.
"""

from dataclasses import dataclass
from typing import get_args

import sqlalchemy as sa

from lcadb.model.errors import ForbiddenError, LoginError
from lcadb.model.roles import Role, Status
from lcadb.schema.catalogue import collections, datasets, members, upload_versions, uploads, versions
from lcadb.schema.dictionary import aliases

Condition = sa.ColumnElement[bool]

VERSIONS = versions.join(datasets).join(collections)

_RANKS = {role: rank for rank, role in enumerate(get_args(Role))}
_IS_SURVEY = collections.c.access == "survey"


@dataclass(frozen=True)
class Viewer:
    name: str = ""
    role: Role | None = None
    organisation: str | None = None
    organisation_key: int | None = None
    user_key: int | None = None
    token_id: str | None = None

    def has_role(self, role: Role) -> bool:
        return self.role is not None and _RANKS[self.role] >= _RANKS[role]

    def require(self, role: Role, to: str) -> None:
        if self.role is None:
            raise LoginError(f"Log in to {to}.")
        if not self.has_role(role):
            raise ForbiddenError(f"It takes the role {role} to {to}, and you are a {self.role}.")

    def sees_collection(self) -> Condition:
        is_open = sa.or_(*(collections.c.access == one for one in (["public", "login"] if self.role else ["public"])))
        return is_open | self._owns(collections, "reader") | self._is_member()

    def sees_dataset(self) -> Condition:
        """Whether it may be known to exist, once it is published."""
        return self.sees_collection() & (~_IS_SURVEY | self._is_insider())

    def sees_drafts(self) -> Condition:
        return self._owns(datasets, "contributor") | self.reviews()

    def sees_amounts(self) -> Condition:
        return ~datasets.c.hide_amounts | self._is_insider()

    def sees_version(self) -> Condition:
        return self.sees_dataset() & ((versions.c.status == "published") | self.sees_drafts())

    def is_shown(self, status: Status | None = None) -> Condition:
        """The one version by which a dataset is listed: the newest for its editors, and else the current one."""
        if status == "published":
            return self.sees_dataset() & versions.c.is_current
        newest = versions.c.is_latest & (versions.c.status == status if status else versions.c.status != "withdrawn")
        others = sa.false() if status else versions.c.is_current
        return self.sees_dataset() & ((self.sees_drafts() & newest) | (~self.sees_drafts() & others))

    def sees_upload(self) -> Condition:
        """Over the table of uploads. One that stored nothing is its sender's alone."""
        stored = sa.exists().where(upload_versions.c.upload_key == uploads.c.key)
        reviewed = sa.select(collections.c.name).where(self.reviews())
        return self._owns(uploads, "contributor") | (stored & uploads.c.collection.in_(reviewed))

    def sees_alias(self) -> Condition:
        """Over the table of aliases. A company's own names may say what it makes."""
        return aliases.c.organisation_key.is_(None) | self._owns(aliases, "reader")

    def edits(self) -> Condition:
        return self._owns(datasets, "contributor")

    def reviews(self) -> Condition:
        return self._owns(collections, "reviewer")

    def uploads(self) -> Condition:
        is_invited = _IS_SURVEY & self._is_member() if self.has_role("contributor") else sa.false()
        return self._owns(collections, "contributor") | is_invited

    def _is_insider(self) -> Condition:
        return self._owns(datasets, "reader") | self.reviews()

    def _owns(self, table: sa.Table, role: Role) -> Condition:
        if self.role == "admin":
            return sa.true()
        if not self.has_role(role):
            return sa.false()
        # Never NULL, so that it can be negated.
        return sa.func.coalesce(table.c.organisation_key, 0) == self.organisation_key

    def _is_member(self) -> Condition:
        if self.organisation_key is None:
            return sa.false()
        joined = sa.select(members.c.collection_key).where(members.c.organisation_key == self.organisation_key)
        return collections.c.key.in_(joined.correlate(None))


ANONYMOUS = Viewer()
# Whoever has the database itself, through the command line or Python. No user can have this name.
OPERATOR = Viewer("(operator)", "admin")
