"""What holds for every request and every answer: limits, HEAD, and headers."""

import re
from collections import Counter
from urllib.parse import parse_qsl

from starlette.datastructures import Headers
from starlette.exceptions import HTTPException
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from lcadb.api.context import Server
from lcadb.api.problems import problem
from lcadb.model.findings import quoted

_REPEATABLE = ("id", "column", "key", "parameter", "background")
_HEADERS = [(b"x-content-type-options", b"nosniff")]
_MOST_BYTES_OF_A_FORM = 1_000_000
_IS_UPLOAD = re.compile(
    r"/api/v1/(collections/[^/]+/uploads|dictionary|methods|classifications/[^/]+)"
    r"|/upload|/dictionary/aliases|/admin/codes"
).fullmatch
_IS_DATASET = re.compile(r"/api/v1/(collections/[^/]+/datasets|datasets/[^/]+)|/editor|/olca.*|/ghg").fullmatch


class Ground:
    def __init__(self, app: ASGIApp, server: Server) -> None:
        self._app, self._server = app, server

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        limit, received = self._body_limit(scope["path"]), 0
        too_large = f"The request is larger than the limit of {limit:,} bytes. Send it in parts, or zipped."

        async def counting_receive() -> Message:
            nonlocal received
            message = await receive()
            received += len(message.get("body", b""))
            if received > limit:
                raise HTTPException(413, too_large)
            return message

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                message["headers"] = [*message["headers"], *_HEADERS]
            await send(message)

        answer, declared = self._app, Headers(scope=scope).get("content-length", "")
        if wait := self._server.housekeeping.rate.seconds_to_wait((scope.get("client") or [""])[0]):
            answer = problem(429, "Too many requests from this address.", headers={"Retry-After": str(wait)})
        elif declared.isdecimal() and int(declared[:30]) > limit:
            answer = problem(413, too_large)
        elif fault := _fault_in(scope):
            answer = problem(400, fault)
        # The server still knows that it was HEAD, and leaves the body out.
        scope = {**scope, "method": "GET"} if scope["method"] == "HEAD" else scope
        return await answer(scope, counting_receive, send_with_headers)

    def _body_limit(self, path: str) -> int:
        if _IS_UPLOAD(path):
            return self._server.settings.max_upload_bytes
        return self._server.settings.max_json_bytes if _IS_DATASET(path) else _MOST_BYTES_OF_A_FORM


def _fault_in(scope: Scope) -> str | None:
    query: bytes = scope["query_string"]
    if "\0" in scope["path"] or b"%00" in query:
        return "The address holds a NUL character."
    names = Counter(name for name, _ in parse_qsl(query.decode("latin-1")) if name not in _REPEATABLE)
    twice = next((name for name, count in names.items() if count > 1), None)
    return twice and f"{quoted(twice)} is given more than once. Conditions are joined by AND, so give one value."
