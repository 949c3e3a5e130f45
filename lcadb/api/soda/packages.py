"""Puts an uploaded process together with the files that it refers to, which came in earlier requests."""

import io
import zipfile
from pathlib import Path

from lcadb.api.context import Call
from lcadb.exporters.ilcd.on_demand import FileKey
from lcadb.formats.xml.parser import Node as XmlNode
from lcadb.formats.xml.parser import stream_elements
from lcadb.importers.ilcd.files import short_description, versioned_id, without_version
from lcadb.importers.ilcd.indicators import is_indicator
from lcadb.model.checkpoints import checkpoint
from lcadb.model.errors import ConflictError
from lcadb.model.findings import Finding, finding, quoted
from lcadb.model.identity import is_uuid
from lcadb.store.soda.node import PROCESSES, Node
from lcadb.store.soda.sent_files import SentFiles

# The references that an import follows, with the folder that each leads to.
_FOLDERS = {
    "referenceToFlowDataSet": "flows",
    "referenceToFlowPropertyDataSet": "flowproperties",
    "referenceToReferenceUnitGroup": "unitgroups",
    "referenceToDataSource": "sources",
    "referenceToPersonOrEntityGeneratingTheDataSet": "contacts",
    "referenceToPersonOrEntityEnteringTheData": "contacts",
    "referenceToOwnershipOfDataSet": "contacts",
    "referenceToNameOfReviewerAndInstitution": "contacts",
}
_DOCUMENTATION = ("sources", "contacts")
_MAX_NAMED = 10


def parsed(content: bytes, name: str) -> XmlNode:
    """Return the root of an XML file. Raises `InputError` if it is damaged or unsafe."""
    # No element is called "-", so the stream yields only the root.
    *_, root = stream_elements(lambda: io.BytesIO(content), ("-",), name, None)
    return root


class ProcessPackage:
    """Collects what a process refers to: from what its organisation has sent, or else from its own or shared data."""

    def __init__(self, call: Call, collection: str) -> None:
        self._sent = call.store(SentFiles)
        self._node = Node(call.engine, call.viewer)
        self._collection = collection
        self._files: dict[FileKey, bytes] = {}
        self._missing: dict[FileKey, str] = {}  # with a name for messages
        self.findings: list[Finding] = []

    def write(self, uuid: str, content: bytes, path: Path) -> None:
        """Write the zip. Raises `ConflictError` if an amount would be left without its flow or its unit."""
        self._files[PROCESSES, uuid] = content
        self._follow(parsed(content, uuid + ".xml"), ("flows", *_DOCUMENTATION))
        if needed := [name for (folder, _), name in self._missing.items() if folder not in _DOCUMENTATION]:
            names = ", ".join(needed[:_MAX_NAMED])
            raise ConflictError(
                f"The process was not stored, because {len(needed)} of its flows, flow properties and unit groups are "
                f"missing, such as {names}. Send them first. If your client skips them, choose a data stock in it."
            )
        for name in self._missing.values():
            message = f"The source or contact {name} was not sent before the process, so only its name is kept."
            self.findings.append(finding("unresolved-reference", message, subject=name))
        with zipfile.ZipFile(path, "w") as archive:
            for (folder, file_uuid), file in self._files.items():
                archive.writestr(f"ILCD/{folder}/{file_uuid}.xml", file)

    def _follow(self, root: XmlNode, folders: tuple[str, ...]) -> None:
        """Add the files in these folders that a dataset refers to."""
        for reference in root.iter(*("{*}" + tag for tag, folder in _FOLDERS.items() if folder in folders)):
            checkpoint()
            folder = _FOLDERS[str(reference.tag).rpartition("}")[2]]
            key = (folder, without_version(versioned_id(reference)))
            parent = reference.getparent()
            is_result = folder == "flows" and parent is not None and is_indicator(parent)
            if key[1] and not is_result and key not in self._files and key not in self._missing:
                self._add(key, f"{quoted(short_description(reference) or folder)} ({quoted(key[1])})")

    def _add(self, key: FileKey, name: str) -> None:
        content = self._content(key) if is_uuid(key[1]) else None
        if content is None:
            self._missing[key] = name
            return
        self._files[key] = content
        if key[0] in ("flows", "flowproperties"):
            self._follow(parsed(content, key[1] + ".xml"), ("flowproperties" if key[0] == "flows" else "unitgroups",))

    def _content(self, key: FileKey) -> bytes | None:
        if sent := self._sent.get(key):
            return sent.content
        shelf = self._node.trusted_shelf_with(key, self._collection)
        if shelf is None:
            return None
        message = f"What was not sent with the process was taken from the data stock {quoted(shelf.collection)}."
        if all(earlier.message != message for earlier in self.findings):
            self.findings.append(finding("advice", message, subject=shelf.collection))
        return self._node.export(shelf).supporting_file(key)
