"""Routes that list and search."""

from typing import Annotated

from fastapi import APIRouter, Query, Request, Response

from lcadb.api.answers import list_answer
from lcadb.api.context import Reader
from lcadb.api.openapi import answers
from lcadb.api.queries import DatasetId, DatasetList, ExchangeList, FlowList, ListQuery
from lcadb.store.paging import Page
from lcadb.store.views import CollectionSummary, DatasetSummary, ExchangeRow, FlowSummary, VersionSummary

router = APIRouter(tags=["Search"])


@router.get("/datasets", responses=answers(Page[DatasetSummary], csv=True))
def list_datasets(request: Request, query: Annotated[DatasetList, Query()], catalogue: Reader) -> Response:
    """Datasets that meet every condition: the best match first with `q`, and otherwise by name."""
    return list_answer(request, query, catalogue.datasets(query.dataset_filter(query.q), query.window), DatasetSummary)


@router.get("/flows", responses=answers(Page[FlowSummary], csv=True))
def list_flows(request: Request, query: Annotated[FlowList, Query()], catalogue: Reader) -> Response:
    """The flows that occur, with how many datasets and exchanges have each."""
    page = catalogue.flows(query.flow_filter(query.q), query.dataset_filter(None), query.window)
    return list_answer(request, query, page, FlowSummary)


@router.get("/exchanges", responses=answers(Page[ExchangeRow], csv=True))
def list_exchanges(request: Request, query: Annotated[ExchangeList, Query()], catalogue: Reader) -> Response:
    """Who takes in or gives off a flow, and how much."""
    page = catalogue.exchanges(query.flow_filter(), query.dataset_filter(query.q), query.window)
    return list_answer(request, query, page, ExchangeRow)


@router.get("/collections", responses=answers(Page[CollectionSummary], csv=True))
def list_collections(request: Request, query: Annotated[ListQuery, Query()], catalogue: Reader) -> Response:
    return list_answer(request, query, catalogue.collections(query.window), CollectionSummary)


@router.get("/datasets/{id}/versions", responses=answers(Page[VersionSummary], csv=True))
def list_versions(request: Request, id: DatasetId, query: Annotated[ListQuery, Query()], catalogue: Reader) -> Response:
    """A dataset's history, oldest first."""
    return list_answer(request, query, catalogue.versions(id, query.window), VersionSummary)
