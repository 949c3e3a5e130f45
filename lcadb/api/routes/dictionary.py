"""Routes for the flow dictionary, the units and the classification trees."""

from contextlib import ExitStack
from typing import Annotated

from fastapi import APIRouter, Query, Response
from fastapi.concurrency import run_in_threadpool

from lcadb.api.context import Admin, Caller, LoggedIn
from lcadb.api.guarded_route import GuardedRoute
from lcadb.api.multipart import MULTIPART_BODY, receive_files
from lcadb.api.openapi import answers
from lcadb.api.params import bodies, queries
from lcadb.api.responses import NO_CONTENT, json_response, list_response, uncached_response
from lcadb.dictionary.lists import SubstanceEntry
from lcadb.model.units import UnitSummary, registry
from lcadb.store.db.pages import Page
from lcadb.store.dictionary.changes import DictionaryReport
from lcadb.store.dictionary.classifications import (
    Classifications,
    ClassificationSystem,
    ClassSummary,
    LoadedClassification,
)
from lcadb.store.dictionary.substances import AliasSummary, FlowDictionary, SubstanceSummary
from lcadb.store.search.flows import Coverage, FlowQueries, UnmatchedFlow

router = APIRouter(route_class=GuardedRoute, tags=["Dictionary"])


@router.get("/substances", responses=answers(Page[SubstanceSummary], csv=True))
def list_substances(call: Caller, query: Annotated[queries.NameListQuery, Query()]) -> Response:
    """List the substances. `q` finds them by a part of any of their names, or by CAS number."""
    page = call.store(FlowDictionary).substances(query.q, query.window)
    return list_response(call, query, page, SubstanceSummary)


@router.post("/substances", status_code=201, responses=answers(DictionaryReport, status=201))
def add_substance(call: Admin, body: bodies.NewSubstance) -> Response:
    """Add a substance with its aliases. For admins."""
    # Each name is paired with its language, which the request does not give.
    names: list[tuple[str, str | None]] = [(alias, None) for alias in body.aliases]
    details = body.model_dump(exclude={"name", "aliases"})
    entry = SubstanceEntry(substance=body.name, defines=True, names=names, **details)
    return uncached_response(call.store(FlowDictionary).add([entry]), 201)


@router.delete("/substances/{name:path}", **NO_CONTENT)
def remove_substance(call: Admin, name: str) -> None:
    """Remove a substance. For admins."""
    call.store(FlowDictionary).remove_substance(name)


@router.get("/aliases", responses=answers(Page[AliasSummary], csv=True))
def list_aliases(call: Caller, query: Annotated[queries.AliasListQuery, Query()]) -> Response:
    """List the common aliases and your organisation's own, newest first."""
    page = call.store(FlowDictionary).aliases(query.q, query.organisation, query.window)
    return list_response(call, query, page, AliasSummary)


@router.post("/aliases", status_code=201, responses=answers(DictionaryReport, status=201))
def add_alias(call: LoggedIn, body: bodies.NewAlias) -> Response:
    """Say which substance a name means in your organisation's data. An admin's alias holds for everyone's data."""
    entry = SubstanceEntry(**body.model_dump(exclude={"organisation"}))
    return uncached_response(call.store(FlowDictionary).add([entry], body.organisation), 201)


@router.delete("/aliases/{id}", **NO_CONTENT)
def remove_alias(call: LoggedIn, id: queries.NumericId) -> None:
    """Remove an alias."""
    call.store(FlowDictionary).remove_alias(id)


@router.post("/dictionary", responses=answers(DictionaryReport), openapi_extra=MULTIPART_BODY)
async def load_dictionary(call: LoggedIn, query: Annotated[queries.DictionaryUploadQuery, Query()]) -> Response:
    """Load a table of substances or aliases, or EcoSpold 2 master data."""
    call.viewer.require("contributor", "change the dictionary")
    with ExitStack() as cleanup:
        paths = await receive_files(call.request, cleanup)
        report = await run_in_threadpool(call.store(FlowDictionary).load, paths, query.options, query.organisation)
    return uncached_response(report)


@router.get("/dictionary/coverage", responses=answers(Coverage))
def get_coverage(call: Caller, query: Annotated[queries.DatasetConditions, Query()]) -> Response:
    """Return how many of the datasets' elementary flows the dictionary knows."""
    return json_response(call, call.store(FlowQueries).coverage(query.dataset_filter()))


@router.get("/dictionary/unmatched", responses=answers(Page[UnmatchedFlow], csv=True))
def list_unmatched(call: Caller, query: Annotated[queries.UnmatchedListQuery, Query()]) -> Response:
    """List the flows that the dictionary does not know, with suggestions. You can fill in the CSV and load it."""
    page = call.store(FlowQueries).unmatched(query.flow_filter(query.q), query.dataset_filter(), query.window)
    return list_response(call, query, page, UnmatchedFlow)


@router.get("/units", responses=answers(Page[UnitSummary]))
def list_units(call: Caller) -> Response:
    """List the simple units. Products, quotients and powers of these are understood too."""
    units = registry()
    return json_response(call, Page(units, total=len(units), next=None))


@router.get("/classifications", responses=answers(Page[ClassificationSystem], csv=True))
def list_classifications(call: Caller, query: Annotated[queries.ListQuery, Query()]) -> Response:
    """List the classification systems that have been loaded."""
    page = call.store(Classifications).systems(query.window)
    return list_response(call, query, page, ClassificationSystem)


@router.get("/classifications/{name}", responses=answers(Page[ClassSummary], csv=True))
def list_classes(call: Caller, name: str, query: Annotated[queries.ClassListQuery, Query()]) -> Response:
    """List a system's top-level classes, the children of `parent`, or the classes that match `q`."""
    page = call.store(Classifications).classes(name, parent=query.parent, words=query.q, window=query.window)
    return list_response(call, query, page, ClassSummary)


@router.put("/classifications/{name}", responses=answers(LoadedClassification), openapi_extra=MULTIPART_BODY)
async def load_classification(call: Admin, name: str, query: Annotated[queries.ReadOptionsQuery, Query()]) -> Response:
    """Load or replace a system from a table with the columns code, name and, optionally, parent. For admins."""
    with ExitStack() as cleanup:
        paths = await receive_files(call.request, cleanup)
        [system] = await run_in_threadpool(call.store(Classifications).load, paths, query.options, name)
    return uncached_response(system)


@router.delete("/classifications/{name}", **NO_CONTENT)
def remove_classification(call: Admin, name: str) -> None:
    """Remove a classification system. For admins."""
    call.store(Classifications).remove(name)
