"""Checks and tidies a questionnaire that a secretariat has written."""

import hashlib
from collections.abc import Sequence

from msgspec.structs import replace

from lcadb.calc.surveys.questionnaire import Item, Questionnaire
from lcadb.calc.surveys.typed_numbers import plain_unit
from lcadb.model.errors import UsageError
from lcadb.model.findings import quoted
from lcadb.model.text import fold
from lcadb.model.units import unit_named

MOST_ITEMS = 200
_LONGEST_NAME = 200
_LONGEST_HELP = 4000
_YEARS = range(1900, 2200)
_ID_LENGTH = 8


def checked(questionnaire: Questionnaire, known_items: Sequence[Item] = ()) -> Questionnaire:
    """Return the questionnaire with trimmed texts and an id for each item. Raises `UsageError` at its first fault.

    An item without an id gets that of the same flow among `known_items`, or else a new one.
    """
    if len(questionnaire.items) > MOST_ITEMS:
        raise UsageError(f"A questionnaire can have at most {MOST_ITEMS} items.")
    if questionnaire.year not in _YEARS or questionnaire.deadline.year not in _YEARS:
        raise UsageError("The year and the deadline must lie between 1900 and 2199.")
    if not questionnaire.title.strip() or not questionnaire.product.strip():
        raise UsageError("A questionnaire needs a title and a product.")
    product = _name(questionnaire.product)
    items = [_checked_item(item) for item in questionnaire.items]
    _refuse_repeats(product, items)
    return replace(
        questionnaire,
        title=_name(questionnaire.title),
        product=product,
        product_unit=_unit(questionnaire.product_unit, product),
        help=_help(questionnaire.help),
        items=_with_ids(items, known_items),
    )


def flow_key(item: Item) -> tuple[str, str, str]:
    """Return what tells an item's flow from all others in an answer."""
    return fold(item.flow), item.direction, item.compartment or ""


def _checked_item(item: Item) -> Item:
    flow = _name(item.flow)
    if not flow:
        raise UsageError("Each item needs the name of its flow.")
    if (item.kind == "elementary") != (item.compartment is not None):
        raise UsageError(f"{quoted(flow)} needs a compartment if it is an elementary flow, and none otherwise.")
    return replace(item, flow=flow, unit=_unit(item.unit, flow), help=_help(item.help))


def _refuse_repeats(product: str, items: list[Item]) -> None:
    seen = set()
    for item in items:
        if flow_key(item) == (fold(product), "output", ""):
            raise UsageError(f"{quoted(item.flow)} is the product, whose amount is always asked. Remove that item.")
        if flow_key(item) in seen:
            raise UsageError(f"{quoted(item.flow)} is asked for twice. Remove one of the two items.")
        seen.add(flow_key(item))


def _with_ids(items: list[Item], known_items: Sequence[Item]) -> list[Item]:
    given_ids = [item.id for item in items if item.id]
    taken = set(given_ids)
    if len(taken) < len(given_ids) or not all(map(_is_plain_id, taken)):
        raise UsageError("An item's id must be unique, and have at most 40 letters, digits, dashes and underscores.")
    known_ids = {flow_key(item): item.id for item in known_items}
    identified = []
    for item in items:
        item_id = item.id or known_ids.get(flow_key(item)) or _digest(repr(flow_key(item)))
        while not item.id and item_id in taken:
            item_id = _digest(item_id)
        taken.add(item_id)
        identified.append(replace(item, id=item_id))
    return identified


def _is_plain_id(item_id: str) -> bool:
    return len(item_id) <= 40 and item_id.isascii() and item_id.replace("-", "").replace("_", "").isalnum()


def _digest(text: str) -> str:
    # The letter keeps a spreadsheet from reading the id as a number.
    return "i" + hashlib.sha256(text.encode()).hexdigest()[:_ID_LENGTH]


def _name(text: str) -> str:
    name = " ".join(text.split())
    if len(name) > _LONGEST_NAME or not name.isprintable():
        raise UsageError(f"A title or name can have at most {_LONGEST_NAME} characters, and all must be printable.")
    return name


def _help(text: str) -> str:
    if len(text) > _LONGEST_HELP:
        raise UsageError(f"A help text can have at most {_LONGEST_HELP} characters.")
    return text.replace("\r\n", "\n").strip()


def _unit(spelling: str, flow: str) -> str:
    unit = plain_unit(_name(spelling), flow)
    if not unit:
        raise UsageError(f"{quoted(flow)} needs a unit, such as kg, t, m3, kWh or MJ.")
    if unit_named(unit) is None:
        raise UsageError(f"The unit {quoted(unit)} of {quoted(flow)} is unknown. Use one such as kg, t, m3, kWh or MJ.")
    return unit
