"""The service API of soda4LCA, under /resource."""

from collections.abc import Callable

from fastapi import Request, Response
from starlette.convertors import StringConvertor, register_url_convertor
from starlette.routing import Route

from lcadb.api.context import Call
from lcadb.api.soda import downloads, lists, sessions, uploads
from lcadb.api.soda.calls import ROOT, identified_call
from lcadb.model.errors import UsageError


class _TypeConvertor(StringConvertor):
    regex = "|".join(lists.ITEM_NAMES)


register_url_convertor("ilcd_type", _TypeConvertor())


def _route(path: str, answer: Callable[[Call], Response], method: str = "GET") -> Route:
    """Return a route for everyone, unless the server needs a log-in."""

    def respond(request: Request) -> Response:
        call = identified_call(request)
        if request.query_params.get("format", "").lower() not in ("", "xml", "zip"):
            raise UsageError("This protocol is served as XML only. For other formats, see /api/v1/docs.")
        return answer(call)

    return Route(ROOT + path, respond, methods=[method], include_in_schema=False)


_LOG_INS = {
    "login": sessions.log_in,
    "getToken": sessions.get_token,
    "logout": sessions.log_out,
    "status": sessions.status,
}
# Each of these is also served within a data stock.
_READS = {
    "/{type:ilcd_type}": lists.list_datasets,
    "/{type:ilcd_type}/{uuid}": downloads.get_dataset,
    "/processes/{uuid}/zipexport": downloads.export_process,
    "/processes/{uuid}/epd": downloads.get_epd_document,
    "/sources/{uuid}/{name}": downloads.get_attachment,
    "/categorySystems": lists.list_category_systems,
    "/categorySystems/{name:path}": lists.get_category_system,
}

routes = [
    *(Route(f"{ROOT}/authenticate/{step}", answer, include_in_schema=False) for step, answer in _LOG_INS.items()),
    _route("/nodeinfo", sessions.node_info),
    _route("/datastocks", sessions.list_stocks),
    _route("/datastocks/{stock}/export", downloads.export_stock),
    *(_route(prefix + path, answer) for prefix in ("", "/datastocks/{stock}") for path, answer in _READS.items()),
    _route("/{type:ilcd_type}/{uuid}", uploads.delete_sent_file, "DELETE"),
    *(
        Route(ROOT + path, uploads.upload, methods=["POST"], include_in_schema=False)
        for path in ("/sources/withBinaries", "/{type:ilcd_type}")
    ),
]
