"""The calculations of GB/T 32151.11, for coal production enterprises.

The standard has mine gas and its densities at 20 °C, but a gas's carbon content at 0 °C, as Nm3 are.
"""

from collections.abc import Callable

from msgspec.structs import replace

from lcadb.ghg.activity_row import ActivityRow, CalculatedRow, RowFault
from lcadb.ghg.factor_chain import (
    CARBON_TO_CO2,
    SUBTRACTED,
    RowError,
    TracedAmount,
    denominator,
    multiplier,
    unit_factor,
)
from lcadb.ghg.gas_composition import GAS_UNIT, carbon_content, composition_of
from lcadb.ghg.results import Figure, Gas, Line, Step
from lcadb.ghg.steam import enthalpy
from lcadb.model.text import fold

# The rows of the standard's summary form.
_DIRECT_SOURCES = ("combustion", "fugitive CH4", "fugitive CO2")
_SOURCES = (*_DIRECT_SOURCES, "bought power", "bought heat", "exported power", "exported heat")

_WHOLE_METHOD = ""  # in place of an activity, for a factor that holds for all of them
# The heat in hot water and steam is counted from water at 20 °C.
_BASE_CELSIUS = 20
_BASE_ENTHALPY_KJ_PER_KG = 83.74
_WATER_KJ_PER_KG_K = 4.1868
_CRITICAL_CELSIUS = 374
_MIN_STEAM_KJ_PER_KG = 2000
_MAX_STEAM_KJ_PER_KG = 4200
_RELATIVE_ROUNDING = 1e-12
# The form lists outburst mines apart, though they have the activity and the factor of high-gas mines.
OUTBURST_MINE = "post-mining, outburst mine"
BURNED_MINE_GAS = ("gas flared", "gas oxidised", "gas burned on site")  # each gives a line of CH4 and one of CO2
TO_20_CELSIUS = multiplier("293.15 / 273.15, from 0 °C to 20 °C", 293.15 / 273.15, "m3/Nm3")


def in_plain_m3(amount: TracedAmount) -> TracedAmount:
    """Return Nm3 relabelled as m3, which is how the standard writes them for carbon. Any other amount is unchanged."""
    if amount.converts_to("Nm3"):
        return TracedAmount(amount.value_in("Nm3"), "m3", amount.steps)
    return amount


def _with_plain_m3(factor: Step) -> Step:
    """Return the factor with m3 for Nm3 in its unit."""
    return replace(factor, unit=factor.unit.replace("Nm", "m"))


def _co2_from(row: ActivityRow, carbon: TracedAmount) -> TracedAmount:
    return carbon.times(row.factor("oxidation_percent")).times(CARBON_TO_CO2)


def _combustion(row: ActivityRow) -> list[Line]:
    amount = in_plain_m3(row.amount)
    if row.has_factor("CO2"):
        mass = amount.times(_with_plain_m3(row.factor("CO2")))
    else:
        mass = _co2_from(row, _carbon_in_fuel(row, amount))
    return [row.line("CO2", mass, takes=(row.activity.flow, row.amount))]


def _carbon_in_fuel(row: ActivityRow, amount: TracedAmount) -> TracedAmount:
    """Return the fuel's carbon by its carbon content, or else by its composition, or else by its energy."""
    if row.has_factor("carbon_content"):
        return amount.times(_with_plain_m3(row.factor("carbon_content")))
    if "composition" in row.values:
        return amount.times(carbon_content(composition_of(row)))
    energy = amount
    if not amount.converts_to("GJ"):
        energy = amount.times(_with_plain_m3(row.factor("heating_value")))
    return energy.times(row.factor("carbon_factor"))


def _mass_of(row: ActivityRow, gas: Gas, volume: TracedAmount) -> TracedAmount:
    """Return the mass of a volume of pure gas. The working shows that volume at 20 °C."""
    density = row.factor("methane_density" if gas == "CH4" else "co2_density", _WHOLE_METHOD)
    if volume.converts_to("Nm3"):
        message = "Nm3 are taken to be at 0 °C, and were converted to the standard's 20 °C. For gas at 20 °C, write m3."
        row.warn("assumed-value", message)
        volume = volume.times(TO_20_CELSIUS)
    volume = volume.subtotal(gas, GAS_UNIT)
    if unit_factor(denominator(density.unit), "Nm3"):
        volume = volume.divided_by(TO_20_CELSIUS)
    return volume.times(density)


def _mine_gas(row: ActivityRow, gas: Gas) -> list[Line]:
    """Return the gas that mining or handling the row's coal releases."""
    column = "ch4_factor" if gas == "CH4" and "ch4_factor" in row.values else "factor"
    volume = row.amount.times(row.factor(gas, column=column))
    return [row.line(gas, _mass_of(row, gas, volume))]


def _recovered_methane(row: ActivityRow, percents: dict[str, float], oxidation: Step | None = None) -> Line:
    """Return the methane in recovered gas as a negative line. With `oxidation`, only that share of it counts."""
    if "CH4" not in percents:
        raise RowError("invalid-value", "Recovered gas needs its share of CH4.", "composition")
    share = multiplier("methane_percent", percents["CH4"], "%", basis="measured", source=row.factor_source)
    volume = row.amount.times(share)
    if oxidation is not None:
        volume = volume.times(oxidation)
    return row.line("CH4", _mass_of(row, "CH4", volume).times(SUBTRACTED))


def _gas_destroyed(row: ActivityRow) -> list[Line]:
    """Return the methane that a flare or an oxidiser destroys, and the CO2 that it makes of it."""
    percents = composition_of(row)
    combustible = {formula: percent for formula, percent in percents.items() if formula != "CO2"}
    carbon = in_plain_m3(row.amount).times(carbon_content(combustible))
    methane = _recovered_methane(row, percents, row.factor("oxidation_percent"))
    return [methane, row.line("CO2", _co2_from(row, carbon), source="fugitive CO2")]


def _gas_burned_on_site(row: ActivityRow) -> list[Line]:
    percents = composition_of(row)
    methane = _recovered_methane(row, percents)
    carbon = in_plain_m3(row.amount).times(carbon_content(percents))
    return [methane, row.line("CO2", _co2_from(row, carbon), source="combustion")]


def _traded_energy(row: ActivityRow, energy: TracedAmount, factor: Step) -> list[Line]:
    """Return the CO2 of power or heat. It is positive if that is bought, and negative if it is exported."""
    mass = energy.times(factor)
    energy.value_in("GJ")  # raises if the amount is no energy
    if row.activity.source.startswith("exported"):
        mass = mass.times(SUBTRACTED)
        energy = energy.times(SUBTRACTED)
    return [row.line("CO2", mass, "indirect", takes=(row.activity.flow, energy))]


def _heat(row: ActivityRow, energy: TracedAmount) -> list[Line]:
    if row.has_factor("CO2"):
        return _traded_energy(row, energy, row.factor("CO2"))
    return _traded_energy(row, energy, row.factor("heat_factor", _WHOLE_METHOD))


def _hot_water(row: ActivityRow) -> list[Line]:
    celsius = row.require("temperature_c")
    if not _BASE_CELSIUS <= celsius < _CRITICAL_CELSIUS:
        message = "Hot water is at least 20 °C, from which its heat is counted, and below 374 °C."
        raise RowError("invalid-value", message, "temperature_c")
    name = f"({celsius:g} - {_BASE_CELSIUS}) × {_WATER_KJ_PER_KG_K}"
    heat_per_kg = multiplier(name, (celsius - _BASE_CELSIUS) * _WATER_KJ_PER_KG_K, "kJ/kg", basis="calculated")
    return _heat(row, row.amount.times(heat_per_kg).subtotal("heat", "GJ"))


def _steam(row: ActivityRow) -> list[Line]:
    if row.amount.converts_to("GJ"):
        return _heat(row, row.amount)
    kj_per_kg, source = _steam_enthalpy(row)
    name = f"{kj_per_kg:.6g} - {_BASE_ENTHALPY_KJ_PER_KG}"
    heat_per_kg = multiplier(name, kj_per_kg - _BASE_ENTHALPY_KJ_PER_KG, "kJ/kg", basis="calculated", source=source)
    return _heat(row, row.amount.times(heat_per_kg).subtotal("heat", "GJ"))


def _steam_enthalpy(row: ActivityRow) -> tuple[float, str]:
    """Return the enthalpy in kJ/kg and its source. It is the row's own, or else that of the steam tables."""
    kj_per_kg = row.get("enthalpy_kj_per_kg")
    mpa = row.get("pressure_mpa")
    celsius = row.get("temperature_c")
    if kj_per_kg is not None:
        if not _MIN_STEAM_KJ_PER_KG <= kj_per_kg <= _MAX_STEAM_KJ_PER_KG:
            message = "The enthalpy of steam is between 2,000 and 4,200 kJ/kg."
            raise RowError("outside-table", message, "enthalpy_kj_per_kg")
        return kj_per_kg, row.factor_source
    if celsius is None:
        row.require("pressure_mpa", ", and temperature_c if it is superheated")
    try:
        return enthalpy(mpa, celsius), "the steam tables of GB/T 32151.11-2018"
    except ValueError as error:
        column = "temperature_c" if mpa is None else "pressure_mpa"
        raise RowError("outside-table", str(error), column) from None


# By the calculation that an activity names in the method's data file.
CALCULATIONS: dict[str, Callable[[ActivityRow], list[Line]]] = {
    "combustion": _combustion,
    "mine-methane": lambda row: _mine_gas(row, "CH4"),
    "mine-co2": lambda row: _mine_gas(row, "CO2"),
    "gas-destroyed": _gas_destroyed,
    "gas-used": lambda row: [_recovered_methane(row, composition_of(row))],
    "gas-burned": _gas_burned_on_site,
    "grid": lambda row: _traded_energy(row, row.amount, row.factor("CO2")),
    "heat": lambda row: _heat(row, row.amount),
    "hot-water": _hot_water,
    "steam": _steam,
}


def _kind_of(row: ActivityRow) -> str:
    kind = row.catalogue.model_name(row.activity)
    written = fold(row.values["activity"])
    if kind == "post-mining, high-gas mine" and ("outburst" in written or "突出" in written):
        return OUTBURST_MINE
    return kind


def finish_year(calculated: list[CalculatedRow]) -> list[RowFault]:
    """Give each line its kind, and warn if post-mining is missing.

    Return the recovery rows as faults if they exceed the methane released.
    """
    has_post_mining = any(_kind_of(row).startswith("post-mining") for row, _ in calculated)
    methane_tonnes = []
    for row, lines in calculated:
        kind = _kind_of(row)
        for line in lines:
            line.kind = kind
        if kind == "underground mining" and not has_post_mining:
            row.warn("incomplete-activities", "The coal of underground mines also needs a row for post-mining.")
        methane_tonnes += [(row, line.tonnes) for line in lines if line.gas == "CH4"]
    released = sum(tonnes for _, tonnes in methane_tonnes if tonnes > 0)
    recovered = sum(-tonnes for _, tonnes in methane_tonnes if tonnes < 0)
    if recovered <= released * (1 + _RELATIVE_ROUNDING):
        return []
    message = f"The year's rows recover {recovered:.6g} t of CH4, and its mines release only {released:.6g} t."
    return [(row, RowError("excess-recovery", message, "amount")) for row, tonnes in methane_tonnes if tonnes < 0]


def summary(lines: list[Line], year: int | None) -> list[Figure]:
    """Return a year's figures as the standard's form has them. Exports are positive, and the total subtracts them."""
    co2e = {source: sum((line.co2e for line in lines if line.source == source), 0.0) for source in _SOURCES}
    values = {source: abs(tonnes) for source, tonnes in co2e.items()}
    values["total without power and heat"] = sum(co2e[source] for source in _DIRECT_SOURCES)
    values["total with power and heat"] = sum(co2e.values())
    return [Figure(name, year, value, "t CO2e") for name, value in values.items()]
