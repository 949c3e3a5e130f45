"""The data stocks that one viewer sees, and the UUID by which each process is served."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple
from weakref import WeakKeyDictionary, WeakValueDictionary

import sqlalchemy as sa

from lcadb.exporters.ilcd.on_demand import FileKey, OnDemandExport
from lcadb.formats.registry import FORMATS
from lcadb.model.identity import derived_uuid, is_uuid
from lcadb.schema.catalogue import collections, datasets, versions
from lcadb.store.access import VERSIONS, Viewer
from lcadb.store.calculations.exports import Exports
from lcadb.store.calculations.library import ReadableDatasets
from lcadb.store.content.loader import Selection
from lcadb.store.datasets.publishers import publishers_for
from lcadb.store.db.cache import Recent, last_change
from lcadb.store.db.engine import Engine

_MAX_CACHED_VIEWS = 8

_views: WeakKeyDictionary[Engine, Recent] = WeakKeyDictionary()
# An export lasts while a cached shelf has it, so the shelves that are read after a change elsewhere find it again.
_exports: WeakKeyDictionary[Engine, WeakValueDictionary[Hashable, OnDemandExport]] = WeakKeyDictionary()


class DataStock(NamedTuple):
    """A collection, as the protocol names it."""

    uuid: str
    name: str
    description: str
    is_survey: bool
    takes_uploads: bool  # from the viewer


class ServedProcess(NamedTuple):
    """The version of a dataset that the viewer gets."""

    uuid: str
    key: int
    id: str
    version: int
    status: str
    created_at: datetime
    exchange_count: int
    amounts_hidden: bool


@dataclass(eq=False)
class Shelf:
    """One organisation's datasets in one collection. They are exported together, and apart from all others."""

    collection: str
    organisation_key: int | None
    is_shared: bool
    processes: dict[str, ServedProcess] = field(default_factory=dict)  # by UUID
    claims: dict[FileKey, tuple[float, float]] = field(default_factory=dict)  # on UUIDs that others have too
    _export: OnDemandExport | None = None

    def export(self, engine: Engine, viewer: Viewer) -> OnDemandExport:
        """Return the export of the processes whose amounts the viewer may read."""
        if self._export is None:
            readable = [process for process in self.processes.values() if not process.amounts_hidden]
            self._export = _export_of(engine, viewer, readable)
        return self._export


def data_stocks(engine: Engine, viewer: Viewer) -> list[DataStock]:
    """Return the collections that the viewer may see, by name."""
    takes_uploads = sa.type_coerce(viewer.uploads(), sa.Boolean).label("takes_uploads")
    query = sa.select(collections, takes_uploads).where(viewer.sees_collection()).order_by(collections.c.name)
    with engine.reading() as connection:
        rows = connection.execute(query).all()
    return [
        DataStock(
            # A name can pass to another owner, but a key is never used again.
            uuid=derived_uuid("data stock", row.name, row.key),
            name=row.name,
            description=row.description,
            is_survey=row.access == "survey",
            takes_uploads=row.takes_uploads,
        )
        for row in rows
    ]


def shelves_for(engine: Engine, viewer: Viewer) -> list[Shelf]:
    """Return all the shelves that the viewer sees. They are cached until the next change."""
    cache = _views.setdefault(engine, Recent(_MAX_CACHED_VIEWS))
    with engine.reading() as connection:
        key = (last_change(connection), viewer.role, viewer.organisation_key)
    return cache.get(key, lambda: _read_shelves(engine, viewer))


def _read_shelves(engine: Engine, viewer: Viewer) -> list[Shelf]:
    query = sa.select(
        *versions.c["key", "uuid", "version", "status", "created_at", "exchange_count"],
        *datasets.c["id", "organisation_key"],
        *collections.c["name", "access"],
        sa.type_coerce(~viewer.sees_amounts(), sa.Boolean).label("amounts_hidden"),
    )
    # An export leaves out the hidden ones, so the others have the first choice of UUIDs.
    query = query.select_from(VERSIONS).where(viewer.is_shown()).order_by("amounts_hidden", datasets.c.key)
    with engine.reading() as connection:
        rows = connection.execute(query).all()
    shared = publishers_for(engine, viewer).shared_collections
    shelves: dict[tuple[str, int | None], Shelf] = {}
    for row in rows:
        place = (row.name, row.organisation_key)
        if place not in shelves:
            shelves[place] = Shelf(*place, is_shared=row.name in shared and row.access != "survey")
        processes = shelves[place].processes
        # The members of a survey often fill in copies of one file, and each answer needs a UUID of its own.
        own_uuid = None if row.access == "survey" else row.uuid
        candidates = (own_uuid, row.id, derived_uuid(row.id, len(processes)))
        uuid = next(id.lower() for id in candidates if is_uuid(id) and id.lower() not in processes)
        processes[uuid] = ServedProcess(uuid, *(getattr(row, name) for name in ServedProcess._fields[1:]))
    return list(shelves.values())


def _export_of(engine: Engine, viewer: Viewer, processes: list[ServedProcess]) -> OnDemandExport:
    sizes = {process.key: process.exchange_count for process in processes}
    readable = ReadableDatasets(engine, viewer)
    # Links and allocations are written into the files, so the export is good for as long as these stay the same.
    sources = {source.status == "published": source for source in readable.sources_with(list(sizes))}
    key = (tuple(processes), frozenset(readable.scope(source).fingerprint for source in sources.values()))
    known = _exports.setdefault(engine, WeakValueDictionary())
    export = known.get(key)
    if export is None:
        exports = Exports(engine, viewer)
        selection = exports.linked(Selection(engine, sizes), FORMATS["ilcd"])
        prepared = exports.export(selection, FORMATS["ilcd"]).prepared_datasets()
        export = OnDemandExport(prepared, {process.id: process.uuid for process in processes})
        known[key] = export
    return export
