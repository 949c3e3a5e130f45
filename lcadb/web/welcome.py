"""The page that a one-time link opens. It makes an account, or sets a password."""

from fastapi import Response

from lcadb.api.params.accounts import LinkUse
from lcadb.model.errors import ConflictError, NotFoundError, UsageError
from lcadb.store.accounts.link_use import offer_of, secret_in, use_link
from lcadb.store.accounts.one_time_links import LINK_PAGE
from lcadb.store.accounts.passwords import SHORTEST_PASSWORD
from lcadb.web.accounts import logged_in
from lcadb.web.pages import Context, Pages, redirect
from lcadb.web.visits import Visit

pages = Pages()

# Holds the link's secret while its form is open, so that a reload or a change of language keeps the form.
_LINK_COOKIE = "lcadb_link"
_LINK_COOKIE_SECONDS = 1800


@pages.page(LINK_PAGE, "welcome.html", needs_login=False)
def welcome(visit: Visit) -> Context:
    """Show the form of the link that was opened, or else a field for a link."""
    secret = secret_in(visit.text("link") or visit.request.cookies.get(_LINK_COOKIE, ""))
    try:
        # A replica may not have a new link yet.
        offer = offer_of(visit.server.engine, secret) if secret else None
    except (NotFoundError, ConflictError):
        offer = None
    return {"offer": offer, "secret": secret, "shortest_password": SHORTEST_PASSWORD}


@pages.action(welcome, "open")
def open_link(visit: Visit) -> Response:
    """Check the link that the page's script, or the visitor, has sent. This does not use it up."""
    secret = secret_in(visit.text("link"))
    offer_of(visit.engine, secret)
    response = redirect(LINK_PAGE)
    visit.set_cookie(response, _LINK_COOKIE, secret, seconds=_LINK_COOKIE_SECONDS)
    return response


@pages.action(welcome, "use")
def use(visit: Visit) -> Response:
    """Use the link up, and go on as its user."""
    if visit.text("password") != visit.text("password_again"):
        raise UsageError("The two passwords are not the same.")
    body = visit.body(LinkUse, name=visit.text("name").strip() or None)
    used = use_link(
        visit.engine,
        visit.server.settings,
        **body.model_dump(),
        address=visit.ip_address,
        client=visit.user_agent,
        language=visit.language,
    )
    response = logged_in(visit, used.session, used.next_path)
    visit.set_cookie(response, _LINK_COOKIE, "", seconds=0)
    return response
