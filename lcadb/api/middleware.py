"""What holds for every request and every answer."""

from collections import Counter
from urllib.parse import parse_qsl

from starlette.types import ASGIApp, Message, Receive, Scope, Send

from lcadb.api.problems import problem
from lcadb.model.findings import quoted

_REPEATABLE = ("id", "column")
_HEADERS = [(b"x-content-type-options", b"nosniff")]


class Ground:
    """Answers HEAD like GET, and refuses addresses that no route could read as they were meant."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                message["headers"] = [*message["headers"], *_HEADERS]
            await send(message)

        fault = _fault_in(scope)
        # The server still knows that it was HEAD, and leaves the body out.
        scope = {**scope, "method": "GET"} if scope["method"] == "HEAD" else scope
        return await (problem(400, fault) if fault else self._app)(scope, receive, send_with_headers)


def _fault_in(scope: Scope) -> str | None:
    query: bytes = scope["query_string"]
    if "\0" in scope["path"] or b"%00" in query:
        return "The address holds a NUL character."
    names = Counter(name for name, _ in parse_qsl(query.decode("latin-1")) if name not in _REPEATABLE)
    twice = next((name for name, count in names.items() if count > 1), None)
    return twice and f"{quoted(twice)} is given more than once. Conditions are joined by AND, so give one value."
