"""Mass and carbon in against mass and carbon out.

What is not known makes a side a range, and there is a finding only if the two ranges cannot meet.
"""

import math
import re
from functools import lru_cache
from typing import NamedTuple

from lcadb.checks.notes import Notes
from lcadb.model import Dataset, Exchange
from lcadb.model.chemistry import carbon_fraction
from lcadb.model.findings import quoted
from lcadb.model.text import fold
from lcadb.model.units import ENERGY, MASS, VOLUME, unit_named

_TOLERANCE = 0.05
_MASSLESS_ENERGY = re.compile("electri|power|heat|energy|strom|電力|電気|熱|电|热").search
_FORMULAS = {
    "CO2": "carbon dioxide|co2|二酸化炭素|二氧化碳",
    "CO": "carbon monoxide|一酸化炭素",
    "CH4": "methane|ch4|メタン|甲烷",
    "H2O": "water|steam|水|蒸気",
    "O2": "oxygen|air|酸素",
    "N2": "nitrogen|窒素",
    "NO2": "nitrogen oxides|nox",
    "SO2": "sulfur dioxide|sulfur oxides|so2|sox",
}
_FORMULA_OF = {name: formula for formula, names in _FORMULAS.items() for name in names.split("|")}


class Range(NamedTuple):
    low: float
    high: float

    def __str__(self) -> str:
        if self.low == self.high:
            return f"{self.low:.4g} kg"
        return f"at least {self.low:.4g} kg" if self.high == math.inf else f"{self.low:.4g} to {self.high:.4g} kg"


class Balance(NamedTuple):
    inputs: Range
    outputs: Range

    @property
    def is_off(self) -> bool:
        margin = 1 - _TOLERANCE
        return self.inputs.low * margin > self.outputs.high or self.outputs.low * margin > self.inputs.high


@lru_cache(maxsize=1 << 14)
def known_by_name(flow: str, unit: str) -> tuple[float, str | None]:
    """Kilograms per unit, with 0 for what has no mass and infinity for unknown; and a chemical formula."""
    known, name = unit_named(unit), fold(flow)
    formula = _FORMULA_OF.get(name.partition(",")[0])
    if known and known.dimension == MASS:
        return float(known.factor), formula
    if known and known.dimension == ENERGY:
        return 0.0 if _MASSLESS_ENERGY(name) or unit.endswith("Wh") else math.inf, formula
    bases = {base for base, _ in known.dimension} if known else {"count"}
    has_mass = (known and known.dimension == VOLUME) or bases & {"count", "normal volume", "standard volume"}
    return math.inf if has_mass and len(bases) == 1 else 0.0, formula


def _property(exchange: Exchange, *starts: str) -> float | None:
    amounts = [
        one.amount / 100 if one.unit == "%" else one.amount
        for one in exchange.properties
        if fold(one.name).startswith(starts)
    ]
    return sum(amounts) if amounts else None


def balances(dataset: Dataset) -> tuple[Balance, Balance | None]:
    """Of mass, and of carbon if some input's carbon content is known."""
    mass, carbon = {True: [0.0, 0.0], False: [0.0, 0.0]}, {True: [0.0, 0.0], False: [0.0, 0.0]}
    knows_carbon = False
    for exchange in dataset.exchanges:
        per_unit, formula = known_by_name(exchange.flow, exchange.unit)
        if exchange.group == "avoided-product" or not exchange.amount:
            continue
        formula, size = exchange.chemical_formula or formula, abs(exchange.amount)
        content, dry = carbon_fraction(formula) if formula else None, None
        if exchange.properties:
            per_unit = per_unit if 0 < per_unit < math.inf else _property(exchange, "wet mass") or per_unit
            if (stated := _property(exchange, "carbon content", "炭素含有")) is not None:
                # ecoinvent gives carbon per kilogram of dry mass.
                content, dry = stated, _property(exchange, "dry mass")
        if not per_unit:
            continue
        is_input = (exchange.direction == "input") == (exchange.amount > 0)
        high = size * per_unit
        low = 0.0 if high == math.inf or exchange.below_detection_limit else high
        # Air is seldom listed as an input, so only the carbon of its oxides is sure to come from the inputs.
        from_air = not is_input and formula in ("CO2", "CO")
        mass[is_input][0] += low * content if from_air and content else low
        mass[is_input][1] += high
        if dry is not None:
            low = high = size * dry
        carbon[is_input][0] += low * (content or 0.0)
        carbon[is_input][1] += high if content is None else content and high * content
        knows_carbon = knows_carbon or bool(is_input and content and low)
    of_mass, of_carbon = (Balance(Range(*sums[True]), Range(*sums[False])) for sums in (mass, carbon))
    return of_mass, of_carbon if knows_carbon else None


def check_balances(dataset: Dataset, notes: Notes) -> None:
    if dataset.process_type not in (None, "unit-process"):
        return  # a cradle-to-gate result leaves out too much water and rock to balance
    mass, carbon = balances(dataset)
    for what, balance in (("mass", mass), ("carbon", carbon)):
        # A dataset with no mass at all on one side is a service or a list of emissions.
        if balance and balance.is_off and mass.inputs.high and mass.outputs.high:
            message = (
                f"In {quoted(dataset.name)} the {what} of the inputs is {balance.inputs}, and of the outputs "
                f"{balance.outputs}. Look for a missing flow or a wrong unit."
            )
            notes.add(f"{what}-balance", message)
