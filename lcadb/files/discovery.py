"""Finds the files behind the paths that a user names: files, folders, archives, and archives in those."""

import os
import posixpath
import shutil
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass
from functools import partial
from itertools import filterfalse
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import IO

from lcadb.files.file_names import printable_name
from lcadb.files.repacking import ArchiveKind, archive_kind, repack, unpack_gzip
from lcadb.files.scratch_zip import DamagedArchiveError
from lcadb.files.zip_members import require_declared_sizes
from lcadb.formats.tables.allowance import DEFAULT_MAX_ROWS, TableAllowance
from lcadb.importers.foreign_files import LINK, foreign_zip, is_lock_file
from lcadb.importers.input_files import PACKAGE_FOLDERS, Archive, InputFile, Package, member_path
from lcadb.importers.workbooks import WORKBOOK_SUFFIXES
from lcadb.model.errors import TooLargeError, is_disk_full
from lcadb.model.findings import Finding, Findings, Place, finding
from lcadb.settings import Settings

# What the zipfile module raises for a damaged, encrypted or oddly compressed member.
UNREADABLE = (OSError, EOFError, zipfile.BadZipFile, zlib.error, NotImplementedError, RuntimeError)

# A zip with one of these members is a workbook, and is read as one file.
_WORKBOOK_MEMBERS = {"[Content_Types].xml", "mimetype"}
_ARCHIVE_SUFFIXES = (".zip", ".7z", ".tar", ".tgz", ".gz", ".xlsx", ".xlsm", ".xltx", ".xltm", ".ods", ".ots")
_UTF8_NAME_FLAG = 0x800


@dataclass(frozen=True, kw_only=True)
class Limits:
    """What the archives and workbooks of one input may hold all together, and how many rows each table may have."""

    unpacked_bytes: int
    members: int
    nesting: int
    rows: int = DEFAULT_MAX_ROWS

    @classmethod
    def of(cls, settings: Settings) -> "Limits":
        """Return the limits that the settings give."""
        return cls(
            unpacked_bytes=settings.max_unpacked_bytes,
            members=settings.max_members,
            nesting=settings.max_nesting,
            rows=settings.max_rows,
        )


class Discovery:
    """Lists the files of one input. Its zips stay open until `cleanup` closes them."""

    def __init__(self, *, scratch: Path, cleanup: ExitStack, findings: Findings, limits: Limits) -> None:
        self._scratch = scratch
        self._cleanup = cleanup
        self._findings = findings
        self._limits = limits
        self._unpacked_bytes = 0
        self._member_count = 0
        self._packages_by_root: dict[object, Package] = {}
        self._resolved_folders: dict[Path, Path] = {}

    def sources(self, paths: Iterable[tuple[str, Path]]) -> list[InputFile]:
        """Return the files behind the paths. Each path comes with the name that findings show for it.

        What cannot be read becomes a finding. Raise `TooLargeError` if the archives are past a limit.
        """
        sources: list[InputFile] = []
        for name, path in paths:
            if path.is_dir():
                sources += self._in_folder(name, path)
            else:
                sources += self._in_file(name, path, named_by_user=True)
        for source in sources:
            source.allowance = TableAllowance(self._limits.rows)
        return sources

    def _in_folder(self, name: str, root: Path) -> Iterator[InputFile]:
        def name_of(path: Path) -> str:
            if path == root:
                return name
            return os.path.join(name, path.relative_to(root))  # noqa: PTH118  (Path would respell the name)

        def report_folder(error: OSError) -> None:
            self._findings.add(unreadable(printable_name(name_of(Path(error.filename))), error))

        for folder, subfolders, file_names in os.walk(root, onerror=report_folder):
            subfolders[:] = sorted(filterfalse(_is_hidden, subfolders))
            links = [subfolder for subfolder in subfolders if Path(folder, subfolder).is_symlink()]
            for file_name in sorted(filterfalse(_is_hidden, file_names + links)):
                path = Path(folder, file_name)
                if path.is_file():
                    yield from self._in_file(name_of(path), path, named_by_user=False)
                else:
                    message = "This is a broken link, a link to a folder or a device. If it has data, name it itself."
                    shown_name = printable_name(name_of(path))
                    self._findings.add(finding("unread-file", message, Place(shown_name), subject=shown_name))

    def _in_file(self, name: str, path: Path, *, named_by_user: bool, depth: int = 0) -> Iterator[InputFile]:
        """Yield the file itself or, if it is an archive, its members. `depth` counts the archives around it."""
        name = printable_name(name)
        try:
            if path.exists() and not path.is_file():
                path = self._copy_to_scratch(path.open("rb"))  # a pipe can be read only once
            kind = archive_kind(path)
            if kind == "gz":
                yield from self._in_gzip(name, path, named_by_user=named_by_user, depth=depth)
                return
            if kind not in (None, "zip"):
                yield from self._in_zip(name, self._repacked(name, path, kind, depth), depth)
                return
            if kind == "zip":
                archive = Archive(path)
                self._cleanup.enter_context(archive.zip)
                # No more of a member is ever read than it declares, so the declared sizes are safe to trust.
                members = archive.zip.infolist()
                self._count(name, depth, sum(member.file_size for member in members), len(members))
                require_declared_sizes(archive.zip)
                if _WORKBOOK_MEMBERS.isdisjoint(archive.zip.namelist()) and not foreign_zip(archive.zip, name):
                    yield from self._in_zip(name, archive, depth)
                    return
            folder = self._folder_of(path)
            package = self._package(name, folder.name, folder.parent)
            yield InputFile(name, path.stat().st_size, path, named_by_user=named_by_user, package=package)
        except UNREADABLE as error:
            self._findings.add(unreadable(name, error))

    def _in_gzip(self, name: str, path: Path, *, named_by_user: bool, depth: int) -> Iterator[InputFile]:
        with NamedTemporaryFile(dir=self._scratch, delete=False) as unpacked:
            unpack_gzip(path, unpacked, partial(self._count, name, depth))
        inner_name = f"{name}/{member_path(name).stem}"
        yield from self._in_file(inner_name, Path(unpacked.name), named_by_user=named_by_user, depth=depth + 1)

    def _repacked(self, name: str, path: Path, kind: ArchiveKind, depth: int) -> Archive:
        """Return a zip with the files of a 7z or tar file, and report what else that holds."""
        with NamedTemporaryFile(dir=self._scratch, delete=False) as copy:
            left_out = repack(path, kind, copy, partial(self._count, name, depth))
        for member_name in left_out:
            message = "This is a link or a device, and not a file. It was passed over."
            self._findings.add(finding("skipped-file", message, Place(f"{name}/{member_name}"), subject="link"))
        archive = Archive(Path(copy.name))
        self._cleanup.enter_context(archive.zip)
        return archive

    def _in_zip(self, zip_name: str, archive: Archive, depth: int) -> Iterator[InputFile]:
        members = sorted(enumerate(archive.zip.infolist()), key=lambda numbered: numbered[1].filename)
        for position, member in members:
            if member.is_dir() or any(map(_is_hidden, member.filename.split("/"))):
                continue
            name = f"{zip_name}/{_member_name(member)}"
            if member.filename.lower().endswith(_ARCHIVE_SUFFIXES):
                # Archives inside are unpacked under a name of our own, so that they count towards the limits.
                inner_zip = self._copy_to_scratch(archive.zip.open(member))
                yield from self._in_file(name, inner_zip, named_by_user=False, depth=depth + 1)
            else:
                folder = member_path(member.filename).parent
                package = self._package(name, folder.name, (archive, str(folder.parent)))
                yield InputFile(name, member.file_size, (archive, position), package=package)

    def _folder_of(self, path: Path) -> Path:
        """Return the folder that holds a file, under its own name even if the path leads through `..` or a link."""
        folder = path.absolute().parent
        if folder.name.lower() in PACKAGE_FOLDERS:
            return folder
        if folder not in self._resolved_folders:
            self._resolved_folders[folder] = folder.resolve()
        return self._resolved_folders[folder]

    def _package(self, name: str, folder_name: str, root: Path | tuple[Archive, str]) -> Package | None:
        """Return the ILCD or JSON-LD package at `root`, if the file's folder is one that refers to those beside it."""
        if folder_name.lower() not in PACKAGE_FOLDERS:
            return None
        if root not in self._packages_by_root:
            self._packages_by_root[root] = Package(_package_name(name), root)
        return self._packages_by_root[root]

    def _count(self, name: str, depth: int, byte_count: int, member_count: int) -> None:
        """Add what is about to be unpacked to the totals. Raise `TooLargeError` if they are past a limit."""
        self._unpacked_bytes += byte_count
        self._member_count += member_count
        for count, limit, counted in (
            (self._unpacked_bytes, self._limits.unpacked_bytes, "bytes unpacked"),
            (self._member_count, self._limits.members, "files"),
            (depth + 1, self._limits.nesting, "levels of zips"),
        ):
            if count > limit:
                message = f"The archive has more than {limit:,} {counted}. Split it, or unpack it first."
                raise TooLargeError([finding("too-large", message, Place(name))])

    def _copy_to_scratch(self, stream: IO[bytes]) -> Path:
        with stream, NamedTemporaryFile(dir=self._scratch, delete=False) as copy:
            shutil.copyfileobj(stream, copy)
        return Path(copy.name)


def unreadable(name: str, error: Exception) -> Finding:
    """Return the finding for one of the `UNREADABLE` errors. A full disk is no fault of the file, and is raised."""
    if is_disk_full(error):
        raise error
    if isinstance(error, FileNotFoundError) and name.startswith(("https://", "http://")):
        return finding("unreadable-file", LINK.message, Place(name))
    if isinstance(error, zipfile.BadZipFile) and name.lower().endswith(WORKBOOK_SUFFIXES):
        message = "The workbook is cut short or damaged. Copy or download it again, or save it anew."
        return finding("malformed-file", message, Place(name))
    if isinstance(error, OSError):
        message = f"{error.strerror or error}. Check the path and its permissions."
        return finding("unreadable-file", message, Place(name))
    reason = "it has a password" if "encrypted" in str(error) else str(error)
    kind = "archive" if isinstance(error, DamagedArchiveError) else "zip"
    message = f"The {kind} is cut short or cannot be unpacked ({reason}). Pack it again."
    return finding("malformed-file", message, Place(name))


def _is_hidden(name: str) -> bool:
    """Return whether this is something that operating systems and programs leave beside a file, and no user misses."""
    # A lock file tells of changes that may be unsaved, and iCloud leaves a stand-in for a file that it has moved away.
    if name in (".", "..") or is_lock_file(name) or name.endswith(".icloud"):
        return False
    return name.startswith(".") or name == "__MACOSX"


def _package_name(file_name: str) -> str:
    """Return the folder two levels above a file, spelled as the file's name spells it."""
    folder = posixpath.dirname(file_name.replace("\\", "/"))
    if posixpath.basename(folder).lower() in PACKAGE_FOLDERS:
        return posixpath.dirname(folder)
    if folder in ("", "."):
        return ".."
    return posixpath.join(folder, "..")


def _member_name(member: zipfile.ZipInfo) -> str:
    """Return a member's name, which is often in UTF-8 or, from Japanese Windows, in Shift_JIS without saying so."""
    if not member.flag_bits & _UTF8_NAME_FLAG:
        for encoding in ("utf-8", "cp932"):
            try:
                return member.filename.encode("cp437").decode(encoding)
            except UnicodeError:
                continue
    return member.filename
