"""What runs inside a worker process: the server's own application, for one request at a time.

The server sends a request's ASGI scope through a pipe. The worker sends back the ASGI messages of the response, and
the notices below.
"""

import asyncio
import logging
import multiprocessing
import os
import signal
import tempfile
import threading
from collections.abc import Callable, Sequence
from ctypes import c_bool
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess

from starlette.types import ASGIApp, Message, Scope

from lcadb.api.context import Server
from lcadb.api.housekeeper import Housekeeper
from lcadb.model.checkpoints import checkpoint, stop_when
from lcadb.settings import Settings
from lcadb.store.accounts.logs import AccessEntry
from lcadb.store.accounts.usage_counts import Use
from lcadb.store.db.engine import Engine

# A function of a module, since it is pickled by name.
AppBuilder = Callable[[Server], ASGIApp]

BEGUN = "lcadb.begun"  # The worker has started up, and the request's budget counts from now.
WANTS_BODY = "lcadb.wants_body"  # The server answers with the next piece of the request's body.
ACCESS = "lcadb.access"  # It holds an `entry` for the access log.
USE = "lcadb.use"  # It holds a `use` to count, and its `version_keys`.
ENDED = "lcadb.ended"  # The worker is free again.

# A response goes in pieces, so that the server holds little of it for a slow reader.
_PIECE_BYTES = 256 * 1024

_log = logging.getLogger("lcadb")


class _ForwardingHousekeeper(Housekeeper):
    """Leaves the access log and the usage to the server, so that an entry outlives a worker that is killed."""

    def __init__(self, engine: Engine, settings: Settings, pipe: Connection) -> None:
        super().__init__(engine, settings)
        self._pipe = pipe

    def log_access(self, entry: AccessEntry) -> None:
        self._pipe.send({"type": ACCESS, "entry": entry})

    def count_use(self, use: Use, version_keys: Sequence[int]) -> None:
        self._pipe.send({"type": USE, "use": use, "version_keys": version_keys})


def serve_requests(*, pipe: Connection, stop: c_bool, build_app: AppBuilder, settings: Settings, scratch: str) -> None:
    """Answer the requests from the pipe until it closes. The server sets `stop` to end a request at a checkpoint."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the server
    threading.Thread(target=_exit_with, args=(multiprocessing.parent_process(),), daemon=True).start()
    tempfile.tempdir = scratch
    app = build_app(_open_server(settings, pipe))
    stop_when(lambda: stop.value)
    with asyncio.Runner() as runner:
        while True:
            try:
                scope = pipe.recv()
            except EOFError:
                return
            pipe.send({"type": BEGUN})
            try:
                runner.run(_answer(app, scope, pipe))
            except Exception:
                if not stop.value:
                    _log.exception("A request failed.")
            pipe.send({"type": ENDED})


def _exit_with(parent: BaseProcess) -> None:
    parent.join()
    os._exit(1)


def _open_server(settings: Settings, pipe: Connection) -> Server:
    # The server has checked the database's revision. Without that check, a worker starts even if the database is down.
    engine = Engine(settings.db)
    return Server.open(settings, engine, _ForwardingHousekeeper(engine, settings, pipe))


async def _answer(app: ASGIApp, scope: Scope, pipe: Connection) -> None:
    """Run one request. The pipe may block the event loop, since that has nothing else to do."""
    has_more_body = True

    async def receive() -> Message:
        nonlocal has_more_body
        if not has_more_body:
            # The application listens for the client's going. The server does that in its place.
            await asyncio.Event().wait()
        pipe.send({"type": WANTS_BODY})
        message: Message = pipe.recv()
        has_more_body = message.get("more_body", False)
        return message

    async def send(message: Message) -> None:
        body = message.get("body", b"")
        start = 0
        while len(body) - start > _PIECE_BYTES:
            checkpoint()
            pipe.send({**message, "body": body[start : start + _PIECE_BYTES], "more_body": True})
            start += _PIECE_BYTES
        if start:
            message = {**message, "body": body[start:]}
        pipe.send(message)

    await app(scope, receive, send)
