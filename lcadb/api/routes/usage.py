"""The route that says how often datasets were viewed and downloaded."""

from typing import Annotated

from fastapi import APIRouter, Query, Response
from pydantic import Field

from lcadb.api.context import Call, LoggedIn
from lcadb.api.openapi import answers
from lcadb.api.params.queries import ListQuery, text
from lcadb.api.responses import list_response
from lcadb.store.datasets.usage import Grouping, Usage, UsageFilter, UsageTotal
from lcadb.store.db.pages import Page

router = APIRouter(tags=["Download"])


class UsageQuery(ListQuery):
    """Which uses are added up, and by what."""

    by: Grouping = Field("month", description="What each row is for. `user` and `organisation` are for admins.")
    dataset: str | None = text("A dataset's id.")
    collection: str | None = text("A collection's name.")
    user: str | None = text("Only what this user did. For admins.")
    organisation: str | None = text("Only what this organisation's users did. For admins.")
    since: str | None = text("The first month, such as 2026-04.")
    until: str | None = text("The last month, which is included.")
    outside: bool = Field(False, description="Leave out the users of the organisation that owns the dataset.")

    @property
    def usage_filter(self) -> UsageFilter:
        return UsageFilter(**self.model_dump(include=set(UsageFilter.__dataclass_fields__)))


def usage_for(call: Call) -> Usage:
    """Return the caller's view of the counts. As in the access log, an admin also gets those that were still queued."""
    if call.viewer.has_role("admin"):
        call.server.housekeeper.write_usage()
    return call.store(Usage)


@router.get("/usage", responses=answers(Page[UsageTotal], csv=True))
def list_usage(call: LoggedIn, query: Annotated[UsageQuery, Query()]) -> Response:
    """List how often your organisation's datasets were viewed and downloaded.

    An admin gets the counts of all datasets and of searches, and may ask who the users were.
    """
    page = usage_for(call).totals(query.by, query.usage_filter, query.window)
    return list_response(call, query, page, UsageTotal)
