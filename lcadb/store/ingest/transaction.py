"""The second half of an import: match what was staged to what is stored, and write it in one transaction."""

import uuid
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import count, islice
from pathlib import Path
from tempfile import TemporaryDirectory

import msgspec
import sqlalchemy as sa
import zstandard

from lcadb.files.discovery import Limits
from lcadb.files.file_names import as_stored, base_name, without_folders
from lcadb.files.reader import Progress, examined, no_progress, refuse_if_unsound
from lcadb.formats.options import ReadOptions
from lcadb.importers.overlay import merge_with_stored
from lcadb.importers.read_result import ReadResult
from lcadb.model.errors import ForbiddenError, InputError
from lcadb.model.findings import Finding, Findings, quoted
from lcadb.model.identity import DEFAULT_COLLECTION, content_hash, dataset_id, identity_of
from lcadb.model.roles import Status
from lcadb.model.understood import Understood
from lcadb.schema.catalogue import datasets, versions
from lcadb.schema.content import descriptions
from lcadb.store.access import OPERATOR, VERSIONS, Viewer
from lcadb.store.accounts.logs import audit, audit_each
from lcadb.store.accounts.users import check_name
from lcadb.store.content.loader import load_versions
from lcadb.store.content.rows import DatasetRows, rows_with_places
from lcadb.store.content.summaries import ImportedDataset, ImportReport
from lcadb.store.content.unstored import dataset_of
from lcadb.store.datasets.destinations import Destination, destination, id_scope
from lcadb.store.datasets.remembered_columns import RememberedColumns, remember_given_answers
from lcadb.store.datasets.uploads import LONGEST_FILE_NAMES, UploadOutcome, add_upload, finish_upload
from lcadb.store.db.engine import Engine
from lcadb.store.db.pages import Query
from lcadb.store.ingest.checks import DatabaseChecks, report_readers
from lcadb.store.ingest.copied_ids import CopiedIds
from lcadb.store.ingest.edited_averages import note_missing_flows
from lcadb.store.ingest.link_outlines import LinkCheck, LinkOutline, PlannedDatasets, outline_of
from lcadb.store.ingest.older_versions import without_older_versions, yields_to_stored
from lcadb.store.ingest.planned_results import (
    MAX_COMPARED_DATASETS,
    PlannedDataset,
    PlannedResults,
    ResultCheck,
    has_public_datasets,
    has_public_peers,
    too_many_to_compare,
)
from lcadb.store.ingest.returned_datasets import ReturnCheck, mark_returned
from lcadb.store.ingest.staged_rows import StagedBatch, StagedDataset, stage_readings
from lcadb.store.ingest.version_matcher import StoredDataset, match, without_copies
from lcadb.store.ingest.version_writer import ImportOrigin, VersionWriter
from lcadb.store.ingest.workers import Intake, intake

Matcher = Callable[[list[StagedDataset], list[StoredDataset], Findings], list[StoredDataset | None]]

_decode_rows = msgspec.msgpack.Decoder(DatasetRows).decode
_decode_reading = msgspec.msgpack.Decoder(ReadResult).decode


@dataclass(kw_only=True)
class _Transaction:
    """What the steps of an import share while its transaction is open."""

    connection: sa.Connection
    target: Destination
    id_scope: str
    taken_ids: set[str]
    checks: DatabaseChecks
    copied_ids: CopiedIds
    writer: VersionWriter | None  # None if nothing is to be stored
    report: ImportReport
    outlines: list[LinkOutline] = field(default_factory=list)  # only in a dry run that checks links


@dataclass(kw_only=True)
class Import:
    """One import into a collection: its options, and the methods that run it. It stores everything or nothing."""

    engine: Engine
    viewer: Viewer = OPERATOR
    collection: str = DEFAULT_COLLECTION
    organisation: str | None = None  # for which an admin acts
    status: Status = "published"
    hide_amounts: bool = False
    dry_run: bool = False
    skip_invalid: bool = False
    remember_columns: bool = True  # what the sender says that columns hold is kept for their next import
    is_calculated: bool = False  # it is a newly made average, and no edit of an earlier one
    progress: Progress = no_progress
    matcher: Matcher = match
    job: tuple[int, str] | None = None  # the key and id of its row in `uploads`, if it has one already
    afterwards: Callable[[sa.Connection, ImportReport], None] | None = None  # runs in the same transaction
    link_check: LinkCheck | None = None  # reports what a dry run would leave without a provider
    result_check: ResultCheck | None = None  # reports results that are far from those of other providers
    return_check: ReturnCheck | None = None  # recognises the links that an export wrote
    _findings: Findings = field(default_factory=Findings, init=False)
    _understood: Understood = field(default_factory=Understood, init=False)

    def destination(self) -> Destination:
        """Return where the import would go. Raises if the viewer may not import there."""
        self.viewer.require("contributor", "upload")
        check_name(self.collection, "a collection")
        with self.engine.reading() as connection:
            return destination(connection, self.viewer, self.collection, self.organisation, create=False)

    def of_files(
        self, paths: list[tuple[str, Path]], options: ReadOptions, *, processes: int = 1, limits: Limits | None = None
    ) -> ImportReport:
        """Import files, each given as its name for messages and its path."""
        self.destination()
        options = RememberedColumns(self.engine, self.viewer).applied_to(options, self.organisation)
        with intake(paths, options, processes, self.progress, limits, apart=self.job is not None) as files:
            return self.of_intake(files)

    def of_intake(self, files: Intake) -> ImportReport:
        """Import files whose reading has started already."""
        # Matching needs all the entries. A new collection has nothing to match, so it is written while workers
        # read; but not on a server, where other writers would have to wait for the reading too.
        while_reading = self.destination().key is None and files.is_parallel and self.job is None
        self._findings = files.findings
        try:
            return self._store(files.batches, files.paths, while_reading=while_reading)
        except InputError as error:
            error.understood = self._understood if self._understood.sheets else None
            raise

    def of_readings(self, readings: Iterable[ReadResult]) -> ImportReport:
        """Import datasets that are in memory."""
        self.destination()
        with TemporaryDirectory(prefix="lcadb-") as scratch:
            return self._store([stage_readings(readings, Path(scratch))], [], while_reading=False)

    def _store(
        self, batches: Iterable[StagedBatch], paths: list[tuple[str, Path]], *, while_reading: bool
    ) -> ImportReport:
        """Match, check and write the staged datasets. With `while_reading`, start as soon as the first is there."""
        report = ImportReport(collection=self.collection, dry_run=self.dry_run)
        findings = self._findings
        file_names = ", ".join(base_name(name, path) for name, path in paths)
        arriving = without_copies(without_older_versions(self._entries(batches, report), findings), findings)
        # One more than can be compared shows whether there are too many.
        entries = list(islice(arriving, MAX_COMPARED_DATASETS + 1) if while_reading else arriving)
        is_bulk = len(entries) > MAX_COMPARED_DATASETS
        if not while_reading:
            self._mark_returned(entries)
        if not is_bulk and (self.skip_invalid or not findings.errors):
            # This comes before the transaction, which would hold up other writers for as long.
            self._compare_results(entries)
        # After an error the sheets are still checked, so that every problem is reported at once.
        writes = bool(entries) and not self.dry_run and (self.skip_invalid or not findings.errors)

        with self.engine.writing(enforce_references=False) if writes else self.engine.reading() as connection:
            target = destination(connection, self.viewer, self.collection, self.organisation, create=writes)
            stored = _stored_datasets(connection, target)
            if stored:
                # Even a collection that was new a moment ago may have been filled since.
                entries += arriving
            origin = None
            writer = None
            if writes:
                origin = self._open_upload(connection, target, file_names, report)
                writer = VersionWriter(connection, origin)
            readers = [self.viewer]
            if writes or self.job:
                readers += report_readers(connection, target)
            transaction = _Transaction(
                connection=connection,
                target=target,
                id_scope=id_scope(connection, self.collection, target),
                taken_ids={dataset.id for dataset in stored},
                checks=DatabaseChecks(connection, readers, target.organisation_key, findings),
                copied_ids=CopiedIds(connection, readers, target.key),
                writer=writer,
                report=report,
            )

            matches = self.matcher(entries, stored, findings)
            for done, (entry, earlier) in enumerate(zip(entries, matches, strict=True), 1):
                self._store_dataset(transaction, entry, earlier)
                if not while_reading:
                    self.progress("Storing", done, len(entries))
            for entry in arriving:
                self._store_dataset(transaction, entry, None)
            transaction.checks.finish()
            if self.result_check and is_bulk and report.created + report.updated:
                findings.add(too_many_to_compare(self.collection))
            refuse_if_unsound(findings, len(report.datasets), paths, self.skip_invalid)
            notices = self._remember_answers(connection) if writes else []
            findings.extend(notices)
            report.findings = list(findings)

            if origin and writer and (writer.has_changes or self.job or notices):
                writer.finish()
                if not self.is_calculated:
                    report.findings += note_missing_flows(connection, report)
                # The stored report is served over HTTP, so it must not name the operator's folders.
                stored_report = msgspec.structs.replace(report, findings=without_folders(report.findings, paths))
                stored_report.understood = report.understood and as_stored(report.understood, paths)
                self._close_upload(connection, origin, file_names, stored_report)
                if self.afterwards:
                    self.afterwards(connection, report)
            else:
                report.upload = None
                connection.rollback()
        if self.link_check and transaction.outlines:
            planned = PlannedDatasets(self.collection, target.organisation_key, readers, transaction.outlines)
            findings.extend(self.link_check(self.engine, planned))
            report.findings = list(findings)
        return report

    def _remember_answers(self, connection: sa.Connection) -> list[Finding]:
        if not self.remember_columns:
            return []
        return remember_given_answers(connection, self.viewer, self.organisation, self._understood)

    def _mark_returned(self, entries: list[StagedDataset]) -> None:
        if not self.return_check:
            return
        with self.engine.reading() as connection:
            target = destination(connection, self.viewer, self.collection, self.organisation, create=False)
            stored = _stored_datasets(connection, target)
        if stored:
            pairs = zip(entries, self.matcher(entries, stored, Findings()), strict=True)
            mark_returned(pairs, self.return_check, self.engine, self.viewer, self._findings)

    def _compare_results(self, entries: list[StagedDataset]) -> None:
        if self.result_check and (planned := self._planned_results(entries)):
            self._findings.extend(self.result_check(self.engine, planned))

    def _planned_results(self, entries: list[StagedDataset]) -> PlannedResults | None:
        """Return the new and changed datasets, or None if none of them has enough peers to be compared with."""
        with self.engine.reading() as connection:
            if not has_public_datasets(connection):
                return None
            target = destination(connection, self.viewer, self.collection, self.organisation, create=False)
            scope = id_scope(connection, self.collection, target)
            planned = []
            # What the matching finds is reported when it is done again, in the transaction.
            matches = self.matcher(entries, _stored_datasets(connection, target), Findings())
            for entry, earlier in zip(entries, matches, strict=True):
                if earlier and earlier.content_hash == entry.content_hash:
                    continue
                if entry.is_sheet:
                    dataset = self._sheet_over_stored(connection, entry, earlier).dataset
                else:
                    dataset = dataset_of(_rows_of(entry))
                if dataset:
                    dataset.id = earlier.id if earlier else dataset_id(entry.identity, scope)
                    planned.append(PlannedDataset(dataset, entry.given_id, entry.place))
            if not has_public_peers(connection, planned):
                return None
            readers = [self.viewer]
            if self.job or not self.dry_run:
                readers += report_readers(connection, target)
        return PlannedResults(self.collection, target.organisation_key, readers, planned)

    def _entries(self, batches: Iterable[StagedBatch], report: ImportReport) -> Iterator[StagedDataset]:
        """Yield the staged datasets, and collect each batch's findings and refusals on the way."""
        for batch in batches:
            self._findings.extend(batch.findings)
            report.refused += batch.refused
            self._understood.extend(batch.understood)
            report.understood = self._understood if self._understood.sheets else None
            yield from batch.entries

    def _open_upload(
        self, connection: sa.Connection, target: Destination, file_names: str, report: ImportReport
    ) -> ImportOrigin:
        """Record the upload unless a job has done so, put its id in the report, and return what its versions share."""
        assert target.key is not None
        if self.job:
            upload_key, report.upload = self.job
        else:
            report.upload = str(uuid.uuid4())
            upload_key = add_upload(
                connection, self.viewer, id=report.upload, collection=self.collection, file_name=file_names
            )
        return ImportOrigin(
            collection_key=target.key,
            organisation_key=target.organisation_key,
            upload_key=upload_key,
            user_name=self.viewer.name,
            status=self.status,
            hide_amounts=self.hide_amounts,
        )

    def _close_upload(
        self, connection: sa.Connection, origin: ImportOrigin, file_names: str, report: ImportReport
    ) -> None:
        """Record the upload as done, and audit it and each new version."""
        finish_upload(connection, origin.upload_key, UploadOutcome(report))
        audit(
            connection,
            self.viewer,
            "upload",
            self.collection,
            upload=report.upload,
            file=file_names[:LONGEST_FILE_NAMES] or None,
            created=report.created,
            updated=report.updated,
            unchanged=report.unchanged,
        )
        details = {
            dataset.id: {"name": dataset.name, "version": dataset.version, "status": dataset.status}
            for dataset in report.datasets
            if dataset.outcome != "unchanged"
        }
        if details:
            audit_each(connection, self.viewer, "dataset.save", details)

    def _store_dataset(self, transaction: _Transaction, entry: StagedDataset, earlier: StoredDataset | None) -> None:
        """Store a dataset as refused, unchanged, updated or created, and count it so in the report."""
        report = transaction.report
        sheet_rows = None
        if entry.is_sheet:
            sheet_rows = self._complete_sheet(transaction, entry, earlier)
            if sheet_rows is None:
                report.refused += 1
                return
        if earlier and earlier.content_hash == entry.content_hash:
            imported = self._keep_version(transaction, entry, earlier)
        elif earlier and yields_to_stored(entry, earlier, self._findings):
            report.unchanged += 1
            report.datasets.append(_as_unchanged(entry, earlier, earlier.status))
            return
        else:
            imported = self._add_version(transaction, entry, sheet_rows or _rows_of(entry), earlier)
        if self.dry_run and self.link_check:
            rows = sheet_rows or _rows_of(entry)
            transaction.outlines.append(outline_of(rows, id=imported.id, given_id=entry.given_id, place=entry.place))
        report.datasets.append(imported)
        report.exchanges += entry.exchanges

    def _keep_version(self, transaction: _Transaction, entry: StagedDataset, earlier: StoredDataset) -> ImportedDataset:
        if transaction.writer:
            transaction.writer.keep(entry, earlier)
        transaction.report.unchanged += 1
        return _as_unchanged(entry, earlier, "published" if self.status == "published" else earlier.status)

    def _add_version(
        self, transaction: _Transaction, entry: StagedDataset, rows: DatasetRows, earlier: StoredDataset | None
    ) -> ImportedDataset:
        if earlier:
            id = earlier.id
            version = earlier.version + 1
            transaction.report.updated += 1
        else:
            id = self._new_id(transaction, entry)
            version = 1
            transaction.report.created += 1
        transaction.checks.add(entry.name, entry.place, rows)
        if transaction.writer:
            transaction.writer.add(id, entry, rows, earlier)
        return ImportedDataset(
            id=id,
            name=entry.name,
            version=version,
            outcome="updated" if earlier else "created",
            status=self.status,
            exchanges=entry.exchanges,
        )

    def _new_id(self, transaction: _Transaction, entry: StagedDataset) -> str:
        """Return the first id that derives from the dataset's identity and is not taken."""
        candidates = (dataset_id(entry.identity, transaction.id_scope, repeat) for repeat in count())
        id = next(candidate for candidate in candidates if candidate not in transaction.taken_ids)
        transaction.taken_ids.add(id)
        return id

    def _complete_sheet(
        self, transaction: _Transaction, entry: StagedDataset, earlier: StoredDataset | None
    ) -> DatasetRows | None:
        """Lay a sheet over the stored version, check the result, and return its rows, or None if it has errors.

        The entry gets the identity and the content hash of the result.
        """
        reading = self._sheet_over_stored(transaction.connection, entry, earlier)
        self._findings.extend(reading.findings)
        if reading.dataset is None:
            return None
        if not entry.is_returned:
            entry.identity = identity_of(reading.dataset)
            entry.content_hash = content_hash(reading.dataset)
        if not earlier or earlier.content_hash != entry.content_hash:
            self._findings.extend(transaction.copied_ids.findings(reading, earlier.version_key if earlier else None))
        return rows_with_places(reading)

    def _sheet_over_stored(
        self, connection: sa.Connection, entry: StagedDataset, earlier: StoredDataset | None
    ) -> ReadResult:
        """Return the checked result of laying a sheet over the stored version, if there is one."""
        reading = _decode_reading(zstandard.decompress(entry.payload.read()))
        if earlier:
            readable = sa.select(versions.c.key).select_from(VERSIONS).where(versions.c.key == earlier.version_key)
            if not connection.scalar(readable.where(self.viewer.sees_dataset(), self.viewer.sees_amounts())):
                raise ForbiddenError(f"{quoted(entry.name)} is a result of data that you may not read. Rename yours.")
            reading = merge_with_stored(reading, load_versions(connection, [earlier.version_key])[0])
        return examined(reading)


def _rows_of(entry: StagedDataset) -> DatasetRows:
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


def _stored_datasets(connection: sa.Connection, target: Destination) -> list[StoredDataset]:
    """Return the datasets that an import can update: the collection's or, in a survey, the member's own."""
    version_columns = versions.c["key", "version", "content_hash", "likeness", "status", "name"]
    query: Query = sa.select(datasets.c.key, datasets.c.id, versions.c.identity, datasets.c.given_id, *version_columns)
    query = query.add_columns(descriptions.c.source_version).select_from(datasets.join(versions).join(descriptions))
    query = query.where(datasets.c.collection_key == target.key, versions.c.is_latest)
    if target.is_survey:
        query = query.where(datasets.c.organisation_key == target.organisation_key)
    return [StoredDataset(*row) for row in connection.execute(query.order_by(datasets.c.key))]
