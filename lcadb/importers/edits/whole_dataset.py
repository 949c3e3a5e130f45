"""What an edit of some rows means for the rest of the dataset."""

import math
from collections.abc import Iterator

from lcadb.model import Dataset, Exchange
from lcadb.model.fields import part_lists
from lcadb.model.findings import Finding, Place, finding, quoted
from lcadb.model.formulas import names_in
from lcadb.model.text import fold
from lcadb.model.units import converted
from lcadb.model.variables import variables_of


def doubts_about_dataset(dataset: Dataset, stored: Dataset, place: Place) -> Iterator[Finding]:
    """Yield findings about the allocation factors and results that were left behind, and about a likely copy."""
    name = quoted(dataset.name)
    has_old_factors = bool(dataset.allocations) and dataset.allocations == stored.allocations
    if has_old_factors and (_have_other_proportions(dataset, stored) or _have_factors_other_inputs(dataset, stored)):
        message = (
            f"The products or parameters of {name} were changed, but its allocation factors were not. "
            "Check that they still hold."
        )
        yield finding("stale-value", message, place, subject="allocations")
    if dataset.indicators and dataset.indicators == stored.indicators and _amounts(dataset) != _amounts(stored):
        message = f"The amounts of {name} were changed, but the results that came with it were not. Check them."
        yield finding("stale-value", message, place, subject="indicators")
    is_moved = bool(stored.location) and fold(dataset.location or "") != fold(stored.location or "")
    if is_moved and dataset.name == stored.name:
        message = (
            f"This moves {name} from {quoted(stored.location)} to {quoted(dataset.location or '')}. "
            "For a new dataset, empty its ids."
        )
        yield finding("renamed", message, place, subject="location")


def shorter_lists(dataset: Dataset, stored: Dataset, place: Place) -> Iterator[Finding]:
    """Yield a finding for each list, other than the exchanges, that has lost parts."""
    for name in part_lists(Dataset):
        lost_count = len(getattr(stored, name)) - len(getattr(dataset, name))
        if lost_count > 0 and name != "exchanges":
            message = f"The sheet has {lost_count} fewer {name.replace('_', ' ')} than the stored version."
            yield finding("removed-rows", message, place, subject=name)


def _amounts(dataset: Dataset) -> dict[str, tuple[float, str]]:
    return {exchange.id: (exchange.amount, exchange.unit) for exchange in dataset.exchanges}


def _have_other_proportions(dataset: Dataset, stored: Dataset) -> bool:
    """Return whether the products' amounts or properties have changed, other than all amounts by one factor."""
    old_products = {product.id: product for product in stored.products}
    ratios = []
    for product in dataset.products:
        old = old_products.get(product.id)
        if old is None:
            continue
        amount = product.amount if product.unit == old.unit else converted(product.amount, product.unit, old.unit)
        if amount is None or (amount and not old.amount) or _has_other_properties(product, old):
            return True
        if old.amount:
            ratios.append(amount / old.amount)
    return not all(math.isclose(ratio, ratios[0]) for ratio in ratios)


def _has_other_properties(product: Exchange, old: Exchange) -> bool:
    return product.unit == old.unit and product.properties != old.properties


def _have_factors_other_inputs(dataset: Dataset, stored: Dataset) -> bool:
    """Return whether the formula of an allocation factor uses a number that has changed."""
    names = {name for factor in dataset.allocations for name in names_in(factor.formula or "")}
    if not names:
        return False
    variables = variables_of(dataset)
    old_variables = variables_of(stored)
    shared_names = names & variables.keys() & old_variables.keys()
    return any(variables[name].amount != old_variables[name].amount for name in shared_names)
