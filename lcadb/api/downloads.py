"""Routes that give whole datasets, in any format."""

from typing import Annotated

import msgspec
from fastapi import APIRouter, Query, Request, Response

from lcadb.api.answers import attachment, json_answer, list_answer, streamed, tagged
from lcadb.api.context import Reader
from lcadb.api.openapi import answers
from lcadb.api.queries import DatasetId, DatasetQuery, Download, ExportQuery, ListQuery, LossQuery, VersionQuery
from lcadb.files.writing import Export, file_stem
from lcadb.formats.options import python_encoding
from lcadb.formats.registry import FORMATS, Format, format_named
from lcadb.model import Dataset
from lcadb.model.findings import Finding
from lcadb.store.catalogue import Selection
from lcadb.store.filters import DatasetFilter
from lcadb.store.paging import Page

router = APIRouter(tags=["Download"])


class DatasetFile(msgspec.Struct):
    """The format `json`."""

    datasets: list[Dataset]


class FormatSummary(msgspec.Struct):
    name: str
    suffix: str
    media_type: str


@router.get("/datasets/{id}", responses=answers(Dataset, files=True))
def get_dataset(
    request: Request, id: DatasetId, query: Annotated[DatasetQuery, Query()], catalogue: Reader
) -> Response:
    """The whole dataset or, with `format`, a file of it. `X-Lcadb-Losses` counts what `/losses` lists."""
    dataset = catalogue.load(catalogue.locate(id, query.version))
    if query.format is None:
        return json_answer(request, dataset)
    export = Export([dataset], format_named(query.format), query.options)
    body = b"".join(export.chunks())
    headers = attachment(file_stem(dataset) + export.format.suffix) | {"X-Lcadb-Losses": str(len(list(export.losses)))}
    return tagged(request, body, _media_type(export.format, query.encoding), headers)


@router.get("/datasets/{id}/losses", responses=answers(Page[Finding]))
def list_losses(request: Request, id: DatasetId, query: Annotated[LossQuery, Query()], catalogue: Reader) -> Response:
    """What a download in this format drops, repairs or fills in."""
    export = Export([catalogue.load(catalogue.locate(id, query.version))], format_named(query.format))
    for _ in export.chunks():
        pass
    losses = list(export.losses)
    return json_answer(request, Page(losses, len(losses), None))


@router.get("/datasets/{id}/original", responses={**answers(), 200: {"content": {"application/octet-stream": {}}}})
def get_original(id: DatasetId, query: Annotated[VersionQuery, Query()], catalogue: Reader) -> Response:
    """The file that this version was read from, byte for byte. Of a zip, that is the member."""
    located = catalogue.locate(id, query.version)
    return streamed(catalogue.original(located), "application/octet-stream", located.file_name or located.id)


@router.get("/export", responses=answers(DatasetFile, files=True))
def export_datasets(query: Annotated[ExportQuery, Query()], catalogue: Reader) -> Response:
    """All datasets that meet the conditions, as one stream."""
    return _download(catalogue.select(query.dataset_filter(query.q), query.id), query, "datasets")


@router.get("/collections/{name}/export", responses=answers(DatasetFile, files=True))
def export_collection(name: str, query: Annotated[Download, Query()], catalogue: Reader) -> Response:
    """A whole collection, as one stream."""
    return _download(catalogue.select(DatasetFilter(collection=name)), query, name)


@router.get("/formats", responses=answers(Page[FormatSummary], csv=True))
def list_formats(request: Request, query: Annotated[ListQuery, Query()]) -> Response:
    formats = [FormatSummary(name, FORMATS[name].suffix, FORMATS[name].media_type) for name in sorted(FORMATS)]
    return list_answer(request, query, Page(formats, len(formats), None), FormatSummary)


def _download(selection: Selection, query: Download, stem: str) -> Response:
    export = Export(selection, format_named(query.format), query.options)
    if export.format.file_per_dataset if query.zip is None else query.zip:
        return streamed(export.zip_chunks(), "application/zip", stem + ".zip")
    return streamed(export.chunks(), _media_type(export.format, query.encoding), stem + export.format.suffix)


def _media_type(format: Format, encoding: str | None) -> str:
    if not (encoding and format.media_type == "text/csv"):
        return format.media_type
    name = python_encoding(encoding)
    return "text/csv; charset=" + {"cp932": "Shift_JIS", "utf-8-sig": "utf-8"}.get(name, name.replace("_", "-"))
