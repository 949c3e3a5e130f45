"""Writes new versions, with their flows, search terms and original files."""

from dataclasses import dataclass
from itertools import repeat

import sqlalchemy as sa

from lcadb.model import layout
from lcadb.model.roles import Status
from lcadb.model.text import plain_cas
from lcadb.schema import content
from lcadb.schema.catalogue import datasets, file_chunks, files, terms, upload_versions, versions
from lcadb.store.content.hidden_terms import index_co_products
from lcadb.store.content.rows import DatasetRows, folded_key
from lcadb.store.datasets.change_feed import announce
from lcadb.store.datasets.result_sources import follow_hiding, inherit_sources
from lcadb.store.datasets.review import set_status
from lcadb.store.datasets.review_messages import tell_of_step
from lcadb.store.db.batches import key_batches
from lcadb.store.db.bulk_insert import BulkInserter, stored_time
from lcadb.store.db.engine import KeyRange, now
from lcadb.store.dictionary.flow_matches import dictionary_of, match_columns
from lcadb.store.ingest.staged_rows import OriginalFile, StagedDataset
from lcadb.store.ingest.version_matcher import StoredDataset

# Positions in the tuples of `DatasetRows.flows`.
_NAME = layout.FLOW_FIELDS.index("flow")
_CAS = layout.FLOW_FIELDS.index("cas")
_FLOW_ID = layout.FLOW_FIELDS.index("flow_id")

_NEVER_PUBLISHED = [sa.literal(status) for status in ("draft", "submitted")]
_FILE_IS_STORED = sa.select(files.c.sha256).where(files.c.sha256 == sa.bindparam("sha256"))


@dataclass(frozen=True, kw_only=True)
class ImportOrigin:
    """What all the versions of one import share."""

    collection_key: int
    organisation_key: int | None
    upload_key: int
    user_name: str
    status: Status
    hide_amounts: bool


class VersionWriter:
    """Writes the versions of one import. Call `add` or `keep` for each dataset, and then `finish`."""

    def __init__(self, connection: sa.Connection, origin: ImportOrigin) -> None:
        self._connection = connection
        self._origin = origin
        self._bulk = BulkInserter(connection)
        self._keys = {table: KeyRange(connection, table) for table in (datasets, versions, content.flows)}
        self._flow_keys = _stored_flow_keys(connection, origin)
        self._dictionary = dictionary_of(connection)
        self._added_files: set[str] = set()
        self._now = stored_time(now())
        self._updated: list[StoredDataset] = []
        self._unchanged: list[StoredDataset] = []
        # A first version is inserted as current. A later one has to take the place of the current one at the end.
        self._inserted_as_current: list[int] = []
        self._to_publish: list[int] = []
        self.has_changes = False

    def add(self, id: str, entry: StagedDataset, rows: DatasetRows, earlier: StoredDataset | None) -> None:
        """Add the version that follows `earlier`, or a new dataset with its first version."""
        if earlier is None:
            dataset_key = self._add_dataset(id, entry)
            version = 1
        else:
            dataset_key = earlier.key
            version = earlier.version + 1
            self._updated.append(earlier)
        if entry.original:
            self._add_original(entry.original)
        version_key = self._add_version(entry, rows, dataset_key=dataset_key, version=version)
        self._add_content(version_key, rows)
        self._add_to_upload(version_key, entry)
        self.has_changes = True

    def keep(self, entry: StagedDataset, earlier: StoredDataset) -> None:
        """Make an unchanged version part of this upload, so that it is published and hidden with the others."""
        self._unchanged.append(earlier)
        if self._origin.status == "published" and earlier.status != "published":
            self._to_publish.append(earlier.version_key)
        if self._to_publish or self._origin.hide_amounts:
            self.has_changes = True
        self._add_to_upload(earlier.version_key, entry)

    def finish(self) -> None:
        """Insert the remaining rows, and bring the earlier versions, the search index and the feed up to date."""
        self._bulk.flush()
        for keys in self._keys.values():
            keys.save()
        self._supersede_earlier_versions()
        inherit_sources(self._connection, [earlier.version_key for earlier in self._updated])
        if self._origin.hide_amounts:
            self._hide_earlier_datasets()
        self._unindex_hidden_co_products()
        announce(self._connection, self._inserted_as_current, "published")
        set_status(self._connection, self._to_publish, "published")
        tell_of_step(self._connection, self._origin.user_name, "publish", self._inserted_as_current + self._to_publish)

    def _add_row(self, table: sa.Table, values: dict[str, object]) -> None:
        self._bulk.add(table.name, values.keys(), [tuple(values.values())])

    def _add_dataset(self, id: str, entry: StagedDataset) -> int:
        key = self._keys[datasets].take()
        values: dict[str, object] = {
            "key": key,
            "id": id,
            "given_id": entry.given_id,
            "hide_amounts": self._origin.hide_amounts,
            "collection_key": self._origin.collection_key,
            "organisation_key": self._origin.organisation_key,
        }
        self._add_row(datasets, values)
        return key

    def _add_version(self, entry: StagedDataset, rows: DatasetRows, *, dataset_key: int, version: int) -> int:
        key = self._keys[versions].take()
        is_published = self._origin.status == "published"
        is_current = is_published and version == 1
        if is_current:
            self._inserted_as_current.append(key)
        elif is_published:
            self._to_publish.append(key)
        values = rows.summary | {
            "key": key,
            "dataset_key": dataset_key,
            "version": version,
            "status": self._origin.status,
            "is_latest": True,
            "is_current": is_current,
            "created_at": self._now,
            "created_by": self._origin.user_name,
            "reviewed_at": self._now if is_current else None,
            "identity": entry.identity,
            "content_hash": entry.content_hash,
            "file_sha256": entry.original and entry.original.sha256,
            "file_name": entry.original and entry.original.name,
        }
        self._add_row(versions, values)
        return key

    def _add_content(self, version_key: int, rows: DatasetRows) -> None:
        if rows.flows:
            known_key = self._flow_keys.get  # looked up once, since the next line runs for every exchange
            flow_keys = [known_key(flow) or self._add_flow(flow) for flow in rows.flows]
            rows.tables[content.exchanges.name]["flow_key"] = flow_keys
        for table, columns in rows.tables.items():
            self._bulk.add(table, ("version_key", *columns), zip(repeat(version_key), *columns.values()))
        term_rows = zip(rows.terms, repeat(version_key), rows.terms.values())
        self._bulk.add(terms.name, ("term", "version_key", "weight"), term_rows)

    def _add_to_upload(self, version_key: int, entry: StagedDataset) -> None:
        """Add a dataset's last row. All rows then have their parents, so a full batch can be inserted."""
        row = (self._origin.upload_key, version_key, entry.original and entry.original.sha256)
        self._bulk.add(upload_versions.name, ("upload_key", "version_key", "file_sha256"), [row])
        self._bulk.flush_if_full()

    def _add_flow(self, flow: tuple[str | None, ...]) -> int:
        """Add a flow that is new to the collection, matched to its substance, and return its key."""
        key = self._keys[content.flows].take()
        self._flow_keys[flow] = key
        name = flow[_NAME] or ""
        cas = flow[_CAS]
        owner_key = self._origin.organisation_key
        match = match_columns(self._dictionary, name, cas=cas, flow_id=flow[_FLOW_ID], organisation=owner_key)
        # The values are in the order of the table's columns.
        row = (key, self._origin.collection_key, *flow, folded_key(name), plain_cas(cas or ""), owner_key, *match)
        self._bulk.add(content.flows.name, content.flows.c.keys(), [row])
        return key

    def _add_original(self, original: OriginalFile) -> None:
        sha256 = original.sha256
        if sha256 in self._added_files or self._connection.scalar(_FILE_IS_STORED, {"sha256": sha256}):
            return
        self._added_files.add(sha256)
        self._add_row(files, {"sha256": sha256, "size": original.size, "datasets": original.datasets})
        for position, chunk in enumerate(original.chunks):
            row = (sha256, position, chunk.read())
            self._bulk.add(file_chunks.name, ("sha256", "position", "data"), [row], size=chunk.length)
            self._bulk.flush_if_full()

    def _supersede_earlier_versions(self) -> None:
        """Mark the replaced versions as no longer the latest. One that still waited for review is superseded."""
        if not self._updated:
            return
        status = sa.case((versions.c.status.in_(_NEVER_PUBLISHED), "superseded"), else_=versions.c.status)
        update = versions.update().where(versions.c.key == sa.bindparam("old")).values(is_latest=False, status=status)
        self._connection.execute(update, [{"old": earlier.version_key} for earlier in self._updated])

    def _hide_earlier_datasets(self) -> None:
        earlier_datasets = self._updated + self._unchanged
        for keys in key_batches([earlier.key for earlier in earlier_datasets]):
            shown = sa.select(versions.c.key).join(datasets).where(datasets.c.key.in_(keys), ~datasets.c.hide_amounts)
            current_keys = self._connection.scalars(shown.where(versions.c.is_current).order_by(versions.c.key)).all()
            announce(self._connection, current_keys, "access")
        if earlier_datasets:
            hide = datasets.update().where(datasets.c.key == sa.bindparam("known")).values(hide_amounts=True)
            self._connection.execute(hide, [{"known": earlier.key} for earlier in earlier_datasets])
            follow_hiding(self._connection, [earlier.key for earlier in earlier_datasets], hidden=True)

    def _unindex_hidden_co_products(self) -> None:
        """Cover every version of the upload's hidden datasets, whether this import hid them or an earlier change."""
        in_upload = sa.select(versions.c.dataset_key).join_from(upload_versions, versions)
        in_upload = in_upload.where(upload_versions.c.upload_key == self._origin.upload_key).correlate(None)
        hidden = sa.select(versions.c.key).join(datasets).where(datasets.c.hide_amounts, datasets.c.key.in_(in_upload))
        index_co_products(self._connection, self._connection.scalars(hidden).all(), hidden=True)


def _stored_flow_keys(connection: sa.Connection, origin: ImportOrigin) -> dict[tuple[str | None, ...], int]:
    """Return the keys of the flows that the organisation has in the collection, by their `FLOW_FIELDS`."""
    flows = content.flows
    query = sa.select(flows.c.key, *(flows.c[name] for name in layout.FLOW_FIELDS))
    query = query.where(flows.c.organisation_key == origin.organisation_key)
    query = query.where(flows.c.collection_key == origin.collection_key)
    return {tuple(row[1:]): row[0] for row in connection.execute(query)}
