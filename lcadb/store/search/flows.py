"""Queries about flows: which there are, which datasets exchange them, and how much."""

import statistics
from collections import Counter, defaultdict
from collections.abc import Sequence

import msgspec
import sqlalchemy as sa

from lcadb.dictionary.substances import Dictionary
from lcadb.model.errors import UsageError
from lcadb.model.exchange import Compartment, Direction
from lcadb.model.units import unit_named
from lcadb.schema.catalogue import versions
from lcadb.schema.content import exchanges, flows
from lcadb.store.access import Condition, Viewer
from lcadb.store.content.rows import folded_key
from lcadb.store.content.summaries import ExchangeRow, FlowSummary
from lcadb.store.db.engine import Engine
from lcadb.store.db.pages import AnyRow, Page, Query, Window, page_of, rows_of_page
from lcadb.store.dictionary.flow_matches import dictionary_of
from lcadb.store.search.amount_options import AmountOptions
from lcadb.store.search.filters import DatasetFilter, FlowFilter
from lcadb.store.search.list_queries import columns_named, listed_exchanges, may_be_in_spread

# The fields of an `ExchangeRow` up to `converted`. They come from columns.
_STORED_FIELDS = [
    name
    for name in ExchangeRow.__struct_fields__
    if name not in ("converted", "given_amount", "given_unit", "publisher")
]
_AMOUNT = _STORED_FIELDS.index("amount")
_UNIT = _STORED_FIELDS.index("unit")
# Flows that agree in these columns are listed as one, whichever collections they are in.
_SAME_FLOW = ("flow", "substance_key", "kind", "compartment", "subcompartment", "cas_plain")


class FlowSpread(msgspec.Struct):
    """How a flow's amount varies among datasets. Each dataset counts with its total in `unit` per `per` of product."""

    direction: Direction
    compartment: Compartment | None
    unit: str
    per: str
    datasets: int
    minimum: float
    lower_quartile: float
    median: float
    upper_quartile: float
    maximum: float


class FlowProfile(msgspec.Struct):
    """How many datasets have a flow as an output and as an input, and how its amounts vary.

    `left_out` counts the exchanges that are in no spread: those below a detection limit, and those that lack a
    convertible unit or a product.
    """

    producers: int
    consumers: int
    spreads: list[FlowSpread]
    left_out: int


class Coverage(msgspec.Struct):
    """How many elementary flows the dictionary matches, counted by name, and how many of their exchanges."""

    flows: int
    matched_flows: int
    exchanges: int
    matched_exchanges: int
    matched_by: dict[str, int]
    in_a_known_compartment: int


class UnmatchedFlow(msgspec.Struct):
    """A flow that the dictionary lacks.

    To accept a suggestion, put it under `substance` and load the list into the dictionary.
    """

    flow: str
    substance: str | None
    flow_cas: str | None
    exchanges: int
    suggestions: list[str]


class FlowQueries:
    """Answers from the datasets whose amounts one viewer may see."""

    def __init__(self, engine: Engine, viewer: Viewer) -> None:
        self._engine = engine
        self._viewer = viewer

    def exchanges(
        self, flow: FlowFilter, wanted: DatasetFilter, window: Window, amounts: AmountOptions | None = None
    ) -> Page[ExchangeRow]:
        """Return a page of the exchanges that fit the filters, converted and sorted as `amounts` says."""
        amounts = amounts or AmountOptions()
        columns = columns_named(self._viewer, (*_STORED_FIELDS, "alias_key", "publisher"), exchanges, flows, versions)
        with self._engine.reading() as connection:
            dictionary = dictionary_of(connection)
            query = listed_exchanges(connection, self._viewer, flow, wanted, *columns)
            query, order = amounts.applied(connection, dictionary, query)
            order += [exchanges.c.version_key, exchanges.c.position]
            page = rows_of_page(connection, query, order, window)
        field_count = len(_STORED_FIELDS)
        # The last fields are `converted`, `given_amount`, `given_unit` and `publisher`. Keywords would be slower.
        exchange_rows = [
            ExchangeRow(*row[:field_count], None, row[_AMOUNT], row[_UNIT], row[field_count + 1])  # type: ignore[call-arg]
            for row in page.items
        ]
        if amounts.unit or amounts.per:
            for exchange_row, row in zip(exchange_rows, page.items, strict=True):
                amounts.convert(exchange_row, dictionary, alias_key=row[field_count])
        return Page(exchange_rows, page.total, page.next)

    def flows(self, flow: FlowFilter, wanted: DatasetFilter, window: Window) -> Page[FlowSummary]:
        """Return a page of the flows that fit the filters, by name, with an exact name first."""
        with self._engine.reading() as connection:
            exchange_query = listed_exchanges(connection, self._viewer, flow, wanted, exchanges.c.flow_key)
            distinct = _distinct_flows(exchange_query, flow, wanted)
            exact_first = sa.case((distinct.c.name_folded == folded_key(flow.words or ""), 0), else_=1)
            order = [exact_first, distinct.c.name_folded, distinct.c.key]
            page = rows_of_page(connection, sa.select(*distinct.c[_SAME_FLOW]), order, window)
            if window.limit:
                # Only the page's flows are counted, since counting all would read every exchange.
                folded_names = {folded_name for *_, folded_name, _key in page.items}
                exchange_query = exchange_query.where(flows.c.name_folded.in_(folded_names))
            counts = _counts_by_flow(connection, exchange_query)
            substances = dictionary_of(connection).substances
        summaries = []
        for row in page.items:
            flow_values = tuple(row[: len(_SAME_FLOW)])
            name, substance_key, kind, compartment, subcompartment, cas = flow_values
            dataset_count, exchange_count = counts[flow_values]
            summary = FlowSummary(
                flow=name,
                substance=substances[substance_key].name if substance_key else None,
                kind=kind,
                compartment=compartment,
                subcompartment=subcompartment,
                cas=cas,
                datasets=dataset_count,
                exchanges=exchange_count,
            )
            summaries.append(summary)
        return Page(summaries, page.total, page.next)

    def profile(self, flow: FlowFilter, wanted: DatasetFilter, unit: str | None = None) -> FlowProfile:
        """Return how many datasets exchange a flow, and how its amount per unit of product varies among them.

        Without `unit`, the amounts of one dimension are converted to the unit that most of them have. The products
        always are.
        """
        if not (flow.flow or flow.substance or flow.cas):
            raise UsageError("Name a flow, a substance or a CAS number.")
        columns = [*exchanges.c["version_key", "direction", "amount", "unit", "below_detection_limit"]]
        columns += [*flows.c["compartment", "alias_key"], *versions.c["product_amount", "product_unit"]]
        with self._engine.reading() as connection:
            dictionary = dictionary_of(connection)
            query = listed_exchanges(connection, self._viewer, flow, wanted, *columns)
            rows = connection.execute(query.where(may_be_in_spread(wanted))).all()
        spreads, left_out = _spreads(rows, dictionary, unit)
        producers = {row.version_key for row in rows if row.direction == "output"}
        consumers = {row.version_key for row in rows if row.direction == "input"}
        return FlowProfile(producers=len(producers), consumers=len(consumers), spreads=spreads, left_out=left_out)

    def coverage(self, wanted: DatasetFilter) -> Coverage:
        """Return how well the dictionary covers the elementary flows of the datasets that fit the filter."""
        columns = flows.c["name_folded", "matched_by", "compartment"]
        elementary = FlowFilter(kind="elementary")
        with self._engine.reading() as connection:
            query = listed_exchanges(connection, self._viewer, elementary, wanted, *columns, sa.func.count())
            rows = connection.execute(query.group_by(*columns)).all()
        matched_counts: Counter[str] = Counter()
        for _, matched_by, _, count in rows:
            if matched_by:
                matched_counts[matched_by] += count
        return Coverage(
            flows=len({row.name_folded for row in rows}),
            matched_flows=len({row.name_folded for row in rows if row.matched_by}),
            exchanges=sum(count for *_, count in rows),
            matched_exchanges=matched_counts.total(),
            matched_by=dict(sorted(matched_counts.items())),
            in_a_known_compartment=sum(count for *_, compartment, count in rows if compartment != "other"),
        )

    def unmatched(self, flow: FlowFilter, wanted: DatasetFilter, window: Window) -> Page[UnmatchedFlow]:
        """Return a page of the flows that the dictionary lacks, the commonest first, each with suggestions."""
        columns = [
            flows.c.flow,
            sa.func.min(flows.c.cas_plain).label("cas"),
            sa.func.count().label("exchanges"),
            sa.func.min(flows.c.key).label("key"),
        ]
        with self._engine.reading() as connection:
            dictionary = dictionary_of(connection)

            def build(flow: str, cas: str | None, exchanges: int) -> UnmatchedFlow:
                suggestions = [substance.name for substance, _ in dictionary.suggestions(flow, cas)]
                return UnmatchedFlow(flow, substance=None, flow_cas=cas, exchanges=exchanges, suggestions=suggestions)

            query = listed_exchanges(connection, self._viewer, flow, wanted, *columns)
            unmatched = query.where(flows.c.substance_key.is_(None)).group_by(flows.c.flow).subquery()
            order = [-unmatched.c.exchanges, unmatched.c.key]
            return page_of(connection, sa.select(*unmatched.c["flow", "cas", "exchanges"]), order, window, build)


def _distinct_flows(exchange_query: Query, flow: FlowFilter, wanted: DatasetFilter) -> sa.Subquery:
    """Return the flows that occur in these exchanges, each once, with a `name_folded` and a `key` to sort by."""
    listed = flows.alias("listed")
    occurs: Condition
    if wanted.is_wide and not (flow.flow or flow.substance or flow.cas):
        # Among whole collections, a flow's first exchange settles that it occurs.
        occurs = exchange_query.where(flows.c.key == listed.c.key).correlate(listed).exists()
    else:
        # With a narrow filter it is quicker to start from the datasets.
        occurs = listed.c.key.in_(exchange_query)
    sort_columns = [sa.func.min(listed.c[name]).label(name) for name in ("name_folded", "key")]
    return sa.select(*listed.c[_SAME_FLOW], *sort_columns).where(occurs).group_by(*listed.c[_SAME_FLOW]).subquery()


def _counts_by_flow(connection: sa.Connection, exchange_query: Query) -> dict[tuple[object, ...], Sequence[int]]:
    """Return the numbers of datasets and of exchanges for each flow, by its values of `_SAME_FLOW`."""
    counts = (sa.func.count(exchanges.c.version_key.distinct()), sa.func.count())
    query = exchange_query.with_only_columns(*flows.c[_SAME_FLOW], *counts).group_by(*flows.c[_SAME_FLOW])
    return {tuple(row[: len(_SAME_FLOW)]): row[len(_SAME_FLOW) :] for row in connection.execute(query)}


def _spreads(rows: Sequence[AnyRow], dictionary: Dictionary, unit: str | None) -> tuple[list[FlowSpread], int]:
    """Return a spread for each direction, compartment and pair of units, and the number of exchanges left out."""
    flow_units = _commonest_by_dimension(Counter(row.unit for row in rows))
    product_units = _commonest_by_dimension(Counter(row.product_unit for row in rows))
    totals_by_group: dict[tuple[Direction, Compartment | None, str, str], Counter[int]] = defaultdict(Counter)
    left_out = 0
    for row in rows:
        target_unit = unit or flow_units.get(row.unit)
        per = product_units.get(row.product_unit)
        if not target_unit or not per:
            left_out += 1
            continue
        factor = AmountOptions(unit=target_unit, per=per).factor(dictionary, row.unit, row.alias_key, row.product_unit)
        if not factor or not row.product_amount or row.below_detection_limit:
            left_out += 1
            continue
        totals = totals_by_group[row.direction, row.compartment, target_unit, per]
        totals[row.version_key] += row.amount * float(factor) / abs(row.product_amount)
    spreads = []
    for group, totals in totals_by_group.items():
        spreads.append(FlowSpread(*group, len(totals), *_five_number_summary(sorted(totals.values()))))
    spreads.sort(key=lambda spread: (-spread.datasets, spread.direction, spread.per))
    return spreads, left_out


def _commonest_by_dimension(unit_counts: Counter[str]) -> dict[str, str]:
    """Return for each known unit the commonest unit of its dimension."""
    commonest: dict[object, str] = {}
    targets = {}
    for name in sorted(filter(None, unit_counts), key=lambda name: (-unit_counts[name], name)):
        if unit := unit_named(name):
            targets[name] = commonest.setdefault(unit.dimension, name)
    return targets


def _five_number_summary(values: list[float]) -> tuple[float, float, float, float, float]:
    """Return the minimum, the three quartiles and the maximum of sorted values."""
    if len(values) == 1:
        return values[0], values[0], values[0], values[0], values[0]
    lower, median, upper = statistics.quantiles(values, method="inclusive")
    return values[0], lower, median, upper, values[-1]
