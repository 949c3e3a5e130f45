"""The footprints of one dataset in full: for any amount, with each assumption and the flows that are not counted."""

import math

from msgspec.structs import replace

from lcadb.calc.allocation import product_named
from lcadb.calc.choices import Demand
from lcadb.calc.footprints.results import Footprint, Uncounted
from lcadb.calc.footprints.table import TOO_LARGE, FootprintTable
from lcadb.calc.footprints.weighing import assumptions_of
from lcadb.calc.impacts.impact import assess
from lcadb.calc.inventory import Solution, in_unit_of_product
from lcadb.calc.linking.offers import DatasetVersion
from lcadb.model import Dataset, Exchange


def detailed_footprints(table: FootprintTable, source: DatasetVersion, demand: Demand) -> list[Footprint]:
    """Return a footprint for each product that bears a share, or for the one that the demand names.

    A unit without a product is meant for the reference product. Raises UsageError if either does not fit.
    """
    products = asked_products(table, source, demand)
    if not products:
        return table.footprints_of(source)
    return [footprint_in_full(table, source, product, demand) for product in products]


def asked_products(table: FootprintTable, source: DatasetVersion, demand: Demand) -> list[Exchange]:
    """Return the products that bear a share, or the one that the demand means."""
    products = table.products_of(source)
    if products and demand.product:
        return [product_named(Dataset(source.name, source.id), table.system.products[source.id], demand.product)]
    if products and demand.unit:
        return [product_named(Dataset(source.name, source.id), products, None)]
    return products


def footprint_in_full(table: FootprintTable, source: DatasetVersion, product: Exchange, demand: Demand) -> Footprint:
    """Return the footprint of one product, with each assumption and the flows that are not counted."""
    footprint = table.footprint(source, product, in_unit_of_product(demand, product))
    footprint.amount = demand.amount
    footprint.unit = demand.unit or product.unit
    if footprint.error:
        return footprint
    try:
        solution = Solution(table.labelled, source, demand, product)
        impact = assess(solution, table.method)
    except OverflowError:
        return replace(footprint, categories=[], error=TOO_LARGE)
    if not all(math.isfinite(result.low + result.high) for result in footprint.categories):
        return replace(footprint, categories=[], error=TOO_LARGE)
    footprint.assumptions = assumptions_of(table.system, table.main_scores, solution.column)
    footprint.uncounted = Uncounted(impact.cut_off, impact.without_factor, impact.without_inventory)
    footprint.findings = impact.findings
    footprint.estimate = impact.estimate
    return footprint
