"""The methods of `Database` that show links, and store providers, backgrounds, allocations and sectors."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from lcadb.calc.results import LinkReport, RelinkPreview
from lcadb.database.calls import Calls
from lcadb.files.reader import AnyPath, named_paths
from lcadb.formats.options import ReadOptions
from lcadb.model.sectors import PriceBasis
from lcadb.store.access import OPERATOR
from lcadb.store.content.summaries import ImportReport
from lcadb.store.ingest.transaction import Import

if TYPE_CHECKING:
    from lcadb.store.calculations.allocations import AllocationChoice, Allocations
    from lcadb.store.calculations.links import Links
    from lcadb.store.calculations.sectors import Estimates, StoredEstimate


class ChoiceCalls(Calls):
    def links(
        self, id: str | None = None, *, collection: str | None = None, background: Sequence[str] = ()
    ) -> LinkReport:
        """Return which inputs of a dataset, or of a whole collection, are linked, ambiguous or cut off."""
        return self._links().report(id, collection, background)

    def relink(
        self, id: str | None = None, *, collection: str | None = None, background: Sequence[str]
    ) -> RelinkPreview:
        """Return how the links would change with another background. Nothing is stored until `set_background`."""
        return self._links().preview(id, collection, background)

    def set_background(self, collection: str, background: Sequence[str], *, add: bool = False) -> None:
        """Store the collections in which a collection's datasets look for providers, in order.

        They replace its whole scope. With `add`, the scope stays, and they are searched after it.
        """
        self._links().set_background(collection, background, add=add)

    def set_shared(self, collection: str, shared: bool = True) -> None:
        """Make a collection a background of every collection that names none, or end that."""
        from lcadb.store.datasets.collections import Collections

        Collections(self._engine, OPERATOR).change(collection, shared=shared)

    def choose_provider(
        self, flow: str, provider: str | None, *, dataset: str | None = None, collection: str | None = None
    ) -> None:
        """Store the provider of an input, for one dataset or a whole collection. None cuts the input off."""
        self._links().choose(dataset, collection, flow, provider)

    def choose_allocation(
        self,
        id: str,
        allocation: str | None = None,
        *,
        keys: Mapping[str, float] | None = None,
        as_assumed: bool = False,
    ) -> "AllocationChoice":
        """Store how a dataset is allocated: by a method, by keys, or as a footprint now assumes."""
        return self._allocations().choose(id, allocation=allocation, keys=keys, as_assumed=as_assumed)

    def allocation_choices(self, collection: str) -> "list[AllocationChoice]":
        """Return a collection's stored allocations. One that no longer fits its dataset has a `misfit`."""
        return self._allocations().in_collection(collection).items

    def remove_allocation(self, id: str) -> None:
        """Remove the allocation that is stored for a dataset."""
        self._allocations().forget(id)

    def load_sectors(
        self,
        path: AnyPath,
        *,
        collection: str,
        sheet: str | None = None,
        columns: Mapping[str, str] | None = None,
        year: int | None = None,
        prices: PriceBasis | None = None,
        domestic: bool = False,
        encoding: str | None = None,
        decimal: str | None = None,
        dry_run: bool = False,
    ) -> ImportReport:
        """Store and publish a table of embodied intensities, such as Japan's 3EID, with a dataset for each sector.

        `columns` says what columns hold, by their letters or headings, as in `{"A": "code", "F": "co2 t"}`.
        """
        from lcadb.importers.sectors.table import SectorOptions
        from lcadb.store.ingest.sector_tables import import_sectors

        options = SectorOptions(sheet=sheet, year=year, price_basis=prices, domestic=domestic)
        reading = ReadOptions(encoding=encoding, decimal=decimal, columns=columns or {})
        job = Import(engine=self._engine, collection=collection, dry_run=dry_run)
        return import_sectors(job, named_paths([path]), options, reading)

    def choose_sector(
        self,
        flow: str,
        sector: str,
        price: str | float | None = None,
        *,
        dataset: str | None = None,
        collection: str | None = None,
    ) -> "StoredEstimate":
        """Store the sector and the price, such as `400 JPY/kg`, by which a cut-off input is estimated."""
        return self._estimates().store(dataset, collection, flow, sector, price)

    def sector_choices(self, collection: str) -> "list[StoredEstimate]":
        """Return a collection's stored choices of sector."""
        return self._estimates().in_collection(collection).items

    def remove_sector_choice(self, collection: str, choice: int) -> None:
        """Remove the choice of sector with this id."""
        self._estimates().remove(collection, choice)

    def _estimates(self) -> "Estimates":
        from lcadb.store.calculations.sectors import Estimates

        return Estimates(self._engine, OPERATOR)

    def _allocations(self) -> "Allocations":
        from lcadb.store.calculations.allocations import Allocations

        return Allocations(self._engine, OPERATOR)

    def _links(self) -> "Links":
        from lcadb.store.calculations.links import Links

        return Links(self._engine, OPERATOR)
