"""The sum of a dataset's subsystems, with one exchange for each flow."""

import math

from msgspec.structs import replace

from lcadb.calc.choices import Choices
from lcadb.model import Dataset, Exchange
from lcadb.model.dataset_findings import dataset_finding
from lcadb.model.exchange_sums import converted_in_group, grouped_by_flow, sum_of
from lcadb.model.findings import Finding
from lcadb.model.single_process import as_single_process

# Exchanges of one flow are added up only if they agree in these fields.
_DISTINGUISHING_FIELDS = ("direction", "kind", "compartment", "subcompartment", "group", "provider", "location")


def sum_subsystems(dataset: Dataset, choices: Choices, findings: list[Finding]) -> Dataset:
    """Return the dataset as a single process with one exchange for each flow.

    An exchange that an allocation factor or an avoided system refers to stays apart.
    """
    process = as_single_process(dataset, choices.transport, findings)
    findings += _bounds_lost_in_netting(dataset, process)
    referred_ids = {avoided.product for avoided in dataset.avoided_systems if avoided.product}
    for factor in dataset.allocations:
        referred_ids.update((factor.product, *factor.exchanges))
    summable = [exchange for exchange in process.exchanges if exchange.id not in referred_ids]
    groups = grouped_by_flow(summable, *_DISTINGUISHING_FIELDS)
    groups += [[exchange] for exchange in process.exchanges if exchange.id in referred_ids]
    exchanges = []
    for group in groups:
        if len(group) > 1 and any(exchange.distribution for exchange in group):
            message = "Its lines were summed, and their distributions left out."
            findings.append(dataset_finding("ignored-value", message, dataset, group[0]))
        total = _sum_group(group, choices)
        if len(group) > 1:
            _carry_bounds(group, total, dataset, findings)
        exchanges.append(total)
    exchanges.sort(key=lambda exchange: not exchange.reference)
    return replace(process, exchanges=exchanges, subsystems=[], subsystem_flows=[])


def _sum_group(group: list[Exchange], choices: Choices) -> Exchange:
    if len(group) == 1:
        return replace(group[0], subsystem=None, formula=None)
    if all(exchange.below_detection_limit for exchange in group):
        return replace(sum_of(group), below_detection_limit=True)
    return sum_of([replace(exchange, amount=choices.counted(exchange)) for exchange in group])


def _carry_bounds(group: list[Exchange], total: Exchange, dataset: Dataset, findings: list[Finding]) -> None:
    """Give a sum the sums of its lines' minima and maxima. A line without a bound counts with its amount."""
    has_minimum = any(exchange.minimum is not None for exchange in group)
    has_maximum = any(exchange.maximum is not None for exchange in group)
    if not (has_minimum or has_maximum):
        return
    minima = []
    maxima = []
    is_assumed = False
    for exchange in group:
        # What is below a detection limit lies between 0 and that limit.
        lowest = 0.0 if exchange.below_detection_limit else exchange.amount
        minimum = lowest if exchange.minimum is None else exchange.minimum
        maximum = exchange.amount if exchange.maximum is None else exchange.maximum
        minima.append(converted_in_group(minimum, exchange.unit, total.unit))
        maxima.append(converted_in_group(maximum, exchange.unit, total.unit))
        lacks_bound = (has_minimum and exchange.minimum is None) or (has_maximum and exchange.maximum is None)
        is_assumed |= lacks_bound and not exchange.below_detection_limit
    total.minimum = math.fsum(minima) if has_minimum else None
    total.maximum = math.fsum(maxima) if has_maximum else None
    if is_assumed:
        message = "Only some of its lines have bounds. The others count as exact, so the sum's range may be too narrow."
        findings.append(dataset_finding("ignored-value", message, dataset, group[0]))


def _bounds_lost_in_netting(dataset: Dataset, process: Dataset) -> list[Finding]:
    """Return a warning for each flow between subsystems that has bounds and leaves a remainder, which has none."""
    kept = set(map(id, process.exchanges))
    remaining_flows = {exchange.flow for exchange in process.exchanges}
    message = "It passes between subsystems, so what is left of it has no bounds."
    bounded = {
        exchange.flow: exchange
        for exchange in dataset.exchanges
        if id(exchange) not in kept and (exchange.minimum, exchange.maximum) != (None, None)
    }
    lost = [exchange for flow, exchange in bounded.items() if flow in remaining_flows]
    return [dataset_finding("ignored-value", message, dataset, exchange) for exchange in lost]
