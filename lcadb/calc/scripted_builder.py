"""Builds a system as an openLCA script asks for it: with the links that it lists, or without allocation."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple

from lcadb.calc.allocation import ProductShare, shares_by_first_method
from lcadb.calc.choices import Choices
from lcadb.calc.linking.linker import Linker
from lcadb.calc.linking.offers import DatasetVersion, Detail, Library, LinkResult
from lcadb.calc.matrix_cells import MatrixCells
from lcadb.calc.products.allocation_plan import AllocationPlan
from lcadb.calc.system_builder import SystemBuilder
from lcadb.model import Dataset, Exchange
from lcadb.model.allocation import NotAllocatableError
from lcadb.model.dataset_findings import dataset_finding
from lcadb.model.findings import Finding, quoted
from lcadb.model.identity import is_uuid
from lcadb.model.products import products_of

# The processes in which each product bears the whole burden. "without-factors" is only for those of `organisation`.
Unallocated = Literal["none", "without-factors", "all"]


class ListedLinks(NamedTuple):
    """The links of a product system. An exchange of its datasets that is not listed is cut off."""

    providers: Mapping[str, Mapping[int, str]]  # by dataset id and exchange number: the provider's id
    numbers_of: Callable[[Dataset], Mapping[str, int]]  # gives each exchange's number, by its id


@dataclass
class _WholeBurdenPlan(AllocationPlan):
    """Gives each product all other exchanges, the other products among them."""

    def shares(
        self,
        dataset: Dataset,
        products: list[Exchange],
        choices: Choices,
        findings: list[Finding],
        *,
        scales_any_sum: bool = False,
    ) -> list[ProductShare]:
        return [
            ProductShare(product, None, [other for other in dataset.exchanges if other.id != product.id], None)
            for product in products
        ]


class _ListedLinker(Linker):
    """Links as `listed` says. An exchange that a script cannot see, such as a credit, is linked as usual."""

    def __init__(self, library: Library, choices: Choices) -> None:
        super().__init__(library, choices)
        self.listed: dict[tuple[str, str], str | None] = {}  # by dataset id and exchange id

    def find(self, source: DatasetVersion, exchange: Exchange) -> LinkResult:
        if (source.id, exchange.id) in self.listed:
            return self.link_as_chosen(source, exchange, self.listed[source.id, exchange.id])
        return super().find(source, exchange)

    def fits(self, source: DatasetVersion, exchange: Exchange, provider_id: str) -> bool:
        """Return whether the provider has the exchange's flow. It may not after a process was put again."""
        link = self.link_as_chosen(source, exchange, provider_id)
        if link.offer is None:
            return link.reason == "unit-mismatch"  # which has a message of its own
        flow_id = exchange.flow_id
        if not is_uuid(flow_id) or flow_id.lower() == (link.offer.product.flow_id or "").lower():
            return True
        usual = super().find(source, exchange)
        return link.offer == usual.offer or link.offer in usual.candidates


class ScriptedBuilder(SystemBuilder):
    """A builder that also keeps each column's share, from which costs follow."""

    def __init__(
        self,
        library: Library,
        choices: Choices,
        root: DatasetVersion,
        detail: Detail,
        *,
        links: ListedLinks | None,
        unallocated: Unallocated,
        organisation: int | None,
    ) -> None:
        super().__init__(library, choices, [root], detail)
        self.shares: dict[int, ProductShare] = {}
        self._links = links
        self._unallocated = unallocated
        self._organisation = organisation
        self._unallocated_products: set[tuple[str, str]] = set()  # dataset id and exchange id
        self._listed_linker = _ListedLinker(library, choices)
        self._linker = self._listed_linker

    def _add_dataset(self, source: DatasetVersion, dataset: Dataset) -> None:
        errors = self._enter_links(source, dataset)
        super()._add_dataset(source, dataset)
        if errors:
            for product in self.parts.products[source.id]:
                self.parts.errors[self._column_of(source, product)] += errors

    def _enter_links(self, source: DatasetVersion, dataset: Dataset) -> list[Finding]:
        """Tell the linker the dataset's links, and return an error for each one that does not fit it."""
        if self._links is None or source.id not in self._links.providers:
            return []
        providers = dict(self._links.providers[source.id])
        numbers = self._links.numbers_of(dataset)
        product_ids = {product.id for product in products_of(dataset)}
        messages = []
        for exchange in dataset.exchanges:
            if exchange.kind == "elementary" or exchange.id in product_ids:
                continue
            provider_id = providers.pop(numbers[exchange.id], None)
            self._listed_linker.listed[source.id, exchange.id] = provider_id
            if provider_id and not self._listed_linker.fits(source, exchange, provider_id):
                provider = quoted(self.library.sources[provider_id].name)
                messages.append(f"The product system links {quoted(exchange.flow)} to {provider}, which lacks it.")
        for number in providers:
            messages.append(f"The product system links its exchange {number}, which is no input or waste of it.")
        return [dataset_finding("invalid-value", message, dataset) for message in messages]

    def _plan_for(self, source: DatasetVersion, dataset: Dataset, products: list[Exchange]) -> AllocationPlan:
        is_unallocated = self._unallocated == "all" or (
            self._unallocated == "without-factors" and self._lacks_factors(source, dataset, products)
        )
        if not is_unallocated:
            return super()._plan_for(source, dataset, products)
        self._unallocated_products.update((source.id, product.id) for product in products)
        return _WholeBurdenPlan()

    def _lacks_factors(self, source: DatasetVersion, dataset: Dataset, products: list[Exchange]) -> bool:
        # In a background, such as at a refinery, the whole burden would be a large error that the script cannot see.
        if source.organisation is None or source.organisation != self._organisation:
            return False
        if len(products) <= 1 or dataset.allocations or source.id in self.library.allocation_choices:
            return False
        try:
            shares_by_first_method(dataset, products, self.choices.methods)
        except NotAllocatableError:
            return True
        return False

    def _fill_column(self, source: DatasetVersion, dataset: Dataset, column: int, share: ProductShare) -> None:
        self.shares[column] = share
        super()._fill_column(source, dataset, column, share)

    def _link(
        self, source: DatasetVersion, dataset: Dataset, column: int, exchange: Exchange, amount: float
    ) -> tuple[MatrixCells, int, float]:
        if (source.id, exchange.id) in self._unallocated_products:
            return self.parts.intervention_cells, self._row_of(exchange, source.organisation, "not-a-product"), 1.0
        return super()._link(source, dataset, column, exchange, amount)
