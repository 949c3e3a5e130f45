"""The calculations of Japan's method for housing developments. Savings and generation are negative lines."""

from collections import defaultdict
from collections.abc import Callable

from lcadb.factors import Activity
from lcadb.ghg.activity_row import ActivityRow, CalculatedRow, RowFault
from lcadb.ghg.factor_chain import CARBON_TO_CO2, SUBTRACTED, RowError, TracedAmount, multiplier
from lcadb.ghg.results import Figure, Line
from lcadb.model.findings import quoted

# The uses of energy in a home. Those that are not electric burn gas.
IS_ELECTRIC_BY_USE = {
    "heating and cooling": True,
    "hot water": False,
    "cooking": False,
    "lighting": True,
    "appliances": True,
}
HEMS = "HEMS"  # the kind of the lines of a measure that lowers every use
_HOURS_IN_A_YEAR = multiplier("hours in a year", 8760, "kWh/kW")
_MJ_PER_KWH = multiplier("3.6", 3.6, "MJ/kWh")
_MAX_COVERED_PERCENT = 100 + 1e-9  # allows for rounding


def _electricity_line(row: ActivityRow, electricity: TracedAmount, use: str | None = None) -> Line:
    mass = electricity.times(row.factor("CO2", "electricity"))
    return row.line("CO2", mass, "indirect", takes=("electricity", electricity), use=use)


def _gas_line(row: ActivityRow, fuel: Activity, energy: TracedAmount, use: str) -> Line:
    mass = energy.times(row.factor("carbon_factor", fuel)).times(CARBON_TO_CO2)
    return row.line("CO2", mass, takes=(fuel.flow, energy), use=use)


def _fuel_of(row: ActivityRow) -> Activity:
    fuel = row.activity_in("fuel", default="city gas")
    if not row.catalogue.by_year(fuel.name, "carbon_factor"):
        raise RowError("invalid-value", f"{quoted(fuel.name)} is not a fuel. Write city gas or LPG.", "fuel")
    return fuel


def _dwelling(row: ActivityRow) -> list[Line]:
    """Return a line for each use of energy in homes of the row's floor area."""
    lines = []
    for use, is_electric in IS_ELECTRIC_BY_USE.items():
        primary_energy = row.amount.times(row.factor(use))
        if is_electric:
            electricity = primary_energy.divided_by(row.factor("primary_energy", "electricity"))
            lines.append(_electricity_line(row, electricity, use))
        else:
            lines.append(_gas_line(row, _fuel_of(row), primary_energy, use))
    return lines


def _other_use(row: ActivityRow) -> list[Line]:
    if row.activity.flow == "electricity":
        return [_electricity_line(row, row.amount, "other")]
    energy = row.amount
    if not row.amount.converts_to("MJ"):
        energy = row.amount.times(row.factor("heating_value"))
    return [_gas_line(row, row.activity, energy, "other")]


def _saving(row: ActivityRow) -> list[Line]:
    """Check the row of a saving measure. Its lines depend on the other rows, so `finish_year` adds them."""
    row.factor("saving_percent")
    if not row.amount.converts_to("%"):
        row.amount.value_in("m2")
    return []


def _solar(row: ActivityRow) -> list[Line]:
    electricity = row.amount
    if not row.amount.converts_to("kWh"):
        electricity = _solar_yield(row)
    return [_electricity_line(row, electricity.times(SUBTRACTED))]


def _solar_yield(row: ActivityRow) -> TracedAmount:
    """Return an array's kWh of a year, by its yield per kW, or else by the sunshine on its panels."""
    if "sunshine_mj_per_m2" not in row.values:
        return row.amount.times(row.factor("kwh_per_kw"))
    area = row.amount
    if not area.converts_to("m2"):
        area = area.times(row.factor("panel_m2_per_kw"))
    sunshine = area.times(row.factor("sunshine_mj_per_m2")).divided_by(_MJ_PER_KWH)
    loss = row.factor("loss_percent")
    kept = multiplier(f"100 - {loss.value:g}", 100 - loss.value, "%", basis="calculated", source=loss.source)
    return sunshine.times(row.factor("panel_efficiency_percent")).times(kept).subtotal("energy")


def _household_generator(row: ActivityRow) -> list[Line]:
    return [row.line("CO2", row.amount.times(row.factor("CO2")).times(SUBTRACTED), "indirect")]


def _cogeneration(row: ActivityRow) -> list[Line]:
    """Return the grid power and the boiler fuel that a plant replaces, and the fuel that it burns."""
    electricity = row.amount.times(_HOURS_IN_A_YEAR).times(row.factor("utilisation_percent"))
    electric_efficiency = row.factor("electric_efficiency_percent")
    heat_efficiency = row.factor("heat_efficiency_percent")
    fuel = _fuel_of(row)
    if electric_efficiency.value + heat_efficiency.value > 100:
        raise RowError("invalid-value", "The two efficiencies add up to more than 100 %.", "heat_efficiency_percent")
    fuel_burned = electricity.divided_by(electric_efficiency).times(_MJ_PER_KWH)
    boiler_fuel = fuel_burned.times(heat_efficiency).divided_by(row.factor("boiler_efficiency"))
    return [
        _electricity_line(row, electricity.times(SUBTRACTED), "power made"),
        _gas_line(row, fuel, boiler_fuel.times(SUBTRACTED), "heat made"),
        _gas_line(row, fuel, fuel_burned, "fuel burned"),
    ]


# By the calculation that an activity names in the method's data file.
CALCULATIONS: dict[str, Callable[[ActivityRow], list[Line]]] = {
    "dwelling": _dwelling,
    "other-use": _other_use,
    "saving": _saving,
    "solar": _solar,
    "household-generator": _household_generator,
    "cogeneration": _cogeneration,
}


def finish_year(calculated: list[CalculatedRow]) -> list[RowFault]:
    """Add the lines of the saving measures, site by site. Return the rows that cover more than the site's homes."""
    by_site: dict[str | None, list[CalculatedRow]] = defaultdict(list)
    for row, lines in calculated:
        by_site[row.site].append((row, lines))
    faults = []
    for rows_of_site in by_site.values():
        faults += _add_savings(rows_of_site)
    return faults


def _add_savings(calculated: list[CalculatedRow]) -> list[RowFault]:
    """Add the lines of one site's measures. Each measure saves a share of what the measures before it have left."""
    baseline = [line for _, lines in calculated for line in lines if line.source == "baseline"]
    area_m2 = sum(row.amount.value_in("m2") for row, _ in calculated if row.activity.calculation == "dwelling")
    fractions_left = [1.0] * len(baseline)
    faults = []
    first_row, _ = calculated[0]
    for measure in _measures_in_order(first_row.catalogue.activities):
        # The rows of one measure cover different homes, so each starts from the same fractions.
        fractions_before = list(fractions_left)
        affected = [index for index, line in enumerate(baseline) if measure.flow in ("", line.use)]
        covered_percent = 0.0
        for row, lines in calculated:
            if row.activity is not measure:
                continue
            share_percent = _share_of_homes(row, area_m2)
            covered_percent += share_percent or 0.0
            if share_percent is None or not affected or covered_percent > _MAX_COVERED_PERCENT:
                message = f"It covers more than the {area_m2:g} m2 of the homes with the same site and year."
                faults.append((row, RowError("invalid-value", message, "amount")))
                continue
            saving_percent = row.factor("saving_percent").value
            for index in affected:
                fraction = fractions_before[index]
                fractions_left[index] -= fraction * share_percent / 100 * saving_percent / 100
                lines.append(_saving_line(row, baseline[index], fraction_left=fraction, share_percent=share_percent))
    return faults


def _measures_in_order(activities: list[Activity]) -> list[Activity]:
    """Return the saving measures in the method's order. HEMS, which lowers every use and names none, comes last."""
    measures = [activity for activity in activities if activity.calculation == "saving"]
    return sorted(measures, key=lambda measure: not measure.flow)


def _share_of_homes(row: ActivityRow, area_m2: float) -> float | None:
    """Return the percentage of the site's floor area that a row covers, or None for an area at a site without homes."""
    if row.amount.converts_to("%"):
        return row.amount.value_in("%")
    if not area_m2:
        return None
    return 100 * row.amount.value_in("m2") / area_m2


def _saving_line(row: ActivityRow, baseline: Line, *, fraction_left: float, share_percent: float) -> Line:
    """Return what a measure saves of one baseline line, as a negative line."""
    share = multiplier("share of the homes", share_percent, "%", basis="calculated")
    saving = row.factor("saving_percent")

    def saved(value: float, unit: str) -> TracedAmount:
        before = TracedAmount(value * fraction_left, unit).subtotal(f"{baseline.use} before it")
        return before.times(share).times(saving).times(SUBTRACTED)

    takes = None
    if baseline.takes:
        takes = (baseline.takes.flow, saved(baseline.takes.amount, baseline.takes.unit))
    line = row.line("CO2", saved(baseline.tonnes, "t"), baseline.scope, takes=takes, use=baseline.use)
    if not row.activity.flow:
        line.kind = HEMS
    return line


def summary(lines: list[Line], year: int | None) -> list[Figure]:
    """Return a year's baseline, its reductions as positive figures, and the result."""
    baseline = _co2_of(lines, "baseline")
    savings = _co2_of(lines, "savings")
    generation = _co2_of(lines, "generation")
    # Subtracting from 0 gives 0.0 where negating would give -0.0.
    tonnes = {
        "baseline": baseline,
        "savings": 0 - savings,
        "generation": 0 - generation,
        "result": baseline + savings + generation,
        "reduction": 0 - savings - generation,
    }
    figures = [Figure(name, year, value, "t CO2") for name, value in tonnes.items()]
    if baseline:
        figures.append(Figure("reduction rate", year, 100 * tonnes["reduction"] / baseline, "%"))
    return figures


def _co2_of(lines: list[Line], source: str) -> float:
    return sum((line.co2e for line in lines if line.source == source), 0.0)
