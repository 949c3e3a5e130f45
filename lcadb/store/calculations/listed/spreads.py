"""The spread of the footprints over the providers of a product, and where one dataset lies among them."""

from collections import defaultdict
from typing import Literal, NamedTuple

import msgspec
import sqlalchemy as sa

from lcadb.calc.spread import quartiles_of
from lcadb.model.common_units import common_units, require_known_unit
from lcadb.model.errors import NotFoundError, UsageError
from lcadb.model.findings import quoted
from lcadb.model.text import fold
from lcadb.schema.catalogue import versions
from lcadb.schema.content import flows
from lcadb.store.access import VERSIONS, Viewer
from lcadb.store.calculations.listed.groups import group_columns, group_of, grouped_versions
from lcadb.store.calculations.listed.score_table import ProductScore
from lcadb.store.calculations.listed.stored_scores import StoredScores
from lcadb.store.content.rows import folded_key
from lcadb.store.datasets.catalogue import Catalogue
from lcadb.store.db.engine import Engine
from lcadb.store.search.filters import DatasetFilter, FlowFilter
from lcadb.store.search.list_queries import may_be_in_spread, offered_exchanges

_MAX_LISTED_PRODUCTS = 50


class FootprintSpread(msgspec.Struct):
    """The footprints of the datasets that make one `per` of a product or, if `treated`, that take it in.

    `with_assumptions`, `incomplete` and `with_estimate` count those of the datasets whose footprints are so.
    """

    per: str
    treated: bool
    datasets: int
    minimum: float
    lower_quartile: float
    median: float
    upper_quartile: float
    maximum: float
    with_assumptions: int
    incomplete: int
    with_cut_off: int = 0
    with_estimate: int = 0


class PlaceAmongPeers(msgspec.Struct):
    """A dataset's footprint, and how many datasets in the first spread have a lower and a higher one."""

    dataset_id: str
    dataset: str
    footprint: float
    per: str
    lower: int
    higher: int


class ProductSpreads(msgspec.Struct, kw_only=True):
    """A spread for each dimension in which a product is measured. The dataset's own comes first, or else the largest.

    `products` has the first 50 names that count as the product. `without_footprint` counts the providers that are in
    no spread. Those whose amounts are hidden from you are not counted at all.
    """

    product: str
    matched_by: Literal["name", "words"]
    products: list[str]
    method: str
    category: str
    unit: str | None
    spreads: list[FootprintSpread]
    without_footprint: int
    place: PlaceAmongPeers | None = None


class Spreads:
    """The spreads over the datasets that one viewer may read, in one impact category."""

    def __init__(self, engine: Engine, viewer: Viewer, method: str | None = None, category: str | None = None) -> None:
        self._engine = engine
        self._viewer = viewer
        self._scores = StoredScores(engine, viewer, method, category)

    def of_product(self, product: str, wanted: DatasetFilter, per: str | None = None) -> ProductSpreads:
        """Return the spread over the providers of the product with this name or, if there is none, with these words."""
        require_known_unit(per)
        if not folded_key(product).split():
            raise UsageError("Name a product.")
        if providers := self.providers(FlowFilter(flow=product), wanted):
            return self._spreads(product, "name", providers, per)
        if providers := self.providers(FlowFilter(words=product), wanted):
            return self._spreads(product, "words", providers, per)
        raise NotFoundError(f"No dataset that you may read provides {quoted(product)}.")

    def of_dataset(
        self, id: str, wanted: DatasetFilter, per: str | None = None, product: str | None = None
    ) -> ProductSpreads:
        """Return the spread of a dataset's product, by default its main one. The dataset itself always counts."""
        require_known_unit(per)
        located = Catalogue(self._engine, self._viewer).locate(id).require_amounts()
        name, own = self._own_score(located.key, product)
        assert own.amount is not None
        peers = self.providers(FlowFilter(flow=own.product), wanted)
        providers = [own, *(peer for peer in peers if peer.version_key != own.version_key)]
        result = self._spreads(own.product, "name", providers, per)

        own_kind, scores = next(iter(comparable_scores(providers, per).items()))
        footprint = scores[0].footprint
        result.spreads.sort(key=lambda spread: (spread.per, spread.treated) != own_kind)
        result.place = PlaceAmongPeers(
            dataset_id=located.id,
            dataset=name,
            footprint=footprint,
            per=own_kind.per,
            lower=sum(peer.footprint < footprint for peer in scores),
            higher=sum(peer.footprint > footprint for peer in scores),
        )
        return result

    def providers(self, product: FlowFilter, wanted: DatasetFilter) -> list[ProductScore]:
        """Return the score of each listed dataset that has such a product. Of several, its first counts."""
        with self._engine.reading() as connection:
            query = offered_exchanges(connection, self._viewer, product, wanted, flows.c.name_folded)
            query = query.where(may_be_in_spread(wanted))
            names = set(connection.scalars(query.distinct()))
            candidates = grouped_versions(connection, self._viewer, query)
        providers = []
        for group, keys in candidates.by_group.items():
            table = self._scores.table(group)
            for key in sorted(set(keys)):
                scores = map(table.score, table.rows_of(key))
                providers += [score for score in scores if folded_key(score.product) in names][:1]
        return providers

    def _own_score(self, version_key: int, product: str | None) -> tuple[str, ProductScore]:
        """Return a version's name, and the score of its product. Raises `UsageError` if that has no footprint."""
        query = (
            sa.select(versions.c.name, *group_columns(self._viewer))
            .select_from(VERSIONS)
            .where(versions.c.key == version_key)
        )
        with self._engine.reading() as connection:
            row = connection.execute(query).first()
        if row is None:
            raise NotFoundError("The draft has just been deleted.")
        name, *of_group = row
        scores = []
        if group := group_of(*of_group):
            table = self._scores.table(group)
            scores = list(map(table.score, table.rows_of(version_key)))
        if not scores:
            raise UsageError(f"{quoted(name)} is withdrawn, and has no footprint.")
        fitting = [score for score in scores if not product or fold(score.product) == fold(product)]
        if not fitting:
            listed = ", ".join(quoted(score.product) for score in scores[:_MAX_LISTED_PRODUCTS])
            raise UsageError(f"{quoted(name)} has no product {quoted(product)}. It has {listed}.")
        if fitting[0].amount is None:
            raise UsageError(f"{quoted(name)} has no footprint. {fitting[0].error}")
        return name, fitting[0]

    def _spreads(
        self, product: str, matched_by: Literal["name", "words"], providers: list[ProductScore], per: str | None
    ) -> ProductSpreads:
        spreads = [
            FootprintSpread(
                per=kind.per,
                treated=kind.is_taken_in,
                datasets=len(scores),
                **quartiles_of([converted.footprint for converted in scores])._asdict(),
                with_assumptions=sum(bool(converted.score.assumptions) for converted in scores),
                incomplete=sum(converted.score.incomplete for converted in scores),
                with_estimate=sum(converted.score.estimated is not None for converted in scores),
                with_cut_off=sum(converted.score.cut_off > 0 for converted in scores),
            )
            for kind, scores in comparable_scores(providers, per).items()
        ]
        return ProductSpreads(
            product=product,
            matched_by=matched_by,
            products=sorted({score.product for score in providers})[:_MAX_LISTED_PRODUCTS],
            method=self._scores.category.method,
            category=self._scores.category.name,
            unit=self._scores.category.unit,
            spreads=sorted(spreads, key=lambda spread: (spread.per != per, -spread.datasets, spread.per)),
            without_footprint=sum(score.amount is None for score in providers),
        )


class ProviderKind(NamedTuple):
    """What the providers of a product must share to be compared: to make a thing and to treat it are not alike."""

    per: str
    is_taken_in: bool


class ConvertedScore(NamedTuple):
    footprint: float  # per the common unit
    score: ProductScore


def comparable_scores(scores: list[ProductScore], per: str | None = None) -> dict[ProviderKind, list[ConvertedScore]]:
    """Return the scores that have a footprint, each per the common unit of its dimension. They keep their order."""
    units = common_units((score.unit for score in scores), per)
    by_kind: dict[ProviderKind, list[ConvertedScore]] = defaultdict(list)
    for score in scores:
        if score.amount is not None:
            unit = units[score.unit]
            by_kind[ProviderKind(unit.name, score.is_taken_in)].append(
                ConvertedScore(score.amount * unit.factor, score)
            )
    return by_kind
