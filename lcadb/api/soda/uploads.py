"""Uploads. A process becomes a draft, and any other dataset waits for the processes that refer to it."""

from contextlib import ExitStack

from fastapi import Request, Response
from fastapi.concurrency import run_in_threadpool
from python_multipart.exceptions import FormParserError
from python_multipart.multipart import MultipartParser, parse_options_header

from lcadb.api.context import Call
from lcadb.api.multipart import MAX_FILES, temporary_folder
from lcadb.api.openapi import PREFIX
from lcadb.api.params.queries import UploadQuery
from lcadb.api.routes.submissions import draft_import
from lcadb.api.soda.calls import identified_call
from lcadb.api.soda.elements import XML, add, as_bytes, describe_stock, service_root
from lcadb.api.soda.packages import ProcessPackage, parsed
from lcadb.exporters.ilcd import files
from lcadb.files.discovery import Limits
from lcadb.formats.ilcd import OURS
from lcadb.formats.options import ReadOptions
from lcadb.importers.ilcd.files import text_at
from lcadb.model.errors import InputError, TooLargeError, UsageError
from lcadb.model.findings import quoted
from lcadb.model.identity import is_uuid
from lcadb.store.content.summaries import ImportReport
from lcadb.store.soda.node import PROCESSES, find_stock
from lcadb.store.soda.sent_files import SentFiles
from lcadb.store.soda.shelves import DataStock, data_stocks

_TYPES = (files.PROCESS, files.FLOW, files.FLOW_PROPERTY, files.UNIT_GROUP, files.SOURCE, files.CONTACT)
_ROOT_NAMES = {type.folder: type.grammar.name for type in _TYPES}


async def upload(request: Request) -> Response:
    """Take one dataset, as the body or as the part `file` of a form. Rights are checked before the body is read."""
    call = await run_in_threadpool(identified_call, request)
    call.viewer.require("contributor", "upload")
    folder = request.path_params.get("type", "sources")
    if folder not in _ROOT_NAMES:
        raise UsageError("Impact methods and life cycle models cannot be uploaded by this protocol.")
    body = await request.body()
    try:
        return await run_in_threadpool(_store, call, folder, body)
    except TooLargeError:
        raise
    except InputError as error:
        # openLCA's client does not know the status 422, and would fail without showing the reason.
        raise UsageError(str(error)) from None


def delete_sent_file(call: Call) -> Response:
    """Delete a flow, or another file, that the caller's organisation has sent. Stored processes keep their copy."""
    call.store(SentFiles).delete((call.request.path_params["type"], call.request.path_params["uuid"].lower()))
    return Response(status_code=204)


def _store(call: Call, folder: str, body: bytes) -> Response:
    parts = _form_parts(call.request.headers.get("content-type", ""), body)
    content = parts.pop("file", b"")
    in_form = parts.pop("stock", b"").decode(errors="replace")
    stock = _target_stock(call, call.request.headers.get("stock") or in_form or call.request.query_params.get("stock"))
    planned_import = draft_import(call, stock.name, UploadQuery.model_validate({}))
    planned_import.destination()
    if parts and folder != "sources":
        raise UsageError("Only a source can have attachments.")
    uuid = _uuid_of(content, folder)
    if folder != PROCESSES:
        call.store(SentFiles).put((folder, uuid), content, parts)
        return _receipt(stock, None)
    with ExitStack() as cleanup:
        path = temporary_folder(cleanup) / "process.zip"
        package = ProcessPackage(call, stock.name)
        package.write(uuid, content, path)
        planned_import.notes = tuple(package.findings)
        limits = Limits.of(call.server.settings)
        return _receipt(stock, planned_import.of_files([(uuid + ".zip", path)], ReadOptions(), limits=limits))


def _target_stock(call: Call, reference: str | None) -> DataStock:
    """Return the named data stock, or else the only collection of the caller's own."""
    if reference:
        return find_stock(call.engine, call.viewer, reference.strip())
    stocks = [stock for stock in data_stocks(call.engine, call.viewer) if stock.takes_uploads and not stock.is_survey]
    if len(stocks) != 1:
        raise UsageError(
            "Choose the data stock to upload to, in your client or in the header `stock`. "
            "It must be one of your organisation's collections."
        )
    return stocks[0]


def _uuid_of(content: bytes, folder: str) -> str:
    root = parsed(content, "upload.xml")
    if str(root.tag).rpartition("}")[2] != _ROOT_NAMES[folder]:
        raise UsageError(f"This address takes an ILCD file whose root element is {_ROOT_NAMES[folder]}.")
    uuid = text_at(root, "*/dataSetInformation/UUID")
    if not is_uuid(uuid):
        raise UsageError("The dataset has no valid UUID.")
    return uuid.lower()


def _form_parts(content_type: str, body: bytes) -> dict[str, bytes]:
    """Return the parts of a form by name. Any other body is the part `file`.

    openLCA's parts have no file names, so Starlette would decode them as text.
    """
    media_type, options = parse_options_header(content_type)
    if media_type != b"multipart/form-data":
        return {"file": body}
    parts: list[tuple[bytearray, bytearray]] = []  # the values of each part's headers, and its content
    ends = []

    def begin_part() -> None:
        if len(parts) == MAX_FILES:
            raise UsageError(f"A form may have {MAX_FILES:,} parts.")
        parts.append((bytearray(), bytearray()))

    parser = MultipartParser(
        options.get(b"boundary", b""),
        {
            "on_part_begin": begin_part,
            "on_header_value": lambda data, start, end: parts[-1][0].extend(data[start:end]),
            "on_header_end": lambda: parts[-1][0].extend(b"\n"),
            "on_part_data": lambda data, start, end: parts[-1][1].extend(data[start:end]),
            "on_end": lambda: ends.append(True),
        },
    )
    try:
        parser.write(body)
    except FormParserError:
        ends.clear()
    if not ends:
        raise UsageError("The form is damaged or cut off.")
    by_name = {}
    for headers, content in parts:
        name = _part_name(bytes(headers))
        if name in by_name:
            raise UsageError(f"The form has the part {quoted(name)} twice.")
        by_name[name] = bytes(content)
    return by_name


def _part_name(header_values: bytes) -> str:
    names = (parse_options_header(value)[1].get(b"name", b"") for value in header_values.splitlines())
    return next(filter(None, names), b"").decode(errors="replace")


def _receipt(stock: DataStock, report: ImportReport | None) -> Response:
    """Return the data stock, as clients expect, with the findings of an import and the address of its report."""
    root = service_root("dataStock")
    describe_stock(root, stock)
    headers = {"Cache-Control": "no-store"}
    if report:
        for found in report.findings:
            element = add(root, "finding", found.message, OURS)
            element.set("code", found.code)
            element.set("severity", found.severity)
        if report.upload:
            headers["Location"] = f"{PREFIX}/uploads/{report.upload}"
    return Response(as_bytes(root), headers=headers, media_type=XML)
