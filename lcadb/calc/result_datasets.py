"""Turns results into datasets that can be saved. Each records the versions and the choices behind it."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import msgspec
from msgspec.structs import asdict, replace

from lcadb.calc.allocation import ProductShare, product_named, unused_key_findings
from lcadb.calc.assumptions import WeighedAssumption
from lcadb.calc.choices import Choices, Demand
from lcadb.calc.declared.coverage import own_flow_findings
from lcadb.calc.products.allocation_plan import Planner, as_asked
from lcadb.calc.results import INCOMPLETE, Impact, Inventory, InventoryFlow, Recycling, Supply
from lcadb.calc.subsystems import sum_subsystems
from lcadb.calc.withheld_flows import RESULT_NOTICE, uses_incomplete_average
from lcadb.model import Dataset, Exchange, Indicator
from lcadb.model.dataset import STORE_FIELDS
from lcadb.model.findings import Finding
from lcadb.model.life_cycle_modules import PRODUCTION_STAGE
from lcadb.model.products import NO_PROVIDER
from lcadb.model.single_process import process_and_products
from lcadb.model.uncertainty import rescale

# The key in `Dataset.extra` under which the versions and choices are recorded.
RECORD_KEY = "calculation"
_SOURCE_PREFIX = "dataset/"  # in the record, before the id of each dataset that was used
_COMMENT_OF_REASON: dict[str | None, str] = {
    "results-only": "Its provider has only impact results.",
    "empty": "Its provider has neither an inventory nor impact results.",
    "not-a-product": "Cut off. Its dataset lists it as a product, but it bears no burdens.",
}
_ESTIMATED = "Estimated. Its provider is a sector of an input-output table."
_IDENTITY_FIELDS = (*STORE_FIELDS, "uuid", "number", "source_version")


class CalculatedProduct(NamedTuple):
    """A product, the dataset that makes it, and its inventory."""

    dataset: Dataset
    product: Exchange
    inventory: Inventory


def summed_dataset(dataset: Dataset, choices: Choices, findings: list[Finding]) -> Dataset:
    """Return the sum of the dataset's subsystems, as a dataset of its own."""
    findings += own_flow_findings(dataset)
    total = sum_subsystems(dataset, choices, findings)
    return _derived_dataset(total, name=f"{dataset.name}, subsystems summed", kind="sum", choices=choices)


def allocated_datasets(
    dataset: Dataset, demand: Demand, findings: list[Finding], planner: Planner = as_asked
) -> list[Dataset]:
    """Return a dataset for each product, or for the demanded one, in the amount in which the process makes it."""
    findings += own_flow_findings(dataset)
    dataset, products = process_and_products(dataset, demand.transport, findings)
    plan = planner(dataset, products)
    products = plan.kept(products)
    findings += plan.findings
    demanded = None
    if demand.product or not products:  # without products, this raises the error that says so
        demanded = product_named(dataset, products, demand.product)
    shares = plan.shares(dataset, products, demand, findings)
    findings += unused_key_findings(dataset, [share.product for share in shares if share.method == "key"], demand)
    results = []
    for share in shares:
        if demanded is None or share.product is demanded:
            name = f"{dataset.name}, allocated to {share.product.flow}"
            results.append(
                _derived_dataset(_share_of(dataset, share, plan.left_out), name=name, kind="allocation", choices=demand)
            )
    return results


def inventory_dataset(
    calculated: CalculatedProduct, impact: Impact | None = None, *, split_flows: dict[int, list[Exchange]]
) -> Dataset:
    """Return a cradle-to-gate inventory as a dataset. Impact results become its indicators.

    `split_flows` has the exchanges that take the place of some flows, by the position of the flow.
    A provider without an inventory stays an input, so that its results count whenever the dataset is assessed.
    """
    inventory = calculated.inventory
    dataset = _system_dataset(calculated, inventory.flows + inventory.cut_off + inventory.without_inventory)
    reference, *summed = dataset.exchanges
    dataset.exchanges = [reference]
    for position, exchange in enumerate(summed):
        dataset.exchanges += split_flows.get(position, [exchange])
    if inventory.estimate:
        tables = "; ".join(map(str, inventory.estimate.tables))
        dataset.extrapolations = f"Its inputs from sectors stand for cut-off inputs, and are estimates from: {tables}."
    choices = asdict(inventory.choices)
    if impact:
        choices["method"] = impact.method
        for category in impact.categories:
            mark = INCOMPLETE if category.incomplete else None
            dataset.indicators.append(Indicator(category.amount, category.category, category.unit, impact.method, mark))
            if category.estimated is not None:
                name = f"Estimated part of {category.category}"
                dataset.indicators.append(Indicator(category.estimated, name, category.unit, impact.method, mark))
        if impact.score is not None:
            mark = INCOMPLETE if impact.incomplete else None
            dataset.indicators.append(Indicator(impact.score, "Weighted score", None, impact.method, mark))
    return _with_record(
        dataset,
        name=f"{dataset.name}, cradle to gate",
        kind="inventory",
        versions=_versions_of(inventory.processes),
        choices=choices,
        assumptions=(impact or inventory).assumptions,
    )


def recycling_datasets(primary: CalculatedProduct, recycled: CalculatedProduct, result: Recycling) -> list[Dataset]:
    """Return a dataset for the primary material and one for the recycled material."""
    versions = _versions_of(primary.inventory.processes + recycled.inventory.processes)
    datasets = []
    for material, calculated in (("primary", primary), ("recycled", recycled)):
        flows = [
            InventoryFlow(
                flow=flow.flow,
                substance=None,
                direction=flow.direction,
                compartment=flow.compartment,
                subcompartment=flow.subcompartment,
                amount=getattr(flow, material),
                unit=flow.unit,
            )
            for flow in result.flows + result.cut_off
            if getattr(flow, material)
        ]
        choices = asdict(calculated.inventory.choices)
        choices |= {"rule": result.rule, "share": result.share, "price_ratio": result.price_ratio}
        dataset = _system_dataset(calculated, flows)
        name = f"{dataset.name}, as {material} material in an open loop"
        datasets.append(_with_record(dataset, name=name, kind="recycling", versions=versions, choices=choices))
    return datasets


def used_versions_of(result: Dataset) -> dict[str, int]:
    """Return the version of each dataset that a result was calculated from, by its id."""
    record = result.extra[RECORD_KEY]
    return {key.removeprefix(_SOURCE_PREFIX): int(record[key]) for key in record if key.startswith(_SOURCE_PREFIX)}


def _share_of(dataset: Dataset, share: ProductShare, left_out: frozenset[str]) -> Dataset:
    """Return the dataset reduced to one product and the burdens that it bears."""
    exchanges = [replace(share.product, reference=True, group=None, subsystem=None, formula=None)]
    for exchange, fraction in share.burdens():
        part = replace(exchange, subsystem=None, formula=None)
        if part.id in left_out:
            # Otherwise it would be a product again.
            part = replace(part, reference=False, provider=NO_PROVIDER)
        if part.yearly_amount:
            part.yearly_amount *= fraction
        rescale(part, fraction)
        exchanges.append(part)
    return replace(
        dataset,
        exchanges=exchanges,
        subsystems=[],
        subsystem_flows=[],
        allocations=[],
        avoided_systems=[],
        allocation_method=None,
        allocation_comment=f"Allocated: {share.method}." if share.method else None,
    )


def _system_dataset(calculated: CalculatedProduct, flows: list[InventoryFlow]) -> Dataset:
    """Return a system process that has the demanded product and these flows."""
    origin, product, inventory = calculated
    reference = Exchange(
        flow=product.flow,
        direction=product.direction,
        kind=product.kind,
        amount=inventory.amount if product.amount > 0 else -inventory.amount,
        unit=inventory.unit,
        reference=True,
    )
    has_cut_off_flows = any(not flow.compartment for flow in flows)
    return Dataset(
        origin.name,
        location=origin.location,
        start_date=origin.start_date,
        end_date=origin.end_date,
        process_type="partly-terminated-system" if has_cut_off_flows else "system",
        completeness=RESULT_NOTICE if uses_incomplete_average(inventory.findings) else None,
        exchanges=[reference, *map(_exchange_of, flows)],
    )


def _exchange_of(flow: InventoryFlow) -> Exchange:
    """Return an elementary flow or a cut-off flow as an exchange."""
    exchange = Exchange(flow.flow, flow.direction, kind="elementary", amount=flow.amount, unit=flow.unit)
    if flow.compartment:
        exchange.compartment = flow.compartment
        exchange.subcompartment = flow.subcompartment
        return exchange
    # An output that is called a product would have to bear a share.
    exchange.kind = "product" if flow.direction == "input" else "waste"
    exchange.location = flow.location
    exchange.provider = NO_PROVIDER if flow.reason in ("chosen", "not-a-product") else flow.provider
    exchange.comment = _ESTIMATED if flow.estimated else _COMMENT_OF_REASON.get(flow.reason, "Cut off.")
    return exchange


def _versions_of(processes: list[Supply]) -> list[tuple[str, int]]:
    return [(process.dataset_id, process.version) for process in processes]


def _counted_by_code(assumptions: Sequence[WeighedAssumption]) -> str:
    counts: Counter[str] = Counter()
    for assumption in assumptions:
        counts[assumption.code] += assumption.count or 1
    return ", ".join(f"{code} ({count:,})" for code, count in counts.items())


def _derived_dataset(dataset: Dataset, *, name: str, kind: str, choices: Choices) -> Dataset:
    """Return a result that comes from a single stored dataset, without what held only for the original."""
    dataset = replace(dataset, parameters=[], indicators=[], function_amount=None, function_unit=None)
    versions = [(dataset.id, dataset.version)]
    return _with_record(dataset, name=name, kind=kind, versions=versions, choices=asdict(choices.alone()))


def _with_record(
    dataset: Dataset,
    *,
    name: str,
    kind: str,
    versions: Iterable[tuple[str | None, int | None]],
    choices: dict[str, object],
    assumptions: Sequence[WeighedAssumption] = (),
) -> Dataset:
    """Return the dataset with a comment and a record of how it was calculated.

    Its identity is cleared, so that saving it does not make a version of the dataset that it came from.
    """
    # Most results involve no EPD, and their records need not speak of modules.
    if choices["modules"] == PRODUCTION_STAGE and not choices["scenarios"]:
        choices = {name: value for name, value in choices.items() if name not in ("modules", "scenarios")}
    choices = {name: value for name, value in choices.items() if name != "as_of"}  # the versions say more
    if not choices["estimates"]:
        del choices["estimates"]
    used_versions = {f"{_SOURCE_PREFIX}{dataset_id}": str(version) for dataset_id, version in versions}
    listed = ", ".join(f"{key}: {msgspec.json.encode(value).decode()}" for key, value in choices.items() if value)
    noun = "dataset" if len(used_versions) == 1 else "datasets"
    comment = f"Calculated ({kind}) from {len(used_versions):,} stored {noun}. Choices: {listed}."
    record = {"kind": kind, "choices": msgspec.json.encode(choices).decode(), **used_versions}
    if assumptions:
        # On the line of the choices, they are hidden along with the amounts.
        comment += f" Assumptions: {_counted_by_code(assumptions)}."
        record["assumptions"] = msgspec.json.encode(assumptions).decode()
    if dataset.comment:
        comment += f"\n{dataset.comment}"
    cleared_identity = dict.fromkeys(_IDENTITY_FIELDS)
    return replace(dataset, name=name, comment=comment, extra={RECORD_KEY: record}, translations={}, **cleared_identity)
