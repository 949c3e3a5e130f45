"""The routes that cite a dataset, and that say where it came from."""

from typing import Annotated, Literal

from fastapi import APIRouter, Query, Response

from lcadb.api.context import Caller
from lcadb.api.openapi import answers
from lcadb.api.params.queries import DatasetId, VersionQuery
from lcadb.api.responses import attachment_headers, etag_response, json_response
from lcadb.formats.citations import Citation, MirrorOrigin
from lcadb.model.errors import NotFoundError
from lcadb.store.datasets.citations import citation_of
from lcadb.store.datasets.origins import origin_of

router = APIRouter(tags=["Download"])

_BIBTEX = "application/x-bibtex"
_RIS = "application/x-research-info-systems"
_ANSWERS = answers(Citation)
_ANSWERS[200]["content"] |= {"text/plain": {}, _BIBTEX: {}, _RIS: {}}


class CitationQuery(VersionQuery):
    format: Literal["json", "text", "bibtex", "ris"] = "json"


@router.get("/datasets/{id}/citation", responses=_ANSWERS)
def get_citation(call: Caller, id: DatasetId, query: Annotated[CitationQuery, Query()]) -> Response:
    """Return the citation of a dataset's version, with today as the day of access."""
    located = call.catalogue.locate(id, query.version)
    citation = citation_of(call.catalogue, located, str(call.request.base_url))
    if query.format == "bibtex":
        headers = attachment_headers(f"{located.id}.bib")
        return etag_response(call, citation.as_bibtex().encode(), f"{_BIBTEX}; charset=utf-8", headers)
    if query.format == "ris":
        headers = attachment_headers(f"{located.id}.ris")
        return etag_response(call, citation.as_ris().encode(), f"{_RIS}; charset=utf-8", headers)
    if query.format == "text":
        return etag_response(call, f"{citation.as_text()}\n".encode(), "text/plain")
    return json_response(call, citation)


@router.get("/datasets/{id}/origin", responses=answers(MirrorOrigin))
def get_origin(call: Caller, id: DatasetId, query: Annotated[VersionQuery, Query()]) -> Response:
    """Return where a mirror got this version. A dataset of this server's own has no origin."""
    origin = origin_of(call.engine, call.catalogue.locate(id, query.version).key)
    if origin is None:
        raise NotFoundError("This dataset is not mirrored from another node.")
    return json_response(call, origin)
