"""The housing method's form: each use's baseline and result, then HEMS, generation, the total and the cut."""

from collections import defaultdict

from lcadb.factors import japanese_names
from lcadb.ghg.forms.layout import FormCell, FormContent, FormRow, FormSheet, cell_rows, paragraph, tonnes_of, wording
from lcadb.ghg.housing import HEMS, IS_ELECTRIC_BY_USE
from lcadb.ghg.results import Line

_LABEL_WIDTH = 30
_FIGURE_WIDTH = 27

# A row's label, its baseline if it has one, and its result.
_Figures = tuple[str, float | None, float]


def sheets(content: FormContent) -> list[FormSheet]:
    """Return the form, with a table for all homes and, if there are several sites, one for each."""
    words = wording("housing")
    labels = words["labels"]
    filing = content.filing
    details = {"entity": filing.entity, "year": filing.year, "date": filing.date, "homes": filing.homes}
    rows = [paragraph(words["title"], "title")]
    rows += cell_rows([labels[name], str(value) if value else None] for name, value in details.items())
    lines_by_site = defaultdict(list)
    for line in content.lines:
        lines_by_site[line.site].append(line)
    only_site = content.lines[0].site if len(lines_by_site) == 1 else None
    rows += [paragraph(only_site or labels["all_sites"], "section"), *_table(content.lines, filing.homes)]
    if len(lines_by_site) > 1:
        for site, lines in lines_by_site.items():
            rows += [paragraph(site or labels["no_site"], "section"), *_table(lines, homes=None)]
    rows += [paragraph(""), paragraph(content.about), paragraph(words["caution"])]
    return [FormSheet("Form", [_LABEL_WIDTH] + [_FIGURE_WIDTH] * (4 if filing.homes else 2), rows)]


def _table(lines: list[Line], homes: int | None) -> list[FormRow]:
    words = wording("housing")
    baseline = tonnes_of(line for line in lines if line.source == "baseline")
    result = tonnes_of(lines)
    cut_percent = 100 * (baseline - result) / baseline if baseline else None
    return [
        FormRow("headings", words["headings"] + (words["per_home_headings"] if homes else [])),
        *cell_rows(_cells(figures, homes) for figures in _uses(lines) + _reductions(lines)),
        FormRow("total", _cells((words["labels"]["total"], baseline, result), homes)),
        FormRow("total", [words["labels"]["cut"], None, cut_percent]),
    ]


def _uses(lines: list[Line]) -> list[_Figures]:
    """Return each use's baseline, and what is left of it before HEMS."""
    labels = wording("housing")["labels"]
    figures: list[_Figures] = []
    for use in (*IS_ELECTRIC_BY_USE, "other"):
        of_use = [line for line in lines if line.use == use and line.kind != HEMS]
        if of_use or use in IS_ELECTRIC_BY_USE:
            baseline = tonnes_of(line for line in of_use if line.source == "baseline")
            figures.append((labels[use], baseline, tonnes_of(of_use)))
    return figures


def _reductions(lines: list[Line]) -> list[_Figures]:
    """Return what HEMS and each kind of generation take off, as negative figures."""
    labels = wording("housing")["labels"]
    generation = defaultdict(list)
    for line in lines:
        if line.source == "generation":
            japanese = japanese_names("jp-housing").get(line.activity, line.activity)
            generation[labels["generation"].format(japanese, line.activity)].append(line)
    groups = {labels["HEMS"]: [line for line in lines if line.kind == HEMS]}
    groups |= generation or {labels["no_generation"]: []}
    return [(label, None, tonnes_of(group)) for label, group in groups.items()]


def _cells(figures: _Figures, homes: int | None) -> list[FormCell]:
    label, baseline, result = figures
    if not homes:
        return [label, baseline, result]
    return [label, baseline, result, None if baseline is None else baseline / homes, result / homes]
