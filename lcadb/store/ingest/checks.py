"""The checks that need the database: unknown flows and codes, amounts far from published ones, and others' names."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from typing import NamedTuple

import sqlalchemy as sa
from msgspec.structs import replace

from lcadb.checks.outliers import times_the_usual
from lcadb.importers.read_result import ReadResult
from lcadb.model.findings import Finding, Findings, Place, finding, quoted
from lcadb.model.identity import DEFAULT_COLLECTION, dataset_id, identity_of
from lcadb.model.layout import FLOW_FIELDS
from lcadb.model.text import fold
from lcadb.model.units import unit_named
from lcadb.schema.accounts import organisations
from lcadb.schema.catalogue import collections, versions
from lcadb.schema.content import exchanges, flows
from lcadb.store.access import OPERATOR, VERSIONS, Viewer
from lcadb.store.content.rows import DatasetRows, folded_key, rows_with_places
from lcadb.store.datasets.destinations import Destination
from lcadb.store.db.engine import Engine
from lcadb.store.dictionary.flow_matches import dictionary_of, match_columns
from lcadb.store.ingest.misspelt_flows import MisspeltFlows
from lcadb.store.ingest.planned_results import (
    MAX_COMPARED_DATASETS,
    PlannedDataset,
    PlannedResults,
    ResultCheck,
    has_public_datasets,
    has_public_peers,
    too_many_to_compare,
)
from lcadb.store.ingest.unknown_codes import UnknownCodes

_MOST_COMPARABLE = 50  # the newest published datasets of a product that a new one is compared with

# Positions in the tuples of `DatasetRows.flows`.
_NAME = FLOW_FIELDS.index("flow")
_KIND = FLOW_FIELDS.index("kind")
_COMPARTMENT = FLOW_FIELDS.index("compartment")
_FLOW_ID = FLOW_FIELDS.index("flow_id")
_CAS = FLOW_FIELDS.index("cas")

# An exchange as its substance (or else its folded name), direction, compartment, amount and unit.
_ExchangeValues = tuple[Hashable, str, str | None, float, str]


class _FlowTotals(NamedTuple):
    """A dataset's flows, keyed so that equal keys of two datasets have comparable totals."""

    per_product: dict[Hashable, float]  # in base units, per base unit of product
    first_positions: dict[Hashable, int]  # of each flow's first exchange


def report_readers(connection: sa.Connection, target: Destination) -> list[Viewer]:
    """Return who will read the stored report of an import: the owner's contributors, and a survey's reviewers."""
    readers = []
    if target.organisation_key is not None:
        readers.append(Viewer(role="contributor", organisation_key=target.organisation_key))
    if target.is_survey:
        owner_key = connection.scalar(sa.select(collections.c.organisation_key).where(collections.c.key == target.key))
        if owner_key is not None:
            readers.append(Viewer(role="reviewer", organisation_key=owner_key))
    return readers


class DatabaseChecks:
    """Checks the datasets of one import.

    A ratio gives the other amount away, so it compares only with published datasets that all `readers` may read.
    """

    def __init__(
        self, connection: sa.Connection, readers: Sequence[Viewer], organisation_key: int | None, findings: Findings
    ) -> None:
        self._connection = connection
        self._findings = findings
        self._organisation_key = organisation_key
        self._dictionary = dictionary_of(connection)
        self._misspelt_flows = MisspeltFlows(self._dictionary)
        self._unknown_codes = UnknownCodes(connection, self._dictionary, organisation_key)
        self._substance_key = cache(self._find_substance_key)
        self._published_totals = cache(self._read_published_totals)
        self._other_organisations = _other_organisations(connection, organisation_key)
        self._elementary_count = 0
        self._matched_count = 0
        self._published_by_product: dict[Hashable, list[sa.Row[*tuple[int, float, str, str]]]] = defaultdict(list)
        query = sa.select(*versions.c["key", "product_amount", "product_unit", "product"]).select_from(VERSIONS)
        query = query.where(versions.c.product_amount != 0)
        for reader in readers:
            query = query.where(reader.is_shown("published"), reader.sees_amounts())
        for row in connection.execute(query.order_by(versions.c.key.desc())):
            self._published_by_product[self._product_key(row.product)].append(row)

    def add(self, name: str, place: Place, rows: DatasetRows) -> None:
        """Count a dataset's elementary exchanges, and report likely slips in a unit and another organisation's name."""
        if claimed := self._other_organisations.get(rows.summary["organisation_folded"]):
            message = (
                f"The dataset names {quoted(claimed)}, another organisation of this server. Lists and citations "
                "will show yours as its publisher. Correct the field `organisation` if it is wrong."
            )
            self._findings.add(finding("other-organisation", message, place, dataset=name))
        self._findings.extend(self._unknown_codes.findings(name, place, rows))
        substance_keys = [self._substance_key(flow) for flow in rows.flows if flow[_KIND] == "elementary"]
        self._elementary_count += len(substance_keys)
        self._matched_count += len(substance_keys) - substance_keys.count(None)
        if None in substance_keys:
            self._report_misspelt_flows(name, rows)
        if rows.summary["product_amount"]:
            self._report_outliers(name, place, rows)

    def finish(self) -> None:
        """Report how many of the import's elementary exchanges the dictionary knows, unless it knows all."""
        if self._matched_count < self._elementary_count:
            message = (
                f"The dictionary knows {self._matched_count:,} of the {self._elementary_count:,} elementary exchanges. "
                "`lcadb dictionary unmatched` lists the others, with suggestions."
            )
            self._findings.add(finding("unmatched-flows", message))

    def _report_misspelt_flows(self, name: str, rows: DatasetRows) -> None:
        """Report the unknown names that seem to be slips of typing: those in a table's cell, without a flow id."""
        for flow, place in zip(rows.flows, rows.places or (), strict=False):
            is_typed = place.column and flow[_KIND] == "elementary" and not flow[_FLOW_ID]
            if is_typed and self._substance_key(flow) is None:
                row_place = replace(place, column=None)
                if warning := self._misspelt_flows.finding_for(flow[_NAME] or "", row_place, name):
                    self._findings.add(warning)

    def _report_outliers(self, name: str, dataset_place: Place, rows: DatasetRows) -> None:
        product = rows.summary["product"]
        product_key = self._product_key(product)
        if product_key not in self._published_by_product:
            return
        totals = _flow_totals(self._exchange_values(rows), rows.summary["product_amount"], rows.summary["product_unit"])
        for flow_key, total in totals.per_product.items():
            published = self._published_totals(product_key).get(flow_key)
            if not published:
                continue
            ratio = times_the_usual(total, published)
            if ratio is None:
                continue
            position = totals.first_positions[flow_key]
            ratio_text = f"{ratio:,.0f}" if ratio > 1 else f"{ratio:.2g}"
            message = (
                f"Per unit of product, {quoted(rows.flows[position][_NAME])} is {ratio_text} times the median of "
                f"{len(published)} published for {quoted(product)}. Look for a slip in its unit."
            )
            place = rows.places[position] if rows.places else dataset_place
            self._findings.add(finding("likely-unit-slip", message, place, dataset=name))

    def _exchange_values(self, rows: DatasetRows) -> Iterable[_ExchangeValues]:
        columns = rows.tables[exchanges.name]
        substances = [self._substance_key(flow) or folded_key(flow[_NAME] or "") for flow in rows.flows]
        compartments = [flow[_COMPARTMENT] for flow in rows.flows]
        return zip(substances, columns["direction"], compartments, columns["amount"], columns["unit"], strict=True)

    def _find_substance_key(self, flow: tuple[str | None, ...]) -> int | None:
        substance_key, _, _ = match_columns(
            self._dictionary,
            flow[_NAME] or "",
            cas=flow[_CAS],
            flow_id=flow[_FLOW_ID],
            organisation=self._organisation_key,
        )
        return substance_key

    def _product_key(self, name: str) -> Hashable:
        """Return what two names of the same product share: their substance, or else the folded name."""
        alias = self._dictionary.lookup(name)
        return alias.substance_key if alias else fold(name)

    def _read_published_totals(self, product_key: Hashable) -> dict[Hashable, list[float]]:
        """Return for each flow its totals per unit of product in the published datasets of that product."""
        comparable = {row.key: row for row in self._published_by_product[product_key][:_MOST_COMPARABLE]}
        query = sa.select(exchanges.c.version_key, *flows.c["substance_key", "name_folded"], exchanges.c.direction)
        query = query.add_columns(flows.c.compartment, *exchanges.c["amount", "unit"]).join_from(exchanges, flows)
        query = query.where(exchanges.c.version_key.in_(comparable))
        exchanges_by_version: dict[int, list[_ExchangeValues]] = defaultdict(list)
        for key, substance_key, name, *other_values in self._connection.execute(query):
            exchanges_by_version[key].append((substance_key or name, *other_values))

        published: dict[Hashable, list[float]] = defaultdict(list)
        for key, exchange_values in exchanges_by_version.items():
            version = comparable[key]
            totals = _flow_totals(exchange_values, version.product_amount, version.product_unit)
            for flow_key, total in totals.per_product.items():
                published[flow_key].append(total)
        return published


@contextmanager
def comparing(
    engine: Engine, findings: Findings, result_check: ResultCheck, result_findings: list[Finding]
) -> Iterator[Callable[[ReadResult], None]]:
    """Yield a function that compares a dataset with the published ones, for datasets that are not being stored.

    Results can be compared only once all datasets are read, so `result_findings` is filled when the block ends.
    """
    planned: dict[str, PlannedDataset] = {}  # by id
    with engine.reading() as connection:
        checks = DatabaseChecks(connection, [OPERATOR], None, findings)

        def compare(reading: ReadResult) -> None:
            rows = rows_with_places(reading)
            checks.add(rows.summary["name"], reading.place, rows)
            if reading.dataset and len(planned) <= MAX_COMPARED_DATASETS:
                id = dataset_id(identity_of(reading.dataset), DEFAULT_COLLECTION)
                planned[id] = PlannedDataset(replace(reading.dataset, id=id), reading.dataset.id, reading.place)

        yield compare
        if not has_public_datasets(connection):
            return
        if len(planned) > MAX_COMPARED_DATASETS:
            result_findings.append(too_many_to_compare(None))
            return
        datasets = list(planned.values())
        has_peers = has_public_peers(connection, datasets)
    if has_peers:
        result_findings += result_check(engine, PlannedResults(DEFAULT_COLLECTION, None, [OPERATOR], datasets))


def _other_organisations(connection: sa.Connection, organisation_key: int | None) -> dict[str, str]:
    """Return the names of the other organisations, by folded name. An import with no owner may name any."""
    if organisation_key is None:
        return {}
    query = sa.select(organisations.c.name).where(organisations.c.key != organisation_key)
    return {folded_key(name): name for name in connection.scalars(query)}


def _flow_totals(
    exchange_values: Iterable[_ExchangeValues], product_amount: float, product_unit_name: str
) -> _FlowTotals:
    """Return each flow's total, ignoring signs. Amounts of 0 and those in unknown units are left out."""
    totals: dict[Hashable, float] = defaultdict(float)
    first_positions: dict[Hashable, int] = {}
    product_unit = unit_named(product_unit_name)
    for position, (substance, direction, compartment, amount, unit_name) in enumerate(exchange_values):
        if not (product_unit and amount):
            continue
        if unit := unit_named(unit_name):
            key = (substance, direction, compartment, unit.dimension, product_unit.dimension)
            totals[key] += abs(amount / product_amount) * (float(unit.factor) / float(product_unit.factor))
            first_positions.setdefault(key, position)
    return _FlowTotals({key: total for key, total in totals.items() if total}, first_positions)
