"""Routes for log-ins, tokens, users, organisations, collections and the logs."""

from typing import Annotated

import msgspec
from fastapi import APIRouter, Query, Response
from msgspec.structs import asdict

from lcadb.api.context import Admin, Anyone, Caller, LoggedIn
from lcadb.api.guarded_route import GuardedRoute
from lcadb.api.openapi import answers
from lcadb.api.params import bodies
from lcadb.api.params.queries import ListQuery, LogListQuery, TokenListQuery
from lcadb.api.responses import NO_CONTENT, json_response, list_response, uncached_response
from lcadb.model.findings import Finding
from lcadb.store.accounts import credentials, logs
from lcadb.store.accounts.credentials import Credentials, NewToken, Token
from lcadb.store.accounts.users import Accounts, Organisation, User
from lcadb.store.datasets.collections import Collection, Collections
from lcadb.store.db.pages import Page

router = APIRouter(route_class=GuardedRoute, tags=["Administer"])

_Paging = Annotated[ListQuery, Query()]


class AddedUser(User):
    """A new user. `findings` is there only if their organisation was added too."""

    findings: list[Finding] | msgspec.UnsetType = msgspec.UNSET


class AddedOrganisation(Organisation):
    """A new organisation. `findings` is there only if others have nearly its name."""

    findings: list[Finding] | msgspec.UnsetType = msgspec.UNSET


class SavedCollection(Collection):
    """A new or changed collection. `findings` is there only if its organisation was added too."""

    findings: list[Finding] | msgspec.UnsetType = msgspec.UNSET


@router.post("/login", responses=answers(NewToken))
def log_in(call: Anyone, body: bodies.Login) -> Response:
    """Return a token that lasts some hours. Repeated failures are throttled."""
    token = credentials.log_in(
        call.engine, call.server.settings, body.name, body.password, address=call.ip_address, client=call.user_agent
    )
    return uncached_response(token)


@router.post("/logout", **NO_CONTENT)
def log_out(call: LoggedIn) -> None:
    """Revoke the token of this request."""
    call.store(Credentials).revoke_token(call.viewer.token_id or "")


@router.get("/me", responses=answers(User))
def get_me(call: LoggedIn) -> Response:
    """Return your own account."""
    return json_response(call, call.store(Accounts).user(call.viewer.name))


@router.put("/me/password", **NO_CONTENT)
def change_password(call: LoggedIn, body: bodies.PasswordChange) -> None:
    """Change your own password. This ends all your sessions and tokens except the one that you send."""
    call.store(Credentials).change_password(
        call.server.settings, old=body.old_password, new=body.new_password, address=call.ip_address
    )


@router.get("/tokens", responses=answers(Page[Token], csv=True))
def list_tokens(call: LoggedIn, query: Annotated[TokenListQuery, Query()]) -> Response:
    """List your own tokens. An admin sees everyone's."""
    page = call.store(Credentials).tokens(query.user, query.window)
    return list_response(call, query, page, Token)


@router.post("/tokens", status_code=201, responses=answers(NewToken, status=201))
def create_token(call: LoggedIn, body: bodies.TokenRequest | None = None) -> Response:
    """Create a token and return it. It cannot be shown again."""
    options = body.model_dump() if body else {}
    return uncached_response(call.store(Credentials).create_token(**options), 201)


@router.delete("/tokens/{id}", **NO_CONTENT)
def revoke_token(call: LoggedIn, id: str) -> None:
    """Revoke a token."""
    call.store(Credentials).revoke_token(id)


@router.get("/users", responses=answers(Page[User], csv=True))
def list_users(call: Admin, query: _Paging) -> Response:
    """List the users. For admins."""
    return list_response(call, query, call.store(Accounts).users(query.window), User)


@router.post("/users", status_code=201, responses=answers(AddedUser, status=201))
def add_user(call: Admin, body: bodies.NewUser) -> Response:
    """Add a user. For admins."""
    accounts = call.store(Accounts)
    findings = accounts.findings_on_naming(body.organisation)
    user = accounts.add_user(**body.model_dump())
    return uncached_response(AddedUser(**asdict(user), findings=findings or msgspec.UNSET), 201)


@router.get("/users/{name}", responses=answers(User))
def get_user(call: Admin, name: str) -> Response:
    """Return a user. For admins."""
    return json_response(call, call.store(Accounts).user(name))


@router.patch("/users/{name}", responses=answers(User))
def change_user(call: Admin, name: str, body: bodies.UserChange) -> Response:
    """Change a user. For admins."""
    return uncached_response(call.store(Accounts).change_user(name, **body.model_dump()))


@router.delete("/users/{name}", **NO_CONTENT)
def remove_user(call: Admin, name: str) -> None:
    """Remove a user. For admins."""
    call.store(Accounts).remove_user(name)


@router.get("/organisations", responses=answers(Page[Organisation], csv=True))
def list_organisations(call: LoggedIn, query: _Paging) -> Response:
    """List the organisations. For reviewers, who invite them to their collections."""
    return list_response(call, query, call.store(Accounts).organisations(query.window), Organisation)


@router.post("/organisations", status_code=201, responses=answers(AddedOrganisation, status=201))
def add_organisation(call: Admin, body: bodies.Named) -> Response:
    """Add an organisation. For admins."""
    accounts = call.store(Accounts)
    warnings = [finding for finding in accounts.findings_on_naming(body.name) if finding.severity == "warning"]
    added = accounts.add_organisation(body.name)
    return uncached_response(AddedOrganisation(added.name, warnings or msgspec.UNSET), 201)


@router.patch("/organisations/{name}", responses=answers(Organisation))
def rename_organisation(call: Admin, name: str, body: bodies.Named) -> Response:
    """Rename an organisation. For admins."""
    return uncached_response(call.store(Accounts).rename_organisation(name, body.name))


@router.delete("/organisations/{name}", **NO_CONTENT)
def remove_organisation(call: Admin, name: str) -> None:
    """Remove an organisation. For admins."""
    call.store(Accounts).remove_organisation(name)


@router.get("/collections", responses=answers(Page[Collection], csv=True))
def list_collections(call: Caller, query: _Paging) -> Response:
    """List the collections that you may see."""
    return list_response(call, query, call.store(Collections).page(query.window), Collection)


@router.post("/collections", status_code=201, responses=answers(SavedCollection, status=201))
def add_collection(call: LoggedIn, body: bodies.NewCollection) -> Response:
    """Add a collection."""
    findings = call.store(Accounts).findings_on_naming(body.organisation)
    collection = call.store(Collections).add(**body.model_dump(exclude_none=True))
    return uncached_response(SavedCollection(**asdict(collection), findings=findings or msgspec.UNSET), 201)


@router.get("/collections/{name}", responses=answers(Collection))
def get_collection(call: Caller, name: str) -> Response:
    """Return a collection's description and access."""
    return json_response(call, call.store(Collections).get(name))


@router.patch("/collections/{name}", responses=answers(SavedCollection))
def change_collection(call: LoggedIn, name: str, body: bodies.CollectionChange) -> Response:
    """Change a collection's access, description, members or owner."""
    findings = call.store(Accounts).findings_on_naming(body.organisation)
    collection = call.store(Collections).change(name, **body.model_dump())
    return uncached_response(SavedCollection(**asdict(collection), findings=findings or msgspec.UNSET))


@router.post("/collections/{name}/join", responses=answers(Collection))
def join_survey(call: LoggedIn, name: str) -> Response:
    """Accept your organisation's invitation to a survey. The survey's reviewers will read all that you put into it."""
    return uncached_response(call.store(Collections).join(name))


@router.post("/collections/{name}/leave", responses=answers(Collection))
def leave_survey(call: LoggedIn, name: str) -> Response:
    """Stop answering a survey. Your organisation stays invited, and the answers that it has given stay."""
    return uncached_response(call.store(Collections).leave(name))


@router.delete("/collections/{name}", **NO_CONTENT)
def remove_collection(call: LoggedIn, name: str) -> None:
    """Remove a collection. It must be empty."""
    call.store(Collections).remove(name)


@router.get("/audit-log", responses=answers(Page[logs.AuditEntry], csv=True))
def list_audit_log(call: Admin, query: Annotated[LogListQuery, Query()]) -> Response:
    """List who changed what, newest first. For admins."""
    page = logs.audit_entries(call.engine, call.viewer, query.log_filter, query.window)
    return list_response(call, query, page, logs.AuditEntry)


@router.get("/access-log", responses=answers(Page[logs.AccessEntry], csv=True))
def list_access_log(call: Admin, query: Annotated[LogListQuery, Query()]) -> Response:
    """List the log-ins and downloads, newest first. For admins."""
    # The latest downloads may still be in the queue.
    call.server.housekeeper.write_access_log()
    page = logs.access_entries(call.engine, call.viewer, query.log_filter, query.window)
    return list_response(call, query, page, logs.AccessEntry)
