"""Single datasets, attachments and zips."""

import io
import zipfile

from fastapi import Response

from lcadb.api.context import Call
from lcadb.api.openapi import PREFIX
from lcadb.api.responses import attachment_headers, download_response, etag_response
from lcadb.api.soda.calls import node_of
from lcadb.api.soda.elements import XML
from lcadb.calc.exports.warnings import may_change_results
from lcadb.exporters.ilcd.on_demand import FileKey, ProcessFile
from lcadb.formats.losses import CHANGES_RESULTS
from lcadb.formats.registry import FORMATS
from lcadb.formats.xml.renderer import printable
from lcadb.model.errors import NotFoundError
from lcadb.model.findings import quoted
from lcadb.store.calculations.exports import Exports
from lcadb.store.search.filters import DatasetFilter
from lcadb.store.soda.entries import process_entries, supporting_entry
from lcadb.store.soda.node import PROCESSES, Node, find_stock
from lcadb.store.soda.sent_files import SentFiles, cited_attachment
from lcadb.store.soda.shelves import ServedProcess, Shelf
from lcadb.store.soda.version_numbers import ilcd_version

_ZIP = "application/zip"


def get_dataset(call: Call) -> Response:
    """Return a dataset as ILCD. HEAD asks whether it is there."""
    key = (call.request.path_params["type"], call.request.path_params["uuid"].lower())
    node = node_of(call)
    if key[0] != PROCESSES:
        return etag_response(call, _supporting_file(call, node, key), XML)
    shelf, process, version = _find_process(call, node)
    if call.request.scope.get("is_head"):
        # A client asks this before each upload, and it must not wait for the export.
        return Response(media_type=XML)
    file = _process_file(call, node, shelf, process, version)
    node.require_same_units(shelf, file.references)
    _note_download(call, process)
    return etag_response(call, file.content, XML, _loss_headers(call, process, file))


def export_process(call: Call) -> Response:
    """Return a zip of a process with all that it refers to."""
    node = node_of(call)
    shelf, process, version = _find_process(call, node)
    file = _process_file(call, node, shelf, process, version)
    contents = {(PROCESSES, process.uuid): file.content}
    contents |= {key: node.export(shelf).supporting_file(key) for key in file.references}
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for (folder, uuid), content in contents.items():
            archive.writestr(zipfile.ZipInfo(f"ILCD/{folder}/{uuid}.xml"), content, zipfile.ZIP_DEFLATED)
    _note_download(call, process)
    headers = attachment_headers(process.uuid + ".zip") | _loss_headers(call, process, file)
    return etag_response(call, buffer.getvalue(), _ZIP, headers)


def export_stock(call: Call) -> Response:
    """Return the ILCD export of a collection."""
    stock = find_stock(call.engine, call.viewer, call.request.path_params["stock"])
    exports = call.store(Exports)
    selection = exports.linked(call.catalogue.select(DatasetFilter(collection=stock.name)), FORMATS["ilcd"])
    call.log_download(f"{stock.name} ({len(selection)}) as ilcd")
    call.count_use("downloads", selection.sizes)
    return download_response(exports.export(selection, FORMATS["ilcd"]).zip_chunks(), _ZIP, stock.name + ".zip")


def get_attachment(call: Call) -> Response:
    """Return a file that was uploaded with a source."""
    uuid = call.request.path_params["uuid"].lower()
    name = call.request.path_params["name"]
    key = ("sources", uuid)
    shelf = node_of(call).shelf_with(key)
    content = cited_attachment(call.engine, call.viewer, shelf, uuid, name) if shelf else None
    if content is None and (shelf is None or shelf.organisation_key == call.viewer.organisation_key):
        sent = call.store(SentFiles).get(key)
        content = sent.attachments[name][0] if sent and name in sent.attachments else None
    if content is None:
        raise NotFoundError(f"This server does not hold the file {quoted(name)}.")
    call.log_download(f"an attachment of the source {uuid}")
    return etag_response(call, content, "application/octet-stream", attachment_headers(name))


def get_epd_document(call: Call) -> Response:
    """Refuse: an EPD's figures are kept, but not its document."""
    raise NotFoundError("This server holds no EPD documents.")


def _supporting_file(call: Call, node: Node, key: FileKey) -> bytes:
    """Return a file that served processes refer to, or else one that the caller's organisation has sent.

    GET takes any version, since a reference may have one that the export did not keep. HEAD decides whether a client
    uploads its own file, so it is exact.
    """
    version = call.request.query_params.get("version") if call.request.scope.get("is_head") else None
    sent = call.store(SentFiles).get(key)
    if sent and call.request.scope.get("is_head") and (not version or f">{version}<".encode() in sent.content):
        return sent.content
    if shelf := node.shelf_with(key):
        export = node.export(shelf)
        if not version or ilcd_version(version) == supporting_entry(export.supporting[key]).version:
            return export.supporting_file(key)
    elif sent and not version:
        return sent.content
    raise _not_found(key[1])


def _find_process(call: Call, node: Node) -> tuple[Shelf, ServedProcess, str]:
    """Return the process that the address names, with its shelf and its version number."""
    uuid = call.request.path_params["uuid"].lower()
    shelf = node.shelf_with((PROCESSES, uuid))
    entries = process_entries(call.engine, [shelf.processes[uuid]]) if shelf else []
    if not shelf or not entries:
        raise _not_found(uuid)
    version = entries[0].version
    asked = call.request.query_params.get("version")
    if asked and ilcd_version(asked) != version:
        raise NotFoundError(f"Only the version {version} of this process is served here.")
    process = shelf.processes[uuid]
    if process.amounts_hidden:
        call.catalogue.locate(process.id, process.version).require_amounts()
    return shelf, process, version


def _process_file(call: Call, node: Node, shelf: Shelf, process: ServedProcess, version: str) -> ProcessFile:
    """Return a process, followed by a comment that says what ILCD could not hold of it."""
    export = node.export(shelf)
    if not export.has_process(process.uuid):
        raise _not_found(process.uuid)
    file = export.process_file(process.uuid, version)
    lines = [CHANGES_RESULTS + loss.message if may_change_results(loss) else loss.message for loss in file.losses]
    if process.status != "published":
        lines.append(f"This version is not published: its status is {process.status}.")
    lines.append(f"All that ILCD changes of this dataset is listed at {_losses_path(process)}")
    # A comment cannot hold two hyphens in a row.
    comment = printable("\n".join(lines)).replace("--", "- -").replace("--", "- -")
    return file._replace(content=file.content + f"\n<!--\n{comment}\n-->\n".encode())


def _losses_path(process: ServedProcess) -> str:
    return f"{PREFIX}/datasets/{process.id}/losses?format=ilcd&version={process.version}"


def _loss_headers(call: Call, process: ServedProcess, file: ProcessFile) -> dict[str, str]:
    link = f'<{call.full_address(_losses_path(process))}>; rel="describedby"'
    return {"X-Lcadb-Losses": str(len(list(file.losses))), "Link": link}


def _note_download(call: Call, process: ServedProcess) -> None:
    call.log_download(f"{process.id} version {process.version} as ilcd")
    call.count_use("downloads", [process.key])


def _not_found(uuid: str) -> NotFoundError:
    return NotFoundError(f"There is no dataset {quoted(uuid)}.")
