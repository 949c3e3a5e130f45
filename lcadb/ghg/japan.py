"""The calculations of Japan's local-government plan and of its sewage-works manual."""

from collections.abc import Callable

from lcadb.factors import Activity
from lcadb.ghg.activity_row import ActivityRow, CalculatedRow, RowFault
from lcadb.ghg.factor_chain import CARBON_TO_CO2, RowError, TracedAmount, denominator, multiplier, unit_factor
from lcadb.ghg.results import COUNTED_SCOPES, GASES, Figure, Line, Scope, Step
from lcadb.model.findings import quoted
from lcadb.model.text import fold

_ZERO_CELSIUS_IN_KELVIN = 273
_MAX_HOURS_PER_DAY = 24
_MAX_DAYS_PER_YEAR = 366
_MIN_ARRAY_M2 = 30  # here the rule for an array's power gives 0.23 kW/m2, about what the best panels have
# The uses that earn no credit, each with its reason.
_NO_CREDIT = {"on site": "already shows as less bought", "feed-in tariff": "is sold with its environmental value"}
_USE_SYNONYMS = {"場内": "on site", "自用": "on site", "場外": "outside", "外供": "outside", "fit": "feed-in tariff"}


def _at_normal_conditions(row: ActivityRow, amount: TracedAmount, next_factor_unit: str) -> TracedAmount:
    """Return a volume of gas at 0 °C and 1 atm, if the next factor is per Nm3. Any other amount is unchanged."""
    if not (amount.converts_to("m3") and unit_factor(denominator(next_factor_unit), "Nm3")):
        return amount
    if row.get("temperature_c") is None and row.get("pressure_atm") is None:
        message = "The gas is taken to be at 0 °C and 1 atm. For metered gas, fill in temperature_c and pressure_atm."
        row.warn("assumed-value", message, "unit")
        return amount.times(multiplier("as if at normal conditions", 1, "Nm3/m3", basis="default"))
    celsius = row.require("temperature_c")
    atmospheres = row.require("pressure_atm")
    kelvin = _ZERO_CELSIUS_IN_KELVIN + celsius
    if kelvin <= 0 or atmospheres <= 0:
        raise RowError("invalid-value", "No gas has this temperature or this absolute pressure.", "pressure_atm")
    name = f"{atmospheres:g} atm × {_ZERO_CELSIUS_IN_KELVIN} / ({_ZERO_CELSIUS_IN_KELVIN} + {celsius:g})"
    return amount.times(multiplier(name, atmospheres * _ZERO_CELSIUS_IN_KELVIN / kelvin, "Nm3/m3", basis="calculated"))


def _energy_of(row: ActivityRow, fuel: Activity, amount: TracedAmount) -> TracedAmount:
    if amount.converts_to("GJ"):
        return amount
    heating_value = row.factor("heating_value", fuel)
    return _at_normal_conditions(row, amount, heating_value.unit).times(heating_value)


def _burn(row: ActivityRow, fuel: Activity, amount: TracedAmount) -> tuple[TracedAmount, TracedAmount | None]:
    """Return the CO2 from burning an amount of fuel, and the fuel's energy if that is known."""
    has_only_own_carbon = row.has_own_factor("carbon_factor", fuel) and not row.has_own_factor("CO2", fuel)
    if has_only_own_carbon or "carbon_factor" in row.values or not row.has_factor("CO2", fuel):
        energy = _energy_of(row, fuel, amount)
        return energy.times(row.factor("carbon_factor", fuel)).times(CARBON_TO_CO2), energy
    factor = row.factor("CO2", fuel)
    if unit_factor(denominator(factor.unit), "GJ"):
        return _energy_of(row, fuel, amount).times(factor), _energy_of(row, fuel, amount)
    # From here on, the factor is per mass or volume of the fuel.
    if amount.converts_to("GJ"):
        return amount.divided_by(row.factor("heating_value", fuel)).times(factor), amount
    if "heating_value" in row.values:
        message = "This fuel's factor is per unit of it, so a heating value needs a carbon_factor too."
        raise RowError("invalid-value", message, "heating_value")
    mass = _at_normal_conditions(row, amount, factor.unit).times(factor)
    return mass, _energy_if_known(row, fuel, amount)


def _energy_if_known(row: ActivityRow, fuel: Activity, amount: TracedAmount) -> TracedAmount | None:
    """Return the fuel's energy by its default heating value, or None if it has none for the amount's unit."""
    if heating_value := row.default_factor("heating_value", fuel):
        per = denominator(heating_value.unit)
        if amount.converts_to(per) or amount.converts_to(per.replace("Nm", "m")):
            return _energy_of(row, fuel, amount)
    row.warn("ignored-value", f"The energy of {quoted(fuel.name)} in {amount.unit} is unknown, and is in no total.")
    return None


def _fuel(row: ActivityRow) -> list[Line]:
    mass, energy = _burn(row, row.activity, row.amount)
    bought = row.amount
    # A supplier's dataset cannot know this meter's pressure.
    if "pressure_atm" in row.values and "pressure_atm" in row.columns_read:
        bought = _at_normal_conditions(row, row.amount, "/Nm3")
    return [row.line("CO2", mass, takes=(row.activity.flow, bought), energy=energy)]


def _biomass(row: ActivityRow) -> list[Line]:
    """Return the energy of wood or charcoal. Its CO2 is biogenic, and counts as 0 unless a factor is given."""
    if row.has_factor("CO2") or row.has_factor("carbon_factor"):
        return _fuel(row)
    energy = _energy_of(row, row.activity, row.amount)
    mass = energy.times(multiplier("biogenic CO2 is not counted", 0, "t/GJ"))
    return [row.line("CO2", mass, takes=(row.activity.flow, row.amount), energy=energy)]


def _electricity(row: ActivityRow, electricity: TracedAmount, scope: Scope = "indirect") -> list[Line]:
    """Return the CO2 of an amount of electricity. An activity such as street lights uses the grid's factor."""
    supplier = row.activity if row.activity.calculation == "electricity" else "electricity"
    mass = electricity.times(row.factor("CO2", supplier))
    if scope == "credit":
        return [row.line("CO2", mass, scope)]
    return [row.line("CO2", mass, scope, takes=("electricity", electricity), energy=electricity)]


def _yearly_energy(row: ActivityRow, power: TracedAmount) -> TracedAmount:
    """Return the kWh of a power that runs for the row's hours per day and days."""
    hours = row.factor("hours_per_day")
    days = row.factor("days")
    if hours.value > _MAX_HOURS_PER_DAY or days.value > _MAX_DAYS_PER_YEAR:
        raise RowError("invalid-value", "A day has 24 hours, and a year at most 366 days.", "days")
    # Hours and days multiply as plain numbers, so the value in kW is that in kWh.
    energy = power.times(hours).times(days)
    return TracedAmount(energy.value_in("kW"), "kWh", energy.steps).subtotal("energy")


def _lights(row: ActivityRow) -> list[Line]:
    power = row.amount.times(row.factor("lamps"))
    return _electricity(row, _yearly_energy(row, power))


def _gas_lines(row: ActivityRow, amount: TracedAmount) -> list[Line]:
    """Return a line for each gas for which the activity or the row has a factor."""
    listed_gases = [gas for gas in GASES if row.catalogue.by_year(row.activity.name, gas)]
    defaults = filter(None, map(row.default_factor, listed_gases))
    if any("dry" in factor.unit for factor in defaults) and amount.converts_to("wet t"):
        message = f"The amount of {quoted(row.written_name)} is taken as dry. Write dry t if it is."
        row.warn("assumed-value", message, "unit")
    if "factor" in row.values:
        if len(listed_gases) != 1:
            raise RowError("invalid-value", "This activity has two gases, so use ch4_factor or n2o_factor.", "factor")
        gas = listed_gases[0]
        return [row.line(gas, amount.times(row.factor(gas, column="factor")))]
    gases = [gas for gas in GASES if gas in listed_gases or row.has_factor(gas)]
    if not gases:
        raise RowError("missing-factor", "It has no factor. Fill in ch4_factor or n2o_factor.", "activity")
    return [row.line(gas, amount.times(row.factor(gas))) for gas in gases]


def _equipment(row: ActivityRow) -> list[Line]:
    """Return the CH4 and N2O of an engine, a boiler or an appliance. Its CO2 comes from the fuel's own row."""
    if row.amount.converts_to("GJ") and "fuel" not in row.values:
        return _gas_lines(row, row.amount)
    fuel = row.activity_in("fuel", default=row.activity.flow)
    is_digester_gas = fuel.calculation == "credit" and "heating_value" in row.values
    is_fuel = fuel.calculation in ("fuel", "biomass") or is_digester_gas
    if not is_fuel or row.activity.flow not in ("", fuel.name):
        raise RowError("invalid-value", f"{quoted(fuel.name)} is not a fuel that this burns.", "fuel")
    return _gas_lines(row, _energy_of(row, fuel, row.amount))


def _vehicle(row: ActivityRow) -> list[Line]:
    distance = row.amount
    if row.amount.converts_to("L"):
        distance = row.amount.times(row.factor("km_per_l"))
    return _gas_lines(row, distance)


def _supply_factor(row: ActivityRow, supply: Activity) -> Step:
    """Return a supply's CO2 factor. That of heat may come from its supplier's CO2, less that of waste, and heat."""
    if supply.flow != "heat" or row.values.keys().isdisjoint(("supplier_co2_t", "supplier_heat_gj")):
        return row.factor("CO2", supply)
    co2_tonnes = row.require("supplier_co2_t")
    heat_gj = row.require("supplier_heat_gj")
    waste_tonnes = row.get("supplier_waste_co2_t") or 0
    if heat_gj <= 0:
        raise RowError("invalid-value", "The supplier's heat must be above 0.", "supplier_heat_gj")
    if not 0 <= waste_tonnes <= co2_tonnes:
        message = "The supplier's CO2 cannot be negative, or less than the part that is from waste."
        raise RowError("invalid-value", message, "supplier_co2_t")
    source = f"({co2_tonnes:.12g} - {waste_tonnes:.12g}) t / {heat_gj:.12g} GJ, {row.factor_source}"
    return multiplier("CO2", (co2_tonnes - waste_tonnes) / heat_gj, "t/GJ", basis="calculated", source=source)


def _supply(row: ActivityRow) -> list[Line]:
    mass = row.amount.times(_supply_factor(row, row.activity))
    energy = row.amount if row.amount.converts_to("GJ") else None
    return [row.line("CO2", mass, "indirect", takes=(row.activity.flow, row.amount), energy=energy)]


def _credit_for_use(row: ActivityRow, lines: list[Line]) -> list[Line]:
    """Return the lines of a credit, set to 0 if the row's use earns none."""
    use = fold(row.get("use") or "outside").replace("on-site", "on site")
    use = _USE_SYNONYMS.get(use, use)
    if use == "outside":
        return lines
    if use not in _NO_CREDIT:
        raise RowError("invalid-value", "The use is outside, on site or feed-in tariff.", "use")
    for line in lines:
        row.warn("assumed-value", f"This earns no credit, since what goes to {quoted(use)} {_NO_CREDIT[use]}.", "use")
        line.working = [*line.working, multiplier(f"no credit: {use}", 0)]
        line.tonnes = 0.0
    return lines


def _credit(row: ActivityRow) -> list[Line]:
    """Return the CO2 of the fuel, electricity or supply that the row's amount replaces."""
    replaced = row.activity_in("replaces")
    if replaced.calculation not in ("fuel", "supply", "electricity"):
        raise RowError("invalid-value", "A credit replaces a fuel, electricity, heat or a supply.", "replaces")
    amount = row.amount
    if replaced.calculation == "fuel" or "heating_value" in row.values:
        amount = _supplied_energy(row)
    if replaced.calculation == "fuel":
        mass, _ = _burn(row, replaced, amount)
    else:
        mass = amount.times(_supply_factor(row, replaced))
    return _credit_for_use(row, [row.line("CO2", mass, "credit")])


def _supplied_energy(row: ActivityRow) -> TracedAmount:
    """Return the energy that a credit's row supplies, and take a heating value that was used out of the row.

    The row's heating value is that of what it supplies, and must not be taken for that of the replaced fuel.
    """
    energy = row.amount
    if not energy.converts_to("GJ"):
        energy = energy.times(row.factor("heating_value"))
        row.values = {column: value for column, value in row.values.items() if column != "heating_value"}
    return energy.subtotal("energy", "GJ")


def _solar_credit(row: ActivityRow) -> list[Line]:
    """Return the credit for solar electricity, given as its kWh, or as the array's rated power or area."""
    electricity = row.amount
    if not row.amount.converts_to("kWh"):
        electricity = _yearly_energy(row, _rated_power(row).times(row.factor("performance_percent")))
    return _credit_for_use(row, _electricity(row, electricity, "credit"))


def _rated_power(row: ActivityRow) -> TracedAmount:
    """Return a solar array's power. From an area it is estimated by the manual's rule, m2 / 15 + 5 kW."""
    if not row.amount.converts_to("m2"):
        return row.amount
    area_m2 = row.amount.value_in("m2")
    if area_m2 < _MIN_ARRAY_M2:
        message = "The rule m2 / 15 + 5 gives too much power for an array of less than 30 m2. Give its kW."
        raise RowError("invalid-value", message, "amount")
    power_kw = area_m2 / 15 + 5
    row.warn("assumed-value", "The array's kW are estimated from its area. Give them if you know them.", "unit")
    per_area = multiplier(f"({area_m2:g} / 15 + 5) / {area_m2:g}", power_kw / area_m2, "kW/m2", basis="calculated")
    return row.amount.times(per_area).subtotal("rated power")


# By the calculation that an activity names in the method's data file.
CALCULATIONS: dict[str, Callable[[ActivityRow], list[Line]]] = {
    "fuel": _fuel,
    "biomass": _biomass,
    "electricity": lambda row: _electricity(row, row.amount),
    "lights": _lights,
    "equipment": _equipment,
    "vehicle": _vehicle,
    "process": lambda row: _gas_lines(row, row.amount),
    "supply": _supply,
    "biogenic": lambda row: [row.line("CO2", row.amount.subtotal("biogenic CO2", "t"), "biogenic")],
    "credit": _credit,
    "solar-credit": _solar_credit,
}


def finish_year(calculated: list[CalculatedRow]) -> list[RowFault]:
    """Warn of equipment and vehicles whose fuel has no row at their site. Nothing here is a fault."""
    fuel_rows = {(row.site, row.activity.name) for row, _ in calculated if row.activity.calculation == "fuel"}
    for row, _ in calculated:
        if row.activity.calculation not in ("equipment", "vehicle"):
            continue
        fuel = row.catalogue.find(row.values.get("fuel") or row.activity.flow)
        if fuel and fuel.calculation == "biomass":
            continue
        fuels_at_site = (name for site, name in fuel_rows if site == row.site)
        if not any(fuel is None or name in _fuels_meant(row, fuel) for name in fuels_at_site):
            message = "This row gives only CH4 and N2O. The CO2 needs a row for the fuel, and there is none."
            row.warn("incomplete-activities", message)
    return []


def _fuels_meant(row: ActivityRow, fuel: Activity) -> set[str]:
    """Return the fuels that a row may burn. A vehicle on LPG has the factors of one on gasoline, under another name."""
    if row.activity.calculation == "vehicle" and fuel.name == "natural gas":
        return {"natural gas", "city gas", "LNG"}
    written = fold(row.values["activity"])
    if row.activity.calculation != "vehicle" or "lpg" not in written:
        return {fuel.name}
    return {"LPG", fuel.name} if fuel.name in written else {"LPG"}


def summary(lines: list[Line], year: int | None) -> list[Figure]:
    """Return a year's total and, if any energy is known, the energy and its CO2 per GJ."""
    counted = [line for line in lines if line.scope in COUNTED_SCOPES]
    figures = [Figure("total", year, sum(line.co2e for line in counted), "t CO2e")]
    energy_gj = sum(line.energy_gj or 0 for line in counted)
    if energy_gj:
        tonnes_from_energy = sum(line.tonnes for line in counted if line.energy_gj)
        figures.append(Figure("energy", year, energy_gj, "GJ"))
        figures.append(Figure("CO2 per unit of energy", year, tonnes_from_energy / energy_gj, "t CO2/GJ"))
    return figures
