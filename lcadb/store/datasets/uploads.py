"""The records of uploads. Each also holds the state of the job that imports it."""

import sqlite3
import uuid
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from datetime import datetime
from pathlib import Path
from typing import Any, Literal

import msgspec
import sqlalchemy as sa
from msgspec.structs import replace

from lcadb.files.file_names import without_absolute_paths
from lcadb.model.errors import NotFoundError
from lcadb.model.findings import Finding, quoted
from lcadb.model.understood import Understood
from lcadb.schema.catalogue import uploads
from lcadb.store.access import Viewer
from lcadb.store.content.summaries import ImportReport
from lcadb.store.db.engine import Engine, insert_with_key, now
from lcadb.store.db.pages import Page, Window, page_of
from lcadb.store.db.private_files import create_private

UploadStatus = Literal["running", "done", "failed", "interrupted"]

LONGEST_FILE_NAMES = 500  # characters, for the names of all an upload's files together

_LISTED_FIELDS = ("id", "collection", "user", "file_name", "status", "stage", "percent", "created_at")
_INTERRUPTED = "The server stopped before this upload was done. Nothing of it was stored, so upload it again."


class UploadOutcome(msgspec.Struct, omit_defaults=True):
    """How an upload ended: with a report, or with an error. It is stored as JSON in `uploads.result`."""

    report: ImportReport | None = None
    error: str | None = None
    findings: list[Finding] = []
    understood: Understood | None = None


class Upload(msgspec.Struct):
    """An upload and its progress. `findings` are those of a refused upload. Lists omit them and the report."""

    id: str
    collection: str
    user: str
    file_name: str
    status: UploadStatus
    stage: str
    percent: int
    created_at: datetime
    error: str | None = None
    report: ImportReport | None = None
    findings: list[Finding] = []
    understood: Understood | None = None  # of a refused upload; a report has its own


def add_upload(connection: sa.Connection, viewer: Viewer, id: str, collection: str, file_name: str) -> int:
    """Record a new upload as running, and return its key."""
    return insert_with_key(
        connection,
        uploads,
        id=id,
        collection=collection,
        file_name=file_name[:LONGEST_FILE_NAMES],
        user_name=viewer.name,
        organisation_key=viewer.organisation_key,
        status="running",
        stage="Waiting",
        percent=0,
        created_at=now(),
    )


def finish_upload(connection: sa.Connection, key: int, outcome: UploadOutcome) -> None:
    """Record an upload as done if the outcome has a report, and else as failed."""
    update = uploads.update().where(uploads.c.key == key).values(result=msgspec.json.encode(outcome).decode(), stage="")
    if outcome.report:
        connection.execute(update.values(status="done", percent=100))
    else:
        connection.execute(update.values(status="failed"))


def note_progress(engine: Engine, key: int, stage: str, percent: int) -> None:
    """Record how far a running upload has got, for other server processes to see."""
    with engine.noting() as connection:
        running = uploads.update().where(uploads.c.key == key, uploads.c.status == "running")
        connection.execute(running.values(stage=stage, percent=percent))


@contextmanager
def upload_lock(engine: Engine, id: str) -> Iterator[bool]:
    """Try to take an upload's lock, and yield whether that succeeded.

    The lock ends with its process, however that ends. So a running upload whose lock is free was interrupted.
    A heartbeat would not do: on SQLite nothing can be written while an import is storing.
    """
    if engine.path is None:
        with engine.autocommitting() as connection:
            # The UUID's first 63 bits fit the signed 64-bit number of an advisory lock.
            number = sa.literal(uuid.UUID(id).int >> 65, sa.BigInteger)
            yield bool(connection.scalar(sa.select(sa.func.pg_try_advisory_lock(number))))
        return
    # An empty SQLite file beside the database gives a file lock that works on every system.
    path = Path(f"{engine.path}-upload-{id}")
    create_private(path)
    is_acquired = True
    try:
        with closing(sqlite3.connect(path, timeout=0, isolation_level=None, check_same_thread=False)) as lock:
            try:
                lock.execute("PRAGMA journal_mode = OFF")
                lock.execute("BEGIN EXCLUSIVE")
            except sqlite3.OperationalError:
                is_acquired = False
            yield is_acquired
    finally:
        if is_acquired:
            path.unlink(missing_ok=True)


class Uploads:
    """Reads the uploads that a viewer may see: their organisation's, and those into collections that they review."""

    def __init__(self, engine: Engine, viewer: Viewer) -> None:
        viewer.require("reader", "see uploads")
        self._engine = engine
        self._viewer = viewer

    def page(self, collection: str | None, window: Window) -> Page[Upload]:
        """Return a page of uploads, newest first."""
        query = self._visible_uploads()
        if collection:
            query = query.where(uploads.c.collection == collection)
        with self._engine.reading() as connection:
            page = page_of(connection, query, [-uploads.c.key], window, Upload)
        page.items = [self._with_true_status(upload) for upload in page.items]
        return page

    def get(self, id: str) -> Upload:
        """Return an upload with its report or its error."""
        return self._with_true_status(self._read(id))

    def key_of(self, id: str) -> int:
        """Return an upload's key. Raises `NotFoundError` unless the viewer may see the upload."""
        return int(self._row(id, uploads.c.key)[-1])

    def _with_true_status(self, upload: Upload) -> Upload:
        """Return the upload, marked as interrupted if it is recorded as running and no process is running it."""
        if upload.status != "running":
            return upload
        with upload_lock(self._engine, upload.id) as is_acquired:
            if not is_acquired:
                return upload
            # It may have ended in the meantime, so it is read again.
            upload = self._read(upload.id)
        if upload.status == "running":
            upload.status = "interrupted"
            upload.error = _INTERRUPTED
        return upload

    def _read(self, id: str) -> Upload:
        *values, result = self._row(id, uploads.c.result)
        outcome = msgspec.json.decode(result or "{}", type=UploadOutcome)
        if outcome.report:
            outcome.report.findings = without_absolute_paths(outcome.report.findings)
        return replace(Upload(*values), **msgspec.structs.asdict(outcome))

    def _row(self, id: str, last_column: sa.Column[Any]) -> Sequence[Any]:
        query = self._visible_uploads().add_columns(last_column).where(uploads.c.id == id)
        with self._engine.reading() as connection:
            row = connection.execute(query).first()
        if row is None:
            raise NotFoundError(f"There is no upload {quoted(id)}.")
        return row

    def _visible_uploads(self) -> sa.Select[Any]:
        columns = [uploads.c["user_name" if name == "user" else name].label(name) for name in _LISTED_FIELDS]
        return sa.select(*columns).where(self._viewer.sees_upload())
