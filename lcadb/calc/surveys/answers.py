"""Reads a dataset as one plant's answer to a questionnaire, whether it came from the form or from any file."""

from collections.abc import Hashable

import msgspec

from lcadb.calc.flow_identity import FlowIdentifier, FlowMeasure
from lcadb.calc.surveys.questionnaire import Item, Questionnaire
from lcadb.model import Dataset, Exchange
from lcadb.model.text import name_key
from lcadb.model.units import conversion, converted, scaled, yearly_conversion

# With an item's id, the id of the exchange that the form makes for it.
ITEM_PREFIX = "item-"
# In a dataset's `extra`, the notes that no exchange can hold. Their paths are a kind of note, a slash and a field.
FORM_NOTES = "questionnaire"
# As for averages, such an amount of product is a functional unit unless a yearly amount goes with it.
_PER_UNIT_AMOUNTS = (1, 1000)


class PlantAnswer(msgspec.Struct, kw_only=True):
    """A plant's amounts by item id, each in its item's unit, for `production` in the unit of the questionnaire.

    An item that was not measured has no amount, and one that does not occur has 0. `production` is None if the product
    is missing or cannot be converted. Unless `is_yearly`, it is a functional unit, and so the amounts are no totals.
    """

    plant: str
    production: float | None = None
    is_yearly: bool = True
    amounts: dict[str, float] = {}
    comments: dict[str, str] = {}  # by item id. They include the member's reasons for what it was warned of.
    not_measured: set[str] = set()  # the ids of the items that the member says so of, unlike those left empty
    warnings: dict[str, str] = {}  # what the member confirmed, by item id, or for `production` or the whole `answer`
    production_comment: str = ""
    comment: str = ""
    product: Exchange | None = None
    exchanges: dict[str, list[Exchange]] = {}  # by item id, as the dataset has them
    others: list[Exchange] = []  # flows that no item asks for, and those in a unit that does not convert
    scale: float = 1.0  # turns an exchange's amount into its amount for `production`

    def per_unit(self, item_id: str) -> float | None:
        """Return an item's amount per unit of product, before any allocation, or None if that is not known."""
        if not self.production or item_id not in self.amounts:
            return None
        return self.amounts[item_id] / self.production

    def is_limit(self, item_id: str | None) -> bool:
        """Return whether an item's amount is a detection limit, which the true amount lies below."""
        exchanges = self.exchanges.get(item_id or "", [])
        return bool(exchanges) and all(exchange.below_detection_limit for exchange in exchanges)

    def counted_per_unit(self, item_id: str) -> float | None:
        """Return `per_unit` as the survey's average counts it, which is half of a detection limit."""
        amount = self.per_unit(item_id)
        return amount / 2 if amount and self.is_limit(item_id) else amount


def read_answer(
    dataset: Dataset,
    questionnaire: Questionnaire,
    identifier: FlowIdentifier | None = None,
    organisation: int | None = None,
) -> PlantAnswer:
    """Return what a dataset answers. Last year's dataset can be read with this year's questionnaire.

    With an `identifier`, the dictionary and the aliases of the answering `organisation` match other names too.
    """
    answer = PlantAnswer(plant=dataset.name, comment=dataset.comment or "")
    matcher = _ItemMatcher(questionnaire, identifier, organisation)
    product = matcher.product_of(dataset)
    if product:
        _read_production(answer, product, matcher.amount_as(product, questionnaire.product, questionnaire.product_unit))
    for exchange in dataset.exchanges:
        if exchange is product:
            continue
        item = matcher.item_of(exchange)
        amount = matcher.amount_as(exchange, item.flow, item.unit) if item else None
        if item is None or amount is None:
            answer.others.append(exchange)
            continue
        answer.amounts[item.id] = answer.amounts.get(item.id, 0.0) + amount * answer.scale
        answer.exchanges.setdefault(item.id, []).append(exchange)
    for item_id, exchanges in answer.exchanges.items():
        if comments := [exchange.comment for exchange in exchanges if exchange.comment]:
            answer.comments[item_id] = " ".join(comments)
    _read_notes(answer, dataset.extra.get(FORM_NOTES, {}))
    return answer


def _read_notes(answer: PlantAnswer, notes: dict[str, str]) -> None:
    for path, text in notes.items():
        kind, _, field = path.partition("/")
        item_id = field.removeprefix(ITEM_PREFIX)
        if kind == "warning":
            answer.warnings[item_id] = text
        elif kind == "comment" and field == "production":
            answer.production_comment = text
        elif kind == "comment":
            answer.comments.setdefault(item_id, text)
        elif kind == "not-measured" and item_id not in answer.amounts:
            answer.not_measured.add(item_id)


def _read_production(answer: PlantAnswer, product: Exchange, amount: float | None) -> None:
    answer.product = product
    answer.production_comment = product.comment or ""
    factor = yearly_conversion(product.yearly_unit or product.unit, product.unit)
    if product.yearly_amount and product.amount and factor:
        answer.scale = abs(scaled(product.yearly_amount, factor) / product.amount)
    else:
        answer.is_yearly = abs(product.amount) not in _PER_UNIT_AMOUNTS
    if amount:
        answer.production = abs(amount) * answer.scale


class _ItemMatcher:
    """Finds the item that an exchange answers: by its name, by the id that the form gave it, or by its substance."""

    def __init__(
        self, questionnaire: Questionnaire, identifier: FlowIdentifier | None, organisation: int | None
    ) -> None:
        self._product = questionnaire.product
        self._identifier = identifier
        self._organisation = organisation
        self._items: dict[Hashable, Item] = {}
        for item in questionnaire.items:
            for key in (name_key(item.flow), (ITEM_PREFIX + item.id,), self._asked_identity(item.flow)):
                self._items.setdefault((key, item.direction, item.compartment), item)

    def product_of(self, dataset: Dataset) -> Exchange | None:
        """Return the product that the questionnaire asks about, or else the reference flow."""
        identity = self._asked_identity(self._product)
        asked = (product for product in dataset.products if self._identity(product) == identity)
        return next(asked, dataset.reference_exchange)

    def item_of(self, exchange: Exchange) -> Item | None:
        if exchange.group == "avoided-product":
            return None
        for key in (name_key(exchange.flow), (exchange.id,), self._identity(exchange)):
            if item := self._items.get((key, exchange.direction, exchange.compartment)):
                return item
        return None

    def amount_as(self, exchange: Exchange, flow: str, unit: str) -> float | None:
        """Return the amount in the unit that is asked. An alias's factor may lead there from another dimension."""
        if self._identifier and name_key(exchange.flow) != name_key(flow):
            given = self._measure(self._identifier, exchange)
            asked = self._identifier.measure_by_name(flow, unit)
            if given.identity == asked.identity and (factor := given.factor_to(asked)):
                return exchange.amount * factor
        if conversion(exchange.unit, unit) is None and self._identifier:
            factor = self._measure(self._identifier, exchange).factor_to(self._identifier.measure_by_name(flow, unit))
            return None if factor is None else exchange.amount * factor
        return converted(exchange.amount, exchange.unit, unit)

    def _measure(self, identifier: FlowIdentifier, exchange: Exchange) -> FlowMeasure:
        return identifier.measure(exchange, self._organisation)

    def _identity(self, exchange: Exchange) -> Hashable:
        return self._measure(self._identifier, exchange).identity if self._identifier else name_key(exchange.flow)

    def _asked_identity(self, flow: str) -> Hashable:
        return self._identifier.measure_by_name(flow).identity if self._identifier else name_key(flow)
