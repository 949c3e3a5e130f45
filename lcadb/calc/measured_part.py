"""A result without its estimated flows, for uses that would otherwise blend the two for good."""

from msgspec.structs import replace

from lcadb.calc.estimated_part import sector_columns_of
from lcadb.calc.inventory import Solution
from lcadb.calc.results import Inventory, InventoryFlow
from lcadb.model.findings import finding


def measured_solution(solution: Solution) -> Solution:
    """Return the solution without what the sectors cause."""
    if solution.estimate is None:
        return solution
    return solution.with_supply(solution.supply * (1 - sector_columns_of(solution.system).mask))


def with_purchases_apart(inventory: Inventory, solution: Solution) -> Inventory:
    """Return the inventory with only its measured flows, and with what it buys from each sector as an input."""
    if solution.estimate is None:
        return inventory
    system = solution.system
    purchases = []
    for column in sector_columns_of(system).tables:
        if amount := float(solution.supply[column]):
            product = system.column_products[column]
            purchase = InventoryFlow(product.flow, None, "input", None, None, amount, product.unit)
            purchases.append(replace(purchase, provider=system.sources[column].id, estimated=amount))
    purchases.sort(key=lambda purchase: purchase.flow)
    message = "The flows are the measured ones. What is estimated stays apart, as an input in yen from each sector."
    return replace(
        inventory,
        flows=measured_solution(solution).elementary_flows,
        cut_off=inventory.cut_off + purchases,
        findings=[*inventory.findings, finding("estimated-part", message, subject=message)],
    )
