"""The page that turns a sheet of activities into greenhouse-gas emissions, and its report as an HTML file."""

from contextlib import ExitStack
from importlib.resources import files

from fastapi import Response

from lcadb.api.responses import workbook_response
from lcadb.api.routes.ghg import GhgQuery, report_download
from lcadb.formats.options import WriteOptions
from lcadb.ghg.form_workbook import require_form
from lcadb.ghg.gases import gwp_sets
from lcadb.ghg.methods import METHODS, method_named
from lcadb.ghg.results import Report
from lcadb.ghg.sheets import template
from lcadb.store.calculations.ghg import Ghg
from lcadb.store.datasets.collections import Collections
from lcadb.web.pages import Context, Pages
from lcadb.web.renderer import templates
from lcadb.web.uploads import uploaded_files
from lcadb.web.visits import Visit

pages = Pages()

_SAVING_FIELDS = ("save", "product", "production", "production_unit", "name")


@pages.page("/ghg", "ghg.html", upload_role="reader")
def ghg(visit: Visit) -> Context | Response:
    """Show the form or, with the parameter `template`, download a method's blank sheet."""
    method_name = visit.asked("template")
    if method_name:
        workbook = template(method_named(method_name), WriteOptions(language=visit.sheet_language), as_csv=False)
        return workbook_response(workbook, f"{method_name}.xlsx")

    factor_sets = visit.store(Ghg).sets().items
    collections = []
    if visit.viewer.has_role("contributor"):
        collections = visit.store(Collections).open_for_upload()
    return {
        "methods": list(METHODS.values()),
        "gwp_sets": list(gwp_sets()),
        "default_sets": [
            (default_set.name, f"{method.name}: {default_set.name}")
            for method in METHODS.values()
            if len(method.default_sets) > 1
            for default_set in method.default_sets
        ],
        "factor_sets": [factor_set.name for factor_set in factor_sets],
        "collections": collections,
    }


@pages.action(ghg, "report", "xlsx", "form", "dataset")
def calculate(visit: Visit) -> Context | Response:
    """Calculate the report, and show it, download it or save it as a dataset."""
    action = visit.text("action")
    if action == "dataset":
        query = visit.body(GhgQuery)
    else:
        # The other buttons store nothing, even if the fields for saving are filled in.
        query = visit.body(GhgQuery, **dict.fromkeys(_SAVING_FIELDS, None))
    if action == "form":
        require_form(query.method)
    with ExitStack() as cleanup:
        report = visit.store(Ghg).report(uploaded_files(visit, cleanup), query.options, query.accounting)
    if action in ("xlsx", "form"):
        return report_download(report, query.filing, action)
    return {"report": report}


def report_page(report: Report, language: str) -> str:
    """Return the report as an HTML file that includes its style sheet."""
    style = (files(__package__) / "static" / "site.css").read_text(encoding="utf-8")
    return templates(language).get_template("ghg_file.html").render(report=report, style=style)
