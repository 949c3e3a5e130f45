"""How pages are declared and served.

A page has a template, a view that gathers what the template shows, and an action for each of its forms. A GET runs
the view. A POST runs the action that the form's field `action` names.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

from fastapi import Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import HTMLResponse, RedirectResponse
from starlette.routing import Route

from lcadb.api.middleware import MAX_FORM_BYTES
from lcadb.api.multipart import MAX_FILES
from lcadb.api.problems import error_response, problem_of
from lcadb.formats.builtins import is_text
from lcadb.model.errors import LcadbError, LoginError, StoreError, UsageError
from lcadb.model.roles import Role
from lcadb.web.renderer import templates
from lcadb.web.visits import VISITOR_COOKIE, Visit, address

# The variables of a template.
Context = dict[str, Any]
# A view takes the visit and the path's parameters.
View = Callable[..., Context | Response]
# An action takes the same. It returns the URL to go to, more variables to show on the same page, a whole response,
# or None to show the page afresh.
FormAction = Callable[..., str | Context | Response | None]

_PAGE_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
    "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "private, no-store",
}
_LOGIN_PATH = "/login"
# Errors under these paths are problem documents, and not pages.
_PATHS_FOR_PROGRAMS = ("/api/", "/health", "/olca", "/resource", "/static/")
_MAX_FORM_FIELDS = 2000
# Files go to the disk, but fields stay in memory. So they are short in a form whose body may be large.
_MAX_FIELD_BYTES_BESIDE_FILES = 20_000


@dataclass
class _WebPage:
    path: str
    template: str
    view: View
    role: Role | None
    upload_role: Role | None
    needs_login: bool
    actions: dict[str, FormAction] = field(default_factory=dict)

    async def respond(self, request: Request) -> Response:
        visit = await run_in_threadpool(Visit.of, request)
        # This comes first, so that the body of a refused request is never read.
        required_role = self._required_role(visit)
        if required_role:
            visit.viewer.require(required_role, "go on")
        if request.method != "POST":
            return await run_in_threadpool(self._show, visit, {})
        max_files = MAX_FILES if self.upload_role else 0
        field_bytes = _MAX_FIELD_BYTES_BESIDE_FILES if self.upload_role else MAX_FORM_BYTES
        async with request.form(max_files=max_files, max_fields=_MAX_FORM_FIELDS, max_part_size=field_bytes) as form:
            return await run_in_threadpool(self._handle_form, replace(visit, form=form))

    def _required_role(self, visit: Visit) -> Role | None:
        if not self.needs_login:
            return None
        is_post = visit.request.method == "POST"
        if is_post and self.upload_role:
            return self.upload_role
        if self.role:
            return self.role
        if is_post or visit.server.settings.require_login:
            return "reader"
        return None

    def _show(self, visit: Visit, extra_context: Context, status: int = 200) -> Response:
        context = self.view(visit, **visit.request.path_params)
        if isinstance(context, Response):
            return context
        response = _render(visit, self.template, context | extra_context, status)
        if not self.needs_login and not visit.viewer.role:
            # Its forms need a CSRF secret before there is a session.
            visit.set_cookie(response, VISITOR_COOKIE, visit.csrf_secret)
        return response

    def _handle_form(self, visit: Visit) -> Response:
        try:
            outcome = self._run_action(visit)
        except LcadbError as error:
            if isinstance(error, StoreError) or _is_from_script(visit.request):
                raise
            # The page comes back with the error and with all that was typed.
            problem = problem_of(error)
            return self._show(visit, {"problem": problem}, problem.status)
        if isinstance(outcome, Response):
            return outcome
        if isinstance(outcome, dict):
            return self._show(visit, outcome)
        return redirect(outcome or visit.link(done=1))

    def _run_action(self, visit: Visit) -> str | Context | Response | None:
        visit.require_own_form()
        action = self.actions.get(visit.text("action"))
        if action is None or not _has_storable_form(visit):
            raise UsageError("This page has no such form, or it holds a character that cannot be stored.")
        return action(visit, **visit.request.path_params)


class Pages:
    """The pages of one module, which declares them with the decorators `page` and `action`."""

    def __init__(self) -> None:
        self.routes: list[Route] = []
        self._pages_by_view: dict[View, _WebPage] = {}

    def page(
        self,
        path: str,
        template: str,
        role: Role | None = None,
        *,
        upload_role: Role | None = None,
        needs_login: bool = True,
    ) -> Callable[[View], View]:
        """Make the decorated function the view of a page that needs at least `role`.

        Only a page with an `upload_role` accepts files, and its forms then need that role. Without `needs_login`,
        anyone may see the page and send its forms, even if the server needs a log-in.
        """

        def register(view: View) -> View:
            page = _WebPage(
                path=path, template=template, view=view, role=role, upload_role=upload_role, needs_login=needs_login
            )
            self._pages_by_view[view] = page
            self.routes.append(Route(path, page.respond, methods=["GET", "POST"], include_in_schema=False))
            return view

        return register

    def action(self, view: View, *names: str) -> Callable[[FormAction], FormAction]:
        """Make the decorated function handle the forms on that view's page whose `action` is one of these names."""

        def register(action: FormAction) -> FormAction:
            for name in names:
                self._pages_by_view[view].actions[name] = action
            return action

        return register


def redirect(url: str) -> Response:
    """Return "303 See Other", which makes the browser fetch the URL with GET."""
    return RedirectResponse(url, status_code=303)


async def error_page(request: Request, error: Exception) -> Response:
    """Return a page for an error, or a problem document if a program asked. This is the exception handler."""
    url = request.url
    if url.path.startswith(_PATHS_FOR_PROGRAMS) or _is_from_script(request):
        return await error_response(request, error)
    if isinstance(error, LoginError):
        way_back = f"{url.path}?{url.query}" if url.query else url.path
        return redirect(address(_LOGIN_PATH, next=way_back))
    visit = await run_in_threadpool(Visit.of, request, ignore_store_errors=True)
    problem = problem_of(error)
    return _render(visit, "error.html", {"failure": problem}, problem.status)


def _render(visit: Visit, template: str, context: Context, status: int) -> Response:
    html = templates(visit.language).get_template(template).render({"visit": visit, "problem": None} | context)
    return HTMLResponse(html, status, _PAGE_HEADERS)


def _has_storable_form(visit: Visit) -> bool:
    """Return whether the database could store every text in the form."""
    return all(is_text(value) for _, value in visit.form.multi_items() if isinstance(value, str))


def _is_from_script(request: Request) -> bool:
    """Return whether one of the pages' scripts sent the request. They put the CSRF token in a header."""
    return "x-csrf-token" in request.headers
