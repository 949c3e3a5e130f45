"""Whether amounts agree with their bounds, their uncertainty and their yearly totals."""

import math
import statistics
from collections import defaultdict

from lcadb.checks.notes import Notes
from lcadb.model import Dataset, Exchange, Parameter
from lcadb.model.findings import quoted
from lcadb.model.uncertainty import deviation, is_centred
from lcadb.model.units import yearly_conversion

_YEARLY_TOLERANCE = 0.05


def check_reference(dataset: Dataset, notes: Notes) -> None:
    references = [(position, one) for position, one in enumerate(dataset.exchanges) if one.reference]
    if dataset.exchanges and not references:
        notes.add("no-reference-flow", f"{quoted(dataset.name)} has no reference flow. Mark its main product as one.")
    for position, exchange in references:
        if exchange.amount == 0:
            message = f"The reference flow {quoted(exchange.flow)} is 0, so nothing can be given per unit of it."
            notes.add("zero-reference-flow", message, position, column="amount")
    if references[1:]:
        message = f"{quoted(dataset.name)} has {len(references)} reference flows. Keep one; the rest are co-products."
        notes.add("several-reference-flows", message, references[1][0], column="reference")


def check_uncertainty(dataset: Dataset, notes: Notes) -> None:
    quantities: list[tuple[int | None, Exchange | Parameter]] = [*enumerate(dataset.exchanges)]
    quantities += [(None, parameter) for parameter in dataset.parameters]
    for position, one in quantities:
        low, high = one.minimum, one.maximum
        if (low is not None and one.amount < low) or (high is not None and one.amount > high):
            bounds = f"at most {high}" if low is None else f"at least {low}" if high is None else f"{low} to {high}"
            message = f"The amount {one.amount} of {_name(one)} is outside its bounds, {bounds}. Correct one of them."
            notes.add("outside-bounds", message, position, column="amount")
        if (one.distribution or one.spread is not None or one.pedigree) and (fault := _fault_in_distribution(one)):
            message = f"The uncertainty of {_name(one)} {fault}. Correct or remove it; until then it counts as certain."
            notes.add("impossible-uncertainty", message, position, subject=fault)


def _name(quantity: Exchange | Parameter) -> str:
    return quoted(quantity.flow if isinstance(quantity, Exchange) else quantity.name)


def _fault_in_distribution(one: Exchange | Parameter) -> str | None:
    if one.pedigree and (len(one.pedigree) != 5 or min(one.pedigree) < 1 or max(one.pedigree) > 5):
        return "has a pedigree that is not five scores of 1 to 5"
    if one.distribution in ("lognormal", "normal"):
        width = deviation(one, one.amount)
        if width is None:
            return f"is {one.distribution}, but its spread or the spread's measure is missing or impossible"
        if width == 0:
            return f"is {one.distribution} with no width at all"
        if one.distribution == "lognormal" and one.amount == 0:
            return "is lognormal around 0"
        if not is_centred(one):
            return "is centred on another value than the amount"
    elif one.distribution in ("triangular", "uniform", "beta"):
        if one.minimum is None or one.maximum is None or one.minimum > one.maximum:
            return f"is {one.distribution}, but its bounds are missing or the wrong way round"
        if one.mode is not None and not one.minimum <= one.mode <= one.maximum:
            return "has its most likely value outside its bounds"
    elif one.distribution is None and one.spread:
        return "has a spread but no known distribution"
    return None


def check_yearly_totals(dataset: Dataset, notes: Notes) -> None:
    """Each yearly total over its amount is the number of runs a year, which is the same for a whole subsystem."""
    runs: dict[str | None, list[tuple[int, float]]] = defaultdict(list)
    for position, exchange in enumerate(dataset.exchanges):
        if exchange.yearly_amount and exchange.amount:
            unit = exchange.yearly_unit or exchange.unit
            factor = yearly_conversion(unit, exchange.unit)
            if factor is None:
                message = f"The yearly unit {quoted(unit)} of {quoted(exchange.flow)} does not convert to its unit."
                notes.add("yearly-total", message, position, subject="unit", column="yearly_unit")
            else:
                runs[exchange.subsystem].append(
                    (position, abs(exchange.yearly_amount * float(factor) / exchange.amount))
                )
    for given in runs.values():
        of_reference = (count for position, count in given if dataset.exchanges[position].reference)
        expected = next(of_reference, None) or statistics.median_low(count for _, count in given)
        for position, count in given:
            if expected and not math.isclose(count, expected, rel_tol=_YEARLY_TOLERANCE):
                message = (
                    f"The yearly total of {quoted(dataset.exchanges[position].flow)} is {count / expected:.3g} times "
                    "what its amount and the yearly production give. Look for a slip in a number or a unit."
                )
                notes.add("yearly-total", message, position, column="yearly_amount")
