"""Whether a dataset's CO2 is anywhere near what its fuels give when they burn."""

import math
from functools import cache, lru_cache

from lcadb.checks.balances import mass_and_formula
from lcadb.checks.notes import Notes
from lcadb.factors import Activity, EmissionFactor, activities_of, factors_of
from lcadb.model import Dataset
from lcadb.model.findings import in_digits, quoted
from lcadb.model.text import fold
from lcadb.model.units import conversion

# The reported CO2 may lie between these multiples of what the fuels give.
_TOO_LITTLE = 1 / 3
_TOO_MUCH = 3
_CO2_PER_CARBON = 44 / 12
_KG_PER_TONNE = 1000
_FACTOR_SETS = ("jp-fuels", "jp-sewage", "gbt-32151-11")
_FEEDSTOCKS = ("crude oil", "tar", "crude benzene", "other petroleum products")
# After a comma these say only where a fuel is from. `Diesel, combusted in boiler` brings its CO2 from its provider.
_QUALIFIERS = ("at ", "low-sulfur", "unleaded", "high pressure", "low pressure", "processed", "delivered")

# Kilograms of CO2 per unit of a fuel, and that unit.
_Rate = tuple[float, str]


@cache
def _rates_by_fuel() -> dict[str, list[_Rate]]:
    """Return the CO2 of each fuel by folded name, in each unit that a method gives it for."""
    rates_by_fuel: dict[str, list[_Rate]] = {}
    for factor_set in _FACTOR_SETS:
        factors = {(factor.activity, factor.name): factor for factor in factors_of(factor_set)}
        for fuel in activities_of(factor_set):
            if fuel.calculation not in ("fuel", "combustion") or fuel.name in _FEEDSTOCKS:
                continue
            rates = _rates_of(fuel, factors)
            # For so rough a check, a cubic metre and a normal cubic metre are the same.
            rates += [(co2_kg, _other_cubic_metre(unit)) for co2_kg, unit in rates]
            for name in (fuel.name, *fuel.aliases):
                rates_by_fuel.setdefault(fold(name), []).extend(rates)
    return rates_by_fuel


def _rates_of(fuel: Activity, factors: dict[tuple[str, str], EmissionFactor]) -> list[_Rate]:
    """Return the fuel's CO2 factor, or else what its carbon factor and heating value give."""
    co2_factor = factors.get((fuel.name, "CO2"))
    if co2_factor:
        fuel_unit = co2_factor.unit.partition("/")[2]
        return [(co2_factor.value * _KG_PER_TONNE, fuel_unit)]
    heating_value = factors[fuel.name, "heating_value"]
    energy_unit, fuel_unit = heating_value.unit.split("/")
    # The carbon factor is in kg per that unit of energy.
    co2_kg_per_energy = factors[fuel.name, "carbon_factor"].value * _CO2_PER_CARBON
    return [(co2_kg_per_energy, energy_unit), (co2_kg_per_energy * heating_value.value, fuel_unit)]


def _other_cubic_metre(unit: str) -> str:
    if "Nm3" in unit:
        return unit.replace("Nm3", "m3")
    return unit.replace("m3", "Nm3")


@lru_cache(maxsize=1 << 14)
def _co2_kg_per_unit(flow: str, unit: str) -> float:
    """Return the CO2 from burning one unit of a flow. It is 0 unless the flow is a known fuel in a unit that fits."""
    name, _, qualifier = fold(flow).partition(",")
    qualifier = qualifier.strip()
    if qualifier and not qualifier.startswith(_QUALIFIERS):
        return 0.0
    for co2_kg, fuel_unit in _rates_by_fuel().get(name, ()):
        factor = conversion(unit, fuel_unit)
        if factor:
            return co2_kg * float(factor)
    return 0.0


def is_fuel(flow: str, unit: str) -> bool:
    """Return whether a flow is a known fuel, in a unit that its CO2 can be worked out from."""
    return _co2_kg_per_unit(flow, unit) > 0


def check_fuels(dataset: Dataset, notes: Notes) -> None:
    """Report a unit process whose fossil CO2 is far from what burning its fuels gives."""
    if dataset.process_type not in (None, "unit-process"):
        return
    co2_kg_by_position = _co2_from_fuels(dataset)
    # A process that makes or passes on a fuel does not burn all that it takes in.
    if any(dataset.exchanges[position].direction == "output" for position in co2_kg_by_position):
        return
    expected_kg = sum(co2_kg_by_position.values())
    if not expected_kg > 0:
        return
    reported_kg = _fossil_co2_emitted(dataset)
    lowest_kg = _TOO_LITTLE * expected_kg
    # An input of unknown composition may be all carbon, which raises the upper bound.
    highest_kg = _TOO_MUCH * expected_kg + _mass_of_unknown_inputs(dataset) * _CO2_PER_CARBON
    # CO2 in a unit that is no known mass cannot be compared.
    if not math.isfinite(reported_kg) or lowest_kg <= reported_kg <= highest_kg:
        return

    main_position = max(co2_kg_by_position, key=lambda position: co2_kg_by_position[position])
    fuels = quoted(dataset.exchanges[main_position].flow)
    if len(co2_kg_by_position) > 1:
        fuels += " and its other fuels"
    advice = "unless it is a feedstock" if reported_kg < expected_kg else "or a fuel that is missing"
    message = (
        f"Burning {fuels} gives about {in_digits(expected_kg)} kg of CO2, and {quoted(dataset.name)} reports "
        f"{in_digits(reported_kg)} kg. Look for a wrong amount or unit, {advice}."
    )
    notes.add("fuel-co2", message, main_position, column="amount")


def _co2_from_fuels(dataset: Dataset) -> dict[int, float]:
    """Return the kilograms of CO2 from burning each exchange that is a fuel, by its position."""
    co2_kg_by_position = {}
    for position, exchange in enumerate(dataset.exchanges):
        if exchange.kind == "product":
            co2_kg_per_unit = _co2_kg_per_unit(exchange.flow, exchange.unit)
            if co2_kg_per_unit:
                co2_kg_by_position[position] = exchange.amount * co2_kg_per_unit
    return co2_kg_by_position


def _fossil_co2_emitted(dataset: Dataset) -> float:
    """Return the kilograms of CO2 that the dataset emits, without what it names biogenic."""
    emitted_kg = 0.0
    for exchange in dataset.exchanges:
        if exchange.kind == "elementary" and exchange.direction == "output":
            kg_per_unit, formula = mass_and_formula(exchange.flow, exchange.unit)
            if formula == "CO2" and "biogenic" not in exchange.flow.lower():
                emitted_kg += exchange.amount * kg_per_unit
    return emitted_kg


def _mass_of_unknown_inputs(dataset: Dataset) -> float:
    """Return the kilograms of the inputs that are neither a known fuel nor a well-known substance."""
    unknown_kg = 0.0
    for exchange in dataset.exchanges:
        if exchange.direction == "input" and exchange.amount > 0:
            kg_per_unit, formula = mass_and_formula(exchange.flow, exchange.unit)
            if formula is None and not _co2_kg_per_unit(exchange.flow, exchange.unit):
                unknown_kg += exchange.amount * kg_per_unit
    return unknown_kg
