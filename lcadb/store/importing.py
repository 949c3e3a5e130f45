"""The second half of an import: match what was staged to what is stored, and write it in one transaction."""

import re
from collections.abc import Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass, field
from datetime import UTC, datetime
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal

import msgspec
import sqlalchemy as sa
import zstandard

from lcadb.files.discovery import Limits
from lcadb.files.reading import Progress, examined, no_progress, opened, refuse_if_unsound
from lcadb.formats.options import ReadOptions
from lcadb.importers.overlay import overlaid
from lcadb.importers.reading import Reading
from lcadb.model.errors import UsageError
from lcadb.model.findings import Finding, Findings, quoted
from lcadb.model.identity import DEFAULT_COLLECTION, content_hash, dataset_id, identity_of
from lcadb.schema.catalogue import collections, datasets, versions
from lcadb.store.engine import Engine, take_keys
from lcadb.store.loading import load_versions
from lcadb.store.matching import Stored, match, without_copies
from lcadb.store.rows import Rows, rows_of
from lcadb.store.saving import VersionWriter
from lcadb.store.staging import Entry, Staged, stage_readings, stage_sources

_decode_rows = msgspec.msgpack.Decoder(Rows).decode
_decode_reading = msgspec.msgpack.Decoder(Reading).decode


class ImportedDataset(msgspec.Struct):
    id: str
    name: str
    version: int
    outcome: Literal["created", "updated", "unchanged"]
    exchanges: int


class ImportReport(msgspec.Struct, kw_only=True):
    """What an import did or, in a dry run, would do."""

    collection: str
    dry_run: bool
    created: int = 0
    updated: int = 0
    unchanged: int = 0
    refused: int = 0
    exchanges: int = 0
    datasets: list[ImportedDataset] = []
    findings: list[Finding] = []


def check_name(name: str, what: str) -> str:
    """Names stand in URLs and on command lines."""
    if not re.fullmatch(r"[^\W_][\w .@+()&,'・-]{0,99}", name) or name != name.strip():
        raise UsageError(
            f"{quoted(name)} cannot name a {what}. Use up to 100 letters, digits, spaces, dots and dashes."
        )
    return name


@dataclass(kw_only=True)
class Import:
    engine: Engine
    collection: str = DEFAULT_COLLECTION
    dry_run: bool = False
    skip_invalid: bool = False
    progress: Progress = no_progress
    _findings: Findings = field(default_factory=Findings, init=False)

    def __post_init__(self) -> None:
        check_name(self.collection, "collection")

    def of_files(
        self, paths: list[tuple[str, Path]], options: ReadOptions, *, processes: int = 1, limits: Limits | None = None
    ) -> ImportReport:
        with (
            opened(paths, self._findings, limits) as (sources, scratch),
            closing(stage_sources(sources, options, scratch, processes, self.progress)) as batches,
        ):
            return self._store(batches, paths, overlap=processes > 1)

    def of_readings(self, readings: Iterable[Reading]) -> ImportReport:
        with TemporaryDirectory(prefix="lcadb-") as scratch:
            return self._store([stage_readings(readings, Path(scratch))], [])

    def _store(self, batches: Iterable[Staged], paths: list[tuple[str, Path]], overlap: bool = False) -> ImportReport:
        report, findings = ImportReport(collection=self.collection, dry_run=self.dry_run), self._findings
        arriving = without_copies(self._entries(batches, report), findings)
        # Matching needs all the entries. A new collection has nothing to match, so it is written while workers read.
        with self.engine.reading() as connection:
            overlap = overlap and self._collection_key(connection, create=False) is None
        entries = list(islice(arriving, 1 if overlap else None))
        # After an error the sheets are still checked, so that every problem is reported at once.
        writes = bool(entries) and not self.dry_run and (self.skip_invalid or not findings.errors)
        with self.engine.writing(enforce_references=False) if writes else self.engine.reading() as connection:
            collection_key = self._collection_key(connection, create=writes)
            stored = _stored_in(connection, collection_key)
            entries += arriving if stored else ()
            writer = VersionWriter(connection, collection_key) if writes and collection_key else None
            taken = {old.id for old in stored}
            for done, (entry, earlier) in enumerate(zip(entries, match(entries, stored, findings), strict=True), 1):
                self._store_one(connection, entry, earlier, taken, writer, report)
                if not overlap:
                    self.progress("Storing", done, len(entries))
            for entry in arriving:
                self._store_one(connection, entry, None, taken, writer, report)
            refuse_if_unsound(findings, len(report.datasets), paths, self.skip_invalid)
            if writer and report.created + report.updated:
                writer.finish()
            else:
                connection.rollback()
        report.findings = list(findings)
        return report

    def _entries(self, batches: Iterable[Staged], report: ImportReport) -> Iterator[Entry]:
        for batch in batches:
            self._findings.extend(batch.findings)
            report.refused += batch.refused
            yield from batch.entries

    def _store_one(
        self,
        connection: sa.Connection,
        entry: Entry,
        earlier: Stored | None,
        taken: set[str],
        writer: VersionWriter | None,
        report: ImportReport,
    ) -> None:
        rows = self._finish_sheet(connection, entry, earlier) if entry.is_sheet else None
        if entry.is_sheet and rows is None:
            report.refused += 1
            return
        if earlier is None:
            ids = (dataset_id(entry.identity, self.collection, repeat) for repeat in range(len(taken) + 1))
            outcome = ImportedDataset(
                next(id for id in ids if id not in taken), entry.name, 1, "created", entry.exchanges
            )
            taken.add(outcome.id)
            report.created += 1
        elif earlier.content_hash == entry.content_hash:
            outcome = ImportedDataset(earlier.id, entry.name, earlier.version, "unchanged", entry.exchanges)
            report.unchanged += 1
        else:
            outcome = ImportedDataset(earlier.id, entry.name, earlier.version + 1, "updated", entry.exchanges)
            report.updated += 1
        report.datasets.append(outcome)
        report.exchanges += entry.exchanges
        if writer and outcome.outcome != "unchanged":
            writer.add(outcome.id, entry, rows or _decode_rows(zstandard.decompress(entry.payload.read())), earlier)

    def _finish_sheet(self, connection: sa.Connection, entry: Entry, earlier: Stored | None) -> Rows | None:
        reading = _decode_reading(zstandard.decompress(entry.payload.read()))
        if earlier:
            reading = overlaid(reading, load_versions(connection, [earlier.version_key])[0])
        reading = examined(reading)
        self._findings.extend(reading.findings)
        if reading.dataset is None:
            return None
        entry.identity, entry.content_hash = identity_of(reading.dataset), content_hash(reading.dataset)
        return rows_of(reading.dataset)

    def _collection_key(self, connection: sa.Connection, *, create: bool) -> int | None:
        key: int | None = connection.scalar(sa.select(collections.c.key).where(collections.c.name == self.collection))
        if key is None and create:
            key = take_keys(connection, collections)
            connection.execute(collections.insert().values(key=key, name=self.collection, created_at=datetime.now(UTC)))
        return key


def _stored_in(connection: sa.Connection, collection_key: int | None) -> list[Stored]:
    query = (
        sa.select(datasets.c.key, datasets.c.id, datasets.c.identity, datasets.c.given_id)
        .add_columns(versions.c.key, versions.c.version, versions.c.content_hash, versions.c.likeness)
        .join_from(datasets, versions)
        .where(datasets.c.collection_key == collection_key, versions.c.is_latest)
        .order_by(datasets.c.key)
    )
    return [Stored(*row) for row in connection.execute(query)]
