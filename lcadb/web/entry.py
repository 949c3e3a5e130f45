"""Pages for visitors who ask for an account or a new password, and the admin's page that answers them."""

from lcadb.api.params import accounts as bodies
from lcadb.api.routes.entry import link_to_copy
from lcadb.store.accounts import requests, resets
from lcadb.store.accounts.messages import is_mail_set_up
from lcadb.store.accounts.one_time_links import OneTimeLinks
from lcadb.store.accounts.requests import AccountRequests
from lcadb.store.accounts.users import Accounts
from lcadb.web.administration import chosen_organisation
from lcadb.web.pages import Context, Pages
from lcadb.web.visits import Visit

pages = Pages()


def _sends_mail(visit: Visit) -> bool:
    with visit.engine.reading() as connection:
        return is_mail_set_up(connection)


@pages.page("/forgot", "forgot.html", needs_login=False)
def reset_form(visit: Visit) -> Context:
    """Show the form for a forgotten password, or what happens now that it has been sent."""
    return {"sends_mail": _sends_mail(visit)}


@pages.action(reset_form, "ask")
def ask_for_reset(visit: Visit) -> str:
    name = visit.body(bodies.ResetRequest).name
    resets.ask_for_reset(visit.engine, name, address=visit.ip_address, client=visit.user_agent)
    return "/forgot?sent=1"


@pages.page("/register", "register.html", needs_login=False)
def request_form(visit: Visit) -> Context:
    """Show the form that asks for an account. It names no organisation, since visitors may not list them."""
    return {
        "takes_requests": requests.takes_requests(visit.engine, visit.server.settings),
        "sends_mail": _sends_mail(visit),
    }


@pages.action(request_form, "ask")
def ask_for_account(visit: Visit) -> str:
    request = visit.body(bodies.NewAccountRequest, language=visit.language)
    requests.ask_for_account(
        visit.engine, visit.server.settings, **request.model_dump(), address=visit.ip_address, client=visit.user_agent
    )
    return "/register?sent=1"


@pages.page("/admin/requests", "account_requests.html", "admin")
def request_list(visit: Visit) -> Context:
    """Show the requests that wait for a decision, and the links that are still open."""
    return {
        "page": visit.store(AccountRequests).page(visit.window),
        "links": visit.store(OneTimeLinks).page(visit.largest_window),
        "organisations": visit.store(Accounts).organisations(visit.largest_window).items,
        "sends_mail": _sends_mail(visit),
    }


@pages.action(request_list, "approve")
def approve(visit: Visit) -> Context:
    """Show the link on the same page, since it cannot be shown again."""
    approval = visit.body(bodies.Approval, organisation=chosen_organisation(visit))
    link = visit.store(AccountRequests).approve(visit.body(bodies.NumberedRequest).id, **approval.model_dump())
    return {"new_link": link_to_copy(visit, link), "recipient": visit.text("recipient")}


@pages.action(request_list, "decline")
def decline(visit: Visit) -> None:
    refusal = visit.body(bodies.Refusal, notify=bool(visit.text("notify")))
    visit.store(AccountRequests).decline(visit.body(bodies.NumberedRequest).id, **refusal.model_dump())


@pages.action(request_list, "revoke")
def revoke_link(visit: Visit) -> None:
    visit.store(OneTimeLinks).revoke(visit.text("id"))
