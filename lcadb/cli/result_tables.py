"""The results of calculations as tables for a terminal."""

from collections import Counter
from collections.abc import Iterator, Sequence

from lcadb.calc.results import Average, CategoryResult, Comparison, Derived, Impact, Inventory, InventoryFlow, Recycling
from lcadb.cli.footprint_tables import print_assumptions, print_estimate
from lcadb.cli.output import counted, print_table, say

_FLOW = ("direction", "flow", "compartment")
_FLOW_IN_FULL = (*_FLOW, "subcompartment")
_INVENTORY_HEADINGS = (*_FLOW_IN_FULL, "amount", "unit", "2.5 %", "median", "97.5 %", "reason")
_CUT_OFF = "Cut off, and so not counted"


def print_inventory(result: Inventory) -> None:
    """Print the elementary flows, the flows that are cut off, and how much of each process is needed."""
    _print_functional_unit(result)
    print_assumptions(result.assumptions, result.weighed_by)
    _print_flows("Elementary flows", result.flows)
    print_estimate(result.estimate)
    if estimated := [flow for flow in result.flows if flow.estimated]:
        parts = ((flow.flow, flow.amount - (flow.estimated or 0), flow.estimated, flow.unit) for flow in estimated)
        say()
        print_table(("flow", "measured", "estimated", "unit"), (list(map(_rounded, row)) for row in parts), indent="  ")
    _print_flows(_CUT_OFF, result.cut_off)
    if result.without_inventory:
        _print_flows("From datasets without an inventory, and so not counted", result.without_inventory)
    _print_records("Processes", result.processes, ("dataset", "product", "amount", "unit", "allocation", "collection"))


def print_impact(result: Impact) -> None:
    """Print each impact category with its spread and contributors, and the flows that were not counted."""
    _print_functional_unit(result)
    say()
    say(result.method)
    headings = ("category", "amount", "unit", "normalised", "weighted", "note")
    print_table(headings, map(_category_row, result.categories), indent="  ")
    if result.estimate:
        _print_records("Measured and estimated", result.categories, ("category", "measured", "estimated", "unit"))
    if result.cut_off:
        say(f"  These figures lack the burdens of {counted(len(result.cut_off), 'cut-off flow')}, listed below.")
    if result.score is not None:
        say(f"  Weighted score: {result.score:.7g}" + (" (incomplete)" if result.incomplete else ""))
    for category in result.categories:
        if spread := category.spread:
            say(f"  {category.category}: 95 % of the runs give {spread.p2_5:.5g} to {spread.p97_5:.5g}.")
    print_assumptions(result.assumptions, result.weighed_by)
    print_estimate(result.estimate)
    for category in result.categories:
        _print_records(f"{category.category}, by process", category.contributions, ("dataset", "amount"))
        for declared in category.declared:
            title = f"{category.category}, by module of {declared.dataset}"
            _print_records(title, declared.modules, ("module", "scenario", "amount", "counted"))
    _print_flows("Flows without a factor", result.without_factor)
    _print_flows(_CUT_OFF, result.cut_off)


def print_derived(result: Derived) -> None:
    """Print the exchanges of each dataset that an allocation or a sum has made."""
    for dataset in result.datasets:
        title = dataset.name
        if dataset.id:
            title += f" (saved as the draft {dataset.id})"
        _print_records(title, dataset.exchanges, (*_FLOW_IN_FULL, "amount", "unit", "reference"))


def print_recycling(result: Recycling) -> None:
    """Print the burdens of the primary and of the recycled material."""
    fields = (*_FLOW_IN_FULL, "primary", "recycled", "unit")
    _print_records(f"Per {result.unit}", result.flows, fields)
    _print_records(_CUT_OFF, result.cut_off, fields)


def print_average(result: Average) -> None:
    """Print an average's flows, and those that are withheld to keep an answer confidential."""
    product = result.dataset.exchanges[0]
    fields = (*_FLOW, "amount", "unit", "companies", "coverage", "withheld")
    say(f"{result.dataset.name}: {result.answers} answers from {result.companies} companies")
    _print_records(f"Per {product.unit} of {product.flow}", result.flows, fields)
    _print_records("Withheld, and not in the draft", result.withheld, fields)


def print_comparison(result: Comparison) -> None:
    """Print the flows of two datasets side by side."""
    title = f"{result.dataset} beside {result.other}, per {result.unit}"
    _print_records(title, result.flows, (*_FLOW, "amount", "other", "unit", "ratio"))


def _category_row(category: CategoryResult) -> list[object]:
    """Return a category's figures. Where nothing is known, a 0 would mislead."""
    if category.incomplete and not category.amount:
        return [category.category, "unknown", category.unit, None, None, "incomplete"]
    figures = (category.amount, category.unit, category.normalised, category.weighted)
    return [category.category, *map(_rounded, figures), "incomplete" if category.incomplete else None]


def _print_functional_unit(result: Inventory | Impact) -> None:
    say(f"{result.amount:g} {result.unit} {result.product}, from {result.dataset} (version {result.version})")
    say(f"State of the data: {result.state}")
    product_counts = Counter(process.allocation for process in result.processes if process.allocation)
    if product_counts:
        methods = [f"{method} for {counted(count, 'product')}" for method, count in product_counts.most_common()]
        say(f"Allocation: {', '.join(methods)}")


def _print_records(title: str, records: Sequence[object], fields: Sequence[str]) -> None:
    """Print a titled table with a column for each of these fields, or nothing if there are no records."""
    if not records:
        return
    say()
    say(title)
    rows = ([_rounded(getattr(record, field)) for field in fields] for record in records)
    print_table(fields, rows, indent="  ")


def _print_flows(title: str, flows: list[InventoryFlow]) -> None:
    say()
    if flows:
        say(title)
        print_table(_INVENTORY_HEADINGS, _flow_rows(flows), indent="  ")
    else:
        say(f"{title}: none")


def _flow_rows(flows: list[InventoryFlow]) -> Iterator[list[object]]:
    """Yield a row for each flow, followed by a row for each process that contributes to it."""
    for flow in flows:
        cells = {name: getattr(flow, name) for name in (*_FLOW_IN_FULL, "amount", "unit", "reason")}
        if flow.spread:
            cells |= {"2.5 %": flow.spread.p2_5, "median": flow.spread.p50, "97.5 %": flow.spread.p97_5}
        yield _inventory_row(cells)
        for contribution in flow.contributions or ():
            yield _inventory_row({"flow": f"  {contribution.dataset}", "amount": contribution.amount})


def _inventory_row(cells: dict[str, object]) -> list[object]:
    return [_rounded(cells.get(heading)) for heading in _INVENTORY_HEADINGS]


def _rounded(value: object) -> object:
    """Return a number with seven digits, which are enough to read. JSON has them all."""
    return f"{value:.7g}" if isinstance(value, float) else value
