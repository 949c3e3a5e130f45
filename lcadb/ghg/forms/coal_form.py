"""The report form of GB/T 32151.11-2018, annex B: its cover, its four sections and its declaration."""

import math

from lcadb.ghg import coal
from lcadb.ghg.forms.coal_tables import activity_label, tables
from lcadb.ghg.forms.layout import FormCell, FormContent, FormRow, FormSheet, cell_rows, paragraph, wording
from lcadb.ghg.results import Line, Step


def sheets(content: FormContent) -> list[FormSheet]:
    """Return the cover, the sections and tables 1 to 11, each on a sheet."""
    return [_cover(content), _sections(content), *tables(content)]


def _cover(content: FormContent) -> FormSheet:
    words = wording("coal")
    labels = words["labels"]
    filing = content.filing
    details = {"entity": filing.entity, "year": filing.year, "date": filing.date}
    rows = [
        paragraph(words["cover"]["title"], "title"),
        paragraph(words["cover"]["standard"], "title"),
        *cell_rows([labels[name], str(value) if value else None] for name, value in details.items()),
        paragraph(""),
        paragraph(words["cover"]["caution"]),
    ]
    return FormSheet("Cover", [30, 55], rows)


def _sections(content: FormContent) -> FormSheet:
    words = wording("coal")["report"]
    labels = wording("coal")["labels"]
    lines = content.lines
    sites = ", ".join(dict.fromkeys(line.site for line in lines if line.site))
    totals = [figure for figure in coal.summary(lines, None) if figure.name.startswith("total")]
    rows = [
        paragraph(words["opening"]),
        paragraph(words["entity"], "section"),
        paragraph(f"{labels['entity']}: {content.filing.entity or ''}"),
        paragraph(f"{labels['year']}: {content.filing.year or ''}"),
        paragraph(f"{labels['sites']}: {sites}"),
        paragraph(f"{labels['details']}:"),
        paragraph(f"{labels['contact']}:"),
        paragraph(words["emissions"], "section"),
        *cell_rows([labels[figure.name], figure.value, figure.unit] for figure in totals),
        paragraph(words["activities"], "section"),
        FormRow("headings", words["activity_headings"]),
        *cell_rows(_activity_rows(lines)),
        paragraph(words["factors"], "section"),
        paragraph(content.about),
        FormRow("headings", words["factor_headings"]),
        *cell_rows(_factor_rows(lines)),
        paragraph(words["declaration"], "section"),
        paragraph(""),
        paragraph(f"{labels['signature']}:"),
        paragraph(f"{labels['signed_on']}:"),
    ]
    return FormSheet("Report", [36, 15, 13, 13, 23], rows)


def _activity_rows(lines: list[Line]) -> list[list[FormCell]]:
    """Return the sum of each activity at each site, in the unit that it was given in."""
    amounts: dict[tuple[str, str, str | None], list[float]] = {}
    for line in lines:
        if not (line.kind in coal.BURNED_MINE_GAS and line.gas == "CO2"):
            amounts.setdefault((_activity_of(line), line.unit, line.site), []).append(line.amount)
    return [[activity, math.fsum(values), unit, site, None] for (activity, unit, site), values in amounts.items()]


def _factor_rows(lines: list[Line]) -> list[tuple[FormCell, ...]]:
    """Return each different factor that the lines use, with its basis and its source."""
    labels = wording("coal")["labels"]
    rows: list[tuple[FormCell, ...]] = []
    for line in lines:
        for step in line.working:
            if step.operator == "=" or step.basis == "constant":
                continue
            name = step.name.replace("_", " ")
            if step.unit == "kJ/kg" and step.basis == "calculated":
                name = labels["heat_per_kg"].format(name)
            if not step.name.endswith("_density"):
                name = f"{_activity_of(line)}: {name}"
            rows.append((name, step.value, step.unit, labels[_basis_of(line, step)], step.source))
    return list(dict.fromkeys(rows))


def _activity_of(line: Line) -> str:
    """Return the label of a line's activity. Outburst mines share their activity with high-gas mines."""
    if line.kind == coal.OUTBURST_MINE and line.activity.startswith("post-mining"):
        label: str = wording("coal")["labels"]["outburst_activity"]
        return label
    return activity_label(line.activity)


def _basis_of(line: Line, step: Step) -> str:
    """Return a factor's basis. That of power or heat is not the entity's to measure, so it is only entered."""
    return "entered" if step.basis == "measured" and line.scope == "indirect" else step.basis
