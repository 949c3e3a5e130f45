"""The footprints of stored datasets, for one viewer."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

from msgspec.structs import replace

from lcadb.calc.choices import Choices, Demand
from lcadb.calc.footprints.details import detailed_footprints
from lcadb.calc.footprints.open_choices import RankedChoices
from lcadb.calc.footprints.results import (
    DEFAULT_CHOICES,
    DEFAULT_METHOD,
    MOST_CHOICES,
    Footprint,
    FootprintList,
    OpenChoices,
)
from lcadb.calc.footprints.table import FootprintTable, table_of
from lcadb.calc.impacts.scores import main_category_name
from lcadb.calc.linking.offers import DatasetVersion
from lcadb.model.errors import ForbiddenError, NotFoundError, UsageError
from lcadb.model.findings import quoted
from lcadb.model.method import Method
from lcadb.schema.catalogue import datasets, versions
from lcadb.store.access import Viewer
from lcadb.store.calculations.calculator import Calculations
from lcadb.store.calculations.library import ReadableDatasets
from lcadb.store.calculations.states import DataState
from lcadb.store.db.engine import Engine
from lcadb.store.db.pages import Window, rows_of_page
from lcadb.store.search.filters import DatasetFilter
from lcadb.store.search.list_queries import columns_named, listed_versions

_HIDDEN = "Its amounts are hidden from you."
_LISTED_FIELDS = ("key", "id", "name", "version", "location", "collection", "amounts_hidden")


class Footprints:
    """The footprints that one viewer may see. Each is a calculation with `assume`, on the data `as_of` a state."""

    def __init__(self, engine: Engine, viewer: Viewer, as_of: str | None = None) -> None:
        self._engine = engine
        self._viewer = viewer
        self._calculations = Calculations(engine, viewer, as_of)
        # A second view could already hold a dataset that the systems lack.
        self._readable_datasets = self._calculations.readable_datasets

    @property
    def readable_datasets(self) -> ReadableDatasets:
        """The data that these footprints come from."""
        return self._readable_datasets

    def select(self, ids: Sequence[str], wanted: DatasetFilter, method: str, demand: Demand) -> FootprintList:
        """Return the footprints of these datasets in full or, without ids, of all that fit the filter.

        Raises NotFoundError if one of the datasets does not fit the filter.
        """
        if not ids:
            if demand != Demand():
                raise UsageError("A product, an amount, a unit or a version needs a dataset's id or name.")
            return self.page(wanted, Window(None), method)
        sources = [self._readable_datasets.source(id, demand.version) for id in ids]
        with self._engine.reading() as connection:
            listed = listed_versions(connection, self._viewer, self._readable_datasets.listing(wanted), datasets.c.id)
            for source in sources:
                if connection.scalar(listed.where(datasets.c.id == source.id)) is None:
                    raise NotFoundError(f"{quoted(source.name)} is not among the datasets that meet the conditions.")
        return self.named(ids, method, demand)

    def named(self, ids: Sequence[str], method: str = DEFAULT_METHOD, demand: Demand | None = None) -> FootprintList:
        """Return the footprints of these datasets, with each assumption and the flows that are not counted.

        A `demand` with a product or a unit gives one item for each dataset. Raises as `impact` does for a dataset
        that does not exist or whose amounts are hidden.
        """
        impact_method = self.method(method)
        demand = replace(demand or Demand(), assume=True)
        sources = list(dict.fromkeys(self._readable_datasets.source(id, demand.version) for id in ids))
        by_source = {}
        for table, members in self.tables(sources, impact_method, demand.alone()):
            for source in members:
                by_source[source] = detailed_footprints(table, source, demand)
        items = []
        for source in sources:
            items += by_source[source]
        return self._list_of(
            impact_method, items, len(sources), self._readable_datasets.state_of(sources, demand.background)
        )

    def page(
        self, wanted: DatasetFilter, window: Window, method: str = DEFAULT_METHOD, *, keys: list[int] | None = None
    ) -> FootprintList:
        """Return the footprints of a page of the datasets that fit the filter, by name. `Window(None)` gives all.

        With `keys`, only the versions that have them are listed.
        """
        impact_method = self.method(method)
        state = self._state_of_list(wanted)
        wanted = self._readable_datasets.listing(wanted)
        with self._engine.reading() as connection:
            query = listed_versions(
                connection, self._viewer, wanted, *columns_named(self._viewer, _LISTED_FIELDS, versions)
            )
            if keys is not None:
                query = query.where(versions.c.key.in_(keys))
            page = rows_of_page(connection, query, [versions.c.name_folded, versions.c.key], window)
        footprints = self._list_of(impact_method, self._listed_items(page.items, impact_method), page.total, state)
        footprints.next = page.next
        return footprints

    def open_choices(self, collection: str, method: str = DEFAULT_METHOD, limit: int = DEFAULT_CHOICES) -> OpenChoices:
        """Return the choices that a collection leaves open, by their weight in the footprints that the viewer sees."""
        if not 1 <= limit <= MOST_CHOICES:
            raise UsageError(f"The limit must be from 1 to {MOST_CHOICES}.")
        impact_method = self.method(method)
        tables = list(self.tables(self._readable_datasets.shown_in(collection), impact_method))
        ranked = RankedChoices(tables, collection)
        return OpenChoices(
            collection=collection,
            method=impact_method.name,
            weighed_by=main_category_name(impact_method),
            results=ranked.result_count,
            items=ranked.weightiest(limit),
            total=ranked.total,
        )

    def items(
        self, sources: Sequence[DatasetVersion], method: Method, *, with_assumptions: bool = True
    ) -> dict[int, list[Footprint]]:
        """Return the footprints of each of these versions by its key, with the upstream assumptions by code."""
        by_key = {}
        for table, members in self.tables(sources, method):
            for source in members:
                by_key[source.key] = table.footprints_of(source, with_assumptions=with_assumptions)
        return by_key

    def tables(
        self, sources: Sequence[DatasetVersion], method: Method, choices: Choices | None = None
    ) -> Iterator[tuple[FootprintTable, list[DatasetVersion]]]:
        """Yield the tables that hold these versions, each with those of them that it holds."""
        choices = replace(choices or Choices(), assume=True)
        groups = defaultdict(list)
        for source in sources:
            is_usual_version = self._readable_datasets.scope(source).sources.get(source.id) == source
            if is_usual_version and not (choices.parameters or choices.estimates):
                groups[source.collection, source.organisation, source.status == "published"].append(source)
            else:
                yield table_of(self._calculations.own_system(source, choices), method), [source]
        for members in groups.values():
            yield table_of(self._calculations.system_for(members, choices), method), members

    def method(self, name: str) -> Method:
        """Return the impact method that a name stands for."""
        return self._readable_datasets.method(name)

    def _state_of_list(self, wanted: DatasetFilter) -> DataState:
        """Return the state of the filter's collection, or else that of all that the viewer may read."""
        if wanted.collection and (shown := self._readable_datasets.shown_in(wanted.collection)):
            return self._readable_datasets.state_of(shown)
        return self._readable_datasets.state

    def _listed_items(self, rows: Sequence[Sequence[Any]], method: Method) -> list[Footprint]:
        """Return the items for rows of `_LISTED_FIELDS`. A hidden dataset has only those."""
        sources = {source.key: source for source in self._readable_datasets.sources_with([row[0] for row in rows])}
        for key, id, _, version, _, _, amounts_hidden, *_ in rows:
            if key not in sources and not amounts_hidden:
                with suppress(ForbiddenError, NotFoundError):
                    sources[key] = self._readable_datasets.source(id, version)
        by_key = self.items(list(sources.values()), method)
        items = []
        for key, id, name, version, location, collection, *_ in rows:
            if key in by_key:
                items += by_key[key]
            else:
                labels = {"dataset": name, "location": location, "collection": collection, "version": version}
                items.append(Footprint(dataset_id=id, error=_HIDDEN, **labels))
        return items

    def _list_of(self, method: Method, items: list[Footprint], total: int, state: DataState) -> FootprintList:
        return FootprintList(
            method=method.name,
            items=items,
            weighed_by=main_category_name(method),
            total=total,
            state=state.state,
            findings=list(state.findings),
        )
