"""Whether amounts agree with their bounds, their uncertainty and their yearly totals."""

import math
import statistics
from collections import defaultdict

from lcadb.checks.notes import Notes
from lcadb.model import Dataset, Exchange, Parameter
from lcadb.model.findings import quoted
from lcadb.model.uncertainty import deviation, is_centred
from lcadb.model.units import yearly_conversion

_YEARLY_TOLERANCE = 0.05  # relative
_PEDIGREE_INDICATORS = 5
_BEST_SCORE = 1
_WORST_SCORE = 5


def check_reference(dataset: Dataset, notes: Notes) -> None:
    """Report a reference flow that is missing, is 0, or is one of several."""
    positions = [position for position, exchange in enumerate(dataset.exchanges) if exchange.reference]
    if dataset.exchanges and not positions:
        notes.add("no-reference-flow", f"{quoted(dataset.name)} has no reference flow. Mark its main product as one.")
    for position in positions:
        exchange = dataset.exchanges[position]
        if exchange.amount == 0:
            message = f"The reference flow {quoted(exchange.flow)} is 0, so nothing can be given per unit of it."
            notes.add("zero-reference-flow", message, position, column="amount")
    if len(positions) > 1:
        message = f"{quoted(dataset.name)} has {len(positions)} reference flows. Keep one; the rest are co-products."
        if len({dataset.exchanges[position].flow for position in positions}) < len(positions):
            message = (
                f"{quoted(dataset.name)} has the same reference flow more than once. "
                "If the rows are of several years or sites, give each a dataset with a name of its own."
            )
        notes.add("several-reference-flows", message, positions[1], column="reference")


def check_uncertainty(dataset: Dataset, notes: Notes) -> None:
    """Report exchanges and parameters that lie outside their bounds or have an impossible distribution."""
    quantities: list[tuple[int | None, Exchange | Parameter]] = [*enumerate(dataset.exchanges)]
    quantities += [(None, parameter) for parameter in dataset.parameters]
    for position, quantity in quantities:
        is_too_low = quantity.minimum is not None and quantity.amount < quantity.minimum
        is_too_high = quantity.maximum is not None and quantity.amount > quantity.maximum
        if is_too_low or is_too_high:
            message = (
                f"The amount {quantity.amount} of {_quoted_name(quantity)} is outside its bounds, "
                f"{_bounds_in_words(quantity)}. Correct one of them."
            )
            notes.add("outside-bounds", message, position, column="amount")
        if not quantity.distribution and quantity.spread is None and not quantity.pedigree:
            continue
        fault = _fault_in_uncertainty(quantity)
        if fault:
            message = (
                f"The uncertainty of {_quoted_name(quantity)} {fault}. "
                "Correct or remove it; until then it counts as certain."
            )
            notes.add("impossible-uncertainty", message, position, subject=fault)


def _quoted_name(quantity: Exchange | Parameter) -> str:
    return quoted(quantity.flow if isinstance(quantity, Exchange) else quantity.name)


def _bounds_in_words(quantity: Exchange | Parameter) -> str:
    if quantity.minimum is None:
        return f"at most {quantity.maximum}"
    if quantity.maximum is None:
        return f"at least {quantity.minimum}"
    return f"{quantity.minimum} to {quantity.maximum}"


def _fault_in_uncertainty(quantity: Exchange | Parameter) -> str | None:
    """Return the words that complete "The uncertainty of ...", or None if it is sound."""
    scores = quantity.pedigree
    if scores and (len(scores) != _PEDIGREE_INDICATORS or min(scores) < _BEST_SCORE or max(scores) > _WORST_SCORE):
        return "has a pedigree that is not five scores of 1 to 5"
    if quantity.distribution in ("lognormal", "normal"):
        return _fault_in_spread(quantity)
    if quantity.distribution in ("triangular", "uniform", "beta"):
        return _fault_in_bounds(quantity)
    if quantity.distribution is None and quantity.spread:
        return "has a spread but no known distribution"
    return None


def _fault_in_spread(quantity: Exchange | Parameter) -> str | None:
    standard_deviation = deviation(quantity, quantity.amount)
    if standard_deviation is None:
        return f"is {quantity.distribution}, but its spread or the spread's measure is missing or impossible"
    if standard_deviation == 0:
        return f"is {quantity.distribution} with no width at all"
    if quantity.distribution == "lognormal" and quantity.amount == 0:
        return "is lognormal around 0"
    if not is_centred(quantity):
        return "is centred on another value than the amount"
    return None


def _fault_in_bounds(quantity: Exchange | Parameter) -> str | None:
    if quantity.minimum is None or quantity.maximum is None or quantity.minimum > quantity.maximum:
        return f"is {quantity.distribution}, but its bounds are missing or the wrong way round"
    if quantity.mode is not None and not quantity.minimum <= quantity.mode <= quantity.maximum:
        return "has its most likely value outside its bounds"
    return None


def check_yearly_totals(dataset: Dataset, notes: Notes) -> None:
    """Report yearly totals that disagree with the others of their subsystem.

    A yearly total divided by its amount is how often the process runs in a year.
    That number must be the same for all exchanges of a subsystem.
    """
    runs_by_subsystem: dict[str | None, dict[int, float]] = defaultdict(dict)
    for position, exchange in enumerate(dataset.exchanges):
        if not exchange.yearly_amount or not exchange.amount:
            continue
        unit = exchange.yearly_unit or exchange.unit
        factor = yearly_conversion(unit, exchange.unit)
        if factor is None:
            message = f"The yearly unit {quoted(unit)} of {quoted(exchange.flow)} does not convert to its unit."
            notes.add("yearly-total", message, position, subject="unit", column="yearly_unit")
        else:
            runs_per_year = abs(exchange.yearly_amount * float(factor) / exchange.amount)
            runs_by_subsystem[exchange.subsystem][position] = runs_per_year
    for runs_by_position in runs_by_subsystem.values():
        _compare_runs_per_year(dataset, runs_by_position, notes)


def _compare_runs_per_year(dataset: Dataset, runs_by_position: dict[int, float], notes: Notes) -> None:
    """Report the exchanges that differ from the reference flow or, if that has no yearly total, from the median."""
    of_references = (runs for position, runs in runs_by_position.items() if dataset.exchanges[position].reference)
    expected_runs = next(of_references, None) or statistics.median_low(runs_by_position.values())
    if not expected_runs:
        return
    for position, runs in runs_by_position.items():
        if not math.isclose(runs, expected_runs, rel_tol=_YEARLY_TOLERANCE):
            message = (
                f"The yearly total of {quoted(dataset.exchanges[position].flow)} is {runs / expected_runs:.3g} times "
                "what its amount and the yearly production give. Look for a slip in a number or a unit."
            )
            notes.add("yearly-total", message, position, column="yearly_amount")
