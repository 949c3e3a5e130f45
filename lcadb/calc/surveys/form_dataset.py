"""Makes the dataset of a filled-in form, and finds what cannot be read in it."""

from msgspec.structs import replace

from lcadb.calc.surveys.answers import FORM_NOTES, PlantAnswer, read_answer
from lcadb.calc.surveys.form import (
    FLOW_TYPES,
    MOST_ADDED_FLOWS,
    PLANT,
    PRODUCTION,
    WHOLE_ANSWER,
    AddedFlow,
    AnswerForm,
    Entry,
    added_field,
    finding_at,
    flow_type,
    item_field,
)
from lcadb.calc.surveys.questionnaire import Item, Questionnaire
from lcadb.calc.surveys.typed_numbers import plain_unit, typed_amount
from lcadb.formats.tables.grid import CellError
from lcadb.model import Dataset, Exchange
from lcadb.model.findings import Finding, quoted
from lcadb.model.text import name_key
from lcadb.model.units import conversion, unit_named

LONGEST_COMMENT = 2000
_LONGEST_NAME = 200


def dataset_of(form: AnswerForm, questionnaire: Questionnaire) -> tuple[Dataset, list[Finding]]:
    """Return the dataset of all that can be read, and an error for each field that cannot. Gaps are no error here."""
    reader = _FormReader(questionnaire)
    return reader.dataset(form), reader.errors


def keep_from_earlier(
    dataset: Dataset, questionnaire: Questionnaire, earlier: Dataset, earlier_answer: PlantAnswer
) -> None:
    """Copy what identifies an earlier version, and those of its flows that the form has no place for."""
    for field in ("location", "uuid", "number", "company_code", "organisation"):
        setattr(dataset, field, getattr(earlier, field))
    scale = earlier_answer.scale
    production = read_answer(dataset, questionnaire).production
    if production and earlier_answer.production and not earlier_answer.is_yearly:
        scale *= production / earlier_answer.production
    for other in earlier_answer.others:
        if not flow_type(other):
            amount = other.amount * scale
            kept = Exchange(other.flow, other.direction, other.kind, amount, other.unit, other.compartment)
            dataset.exchanges.append(replace(kept, group=other.group, provider=other.provider, comment=other.comment))


class _FormReader:
    def __init__(self, questionnaire: Questionnaire) -> None:
        self._questionnaire = questionnaire
        self._notes = {"year": str(questionnaire.year)}
        self._taken_flows = {(name_key(item.flow), flow_type(item)) for item in questionnaire.items}
        self._taken_flows.add((name_key(questionnaire.product), "by-product"))
        self.errors: list[Finding] = []

    def dataset(self, form: AnswerForm) -> Dataset:
        plant = self._name(PLANT, form.plant, "Enter the name of the plant.")
        exchanges = [self._product(form.production)]
        exchanges += [self._item(item, form.entry(item)) for item in self._questionnaire.items]
        exchanges += [self._added(added_field(position), added) for position, added in enumerate(form.added)]
        self._check_limits(form)
        year = str(self._questionnaire.year)
        return Dataset(
            plant,
            process_type="unit-process",
            start_date=year,
            end_date=year,
            comment=_tidied(form.comment),
            exchanges=[exchange for exchange in exchanges if exchange],
            extra={FORM_NOTES: self._notes},
        )

    def _check_limits(self, form: AnswerForm) -> None:
        for item_id in sorted(form.items.keys() - {item.id for item in self._questionnaire.items}):
            self._error(WHOLE_ANSWER, "invalid-value", f"The questionnaire has no item {quoted(item_id)}.")
        if len(form.added) > MOST_ADDED_FLOWS:
            self._error(WHOLE_ANSWER, "invalid-value", f"You can add at most {MOST_ADDED_FLOWS} items of your own.")
        for field, comment in form.comments().items():
            if len(comment) > LONGEST_COMMENT:
                self._error(field, "invalid-value", f"A comment can have at most {LONGEST_COMMENT:,} characters.")

    def _product(self, entry: Entry) -> Exchange | None:
        questionnaire = self._questionnaire
        asked = Item(flow=questionnaire.product, direction="output", kind="product", unit=questionnaire.product_unit)
        exchange = self._exchange(PRODUCTION, asked, entry)
        if exchange is None:
            return None
        if exchange.amount <= 0 or exchange.below_detection_limit:
            self._error(PRODUCTION, "invalid-value", "The production must be more than 0.")
            return None
        # Without a yearly amount, a production of exactly 1,000 t would pass for a functional unit.
        return replace(exchange, reference=True, yearly_amount=exchange.amount)

    def _item(self, item: Item, entry: Entry) -> Exchange | None:
        field = item_field(item)
        if entry.not_measured and entry.amount.strip():
            message = "This has an amount, but is marked as not measured. Remove one of the two."
            self._error(field, "invalid-value", message)
            return None
        if entry.not_measured:
            self._notes[f"not-measured/{field}"] = "yes"
        return self._exchange(field, item, entry)

    def _added(self, field: str, added: AddedFlow) -> Exchange | None:
        if added.is_empty:
            return None
        error_count = len(self.errors)
        flow = self._name(field, added.flow, "Enter the name of this item.")
        if added.type not in FLOW_TYPES:
            self._error(field, "missing-value", "Choose what kind of item this is.")
        elif flow and (name_key(flow), added.type) in self._taken_flows:
            message = f"{quoted(flow)} is in the form already. Enter its total there, and empty this row."
            self._error(field, "conflicting-rows", message)
        self._taken_flows.add((name_key(flow), added.type))
        if not added.amount.strip():
            self._error(field, "missing-value", "Enter the amount of this item, or empty the row.")
        if unit_named(added.unit) is None:
            code = "invalid-value" if added.unit.strip() else "missing-value"
            self._error(field, code, "Enter a known unit, such as kg, t, m3, kWh or MJ.")
        if len(self.errors) > error_count:
            return None
        direction, kind, compartment = FLOW_TYPES[added.type]
        unit = plain_unit(added.unit, flow)
        asked = Item(flow=flow, direction=direction, kind=kind, compartment=compartment, unit=unit)
        return self._exchange(field, asked, Entry(amount=added.amount, comment=added.comment))

    def _exchange(self, field: str, item: Item, entry: Entry) -> Exchange | None:
        comment = _tidied(entry.comment)
        if not entry.amount.strip():
            if comment:
                self._notes[f"comment/{field}"] = comment
            return None
        unit = plain_unit(entry.unit, item.flow) or item.unit
        if conversion(unit, item.unit) is None:
            message = f"The unit {quoted(unit)} cannot be converted to {item.unit}. Choose one from the list."
            self._error(field, "mismatched-units", message)
            return None
        try:
            amount, is_limit = typed_amount(entry.amount)
        except CellError as error:
            self._error(field, error.code, error.message)
            return None
        exchange = Exchange(item.flow, item.direction, item.kind, amount, unit, item.compartment, id=field)
        return replace(exchange, below_detection_limit=is_limit, comment=comment)

    def _name(self, field: str, typed: str, if_missing: str) -> str:
        name = " ".join(typed.split())
        if not name:
            self._error(field, "missing-value", if_missing)
        elif len(name) > _LONGEST_NAME or not name.isprintable():
            message = f"A name can have at most {_LONGEST_NAME} characters, and all must be printable."
            self._error(field, "invalid-value", message)
        return name

    def _error(self, field: str, code: str, message: str) -> None:
        self.errors.append(finding_at(field, code, message))


def _tidied(comment: str) -> str | None:
    return comment.replace("\r\n", "\n").strip() or None
