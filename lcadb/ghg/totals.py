"""A report's totals by year, gas, source and site, summed from its lines."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import partial

from lcadb.ghg.default_sets import DefaultSet
from lcadb.ghg.methods import AccountingMethod
from lcadb.ghg.results import COUNTED_SCOPES, GASES, Figure, Gas, Line, Report, Total
from lcadb.model.errors import UsageError
from lcadb.model.findings import Finding

_UNCOUNTED_SCOPE_NAMES = {"credit": "credits, not in the total", "biogenic": "biogenic CO2, not in the total"}


def report_of(
    lines: list[Line],
    method: AccountingMethod,
    *,
    default_set: DefaultSet,
    gwp_set: str,
    gwps: dict[Gas, float],
    base_year: int | None,
    findings: Iterable[Finding],
) -> Report:
    """Fill in each line's CO2 equivalent, and return the report. The base year defaults to the first of several.

    Raise `UsageError` if there is no line for the base year.
    """
    lines_by_year = _lines_by_year(lines)
    years = list(lines_by_year)
    if base_year is not None and base_year not in years:
        raise UsageError(f"There is no row for the base year {base_year}.")
    if base_year is None and len(years) > 1:
        base_year = years[0]
    factor_years: set[str] = set()
    for line in lines:
        line.co2e = line.tonnes * gwps[line.gas]
        factor_years.update(step.year for step in line.working if step.year)
    summary: list[Figure] = []
    uncounted: list[Figure] = []
    for year, lines_of_year in lines_by_year.items():
        summary += method.rules.summary(lines_of_year, year)
        uncounted += _uncounted_figures(lines_of_year, year)
    counted = [line for line in lines if line.scope in COUNTED_SCOPES]
    emitted = {line.gas for line in lines}
    gases = [gas for gas in gwps if gas in GASES or gas in emitted]
    grand_total = _total("total", None, counted, gases)
    totals_by = partial(_totals_by, lines=counted, gases=gases, years=years, base_year=base_year)
    has_sites = any(line.site for line in lines)
    return Report(
        method=method.name,
        title=method.title,
        factor_set=default_set.name,
        factor_set_title=default_set.title,
        factor_years=sorted(factor_years),
        gwp_set=gwp_set,
        gwp={gas: gwps[gas] for gas in gases},
        tonnes=grand_total.tonnes,
        co2e=grand_total.co2e,
        credits_co2e=math.fsum(line.co2e for line in lines if line.scope == "credit"),
        biogenic_co2=math.fsum(line.tonnes for line in lines if line.scope == "biogenic"),
        base_year=base_year,
        summary=summary,
        apart=uncounted,
        by_year=totals_by(lambda line: "total"),
        by_gas=totals_by(lambda line: line.gas),
        by_source=totals_by(lambda line: line.source),
        by_site=totals_by(lambda line: line.site or "") if has_sites else [],
        lines=lines,
        findings=list(findings),
    )


def _lines_by_year(lines: list[Line]) -> dict[int | None, list[Line]]:
    """Return the lines of each year, the earliest year first."""
    by_year = defaultdict(list)
    for line in lines:
        by_year[line.year].append(line)
    return {year: by_year[year] for year in sorted(by_year, key=lambda year: year or 0)}


def _uncounted_figures(lines: list[Line], year: int | None) -> list[Figure]:
    """Return a year's credits and biogenic CO2, where it has any."""
    figures = []
    for scope, name in _UNCOUNTED_SCOPE_NAMES.items():
        tonnes = math.fsum(line.co2e for line in lines if line.scope == scope)
        if tonnes:
            figures.append(Figure(name=name, year=year, value=tonnes, unit="t CO2"))
    return figures


def _total(name: str, year: int | None, lines: list[Line], gases: list[Gas]) -> Total:
    tonnes = {gas: math.fsum(line.tonnes for line in lines if line.gas == gas) for gas in gases}
    return Total(name=name, year=year, tonnes=tonnes, co2e=math.fsum(line.co2e for line in lines))


def _totals_by(
    name_of: Callable[[Line], str],
    *,
    lines: list[Line],
    gases: list[Gas],
    years: list[int | None],
    base_year: int | None,
) -> list[Total]:
    """Return a total for each year and each name. A name that a year lacks has a total of 0 in it."""
    groups = defaultdict(list)
    for line in lines:
        groups[name_of(line), line.year].append(line)
    names = dict.fromkeys(map(name_of, lines))
    totals = {}
    for year in years:
        for name in names:
            totals[name, year] = _total(name, year, groups[name, year], gases)
    for (name, year), total in totals.items():
        if base_year and year != base_year:
            base_co2e = totals[name, base_year].co2e
            if base_co2e:
                total.change_percent = 100 * (total.co2e - base_co2e) / abs(base_co2e)
    return list(totals.values())
