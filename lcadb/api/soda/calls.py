"""Who is calling by the soda4LCA protocol, and which data stock the address names."""

from fastapi import Request

from lcadb.api.context import SODA_COOKIE, Call, Server, viewer_in_cookie
from lcadb.model.errors import ForbiddenError, LoginError
from lcadb.store.access import ANONYMOUS, Viewer
from lcadb.store.accounts.credentials import viewer_of
from lcadb.store.soda.node import Node, find_stock

ROOT = "/resource"


def identified_call(request: Request) -> Call:
    """Return the call with its viewer. Raises `LoginError` for a log-in that has ended, or is needed and missing."""
    server: Server = request.app.state.server
    viewer = viewer_in(request)
    if server.settings.require_login and not viewer.role:
        raise LoginError("This server needs a log-in.")
    return Call(request, server, viewer)


def viewer_in(request: Request) -> Viewer:
    """Return the viewer of the bearer token, of the protocol's cookie or, for a read, of the pages' cookie."""
    engine = request.app.state.server.engine
    if authorization := request.headers.get("authorization"):
        scheme, _, token = authorization.partition(" ")
        if scheme.lower() != "bearer":
            raise LoginError("Send the token as `Authorization: Bearer TOKEN`.")
        return viewer_of(engine, token.strip())
    if token := request.cookies.get(SODA_COOKIE, ""):
        # A browser names the origin of each such request. The protocol's clients name none.
        if request.method != "GET" and "origin" in request.headers:
            raise ForbiddenError("A page cannot change anything with this cookie. Send a token.")
        return viewer_of(engine, token)
    return viewer_in_cookie(request) if request.method == "GET" else ANONYMOUS


def node_of(call: Call) -> Node:
    """Return what is served in the data stock that the request names, or else in all of them."""
    reference = call.request.path_params.get("stock") or call.request.query_params.get("stock")
    stock = find_stock(call.engine, call.viewer, reference) if reference else None
    return Node(call.engine, call.viewer, stock)
