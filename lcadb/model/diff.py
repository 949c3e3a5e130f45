"""What changed between two versions of a dataset."""

from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Iterator
from itertools import zip_longest
from typing import Any, Literal

import msgspec

from lcadb.model.dataset import STORE_FIELDS, Dataset
from lcadb.model.exchange import Compartment, Direction, Exchange
from lcadb.model.fields import fields_of
from lcadb.model.part import Part
from lcadb.model.text import fold

Key = Callable[[Exchange], Hashable]

# Some tools hand these out anew at each export.
_NUMBERING = ("id", "flow_id")


class FieldChange(msgspec.Struct):
    field: str
    before: Any
    after: Any


class ExchangeChange(msgspec.Struct):
    """The amount and unit are the newer ones, unless the exchange was removed."""

    change: Literal["added", "removed", "changed"]
    id: str
    flow: str
    direction: Direction
    compartment: Compartment | None
    amount: float
    unit: str
    fields: list[FieldChange]


class Diff(msgspec.Struct):
    """`renumbered` counts the exchanges of which nothing but an id changed."""

    id: str | None
    from_version: int | None
    to_version: int | None
    fields: list[FieldChange]
    exchanges: list[ExchangeChange]
    renumbered: int


def diff(old: Dataset, new: Dataset) -> Diff:
    fields = list(_changes(old, new, "", skip=("exchanges", *STORE_FIELDS)))
    result = Diff(new.id, old.version, new.version, fields, [], 0)
    for before, after in paired(old.exchanges, new.exchanges, _KEYS):
        changes = list(_changes(before, after, "")) if before and after else []
        if changes and all(change.field in _NUMBERING for change in changes):
            result.renumbered += 1
        elif (one := after or before) and (changes or not (before and after)):
            kind: Literal["added", "removed", "changed"] = "changed" if changes else "added" if after else "removed"
            result.exchanges.append(
                ExchangeChange(kind, one.id, one.flow, one.direction, one.compartment, one.amount, one.unit, changes)
            )
    return result


def _changes(old: Part, new: Part, prefix: str, skip: tuple[str, ...] = ()) -> Iterator[FieldChange]:
    for name, field in fields_of(type(new)).items():
        before, after = getattr(old, name), getattr(new, name)
        if name in skip or before == after:
            continue
        if field.part:
            for position, (earlier, later) in enumerate(zip_longest(before, after)):
                if earlier and later:
                    yield from _changes(earlier, later, f"{prefix}{name}[{position}].")
                else:
                    yield FieldChange(f"{prefix}{name}[{position}]", *map(msgspec.to_builtins, (earlier, later)))
        elif field.type == "mapping":
            for key, inner in sorted(_paths(before) | _paths(after)):
                texts = [side.get(key, {}).get(inner) for side in (before, after)]
                if texts[0] != texts[1]:
                    yield FieldChange(f"{prefix}{name}.{key}.{inner}", *texts)
        else:
            yield FieldChange(prefix + name, before, after)


def _paths(mapping: dict[str, dict[str, str]]) -> set[tuple[str, str]]:
    return {(key, inner) for key, texts in mapping.items() for inner in texts}


def flow_key(exchange: Exchange) -> Hashable:
    return fold(exchange.flow), exchange.direction, exchange.compartment


# Ids may be mere positions, so the flow counts first, and an id alone only with the same amount.
_KEYS: list[Key] = [
    lambda one: (flow_key(one), one.subcompartment, one.subsystem, one.amount, one.unit),
    lambda one: (flow_key(one), one.id),
    lambda one: (flow_key(one), one.subcompartment, one.subsystem),
    flow_key,
    lambda one: (one.id, one.direction, one.amount),
]


def paired(old: list[Exchange], new: list[Exchange], keys: list[Key]) -> list[tuple[Exchange | None, Exchange | None]]:
    """Each new exchange with its old one, by the first key that they share; then the old ones that are left."""
    free, partners = dict(enumerate(old)), dict[int, Exchange]()
    for key in keys:
        waiting: dict[Hashable, deque[int]] = defaultdict(deque)
        for position, one in free.items():
            waiting[key(one)].append(position)
        for position, one in enumerate(new):
            if position not in partners and (queue := waiting.get(key(one))):
                partners[position] = free.pop(queue.popleft())
    return [*((partners.get(at), one) for at, one in enumerate(new)), *((one, None) for one in free.values())]
