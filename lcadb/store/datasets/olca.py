"""The queries behind the openLCA protocol."""

from collections.abc import Iterator, Sequence
from typing import Any

import msgspec
import sqlalchemy as sa

from lcadb.model import Exchange
from lcadb.model.errors import ConflictError, ForbiddenError
from lcadb.schema.calculation import olca_entities
from lcadb.schema.catalogue import versions
from lcadb.schema.content import OF_DATASET, descriptions
from lcadb.store.access import Condition, Viewer
from lcadb.store.accounts.logs import audit
from lcadb.store.content.loader import Selection, load_products
from lcadb.store.db.batches import key_batches
from lcadb.store.db.cache import discount_change
from lcadb.store.db.engine import Engine

SOURCE_FILE = "SourceFile"  # the type under which a source's file is kept, with the source's id
_MOST_ENTITIES = 200_000
# Flows and the like are small and many, and are limited by their number alone.
_SMALL_TYPES = ("Flow", "FlowProperty", "UnitGroup", "Location", "Actor", "Source", "Parameter")
_MOST_CHARACTERS = 200_000_000  # of all other entities together


class Workbench:
    """The flows, units and other entities that an organisation's scripts have put, for their processes to refer to."""

    def __init__(self, engine: Engine, viewer: Viewer, protocol: str = "olca") -> None:
        self._protocol = protocol  # starts the actions in the audit log
        self._engine = engine
        self._viewer = viewer
        self._is_own: Condition = sa.false()
        if viewer.has_role("contributor"):
            self._is_own = olca_entities.c.organisation_key == viewer.organisation_key

    def entities(self, type: str, id: str | None = None) -> dict[str, dict[str, Any]]:
        """Return the organisation's entities of a type by their ids, or only the one with this id."""
        query = sa.select(olca_entities.c.id, olca_entities.c.content).where(self._is_own, olca_entities.c.type == type)
        if id:
            query = query.where(olca_entities.c.id == id)
        with self._engine.reading() as connection:
            rows = connection.execute(query.order_by(olca_entities.c.id))
            return {entity_id: msgspec.json.decode(content) for entity_id, content in rows}

    def put(self, type: str, id: str, entity: dict[str, Any], replacing: Sequence[str] = ()) -> None:
        """Store an entity in place of any with its id, and of those with the ids in `replacing`."""
        with self._engine.writing() as connection:
            for earlier_id in (id, *replacing):
                self._delete(connection, type, earlier_id)
            count = connection.scalar(sa.select(sa.func.count()).where(self._is_own).select_from(olca_entities))
            if count == _MOST_ENTITIES:
                raise ConflictError(f"An organisation can put {_MOST_ENTITIES:,} things. Delete some, or upload a zip.")
            content = msgspec.json.encode(entity).decode()
            if type not in _SMALL_TYPES:
                self._check_room(connection, len(content))
            values = {"type": type, "id": id, "content": content}
            connection.execute(olca_entities.insert().values(organisation_key=self._viewer.organisation_key, **values))
            replaced_ids = [earlier_id for earlier_id in replacing if earlier_id != id]
            self._audit(connection, f"{self._protocol}.put", id, type=type, replaced=replaced_ids or None)

    def delete(self, type: str, id: str) -> None:
        """Delete an entity. Raises `ForbiddenError` unless the viewer's organisation has put it."""
        with self._engine.writing() as connection:
            if not self._delete(connection, type, id):
                raise ForbiddenError("Only what your organisation has put can be deleted.")
            if type == "Source":
                self._delete(connection, SOURCE_FILE, id)
            self._audit(connection, f"{self._protocol}.delete", id, type=type)

    def _check_room(self, connection: sa.Connection, length: int) -> None:
        query = sa.select(sa.func.sum(sa.func.length(olca_entities.c.content)))
        used = connection.scalar(query.where(self._is_own, olca_entities.c.type.not_in(_SMALL_TYPES))) or 0
        if used + length > _MOST_CHARACTERS:
            raise ConflictError(
                f"An organisation's product systems, methods and files may take {_MOST_CHARACTERS:,} characters. "
                "Delete some."
            )

    def _audit(self, connection: sa.Connection, action: str, id: str, **detail: object) -> None:
        audit(connection, self._viewer, action, id, organisation=self._viewer.organisation, **detail)
        # No cache holds the workbench, and a script may put thousands of flows in a row.
        discount_change(connection)

    def _delete(self, connection: sa.Connection, type: str, id: str) -> int:
        """Delete an entity if it is there, and return the number of rows deleted."""
        self._viewer.require("contributor", "change data")
        is_named = (olca_entities.c.type == type) & (olca_entities.c.id == id)
        return connection.execute(olca_entities.delete().where(self._is_own, is_named)).rowcount


def filing_of(engine: Engine, keys: Sequence[int]) -> dict[int, sa.Row[Any]]:
    """Return the category, subcategory and process type of each version. The caller has checked access."""
    query = sa.select(versions.c.key, *descriptions.c["category", "subcategory", "process_type"])
    return {row.key: row for row in _rows_of_versions(engine, query.join_from(versions, descriptions), keys)}


def keys_with_parameters(engine: Engine, keys: Sequence[int]) -> set[int]:
    """Return the keys of those versions that have parameters. The caller has checked access."""
    has_parameters = sa.exists().where(OF_DATASET["parameters"].c.version_key == versions.c.key)
    return {row.key for row in _rows_of_versions(engine, sa.select(versions.c.key).where(has_parameters), keys)}


def selection_of(engine: Engine, keys: Sequence[int]) -> Selection:
    """Return these versions, to be loaded in batches. The caller has checked access."""
    rows = _rows_of_versions(engine, sa.select(versions.c.key, versions.c.exchange_count), keys)
    return Selection(engine, {row.key: row.exchange_count for row in rows})


def stored_products(engine: Engine, keys: Sequence[int]) -> Iterator[tuple[int, list[Exchange]]]:
    """Yield the key of each version with its products, which lack their properties. The caller has checked access."""
    for batch in key_batches(keys):
        with engine.reading() as connection:
            products_by_key = load_products(connection, batch)
        yield from products_by_key.items()


def _rows_of_versions(engine: Engine, query: sa.Select[Any], keys: Sequence[int]) -> Iterator[sa.Row[Any]]:
    for batch in key_batches(keys):
        with engine.reading() as connection:
            rows = connection.execute(query.where(versions.c.key.in_(batch))).all()
        yield from rows
