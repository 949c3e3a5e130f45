"""Splits a result among the subsystems of the demanded dataset, and sums those parts by life-cycle stage."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from typing import get_args

import numpy as np

from lcadb.calc.impacts.method_factors import factors_of
from lcadb.calc.solver import Floats
from lcadb.calc.system import LinkedSystem
from lcadb.calc.upstream.results import StagePart
from lcadb.calc.upstream.unfolding import share_of
from lcadb.model import Dataset, Exchange, Subsystem
from lcadb.model.method import Method
from lcadb.model.system import Stage

# A remainder below this part of the largest figure is the solver's rounding, and no result of its own.
_ROUNDING = 1e-9


def has_subsystems(dataset: Dataset) -> bool:
    """Return whether any exchange or transport of the dataset belongs to a subsystem."""
    is_in_exchanges = any(exchange.subsystem for exchange in dataset.exchanges)
    return is_in_exchanges or any(transport.subsystem for transport in dataset.transports)


def subsystem_finder(dataset: Dataset) -> Callable[[Exchange], str | None]:
    """Return a function that tells the subsystem of an exchange in the dataset's column."""
    # Transports and credits become exchanges that have only an id to tell where they come from.
    subsystem_of_id = {exchange.id: exchange.subsystem for exchange in dataset.exchanges}
    for number, transport in enumerate(dataset.transports, start=1):
        subsystem_of_id[f"transport-{number}"] = transport.subsystem
    return lambda exchange: exchange.subsystem or subsystem_of_id.get(exchange.id)


def results_by_subsystem(
    dataset: Dataset, system: LinkedSystem, column: int, method: Method, per_unit: Floats
) -> dict[str | None, Floats]:
    """Return each subsystem's results by category, per unit of a column's product. None stands for no subsystem.

    The system's cells must have their exchanges. `per_unit` has a row for each category and a column for each product.
    """
    subsystem_of = subsystem_finder(dataset)
    results: dict[str | None, Floats] = defaultdict(lambda: np.zeros(len(method.categories)))
    for exchange, exchange_results in _results_by_exchange(system, column, method, per_unit):
        results[subsystem_of(exchange)] += exchange_results
    # Declared results have no exchange.
    remainder = per_unit[:, column] - sum(results.values())
    if (abs(remainder) > _ROUNDING * sum(map(abs, results.values()))).any():
        results[None] += remainder
    return dict(results)


def _results_by_exchange(
    system: LinkedSystem, column: int, method: Method, per_unit: Floats
) -> Iterator[tuple[Exchange, Floats]]:
    cells = system.requirement_cells
    for cell in np.flatnonzero(np.asarray(cells.columns) == column).tolist():
        if cells.values[cell]:
            yield cells.exchanges[cell], cells.values[cell] * per_unit[:, cells.rows[cell]]
    factors = factors_of(method, system.library.identifier)
    cells = system.intervention_cells
    for cell in np.flatnonzero(np.asarray(cells.columns) == column).tolist():
        row = system.rows[cells.rows[cell]]
        if not row.cut_off_reason:
            location = system.sources[column].location if factors.depends_on_location(row) else None
            values = [lookup.factor.value if lookup.factor else 0.0 for lookup in factors.lookups(row, location)]
            yield cells.exchanges[cell], cells.values[cell] * np.array(values)


def subsystem_parts(subsystems: list[Subsystem], results: dict[str | None, Floats], method: Method) -> list[StagePart]:
    """Return a part for each category and subsystem, in the dataset's order, and with what belongs to none last."""
    by_id: dict[str | None, Subsystem | None] = {subsystem.id: subsystem for subsystem in subsystems}
    by_id |= dict.fromkeys(sorted(filter(None, results.keys() - by_id.keys())))
    if None in results:
        by_id[None] = None
    totals = sum(results.values(), np.zeros(len(method.categories)))
    parts = []
    for number, category in enumerate(method.categories):
        for id, subsystem in by_id.items():
            amount = float(results[id][number]) if id in results else 0.0
            parts.append(
                StagePart(
                    category=category.name,
                    stage=subsystem.stage if subsystem else None,
                    subsystem=id,
                    name=subsystem.name if subsystem else None,
                    amount=amount,
                    unit=category.unit,
                    share=share_of(amount, float(totals[number])),
                )
            )
    return parts


def stage_parts(results: Iterable[tuple[Stage | None, Floats]], method: Method) -> list[StagePart]:
    """Return the sums of these results for each category and stage, in the order of a life cycle."""
    sums: dict[Stage | None, Floats] = defaultdict(lambda: np.zeros(len(method.categories)))
    for stage, amounts in results:
        sums[stage] += amounts
    totals = sum(sums.values(), np.zeros(len(method.categories)))
    parts = []
    for number, category in enumerate(method.categories):
        for stage in (*get_args(Stage), None):
            if stage in sums:
                amount = float(sums[stage][number])
                share = share_of(amount, float(totals[number]))
                parts.append(
                    StagePart(category=category.name, stage=stage, amount=amount, unit=category.unit, share=share)
                )
    return parts
