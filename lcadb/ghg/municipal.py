"""The calculations of a Japanese local government, by article 3 of Cabinet Order No. 143 of 1999.

Fuel, power, heat and engines are calculated as in japan.py.
"""

import re
from collections import defaultdict
from collections.abc import Callable

from msgspec.structs import replace

from lcadb.ghg import japan
from lcadb.ghg.activity_row import ActivityRow, CalculatedRow, RowFault
from lcadb.ghg.factor_chain import CARBON_TO_CO2, RowError, TracedAmount, multiplier
from lcadb.ghg.gases import gas_named
from lcadb.ghg.results import Gas, Line
from lcadb.model.findings import quoted

_OTHER_GASES: tuple[Gas, ...] = ("CH4", "N2O")
_HEAD = re.compile(r"\b(heads?|animals?|birds?)\b|[頭羽匹头]+", re.IGNORECASE)
_NITROGEN = re.compile(r"[ -]?N$")
_PER_YEAR = re.compile(r"[ *·・/-]+(年|a|yr|year)$")
_FLUORINATED_GAS = re.compile(r"[ -]?(HFC|SF[6₆])[^/]*(?=/)", re.IGNORECASE)

summary = japan.summary


def _ch4_and_n2o(row: ActivityRow, amount: TracedAmount) -> list[Line]:
    """Return a line for each of CH4 and N2O that has a factor. The column `factor` stands for CH4."""
    lines = []
    if "factor" in row.values and "ch4_factor" not in row.values:
        lines.append(row.line("CH4", amount.times(row.factor("CH4", column="factor"))))
        row.warn("assumed-value", "The factor is taken to be that of CH4. Use ch4_factor or n2o_factor.", "factor")
    elif row.has_factor("CH4"):
        lines.append(row.line("CH4", amount.times(row.factor("CH4"))))
    if row.has_factor("N2O"):
        lines.append(row.line("N2O", amount.times(row.factor("N2O"))))
    return lines


def _process(row: ActivityRow) -> list[Line]:
    if "factor" in row.values and row.activity.source == "waste water" and row.has_factor("CH4"):
        return _ch4_and_n2o(row, row.amount)
    return japan.CALCULATIONS["process"](row)


def _vehicle(row: ActivityRow) -> list[Line]:
    if "factor" not in row.values or not row.has_factor("CH4"):
        return japan.CALCULATIONS["vehicle"](row)
    distance = row.amount
    if row.amount.converts_to("L"):
        distance = row.amount.times(row.factor("km_per_l"))
    return _ch4_and_n2o(row, distance)


def _motorcycle(row: ActivityRow) -> list[Line]:
    if not row.has_factor("N2O"):
        message = "The method has no factor for the N2O of motorcycles. To count it, fill in n2o_factor."
        row.warn("incomplete-activities", message)
    return _vehicle(row)


def _boiler(row: ActivityRow) -> list[Line]:
    """Return a boiler's CH4 and N2O. Its fuel may be any, such as wood, if the row has a heating value."""
    energy = row.amount
    if not energy.converts_to("GJ"):
        if "heating_value" not in row.values:
            return japan.CALCULATIONS["equipment"](row)
        energy = energy.times(row.factor("heating_value"))
    row.get("fuel")
    lines = _ch4_and_n2o(row, energy)
    if not lines:
        raise RowError("missing-factor", "It has no factor. Fill in ch4_factor or n2o_factor.", "activity")
    return lines


def _burned_waste(row: ActivityRow) -> list[Line]:
    """Return the CO2 of a waste's fossil carbon, and its CH4 and N2O where it has factors for them."""
    if row.has_own_factor("CO2", row.activity):
        mass = row.amount.times(row.factor("CO2"))
    else:
        mass = row.amount.times(row.factor("carbon_content")).times(CARBON_TO_CO2)
    others = [row.line(gas, row.amount.times(row.factor(gas))) for gas in _OTHER_GASES if row.has_factor(gas)]
    return [row.line("CO2", mass), *others]


def _livestock(row: ActivityRow) -> list[Line]:
    """Return the gases of a year's mean number of animals."""
    animals = TracedAmount(row.amount.value, _HEAD.sub("unit", row.amount.unit), row.amount.steps)
    gases = [gas for gas in _OTHER_GASES if row.has_factor(gas)]
    lines = []
    for gas in gases:
        factor = row.factor(gas, column="factor" if len(gases) == 1 and "factor" in row.values else None)
        per_unit = replace(factor, unit=_HEAD.sub("unit", _PER_YEAR.sub("", factor.unit)))
        mass = animals.times(per_unit)
        lines.append(row.line(gas, mass._replace(steps=(*animals.steps, factor))))
    if not lines:
        raise RowError("missing-factor", "It has no factor. Fill in ch4_factor or n2o_factor.", "activity")
    return lines


def _fertiliser(row: ActivityRow) -> list[Line]:
    """Return the N2O of a mass of nitrogen, whose unit may be written as t or as t N."""
    nitrogen = row.amount._replace(unit=_NITROGEN.sub("", row.amount.unit))
    factor = row.factor("N2O", column="factor" if "factor" in row.values else None)
    return [row.line("N2O", nitrogen.times(replace(factor, unit=_NITROGEN.sub("", factor.unit))))]


def _emitted_gas(row: ActivityRow) -> Gas:
    """Return the gas that the row names. The activity's `flow` is its usual gas, or the family that it must be of."""
    usual = row.activity.flow
    name = row.get("emitted_gas")
    if name is None and (usual_gas := gas_named(usual)):
        if usual.startswith("HFC"):
            row.warn("assumed-value", f"The gas is taken to be {usual}. If it is another, fill in emitted_gas.")
        return usual_gas
    gas = gas_named(row.require("emitted_gas", ", such as HFC-134a"))
    if gas is None:
        message = (
            f"{quoted(name)} is not a gas of the Cabinet Order. Name one such as HFC-32, "
            "and give each gas of a blend its own row."
        )
        raise RowError("invalid-value", message, "emitted_gas")
    if not gas.startswith(usual.partition("-")[0]):
        raise RowError("invalid-value", f"This activity does not give {gas}.", "emitted_gas")
    return gas


def _leakage(row: ActivityRow) -> list[Line]:
    """Return what leaks in a year from a number of air conditioners, or from a mass of gas in equipment."""
    rate = row.factor("leakage")
    rate = replace(rate, unit=_FLUORINATED_GAS.sub("", _PER_YEAR.sub("", rate.unit)))
    return [row.line(_emitted_gas(row), row.amount.times(rate))]


def _release(row: ActivityRow) -> list[Line]:
    return [row.line(_emitted_gas(row), row.amount.subtotal("released", "t"))]


def _disposal(row: ActivityRow) -> list[Line]:
    """Return the gas that scrapped equipment held, less what was recovered."""
    held = row.amount
    recovered = row.require("recovered", ", which may be 0")
    if not 0 <= recovered <= row.values["amount"]:
        raise RowError("invalid-value", "What was recovered must lie between 0 and the amount.", "recovered")
    if recovered:
        share = 1 - recovered / row.values["amount"]
        held = held.times(multiplier(f"1 - {recovered:g} / {row.values['amount']:g}", share, basis="calculated"))
    return [row.line(_emitted_gas(row), held.subtotal("released", "t"))]


CALCULATIONS: dict[str, Callable[[ActivityRow], list[Line]]] = japan.CALCULATIONS | {
    "process": _process,
    "vehicle": _vehicle,
    "motorcycle": _motorcycle,
    "ship": _process,
    "boiler": _boiler,
    "incinerator": _process,
    "municipal-waste": _burned_waste,
    "burned-waste": _burned_waste,
    "livestock": _livestock,
    "fertiliser": _fertiliser,
    "leakage": _leakage,
    "release": _release,
    "disposal": _disposal,
}


def finish_year(calculated: list[CalculatedRow]) -> list[RowFault]:
    """Warn of each row whose other gases need a row that its site lacks."""
    rows_by_site = defaultdict(list)
    for row, _ in calculated:
        rows_by_site[row.site].append(row)
    for rows in rows_by_site.values():
        calculations = {row.activity.calculation for row in rows}
        names = {row.activity.name for row in rows}
        for row in rows:
            if message := _missing_row_message(row, calculations, names):
                row.warn("incomplete-activities", message)
    return japan.finish_year(calculated)


def _missing_row_message(row: ActivityRow, calculations: set[str], names: set[str]) -> str | None:
    """Return what a row lacks, given the calculations and the activities of all rows at its site."""
    calculation = row.activity.calculation
    if calculation == "incinerator" and "municipal-waste" not in calculations:
        return "This row gives only CH4 and N2O. The CO2 needs a row for the plastics in the waste, and there is none."
    if calculation == "municipal-waste" and "incinerator" not in calculations:
        return "This row gives only CO2. The CH4 and N2O need a row for the incinerator, and there is none."
    if calculation in ("ship", "motorcycle") and row.activity.flow not in names:
        return "This row gives only CH4 and N2O. The CO2 needs a row for the fuel, and there is none."
    if calculation == "livestock":
        animal = row.activity.name.partition(",")[0]
        for parts in (("digestion",), ("manure", "grazing")):
            needed = [f"{animal}, {part}" for part in parts]
            if row.catalogue.find(needed[0]) and names.isdisjoint(needed):
                return f"These animals also need a row for {quoted(needed[0])}, and there is none."
    return None
