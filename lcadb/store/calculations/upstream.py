"""Where the footprint of a stored dataset comes from, for one viewer."""

from typing import Any

import numpy as np
from msgspec.structs import replace

from lcadb.calc.choices import Demand
from lcadb.calc.cut_off_mass import cut_off_kg
from lcadb.calc.footprints.results import DEFAULT_METHOD
from lcadb.calc.footprints.table import TOO_LARGE
from lcadb.calc.footprints.weighing import assumptions_of
from lcadb.calc.impacts.impact import assess
from lcadb.calc.impacts.scores import Scores, main_category, scores_of
from lcadb.calc.inventory import Solution, in_unit_of_product
from lcadb.calc.solver import Floats
from lcadb.calc.upstream.branches import SystemBranches
from lcadb.calc.upstream.results import StageFlow, Stages, Upstream
from lcadb.calc.upstream.stage_flows import flows_by_subsystem, stage_flows
from lcadb.calc.upstream.stages import has_subsystems, results_by_subsystem, stage_parts, subsystem_parts
from lcadb.calc.upstream.unfolding import unfold
from lcadb.calc.upstream.view import TreeView
from lcadb.model import Dataset
from lcadb.model.dataset_findings import dataset_error
from lcadb.model.errors import UsageError
from lcadb.model.findings import Findings
from lcadb.model.method import Method
from lcadb.store.access import Viewer
from lcadb.store.calculations.calculator import Calculations
from lcadb.store.calculations.distinctions import distinguish
from lcadb.store.calculations.library import ReadableDatasets
from lcadb.store.datasets.catalogue import Catalogue
from lcadb.store.db.engine import Engine


class UpstreamResults:
    """The upstream trees and the results by stage that one viewer may see. Open choices are always made by rule."""

    def __init__(self, engine: Engine, viewer: Viewer) -> None:
        self._engine = engine
        self._viewer = viewer

    def upstream(
        self, id: str, method: str = DEFAULT_METHOD, demand: Demand | None = None, view: TreeView | None = None
    ) -> Upstream:
        """Return the part of a product's upstream tree that the view asks for."""
        view = view or TreeView()
        demand = _with_rules(demand)
        calculations = Calculations(self._engine, self._viewer, demand.as_of)
        readable = calculations.readable_datasets
        impact_method = readable.method(method)
        category = view.category_number(impact_method, main_category(impact_method))
        solution = calculations.solve(id, demand)
        scores = _scores(solution, impact_method)
        branches = SystemBranches.of_category(solution.system, scores, category)
        root = branches.branch(solution.column, in_unit_of_product(demand, solution.product))
        tree = unfold(root, view, impact_method.categories[category])
        distinguish(self._engine, self._viewer, tree)
        fields = _common_fields(readable, solution, impact_method)
        tree.cut_off = fields.pop("cut_off")
        tree.cut_off_kg = fields.pop("cut_off_kg")
        assumptions = assumptions_of(solution.system, scores.per_unit[category], solution.column)
        return Upstream(tree=tree, assumptions=assumptions, weighed_by=tree.category, **fields)

    def stages(
        self, id: str, method: str = DEFAULT_METHOD, demand: Demand | None = None, *, flows: bool = False
    ) -> Stages:
        """Return a product's results by life-cycle stage and by subsystem. With `flows`, its inventory is split too."""
        demand = _with_rules(demand)
        calculations = Calculations(self._engine, self._viewer, demand.as_of)
        readable = calculations.readable_datasets
        impact_method = readable.method(method)
        main = TreeView().category_number(impact_method, main_category(impact_method))
        solution = calculations.solve(id, demand)
        source = solution.system.sources[solution.column]
        catalogue = Catalogue(self._engine, self._viewer)
        dataset = catalogue.load(catalogue.locate(source.id, source.version).require_amounts())
        scores = _scores(solution, impact_method)
        results: dict[str | None, Floats] = {None: scores.per_unit[:, solution.column]}
        traced = solution
        if has_subsystems(dataset):
            # Only a system that is built for Monte Carlo knows the exchange behind each cell. No run is made.
            traced = calculations.solve(id, replace(demand, runs=1))
            by_node = traced.system.with_mixes(_scores(traced, impact_method).per_unit)
            results = results_by_subsystem(dataset, traced.system, traced.column, impact_method, by_node)
        amount = in_unit_of_product(demand, solution.product)
        results = {subsystem: figures * amount for subsystem, figures in results.items()}
        stage_of = {subsystem.id: subsystem.stage for subsystem in dataset.subsystems}
        by_stage = [(stage_of.get(subsystem or ""), figures) for subsystem, figures in results.items()]
        stages_flows, subsystems_flows = _flow_parts(dataset, traced) if flows else ([], [])
        return Stages(
            flows_by_stage=stages_flows,
            flows_by_subsystem=subsystems_flows,
            by_stage=stage_parts(by_stage, impact_method),
            by_subsystem=subsystem_parts(dataset.subsystems, results, impact_method),
            weighed_by=impact_method.categories[main].name,
            assumptions=assumptions_of(solution.system, scores.per_unit[main], solution.column),
            **_common_fields(readable, solution, impact_method),
        )


def _flow_parts(dataset: Dataset, solution: Solution) -> tuple[list[StageFlow], list[StageFlow]]:
    if has_subsystems(dataset):
        return stage_flows(dataset, solution, flows_by_subsystem(dataset, solution))
    return stage_flows(dataset, solution, {None: solution.sum_by_flow(solution.totals)})


def _with_rules(demand: Demand | None) -> Demand:
    demand = demand or Demand()
    if demand.runs or demand.seed or demand.contributions:
        raise UsageError("This takes no runs, seed or contributions. `impact` has those.")
    return replace(demand, assume=True)


def _scores(solution: Solution, method: Method) -> Scores:
    """Return the scores of a solution's system. Raises InputError if its own are too large to be numbers."""
    scores = scores_of(solution.system, method)
    with np.errstate(all="ignore"):
        results = scores.per_unit[:, solution.column] * in_unit_of_product(solution.demand, solution.product)
    if scores.fails[solution.column] or not np.isfinite(results).all():
        source = solution.system.sources[solution.column]
        raise dataset_error("singular-system", TOO_LARGE, Dataset(source.name, source.id))
    return scores


def _common_fields(readable: ReadableDatasets, solution: Solution, method: Method) -> dict[str, Any]:
    source = solution.system.sources[solution.column]
    demand = solution.demand
    state, findings = readable.state_of([source], demand.background)
    impact = assess(solution, method)
    return {
        "dataset_id": source.id,
        "dataset": source.name,
        "version": source.version,
        "product": solution.product.flow,
        "amount": demand.amount,
        "unit": demand.unit or solution.product.unit,
        "choices": demand.alone(),
        "method": method.name,
        "state": state,
        "incomplete": impact.incomplete,
        "estimate": impact.estimate,
        "cut_off": len(impact.cut_off),
        "cut_off_kg": cut_off_kg(solution.system, solution.column, in_unit_of_product(demand, solution.product)),
        "findings": list(Findings([*findings, *impact.findings])),
    }
