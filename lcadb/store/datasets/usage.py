"""How often datasets were viewed and downloaded, as one viewer may know it."""

import re
from dataclasses import dataclass
from typing import Any, Literal

import msgspec
import sqlalchemy as sa

from lcadb.model.errors import NotFoundError, UsageError
from lcadb.model.findings import quoted
from lcadb.model.text import fold
from lcadb.schema.accounts import organisations, usage_counts
from lcadb.schema.catalogue import collections, datasets, versions
from lcadb.store.access import NO_ORGANISATION, VERSIONS, Condition, Viewer
from lcadb.store.datasets.catalogue import Catalogue
from lcadb.store.db.engine import Engine
from lcadb.store.db.pages import Page, Query, Window, page_of

Grouping = Literal["month", "dataset", "dataset-month", "user", "organisation", "all"]

_MONTH = re.compile(r"[0-9]{4}-(0[1-9]|1[0-2])")
_READERS_ORGANISATION = organisations.c.key == usage_counts.c.organisation_key


class UsageTotal(msgspec.Struct, kw_only=True):
    """The counts of one month, dataset, user or organisation. The fields that the list does not go by are null.

    `user` and `organisation` are empty for visitors who had not logged in. `users` counts the different users who had.
    Only an admin is given `users` and `searches`.
    """

    month: str | None = None
    dataset: str | None = None
    name: str | None = None
    collection: str | None = None
    user: str | None = None
    organisation: str | None = None
    views: int
    downloads: int
    searches: int | None = None
    users: int | None = None


@dataclass(frozen=True, kw_only=True)
class UsageFilter:
    """Which uses are added up. `since` and `until` are months, and both are included."""

    dataset: str | None = None
    collection: str | None = None
    user: str | None = None
    organisation: str | None = None
    since: str | None = None
    until: str | None = None
    outside: bool = False  # leaves out the users of the organisation that owns the dataset

    @property
    def is_about_datasets(self) -> bool:
        return bool(self.dataset or self.collection or self.outside)


class Usage:
    """Adds up the counts: all of them for an admin, and those of their organisation's datasets for a contributor."""

    def __init__(self, engine: Engine, viewer: Viewer) -> None:
        self._engine = engine
        self._viewer = viewer
        self._is_admin = viewer.has_role("admin")

    def totals(self, by: Grouping, wanted: UsageFilter, window: Window) -> Page[UsageTotal]:
        """Return a page of totals. Months are in their order, and anything else has the most downloads first."""
        self._viewer.require("contributor", "see the usage")
        if by in ("user", "organisation") or wanted.user or wanted.organisation:
            self._viewer.require("admin", "see who used the data")
        sums = self._sums(by, wanted).subquery()
        names = [sums.c[name] for name in ("month", "dataset", "user", "organisation") if name in sums.c]
        order = names if "month" in sums.c else [-sums.c.downloads, -sums.c.views, *names]
        with self._engine.reading() as connection:
            return page_of(connection, sa.select(sums), order, window, UsageTotal)

    def _sums(self, by: Grouping, wanted: UsageFilter) -> Query:
        source: sa.FromClause = usage_counts.outerjoin(organisations, _READERS_ORGANISATION)
        conditions = _conditions_on_uses(wanted)
        is_by_dataset = by in ("dataset", "dataset-month")
        # Without this join, the totals also hold the searches and the datasets that are gone.
        is_joined = is_by_dataset or wanted.is_about_datasets or not self._is_admin
        if is_joined:
            source = source.join(VERSIONS, datasets.c.key == usage_counts.c.dataset_key)
            conditions += self._conditions_on_datasets(wanted)

        counts = [_sum_of("views"), _sum_of("downloads")]
        if self._is_admin:
            user_name = sa.func.nullif(usage_counts.c.user_name, "")
            counts.append(sa.func.count(user_name.distinct()).label("users"))
        if not is_joined:
            counts.append(_sum_of("searches"))
        groups = _group_columns(by)
        return sa.select(*groups, *counts).select_from(source).where(*conditions).group_by(*groups)

    def _conditions_on_datasets(self, wanted: UsageFilter) -> list[Condition]:
        conditions = [versions.c.is_latest, self._viewer.edits(), self._viewer.sees_version()]
        if not self._is_admin:
            # Only its author and the secretariat can read an answer, so its counts would tell who has looked.
            conditions.append(collections.c.access != "survey")
        if wanted.dataset:
            conditions.append(datasets.c.id == Catalogue(self._engine, self._viewer).locate(wanted.dataset).id)
        if wanted.collection:
            conditions.append(collections.c.key == self._collection_key(wanted.collection))
        if wanted.outside:
            is_visitor = usage_counts.c.organisation_key == NO_ORGANISATION
            conditions.append(
                is_visitor | usage_counts.c.organisation_key.is_distinct_from(datasets.c.organisation_key)
            )
        return conditions

    def _collection_key(self, name: str) -> int:
        query = sa.select(collections.c.key).where(collections.c.name == name, self._viewer.sees_collection())
        with self._engine.reading() as connection:
            key: int | None = connection.scalar(query)
        if key is None:
            raise NotFoundError(f"There is no collection {quoted(name)}.")
        return key


def _conditions_on_uses(wanted: UsageFilter) -> list[Condition]:
    conditions = []
    if wanted.since:
        conditions.append(usage_counts.c.month >= _checked_month(wanted.since))
    if wanted.until:
        conditions.append(usage_counts.c.month <= _checked_month(wanted.until))
    if wanted.user:
        conditions.append(usage_counts.c.user_name == wanted.user)
    if wanted.organisation:
        conditions.append(organisations.c.name_folded == fold(wanted.organisation))
    return conditions


def _checked_month(text: str) -> str:
    if not _MONTH.fullmatch(text):
        raise UsageError(f"{quoted(text)} is not a month. Write it like 2026-04.")
    return text


def _sum_of(kind: str) -> sa.Label[int]:
    return sa.cast(sa.func.coalesce(sa.func.sum(usage_counts.c[kind]), 0), sa.BigInteger).label(kind)


def _group_columns(by: Grouping) -> list[sa.ColumnElement[Any]]:
    of_dataset = [datasets.c.id.label("dataset"), versions.c.name, collections.c.name.label("collection")]
    columns: dict[Grouping, list[Any]] = {
        "month": [usage_counts.c.month],
        "dataset": of_dataset,
        "dataset-month": [usage_counts.c.month, *of_dataset],
        "user": [usage_counts.c.user_name.label("user")],
        "organisation": [sa.func.coalesce(organisations.c.name, sa.literal_column("''")).label("organisation")],
        "all": [],
    }
    return columns[by]
