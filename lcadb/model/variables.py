"""The named numbers of a dataset, and what depends on what among them."""

from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter

from lcadb.model.dataset import Dataset
from lcadb.model.exchange import Exchange, Parameter, Property
from lcadb.model.formulas import names_in

Quantity = Parameter | Exchange | Property


def quantities_of(dataset: Dataset) -> Iterator[Quantity]:
    yield from dataset.parameters
    for exchange in dataset.exchanges:
        yield exchange
        yield from exchange.properties


def variables_of(dataset: Dataset) -> dict[str, Quantity]:
    """By name in lower case. A parameter without a variable name goes by its own name."""
    named: dict[str, Quantity] = {}
    for quantity in quantities_of(dataset):
        if name := quantity.variable or (quantity.name if isinstance(quantity, Parameter) else None):
            named.setdefault(name.casefold(), quantity)
    return named


def dependencies_of(variables: dict[str, Quantity]) -> dict[str, set[str]]:
    return {name: names_in(quantity.formula or "") & variables.keys() for name, quantity in variables.items()}


def circle_in(dependencies: dict[str, set[str]]) -> str | None:
    """Such as `a -> b -> a`."""
    try:
        TopologicalSorter({name: sorted(needs) for name, needs in dependencies.items()}).prepare()
    except CycleError as error:
        return " -> ".join(reversed(error.args[1]))
    return None
