"""Routes by which people get in: one-time links, requests for an account and forgotten passwords."""

from datetime import datetime
from typing import Annotated

import msgspec
from fastapi import APIRouter, Path, Query, Response

from lcadb.api.context import Admin, Anyone, Call, LoggedIn
from lcadb.api.guarded_route import GuardedRoute
from lcadb.api.openapi import answers
from lcadb.api.params import accounts as bodies
from lcadb.api.params.queries import ListQuery
from lcadb.api.responses import NO_CONTENT, list_response, uncached_response
from lcadb.store.accounts import link_use, requests, resets
from lcadb.store.accounts.one_time_links import NewLink, OneTimeLinks, OpenLink
from lcadb.store.accounts.requests import AccountRequest, AccountRequests
from lcadb.store.db.pages import Page

router = APIRouter(route_class=GuardedRoute, tags=["Administer"])

_Paging = Annotated[ListQuery, Query()]
_RequestId = Annotated[int, Path(ge=1, le=bodies.LARGEST_REQUEST_ID)]


class LinkToCopy(msgspec.Struct):
    """A one-time link, which cannot be shown again. `mailed` says whether it is on its way by mail too."""

    id: str
    url: str
    expires_at: datetime
    mailed: bool


def link_to_copy(call: Call, link: NewLink) -> LinkToCopy:
    """Return a new link as its maker gets it."""
    return LinkToCopy(link.id, call.full_address(link.path), link.expires_at, link.mailed)


@router.post("/one-time-links/check", responses=answers(link_use.LinkOffer))
def check_one_time_link(call: Anyone, body: bodies.HeldLink) -> Response:
    """Return what a one-time link does, without using it up."""
    return uncached_response(link_use.offer_of(call.engine, body.link))


@router.post("/one-time-links/use", responses=answers(link_use.UsedLink))
def use_one_time_link(call: Anyone, body: bodies.LinkUse) -> Response:
    """Make the link's account, or set its user's password, and return a session."""
    used = link_use.use_link(
        call.engine, call.server.settings, **body.model_dump(), address=call.ip_address, client=call.user_agent
    )
    return uncached_response(used)


@router.get("/one-time-links", responses=answers(Page[OpenLink], csv=True))
def list_one_time_links(call: LoggedIn, query: _Paging) -> Response:
    """List the open links that you have made, without their secrets. An admin sees everyone's."""
    return list_response(call, query, call.store(OneTimeLinks).page(query.window), OpenLink)


@router.delete("/one-time-links/{id}", **NO_CONTENT)
def revoke_one_time_link(call: LoggedIn, id: str) -> None:
    """Revoke a one-time link."""
    call.store(OneTimeLinks).revoke(id)


@router.post("/users/{name}/password-link", status_code=201, responses=answers(LinkToCopy, status=201))
def create_password_link(call: Admin, name: str) -> Response:
    """Return a link with which the user chooses a password, and mail it if possible. For admins."""
    return uncached_response(link_to_copy(call, call.store(OneTimeLinks).for_password(name)), 201)


@router.post("/password-resets", **NO_CONTENT)
def ask_for_password_reset(call: Anyone, body: bodies.ResetRequest) -> None:
    """Ask for a link that sets a new password. The answer is the same whether or not the user exists."""
    resets.ask_for_reset(call.engine, body.name, address=call.ip_address, client=call.user_agent)


@router.post("/account-requests", **NO_CONTENT)
def ask_for_account(call: Anyone, body: bodies.NewAccountRequest) -> None:
    """Ask the admins for an account."""
    requests.ask_for_account(
        call.engine, call.server.settings, **body.model_dump(), address=call.ip_address, client=call.user_agent
    )


@router.get("/account-requests", responses=answers(Page[AccountRequest], csv=True))
def list_account_requests(call: Admin, query: _Paging) -> Response:
    """List the requests that wait for a decision. For admins."""
    return list_response(call, query, call.store(AccountRequests).page(query.window), AccountRequest)


@router.post("/account-requests/{id}/approve", status_code=201, responses=answers(LinkToCopy, status=201))
def approve_account_request(call: Admin, id: _RequestId, body: bodies.Approval) -> Response:
    """Return the link that makes the account, and mail it if possible. For admins."""
    link = call.store(AccountRequests).approve(id, body.organisation, body.role)
    return uncached_response(link_to_copy(call, link), 201)


@router.post("/account-requests/{id}/decline", **NO_CONTENT)
def decline_account_request(call: Admin, id: _RequestId, body: bodies.Refusal | None = None) -> None:
    """Decline a request. For admins."""
    refusal = body or bodies.Refusal.model_validate({})
    call.store(AccountRequests).decline(id, refusal.reason, notify=refusal.notify)
