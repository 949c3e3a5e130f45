"""Every read of datasets, flows and exchanges, as one viewer may see them."""

from collections.abc import Iterator, Sequence
from itertools import count
from typing import Any, NamedTuple

import sqlalchemy as sa
import zstandard
from msgspec.structs import replace

from lcadb.model import Dataset
from lcadb.model.diff import Diff, diff
from lcadb.model.errors import ForbiddenError, NotFoundError, UsageError, WithdrawnError
from lcadb.model.fields import part_lists
from lcadb.model.findings import quoted
from lcadb.model.roles import Status
from lcadb.schema.accounts import organisations
from lcadb.schema.catalogue import collections, datasets, file_chunks, files, upload_versions, versions
from lcadb.schema.content import exchanges, flows
from lcadb.store.access import VERSIONS, Viewer
from lcadb.store.engine import Engine
from lcadb.store.filters import DatasetFilter, FlowFilter, starts_with, word_hits
from lcadb.store.loading import Selection, load_versions
from lcadb.store.paging import Page, Window, page_of
from lcadb.store.rows import folded_key
from lcadb.store.views import DatasetSummary, ExchangeRow, FlowSummary, VersionSummary

_SHORTEST_ID_PREFIX = 6
_OWNER = sa.select(organisations.c.name).where(organisations.c.key == datasets.c.organisation_key).scalar_subquery()
# What a description keeps of a dataset's lists. The others all have numbers in them.
_DESCRIPTIVE = ("classifications", "people", "sources", "reviews", "subsystems", "cut_off_rules", "screenings")


class Located(NamedTuple):
    """One version of a dataset, which the viewer may see."""

    key: int
    id: str
    collection: str
    version: int
    status: Status
    content_hash: str
    file_sha256: str | None
    file_name: str | None
    amounts_hidden: bool
    sees_drafts: bool

    def require_amounts(self) -> "Located":
        if self.amounts_hidden:
            raise ForbiddenError("The owner of this dataset shows its description, but not its amounts.")
        return self


def revision_of(version: int, content_hash: str) -> str:
    """Names a version even after a draft with the same number has been deleted."""
    return f"{version}-{content_hash[:16]}"


class Catalogue:
    def __init__(self, engine: Engine, viewer: Viewer) -> None:
        self.engine, self.viewer = engine, viewer

    def datasets(self, wanted: DatasetFilter, window: Window) -> Page[DatasetSummary]:
        with self.engine.reading() as connection:
            query, order = self._listed(connection, wanted, *self._columns(DatasetSummary, versions))
            return page_of(connection, query, order, window, DatasetSummary)

    def exchanges(self, flow: FlowFilter, wanted: DatasetFilter, window: Window) -> Page[ExchangeRow]:
        with self.engine.reading() as connection:
            query = self._exchanges(connection, flow, wanted, *self._columns(ExchangeRow, exchanges, flows, versions))
            return page_of(connection, query, [exchanges.c.version_key, exchanges.c.position], window, ExchangeRow)

    def flows(self, flow: FlowFilter, wanted: DatasetFilter, window: Window) -> Page[FlowSummary]:
        described = [flows.c[name] for name in ("flow", "kind", "compartment", "subcompartment")]
        counts = [
            flows.c.cas_plain.label("cas"),
            sa.func.count(exchanges.c.version_key.distinct()).label("datasets"),
            sa.func.count().label("exchanges"),
            sa.func.min(flows.c.name_folded).label("name_folded"),
            sa.func.min(flows.c.key).label("key"),
        ]
        with self.engine.reading() as connection:
            grouped = self._exchanges(connection, flow, wanted, *described, *counts).group_by(
                *described, flows.c.cas_plain
            )
            found = grouped.subquery()
            query = sa.select(*(found.c[name] for name in FlowSummary.__struct_fields__))
            inexact = sa.case((found.c.name_folded == folded_key(flow.words or ""), 0), else_=1)
            return page_of(connection, query, [inexact, found.c.name_folded, found.c.key], window, FlowSummary)

    def locate(self, id: str, version: int | None = None) -> Located:
        """By lcadb's id, or else by the start of it or the source's UUID, if only one dataset has that."""
        viewer = self.viewer
        shown = viewer.is_shown() | viewer.is_shown("withdrawn")
        query = sa.select(*self._columns(Located, versions)).select_from(VERSIONS).limit(2)
        query = query.where(shown if version is None else viewer.sees_version() & (versions.c.version == version))
        ways = [datasets.c.id == id, versions.c.uuid == folded_key(id)]
        if len(id) >= _SHORTEST_ID_PREFIX:
            ways.append(starts_with(datasets.c.id, id.lower()))
        with self.engine.reading() as connection:
            rows = next(filter(None, (connection.execute(query.where(way)).all() for way in ways)), [])
            if version and not rows:
                self._raise_if_withdrawn(connection, id, version)
        if len(rows) > 1:
            raise UsageError(f"{quoted(id)} fits more than one dataset, such as {rows[0].id} and {rows[1].id}.")
        if not rows:
            raise NotFoundError(
                f"There is no dataset {quoted(id)}" + (f" with a version {version}." if version else ".")
            )
        return Located(*rows[0])

    def load(self, located: Located) -> Dataset:
        with self.engine.reading() as connection:
            loaded = load_versions(connection, [located.key])
        if not loaded:
            raise NotFoundError("This draft has just been deleted.")
        return _description_of(loaded[0]) if located.amounts_hidden else loaded[0]

    def versions(self, id: str, window: Window) -> Page[VersionSummary]:
        query = sa.select(*self._columns(VersionSummary, versions)).select_from(VERSIONS)
        query = query.where(datasets.c.id == self.locate(id).id, self.viewer.sees_version())
        with self.engine.reading() as connection:
            return page_of(connection, query, [versions.c.version], window, VersionSummary)

    def diff(self, id: str, from_version: int | None = None, to_version: int | None = None) -> Diff:
        """By default against the last version that was published before it or, failing that, the one before it."""
        new = self.locate(id, to_version)
        if from_version is None:
            earlier = sa.select(versions.c.version).select_from(VERSIONS).where(self.viewer.sees_version())
            earlier = earlier.where(datasets.c.id == new.id, versions.c.version < new.version)
            with self.engine.reading() as connection:
                order = (versions.c.status == "published").desc(), versions.c.version.desc()
                from_version = connection.scalar(earlier.order_by(*order).limit(1))
        return diff(self.load(self.locate(new.id, from_version)) if from_version else Dataset(""), self.load(new))

    def original(self, located: Located) -> Iterator[bytes]:
        """A file may hold other datasets, so others get it only if they may read all that is in it."""
        sha256 = located.require_amounts().file_sha256
        if sha256 is None:
            raise NotFoundError("This version did not come from a file.")
        readable = sa.select(sa.func.count(versions.c.key.distinct())).select_from(VERSIONS.join(upload_versions))
        readable = readable.where(upload_versions.c.file_sha256 == sha256, collections.c.name == located.collection)
        with self.engine.reading() as connection:
            held = connection.scalar(sa.select(files.c.datasets).where(files.c.sha256 == sha256))
            seen = connection.scalar(readable.where(self.viewer.sees_version(), self.viewer.sees_amounts()))
            if not (located.sees_drafts or (held and held <= (seen or 0) == connection.scalar(readable))):
                raise ForbiddenError("The original file holds more than you may read. Download the dataset instead.")
        return self._chunks(sha256)

    def select(self, wanted: DatasetFilter, ids: Sequence[str] = ()) -> Selection:
        """Whole datasets. Those whose amounts are hidden are left out, or refused if they are named."""
        named = [self.locate(id).require_amounts().id for id in ids]
        with self.engine.reading() as connection:
            query, _ = self._listed(connection, wanted, versions.c.key, versions.c.exchange_count)
            query = query.where(self.viewer.sees_amounts(), datasets.c.id.in_(named) if named else sa.true())
            sizes = {row.key: row.exchange_count for row in connection.execute(query.order_by(datasets.c.key))}
        if not sizes or len(sizes) < len(set(named)):
            where = f" in the collection {quoted(wanted.collection)}" if wanted.collection else ""
            raise NotFoundError(
                f"Not all of these datasets are listed{where}." if ids else f"There are no datasets{where}."
            )
        return Selection(self.engine, sizes)

    def _raise_if_withdrawn(self, connection: sa.Connection, id: str, version: int) -> None:
        """A citation of a withdrawn version leads to a notice, and not to nothing."""
        query = sa.select(versions.c.name, versions.c.reviewed_at, versions.c.review_comment).select_from(VERSIONS)
        query = query.where(datasets.c.id == id, versions.c.version == version, versions.c.status == "withdrawn")
        if found := connection.execute(query.where(self.viewer.sees_dataset())).first():
            reason = f": {found.review_comment}" if found.review_comment else "."
            raise WithdrawnError(
                f"Version {version} of {quoted(found.name)} was withdrawn on {found.reviewed_at:%F}{reason}"
            )

    def _chunks(self, sha256: str) -> Iterator[bytes]:
        query = sa.select(file_chunks.c.data).where(file_chunks.c.sha256 == sha256)
        for position in count():
            with self.engine.reading() as connection:
                chunk = connection.scalar(query.where(file_chunks.c.position == position))
            if chunk is None:
                return
            yield zstandard.decompress(chunk)

    def _columns(self, view: type[Any], *tables: sa.Table) -> list[sa.Label[Any]]:
        viewer = self.viewer
        named: dict[str, sa.ColumnElement[Any]] = {
            "id": datasets.c.id,
            "dataset_id": datasets.c.id,
            "dataset": versions.c.name,
            "collection": collections.c.name,
            "organisation": sa.func.coalesce(versions.c.organisation, _OWNER),
            "exchange_id": exchanges.c.id,
            "location": versions.c.location,
            "cas": flows.c.cas_plain,
            "amounts_hidden": sa.type_coerce(~viewer.sees_amounts(), sa.Boolean),
            "sees_drafts": sa.type_coerce(viewer.sees_drafts(), sa.Boolean),
            "product_amount": sa.case((viewer.sees_amounts(), versions.c.product_amount)),
        }
        if view is VersionSummary:
            private = ("created_by", "file_name", "review_comment")
            named |= {name: sa.case((viewer.sees_drafts(), versions.c[name])) for name in private}
        return [
            (named[name] if name in named else next(table.c[name] for table in tables if name in table.c)).label(name)
            for name in view.__annotations__
        ]

    def _listed(
        self, connection: sa.Connection, wanted: DatasetFilter, *columns: sa.ColumnElement[Any]
    ) -> tuple[sa.Select[Any], list[sa.ColumnElement[Any]]]:
        """The query for the versions that lists show, and their order."""
        query = (
            sa.select(*columns).select_from(VERSIONS).where(self.viewer.is_shown(wanted.status), *wanted.conditions())
        )
        order: list[sa.ColumnElement[Any]] = [versions.c.name_folded, versions.c.key]
        if not (words := (wanted.q or "").strip()):
            return query, order
        # Whole words, or the starts of words if that finds nothing.
        for by_prefix in (False, True):
            hits = word_hits(words, by_prefix=by_prefix)
            found = query.join(hits, hits.c.version_key == versions.c.key)
            if by_prefix or connection.scalar(found.with_only_columns(versions.c.key).limit(1)):
                break
        inexact = sa.case((versions.c.name_folded == folded_key(words), 0), else_=1)
        return found, [inexact, -hits.c.weight, sa.func.length(versions.c.name_folded, type_=sa.Integer), *order]

    def _exchanges(
        self, connection: sa.Connection, flow: FlowFilter, wanted: DatasetFilter, *columns: sa.ColumnElement[Any]
    ) -> sa.Select[Any]:
        query, _ = self._listed(connection, wanted, *columns)
        query = query.join(exchanges, exchanges.c.version_key == versions.c.key).where(self.viewer.sees_amounts())
        query = query.join(flows, flows.c.key == exchanges.c.flow_key).where(*flow.conditions())
        return query.where(exchanges.c.direction == flow.direction) if flow.direction else query


def _description_of(dataset: Dataset) -> Dataset:
    """`extra` goes too, since a format's rare fields may hold amounts."""
    lists: dict[str, Any] = {
        name: getattr(dataset, name) if name in _DESCRIPTIVE else [] for name in part_lists(Dataset)
    }
    lists["subsystems"] = [replace(one, function_amount=None, extra={}) for one in dataset.subsystems]
    return replace(
        dataset,
        **lists,
        extra={},
        function_amount=None,
        production_volume=None,
        market_share_percent=None,
        amounts_hidden=True,
    )
