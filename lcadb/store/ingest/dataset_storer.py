"""Stores each dataset of an import as refused, unchanged, updated or created."""

from dataclasses import dataclass, field
from itertools import count

import msgspec
import sqlalchemy as sa
import zstandard

from lcadb.files.reader import examined
from lcadb.importers.overlay import merge_with_stored
from lcadb.importers.read_result import ReadResult
from lcadb.model.errors import ForbiddenError
from lcadb.model.findings import Findings, quoted
from lcadb.model.identity import content_hash, dataset_id, identity_of
from lcadb.model.roles import Status
from lcadb.schema.catalogue import versions
from lcadb.store.access import VERSIONS, Viewer
from lcadb.store.content.loader import load_versions
from lcadb.store.content.rows import DatasetRows, rows_with_places
from lcadb.store.content.summaries import ImportedDataset, ImportReport
from lcadb.store.ingest.checks import DatabaseChecks
from lcadb.store.ingest.copied_ids import CopiedIds
from lcadb.store.ingest.link_outlines import LinkOutline, outline_of
from lcadb.store.ingest.older_versions import yields_to_stored
from lcadb.store.ingest.staged_rows import StagedDataset
from lcadb.store.ingest.version_matcher import StoredDataset
from lcadb.store.ingest.version_writer import VersionWriter

_decode_rows = msgspec.msgpack.Decoder(DatasetRows).decode
_decode_reading = msgspec.msgpack.Decoder(ReadResult).decode


@dataclass(kw_only=True)
class DatasetStorer:
    """Stores the datasets of one import, one by one, while its transaction is open."""

    connection: sa.Connection
    id_scope: str
    taken_ids: set[str]
    checks: DatabaseChecks
    copied_ids: CopiedIds
    writer: VersionWriter | None  # None if nothing is to be stored
    report: ImportReport
    findings: Findings
    viewer: Viewer
    status: Status
    keeps_outlines: bool  # only in a dry run that checks links
    outlines: list[LinkOutline] = field(default_factory=list)

    def store(self, entry: StagedDataset, earlier: StoredDataset | None) -> None:
        """Store a dataset as refused, unchanged, updated or created, and count it so in the report."""
        report = self.report
        sheet_rows = None
        if entry.is_sheet:
            sheet_rows = self._complete_sheet(entry, earlier)
            if sheet_rows is None:
                report.refused += 1
                return
        if earlier and earlier.content_hash == entry.content_hash:
            imported = self._keep_version(entry, earlier)
        elif earlier and yields_to_stored(entry, earlier, self.findings):
            report.unchanged += 1
            report.datasets.append(_as_unchanged(entry, earlier, earlier.status))
            return
        else:
            imported = self._add_version(entry, sheet_rows or rows_of(entry), earlier)
        if self.keeps_outlines:
            rows = sheet_rows or rows_of(entry)
            self.outlines.append(outline_of(rows, id=imported.id, given_id=entry.given_id, place=entry.place))
        report.datasets.append(imported)
        report.exchanges += entry.exchanges

    def _keep_version(self, entry: StagedDataset, earlier: StoredDataset) -> ImportedDataset:
        if self.writer:
            self.writer.keep(entry, earlier)
        self.report.unchanged += 1
        return _as_unchanged(entry, earlier, "published" if self.status == "published" else earlier.status)

    def _add_version(self, entry: StagedDataset, rows: DatasetRows, earlier: StoredDataset | None) -> ImportedDataset:
        if earlier:
            id = earlier.id
            version = earlier.version + 1
            self.report.updated += 1
        else:
            id = self._new_id(entry)
            version = 1
            self.report.created += 1
        self.checks.add(entry.name, entry.place, rows)
        if self.writer:
            self.writer.add(id, entry, rows, earlier)
        return ImportedDataset(
            id=id,
            name=entry.name,
            version=version,
            outcome="updated" if earlier else "created",
            status=self.status,
            exchanges=entry.exchanges,
        )

    def _new_id(self, entry: StagedDataset) -> str:
        """Return the first id that derives from the dataset's identity and is not taken."""
        candidates = (dataset_id(entry.identity, self.id_scope, repeat) for repeat in count())
        id = next(candidate for candidate in candidates if candidate not in self.taken_ids)
        self.taken_ids.add(id)
        return id

    def _complete_sheet(self, entry: StagedDataset, earlier: StoredDataset | None) -> DatasetRows | None:
        """Lay a sheet over the stored version, check the result, and return its rows, or None if it has errors.

        The entry gets the identity and the content hash of the result.
        """
        reading = sheet_over_stored(self.connection, self.viewer, entry, earlier)
        self.findings.extend(reading.findings)
        if reading.dataset is None:
            return None
        if not entry.is_returned:
            entry.identity = identity_of(reading.dataset)
            entry.content_hash = content_hash(reading.dataset)
        if not earlier or earlier.content_hash != entry.content_hash:
            self.findings.extend(self.copied_ids.findings(reading, earlier.version_key if earlier else None))
        return rows_with_places(reading)


def sheet_over_stored(
    connection: sa.Connection, viewer: Viewer, entry: StagedDataset, earlier: StoredDataset | None
) -> ReadResult:
    """Return the checked result of laying a sheet over the stored version, if there is one."""
    reading = _decode_reading(zstandard.decompress(entry.payload.read()))
    if earlier:
        readable = sa.select(versions.c.key).select_from(VERSIONS).where(versions.c.key == earlier.version_key)
        if not connection.scalar(readable.where(viewer.sees_dataset(), viewer.sees_amounts())):
            raise ForbiddenError(f"{quoted(entry.name)} is a result of data that you may not read. Rename yours.")
        reading = merge_with_stored(reading, load_versions(connection, [earlier.version_key])[0])
    return examined(reading)


def rows_of(entry: StagedDataset) -> DatasetRows:
    return _decode_rows(zstandard.decompress(entry.payload.read()))


def _as_unchanged(entry: StagedDataset, earlier: StoredDataset, status: Status) -> ImportedDataset:
    return ImportedDataset(
        id=earlier.id,
        name=entry.name,
        version=earlier.version,
        outcome="unchanged",
        status=status,
        exchanges=entry.exchanges,
    )
