"""The ILCD files of a soda4LCA node, each fetched once and kept in a folder until the pull has ended."""

import os
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple, TypeVar

from lcadb.importers.ilcd.files import read_root
from lcadb.importers.input_files import InputFile, Package
from lcadb.model.errors import InputError, RemoteError
from lcadb.model.findings import Finding, finding, quoted
from lcadb.model.source_versions import is_older, version_order
from lcadb.remote.client import Client
from lcadb.remote.soda_node import UUID, XML, require_valid_token

T = TypeVar("T")

_ROOTS = {
    "processes": "processDataSet",
    "flows": "flowDataSet",
    "flowproperties": "flowPropertyDataSet",
    "unitgroups": "unitGroupDataSet",
    "sources": "sourceDataSet",
    "contacts": "contactDataSet",
}
_DOCUMENTATION = ("sources", "contacts")  # no amount depends on these
_ABSENT = (404, 410)
# These say something of one file. Any other failure is the node's, and ends the pull.
_FAULTS_OF_A_FILE = (400, 403, 406, 409, 413, 422, 500)
_MAX_KEPT_BYTES = 8 << 30
_SMALLEST_FILE_BYTES = 4096  # what even an empty file is taken to use of a disk
_MAX_REFERENCES = 50_000  # of one process


class FileName(NamedTuple):
    kind: str  # as in the URL, such as `flows`
    uuid: str
    version: str  # empty for the newest


class UnusableFileError(Exception):
    """The node has a file, but does not give it, or gives something else. The message says which."""

    def __init__(self, message: str, status: int | None = None) -> None:
        super().__init__(message)
        self.status = status  # 403 also stands for a summary in place of the dataset


class NodeFiles:
    """Fetches files from `address`, which is a data stock's or the node's `root`."""

    def __init__(self, client: Client, root: str, address: str, folder: Path) -> None:
        self._client = client
        self._root = root
        self._address = address
        self._folder = folder
        self._kept_bytes = 0
        self.state = ""  # files that were kept at another state of the node are not used
        # These are not kept on disk, so that a resumed pull tries them again.
        self._faults: dict[FileName, tuple[str, int | None]] = {}

    def get(self, name: FileName, *, as_visitor: bool = False) -> InputFile | None:
        """Return a file, or None if the node does not have it. Raises `UnusableFileError`."""
        if name in self._faults and not as_visitor:
            raise UnusableFileError(*self._faults[name])
        path = self._path(name, is_public=True)
        if not path.exists():
            path = self._path(name, is_public=as_visitor)
        if not path.exists():
            try:
                self._keep(name, self._download(name, as_visitor), path)
            except UnusableFileError as error:
                if not as_visitor:
                    self._faults[name] = (str(error), error.status)
                raise
        size = path.stat().st_size
        return InputFile(f"{name.kind}/{name.uuid}", size, path) if size else None

    def _path(self, name: FileName, *, is_public: bool) -> Path:
        suffix = ".public.xml" if is_public else ".xml"
        return self._folder / f"{self.state}{name.kind}_{name.uuid.lower()}_{name.version}{suffix}"

    def _download(self, name: FileName, as_visitor: bool) -> bytes | None:
        parameters = {"format": "xml", "version": name.version} if name.version else {"format": "xml"}
        # A stock may hold processes whose flows are in another one.
        bases = [self._address] if name.kind == "processes" else [self._address, self._root]
        for base in dict.fromkeys(bases):
            try:
                url = f"{base}/{name.kind}/{name.uuid}"
                return self._client.get(url, parameters, accept=XML, as_visitor=as_visitor)
            except RemoteError as error:
                if as_visitor and error.status in (401, *_FAULTS_OF_A_FILE, *_ABSENT):
                    raise UnusableFileError(str(error), error.status) from None
                if error.status not in (*_FAULTS_OF_A_FILE, *_ABSENT):
                    raise
                # If the token has expired meanwhile, the file only seems to be missing.
                require_valid_token(self._client, self._root)
                if error.status in _FAULTS_OF_A_FILE:
                    raise UnusableFileError(str(error), error.status) from None
        return None

    def _keep(self, name: FileName, body: bytes | None, path: Path) -> None:
        """Check a file and put it in place whole. An empty file stands for one that the node does not have."""
        self._kept_bytes += max(len(body or b""), _SMALLEST_FILE_BYTES)
        if self._kept_bytes > _MAX_KEPT_BYTES:
            raise RemoteError(f"{self._client.host} has sent over {_MAX_KEPT_BYTES:,} bytes. Pull again to go on.")
        arriving = self._folder / f"arriving-{os.getpid()}"
        arriving.write_bytes(body or b"")
        if body is not None:
            _check(name, InputFile(name.uuid, len(body), arriving))
        arriving.replace(path)


def _check(name: FileName, file: InputFile) -> None:
    """Raise `UnusableFileError` unless this is the file that was asked for."""
    shown_name = quoted(f"{name.kind}/{name.uuid}")
    try:
        root = read_root(file)
    except InputError:
        raise UnusableFileError(f"The node's answer for {shown_name} is damaged or unsafe XML.") from None
    if str(root.tag).rpartition("}")[2] != _ROOTS[name.kind]:
        message = f"The node's answer for {shown_name} is not the whole dataset. It may need a log-in."
        raise UnusableFileError(message, 403)
    uuid = root.findtext("*/{*}dataSetInformation/{*}UUID") or ""
    version = root.findtext("{*}administrativeInformation/{*}publicationAndOwnership/{*}dataSetVersion")
    if uuid.strip().lower() != name.uuid.lower() or (name.kind == "processes" and is_older(version, name.version)):
        raise UnusableFileError(f"The node's answer for {shown_name} is another dataset or an older version.")


class NodePackage(Package):
    """Gives the ILCD importer the node's files when it asks for them, so nothing else is fetched."""

    def __init__(self, files: NodeFiles, folder: Path) -> None:
        super().__init__("", folder)
        self._node_files = files
        self._findings: list[Finding] = []
        self._references: set[tuple[str, str]] = set()

    def begin_process(self) -> list[Finding]:
        """Return the list that will get the findings on the next process's references."""
        self._findings = []
        self._references = set()
        return self._findings

    def load(self, folder: str, id: str, parse: Callable[[InputFile], T]) -> T | None:
        self._references.add((folder, id))
        if len(self._references) > _MAX_REFERENCES:
            raise UnusableFileError(f"The process refers to more than {_MAX_REFERENCES:,} other datasets.")

        def fetch_and_parse() -> tuple[T | None, list[Finding]]:
            # A flow's findings include those of its properties, and hold for each process that has the flow.
            outer_findings = self._findings
            self._findings = []
            try:
                file = self._referenced_file(folder, id)
                parsed = parse(InputFile(file.name, file.size, file.origin, package=self)) if file else None
                return parsed, self._findings
            finally:
                self._findings = outer_findings

        parsed, findings = self.once((folder, id), fetch_and_parse)
        self._findings += findings
        return parsed

    def _referenced_file(self, kind: str, id: str) -> InputFile | None:
        """Return the version that a reference names, or else the newest, as the import of a zip does."""
        uuid, _, version = id.partition("_")
        shown_name = quoted(f"{kind}/{uuid}")
        for name in _candidates(kind, uuid, version.strip()):
            try:
                file = self._node_files.get(name)
            except UnusableFileError as error:
                if kind not in _DOCUMENTATION or error.status not in (403, 409):
                    raise
                break
            if file and not name.version and version_order(version):
                message = f"The node lacks the version of {shown_name} that is referred to, so its newest is used."
                self._findings.append(finding("assumed-value", message, subject="version of a reference"))
            if file:
                return file
        if kind in _DOCUMENTATION:
            message = f"The node does not give {shown_name}, so only its name is kept."
            self._findings.append(finding("unresolved-reference", message, subject=kind))
        return None


def _candidates(kind: str, uuid: str, version: str) -> Iterator[FileName]:
    if not UUID(uuid):
        return
    if version_order(version) is not None:
        yield FileName(kind, uuid, version)
    yield FileName(kind, uuid, "")
