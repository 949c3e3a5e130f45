"""The ASGI middleware that gives each request a slot in its lane, and sends long work to a worker process."""

import asyncio
import base64
import logging
from contextlib import closing, nullcontext, suppress

from fastapi import Request, Response
from fastapi.responses import JSONResponse
from starlette.datastructures import Headers
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from lcadb.api.budgets.lanes import Lane, lane_of
from lcadb.api.budgets.relay import ClientListener, Relay
from lcadb.api.budgets.slots import Claimant, Slots
from lcadb.api.budgets.workers import WorkerPool
from lcadb.api.context import SESSION_COOKIE, SODA_COOKIE, Server
from lcadb.api.olca import is_json_rpc
from lcadb.api.problems import problem_of
from lcadb.model.checkpoints import WorkerNeeded, quick_work_only
from lcadb.model.errors import LcadbError, LoginError, ThrottledError
from lcadb.store.access import ANONYMOUS, Viewer
from lcadb.store.accounts.credentials import viewer_of
from lcadb.store.datasets.catalogue import Catalogue

# Of the 40 threads that answer requests, the rest stay free for `/health`, single datasets and changes.
_QUERY_SLOTS = 24
# The page of a dataset runs its checks. For one of this size that takes a fraction of a second.
_MAX_EXCHANGES_OF_SMALL_DATASET = 1000
# So do the checks of a dataset that is sent in this many bytes. An editor should not wait for a slot for those.
_MAX_BYTES_OF_SMALL_DATASET = 100_000
_MAX_DIGITS = 9

_log = logging.getLogger("lcadb")


class Dispatcher:
    """Runs each request in its lane. Rights are not its business: the route checks them, wherever it runs."""

    def __init__(self, app: ASGIApp, server: Server, pool: WorkerPool) -> None:
        self._app = app
        self._server = server
        self._pool = pool
        self._work_slots = Slots(server.settings.work_slots, server.settings.max_wait_seconds)
        self._query_slots = Slots(_QUERY_SLOTS, server.settings.max_wait_seconds)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        lane = None
        if scope["type"] == "http":
            lane = lane_of(scope["method"], scope["path"], scope["query_string"])
        if lane is None or (lane is Lane.DATASET_BODY and _has_small_body(scope)):
            await self._app(scope, receive, send)
            return
        request = Request(scope, receive)
        try:
            await self._dispatch(request, lane, send)
        except (LcadbError, HTTPException, ClientDisconnect) as error:
            response = await _refusal(request, error)
            await response(scope, receive, send)

    async def _dispatch(self, request: Request, lane: Lane, send: Send) -> None:
        viewer = await self._viewer(request)
        if viewer.role:
            claimant = Claimant(viewer.name, is_visitor=False)
        else:
            claimant = Claimant.visitor(request.client.host if request.client else "")
        if lane is Lane.DATASET_PAGE:
            is_large = await self._server.look_up(self._is_large_dataset, request, viewer)
            lane = Lane.WORK if is_large else Lane.QUERY

        if lane is Lane.QUERY:
            try:
                await self._run_in_thread(request, claimant, send)
            except WorkerNeeded:
                await self._run_in_worker(request, claimant, Lane.WORK, send)
        elif self._server.settings.require_login and not viewer.role:
            # The route refuses this at once, which is not worth a worker.
            await self._app(request.scope, request.receive, send)
        else:
            await self._run_in_worker(request, claimant, lane, send)

    async def _viewer(self, request: Request) -> Viewer:
        """Return the user of any valid token in the request, whether in its Authorization header or its cookie."""
        scheme, _, token = request.headers.get("authorization", "").partition(" ")
        if scheme.lower() == "basic":
            with suppress(ValueError):
                token = base64.b64decode(token).decode().partition(":")[2]
        for candidate in (token.strip(), request.cookies.get(SODA_COOKIE), request.cookies.get(SESSION_COOKIE)):
            if candidate:
                with suppress(LoginError):
                    return await self._server.look_up(viewer_of, self._server.engine, candidate)
        return ANONYMOUS

    def _is_large_dataset(self, request: Request, viewer: Viewer) -> bool:
        """Return whether a dataset's page belongs in a worker. In doubt it does."""
        id = request.scope["path"].rpartition("/")[2]
        version = request.query_params.get("version", "")
        if version and not (version.isdecimal() and len(version) <= _MAX_DIGITS):
            return True
        engine = self._server.engine
        if self._server.replica and not viewer.role:
            engine = self._server.replica
        try:
            located = Catalogue(engine, viewer).locate(id, int(version) if version else None)
        except LcadbError:
            # The page reads only the cookie, and may find what the viewer of a header does not.
            return "authorization" in request.headers
        return located.exchange_count > _MAX_EXCHANGES_OF_SMALL_DATASET

    async def _run_in_thread(self, request: Request, claimant: Claimant, send: Send) -> None:
        """Run the request here. It holds its slot neither while its body arrives nor while its response is read."""
        body = await request.body() if request.method == "POST" else b""
        if not self._query_slots.take_if_free(claimant):
            with closing(ClientListener(request.receive)) as client:
                await self._query_slots.take(claimant, client.gone)
        holds_slot = True
        unread = [{"type": "http.request", "body": body}]

        async def receive() -> Message:
            if not unread:
                await asyncio.Event().wait()
            return unread.pop()

        def release() -> None:
            nonlocal holds_slot
            if holds_slot:
                holds_slot = False
                self._query_slots.release(claimant)

        async def release_and_send(message: Message) -> None:
            release()
            await send(message)

        try:
            # Only a GET can start again in a worker, since a body has been used up by then.
            with quick_work_only() if request.method == "GET" else nullcontext():
                await self._app(request.scope, receive, release_and_send)
        finally:
            release()

    async def _run_in_worker(self, request: Request, claimant: Claimant, lane: Lane, send: Send) -> None:
        settings = self._server.settings
        seconds = settings.max_export_seconds if lane is Lane.EXPORT else settings.max_work_seconds
        with closing(ClientListener(request.receive)) as client:
            await self._work_slots.take(claimant, client.gone)
            relay = Relay(self._server, self._pool, client, send, seconds=seconds)
            try:
                await relay.run(request.scope)
            except (LcadbError, HTTPException, ClientDisconnect) as error:
                if not relay.has_responded:
                    raise
                # The HTTP server closes the connection of an unfinished response, so the client sees a failure.
                if not isinstance(error, ClientDisconnect):
                    _log.warning("A download was cut off: %s", problem_of(error).detail)
            finally:
                self._work_slots.release(claimant)


def _has_small_body(scope: Scope) -> bool:
    length = Headers(scope=scope).get("content-length", "")
    return length.isdecimal() and len(length) <= _MAX_DIGITS and int(length) <= _MAX_BYTES_OF_SMALL_DATASET


async def _refusal(request: Request, error: Exception) -> Response:
    """Return the error as the route would have: as a problem document, a page or a JSON-RPC error."""
    if is_json_rpc(request):
        problem = problem_of(error)
        reply = {"jsonrpc": "2.0", "id": None, "error": {"code": problem.status, "message": problem.detail}}
        response: Response = JSONResponse(reply)
    else:
        response = await request.app.exception_handlers[LcadbError](request, error)
    if isinstance(error, ThrottledError):
        response.headers["Retry-After"] = str(error.seconds)
    return response
