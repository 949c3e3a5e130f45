"""What an edit of a questionnaire may change once answers have come, and what the members must be told of."""

from msgspec.structs import replace

from lcadb.calc.surveys.definition import flow_key
from lcadb.calc.surveys.questionnaire import Item, Questionnaire
from lcadb.model.errors import ConflictError
from lcadb.model.findings import quoted
from lcadb.model.text import fold
from lcadb.model.units import conversion


def require_answers_stay_valid(old: Questionnaire, new: Questionnaire) -> None:
    """Raise `ConflictError` if the change would give another meaning to the answers that are there."""
    if fold(new.product.strip()) != fold(old.product) or new.year != old.year:
        raise ConflictError("Answers have come, so the product and the year must stay. Set up a new survey instead.")
    _require_convertible(old.product, old.product_unit, new.product_unit)
    old_by_id = {item.id: item for item in old.items}
    old_by_flow = {flow_key(item): item for item in old.items}
    for item in new.items:
        if item.id in old_by_id and flow_key(old_by_id[item.id]) != flow_key(item):
            raise ConflictError(
                f"Answers have come, so {quoted(old_by_id[item.id].flow)} cannot become another flow. "
                "Remove that item and add a new one."
            )
        if flow_key(item) in old_by_flow:
            _require_convertible(item.flow, old_by_flow[flow_key(item)].unit, item.unit)


def without_reused_ids(items: list[Item], known_items: list[Item]) -> list[Item]:
    """Return the items, without the id of any that has become another flow, and so is a new item."""
    known_flows = {item.id: flow_key(item) for item in known_items}
    return [
        item if known_flows.get(item.id, flow_key(item)) == flow_key(item) else replace(item, id="") for item in items
    ]


def changed_flows(old: Questionnaire, new: Questionnaire) -> list[str]:
    """Return the product and the items that were added or removed, or are now asked for in another way."""
    old_asked = _asked(old)
    new_asked = _asked(new)
    flows = [flow for asked, flow in (new_asked | old_asked).items() if (asked in old_asked) != (asked in new_asked)]
    return list(dict.fromkeys(flows))


def _asked(questionnaire: Questionnaire) -> dict[tuple[object, ...], str]:
    product = (fold(questionnaire.product), questionnaire.product_unit, questionnaire.year)
    asked: dict[tuple[object, ...], str] = {product: questionnaire.product}
    for item in questionnaire.items:
        asked[flow_key(item), item.kind, item.unit, item.required] = item.flow
    return asked


def _require_convertible(flow: str, old_unit: str, new_unit: str) -> None:
    if conversion(old_unit, new_unit) is None:
        raise ConflictError(
            f"Answers have come, and their {quoted(flow)} in {quoted(old_unit)} cannot be converted to "
            f"{quoted(new_unit)}. Keep the unit, or add an item with another name."
        )
