"""The admin's pages for users, organisations, everyone's tokens, the audit log and the access log."""

from lcadb.api.params import bodies, queries
from lcadb.api.routes.entry import link_to_copy
from lcadb.model.errors import UsageError
from lcadb.store.accounts import logs
from lcadb.store.accounts.credentials import Credentials
from lcadb.store.accounts.one_time_links import OneTimeLinks
from lcadb.store.accounts.users import Accounts
from lcadb.store.db.engine import now
from lcadb.web.accounts import create_token, language_choices, revoke_token
from lcadb.web.pages import Context, Pages
from lcadb.web.visits import Visit, api_address, local_path

pages = Pages()


def chosen_organisation(visit: Visit) -> str:
    """Return the form's organisation, which must exist. On the pages, adding one is a step of its own."""
    name = visit.text("organisation")
    if not name:
        raise UsageError("Choose an organisation.")
    visit.store(Accounts).require_organisation(name)
    return name


@pages.page("/admin", "users.html", "admin")
def user_list(visit: Visit) -> Context:
    """Show the users, with the form that adds one."""
    accounts = visit.store(Accounts)
    return {"page": accounts.users(visit.window), "organisations": accounts.organisations(visit.largest_window).items}


@pages.action(user_list, "add")
def add_user(visit: Visit) -> None:
    new_user = visit.body(bodies.NewUser, organisation=chosen_organisation(visit))
    visit.store(Accounts).add_user(**new_user.model_dump())


@pages.action(user_list, "add-by-link")
def add_user_by_link(visit: Visit) -> Context:
    if visit.text("password"):
        raise UsageError("Leave the password empty if the user is to choose it by a link.")
    add_user(visit)
    return _new_password_link(visit, visit.text("name"))


@pages.page("/admin/users/{name}", "user.html", "admin")
def user_page(visit: Visit, name: str) -> Context:
    """Show the form that changes or removes a user."""
    accounts = visit.store(Accounts)
    return {
        "user": accounts.user(name),
        "language_choices": language_choices(),
        "organisations": accounts.organisations(visit.largest_window).items,
    }


@pages.action(user_page, "change")
def change_user(visit: Visit, name: str) -> None:
    # A browser leaves out a checkbox that is not ticked, so a missing `active` means False.
    change = visit.body(bodies.UserChange, active=bool(visit.text("active")), email=visit.form.get("email"))
    visit.store(Accounts).change_user(name, **change.model_dump())


@pages.action(user_page, "link")
def make_password_link(visit: Visit, name: str) -> Context:
    return _new_password_link(visit, name)


def _new_password_link(visit: Visit, name: str) -> Context:
    """Return the variables that show a new link on the same page, since it cannot be shown again."""
    return {"new_link": link_to_copy(visit, visit.store(OneTimeLinks).for_password(name)), "recipient": name}


@pages.action(user_page, "remove")
def remove_user(visit: Visit, name: str) -> str:
    visit.store(Accounts).remove_user(name)
    return "/admin?done=1"


@pages.page("/admin/organisations", "organisations.html", "admin")
def organisation_list(visit: Visit) -> Context:
    """Show the organisations, with the forms that add, rename and remove them."""
    return {"page": visit.store(Accounts).organisations(visit.window)}


@pages.action(organisation_list, "add")
def add_organisation(visit: Visit) -> Context | str | None:
    """Add an organisation, and go back to the page that needed it. If others have nearly its name, ask first."""
    accounts = visit.store(Accounts)
    name = visit.body(bodies.Named).name.strip()
    similar = accounts.similar_organisations(name)
    if similar and visit.text("confirmed") != name:
        return {
            "similar": similar,
            "new_name": name,
            "way_back": local_path(visit.asked("next") or "/admin/organisations"),
        }
    accounts.add_organisation(name)
    return local_path(visit.asked("next")) if visit.asked("next") else None


@pages.action(organisation_list, "rename")
def rename_organisation(visit: Visit) -> None:
    visit.store(Accounts).rename_organisation(visit.text("id"), visit.body(bodies.Named).name)


@pages.action(organisation_list, "remove")
def remove_organisation(visit: Visit) -> None:
    visit.store(Accounts).remove_organisation(visit.text("id"))


@pages.page("/admin/tokens", "tokens.html", "admin")
def token_list(visit: Visit) -> Context:
    """Show the tokens of all users."""
    return {"page": visit.store(Credentials).tokens(None, visit.window), "now": now()}


# The forms are the same as on a user's own page.
pages.action(token_list, "token")(create_token)
pages.action(token_list, "revoke")(revoke_token)


@pages.page("/admin/audit-log", "log.html", "admin")
def audit_log(visit: Visit) -> Context:
    """Show who changed what."""
    query = visit.query(queries.LogListQuery)
    page = logs.audit_entries(visit.engine, visit.viewer, query.log_filter, visit.window)
    return {"page": page, "columns": logs.AuditEntry.__struct_fields__, "api": api_address("/audit-log", query)}


@pages.page("/admin/access-log", "log.html", "admin")
def access_log(visit: Visit) -> Context:
    """Show the log-ins and downloads."""
    query = visit.query(queries.LogListQuery)
    # The latest downloads may still be in the queue.
    visit.server.housekeeper.write_access_log()
    page = logs.access_entries(visit.engine, visit.viewer, query.log_filter, visit.window)
    return {"page": page, "columns": logs.AccessEntry.__struct_fields__, "api": api_address("/access-log", query)}
