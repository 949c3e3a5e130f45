"""Routes that search and list datasets, flows, exchanges, versions and changes."""

from typing import Annotated

from fastapi import APIRouter, Query, Response

from lcadb.api.context import Call, Caller
from lcadb.api.openapi import answers
from lcadb.api.params.listed_footprints import ScoredListQuery
from lcadb.api.params.queries import (
    ChangeListQuery,
    DatasetId,
    DiffQuery,
    ExchangeListQuery,
    FlowListQuery,
    FlowQuery,
    ListQuery,
)
from lcadb.api.responses import json_response, list_response
from lcadb.model.diff import Diff
from lcadb.store.calculations.listed.footprint_search import ScoredDataset, ScoredPage, search_with_footprints
from lcadb.store.content.summaries import DatasetSummary, ExchangeRow, FlowSummary, VersionSummary
from lcadb.store.datasets.change_feed import Change, ChangePage, changes_since
from lcadb.store.db.pages import Page
from lcadb.store.search.datasets import search
from lcadb.store.search.flows import FlowProfile, FlowQueries

router = APIRouter(tags=["Search"])

# These parameters only say how a list is shown.
_NO_CONDITIONS = {"limit", "format", "facets", "footprint", "method", "category", "per", "sort"}


@router.get("/datasets", responses=answers(ScoredPage, csv=True))
def list_datasets(call: Caller, query: Annotated[ScoredListQuery, Query()]) -> Response:
    """List the datasets that meet every condition.

    With `q`, the best match comes first. Otherwise they are sorted by name. `sort`, `min` and `max` go by
    footprint instead. Unless footprints are asked for, their fields are left out.
    """
    dataset_filter = query.dataset_filter(query.q, having=query.flow_filter())
    if query.wants_footprints:
        scored = search_with_footprints(
            call.engine, call.viewer, dataset_filter, query.window, query.footprint_options, facets=query.facets
        )
        count_search(call, query)
        return list_response(call, query, scored, ScoredDataset, compared=scored.compared)
    page = search(call.engine, call.viewer, dataset_filter, query.window, facets=query.facets)
    count_search(call, query)
    return list_response(call, query, page, DatasetSummary)


def count_search(call: Call, query: ScoredListQuery) -> None:
    """Count the first page of a list that has words or conditions. What was searched for is not kept."""
    if not query.cursor and query.model_dump(exclude_defaults=True, exclude=_NO_CONDITIONS):
        call.count_use("searches")


@router.get("/flows", responses=answers(Page[FlowSummary], csv=True))
def list_flows(call: Caller, query: Annotated[FlowListQuery, Query()]) -> Response:
    """List the flows that occur in datasets, with the number of datasets and exchanges that have each."""
    page = call.store(FlowQueries).flows(query.flow_filter(query.q), query.dataset_filter(), query.window)
    return list_response(call, query, page, FlowSummary)


@router.get("/flows/profile", responses=answers(FlowProfile))
def get_flow_profile(call: Caller, query: Annotated[FlowQuery, Query()]) -> Response:
    """Return how many datasets give off and take in a flow, and the spread of its amounts per unit of product."""
    profile = call.store(FlowQueries).profile(query.flow_filter(), query.dataset_filter(query.q), query.unit)
    return json_response(call, profile)


@router.get("/exchanges", responses=answers(Page[ExchangeRow], csv=True))
def list_exchanges(call: Caller, query: Annotated[ExchangeListQuery, Query()]) -> Response:
    """List the exchanges of a flow: which datasets take it in or give it off, and how much."""
    page = call.store(FlowQueries).exchanges(
        query.flow_filter(), query.dataset_filter(query.q), query.window, query.amount_options
    )
    return list_response(call, query, page, ExchangeRow)


@router.get("/datasets/{id}/versions", responses=answers(Page[VersionSummary], csv=True))
def list_versions(call: Caller, id: DatasetId, query: Annotated[ListQuery, Query()]) -> Response:
    """List a dataset's versions, oldest first."""
    return list_response(call, query, call.catalogue.versions(id, query.window), VersionSummary)


@router.get("/datasets/{id}/diff", responses=answers(Diff))
def get_diff(call: Caller, id: DatasetId, query: Annotated[DiffQuery, Query()]) -> Response:
    """Return what changed between two versions, by field and by exchange."""
    return json_response(call, call.catalogue.diff(id, query.from_version, query.to_version))


@router.get("/changes", responses=answers(ChangePage, csv=True))
def list_changes(call: Caller, query: Annotated[ChangeListQuery, Query()]) -> Response:
    """List what was published, withdrawn, opened or closed to you after `since`."""
    has_visitors = not call.server.settings.require_login
    page = changes_since(
        call.engine,
        call.viewer,
        since=query.start,
        collection=query.collection,
        window=query.window,
        has_visitors=has_visitors,
    )
    return list_response(call, query, page, Change)
