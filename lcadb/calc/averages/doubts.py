"""Finds the likely slips and the outliers among the answers to a survey. All of it is for the secretariat alone."""

import math
from collections.abc import Collection, Hashable, Mapping, Sequence
from statistics import median
from typing import NamedTuple

from lcadb.calc.averages import doubt_words
from lcadb.calc.averages.deviations import Deviation, deviations, slip_factor
from lcadb.calc.averages.doubt_words import Doubt
from lcadb.model.units import conversion

# Stands for the production among the keys of the flows.
PRODUCTION = None

_LARGE_CHANGE = math.log(1.5)
_SMALLEST_SHIFT = math.log(4)
_SHIFTED_SHARE = 0.8
# Plants differ widely in size, so only such a ratio says anything about a production.
_UNLIKELY_SIZE = math.log(100)
# Larger figures are taken as this, so that a ratio of ratios still fits a float.
_LARGEST_FIGURE = 1e50


class PlantFigures(NamedTuple):
    """A plant's production and its amounts per unit of product, in units that all plants share, and last year's.

    `limits` has the keys of the flows that are below a detection limit.
    """

    company: str
    production: float | None
    per_unit: Mapping[Hashable, float]
    earlier: "PlantFigures | None" = None
    limits: Collection[Hashable] = ()

    def measured(self) -> "PlantFigures":
        """Return the figures without those that are below a detection limit."""
        per_unit = {key: amount for key, amount in self.per_unit.items() if key not in self.limits}
        return PlantFigures(self.company, self.production, per_unit, self.earlier.measured() if self.earlier else None)

    def figure(self, key: Hashable) -> float | None:
        """Return the amount per unit of a flow, or the production."""
        return self.production if key is PRODUCTION else self.per_unit.get(key)


def is_energy_unit(unit: str) -> bool:
    """Return whether a factor of 3.6 may be a slip in this unit."""
    return conversion(unit, "MJ") is not None


def doubts_about(plants: Sequence[PlantFigures], energy_flows: Collection[Hashable]) -> list[dict[Hashable, Doubt]]:
    """Return each plant's doubts, by the key of the flow or by `PRODUCTION`.

    A detection limit is held against no other figure, and is itself in doubt only if it is too large.
    """
    doubts = _doubts_about([plant.measured() for plant in plants], energy_flows)
    if any(plant.limits for plant in plants):
        for plant, kept, with_limits in zip(plants, doubts, _doubts_about(plants, energy_flows), strict=True):
            kept |= {
                key: doubt for key, doubt in with_limits.items() if key in plant.limits and (doubt.factor or 0) > 1
            }
    return doubts


def _doubts_about(plants: Sequence[PlantFigures], energy_flows: Collection[Hashable]) -> list[dict[Hashable, Doubt]]:
    keys = dict.fromkeys(key for plant in plants for key in plant.per_unit)
    production = _Row(plants, PRODUCTION)
    rows = [_Row(plants, key, is_energy=key in energy_flows) for key in keys]
    doubts: list[dict[Hashable, Doubt]] = [{} for _ in plants]
    shifts = {}
    for index, found in enumerate(doubts):
        shift = _column_shift(index, rows, production)
        if shift:
            shifts[index] = math.log(shift)
            found[PRODUCTION] = _shift_doubt(index, shift, production)
        elif doubt := _production_doubt(index, production):
            found[PRODUCTION] = doubt
    for key in keys:
        # A shifted column is set right first, so that its other slips show and it misleads about nobody else.
        row = _Row(plants, key, is_energy=key in energy_flows, shifts=shifts)
        for index, plant in enumerate(plants):
            doubt = _sign_doubt(plant, plants, key) or _amount_doubt(index, row)
            if index in shifts and index in row.figures:
                doubt = doubt_words.in_shifted_column(doubt)
            if doubt:
                doubts[index][key] = doubt
    return doubts


class _Row:
    """One flow of all plants, as logarithms by the plant's index. Zeros are left out."""

    def __init__(
        self,
        plants: Sequence[PlantFigures],
        key: Hashable,
        *,
        is_energy: bool = False,
        shifts: Mapping[int, float] | None = None,
    ) -> None:
        companies = [plant.company for plant in plants]
        self.is_energy = is_energy
        self.figures = _logarithms([plant.figure(key) for plant in plants])
        for index in self.figures.keys() & (shifts or {}):
            self.figures[index] -= (shifts or {})[index]
        earlier = _logarithms([plant.earlier.figure(key) if plant.earlier else None for plant in plants])
        self.changes = {index: self.figures[index] - earlier[index] for index in self.figures.keys() & earlier}
        # A slip of last year, which is now gone, is no reason to doubt this year.
        then = deviations(self.figures | earlier, companies) if earlier else {}
        self.trusted_changes = {
            index: change for index, change in self.changes.items() if not _is_mended(change, then.get(index))
        }
        # Slips that last year reveals are set right, or two of them would outvote a third company.
        mended = dict(self.figures)
        for index, change in self.trusted_changes.items():
            mended[index] -= math.log(slip_factor(change, is_energy=is_energy) or 1)
        self.deviations = deviations(mended, companies)

    def distance(self, index: int) -> float | None:
        """Return how far a figure is from the best guess at it: its own last year, or else the other companies."""
        if index in self.trusted_changes:
            return self.trusted_changes[index]
        deviation = self.deviations.get(index)
        if deviation is None:
            return None
        return deviation.distance if deviation.is_outlier else deviation.agreed


def _logarithms(amounts: Sequence[float | None]) -> dict[int, float]:
    sizes = {index: abs(amount) for index, amount in enumerate(amounts) if amount and not math.isnan(amount)}
    return {index: math.log(min(max(size, 1 / _LARGEST_FIGURE), _LARGEST_FIGURE)) for index, size in sizes.items()}


def _is_mended(change: float, then: Deviation | None) -> bool:
    return then is not None and then.is_outlier and abs(then.distance + change) < abs(then.distance) / 2


def _column_shift(index: int, rows: list[_Row], production: _Row) -> float | None:
    """Return the factor by which nearly all of a plant's amounts per unit are off, or None if they are not."""
    distances = [distance for row in rows if (distance := row.distance(index)) is not None]
    if not distances or abs(shift := median(distances)) < _SMALLEST_SHIFT:
        return None
    if sum(distance / shift > 1 / 2 for distance in distances) < _SHIFTED_SHARE * len(distances):
        return None
    if len(distances) == 1 and not _explains(production.distance(index), shift):
        return None
    return slip_factor(shift) or math.exp(shift)


def _explains(production_distance: float | None, shift: float) -> bool:
    """Return whether the production is off by about the opposite of the shift."""
    return production_distance is not None and abs(production_distance + shift) < abs(shift) / 2


def _shift_doubt(index: int, factor: float, production: _Row) -> Doubt:
    distance = production.distance(index)
    is_size_telling = index in production.trusted_changes or abs(math.log(factor)) >= _UNLIKELY_SIZE
    if distance is not None and is_size_telling and not _explains(distance, math.log(factor)):
        return doubt_words.all_amounts_slip(factor)
    return doubt_words.production_slip(factor)


def _production_doubt(index: int, production: _Row) -> Doubt | None:
    """Return a doubt about a production whose amounts per unit look right. It still gives the plant its weight."""
    change = production.trusted_changes.get(index)
    deviation = production.deviations.get(index)
    if change is not None and abs(change) >= _UNLIKELY_SIZE:
        return doubt_words.unlikely_growth(math.exp(change))
    if change is None and deviation and deviation.is_outlier and abs(deviation.agreed) >= _UNLIKELY_SIZE:
        return doubt_words.unlikely_size(math.exp(deviation.distance))
    return _change_doubt(index, production)


def _amount_doubt(index: int, row: _Row) -> Doubt | None:
    change = row.trusted_changes.get(index)
    if change is not None and (factor := slip_factor(change, is_energy=row.is_energy)):
        return doubt_words.slip_since_last_year(math.exp(change), factor)
    deviation = row.deviations.get(index)
    if deviation is None or not deviation.is_outlier:
        return _change_doubt(index, row)
    factor = slip_factor(deviation.distance, is_energy=row.is_energy)
    is_steady = change is not None and abs(change) < _LARGE_CHANGE
    # A plant may well be ten times off every year. A thousand times is the same slip made twice.
    if factor and (not is_steady or abs(deviation.distance) >= _UNLIKELY_SIZE):
        return doubt_words.slip_among_others(math.exp(deviation.distance), factor)
    return doubt_words.outlier(math.exp(deviation.distance), is_steady=is_steady)


def _change_doubt(index: int, row: _Row) -> Doubt | None:
    change = row.changes.get(index, 0.0)
    if abs(change) < _LARGE_CHANGE:
        return None
    return doubt_words.change(math.exp(change), is_mended=index not in row.trusted_changes)


def _sign_doubt(plant: PlantFigures, plants: Sequence[PlantFigures], key: Hashable) -> Doubt | None:
    """Return a doubt about a zero or a negative amount where all other companies, or last year, have a positive one."""
    amount = plant.figure(key)
    if amount is None or amount > 0:
        return None
    others = [other.per_unit[key] for other in plants if other.company != plant.company and key in other.per_unit]
    is_alone = len(others) > 1 and min(others) > 0
    was_positive = plant.earlier is not None and (plant.earlier.figure(key) or 0) > 0
    if not (is_alone or was_positive):
        return None
    return doubt_words.not_positive(is_zero=not amount, is_alone=is_alone)
