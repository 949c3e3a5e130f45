"""Routes for what an organisation has said that the columns of its tables hold."""

from typing import Annotated

from fastapi import APIRouter, Query, Response
from pydantic import Field

from lcadb.api.context import LoggedIn
from lcadb.api.guarded_route import GuardedRoute
from lcadb.api.openapi import answers
from lcadb.api.params import bodies, queries
from lcadb.api.responses import NO_CONTENT, uncached_response
from lcadb.formats.tables.answers import LONGEST_HEADING
from lcadb.store.datasets.remembered_columns import RememberedColumn, RememberedColumns
from lcadb.store.db.pages import Page

router = APIRouter(route_class=GuardedRoute, tags=["Publish"])


class ColumnOwnerQuery(queries.Parameters):
    organisation: str | None = queries.text("The organisation whose answers these are. For admins.")


class ForgottenColumnQuery(ColumnOwnerQuery):
    heading: str = Field(max_length=LONGEST_HEADING, description="The heading whose answer is forgotten.")


class NewColumnAnswer(bodies.Body):
    heading: str = Field(max_length=LONGEST_HEADING, description="The column's heading in your files.")
    field: bodies.Name = Field(description="The field that it holds, such as amount, or `nothing` to pass it over.")


@router.get("/columns", responses=answers(Page[RememberedColumn]))
def list_remembered_columns(call: LoggedIn, query: Annotated[ColumnOwnerQuery, Query()]) -> Response:
    """List what your organisation has said that its columns hold. Its uploads are read accordingly."""
    return uncached_response(call.store(RememberedColumns).page(query.organisation))


@router.post("/columns", status_code=201, responses=answers(RememberedColumn, status=201))
def remember_column(call: LoggedIn, query: Annotated[ColumnOwnerQuery, Query()], body: NewColumnAnswer) -> Response:
    """Say what the columns with a heading hold, for your organisation's next uploads."""
    return uncached_response(call.store(RememberedColumns).remember(body.heading, body.field, query.organisation), 201)


@router.delete("/columns", **NO_CONTENT)
def forget_column(call: LoggedIn, query: Annotated[ForgottenColumnQuery, Query()]) -> None:
    """Forget your organisation's answer for a heading."""
    call.store(RememberedColumns).forget(query.heading, query.organisation)
