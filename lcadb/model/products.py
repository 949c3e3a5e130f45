"""What a dataset makes, how its products share its burdens, and which way a link to one of them counts."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from lcadb.model.dataset import Dataset
from lcadb.model.exchange import Exchange
from lcadb.model.system import Allocation

# Printed factors are rounded, so three times 33.3 % is the whole.
ROUNDED_PERCENT = 0.5
# As a provider, it keeps an exchange from being linked to any.
NO_PROVIDER = "cut-off"

Shares = dict[str, float]  # by the id of a product's exchange


def signed(exchange: Exchange) -> float:
    """Positive for what leaves the process."""
    return exchange.amount if exchange.direction == "output" else -exchange.amount


def products_of(dataset: Dataset) -> list[Exchange]:
    """The reference first. A named taker's output, a recyclable and one of 0 bear no burden, unless given a share."""
    sharing = {one.product for one in dataset.allocations if one.percent}
    products = [
        one
        for one in dataset.products
        if one.reference or one.id in sharing or (one.amount and not one.provider and one.group != "recyclable")
    ]
    return sorted(products, key=lambda one: not one.reference)


def needs_treatment(exchange: Exchange) -> bool:
    return exchange.direction == "output" and exchange.group != "avoided-product"


def may_provide(product: Exchange, exchange: Exchange, is_own: bool) -> bool:
    """Whether an exchange that names no provider may be linked to a product of its name."""
    if exchange.direction == "input" and exchange.group != "avoided-product":
        return True
    # Only another process that exists for this flow can treat it, or be replaced by it.
    if is_own or not product.reference:
        return False
    is_waste = exchange.kind == "waste" and exchange.group != "recyclable"
    return not needs_treatment(exchange) or is_waste or signed(product) < 0


def orientation(exchange: Exchange, product: Exchange) -> float:
    """1 if more of the exchange needs more of the provider, and -1 if it needs less."""
    takes_in = signed(product) < 0
    if exchange.group == "avoided-product":
        return -1.0
    if exchange.direction == "input":
        return -1.0 if takes_in else 1.0
    # EcoSpold 1 gives a treatment a positive output, the service, under the name of the waste.
    return 1.0 if takes_in or exchange.kind == "waste" else -1.0


def given_factors(dataset: Dataset) -> list[Allocation]:
    """Of factors for several methods, those of the method that the dataset states."""
    shared = [(one.product, id) for one in dataset.allocations for id in one.exchanges or (None,)]
    if len(set(shared)) == len(shared):
        return dataset.allocations
    return [one for one in dataset.allocations if one.method == dataset.allocation_method]


def percents_of(factors: list[Allocation], exchanges: Iterable[Exchange]) -> Iterator[Shares]:
    groups: dict[str | None, Shares] = defaultdict(dict)
    for factor in factors:
        for id in factor.exchanges or (None,):
            groups[id][factor.product] = factor.percent
    general = groups.get(None, {})
    for exchange in exchanges:
        own = groups.get(exchange.id, {})
        # A product without a factor for this exchange has its general one, unless the others leave it nothing.
        yield own if abs(sum(own.values()) - 100) <= ROUNDED_PERCENT else general | own
