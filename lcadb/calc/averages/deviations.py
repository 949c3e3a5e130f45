"""How far one plant's figure is from the other companies' and from its own last year. It works with three companies.

All figures here are natural logarithms, so that a difference of two stands for a ratio.
"""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise
from statistics import median
from typing import NamedTuple

# Each slip's factor, and how many times larger or smaller than that a ratio may be and still point to it.
_SLIPS = {10: 1.5, 100: 1.5, 1000: 3.0, 10_000: 1.5, 1_000_000: 5.0}
# MJ for kWh, GJ for kWh, and MJ for MWh.
_ENERGY_SLIPS = {3.6: 1.25, 1000 / 3.6: 1.2, 3600: 1.2}

# An outlier is this many robust standard deviations away, but never less than the first ratio or more than the second.
_DEVIATIONS = 3
_NEAREST_OUTLIER = math.log(2.5)
_FURTHEST_INLIER = math.log(30)
# A single other company says nothing of the spread.
_OUTLIER_OF_TWO = math.log(10)
_GAP = math.log(100)
_DEVIATIONS_PER_MAD = 1.4826  # of a normal distribution


class Deviation(NamedTuple):
    """A figure's distance from the median of the other companies.

    `agreed` is the distance that more than half of them reach or exceed. One wrong figure among two cannot raise it.
    """

    distance: float
    agreed: float
    is_outlier: bool


def slip_factor(distance: float, *, is_energy: bool = False) -> float | None:
    """Return the factor of the slip that would explain a distance, such as 1000 or 0.001, or None if there is none."""
    slips = _ENERGY_SLIPS | _SLIPS if is_energy else _SLIPS
    for factor, tolerance in slips.items():
        if abs(abs(distance) - math.log(factor)) <= math.log(tolerance):
            return factor if distance > 0 else 1 / factor
    return None


def deviations(figures: Mapping[int, float], companies: Sequence[str]) -> dict[int, Deviation]:
    """Return each plant's deviation, by its index in `companies`. A plant with nobody to compare with has none."""
    if len(figures) < 2:
        return {}
    is_one_company = len({companies[index] for index in figures}) == 1
    owners: dict[int, object] = {index: index if is_one_company else companies[index] for index in figures}
    # A company has one voice, however many plants it has: that of its most ordinary plant.
    centre = median(figures.values())
    voices: dict[object, float] = {}
    for index in sorted(figures, key=lambda index: abs(figures[index] - centre)):
        voices.setdefault(owners[index], figures[index])
    found = {}
    for index, figure in figures.items():
        found[index] = _deviation(figure, sorted(voice for owner, voice in voices.items() if owner != owners[index]))
    if not any(deviation.is_outlier for deviation in found.values()):
        found |= _above_a_gap(figures)
    return found


def _deviation(figure: float, others: list[float]) -> Deviation:
    centre = median(others)
    lower_middle = others[(len(others) - 1) // 2]
    upper_middle = others[len(others) // 2]
    agreed = figure - min(max(figure, lower_middle), upper_middle)
    spread = _DEVIATIONS_PER_MAD * median(abs(other - centre) for other in others)
    limit = min(max(_DEVIATIONS * spread, _NEAREST_OUTLIER), _FURTHEST_INLIER) if others[1:] else _OUTLIER_OF_TWO
    # If the two middle companies are far apart, one of them is wrong, and a figure between them would mean nothing.
    distance = agreed if upper_middle - lower_middle > _NEAREST_OUTLIER else figure - centre
    return Deviation(distance, agreed, abs(agreed) >= limit)


def _above_a_gap(figures: Mapping[int, float]) -> dict[int, Deviation]:
    """Return the upper of two groups that lie far apart. Neither has a majority, but the upper one sways an average."""
    for below, above in pairwise(sorted(figures.values())):
        if above - below >= _GAP:
            return {
                index: Deviation(figure - below, figure - below, is_outlier=True)
                for index, figure in figures.items()
                if figure >= above
            }
    return {}
