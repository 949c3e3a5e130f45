"""The form that a member fills in for one plant. It holds texts as they were typed, so a faulty one can go back."""

import msgspec

from lcadb.calc.surveys.answers import ITEM_PREFIX, PlantAnswer
from lcadb.calc.surveys.questionnaire import Item, Questionnaire
from lcadb.model import Exchange
from lcadb.model.exchange import Compartment, Direction, Kind
from lcadb.model.findings import Finding, Place, finding
from lcadb.model.units import conversion

MOST_ADDED_FLOWS = 50

# The fields that are no item. A finding names its field in the `path` of its place.
PLANT = "plant"
PRODUCTION = "production"
WHOLE_ANSWER = "answer"

# What a member can say an added flow is.
FLOW_TYPES: dict[str, tuple[Direction, Kind, Compartment | None]] = {
    "input": ("input", "product", None),
    "resource": ("input", "elementary", "resource"),
    "by-product": ("output", "product", None),
    "waste": ("output", "waste", None),
    "air": ("output", "elementary", "air"),
    "water": ("output", "elementary", "water"),
    "soil": ("output", "elementary", "soil"),
}
FLOW_TYPE_LABELS = {
    "input": "Materials and energy used",
    "resource": "Taken from nature",
    "by-product": "By-products made",
    "waste": "Waste handed over",
    "air": "Released to air",
    "water": "Released to water",
    "soil": "Released to soil",
    "": "Other flows",
}
# Those that convert to an item's unit are offered beside it.
USUAL_UNITS = (
    *("mg", "g", "kg", "t", "kt"),
    *("kWh", "MWh", "GWh", "MJ", "GJ", "TJ"),
    *("L", "kL", "m3", "1000 m3", "Nm3", "1000 Nm3"),
    *("m2", "ha", "m", "km", "kg*km", "t*km"),
)


class Entry(msgspec.Struct, kw_only=True):
    """What was typed for one item. An empty `unit` is the questionnaire's."""

    amount: str = ""
    unit: str = ""
    not_measured: bool = False
    comment: str = ""

    @property
    def is_empty(self) -> bool:
        return not (self.amount.strip() or self.not_measured or self.comment.strip())


class AddedFlow(msgspec.Struct, kw_only=True):
    """A flow that the questionnaire does not ask for. `type` is one of `FLOW_TYPES`."""

    flow: str = ""
    type: str = ""
    amount: str = ""
    unit: str = ""
    comment: str = ""

    @property
    def is_empty(self) -> bool:
        return not (self.flow + self.amount + self.comment).strip()


class AnswerForm(msgspec.Struct, kw_only=True):
    """One plant's production and yearly totals. `items` are by item id."""

    plant: str = ""
    production: Entry = msgspec.field(default_factory=Entry)
    items: dict[str, Entry] = {}
    added: list[AddedFlow] = []
    comment: str = ""

    def entry(self, item: Item) -> Entry:
        return self.items.get(item.id) or Entry()

    def comments(self) -> dict[str, str]:
        """Return the comment beside each field."""
        comments = {PRODUCTION: self.production.comment, WHOLE_ANSWER: self.comment}
        comments |= {ITEM_PREFIX + item_id: entry.comment for item_id, entry in self.items.items()}
        return comments | {added_field(position): added.comment for position, added in enumerate(self.added)}


def item_field(item: Item) -> str:
    return ITEM_PREFIX + item.id


def added_field(position: int) -> str:
    return f"added-{position + 1}"


def finding_at(field: str, code: str, message: str) -> Finding:
    """Return a finding about one field of the form."""
    return finding(code, message, Place(path=field))


def flow_type(flow: Item | Exchange) -> str:
    """Return the key in `FLOW_TYPES` of an item or exchange, or an empty text if none fits."""
    if isinstance(flow, Exchange) and flow.group in ("avoided-product", "stock-addition", "recyclable"):
        return ""
    fields = (flow.direction, flow.kind, flow.compartment)
    return next((name for name, typical in FLOW_TYPES.items() if typical == fields), "")


def unit_choices(unit: str) -> list[str]:
    """Return the unit that is asked for, and then the usual ones of its kind."""
    return [unit, *(usual for usual in USUAL_UNITS if usual != unit and conversion(usual, unit))]


def written(amount: float, digits: int = 15) -> str:
    """Return an amount with thousands separators. 15 digits keep what was typed, and drop the noise of a conversion."""
    return f"{float(f'{amount:.{digits}g}'):,}".removesuffix(".0")


def form_of(answer: PlantAnswer, questionnaire: Questionnaire) -> AnswerForm:
    """Return the form that shows a stored answer, in the member's own units."""
    form = AnswerForm(plant=answer.plant, comment=answer.comment)
    form.production.comment = answer.production_comment
    if answer.product and answer.is_yearly:
        form.production.amount = written(abs(answer.product.amount) * answer.scale)
        form.production.unit = answer.product.unit
    for item in questionnaire.items:
        entry = Entry(not_measured=item.id in answer.not_measured, comment=answer.comments.get(item.id, ""))
        exchanges = answer.exchanges.get(item.id, [])
        if len(exchanges) == 1 and conversion(exchanges[0].unit, item.unit):
            entry.amount = _amount_text(exchanges[0], answer.scale)
            entry.unit = exchanges[0].unit
        elif exchanges:
            entry.amount = written(answer.amounts[item.id])
        form.items[item.id] = entry
    for exchange in filter(flow_type, answer.others):
        added = AddedFlow(flow=exchange.flow, type=flow_type(exchange), unit=exchange.unit)
        added.amount = _amount_text(exchange, answer.scale)
        added.comment = exchange.comment or ""
        form.added.append(added)
    return form


def _amount_text(exchange: Exchange, scale: float) -> str:
    return ("<" if exchange.below_detection_limit else "") + written(exchange.amount * scale)
