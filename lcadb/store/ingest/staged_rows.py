"""The first half of an import: read, check and turn into rows, with no database and no lock.

Rows wait in scratch files, so memory holds only one dataset per process and a short entry for each.
"""

import hashlib
import io
from collections.abc import Callable, Iterable
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import IO

import msgspec
import zstandard

from lcadb.files.discovery import UNREADABLE, unreadable
from lcadb.files.reader import examined, noted_readings
from lcadb.formats.ilcd import FORMAT as ILCD
from lcadb.formats.options import ReadOptions
from lcadb.importers.input_files import InputFile
from lcadb.importers.read_result import ReadResult
from lcadb.model.findings import Finding, Findings, Place
from lcadb.model.identity import content_hash, identity_of
from lcadb.model.understood import Understood
from lcadb.store.content.rows import likeness_of, rows_of

# Findings which mean that a file holds something that was not stored.
_CODES_OF_UNREAD_CONTENT = ("unknown-column", "skipped-column", "ignored-value", "not-a-process")
_REASONS_OF_UNREAD_ROWS = ("section", "total", "footer", "not-reported", "example")
_BYTES_PER_CHUNK = 1 << 22


class ScratchSpan(msgspec.Struct, array_like=True, frozen=True):
    """A range of bytes in a scratch file, which holds one Zstandard frame."""

    path: str
    start: int
    length: int

    def read(self) -> bytes:
        """Return the bytes, still compressed."""
        with io.FileIO(self.path) as file:
            file.seek(self.start)
            return file.read(self.length)


class OriginalFile(msgspec.Struct, array_like=True):
    """An uploaded file, to be stored as it came."""

    name: str
    sha256: str
    size: int
    chunks: list[ScratchSpan]
    datasets: int | None = None  # how many it holds, or None if it also holds something that was not read


class StagedDataset(msgspec.Struct, array_like=True):
    """A dataset that waits in a scratch file, with what it takes to match it to a stored one."""

    name: str
    place: Place
    given_id: str | None
    uuid: str | None
    number: str | None
    identity: str
    content_hash: str
    likeness: str
    exchanges: int
    # A sheet is staged as its `ReadResult`, since its rows depend on the stored dataset that it is laid over.
    is_sheet: bool
    payload: ScratchSpan  # `DatasetRows`, or a sheet's `ReadResult`, as MessagePack
    original: OriginalFile | None = None
    source_version: str | None = None
    is_ilcd: bool = False  # false for an export of ours in another format, which has our id
    is_returned: bool = False  # it only states the links of its stored version, and has the hash of that


class StagedBatch(msgspec.Struct):
    """The result of staging some files. `refused` counts the datasets that had errors."""

    entries: list[StagedDataset] = []
    findings: list[Finding] = []
    refused: int = 0
    understood: Understood = msgspec.field(default_factory=Understood)


class _ScratchWriter:
    """Checks datasets, and writes them and their original files to one scratch file."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self._compress = zstandard.ZstdCompressor(level=1).compress
        self._findings = Findings()
        self._entries: list[StagedDataset] = []
        self._refused = 0
        self._understood = Understood()

    def add_dataset(self, reading: ReadResult) -> None:
        """Stage a dataset unless it has errors. A sheet is checked later, once it is laid over the stored version."""
        is_sheet = (reading.partial is not None or reading.rounded) and not reading.refused
        if not is_sheet or reading.dataset is None:
            reading = examined(reading)
            self._findings.extend(reading.findings)
            self._refused += reading.refused
        dataset = reading.dataset
        if dataset is None:
            return
        if is_sheet:
            payload = msgspec.msgpack.encode(reading)
            likeness = likeness_of(dataset)
        else:
            rows = rows_of(dataset)
            payload = msgspec.msgpack.encode(rows)
            likeness = rows.summary["likeness"]
        entry = StagedDataset(
            name=dataset.name,
            place=reading.place,
            given_id=dataset.id,
            uuid=dataset.uuid,
            number=dataset.number,
            identity=identity_of(dataset),
            content_hash=content_hash(dataset),
            likeness=likeness,
            exchanges=len(dataset.exchanges),
            is_sheet=is_sheet,
            payload=self._write(payload),
            source_version=dataset.source_version,
            is_ilcd=ILCD in dataset.extra and not dataset.id,
        )
        self._entries.append(entry)

    def add_file(self, source: InputFile, options: ReadOptions, after_dataset: Callable[[int], None]) -> None:
        """Stage a file's datasets and the file itself. `after_dataset` gets the number of bytes read so far."""
        entries_before = len(self._entries)
        refused_before = self._refused
        has_unread_content = False
        understood = Understood()
        for reading in noted_readings(source, options, understood):
            if any(finding.code in _CODES_OF_UNREAD_CONTENT for finding in reading.findings):
                has_unread_content = True
            self.add_dataset(reading)
            after_dataset(source.bytes_read)
        self._understood.extend(understood)
        reasons = {rows.reason for sheet in understood.sheets for rows in sheet.passed_rows}
        has_unread_content = has_unread_content or not reasons.isdisjoint(_REASONS_OF_UNREAD_ROWS)

        entries = self._entries[entries_before:]
        if not entries:
            return
        try:
            original = self._write_original(source)
        except UNREADABLE as error:
            self._findings.add(unreadable(source.name, error))
            return
        if not has_unread_content and self._refused == refused_before:
            original.datasets = len({entry.content_hash for entry in entries})
        for entry in entries:
            entry.original = original

    def result(self) -> StagedBatch:
        return StagedBatch(self._entries, list(self._findings), self._refused, self._understood)

    def _write_original(self, source: InputFile) -> OriginalFile:
        digest = hashlib.sha256()
        chunks = []
        with source.open() as stream:
            while chunk := stream.read(_BYTES_PER_CHUNK):
                digest.update(chunk)
                chunks.append(self._write(chunk))
        return OriginalFile(name=Path(source.name).name, sha256=digest.hexdigest(), size=source.size, chunks=chunks)

    def _write(self, data: bytes) -> ScratchSpan:
        start = self._file.tell()
        length = self._file.write(self._compress(data))
        return ScratchSpan(self._file.name, start, length)


def stage_readings(readings: Iterable[ReadResult], scratch: Path) -> StagedBatch:
    """Stage datasets that have been read already, in a new file in the folder `scratch`."""
    with NamedTemporaryFile(dir=scratch, delete=False) as file:
        writer = _ScratchWriter(file)
        for reading in readings:
            writer.add_dataset(reading)
    return writer.result()


def stage_files(
    sources: list[InputFile], options: ReadOptions, scratch: Path, advance: Callable[[int], None] | None = None
) -> StagedBatch:
    """Read files and stage their datasets. `advance` gets the number of bytes read so far.

    `sources` is emptied on the way, since each holds on to its bytes once it has been read.
    """
    finished_bytes = 0

    def report_progress(bytes_of_file: int) -> None:
        if advance:
            advance(finished_bytes + bytes_of_file)

    with NamedTemporaryFile(dir=scratch, delete=False) as file:
        writer = _ScratchWriter(file)
        while sources:
            source = sources.pop(0)
            writer.add_file(source, options, report_progress)
            finished_bytes += source.size
    return writer.result()
