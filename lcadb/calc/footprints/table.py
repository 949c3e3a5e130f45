"""Turns the scores of a system into the footprints of its products."""

from functools import cached_property

import numpy as np

from lcadb.calc.assumptions import WeighedAssumption
from lcadb.calc.cut_off_mass import cut_off_kg
from lcadb.calc.estimated_part import EstimatedScores
from lcadb.calc.footprints.results import Footprint, FootprintCategory, Gap
from lcadb.calc.footprints.weighing import assumptions_by_column
from lcadb.calc.impacts.scores import scores_of
from lcadb.calc.labels import LabelledSystem
from lcadb.calc.linking.offers import DatasetVersion
from lcadb.calc.solver import Floats, Indices
from lcadb.calc.supply_chains import pattern_of, supply_chains_of
from lcadb.model import Exchange
from lcadb.model.errors import InputError
from lcadb.model.method import Method

TOO_LARGE = "The result is too large to be a number."
_NO_PRODUCT = "It has no product to calculate for."


class FootprintTable:
    """The footprints of all products of a system, by one method. It is built once, and then only read."""

    def __init__(self, labelled: LabelledSystem, method: Method) -> None:
        system = labelled.system
        self.labelled = labelled
        self.system = system
        self.method = method
        self.scores = scores_of(system, method)
        self._estimated = EstimatedScores(system, self.scores.direct)
        self.cut_off_counts = _cut_off_counts(labelled)  # by column
        cell_counts = np.diff(system.links.indptr)[: system.size] + np.diff(system.intervention_matrix.indptr)
        self._is_blank = (cell_counts == 0) & ~self.scores.fails

    @property
    def main_scores(self) -> Floats:
        """Each product's result in the category by which assumptions are weighed."""
        return self.scores.main

    def products_of(self, source: DatasetVersion) -> list[Exchange]:
        """Return the products of a dataset that bear a share of its burdens, the reference product first."""
        products = self.system.products[source.id]
        if len(products) < 2:
            return products
        bearing = [product for product in products if not self._is_blank[self.system.demand_column(source.id, product)]]
        return sorted(bearing or products, key=lambda product: not product.reference)

    def footprints_of(self, source: DatasetVersion, *, with_assumptions: bool = True) -> list[Footprint]:
        """Return a footprint for one unit of each product that bears a share, or one with an error."""
        footprints = []
        for product in self.products_of(source):
            footprint = self.footprint(source, product)
            if with_assumptions and not footprint.error:
                footprint.assumptions = list(self._assumptions.get(self.system.demand_column(source.id, product), ()))
            footprints.append(footprint)
        return footprints or [failed_footprint(source, _NO_PRODUCT)]

    def footprint(self, source: DatasetVersion, product: Exchange, amount: float = 1.0) -> Footprint:
        """Return the footprint of an amount of a product, in the product's unit, without its assumptions."""
        column = self.system.demand_column(source.id, product)
        footprint = Footprint(
            dataset_id=source.id,
            dataset=source.name,
            product=product.flow,
            amount=amount,
            unit=product.unit,
            location=source.location,
            collection=source.collection,
            version=source.version,
        )
        if self.scores.fails[column]:
            footprint.error = self._error_of(source, column)
            return footprint
        footprint.cut_off = int(self.cut_off_counts[column])
        if footprint.cut_off:
            footprint.cut_off_kg = cut_off_kg(self.system, column, amount)
        for number, category in enumerate(self.method.categories):
            ends = (self.scores.low.item(number, column) * amount, self.scores.high.item(number, column) * amount)
            gaps = self._gaps_of(number, column)
            result = FootprintCategory(
                category=category.name,
                amount=self.scores.per_unit.item(number, column) * amount,
                unit=category.unit,
                low=min(ends),
                high=max(ends),
                incomplete=bool(gaps),
                gaps=gaps,
                estimated=self._estimated.amount_of(number, column, amount),
                estimated_from=self._estimated.tables_of(column),
            )
            footprint.categories.append(result)
        return footprint

    def assumptions_of(self, column: int) -> list[WeighedAssumption]:
        """Return a product's own assumptions, and those upstream by code."""
        return self._assumptions.get(column, [])

    @cached_property
    def _assumptions(self) -> dict[int, list[WeighedAssumption]]:
        return assumptions_by_column(self.system, self.main_scores)

    def _gaps_of(self, category: int, column: int) -> tuple[Gap, ...]:
        """Return why a figure is incomplete. A 0 is complete only if burdens and credits cancel out."""
        gaps: list[Gap] = []
        if self.scores.lacks_results[category, column]:
            gaps.append("no-inventory")
        if self.scores.lacks_flows[column]:
            gaps.append("withheld-flows")
        if self.scores.has_burden[category, column]:
            return tuple(gaps)
        if self.cut_off_counts[column]:
            gaps.append("cut-off")
        elif self._is_blank[column] and column in self.system.methods:
            gaps.append("no-share")
        elif not gaps and not self.scores.has_declared[category, column]:
            gaps.append("no-factor")
        return tuple(gaps)

    def _error_of(self, source: DatasetVersion, column: int) -> str:
        """Return the first cause of a failure, with its place. That leaves out the name of the dataset itself."""
        try:
            with np.errstate(all="ignore"):
                self.system.supply(column, 1)
        except InputError as error:
            cause = error.findings[0]
            _, own_id, place_within = str(cause.place).partition(f"({source.id})")
            place = place_within.replace(", exchange", "Exchange", 1) if own_id else str(cause.place)
            return f"{place}: {cause.message}" if place else cause.message
        return TOO_LARGE


def table_of(labelled: LabelledSystem, method: Method) -> FootprintTable:
    """Return the footprints of a system. They are kept with it."""
    key = (FootprintTable, method.name)
    table: FootprintTable | None = labelled.system.derived.get(key)
    if table is None or table.method is not method:
        table = FootprintTable(labelled, method)
        labelled.system.derived[key] = table
    return table


def failed_footprint(source: DatasetVersion, error: str) -> Footprint:
    """Return the item for a dataset none of whose products can be worked out."""
    return Footprint(
        dataset_id=source.id,
        dataset=source.name,
        error=error,
        location=source.location,
        collection=source.collection,
        version=source.version,
    )


def _cut_off_counts(labelled: LabelledSystem) -> Indices:
    """Return how many different flows are cut off in each supply chain. An inventory lists the same ones."""
    system = labelled.system
    is_cut_off = labelled.group_of_row >= labelled.first_cut_off_group
    is_cut_off[list(system.without_inventory)] = False
    rows = np.flatnonzero(is_cut_off)
    cells = pattern_of(system.intervention_matrix[rows]).tocoo()
    flows = labelled.group_of_row[rows[cells.row]] - labelled.first_cut_off_group
    return supply_chains_of(system).count(flows, cells.col)
