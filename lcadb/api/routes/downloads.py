"""Routes that return whole datasets, as JSON or as files of any format."""

from pathlib import PurePath
from typing import Annotated

import msgspec
from fastapi import APIRouter, Query, Response
from fastapi.concurrency import run_in_threadpool

from lcadb.api.context import Call, Caller
from lcadb.api.openapi import answers
from lcadb.api.params.queries import (
    CollectionExportQuery,
    DatasetId,
    DatasetQuery,
    DownloadQuery,
    ExportQuery,
    ListQuery,
    LossQuery,
    TemplateQuery,
    VersionQuery,
)
from lcadb.api.responses import (
    CSV,
    JSON,
    attachment_headers,
    dataset_etag,
    download_response,
    etag_response,
    json_response,
    list_response,
    workbook_response,
)
from lcadb.files.template import template
from lcadb.files.writer import file_stem
from lcadb.formats.options import WriteOptions, python_encoding
from lcadb.formats.registry import FORMATS, Format, format_named
from lcadb.model import Dataset
from lcadb.model.findings import Finding
from lcadb.store.calculations.exports import Exports
from lcadb.store.content.loader import Selection
from lcadb.store.datasets.catalogue import Located
from lcadb.store.db.pages import Page
from lcadb.store.search.filters import DatasetFilter

router = APIRouter(tags=["Download"])

# A dataset with no more exchanges than this loads quickly enough for `Server.look_up`.
_MAX_EXCHANGES_OF_LOOK_UP = 300
# The charset in a Content-Type header, for the Python encodings that go by another name there.
_CHARSETS = {"cp932": "Shift_JIS", "utf-8-sig": "utf-8"}


class DatasetFile(msgspec.Struct):
    """A file of the format `json`."""

    datasets: list[Dataset]


class FormatSummary(msgspec.Struct):
    """A format in which datasets can be downloaded."""

    name: str
    suffix: str
    media_type: str


@router.get("/datasets/{id}", responses=answers(Dataset, files=True))
async def get_dataset(call: Caller, id: DatasetId, query: Annotated[DatasetQuery, Query()]) -> Response:
    """Return the whole dataset as JSON or, with `format`, as a file.

    A file comes with the header `X-Lcadb-Losses`, which counts what `/losses` lists.
    """
    if query.format:
        return await run_in_threadpool(_dataset_file, call, id, query.format, query)

    located = await call.server.look_up(call.catalogue.locate, id, query.version)
    compressed = "gzip" in call.request.headers.get("accept-encoding", "")
    body = await _dataset_json(call, located, compressed)
    call.log_download(f"{located.id} version {located.version} as json")
    call.count_use("views" if located.amounts_hidden else "downloads", [located.key])
    headers = {"ETag": dataset_etag(located)}
    if compressed:
        headers |= {"Content-Encoding": "gzip", "Vary": "Accept-Encoding"}
    return etag_response(call, body, JSON, headers)


async def _dataset_json(call: Call, located: Located, compressed: bool) -> bytes:
    cache = call.server.json_cache
    body = cache.get(located, compressed)
    if body is not None:
        return body
    if located.exchange_count <= _MAX_EXCHANGES_OF_LOOK_UP:
        return await call.server.look_up(cache.get_or_load, call.catalogue, located, compressed)
    return await run_in_threadpool(cache.get_or_load, call.catalogue, located, compressed)


def _dataset_file(call: Call, id: str, format_name: str, query: DatasetQuery) -> Response:
    located = call.catalogue.locate(id, query.version).require_amounts()
    exports = call.store(Exports)
    selection = exports.linked_version(located, format_named(format_name))
    [dataset] = selection
    call.log_download(f"{located.id} version {located.version} as {format_name}")
    export = exports.export([dataset], format_named(format_name), query.options)
    body = b"".join(export.chunks())
    headers = attachment_headers(file_stem(dataset) + export.format.suffix)
    changes = exports.result_warnings(selection, export.format, export.losses, query.options)
    headers["X-Lcadb-Losses"] = str(len(changes) + len(list(export.losses)))
    call.count_use("downloads", [located.key])
    return etag_response(call, body, _media_type(export.format, query.encoding), headers)


@router.get("/datasets/{id}/losses", responses=answers(Page[Finding]))
def list_losses(call: Caller, id: DatasetId, query: Annotated[LossQuery, Query()]) -> Response:
    """List how a download in this format changes results, and what it drops, repairs or fills in."""
    located = call.catalogue.locate(id, query.version).require_amounts()
    file_format = format_named(query.format)
    exports = call.store(Exports)
    selection = exports.linked_version(located, file_format, providers=query.providers, assume=query.assume)
    losses = exports.losses(selection, file_format)
    return json_response(call, Page(losses, total=len(losses), next=None))


@router.get("/datasets/{id}/original", responses={**answers(), 200: {"content": {"application/octet-stream": {}}}})
def get_original(call: Caller, id: DatasetId, query: Annotated[VersionQuery, Query()]) -> Response:
    """Return the file that this version was read from, byte for byte. If a zip was uploaded, it is the file in it."""
    located = call.catalogue.locate(id, query.version)
    chunks = call.catalogue.original(located)
    call.log_download(f"{located.id} version {located.version} as uploaded")
    call.count_use("downloads", [located.key])
    file_name = located.file_name or located.id
    if not located.sees_drafts:
        # The name is for editors only, as in the list of versions.
        file_name = located.id + PurePath(file_name).suffix
    return download_response(chunks, "application/octet-stream", file_name)


@router.get("/export", responses=answers(DatasetFile, files=True))
def export_datasets(call: Caller, query: Annotated[ExportQuery, Query()]) -> Response:
    """Download all datasets that meet the conditions, as one file."""
    selection = call.catalogue.select(query.dataset_filter(query.q), query.id)
    return _download(call, selection, query, stem="datasets")


@router.get("/collections/{name}/export", responses=answers(DatasetFile, files=True))
def export_collection(call: Caller, name: str, query: Annotated[CollectionExportQuery, Query()]) -> Response:
    """Download a whole collection, as one file."""
    selection = call.catalogue.select(DatasetFilter(collection=name, status=query.status))
    return _download(call, selection, query, stem=name)


@router.get("/formats", responses=answers(Page[FormatSummary], csv=True))
def list_formats(call: Caller, query: Annotated[ListQuery, Query()]) -> Response:
    """List the formats in which datasets can be downloaded."""
    formats = [FormatSummary(name, FORMATS[name].suffix, FORMATS[name].media_type) for name in sorted(FORMATS)]
    return list_response(call, query, Page(formats, total=len(formats), next=None), FormatSummary)


@router.get("/template", responses=answers(workbook=True))
def download_template(call: Caller, query: Annotated[TemplateQuery, Query()]) -> Response:
    """Download a workbook to fill in and upload."""
    workbook = b"".join(template("xlsx", WriteOptions(language=query.language), full=query.full))
    return workbook_response(workbook, "template.xlsx")


def _download(call: Call, selection: Selection, query: DownloadQuery, stem: str) -> Response:
    """Return the selected datasets as one file or zip, whose name starts with `stem`."""
    file_format = format_named(query.format)
    selection = call.store(Exports).linked(selection, file_format, providers=query.providers, assume=query.assume)
    export = call.store(Exports).export(selection, file_format, query.options)
    call.log_download(f"{stem} ({len(selection)}) as {query.format}")
    call.count_use("downloads", selection.sizes)
    as_zip = query.zip
    if as_zip is None:
        as_zip = export.format.file_per_dataset
    if as_zip:
        return download_response(export.zip_chunks(), "application/zip", stem + ".zip")
    return download_response(export.chunks(), _media_type(export.format, query.encoding), stem + export.format.suffix)


def _media_type(file_format: Format, encoding: str | None) -> str:
    """Return the format's media type. For CSV in a chosen encoding, it includes the charset."""
    if file_format.media_type != CSV or not encoding:
        return file_format.media_type
    python_name = python_encoding(encoding)
    charset = _CHARSETS.get(python_name, python_name.replace("_", "-"))
    return f"{CSV}; charset={charset}"
