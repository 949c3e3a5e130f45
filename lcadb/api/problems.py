"""Errors as RFC 9457 problem documents, and the HTTP status of each kind of error."""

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
from lcadb.model.understood import Understood

PROBLEM_JSON = "application/problem+json"

# The first class that fits counts, so a subclass comes before its base class.
_STATUS_BY_ERROR: dict[type[errors.LcadbError], int] = {
    errors.TooLargeError: 413,
    errors.InputError: 422,
    errors.ExportError: 422,
    errors.BudgetError: 422,
    errors.UsageError: 400,
    errors.LoginError: 401,
    errors.ForbiddenError: 403,
    errors.ClosedResultError: 403,
    errors.WithdrawnError: 410,
    errors.NotFoundError: 404,
    errors.OutdatedError: 412,
    errors.ConflictError: 409,
    errors.ThrottledError: 429,
    errors.StoreError: 503,
}
_HEADERS_BY_STATUS = {401: {"WWW-Authenticate": "Bearer"}, 503: {"Retry-After": "5"}}
# These replace pydantic's own messages, by its type of error.
_VALIDATION_MESSAGES = {"extra_forbidden": "this route has no such parameter; see /api/v1/docs"}

_log = logging.getLogger("lcadb")


class Problem(msgspec.Struct, omit_defaults=True):
    """What went wrong (RFC 9457)."""

    type: str
    title: str
    status: int
    detail: str
    findings: list[Finding] = []
    understood: Understood | None = None  # of the tables of a refused upload


def problem_of(error: Exception) -> Problem:
    """Return what the client is told about an error. Details that are only for the operator go to the log."""
    if isinstance(error, HTTPException):
        return _problem(error.status_code, str(error.detail))
    if isinstance(error, ClientDisconnect):
        return _problem(400, "The request was cut off.")
    if errors.is_disk_full(error):
        _log.error("%s", error)
        return _problem(507, "The server's disk is full. Nothing was stored.")
    if isinstance(error, RequestValidationError):
        return _problem(400, _validation_message(error))

    status = _status_of(error)
    if status == HTTPStatus.SERVICE_UNAVAILABLE:
        # The error's message names files and hosts.
        _log.error("%s", error)
        return _problem(status, "The database cannot be used just now. Try again soon.")
    if status == HTTPStatus.INTERNAL_SERVER_ERROR:
        # An unexpected error goes on to the HTTP server, which logs it. An OSError has a handler, so it ends here.
        if isinstance(error, OSError):
            _log.error("A request failed.", exc_info=error)
        return _problem(status, "The server failed. Its log says why.")
    if isinstance(error, errors.InputError):
        return msgspec.structs.replace(_problem(status, str(error), error.findings), understood=error.understood)
    return _problem(status, str(error))


def problem_response(status: int, detail: str, headers: Mapping[str, str] | None = None) -> Response:
    """Return a response with a problem document."""
    return _response(_problem(status, detail), headers)


async def error_response(request: Request, error: Exception) -> Response:
    """Return the problem document for an error. This is the API's exception handler."""
    problem = problem_of(error)
    headers = dict(_HEADERS_BY_STATUS.get(problem.status, {}))
    if isinstance(error, errors.ThrottledError):
        headers["Retry-After"] = str(error.seconds)
    if isinstance(error, HTTPException) and error.headers:
        headers.update(error.headers)
    return _response(problem, headers)


def set_error_handler(app: FastAPI, handler: Callable[[Request, Exception], Awaitable[Response]]) -> None:
    """Let one handler answer every kind of error, in place of FastAPI's own handlers."""
    for error_class in (HTTPException, RequestValidationError, ClientDisconnect, errors.LcadbError, OSError, Exception):
        app.add_exception_handler(error_class, handler)


def _problem(status: int, detail: str, findings: Sequence[Finding] = ()) -> Problem:
    return Problem(
        type="about:blank", title=HTTPStatus(status).phrase, status=status, detail=detail, findings=list(findings)
    )


def _response(problem: Problem, headers: Mapping[str, str] | None) -> Response:
    return Response(msgspec.json.encode(problem), status_code=problem.status, headers=headers, media_type=PROBLEM_JSON)


def _status_of(error: Exception) -> int:
    for error_class, status in _STATUS_BY_ERROR.items():
        if isinstance(error, error_class):
            return status
    return 500


def _validation_message(error: RequestValidationError) -> str:
    """Return a sentence for each parameter or field that failed validation."""
    sentences = []
    for fault in error.errors():
        # A location starts with "query", "path" or "body". That part is named only if nothing follows it.
        location = fault["loc"][1:] or fault["loc"]
        field_name = ".".join(map(str, location))
        reason = _VALIDATION_MESSAGES.get(fault["type"], fault["msg"])
        sentences.append(f"{quoted(field_name)}: {reason}.")
    return " ".join(sentences)
