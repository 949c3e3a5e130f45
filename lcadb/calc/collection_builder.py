"""Links the datasets of one collection, and fills the cells of the ordinary ones with array operations.

No rule of linking is written here. `SystemBuilder` sees each dataset's product, and each distinct exchange once.
Where it does more with an exchange than enter one cell, it gets every dataset that has that exchange, whole.
"""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import fields, replace
from operator import attrgetter
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from lcadb.calc.allocation import ProductShare
from lcadb.calc.choices import Choices
from lcadb.calc.excess_emissions import emitted_kg, plausible_kg
from lcadb.calc.exchange_table import ExchangeTable
from lcadb.calc.faults import DATA_FAULTS
from lcadb.calc.linking.offers import DatasetVersion, Detail, Library
from lcadb.calc.matrix_cells import MatrixCells
from lcadb.calc.solver import Floats, Indices
from lcadb.calc.system_builder import SystemBuilder
from lcadb.calc.system_parts import SystemParts
from lcadb.model import Dataset, Exchange
from lcadb.model.products import is_consumed

T = TypeVar("T")
_Flags = NDArray[np.bool_]

_NONE = -1
_CELLS_AT_ONCE = 50_000
# A sum that is made in another order may differ in its last digits.
_ROUNDING_MARGIN = 1 + 1e-9
# A trial adds to these fields of the real parts, and gets the others empty.
_SHARED_WITH_TRIAL = ("columns", "sources", "column_products", "products", "rows")
_TRIAL_PRODUCT = Exchange("", "output", "product", 1.0, "")


def build_own_parts(library: Library, choices: Choices, sources: Sequence[DatasetVersion]) -> SystemParts:
    """Return the parts of these datasets alone, which must have one collection and organisation.

    Any other provider gets a column, but no cells and no entry in `products`.
    """
    return CollectionBuilder(library, choices, sources).build()


class CollectionBuilder(SystemBuilder):
    """Fills the same cells as `SystemBuilder`, in another order. Its arrays by dataset follow `sources`."""

    def __init__(self, library: Library, choices: Choices, sources: Sequence[DatasetVersion]) -> None:
        self._sources = list(sources)
        # The linker needs the same outlines, which are datasets with little more than their products.
        self._outlines = list(library.load(sources, "products"))
        super().__init__(_with_outlines(library, self._sources, self._outlines), choices, sources, "amounts")
        self._number_of_id = {source.id: number for number, source in enumerate(sources)}
        self._is_in_bulk = [False] * len(sources)
        self._bulk_columns = np.full(len(sources), _NONE, np.int32)

    def build(self) -> SystemParts:
        is_ordinary = np.array(list(map(self._has_ordinary_outline, self._sources, self._outlines)), bool)
        if self.library.load_table and is_ordinary.any():
            numbers = np.flatnonzero(is_ordinary).tolist()
            table = self.library.load_table([self._sources[number] for number in numbers])
            table = table._replace(dataset_numbers=np.array(numbers, np.int32)[table.dataset_numbers])
            with np.errstate(all="ignore"):
                self._add_in_bulk(table, is_ordinary)
        others = [source for source in self._sources if source.id not in self.parts.products]
        self._add_datasets(others, self.library.load(others, "amounts"))
        return self.parts

    def _has_ordinary_outline(self, source: DatasetVersion, outline: Dataset) -> bool:
        """Return whether a dataset has one product, and nothing that would change or share its other exchanges."""
        if outline.allocations or outline.avoided_systems or outline.transports or outline.indicators:
            return False
        if source.id in self.library.allocation_choices or self._linker.has_choices(source):
            return False
        if self._estimator.has_choices(source):
            return False
        products = outline.products
        if len(products) != 1 or any(exchange.subsystem for exchange in outline.exchanges):
            return False
        return products[0].reference and products[0].amount != 0 and not is_consumed(products[0])

    def _add_in_bulk(self, table: ExchangeTable, is_ordinary: _Flags) -> None:
        """Add those of the ordinary datasets whose exchanges all turn out to be ordinary too."""
        products = [outline.products[:1] for outline in self._outlines]
        product_amounts = np.array([abs(product[0].amount) if product else 1.0 for product in products])
        per_unit = table.amounts / product_amounts[table.dataset_numbers]
        is_ordinary &= np.bincount(table.dataset_numbers, minlength=len(is_ordinary)) > 0
        is_ordinary &= ~_may_emit_too_much(table, products)
        is_ordinary[table.dataset_numbers[(per_unit == 0) & (table.amounts != 0)]] = False
        is_ordinary[self._with_links_of_their_own(table, is_ordinary)] = False
        trial, is_plain = self._try_patterns(table, is_ordinary)
        is_ordinary[table.dataset_numbers[~is_plain[table.pattern_numbers]]] = False

        self._is_in_bulk = is_ordinary.tolist()
        numbers = np.flatnonzero(is_ordinary).tolist()
        self._add_datasets(
            [self._sources[number] for number in numbers], [self._outlines[number] for number in numbers]
        )
        columns = self._bulk_columns[table.dataset_numbers]
        _repeat_cells(trial.requirement_cells, self.parts.requirement_cells, table, columns, per_unit)
        _repeat_cells(trial.intervention_cells, self.parts.intervention_cells, table, columns, per_unit)

    def _with_links_of_their_own(self, table: ExchangeTable, is_ordinary: _Flags) -> Indices:
        """Return the datasets for which a link may be another than for the rest, as for one that supplies itself."""
        oldest = min(self._sources, key=attrgetter("key"))
        newest = max(self._sources, key=attrgetter("key"))
        is_common = np.ones(len(table.patterns), bool)
        providers = np.full(len(table.patterns), _NONE, np.int32)
        for number in _users_of_patterns(table, is_ordinary):
            pattern = table.patterns[number]
            if pattern.kind == "elementary" or not pattern.amount:
                continue
            try:
                link = self._linker.common_link(oldest, newest, pattern)
            except DATA_FAULTS:
                link = None
            if link is None:
                is_common[number] = False
            elif link.offer:
                providers[number] = self._number_of_id.get(link.offer.source.id, _NONE)
        is_own = ~is_common[table.pattern_numbers] | (providers[table.pattern_numbers] == table.dataset_numbers)
        return np.asarray(table.dataset_numbers[is_own])

    def _try_patterns(self, table: ExchangeTable, is_ordinary: _Flags) -> tuple[SystemParts, _Flags]:
        """Return parts with each pattern in the column of its number, and whether it gave no more than one cell."""
        parts = self.parts
        trial = SystemParts(**{name: getattr(parts, name) for name in _SHARED_WITH_TRIAL})
        is_plain = np.zeros(len(table.patterns), bool)
        # Every other field counts as a remark, also one that is added later.
        own_fields = [getattr(trial, field.name) for field in fields(trial) if field.name not in _SHARED_WITH_TRIAL]
        remarks = [value for value in own_fields if not isinstance(value, MatrixCells)]
        self.parts = trial
        for number, user in _users_of_patterns(table, is_ordinary).items():
            source = self._sources[user]
            share = ProductShare(_TRIAL_PRODUCT, None, [table.patterns[number]], None)
            with suppress(*DATA_FAULTS):
                super()._fill_column(source, self._outlines[user], number, share)
                is_plain[number] = not any(remarks)
            for remark in filter(None, remarks):
                remark.clear()
        self.parts = parts
        tried_columns = np.array(trial.requirement_cells.columns + trial.intervention_cells.columns)
        return trial, is_plain & (np.bincount(tried_columns, minlength=len(is_plain)) <= 1)

    def _fill_column(self, source: DatasetVersion, dataset: Dataset, column: int, share: ProductShare) -> None:
        number = self._number_of_id[source.id]
        if self._is_in_bulk[number]:
            self._bulk_columns[number] = column
        else:
            super()._fill_column(source, dataset, column, share)

    def _note_missing_inventory(
        self, source: DatasetVersion, dataset: Dataset, column: int, share: ProductShare, *, is_linked: bool
    ) -> None:
        if not self._is_in_bulk[self._number_of_id[source.id]]:
            super()._note_missing_inventory(source, dataset, column, share, is_linked=is_linked)


def _with_outlines(library: Library, sources: list[DatasetVersion], outlines: list[Dataset]) -> Library:
    """Return the library, which now hands out these outlines without loading them again."""
    known = {source.key: outline for source, outline in zip(sources, outlines, strict=True)}

    def load(wanted: Sequence[DatasetVersion], detail: Detail) -> Iterable[Dataset]:
        if detail != "products":
            return library.load(wanted, detail)
        loaded = iter(library.load([source for source in wanted if source.key not in known], detail))
        return [known.get(source.key) or next(loaded) for source in wanted]

    return replace(library, load=load)


def _repeat_cells(
    tried_cells: MatrixCells, cells: MatrixCells, table: ExchangeTable, columns: Indices, per_unit: Floats
) -> None:
    """Add a cell for each exchange whose pattern has a tried one. `columns` and `per_unit` are by exchange."""
    cell_of_pattern = np.full(len(table.patterns), _NONE, np.int32)
    cell_of_pattern[np.asarray(tried_cells.columns)] = np.arange(len(tried_cells.columns))
    for start in range(0, len(columns), _CELLS_AT_ONCE):
        batch = slice(start, start + _CELLS_AT_ONCE)
        tried = cell_of_pattern[table.pattern_numbers[batch]]
        is_entered = (tried != _NONE) & (columns[batch] != _NONE)
        tried = tried[is_entered]
        # A tried value has the sign of the amount in it already.
        values = abs(per_unit[batch][is_entered]) * np.asarray(tried_cells.values)[tried]
        cells.extend(np.asarray(tried_cells.rows)[tried], columns[batch][is_entered], values)


def _users_of_patterns(table: ExchangeTable, is_ordinary: _Flags) -> dict[int, int]:
    """Return one ordinary dataset that has it, for each pattern that any has."""
    is_counted = is_ordinary[table.dataset_numbers]
    users = np.full(len(table.patterns), _NONE, np.int32)
    users[table.pattern_numbers[is_counted]] = table.dataset_numbers[is_counted]
    return {pattern: user for pattern, user in enumerate(users.tolist()) if user != _NONE}


def _may_emit_too_much(table: ExchangeTable, products: list[list[Exchange]]) -> _Flags:
    """Return whether `excess_emissions` has to see each dataset whole."""
    kg_per_unit = np.array([_mass(emitted_kg, flow) if flow.kind == "elementary" else 0 for flow in table.patterns])
    totals_kg = np.bincount(table.dataset_numbers, table.amounts * kg_per_unit[table.pattern_numbers], len(products))
    limits_kg = np.array([_mass(plausible_kg, own_products) for own_products in products])
    return np.asarray(~(totals_kg * _ROUNDING_MARGIN <= limits_kg))


def _mass(weigh: Callable[[T], float], subject: T) -> float:
    """Return what `weigh` gives, or NaN if it fails, as for a unit that is too large."""
    try:
        return weigh(subject)
    except DATA_FAULTS:
        return np.nan
