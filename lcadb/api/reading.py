"""Routes that list and search."""

from typing import Annotated

from fastapi import APIRouter, Query, Response

from lcadb.api.answers import json_answer, list_answer
from lcadb.api.context import Caller
from lcadb.api.openapi import answers
from lcadb.api.queries import ChangeList, DatasetId, DatasetList, DiffQuery, ExchangeList, FlowList, ListQuery
from lcadb.model.diff import Diff
from lcadb.store.changes import Change, ChangePage, changes_since
from lcadb.store.paging import Page
from lcadb.store.views import DatasetSummary, ExchangeRow, FlowSummary, VersionSummary

router = APIRouter(tags=["Search"])


@router.get("/datasets", responses=answers(Page[DatasetSummary], csv=True))
def list_datasets(call: Caller, query: Annotated[DatasetList, Query()]) -> Response:
    """Datasets that meet every condition: the best match first with `q`, and otherwise by name."""
    return list_answer(
        call, query, call.catalogue.datasets(query.dataset_filter(query.q), query.window), DatasetSummary
    )


@router.get("/flows", responses=answers(Page[FlowSummary], csv=True))
def list_flows(call: Caller, query: Annotated[FlowList, Query()]) -> Response:
    """The flows that occur, with how many datasets and exchanges have each."""
    page = call.catalogue.flows(query.flow_filter(query.q), query.dataset_filter(None), query.window)
    return list_answer(call, query, page, FlowSummary)


@router.get("/exchanges", responses=answers(Page[ExchangeRow], csv=True))
def list_exchanges(call: Caller, query: Annotated[ExchangeList, Query()]) -> Response:
    """Who takes in or gives off a flow, and how much."""
    page = call.catalogue.exchanges(query.flow_filter(), query.dataset_filter(query.q), query.window)
    return list_answer(call, query, page, ExchangeRow)


@router.get("/datasets/{id}/versions", responses=answers(Page[VersionSummary], csv=True))
def list_versions(call: Caller, id: DatasetId, query: Annotated[ListQuery, Query()]) -> Response:
    """A dataset's history, oldest first."""
    return list_answer(call, query, call.catalogue.versions(id, query.window), VersionSummary)


@router.get("/datasets/{id}/diff", responses=answers(Diff))
def get_diff(call: Caller, id: DatasetId, query: Annotated[DiffQuery, Query()]) -> Response:
    """What changed between two versions, by field and by exchange."""
    return json_answer(call, call.catalogue.diff(id, query.from_version, query.to_version))


@router.get("/changes", responses=answers(ChangePage, csv=True))
def list_changes(call: Caller, query: Annotated[ChangeList, Query()]) -> Response:
    """What was published or withdrawn after `since`."""
    page = changes_since(call.engine, call.viewer, query.start, query.collection, query.window)
    return list_answer(call, query, page, Change)
