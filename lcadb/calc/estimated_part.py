"""Tells the part of a result that comes from the sectors of input-output tables from the measured rest.

A sector has no inputs, so the estimated part is what the sectors' own columns cause.
"""

from collections.abc import Iterator

import numpy as np
from msgspec.structs import replace

from lcadb.calc.choices import Choices
from lcadb.calc.solver import Floats
from lcadb.calc.supply_chains import supply_chains_of
from lcadb.calc.system import LinkedSystem
from lcadb.model.findings import Finding, finding, quoted
from lcadb.model.sectors import Estimate, SectorTable, table_in
from lcadb.model.text import name_key


class SectorColumns:
    """The columns of a system that are sectors. `mask` is 1 for these, and 0 for the others."""

    def __init__(self, system: LinkedSystem) -> None:
        self.tables: dict[int, SectorTable] = {}  # by column
        for column, notes in system.parts.warnings.items():
            for note in notes:
                if note.code == "sector-average" and (
                    table := table_in(note.message, system.sources[column].collection)
                ):
                    self.tables[column] = table
        self.mask: Floats = np.zeros(system.size)
        self.mask[list(self.tables)] = 1


def sector_columns_of(system: LinkedSystem) -> SectorColumns:
    """Return the sectors of a system. They are kept with it."""
    if SectorColumns not in system.derived:
        system.derived[SectorColumns] = SectorColumns(system)
    sectors: SectorColumns = system.derived[SectorColumns]
    return sectors


def estimate_of(system: LinkedSystem, supply: Floats) -> Estimate | None:
    """Return the tables and the estimated inputs that a scaling vector uses, or None if it uses no sector."""
    tables = {table for column, table in sector_columns_of(system).tables.items() if supply[column]}
    if not tables:
        return None
    inputs = []
    for column, per_unit in system.parts.estimates.items():
        if needed := float(supply[column]):
            inputs += [replace(entry, amount=entry.amount * needed, yen=entry.yen * needed) for entry in per_unit]
    inputs.sort(key=lambda entry: (-abs(entry.yen), entry.dataset, entry.flow))
    return Estimate(sorted(tables), inputs)


def estimate_findings(estimate: Estimate | None, choices: Choices) -> Iterator[Finding]:
    """Yield a warning for each table in a result, and for each estimate that was asked for and not made."""
    for table in estimate.tables if estimate else ():
        name = quoted(table.collection)
        if table.price_basis == "producer":
            message = f"Part of the result is estimated from the table {name}, at producer's prices of {table.year}."
        else:
            message = f"Part of the result is estimated from the table {name}, at purchaser's prices of {table.year}."
        yield finding("estimated-part", message, subject=message)
    estimated_flows = {name_key(entry.flow) for entry in estimate.inputs} if estimate else set()
    for flow in choices.estimates:
        if name_key(flow) not in estimated_flows:
            message = (
                f"Nothing is estimated for {quoted(flow)}. "
                "Only an input that is cut off, and has a price or an amount in yen, is estimated."
            )
            yield finding("not-estimated", message, subject=message)


class EstimatedScores:
    """The estimated part of every product's results. `direct` has a row for each category, as in `Scores`."""

    def __init__(self, system: LinkedSystem, direct: Floats) -> None:
        sectors = sector_columns_of(system)
        self._tables = sorted(set(sectors.tables.values()))
        if not self._tables:
            return
        is_of_table = np.zeros((len(self._tables), system.size), bool)
        for column, table in sectors.tables.items():
            is_of_table[self._tables.index(table), column] = True
        self._uses_table = supply_chains_of(system).holds(is_of_table)
        with np.errstate(all="ignore"):
            self._per_unit = [system.solver.solve_transposed(row * sectors.mask) for row in direct]

    def tables_of(self, column: int) -> tuple[SectorTable, ...]:
        """Return the tables in a product's supply chain."""
        return tuple(table for number, table in enumerate(self._tables) if self._uses_table[number, column])

    def amount_of(self, category: int, column: int, amount: float) -> float | None:
        """Return the estimated part of the result for an amount of a product, or None if it uses no table."""
        if not self.tables_of(column):
            return None
        return float(self._per_unit[category][column]) * amount
