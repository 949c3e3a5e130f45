"""Writes datasets to a file, a zip, a folder or a stream of bytes. A failed export leaves nothing behind."""

import io
import os
import re
import shutil
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from msgspec.structs import replace

from lcadb.dictionary.receivers.flow_lists import RECEIVERS
from lcadb.dictionary.substances import Dictionary
from lcadb.formats.losses import Losses
from lcadb.formats.options import WriteOptions
from lcadb.formats.registry import Format
from lcadb.formats.source_notes import without_restored_mark
from lcadb.model import Dataset
from lcadb.model.checkpoints import checkpoint
from lcadb.model.errors import ExportError
from lcadb.model.findings import finding
from lcadb.model.identity import UniqueIds, dataset_id, identity_of

_LONGEST_NAME_BYTES = 80
_UUID_LENGTH = 36
# A zip keeps the Unix permissions in the upper 16 bits.
_READABLE_BY_ALL = 0o644 << 16


def file_stem(dataset: Dataset) -> str:
    """Return a file name without a suffix, made of the dataset's name and id, that is safe on any system."""
    words = re.sub(r"[\W_]+", "-", dataset.name.lower()).strip("-")
    words = words.encode()[:_LONGEST_NAME_BYTES].decode(errors="ignore")
    safe_id = re.sub(r"[^0-9A-Za-z-]", "", dataset.id or "")[:_UUID_LENGTH]
    return f"{words or 'dataset'}_{safe_id}"


class Export:
    """One export of some datasets in a format.

    It can be used only once, since the datasets are read as the bytes are asked for.
    `losses` and the count `datasets` are complete at the end. A database's `dictionary` helps to rename flows.
    """

    def __init__(
        self,
        datasets: Iterable[Dataset],
        format: Format,
        options: WriteOptions | None = None,
        dictionary: Dictionary | None = None,
    ) -> None:
        self._dictionary = dictionary
        self._source = datasets
        self._options = options or WriteOptions()
        self.format = format
        self.losses = Losses()
        self.datasets = 0

    def chunks(self) -> Iterator[bytes]:
        """Yield the bytes of one file that holds all the datasets."""
        if self.format.is_archive:
            yield from self.zip_chunks()
        else:
            yield from self._encode(self.prepared_datasets())
        if self.format.name == "ecospold2" and self.datasets > 1:
            message = "Most tools expect one EcoSpold 2 dataset in a file. For that, export to a .zip or a folder/."
            self.losses.add(finding("advice", message))

    def zip_chunks(self) -> Iterator[bytes]:
        """Yield the bytes of a zip of the format's files."""
        buffer = _ChunkBuffer()
        with zipfile.ZipFile(buffer, "w") as archive:
            for name, chunks in self._files():
                # The default date of 1980 gives the same bytes for the same datasets.
                member = zipfile.ZipInfo(name)
                member.compress_type = zipfile.ZIP_DEFLATED
                member.external_attr = _READABLE_BY_ALL
                # The size of a streamed file is not known beforehand, and may be past what a plain zip holds.
                is_streamed = not isinstance(chunks, list)
                with archive.open(member, "w", force_zip64=is_streamed) as stream:
                    for chunk in chunks:
                        stream.write(chunk)
                        yield buffer.drain()
        yield buffer.drain()

    def save(self, target: str | os.PathLike[str]) -> None:
        """Write the export to a path, or raise `ExportError`.

        A name that ends in .zip gives a zip. One that ends in a slash, or names a folder that exists, gives a folder.
        """
        path = Path(target)
        try:
            if path.is_dir() or os.fspath(target).endswith(("/", os.sep)):
                self._save_folder(path)
            elif path.exists() and not path.is_file():
                _write_file(path, self.chunks())  # a device or a pipe cannot be replaced
            else:
                self._save_file(path)
        except OSError as error:
            raise ExportError(f"{os.fspath(target)} cannot be written: {error.strerror or error}.") from None

    def _save_file(self, path: Path) -> None:
        chunks = self.zip_chunks() if path.suffix.lower() == ".zip" else self.chunks()
        with _staging_folder(path.resolve().parent) as staging:
            staged_file = staging / "export"
            _write_file(staged_file, chunks)
            staged_file.replace(path.resolve())

    def _save_folder(self, folder: Path) -> None:
        parent = folder if folder.is_dir() else folder.resolve().parent
        with _staging_folder(parent) as staging:
            for name, chunks in self._files():
                (staging / name).parent.mkdir(parents=True, exist_ok=True)
                _write_file(staging / name, chunks)
            staged_files = [path for path in staging.rglob("*") if path.is_file()]
            for staged_file in staged_files:
                target = folder / staged_file.relative_to(staging)
                target.parent.mkdir(parents=True, exist_ok=True)
                shutil.move(staged_file, target)

    def _files(self) -> Iterator[tuple[str, Iterable[bytes]]]:
        """Yield the name and the bytes of each file of a zip or a folder."""
        if self.format.is_archive:
            for name, content in self.format.exporter.write(self.prepared_datasets(), self.losses, self._options):
                yield name, [content]
        elif self.format.file_per_dataset:
            yield from self._file_for_each_dataset()
        else:
            yield "datasets" + self.format.suffix, self._encode(self.prepared_datasets())

    def _file_for_each_dataset(self) -> Iterator[tuple[str, Iterable[bytes]]]:
        stems = UniqueIds()
        last_error = ExportError("There are no datasets to export.")
        has_written = False
        for dataset in self.prepared_datasets():
            try:
                content = b"".join(self._encode([dataset]))
            except ExportError as error:
                last_error = error  # the format cannot hold this dataset, which the losses say
                continue
            has_written = True
            yield stems.claim(file_stem(dataset)) + self.format.suffix, [content]
        if not has_written:
            raise last_error

    def _encode(self, datasets: Iterable[Dataset]) -> Iterator[bytes]:
        chunks: Iterator[bytes] = self.format.exporter.write(datasets, self.losses, self._options)
        return chunks

    def prepared_datasets(self) -> Iterator[Dataset]:
        """Return the datasets to write. An exporter that writes a file for each may first need to see them together."""
        datasets: Iterable[Dataset] = self._datasets_with_ids()
        receiver = self.format.variant_of or self.format.name
        if receiver in RECEIVERS and not self._options.own_flow_names:
            from lcadb.dictionary.receivers.renaming import FlowRenamer

            datasets = FlowRenamer(receiver, self.losses, self._dictionary).renamed(datasets)
        if receiver in RECEIVERS:
            datasets = map(without_restored_mark, datasets)
        prepare = getattr(self.format.exporter, "prepared", None)
        if prepare:
            datasets = prepare(datasets, self.losses)
        return iter(datasets)

    def _datasets_with_ids(self) -> Iterator[Dataset]:
        """Yield each dataset with an id of its own. One from a file gets the id that a new database would give it."""
        used_ids: set[str] = set()
        for dataset in self._source:
            checkpoint()
            unique_id = dataset.id
            repeat = 0
            while unique_id is None or unique_id in used_ids:
                unique_id = dataset_id(identity_of(dataset), repeat=repeat)
                repeat += 1
            used_ids.add(unique_id)
            self.datasets += 1
            if dataset.status not in (None, "published"):
                message = f"This version is not published: its status is {dataset.status}."
                self.losses.add(finding("unpublished", message, dataset=dataset.name, subject=dataset.status))
            yield replace(dataset, id=unique_id)


class _ChunkBuffer(io.RawIOBase):
    """A stream that keeps what is written to it until it is drained, so that a zip can be sent as it is made."""

    def __init__(self) -> None:
        self._chunks: list[bytes] = []

    def writable(self) -> bool:
        return True

    def write(self, data: object) -> int:
        assert isinstance(data, bytes)
        self._chunks.append(data)
        return len(data)

    def drain(self) -> bytes:
        """Return what was written since the last call."""
        data = b"".join(self._chunks)
        self._chunks = []
        return data


@contextmanager
def _staging_folder(parent: Path) -> Iterator[Path]:
    """Yield a temporary folder on the target's file system, from which finished files can be renamed."""
    parent.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(prefix=".lcadb-", dir=parent) as folder:
        yield Path(folder)


def _write_file(path: Path, chunks: Iterable[bytes]) -> None:
    with path.open("wb") as file:
        file.writelines(chunks)
