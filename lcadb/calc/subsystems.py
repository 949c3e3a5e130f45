"""A product system as one process: its internal flows cancelled, and its transport as inputs."""

import math
from collections import defaultdict
from collections.abc import Iterable

from msgspec.structs import replace

from lcadb.calc.choices import Choices, TransportAs
from lcadb.calc.faults import note
from lcadb.model import Dataset, Exchange, Property, Transport
from lcadb.model.findings import Finding, quoted
from lcadb.model.products import signed
from lcadb.model.text import name_key
from lcadb.model.units import conversion, converted, scaled, unit_named, yearly_conversion

_ROUNDING = 1e-9


def as_one_process(dataset: Dataset, transport: TransportAs, notes: list[Finding]) -> Dataset:
    exchanges = dataset.exchanges
    if any(exchange.subsystem for exchange in exchanges):
        exchanges = _without_internal_flows(dataset, notes)
    elif not dataset.transports:
        return dataset
    carried = [_as_input(dataset, at, transport, notes) for at in range(len(dataset.transports))]
    return replace(dataset, exchanges=[*exchanges, *filter(None, carried)], transports=[])


def _alike(exchanges: Iterable[Exchange], *fields: str) -> list[list[Exchange]]:
    groups: dict[object, list[Exchange]] = defaultdict(list)
    for one in exchanges:
        unit = unit_named(one.unit)
        key = (name_key(one.flow), unit.dimension if unit else one.unit, *(getattr(one, name) for name in fields))
        groups[key].append(one)
    return list(groups.values())


def _in_unit_of(first: Exchange, amount: float, exchange: Exchange) -> float:
    return converted(amount, exchange.unit, first.unit) or 0.0


def _with_amount(exchange: Exchange, amount: float) -> Exchange:
    """The flow, without what held only for the amount that it had."""
    kept = "compartment subcompartment reference id group category subcategory flow_id cas provider location properties"
    fields = {name: getattr(exchange, name) for name in kept.split()}
    return Exchange(exchange.flow, exchange.direction, exchange.kind, amount, exchange.unit, **fields)


def _without_internal_flows(dataset: Dataset, notes: list[Finding]) -> list[Exchange]:
    """A flow is internal if one subsystem gives it off and another takes it in, and no supplier is named."""
    replaced: dict[int, Exchange | None] = {}
    inside = [
        one
        for one in dataset.exchanges
        if one.subsystem and one.kind != "elementary" and not one.provider and one.group != "avoided-product"
    ]
    for group in _alike(inside):
        if len({one.direction for one in group}) < 2 or len({one.subsystem for one in group}) < 2:
            continue
        amounts = [_in_unit_of(group[0], signed(one), one) for one in group]
        net, kept = math.fsum(amounts), next((one for one in group if one.reference), None)
        is_left = abs(net) > _ROUNDING * max(map(abs, amounts))
        replaced |= dict.fromkeys(map(id, group))
        if is_left and kept is None:
            kept = next(one for one in group if (signed(one) > 0) == (net > 0) and one.amount)
            fate = "leave the system" if net > 0 else "come from outside"
            message = f"The subsystems do not balance: {abs(net):g} {group[0].unit} {fate}."
            notes.append(note("unbalanced-internal-flow", message, dataset, kept))
        # A subsystem's own reference flow vanishes too, if the dataset has another.
        if kept and (is_left or not any(one.reference and id(one) not in replaced for one in dataset.exchanges)):
            amount = _in_unit_of(kept, net, group[0]) if is_left else 0.0
            rest = _with_amount(kept, amount if kept.direction == "output" else -amount)
            if kept.yearly_amount is not None and kept.amount:
                rest.yearly_amount, rest.yearly_unit = kept.yearly_amount * rest.amount / kept.amount, kept.yearly_unit
            replaced[id(kept)] = rest
    return [left for one in dataset.exchanges if (left := replaced.get(id(one), one))]


def _as_input(dataset: Dataset, at: int, wanted: TransportAs, notes: list[Finding]) -> Exchange | None:
    trip = dataset.transports[at]
    ways = {"tkm": _tonne_kilometres(trip), "fuel": _fuel(trip)}
    way = wanted if ways[wanted] else next((name for name, found in ways.items() if found), None)
    if way != wanted:
        lacks = "a load and a distance" if wanted == "tkm" else "a distance and a fuel economy"
        outcome = f"is counted as {way}" if way else "is not counted"
        message = f"Transport {at + 1} ({quoted(trip.vehicle or '')}) lacks {lacks} in known units, and {outcome}."
        notes.append(note("incomplete-transport", message, dataset))
    if found := ways.get(way or ""):
        return Exchange(found[0], "input", "product", found[1], found[2], id=f"transport-{at + 1}")
    return None


def _in(amount: float | None, unit: str | None, wanted: str) -> float | None:
    return None if amount is None else converted(amount, unit or "", wanted)


def _tonne_kilometres(trip: Transport) -> tuple[str, float, str] | None:
    load, distance = _in(trip.load, trip.load_unit, "t"), _in(trip.distance, trip.distance_unit, "km")
    if load is None or distance is None:
        return None
    return f"transport, {trip.vehicle}" if trip.vehicle else "transport", load * distance, "t*km"


def _fuel(trip: Transport) -> tuple[str, float, str] | None:
    if (distance := _in(trip.distance, trip.distance_unit, "km")) is None or not trip.fuel_economy:
        return None
    for unit in ("L", "kg", "kWh", "Nm3"):
        if factor := conversion(trip.fuel_economy_unit or "", f"km/{unit}"):
            return trip.fuel or "fuel", distance / (trip.fuel_economy * float(factor)), unit
        if factor := conversion(trip.fuel_economy_unit or "", f"{unit}/km"):
            return trip.fuel or "fuel", distance * trip.fuel_economy * float(factor), unit
    return None


def merged(exchanges: list[Exchange]) -> Exchange:
    """The sum of lines of one flow, in the unit of the reference flow among them or else of the first."""
    first = next((one for one in exchanges if one.reference), exchanges[0])
    total = _with_amount(first, math.fsum(_in_unit_of(first, one.amount, one) for one in exchanges))
    total.properties = _mean_properties(exchanges, total)
    yearly = [_yearly(one, first.unit) for one in exchanges]
    total.yearly_amount = None if None in yearly else math.fsum(filter(None, yearly))
    return total


def _yearly(exchange: Exchange, unit: str) -> float | None:
    factor = yearly_conversion(exchange.yearly_unit or exchange.unit, unit)
    return None if exchange.yearly_amount is None or factor is None else scaled(exchange.yearly_amount, factor)


def _mean_properties(exchanges: list[Exchange], total: Exchange) -> list[Property]:
    """Of those that all lines have, so that the sum is worth what the lines were."""
    means = []
    for wanted in total.properties if total.amount else ():
        found = [
            next((it for it in one.properties if (it.name, it.unit) == (wanted.name, wanted.unit)), None)
            for one in exchanges
        ]
        # A unit such as JPY/kg says for itself what it is per.
        amounts = [
            _in_unit_of(total, one.amount, one) if "/" in (wanted.unit or "") else one.amount for one in exchanges
        ]
        if all(found):
            worth = math.fsum(it.amount * amount for it, amount in zip(found, amounts, strict=True) if it)
            means.append(Property(wanted.name, worth / total.amount, wanted.unit))
    return means


def summed(dataset: Dataset, choices: Choices, notes: list[Finding]) -> Dataset:
    """One line for each flow. Lines that an allocation factor points at stay apart."""
    whole = as_one_process(dataset, choices.transport, notes)
    pointed = {id for one in dataset.allocations for id in (one.product, *one.exchanges)}
    pointed |= {one.product for one in dataset.avoided_systems if one.product}
    fields = ("direction", "kind", "compartment", "subcompartment", "group", "provider", "location")
    groups = _alike((one for one in whole.exchanges if one.id not in pointed), *fields)
    groups += [[one] for one in whole.exchanges if one.id in pointed]
    exchanges = []
    for group in groups:
        if group[1:] and any(one.distribution for one in group):
            notes.append(
                note("ignored-value", "Its lines were summed, and their distributions left out.", dataset, group[0])
            )
        if len(group) == 1:
            exchanges.append(replace(group[0], subsystem=None, formula=None))
        elif all(one.below_detection_limit for one in group):
            exchanges.append(replace(merged(group), below_detection_limit=True))
        else:
            exchanges.append(merged([replace(one, amount=choices.counted(one)) for one in group]))
    exchanges.sort(key=lambda one: not one.reference)
    return replace(whole, exchanges=exchanges, subsystems=[], subsystem_flows=[])


def with_products_merged(dataset: Dataset, products: list[Exchange]) -> Dataset:
    """Two lines of one product are not two products, unless the dataset allocates between them."""
    pointed = {one.product for one in dataset.allocations}
    replaced: dict[int, Exchange | None] = {}
    for group in _alike((one for one in products if one.id not in pointed), "direction"):
        if len(group) > 1:
            replaced |= dict.fromkeys(map(id, group)) | {id(group[0]): merged(group)}
    return replace(dataset, exchanges=[left for one in dataset.exchanges if (left := replaced.get(id(one), one))])
