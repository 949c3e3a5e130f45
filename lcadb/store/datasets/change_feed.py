"""The feed by which a client keeps its copy up to date."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any, Literal

import msgspec
import sqlalchemy as sa

from lcadb.schema.accounts import organisations
from lcadb.schema.catalogue import changes, collections, datasets, versions
from lcadb.store.access import ANONYMOUS, VERSIONS, Condition, Viewer
from lcadb.store.datasets.lost_access import LOST, is_lost_to
from lcadb.store.db.engine import Engine, now, take_keys
from lcadb.store.db.pages import Window, page_of

# `access` means that who may see the dataset, or its amounts, has changed.
ChangeKind = Literal["published", "withdrawn", "access"]

_IS_LOST = changes.c.change == LOST


class Change(msgspec.Struct):
    """A version was published or withdrawn, or access to it changed. `sequence` rises with each change.

    `lost` means that you could see the dataset, and no longer can. Otherwise `public` says whether a visitor can see
    it now, and `hide_amounts` whether its amounts are now hidden from other organisations.
    """

    sequence: int
    change: ChangeKind
    id: str
    version: int
    collection: str
    time: datetime
    lost: bool = False
    public: bool = False
    hide_amounts: bool = False
    publisher: str | None = None


class ChangePage(msgspec.Struct):
    """A page of changes, oldest first. Keep `since`, and send it with the next request to get only newer ones."""

    items: list[Change]
    total: int
    next: str | None
    since: int


def announce(connection: sa.Connection, version_keys: Sequence[int], change: ChangeKind) -> None:
    """Add versions to the feed. Call it only inside `Engine.writing`, whose lock keeps the feed in order."""
    if not version_keys:
        return
    first_key = take_keys(connection, changes, len(version_keys))
    time = now()
    rows = [
        {"key": key, "version_key": version_key, "change": change, "time": time}
        for key, version_key in enumerate(version_keys, first_key)
    ]
    connection.execute(changes.insert(), rows)


def changes_since(
    engine: Engine,
    viewer: Viewer,
    since: int | datetime,
    collection: str | None,
    window: Window,
    *,
    has_visitors: bool = True,
) -> ChangePage:
    """Return a page of the changes that the viewer may see, after a sequence number or from a time on."""
    query = sa.select(*_columns(ANONYMOUS.sees_dataset() if has_visitors else sa.false()))
    query = query.select_from(VERSIONS.join(changes)).where((~_IS_LOST & viewer.sees_dataset()) | is_lost_to(viewer))
    if isinstance(since, int):
        query = query.where(changes.c.key > since)
    else:
        query = query.where(changes.c.time >= since)
    if collection:
        query = query.where(collections.c.name == collection)
    with engine.reading() as connection:
        page = page_of(connection, query, [changes.c.key], window, Change)
        if isinstance(since, datetime):
            since = connection.scalar(sa.select(sa.func.max(changes.c.key)).where(changes.c.time < since)) or 0
    if page.items:
        since = page.items[-1].sequence
    return ChangePage(items=page.items, total=page.total, next=page.next, since=since)


def _columns(is_public: Condition) -> list[sa.ColumnElement[Any]]:
    """Return the fields of `Change`. An entry of lost access says nothing of the dataset's present state."""
    publisher = sa.select(organisations.c.name).where(organisations.c.key == datasets.c.organisation_key)
    return [
        changes.c.key.label("sequence"),
        sa.case((_IS_LOST, "access"), else_=changes.c.change).label("change"),
        datasets.c.id,
        versions.c.version,
        collections.c.name.label("collection"),
        changes.c.time,
        sa.type_coerce(_IS_LOST, sa.Boolean).label("lost"),
        sa.type_coerce(~_IS_LOST & is_public, sa.Boolean).label("public"),
        sa.type_coerce(~_IS_LOST & ~ANONYMOUS.sees_amounts(), sa.Boolean).label("hide_amounts"),
        sa.case((~_IS_LOST, publisher.scalar_subquery())).label("publisher"),
    ]
