"""Finds what a UUID stands for, in one data stock or in all that a viewer sees."""

from collections.abc import Iterable, Iterator
from importlib.metadata import version
from typing import Any

import sqlalchemy as sa

from lcadb.exporters.ilcd.on_demand import FileKey, OnDemandExport
from lcadb.model.errors import ConflictError, NotFoundError
from lcadb.model.findings import quoted
from lcadb.schema.catalogue import changes, collections, datasets, versions
from lcadb.schema.content import OF_DATASET, OF_EXCHANGE, exchanges, flows
from lcadb.store.access import NO_ORGANISATION, VERSIONS, Viewer
from lcadb.store.calculations.library import ReadableDatasets
from lcadb.store.db.engine import Engine
from lcadb.store.soda.shelves import DataStock, ServedProcess, Shelf, data_stocks, shelves_for

PROCESSES = "processes"
_NEVER = float("inf")


def find_stock(engine: Engine, viewer: Viewer, reference: str) -> DataStock:
    """Return the data stock with this UUID, or else with this name."""
    stocks = data_stocks(engine, viewer)
    found = [stock for stock in stocks if stock.uuid == reference.lower()]
    found += [stock for stock in stocks if stock.name == reference]
    if not found:
        raise NotFoundError(f"There is no data stock {quoted(reference)}.")
    return found[0]


class Node:
    """What one viewer is served. A file may hold any UUID, so several shelves may have the same.

    Then the viewer's own organisation comes first, then the shared collections, and then whoever published it first.
    """

    def __init__(self, engine: Engine, viewer: Viewer, stock: DataStock | None = None) -> None:
        self._engine = engine
        self._viewer = viewer
        self.stock = stock
        self.shelves = [shelf for shelf in shelves_for(engine, viewer) if not stock or shelf.collection == stock.name]

    def export(self, shelf: Shelf) -> OnDemandExport:
        """Return the export of a shelf."""
        return shelf.export(self._engine, self._viewer)

    def state(self) -> str:
        """Return a text that changes with all that is written into the files, such as links and allocations."""
        readable = ReadableDatasets(self._engine, self._viewer)
        state = readable.state_of(readable.shown_in(self.stock.name)) if self.stock else readable.state
        return f"{version('lcadb')} {state.state}"

    def processes(self) -> list[ServedProcess]:
        """Return one process for each UUID."""
        holders = _holders((uuid, shelf) for shelf in self.shelves for uuid in shelf.processes)
        return [self._first(shelves, (PROCESSES, uuid)).processes[uuid] for uuid, shelves in holders.items()]

    def supporting(self, folder: str) -> Iterator[tuple[FileKey, Shelf]]:
        """Yield each flow, or each dataset of another type, with the shelf from which it is served."""
        holders = _holders(
            (uuid, shelf) for shelf in self.shelves for type, uuid in self.export(shelf).supporting if type == folder
        )
        for uuid, shelves in holders.items():
            yield (folder, uuid), self._first(shelves, (folder, uuid))

    def shelf_with(self, key: FileKey) -> Shelf | None:
        """Return the shelf from which a dataset is served, if any has it."""
        for rank in sorted(set(map(self._rank, self.shelves))):
            holders = [shelf for shelf in self.shelves if self._rank(shelf) == rank and self._has(shelf, key)]
            if holders:
                return self._first(holders, key)
        return None

    def trusted_shelf_with(self, key: FileKey, collection: str) -> Shelf | None:
        """Return a shelf with a dataset on which the viewer's upload to a collection may rely. No stranger's is."""
        is_admin = self._viewer.has_role("admin")
        trusted = [
            shelf
            for shelf in self.shelves
            if self._is_own(shelf) or shelf.is_shared or (is_admin and shelf.collection == collection)
        ]
        trusted.sort(key=lambda shelf: (shelf.collection != collection, self._rank(shelf)))
        return next((shelf for shelf in trusted if self._has(shelf, key)), None)

    def require_same_units(self, shelf: Shelf, references: Iterable[FileKey]) -> None:
        """Raise `ConflictError` if a client that follows these references would read amounts in another unit."""
        if len(self.shelves) == 1:
            return
        for key in references:
            unit = self.export(shelf).supporting[key].unit
            if unit and self.export(self.shelf_with(key) or shelf).supporting[key].unit != unit:
                raise ConflictError(
                    f"This process refers to {key[1]}, which other data here has in another unit. "
                    f"Ask for it in the data stock {quoted(shelf.collection)}, or as a zip."
                )

    def _has(self, shelf: Shelf, key: FileKey) -> bool:
        folder, uuid = key
        return uuid in shelf.processes if folder == PROCESSES else key in self.export(shelf).supporting

    def _is_own(self, shelf: Shelf) -> bool:
        return shelf.organisation_key is not None and shelf.organisation_key == self._viewer.organisation_key

    def _rank(self, shelf: Shelf) -> tuple[bool, bool]:
        return not self._is_own(shelf), not shelf.is_shared

    def _first(self, holders: list[Shelf], key: FileKey) -> Shelf:
        best_rank = min(map(self._rank, holders))
        holders = [shelf for shelf in holders if self._rank(shelf) == best_rank]
        if len({shelf.organisation_key for shelf in holders}) == 1:
            return holders[0]
        for shelf in holders:
            if key not in shelf.claims:
                shelf.claims[key] = self._claim(shelf, key)
        return min(holders, key=lambda shelf: shelf.claims[key])

    def _claim(self, shelf: Shelf, key: FileKey) -> tuple[float, float]:
        """Return when a shelf first published a UUID, and when it first published anything, by the change feed.

        A UUID that no file gave was derived from the content, and a file that copies it comes after that.
        """
        owner = sa.func.coalesce(datasets.c.organisation_key, NO_ORGANISATION)
        first = sa.select(sa.func.min(changes.c.key), sa.func.count()).select_from(VERSIONS.outerjoin(changes))
        first = first.where(collections.c.name == shelf.collection, self._viewer.sees_dataset())
        first = first.where(owner == (shelf.organisation_key or NO_ORGANISATION))
        with self._engine.reading() as connection:
            published, mentions = connection.execute(first.where(_mentions(key))).one()
            return (published or _NEVER) if mentions else 0, connection.scalar(first) or _NEVER


def _holders(pairs: Iterable[tuple[str, Shelf]]) -> dict[str, list[Shelf]]:
    holders: dict[str, list[Shelf]] = {}
    for uuid, shelf in pairs:
        holders.setdefault(uuid, []).append(shelf)
    return holders


def _mentions(key: FileKey) -> sa.ColumnElement[bool]:
    """Match the versions whose file gave this UUID."""
    folder, uuid = key
    if folder == PROCESSES:
        return sa.func.lower(versions.c.uuid) == uuid
    queries: list[sa.Select[Any]]
    if folder == "flows":
        flow_keys = sa.select(flows.c.key).where(sa.func.lower(flows.c.flow_id) == uuid)
        queries = [sa.select(exchanges.c.version_key).where(exchanges.c.flow_key.in_(flow_keys))]
    elif folder in ("sources", "contacts"):
        table = OF_DATASET["sources" if folder == "sources" else "people"]
        queries = [sa.select(table.c.version_key).where(sa.func.lower(table.c.id) == uuid)]
    else:
        tables = (exchanges, OF_EXCHANGE["properties"])
        queries = [sa.select(table.c.version_key).where(table.c.extra.icontains(uuid)) for table in tables]
    return sa.or_(*(versions.c.key.in_(query) for query in queries))
