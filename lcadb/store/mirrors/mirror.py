"""A mirror's collection: making it, who may see it, and what it holds."""

from dataclasses import dataclass
from typing import Any, Literal, NamedTuple
from urllib.parse import urlsplit

import sqlalchemy as sa

from lcadb.model.errors import ConflictError
from lcadb.model.findings import quoted
from lcadb.model.text import fold
from lcadb.remote.source import PullSource
from lcadb.schema.accounts import organisations
from lcadb.schema.calculation import backgrounds
from lcadb.schema.catalogue import collections, datasets, versions
from lcadb.schema.mirrors import mirrors, origins
from lcadb.store.access import IS_MIRROR, OPERATOR
from lcadb.store.accounts.logs import audit
from lcadb.store.accounts.users import check_name, organisation_key
from lcadb.store.datasets.collections import Collections
from lcadb.store.datasets.destinations import create_collection
from lcadb.store.db.engine import Engine

MirrorAccess = Literal["public", "login", "private"]

_LONGEST_NAME = 100


class Held(NamedTuple):
    """A dataset that a mirror has published."""

    id: str
    dataset_key: int
    version_key: int
    stamp: str
    collection: str | None  # at the source
    name: str


@dataclass(kw_only=True)
class Mirror:
    """The collection `name` as a mirror of `source`. With `moved`, it may have mirrored another address so far."""

    engine: Engine
    name: str
    source: PullSource
    moved: bool = False

    def row(self, connection: sa.Connection) -> sa.Row[Any] | None:
        """Return the collection's row with its columns of `mirrors`. Raises if it cannot mirror the source."""
        query = sa.select(collections, mirrors).select_from(collections.outerjoin(mirrors))
        row = connection.execute(query.where(collections.c.name == check_name(self.name, "a collection"))).first()
        if row is None:
            return None
        if row.address is None:
            if row.access == "survey" or connection.scalar(sa.select(datasets.c.key).filter_by(collection_key=row.key)):
                raise ConflictError(f"{quoted(self.name)} is a collection of this server's own. Choose another name.")
        elif row.address != self.source.address and not self.moved:
            raise ConflictError(
                f"{quoted(self.name)} mirrors {row.address}. Choose another name, or give --moved if it has moved."
            )
        return row

    def cursor(self) -> str:
        """Return how far the source has been read."""
        with self.engine.reading() as connection:
            row = self.row(connection)
        return str(row.cursor) if row and row.address == self.source.address else ""

    def held(self) -> dict[str, Held]:
        """Return the published datasets, by their ids at the source."""
        query = sa.select(
            datasets.c.given_id, datasets.c.id, datasets.c.key, versions.c.key, origins.c.stamp, origins.c.collection
        )
        query = query.add_columns(versions.c.name).select_from(versions.join(origins).join(datasets).join(collections))
        with self.engine.reading() as connection:
            rows = connection.execute(query.where(collections.c.name == self.name, versions.c.is_current)).all()
        return {row[0]: Held._make(row[1:]) for row in rows}

    def access(self) -> str:
        return Collections(self.engine, OPERATOR).get(self.name).access

    def set_up(self, access: MirrorAccess | None, organisation: str | None) -> bool:
        """Make the collection a mirror unless it is one, with the access and owner given. Return whether it is new."""
        with self.engine.writing() as connection:
            row = self.row(connection)
            if row is None:
                owner_key = self._owner_key(connection, organisation)
                key = create_collection(
                    connection, OPERATOR, self.name, owner_key=owner_key, access=access or "public", description=""
                )
                self._record_source(connection, key, is_new=True)
                return True
            if row.address != self.source.address:
                self._record_source(connection, row.key, is_new=row.address is None)
        stored = Collections(self.engine, OPERATOR)
        if organisation and fold(organisation) == fold(stored.get(self.name).organisation or ""):
            organisation = None
        if organisation or access not in (None, row.access):
            stored.change(self.name, access=access, organisation=organisation)
        return False

    def note(self, connection: sa.Connection, **values: object) -> None:
        """Change the mirror's row."""
        key = sa.select(collections.c.key).where(collections.c.name == self.name).scalar_subquery()
        connection.execute(mirrors.update().where(mirrors.c.collection_key == key).values(**values))

    def _record_source(self, connection: sa.Connection, key: int, *, is_new: bool) -> None:
        values = {"kind": self.source.kind, "address": self.source.address, "cursor": "", "compared": ""}
        audit(connection, OPERATOR, "collection.mirror", self.name, source=self.source.address)
        if not is_new:
            self.note(connection, **values)
            return
        connection.execute(mirrors.insert().values(collection_key=key, differences="[]", **values))
        # With itself as its only background, it takes no provider from this server's own data.
        connection.execute(backgrounds.delete().where(backgrounds.c.collection_key == key))
        connection.execute(
            backgrounds.insert().values(collection_key=key, position=0, name=self.name, background_key=key)
        )

    def _owner_key(self, connection: sa.Connection, organisation: str | None) -> int:
        """Return the owner, by default one named after the host. With none, every collection would link to it."""
        if organisation:
            return organisation_key(connection, OPERATOR, organisation)
        host = (urlsplit(self.source.address).hostname or "").replace(":", ".").strip("._-")[:_LONGEST_NAME]
        key = connection.scalar(sa.select(organisations.c.key).where(organisations.c.name_folded == fold(host)))
        if key and not connection.scalar(sa.select(collections.c.key).filter_by(organisation_key=key).where(IS_MIRROR)):
            raise ConflictError(f"An organisation here is called {quoted(host)}. Name the mirror's owner with --org.")
        return organisation_key(connection, OPERATOR, host)
