"""Loads only what calculations read of datasets, which is several times quicker than loading them whole."""

import math
from collections.abc import Sequence
from functools import cache
from types import MappingProxyType
from typing import Any

import msgspec
import sqlalchemy as sa

from lcadb.calc.linking.offers import Detail
from lcadb.calc.withheld_flows import AVERAGE_NOTICE, NOTICE_STARTS
from lcadb.model import Allocation, AvoidedSystem, Dataset, Exchange, Indicator, Property, Transport
from lcadb.model.errors import NotFoundError
from lcadb.model.part import Part
from lcadb.model.sectors import NOTICE_START as SECTOR_NOTICE_START
from lcadb.schema.calculation import averaged_answers
from lcadb.schema.catalogue import datasets, versions
from lcadb.schema.content import OF_DATASET, OF_EXCHANGE, descriptions, exchanges, flows
from lcadb.store.content.loader import WANTED, load_versions, parts_of

# `_add_exchanges` unpacks rows in the order of these three.
_EXCHANGE_COLUMNS = (
    *("version_key", "position", "flow_key", "direction", "amount", "unit"),
    *("reference", "below_detection_limit", "id", "group", "provider", "location", "subsystem"),
)
_UNCERTAINTY_COLUMNS = ("distribution", "minimum", "maximum", "spread", "spread_measure", "mode", "centre")
_FURTHER_COLUMNS = {"uncertainty": _UNCERTAINTY_COLUMNS, "products": ("yearly_amount", "yearly_unit")}  # by detail
FLOW_COLUMNS = ("flow", "kind", "compartment", "subcompartment", "category", "subcategory", "flow_id", "cas")
_FLOW_KEY_INDEX = _EXCHANGE_COLUMNS.index("flow_key")

_PART_LISTS: dict[str, type[Part]] = {
    "allocations": Allocation,
    "avoided_systems": AvoidedSystem,
    "transports": Transport,
}
_INDICATORS = OF_DATASET["indicators"]
# ILCD's reminder flows are indicators too, and are no impact results.
_HAS_RESULTS = sa.exists().where(
    _INDICATORS.c.version_key == versions.c.key, ~sa.func.coalesce(_INDICATORS.c.extra, "").contains('"functionType"')
)
# This stands for a dataset's results, which may be hundreds. They are loaded only if it has no inventory.
_UNLOADED_RESULT = Indicator(math.nan)
_MADE = versions.alias()
# An average whose flows were deleted in an earlier lcadb has no notice, only fewer exchanges than it was made with.
_EXCHANGES_AS_AVERAGED = (
    sa.select(_MADE.c.exchange_count)
    .where(_MADE.c.dataset_key == versions.c.dataset_key, _MADE.c.version <= versions.c.version)
    .where(_MADE.c.key.in_(sa.select(averaged_answers.c.version_key)))
    .order_by(_MADE.c.version.desc())
    .limit(1)
    .scalar_subquery()
)
_NOTICE = sa.case(
    (versions.c.exchange_count < _EXCHANGES_AS_AVERAGED, AVERAGE_NOTICE),
    (
        sa.or_(*map(descriptions.c.completeness.contains, (*NOTICE_STARTS, SECTOR_NOTICE_START))),
        descriptions.c.completeness,
    ),
)
_DATASET_QUERY = (
    sa.select(
        versions.c.key,
        versions.c.name,
        datasets.c.id,
        descriptions.c.allocation_method,
        descriptions.c.system_model,
        _HAS_RESULTS,
        _NOTICE,
    )
    .select_from(versions.join(datasets).join(descriptions))
    .where(versions.c.key.in_(WANTED))
)
_EXTRA_QUERY = (
    sa.select(versions.c.key, versions.c.name, datasets.c.id, descriptions.c.extra)
    .select_from(versions.join(datasets).join(descriptions))
    .where(versions.c.key.in_(WANTED))
)
_FLOW_QUERY = sa.select(flows.c.key, *flows.c[FLOW_COLUMNS]).where(flows.c.key.in_(WANTED))
_FLOWS_PER_QUERY = 2000
# In a parameter's `extra`, these show that SimaPro or openLCA shared it between processes.
_SHARED_PARAMETER_MARKS = ('"Level":', "GLOBAL_SCOPE")
# All exchanges share these, in place of six new empty lists and mappings for each.
_EMPTY_LIST: Any = ()
_EMPTY_MAPPING: Any = MappingProxyType({})
EMPTY_FIELDS = {
    **dict.fromkeys(("synonyms", "properties", "classifications", "pedigree"), _EMPTY_LIST),
    **dict.fromkeys(("translations", "extra"), _EMPTY_MAPPING),
}
# A collection's products are loaded all at once, and their datasets share these.
_EMPTY_IN_OUTLINE = {
    **dict.fromkeys(("synonyms", "tags", "classifications", "people", "sources", "reviews"), _EMPTY_LIST),
    **dict.fromkeys(("subsystem_flows", "cut_off_rules", "screenings", "supply_models", "parameters"), _EMPTY_LIST),
    **dict.fromkeys(("translations", "extra"), _EMPTY_MAPPING),
}


def load_amounts(connection: sa.Connection, keys: Sequence[int], detail: Detail) -> dict[int, Dataset]:
    """Return the datasets by version key. The caller has settled who may see them, and must not change them."""
    if detail == "results":
        return _load_results(connection, keys)
    loaded = {}
    empty = _EMPTY_IN_OUTLINE if detail == "products" else {}
    dataset_rows = connection.execute(_DATASET_QUERY, {"wanted": keys})
    for key, name, dataset_id, allocation_method, system_model, has_results, notice in dataset_rows:
        loaded[key] = Dataset(name, dataset_id, allocation_method=allocation_method, completeness=notice, **empty)
        loaded[key].system_model = system_model
        if has_results:
            loaded[key].indicators.append(_UNLOADED_RESULT)
    rows = connection.execute(_exchange_query(detail), {"wanted": keys}).all()
    flows_by_key = load_flows(connection, list({row[_FLOW_KEY_INDEX] for row in rows}))
    products = _add_exchanges(loaded, rows, flows_by_key, detail)
    for list_name, part_type in _PART_LISTS.items():
        for row, part in parts_of(connection, OF_DATASET[list_name], part_type, keys):
            version_key = row[0]
            getattr(loaded[version_key], list_name).append(part)
    if detail == "properties":
        _add_properties(connection, list(loaded), products)
    elif detail != "products":
        # Prices and masses matter only where there is something to share.
        multi_output_keys = [key for key, dataset in loaded.items() if len(dataset.products) > 1]
        _add_properties(connection, multi_output_keys, products)
    return loaded


def _load_results(connection: sa.Connection, keys: Sequence[int]) -> dict[int, Dataset]:
    """Return the datasets with only their indicators and their `extra`, which has an EPD's scenarios."""
    loaded = {
        key: Dataset(name, dataset_id, extra=msgspec.json.decode(extra or "{}"))
        for key, name, dataset_id, extra in connection.execute(_EXTRA_QUERY, {"wanted": keys})
    }
    for row, indicator in parts_of(connection, _INDICATORS, Indicator, keys):
        version_key = row[0]
        loaded[version_key].indicators.append(indicator)
    return loaded


@cache
def _exchange_query(detail: Detail) -> sa.Select[Any]:
    columns = _EXCHANGE_COLUMNS + _FURTHER_COLUMNS.get(detail, ())
    query = sa.select(*exchanges.c[columns])
    if detail in ("products", "properties"):
        # The inputs of subsystems are needed too, since they may cancel a product.
        may_be_product = (exchanges.c.direction == "output") | exchanges.c.subsystem.is_not(None)
        kind = sa.select(flows.c.kind).where(flows.c.key == exchanges.c.flow_key).scalar_subquery()
        query = query.where(exchanges.c.reference | (may_be_product & (kind != "elementary")))
    return query.where(exchanges.c.version_key.in_(WANTED)).order_by(*exchanges.primary_key)


def load_flows(connection: sa.Connection, flow_keys: list[int]) -> dict[int, Sequence[Any]]:
    """Return the values of `FLOW_COLUMNS`, by flow key."""
    flows_by_key: dict[int, Sequence[Any]] = {}
    for start in range(0, len(flow_keys), _FLOWS_PER_QUERY):
        rows = connection.execute(_FLOW_QUERY, {"wanted": flow_keys[start : start + _FLOWS_PER_QUERY]})
        flows_by_key |= {row[0]: row[1:] for row in rows}
    return flows_by_key


def _add_exchanges(
    loaded: dict[int, Dataset], rows: Sequence[Sequence[Any]], flows_by_key: dict[int, Sequence[Any]], detail: Detail
) -> dict[tuple[int, int], Exchange]:
    """Add an exchange to its dataset for each row. Return the products, by version key and position."""
    products = {}
    for (
        version_key,
        position,
        flow_key,
        direction,
        amount,
        unit,
        reference,
        below_detection_limit,
        exchange_id,
        group,
        provider,
        location,
        subsystem,
        *further_values,
    ) in rows:
        flow, kind, compartment, subcompartment, category, subcategory, flow_id, cas = flows_by_key[flow_key]
        exchange = Exchange(
            flow=flow,
            direction=direction,
            kind=kind,
            amount=amount,
            unit=unit,
            compartment=compartment,
            reference=reference,
            id=exchange_id,
            subcompartment=subcompartment,
            group=group,
            category=category,
            subcategory=subcategory,
            flow_id=flow_id,
            cas=cas,
            synonyms=_EMPTY_LIST,
            below_detection_limit=below_detection_limit,
            provider=provider,
            location=location,
            subsystem=subsystem,
            properties=_EMPTY_LIST,
            classifications=_EMPTY_LIST,
            pedigree=_EMPTY_LIST,
            translations=_EMPTY_MAPPING,
            extra=_EMPTY_MAPPING,
        )
        loaded[version_key].exchanges.append(exchange)
        if further_values:
            for field, value in zip(_FURTHER_COLUMNS[detail], further_values, strict=True):
                setattr(exchange, field, value)
        if reference or (kind == "product" and direction == "output"):
            products[version_key, position] = exchange
    return products


def _add_properties(connection: sa.Connection, keys: list[int], products: dict[tuple[int, int], Exchange]) -> None:
    """Give the products of the versions with these keys their properties."""
    if not keys:
        return
    for row, property in parts_of(connection, OF_EXCHANGE["properties"], Property, keys):
        version_key, position = row[:2]
        product = products.get((version_key, position))
        if product:
            product.properties = [*product.properties, property]


def keys_with_formulas(connection: sa.Connection, keys: Sequence[int]) -> list[int]:
    """Return those of the versions in which an exchange, a property or an allocation factor has a formula."""
    queries = [
        sa.select(table.c.version_key).where(table.c.version_key.in_(WANTED), table.c.formula.is_not(None)).distinct()
        for table in (exchanges, OF_EXCHANGE["properties"], OF_DATASET["allocations"])
    ]
    return sorted({key for query in queries for key in connection.scalars(query, {"wanted": keys})})


def keys_with_set_aside_factors(connection: sa.Connection, keys: Sequence[int]) -> list[int]:
    """Return those of the versions that keep openLCA's causal factors in their `extra`."""
    query = sa.select(descriptions.c.version_key).where(
        descriptions.c.version_key.in_(WANTED), descriptions.c.extra.contains("CAUSAL_ALLOCATION", autoescape=True)
    )
    return list(connection.scalars(query, {"wanted": keys}))


def load_whole(connection: sa.Connection, keys: list[int]) -> dict[int, Dataset]:
    """Return the datasets by version key, with their parameters, formulas and all else."""
    if not keys:
        return {}
    whole = load_versions(connection, keys)
    # If one has just been deleted, the others can no longer be matched to their keys.
    if len(whole) < len(keys):
        raise NotFoundError("A draft has just been deleted. Try again.")
    return dict(zip(keys, whole, strict=True))


def versions_with_parameter(connection: sa.Connection, name: str) -> dict[int, bool]:
    """Return the keys of the versions that have a parameter, each with whether SimaPro or openLCA shared it."""
    table = OF_DATASET["parameters"]
    # The engines fold case differently, so SQL only narrows the search by length.
    query = sa.select(*table.c["version_key", "name", "extra"]).where(sa.func.length(table.c.name) == len(name))
    is_shared = {}
    for version_key, stored_name, extra in connection.execute(query):
        if stored_name.casefold() == name.casefold():
            is_shared[version_key] = any(mark in (extra or "") for mark in _SHARED_PARAMETER_MARKS)
    return is_shared
