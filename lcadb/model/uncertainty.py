"""Converts between the ways in which formats state the width of a distribution."""

import math

from lcadb.model.part import SpreadMeasure, Uncertain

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
