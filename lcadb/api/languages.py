"""Translates the findings and errors in a JSON answer into the language that the request asks for."""

import gzip
from typing import Any

import msgspec
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import MutableHeaders
from starlette.requests import HTTPConnection
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from lcadb.api.json_cache import COMPRESSION_LEVEL
from lcadb.api.problems import PROBLEM_JSON
from lcadb.translation.catalogues import ENGLISH, accepted_language, languages
from lcadb.translation.messages import translate

LANGUAGE_COOKIE = "lcadb_language"

# These hold what a user's file had, in which a key "message" is not ours.
_USERS_MAPPINGS = ("extra", "translations")
_PROBLEM_TEXTS = ("title", "detail")


def language_of(request: HTTPConnection) -> str:
    """Return the language of `Accept-Language`. Outside the API, one that the visitor chose on a page comes first."""
    chosen = request.cookies.get(LANGUAGE_COOKIE, "")
    if chosen in languages() and not request.scope["path"].startswith("/api/"):
        return chosen
    return accepted_language(request.headers.get("accept-language", ""))


class JsonTranslation:
    """ASGI middleware. It leaves downloads, and the protocols of other tools, as they are."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        is_ours = scope["type"] == "http" and not scope["path"].startswith(("/olca", "/resource", "/static/"))
        language = language_of(HTTPConnection(scope)) if is_ours else ENGLISH
        if language == ENGLISH:
            await self._app(scope, receive, send)
            return
        start: Message | None = None
        chunks: list[bytes] = []

        async def send_translated(message: Message) -> None:
            nonlocal start
            if message["type"] == "http.response.start" and _is_json_answer(MutableHeaders(scope=message)):
                start = message
            elif start is None:
                await send(message)
            else:
                chunks.append(message.get("body", b""))
                if not message.get("more_body"):
                    headers = MutableHeaders(scope=start)
                    body = await run_in_threadpool(_translated_body, b"".join(chunks), headers, language)
                    await send(start)
                    await send({"type": "http.response.body", "body": body})

        await self._app(scope, receive, send_translated)


def _is_json_answer(headers: MutableHeaders) -> bool:
    is_json = headers.get("content-type") in ("application/json", PROBLEM_JSON)
    return is_json and "content-length" in headers and "content-disposition" not in headers


def _translated_body(body: bytes, headers: MutableHeaders, language: str) -> bytes:
    """Return the body with its messages translated, and make the headers fit it."""
    is_compressed = headers.get("content-encoding") == "gzip"
    is_problem = headers["content-type"] == PROBLEM_JSON
    plain = gzip.decompress(body) if is_compressed else body
    if not is_problem and b'"message":' not in plain:
        return body
    content = msgspec.json.decode(plain)
    count = _translate_messages(content, language)
    if is_problem:
        content |= {name: translate(content[name], language) for name in _PROBLEM_TEXTS}
    elif not count:
        return body
    body = msgspec.json.encode(content)
    if is_compressed:
        body = gzip.compress(body, COMPRESSION_LEVEL)
    headers["content-length"] = str(len(body))
    headers["content-language"] = language
    headers.add_vary_header("Accept-Language")
    del headers["etag"]  # it is that of the English
    return body


def _translate_messages(content: Any, language: str) -> int:
    """Translate each `message` in decoded JSON in place, and return their number."""
    if isinstance(content, list):
        return sum(_translate_messages(entry, language) for entry in content)
    if not isinstance(content, dict):
        return 0
    count = sum(_translate_messages(value, language) for key, value in content.items() if key not in _USERS_MAPPINGS)
    if isinstance(content.get("message"), str):
        content["message"] = translate(content["message"], language)
        count += 1
    return count
