"""Questionnaires to start from: an empty one, last year's, or one with the flows of a dataset."""

import re
from datetime import date, timedelta

from msgspec.structs import replace

from lcadb.calc.surveys.definition import MOST_ITEMS, flow_key
from lcadb.calc.surveys.questionnaire import Item, Questionnaire
from lcadb.model import Dataset
from lcadb.model.errors import UsageError
from lcadb.model.findings import quoted

_TIME_TO_ANSWER = timedelta(days=60)
_ERA_YEAR = re.compile(r"(?<=令和)\d+")


def empty_questionnaire(today: date) -> Questionnaire:
    """Return a questionnaire about the last calendar year, which still needs its title, product and items."""
    return Questionnaire(title="", product="", product_unit="t", year=today.year - 1, deadline=today + _TIME_TO_ANSWER)


def for_next_year(name: str, last: Questionnaire, today: date) -> Questionnaire:
    """Return the questionnaire of the survey `name` with its title, year and deadline moved on by a year."""
    title = re.sub(r"(?<!\d)\d{4}(?!\d)", lambda year: _next_if_near(year[0], last.year), last.title)
    title = _ERA_YEAR.sub(lambda year: str(int(year[0]) + 1), title)
    day = 28 if (last.deadline.month, last.deadline.day) == (2, 29) else last.deadline.day
    deadline = last.deadline.replace(year=last.deadline.year + 1, day=day)
    if deadline <= today:
        deadline = today + _TIME_TO_ANSWER
    return replace(last, title=title, year=last.year + 1, deadline=deadline, previous=name, is_open=True)


def from_dataset(dataset: Dataset, today: date) -> Questionnaire:
    """Return a questionnaire that asks once for each flow of the dataset. It takes none of the amounts."""
    product = dataset.reference_exchange
    if product is None:
        raise UsageError(f"{quoted(dataset.name)} has no reference product, so no survey can start from it.")
    items: dict[tuple[str, str, str], Item] = {}
    for exchange in dataset.exchanges:
        item = Item(
            flow=exchange.flow,
            direction=exchange.direction,
            kind=exchange.kind,
            compartment=exchange.compartment,
            unit=exchange.unit,
        )
        if (exchange.flow, exchange.direction) != (product.flow, product.direction):
            items.setdefault(flow_key(item), item)
    if len(items) > MOST_ITEMS:
        raise UsageError(f"A questionnaire can have at most {MOST_ITEMS} items. Start from a smaller dataset.")
    empty = empty_questionnaire(today)
    return replace(empty, product=product.flow, product_unit=product.unit, items=list(items.values()))


def _next_if_near(number: str, year: int) -> str:
    """Return the next year if the number is about the survey's year. Others, such as in ISO 9001, stay."""
    return str(int(number) + 1) if abs(int(number) - year) <= 1 else number
