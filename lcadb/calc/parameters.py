"""A dataset with other values for its parameters."""

from collections.abc import Mapping
from copy import deepcopy
from graphlib import TopologicalSorter

from lcadb.calc.faults import fault
from lcadb.model import Dataset, Exchange, Parameter
from lcadb.model.errors import UsageError
from lcadb.model.findings import quoted
from lcadb.model.formulas import FormulaError, evaluate, names_in
from lcadb.model.uncertainty import rescale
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
    for factor in dataset.allocations:
        if names_in(factor.formula or "") & changed:
            share = Parameter("an allocation factor", factor.percent, formula=factor.formula)
            work_out(share)
            factor.percent = share.amount
    return dataset


def _move(quantity: Quantity, amount: float) -> None:
    if quantity.amount:
        rescale(quantity, amount / quantity.amount)
    quantity.amount = amount
