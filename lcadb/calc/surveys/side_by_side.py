"""Puts other amounts beside the figures of an average: last year's average, or a member's own plant."""

from lcadb.calc.averages.plants import Plant, ReportedFlow, compare_plants
from lcadb.calc.flow_identity import FlowIdentifier
from lcadb.calc.results import ComparedFlow
from lcadb.calc.surveys.questionnaire import Questionnaire


def in_asked_order(average: Plant, questionnaire: Questionnaire, identifier: FlowIdentifier) -> Plant:
    """Return the average with its flows in the order of the questionnaire. Those that no item asks for come last."""
    positions = {
        (identifier.measure_by_name(item.flow).identity, item.direction, item.compartment): position
        for position, item in enumerate(questionnaire.items)
    }

    def position_of(flow: ReportedFlow) -> int:
        key = flow.measure.identity, flow.exchange.direction, flow.exchange.compartment
        return positions.get(key, len(questionnaire.items))

    return average._replace(flows=sorted(average.flows, key=position_of))


def figures_of(average: Plant) -> list[ComparedFlow]:
    """Return the average's flows. Each has its figure in `other`."""
    return compare_plants(average, average, []).flows


def amounts_beside(average: Plant, plant: Plant | None) -> list[float | None]:
    """Return the plant's amount for each of `figures_of(average)`, in the same units, or None if it has none.

    A flow that the average lacks is not returned. A product whose unit does not convert leaves nothing to compare.
    """
    if plant is None or plant.measure.dimension != average.measure.dimension:
        return [None] * len(figures_of(average))
    return [flow.amount for flow in compare_plants(plant, average, []).flows if flow.other is not None]


def limits_beside(average: Plant, plant: Plant | None) -> list[bool]:
    """Return for each of `amounts_beside` whether it holds a detection limit, which the true amount lies below."""
    if plant:
        plant = plant._replace(flows=[flow for flow in plant.flows if flow.exchange.below_detection_limit])
    return [amount is not None for amount in amounts_beside(average, plant)]


def relative_difference(amount: float | None, base: float | None) -> float | None:
    """Return by what fraction of the base's size an amount is above it, or None if that is not known."""
    if amount is None or not base:
        return None
    return (amount - base) / abs(base)
