"""The cradle-to-gate inventory of one demand."""

from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise
from typing import Any, get_args

import numpy as np
from msgspec.structs import replace
from scipy import sparse

from lcadb.calc.allocation import product_named, unused_key_findings
from lcadb.calc.choices import Demand
from lcadb.calc.declared.coverage import RESULTS_ONLY
from lcadb.calc.emission_sites import EmissionSites
from lcadb.calc.estimated_part import estimate_findings, estimate_of, sector_columns_of
from lcadb.calc.labels import LabelledSystem
from lcadb.calc.linking.offers import DatasetVersion
from lcadb.calc.monte_carlo import drawn_system, sampled_totals, spreads_of
from lcadb.calc.results import Contribution, Inventory, InventoryFlow, NoInventory
from lcadb.calc.solver import Floats, Indices
from lcadb.calc.withheld_flows import uses_incomplete_average
from lcadb.model import Dataset, Exchange
from lcadb.model.dataset_findings import dataset_finding
from lcadb.model.errors import InputError, UsageError
from lcadb.model.findings import Finding, Findings, finding, quoted
from lcadb.model.units import converted

_NO_ROW = -1
_NO_INVENTORY = get_args(NoInventory)


class Solution:
    """A linked system, solved for one functional unit.

    `supply` is the scaling vector s: how much of each column's product is needed.
    `totals` is g = B s. The intervention matrix B has a row for each elementary flow and each cut-off flow.
    Raises OverflowError if either is too large to be a number.
    """

    def __init__(
        self,
        labelled: LabelledSystem,
        source: DatasetVersion,
        demand: Demand,
        product: Exchange | None = None,
        *,
        supply: Floats | None = None,
    ) -> None:
        """`product` stands in for the one that the demand names, and `supply` for its scaling vector."""
        system = labelled.system
        self.system = system
        self.demand = demand
        self._labelled = labelled
        self._source = source
        dataset = Dataset(source.name, source.id)  # only to name it in findings
        self.product = product or product_named(dataset, system.products[source.id], demand.product)
        self._amount = in_unit_of_product(demand, self.product)
        self.column = system.demand_column(source.id, self.product)
        with np.errstate(all="ignore"):
            self.supply = system.supply(self.column, self._amount) if supply is None else supply
            self.totals: Floats = system.intervention_matrix @ self.supply
        if not (np.isfinite(self.totals).all() and np.isfinite(self.supply).all()):
            raise OverflowError

        # A flow of 0 may have an amount in a Monte Carlo run, so it needs its place in the result and its factors.
        self._may_be_drawn = np.zeros(len(system.rows), bool)
        self.cells_that_may_be_drawn: Indices = np.zeros(0, np.intp)  # of the intervention matrix
        used_columns = self.supply
        if system.varying:
            is_reachable = system.reachable_columns(system.final_demand(self.column, 1))
            cells = system.intervention_cells
            self.cells_that_may_be_drawn = np.flatnonzero(is_reachable[np.asarray(cells.columns)])
            self._may_be_drawn[np.asarray(cells.rows)[self.cells_that_may_be_drawn]] = True
            used_columns = is_reachable.astype(float)

        self.findings: list[Finding] = system.warnings_for(used_columns)
        self.lacks_flows = uses_incomplete_average(self.findings)
        self.estimate = estimate_of(system, self.supply)
        self.findings += estimate_findings(self.estimate, demand)
        if demand.keys:
            keyed_ids = {system.sources[column].id for column in labelled.columns_with_key if self.supply[column]}
            keyed_products = [product for id in keyed_ids for product in system.products[id]]
            self.findings += unused_key_findings(dataset, keyed_products, demand)
        if source.status != "published":
            message = "It is not published, and may be linked to other drafts."
            self.findings.append(dataset_finding("unpublished", message, dataset))

        shown_row_of_group = self._choose_shown_rows()
        self._shown_groups = np.flatnonzero(shown_row_of_group != _NO_ROW)
        self._shown_rows: Indices = shown_row_of_group[self._shown_groups]
        self._elementary_count = int(np.searchsorted(self._shown_groups, labelled.first_cut_off_group))
        unit_sizes = labelled.unit_size_of_row
        # For each row, the factor from its own unit to the one in which its group is shown.
        with np.errstate(all="ignore"):
            self.to_shown_unit: Floats = unit_sizes / unit_sizes[shown_row_of_group[labelled.group_of_row]]
        # An odd unit in a row that this demand does not use must not spoil the sum of its group.
        self.to_shown_unit[~np.isfinite(self.to_shown_unit) & (self.totals == 0)] = 0

    def _choose_shown_rows(self) -> Indices:
        """Return, for each flow group, the row whose name and unit the result shows.

        That is the row that the demanded dataset uses, or else the first by name that has an amount.
        """
        group_of_row = self._labelled.group_of_row
        matrix = self.system.intervention_matrix
        ordered_rows = self._labelled.rows_by_descending_name
        rows_with_amount = ordered_rows[((self.totals != 0) | self._may_be_drawn)[ordered_rows]]
        own_rows = matrix.indices[matrix.indptr[self.column] : matrix.indptr[self.column + 1]]
        if len(np.unique(group_of_row[own_rows])) < len(own_rows):
            # The dataset itself spells a flow in several ways, so its own rows go by name too.
            own_rows = rows_with_amount[np.isin(rows_with_amount, own_rows)]
        # Of several rows in a group, the last one assigned stays.
        shown_rows = np.full(self._labelled.group_count, _NO_ROW)
        shown_rows[group_of_row[rows_with_amount]] = rows_with_amount
        shown_rows[group_of_row[own_rows]] = own_rows
        return shown_rows

    def inventory(self) -> Inventory:
        """Return the inventory, with Monte Carlo spreads and contributions if the demand asks for them."""
        if self.demand.runs:
            samples = np.array([self.sum_by_flow(totals) for totals in self.samples()])
            for flow, spread in zip(self.flows, spreads_of(samples), strict=True):
                flow.spread = spread
        if self.demand.contributions:
            matrix = self._flows_by_process()
            for flow, (start, end) in zip(self.flows, pairwise(matrix.indptr), strict=True):
                columns = matrix.indices[start:end]
                flow.contributions = self.contributions(columns, matrix.data[start:end], self.demand.contributions)
        for row, (source, _) in self.system.without_inventory.items():
            if self.totals[row] and self.system.rows[row].cut_off_reason == "results-only":
                self.findings.append(dataset_finding("no-inventory", RESULTS_ONLY, Dataset(source.name, source.id)))
        fields = self.common_fields()
        is_incomplete = self.lacks_flows or bool(fields["without_inventory"])
        return Inventory(flows=self.elementary_flows, incomplete=is_incomplete, **fields)

    @cached_property
    def flows(self) -> list[InventoryFlow]:
        """The elementary flows, and then those that are cut off or come from a dataset without an inventory."""
        flows = self._labelled.flows(self._shown_rows, self.sum_by_flow(self.totals))
        if self.estimate:
            estimated_totals = self.system.intervention_matrix @ (self.supply * sector_columns_of(self.system).mask)
            for flow, estimated in zip(flows, self.sum_by_flow(estimated_totals).tolist(), strict=True):
                flow.estimated = estimated or None
        return flows

    def with_supply(self, supply: Floats) -> "Solution":
        """Return the solution that another scaling vector gives."""
        return Solution(self._labelled, self._source, self.demand, self.product, supply=supply)

    @property
    def elementary_flows(self) -> list[InventoryFlow]:
        return self.flows[: self._elementary_count]

    def contributions(self, columns: Indices, amounts: Floats, limit: int) -> list[Contribution]:
        """Return the largest contributions of the processes in `columns`, and one more for all the others."""
        largest_first = np.argsort(-abs(amounts), kind="stable")[: np.count_nonzero(amounts)]
        largest = largest_first[:limit]
        others = largest_first[limit:]
        contributions = []
        for column, amount in zip(columns[largest].tolist(), amounts[largest].tolist(), strict=True):
            source = self.system.sources[column]
            contributions.append(Contribution(source.id, source.name, amount))
        if len(others):
            contributions.append(Contribution(None, f"{len(others):,} more", float(amounts[others].sum())))
        return contributions

    def samples(self, sites: EmissionSites | None = None) -> Iterator[Floats]:
        """Yield `totals` for each Monte Carlo run, or the total of each of these sites."""
        return sampled_totals(
            self.system,
            self.system.final_demand(self.column, self._amount),
            sites=sites or EmissionSites(self.system, []),
            runs=self.demand.runs,
            seed=self.demand.seed,
            findings=self.findings,
        )

    def drawn(self, seed: int) -> "Solution":
        """Return the solution for one draw of all amounts. The demand must have runs.

        Raises InputError if the draw has no solution.
        """
        system = drawn_system(self.system, self.system.final_demand(self.column, self._amount), seed, self.findings)
        try:
            return Solution(LabelledSystem(system), self._source, replace(self.demand, runs=0), self.product)
        except OverflowError:
            raise InputError([finding("singular-system", "The result of this draw is too large.")]) from None

    def elementary_rows(self) -> dict[int, int]:
        """Return the elementary rows that this demand reaches, each with its position in `flows`."""
        group_of_row = self._labelled.group_of_row
        is_listed = np.isin(group_of_row, self._shown_groups[: self._elementary_count])
        is_reached = abs(self.system.intervention_matrix) @ abs(self.supply) != 0
        rows = np.flatnonzero(is_listed & (is_reached | self._may_be_drawn))
        positions = np.searchsorted(self._shown_groups, group_of_row[rows])
        return dict(zip(rows.tolist(), positions.tolist(), strict=True))

    def common_fields(self) -> dict[str, Any]:
        """Return the fields that an `Inventory` and an `Impact` both have."""
        by_name = self._labelled.columns_by_name
        used_columns = by_name[self.supply[by_name] != 0]
        demanded_first = np.concatenate([[self.column], used_columns[used_columns != self.column]])
        other_flows = self.flows[self._elementary_count :]
        return {
            "dataset_id": self._source.id,
            "dataset": self._source.name,
            "version": self._source.version,
            "product": self.product.flow,
            "amount": self.demand.amount,
            "unit": self.demand.unit or self.product.unit,
            "choices": self.demand.alone(),
            "runs": self.demand.runs,
            "seed": self.demand.seed,
            "estimate": self.estimate,
            "cut_off": [flow for flow in other_flows if flow.reason not in _NO_INVENTORY],
            "without_inventory": [flow for flow in other_flows if flow.reason in _NO_INVENTORY],
            "processes": self._labelled.processes(demanded_first, self.supply[demanded_first]),
            "findings": list(Findings(self.findings)),
        }

    def sum_by_flow(self, totals: Floats) -> Floats:
        """Return the amount of each of `flows`, given the total of each row."""
        labelled = self._labelled
        by_group = np.bincount(labelled.group_of_row, totals * self.to_shown_unit, labelled.group_count)
        return by_group[self._shown_groups].astype(float)

    def _flows_by_process(self) -> sparse.csr_array:
        """Return a matrix with a row for each of `flows` and a column for each process."""
        rows = np.arange(len(self.system.rows))
        shape = (self._labelled.group_count, len(rows))
        row_sums = sparse.csr_array((self.to_shown_unit, (self._labelled.group_of_row, rows)), shape=shape)
        per_unit_of_product = row_sums[self._shown_groups] @ self.system.intervention_matrix
        return sparse.csr_array(per_unit_of_product @ sparse.diags_array(self.supply))


def in_unit_of_product(demand: Demand, product: Exchange) -> float:
    """Return the demanded amount in the product's unit. Raises UsageError if the units do not convert."""
    if not demand.unit:
        return demand.amount
    amount = converted(demand.amount, demand.unit, product.unit)
    if amount is None:
        unit = quoted(demand.unit)
        raise UsageError(f"{quoted(product.flow)} is in {product.unit}, which {unit} does not convert to.")
    return amount
