"""Which requests run in which lane. A route that is not listed here is cheap, or needs a log-in."""

import re
from enum import Enum, auto

from starlette.datastructures import QueryParams
from starlette.routing import compile_path

from lcadb.api.openapi import PREFIX


class Lane(Enum):
    """Where a request runs, and under which budget."""

    WORK = auto()  # in a worker process
    EXPORT = auto()  # the same, with the time for an export
    DATASET_PAGE = auto()  # WORK for a large dataset, and otherwise QUERY
    DATASET_BODY = auto()  # WORK for a large body, and otherwise no lane
    QUERY = auto()  # in a thread of the server's own process, with a limit on each query


def _api(paths: str) -> list[str]:
    return [PREFIX + path for path in paths.split()]


_CALCULATIONS = _api(
    "/datasets/{id}/inventory /datasets/{id}/impact /datasets/{id}/allocation /datasets/{id}/sum "
    "/datasets/{id}/recycling /datasets/{id}/comparison /ghg"
)
_REPORTS = _api(
    "/footprints /datasets/{id}/footprint /collections/{name}/open-choices /outliers "
    "/datasets/{id}/links /collections/{name}/links /collections/{name}/relinking /collections/{name}/providers "
    "/datasets/{id}/diff /datasets/{id}/losses /dictionary/unmatched /collections/{name}/allocations"
)
_RESULT_PAGES = [f"/datasets/{{id}}/{page}" for page in "inventory impact links comparison diff losses".split()]
_LISTS = _api(
    "/datasets /flows /flows/profile /exchanges /changes /datasets/{id}/versions /collections /collections/{name} "
    "/datasets/{id}/origin "
    "/substances /aliases /dictionary/coverage /classifications /classifications/{name} /methods /methods/{name:path} "
    "/ghg/factor-sets /spread /datasets/{id}/spread /template"
)
_LIST_PAGES = (
    "/ /flows /flow /classifications /collections /collections/{name} /dictionary /dictionary/aliases "
    "/ghg /template.xlsx"
).split()

# The lane, the methods and the paths.
_ROUTES = (
    (Lane.WORK, "GET POST", [*_CALCULATIONS, *_RESULT_PAGES]),
    (Lane.WORK, "GET", [*_REPORTS, "/dictionary/unmatched"]),
    (Lane.WORK, "POST", [PREFIX + "/collections/{name}/average", "/collections/{name}", "/ghg"]),
    (Lane.WORK, "POST", [PREFIX + "/collections/{name}/allocations"]),
    (Lane.WORK, "GET", _api("/datasets/{id}/upstream /datasets/{id}/stages")),
    (Lane.WORK, "GET POST", ["/datasets/{id}/upstream", "/datasets/{id}/upstream/branch"]),
    (Lane.WORK, "GET POST", [PREFIX + "/compare", "/compare"]),
    (Lane.WORK, "POST", _api("/calculations")),
    (Lane.WORK, "GET POST", _api("/collections/{name}/estimates")),
    (Lane.WORK, "GET", ["/surveys/{name}/check", "/surveys/{name}/check/{id}", PREFIX + "/surveys/{name}/check"]),
    (Lane.WORK, "GET", ["/surveys/{name}/comparison", *_api("/surveys/{name}/preview /surveys/{name}/comparison")]),
    (Lane.WORK, "GET POST", ["/surveys/{name}/publish", PREFIX + "/surveys/{name}/publish"]),
    (Lane.WORK, "POST", [PREFIX + "/surveys/{name}/workbook", "/surveys/{name}/answer/workbook"]),
    (Lane.DATASET_BODY, "POST", [PREFIX + "/collections/{name}/datasets", "/editor"]),
    (Lane.DATASET_BODY, "PUT", [PREFIX + "/datasets/{id}"]),
    (Lane.WORK, "GET POST PUT DELETE", ["/olca", "/olca/{path:path}"]),
    (Lane.QUERY, "GET", ["/resource/authenticate/{step}", "/resource/datastocks", "/resource/nodeinfo"]),
    (Lane.EXPORT, "GET", ["/resource/datastocks/{stock}/export"]),
    (Lane.WORK, "GET POST DELETE", ["/resource/{path:path}"]),
    (Lane.EXPORT, "GET", _api("/export /collections/{name}/export /datasets/{id}/original /glad")),
    (Lane.WORK, "GET POST", ["/datasets/{id}/footprint", "/datasets/{id}/peers"]),
    (Lane.EXPORT, "GET", ["/basket"]),  # it tries the export, to say what that loses
    (Lane.WORK, "GET", ["/datasets/{id}/result", PREFIX + "/datasets/{id}/citation"]),
    (Lane.DATASET_PAGE, "GET", ["/datasets/{id}"]),
    (Lane.QUERY, "GET", ["/usage", PREFIX + "/usage"]),
    (Lane.QUERY, "GET", ["/picker", "/build"]),
    (Lane.WORK, "GET", ["/build/report"]),
    (Lane.WORK, "POST", ["/build/result", "/build/lines", "/build/draft", "/build/workbook"]),
    (Lane.QUERY, "GET", [*_LISTS, *_LIST_PAGES]),
    # A log-in waits in its thread for its turn to hash the password.
    (Lane.QUERY, "POST", [PREFIX + "/login", "/login"]),
    (Lane.QUERY, "GET POST", ["/welcome", "/forgot", "/register"]),
    (Lane.QUERY, "POST", _api("/one-time-links/check /one-time-links/use /password-resets /account-requests")),
)
_DATASET = compile_path(PREFIX + "/datasets/{id}")[0]


def _patterns_by_method() -> dict[str, list[tuple[re.Pattern[str], Lane]]]:
    patterns: dict[str, list[tuple[re.Pattern[str], Lane]]] = {}
    for lane, methods, paths in _ROUTES:
        for method in methods.split():
            # The router compiles its paths in the same way, so both read an address alike.
            patterns.setdefault(method, []).extend((compile_path(path)[0], lane) for path in paths)
    return patterns


_PATTERNS = _patterns_by_method()


def lane_of(method: str, path: str, query_string: bytes = b"") -> Lane | None:
    """Return the lane of a request, or None if it needs none."""
    if method == "GET" and _DATASET.match(path):
        # With `format` this is an export. The plain JSON comes from a cache.
        return Lane.WORK if "format" in QueryParams(query_string) else None
    for pattern, lane in _PATTERNS.get(method, ()):
        if pattern.match(path):
            return lane
    return None
