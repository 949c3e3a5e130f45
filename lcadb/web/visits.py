"""A request for a page: its viewer, language, parameters and form, and the defence against forged forms (CSRF)."""

import hashlib
import hmac
import secrets
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeVar
from urllib.parse import urlencode

from fastapi import Request, Response
from pydantic import BaseModel, ValidationError
from starlette.datastructures import FormData

from lcadb.api.context import SESSION_COOKIE, Call, viewer_in_cookie
from lcadb.api.languages import language_of
from lcadb.api.openapi import PREFIX
from lcadb.api.params.queries import parameter_names
from lcadb.formats.options import SHEET_LANGUAGES
from lcadb.model.errors import ForbiddenError, StoreError, UsageError
from lcadb.store.access import ANONYMOUS
from lcadb.store.accounts.inbox import Inbox
from lcadb.store.db.pages import LARGEST_LIMIT, Window

M = TypeVar("M", bound=BaseModel)

# Holds the CSRF secret of someone who has not logged in yet.
VISITOR_COOKIE = "lcadb_visitor"

_ROWS_PER_PAGE = 50
_SECRET_BYTES = 24
# These describe only the page that is being shown, so its links do not pass them on.
_TRANSIENT_PARAMETERS = ("done", "cursor", "calculate")


@dataclass(frozen=True)
class Visit(Call):
    """A call for a page. Templates know it as `visit`."""

    language: str
    csrf_secret: str  # the session's token or, before logging in, a random one
    form: FormData = field(default_factory=FormData)

    @classmethod
    def of(cls, request: Request, *, ignore_store_errors: bool = False) -> "Visit":
        """Return the visit of a request, without its form.

        With `ignore_store_errors`, the viewer is anonymous if the database fails, so that an error page can be shown.
        """
        try:
            viewer = viewer_in_cookie(request)
        except StoreError:
            if not ignore_store_errors:
                raise
            viewer = ANONYMOUS
        secret_cookie = SESSION_COOKIE if viewer.role else VISITOR_COOKIE
        return cls(
            request=request,
            server=request.app.state.server,
            viewer=viewer,
            language=language_of(request),
            csrf_secret=request.cookies.get(secret_cookie) or secrets.token_urlsafe(_SECRET_BYTES),
        )

    @property
    def csrf(self) -> str:
        """The token that each form carries. Another site cannot work it out, because it cannot read the cookie."""
        return hmac.new(self.csrf_secret.encode(errors="replace"), b"csrf", hashlib.sha256).hexdigest()

    @property
    def sheet_language(self) -> str:
        """The language of a workbook's headings. They are read again, so they exist in fewer languages than pages."""
        return self.language if self.language in SHEET_LANGUAGES else "en"

    @cached_property
    def unread_messages(self) -> int:
        """The count for the header. It is 0 if the database fails, so that an error page can still be shown."""
        try:
            return self.store(Inbox).unread_count()
        except StoreError:
            return 0

    def require_own_form(self) -> None:
        """Raise `ForbiddenError` unless the request came from a page that this server gave to this visitor."""
        sent_token = self.request.headers.get("x-csrf-token") or self.text("csrf")
        has_right_token = hmac.compare_digest(sent_token.encode(errors="replace"), self.csrf.encode())
        is_from_other_site = self.request.headers.get("sec-fetch-site") in ("cross-site", "same-site")
        if is_from_other_site or not has_right_token:
            raise ForbiddenError("This form is out of date, or came from another site. Send it again.")

    def set_cookie(self, response: Response, name: str, value: str, seconds: int | None = None) -> None:
        """Set a cookie that scripts cannot read. Without `seconds`, it lasts until the browser closes."""
        is_https = self.request.url.scheme == "https"
        response.set_cookie(name, value, max_age=seconds, httponly=True, samesite="lax", secure=is_https)

    def text(self, name: str) -> str:
        """Return a field of the posted form, or an empty text if it is missing or a file."""
        value = self.form.get(name)
        return value if isinstance(value, str) else ""

    def texts(self, name: str) -> list[str]:
        """Return the values of a repeated field of the posted form, without the empty ones."""
        return [value for value in self.form.getlist(name) if isinstance(value, str) and value]

    def body(self, model: type[M], **overrides: object) -> M:
        """Return the posted form, validated by one of the API's models. An empty field counts as not given."""
        values = {name: self.text(name) for name in model.model_fields if self.text(name)}
        return _validate(model, values | overrides)

    def asked(self, name: str) -> str | None:
        """Return a parameter of the URL, or None if it is missing or empty."""
        return self.request.query_params.get(name) or None

    def query(self, model: type[M], **overrides: object) -> M:
        """Return the URL's parameters, validated by one of the API's models.

        Parameters that the model does not know are left out, because a page has some of its own.
        """
        values = {name: self.asked(name) for name in parameter_names(model) if self.asked(name)}
        return _validate(model, values | overrides)

    @property
    def window(self) -> Window:
        """The rows of a list that this page shows."""
        return Window(_ROWS_PER_PAGE, self.asked("cursor"))

    @property
    def largest_window(self) -> Window:
        """As many rows as a list gives at once, for a menu or a list that has no further pages."""
        return Window(LARGEST_LIMIT)

    def link(self, path: str | None = None, /, **changes: object) -> str:
        """Return the URL of this page, or of `path`, with the present parameters and these changes.

        A change to None removes the parameter.
        """
        kept: dict[str, list[str]] = {}
        for name, value in self.request.query_params.multi_items():
            if value and name not in _TRANSIENT_PARAMETERS:
                kept.setdefault(name, []).append(value)
        return address(path or self.request.url.path, **(kept | changes))


def address(path: str, /, **parameters: object) -> str:
    """Return the path with a query string. Parameters that are None or empty are left out."""
    given = {name: value for name, value in parameters.items() if value not in (None, "")}
    query_string = urlencode(given, doseq=True)
    return f"{path}?{query_string}" if query_string else path


def api_address(path: str, query: BaseModel | None = None, **overrides: object) -> str:
    """Return the URL of an API route, with the parameters of a query apart from its paging."""
    parameters = {}
    if query:
        parameters = query.model_dump(exclude_defaults=True, exclude={"cursor", "limit"}, by_alias=True)
    return address(PREFIX + path, **(parameters | overrides))


def local_path(target: str | None) -> str:
    """Return the target of a redirect if it is on this server, and otherwise the home page."""
    if not target or not target.startswith("/"):
        return "/"
    # A browser reads `//host` and `/\host` as another server, and first drops any tabs and line breaks.
    if target.startswith(("//", "/\\")) or not target.isprintable():
        return "/"
    return target


def _validate(model: type[M], values: dict[str, Any]) -> M:
    try:
        return model.model_validate(values)
    except ValidationError as error:
        sentences = []
        for fault in error.errors():
            field_name = ".".join(map(str, fault["loc"]))
            sentences.append(f"{field_name}: {fault['msg']}.")
        raise UsageError(" ".join(sentences)) from None
