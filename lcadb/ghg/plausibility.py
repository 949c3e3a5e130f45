"""What a factor must be like, whether it stands in a row or in a set."""

from lcadb.model.findings import quoted

# The factors that have one unit, and so no column for it.
_FIXED_UNITS = {"km_per_l": "km/L", "hours_per_day": "h", "days": "d", "kwh_per_kw": "kWh/kW", "lamps": ""}


def fixed_unit(name: str) -> str | None:
    return "%" if name.endswith(("_percent", "_efficiency")) else _FIXED_UNITS.get(name)


def fault_in_unit(name: str, unit: str) -> str | None:
    if (fixed := fixed_unit(name)) is not None:
        return None if unit == fixed else f"The {name} is in {fixed}, and not in {quoted(unit)}."
    if "/" in unit or (unit == "%" and name == "carbon_content"):
        return None
    return f"{quoted(unit)} does not say what the factor is per. Write it as in t/MWh."


def fault_in_value(name: str, value: float, unit: str) -> str | None:
    if value < 0 or (unit == "%" and value > 100):
        return f"The {name} cannot be {value:g}."
    # Only ventilation air really has so little of anything.
    if unit == "%" and 0 < value <= 1 and name != "methane_percent":
        return f"The {name} is in per cent. Write {value * 100:g}, not {value:g}."
    return None
