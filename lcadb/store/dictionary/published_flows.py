"""Keeps a contributor's aliases from changing published results. Such a change is a kind of publishing."""

from collections.abc import Iterator
from contextlib import contextmanager

import sqlalchemy as sa

from lcadb.model.errors import ForbiddenError
from lcadb.model.findings import quoted
from lcadb.schema.accounts import users
from lcadb.schema.catalogue import versions
from lcadb.schema.content import exchanges, flows
from lcadb.schema.dictionary import aliases
from lcadb.store.access import Viewer
from lcadb.store.db.batches import key_batches

_MOST_LISTED = 10

# What a flow counts as: the key of its substance, and the unit and factor of its alias.
_Meaning = tuple[int | None, str | None, float | None]


@contextmanager
def guarding_published_flows(connection: sa.Connection, viewer: Viewer) -> Iterator[None]:
    """Raise `ForbiddenError` if the block changes what a published flow counts as, unless the viewer is a reviewer.

    The block must match the stored flows again. The error rolls the caller's transaction back.
    """
    if viewer.has_role("reviewer"):
        yield
        return
    before = _meanings(connection, viewer)
    yield
    changed_keys = [key for key, meaning in _meanings(connection, viewer).items() if meaning != before[key]]
    if names := _published_names(connection, changed_keys):
        reviewers = _reviewers(connection, viewer)
        advice = "Ask an admin to do it."
        if reviewers:
            advice = f"Ask a reviewer of {quoted(viewer.organisation)} ({_listed(reviewers)}) or an admin to do it."
        raise ForbiddenError(
            f"This would change published results, through these flows: {_listed(names)}. Nothing was changed. {advice}"
        )


def _meanings(connection: sa.Connection, viewer: Viewer) -> dict[int, _Meaning]:
    """Return the meaning of each flow of the viewer's organisation, by the flow's key."""
    query = sa.select(flows.c.key, flows.c.substance_key, aliases.c.unit, aliases.c.factor)
    query = query.select_from(flows.outerjoin(aliases, aliases.c.key == flows.c.alias_key))
    query = query.where(flows.c.organisation_key == viewer.organisation_key)
    return {row.key: (row.substance_key, row.unit, row.factor) for row in connection.execute(query)}


def _published_names(connection: sa.Connection, flow_keys: list[int]) -> list[str]:
    """Return the names of those flows that a published version has. Older versions count, since they are cited."""
    uses = sa.select(exchanges.c.flow_key).join_from(exchanges, versions)
    is_published = uses.where(exchanges.c.flow_key == flows.c.key, versions.c.status == "published").exists()
    names: set[str] = set()
    for batch in key_batches(flow_keys):
        names.update(connection.scalars(sa.select(flows.c.flow).where(flows.c.key.in_(batch), is_published)))
    return sorted(names)


def _reviewers(connection: sa.Connection, viewer: Viewer) -> list[str]:
    query = sa.select(users.c.name).where(users.c.organisation_key == viewer.organisation_key)
    return list(connection.scalars(query.where(users.c.role == "reviewer", users.c.active).order_by(users.c.name)))


def _listed(names: list[str]) -> str:
    text = ", ".join(quoted(name) for name in names[:_MOST_LISTED])
    if len(names) > _MOST_LISTED:
        text += f" and {len(names) - _MOST_LISTED:,} more"
    return text
