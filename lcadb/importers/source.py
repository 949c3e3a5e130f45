"""One file to be read, whether it lies on disk or in a zip."""

import io
import zipfile
from dataclasses import dataclass, field
from functools import cache, cached_property
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO, cast

from lcadb.formats.encoding import marked_encoding
from lcadb.formats.xml.parsing import root_of

if TYPE_CHECKING:
    from lcadb.importers.package import Package

_HEAD = 1 << 16
_HELD_IN_MEMORY = 1 << 22


class Archive:
    """An open zip that can be sent to a worker process, which then opens it once for itself."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.zip = zipfile.ZipFile(path)

    def __reduce__(self) -> tuple[object, ...]:
        return _archive_in_worker, (self.path,)


@cache
def _archive_in_worker(path: Path) -> Archive:
    return Archive(path)


@dataclass
class Source:
    """Keeps a small file's bytes once it has read them, so let go of it after use."""

    name: str  # as findings show it
    size: int
    origin: Path | tuple[Archive, int]  # a member goes by its position, since names may repeat
    named_by_user: bool = False  # if not, it was found in a folder or a zip, and may be a stray
    package: "Package | None" = None  # the folders beside its own
    _stream: BinaryIO | None = field(default=None, init=False, repr=False)

    def open(self) -> BinaryIO:
        self._stream = io.BytesIO(self._content) if self.size <= _HELD_IN_MEMORY else self._open_origin()
        return self._stream

    @property
    def bytes_read(self) -> int:
        return self._stream.tell() if self._stream and not self._stream.closed else self.size

    @cached_property
    def head(self) -> bytes:
        with self.open() as stream:
            return stream.read(_HEAD)

    @cached_property
    def head_text(self) -> str:
        """The start of the file, good enough to tell its format by."""
        return self.head.decode(marked_encoding(self.head) or "utf-8", "replace")

    @cached_property
    def xml_root(self) -> tuple[str, str] | None:
        return root_of(self.head_text)

    @cached_property
    def _content(self) -> bytes:
        with self._open_origin() as stream:
            return stream.read()

    def _open_origin(self) -> BinaryIO:
        if isinstance(self.origin, Path):
            return self.origin.open("rb")
        archive, position = self.origin
        return cast(BinaryIO, archive.zip.open(archive.zip.infolist()[position]))
