"""The parameters of the routes for upstream trees, results by stage and bills of materials."""

from typing import Any, Literal

from pydantic import Field, FiniteFloat

from lcadb.api.params.bodies import Body, Text
from lcadb.api.params.footprints import FootprintMethod
from lcadb.api.params.option_fields import QueryText, with_body_options, with_query_options
from lcadb.api.params.queries import Parameters, ReadOptionsQuery
from lcadb.calc.choices import Choices, Demand
from lcadb.calc.upstream.view import (
    BILL_DEPTH,
    BILL_OPTIONS,
    DEFAULT_DEPTH,
    DEFAULT_NODES,
    MAX_DEPTH,
    MAX_NODES,
    UPSTREAM_OPTIONS,
    VIEW_FIELDS,
    VIEW_HELP,
    TreeView,
)


class TreeQuery(Parameters):
    """The part of an upstream tree to return."""

    category: QueryText | None = Field(None, description=VIEW_HELP["category"])
    depth: int = Field(DEFAULT_DEPTH, ge=0, le=MAX_DEPTH, description=VIEW_HELP["depth"])
    threshold: FiniteFloat = Field(0, ge=0, le=1, description=VIEW_HELP["threshold"])
    path: str = Field("", max_length=4000, description=VIEW_HELP["path"])
    max_nodes: int = Field(DEFAULT_NODES, ge=3, le=MAX_NODES, description=VIEW_HELP["max_nodes"])

    def view(self) -> TreeView:
        return TreeView(**self.model_dump(include=set(VIEW_FIELDS)))


@with_query_options(UPSTREAM_OPTIONS)
class StageQuery(FootprintMethod):
    """The product, the method and the modelling choices."""

    format: Literal["json", "csv"] = "json"
    flows: bool = Field(False, description="Also split each flow of the inventory. CSV then has the flows.")

    def demand(self) -> Demand:
        return Demand.from_text(**self.model_dump(exclude={"flows"}))


class UpstreamQuery(StageQuery, TreeQuery):
    format: Literal["json", "csv", "text"] = "json"  # type: ignore[assignment]


@with_query_options(BILL_OPTIONS)
class BillQuery(FootprintMethod, TreeQuery, ReadOptionsQuery):
    """The options of a bill's footprint. A JSON body may give them too, and then wins."""

    name: QueryText | None = Field(None, description="The name of the product that the bill is for.")
    depth: int = Field(BILL_DEPTH, ge=0, le=MAX_DEPTH, description=VIEW_HELP["depth"])
    format: Literal["json", "csv", "xlsx"] = "json"

    def choices(self) -> Choices:
        return Choices.from_text(**self.model_dump())


@with_body_options(BILL_OPTIONS)
class NewCalculation(Body):
    """A bill of materials, as `lines` or as `text`, with the options of its footprint."""

    lines: list[dict[str, Any]] | None = Field(
        None,
        description="Each has `amount`, `unit`, and `product` or `dataset`. It may have `name`, `location`, "
        "`collection`, `stage`, `transport`, `distance`, `distance_unit`, `mass_kg` and `comment`.",
    )
    text: str | None = Field(None, description="A table with its headings, as copied from a spreadsheet.")
    name: Text | None = None
    method: Text | None = None
    category: Text | None = None
    depth: int | None = None
    threshold: FiniteFloat | None = None
    path: Text | None = None
    max_nodes: int | None = None

    def over(self, query: BillQuery) -> tuple[BillQuery, Choices]:
        """Return the query and its choices, with what this body gives in place of their own values."""
        given = self.model_dump(exclude_unset=True, exclude_none=True, exclude={"lines", "text"})
        chosen = {option.name: given.pop(option.name) for option in BILL_OPTIONS if option.name in given}
        asked = query.choices()
        values = {name: getattr(asked, name) for name in Choices.__struct_fields__}
        return query.model_copy(update=given), Choices.of(**(values | chosen))
