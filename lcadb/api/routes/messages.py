"""Routes for a user's messages and mail address, the operator's notices, and the mail that has not gone out."""

from typing import Annotated

from fastapi import APIRouter, Query, Response

from lcadb.api.context import Admin, LoggedIn
from lcadb.api.guarded_route import GuardedRoute
from lcadb.api.languages import language_of
from lcadb.api.openapi import answers
from lcadb.api.params.messages import ContactChange, MessageListQuery, MessageRange, NewNotice
from lcadb.api.params.queries import ListQuery
from lcadb.api.responses import NO_CONTENT, list_response, uncached_response
from lcadb.store.accounts.credentials import Credentials
from lcadb.store.accounts.inbox import Inbox, Message
from lcadb.store.accounts.outbox import Outbox, SentNotice, UnsentMail
from lcadb.store.accounts.users import Accounts, User
from lcadb.store.db.pages import Page

router = APIRouter(route_class=GuardedRoute, tags=["Administer"])


@router.patch("/me", responses=answers(User))
def change_me(call: LoggedIn, body: ContactChange) -> Response:
    """Change your own mail address or language."""
    call.store(Credentials).change_contact(call.server.settings, **body.model_dump(), address=call.ip_address)
    return uncached_response(call.store(Accounts).user(call.viewer.name))


@router.get("/messages", responses=answers(Page[Message], csv=True))
def list_messages(call: LoggedIn, query: Annotated[MessageListQuery, Query()]) -> Response:
    """List your own messages, newest first. They are in English unless another language is asked for."""
    page = call.store(Inbox).page(query.window, language_of(call.request), only_unread=query.unread)
    return list_response(call, query, page, Message)


@router.post("/messages/read", **NO_CONTENT)
def mark_messages_read(call: LoggedIn, body: MessageRange | None = None) -> None:
    """Mark your messages as read: all of them, or those with some numbers."""
    bounds = body.model_dump() if body else {}
    call.store(Inbox).mark_read(**bounds)


@router.post("/notices", status_code=201, responses=answers(SentNotice, status=201))
def send_notice(call: Admin, body: NewNotice) -> Response:
    """Write to all users, or to those of one organisation. For admins."""
    return uncached_response(call.store(Outbox).send_notice(**body.model_dump()), 201)


@router.get("/outbox", responses=answers(Page[UnsentMail], csv=True))
def list_unsent_mail(call: Admin, query: Annotated[ListQuery, Query()]) -> Response:
    """List the mail that is waiting or has failed, with the reason. For admins."""
    return list_response(call, query, call.store(Outbox).page(query.window), UnsentMail)


@router.post("/outbox/retry", **NO_CONTENT)
def retry_unsent_mail(call: Admin) -> None:
    """Have all unsent mail tried again at once. For admins."""
    call.store(Outbox).retry()


@router.delete("/outbox/{id}", **NO_CONTENT)
def discard_unsent_mail(call: Admin, id: str) -> None:
    """Take a mail out of the outbox. For admins."""
    call.store(Outbox).discard(id)
