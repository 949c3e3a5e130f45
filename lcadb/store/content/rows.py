"""Turns a dataset into table rows and search terms.

This runs in worker processes. The rows are held column by column, which keeps what a worker hands back small.
"""

import hashlib
import re
from collections.abc import Sequence
from functools import cache
from operator import attrgetter
from typing import Any

import msgspec

from lcadb.importers.read_result import ReadResult
from lcadb.model import Classification, Dataset, Exchange, layout
from lcadb.model.documentation import leading_code
from lcadb.model.fields import part_lists
from lcadb.model.findings import Place
from lcadb.model.part import Part
from lcadb.model.text import fold, index_terms

JSON_TYPES = ("texts", "integers", "mapping")  # the types of field that are stored as JSON text
LIKENESS_LEVELS = 4  # the number of fingerprints that `likeness_of` gives
# PostgreSQL cannot index long values, so keys are compared by their start.
_LONGEST_KEY = 500

# How much a word counts in a search, by where in the dataset it stands.
_NAME_WEIGHT = 10
PRODUCT_WEIGHT = 5
_LABEL_WEIGHT = 2
COMMENT_WEIGHT = 1
_CLASS_TERM_WEIGHT = 0  # these terms serve the classification filter, and are not words
# A term that starts with this holds the label of a product's class as it is spelled, for the facet.
PRODUCT_CLASS_PREFIX = "label:"
_NO_PRODUCT_CLASSIFICATION = "By-product classification"  # ecoinvent's mark of wastes and recyclables
_SEARCHED_COMMENTS = ("comment", "technology_comment", "geography_comment", "included_processes", "function")

_encode_json = msgspec.json.Encoder().encode
_flow_of = attrgetter(*layout.FLOW_FIELDS)

Columns = dict[str, Sequence[Any]]


class DatasetRows(msgspec.Struct, array_like=True):
    """All that is stored of one dataset's content."""

    summary: dict[str, Any]  # the columns of `versions` that are worked out from the content
    tables: dict[str, Columns]  # columns that are all NULL are left out
    flows: list[tuple[str | None, ...]]  # the values of `FLOW_FIELDS` for each exchange
    terms: dict[str, int]  # each search term with its weight
    places: list[Place] = []  # where each exchange stands in its file, if that is a table
    code_places: dict[str, list[Place]] = {}  # as `ReadResult` has them


def folded_key(text: str) -> str:
    """Return a text as indexed columns hold it: folded, and cut to a length that can be indexed."""
    return fold(text)[:_LONGEST_KEY]


def classification_term(text: str, system: str | None = None) -> str:
    """Return the search term for a class, or for a code within a system. Its colon sets it apart from any word."""
    if system is None:
        return f"class:{folded_key(text)}"
    return f"code:{system}:{folded_key(text)}"


def well_known_system(name: str | None) -> str:
    """Return the short name of a classification system, such as `isic` for `ISIC rev.4 ecoinvent`, or else ""."""
    match = re.search(r"isic|naics|cpc|nace|\bhs(?![a-z])", fold(name or ""))
    return match[0] if match else ""


def rows_of(dataset: Dataset) -> DatasetRows:
    """Return the rows that store a dataset."""
    tables = {layout.DESCRIPTIONS: _columns([dataset])}
    for name in part_lists(Dataset):
        if parts := getattr(dataset, name):
            tables[name] = {"position": list(range(len(parts))), **_columns(parts)}
    for name in part_lists(Exchange):
        numbered_parts = []
        for exchange_position, exchange in enumerate(dataset.exchanges):
            for position, part in enumerate(getattr(exchange, name)):
                numbered_parts.append((exchange_position, position, part))
        if numbered_parts:
            exchange_positions, positions, parts = zip(*numbered_parts, strict=True)
            tables[layout.OF_EXCHANGE_PREFIX + name] = {
                "exchange_position": exchange_positions,
                "position": positions,
                **_columns(parts),
            }
    flows = list(map(_flow_of, dataset.exchanges))
    return DatasetRows(summary=_summary(dataset), tables=tables, flows=flows, terms=terms_of(dataset))


def rows_with_places(reading: ReadResult) -> DatasetRows:
    """Return the rows of a dataset that was read, with the place of each exchange's amount in the file."""
    assert reading.dataset is not None
    rows = rows_of(reading.dataset)
    rows.places = [reading.place_of(position, "amount") for position in range(len(rows.flows))]
    rows.code_places = reading.code_places
    return rows


@cache
def _stored_fields(part: type[Part]) -> list[tuple[int, str, bool]]:
    """Return for each stored field its index in the struct, its name, and whether it is stored as JSON."""
    indexes = {name: index for index, name in enumerate(part.__struct_fields__)}
    return [(indexes[field.name], field.name, field.type in JSON_TYPES) for field in layout.stored_fields(part)]


def _columns(parts: Sequence[Part]) -> Columns:
    """Return the columns for parts of one type, without those that would be all NULL."""
    values_by_field = list(zip(*map(msgspec.structs.astuple, parts), strict=True))
    columns: Columns = {}
    for index, name, is_json in _stored_fields(type(parts[0])):
        values = values_by_field[index]
        if is_json:
            if any(values):
                columns[name] = [_encode_json(value).decode() if value else None for value in values]
        elif values.count(None) < len(parts):
            columns[name] = values
    return columns


def main_product(dataset: Dataset) -> Exchange | None:
    """Return the product under which lists show a dataset."""
    return dataset.reference_exchange or next(iter(dataset.products), None)


def _summary(dataset: Dataset) -> dict[str, Any]:
    product = main_product(dataset)
    years = [int(date[:4]) for date in (dataset.start_date, dataset.end_date) if date]
    return {
        "name": dataset.name,
        "name_folded": folded_key(dataset.name),
        "location": dataset.location,
        "location_folded": dataset.location and folded_key(dataset.location),
        "organisation": dataset.organisation,
        "organisation_folded": dataset.organisation and folded_key(dataset.organisation),
        "classification": next(iter(_class_labels(dataset)), None),
        "first_year": min(years, default=None),
        "last_year": max(years, default=None),
        "product": product and product.flow,
        "product_amount": product and product.amount,
        "product_unit": product and product.unit,
        "exchange_count": len(dataset.exchanges),
        "uuid": dataset.uuid and folded_key(dataset.uuid),
        "likeness": likeness_of(dataset),
    }


def likeness_of(dataset: Dataset) -> str:
    """Return the fingerprints by which a renumbered dataset is recognised, the strongest first.

    They are stored, so what goes into them must not change.
    """
    product = dataset.reference_exchange
    by_name = (fold(dataset.name), product and fold(product.flow), dataset.location)
    by_coverage = (by_name, dataset.geography_comment, dataset.start_date, dataset.end_date)
    by_description = (by_coverage, dataset.comment, dataset.technology_comment)
    by_amounts = (by_name, sorted({exchange.amount for exchange in dataset.exchanges}))
    levels = (by_amounts, by_description, by_coverage, by_name)
    return " ".join(hashlib.blake2b(_encode_json(level), digest_size=8).hexdigest() for level in levels)


def _class_labels(dataset: Dataset) -> list[str]:
    """Return the classes and categories of a dataset and its subsystems. Lists show the first."""
    labels = [classification.value for classification in dataset.classifications]
    labels += [dataset.subcategory or "", dataset.category or ""]
    labels += [subsystem.classification or "" for subsystem in dataset.subsystems]
    return [label for label in labels if label]


def terms_of(dataset: Dataset, *, with_co_products: bool = True) -> dict[str, int]:
    """Return the terms by which a search finds a dataset, each with its weight."""
    class_labels = _class_labels(dataset)
    # The weights rise, so that a word which stands in several places keeps its highest.
    weighted_texts = (
        (COMMENT_WEIGHT, _in_all_languages(dataset, *_SEARCHED_COMMENTS)),
        (_LABEL_WEIGHT, [*_in_all_languages(dataset, "location", "organisation"), *class_labels, *dataset.tags]),
        (_LABEL_WEIGHT, [subsystem.name or "" for subsystem in dataset.subsystems]),
        (_LABEL_WEIGHT, [subsystem.author or "" for subsystem in dataset.subsystems]),
        (_LABEL_WEIGHT, [subsystem.organisation or "" for subsystem in dataset.subsystems]),
        (PRODUCT_WEIGHT, [*_product_names(dataset, with_co_products), *dataset.synonyms]),
        (_NAME_WEIGHT, _in_all_languages(dataset, "name")),
    )
    terms: dict[str, int] = {}
    for weight, texts in weighted_texts:
        terms |= {term[:_LONGEST_KEY]: weight for term in index_terms("\n".join(texts))}
    for term, weight in product_class_terms(main_product(dataset)).items():
        terms[term] = max(weight, terms.get(term, weight))
    return terms | dict.fromkeys(_class_terms(dataset.classifications, class_labels), _CLASS_TERM_WEIGHT)


def product_classes(product: Exchange | None) -> list[Classification]:
    """Return a product's places in classifications such as CPC or HS."""
    entries = product.classifications if product else []
    return [entry for entry in entries if entry.value and entry.system != _NO_PRODUCT_CLASSIFICATION]


def product_class_terms(product: Exchange | None) -> dict[str, int]:
    """Return the terms by which the classes of its main product find a dataset, each with its weight."""
    if product is None:
        return {}
    entries = product_classes(product)
    labels = [entry.value for entry in entries]
    # ILCD and openLCA have a product's classes as the steps of its category.
    steps = [step.strip() for step in f"{product.category or ''}/{product.subcategory or ''}".split("/")]
    class_terms = _class_terms(entries, labels + list(filter(None, steps)))
    class_terms += [PRODUCT_CLASS_PREFIX + label for label in labels if len(label) <= _LONGEST_KEY]
    return label_terms(labels) | dict.fromkeys(class_terms, _CLASS_TERM_WEIGHT)


def label_terms(labels: list[str]) -> dict[str, int]:
    """Return the terms of the words in some labels, each with its weight."""
    return {term[:_LONGEST_KEY]: _LABEL_WEIGHT for term in index_terms("\n".join(labels))}


def _in_all_languages(part: Part, *field_names: str) -> list[str]:
    texts = [getattr(part, name) for name in field_names]
    for translation in part.translations.values():
        texts += [translation.get(name) for name in field_names]
    return [text for text in texts if text]


def _product_names(dataset: Dataset, with_co_products: bool) -> list[str]:
    products = dataset.products if with_co_products else [main_product(dataset)]
    names = []
    for product in products:
        if product is not None:
            names += _in_all_languages(product, "flow")
            names += product.synonyms
    return names


def _class_terms(classifications: list[Classification], labels: list[str]) -> list[str]:
    """Return the terms by which `0112:Growing of rice` is found as a whole, by its code and by its name."""
    systems = {entry.value: well_known_system(entry.system) for entry in classifications}
    terms = []
    for label in labels:
        code = leading_code(label)
        terms.append(classification_term(code or label, systems.get(label, "")))
        terms.append(classification_term(label))
        if code:
            terms.append(classification_term(code))
            if class_name := label.partition(":")[2]:
                terms.append(classification_term(class_name))
    return terms
