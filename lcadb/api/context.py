"""What a route receives besides its parameters: the server's shared state, and who is calling.

A route says who may call it by the type of its `call` argument: `Anyone`, `Caller`, `LoggedIn` or `Admin`.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Annotated, Any, ParamSpec, TypeVar

from fastapi import Depends, Request
from fastapi.concurrency import run_in_threadpool
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer

from lcadb.api.housekeeper import Housekeeper
from lcadb.api.json_cache import JsonCache
from lcadb.model.errors import LoginError
from lcadb.model.roles import Role
from lcadb.settings import Settings
from lcadb.store.access import ANONYMOUS, NO_ORGANISATION, Viewer
from lcadb.store.accounts.credentials import viewer_of
from lcadb.store.accounts.logs import AccessEntry
from lcadb.store.accounts.usage_counts import NO_DATASET, Use, UseKind
from lcadb.store.datasets.catalogue import Catalogue
from lcadb.store.db.engine import Engine, now
from lcadb.store.db.replica import Replica
from lcadb.store.ingest.jobs import Jobs

P = ParamSpec("P")
T = TypeVar("T")

SESSION_COOKIE = "lcadb_session"
SODA_COOKIE = "lcadb_resource"  # of a log-in by the soda4LCA protocol, which counts for that protocol alone

_bearer = HTTPBearer(
    auto_error=False, description="A token from `POST /login`, `POST /tokens` or `lcadb token create`."
)


@dataclass(frozen=True)
class Server:
    """The state that all requests share. It lasts as long as the application."""

    settings: Settings
    engine: Engine
    jobs: Jobs
    housekeeper: Housekeeper
    replica: Replica | None = None
    json_cache: JsonCache = field(default_factory=JsonCache)

    @classmethod
    def open(cls, settings: Settings, engine: Engine, housekeeper: Housekeeper) -> "Server":
        """Return the state for an engine, with its replica if one is set. The queries of both get their time limit."""
        engine.limit_queries(settings.max_query_seconds)
        replica = None
        if settings.replica_db:
            replica = Replica(settings.replica_db, engine)
            replica.limit_queries(settings.max_query_seconds)
        jobs = Jobs(engine, settings)
        return cls(settings=settings, engine=engine, jobs=jobs, housekeeper=housekeeper, replica=replica)

    async def look_up(self, read: Callable[P, T], *arguments: P.args, **options: P.kwargs) -> T:
        """Run a function that reads a few rows by key, and return its result."""
        if self.engine.is_sqlite:
            # SQLite waits for nothing in such a read, so a thread would cost more than the read itself.
            return read(*arguments, **options)
        return await run_in_threadpool(read, *arguments, **options)


@dataclass(frozen=True)
class Call:
    """One request, with the viewer who sent it."""

    request: Request
    server: Server
    viewer: Viewer

    @property
    def engine(self) -> Engine:
        """The database for this request. Anonymous reads go to the replica, if there is one."""
        is_anonymous_read = self.viewer is ANONYMOUS and self.request.method == "GET"
        if is_anonymous_read and self.server.replica:
            return self.server.replica
        return self.server.engine

    def store(self, service: Callable[[Engine, Viewer], T]) -> T:
        """Return a service of the store, such as `Collections`, that acts with this viewer's rights."""
        return service(self.engine, self.viewer)

    @property
    def catalogue(self) -> Catalogue:
        """The datasets that this viewer may see."""
        return Catalogue(self.engine, self.viewer)

    @property
    def ip_address(self) -> str:
        return self.request.client.host if self.request.client else ""

    @property
    def user_agent(self) -> str:
        return self.request.headers.get("user-agent", "")

    def full_address(self, path: str) -> str:
        """Return the URL of a path, for this caller to copy. Never mail it: it may rest on the Host header."""
        return (self.server.settings.public_url or str(self.request.base_url)).rstrip("/") + path

    def log_download(self, target: str) -> None:
        """Enter a download in the access log. A HEAD request gets no content, and so is none.

        The route must word `target` itself and not copy the URL, where a careless client may have put a secret.
        """
        if self.request.scope.get("is_head"):
            return
        entry = AccessEntry(
            time=now(),
            user=self.viewer.name or None,
            action="download",
            target=target,
            address=self.ip_address,
            client=self.user_agent,
        )
        self.server.housekeeper.log_access(entry)

    def count_use(self, kind: UseKind, version_keys: Iterable[int] = (NO_DATASET,)) -> None:
        """Count a search, or a view or a download of each of these versions. A HEAD request is none of them.

        Call it after anything that may hand the request to a worker, which starts it again.
        """
        if not self.request.scope.get("is_head"):
            use = Use(kind, f"{now():%Y-%m}", self.viewer.name, self.viewer.organisation_key or NO_ORGANISATION)
            self.server.housekeeper.count_use(use, list(version_keys))


def viewer_in_cookie(request: Request) -> Viewer:
    """Return the viewer of the session cookie. Without a cookie, or once the log-in has ended, that is `ANONYMOUS`."""
    token = request.cookies.get(SESSION_COOKIE)
    if not token:
        return ANONYMOUS
    try:
        return viewer_of(request.app.state.server.engine, token)
    except LoginError:
        return ANONYMOUS


async def _anonymous_call(request: Request) -> Call:
    return Call(request, request.app.state.server, ANONYMOUS)


async def _identified_call(
    request: Request, bearer: Annotated[HTTPAuthorizationCredentials | None, Depends(_bearer)]
) -> Call:
    """Return the call with the viewer of its bearer token or, for a read, of its session cookie."""
    server: Server = request.app.state.server
    if bearer:
        viewer = await server.look_up(viewer_of, server.engine, bearer.credentials)
        return Call(request, server, viewer)
    if request.headers.get("authorization"):
        raise LoginError("Send the token as `Authorization: Bearer TOKEN`.")

    viewer = ANONYMOUS
    # The pages link to downloads. A cookie counts only for reading, so another site cannot change anything with it.
    if request.method == "GET" and SESSION_COOKIE in request.cookies:
        viewer = await server.look_up(viewer_in_cookie, request)
    if server.settings.require_login and not viewer.role:
        raise LoginError("This server needs a log-in.")
    return Call(request, server, viewer)


# Everyone, unless the server needs a log-in.
Caller = Annotated[Call, Depends(_identified_call)]


def _requiring(role: Role) -> Any:
    """Return a dependency that refuses a caller below this role.

    The store checks the role again. This check only refuses earlier, before the parameters are validated.
    """

    async def call_with_role(call: Caller) -> Call:
        call.viewer.require(role, "do this")
        return call

    return Depends(call_with_role)


# Everyone, even if the server needs a log-in.
Anyone = Annotated[Call, Depends(_anonymous_call)]
LoggedIn = Annotated[Call, _requiring("reader")]
Admin = Annotated[Call, _requiring("admin")]


async def require_caller(request: Request, call_type: object) -> None:
    """Raise the error, if any, with which a route refuses this request if its `call` argument has this type."""
    if call_type is Anyone:
        return
    call = await _identified_call(request, await _bearer(request))
    if call_type is LoggedIn:
        call.viewer.require("reader", "do this")
    elif call_type is Admin:
        call.viewer.require("admin", "do this")
