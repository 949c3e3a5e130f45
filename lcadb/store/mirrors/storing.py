"""Writes what a pull has fetched into its mirror, a batch at a time."""

import uuid
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import sqlalchemy as sa

from lcadb.model import Dataset
from lcadb.model.findings import Place
from lcadb.model.identity import content_hash, derived_uuid, identity_of
from lcadb.remote.source import Offered
from lcadb.schema.catalogue import datasets, versions
from lcadb.schema.mirrors import origins
from lcadb.store.access import OPERATOR
from lcadb.store.accounts.logs import audit, audit_each
from lcadb.store.content.rows import DatasetRows, rows_of
from lcadb.store.content.summaries import ImportedDataset, ImportReport
from lcadb.store.datasets.change_feed import announce
from lcadb.store.datasets.result_sources import follow_hiding, update_search_terms
from lcadb.store.datasets.review import set_status
from lcadb.store.datasets.uploads import UploadOutcome, add_upload, finish_upload
from lcadb.store.db.engine import now
from lcadb.store.ingest.staged_rows import ScratchSpan, StagedDataset
from lcadb.store.ingest.version_matcher import StoredDataset
from lcadb.store.ingest.version_writer import ImportOrigin, VersionWriter
from lcadb.store.mirrors.mirror import Held, Mirror

_REASONS = {
    "withdrawn": "It was withdrawn at its source.",
    "lost": "Its source no longer shows it.",
    "closed": "Its source no longer lets it be downloaded.",
}


class Arrival(NamedTuple):
    """A sound dataset, ready to be stored."""

    offered: Offered
    entry: StagedDataset
    rows: DatasetRows
    without_amounts: bool

    @classmethod
    def of(cls, offered: Offered, dataset: Dataset) -> "Arrival":
        rows = rows_of(dataset)
        entry = StagedDataset(
            name=dataset.name,
            place=Place(offered.address),
            given_id=offered.id,
            uuid=dataset.uuid,
            number=dataset.number,
            identity=identity_of(dataset),
            content_hash=content_hash(dataset),
            likeness=rows.summary["likeness"],
            exchanges=len(dataset.exchanges),
            is_sheet=False,
            payload=ScratchSpan("", 0, 0),  # the rows stay in memory
        )
        return cls(offered, entry, rows, bool(dataset.amounts_hidden))


def store_arrivals(mirror: Mirror, arrivals: Sequence[Arrival]) -> ImportReport:
    """Store and publish the datasets with their origins, in one transaction.

    A dataset is known only by its id at the source. Its id here is derived, so a node cannot take or block another's.
    """
    report = ImportReport(collection=mirror.name, dry_run=False)
    by_id = {derived_uuid("mirror", mirror.name, arrival.offered.id): arrival for arrival in arrivals}
    with mirror.engine.writing(enforce_references=False) as connection:
        collection = mirror.row(connection)
        assert collection is not None
        report.upload = str(uuid.uuid4())
        upload_key = add_upload(connection, OPERATOR, report.upload, mirror.name, mirror.source.address)
        origin = ImportOrigin(
            collection_key=collection.key,
            organisation_key=collection.organisation_key,
            upload_key=upload_key,
            user_name=OPERATOR.name,
            status="published",
            hide_amounts=False,
        )
        stored = _stored_datasets(connection, list(by_id))
        writer = VersionWriter(connection, origin)
        for id, arrival in by_id.items():
            _write(writer, report, id, arrival, stored.get(id))
        writer.finish()
        query = sa.select(versions.c.key, versions.c.dataset_key, *datasets.c["id", "hide_amounts"]).join(datasets)
        latest = connection.execute(query.where(datasets.c.id.in_(by_id), versions.c.is_latest)).all()
        _record_origins(connection, [(row.key, by_id[row.id]) for row in latest])
        for row in latest:
            _follow_hiding(connection, row, by_id[row.id], is_new=row.id not in stored)
        finish_upload(connection, upload_key, UploadOutcome(report))
        counts = {"created": report.created, "updated": report.updated, "unchanged": report.unchanged}
        audit(connection, OPERATOR, "pull", mirror.name, upload=report.upload, source=mirror.source.address, **counts)
    return report


def withdraw(mirror: Mirror, held: Mapping[str, Held], gone: Mapping[str, str]) -> None:
    """Withdraw the datasets that have gone from the source. `gone` says why, by id."""
    with mirror.engine.writing() as connection:
        for cause, reason in _REASONS.items():
            if leaving := [held[id] for id in gone if gone[id] == cause]:
                set_status(connection, [dataset.version_key for dataset in leaving], "withdrawn", reason)
                details = {dataset.id: {"comment": reason} for dataset in leaving}
                audit_each(connection, OPERATOR, "dataset.withdraw", details)


def _stored_datasets(connection: sa.Connection, ids: list[str]) -> dict[str, StoredDataset]:
    version_columns = versions.c["key", "version", "content_hash", "likeness", "status", "name"]
    query = sa.select(datasets.c.key, datasets.c.id, versions.c.identity, datasets.c.given_id, *version_columns)
    query = (
        query.add_columns(sa.null()).join_from(datasets, versions).where(datasets.c.id.in_(ids), versions.c.is_latest)
    )
    return {row.id: StoredDataset(*row) for row in connection.execute(query)}


def _write(
    writer: VersionWriter, report: ImportReport, id: str, arrival: Arrival, earlier: StoredDataset | None
) -> None:
    entry = arrival.entry
    listed = ImportedDataset(
        id=id, name=entry.name, version=1, outcome="created", status="published", exchanges=entry.exchanges
    )
    if earlier is None:
        writer.add(id, entry, arrival.rows, None)
        report.created += 1
    elif earlier.content_hash == entry.content_hash and earlier.status == "published":
        writer.keep(entry, earlier)
        listed.version = earlier.version
        listed.outcome = "unchanged"
        report.unchanged += 1
    else:
        if earlier.content_hash == entry.content_hash:
            writer.keep(entry, earlier)
            listed.version = earlier.version
        else:
            writer.add(id, entry, arrival.rows, earlier)
            listed.version = earlier.version + 1
        listed.outcome = "updated"
        report.updated += 1
    report.datasets.append(listed)
    report.exchanges += entry.exchanges


def _record_origins(connection: sa.Connection, arrivals: list[tuple[int, Arrival]]) -> None:
    """Record where each version, given by its key, came from."""
    time = now()
    rows = [
        {"version_key": key, "pulled_at": time, "without_amounts": arrival.without_amounts}
        | {name: getattr(arrival.offered, name) for name in ("address", "version", "collection", "publisher", "stamp")}
        for key, arrival in arrivals
    ]
    connection.execute(origins.delete().where(origins.c.version_key.in_([key for key, _ in arrivals])))
    connection.execute(origins.insert(), rows)


def _follow_hiding(connection: sa.Connection, latest: sa.Row[Any], arrival: Arrival, *, is_new: bool) -> None:
    """Hide or show a dataset's amounts as its source does, in its earlier versions too."""
    version_keys = sa.select(versions.c.key).where(versions.c.dataset_key == latest.dataset_key)
    if not is_new:
        with_exchanges = origins.c.version_key.in_(version_keys.where(versions.c.exchange_count > 0))
        connection.execute(origins.update().where(with_exchanges).values(without_amounts=arrival.without_amounts))
    hidden = arrival.without_amounts or arrival.offered.hide_amounts
    if hidden != latest.hide_amounts:
        connection.execute(datasets.update().where(datasets.c.key == latest.dataset_key).values(hide_amounts=hidden))
        update_search_terms(connection, connection.scalars(version_keys).all())
        follow_hiding(connection, [latest.dataset_key], hidden=hidden)
        if not is_new:
            announce(connection, [latest.key], "access")
