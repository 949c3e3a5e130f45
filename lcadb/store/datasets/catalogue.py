"""Whole datasets, their history and their files, as one viewer may see them."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import count
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import sqlalchemy as sa
import zstandard

from lcadb.model import Dataset
from lcadb.model.diff import Diff, diff
from lcadb.model.errors import ForbiddenError, NotFoundError, WithdrawnError
from lcadb.model.findings import quoted
from lcadb.model.roles import Role, Status
from lcadb.schema.catalogue import collections, datasets, file_chunks, files, upload_versions, versions
from lcadb.store.access import VERSIONS, Condition, Viewer
from lcadb.store.content.loader import Selection, load_versions
from lcadb.store.content.summaries import VersionSummary
from lcadb.store.datasets.closed_results import raise_if_closed
from lcadb.store.datasets.hidden_amounts import description_of
from lcadb.store.datasets.named_providers import NamedProvider, named_providers
from lcadb.store.db.cache import Recent
from lcadb.store.db.engine import Engine
from lcadb.store.db.pages import Page, Query, Window, page_of
from lcadb.store.search.filters import DatasetFilter
from lcadb.store.search.list_queries import columns_named, listed_versions
from lcadb.store.search.references import find_dataset_id, is_default_version

_FIELDS_FOR_EDITORS = ("created_by", "file_name", "review_comment")
_HASH_CHARACTERS_IN_REVISION = 16
_MAX_COMPARED_FILES = 256

# For each engine: whether a file holds only what certain versions do.
_compared_files: WeakKeyDictionary[Engine, Recent] = WeakKeyDictionary()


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
    exchange_count: int
    amounts_hidden: bool
    sees_drafts: bool
    publisher: str | None
    shown_by_owner: bool  # if the amounts are hidden all the same, a source of this saved result hides them

    def require_amounts(self) -> "Located":
        """Return this version, or raise `ForbiddenError` if its amounts are hidden from the viewer."""
        if self.amounts_hidden and self.shown_by_owner:
            raise ForbiddenError(
                "This result comes from a dataset whose owner hides its amounts, so its own amounts are hidden too. "
                "A reviewer of that owner, or an admin, can show them."
            )
        if self.amounts_hidden:
            raise ForbiddenError("The owner of this dataset shows its description, but not its amounts.")
        return self


def revision_of(version: int, content_hash: str) -> str:
    """Return a text that identifies a version. The number alone is used again after a draft is deleted."""
    return f"{version}-{content_hash[:_HASH_CHARACTERS_IN_REVISION]}"


class Catalogue:
    """Finds and loads the datasets that one viewer may see."""

    def __init__(self, engine: Engine, viewer: Viewer) -> None:
        self.engine = engine
        self.viewer = viewer

    def locate(self, id: str, version: int | None = None) -> Located:
        """Return a version of the dataset with this id, source's UUID or start of an id.

        The operator may also give the dataset's whole name. If several datasets fit, the error lists them.
        """
        query = _locate_query(self.viewer.role, self.viewer.organisation_key, by_version=version is not None)
        with self.engine.reading() as connection:
            row = connection.execute(query, {"id": id, "version": version}).first()
            if row is None and (whole_id := find_dataset_id(connection, self.viewer, id)):
                row = connection.execute(query, {"id": whole_id, "version": version}).first()
                if row is None and version:
                    self._raise_if_withdrawn(connection, datasets.c.id == whole_id, version)
            if row is not None:
                return Located(*row)
            raise_if_closed(connection, self.viewer, id)
            if version:
                raise NotFoundError(f"There is no dataset {quoted(id)} with a version {version}.")
        raise NotFoundError(f"There is no dataset {quoted(id)}.")

    def load(self, located: Located) -> Dataset:
        """Return a version's content, or only its description if the amounts are hidden from the viewer."""
        with self.engine.reading() as connection:
            loaded = load_versions(connection, [located.key])
        if not loaded:
            raise NotFoundError("This draft has just been deleted.")
        if located.amounts_hidden:
            return description_of(loaded[0])
        return loaded[0]

    def providers_named_by(self, dataset: Dataset) -> dict[str, NamedProvider]:
        """Return the datasets that the exchanges name as their providers, by the value of `provider`."""
        return named_providers(self.engine, self.viewer, dataset)

    def versions(self, id: str, window: Window) -> Page[VersionSummary]:
        """Return a page of a dataset's history, oldest first."""
        query = self._history_query(id)
        with self.engine.reading() as connection:
            return page_of(connection, query, [versions.c.version], window, VersionSummary)

    def newest_versions(
        self, id: str, window: Window, *, up_to: int | None = None, status: Status | None = None
    ) -> Page[VersionSummary]:
        """Return a page of a dataset's history, newest first. It may start at version `up_to`, or have one status."""
        query = self._history_query(id)
        if up_to is not None:
            query = query.where(versions.c.version <= up_to)
        if status:
            query = query.where(versions.c.status == status)
        with self.engine.reading() as connection:
            return page_of(connection, query, [-versions.c.version], window, VersionSummary)

    def _history_query(self, id: str) -> Query:
        columns: list[sa.ColumnElement[Any]] = []
        for name in VersionSummary.__struct_fields__:
            if name in _FIELDS_FOR_EDITORS:
                columns.append(sa.case((self.viewer.sees_drafts(), versions.c[name])).label(name))
            else:
                columns.append(versions.c[name])
        query = sa.select(*columns).select_from(VERSIONS)
        return query.where(datasets.c.id == self.locate(id).id, self.viewer.sees_version())

    def diff(self, id: str, from_version: int | None = None, to_version: int | None = None) -> Diff:
        """Return the differences between two versions. A first version is compared with an empty dataset."""
        new = self.locate(id, to_version)
        if from_version is None:
            from_version = self._version_before(new)
        old_dataset = Dataset("")
        if from_version:
            old_dataset = self.load(self.locate(new.id, from_version))
        return diff(old_dataset, self.load(new))

    def original(self, located: Located) -> Iterator[bytes]:
        """Return the bytes of the file that a version was read from.

        A file may hold other datasets, and notes that no import reads. Those who do not edit the dataset, such as a
        survey's reviewers, get it only if they may read all that is in it.
        """
        sha256 = located.require_amounts().file_sha256
        if sha256 is None:
            raise NotFoundError("This version did not come from a file.")
        if not self._edits(located) and (reason := self._why_file_is_kept_back(sha256, located.collection)):
            raise ForbiddenError(f"The original file is kept back, because {reason}. Download the dataset instead.")
        return self._file_chunks(sha256)

    def select(self, wanted: DatasetFilter, ids: Sequence[str] = ()) -> Selection:
        """Return the whole datasets that fit the filter, and only those among `ids` if any are given.

        A dataset whose amounts are hidden is left out, or refused if it is among `ids`.
        """
        named_ids = [self.locate(id).require_amounts().id for id in ids]
        with self.engine.reading() as connection:
            query = listed_versions(connection, self.viewer, wanted, versions.c.key, versions.c.exchange_count)
            query = query.where(self.viewer.sees_amounts())
            if named_ids:
                query = query.where(datasets.c.id.in_(named_ids))
            sizes = {row.key: row.exchange_count for row in connection.execute(query.order_by(datasets.c.key))}
        if not sizes or len(sizes) < len(set(named_ids)):
            if not wanted.collection:
                raise NotFoundError("Not all of these datasets are listed." if ids else "There are no datasets.")
            collection = quoted(wanted.collection)
            if ids:
                raise NotFoundError(f"Not all of these datasets are listed in the collection {collection}.")
            raise NotFoundError(f"There are no datasets in the collection {collection}.")
        return Selection(self.engine, sizes)

    def _version_before(self, located: Located) -> int | None:
        """Return the last published version before this one or, failing that, the last visible one before it."""
        query = sa.select(versions.c.version).select_from(VERSIONS).where(self.viewer.sees_version())
        query = query.where(datasets.c.id == located.id, versions.c.version < located.version)
        query = query.order_by((versions.c.status == "published").desc(), versions.c.version.desc())
        with self.engine.reading() as connection:
            version: int | None = connection.scalar(query.limit(1))
        return version

    def _edits(self, located: Located) -> bool:
        query = sa.select(versions.c.key).select_from(VERSIONS).where(versions.c.key == located.key)
        with self.engine.reading() as connection:
            return connection.scalar(query.where(self.viewer.edits())) is not None

    def _why_file_is_kept_back(self, sha256: str, collection: str) -> str | None:
        """Return None if the viewer may read all the versions that came from a file, and it holds nothing else."""
        # This loads the exporters, which most commands do not need.
        from lcadb.store.datasets.original_files import LARGEST_COMPARED_BYTES, WORKBOOK_STARTS, holds_only

        stored = sa.select(versions.c.key).distinct().select_from(VERSIONS.join(upload_versions))
        stored = stored.where(upload_versions.c.file_sha256 == sha256, collections.c.name == collection)
        readable = stored.where(self.viewer.sees_version(), self.viewer.sees_amounts())
        with self.engine.reading() as connection:
            file = connection.execute(sa.select(files).where(files.c.sha256 == sha256)).first()
            if file is None:
                return "it is no longer stored"
            if file.size > LARGEST_COMPARED_BYTES:
                return f"it is too large to be compared with its datasets (over {LARGEST_COMPARED_BYTES:,} bytes)"
            keys = connection.scalars(readable.order_by(versions.c.key)).all()
            if len(keys) < (file.datasets or 0) or len(keys) < len(connection.scalars(stored).all()):
                return "it also holds datasets that you may not read"
        if next(self._file_chunks(sha256), b"").startswith(WORKBOOK_STARTS):
            return "it is a workbook or a zip, which can hold things that no import reads"
        # The count is NULL if the import reported something that it did not read.
        if not file.datasets:
            return "it may hold more than the import read from it"

        def compare() -> bool:
            with self.engine.reading() as connection:
                readable_datasets = load_versions(connection, keys)
            return holds_only(b"".join(self._file_chunks(sha256)), readable_datasets)

        # A version never changes, and its key is never used again.
        if _compared_files.setdefault(self.engine, Recent(_MAX_COMPARED_FILES)).get((sha256, *keys), compare):
            return None
        return "it holds more than its datasets do, or is in a format or encoding that cannot be compared with them"

    def _raise_if_withdrawn(self, connection: sa.Connection, is_named: Condition, version: int) -> None:
        """Raise `WithdrawnError` for a withdrawn version, so that a citation of it leads to a notice."""
        query = sa.select(versions.c.name, versions.c.reviewed_at, versions.c.review_comment).select_from(VERSIONS)
        query = query.where(is_named, versions.c.version == version, versions.c.status == "withdrawn")
        withdrawn = connection.execute(query.where(self.viewer.sees_dataset())).first()
        if withdrawn:
            name = quoted(withdrawn.name)
            day = f"{withdrawn.reviewed_at:%F}"
            if reason := withdrawn.review_comment:
                raise WithdrawnError(f"Version {version} of {name} was withdrawn on {day}: {reason}")
            raise WithdrawnError(f"Version {version} of {name} was withdrawn on {day}.")

    def _file_chunks(self, sha256: str) -> Iterator[bytes]:
        query = sa.select(file_chunks.c.data).where(file_chunks.c.sha256 == sha256)
        for position in count():
            with self.engine.reading() as connection:
                chunk = connection.scalar(query.where(file_chunks.c.position == position))
            if chunk is None:
                return
            yield zstandard.decompress(chunk)


@lru_cache(maxsize=1024)
def _locate_query(role: Role | None, organisation_key: int | None, *, by_version: bool) -> Query:
    """Return the query for a `Located` by its whole id. It is cached, as building it takes longer than running it."""
    viewer = Viewer(role=role, organisation_key=organisation_key)
    visible = is_default_version(viewer)
    if by_version:
        visible = viewer.sees_version() & (versions.c.version == sa.bindparam("version"))
    query = sa.select(*columns_named(viewer, Located._fields, versions)).select_from(VERSIONS)
    return query.where(visible, datasets.c.id == sa.bindparam("id"))
