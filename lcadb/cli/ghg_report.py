"""A greenhouse-gas report as tables for a terminal, or as a file."""

from pathlib import Path
from typing import TYPE_CHECKING

import msgspec

from lcadb.cli.output import print_table, say, tell
from lcadb.formats.options import WriteOptions

if TYPE_CHECKING:
    from lcadb.ghg.forms.layout import Filing
    from lcadb.ghg.results import Report, Step
    from lcadb.ghg.sheets import Table

REPORT_SUFFIXES = (".xlsx", ".html", ".json")

_WORKING_HEADINGS = ["row", "site", "year", "activity", "gas", "t", "t CO2e", "working"]

# The number of each footnote, by the factor's source and year.
Footnotes = dict[tuple[str, str | None], int]


def write_report(report: "Report", path: Path, writing: WriteOptions, filing: "Filing") -> None:
    """Write the report in the format that the path's suffix names."""
    suffix = path.suffix.lower()
    if suffix == ".html":
        from lcadb.web.ghg import report_page

        path.write_text(report_page(report, writing.language), encoding="utf-8")
    elif suffix == ".xlsx":
        from lcadb.ghg.sheets import report_workbook

        path.write_bytes(report_workbook(report, filing))
    else:
        path.write_bytes(msgspec.json.encode(report))
    tell(f"Wrote {path}.")


def write_report_form(report: "Report", path: Path, filing: "Filing") -> None:
    """Write the form that the report's method prescribes."""
    from lcadb.ghg.form_workbook import form_workbook

    path.write_bytes(form_workbook(report, filing))
    tell(f"Wrote {path}.")


def print_report(report: "Report", *, with_working: bool) -> None:
    """Print the totals by source and by site, and the summary. The working of each row may come first."""
    from lcadb.ghg.sheets import about, summary_table, totals_table

    say(about(report))
    if with_working:
        _print_working(report)
    _print_rounded(totals_table(report, "source", report.by_source + report.by_year))
    if report.by_site:
        _print_rounded(totals_table(report, "site", report.by_site))
    _print_rounded(summary_table(report))
    if report.saved_as:
        tell(f"Saved as the draft {report.saved_as}.")


def _print_working(report: "Report") -> None:
    """Print how each row's emission is worked out, with the factors' sources as footnotes."""
    footnotes: Footnotes = {}
    rows = []
    for line in report.lines:
        activity = ", ".join(part for part in (line.activity, line.use) if part)
        steps = " ".join(_step_with_footnote(step, footnotes) for step in line.working)
        working = f"{line.given} {steps}"
        rows.append((line.row, line.site, line.year, activity, line.gas, line.tonnes, line.co2e, working))
    _print_rounded((_WORKING_HEADINGS, rows))
    for (source, year), number in footnotes.items():
        say(f"[{number}] {source}, {year}" if year else f"[{number}] {source}")


def _step_with_footnote(step: "Step", footnotes: Footnotes) -> str:
    """Return the step as text, with the number of its source. A new source is added to `footnotes`."""
    if not step.source:
        return str(step)
    number = footnotes.setdefault((step.source, step.year), len(footnotes) + 1)
    return f"{step}[{number}]"


def _print_rounded(table: "Table") -> None:
    headings, rows = table
    say()
    print_table(headings, ([_six_digits(cell) for cell in row] for row in rows))


def _six_digits(cell: object) -> object:
    return float(f"{cell:.6g}") if isinstance(cell, float) else cell
