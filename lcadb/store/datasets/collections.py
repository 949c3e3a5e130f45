"""Collections: who owns each, and who may read it or answer it."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from datetime import datetime
from typing import Any, NamedTuple

import msgspec
import sqlalchemy as sa

from lcadb.model.errors import ConflictError, ForbiddenError, UsageError
from lcadb.model.findings import quoted
from lcadb.model.roles import CollectionAccess, Status
from lcadb.schema.accounts import organisations
from lcadb.schema.catalogue import collections, datasets, members, uploads, versions
from lcadb.schema.content import flows
from lcadb.schema.mirrors import mirrors
from lcadb.store.access import IS_MIRROR, VERSIONS, Condition, Viewer
from lcadb.store.accounts.logs import audit
from lcadb.store.accounts.users import key_named, organisation_key
from lcadb.store.datasets.change_feed import announce
from lcadb.store.datasets.destinations import (
    collection_not_found,
    create_collection,
    remember_first_owner,
)
from lcadb.store.datasets.lost_access import announcing_losses
from lcadb.store.datasets.memberships import (
    Membership,
    invite_anew,
    members_of,
    membership_column,
    set_joined,
    set_members,
)
from lcadb.store.datasets.origins import refuse_if_mirror
from lcadb.store.datasets.result_sources import follow_owner, results_of_collection
from lcadb.store.db.engine import Engine
from lcadb.store.db.pages import Page, Window, page_of
from lcadb.store.dictionary.flow_matches import rematch

IS_SHARED = (collections.c.is_shared | collections.c.organisation_key.is_(None)) & (collections.c.access != "survey")


class Collection(msgspec.Struct):
    """A set of datasets with one owner and one level of access.

    `datasets` counts those that you may see. `members` is shown only to the owner's reviewers, and so is `invited`:
    the members of a survey that have not joined it. `membership` says where your organisation stands in a survey.
    A `shared` collection is a background of every collection that names none.
    A mirror is read-only: it has the URL of its source in `mirror_of`, and the end of its last pull in `pulled_at`.
    """

    name: str
    organisation: str | None
    access: CollectionAccess
    description: str
    datasets: int
    members: list[str] | None
    shared: bool = False
    invited: list[str] | None = None
    membership: Membership | None = None
    mirror_of: str | None = None
    pulled_at: datetime | None = None


class SurveyAnswer(NamedTuple):
    """A dataset that a member gave to a survey. A member that has given none has only its name here."""

    organisation: str
    id: str | None = None
    name: str | None = None
    status: Status | None = None


class Collections:
    """Lists and changes collections on behalf of one viewer."""

    def __init__(self, engine: Engine, viewer: Viewer) -> None:
        self._engine = engine
        self._viewer = viewer

    def page(self, window: Window, name: str | None = None) -> Page[Collection]:
        """Return a page of the collections that the viewer may see, or only the one with this name."""
        viewer = self._viewer
        dataset_count = sa.select(sa.func.count()).select_from(versions.join(datasets)).correlate(collections)
        dataset_count = dataset_count.where(datasets.c.collection_key == collections.c.key, viewer.is_shown())
        query = sa.select(
            collections.c.name,
            organisations.c.name.label("organisation"),
            collections.c.access,
            collections.c.description,
            sa.type_coerce(IS_SHARED, sa.Boolean).label("shared"),
            dataset_count.scalar_subquery().label("datasets"),
            membership_column(viewer).label("membership"),
            mirrors.c.address.label("mirror_of"),
            mirrors.c.pulled_at,
            sa.case((viewer.reviews(), collections.c.key)).label("key_if_reviewed"),
        )
        query = query.select_from(collections.outerjoin(organisations).outerjoin(mirrors)).where(
            viewer.sees_collection()
        )
        if name is not None:
            query = query.where(collections.c.name == name)
        with self._engine.reading() as connection:

            def build(*, key_if_reviewed: int | None, **values: Any) -> Collection:
                if key_if_reviewed is None:
                    return Collection(**values, members=None)
                collection = Collection(**values, members=members_of(connection, key_if_reviewed))
                if collection.access == "survey":
                    collection.invited = members_of(connection, key_if_reviewed, ~members.c.joined)
                return collection

            return page_of(connection, query, [collections.c.name], window, build)

    def get(self, name: str) -> Collection:
        """Return a collection. Raises `NotFoundError` if there is none that the viewer may see."""
        matches = self.page(Window(), name).items
        if not matches:
            with self._engine.reading() as connection:
                visible = connection.scalars(sa.select(collections.c.name).where(self._viewer.sees_collection())).all()
            raise collection_not_found(name, visible)
        return matches[0]

    def open_for_upload(self) -> list[str]:
        """Return the names of the collections that the viewer may upload to."""
        return self._names(self._viewer.uploads() & ~IS_MIRROR)

    def default_for_upload(self) -> str:
        """Return the viewer's only collection to upload to, or "". A survey is never offered unasked."""
        names = self._names(self._viewer.uploads() & ~IS_MIRROR & (collections.c.access != "survey"))
        return names[0] if len(names) == 1 else ""

    def is_reviewed(self, name: str) -> bool:
        """Return whether the viewer may publish in the collection."""
        return name in self._names(self._viewer.reviews() & ~IS_MIRROR)

    def answers(self, name: str) -> list[SurveyAnswer]:
        """Return a survey's answers, and the members that have given none. Only its reviewers may ask."""
        with self._engine.reading() as connection:
            key = self._managed_collection(connection, name).key
            query = sa.select(organisations.c.name, datasets.c.id, versions.c.name, versions.c.status)
            query = query.select_from(VERSIONS.join(organisations, organisations.c.key == datasets.c.organisation_key))
            query = query.where(datasets.c.collection_key == key, versions.c.is_latest, self._viewer.sees_dataset())
            answers = [SurveyAnswer(*row) for row in connection.execute(query)]
            silent_members = set(members_of(connection, key)) - {answer.organisation for answer in answers}
        answers += [SurveyAnswer(member) for member in silent_members]
        return sorted(answers, key=lambda answer: (answer.organisation, answer.name or ""))

    def add(
        self,
        name: str,
        *,
        access: CollectionAccess = "public",
        description: str = "",
        members: Sequence[str] = (),
        organisation: str | None = None,
        shared: bool = False,
    ) -> Collection:
        """Add a collection for the viewer's organisation. An admin may name another, and may share it."""
        viewer = self._viewer
        viewer.require("contributor", "add a collection")
        with self._engine.writing() as connection:
            if connection.scalar(sa.select(collections.c.key).where(collections.c.name == name)):
                raise ConflictError(f"The name {quoted(name)} is taken.")
            owner_key = self._owner_key(connection, organisation)
            key = create_collection(
                connection, viewer, name, owner_key=owner_key, access=access, description=description
            )
            if shared:
                self._set_shared(connection, name, shared)
            set_members(connection, self._viewer, key, members)
            if members:
                audit(connection, viewer, "collection.change", name, members=list(members))
        return self.get(name)

    def change(
        self,
        name: str,
        *,
        access: CollectionAccess | None = None,
        description: str | None = None,
        members: Sequence[str] | None = None,
        organisation: str | None = None,
        shared: bool | None = None,
    ) -> Collection:
        """Change what is given. Only the owner's reviewers may, and only an admin may change the owner or `shared`."""
        with self._engine.writing() as connection, ExitStack() as announcements:
            collection = self._managed_collection(connection, name)
            is_survey = collection.access == "survey"
            if access == "survey":
                refuse_if_mirror(connection, collection.key)
            if organisation or members is not None or access not in (None, collection.access):
                announcements.enter_context(announcing_new_access(connection, collection.key))
            if access and (access == "survey") != is_survey and _has_datasets(connection, collection.key):
                raise ConflictError("A collection that has datasets cannot become a survey, or stop being one.")
            if organisation:
                if collection.organisation_key is not None:
                    remember_first_owner(connection, name, collection.organisation_key)
                _set_owner(connection, collection.key, self._owner_key(connection, organisation), is_survey=is_survey)
            values = {"access": access, "description": description}
            changes = {column: value for column, value in values.items() if value is not None}
            if changes:
                connection.execute(collections.update().where(collections.c.key == collection.key).values(changes))
            if shared is not None:
                self._set_shared(connection, name, shared)
            if access == "survey" and not is_survey:
                invite_anew(connection, self._viewer, collection.key)
            if members is not None:
                set_members(connection, self._viewer, collection.key, members)
            audit(
                connection,
                self._viewer,
                "collection.change",
                name,
                **values,
                members=members,
                organisation=organisation,
            )
        return self.get(name)

    def join(self, name: str, organisation: str | None = None) -> Collection:
        """Accept the invitation to a survey for the viewer's organisation. An admin may name another."""
        return self._set_joined(name, organisation, joined=True)

    def leave(self, name: str, organisation: str | None = None) -> Collection:
        """Go back to being only invited to a survey. The answers that were given stay."""
        return self._set_joined(name, organisation, joined=False)

    def _set_joined(self, name: str, organisation: str | None, *, joined: bool) -> Collection:
        viewer = self._viewer
        action = "join" if joined else "leave"
        viewer.require("contributor", f"{action} a survey")
        with self._engine.writing() as connection:
            query = sa.select(collections).where(collections.c.name == name, viewer.sees_collection())
            collection = connection.execute(query).first()
            if collection is None:
                raise collection_not_found(name)
            if collection.access != "survey":
                raise ConflictError(f"{quoted(name)} is not a survey, so there is nothing to {action}.")
            member_key = viewer.organisation_key
            if organisation and organisation != viewer.organisation:
                viewer.require("admin", f"{action} a survey for another organisation")
                member_key = key_named(connection, organisations, organisation)
            member = organisation or viewer.organisation
            if not set_joined(connection, collection.key, member_key, joined=joined):
                raise ConflictError(f"{quoted(member)} is not invited to {quoted(name)}. Its owner names the members.")
            audit(connection, viewer, f"collection.{action}", name, organisation=member)
        return self.get(name)

    def remove(self, name: str) -> None:
        """Remove a collection that has no datasets, together with the records of its uploads."""
        with self._engine.writing() as connection:
            collection = self._managed_collection(connection, name)
            if _has_datasets(connection, collection.key):
                if connection.scalar(sa.select(mirrors.c.address).filter_by(collection_key=collection.key)):
                    raise ConflictError("Only the operator can remove a mirror, with `lcadb collection remove`.")
                raise ConflictError(f"{quoted(name)} still has datasets. Delete its drafts; published ones must stay.")
            remove_empty_collection(connection, self._viewer, collection)

    def _set_shared(self, connection: sa.Connection, name: str, shared: bool) -> None:
        """Make a collection a shared background, or end that. It changes other organisations' results."""
        query = sa.select(collections, IS_SHARED.label("shared")).where(collections.c.name == name)
        collection = connection.execute(query).one()
        is_unchanged = shared == bool(collection.shared)
        if is_unchanged and not self._viewer.has_role("admin"):
            return
        self._viewer.require("admin", "change whether a collection is a shared background")
        if shared and collection.access == "survey":
            raise UsageError("A survey cannot be a shared background. Share the collection that holds its averages.")
        if collection.organisation_key is None and not is_unchanged:
            raise UsageError(f"{quoted(name)} has no owner, so it is always shared. Give it to an organisation first.")
        if shared != collection.is_shared:
            connection.execute(collections.update().where(collections.c.name == name).values(is_shared=shared))
            audit(connection, self._viewer, "collection.change", name, shared=shared)

    def _names(self, condition: Condition) -> list[str]:
        with self._engine.reading() as connection:
            return list(connection.scalars(sa.select(collections.c.name).where(condition).order_by(collections.c.name)))

    def _owner_key(self, connection: sa.Connection, organisation: str | None) -> int | None:
        if not organisation or organisation == self._viewer.organisation:
            return self._viewer.organisation_key
        self._viewer.require("admin", "give a collection to another organisation")
        return organisation_key(connection, self._viewer, organisation)

    def _managed_collection(self, connection: sa.Connection, name: str) -> sa.Row[Any]:
        """Return a collection's row. Raises unless the viewer is one of its reviewers."""
        viewer = self._viewer
        viewer.require("reader", "change a collection")
        query = sa.select(collections, viewer.reviews().label("allowed")).where(viewer.sees_collection())
        collection = connection.execute(query.where(collections.c.name == name)).first()
        if collection is None:
            raise collection_not_found(name)
        if not collection.allowed:
            raise ForbiddenError("Only a reviewer of the organisation that owns a collection may change it.")
        return collection


def remove_empty_collection(connection: sa.Connection, viewer: Viewer, collection: sa.Row[Any]) -> None:
    """Remove a collection that has no datasets, with its flows and the records of its uploads."""
    remember_first_owner(connection, collection.name, collection.organisation_key)
    connection.execute(flows.delete().where(flows.c.collection_key == collection.key))
    connection.execute(uploads.delete().where(uploads.c.collection == collection.name))
    connection.execute(collections.delete().where(collections.c.key == collection.key))
    audit(connection, viewer, "collection.remove", collection.name)


def _set_owner(connection: sa.Connection, key: int, owner_key: int | None, *, is_survey: bool) -> None:
    """Give a collection to an organisation. The answers to a survey stay with the members that gave them."""
    connection.execute(collections.update().where(collections.c.key == key).values(organisation_key=owner_key))
    if not is_survey:
        for table in (datasets, flows):
            connection.execute(table.update().where(table.c.collection_key == key).values(organisation_key=owner_key))
        follow_owner(connection, key, owner_key)
        rematch(connection)  # the new owner has other aliases


@contextmanager
def announcing_new_access(connection: sa.Connection, key: int) -> Iterator[None]:
    """Put a collection's datasets and their results into the feed, once the block has changed who may see them."""
    affected = (datasets.c.collection_key == key) | results_of_collection(key)
    with announcing_losses(connection, affected):
        yield
    current = sa.select(versions.c.key).join_from(versions, datasets).where(affected, versions.c.is_current)
    announce(connection, connection.scalars(current.order_by(versions.c.key)).all(), "access")


def _has_datasets(connection: sa.Connection, key: int) -> bool:
    return bool(connection.scalar(sa.select(datasets.c.key).where(datasets.c.collection_key == key).limit(1)))
