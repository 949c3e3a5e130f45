"""Reads what steers linking: owners, shared and named backgrounds, stored choices and published ids."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import msgspec
import sqlalchemy as sa

from lcadb.calc.linking.link_scope import PublishedId, Scopes
from lcadb.calc.products.settings import StoredAllocation, StoredKey
from lcadb.model.sectors import Price, SectorChoice
from lcadb.model.text import name_key
from lcadb.schema.calculation import allocation_choices, backgrounds, provider_choices, sector_choices
from lcadb.schema.catalogue import collections, datasets, versions

# No dataset has this id, so a choice of it cuts its flow off as unavailable.
LOST_PROVIDER = "lost"


def read_scopes(connection: sa.Connection) -> Scopes:
    """Return the scopes of all collections. They are not filtered for a viewer, and must not be shown to one."""
    rows = connection.execute(sa.select(collections).order_by(collections.c.key)).mappings().all()
    return scopes_of(rows, connection.execute(sa.select(backgrounds).order_by(*backgrounds.primary_key)).mappings())


def scopes_of(rows: Sequence[Mapping[Any, Any]], background_rows: Iterable[Mapping[Any, Any]]) -> Scopes:
    """Return the scopes that these rows of `collections` and of `backgrounds` give."""
    names = {row["key"]: row["name"] for row in rows}
    named: dict[str, list[str]] = {}
    recorded: dict[str, list[str]] = {}
    added: dict[str, list[str]] = {}
    for background in background_rows:
        by_collection = named
        if background["is_recorded"]:
            by_collection = recorded
        elif background["is_added"]:
            by_collection = added
        background_names = by_collection.setdefault(names[background["collection_key"]], [])
        if background["background_key"] in names:
            background_names.append(names[background["background_key"]])
    return Scopes(
        owners={row["name"]: row["organisation_key"] for row in rows},
        marked_as_shared=[row["name"] for row in rows if row["is_shared"]],
        named=named,
        recorded=recorded,
        added=added,
    )


def read_provider_choices(connection: sa.Connection) -> dict[tuple[str, str | None, str], str | None]:
    """Return the chosen provider's id, or None for a cut-off, by collection, dataset id or None, and flow name."""
    return {
        (collection, dataset_id, name_key(flow)): provider
        for collection, dataset_id, flow, provider in connection.execute(_choice_query(provider_choices))
    }


def read_sector_choices(connection: sa.Connection) -> dict[tuple[str, str | None, str], SectorChoice]:
    """Return the sector and the price of cut-off inputs, by the same keys as `read_provider_choices`."""
    query = _choice_query(sector_choices).add_columns(sector_choices.c.price)
    return {
        (collection, dataset_id, name_key(flow)): SectorChoice(sector_id, price_of(price))
        for collection, dataset_id, flow, sector_id, price in connection.execute(query)
    }


def price_of(stored: str) -> Price | None:
    """Return the price in a row of `sector_choices`."""
    price: Price | None = msgspec.json.decode(stored, type=Price | None)
    return price


def _choice_query(choices: sa.Table) -> sa.Select[*tuple[Any, ...]]:
    """Return a query for the collection, the dataset's id, the flow and the provider's id of each choice in a table."""
    providers = datasets.alias("providers")
    # An id is derived from a collection's name, so whoever takes a freed name can make a dataset with the same id.
    is_strangers = sa.and_(
        providers.c.key.is_not(None),
        providers.c.collection_key.is_distinct_from(choices.c.provider_collection_key),
        providers.c.organisation_key.is_distinct_from(collections.c.organisation_key),
    )
    provider_id = sa.case((is_strangers, LOST_PROVIDER), else_=choices.c.provider_id)
    return (
        sa.select(collections.c.name, datasets.c.id, choices.c.flow, provider_id)
        .join_from(choices, collections)
        .outerjoin(datasets, datasets.c.key == choices.c.dataset_key)
        .outerjoin(providers, providers.c.id == choices.c.provider_id)
        .order_by(choices.c.key)
    )


def read_allocation_choices(connection: sa.Connection) -> dict[str, StoredAllocation]:
    """Return the stored allocations by dataset id. They are not filtered for a viewer, and must not be shown to one."""
    query = (
        sa.select(datasets.c.id, allocation_choices.c.allocation, allocation_choices.c.weights)
        .join_from(allocation_choices, datasets)
        .order_by(datasets.c.key)
    )
    return {
        dataset_id: StoredAllocation(method, msgspec.json.decode(weights, type=tuple[StoredKey, ...]))
        for dataset_id, method, weights in connection.execute(query)
    }


def read_published_ids(connection: sa.Connection) -> dict[str, PublishedId]:
    """Return the owner and the age of each dataset that has ever been published, by its id."""
    published_count = sa.func.count(sa.case((versions.c.status.in_(("published", "withdrawn")), 1)))
    query = (
        sa.select(datasets.c.id, datasets.c.organisation_key, sa.func.min(versions.c.key))
        .join_from(datasets, versions)
        .group_by(datasets.c.key)
        .having(published_count > 0)
    )
    rows = connection.execute(query).all()
    return {id: PublishedId(organisation, first_key) for id, organisation, first_key in rows}
