"""Decides which collection an import goes into and whose data it is, and makes the collection if it is new."""

from collections.abc import Iterable
from typing import NamedTuple

import sqlalchemy as sa

from lcadb.model.errors import ForbiddenError, NotFoundError, UsageError
from lcadb.model.findings import quoted
from lcadb.model.text import fold
from lcadb.schema.accounts import organisations
from lcadb.schema.catalogue import collections, counters
from lcadb.store.access import Viewer
from lcadb.store.accounts.logs import audit
from lcadb.store.accounts.users import check_name, organisation_key
from lcadb.store.datasets.origins import refuse_if_mirror
from lcadb.store.datasets.survey_answers import refuse_if_closed
from lcadb.store.db.engine import insert_with_key, now

_FIRST_OWNER = "first owner of "  # with a collection's name, the name of a row in `counters`
_MAX_LISTED_COLLECTIONS = 10
_NO_OWNER = 0
_UNKNOWN_ORGANISATION = -1  # a key that no row has


class Destination(NamedTuple):
    """The collection that an import goes to, and the organisation that will own its datasets."""

    key: int | None  # None if the collection is not there yet
    organisation_key: int | None
    is_survey: bool


def destination(
    connection: sa.Connection, viewer: Viewer, name: str, organisation: str | None, *, create: bool
) -> Destination:
    """Return where an import into the named collection goes. Raises unless the viewer may upload there.

    `organisation` lets an admin act for one. With `create`, a new organisation and a new collection are added.
    """
    viewer.require("contributor", "upload")
    sender = sender_key(connection, viewer, organisation, create=create)
    query = sa.select(collections, viewer.sees_collection().label("seen"), viewer.uploads().label("allowed"))
    collection = connection.execute(query.where(collections.c.name == name)).first()
    if collection is None:
        key = None
        if create:
            key = create_collection(connection, viewer, name, owner_key=sender, access="public", description="")
        return Destination(key, sender, is_survey=False)
    if not collection.seen:
        raise collection_not_found(name)
    refuse_if_mirror(connection, collection.key)
    if not collection.allowed and collection.access == "survey":
        owner = connection.scalar(
            sa.select(organisations.c.name).where(organisations.c.key == collection.organisation_key)
        )
        raise ForbiddenError(
            f"{quoted(name)} is a survey by {quoted(owner) if owner else 'the operator'}, whose reviewers read every "
            "answer. Your organisation is invited, but has not joined. To answer it, join it on its page or with "
            f"POST /collections/{name}/join. For a collection of your own, choose another name."
        )
    if not collection.allowed:
        raise ForbiddenError(f"The collection {quoted(name)} is another organisation's. Upload to one of your own.")
    if collection.access == "survey":
        refuse_if_closed(connection, viewer, collection.key)
        if sender is None:
            raise UsageError(f"{quoted(name)} is a survey, so say whose answer this is with --org.")
        return Destination(collection.key, sender, is_survey=True)
    if organisation and sender != collection.organisation_key:
        raise UsageError(f"{quoted(name)} is not {quoted(organisation)}'s. Change that with `lcadb collection set`.")
    return Destination(collection.key, collection.organisation_key, is_survey=False)


def id_scope(connection: sa.Connection, name: str, target: Destination) -> str:
    """Return the text that the ids of an import's new datasets derive from, besides their identities.

    It is the collection's name, with the organisation wherever another could get the same ids. The members of a survey
    all use the same names. And a later holder of a collection's name must not get the ids of its deleted drafts.
    """
    first_owner = connection.scalar(sa.select(counters.c.value).where(counters.c.name == _FIRST_OWNER + name))
    owner = target.organisation_key or _NO_OWNER
    if target.is_survey or first_owner not in (None, owner):
        return f"{name}/{owner}"
    return name


def remember_first_owner(connection: sa.Connection, name: str, owner_key: int | None) -> None:
    """Record who held a collection's name, for `id_scope`, unless an earlier holder is recorded."""
    if connection.scalar(sa.select(counters.c.value).where(counters.c.name == _FIRST_OWNER + name)) is None:
        connection.execute(counters.insert().values(name=_FIRST_OWNER + name, value=owner_key or _NO_OWNER))


def sender_key(connection: sa.Connection, viewer: Viewer, organisation: str | None, *, create: bool) -> int | None:
    """Return the key of the organisation for which an import is made."""
    if not organisation:
        return viewer.organisation_key
    viewer.require("admin", "upload for an organisation")
    if create:
        return organisation_key(connection, viewer, organisation)
    key = connection.scalar(sa.select(organisations.c.key).where(organisations.c.name_folded == fold(organisation)))
    return key or _UNKNOWN_ORGANISATION


def create_collection(
    connection: sa.Connection, viewer: Viewer, name: str, *, owner_key: int | None, access: str, description: str
) -> int:
    audit(connection, viewer, "collection.add", check_name(name, "a collection"), access=access)
    return insert_with_key(
        connection,
        collections,
        name=name,
        organisation_key=owner_key,
        access=access,
        description=description,
        created_at=now(),
    )


def collection_not_found(name: str, visible: Iterable[str] = ()) -> NotFoundError:
    """Return the error for a missing or hidden collection. `visible` are those that the caller may see."""
    message = f"There is no collection {quoted(name)}."
    if names := sorted(visible):
        listed = ", ".join(map(quoted, names[:_MAX_LISTED_COLLECTIONS]))
        others = names[_MAX_LISTED_COLLECTIONS:]
        message += f" You can see {listed}{f' and {len(others):,} more' if others else ''}."
    return NotFoundError(message)
