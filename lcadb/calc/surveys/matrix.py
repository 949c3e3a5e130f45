"""The matrix of plants by items that a secretariat checks. No member may see any of it."""

from collections.abc import Hashable, Sequence
from statistics import median
from typing import NamedTuple

from lcadb.calc.averages.doubt_words import Doubt
from lcadb.calc.averages.doubts import PRODUCTION, PlantFigures, doubts_about, is_energy_unit
from lcadb.calc.surveys.answers import PlantAnswer
from lcadb.calc.surveys.questionnaire import Questionnaire


class MatrixColumn(NamedTuple):
    """One plant's answer, with that of last year. `is_counted` says whether the average takes it."""

    company: str
    answer: PlantAnswer
    earlier: PlantAnswer | None
    is_counted: bool


def marks_of(columns: Sequence[MatrixColumn], questionnaire: Questionnaire) -> list[dict[Hashable, Doubt]]:
    """Return each column's doubts, by item id or `PRODUCTION`. Only counted answers are held against a counted one."""
    energy_items = {item.id for item in questionnaire.items if is_energy_unit(item.unit)}
    figures = [_figures(column.company, column.answer, column.earlier) for column in columns]
    counted = [index for index, column in enumerate(columns) if column.is_counted]
    marks = doubts_about(figures, energy_items)
    if len(counted) < len(columns):
        for index, doubts in zip(counted, doubts_about([figures[i] for i in counted], energy_items), strict=True):
            marks[index] = doubts
    for column, doubts in zip(columns, marks, strict=True):
        for key, gap in _gaps(column, questionnaire).items():
            doubts.setdefault(key, gap)
    return marks


def median_per_unit(columns: Sequence[MatrixColumn], item_id: str) -> float | None:
    """Return the median of the counted plants' amounts per unit, or None if none gives the item."""
    amounts = [column.answer.counted_per_unit(item_id) for column in columns if column.is_counted]
    given = [amount for amount in amounts if amount is not None]
    return median(given) if given else None


def _figures(company: str, answer: PlantAnswer, earlier: PlantAnswer | None = None) -> PlantFigures:
    per_unit: dict[Hashable, float] = {
        item_id: amount for item_id in answer.amounts if (amount := answer.counted_per_unit(item_id)) is not None
    }
    production = answer.production if answer.is_yearly else None
    limits = set(filter(answer.is_limit, answer.amounts))
    return PlantFigures(company, production, per_unit, _figures(company, earlier) if earlier else None, limits)


def _gaps(column: MatrixColumn, questionnaire: Questionnaire) -> dict[Hashable, Doubt]:
    answer = column.answer
    gaps: dict[Hashable, Doubt] = {}
    if not answer.production:
        gaps[PRODUCTION] = Doubt("missing", "The production is missing, or its unit cannot be converted.")
    elif not answer.is_yearly:
        gaps[PRODUCTION] = Doubt("missing", "The answer is per unit of product, and gives no yearly production.")
    for item in questionnaire.items:
        if item.id in answer.amounts:
            continue
        if item.id in answer.not_measured:
            gaps[item.id] = Doubt("unmeasured", "The company says that it has not measured this item.")
        elif item.required:
            gaps[item.id] = Doubt("missing", "This item is required, and the answer has no usable amount for it.")
        elif column.earlier and item.id in column.earlier.amounts:
            gaps[item.id] = Doubt("missing", "The plant gave this item last year, but not this year.")
    return gaps
