"""A report as the form that its method prescribes."""

import os
from functools import partial
from pathlib import Path

from lcadb.formats.tables.workbook_writer import workbook_bytes
from lcadb.ghg.forms.filling import FORMS, form_sheets
from lcadb.ghg.forms.layout import Filing, FormSheet, paragraph, write_form
from lcadb.ghg.methods import method_named
from lcadb.ghg.results import Report
from lcadb.ghg.sheets import about
from lcadb.model.errors import UsageError

_NOTES_WIDTHS = (50, 50)


def require_form(method: str) -> None:
    """Raise `UsageError` unless the method has a report form."""
    if method_named(method).name not in FORMS:
        raise UsageError(f"The method {method} has no report form. These have one: {', '.join(FORMS)}.")


def form_workbook(report: Report, filing: Filing) -> bytes:
    """Return the filled-in form, with a last sheet for the report's findings if it has any.

    Raise `UsageError` if the method has no form, or the report has no row of the filing's year.
    """
    require_form(report.method)
    if filing.year and report.lines and all(line.year not in (None, filing.year) for line in report.lines):
        raise UsageError(f"There is no row for the year {filing.year}.")
    if filing.homes is not None and filing.homes < 1:
        raise UsageError("The number of homes is at least 1.")
    sheets = form_sheets(report, filing, about(report))
    if report.findings:
        sheets.append(FormSheet("Notes", _NOTES_WIDTHS, [paragraph(str(finding)) for finding in report.findings]))
    return b"".join(workbook_bytes(partial(write_form, sheets)))


def write_ghg_form(
    report: Report,
    path: str | os.PathLike[str],
    *,
    entity: str | None = None,
    form_date: str | None = None,
    homes: int | None = None,
    year: int | None = None,
) -> None:
    """Write a report of `Database.ghg` as its method's form, in a workbook. `year` defaults to the report's latest.

    Raise `UsageError` if the method has no form, and `FileExistsError` rather than replace a file.
    """
    content = form_workbook(report, Filing(entity, form_date, homes, year))
    with Path(path).open("xb") as file:
        file.write(content)
