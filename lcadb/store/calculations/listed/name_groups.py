"""A search whose hits are grouped by name across all its pages, with the footprints of each group's members."""

import re
from collections import Counter
from dataclasses import replace
from typing import NamedTuple
from weakref import WeakKeyDictionary

import msgspec
import sqlalchemy as sa

from lcadb.model.common_units import CommonUnit, common_units
from lcadb.model.units import conversion, unit_named
from lcadb.schema.catalogue import versions
from lcadb.store.access import VERSIONS, Viewer
from lcadb.store.calculations.listed.footprint_search import ScoredDataset, scored_dataset
from lcadb.store.calculations.listed.groups import grouped_versions
from lcadb.store.calculations.listed.ranking import FootprintComparison, FootprintOptions, Ranking, ranking_of
from lcadb.store.calculations.listed.score_table import ProductScore
from lcadb.store.calculations.listed.stored_scores import ScoredCategory, StoredScores
from lcadb.store.db.cache import Recent, last_change
from lcadb.store.db.engine import Engine
from lcadb.store.db.pages import Page, Window, cursor_after
from lcadb.store.search.datasets import FacetValue, GivenOrder, search, summaries_by_key
from lcadb.store.search.filters import DatasetFilter
from lcadb.store.search.list_queries import listed_versions
from lcadb.store.search.relevance import ranked_keys

# Of each group, or on each page of a list that has only one name.
_MAX_MEMBERS = 100
_MAX_CACHED_LISTS = 8
_BEST_MATCH_COUNT = 10
_TOPIC_COUNT = 4
_END_OF_TOPIC = re.compile(r"[,;(|]")
# These replace the usual unit of their dimension on a page where most products are measured in them.
_EVERYDAY_UNITS = ("kWh", "l")

_caches: WeakKeyDictionary[Engine, Recent] = WeakKeyDictionary()


class FootprintRange(NamedTuple):
    """The lowest and highest footprint per one `per`, among a group's `datasets` of that dimension."""

    lowest: float
    highest: float
    per: str
    datasets: int
    incomplete: int
    with_estimate: int = 0


class NameGroup(msgspec.Struct):
    """The hits of one name. `count` and `ranges` cover them all, and `members` may be only some."""

    count: int
    members: list[ScoredDataset]
    ranges: list[FootprintRange]
    without_footprint: int


class GroupedPage(msgspec.Struct):
    """A page of groups. If all hits have one name, each page has that group with further members."""

    groups: list[NameGroup]
    total: int  # of datasets
    name_count: int
    topics: list[str]  # the commonest starts of names in the whole list, such as "electricity"
    next: str | None
    did_you_mean: str | None
    facets: dict[str, list[FacetValue]]
    category: ScoredCategory | None
    compared: FootprintComparison | None


class _Namesakes(NamedTuple):
    keys_by_group: list[list[int]]
    total: int
    topics: list[str]


def search_by_name(
    engine: Engine, viewer: Viewer, wanted: DatasetFilter, window: Window, options: FootprintOptions | None
) -> GroupedPage:
    """Return a page of groups, each at the place of its first hit. Without `options` there are no footprints."""
    scores = None
    ranking = None
    if options:
        scores = StoredScores(engine, viewer, options.method, options.category)
        if options.compares:
            ranking = ranking_of(
                engine, viewer, scores, wanted, _in_unit_of_best_matches(engine, viewer, wanted, options)
            )
    with engine.reading() as connection:
        cache_key = (last_change(connection), viewer.role, viewer.organisation_key, wanted, ranking and options)
    cache = _caches.setdefault(engine, Recent(_MAX_CACHED_LISTS))
    namesakes = cache.get(cache_key, lambda: _namesakes(engine, viewer, wanted, ranking))
    shown, cursor = _groups_in(window, namesakes)

    score_by_key = _main_scores(engine, viewer, scores, [key for keys, _ in shown for key in keys]) if scores else {}
    per = options.per if options else None
    kept_keys = None
    if ranking and ranking.comparison.left_out:
        per = ranking.comparison.per
        kept_keys = ranking.version_keys()
    units = _shown_units(Counter(score.unit for score in score_by_key.values()), per)
    impact_unit = scores.category.unit if scores else None
    with engine.reading() as connection:
        hits = summaries_by_key(connection, viewer, [key for _, member_keys in shown for key in member_keys])
    groups = []
    for keys, member_keys in shown:
        members = [
            scored_dataset(hits[key], score_by_key.get(key), units, impact_unit) for key in member_keys if key in hits
        ]
        ranges = _ranges([score_by_key[key] for key in keys if key in score_by_key], units)
        if members:
            groups.append(NameGroup(len(keys), members, ranges, len(keys) - sum(span.datasets for span in ranges)))

    no_rows = GivenOrder(Page([], namesakes.total, None), kept_keys)
    counted = search(engine, viewer, wanted, window, facets=True, order=no_rows)
    return GroupedPage(
        groups=groups,
        total=namesakes.total,
        name_count=len(namesakes.keys_by_group),
        topics=namesakes.topics,
        next=cursor,
        did_you_mean=None if ranking and ranking.has_hits else counted.did_you_mean,
        facets=counted.facets or {},
        category=scores.category if scores else None,
        compared=ranking.comparison if ranking else None,
    )


def _in_unit_of_best_matches(
    engine: Engine, viewer: Viewer, wanted: DatasetFilter, options: FootprintOptions
) -> FootprintOptions:
    """Return the options with a unit to sort by, if they leave it open.

    Most hits for "electricity" may only mention it, and be measured in kg. The best matches are what was meant.
    """
    if options.per or options.has_bounds or not wanted.q:
        return options
    best_matches = search(engine, viewer, wanted, Window(_BEST_MATCH_COUNT)).items
    units = [hit.product_unit for hit in best_matches if hit.product_unit and unit_named(hit.product_unit)]
    common = common_units(units)
    counts = Counter(common[unit].name for unit in units)
    return replace(options, per=max(counts, key=counts.__getitem__, default=None))


def _namesakes(engine: Engine, viewer: Viewer, wanted: DatasetFilter, ranking: Ranking | None) -> _Namesakes:
    """Return all hits by name. A group's members are in the order of the ranking, or else of their locations."""
    with engine.reading() as connection:
        query = listed_versions(connection, viewer, wanted, versions.c.key, versions.c.name_folded)
        query = query.order_by(versions.c.name_folded, sa.func.coalesce(versions.c.location_folded, ""), versions.c.key)
        names: dict[int, str] = {row[0]: row[1] for row in connection.execute(query).all()}
        ordered_keys = list(names)
        keys_by_name: dict[str, list[int]] = {}
        if ranking:
            ordered_keys = [key for key, _ in ranking.page(Window(None)).items if key in names]
        elif (wanted.q or "").strip():
            best_first = ranked_keys(engine, connection, viewer, wanted, Window(None)).items
            keys_by_name = {names[key]: [] for key in best_first if key in names}
    for key in ordered_keys:
        keys_by_name.setdefault(names[key], []).append(key)
    starts = Counter(_END_OF_TOPIC.split(name, maxsplit=1)[0].strip() for name in names.values())
    topics = [start for start, _ in starts.most_common(_TOPIC_COUNT) if start]
    return _Namesakes(list(keys_by_name.values()), len(ordered_keys), topics)


def _groups_in(window: Window, namesakes: _Namesakes) -> tuple[list[tuple[list[int], list[int]]], str | None]:
    """Return each group of a page as all its keys and those of the members to load, and the next page's cursor."""
    _, position = window.position((int,))
    start = max(0, int(position[0])) if position else 0
    groups = namesakes.keys_by_group
    if len(groups) == 1:
        length = namesakes.total
        end = start + _MAX_MEMBERS
        shown = [(groups[0], groups[0][start:end])]
    else:
        length = len(groups)
        end = start + (window.limit or length)
        shown = [(keys, keys[:_MAX_MEMBERS]) for keys in groups[start:end]]
    return shown, cursor_after(namesakes.total, [end]) if end < length else None


def _main_scores(engine: Engine, viewer: Viewer, scores: StoredScores, keys: list[int]) -> dict[int, ProductScore]:
    """Return the score of each version's main product, unless its amounts are hidden or it is withdrawn."""
    # They are written into the SQL, since there may be more than a statement can have parameters.
    wanted_keys = sa.bindparam("keys", keys, sa.Integer, expanding=True, literal_execute=True)
    query = sa.select(versions.c.key).select_from(VERSIONS).where(versions.c.key.in_(wanted_keys))
    with engine.reading() as connection:
        grouped = grouped_versions(connection, viewer, query)
    score_by_key = {}
    for group, group_keys in grouped.by_group.items():
        table = scores.table(group)
        for key in group_keys:
            if rows := table.rows_of(key):
                score_by_key[key] = table.score(rows[0])
    return score_by_key


def _shown_units(counts: Counter[str], per: str | None) -> dict[str, CommonUnit]:
    """Return the unit that a page's footprints are per, by the unit of their product."""
    units = common_units(counts, per)
    for everyday in _EVERYDAY_UNITS:
        factors = {unit: factor for unit in counts if (factor := conversion(everyday, unit))}
        own_count = sum(counts[unit] for unit, factor in factors.items() if factor == 1)
        is_settled = per and conversion(everyday, per)
        if not is_settled and 2 * own_count > sum(counts[unit] for unit in factors):
            units |= {unit: CommonUnit(everyday, float(factor)) for unit, factor in factors.items()}
    return units


def _ranges(scores: list[ProductScore], units: dict[str, CommonUnit]) -> list[FootprintRange]:
    """Return a range for each dimension among the scores, the commonest first."""
    figures: dict[str, list[float]] = {}
    incomplete: Counter[str] = Counter()
    with_estimate: Counter[str] = Counter()
    for score in scores:
        if score.amount is not None:
            per, factor = units[score.unit]
            figures.setdefault(per, []).append(score.amount * factor)
            incomplete[per] += score.incomplete
            with_estimate[per] += score.estimated is not None
    ranges = [
        FootprintRange(min(amounts), max(amounts), per, len(amounts), incomplete[per], with_estimate[per])
        for per, amounts in figures.items()
    ]
    return sorted(ranges, key=lambda span: (-span.datasets, span.per))
