"""The FastAPI application of the HTTP API, with its routes, middleware and health check."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from functools import cache
from importlib.metadata import version

import msgspec
from fastapi import APIRouter, Depends, FastAPI, Request, Response
from fastapi.middleware.gzip import GZipMiddleware
from fastapi.responses import RedirectResponse
from fastapi.routing import APIRoute
from starlette.routing import BaseRoute

from lcadb.api import olca, soda
from lcadb.api.budgets.dispatcher import Dispatcher
from lcadb.api.budgets.worker_process import AppBuilder
from lcadb.api.budgets.workers import WorkerPool
from lcadb.api.context import Server
from lcadb.api.cross_origin import CrossOrigin
from lcadb.api.encodings import EncodingNegotiator
from lcadb.api.housekeeper import Housekeeper
from lcadb.api.json_cache import COMPRESSION_LEVEL
from lcadb.api.languages import JsonTranslation
from lcadb.api.middleware import RequestGuard
from lcadb.api.openapi import PREFIX, add_documentation, answers
from lcadb.api.password_filter import keep_passwords_out_of_logs
from lcadb.api.postman import Postman
from lcadb.api.problems import error_response, set_error_handler
from lcadb.api.responses import JSON
from lcadb.api.routes import (
    accounts,
    allocations,
    alternatives,
    calculations,
    citations,
    columns,
    dictionary,
    downloads,
    entry,
    footprints,
    ghg,
    glad,
    links,
    messages,
    search,
    sectors,
    spreads,
    submissions,
    surveys_answering,
    surveys_check,
    surveys_publish,
    surveys_setup,
    upstream,
    usage,
)
from lcadb.model.errors import StoreError, UsageError
from lcadb.model.findings import quoted
from lcadb.settings import Settings
from lcadb.store.maintenance.upgrade import open_engine

_DESCRIPTION = """Life-cycle inventory data.

A list comes as `{"items", "total", "next"}`, or as CSV with `format=csv`. Errors are RFC 9457 problem documents."""

_MIN_BYTES_TO_COMPRESS = 1000

# People and tools look for the documentation at these addresses first.
_REDIRECTS = {
    "/docs": PREFIX + "/docs",
    PREFIX: PREFIX + "/docs",
    "/openapi.json": PREFIX + "/openapi.json",
}


class Health(msgspec.Struct):
    """The state of the server: `ok` or `read-only`."""

    status: str


def health(request: Request) -> Response:
    """Return `ok` if the database answers, or `read-only` if only its replica does.

    If neither answers, the HTTP status is 503.
    """
    server: Server = request.app.state.server
    status = "ok"
    try:
        server.engine.ping()
    except StoreError:
        if server.replica is None:
            raise
        server.replica.ping()
        status = "read-only"
    return Response(msgspec.json.encode(Health(status)), media_type=JSON)


def create_app(settings: Settings | None = None, *, worker_app: AppBuilder | None = None) -> FastAPI:
    """Open the database and return the API without the web pages. The default settings come from the environment.

    With `worker_app`, long work has budgets, and runs in processes whose application that function builds.
    """
    keep_passwords_out_of_logs()
    server = _open_server(settings or Settings.from_environment())
    app = unguarded_app(server)
    if worker_app:
        app.state.workers = WorkerPool(worker_app, server.settings)
        app.add_middleware(Dispatcher, server=server, pool=app.state.workers)
    app.add_middleware(EncodingNegotiator)
    app.add_middleware(RequestGuard, server=server)
    app.add_middleware(JsonTranslation)
    if origins := server.settings.allowed_origins:
        app.add_middleware(CrossOrigin, origins=origins)
    return app


def unguarded_app(server: Server) -> FastAPI:
    """Return the API for requests that have passed the server's limits already."""
    app = FastAPI(
        title="lcadb",
        version=version("lcadb"),
        description=_DESCRIPTION,
        openapi_url=PREFIX + "/openapi.json",
        docs_url=None,
        redoc_url=None,
        lifespan=_lifespan,
        default_response_class=Response,
        generate_unique_id_function=_operation_id,
    )
    app.state.server = server
    app.state.workers = None
    _add_routes(app)
    set_error_handler(app, error_response)
    app.add_middleware(GZipMiddleware, minimum_size=_MIN_BYTES_TO_COMPRESS, compresslevel=COMPRESSION_LEVEL)
    return app


def _open_server(settings: Settings) -> Server:
    engine = open_engine(settings.db)
    return Server.open(settings, engine, Housekeeper(engine, settings))


@asynccontextmanager
async def _lifespan(app: FastAPI) -> AsyncIterator[None]:
    """Start the background work with the application. At its end, stop that work and close the databases."""
    server: Server = app.state.server
    server.housekeeper.start()
    postman = Postman(server.engine, server.settings)
    postman.start()
    try:
        yield
    finally:
        # A second Ctrl-C cancels this task. The workers' scratch files may be confidential, and must still go.
        if app.state.workers:
            app.state.workers.close()
    server.jobs.stop()
    postman.stop()
    server.housekeeper.stop()
    if server.replica:
        server.replica.close()
    server.engine.close()


@cache
def _versioned_routes() -> list[BaseRoute]:
    """Return the routes under `PREFIX`. They are slow to prepare, so all applications of a process share them."""
    router = APIRouter(default_response_class=Response, generate_unique_id_function=_operation_id)
    # The documentation lists the routes in this order.
    for module in (
        search,
        downloads,
        citations,
        calculations,
        footprints,
        spreads,
        alternatives,
        upstream,
        links,
        sectors,
        allocations,
        columns,
        ghg,
        glad,
        surveys_answering,
        submissions,
        surveys_setup,
        surveys_check,
        surveys_publish,
        dictionary,
        accounts,
        entry,
        messages,
        usage,
    ):
        router.include_router(module.router, prefix=PREFIX, dependencies=[Depends(_refuse_unknown_parameters)])
    return router.routes


def _operation_id(route: APIRoute) -> str:
    return route.name


def _add_routes(app: FastAPI) -> None:
    app.router.routes += _versioned_routes()
    app.get("/health", tags=["Operate"], responses=answers(Health))(health)
    app.router.routes += olca.routes
    app.router.routes += soda.routes
    add_documentation(app)
    for path, target in _REDIRECTS.items():
        app.add_route(path, RedirectResponse(target), methods=["GET"], include_in_schema=False)  # type: ignore[arg-type]


async def _refuse_unknown_parameters(request: Request) -> None:
    """Refuse query parameters on a route that has none. A route that has some refuses unknown ones by itself."""
    if request.scope["query_string"] and not request.scope["route"].dependant.query_params:
        first_name = next(iter(request.query_params), "")
        raise UsageError(f"This route has no parameter {quoted(first_name)}.")
