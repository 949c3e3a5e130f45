"""The mass balance and the carbon balance of a unit process.

What is not known makes a side a range, and there is a finding only if the two ranges cannot meet.
"""

import math
import re
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from lcadb.checks.notes import Notes
from lcadb.model import Dataset, Exchange
from lcadb.model.chemistry import carbon_fraction
from lcadb.model.findings import Finding, finding, in_digits, quoted
from lcadb.model.text import by_spelling, fold
from lcadb.model.units import ENERGY, MASS, VOLUME, unit_named

_TOLERANCE = 0.05  # relative
# Energy under one of these names has no mass. Any other energy may be a fuel, which has.
_MASSLESS_ENERGY = re.compile("electri|power|heat|energy|strom|電力|電気|熱|电|热").search
_FORMULAS = {
    "CO2": "carbon dioxide|co2|二酸化炭素|二氧化碳",
    "CO": "carbon monoxide|一酸化炭素",
    "CH4": "methane|ch4|メタン|甲烷",
    "H2O": "water|steam|groundwater|industrial water|水|蒸気|上水|水道水|工業用水|地下水|井戸水|河川水|海水|冷却水",
    "O2": "oxygen|air|酸素",
    "N2": "nitrogen|窒素",
    "NO2": "nitrogen oxides|nox",
    "SO2": "sulfur dioxide|sulfur oxides|so2|sox",
}
_FORMULA_BY_NAME = by_spelling(_FORMULAS)
# What follows a substance's name: anything after a comma, or the origin of its carbon as ILCD writes that.
_QUALIFIER = re.compile(r",| ?\((?:fossil|biogenic|land use change)\)")
# Besides volume, these dimensions measure something that has a mass, without saying how much.
_DIMENSIONS_WITH_MASS = {"count", "normal volume", "standard volume"}


class Range(NamedTuple):
    """The least and the most that one side of a balance can be, in kg. `high` is infinite if it is unknown."""

    low: float
    high: float

    def __str__(self) -> str:
        if self.low == self.high:
            return f"{in_digits(self.low, 4)} kg"
        if self.high == math.inf:
            return f"at least {in_digits(self.low, 4)} kg"
        return f"{in_digits(self.low, 4)} to {in_digits(self.high, 4)} kg"


class Balance(NamedTuple):
    """The mass, or the carbon, of all inputs and of all outputs."""

    inputs: Range
    outputs: Range

    @property
    def is_off(self) -> bool:
        """Return whether the two ranges are further apart than the tolerance."""
        margin = 1 - _TOLERANCE
        return self.inputs.low * margin > self.outputs.high or self.outputs.low * margin > self.inputs.high


@dataclass(slots=True)
class _SideTotals:
    """The running totals of the inputs, or of the outputs."""

    mass_low_kg: float = 0.0
    mass_high_kg: float = 0.0
    carbon_low_kg: float = 0.0
    carbon_high_kg: float = 0.0

    @property
    def mass(self) -> Range:
        return Range(self.mass_low_kg, self.mass_high_kg)

    @property
    def carbon(self) -> Range:
        return Range(self.carbon_low_kg, self.carbon_high_kg)


@lru_cache(maxsize=1 << 14)
def mass_and_formula(flow: str, unit: str) -> tuple[float, str | None]:
    """Return the kilograms per unit of a flow, and its chemical formula if its name is a well-known one.

    The mass is 0 for what has none, such as electricity, and infinite if it is unknown.
    """
    name = fold(flow)
    return _kg_per_unit(name, unit), _FORMULA_BY_NAME.get(_QUALIFIER.split(name)[0])


def _kg_per_unit(folded_name: str, unit_text: str) -> float:
    unit = unit_named(unit_text)
    if unit is None or unit.dimension == VOLUME:
        return math.inf
    if unit.dimension == MASS:
        return float(unit.factor)
    if unit.dimension == ENERGY:
        is_massless = _MASSLESS_ENERGY(folded_name) or unit_text.endswith("Wh")
        return 0.0 if is_massless else math.inf
    bases = [base for base, _ in unit.dimension]
    if len(bases) == 1 and bases[0] in _DIMENSIONS_WITH_MASS:
        return math.inf
    return 0.0


def _sum_of_properties(exchange: Exchange, *name_starts: str) -> float | None:
    """Return the sum of the properties whose names start so, with percentages as fractions. None if there are none."""
    amounts = []
    for flow_property in exchange.properties:
        if fold(flow_property.name).startswith(name_starts):
            amounts.append(flow_property.amount / 100 if flow_property.unit == "%" else flow_property.amount)
    return sum(amounts) if amounts else None


def _composition(exchange: Exchange) -> tuple[float, str | None, float | None, float | None]:
    """Return an exchange's kilograms per unit, chemical formula, carbon fraction and dry kilograms per unit.

    The dry mass is given only where the carbon fraction refers to it.
    """
    kg_per_unit, formula = mass_and_formula(exchange.flow, exchange.unit)
    formula = exchange.chemical_formula or formula
    if exchange.properties:
        if not 0 < kg_per_unit < math.inf:
            kg_per_unit = _sum_of_properties(exchange, "wet mass") or kg_per_unit
        stated_carbon = _sum_of_properties(exchange, "carbon content", "炭素含有")
        if stated_carbon is not None:
            # ecoinvent gives carbon per kilogram of dry mass.
            return kg_per_unit, formula, stated_carbon, _sum_of_properties(exchange, "dry mass")
    carbon_share = carbon_fraction(formula) if formula else None
    return kg_per_unit, formula, carbon_share, None


def balances(dataset: Dataset) -> tuple[Balance, Balance | None]:
    """Return the mass balance and the carbon balance. The latter is None unless some input's carbon is known."""
    inputs = _SideTotals()
    outputs = _SideTotals()
    has_carbon_input = False
    for exchange in dataset.exchanges:
        if exchange.group == "avoided-product" or not exchange.amount:
            continue
        kg_per_unit, formula, carbon_share, dry_kg_per_unit = _composition(exchange)
        if not kg_per_unit:
            continue
        # A negative output is an input, and a negative input an output.
        is_input = (exchange.direction == "input") == (exchange.amount > 0)
        side = inputs if is_input else outputs
        high_kg = abs(exchange.amount) * kg_per_unit
        low_kg = high_kg
        if high_kg == math.inf or exchange.below_detection_limit:
            low_kg = 0.0

        side.mass_high_kg += high_kg
        if not is_input and formula in ("CO2", "CO") and carbon_share:
            # Air is seldom listed as an input, so only the carbon of its oxides is sure to come from the inputs.
            side.mass_low_kg += low_kg * carbon_share
        else:
            side.mass_low_kg += low_kg

        if dry_kg_per_unit is not None:
            high_kg = abs(exchange.amount) * dry_kg_per_unit
            low_kg = high_kg
        if carbon_share is None:
            side.carbon_high_kg += high_kg  # it may be all carbon
        elif carbon_share:
            side.carbon_low_kg += low_kg * carbon_share
            side.carbon_high_kg += high_kg * carbon_share
            if is_input and low_kg:
                has_carbon_input = True

    carbon_balance = Balance(inputs.carbon, outputs.carbon) if has_carbon_input else None
    return Balance(inputs.mass, outputs.mass), carbon_balance


def lacking_inputs(dataset: Dataset) -> list[Finding]:
    """Return the warning about a unit process's mass balance, if it is the inputs that fall short."""
    mass, _ = balances(dataset)
    if dataset.process_type not in (None, "unit-process") or not (
        mass.is_off and 0 < mass.inputs.high < mass.outputs.low
    ):
        return []
    message = (
        f"Its inputs weigh {mass.inputs}, and its outputs {mass.outputs}. If an input is missing, so are its burdens."
    )
    return [finding("mass-balance", message)]


def check_balances(dataset: Dataset, notes: Notes) -> None:
    """Report a unit process whose inputs and outputs cannot have the same mass, or the same carbon."""
    if dataset.process_type not in (None, "unit-process"):
        return  # a cradle-to-gate result leaves out too much water and rock to balance
    mass, carbon = balances(dataset)
    if not mass.inputs.high or not mass.outputs.high:
        return  # with no mass at all on one side, it is a service or a list of emissions
    for quantity, balance in (("mass", mass), ("carbon", carbon)):
        if balance and balance.is_off:
            message = (
                f"In {quoted(dataset.name)} the {quantity} of the inputs is {balance.inputs}, and of the outputs "
                f"{balance.outputs}. Look for a missing flow or a wrong unit."
            )
            notes.add(f"{quantity}-balance", message)
