"""The mass of the inputs that are cut off, as a sign of how much a footprint lacks. Their burdens are unknown."""

import re
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from lcadb.calc.solver import Floats
from lcadb.calc.supply_chains import supply_chains_of
from lcadb.calc.system import LinkedSystem
from lcadb.model.findings import Finding, finding, in_digits, quoted
from lcadb.model.text import fold
from lcadb.model.units import converted

_LARGE_SHARE = 0.2
_MAX_NAMED_FLOWS = 3
# They outweigh all else, and bring little burden.
_WATER_OR_AIR = re.compile(r"^(water|air)\b|(water|\bair)($|[,;]| \()|水$")


class RowMasses:
    """The kilograms in one unit of each row of a system. They are 0 for water, air and what has no mass."""

    def __init__(self, system: LinkedSystem) -> None:
        self._system = system
        self.cut_off = np.zeros(len(system.rows))
        self.taken = np.zeros(len(system.rows))  # from nature
        self.emitted = np.zeros(len(system.rows))
        for row, (exchange, _, reason) in enumerate(system.rows):
            kg = converted(1.0, exchange.unit, "kg")
            if not kg or row in system.without_inventory or _WATER_OR_AIR.search(fold(exchange.flow)):
                continue
            if not reason:
                (self.taken if exchange.direction == "input" else self.emitted)[row] = kg
            elif exchange.direction == "input":
                self.cut_off[row] = kg

    @cached_property
    def cut_off_by_column(self) -> Floats:
        """The mass of the cut-off inputs in the supply chain of one unit of each product."""
        system = self._system
        with np.errstate(all="ignore"):
            direct = _finite(self.cut_off @ system.intervention_matrix)
            if not direct.any():
                return direct
            per_unit = _finite(system.solver.solve_transposed(direct))
        # The solver's rounding must not pass for a mass.
        return np.where(supply_chains_of(system).holds(np.array([direct != 0]))[0], per_unit, 0)


def masses_of(system: LinkedSystem) -> RowMasses:
    """Return the masses of a system's rows. They are kept with it."""
    if RowMasses not in system.derived:
        system.derived[RowMasses] = RowMasses(system)
    masses: RowMasses = system.derived[RowMasses]
    return masses


def cut_off_kg(system: LinkedSystem, column: int, amount: float) -> float:
    """Return the mass of the inputs that are cut off for an amount of a product, to four digits."""
    kg = abs(masses_of(system).cut_off_by_column.item(column) * amount)
    return float(f"{min(kg, 1e300):.4g}")


def large_cut_off(supplies: Sequence[tuple[LinkedSystem, Floats]], product_kg: float | None) -> list[Finding]:
    """Return a warning if these scaling vectors need a large mass of inputs that are cut off.

    It is compared with the product's mass, or else with the larger of the resources and the emissions that are counted.
    """
    kg_by_flow: dict[str, float] = {}
    counted_kg = 0.0
    for system, supply in supplies:
        masses = masses_of(system)
        with np.errstate(all="ignore"):
            totals = _finite(system.intervention_matrix @ supply)
            kg_by_row = totals * masses.cut_off
            counted_kg += max(abs(float(totals @ masses.taken)), abs(float(totals @ masses.emitted)))
        for row in np.flatnonzero(kg_by_row).tolist():
            flow = system.rows[row].exchange.flow
            kg_by_flow[flow] = kg_by_flow.get(flow, 0) + kg_by_row.item(row)
    total_kg = abs(sum(kg_by_flow.values()))
    if not total_kg > _LARGE_SHARE * (product_kg or counted_kg):
        return []
    beside = f"{in_digits(counted_kg)} kg of resources or emissions that are counted"
    if product_kg:
        beside = f"{in_digits(product_kg)} kg of product"
    largest = sorted(kg_by_flow, key=lambda flow: (-abs(kg_by_flow[flow]), flow))[:_MAX_NAMED_FLOWS]
    listed = ", ".join(f"{quoted(flow)} ({in_digits(kg_by_flow[flow])} kg)" for flow in largest)
    message = (
        f"The figures may be far too low: {in_digits(total_kg)} kg of inputs are cut off, beside {beside}. "
        f"The largest: {listed}."
    )
    return [finding("large-cut-off", message, subject=message)]


def _finite(values: Floats) -> Floats:
    return np.where(np.isfinite(values), values, 0.0)
