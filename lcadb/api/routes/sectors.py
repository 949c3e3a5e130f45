"""Routes for input-output tables, and for the sectors by which cut-off inputs are estimated."""

from contextlib import ExitStack
from typing import Annotated

from fastapi import APIRouter, Query, Response
from fastapi.concurrency import run_in_threadpool

from lcadb.api.context import Caller, LoggedIn
from lcadb.api.guarded_route import GuardedRoute
from lcadb.api.multipart import MULTIPART_BODY, receive_files
from lcadb.api.openapi import answers
from lcadb.api.params.queries import NumericId
from lcadb.api.params.sectors import NewEstimate, SectorTableQuery
from lcadb.api.responses import NO_CONTENT, json_response, uncached_response
from lcadb.importers.sectors.table import SectorOptions
from lcadb.store.calculations.sectors import Estimates, StoredEstimate
from lcadb.store.content.summaries import ImportReport
from lcadb.store.db.pages import Page
from lcadb.store.ingest.sector_tables import import_sectors
from lcadb.store.ingest.transaction import Import

router = APIRouter(route_class=GuardedRoute, tags=["Calculate"])


@router.post(
    "/collections/{name}/sectors",
    status_code=201,
    responses=answers(ImportReport, status=201) | answers(ImportReport),
    openapi_extra=MULTIPART_BODY,
)
async def load_sectors(call: LoggedIn, name: str, query: Annotated[SectorTableQuery, Query()]) -> Response:
    """Store a table of embodied intensities, such as Japan's 3EID, as a draft for each sector.

    Publish the report's `upload` before you use them.
    """
    job = Import(engine=call.engine, viewer=call.viewer, collection=name, status="draft", dry_run=query.dry_run)
    options = SectorOptions(sheet=query.sheet, year=query.year, price_basis=query.prices, domestic=query.domestic)
    # This checks the right to upload, before the body is read.
    await run_in_threadpool(job.destination)
    with ExitStack() as cleanup:
        paths = await receive_files(call.request, cleanup)
        report = await run_in_threadpool(import_sectors, job, paths, options, query.options)
    return uncached_response(report, 200 if query.dry_run else 201)


@router.get("/collections/{name}/estimates", responses=answers(Page[StoredEstimate]))
def list_estimates(call: Caller, name: str) -> Response:
    """List the sectors and the prices that are stored for the collection's cut-off inputs."""
    return json_response(call, call.store(Estimates).in_collection(name))


@router.post("/collections/{name}/estimates", status_code=201, responses=answers(StoredEstimate, status=201))
def choose_sector(call: LoggedIn, name: str, body: NewEstimate) -> Response:
    """Store the sector and the price of a cut-off input, for one dataset or for the whole collection."""
    choice = call.store(Estimates).store(body.dataset, name, body.flow, body.sector, body.price)
    return uncached_response(choice, 201)


@router.delete("/collections/{name}/estimates/{choice}", **NO_CONTENT)
def forget_sector(call: LoggedIn, name: str, choice: NumericId) -> None:
    """Remove a stored choice of sector."""
    call.store(Estimates).remove(name, choice)
