"""Pages for logging in and out, choosing the language, and managing one's own password and tokens."""

from fastapi import Response

from lcadb.api.context import SESSION_COOKIE
from lcadb.api.languages import LANGUAGE_COOKIE
from lcadb.api.params import bodies
from lcadb.api.params.messages import ContactChange
from lcadb.store.accounts import credentials
from lcadb.store.accounts.contacts import remember_language
from lcadb.store.accounts.credentials import Credentials, NewToken
from lcadb.store.accounts.requests import has_admin
from lcadb.store.accounts.users import Accounts
from lcadb.store.db.engine import now
from lcadb.translation.catalogues import language_name, languages
from lcadb.web.pages import Context, Pages, redirect
from lcadb.web.visits import Visit, local_path

pages = Pages()

_SECONDS_PER_HOUR = 3600
_SECONDS_PER_YEAR = 365 * 24 * _SECONDS_PER_HOUR


@pages.page("/login", "login.html", needs_login=False)
def login_form(visit: Visit) -> Context:
    """Show the log-in form, and on a new server how to make the first admin."""
    return {"has_admin": has_admin(visit.engine)}


@pages.action(login_form, "login")
def log_in(visit: Visit) -> Response:
    """Start a session, and go on to the page that the visitor wanted."""
    login = visit.body(bodies.Login)
    settings = visit.server.settings
    session = credentials.log_in(
        visit.engine, settings, login.name, login.password, address=visit.ip_address, client=visit.user_agent
    )
    remember_language(visit.engine, credentials.viewer_of(visit.engine, session.token), visit.language, replace=False)
    return logged_in(visit, session, visit.asked("next"))


def logged_in(visit: Visit, session: NewToken, next_path: str | None) -> Response:
    """Return the redirect that gives the browser its session."""
    response = redirect(local_path(next_path))
    seconds = visit.server.settings.session_hours * _SECONDS_PER_HOUR
    visit.set_cookie(response, SESSION_COOKIE, session.token, seconds=seconds)
    return response


@pages.action(login_form, "logout")
def log_out(visit: Visit) -> Response:
    """Revoke the session's token and delete its cookie."""
    visit.store(Credentials).revoke_token(visit.viewer.token_id or "")
    response = redirect("/")
    visit.set_cookie(response, SESSION_COOKIE, "", seconds=0)
    return response


@pages.page("/language", template="", needs_login=False)
def choose_language(visit: Visit) -> Response:
    """Remember the language in a cookie, and go back to the page that the visitor came from."""
    response = redirect(local_path(visit.asked("next")))
    language = visit.asked("to")
    if language in languages():
        visit.set_cookie(response, LANGUAGE_COOKIE, language, seconds=_SECONDS_PER_YEAR)
        # A link on another site must not change the language of a user's mail.
        if visit.viewer.role and visit.request.headers.get("sec-fetch-site") not in ("cross-site", "same-site"):
            remember_language(visit.engine, visit.viewer, language, replace=True)
    return response


@pages.page("/account", "account.html", "reader")
def account(visit: Visit) -> Context:
    """Show the user's own mail address, language and tokens, and the form for a new password."""
    return {
        "user": visit.store(Accounts).user(visit.viewer.name),
        "language_choices": language_choices(),
        "page": visit.store(Credentials).tokens(visit.viewer.name, visit.window),
        "now": now(),
    }


def language_choices() -> list[tuple[str, str]]:
    """Return each language's code with its own name for itself."""
    return [(language, language_name(language)) for language in languages()]


@pages.action(account, "contact")
def change_contact(visit: Visit) -> None:
    change = visit.body(ContactChange, email=visit.form.get("email"))
    visit.store(Credentials).change_contact(visit.server.settings, **change.model_dump(), address=visit.ip_address)


@pages.action(account, "token")
def create_token(visit: Visit) -> Context:
    """Create a token and show it on the same page, since it cannot be shown again."""
    token_request = visit.body(bodies.TokenRequest)
    return {"new_token": visit.store(Credentials).create_token(**token_request.model_dump())}


@pages.action(account, "revoke")
def revoke_token(visit: Visit) -> None:
    visit.store(Credentials).revoke_token(visit.text("id"))


@pages.action(account, "password")
def change_password(visit: Visit) -> None:
    change = visit.body(bodies.PasswordChange)
    visit.store(Credentials).change_password(
        visit.server.settings, old=change.old_password, new=change.new_password, address=visit.ip_address
    )
