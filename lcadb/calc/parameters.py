"""A dataset with other values for its parameters."""

from collections.abc import Mapping
from copy import deepcopy
from graphlib import TopologicalSorter

from lcadb.calc.faults import fault
from lcadb.model import Dataset, Exchange
from lcadb.model.errors import UsageError
from lcadb.model.findings import quoted
from lcadb.model.formulas import FormulaError, evaluate, names_in
from lcadb.model.variables import Quantity, circle_in, dependencies_of, quantities_of, variables_of


def with_parameters(dataset: Dataset, overrides: Mapping[str, float | str]) -> Dataset:
    """Only what depends on them is worked out anew. Every other amount stays as its source gave it."""
    dataset = deepcopy(dataset)
    variables, changed = variables_of(dataset), set()
    for name, value in overrides.items():
        if name.casefold() not in variables:
            known = f"It has {', '.join(sorted(variables)[:30])}." if variables else "It has none."
            raise UsageError(f"{quoted(dataset.name)} has no parameter {quoted(name)}. {known}")
        variables[name.casefold()].formula = str(value)
        changed.add(name.casefold())
    dependencies = dependencies_of(variables)
    if circle := circle_in(dependencies):
        raise fault("unusable-formula", f"Its formulas are circular: {circle}.", dataset)

    def work_out(quantity: Quantity) -> None:
        try:
            amount = evaluate(
                quantity.formula or "", lambda name: variables[name].amount if name in variables else None
            )
        except FormulaError as error:
            exchange = quantity if isinstance(quantity, Exchange) else None
            of = "" if isinstance(quantity, Exchange) else f" of {quoted(quantity.name)}"
            message = f"The formula {quoted(quantity.formula)}{of} {error}."
            raise fault("unusable-formula", message, dataset, exchange) from None
        _move(quantity, amount)

    for name in TopologicalSorter(dependencies).static_order():
        if name in changed or dependencies[name] & changed:
            work_out(variables[name])
            changed.add(name)
    named = set(map(id, variables.values()))
    for quantity in quantities_of(dataset):
        if id(quantity) not in named and names_in(quantity.formula or "") & changed:
            work_out(quantity)
    return dataset


def _move(quantity: Quantity, amount: float) -> None:
    if quantity.amount:
        rescale(quantity, amount / quantity.amount)
    quantity.amount = amount


def rescale(quantity: Quantity, factor: float) -> None:
    """Multiplies the amount, and its bounds and distribution with it."""
    low, high = (None if bound is None else bound * factor for bound in (quantity.minimum, quantity.maximum))
    quantity.minimum, quantity.maximum = (low, high) if factor >= 0 else (high, low)
    quantity.amount *= factor
    if quantity.mode is not None:
        quantity.mode *= factor
    if quantity.centre is not None:
        quantity.centre *= abs(factor) if quantity.distribution == "lognormal" else factor
    if quantity.spread is not None and quantity.spread_measure in ("sd", "two-sd", "variance"):
        quantity.spread *= factor * factor if quantity.spread_measure == "variance" else abs(factor)
    if quantity.basic_variance is not None and quantity.distribution == "normal":
        quantity.basic_variance *= factor * factor
