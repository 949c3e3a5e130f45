"""The second half of an import: match what was staged to what is stored, and write it in one transaction."""

import uuid
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory

import msgspec
import sqlalchemy as sa

from lcadb.files.discovery import Limits
from lcadb.files.file_names import as_stored, base_name, without_folders
from lcadb.files.reader import Progress, no_progress, refuse_if_unsound
from lcadb.formats.options import ReadOptions
from lcadb.importers.read_result import ReadResult
from lcadb.model.errors import InputError
from lcadb.model.findings import Finding, Findings
from lcadb.model.identity import DEFAULT_COLLECTION, dataset_id
from lcadb.model.roles import Status
from lcadb.model.understood import Understood
from lcadb.schema.catalogue import datasets, versions
from lcadb.schema.content import descriptions
from lcadb.store.access import OPERATOR, Viewer
from lcadb.store.accounts.logs import audit, audit_each
from lcadb.store.accounts.users import Accounts, check_name
from lcadb.store.content.summaries import ImportReport
from lcadb.store.content.unstored import dataset_of
from lcadb.store.datasets.destinations import Destination, destination, id_scope
from lcadb.store.datasets.remembered_columns import RememberedColumns, remember_given_answers
from lcadb.store.datasets.uploads import LONGEST_FILE_NAMES, UploadOutcome, add_upload, finish_upload
from lcadb.store.db.engine import Engine
from lcadb.store.db.pages import Query
from lcadb.store.ingest.checks import DatabaseChecks, report_readers
from lcadb.store.ingest.copied_ids import CopiedIds
from lcadb.store.ingest.dataset_storer import DatasetStorer, rows_of, sheet_over_stored
from lcadb.store.ingest.edited_averages import note_missing_flows
from lcadb.store.ingest.link_outlines import LinkCheck, PlannedDatasets
from lcadb.store.ingest.older_versions import without_older_versions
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
    notes: tuple[Finding, ...] = ()  # what the caller found while it put the files together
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
        findings.extend(self.notes)
        findings.extend(Accounts(self.engine, self.viewer).findings_on_naming(self.organisation))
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
            storer = DatasetStorer(
                connection=connection,
                id_scope=id_scope(connection, self.collection, target),
                taken_ids={dataset.id for dataset in stored},
                checks=DatabaseChecks(connection, readers, target.organisation_key, findings),
                copied_ids=CopiedIds(connection, readers, target.key),
                writer=writer,
                report=report,
                findings=findings,
                viewer=self.viewer,
                status=self.status,
                keeps_outlines=self.dry_run and self.link_check is not None,
            )

            matches = self.matcher(entries, stored, findings)
            for done, (entry, earlier) in enumerate(zip(entries, matches, strict=True), 1):
                storer.store(entry, earlier)
                if not while_reading:
                    self.progress("Storing", done, len(entries))
            for entry in arriving:
                storer.store(entry, None)
            storer.checks.finish()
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
        if self.link_check and storer.outlines:
            planned = PlannedDatasets(self.collection, target.organisation_key, readers, storer.outlines)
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
                    dataset = sheet_over_stored(connection, self.viewer, entry, earlier).dataset
                else:
                    dataset = dataset_of(rows_of(entry))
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


def _stored_datasets(connection: sa.Connection, target: Destination) -> list[StoredDataset]:
    """Return the datasets that an import can update: the collection's or, in a survey, the member's own."""
    version_columns = versions.c["key", "version", "content_hash", "likeness", "status", "name"]
    query: Query = sa.select(datasets.c.key, datasets.c.id, versions.c.identity, datasets.c.given_id, *version_columns)
    query = query.add_columns(descriptions.c.source_version).select_from(datasets.join(versions).join(descriptions))
    query = query.where(datasets.c.collection_key == target.key, versions.c.is_latest)
    if target.is_survey:
        query = query.where(datasets.c.organisation_key == target.organisation_key)
    return [StoredDataset(*row) for row in connection.execute(query.order_by(datasets.c.key))]
