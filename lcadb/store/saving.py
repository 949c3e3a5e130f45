"""Writes new versions, with their flows, search terms and original files."""

from datetime import UTC, datetime
from itertools import repeat

import sqlalchemy as sa

from lcadb.model.text import plain_cas
from lcadb.schema import content
from lcadb.schema.catalogue import datasets, file_chunks, files, terms, versions
from lcadb.store.bulk import BulkInserter
from lcadb.store.engine import KeyRange
from lcadb.store.matching import Stored
from lcadb.store.rows import Rows, folded_key
from lcadb.store.staging import Entry, Original

_CAS = content.FLOW_FIELDS.index("cas")


class VersionWriter:
    def __init__(self, connection: sa.Connection, collection_key: int) -> None:
        self._connection, self._collection_key = connection, collection_key
        self._bulk = BulkInserter(connection)
        self._keys = {table: KeyRange(connection, table) for table in (datasets, versions, content.flows)}
        known = sa.select(content.flows.c.key, *(content.flows.c[name] for name in content.FLOW_FIELDS))
        rows = connection.execute(known.where(content.flows.c.collection_key == collection_key))
        self._flow_keys = {tuple(row[1:]): row[0] for row in rows}
        self._files: set[str] = set()
        self._replaced: list[dict[str, object]] = []
        self._now = datetime.now(UTC).strftime("%Y-%m-%d %H:%M:%S.%f")  # as SQLAlchemy writes it on SQLite

    def add(self, id: str, entry: Entry, rows: Rows, earlier: Stored | None) -> None:
        dataset_key = earlier.key if earlier else self._keys[datasets].take()
        if earlier is None:
            row = (dataset_key, id, self._collection_key, entry.identity, entry.given_id)
            self._bulk.add(datasets.name, ("key", "id", "collection_key", "identity", "given_id"), [row])
        else:
            self._replaced.append({"dataset": earlier.key, "old": earlier.version_key, "new_identity": entry.identity})
        if entry.original:
            self._add_original(entry.original)
        key = self._keys[versions].take()
        version = rows.summary | {
            "key": key,
            "dataset_key": dataset_key,
            "version": earlier.version + 1 if earlier else 1,
            "is_latest": True,
            "created_at": self._now,
            "content_hash": entry.content_hash,
            "file_sha256": entry.original and entry.original.sha256,
            "file_name": entry.original and entry.original.name,
        }
        self._bulk.add(versions.name, version, [tuple(version.values())])
        if rows.flows:
            known = self._flow_keys.get
            rows.tables[content.exchanges.name]["flow_key"] = [
                known(flow) or self._add_flow(flow) for flow in rows.flows
            ]
        for table, columns in rows.tables.items():
            self._bulk.add(table, ("version_key", *columns), zip(repeat(key), *columns.values()))
        self._bulk.add(terms.name, ("term", "version_key", "weight"), zip(rows.terms, repeat(key), rows.terms.values()))
        self._bulk.flush_if_full()

    def finish(self) -> None:
        self._bulk.flush()
        for keys in self._keys.values():
            keys.save()
        if self._replaced:
            retire = versions.update().where(versions.c.key == sa.bindparam("old")).values(is_latest=False)
            rename = datasets.update().where(datasets.c.key == sa.bindparam("dataset"))
            self._connection.execute(retire, self._replaced)
            self._connection.execute(rename.values(identity=sa.bindparam("new_identity")), self._replaced)

    def _add_flow(self, flow: tuple[str | None, ...]) -> int:
        key = self._flow_keys[flow] = self._keys[content.flows].take()
        row = (key, self._collection_key, *flow, folded_key(flow[0] or ""), plain_cas(flow[_CAS] or ""))
        columns = ("key", "collection_key", *content.FLOW_FIELDS, "name_folded", "cas_plain")
        self._bulk.add(content.flows.name, columns, [row])
        return key

    def _add_original(self, original: Original) -> None:
        sha256 = original.sha256
        if sha256 in self._files or self._connection.scalar(_FILE_IS_STORED, {"sha256": sha256}):
            return
        self._files.add(sha256)
        self._bulk.add(files.name, ("sha256", "size"), [(sha256, original.size)])
        for position, chunk in enumerate(original.chunks):
            self._bulk.add(
                file_chunks.name, ("sha256", "position", "data"), [(sha256, position, chunk.read())], chunk.length
            )
            self._bulk.flush_if_full()


_FILE_IS_STORED = sa.select(files.c.sha256).where(files.c.sha256 == sa.bindparam("sha256"))
