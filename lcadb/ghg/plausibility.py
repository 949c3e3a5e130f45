"""The checks on a factor's unit and value and on a year. They hold for activity sheets and for factor sets."""

from lcadb.model.findings import quoted

# These factors have one unit, and so no column for it.
_FIXED_UNITS = {
    "km_per_l": "km/L",
    "hours_per_day": "h",
    "days": "d",
    "kwh_per_kw": "kWh/kW",
    "lamps": "",
    "sunshine_mj_per_m2": "MJ/m2",
    "panel_m2_per_kw": "m2/kW",
    "nitrogen_mg_per_l": "mg N/L",
}
_FIRST_YEAR = 1900
_LAST_YEAR = 2200


def is_year(number: float) -> bool:
    return float(number).is_integer() and _FIRST_YEAR <= number <= _LAST_YEAR


def fixed_unit(name: str) -> str | None:
    """Return the only unit that this factor may have, or None if it may have several."""
    if name.endswith(("_percent", "_efficiency")):
        return "%"
    return _FIXED_UNITS.get(name)


def fault_in_unit(name: str, unit: str) -> str | None:
    """Return what is wrong with this unit for this factor, or None."""
    required_unit = fixed_unit(name)
    if unit == required_unit:
        return None
    if required_unit is not None:
        return f"The {name} is in {required_unit}, and not in {quoted(unit)}."
    if "/" in unit or (unit == "%" and name == "carbon_content"):
        return None
    return f"{quoted(unit)} does not say what the factor is per. Write it as in t/MWh."


def fault_in_value(name: str, value: float, unit: str) -> str | None:
    """Return what is wrong with this value for this factor, or None."""
    if value < 0 or (unit == "%" and value > 100):
        return f"The {name} cannot be {value:g}."
    # A percentage of 1 or less was probably meant as a fraction. Only the methane in ventilation air is that low.
    if unit == "%" and 0 < value <= 1 and name != "methane_percent":
        return f"The {name} is in per cent. Write {value * 100:g}, not {value:g}."
    return None
