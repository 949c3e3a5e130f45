"""Which methods have a form, and which of a report's lines go into it."""

from collections.abc import Callable

from lcadb.ghg.forms import coal_form, housing_form
from lcadb.ghg.forms.layout import Filing, FormContent, FormSheet
from lcadb.ghg.results import Report

FORMS: dict[str, Callable[[FormContent], list[FormSheet]]] = {
    "gbt-32151-11": coal_form.sheets,
    "jp-housing": housing_form.sheets,
}


def form_sheets(report: Report, filing: Filing, about: str) -> list[FormSheet]:
    """Return the form of the filing's year, or of the latest if the report lacks that. Some methods have no sheets."""
    if report.method not in FORMS:
        return []
    years = sorted({line.year for line in report.lines if line.year})
    if years and filing.year not in years:
        filing = filing._replace(year=years[-1])
    if len(years) > 1:
        about += f" The sheet has rows of several years, and this form has only those of {filing.year}."
    lines = [line for line in report.lines if line.year in (None, filing.year)]
    return FORMS[report.method](FormContent(lines, filing, about))
