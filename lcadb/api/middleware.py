"""The checks that every request passes before it reaches a route, and the headers of every response."""

import re
from collections import Counter
from urllib.parse import parse_qsl

from starlette.datastructures import Headers
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from lcadb.api.context import Server
from lcadb.api.problems import problem_response
from lcadb.model.findings import quoted

# The HTTP parser takes no longer address than this.
MAX_URL_BYTES = 65_535
MAX_HEADER_BYTES = 32_768
MAX_FORM_BYTES = 1_000_000

_REPEATABLE_PARAMETERS = ("id", "column", "key", "parameter", "background", "scenario")
_RESPONSE_HEADERS = [(b"x-content-type-options", b"nosniff")]
# `int` refuses a text of thousands of digits, and a length with this many is over every limit.
_MAX_LENGTH_DIGITS = 30

# The settings limit the bodies of these paths. Any other body is a small form.
_UPLOAD_PATHS = re.compile(
    r"/api/v1/(collections/[^/]+/uploads|dictionary|methods|classifications/[^/]+)"
    r"|/upload|/dictionary/aliases|/admin/codes"
)
_DATASET_PATHS = re.compile(r"/api/v1/(collections/[^/]+/datasets|datasets/[^/]+)|/editor|/olca.*|/resource/.*|/ghg")


class RequestGuard:
    """ASGI middleware that limits the rate and size of requests, refuses malformed URLs, and answers HEAD as GET."""

    def __init__(self, app: ASGIApp, server: Server) -> None:
        self._app = app
        self._server = server

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return

        max_bytes = self._max_body_bytes(scope["path"])
        refusal = self._refusal(scope, max_bytes)
        responder = self._app if refusal is None else refusal
        if scope["method"] == "HEAD":
            # The HTTP server keeps its own scope, so it still knows that it must leave the body out.
            scope = {**scope, "method": "GET", "is_head": True}
        await responder(scope, _with_size_limit(receive, max_bytes), _with_response_headers(send))

    def _max_body_bytes(self, path: str) -> int:
        if _UPLOAD_PATHS.fullmatch(path):
            return self._server.settings.max_upload_bytes
        if _DATASET_PATHS.fullmatch(path):
            return self._server.settings.max_json_bytes
        return MAX_FORM_BYTES

    def _refusal(self, scope: Scope, max_bytes: int) -> Response | None:
        """Return the response that refuses the request, or None if the request may go on."""
        client = scope.get("client")
        ip_address = client[0] if client else ""
        seconds_to_wait = self._server.housekeeper.rate_limiter.count_request(ip_address)
        if seconds_to_wait:
            headers = {"Retry-After": str(seconds_to_wait)}
            return problem_response(429, "Too many requests from this address.", headers)

        if len(scope["path"]) + len(scope["query_string"]) > MAX_URL_BYTES:
            return problem_response(414, f"The address is longer than the limit of {MAX_URL_BYTES:,} bytes.")
        if sum(len(name) + len(value) for name, value in scope["headers"]) > MAX_HEADER_BYTES:
            return problem_response(431, f"The headers are larger than the limit of {MAX_HEADER_BYTES:,} bytes.")
        if _declares_more_than(scope, max_bytes):
            return problem_response(413, _too_large_message(max_bytes))

        fault = _fault_in_url(scope)
        if fault:
            return problem_response(400, fault)
        return None


async def read_small_body(request: Request) -> bytes:
    """Return a body that may only be as large as a form, whatever its path allows. Raise a 413 for a larger one."""
    if _declares_more_than(request.scope, MAX_FORM_BYTES):
        raise HTTPException(413, _too_large_message(MAX_FORM_BYTES))
    return await Request(request.scope, _with_size_limit(request.receive, MAX_FORM_BYTES)).body()


def _declares_more_than(scope: Scope, max_bytes: int) -> bool:
    declared_length = Headers(scope=scope).get("content-length", "")
    return declared_length.isdecimal() and int(declared_length[:_MAX_LENGTH_DIGITS]) > max_bytes


def _with_size_limit(receive: Receive, max_bytes: int) -> Receive:
    """Return a `receive` that counts the bytes as they arrive, since a body need not declare its length."""
    received_bytes = 0

    async def receive_and_count() -> Message:
        nonlocal received_bytes
        message = await receive()
        received_bytes += len(message.get("body", b""))
        if received_bytes > max_bytes:
            raise HTTPException(413, _too_large_message(max_bytes))
        return message

    return receive_and_count


def _with_response_headers(send: Send) -> Send:
    async def send_with_headers(message: Message) -> None:
        if message["type"] == "http.response.start":
            message["headers"] = [*message["headers"], *_RESPONSE_HEADERS]
        await send(message)

    return send_with_headers


def _too_large_message(max_bytes: int) -> str:
    return f"The request is larger than the limit of {max_bytes:,} bytes. Send it in parts, or zipped."


def _fault_in_url(scope: Scope) -> str | None:
    """Return a message if the URL holds a NUL character, or repeats a parameter that takes one value."""
    query: bytes = scope["query_string"]
    if "\0" in scope["path"] or b"%00" in query:
        return "The address holds a NUL character."
    counts = Counter(name for name, _ in parse_qsl(query.decode("latin-1")))
    for name, count in counts.items():
        if count > 1 and name not in _REPEATABLE_PARAMETERS:
            return f"{quoted(name)} is given more than once. Conditions are joined by AND, so give one value."
    return None
