"""Routes for greenhouse-gas accounting: reports, methods and sets of emission factors."""

from contextlib import ExitStack
from typing import Annotated, Literal

from fastapi import APIRouter, Query, Response
from fastapi.concurrency import run_in_threadpool
from pydantic import Field, FiniteFloat, field_validator

from lcadb.api.context import Admin, Caller
from lcadb.api.multipart import MULTIPART_BODY, receive_files
from lcadb.api.openapi import answers
from lcadb.api.params import queries
from lcadb.api.params.bodies import Name
from lcadb.api.responses import NO_CONTENT, json_response, uncached_response, workbook_response
from lcadb.ghg.form_workbook import form_workbook, require_form
from lcadb.ghg.forms.layout import Filing
from lcadb.ghg.methods import METHODS, GhgMethod, described
from lcadb.ghg.request import Accounting
from lcadb.ghg.results import Report
from lcadb.ghg.sheets import report_workbook
from lcadb.store.calculations.ghg import FactorSet, Ghg, LoadedFactorSet
from lcadb.store.db.pages import Page

router = APIRouter(tags=["Calculate"])


class GhgMethodQuery(queries.ReadOptionsQuery):
    """How an uploaded sheet is read, and the accounting method that it is for."""

    method: Name = Field(json_schema_extra={"enum": list(METHODS)})


class GhgQuery(GhgMethodQuery):
    """The parameters of a greenhouse-gas report."""

    gwp: str | None = queries.text("The global warming potentials: SAR, AR4, AR5 or AR6. Default: the method's.")
    year: int | None = Field(
        None, ge=1900, le=2200, description="The year of the rows that have none, of the saved dataset and the form."
    )
    base_year: int | None = Field(None, ge=1900, le=2200, description="Default: the earliest year.")
    factors: str | None = queries.text("The name of a set of emission factors from `/ghg/factor-sets`.")
    defaults: str | None = queries.text("The name of one of the method's `default_sets` in `/ghg/methods`.")
    save: str | None = queries.text("The collection in which the result is stored as a draft dataset.")
    product: str | None = queries.text("The saved dataset's product.")
    production: FiniteFloat | None = Field(None, gt=0, description="How much of the product was made in the year.")
    production_unit: str | None = queries.text("The unit of `production`, such as t.")
    name: str | None = queries.text("The saved dataset's name.")
    entity: str | None = queries.text("Who files the report form.")
    form_date: str | None = queries.text("The report form's date, as it is to be printed.")
    homes: int | None = Field(None, ge=1, le=10**9, description="For the housing form's figures per home.")
    format: Literal["json", "xlsx", "form"] = Field("json", description="`form` is the method's report form alone.")

    _read_years = field_validator("year", "base_year", mode="before")(queries.named_year)

    @property
    def accounting(self) -> Accounting:
        return Accounting(**self.model_dump(include=set(Accounting.__struct_fields__)))

    @property
    def filing(self) -> Filing:
        return Filing(self.entity, self.form_date, self.homes, self.year)


def report_download(report: Report, filing: Filing, format: str) -> Response:
    """Return the whole report, or with the format `form` only its form, as a workbook to download."""
    if format == "form":
        return workbook_response(form_workbook(report, filing), "report-form.xlsx")
    return workbook_response(report_workbook(report, filing), "emissions.xlsx")


@router.post("/ghg", responses=answers(Report, files=True), openapi_extra=MULTIPART_BODY)
async def calculate_ghg(call: Caller, query: Annotated[GhgQuery, Query()]) -> Response:
    """Calculate the emissions of a sheet of activities. Nothing is stored unless `save` is given."""
    if query.format == "form":
        require_form(query.method)
    with ExitStack() as cleanup:
        paths = await receive_files(call.request, cleanup)
        report = await run_in_threadpool(call.store(Ghg).report, paths, query.options, query.accounting)
    if query.format != "json":
        return await run_in_threadpool(report_download, report, query.filing, query.format)
    return uncached_response(report)


@router.get("/ghg/methods", responses=answers(Page[GhgMethod]))
def list_ghg_methods(call: Caller) -> Response:
    """List the accounting methods, with their activities and default emission factors."""
    methods = [described(method) for method in METHODS.values()]
    return json_response(call, Page(methods, total=len(methods), next=None))


@router.get("/ghg/factor-sets", responses=answers(Page[FactorSet]))
def list_factor_sets(call: Caller) -> Response:
    """List the sets of emission factors that have been loaded."""
    return json_response(call, call.store(Ghg).sets())


@router.put("/ghg/factor-sets/{name}", responses=answers(LoadedFactorSet), openapi_extra=MULTIPART_BODY)
async def load_factor_set(call: Admin, name: str, query: Annotated[GhgMethodQuery, Query()]) -> Response:
    """Load a table of emission factors as a set with this name. For admins."""
    with ExitStack() as cleanup:
        paths = await receive_files(call.request, cleanup)
        factor_set = await run_in_threadpool(call.store(Ghg).load, name, query.method, paths, query.options)
    return uncached_response(factor_set)


@router.delete("/ghg/factor-sets/{name}", **NO_CONTENT)
def remove_factor_set(call: Admin, name: str) -> None:
    """Remove a set of emission factors. For admins."""
    call.store(Ghg).remove(name)
