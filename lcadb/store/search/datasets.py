"""The search for datasets, with its facets and its spelling suggestions."""

from collections import Counter
from dataclasses import replace
from datetime import UTC, datetime
from typing import NamedTuple

import msgspec
import sqlalchemy as sa

from lcadb.model.text import index_terms, query_terms
from lcadb.schema.catalogue import collections, terms, versions
from lcadb.store.access import VERSIONS, Viewer
from lcadb.store.content.loader import WANTED
from lcadb.store.content.rows import PRODUCT_CLASS_PREFIX, classification_term
from lcadb.store.content.summaries import DatasetSummary
from lcadb.store.db.batches import key_batches
from lcadb.store.db.conditions import starts_with
from lcadb.store.db.engine import Engine
from lcadb.store.db.pages import LARGEST_LIMIT, Page, Query, Window, page_of
from lcadb.store.search.filters import DatasetFilter
from lcadb.store.search.list_queries import ORGANISATION, PUBLISHER, columns_named, listed_versions
from lcadb.store.search.query_text import split_query
from lcadb.store.search.relevance import ranked_keys
from lcadb.store.search.subsystem_values import AUTHORS, STAGES, add_subsystem_organisations, count_by_value

_VALUES_PER_FACET = 50
# The year facet keeps to these years, since an unknown date is often written as the year 1 or 9999.
_FIRST_FACET_YEAR = 1950
_LAST_FACET_YEAR = 2100
_FACET_COLUMNS = {
    "collection": collections.c.name,
    "location": versions.c.location,
    "publisher": PUBLISHER,
    "organisation": ORGANISATION,
    "classification": versions.c.classification,
}
_SHORTEST_WORD_WITH_ONE_TYPO = 4
_SHORTEST_WORD_WITH_TWO_TYPOS = 7


class FacetValue(msgspec.Struct):
    """A value to filter by, with the number of hits that have it."""

    value: str
    count: int


class SearchPage(msgspec.Struct, omit_defaults=True):
    """A page of hits. `did_you_mean` comes only when nothing was found, and `facets` only when asked for."""

    items: list[DatasetSummary]
    total: int
    next: str | None
    did_you_mean: str | None = None
    facets: dict[str, list[FacetValue]] | None = None


class GivenOrder(NamedTuple):
    """A page of version keys that the caller has put in order, and all the keys that are left if it dropped some."""

    page: Page[int]
    kept_keys: list[int] | None


def search(
    engine: Engine,
    viewer: Viewer,
    wanted: DatasetFilter,
    window: Window,
    *,
    facets: bool = False,
    order: GivenOrder | None = None,
) -> SearchPage:
    """Return a page of the datasets that fit the filter: in `order`, by relevance to its words, or by name."""
    with engine.reading() as connection:
        if order or (wanted.q or "").strip():
            keys = order.page if order else ranked_keys(engine, connection, viewer, wanted, window)
            summaries = summaries_by_key(connection, viewer, keys.items)
            # A draft may have been deleted since a given order was made.
            page = Page([summaries[key] for key in keys.items if key in summaries], keys.total, keys.next)
        else:
            columns = columns_named(viewer, DatasetSummary.__struct_fields__, versions)
            query = listed_versions(connection, viewer, wanted, *columns)
            page = page_of(connection, query, [versions.c.name_folded, versions.c.key], window, DatasetSummary)
        result = SearchPage(page.items, page.total, page.next)
        if wanted.q and not page.total:
            result.did_you_mean = _did_you_mean(connection, viewer, wanted)
        if facets:
            hits = listed_versions(connection, viewer, wanted, versions.c.key)
            if order and order.kept_keys is not None:
                # They are written into the SQL, since there may be more than a statement can have parameters.
                kept = sa.bindparam("kept", order.kept_keys, sa.Integer, expanding=True, literal_execute=True)
                hits = hits.where(versions.c.key.in_(kept))
            result.facets = _facets(connection, hits)
        return result


def summaries_by_key(connection: sa.Connection, viewer: Viewer, keys: list[int]) -> dict[int, DatasetSummary]:
    """Return the summaries of versions that a search has found for this viewer."""
    columns = columns_named(viewer, DatasetSummary.__struct_fields__, versions)
    query = sa.select(versions.c.key, *columns).select_from(VERSIONS).where(versions.c.key.in_(WANTED))
    summaries: dict[int, DatasetSummary] = {}
    for batch in key_batches(keys, LARGEST_LIMIT):
        for row in connection.execute(query, {"wanted": batch}):
            summaries[row[0]] = DatasetSummary(*row[1:])
    return summaries


def _facets(connection: sa.Connection, hits: Query) -> dict[str, list[FacetValue]]:
    """Return the commonest values of each facet among the hits, and their years with the latest first."""
    columns = [*_FACET_COLUMNS.values(), versions.c.first_year, versions.c.last_year]
    labelled = [column.label(f"facet_{index}") for index, column in enumerate(columns)]
    facet_rows = hits.with_only_columns(*labelled).subquery()
    combinations = sa.select(*facet_rows.c, sa.func.count()).group_by(*facet_rows.c)

    counts: dict[str, Counter[str]] = {name: Counter() for name in _FACET_COLUMNS}
    period_counts: Counter[tuple[int, int]] = Counter()
    for *values, first_year, last_year, count in connection.execute(combinations):
        for name, value in zip(_FACET_COLUMNS, values, strict=True):
            if value:
                counts[name][value] += count
        if first_year and last_year:
            period_counts[first_year, last_year] += count
    classes = _commonest(counts["classification"]) + _commonest(_count_by_product_class(connection, hits))
    counts["classification"] = _count_by_any_class(connection, hits, classes)
    add_subsystem_organisations(connection, counts["organisation"], hits, ORGANISATION)
    counts["stage"] = count_by_value(connection, STAGES, hits)
    counts["author"] = count_by_value(connection, AUTHORS, hits)

    facets = {name: _commonest(value_counts) for name, value_counts in counts.items()}
    facets["year"] = _year_facet(period_counts)
    return facets


def _year_facet(period_counts: Counter[tuple[int, int]]) -> list[FacetValue]:
    """Return the number of hits that are valid in each year up to this one, with the latest year first.

    An open period is often written as lasting until 2099 or 2100. So a later year is listed only if a period starts
    in it, as that of a scenario does.
    """
    years = set(range(_FIRST_FACET_YEAR, datetime.now(UTC).year + 1))
    years.update(first for first, _ in period_counts if _FIRST_FACET_YEAR <= first <= _LAST_FACET_YEAR)
    year_counts: Counter[int] = Counter()
    for (first, last), count in period_counts.items():
        for year in years.intersection(range(max(first, _FIRST_FACET_YEAR), min(last, _LAST_FACET_YEAR) + 1)):
            year_counts[year] += count
    return [FacetValue(str(year), count) for year, count in sorted(year_counts.items(), reverse=True)]


def _count_by_product_class(connection: sa.Connection, hits: Query) -> Counter[str]:
    """Return the number of hits whose main product has each class."""
    query = sa.select(terms.c.term, sa.func.count()).where(starts_with(terms.c.term, PRODUCT_CLASS_PREFIX))
    query = query.where((terms.c.version_key + 0).in_(hits.with_only_columns(versions.c.key))).group_by(terms.c.term)
    return Counter({term.removeprefix(PRODUCT_CLASS_PREFIX): count for term, count in connection.execute(query)})


def _count_by_any_class(connection: sa.Connection, hits: Query, classes: list[FacetValue]) -> Counter[str]:
    """Count the hits that have each class. A dataset is listed under its first class, but a filter finds it by any."""
    labels = {classification_term(facet_value.value): facet_value.value for facet_value in classes}
    query = sa.select(terms.c.term, sa.func.count()).where(terms.c.term.in_(labels)).group_by(terms.c.term)
    # With the + 0, SQLite reads each label's entries, and does not look up every hit under every label.
    query = query.where((terms.c.version_key + 0).in_(hits.with_only_columns(versions.c.key)))
    return Counter({labels[term]: count for term, count in connection.execute(query)})


def _commonest(counts: Counter[str]) -> list[FacetValue]:
    values = sorted(counts, key=lambda value: (-counts[value], value))
    return [FacetValue(value, counts[value]) for value in values[:_VALUES_PER_FACET]]


def _did_you_mean(connection: sa.Connection, viewer: Viewer, wanted: DatasetFilter) -> str | None:
    """Return the search with its spelling corrected, if that finds something.

    The corrections come only from the names and products that the viewer may see.
    """
    from rapidfuzz import process
    from rapidfuzz.distance import OSA

    names = listed_versions(connection, viewer, replace(wanted, q=None), versions.c.name, versions.c.product)
    texts: list[str] = []
    for row in connection.execute(names.distinct()):
        texts += filter(None, row)
    vocabulary = sorted(index_terms("\n".join(texts)))
    words = []
    query = split_query(wanted.q or "")
    for word in query_terms(" ".join(query.words)):
        closest = process.extractOne(word, vocabulary, scorer=OSA.distance, score_cutoff=_allowed_typos(word))
        words.append(closest[0] if closest else word)
    corrected = " ".join([*words, *query.cas_numbers, *(f"-{word}" for word in query.left_out)])
    hits = listed_versions(connection, viewer, replace(wanted, q=corrected), versions.c.key)
    if words and connection.scalar(hits.limit(1)):
        return corrected
    return None


def _allowed_typos(word: str) -> int:
    if len(word) < _SHORTEST_WORD_WITH_ONE_TYPO or not word.isalpha():
        return 0
    if len(word) < _SHORTEST_WORD_WITH_TWO_TYPOS:
        return 1
    return 2
