"""Inventories, impacts, allocation, sums, recycling and comparisons of stored datasets, for one viewer."""

import gc
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial

import msgspec
from msgspec.structs import asdict, replace

from lcadb.calc.averages.plants import compare_plants, plant_of
from lcadb.calc.choices import Choices, Demand, RecyclingRule
from lcadb.calc.faults import faults_as_errors
from lcadb.calc.footprints.results import DEFAULT_METHOD
from lcadb.calc.footprints.weighing import add_assumptions
from lcadb.calc.impacts.impact import assess
from lcadb.calc.impacts.saved_flows import split_flows
from lcadb.calc.inventory import Solution
from lcadb.calc.labels import LabelledSystem
from lcadb.calc.linking.linker import Linker
from lcadb.calc.linking.offers import DatasetVersion, Detail, Library
from lcadb.calc.measured_part import measured_solution, with_purchases_apart
from lcadb.calc.parameters import with_parameters
from lcadb.calc.products.allocation_plan import Planner
from lcadb.calc.products.planning import plan_for
from lcadb.calc.recycling import OpenLoop
from lcadb.calc.result_datasets import (
    CalculatedProduct,
    allocated_datasets,
    inventory_dataset,
    recycling_datasets,
    summed_dataset,
)
from lcadb.calc.results import Comparison, Derived, Impact, Inventory, Recycling
from lcadb.calc.sector_choices import with_asked_sectors
from lcadb.calc.system import LinkedSystem
from lcadb.calc.system_builder import build_parts
from lcadb.model import Dataset
from lcadb.model.dataset_findings import dataset_error
from lcadb.model.errors import InputError, UsageError
from lcadb.model.findings import Finding, Findings, quoted
from lcadb.model.products import NO_PROVIDER, products_of
from lcadb.store.access import Viewer
from lcadb.store.calculations.blocks import Blocks, has_stored_blocks
from lcadb.store.calculations.library import LinkScope, ReadableDatasets
from lcadb.store.calculations.loader import versions_with_parameter
from lcadb.store.calculations.methods import Methods
from lcadb.store.datasets.catalogue import Catalogue
from lcadb.store.db.engine import Engine

# For each dataset, the new value or formula of each parameter.
_Overrides = dict[DatasetVersion, dict[str, float | str]]
_AnyResult = Inventory | Impact | Derived | Recycling | Comparison


class Calculations:
    """The calculations that one viewer may make. `save` names a collection in which to store the result as a draft.

    `as_of` holds for the calculations whose own options have none.
    """

    def __init__(self, engine: Engine, viewer: Viewer, as_of: str | None = None) -> None:
        self._engine = engine
        self._viewer = viewer
        self._as_of = as_of
        self._readable_datasets = ReadableDatasets(engine, viewer, as_of)

    @property
    def readable_datasets(self) -> ReadableDatasets:
        """The datasets from which `system_for` builds."""
        return self._readable_datasets

    def inventory(self, id: str, demand: Demand, save: str | None = None) -> Inventory:
        """Return the cradle-to-gate inventory of a dataset's product."""
        source = self._source(id, demand, demand.version)
        solution = self._solve(source, demand)
        inventory = solution.inventory()
        self._name_state(inventory, [source], demand)
        if demand.assume:
            add_assumptions(inventory, solution, self._readable_datasets.method(DEFAULT_METHOD))
        if save:
            dataset = self._inventory_dataset(source, solution, inventory)
            [inventory.saved_as] = self._save([dataset], save, inventory.findings)
        return inventory

    def solve(self, id: str, demand: Demand) -> Solution:
        """Return the solved system, for callers that need its matrices and vectors."""
        return self._solve(self._source(id, demand, demand.version), demand)

    def system_for(self, sources: Sequence[DatasetVersion], choices: Choices) -> LabelledSystem:
        """Return a shared system that holds these datasets. They must have one collection, organisation and scope."""
        self._readable_datasets.require_collections(choices.background)
        return self._cached_system(sources, self._readable_datasets.scope(sources[0]), choices.alone())

    def own_system(self, source: DatasetVersion, choices: Choices) -> LabelledSystem:
        """Return a system that holds one version, even an earlier one, and only what it reaches. It is not shared."""
        return self._one_off_system(source, self._readable_datasets.scope(source), Demand(**asdict(choices)))

    def impact(self, id: str, method: str, demand: Demand, save: str | None = None) -> Impact:
        """Return the impacts of a dataset's product, by the impact method of that name."""
        source = self._source(id, demand, demand.version)
        impact_method = self._readable_datasets.method(method)
        solution = self._solve(source, demand)
        impact = assess(solution, impact_method)
        self._name_state(impact, [source], demand)
        if demand.assume:
            add_assumptions(impact, solution, impact_method)
        if save:
            inventory = Inventory(flows=solution.elementary_flows, **solution.common_fields())
            dataset = self._inventory_dataset(source, solution, inventory, impact)
            [impact.saved_as] = self._save([dataset], save, impact.findings)
        return impact

    def allocate(self, id: str, demand: Demand, save: str | None = None) -> Derived:
        """Return a single-output dataset for each product of a dataset."""
        findings: list[Finding] = []
        source = self._source(id, demand, demand.version)
        dataset = self._load_for_deriving(source, demand)
        with faults_as_errors(dataset):
            datasets = allocated_datasets(dataset, demand, findings, self._planner(source, demand))
        derived = self._derived(datasets, findings, save)
        self._name_state(derived, [source], demand)
        return derived

    def sum(self, id: str, demand: Demand, save: str | None = None) -> Derived:
        """Return the subsystems of a dataset as a single process."""
        findings: list[Finding] = []
        source = self._source(id, demand, demand.version)
        dataset = self._load_for_deriving(source, demand)
        with faults_as_errors(dataset):
            summed = summed_dataset(dataset, demand, findings)
        derived = self._derived([summed], findings, save)
        self._name_state(derived, [source], demand)
        return derived

    def recycle(
        self,
        ids: tuple[str, str],
        rule: RecyclingRule,
        share: float,
        price_ratio: float | None,
        choices: Choices,
        save: str | None = None,
    ) -> Recycling:
        """Return the burdens of a primary material and of the one recycled from it. `ids` are in that order."""
        open_loop = OpenLoop(rule, share, price_ratio)
        primary_source, recycled_source = [self._source(dataset_id, choices) for dataset_id in ids]
        # The result has no place for assumptions, so none are made.
        demand = replace(Demand(**asdict(choices.alone())), assume=False)
        primary_solution = self._solve(primary_source, demand)
        unit = primary_solution.product.unit
        recycled_solution = self._solve(recycled_source, replace(demand, unit=unit))
        primary = with_purchases_apart(primary_solution.inventory(), primary_solution)
        recycled = with_purchases_apart(recycled_solution.inventory(), recycled_solution)
        result = Recycling(
            rule=rule,
            share=share,
            price_ratio=price_ratio,
            unit=unit,
            flows=open_loop.share_flows(primary.flows, recycled.flows, self._readable_datasets.identifier),
            cut_off=open_loop.share_flows(
                primary.cut_off + primary.without_inventory,
                recycled.cut_off + recycled.without_inventory,
                self._readable_datasets.identifier,
            ),
            findings=list(Findings(primary.findings + recycled.findings)),
        )
        self._name_state(result, [primary_source, recycled_source], choices)
        if save:
            datasets = recycling_datasets(
                CalculatedProduct(self._load(primary_source), primary_solution.product, primary),
                CalculatedProduct(self._load(recycled_source), recycled_solution.product, recycled),
                result,
            )
            result.saved_as = self._save(datasets, save, result.findings)
        return result

    def compare(self, id: str, other_id: str, choices: Choices) -> Comparison:
        """Return a dataset's own flows beside another's. Parameters apply to the first only."""
        findings: list[Finding] = []
        source = self._source(id, choices)
        other_source = self._source(other_id, choices)
        other_plant = plant_of(
            self._load(other_source),
            organisation=other_source.organisation,
            identifier=self._readable_datasets.identifier,
            choices=choices,
            findings=findings,
            planner=self._planner(other_source, choices),
        )
        dataset = self._load(source)
        if choices.parameters:
            dataset = with_parameters(dataset, choices.parameters)
        plant = plant_of(
            dataset,
            organisation=source.organisation,
            identifier=self._readable_datasets.identifier,
            choices=choices,
            findings=findings,
            product_name=other_plant.product.flow,
            planner=self._planner(source, choices),
        )
        comparison = compare_plants(plant, other_plant, findings)
        self._name_state(comparison, [source, other_source], choices)
        return comparison

    def _source(self, id: str, choices: Choices, version: int | None = None) -> DatasetVersion:
        """Return the version that is asked for. From here on, the data is that which the choices ask for."""
        as_of = choices.as_of or self._as_of
        if as_of != self._readable_datasets.as_of:
            self._readable_datasets = ReadableDatasets(self._engine, self._viewer, as_of)
        return self._readable_datasets.source(id, version)

    def _name_state(self, result: _AnyResult, sources: list[DatasetVersion], choices: Choices) -> None:
        """Give a result the state of its data, and the findings on what `as_of` could not bring back."""
        result.state, findings = self._readable_datasets.state_of(sources, choices.background)
        result.findings[:0] = findings

    def _inventory_dataset(
        self, source: DatasetVersion, solution: Solution, inventory: Inventory, impact: Impact | None = None
    ) -> Dataset:
        """Return the inventory as a dataset that has the same impacts, by every method that there is now."""
        methods = Methods(self._engine, self._viewer)
        parts = split_flows(measured_solution(solution), [methods.get(name) for name in methods.names()])
        calculated = CalculatedProduct(self._load(source), solution.product, with_purchases_apart(inventory, solution))
        return inventory_dataset(calculated, impact, split_flows=parts)

    def _planner(self, source: DatasetVersion, choices: Choices) -> Planner:
        """Return what applies a dataset's stored allocation, outside a system."""
        return partial(plan_for, source, settings=self._readable_datasets.library({}), choices=choices)

    def _load(self, source: DatasetVersion) -> Dataset:
        """Return the whole dataset, with its documentation."""
        catalogue = Catalogue(self._engine, self._viewer)
        return catalogue.load(catalogue.locate(source.id, source.version).require_amounts())

    def _load_for_deriving(self, source: DatasetVersion, demand: Demand) -> Dataset:
        """Return a dataset to allocate or to sum, with its parameters set and its provider choices written in."""
        if demand.amount != 1 or demand.unit or demand.runs:
            raise UsageError("This gives the dataset in its own amounts, and takes no amount, unit or runs.")
        dataset = self._load(source)
        linker = Linker(self._readable_datasets.library(self._readable_datasets.scope(source).sources), demand)
        product_ids = {product.id for product in products_of(dataset)}
        # The result is another dataset, for which the stored choices would not hold.
        for exchange in dataset.exchanges:
            if exchange.kind == "elementary" or exchange.id in product_ids:
                continue
            link = linker.find(source, exchange)
            if link.offer and link.by == "choice":
                exchange.provider = link.offer.source.id
            elif link.reason == "chosen":
                exchange.provider = NO_PROVIDER
        if demand.parameters:
            return with_parameters(dataset, demand.parameters)
        return dataset

    def _solve(self, source: DatasetVersion, demand: Demand) -> Solution:
        self._readable_datasets.require_collections(demand.background)
        scope = self._readable_datasets.scope(source)
        is_usual_version = scope.sources.get(source.id) == source
        if is_usual_version and not (demand.parameters or demand.runs or demand.estimates):
            # An overflow in the factors of a shared system can spread to demands that do not reach its cause.
            with suppress(OverflowError):
                return Solution(self._cached_system([source], scope, demand.alone()), source, demand)
        try:
            return Solution(self._one_off_system(source, scope, demand), source, demand)
        except OverflowError:
            message = "The result is too large to be a number."
            raise dataset_error("singular-system", message, Dataset(source.name, source.id)) from None

    def _cached_system(self, roots: Sequence[DatasetVersion], scope: LinkScope, choices: Choices) -> LabelledSystem:
        """Return a system that holds the datasets, and that other demands with the same choices can share."""

        def build(needed: Sequence[DatasetVersion]) -> LabelledSystem:
            library = self._readable_datasets.library(scope.sources, is_causal="causal" in choices.methods)
            library = with_asked_sectors(library, roots[0], choices, is_shared=True)
            # One demand with unusual choices needs only what it reaches. More are likely to follow a second.
            if len(needed) == 1 and not has_stored_blocks(choices):
                return _build_system(library, choices, needed, "amounts")
            with _without_collecting_cycles():
                parts = Blocks(self._engine, self._readable_datasets, library, choices).parts_for(needed)
                return LabelledSystem(LinkedSystem(library, choices, parts))

        key = (scope.fingerprint, msgspec.json.encode(choices))
        first_system = self._readable_datasets.cached(key, lambda: build(roots))
        if all(root.id in first_system.system.products for root in roots):
            return first_system
        return self._readable_datasets.cached((key, "all"), lambda: build(scope.siblings))

    def _one_off_system(self, source: DatasetVersion, scope: LinkScope, demand: Demand) -> LabelledSystem:
        """Return a system for a demand with parameters, estimates or Monte Carlo runs, or for another version."""
        sources = scope.sources | {source.id: source}
        overrides, named_sources = self._overrides(source, sources, demand)
        changed = {}
        formula_errors = {}
        for owner, values in overrides.items():
            try:
                changed[owner.key] = with_parameters(self._load(owner), values)
            except InputError as error:
                # A shared parameter is also set in datasets that this demand does not reach.
                formula_errors[owner.id] = error
        detail: Detail = "uncertainty" if demand.runs else "amounts"
        library = self._readable_datasets.library(sources, changed, is_causal="causal" in demand.methods)
        library = with_asked_sectors(library, source, demand)
        labelled = _build_system(library, demand.alone(), [source], detail)
        for dataset_id, formula_error in formula_errors.items():
            if dataset_id in labelled.system.products:
                raise formula_error
        for named in named_sources:
            if named.id not in labelled.system.products:
                raise UsageError(f"{quoted(named.name)} is not in this system, so its parameters would change nothing.")
        return labelled

    def _overrides(
        self, root: DatasetVersion, sources: dict[str, DatasetVersion], demand: Demand
    ) -> tuple[_Overrides, list[DatasetVersion]]:
        """Return the demand's parameters by dataset, and the datasets that a parameter was meant for alone.

        `ID:NAME` is a parameter of that dataset. A bare name is the root's own, or shared in its collection.
        """
        overrides: _Overrides = {}
        named_sources = []
        # Those with an id come last, and so win over a shared parameter of the same name.
        for qualified_name in sorted(demand.parameters, key=lambda name: ":" in name):
            dataset_id, _, name = qualified_name.rpartition(":")
            if dataset_id:
                owner = self._readable_datasets.source(dataset_id)
                owners = []
            else:
                owner = root
                owners = self._sharing_parameter(root, sources, name)
            if not owners:
                owners = [sources.get(owner.id, owner)]
                named_sources += owners
            for owner in owners:
                overrides.setdefault(owner, {})[name] = demand.parameters[qualified_name]
        return overrides, named_sources

    def _sharing_parameter(
        self, root: DatasetVersion, sources: dict[str, DatasetVersion], name: str
    ) -> list[DatasetVersion]:
        """Return the datasets of the root's collection that share a parameter, or none if the root has its own."""
        with self._engine.reading() as connection:
            is_shared = versions_with_parameter(connection, name)
        if root.key in is_shared and not is_shared[root.key]:
            return []
        return [
            source for source in sources.values() if source.collection == root.collection and is_shared.get(source.key)
        ]

    def _derived(self, datasets: list[Dataset], findings: list[Finding], save: str | None) -> Derived:
        if save:
            for dataset, saved_id in zip(datasets, self._save(datasets, save, findings), strict=False):
                dataset.id = saved_id
                dataset.collection = save
        return Derived(datasets, list(Findings(findings)))

    def _save(self, datasets: Sequence[Dataset], collection: str, findings: list[Finding]) -> list[str]:
        """Store the datasets as drafts, and return their ids."""
        # This loads all that an import needs, which other calculations do without.
        from lcadb.store.calculations.saved_results import save_results

        return save_results(self._engine, self._viewer, datasets, collection, findings)


def _build_system(
    library: Library, choices: Choices, roots: Sequence[DatasetVersion], detail: Detail
) -> LabelledSystem:
    with _without_collecting_cycles():
        return LabelledSystem(LinkedSystem(library, choices, build_parts(library, choices, roots, detail)))


@contextmanager
def _without_collecting_cycles() -> Iterator[None]:
    """Building a system makes many objects and no cycles, and looking for cycles would double its time."""
    was_collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_collecting:
            gc.enable()
