"""The merging of an edited sheet or form with the stored dataset that it was made from."""

from collections import Counter
from collections.abc import Hashable
from functools import partial

from msgspec.structs import replace

from lcadb.importers.edits.formulas import with_formulas_followed
from lcadb.importers.edits.outdated import without_outdated
from lcadb.importers.edits.reshaped import PlaceOf, Restorer, code_key
from lcadb.importers.edits.rounding import is_shortened, possible_displays
from lcadb.importers.edits.whole_dataset import doubts_about_dataset, shorter_lists
from lcadb.importers.read_result import ReadResult
from lcadb.importers.tables import add_named_subsystems
from lcadb.model import Dataset, Exchange
from lcadb.model.diff import Key, flow_key, paired
from lcadb.model.fields import fields_of
from lcadb.model.findings import Findings, finding, quoted
from lcadb.model.identity import UniqueIds
from lcadb.model.part import P

_FEWEST_SHORTENED = 2  # amounts that lost decimals, for a cell format to be the likely cause

# A stored exchange and its row in the sheet. An added row has no stored exchange, and a removed one has no row.
_ExchangePair = tuple[Exchange | None, Exchange | None]


def merge_with_stored(reading: ReadResult, stored: Dataset) -> ReadResult:
    """Return the result of reading a sheet, completed from the stored dataset.

    The stored dataset supplies the fields that the sheet has no column for, and the digits that a spreadsheet drops.
    """
    assert reading.dataset is not None
    sheet = reading.dataset
    findings = Findings(reading.findings)
    dataset_fields, exchange_fields = reading.partial or (None, list(fields_of(Exchange)))
    pairs = paired(stored.exchanges, sheet.exchanges, _matching_keys(exchange_fields))
    pairs = _with_filtered_rows(pairs, reading, findings)
    reading, pairs = _in_stored_order(reading, pairs, stored)
    amounts = [(new.amount, old.amount) for old, new in pairs if old and new and new is not old]
    # A workbook keeps the digits that it does not show.
    restorer = Restorer(possible_displays(amounts) if reading.exchange_sheet is None else [], findings)
    pairs = _restored_pairs(pairs, reading, restorer, exchange_fields)
    _report_shortened_amounts(pairs, reading, findings)
    exchanges = _merge_exchanges(pairs, reading=reading, editable_fields=exchange_fields, findings=findings)
    sheet = restorer.restored(
        replace(sheet, exchanges=[]), replace(stored, exchanges=[]), lambda _: reading.place, only=dataset_fields
    )
    if dataset_fields is None:
        dataset = replace(sheet, exchanges=exchanges)
        findings.extend(shorter_lists(dataset, stored, reading.place))
    else:
        changes = _changed_fields(sheet, stored, dataset_fields)
        dataset = replace(stored, **changes, exchanges=exchanges, subsystems=list(stored.subsystems))
        _remove_allocations_of({old.id for old, new in pairs if old and not new}, dataset)
        if len(dataset.allocations) < len(stored.allocations):
            message = "The allocation factors of the removed rows were removed with them."
            findings.add(finding("removed-rows", message, reading.place, subject="allocations"))
        add_named_subsystems(dataset)
    reading = with_formulas_followed(replace(reading, dataset=dataset), stored, findings)
    findings.extend(doubts_about_dataset(reading.dataset or dataset, stored, reading.place))
    return replace(reading, findings=list(findings))


def edited_in_place(reading: ReadResult, stored: Dataset, held: list[str]) -> ReadResult:
    """Return the result of editing a copy of `stored`, with the fields that the edit outdates removed.

    `held` lists the exchange fields that could be edited. Exchanges are matched by id alone. A new one keeps an id
    that is free, since allocation factors may refer to it.
    """
    assert reading.dataset is not None
    findings = Findings(reading.findings)
    unmatched = {exchange.id: exchange for exchange in stored.exchanges}
    typed_ids = {exchange.id for exchange in reading.dataset.exchanges}
    free_ids = typed_ids - {"", *unmatched}
    ids = UniqueIds([*unmatched, *typed_ids])
    exchanges = []
    for position, new in enumerate(reading.dataset.exchanges):
        if old := unmatched.pop(new.id, None):
            place_of = partial(reading.place_of, position)
            exchanges.append(_apply_edit(old, new, editable_fields=held, place_of=place_of, findings=findings))
        elif new.id in free_ids:
            free_ids.remove(new.id)
            exchanges.append(new)
        else:
            exchanges.append(replace(new, id=ids.claim(str(position + 1))))
    dataset = replace(reading.dataset, exchanges=exchanges)
    _remove_allocations_of(set(unmatched), dataset)
    if len(dataset.allocations) < len(reading.dataset.allocations):
        message = "The allocation factors of the removed rows were removed with them."
        findings.add(finding("removed-rows", message, reading.place, subject="allocations"))
    return replace(reading, dataset=dataset, findings=list(findings))


def _matching_keys(editable_fields: list[str]) -> list[Key]:
    """Return the keys by which rows are paired with stored exchanges, the strictest first.

    No single key is enough: a copied row has the id of its original, and a flow may occur twice.
    """
    context_fields = [name for name in ("subcompartment", "subsystem") if name in editable_fields]

    def flow_in_context(exchange: Exchange) -> Hashable:
        return flow_key(exchange), *(getattr(exchange, name) for name in context_fields)

    def rounded_amount(exchange: Exchange) -> str:
        return f"{exchange.amount:.13g}"  # fewer digits than a spreadsheet keeps

    return [
        lambda exchange: (exchange.id, flow_key(exchange), rounded_amount(exchange)),
        lambda exchange: (code_key(exchange.id), flow_key(exchange)),
        lambda exchange: (flow_in_context(exchange), rounded_amount(exchange)),
        lambda exchange: code_key(exchange.id),
        flow_in_context,
        flow_key,
    ]


def _with_filtered_rows(pairs: list[_ExchangePair], reading: ReadResult, findings: Findings) -> list[_ExchangePair]:
    """Return the pairs with each missing row as it is stored, if the sheet is an extract of an export.

    It is one if it has lost the reference flow and marks no other. What is left would be no dataset.
    """
    assert reading.dataset is not None
    missing = [old for old, new in pairs if old and not new]
    has_ids = bool(reading.dataset.id) or any(exchange.id for exchange in reading.dataset.exchanges)
    if not has_ids or reading.dataset.reference_exchange or not any(old.reference for old in missing):
        return pairs
    message = (
        f"The sheet lacks the reference flow of {quoted(reading.dataset.name)}, so it seems to be filtered. "
        f"The missing rows, {len(missing)} in all, are kept. To remove rows, import the rest of the dataset too."
    )
    findings.add(finding("filtered-rows", message, reading.place))
    return [(old, new or old) for old, new in pairs]


def _in_stored_order(
    reading: ReadResult, pairs: list[_ExchangePair], stored: Dataset
) -> tuple[ReadResult, list[_ExchangePair]]:
    """Return the reading and the pairs with exported rows in their stored order. An added row keeps its position."""
    assert reading.dataset is not None
    positions = [position for position, (old, new) in enumerate(pairs) if old and new]
    if not reading.dataset.id and not all(new.id for old, new in pairs if old and new):
        return reading, pairs
    stored_positions = {id(exchange): position for position, exchange in enumerate(stored.exchanges)}
    order = list(range(len(pairs)))
    sorted_positions = sorted(positions, key=lambda position: stored_positions[id(pairs[position][0])])
    for position, source in zip(positions, sorted_positions, strict=True):
        order[position] = source
    lines = dict(enumerate(reading.exchange_lines))
    exchange_lines = [lines.get(source) for source in order if pairs[source][1]]
    return replace(reading, exchange_lines=exchange_lines), [pairs[source] for source in order]


def _restored_pairs(
    pairs: list[_ExchangePair], reading: ReadResult, restorer: Restorer, editable_fields: list[str]
) -> list[_ExchangePair]:
    restored_pairs = []
    for position, (old, new) in enumerate(pairs):
        if old and new:
            new = restorer.restored(new, old, partial(reading.place_of, position), only=editable_fields)
        restored_pairs.append((old, new))
    return restored_pairs


def _report_shortened_amounts(pairs: list[_ExchangePair], reading: ReadResult, findings: Findings) -> None:
    """Report the amounts that lost decimals, as they do when a cell format hides them and the file is saved as CSV."""
    shortened = [
        (position, new, old.amount)
        for position, (old, new) in enumerate(pairs)
        if old and new and new.amount != old.amount and is_shortened(new.amount, old.amount)
    ]
    if len(shortened) < _FEWEST_SHORTENED:
        return
    for position, new, old_amount in shortened:
        message = (
            f"{quoted(new.flow)} was {old_amount!r} and is now {new.amount!r}. Several amounts have lost decimals "
            "in this way. If a cell format hid them, edit the export as a workbook and import that."
        )
        findings.add(finding("rounded-number", message, reading.place_of(position, "amount"), subject="taken"))


def _merge_exchanges(
    pairs: list[_ExchangePair], *, reading: ReadResult, editable_fields: list[str], findings: Findings
) -> list[Exchange]:
    """Return the exchanges of the new version, and report the stored ones that the sheet lacks."""
    # The allocation rows of the block layout refer to the sheet's ids, so there a unique id is taken as it is.
    sheet_id_counts = Counter[str]()
    if not reading.partial:
        sheet_id_counts.update(new.id for _, new in pairs if new)
    stored_ids = [old.id for old, _ in pairs if old]
    ids = UniqueIds([*stored_ids, *sheet_id_counts])
    originals = {code_key(old.id): old for old, _ in pairs if old}
    exchanges = []
    for position, (old, new) in enumerate(pairs):
        if new is None:
            assert old is not None
            message = f"{quoted(old.flow)} is not in the sheet, so the new version does not have it."
            findings.add(finding("removed-rows", message, reading.place))
            continue
        keeps_sheet_id = bool(new.id) and sheet_id_counts[new.id] == 1
        place_of = partial(reading.place_of, position)
        if not old and (original := originals.get(code_key(new.id))):  # a copied row
            new = without_outdated(new, original, seen_fields=editable_fields, place_of=place_of, findings=findings)
        if old:
            exchange = _apply_edit(old, new, editable_fields=editable_fields, place_of=place_of, findings=findings)
            if keeps_sheet_id:
                exchange = replace(exchange, id=new.id)
        elif keeps_sheet_id:
            exchange = new
        else:
            exchange = replace(new, id=ids.claim(new.id or str(position + 1)))
        exchanges.append(exchange)
    return exchanges


def _apply_edit(
    old: Exchange, new: Exchange, *, editable_fields: list[str], place_of: PlaceOf, findings: Findings
) -> Exchange:
    """Return the stored exchange with the edited fields of the new one. Remove or report the fields they outdate."""
    changes = _changed_fields(new, old, editable_fields)
    changes.pop("id", None)
    # Without a column of its own, the flag goes with the amount: 0.02 that is left as it was stays a detection limit.
    if "amount" in changes or new.below_detection_limit:
        changes["below_detection_limit"] = new.below_detection_limit
    # Without a column of its own, the group can come from the kind, such as `avoided`.
    if new.group and new.group != old.group:
        changes["group"] = new.group
    elif old.group == "avoided-product" and not new.group and "group" not in editable_fields:
        message = f"{quoted(new.flow)} stays an avoided product. To change that, add a column avoided with no in it."
        findings.add(finding("stale-value", message, place_of("kind"), subject="avoided"))
    edited = replace(old, **changes)
    return without_outdated(edited, old, seen_fields=editable_fields, place_of=place_of, findings=findings)


def _changed_fields(new: P, old: P, names: list[str]) -> dict[str, object]:
    """Return the new value of each of these fields that was changed."""
    return {name: getattr(new, name) for name in names if not _is_same(getattr(new, name), getattr(old, name))}


def _is_same(new: object, old: object) -> bool:
    """Return whether two values are equal, apart from a text's padding and its kind of line break."""
    if isinstance(new, str) and isinstance(old, str):
        return new.strip().splitlines() == old.strip().splitlines()
    return new == old


def _remove_allocations_of(removed_ids: set[str], dataset: Dataset) -> None:
    """Take the removed exchanges out of the allocation factors, and drop the factors that were only for those."""
    allocations = []
    for allocation in dataset.allocations:
        remaining_ids = [id for id in allocation.exchanges if id not in removed_ids]
        # An emptied list cannot stay, because it would mean all exchanges.
        is_emptied = bool(allocation.exchanges) and not remaining_ids
        if allocation.product not in removed_ids and not is_emptied:
            allocations.append(replace(allocation, exchanges=remaining_ids))
    dataset.allocations = allocations
