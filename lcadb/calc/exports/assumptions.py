"""Writes a footprint's assumptions into datasets, so that a calculation without any gives the same result."""

import dataclasses
import math
from collections import defaultdict
from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from msgspec.structs import replace

from lcadb.calc.allocation import ProductShare
from lcadb.calc.choices import Choices
from lcadb.calc.exports.allocations import factors_for, with_allocation
from lcadb.calc.exports.contents import ExportContents
from lcadb.calc.exports.links import linkable_exchanges, linked_to
from lcadb.calc.linking.density_links import link_by_density
from lcadb.calc.linking.offers import DatasetVersion, Library, LinkResult, Offer
from lcadb.calc.matrix_cells import MatrixCells
from lcadb.calc.settling.settler import Settler
from lcadb.calc.system_builder import SystemBuilder
from lcadb.model import Dataset, Exchange
from lcadb.model.identity import UniqueIds
from lcadb.model.products import NO_PROVIDER, products_of
from lcadb.model.uncertainty import rescale

_ASSUMING = Choices(assume=True)


class _Supply(NamedTuple):
    """A link, and the share of an exchange that takes it."""

    link: LinkResult
    share: float


class AssumptionWriter(SystemBuilder):
    """Builds the system of some datasets as a footprint does, and writes its decisions into them."""

    def __init__(self, library: Library, roots: Iterable[DatasetVersion], contents: ExportContents) -> None:
        # An estimate is not written as a link, which would pass for a measured one. Its input stays cut off.
        super().__init__(dataclasses.replace(library, sector_choices={}), _ASSUMING, roots, "amounts")
        self._contents = contents
        # By dataset id and exchange id: a requirement cell for each product that bears a share of the exchange.
        self._cells: dict[tuple[str, str], list[int]] = defaultdict(list)
        self._shares: dict[str, list[ProductShare]] = defaultdict(list)  # by dataset id
        self._settler = Settler(self.build(), library)
        self._mixes = dict(zip(self._settler.mixed_pools, self._settler.mixes, strict=True))

    def _fill_column(self, source: DatasetVersion, dataset: Dataset, column: int, share: ProductShare) -> None:
        self._shares[source.id].append(share)
        super()._fill_column(source, dataset, column, share)

    def _link(
        self, source: DatasetVersion, dataset: Dataset, column: int, exchange: Exchange, amount: float
    ) -> tuple[MatrixCells, int, float]:
        cells, row, factor = super()._link(source, dataset, column, exchange, amount)
        if cells is self.parts.requirement_cells:
            self._cells[source.id, exchange.id].append(len(cells.values))
        return cells, row, factor

    def written(self, source: DatasetVersion, dataset: Dataset) -> Dataset:
        """Return the dataset with its assumed allocation, and with an exchange for each provider of a mix."""
        dataset = with_allocation(source, dataset, self.library, _ASSUMING)
        ids = UniqueIds(exchange.id for exchange in dataset.exchanges)
        cells_by_id = {exchange.id: self._cells.get((source.id, exchange.id), []) for exchange in dataset.exchanges}
        dataset = self._split_by_product(dataset, self._shares.get(source.id, []), cells_by_id, ids)
        parts_by_id = {
            exchange.id: self._parts_of(source, exchange, cells_by_id[exchange.id], ids)
            for exchange in linkable_exchanges(dataset)
            if exchange.provider != NO_PROVIDER or cells_by_id[exchange.id]
        }
        exchanges = [part for exchange in dataset.exchanges for part in parts_by_id.get(exchange.id, [exchange])]
        part_ids = {id: [part.id for part in parts] for id, parts in parts_by_id.items()}
        allocations = [
            replace(factor, exchanges=[part_id for id in factor.exchanges for part_id in part_ids.get(id, [id])])
            for factor in dataset.allocations
        ]
        return replace(dataset, exchanges=exchanges, allocations=allocations)

    def _split_by_product(
        self, dataset: Dataset, shares: list[ProductShare], cells_by_id: dict[str, list[int]], ids: UniqueIds
    ) -> Dataset:
        """Return the dataset with an exchange for each way in which its products link one, and factors by exchange.

        A loop may be cut for only one product, and products at different places may have different mixes.
        The cells of the new exchanges are entered in `cells_by_id`.
        """
        groups_by_id = {id: self._alike(cells) for id, cells in cells_by_id.items()}
        if all(len(groups) < 2 for groups in groups_by_id.values()) or not _shares_out(dataset, shares):
            return dataset
        fractions = {share.product.id: {exchange.id: part for exchange, part in share.burdens()} for share in shares}
        exchanges = []
        for exchange in dataset.exchanges:
            groups = groups_by_id[exchange.id]
            if len(groups) < 2:
                exchanges.append(exchange)
                continue
            original = {product: by_id[exchange.id] for product, by_id in fractions.items()}
            for number, cells in enumerate(groups):
                bearers = {self.parts.column_products[self._settler.links.consumers[cell]].id for cell in cells}
                total = math.fsum(original[product] for product in bearers)
                part = replace(exchange, id=ids.claim(exchange.id), variable=None) if number else replace(exchange)
                _reduce_to_share(part, total, "of an amount that lcadb links separately for each product")
                exchanges.append(part)
                cells_by_id[part.id] = cells
                for product, by_id in fractions.items():
                    by_id[part.id] = original[product] / total if product in bearers else 0.0
        burdens = [exchange for exchange in exchanges if exchange.id not in fractions]
        split_shares = [
            ProductShare(share.product, "other", burdens, [fractions[share.product.id][part.id] for part in burdens])
            for share in shares
        ]
        factors = factors_for(split_shares, "other")
        return replace(dataset, exchanges=exchanges, allocations=factors, allocation_method="other")

    def _alike(self, cells: list[int]) -> list[list[int]]:
        """Return the cells of an exchange in groups that are all cut, or that all have the same providers."""
        groups = defaultdict(list)
        for cell in cells:
            groups[None if self._is_cut(cell) else int(self._settler.links.providers[cell])].append(cell)
        return list(groups.values())

    def _is_cut(self, cell: int) -> bool:
        return bool(self._settler.has_failed_provider[cell] or self._settler.closes_loop[cell])

    def _parts_of(self, source: DatasetVersion, exchange: Exchange, cells: list[int], ids: UniqueIds) -> list[Exchange]:
        supplies = self._supplies_of(source, exchange, cells)
        if not supplies:
            may_be_linked = cells or self._contents.namesakes(source, exchange)
            return [replace(exchange, provider=NO_PROVIDER) if may_be_linked else exchange]
        parts = []
        for link, share in supplies:
            assert link.offer
            parts.append(linked_to(exchange, link, self._contents.name_of(link.offer)))
            if len(supplies) > 1:
                _reduce_to_share(parts[-1], share, "of a mix that lcadb assumes")
        for part in parts[1:]:
            part.id = ids.claim(exchange.id)
            part.variable = None
        return parts

    def _supplies_of(self, source: DatasetVersion, exchange: Exchange, cells: list[int]) -> list[_Supply]:
        """Return the links of an exchange with their shares, or none if it is cut off."""
        settler = self._settler
        kept = [cell for cell in cells if not self._is_cut(cell)]
        if not kept:
            return []
        pool = settler.pool_of_cell.get(kept[0])
        if pool is None:
            link = self._linker.find(source, exchange)
            by_density = link_by_density(source, exchange, link)
            link = by_density[0] if by_density else link
            return [_Supply(link, 1.0)] if link.offer else []
        columns = pool.columns(pool.members)
        shares = [1.0]
        if mix := self._mixes.get(pool):
            columns = mix.columns.tolist()
            shares = mix.shares.tolist()
        links = [self._link_to_column(source, exchange, column) for column in columns]
        return [_Supply(link, share) for link, share in zip(links, shares, strict=True) if share]

    def _link_to_column(self, source: DatasetVersion, exchange: Exchange, column: int) -> LinkResult:
        offer = Offer(self.parts.sources[column], self.parts.column_products[column])
        unit_factor, conversion = self._linker.converted_link(source, exchange, offer)
        return LinkResult(offer=offer, unit_factor=unit_factor or 0.0, conversion=conversion)


def _shares_out(dataset: Dataset, shares: list[ProductShare]) -> bool:
    """Return whether the shares are fractions of the dataset's exchanges as they stand, one for each product."""
    product_ids = {product.id for product in products_of(dataset)}
    burden_ids = {exchange.id for exchange in dataset.exchanges} - product_ids
    return {share.product.id for share in shares} == product_ids and all(
        share.method != "substitution" and {exchange.id for exchange in share.exchanges} == burden_ids
        for share in shares
    )


def _reduce_to_share(part: Exchange, share: float, whole: str) -> None:
    """Scale an exchange to a share, in place, and say in its comment of what `whole`."""
    rescale(part, Fraction(share))
    if part.formula:
        part.formula = f"({part.formula})*{share!r}"
    remark = f"{100 * share:.4g} % {whole}."
    part.comment = f"{part.comment} {remark}" if part.comment else remark
