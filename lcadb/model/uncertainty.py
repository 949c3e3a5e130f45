"""Converts between the ways in which formats state the width of a distribution, and scales it."""

import math
from fractions import Fraction

from msgspec.structs import replace

from lcadb.model.exchange import Exchange, Parameter, Property
from lcadb.model.part import SpreadMeasure, Uncertain
from lcadb.model.units import scaled

_CENTRE_TOLERANCE = 0.01
_LOGARITHMIC = ("gsd", "gsd-squared", "log-variance")


def deviation(quantity: Uncertain, amount: float | None) -> float | None:
    """The standard deviation, of the logarithm if lognormal. None if absent or impossible."""
    spread, measure = quantity.spread, quantity.spread_measure
    lognormal = quantity.distribution == "lognormal"
    if spread is None or spread < 0:
        return None
    if measure == "cv-percent":
        if lognormal:
            return math.sqrt(math.log1p(spread / 100 * spread / 100))
        mean = _mean(quantity, amount)
        return None if mean is None else spread / 100 * mean
    if measure is None or lognormal != (measure in _LOGARITHMIC):
        return None
    if measure in ("variance", "log-variance"):
        return math.sqrt(spread)
    if lognormal and spread < 1:
        return None
    width = math.log(spread) if lognormal else spread
    return width / 2 if measure in ("two-sd", "gsd-squared") else width


def is_centred(quantity: Exchange | Parameter) -> bool:
    """Whether its distribution lies around its amount."""
    return quantity.centre is None or math.isclose(
        abs(quantity.centre), abs(quantity.amount), rel_tol=_CENTRE_TOLERANCE
    )


def spread_as(quantity: Uncertain, amount: float | None, measure: SpreadMeasure) -> float | None:
    """The spread in another measure; untouched, even if impossible, where it is in that one already."""
    if quantity.spread_measure == measure:
        return quantity.spread
    sigma = deviation(quantity, amount)
    if sigma is None:
        return None
    try:
        spread = _from_deviation(sigma, measure, quantity, amount)
    except (OverflowError, ZeroDivisionError):
        return None
    return spread if math.isfinite(spread) else None


def _from_deviation(sigma: float, measure: SpreadMeasure, quantity: Uncertain, amount: float | None) -> float:
    match measure:
        case "sd":
            return sigma
        case "two-sd":
            return 2 * sigma
        case "variance" | "log-variance":
            return sigma * sigma
        case "gsd":
            return math.exp(sigma)
        case "gsd-squared":
            return math.exp(2 * sigma)
        case "cv-percent" if quantity.distribution == "lognormal":
            return 100 * math.sqrt(math.expm1(sigma * sigma))
        case "cv-percent":
            return 100 * sigma / (_mean(quantity, amount) or 0.0)


def _mean(quantity: Uncertain, amount: float | None) -> float | None:
    mean = amount if quantity.centre is None else quantity.centre
    return None if mean is None else abs(mean)


def rescale(quantity: Exchange | Parameter | Property, factor: float | Fraction) -> None:
    """Multiplies the amount, and its bounds and distribution with it. A fraction is worked in decimal."""

    def times(value: float, by: float | Fraction) -> float:
        return scaled(value, by) if isinstance(by, Fraction) else value * by

    size = factor if factor >= 0 else -factor
    low, high = (None if bound is None else times(bound, factor) for bound in (quantity.minimum, quantity.maximum))
    quantity.minimum, quantity.maximum = (low, high) if factor >= 0 else (high, low)
    quantity.amount = times(quantity.amount, factor)
    if quantity.mode is not None:
        quantity.mode = times(quantity.mode, factor)
    if quantity.centre is not None:
        quantity.centre = times(quantity.centre, size if quantity.distribution == "lognormal" else factor)
    if quantity.spread is not None and quantity.spread_measure in ("sd", "two-sd", "variance"):
        quantity.spread = times(quantity.spread, size * size if quantity.spread_measure == "variance" else size)
    if quantity.basic_variance is not None and quantity.distribution == "normal":
        quantity.basic_variance = times(quantity.basic_variance, size * size)


def change_unit(exchange: Exchange, unit: str, factor: Fraction) -> None:
    """`factor` is new units per old unit. Properties are per unit, so they change the other way."""
    rescale(exchange, factor)
    exchange.yearly_unit = exchange.yearly_unit or (exchange.unit if exchange.yearly_amount is not None else None)
    exchange.unit = unit
    if exchange.formula and factor != 1:
        exchange.formula = f"({exchange.formula})*{float(factor)!r}"
    exchange.properties = [replace(one) for one in exchange.properties]
    for one in exchange.properties:
        if "/" not in (one.unit or ""):
            rescale(one, 1 / factor)
