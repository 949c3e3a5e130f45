"""Splits each flow of an inventory among the subsystems of the demanded dataset, and sums the parts by stage."""

from collections import defaultdict
from typing import get_args

import numpy as np

from lcadb.calc.inventory import Solution, in_unit_of_product
from lcadb.calc.solver import Floats
from lcadb.calc.upstream.results import StageFlow
from lcadb.calc.upstream.stages import subsystem_finder
from lcadb.model import Dataset
from lcadb.model.checkpoints import checkpoint
from lcadb.model.system import Stage


def flows_by_subsystem(dataset: Dataset, traced: Solution) -> dict[str | None, Floats]:
    """Return each subsystem's amount of each of the solution's flows. The system's cells must have their exchanges."""
    system = traced.system
    subsystem_of = subsystem_finder(dataset)
    needs: dict[str | None, Floats] = defaultdict(lambda: np.zeros(system.links.shape[0]))
    own_flows: dict[str | None, Floats] = defaultdict(lambda: np.zeros(len(system.rows)))
    for cells, vectors in ((system.requirement_cells, needs), (system.intervention_cells, own_flows)):
        for cell in np.flatnonzero(np.asarray(cells.columns) == traced.column).tolist():
            if cells.values[cell]:
                vectors[subsystem_of(cells.exchanges[cell])][cells.rows[cell]] += cells.values[cell]
    amount = in_unit_of_product(traced.demand, traced.product)
    size = system.size
    results = {}
    for subsystem in dict.fromkeys([*needs, *own_flows]):
        checkpoint()
        # What it needs of a mix is needed of the mix's providers.
        demand = needs[subsystem][:size] + system.links[:size, size:] @ needs[subsystem][size:]
        totals = own_flows[subsystem] + system.intervention_matrix @ system.solver.solve(demand)
        results[subsystem] = traced.sum_by_flow(totals * amount)
    return results


def stage_flows(
    dataset: Dataset, solution: Solution, amounts: dict[str | None, Floats]
) -> tuple[list[StageFlow], list[StageFlow]]:
    """Return the parts of the flows by stage, and by subsystem. Parts of 0 are left out."""
    stage_of: dict[str | None, Stage | None] = {subsystem.id: subsystem.stage for subsystem in dataset.subsystems}
    stage_amounts: dict[Stage | None, Floats] = defaultdict(lambda: np.zeros(len(solution.flows)))
    for subsystem, figures in amounts.items():
        stage_amounts[stage_of.get(subsystem)] += figures
    stages = [stage for stage in (*get_args(Stage), None) if stage in stage_amounts]
    subsystems = [subsystem for subsystem in dict.fromkeys([*stage_of, *amounts]) if subsystem in amounts]
    return (
        _parts(solution, [(stage, None, stage_amounts[stage]) for stage in stages]),
        _parts(solution, [(stage_of.get(subsystem), subsystem, amounts[subsystem]) for subsystem in subsystems]),
    )


def _parts(solution: Solution, bearers: list[tuple[Stage | None, str | None, Floats]]) -> list[StageFlow]:
    return [
        StageFlow(
            flow=flow.flow,
            direction=flow.direction,
            compartment=flow.compartment,
            subcompartment=flow.subcompartment,
            is_cut_off=flow.reason is not None,
            stage=stage,
            subsystem=subsystem,
            amount=float(amounts[position]),
            unit=flow.unit,
        )
        for position, flow in enumerate(solution.flows)
        for stage, subsystem, amounts in bearers
        if amounts[position]
    ]
