"""The checks of a filled-in form. They know only the questionnaire, this answer and the plant's own last answer."""

import math
from collections.abc import Iterator

from msgspec.structs import replace

from lcadb.calc.surveys.answers import ITEM_PREFIX, PlantAnswer, read_answer
from lcadb.calc.surveys.form import (
    PRODUCTION,
    WHOLE_ANSWER,
    AnswerForm,
    Entry,
    finding_at,
    item_field,
    unit_choices,
    written,
)
from lcadb.calc.surveys.questionnaire import Item, Questionnaire
from lcadb.checks.balances import balances, mass_and_formula
from lcadb.checks.fuels import check_fuels, is_fuel
from lcadb.checks.notes import Notes
from lcadb.model import Dataset, Exchange
from lcadb.model.findings import Finding, Place
from lcadb.model.units import conversion

# These are factors, up or down, from the plant's last answer.
_LARGE_CHANGE = 1.5
_LARGE_CHANGE_OF_PRODUCTION = 2
_SMALLEST_SLIP = 3  # MJ for kWh is 3.6
# A questionnaire seldom asks for all that leaves a plant, so the materials may weigh far more than the outputs.
_MOST_MATERIALS_PER_OUTPUT = 50
_KG_PER_TONNE = 1000
_SHOWN_DIGITS = 3
# Generous bounds for an unknown input that is not given by weight: an oil, a heavy gas, and blast furnace gas.
_MOST_CARBON_KG_PER_UNIT = {"m3": 1000, "Nm3": 2, "MJ": 0.1}


def gaps_in(form: AnswerForm, questionnaire: Questionnaire) -> list[Finding]:
    """Return an error for each required field that is empty. A draft may have these."""
    gaps = []
    if not form.production.amount.strip():
        gaps.append(finding_at(PRODUCTION, "missing-value", "Enter the year's production."))
    for item in questionnaire.items:
        entry = form.entry(item)
        if item.required and not (entry.amount.strip() or entry.not_measured):
            message = "This item is required. Enter its amount, enter 0 if there was none, or mark it as not measured."
            gaps.append(finding_at(item_field(item), "missing-value", message))
    return gaps


def is_gap(found: Finding, form: AnswerForm) -> bool:
    """Return whether a finding says only that a field has not been filled in yet."""
    entry = form.items.get((found.place.path or "").removeprefix(ITEM_PREFIX), Entry())
    return found.code == "missing-value" or (found.code == "not-reported" and entry.is_empty)


def warnings_about(dataset: Dataset, questionnaire: Questionnaire, last: PlantAnswer | None) -> list[Finding]:
    """Return what the member must correct or confirm in the dataset of a form."""
    answer = read_answer(dataset, questionnaire)
    warnings = []
    for item in questionnaire.items:
        if item.required and item.id in answer.not_measured:
            warnings.append(finding_at(item_field(item), "not-reported", "This required item was not measured."))
    for exchange in dataset.exchanges:
        if exchange.amount < 0:
            warnings.append(finding_at(exchange.id, "outside-bounds", "This amount is below zero."))
    changes = list(_changes(answer, last, questionnaire)) if last else []
    # A slip that has been found at its field would upset the balances too.
    if answer.production and not any(change.code == "likely-unit-slip" for change in changes):
        warnings += _mass_balance(dataset, answer, questionnaire, last)
        warnings += _fuel_balance(dataset)
    return warnings + changes


def _changes(answer: PlantAnswer, last: PlantAnswer, questionnaire: Questionnaire) -> Iterator[Finding]:
    if not (answer.product and answer.production and last.production):
        return
    growth = answer.production / last.production
    is_production_doubted = last.is_yearly and _is_beyond(growth, _LARGE_CHANGE_OF_PRODUCTION)
    if is_production_doubted:
        message = f"The production is {written(growth, _SHOWN_DIGITS)} times last year's."
        yield _change(PRODUCTION, message, growth, answer.product, questionnaire.product_unit)
    for item in questionnaire.items:
        amount = answer.amounts.get(item.id)
        last_amount = last.amounts.get(item.id)
        if amount and last_amount:
            # If the totals have stayed, it is the production that needs a look, and not each item.
            if is_production_doubted and not _is_beyond(amount / last_amount, _LARGE_CHANGE):
                continue
            yield from _change_per_unit(item, answer.exchanges[item.id][0], amount / last_amount / growth)
        elif last_amount and amount == 0:
            yield finding_at(item_field(item), "large-change", "This is 0, but last year it was not.")
        elif amount and last_amount == 0:
            yield finding_at(item_field(item), "large-change", "Last year this was 0.")
        elif last_amount and not (item.required or item.id in answer.not_measured):
            yield finding_at(item_field(item), "not-reported", "This is empty, but last year it had an amount.")


def _change_per_unit(item: Item, exchange: Exchange, ratio: float) -> Iterator[Finding]:
    if _is_beyond(ratio, _LARGE_CHANGE):
        message = f"Per unit of product, this is {written(ratio, _SHOWN_DIGITS)} times last year's."
        yield _change(item_field(item), message, ratio, exchange, item.unit)


def _change(field: str, message: str, ratio: float, exchange: Exchange, asked_unit: str) -> Finding:
    """Return the warning of a change, with the unit or the number of digits that would undo it."""
    if 0 < ratio < math.inf and _is_beyond(ratio, _SMALLEST_SLIP):
        ratios = {unit: ratio * float(conversion(unit, exchange.unit) or 1) for unit in unit_choices(asked_unit)}
        unit = min(ratios, key=lambda unit: abs(math.log(ratios[unit])))
        if not _is_beyond(ratios[unit], _LARGE_CHANGE):
            message += f" Is the figure in {unit} rather than {exchange.unit}?"
            return finding_at(field, "likely-unit-slip", message)
        if not _is_beyond(ratio / 10 ** round(math.log10(ratio)), _LARGE_CHANGE):
            message += " Check its digits and its decimal point."
            return finding_at(field, "likely-unit-slip", message)
    return finding_at(field, "large-change", message)


def _is_beyond(ratio: float, factor: float) -> bool:
    return not 1 / factor < ratio < factor


def _mass_balance(
    dataset: Dataset, answer: PlantAnswer, questionnaire: Questionnaire, last: PlantAnswer | None
) -> Iterator[Finding]:
    """Yield a warning if the masses cannot fit. There is none if the questionnaire asks only for fuels and water."""
    materials_kg = _materials_kg(answer)
    if materials_kg <= 0 or _is_like_last_year(answer, last):
        return
    mass, _ = balances(dataset)
    inputs = [item for item in questionnaire.items if item.direction == "input"]
    has_all_inputs = all(item.id in answer.amounts for item in inputs if mass_and_formula(item.flow, item.unit)[0])
    if has_all_inputs and mass.is_off and mass.inputs.high < mass.outputs.low:
        message = (
            f"What came in weighs {_tonnes(mass.inputs.high)} t, but what went out weighs "
            f"{_tonnes(mass.outputs.low)} t. Look for a missing material or a wrong unit."
        )
        yield finding_at(WHOLE_ANSWER, "mass-balance", message)
    elif materials_kg > _MOST_MATERIALS_PER_OUTPUT * mass.outputs.high > 0 and _product_kg(answer):
        message = (
            f"The materials weigh {_tonnes(materials_kg)} t, but what went out weighs only "
            f"{_tonnes(mass.outputs.high)} t. Look for a wrong unit."
        )
        yield finding_at(WHOLE_ANSWER, "mass-balance", message)


def _is_like_last_year(answer: PlantAnswer, last: PlantAnswer | None) -> bool:
    """Return whether the plant's masses relate as they did. The questionnaire may well leave a large flow out."""
    if last is None or not (_materials_kg(last) and last.production and answer.production):
        return False
    ratio = (_materials_kg(answer) / answer.production) / (_materials_kg(last) / last.production)
    return not _is_beyond(ratio, _LARGE_CHANGE)


def _materials_kg(answer: PlantAnswer) -> float:
    """Return the mass of the inputs that are given by weight, without fuels and water."""
    total_kg = 0.0
    for exchange in [*answer.others, *(exchange for group in answer.exchanges.values() for exchange in group)]:
        kg_per_unit, formula = mass_and_formula(exchange.flow, exchange.unit)
        is_material = formula != "H2O" and not is_fuel(exchange.flow, exchange.unit)
        if exchange.direction == "input" and is_material and kg_per_unit < math.inf:
            total_kg += exchange.amount * answer.scale * kg_per_unit
    return total_kg


def _product_kg(answer: PlantAnswer) -> float:
    product = answer.product
    return product.amount * mass_and_formula(product.flow, product.unit)[0] if product else 0


def _tonnes(kg: float) -> str:
    return written(kg / _KG_PER_TONNE, 4)


def _fuel_balance(dataset: Dataset) -> Iterator[Finding]:
    """Yield a warning at the CO2, if one is given and it is far from what the fuels give."""
    emissions = [exchange for exchange in dataset.exchanges if exchange.compartment == "air"]
    co2 = next((gas for gas in emissions if mass_and_formula(gas.flow, gas.unit)[1] == "CO2"), None)
    if co2 is None:
        return
    dataset = replace(dataset, exchanges=[_with_bounded_carbon(exchange) for exchange in dataset.exchanges])
    notes = Notes(dataset, lambda position, column: Place())
    check_fuels(dataset, notes)
    for warning in notes.findings:
        yield finding_at(co2.id, warning.code, warning.message)


def _with_bounded_carbon(exchange: Exchange) -> Exchange:
    """Return an input of unknown mass as the most carbon that it may hold. Unbounded, it would explain any CO2."""
    kg_per_unit, formula = mass_and_formula(exchange.flow, exchange.unit)
    if exchange.direction != "input" or kg_per_unit < math.inf or formula or is_fuel(exchange.flow, exchange.unit):
        return exchange
    bounds = (float(conversion(exchange.unit, unit) or 0) * kg for unit, kg in _MOST_CARBON_KG_PER_UNIT.items())
    return replace(exchange, amount=exchange.amount * max(bounds), unit="kg")
