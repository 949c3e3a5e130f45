"""Runs uploads in the background, so that neither their size nor their number holds up a read."""

import logging
import threading
import time
import uuid
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, suppress
from pathlib import Path

from lcadb.files.discovery import Limits
from lcadb.files.reader import Progress
from lcadb.formats.options import ReadOptions
from lcadb.model.errors import InputError, LcadbError, StoreError, ThrottledError, is_disk_full
from lcadb.settings import Settings
from lcadb.store.content.summaries import ImportReport
from lcadb.store.datasets.uploads import Upload, UploadOutcome, add_upload, finish_upload, note_progress, upload_lock
from lcadb.store.db.engine import Engine
from lcadb.store.ingest.transaction import Import

_CONCURRENT_UPLOADS = 3
_PROCESSES_PER_UPLOAD = 2
_SECONDS_BETWEEN_NOTES = 1.0
_RETRY_AFTER_SECONDS = 60

_log = logging.getLogger("lcadb")


class Jobs:
    """The uploads that this server process is running or has queued."""

    def __init__(self, engine: Engine, settings: Settings) -> None:
        self._engine = engine
        self._limits = Limits.of(settings)
        self._threads = ThreadPoolExecutor(_CONCURRENT_UPLOADS, "lcadb-upload")
        self._free_slots = threading.Semaphore(settings.max_uploads)
        self._progress: dict[str, tuple[str, int]] = {}  # the stage and the percentage, by upload id
        self._is_wanted: dict[str, threading.Event] = {}  # by upload id
        self._stopping = False

    def start(
        self, work: Import, paths: list[tuple[str, Path]], options: ReadOptions, cleanup: ExitStack
    ) -> tuple[str, "Future[ImportReport]"]:
        """Queue an import, and return the upload's id and its future report.

        The job takes over `cleanup`, which holds the uploaded files, and closes it when it ends.
        Raises `ThrottledError` if too many uploads are waiting.
        """
        id = str(uuid.uuid4())
        if not self._free_slots.acquire(blocking=False):
            raise ThrottledError("Too many uploads are waiting. Try again in a minute.", _RETRY_AFTER_SECONDS)
        cleanup.callback(self._free_slots.release)
        cleanup.callback(self._progress.pop, id, None)
        self._is_wanted[id] = threading.Event()
        self._is_wanted[id].set()
        cleanup.callback(self._is_wanted.pop, id)
        cleanup.enter_context(upload_lock(self._engine, id))
        file_names = ", ".join(name for name, _ in paths)
        with self._engine.noting() as connection:
            key = add_upload(connection, work.viewer, id=id, collection=work.collection, file_name=file_names)
        work.job = (key, id)
        work.progress = self._progress_reporter(key, id)
        report = self._threads.submit(self._run, work, key, paths=paths, options=options, cleanup=cleanup.pop_all())
        return id, report

    def with_progress(self, upload: Upload) -> Upload:
        """Return the upload with this process's own figures for its progress, which are newer than the stored ones."""
        if upload.status == "running":
            upload.stage, upload.percent = self._progress.get(upload.id, (upload.stage, upload.percent))
        return upload

    def abandon(self, id: str) -> None:
        """Stop a job at its next report of progress, because nobody waits for it any more."""
        if is_wanted := self._is_wanted.get(id):
            is_wanted.clear()

    def stop(self) -> None:
        """Stop every job at its next report of progress, and wait for them all."""
        self._stopping = True
        self._threads.shutdown()

    def _run(
        self, work: Import, key: int, paths: list[tuple[str, Path]], options: ReadOptions, cleanup: ExitStack
    ) -> ImportReport:
        """Run an import. One that stores records its own outcome; a failure or a dry run is recorded here."""
        with cleanup:
            try:
                work.progress("Reading", 0, 1)
                report = work.of_files(paths, options, processes=_PROCESSES_PER_UPLOAD, limits=self._limits)
            except _ServerStopping:
                raise StoreError("The server is stopping.") from None
            except Exception as error:
                self._finish(key, _outcome_of(error))
                raise
            if work.dry_run:
                self._finish(key, UploadOutcome(report))
            return report

    def _finish(self, key: int, outcome: UploadOutcome) -> None:
        # If even this cannot be written, the job reads as interrupted, which is true enough.
        with suppress(StoreError), self._engine.noting() as connection:
            finish_upload(connection, key, outcome)

    def _progress_reporter(self, key: int, id: str) -> Progress:
        next_note = time.monotonic() + _SECONDS_BETWEEN_NOTES

        def report(stage: str, done: int, total: int) -> None:
            nonlocal next_note
            if self._stopping:
                raise _ServerStopping
            if not self._is_wanted[id].is_set():
                raise LcadbError("It was stopped, because its client hung up.")
            self._progress[id] = stage, 100 * done // max(total, 1)
            # While it stores, the import holds SQLite's only write lock.
            is_locked = self._engine.is_sqlite and stage == "Storing"
            if time.monotonic() >= next_note and not is_locked:
                note_progress(self._engine, key, *self._progress[id])
                next_note = time.monotonic() + _SECONDS_BETWEEN_NOTES

        return report


class _ServerStopping(Exception):
    """Ends a job when the server stops. Its row stays as it is, and so reads as interrupted."""


def _outcome_of(error: Exception) -> UploadOutcome:
    """Return what the sender is told of a failure. The details of a fault of the server go only to its log."""
    if isinstance(error, InputError):
        message = "The upload was refused, and nothing of it was stored."
        return UploadOutcome(error=message, findings=error.findings, understood=error.understood)
    if isinstance(error, LcadbError) and not isinstance(error, StoreError):
        return UploadOutcome(error=str(error))
    if is_disk_full(error):
        _log.error("%s", error)
        return UploadOutcome(error="The server's disk is full. Nothing was stored.")
    _log.error("An upload failed.", exc_info=error)
    return UploadOutcome(error="The server could not store the upload, and kept nothing of it. Its log says why.")
