"""Whether the co-products' shares make a whole."""

from collections import defaultdict

from lcadb.checks.notes import Notes
from lcadb.model import Dataset
from lcadb.model.findings import quoted

# Three shares of 33.3 % are a whole, as rounded.
_TOLERANCE_PER_SHARE = 0.051


def check_allocation(dataset: Dataset, notes: Notes) -> None:
    if not dataset.allocations:
        if not dataset.subsystems and not dataset.avoided_systems and len(dataset.products) > 1:
            message = f"{quoted(dataset.name)} has co-products but no allocation factors, so its users must choose."
            notes.add("no-allocation", message)
        return
    # By method and then by exchange, with "" for all the others: each co-product's share.
    shares: dict[str | None, dict[str, dict[str, float]]] = defaultdict(lambda: defaultdict(dict))
    not_products = {
        one.id
        for one in dataset.exchanges
        if one.kind == "elementary" or (one.direction == "input" and not one.reference)
    }
    for factor in dataset.allocations:
        if factor.product in not_products:
            message = f"An allocation factor is for the exchange {quoted(factor.product)}, which is no product."
            notes.add("allocation-sum", message, subject="product")
        if not 0 <= factor.percent <= 100:
            notes.add("allocation-sum", f"An allocation factor of {factor.percent} % is impossible.", subject="range")
        for shared in factor.exchanges or [""]:
            shares[factor.method][shared][factor.product] = factor.percent
    positions = {exchange.id: position for position, exchange in enumerate(dataset.exchanges)}
    for by_exchange in shares.values():
        for exchange, own in by_exchange.items():
            all_shares = by_exchange.get("", {}) | own
            total = sum(all_shares.values())
            if abs(total - 100) > _TOLERANCE_PER_SHARE * len(all_shares):
                position = positions.get(exchange)
                of = quoted(dataset.name if position is None else dataset.exchanges[position].flow)
                message = f"The allocation factors of {of} add up to {total:g} %. Make them add up to 100 %."
                notes.add("allocation-sum", message, position)
