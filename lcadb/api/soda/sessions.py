"""Log-ins, the list of data stocks and the node's description."""

from importlib.metadata import version

from fastapi import Request, Response
from fastapi.responses import PlainTextResponse

from lcadb.api.context import SODA_COOKIE, Call
from lcadb.api.soda.calls import ROOT, viewer_in
from lcadb.api.soda.elements import SERVICE, add, describe_stock, service_root, xml_response
from lcadb.model.errors import LoginError
from lcadb.store.access import ANONYMOUS
from lcadb.store.accounts import credentials
from lcadb.store.soda.shelves import data_stocks

_NOT_CACHED = {"Cache-Control": "no-store", "Referrer-Policy": "no-referrer"}
_NODE_INFO = SERVICE + "/NodeInfo"


def log_in(request: Request) -> Response:
    """Start a session, and set its cookie."""
    response = PlainTextResponse("Login successful", headers=_NOT_CACHED)
    is_https = request.url.scheme == "https"
    # With no path of its own, the cookie would be sent to /resource/authenticate only.
    path = request.scope.get("root_path", "") + ROOT
    # Some Java runtimes take SameSite for the name of the cookie. `viewer_in` refuses other sites in its place.
    response.set_cookie(SODA_COOKIE, _new_token(request), path=path, httponly=True, samesite=None, secure=is_https)
    return response


def get_token(request: Request) -> Response:
    """Start a session, and return its bare token."""
    return PlainTextResponse(_new_token(request), headers=_NOT_CACHED)


def log_out(request: Request) -> Response:
    """End the session of the token or of the protocol's cookie. A link must not end a session of the pages."""
    call = _lenient_call(request)
    if call.viewer.token_id and (SODA_COOKIE in request.cookies or "authorization" in request.headers):
        call.store(credentials.Credentials).revoke_token(call.viewer.token_id)
    response = PlainTextResponse("Logout successful", headers=_NOT_CACHED)
    response.delete_cookie(SODA_COOKIE, path=request.scope.get("root_path", "") + ROOT)
    return response


def status(request: Request) -> Response:
    """Say who is logged in, and what they may do in each data stock."""
    call = _lenient_call(request)
    root = service_root("authInfo")
    add(root, "authenticated", "true" if call.viewer.role else "false")
    if call.viewer.role:
        add(root, "userName", call.viewer.name)
        add(root, "role", call.viewer.role.upper())
        for stock in data_stocks(call.engine, call.viewer):
            element = add(root, "dataStock")
            describe_stock(element, stock)
            for role in ("READ", "EXPORT", "IMPORT") if stock.takes_uploads else ("READ", "EXPORT"):
                add(element, "role", role)
    return xml_response(call, root)


def list_stocks(call: Call) -> Response:
    """List the collections that the caller may see."""
    root = service_root("dataStockList")
    for stock in data_stocks(call.engine, call.viewer):
        describe_stock(add(root, "dataStock"), stock)
    return xml_response(call, root)


def node_info(call: Call) -> Response:
    """Describe this server."""
    root = service_root("nodeInfo", ni=_NODE_INFO)
    root.tag = f"{{{_NODE_INFO}}}nodeInfo"
    add(root, "nodeID", "lcadb", _NODE_INFO)
    add(root, "name", f"lcadb {version('lcadb')}", _NODE_INFO)
    add(root, "baseURL", call.full_address(ROOT + "/"), _NODE_INFO)
    return xml_response(call, root)


def _new_token(request: Request) -> str:
    call = Call(request, request.app.state.server, ANONYMOUS)
    name = request.query_params.get("userName")
    password = request.query_params.get("password")
    if name is None or password is None:
        raise LoginError("A log-in needs the parameters `userName` and `password`, spelt just so.")
    # The call's own engine would be the replica.
    engine = call.server.engine
    settings = call.server.settings
    return credentials.log_in(engine, settings, name, password, address=call.ip_address, client=call.user_agent).token


def _lenient_call(request: Request) -> Call:
    """Return the call, in which a log-in that has ended counts as none."""
    try:
        viewer = viewer_in(request)
    except LoginError:
        viewer = ANONYMOUS
    return Call(request, request.app.state.server, viewer)
