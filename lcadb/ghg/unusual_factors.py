"""The warning for a user's factor that is far from the method's default, or from what is physically possible.

The bounds are lcadb's own. They are wide, and are meant to catch a slip of the unit. No result depends on them.
"""

import re
from typing import NamedTuple

from lcadb.factors import EmissionFactor
from lcadb.ghg.activity_row import ActivityRow, OwnFactor
from lcadb.ghg.factor_chain import CARBON_TO_CO2, RowError, TracedAmount, denominator, multiplier
from lcadb.ghg.results import Step
from lcadb.model.findings import quoted


class UsualRange(NamedTuple):
    """The values that a kind of factor has in practice."""

    low: float
    high: float
    unit: str


_CO2_OF_ENERGY = UsualRange(0.002, 2, "kg/kWh")
_MINE_GAS = UsualRange(0.01, 300, "m3/t")
_TRACE_GAS = (UsualRange(0.001, 2000, "g/GJ"), UsualRange(0.0001, 10, "g/km"), UsualRange(0, 1, "t/t"), _MINE_GAS)
# By the factor's name. The first range whose unit fits is used.
_RANGES = {
    "CO2": (_CO2_OF_ENERGY, _MINE_GAS),
    "heat_factor": (_CO2_OF_ENERGY,),
    "CH4": _TRACE_GAS,
    "N2O": _TRACE_GAS,
    "heating_value": (UsualRange(1, 145, "MJ/kg"), UsualRange(1, 50, "MJ/L")),
    "carbon_factor": (UsualRange(5, 100, "kg/GJ"),),
    "carbon_content": (UsualRange(0.01, 1, "t/t"), UsualRange(0.1, 1.2, "kg/L")),
    "km_per_l": (UsualRange(0.5, 120, "km/L"),),
    "kwh_per_kw": (UsualRange(200, 3000, "kWh/kW"),),
    "sunshine_mj_per_m2": (UsualRange(1500, 12000, "MJ/m2"),),
    "panel_m2_per_kw": (UsualRange(2, 30, "m2/kW"),),
}
# These come before the others: for a fuel that is a gas, and then for any fuel.
_RANGES_OF_GASES = {
    "CO2": (UsualRange(0.02, 10, "kg/m3"),),
    "heating_value": (UsualRange(1, 140, "MJ/m3"),),
    "carbon_content": (UsualRange(0.005, 3, "kg/m3"),),
}
_RANGES_OF_FUELS = {"CO2": (UsualRange(0.05, 3.7, "t/t"), UsualRange(0.5, 4, "kg/L"))}
_NAMES_A_GAS = re.compile(r"gas\b|LPG|LNG|ane\b|hydrogen|ガス|气", re.IGNORECASE).search
_FUEL_CALCULATIONS = ("fuel", "biomass", "combustion", "municipal-waste", "burned-waste")
# How many times larger or smaller than the default a factor may be without a warning.
_TOLERANCES = {"heating_value": 2, "carbon_factor": 2, "carbon_content": 3, "CH4": 50, "N2O": 50}
_USUAL_TOLERANCE = 8
_NEVER_ZERO = ("heating_value", "km_per_l", "kwh_per_kw", "sunshine_mj_per_m2", "panel_m2_per_kw")


def warn_of_unusual_factors(row: ActivityRow) -> None:
    """Warn of each unusual factor that the row took from its own cells or from a set."""
    for own in row.own_factors.values():
        step = own.step
        # A percentage has its bounds already, and renewable power has the factor 0.
        if step.unit == "%" or (step.value == 0 and step.name not in _NEVER_ZERO):
            continue
        if message := _far_from_default(row, own) or _outside_range(row, own):
            row.warn("unusual-factor", message, own.column)


def _far_from_default(row: ActivityRow, own: OwnFactor) -> str | None:
    step = own.step
    default = _default_of(row, own)
    value = _value_in(step, default.unit) if default else None
    if not default or not default.value or value is None or step.name in ("days", "hours_per_day"):
        return None
    # The suppliers of power and heat differ too much to be compared with one of them.
    if step.name in ("CO2", "heat_factor") and not _is_fuel(row, own) and _value_in(step, "kg/kWh") is not None:
        return None
    tolerance = _TOLERANCES.get(step.name, _USUAL_TOLERANCE)
    if default.value / tolerance <= value <= default.value * tolerance:
        return None
    return (
        f"The factor {step.value:g} {step.unit} of {quoted(row.written_name)} is far from the method's default, "
        f"{default.value:.4g} {default.unit}. Check the figure and its unit."
    )


def _outside_range(row: ActivityRow, own: OwnFactor) -> str | None:
    step = own.step
    ranges = _RANGES.get(step.name, ())
    if _is_fuel(row, own):
        ranges = _RANGES_OF_FUELS.get(step.name, ()) + ranges
    if _is_gas(own):
        ranges = _RANGES_OF_GASES.get(step.name, ()) + ranges
    for usual in ranges:
        value = _value_in(step, usual.unit)
        if value is None:
            continue
        if usual.low <= value <= usual.high:
            return None
        per_unit = step.value / value if value else 1
        unit = step.unit if value else usual.unit
        return (
            f"The factor {step.value:g} {step.unit} of {quoted(row.written_name)} is outside the usual range, "
            f"{usual.low * per_unit:.3g} to {usual.high * per_unit:.3g} {unit}. Check the figure and its unit."
        )
    return None


def _is_fuel(row: ActivityRow, own: OwnFactor) -> bool:
    activity = row.catalogue.find(own.activity)
    return activity is not None and activity.calculation in _FUEL_CALCULATIONS


def _is_gas(own: OwnFactor) -> bool:
    """Return whether the factor is per volume of a gas. LPG in litres is a liquid, and in m3 a gas."""
    per = denominator(own.step.unit)
    is_in_m3 = "m3" in per or "m³" in per
    return "Nm" in per or (is_in_m3 and bool(_NAMES_A_GAS(own.activity)))


def _default_of(row: ActivityRow, own: OwnFactor) -> Step | None:
    """Return the method's own figure for a factor. A fuel's CO2 may follow from its heating value and its carbon."""
    built_in = row.catalogue.built_in
    if default := built_in.get((own.activity, own.step.name)):
        return _step_of(default)
    heating_value = built_in.get((own.activity, "heating_value"))
    carbon = built_in.get((own.activity, "carbon_factor"))
    if own.step.name != "CO2" or not carbon:
        return None
    per = "GJ"
    steps = [_step_of(carbon), CARBON_TO_CO2]
    if heating_value and _value_in(own.step, "kg/GJ") is None:
        per = denominator(heating_value.unit)
        steps.insert(0, _step_of(heating_value))
    amount = TracedAmount(1, per)
    for step in steps:
        amount = amount.times(step)
    return multiplier("CO2", amount.value_in("kg"), f"kg/{per}")


def _step_of(factor: EmissionFactor) -> Step:
    return multiplier(factor.name, factor.value, factor.unit)


def _value_in(step: Step, unit: str) -> float | None:
    """Return a factor's value in another unit, or None if it does not convert. Nm3 count as m3."""
    if step.unit == unit:
        return step.value
    if "/" not in unit or "/" not in step.unit:
        return None
    target = unit.replace("Nm", "m")
    one_unit = TracedAmount(1, denominator(target).strip())
    try:
        given = one_unit.times(multiplier(step.name, step.value, step.unit.replace("Nm", "m")))
        return given.value_in(one_unit.times(multiplier(step.name, 1, target)).unit)
    except RowError:
        return None
