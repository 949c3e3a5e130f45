"""The merging of an edited sheet or form with the stored dataset that it was made from."""

from collections import Counter
from collections.abc import Callable, Hashable
from functools import partial

from msgspec.structs import replace

from lcadb.importers.read_result import ReadResult
from lcadb.importers.tables import add_named_subsystems
from lcadb.model import Dataset, Exchange
from lcadb.model.diff import Key, flow_key, paired
from lcadb.model.fields import fields_of, part_lists
from lcadb.model.findings import Findings, Place, finding, quoted
from lcadb.model.identity import UniqueIds
from lcadb.model.part import P

_SPREADSHEET_DIGITS = 15

_UNCERTAINTY = ("minimum", "maximum", "mode", "centre", "distribution", "spread", "spread_measure", "basic_variance")
_FLOW_DETAILS = ("flow_id", "cas", "chemical_formula", "synonyms", "provider", "translations")
# For each exchange field, the fields that a change to it makes untrue. A sheet may have no column for those.
_OUTDATED_BY = {
    "unit": (*_UNCERTAINTY, "formula", "properties", "yearly_amount"),
    "amount": ("formula", "centre"),
    "flow": (*_FLOW_DETAILS, "properties", "classifications"),
    "compartment": ("subcompartment", "category", "subcategory", "flow_id"),
    "kind": ("compartment", "subcompartment", "group"),
    "direction": ("group",),
}
# The outdated fields that get a warning if the sheet has a column for them and they were left as they were.
_WORTH_A_WARNING = ("flow_id", "cas", "chemical_formula", "provider", "formula", "minimum", "maximum")

# A stored exchange and its row in the sheet. An added row has no stored exchange, and a removed one has no row.
_ExchangePair = tuple[Exchange | None, Exchange | None]


def merge_with_stored(reading: ReadResult, stored: Dataset) -> ReadResult:
    """Return the result of reading a sheet, completed from the stored dataset.

    The stored dataset supplies the fields that the sheet has no column for, and the digits that a spreadsheet drops.
    """
    sheet = reading.dataset
    assert sheet is not None
    findings = Findings(reading.findings)
    if reading.partial:
        dataset_fields, exchange_fields = reading.partial
    else:
        dataset_fields = None
        exchange_fields = list(fields_of(Exchange))
    pairs = paired(stored.exchanges, sheet.exchanges, _matching_keys(exchange_fields))
    exchanges = _merge_exchanges(pairs, reading=reading, editable_fields=exchange_fields, findings=findings)
    if dataset_fields is None:
        dataset = _restore_precision(replace(sheet, exchanges=[]), replace(stored, exchanges=[]))
        dataset = replace(dataset, exchanges=exchanges)
        _report_shorter_lists(dataset, stored, reading.place, findings)
    else:
        changes = _changed_fields(sheet, stored, dataset_fields)
        dataset = replace(stored, **changes, exchanges=exchanges, subsystems=list(stored.subsystems))
        _remove_allocations_of({old.id for old, new in pairs if old and not new}, dataset)
        if len(dataset.allocations) < len(stored.allocations):
            message = "The allocation factors of the removed rows were removed with them."
            findings.add(finding("removed-rows", message, reading.place, subject="allocations"))
        add_named_subsystems(dataset)
    return replace(reading, dataset=dataset, findings=list(findings))


def edited_in_place(reading: ReadResult, stored: Dataset, held: list[str]) -> ReadResult:
    """Return the result of editing a copy of `stored`, with the fields that the edit outdates removed.

    `held` lists the exchange fields that could be edited. Exchanges are matched by id alone.
    """
    assert reading.dataset is not None
    findings = Findings(reading.findings)
    unmatched = {exchange.id: exchange for exchange in stored.exchanges}
    ids = UniqueIds(exchange.id for exchange in stored.exchanges)
    exchanges = []
    for position, new in enumerate(reading.dataset.exchanges):
        if old := unmatched.pop(new.id, None):
            place_of = partial(reading.place_of, position)
            exchanges.append(_apply_edit(old, new, editable_fields=held, place_of=place_of, findings=findings))
        else:
            exchanges.append(replace(new, id=ids.claim(str(position + 1))))
    dataset = replace(reading.dataset, exchanges=exchanges)
    _remove_allocations_of(set(unmatched), dataset)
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
        lambda exchange: (exchange.id, flow_key(exchange)),
        lambda exchange: (flow_in_context(exchange), rounded_amount(exchange)),
        lambda exchange: exchange.id,
        flow_in_context,
        flow_key,
    ]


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
    exchanges = []
    for position, (old, new) in enumerate(pairs):
        if new is None:
            assert old is not None
            message = f"{quoted(old.flow)} is not in the sheet, so the new version does not have it."
            findings.add(finding("removed-rows", message, reading.place))
            continue
        keeps_sheet_id = bool(new.id) and sheet_id_counts[new.id] == 1
        if old:
            exchange = _apply_edit(
                old,
                _restore_precision(new, old),
                editable_fields=editable_fields,
                place_of=partial(reading.place_of, position),
                findings=findings,
            )
            if keeps_sheet_id:
                exchange = replace(exchange, id=new.id)
        elif keeps_sheet_id:
            exchange = new
        else:
            exchange = replace(new, id=ids.claim(new.id or str(position + 1)))
        exchanges.append(exchange)
    return exchanges


def _apply_edit(
    old: Exchange, new: Exchange, *, editable_fields: list[str], place_of: Callable[[str], Place], findings: Findings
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
    outdated_fields: set[str] = set()
    for name in changes:
        outdated_fields.update(_OUTDATED_BY.get(name, ()))
    for name in sorted(outdated_fields - changes.keys()):
        default = fields_of(Exchange)[name].default
        if getattr(old, name) == default:
            continue
        if name not in editable_fields:
            changes[name] = default
            message = f"{quoted(new.flow)} was changed, and its {name}, which has no column here, was removed."
        elif name in _WORTH_A_WARNING:
            message = f"{quoted(new.flow)} was changed, but its {name} was not. Empty it if it no longer holds."
        else:
            continue
        findings.add(finding("stale-value", message, place_of(name), subject=name))
    return replace(old, **changes)


def _changed_fields(new: P, old: P, names: list[str]) -> dict[str, object]:
    """Return the new value of each of these fields that was changed."""
    return {name: getattr(new, name) for name in names if not _is_same(getattr(new, name), getattr(old, name))}


def _is_same(new: object, old: object) -> bool:
    """Return whether two values are equal, apart from a text's padding and its kind of line break."""
    if isinstance(new, str) and isinstance(old, str):
        return new.strip().splitlines() == old.strip().splitlines()
    return new == old


def _report_shorter_lists(dataset: Dataset, stored: Dataset, place: Place, findings: Findings) -> None:
    for name in part_lists(Dataset).keys() - {"exchanges"}:
        lost_count = len(getattr(stored, name)) - len(getattr(dataset, name))
        if lost_count > 0:
            message = f"The sheet has {lost_count} fewer {name.replace('_', ' ')} than the stored version."
            findings.add(finding("removed-rows", message, place, subject=name))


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


def _restore_precision(new: P, old: P) -> P:
    """Return the new part with the digits and line breaks that a spreadsheet took from values that nobody changed."""
    if new == old:
        return old  # which keeps the sign of a zero
    changes: dict[str, object] = {}
    for name, field in fields_of(type(new)).items():
        new_value = getattr(new, name)
        old_value = getattr(old, name)
        if new_value is None or old_value is None:
            continue
        if field.type == "number":
            if _is_rounding_of(new_value, old_value):
                changes[name] = old_value
        elif field.type == "text" and new_value.splitlines() == old_value.splitlines():
            changes[name] = old_value
    for name in part_lists(type(new)):
        old_parts = {_part_key(part, position): part for position, part in enumerate(getattr(old, name))}
        changes[name] = [
            _restore_precision(part, old_parts.get(_part_key(part, position), part))
            for position, part in enumerate(getattr(new, name))
        ]
    return replace(new, **changes)


def _part_key(part: object, position: int) -> Hashable:
    return getattr(part, "id", None) or position


def _is_rounding_of(new_number: float, old_number: float) -> bool:
    """Return whether the new number is the old one without the digits that a spreadsheet cannot hold."""
    if not _fits_spreadsheet(new_number) or _fits_spreadsheet(old_number):
        return False
    # Excel cuts after 15 digits and LibreOffice rounds, so the last digit may differ by one.
    exponent = int(f"{old_number:e}".partition("e")[2])
    last_digit: float = 10 ** (exponent - _SPREADSHEET_DIGITS + 1)
    return abs(new_number - old_number) < last_digit


def _fits_spreadsheet(number: float) -> bool:
    return number == float(f"{number:.{_SPREADSHEET_DIGITS}g}")
