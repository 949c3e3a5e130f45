"""Links datasets one by one, and enters their exchanges as the cells of a system's matrices."""

from collections.abc import Iterable

from msgspec.structs import replace

from lcadb.calc.allocation import ProductShare, replacement_share
from lcadb.calc.choices import Choices
from lcadb.calc.declared.coverage import demand_for, missing_inventory
from lcadb.calc.estimator import Estimator, Purchase
from lcadb.calc.excess_emissions import excess_emissions
from lcadb.calc.faults import DATA_FAULTS, fault_finding
from lcadb.calc.linking.cut_off_wording import cut_off_finding
from lcadb.calc.linking.density_links import link_by_density
from lcadb.calc.linking.linker import Linker
from lcadb.calc.linking.offers import EXPLICIT_LINKS, DatasetVersion, Detail, Library, LinkResult, Offer
from lcadb.calc.linking.open_links import cut_off_assumption, inferred_link_assumption, is_mixed
from lcadb.calc.matrix_cells import InterventionRow, MatrixCells
from lcadb.calc.products.allocation_plan import AllocationPlan
from lcadb.calc.products.planning import plan_for, refusal_findings
from lcadb.calc.results import NoInventory, Unlinked
from lcadb.calc.share_doubts import share_doubts
from lcadb.calc.system_parts import AS_MAIN_PRODUCT, SystemParts
from lcadb.calc.ties import Tie, yearly_amount_of
from lcadb.calc.varying_datasets import varying_dataset
from lcadb.calc.withheld_flows import withheld_findings
from lcadb.model import Dataset, Exchange
from lcadb.model.dataset_findings import dataset_finding
from lcadb.model.errors import InputError
from lcadb.model.findings import Finding, quoted
from lcadb.model.products import as_offered, is_consumed, link_sign, may_be_named, products_of
from lcadb.model.sectors import EstimatedInput, sector_notice, table_in
from lcadb.model.single_process import process_and_products
from lcadb.model.text import name_key


def build_parts(
    library: Library, choices: Choices, roots: Iterable[DatasetVersion], detail: Detail = "amounts"
) -> SystemParts:
    """Return the parts of a system that holds the roots and all the providers that they reach."""
    return SystemBuilder(library, choices, roots, detail).build()


class SystemBuilder:
    """Fills `parts`. An error in a dataset is noted at its columns, and does not stop the building."""

    def __init__(self, library: Library, choices: Choices, roots: Iterable[DatasetVersion], detail: Detail) -> None:
        self.library = library
        self.choices = choices
        self.parts = SystemParts()
        self._detail = detail
        self._is_sampled = detail == "uncertainty"
        self._row_numbers: dict[tuple[object, ...], int] = {}
        self._left_out: dict[str, frozenset[str]] = {}  # by dataset id: the outputs that are not taken for products
        self._tie_numbers: dict[tuple[int, str | None], int] = {}  # by the linker's result and the exchange's group
        self._reached = {source.id: source for source in roots}
        # Another organisation's provider keeps its own scope, whatever background is asked for.
        self._linker = Linker(library, choices, {source.organisation for source in self._reached.values()})
        self._estimator = Estimator(library)

    def build(self) -> SystemParts:
        self._add_reached_datasets(self._detail)
        return self.parts

    def _add_reached_datasets(self, detail: Detail) -> None:
        """Add the roots, then their providers, and so on. Each tier of the supply chain is loaded at once."""
        while True:
            tier = [source for source in self._reached.values() if source.id not in self.parts.products]
            if not tier:
                return
            self._reached = {}
            self._add_datasets(tier, self.library.load(tier, detail))

    def _add_datasets(self, sources: list[DatasetVersion], datasets: Iterable[Dataset]) -> None:
        for source, dataset in zip(sources, datasets, strict=True):
            try:
                self._add_dataset(source, dataset)
            except DATA_FAULTS as fault:
                self._set_aside(source, dataset, fault)

    def _set_aside(self, source: DatasetVersion, dataset: Dataset, fault: Exception) -> None:
        """Give each product of a faulty dataset an error."""
        for product in self.parts.products.setdefault(source.id, products_of(dataset)):
            for column in {self._column_of(source, product), self.parts.demand_column(source.id, product)}:
                self.parts.errors[column].append(fault_finding(dataset, fault))

    def _column_of(self, source: DatasetVersion, product: Exchange, suffix: str = "") -> int:
        """Return a product's column. A new one is filled when its dataset is loaded."""
        column = self.parts.columns.get((source.id, product.id + suffix))
        if column is None:
            column = len(self.parts.sources)
            self.parts.columns[source.id, product.id + suffix] = column
            self.parts.column_products.append(product)
            self.parts.sources.append(source)
            self._reached[source.id] = source
        return column

    def _add_dataset(self, source: DatasetVersion, dataset: Dataset) -> None:
        warnings = withheld_findings(dataset)
        if table := table_in(dataset.completeness, source.collection):
            warnings.append(dataset_finding("sector-average", sector_notice(table.year, table.price_basis), dataset))
        if self._is_sampled and (varying := varying_dataset(dataset, self.choices, warnings)):
            self.parts.varying[source] = varying
            dataset = varying.stated
        dataset, listed_products = process_and_products(dataset, self.choices.transport, warnings)
        plan = self._plan_for(source, dataset, listed_products)
        products = plan.kept(listed_products)
        warnings += plan.findings
        if plan.left_out:
            self._left_out[source.id] = plan.left_out
        if source in self.parts.varying:
            self.parts.varying[source].plan = plan
        self.parts.products[source.id] = products
        if not products:
            return
        columns = [self._column_of(source, product) for product in products]
        try:
            shares = plan.shares(dataset, products, self.choices, warnings)
        except InputError as error:
            for column in columns:
                self.parts.errors[column] += refusal_findings(error, plan, products, self.choices)
            return
        warnings += _consumed_references(dataset, products) + excess_emissions(dataset, listed_products)
        for product, doubt in share_doubts(dataset, shares, self.library.identifier, source.organisation):
            self.parts.warnings[self._column_of(source, product)].append(doubt)
        shares_by_column = dict(zip(columns, shares, strict=True))
        if shares[0].method == "substitution":
            shares_by_column |= self._substituted_co_products(source, dataset, shares)
        for column, share in shares_by_column.items():
            if warnings:
                self.parts.warnings[column] += warnings
            if plan.assumptions:
                self.parts.assumptions[column] += plan.assumptions
            if share.method:
                self.parts.methods[column] = share.method
            if share.product.amount:
                link_count = len(self.parts.requirement_cells.values)
                self._fill_column(source, dataset, column, share)
                is_linked = len(self.parts.requirement_cells.values) > link_count
                self._note_missing_inventory(source, dataset, column, share, is_linked=is_linked)
            else:
                message = "Its amount is 0, so nothing can be given per unit of it."
                self.parts.errors[column].append(
                    dataset_finding("zero-reference-amount", message, dataset, share.product)
                )

    def _plan_for(self, source: DatasetVersion, dataset: Dataset, products: list[Exchange]) -> AllocationPlan:
        return plan_for(source, dataset, products, self.library, self.choices)

    def _substituted_co_products(
        self, source: DatasetVersion, dataset: Dataset, shares: list[ProductShare]
    ) -> dict[int, ProductShare]:
        """Return two columns for each co-product: one for the datasets that use it, and one for a demand of it."""
        offered = as_offered(dataset, [share.product for share in shares])
        main = next((share for share, product in zip(shares, offered, strict=True) if product.reference), shares[0])
        shares_by_column = {}
        for share in shares:
            if share is main:
                continue
            co_product = share.product
            used_column = self._column_of(source, co_product)
            shares_by_column[used_column] = replacement_share(main, co_product)
            message = (
                f"Substitution gives all burdens to {quoted(main.product.flow)}. "
                "Those who use this co-product bear only what it replaces, or nothing if no dataset makes that."
            )
            self.parts.warnings[used_column].append(dataset_finding("substituted-input", message, dataset, co_product))
            demanded_column = self._column_of(source, co_product, AS_MAIN_PRODUCT)
            shares_by_column[demanded_column] = share
            if main.product.reference and not co_product.reference:
                message = "It is only a co-product, and yet bears all burdens, less the credits for the other products."
                self.parts.warnings[demanded_column].append(
                    dataset_finding("no-substitute", message, dataset, co_product)
                )
        return shares_by_column

    def _fill_column(self, source: DatasetVersion, dataset: Dataset, column: int, share: ProductShare) -> None:
        """Enter each exchange, per unit of the product, as a direct requirement or as an intervention."""
        product_amount = abs(share.product.amount)
        organisation = source.organisation
        varying = self.parts.varying.get(source)
        if varying:
            varying.add_column(column, share)
        for exchange, fraction in share.burdens():
            amount = exchange.amount
            if exchange.below_detection_limit:
                amount = self.choices.counted(exchange)
                message = f"It is below the detection limit, and counts as {amount:g} {exchange.unit}."
                self.parts.warnings[column].append(dataset_finding("below-detection-limit", message, dataset, exchange))
            amount = amount * fraction / product_amount
            if not amount and not (varying and varying.may_change(exchange)):
                if self._is_sampled and fraction and exchange.distribution in ("normal", "triangular", "uniform"):
                    message = "Its amount is 0, which stays fixed in spite of its distribution."
                    self.parts.warnings[column].append(dataset_finding("sampled-as-fixed", message, dataset, exchange))
                continue
            if exchange.kind == "elementary":
                cells = self.parts.intervention_cells
                factor = 1.0
                row = self._row_of(exchange, organisation, None)
            else:
                cells, row, factor = self._link(source, dataset, column, exchange, amount)
                amount *= factor
            if varying:
                is_requirement = cells is self.parts.requirement_cells
                varying.add_cell(
                    column, exchange, is_requirement=is_requirement, position=len(cells.rows), factor=factor
                )
            cells.rows.append(row)
            cells.columns.append(column)
            cells.values.append(amount)
            if self._is_sampled:
                cells.exchanges.append(exchange)

    def _note_missing_inventory(
        self, source: DatasetVersion, dataset: Dataset, column: int, share: ProductShare, *, is_linked: bool
    ) -> None:
        """Give a product that has no inventory a row of its own, so that it cannot pass for one without burdens."""
        warnings: list[Finding] = []
        reason = missing_inventory(
            dataset, share.exchanges, is_linked=is_linked, is_saved_result=source.is_calculated, findings=warnings
        )
        if warnings:
            self.parts.warnings[column] += warnings
        if reason is None:
            return
        exchange = demand_for(share.product, source.id)
        # Two products of one dataset may have the same name, so the row is never shared.
        row = len(self.parts.rows)
        self.parts.rows.append(
            InterventionRow(exchange, self.library.identifier.measure(exchange, source.organisation), reason)
        )
        self.parts.without_inventory[row] = Offer(source, share.product)
        cells = self.parts.intervention_cells
        cells.rows.append(row)
        cells.columns.append(column)
        cells.values.append(1.0)
        if self._is_sampled:
            cells.exchanges.append(exchange)

    def _link(
        self, source: DatasetVersion, dataset: Dataset, column: int, exchange: Exchange, amount: float
    ) -> tuple[MatrixCells, int, float]:
        """Return the matrix and the row for a product or waste flow, and the factor that converts its unit and sign."""
        if exchange.id in self._left_out.get(source.id, ()):
            return self.parts.intervention_cells, self._row_of(exchange, source.organisation, "not-a-product"), 1.0
        wanted = exchange
        if exchange.group == "avoided-product" and self._is_own_product(source, exchange):
            # A co-product without an avoided system replaces a maker's product or, if it is a waste, needs treatment.
            wanted = replace(exchange, group="co-product")
        link = self._linker.find(source, wanted)
        if self.choices.assume and (by_density := link_by_density(source, exchange, link)):
            link, self.parts.assumed_cells[len(self.parts.requirement_cells.values)] = by_density
        offer = link.offer
        if offer is None:
            # An avoided product is listed as less of an input, so that it is not added to a waste of that name.
            sign = -1.0 if exchange.group == "avoided-product" else 1.0
            if self.choices.assume and is_mixed(exchange, link):
                tie = self._enter_tie(source, exchange, wanted, link)
                self._warn_of_other_collection(source, dataset, column, exchange, link)
                return self.parts.requirement_cells, tie.columns[0], sign
            purchase = self._estimator.purchase(source, exchange, link)
            if isinstance(purchase, Purchase):
                return self._enter_purchase(source, column, exchange, amount, purchase)
            if purchase:
                self.parts.warnings[column].append(dataset_finding("not-estimated", purchase, dataset, exchange))
            if self.choices.assume and (assumption := cut_off_assumption(source, exchange, link)):
                self.parts.cut_off_assumptions[column].append(assumption)
                link = link._replace(by=None)  # so that a provider which was named stops nothing
            self._report_cut_off(dataset, column, exchange, link)
            return self.parts.intervention_cells, self._row_of(exchange, source.organisation, link.reason), sign
        if link.doubt and self.choices.assume:
            cell = len(self.parts.requirement_cells.values)
            self.parts.assumed_cells[cell] = inferred_link_assumption(source, exchange, link.doubt)
        if link.doubt:
            self.parts.warnings[column].append(dataset_finding("assumed-link", link.doubt, dataset, exchange))
        self._warn_of_other_collection(source, dataset, column, exchange, link)
        if link.conversion:
            message = f"It is converted to the unit of {quoted(offer.source.name)}. {link.conversion}"
            self.parts.warnings[column].append(dataset_finding("converted-link", message, dataset, exchange))
        row = self._column_of(offer.source, offer.product)
        return self.parts.requirement_cells, row, link.unit_factor * link_sign(wanted, offer.product)

    def _enter_purchase(
        self, source: DatasetVersion, column: int, exchange: Exchange, amount: float, purchase: Purchase
    ) -> tuple[MatrixCells, int, float]:
        """Note that a cut-off input is estimated, and return its link to the sector."""
        sector = purchase.offer.source
        yen = amount * purchase.yen_per_unit
        self.parts.estimates[column].append(
            EstimatedInput(source.id, source.name, exchange.flow, amount, exchange.unit, yen, sector.id, sector.name)
        )
        return self.parts.requirement_cells, self._column_of(sector, purchase.offer.product), purchase.unit_factor

    def _warn_of_other_collection(
        self, source: DatasetVersion, dataset: Dataset, column: int, exchange: Exchange, link: LinkResult
    ) -> None:
        collection = (link.offer or link.candidates[0]).source.collection
        if link.by not in EXPLICIT_LINKS and not self._linker.is_own_or_background(source, collection):
            message = f"Its provider was found in another collection, {quoted(collection)}."
            self.parts.warnings[column].append(dataset_finding("other-collection", message, dataset, exchange))

    def _enter_tie(self, source: DatasetVersion, exchange: Exchange, wanted: Exchange, link: LinkResult) -> Tie:
        """Note that the next requirement cell is for a tie, and return that. Equal exchanges share one."""
        key = (id(link), exchange.group)
        if key not in self._tie_numbers:
            self._tie_numbers[key] = len(self.parts.ties)
            self.parts.ties.append(self._new_tie(source, exchange, wanted, link))
        self.parts.tied_cells[len(self.parts.requirement_cells.values)] = self._tie_numbers[key]
        return self.parts.ties[self._tie_numbers[key]]

    def _new_tie(self, source: DatasetVersion, exchange: Exchange, wanted: Exchange, link: LinkResult) -> Tie:
        is_avoided = exchange.group == "avoided-product"
        providers = []
        for offer in link.candidates:
            unit_factor = self._linker.unit_factor(source, wanted, offer)
            if unit_factor and may_be_named(offer.product, wanted):
                factor = unit_factor * link_sign(wanted, offer.product) * (-1 if is_avoided else 1)
                yearly_amount = yearly_amount_of(offer.product) / unit_factor
                providers.append((self._column_of(offer.source, offer.product), factor, yearly_amount))
        columns, factors, yearly_amounts = zip(*providers, strict=True)
        direction = "input" if is_avoided else exchange.direction
        return Tie(exchange.flow, exchange.unit, direction, columns, factors, yearly_amounts, exchange.location)

    def _is_own_product(self, source: DatasetVersion, credit: Exchange) -> bool:
        return any(
            product.id == credit.id and name_key(product.flow) == name_key(credit.flow)
            for product in self.parts.products[source.id]
        )

    def _row_of(
        self, exchange: Exchange, organisation: int | None, cut_off_reason: Unlinked | NoInventory | None
    ) -> int:
        """Return the exchange's row in the intervention matrix, and add the row if it is new."""
        cut_off_key = None
        if cut_off_reason:
            cut_off_key = (cut_off_reason, exchange.location, exchange.provider, exchange.group == "avoided-product")
        key = (
            exchange.flow,
            exchange.compartment,
            exchange.subcompartment,
            exchange.subcategory,
            exchange.direction,
            exchange.unit,
            exchange.cas,
            exchange.flow_id,
            exchange.location,
            organisation,
            cut_off_key,
        )
        row = self._row_numbers.get(key)
        if row is None:
            row = len(self.parts.rows)
            self._row_numbers[key] = row
            measure = self.library.identifier.measure(exchange, organisation)
            if exchange.group == "avoided-product":
                exchange = replace(exchange, direction="input")
            self.parts.rows.append(InterventionRow(exchange, measure, cut_off_reason))
        return row

    def _report_cut_off(self, dataset: Dataset, column: int, exchange: Exchange, link: LinkResult) -> None:
        is_substituted = self.parts.methods.get(column) == "substitution" and any(
            product.id == exchange.id for product in self.parts.products[self.parts.sources[column].id]
        )
        if found := cut_off_finding(dataset, exchange, link, is_substituted=is_substituted):
            by_column = self.parts.errors if found.severity == "error" else self.parts.warnings
            by_column[column].append(found)


def _consumed_references(dataset: Dataset, products: list[Exchange]) -> list[Finding]:
    """Return a warning for each reference flow that is an input, and is not marked as a waste."""
    message = (
        "This reference flow is an input, and is counted like a waste that is treated: it bears burdens, "
        "and its own production is left out. If it is bought, make an output the reference flow."
    )
    return [
        dataset_finding("consumed-reference", message, dataset, product) for product in products if is_consumed(product)
    ]
