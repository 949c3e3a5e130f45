"""Every error as an RFC 9457 problem document."""

import errno
import logging
from collections.abc import Mapping, Sequence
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


async def _answer(request: Request, error: Exception) -> Response:
    if isinstance(error, HTTPException):
        return problem(error.status_code, str(error.detail), headers=error.headers)
    if isinstance(error, ClientDisconnect):
        return problem(400, "The request was cut off.")
    if isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT):
        _log.error("%s", error)
        return problem(507, "The server's disk is full. Nothing was stored.")
    if isinstance(error, RequestValidationError):
        reasons = [
            f"{quoted('.'.join(map(str, one['loc'][1:] or one['loc'])))}: {_REASONS.get(one['type'], one['msg'])}."
            for one in error.errors()
        ]
        return problem(400, " ".join(reasons))
    status = next((status for kind, status in _STATUS.items() if isinstance(error, kind)), 500)
    if status == 503:
        _log.error("%s", error)  # the reason names files and hosts, so it is for the operator only
        return problem(status, "The database cannot be used just now. Try again soon.", headers={"Retry-After": "5"})
    if status == 500:
        return problem(status, "The server failed. Its log says why.")
    headers = {"WWW-Authenticate": "Bearer"} if status == 401 else {}
    headers |= {"Retry-After": str(error.seconds)} if isinstance(error, errors.ThrottledError) else {}
    return problem(status, str(error), error.findings if isinstance(error, errors.InputError) else (), headers)


def answer_errors_as_problems(app: FastAPI) -> None:
    for kind in (HTTPException, RequestValidationError, ClientDisconnect, errors.LcadbError, Exception):
        app.add_exception_handler(kind, _answer)
