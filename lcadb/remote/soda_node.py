"""The service API of a soda4LCA node: logging in, its data stocks and its list of processes."""

import io
import re
from typing import NamedTuple

from lcadb.formats.ilcd import OURS
from lcadb.formats.xml.parser import Node, stream_elements
from lcadb.model.errors import InputError, RemoteError, UsageError
from lcadb.model.findings import quoted
from lcadb.model.source_versions import version_order
from lcadb.remote.client import Client, Parameters
from lcadb.remote.source import MAX_LISTED

XML = "application/xml"
# Only an id of this form ever becomes a part of a URL or a file's name.
UUID = re.compile(r"[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}").fullmatch
SERVICE_URL = re.compile(r"(?P<root>\w+://[^/]+(/.*)?/resource)(/datastocks/(?P<stock>[^/]+))?(?P<rest>/.*)?").fullmatch

_PAGE_SIZE = 500
_MAX_PAGES = 20_000
_MAX_NAMED_STOCKS = 20


class RemoteStock(NamedTuple):
    uuid: str
    name: str


class ListedProcess(NamedTuple):
    uuid: str  # in the node's own spelling
    version: str  # a dotted number, or empty
    is_restricted: bool  # the node may show only its description
    is_draft: bool  # an lcadb lists these to their editors, in place of the published version
    name: str


class ProcessList(NamedTuple):
    processes: dict[str, ListedProcess]  # the newest version of each, by its UUID in lower case
    is_complete: bool
    pages: int
    state: str  # only an lcadb gives one; its files may change with it, although their versions stay


def log_in(client: Client, root: str, user: str, password: str) -> None:
    """Get a token for the client. The request has the password in its URL, so no error quotes the node."""
    credentials = {"userName": user, "password": password}
    try:
        answer = client.get(root + "/authenticate/getToken", credentials, accept="text/plain", as_visitor=True)
    except RemoteError as error:
        if error.status in (401, 403):
            raise RemoteError(f"{client.host} refused the user's name or password.", error.status) from None
        message = f"{client.host} gave no token for the log-in. Check the URL, or give a token in LCADB_PULL_TOKEN."
        raise RemoteError(message, error.status) from None
    token = answer.strip()
    # Some nodes refuse in a sentence, with the status 200.
    if not re.fullmatch(rb"[!-~]{1,8000}", token):
        raise RemoteError(f"{client.host} refused the user's name or password.")
    client.use_token(token.decode())


def require_valid_token(client: Client, root: str) -> None:
    """Raise if the node does not know the token. It then lists what a visitor sees, as if the rest had gone."""
    if not client.has_token:
        return
    try:
        status = _document(client, root + "/authenticate/status", "authInfo")
        is_valid = _text(status, "authenticated").lower() == "true"
    except RemoteError as error:
        if error.status not in (401, 403, 500):  # soda4LCA answers an expired token with 500
            raise
        is_valid = False
    if not is_valid:
        raise RemoteError(f"{client.host} does not accept the token. It may have expired.")


def find_stock(client: Client, root: str, wanted: str) -> RemoteStock:
    """Return the data stock with this UUID or short name."""
    elements = _document(client, root + "/datastocks", "dataStockList").iterfind("{*}dataStock")
    stocks = [RemoteStock(_text(element, "uuid"), _text(element, "shortName")) for element in elements]
    stocks = [stock for stock in stocks if UUID(stock.uuid)]
    fitting = [stock for stock in stocks if stock.uuid.lower() == wanted.lower()]
    fitting = fitting or [stock for stock in stocks if stock.name == wanted]
    if len(fitting) == 1:
        return fitting[0]
    if fitting:
        raise UsageError(f"Several data stocks are called {quoted(wanted)}. Give the UUID of one.")
    message = f"{client.host} shows you no data stock {quoted(wanted)}."
    if stocks:
        names = ", ".join(client.quote(stock.name) for stock in stocks[:_MAX_NAMED_STOCKS])
        message += f" Its data stocks include {names}."
    raise RemoteError(message, 404)


def list_processes(client: Client, base: str, *, as_visitor: bool = False) -> ProcessList:
    """Return the processes of a node or a stock. The list is complete only if its pages add up to their own total."""
    processes: dict[str, ListedProcess] = {}
    seen: set[ListedProcess] = set()
    totals = set()
    is_sound = True
    start = 0
    state = ""
    for pages in range(1, _MAX_PAGES + 1):
        paging: Parameters = {"format": "xml", "startIndex": start, "pageSize": _PAGE_SIZE}
        page = _document(client, base + "/processes", "dataSetList", paging, as_visitor=as_visitor)
        total = _total_size(page)
        totals.add(total)
        state = state or page.get(f"{{{OURS}}}state", "")
        entries = [_listed(element) for element in page.iterfind("{*}process")]
        readable = {entry for entry in entries if entry}
        is_sound = is_sound and None not in entries and seen.isdisjoint(readable)
        has_news = not readable <= seen
        seen |= readable
        for entry in filter(None, entries):
            _keep_newest(processes, entry)
        # A node may send smaller pages than it was asked for.
        start += len(entries)
        if max(start, total or 0) > MAX_LISTED:
            break
        if not has_news or (total is not None and start >= total):
            return ProcessList(processes, is_complete=is_sound and totals == {start}, pages=pages, state=state)
    raise RemoteError(f"The list of {client.host} is too long to be pulled. Pull one data stock at a time.")


def _listed(element: Node) -> ListedProcess | None:
    entry = ListedProcess(
        uuid=_text(element, "uuid"),
        version=_text(element, "dataSetVersion"),
        is_restricted=_attribute(element, "accessRestricted").lower() == "true",
        is_draft=element.get(f"{{{OURS}}}status", "published") != "published",
        name=_text(element, "name") or _text(element, "uuid"),
    )
    if not UUID(entry.uuid) or (entry.version and version_order(entry.version) is None):
        return None
    return entry


def _keep_newest(processes: dict[str, ListedProcess], entry: ListedProcess) -> None:
    known = processes.setdefault(entry.uuid.lower(), entry)
    if (version_order(known.version) or ()) < (version_order(entry.version) or ()):
        processes[entry.uuid.lower()] = entry


def _document(
    client: Client, url: str, root_name: str, parameters: Parameters | None = None, *, as_visitor: bool = False
) -> Node:
    """Return the root of an answer. A page of another kind, such as a proxy's, must not pass for an empty list."""
    body = client.get(url, parameters, accept=XML, as_visitor=as_visitor)
    try:
        *_, root = stream_elements(lambda: io.BytesIO(body), ("-",), url, None)
        if str(root.tag).rpartition("}")[2] == root_name:
            return root
    except InputError:
        pass
    raise RemoteError(f"The answer of {client.quote(url)} is not that of a soda4LCA node.")


def _text(element: Node, child: str) -> str:
    return (element.findtext("{*}" + child) or "").strip()


def _attribute(element: Node, name: str) -> str:
    """Return an attribute in any namespace, or an empty text."""
    return next((text for key, text in element.items() if key.rpartition("}")[2] == name), "")


def _total_size(page: Node) -> int | None:
    text = _attribute(page, "totalSize")
    return int(text) if re.fullmatch("[0-9]{1,15}", text) else None
