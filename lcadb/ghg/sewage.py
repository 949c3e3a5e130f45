"""The calculations that only Japan's sewage-works manual has. The others are in japan.py."""

import re
from collections.abc import Callable

from msgspec.structs import replace

from lcadb.ghg import japan
from lcadb.ghg.activity_row import ActivityRow, CalculatedRow, RowFault
from lcadb.ghg.factor_chain import RowError, TracedAmount
from lcadb.ghg.results import Line
from lcadb.model.findings import quoted

_NITROGEN = re.compile(r"[ -]?N$")

summary = japan.summary


def _equipment_by_fuel(row: ActivityRow) -> list[Line]:
    """Return the CH4 and N2O of a boiler or a burner, by the activity that the manual has for the row's fuel."""
    has_own_factors = "factor" in row.values or row.has_factor("CH4") or row.has_factor("N2O")
    if has_own_factors and "fuel" not in row.values:
        return japan.CALCULATIONS["equipment"](row)
    fuel = row.activity_in("fuel")
    on_that_fuel = row.catalogue.find(f"{row.activity.name}, {fuel.name}")
    if on_that_fuel and not row.catalogue.own_factors_of(row.activity):
        row.activity = on_that_fuel
    elif not has_own_factors:
        message = (
            f"The manual has no CH4 or N2O of {quoted(row.activity.name)} on {quoted(fuel.name)}. "
            "Keep only the fuel's own row, or fill in ch4_factor or n2o_factor."
        )
        raise RowError("missing-factor", message, "fuel")
    return japan.CALCULATIONS["equipment"](row)


def _night_soil(row: ActivityRow) -> list[Line]:
    """Return the CH4 of a volume of night soil, and the N2O of its nitrogen. The amount may be either."""
    if not row.amount.converts_to("m3"):
        if not _NITROGEN.search(row.amount.unit):
            message = "Give the night soil as a volume, or its nitrogen in t N."
            raise RowError("mismatched-units", message, "unit")
        return [_n2o_of(row, row.amount)]
    lines = [row.line("CH4", row.amount.times(row.factor("CH4")))]
    if "nitrogen_mg_per_l" in row.values:
        lines.append(_n2o_of(row, row.amount.times(row.factor("nitrogen_mg_per_l"))))
    return lines


def _n2o_of(row: ActivityRow, nitrogen: TracedAmount) -> Line:
    factor = row.factor("N2O")
    if not _NITROGEN.search(factor.unit):
        raise RowError("mismatched-units", "This factor is per mass of nitrogen, such as t/t N.", "factor_unit")
    mass = nitrogen._replace(unit=_NITROGEN.sub("", nitrogen.unit))
    n2o = mass.times(replace(factor, unit=_NITROGEN.sub("", factor.unit)))
    return row.line("N2O", n2o._replace(steps=(*nitrogen.steps, factor)))


CALCULATIONS: dict[str, Callable[[ActivityRow], list[Line]]] = japan.CALCULATIONS | {
    "by-fuel": _equipment_by_fuel,
    "night-soil": _night_soil,
}


def finish_year(calculated: list[CalculatedRow]) -> list[RowFault]:
    """Warn of each night-soil plant that has only one of its two gases, and of equipment without its fuel."""
    plants = [(row, lines) for row, lines in calculated if row.activity.calculation == "night-soil"]
    single_gases = {(row.site, row.activity.name, lines[0].gas) for row, lines in plants if len(lines) == 1}
    for row, lines in plants:
        if len(lines) > 1:
            continue
        if (row.site, row.activity.name, "N2O") not in single_gases:
            message = "This row gives only CH4. For the N2O, fill in nitrogen_mg_per_l, or add a row in t N."
            row.warn("incomplete-activities", message)
        elif (row.site, row.activity.name, "CH4") not in single_gases:
            row.warn("incomplete-activities", "This row gives only N2O. The CH4 needs a row with the volume.")
    return japan.finish_year(calculated)
