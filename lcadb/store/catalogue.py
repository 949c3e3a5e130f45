"""Every read of datasets, flows and exchanges."""

from collections.abc import Iterator, Sequence
from itertools import count
from typing import Any, NamedTuple

import sqlalchemy as sa
import zstandard

from lcadb.model import Dataset
from lcadb.model.errors import NotFoundError, UsageError
from lcadb.model.findings import quoted
from lcadb.schema.catalogue import collections, datasets, file_chunks, versions
from lcadb.schema.content import exchanges, flows
from lcadb.store.engine import Engine
from lcadb.store.filters import DatasetFilter, FlowFilter, starts_with, word_hits
from lcadb.store.loading import load_versions
from lcadb.store.paging import Page, Window, page_of
from lcadb.store.rows import folded_key
from lcadb.store.views import CollectionSummary, DatasetSummary, ExchangeRow, FlowSummary, VersionSummary

_SHORTEST_ID_PREFIX = 6
_EXCHANGES_PER_LOAD = 5000
_VERSIONS = versions.join(datasets).join(collections)
_NAMED: dict[str, sa.ColumnElement[Any]] = {
    "id": datasets.c.id,
    "dataset_id": datasets.c.id,
    "dataset": versions.c.name,
    "collection": collections.c.name,
    "exchange_id": exchanges.c.id,
    "cas": flows.c.cas_plain,
}


class Located(NamedTuple):
    """One version of a dataset."""

    key: int
    id: str
    version: int
    content_hash: str
    file_sha256: str | None
    file_name: str | None


def _columns(view: type[Any], *tables: sa.Table) -> list[sa.Label[Any]]:
    def column(name: str) -> sa.ColumnElement[Any]:
        return _NAMED[name] if name in _NAMED else next(table.c[name] for table in tables if name in table.c)

    return [column(name).label(name) for name in view.__annotations__]


class Catalogue:
    def __init__(self, engine: Engine) -> None:
        self._engine = engine

    def collections(self, window: Window) -> Page[CollectionSummary]:
        size = sa.select(sa.func.count()).select_from(versions.join(datasets))
        size = size.where(datasets.c.collection_key == collections.c.key, versions.c.is_latest)
        query = sa.select(collections.c.name, size.scalar_subquery().label("datasets"))
        with self._engine.reading() as connection:
            return page_of(connection, query, [collections.c.name], window, CollectionSummary)

    def datasets(self, wanted: DatasetFilter, window: Window) -> Page[DatasetSummary]:
        with self._engine.reading() as connection:
            query, order = self._listed(connection, wanted, *_columns(DatasetSummary, versions))
            return page_of(connection, query, order, window, DatasetSummary)

    def exchanges(self, flow: FlowFilter, wanted: DatasetFilter, window: Window) -> Page[ExchangeRow]:
        with self._engine.reading() as connection:
            query = self._exchanges(connection, flow, wanted, *_columns(ExchangeRow, exchanges, flows, versions))
            return page_of(connection, query, [exchanges.c.version_key, exchanges.c.position], window, ExchangeRow)

    def flows(self, flow: FlowFilter, wanted: DatasetFilter, window: Window) -> Page[FlowSummary]:
        described = [
            flows.c.flow,
            flows.c.kind,
            flows.c.compartment,
            flows.c.subcompartment,
            flows.c.cas_plain.label("cas"),
        ]
        counts = [
            sa.func.count(exchanges.c.version_key.distinct()).label("datasets"),
            sa.func.count().label("exchanges"),
            sa.func.min(flows.c.name_folded).label("name_folded"),
            sa.func.min(flows.c.key).label("key"),
        ]
        with self._engine.reading() as connection:
            found = self._exchanges(connection, flow, wanted, *described, *counts).group_by(*described).subquery()
            query = sa.select(*(found.c[name] for name in FlowSummary.__struct_fields__))
            inexact = sa.case((found.c.name_folded == folded_key(flow.words or ""), 0), else_=1)
            return page_of(connection, query, [inexact, found.c.name_folded, found.c.key], window, FlowSummary)

    def locate(self, id: str, version: int | None = None) -> Located:
        """By lcadb's id, or else by the start of it or the source's UUID, if only one dataset has that."""
        query = sa.select(*_columns(Located, versions)).select_from(_VERSIONS).limit(2)
        query = query.where(versions.c.is_latest if version is None else versions.c.version == version)
        ways = [datasets.c.id == id, versions.c.uuid == folded_key(id)]
        if len(id) >= _SHORTEST_ID_PREFIX:
            ways.append(starts_with(datasets.c.id, id.lower()))
        with self._engine.reading() as connection:
            rows = next(filter(None, (connection.execute(query.where(way)).all() for way in ways)), [])
        if len(rows) > 1:
            raise UsageError(f"{quoted(id)} fits more than one dataset, such as {rows[0].id} and {rows[1].id}.")
        if not rows:
            raise NotFoundError(
                f"There is no dataset {quoted(id)}" + (f" with a version {version}." if version else ".")
            )
        return Located(*rows[0])

    def load(self, located: Located) -> Dataset:
        with self._engine.reading() as connection:
            return load_versions(connection, [located.key])[0]

    def versions(self, id: str, window: Window) -> Page[VersionSummary]:
        query = sa.select(*_columns(VersionSummary, versions)).select_from(_VERSIONS)
        query = query.where(datasets.c.id == self.locate(id).id)
        with self._engine.reading() as connection:
            return page_of(connection, query, [versions.c.version], window, VersionSummary)

    def original(self, located: Located) -> Iterator[bytes]:
        if located.file_sha256 is None:
            raise NotFoundError("This version did not come from a file.")
        return self._chunks(located.file_sha256)

    def select(self, wanted: DatasetFilter, ids: Sequence[str] = ()) -> "Selection":
        with self._engine.reading() as connection:
            query, _ = self._listed(connection, wanted, versions.c.key, versions.c.exchange_count)
            if ids:
                query = query.where(datasets.c.id.in_([self.locate(id).id for id in ids]))
            sizes = {row.key: row.exchange_count for row in connection.execute(query.order_by(datasets.c.key))}
        if not sizes:
            where = f" in the collection {quoted(wanted.collection)}" if wanted.collection else ""
            raise NotFoundError(f"There is no such dataset{where}." if ids else f"There are no datasets{where}.")
        return Selection(self._engine, sizes)

    def _chunks(self, sha256: str) -> Iterator[bytes]:
        query = sa.select(file_chunks.c.data).where(file_chunks.c.sha256 == sha256)
        for position in count():
            with self._engine.reading() as connection:
                chunk = connection.scalar(query.where(file_chunks.c.position == position))
            if chunk is None:
                return
            yield zstandard.decompress(chunk)

    def _listed(
        self, connection: sa.Connection, wanted: DatasetFilter, *columns: sa.ColumnElement[Any]
    ) -> tuple[sa.Select[Any], list[sa.ColumnElement[Any]]]:
        """The query for the versions that lists show, and their order."""
        query = sa.select(*columns).select_from(_VERSIONS).where(versions.c.is_latest, *wanted.conditions())
        order: list[sa.ColumnElement[Any]] = [versions.c.name_folded, versions.c.key]
        if not (wanted.q or "").strip():
            return query, order
        assert wanted.q is not None
        # Whole words, or the starts of words if that finds nothing.
        for by_prefix in (False, True):
            hits = word_hits(wanted.q, by_prefix=by_prefix)
            found = query.join(hits, hits.c.version_key == versions.c.key)
            if by_prefix or connection.scalar(found.with_only_columns(versions.c.key).limit(1)):
                break
        inexact = sa.case((versions.c.name_folded == folded_key(wanted.q), 0), else_=1)
        return found, [inexact, -hits.c.weight, sa.func.length(versions.c.name_folded, type_=sa.Integer), *order]

    def _exchanges(
        self, connection: sa.Connection, flow: FlowFilter, wanted: DatasetFilter, *columns: sa.ColumnElement[Any]
    ) -> sa.Select[Any]:
        query, _ = self._listed(connection, wanted, *columns)
        query = query.join(exchanges, exchanges.c.version_key == versions.c.key)
        query = query.join(flows, flows.c.key == exchanges.c.flow_key).where(*flow.conditions())
        return query.where(exchanges.c.direction == flow.direction) if flow.direction else query


class Selection:
    """Datasets to stream. Versions never change, so no transaction has to stay open between batches."""

    def __init__(self, engine: Engine, sizes: dict[int, int]) -> None:
        self._engine, self._sizes = engine, sizes

    def __len__(self) -> int:
        return len(self._sizes)

    def __iter__(self) -> Iterator[Dataset]:
        batch, size = [], 0
        for left, (key, exchange_count) in enumerate(self._sizes.items(), 1 - len(self)):
            batch.append(key)
            size += exchange_count + 10
            if size >= _EXCHANGES_PER_LOAD or not left:
                with self._engine.reading() as connection:
                    loaded = load_versions(connection, batch)
                yield from loaded
                batch, size = [], 0
