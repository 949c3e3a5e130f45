"""Footprints and their assumptions as tables for a terminal."""

from collections import Counter
from collections.abc import Container, Iterable, Sequence

from lcadb.calc.assumptions import WeighedAssumption
from lcadb.calc.footprints.results import Footprint, FootprintCategory, FootprintList, OpenChoices
from lcadb.calc.results import InventoryFlow
from lcadb.calc.upstream.text import cut_off_note
from lcadb.cli.output import counted, print_findings_by_kind, print_table, say, tell
from lcadb.model.findings import Finding
from lcadb.model.sectors import Estimate

_MOST_LISTED_FLOWS = 8
# What these do to a figure shows in its assumptions and its cut-off flows.
_LINK_CODES = ("ambiguous-link", "assumed-link", "not-a-provider", "unconvertible-link", "no-substitute")
_FEW_FINDINGS = 2
_GAP_WORDS = {
    "no-inventory": "a dataset has no inventory",
    "withheld-flows": "flows are withheld",
    "cut-off": "inputs are cut off",
    "no-factor": "no flow counts",
    "no-share": "it bears no share",
}


def print_overview(footprints: FootprintList) -> None:
    """Print a line for each product, with its result in the main category."""
    if not footprints.items:
        tell("There are no datasets.")
        return
    rows = []
    category_unit = None
    counts: Counter[str] = Counter()
    for footprint in footprints.items:
        result = next((result for result in footprint.categories if result.category == footprints.weighed_by), None)
        figures: Sequence[object] = ("error", None, None, footprint.error)
        if result:
            figures = (*_figures(result), _gap_note(result))
            category_unit = result.unit
        counts[str(figures[0])] += 1
        counts["other categories"] = max(counts["other categories"], len(footprint.categories) - 1)
        product = footprint.product if footprint.product != footprint.dataset else None
        labels = (footprint.location, footprint.dataset, product)
        rests_on = (_weightiest(footprint), footprint.cut_off or None, kilograms(footprint.cut_off_kg))
        rows.append(
            (footprint.dataset_id[:8], figures[0], footprint.unit, *figures[1:3], *rests_on, *labels, figures[3])
        )
    say(f"{footprints.weighed_by} by {footprints.method}" + (f", in {category_unit}" if category_unit else ""))
    headings = ("id", "amount", "per", "low", "high", "rests most on", "cut off", "kg cut off")
    print_table((*headings, "location", "dataset", "product", "note"), rows)
    summary = (
        f"{counted(len(rows), 'footprint')} of {counted(footprints.total, 'dataset')}: "
        f"{counts['unknown']:,} unknown, {counts['error']:,} with an error. `lcadb footprint ID` explains one."
    )
    if counts["other categories"]:
        summary += " --csv and --json give all categories."
    tell(summary)


def print_in_full(footprints: FootprintList) -> None:
    """Print each footprint with all its categories, its assumptions and the flows that it does not count."""
    findings = {str(finding): finding for footprint in footprints.items for finding in footprint.findings or ()}
    print_footprint_findings(findings.values(), {footprint.dataset for footprint in footprints.items})
    for position, footprint in enumerate(footprints.items):
        if position:
            say()
        place = f", {footprint.location}" if footprint.location else ""
        title = f"{footprint.dataset}{place} (version {footprint.version})"
        if footprint.product:
            title = f"{footprint.amount:g} {footprint.unit} {footprint.product}, from {title}"
        say(title)
        if footprint.error:
            say(f"  No footprint. {footprint.error}")
            continue
        say()
        say(footprints.method)
        print_categories(footprint.categories, footprint.cut_off, footprint.cut_off_kg)
        print_assumptions(footprint.assumptions, footprints.weighed_by)
        print_estimate(footprint.estimate)
        if footprint.uncounted:
            _print_some_flows("Cut off, and so not counted", footprint.uncounted.cut_off)
            _print_some_flows("From datasets without an inventory", footprint.uncounted.without_inventory)
            _print_some_flows("Flows without a factor", footprint.uncounted.without_factor)


def print_estimate(estimate: Estimate | None) -> None:
    """Print the tables that a result uses, and the inputs that are estimated from them."""
    if estimate is None:
        return
    say()
    say(f"Estimated from {'; '.join(map(str, estimate.tables))}")
    if estimate.inputs:
        rows = (
            (entry.dataset, entry.flow, f"{entry.amount:.7g}", entry.unit, f"{entry.yen:.7g}", entry.sector)
            for entry in estimate.inputs
        )
        print_table(("dataset", "flow", "amount", "unit", "yen", "sector"), rows, indent="  ")


def print_footprint_findings(findings: Iterable[Finding], own_names: Container[str]) -> None:
    """Print the findings, with one line for all that are about the links of datasets upstream, if those are many."""
    upstream: list[Finding] = []
    others: list[Finding] = []
    for finding in findings:
        is_upstream = finding.code in _LINK_CODES and finding.dataset not in own_names
        (upstream if is_upstream else others).append(finding)
    if len(upstream) <= _FEW_FINDINGS:
        print_findings_by_kind(others + upstream)
        return
    print_findings_by_kind(others)
    counts = Counter(finding.code for finding in upstream)
    listed = ", ".join(f"{count:,} [{code}]" for code, count in counts.most_common())
    tell(f"Warnings about the links of datasets upstream: {listed}; --json lists them.")


def print_categories(categories: Sequence[FootprintCategory], cut_off: int, cut_off_kg: float) -> None:
    """Print the result of each category, with its span and its gaps. `cut_off` counts the flows that are cut off."""
    rows = []
    missing = cut_off_note(cut_off, cut_off_kg) if cut_off else None
    for result in categories:
        amount, low, high = _figures(result)
        rows.append(
            (result.category, amount, result.unit, low, high, "; ".join(filter(None, (_gap_note(result), missing))))
        )
    print_table(("category", "amount", "unit", "low", "high", "note"), rows, indent="  ")


def print_assumptions(assumptions: Sequence[WeighedAssumption], weighed_by: str | None) -> None:
    """Print the assumptions of a result with their shares, or nothing if it has none."""
    if not assumptions:
        return
    say()
    say(f"Assumptions, with the share of {weighed_by} that rests on each")
    rows = []
    for assumption in assumptions:
        where = f"{assumption.dataset}: " if assumption.dataset else ""
        rows.append((percentage(assumption.share), assumption.code, where + assumption.message))
    print_table(("share", "code", "assumption"), rows, indent="  ")


def print_open_choices(choices: OpenChoices) -> None:
    """Print each choice with its weight, what is now assumed, and the command that would settle it."""
    for choice in choices.items:
        where = choice.dataset
        if choice.datasets > 1:
            where += f" and {counted(choice.datasets - 1, 'other dataset')}"
        mean_share = percentage(choice.weight / max(choice.results, 1))
        say(f"{counted(choice.results, 'result')}, {mean_share} of each on average [{choice.code}] {where}")
        say(f"  {choice.message}")
        say(f"  {choice.command}")
        if choice.provider:
            say(f"  That provider is {choice.provider.dataset} ({choice.provider.coverage or 'of no stated place'}).")
        if choice.settles < choice.datasets:
            say("  That settles only the first dataset, since the others do not all have the same providers.")
        say()
    say(
        f"{len(choices.items):,} of {counted(choices.total, 'open choice')} in {choices.collection}, "
        f"by their weight in {choices.weighed_by} over {counted(choices.results, 'footprint')}."
    )


def kilograms(kg: float) -> str | None:
    """Return a mass for a table's cell, or None for 0."""
    return f"{kg:.3g}" if kg else None


def percentage(share: float | None) -> str:
    """Return a share such as "12 %". One that is small, but not 0, reads "< 1 %"."""
    if share is None:
        return ""
    if 0 < abs(share) < 0.01:
        return "< 1 %"
    return f"{100 * share:,.0f} %"


def _figures(result: FootprintCategory) -> tuple[str, str | None, str | None]:
    """Return the amount, and the low and high ends if they differ. Where nothing is known, a 0 would mislead."""
    if result.is_unknown:
        return "unknown", None, None
    amount, low, high = (f"{figure:.4g}" for figure in (result.amount, result.low, result.high))
    if low == high:
        return amount, None, None
    return amount, low, high


def _gap_note(result: FootprintCategory) -> str | None:
    notes = []
    if result.gaps:
        notes.append("incomplete: " + ", ".join(_GAP_WORDS[gap] for gap in result.gaps))
    if result.estimated is not None:
        notes.append(f"measured {result.measured:.4g}, estimated {result.estimated:.4g} from {result.tables_in_words}")
    return "; ".join(notes) or None


def _weightiest(footprint: Footprint) -> str | None:
    if not footprint.assumptions:
        return None
    assumption = footprint.assumptions[0]
    return f"{assumption.code} {percentage(assumption.share)}"


def _print_some_flows(title: str, flows: list[InventoryFlow]) -> None:
    """Print how many flows there are, and the few with the largest numbers."""
    if not flows:
        return
    say()
    say(f"{title}: {counted(len(flows), 'flow')}")
    largest = sorted(flows, key=lambda flow: -abs(flow.amount))[:_MOST_LISTED_FLOWS]
    rows = [
        (flow.direction, flow.flow, flow.compartment, f"{flow.amount:.4g}", flow.unit, flow.reason) for flow in largest
    ]
    print_table(("direction", "flow", "compartment", "amount", "unit", "reason"), rows, indent="  ")
    if len(flows) > len(largest):
        say(f"  ... and {len(flows) - len(largest):,} more; --json lists them.")
