"""Lays a sheet over the stored dataset that it was made from."""

from collections import defaultdict, deque
from collections.abc import Hashable

from msgspec.structs import replace

from lcadb.importers.reading import Reading
from lcadb.importers.tables import add_named_subsystems
from lcadb.model import Dataset, Exchange
from lcadb.model.fields import fields_of, part_lists
from lcadb.model.findings import Finding, finding, quoted
from lcadb.model.identity import UniqueIds
from lcadb.model.part import P

# Fields that a sheet may have no column for, and that a change to the field before them makes untrue.
_UNCERTAINTY = ("minimum", "maximum", "mode", "centre", "distribution", "spread", "spread_measure", "basic_variance")
_OF_THE_FLOW = ("flow_id", "cas", "chemical_formula", "synonyms", "provider", "translations")
_OUTDATED_BY = {
    "unit": (*_UNCERTAINTY, "formula", "properties", "yearly_amount"),
    "amount": ("formula", "centre"),
    "flow": (*_OF_THE_FLOW, "properties", "classifications"),
    "compartment": ("subcompartment", "category", "subcategory", "flow_id"),
    "kind": ("compartment", "subcompartment", "group"),
    "direction": ("group",),
}


def overlaid(reading: Reading, stored: Dataset) -> Reading:
    """The reading with what its sheet could not hold taken from `stored`: further fields, and further digits."""
    dataset, findings = reading.dataset, list(reading.findings)
    assert dataset is not None
    if reading.partial:
        dataset = _merged(dataset, stored, *reading.partial, reading, findings)
    if reading.rounded:
        dataset = _unrounded(dataset, stored)
    return replace(reading, dataset=dataset, findings=findings)


def _merged(
    sheet: Dataset, stored: Dataset, of_dataset: list[str], held: list[str], reading: Reading, findings: list[Finding]
) -> Dataset:
    def key(exchange: Exchange) -> Hashable:
        return exchange.id if "id" in held else (exchange.flow.strip(), exchange.direction, exchange.compartment)

    waiting: dict[Hashable, deque[Exchange]] = defaultdict(deque)
    for exchange in stored.exchanges:
        waiting[key(exchange)].append(exchange)
    ids = UniqueIds(exchange.id for exchange in stored.exchanges)
    exchanges = []
    for position, new in enumerate(sheet.exchanges):
        if not waiting[key(new)]:
            exchanges.append(replace(new, id=ids.claim(new.id or str(position + 1))))
            continue
        old = waiting[key(new)].popleft()
        new = _unrounded(new, old)
        changes = {name: getattr(new, name) for name in held if not _same(getattr(new, name), getattr(old, name))}
        outdated = {name for cause in changes for name in _OUTDATED_BY.get(cause, ()) if name not in held}
        for name in sorted(outdated):
            if getattr(old, name) != (default := fields_of(Exchange)[name].default):
                changes[name] = default
                message = f"{quoted(new.flow)} was changed, and its {name}, which the sheet lacks, was removed."
                findings.append(finding("stale-value", message, reading.place_of(position), subject=name))
        exchanges.append(replace(old, **changes))
    removed = [exchange for queue in waiting.values() for exchange in queue]
    if removed:
        message = f"{quoted(removed[0].flow)} is not in the sheet, so the new version does not have it."
        findings.append(finding("removed-exchanges", message, reading.place, count=len(removed)))
    changes = {
        name: getattr(sheet, name) for name in of_dataset if not _same(getattr(sheet, name), getattr(stored, name))
    }
    merged = replace(stored, **changes, exchanges=exchanges, subsystems=list(stored.subsystems))
    _forget_allocations_of({exchange.id for exchange in removed}, merged)
    add_named_subsystems(merged)
    return merged


def _forget_allocations_of(removed: set[str], dataset: Dataset) -> None:
    dataset.allocations = [
        replace(factor, exchanges=[id for id in factor.exchanges if id not in removed])
        for factor in dataset.allocations
        # An emptied list would come to mean all exchanges.
        if factor.product not in removed and not (factor.exchanges and removed.issuperset(factor.exchanges))
    ]


def _same(new: object, old: object) -> bool:
    if isinstance(new, str) and isinstance(old, str):
        return new.strip().splitlines() == old.strip().splitlines()
    return new == old


def _unrounded(new: P, old: P) -> P:
    """Gives back the digits, and the kind of line break, that a spreadsheet took from a value that nobody changed."""
    if new == old:
        return old  # which keeps the sign of a zero
    changes: dict[str, object] = {}
    for name, field in fields_of(type(new)).items():
        mine, theirs = getattr(new, name), getattr(old, name)
        if field.type == "number" and mine is not None and theirs is not None:
            # Excel cuts after 15 digits and LibreOffice rounds, so the last may differ by one.
            if mine == float(f"{mine:.15g}") and abs(mine - theirs) < 10 ** (int(f"{theirs:e}".partition("e")[2]) - 14):
                changes[name] = theirs if theirs != float(f"{theirs:.15g}") else mine
        elif field.type == "text" and mine and theirs and mine.splitlines() == theirs.splitlines():
            changes[name] = theirs
    for name in part_lists(type(new)):
        olds = {getattr(part, "id", None) or position: part for position, part in enumerate(getattr(old, name))}
        changes[name] = [
            _unrounded(part, olds.get(getattr(part, "id", None) or position, part))
            for position, part in enumerate(getattr(new, name))
        ]
    return replace(new, **changes)
