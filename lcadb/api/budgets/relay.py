"""Passes one request to a worker and its response to the client, and stops the work when it is past its budget."""

import asyncio
import logging
import time
from typing import Any

from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect
from starlette.types import Message, Receive, Scope, Send

from lcadb.api.budgets.worker_process import ACCESS, BEGUN, ENDED, USE, WANTS_BODY
from lcadb.api.budgets.workers import Worker, WorkerPool
from lcadb.api.context import Server
from lcadb.model.errors import BudgetError, StoreError

_SECONDS_BETWEEN_LOOKS = 0.05
# A worker that reaches a checkpoint in this time keeps its caches. Any other is killed.
_GRACE_SECONDS = 2.0
_MAX_START_SECONDS = 300
# The rest of a scope belongs to the server's own process.
_SCOPE_KEYS = (
    "type asgi http_version method is_head scheme path raw_path root_path query_string headers client server"
).split()
_DISCONNECT = {"type": "http.disconnect"}
_ADVICE = "Ask for less at a time, such as fewer runs or datasets, or ask the operator to raise the limit."

_log = logging.getLogger("lcadb")


class ClientListener:
    """Reads from the client in the background, at most two pieces of the body ahead, to notice when it has gone.

    `gone` then holds the reason, which is `ClientDisconnect` or the refusal of a body that is too large.
    """

    def __init__(self, receive: Receive) -> None:
        self._pieces: asyncio.Queue[Message] = asyncio.Queue(1)
        self.gone = asyncio.create_task(self._listen(receive))

    async def receive(self) -> Message:
        return await self._pieces.get()

    def close(self) -> None:
        self.gone.cancel()

    async def _listen(self, receive: Receive) -> Exception:
        try:
            while True:
                message = await receive()
                if message["type"] == _DISCONNECT["type"]:
                    return ClientDisconnect()
                await self._pieces.put(message)
        except Exception as error:
            return error


class Relay:
    """One request in a worker."""

    def __init__(self, server: Server, pool: WorkerPool, client: ClientListener, send: Send, *, seconds: float) -> None:
        self._server = server
        self._pool = pool
        self._client = client
        self._send = send
        self._seconds = seconds
        self._made_at = time.monotonic()
        self._begun_at: float | None = None
        self._bytes_at_start = 0
        self._waiting_since: float | None = None  # for the client to send or to read
        self._stopping: asyncio.Future[None] = asyncio.get_running_loop().create_future()
        # The response's start waits for its first piece, so that a refusal can still take its place. The last
        # piece waits until the worker is free, so that the client's next request finds the same caches.
        self._held_back: list[Message] = []
        self.has_responded = False

    async def run(self, scope: Scope) -> None:
        """Answer the request, or raise the reason why the work was stopped."""
        worker = self._pool.take()
        passing = asyncio.create_task(self._pass_messages(worker, scope))
        try:
            reason = await self._watch(worker, passing)
            if reason:
                worker.stop.value = True
                self._stopping.set_result(None)
                await self._allow_to_stop(worker, passing)
        finally:
            has_ended = passing.done() and passing.exception() is None
            passing.cancel()
            if has_ended:
                self._pool.put_back(worker)
            else:
                self._pool.discard(worker)

        # A change may have been stored just as the time ran out. Its client must not be told otherwise.
        is_stored = scope["method"] != "GET" and has_ended and self._holds_whole_success()
        if reason and not is_stored:
            raise reason
        if not has_ended:
            _log.error("A worker process died, perhaps for lack of memory.")
            raise HTTPException(500, "The server failed. Its log says why.")
        for message in self._held_back:
            await self._send(message)

    async def _allow_to_stop(self, worker: Worker, passing: asyncio.Task[None]) -> None:
        """Give the worker a moment to reach a checkpoint, unless it is past its memory."""
        # A worker that is still starting up may finish that, or impatient clients would never meet a ready one.
        while self._begun_at is None and not passing.done() and not self._has_failed_to_start():
            await asyncio.wait([passing], timeout=_SECONDS_BETWEEN_LOOKS)
        deadline = time.monotonic() + _GRACE_SECONDS
        while not passing.done() and time.monotonic() < deadline and not self._is_past_memory(worker):
            await asyncio.wait([passing], timeout=_SECONDS_BETWEEN_LOOKS)

    def _has_failed_to_start(self) -> bool:
        return self._begun_at is None and time.monotonic() - self._made_at > _MAX_START_SECONDS

    def _holds_whole_success(self) -> bool:
        if not self._held_back or self._held_back[0].get("status", 500) >= 400:
            return False
        return _is_last_piece(self._held_back[-1])

    async def _watch(self, worker: Worker, passing: asyncio.Task[None]) -> Exception | None:
        """Return the reason to stop as soon as there is one, or None once the worker has ended or died."""
        while True:
            events: list[asyncio.Future[Any]] = [passing, self._client.gone]
            await asyncio.wait(events, timeout=_SECONDS_BETWEEN_LOOKS, return_when=asyncio.FIRST_COMPLETED)
            if passing.done():
                return None
            if self._client.gone.done():
                return self._client.gone.result()
            reason = self._overrun(worker)
            if reason:
                return reason

    def _overrun(self, worker: Worker) -> Exception | None:
        """Return the error for a budget that is used up, if one is."""
        settings = self._server.settings
        now = time.monotonic()
        if self._has_failed_to_start():
            return StoreError(f"A worker process did not start in {_MAX_START_SECONDS} s.")
        if self._waiting_since is not None and now - self._waiting_since > settings.max_wait_seconds:
            return HTTPException(408, f"The client sent or read nothing for {settings.max_wait_seconds:g} s.")
        if self._begun_at is not None and now - self._begun_at > self._seconds:
            return BudgetError(
                f"This took longer than the server's limit of {self._seconds:g} s, and was stopped. {_ADVICE}"
            )
        if self._is_past_memory(worker):
            return BudgetError(
                f"This needs more memory than the server's limit of {settings.max_work_bytes:,} bytes, "
                f"and was stopped. {_ADVICE}"
            )
        return None

    def _is_past_memory(self, worker: Worker) -> bool:
        """Return whether the request has added too much. What earlier requests left in the caches does not count."""
        if self._begun_at is None:
            return False
        return worker.memory_bytes - self._bytes_at_start > self._server.settings.max_work_bytes

    async def _pass_messages(self, worker: Worker, scope: Scope) -> None:
        await worker.send({key: scope[key] for key in _SCOPE_KEYS if key in scope})
        while True:
            message = await worker.receive()
            kind = message["type"]
            if kind == ENDED:
                return
            if kind == BEGUN:
                self._begun_at = time.monotonic()
                self._bytes_at_start = worker.memory_bytes
            elif kind == ACCESS:
                self._server.housekeeper.log_access(message["entry"])
            elif kind == USE:
                self._server.housekeeper.count_use(message["use"], message["version_keys"])
            elif kind == WANTS_BODY:
                piece = await self._wait_for_client(asyncio.create_task(self._client.receive()))
                await worker.send(piece or _DISCONNECT)
            else:
                self._held_back.append(message)
                if message.get("more_body") and not self._stopping.done():
                    await self._wait_for_client(asyncio.create_task(self._send_held_back()))

    async def _send_held_back(self) -> None:
        self.has_responded = True
        while self._held_back:
            await self._send(self._held_back.pop(0))

    async def _wait_for_client(self, step: asyncio.Task[Any]) -> Any:
        """Return the result of a step that depends on the client, or None if the work is stopped meanwhile."""
        self._waiting_since = time.monotonic()
        try:
            await asyncio.wait([step, self._stopping], return_when=asyncio.FIRST_COMPLETED)
            return step.result() if step.done() else None
        finally:
            step.cancel()
            self._waiting_since = None


def _is_last_piece(message: Message) -> bool:
    return message["type"] == "http.response.body" and not message.get("more_body")
