"""The queries behind every list, as one viewer may see it."""

from functools import lru_cache
from typing import Any

import sqlalchemy as sa

from lcadb.schema.accounts import organisations
from lcadb.schema.catalogue import collections, datasets, versions
from lcadb.schema.content import descriptions, exchanges, flows
from lcadb.schema.dictionary import substances
from lcadb.store.access import VERSIONS, Condition, Viewer
from lcadb.store.db.pages import Query
from lcadb.store.search.filters import DatasetFilter, FlowFilter
from lcadb.store.search.words import WordSearch

Column = sa.ColumnElement[Any]

# The organisation that owns a dataset on this server, whatever its file says.
PUBLISHER = sa.select(organisations.c.name).where(organisations.c.key == datasets.c.organisation_key).scalar_subquery()
ORGANISATION = sa.func.coalesce(versions.c.organisation, PUBLISHER)  # the one that the dataset names, if any
SUBSTANCE = sa.select(substances.c.name).where(substances.c.key == flows.c.substance_key).scalar_subquery()
_PROCESS_TYPE = (
    sa.select(descriptions.c.process_type).where(descriptions.c.version_key == versions.c.key).scalar_subquery()
)

# The fields of lists whose column has another name, or whose name several tables have.
_COLUMNS_BY_FIELD: dict[str, Column] = {
    "id": datasets.c.id,
    "dataset_id": datasets.c.id,
    "dataset": versions.c.name,
    "location": versions.c.location,
    "collection": collections.c.name,
    "organisation": ORGANISATION,
    "publisher": PUBLISHER,
    "exchange_id": exchanges.c.id,
    "cas": flows.c.cas_plain,
    "substance": SUBSTANCE,
    "process_type": _PROCESS_TYPE,
}


@lru_cache(maxsize=256)
def columns_named(viewer: Viewer, names: tuple[str, ...], *tables: sa.Table) -> tuple[sa.Label[Any], ...]:
    """Return the columns for these fields of a list. An ordinary field comes from the first table that has it."""
    return tuple(_column_named(viewer, name, tables).label(name) for name in names)


def _column_named(viewer: Viewer, name: str, tables: tuple[sa.Table, ...]) -> Column:
    if name == "amounts_hidden":
        return sa.type_coerce(~viewer.sees_amounts(), sa.Boolean)
    if name == "shown_by_owner":
        return sa.type_coerce(viewer.is_shown_by_owner(), sa.Boolean)
    if name == "sees_drafts":
        return sa.type_coerce(viewer.sees_drafts(), sa.Boolean)
    if name == "product_amount":
        return sa.case((viewer.sees_amounts(), versions.c.product_amount))
    if name in _COLUMNS_BY_FIELD:
        return _COLUMNS_BY_FIELD[name]
    return next(table.c[name] for table in tables if name in table.c)


def listed_versions(connection: sa.Connection, viewer: Viewer, wanted: DatasetFilter, *columns: Column) -> Query:
    """Return a query for the versions that fit the filter and that lists show to the viewer."""
    query = sa.select(*columns).select_from(VERSIONS).where(*wanted.conditions(connection, viewer))
    words = (wanted.q or "").strip()
    if not words:
        return query
    hits = WordSearch(connection, viewer, words).all_hits().subquery()
    return query.join(hits, hits.c.version_key == versions.c.key)


def listed_exchanges(
    connection: sa.Connection, viewer: Viewer, flow: FlowFilter, wanted: DatasetFilter, *columns: Column
) -> Query:
    """Return a query for the exchanges that fit both filters, in listed versions whose amounts the viewer may see."""
    query = listed_versions(connection, viewer, wanted, *columns)
    query = query.join(exchanges, exchanges.c.version_key == versions.c.key).where(viewer.sees_amounts())
    return query.join(flows, flows.c.key == exchanges.c.flow_key).where(*flow.conditions(connection, viewer))


def may_be_in_spread(wanted: DatasetFilter) -> Condition:
    """Match the versions that a spread may hold. A survey's answers are in it only if their collection is asked for.

    A spread shows its least and greatest figures without their source, so nobody would see that they are confidential.
    """
    return sa.true() if wanted.collection else collections.c.access != "survey"


def offered_exchanges(
    connection: sa.Connection, viewer: Viewer, flow: FlowFilter, wanted: DatasetFilter, *columns: Column
) -> Query:
    """Return `listed_exchanges` narrowed to those that may be a dataset's product."""
    is_output = (exchanges.c.direction == "output") & (flows.c.kind != "elementary")
    return listed_exchanges(connection, viewer, flow, wanted, *columns).where(is_output | exchanges.c.reference)
