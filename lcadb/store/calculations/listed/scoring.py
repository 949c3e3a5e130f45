"""Works out the scores that lists show, for stored datasets and for those of an import. This is long work."""

from collections import defaultdict
from collections.abc import Iterator

from lcadb.calc.choices import Choices
from lcadb.calc.collection_builder import build_own_parts
from lcadb.calc.footprints.results import Footprint
from lcadb.calc.footprints.table import TOO_LARGE, FootprintTable, table_of
from lcadb.calc.impacts.scores import main_category
from lcadb.calc.joined_parts import Piece, joined_parts
from lcadb.calc.labels import LabelledSystem
from lcadb.calc.linking.offers import DatasetVersion
from lcadb.calc.system import LinkedSystem
from lcadb.calc.system_parts import SystemParts
from lcadb.model.checkpoints import checkpoint
from lcadb.model.method import Method
from lcadb.model.products import takes_in
from lcadb.schema.catalogue import versions
from lcadb.store.access import Viewer
from lcadb.store.calculations.blocks import Blocks
from lcadb.store.calculations.footprints import Footprints
from lcadb.store.calculations.library import ReadableDatasets
from lcadb.store.calculations.listed.groups import ScoreGroup, grouped_versions
from lcadb.store.calculations.listed.score_table import ProductScore
from lcadb.store.calculations.unsupplied_inputs import FIRST_PLANNED_KEY, planned_source, shared_scope
from lcadb.store.db.engine import Engine
from lcadb.store.ingest.planned_results import PlannedResults
from lcadb.store.search.filters import DatasetFilter
from lcadb.store.search.list_queries import listed_versions

_CHOICES = Choices(assume=True)
# A larger figure could overflow when it is converted to another unit.
_LARGEST_SCORE = 1e200
_MAX_ERROR_LENGTH = 300
_REASONS_FOR_GAPS = {
    "no-inventory": "it or a provider has no inventory",
    "withheld-flows": "flows are withheld",
    "cut-off": "what it takes in is cut off",
    "no-factor": "none of its flows has a factor in this category",
    "no-share": "the product bears no share of the burdens",
}


def scores_of_group(
    engine: Engine, viewer: Viewer, group: ScoreGroup, method: Method, position: int
) -> list[ProductScore]:
    """Return the scores of a group's datasets in the category that has this position in the method."""
    wanted = DatasetFilter(collection=group.collection, status="published" if group.is_published else None)
    with engine.reading() as connection:
        listed = grouped_versions(connection, viewer, listed_versions(connection, viewer, wanted, versions.c.key))
    sources = ReadableDatasets(engine, viewer).sources_with(sorted(listed.by_group[group]))
    by_key = {}
    for table, members in Footprints(engine, viewer).tables(sources, method):
        checkpoint()
        for source in members:
            by_key[source.key] = _scores_of(table, source, position)
    scores = []
    for source in sources:
        scores += by_key.get(source.key) or [ProductScore(source.key, "", "", error=TOO_LARGE)]
    return scores


def planned_scores(engine: Engine, planned: PlannedResults, method: Method, position: int) -> Iterator[ProductScore]:
    """Yield the score of each planned dataset's main product, from the data that all readers of the report may read."""
    datasets = dict(enumerate((entry.dataset for entry in planned.datasets), FIRST_PLANNED_KEY))
    sources = [
        planned_source(entry.dataset, key, entry.given_id, planned.collection, planned.organisation_key)
        for key, entry in zip(datasets, planned.datasets, strict=True)
    ]
    view, stored_sources = shared_scope(engine, planned.readers, sources[0])
    library = view.library(stored_sources | {source.id: source for source in sources}, datasets)
    own_parts = build_own_parts(library, _CHOICES, sources)
    parts = _with_providers(own_parts, Blocks(engine, view, view.library(stored_sources), _CHOICES))
    table = table_of(LabelledSystem(LinkedSystem(library, _CHOICES, parts)), method)
    for source in sources:
        yield _scores_of(table, source, position)[0]


def _with_providers(own_parts: SystemParts, blocks: Blocks) -> SystemParts:
    """Return the parts of planned datasets joined with the stored ones of their supply chains, as those are today."""
    providers_by_group = defaultdict(list)
    for source in own_parts.sources:
        if source.id not in own_parts.products:
            providers_by_group[source.collection, source.organisation].append(source)
    pieces = [Piece(own_parts)]
    filled_ids = set(own_parts.products)
    for providers in providers_by_group.values():
        if any(provider.id not in filled_ids for provider in providers):
            parts = blocks.parts_for(providers)
            pieces.append(Piece(parts, dropped_ids=frozenset(filled_ids)))
            filled_ids.update(parts.products)
    return joined_parts(pieces)


def _scores_of(table: FootprintTable, source: DatasetVersion, position: int) -> list[ProductScore]:
    """Return a score for each item that `lcadb footprint` gives for the dataset, in the same order."""
    weighed_position = main_category(table.method)
    taken_in = [takes_in(product) for product in table.products_of(source)] or [False]
    return [
        _score_of(source, footprint, position, weighed_position=weighed_position, is_taken_in=is_taken_in)
        for footprint, is_taken_in in zip(table.footprints_of(source), taken_in, strict=True)
    ]


def _score_of(
    source: DatasetVersion, footprint: Footprint, position: int, *, weighed_position: int, is_taken_in: bool
) -> ProductScore:
    labels = (source.key, footprint.product or "", footprint.unit or "", is_taken_in)
    if footprint.error:
        error = footprint.error
        if len(error) > _MAX_ERROR_LENGTH:
            error = error[: _MAX_ERROR_LENGTH - 1] + "…"
        return ProductScore(*labels, error=error)
    if not footprint.unit:
        return ProductScore(*labels, error="Its product has no unit.")
    result = footprint.categories[position]
    if result.is_unknown:
        # As a 0 it would head a list of the cleanest.
        reasons = ", and ".join(_REASONS_FOR_GAPS.get(gap, gap) for gap in result.gaps)
        return ProductScore(*labels, error=f"It is unknown, since {reasons}.")
    if not all(abs(figure) <= _LARGEST_SCORE for figure in (result.amount, result.low, result.high)):
        return ProductScore(*labels, error=TOO_LARGE)
    shares = [abs(assumption.share or 0.0) for assumption in footprint.assumptions]
    return ProductScore(
        *labels,
        amount=result.amount,
        low=result.low,
        high=result.high,
        assumptions=tuple(dict.fromkeys(assumption.code for assumption in footprint.assumptions)),
        assumed_share=max(shares, default=0.0) if position == weighed_position else None,
        cut_off=footprint.cut_off,
        incomplete=result.incomplete,
        estimated=result.estimated,
        estimated_from=result.estimated_from,
    )
