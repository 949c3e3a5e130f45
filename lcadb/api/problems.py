"""Every error as an RFC 9457 problem document."""

import logging
from collections.abc import Awaitable, Callable, Mapping, Sequence
from http import HTTPStatus

import msgspec
from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect

from lcadb.model import errors
from lcadb.model.findings import Finding, quoted

MEDIA_TYPE = "application/problem+json"

_REASONS = {"extra_forbidden": "this route has no such parameter; see /api/v1/docs"}
_log = logging.getLogger("lcadb")
# The first that fits counts.
_STATUS: dict[type[errors.LcadbError], int] = {
    errors.TooLargeError: 413,
    errors.InputError: 422,
    errors.ExportError: 422,
    errors.UsageError: 400,
    errors.LoginError: 401,
    errors.ForbiddenError: 403,
    errors.WithdrawnError: 410,
    errors.NotFoundError: 404,
    errors.OutdatedError: 412,
    errors.ConflictError: 409,
    errors.ThrottledError: 429,
    errors.StoreError: 503,
}


class Problem(msgspec.Struct, omit_defaults=True):
    """What went wrong (RFC 9457)."""

    type: str
    title: str
    status: int
    detail: str
    findings: list[Finding] = []


def problem(
    status: int, detail: str, findings: Sequence[Finding] = (), headers: Mapping[str, str] | None = None
) -> Response:
    document = Problem("about:blank", HTTPStatus(status).phrase, status, detail, list(findings))
    return Response(msgspec.json.encode(document), status, headers, MEDIA_TYPE)


def problem_of(error: Exception) -> Problem:
    def said(status: int, detail: str, findings: Sequence[Finding] = ()) -> Problem:
        return Problem("about:blank", HTTPStatus(status).phrase, status, detail, list(findings))

    if isinstance(error, HTTPException):
        return said(error.status_code, str(error.detail))
    if isinstance(error, ClientDisconnect):
        return said(400, "The request was cut off.")
    if errors.is_disk_full(error):
        _log.error("%s", error)
        return said(507, "The server's disk is full. Nothing was stored.")
    if isinstance(error, RequestValidationError):
        reasons = [
            f"{quoted('.'.join(map(str, one['loc'][1:] or one['loc'])))}: {_REASONS.get(one['type'], one['msg'])}."
            for one in error.errors()
        ]
        return said(400, " ".join(reasons))
    status = next((status for kind, status in _STATUS.items() if isinstance(error, kind)), 500)
    if status == 503:
        _log.error("%s", error)  # the reason names files and hosts, so it is for the operator only
        return said(status, "The database cannot be used just now. Try again soon.")
    if status == 500:
        if isinstance(error, OSError):
            _log.error("A request failed.", exc_info=error)
        return said(status, "The server failed. Its log says why.")
    return said(status, str(error), error.findings if isinstance(error, errors.InputError) else ())


async def answer_as_problem(request: Request, error: Exception) -> Response:
    found = problem_of(error)
    headers = {401: {"WWW-Authenticate": "Bearer"}, 503: {"Retry-After": "5"}}.get(found.status, {})
    headers |= {"Retry-After": str(error.seconds)} if isinstance(error, errors.ThrottledError) else {}
    headers.update((error.headers or {}) if isinstance(error, HTTPException) else {})
    return problem(found.status, found.detail, found.findings, headers)


def answer_errors(app: FastAPI, answer: Callable[[Request, Exception], Awaitable[Response]]) -> None:
    for kind in (HTTPException, RequestValidationError, ClientDisconnect, errors.LcadbError, OSError, Exception):
        app.add_exception_handler(kind, answer)
