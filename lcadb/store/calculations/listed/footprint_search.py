"""The search for datasets, with the footprint of each hit. With stored scores it needs neither NumPy nor a worker."""

import msgspec
import sqlalchemy as sa

from lcadb.model.common_units import CommonUnit, common_units
from lcadb.model.sectors import SectorTable
from lcadb.schema.catalogue import datasets, versions
from lcadb.store.access import VERSIONS, Viewer
from lcadb.store.calculations.listed.groups import group_columns, group_of
from lcadb.store.calculations.listed.ranking import FootprintComparison, FootprintOptions, ranking_of
from lcadb.store.calculations.listed.score_table import ProductScore
from lcadb.store.calculations.listed.stored_scores import StoredScores
from lcadb.store.content.loader import WANTED
from lcadb.store.content.summaries import DatasetSummary
from lcadb.store.db.engine import Engine
from lcadb.store.db.pages import LARGEST_LIMIT, AnyRow, Page, Window
from lcadb.store.search.datasets import GivenOrder, SearchPage, search
from lcadb.store.search.filters import DatasetFilter


class ScoredDataset(DatasetSummary):
    """A dataset of a list, with the footprint of one `footprint_per` of `footprint_product`, if that was asked for.

    `footprint_low` and `footprint_high` span the tied providers. `assumptions` has the codes of those made in its
    supply chain, and `assumed_share` is the largest share that rests on one code, in the method's main category only.
    `cut_off` counts the flows without a provider. `incomplete` says that a part of the footprint is known to be
    missing. `no_footprint` says why there is none. `footprint_estimated` is the part of the footprint that comes from
    the input-output tables `estimated_from`.
    """

    footprint: float | None = None
    footprint_unit: str | None = None
    footprint_per: str | None = None
    footprint_product: str | None = None
    footprint_low: float | None = None
    footprint_high: float | None = None
    assumptions: tuple[str, ...] = ()
    assumed_share: float | None = None
    cut_off: int | None = None
    incomplete: bool | None = None
    no_footprint: str | None = None
    footprint_estimated: float | None = None
    estimated_from: tuple[SectorTable, ...] = ()


class ScoredPage(SearchPage, omit_defaults=True):
    """A page of hits. With footprints it names their `method` and `category`, and `compared` if they set its order."""

    items: list[ScoredDataset]  # type: ignore[assignment]
    method: str | None = None
    category: str | None = None
    compared: FootprintComparison | None = None


def search_with_footprints(
    engine: Engine,
    viewer: Viewer,
    wanted: DatasetFilter,
    window: Window,
    options: FootprintOptions,
    *,
    facets: bool = False,
) -> ScoredPage:
    """Return a page of `search` with the footprint of each dataset's main product, in the order of `options`."""
    scores = StoredScores(engine, viewer, options.method, options.category)
    ranking = None
    order = None
    if options.compares:
        ranking = ranking_of(engine, viewer, scores, wanted, options)
        ranked = ranking.page(window)
        keys = Page([key for key, _ in ranked.items], ranked.total, ranked.next)
        order = GivenOrder(keys, ranking.version_keys() if facets and options.has_bounds else None)
    page = search(engine, viewer, wanted, window, facets=facets, order=order)

    main_scores = _main_scores(engine, viewer, scores, page.items)
    units = common_units((score.unit for score in main_scores.values()), options.per)
    if ranking:
        units |= ranking.units
    return ScoredPage(
        items=[scored_dataset(hit, main_scores.get(hit.id), units, scores.category.unit) for hit in page.items],
        total=page.total,
        next=page.next,
        # Words that find something are not misspelt, even if the bounds leave none of it.
        did_you_mean=None if ranking and ranking.has_hits else page.did_you_mean,
        facets=page.facets,
        method=scores.category.method,
        category=scores.category.name,
        compared=ranking.comparison if ranking else None,
    )


def _main_scores(
    engine: Engine, viewer: Viewer, scores: StoredScores, hits: list[DatasetSummary]
) -> dict[str, ProductScore]:
    """Return the score of each hit's main product, by the dataset's id."""
    listed_version = {hit.id: hit.version for hit in hits}
    ids = list(listed_version)
    query = sa.select(datasets.c.id, *versions.c["version", "key"], *group_columns(viewer)).select_from(VERSIONS)
    query = query.where(datasets.c.id.in_(WANTED), versions.c.is_current | versions.c.is_latest)
    rows: list[AnyRow] = []
    with engine.reading() as connection:
        for start in range(0, len(ids), LARGEST_LIMIT):
            rows += connection.execute(query, {"wanted": ids[start : start + LARGEST_LIMIT]}).all()
    main_scores = {}
    for id, version, key, *of_group in rows:
        group = group_of(*of_group)
        if group and version == listed_version[id]:
            table = scores.table(group)
            if table_rows := table.rows_of(key):
                main_scores[id] = table.score(table_rows[0])
    return main_scores


def scored_dataset(
    hit: DatasetSummary, score: ProductScore | None, units: dict[str, CommonUnit], impact_unit: str | None
) -> ScoredDataset:
    """Return a hit with its footprint per the common unit of its product, or with the reason why it has none."""
    scored = ScoredDataset(*msgspec.structs.astuple(hit))
    if score is None or score.amount is None:
        scored.no_footprint = score.error if score else _reason_for_no_score(hit)
        return scored
    per, factor = units[score.unit]
    scored.footprint = score.amount * factor
    scored.footprint_unit = impact_unit
    scored.footprint_per = per
    scored.footprint_product = score.product
    scored.footprint_low = score.low * factor
    scored.footprint_high = score.high * factor
    scored.assumptions = score.assumptions
    scored.assumed_share = score.assumed_share
    scored.cut_off = score.cut_off
    scored.incomplete = score.incomplete
    if score.estimated is not None:
        scored.footprint_estimated = score.estimated * factor
        scored.estimated_from = score.estimated_from
    return scored


def _reason_for_no_score(hit: DatasetSummary) -> str:
    if hit.amounts_hidden:
        return "Its amounts are hidden."
    if hit.status == "withdrawn":
        return "It is withdrawn."
    return "It has just been changed. Ask again."
