"""Keeps a sheet's amounts and their formulas together."""

import math
from collections.abc import Iterator
from copy import deepcopy

from lcadb.importers.edits.rounding import is_shortened
from lcadb.importers.read_result import ReadResult
from lcadb.model import Dataset, Exchange
from lcadb.model.findings import Finding, Findings, Place, finding, quoted
from lcadb.model.formula_dialects import Dialect
from lcadb.model.formulas import FormulaError
from lcadb.model.variables import (
    Quantity,
    circle_in,
    dependants_of,
    dependencies_of,
    dialect_of,
    gives_amount,
    quantities_of,
    value_of,
    variables_of,
)

_ROUNDING_TOLERANCE = 0.01  # relative. A person may write 0.333 beside 1/3.

# Tells a quantity in two versions: its exchange's id, if it has one, its class and its name.
_QuantityKey = tuple[str, type, str]


def stale_formulas(reading: ReadResult) -> Iterator[Finding]:
    """Yield a finding for each amount that differs from the result of its formula."""
    dataset = reading.dataset
    if dataset is None or not any(quantity.formula for quantity in quantities_of(dataset)):
        return
    variables = variables_of(dataset)
    dialect = dialect_of(dataset)
    for position, _, quantity in _quantities(dataset):
        if not quantity.formula or gives_amount(quantity, variables, dialect):
            continue
        result = _result_of(quantity, variables, dialect)
        if result is None:
            continue
        if math.isclose(quantity.amount, result, rel_tol=_ROUNDING_TOLERANCE) and is_shortened(quantity.amount, result):
            continue
        message = (
            f"{quoted(_name_of(quantity))} is {quantity.amount:.10g}, but its formula {quoted(quantity.formula)} "
            f"gives {result:.10g}. The amount is kept. Correct one of them, or empty the formula."
        )
        yield finding("stale-value", message, reading.place_of(position, "amount"), subject="formula")


def with_formulas_followed(reading: ReadResult, stored: Dataset, findings: Findings) -> ReadResult:
    """Return the reading with the amounts worked out anew that were left behind by an edited formula or parameter.

    An amount that was typed stays, and so does one that did not follow its formula before.
    """
    assert reading.dataset is not None
    if not any(quantity.formula for quantity in quantities_of(reading.dataset)):
        return reading
    old_quantities = {key: quantity for _, key, quantity in _quantities(stored)}
    if all(old_quantities.get(key) == quantity for _, key, quantity in _quantities(reading.dataset)):
        return reading
    reading = deepcopy(reading)  # its unedited parts are those of the stored dataset
    assert reading.dataset is not None
    dataset = reading.dataset
    variables = variables_of(dataset)
    dialect = dialect_of(dataset)
    if circle_in(dependencies_of(variables)):
        return reading
    old_variables = variables_of(stored)
    edited: list[Quantity] = []
    followers: dict[int, Place] = {}  # by identity
    for position, key, quantity in _quantities(dataset):
        old = old_quantities.get(key)
        if old is None or (quantity.unit != old.unit and quantity.amount != old.amount):
            continue  # formulas that use a converted amount are wrong now, and are reported
        if quantity.amount != old.amount or quantity.formula != old.formula:
            edited.append(quantity)
        if not quantity.formula:
            continue
        if quantity.amount == old.amount and gives_amount(old, old_variables, dialect):
            followers[id(quantity)] = reading.place_of(position, "amount")
        elif quantity.amount != old.amount and _result_of(quantity, variables, dialect) is None:
            message = f"{quoted(_name_of(quantity))} was changed, and its formula has no result to compare. Check it."
            findings.add(finding("stale-value", message, reading.place_of(position, "formula"), subject="formula"))
    _work_out_anew(dataset, edited, followers, findings)
    return reading


def _work_out_anew(dataset: Dataset, edited: list[Quantity], followers: dict[int, Place], findings: Findings) -> None:
    """Give the followers among the edited quantities and their dependants the results of their formulas."""
    variables = variables_of(dataset)
    dialect = dialect_of(dataset)
    dependants = dependants_of(edited, dataset, variables)
    dependant_identities = set(map(id, dependants))
    independent = [quantity for quantity in edited if id(quantity) not in dependant_identities]
    for quantity in independent + dependants:
        if id(quantity) not in followers or gives_amount(quantity, variables, dialect):
            continue
        name = quoted(_name_of(quantity))
        result = _result_of(quantity, variables, dialect)
        if result is None:
            message = f"The formula of {name} has no result now, so its amount is kept. Correct the formula."
        else:
            message = f"{name} was {quantity.amount:.10g}, and is now {result:.10g}, which its formula gives."
            quantity.amount = result
            quantity.centre = None
        findings.add(finding("stale-value", message, followers[id(quantity)], subject="amount"))


def _result_of(quantity: Quantity, variables: dict[str, Quantity], dialect: Dialect) -> float | None:
    try:
        return value_of(quantity.formula or "", variables, dialect)
    except FormulaError:
        return None


def _quantities(dataset: Dataset) -> Iterator[tuple[int | None, _QuantityKey, Quantity]]:
    """Yield all that may have a formula, each with the position of its exchange and its key."""
    for parameter in dataset.parameters:
        yield None, ("", type(parameter), parameter.variable or parameter.name), parameter
    for position, exchange in enumerate(dataset.exchanges):
        yield position, (exchange.id, Exchange, ""), exchange
        for flow_property in exchange.properties:
            yield position, (exchange.id, type(flow_property), flow_property.name), flow_property


def _name_of(quantity: Quantity) -> str:
    return quantity.flow if isinstance(quantity, Exchange) else quantity.name
