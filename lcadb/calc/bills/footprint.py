"""Adds up the footprints of a bill's lines."""

import math
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from msgspec.structs import astuple, replace

from lcadb.calc.assumptions import WeighedAssumption
from lcadb.calc.bills.results import BillFootprint, LineProvider, LineResult, LineTransport
from lcadb.calc.bills.supplies import Delivery, Supplied, SuppliedLine
from lcadb.calc.bills.tree import BillBranches
from lcadb.calc.choices import Choices, Demand
from lcadb.calc.cut_off_mass import cut_off_kg, large_cut_off
from lcadb.calc.footprints.results import FootprintCategory
from lcadb.calc.footprints.table import TOO_LARGE, FootprintTable
from lcadb.calc.impacts.declared_results import DeclaredResults
from lcadb.calc.impacts.impact import assess
from lcadb.calc.impacts.scores import main_category
from lcadb.calc.inventory import Solution
from lcadb.calc.missing_inputs import missing_inputs
from lcadb.calc.solver import Floats
from lcadb.calc.upstream.stages import stage_parts
from lcadb.calc.upstream.unfolding import share_of, unfold
from lcadb.calc.upstream.view import TreeView
from lcadb.model.checkpoints import checkpoint
from lcadb.model.errors import InputError
from lcadb.model.findings import Finding, Findings, finding, quoted
from lcadb.model.method import Method
from lcadb.model.units import converted

# The gaps that a footprint gives only for a figure of 0.
_GAPS_OF_ZERO = ("cut-off", "no-factor", "no-share")
# The warnings of an impact assessment that are about flows, and so hold for a sum of products too.
_ABOUT_FLOWS = ("maybe-biogenic", "uncounted-gas", "assumed-factor", "no-factor", "partial-result")


class _Part(NamedTuple):
    """The results of a part of a bill, and its assumptions, each with the amount that rests on it."""

    categories: list[FootprintCategory]
    resting: list[tuple[WeighedAssumption, float]]


def bill_footprint(
    name: str, lines: list[SuppliedLine], method: Method, choices: Choices, view: TreeView
) -> BillFootprint:
    """Return the footprint of these lines. Raises InputError if it is too large to be a number."""
    main = main_category(method)
    shown = view.category_number(method, main)
    parts_by_line = [[_part_of(supplied, main) for supplied in line.supplies] for line in lines]
    line_parts = [_sum_of(parts) for parts in parts_by_line]
    whole = _sum_of(line_parts)
    if not all(math.isfinite(result.amount + result.low + result.high) for result in whole.categories):
        raise InputError([finding("invalid-value", TOO_LARGE)])
    total = whole.categories[main].amount
    results = [
        _line_result(number, line, parts, main, total)
        for number, (line, parts) in enumerate(zip(lines, parts_by_line, strict=True), start=1)
    ]
    by_stage = [(line.stage, np.array([result.amount for result in line.categories])) for line in results]
    supplies = _supplies(lines)
    findings = _unknown_lines(results, main) + _unmet_locations(lines)
    findings += large_cut_off([(table.system, supply) for table, supply in supplies.items()], _mass_kg(lines))
    for table, supply in supplies.items():
        findings += _warnings(table, supply)
    findings += _doubts(lines, supplies, findings)
    tree = unfold(BillBranches(shown).root(name, lines), view, method.categories[shown])
    tree.cut_off = len({flow for table, supply in supplies.items() for flow in _cut_off_flows(table, supply)})
    tree.cut_off_kg = sum(result.cut_off_kg for result in results)
    return BillFootprint(
        name=name,
        method=method.name,
        choices=choices,
        categories=whole.categories,
        weighed_by=method.categories[main].name,
        assumptions=_weighed(whole.resting, total),
        cut_off=tree.cut_off,
        cut_off_kg=tree.cut_off_kg,
        lines=results,
        by_stage=stage_parts(by_stage, method),
        tree=tree,
        findings=list(Findings(findings)),
    )


def _part_of(supplied: Supplied, main: int) -> _Part:
    """Return the results of a need. Those of a mix span its providers, each as if it were the only one."""
    checkpoint()
    parts = []
    for delivery in supplied.deliveries:
        categories = delivery.table.footprint(delivery.source, delivery.product, delivery.amount).categories
        assumptions = delivery.table.assumptions_of(delivery.column)
        parts.append(
            _Part(categories, [(entry, (entry.share or 0) * categories[main].amount) for entry in assumptions])
        )
    whole = _sum_of(parts)
    shares = [delivery.share for delivery in supplied.deliveries]
    for number, result in enumerate(whole.categories):
        alone = [(part.categories[number], share) for part, share in zip(parts, shares, strict=True) if share]
        result.low = min(result.amount, *(provider.low / share for provider, share in alone))
        result.high = max(result.amount, *(provider.high / share for provider, share in alone))
    for assumption in supplied.assumptions:
        entry = WeighedAssumption(assumption.code, assumption.message, None, None, assumption.dataset, assumption.flow)
        whole.resting.append((entry, whole.categories[main].amount))
    return whole


def _sum_of(parts: list[_Part]) -> _Part:
    """Return the sum of some parts. It is incomplete if one of them is unknown, or lacks a dataset or flows."""
    categories = []
    for results in zip(*(part.categories for part in parts), strict=True):
        gaps = tuple(dict.fromkeys(gap for result in results for gap in result.gaps))
        amount = sum(result.amount for result in results)
        if amount:
            # A part in which no flow counts is no gap in the sum, unless it is 0 for lack of its inputs.
            gaps = tuple(gap for gap in gaps if gap not in _GAPS_OF_ZERO or gap == "cut-off")
        low = sum(result.low for result in results)
        high = sum(result.high for result in results)
        total = replace(results[0], amount=amount, low=low, high=high, incomplete=bool(gaps), gaps=gaps)
        total.estimated_from = tuple(sorted({table for result in results for table in result.estimated_from}))
        if total.estimated_from:
            total.estimated = sum(result.estimated or 0.0 for result in results)
        categories.append(total)
    return _Part(categories, [entry for part in parts for entry in part.resting])


def _weighed(resting: Iterable[tuple[WeighedAssumption, float]], total: float) -> list[WeighedAssumption]:
    """Return each assumption once, with its share of a total, and the largest first."""
    entries = {}
    amounts: dict[tuple[object, ...], float] = defaultdict(float)
    for entry, amount in resting:
        key = astuple(replace(entry, share=None))
        entries[key] = entry
        amounts[key] += amount
    weighed = [replace(entry, share=share_of(amounts[key], total)) for key, entry in entries.items()]
    return sorted(weighed, key=lambda entry: -abs(entry.share or 0))


def _line_result(number: int, supplied_line: SuppliedLine, parts: list[_Part], main: int, total: float) -> LineResult:
    line, place, supplies = supplied_line
    transport = None
    if len(supplies) > 1:
        need, deliveries, *_ = supplies[1]
        transport = LineTransport(
            name=need.name,
            amount=need.amount,
            unit=need.unit,
            providers=list(map(_provider, deliveries)),
            categories=parts[1].categories,
        )
    whole = _sum_of(parts)
    delivered = [delivery for supplied in supplies for delivery in supplied.deliveries]
    return LineResult(
        line=number,
        place=str(place),
        sheet=place.sheet,
        cut_off_kg=sum(cut_off_kg(delivery.table.system, delivery.column, delivery.amount) for delivery in delivered),
        name=line.label,
        amount=line.amount,
        unit=line.unit,
        stage=line.stage,
        providers=list(map(_provider, supplies[0].deliveries)),
        transport=transport,
        categories=whole.categories,
        share=share_of(whole.categories[main].amount, total),
        assumptions=_weighed(whole.resting, whole.categories[main].amount),
    )


def _provider(delivery: Delivery) -> LineProvider:
    source = delivery.source
    return LineProvider(
        dataset_id=source.id,
        dataset=source.name,
        location=source.location,
        collection=source.collection,
        version=source.version,
        product=delivery.product.flow,
        amount=delivery.amount,
        unit=delivery.product.unit,
        share=delivery.share,
        years=source.years,
        geography=source.geography,
    )


def _unknown_lines(results: list[LineResult], main: int) -> list[Finding]:
    """Return a warning for each line, or transport, that adds 0 only because something is missing."""
    findings = []
    for line in results:
        for subject, part in (("It", line), ("Its transport", line.transport)):
            if part and part.amount and part.categories[main].is_unknown:
                gaps = ", ".join(part.categories[main].gaps)
                message = (
                    f"{subject} adds nothing to {part.categories[main].category}, which is unknown for it ({gaps})."
                )
                findings.append(finding("incomplete-zero", message, dataset=f"{line.place}, {line.name}"))
    return findings


def _unmet_locations(lines: list[SuppliedLine]) -> list[Finding]:
    """Return a warning for each line whose material is not from where it is wanted."""
    materials = [(line.place, line.supplies[0].unmet_location) for line in lines]
    return [finding("unmet-location", message, place, subject=message) for place, message in materials if message]


def _mass_kg(lines: list[SuppliedLine]) -> float:
    """Return the mass of the lines that have one."""
    return sum(line.mass_kg or converted(abs(line.amount), line.unit, "kg") or 0.0 for line, _, _ in lines)


def _supplies(lines: list[SuppliedLine]) -> dict[FootprintTable, Floats]:
    """Return the scaling vector in each system. It ignores signs, so that a credit hides no warning."""
    demands: dict[FootprintTable, Floats] = {}
    for line in lines:
        for supplied in line.supplies:
            for delivery in supplied.deliveries:
                if delivery.table not in demands:
                    demands[delivery.table] = np.zeros(delivery.table.system.size)
                demands[delivery.table][delivery.column] += abs(delivery.amount)
    try:
        with np.errstate(all="ignore"):
            return {table: table.system.solver.solve(demand) for table, demand in demands.items()}
    except OverflowError:
        raise InputError([finding("invalid-value", TOO_LARGE)]) from None


def _warnings(table: FootprintTable, supply: Floats) -> list[Finding]:
    """Return the warnings about the datasets that a bill needs, and about the results that they declare."""
    system = table.system
    findings = system.warnings_for(supply)
    declared = DeclaredResults(system, system.choices, table.method.name, system.intervention_matrix @ supply)
    for category in table.method.categories:
        declared.of_category(category, np.zeros(len(system.rows)))
    declared.report(findings, supply)
    return findings


def _doubts(lines: list[SuppliedLine], supplies: dict[FootprintTable, Floats], known: list[Finding]) -> list[Finding]:
    """Return the further warnings that the footprints of the lines' datasets have, with their figures for the bill."""
    delivered = (delivery for line in lines for supplied in line.supplies for delivery in supplied.deliveries)
    deliveries = {(delivery.table, delivery.column): delivery for delivery in delivered if delivery.amount}
    findings = [found for table, column in deliveries for found in missing_inputs(table.system, column)]
    messages = {found.message for found in known}
    for table, delivery in {table: delivery for (table, _), delivery in deliveries.items()}.items():
        checkpoint()
        try:
            solution = Solution(table.labelled, delivery.source, Demand(), delivery.product, supply=supplies[table])
            assessed = assess(solution, table.method).findings
        except OverflowError:
            raise InputError([finding("invalid-value", TOO_LARGE)]) from None
        for found in assessed:
            if found.code not in _ABOUT_FLOWS or found.message in messages:
                continue
            if len(supplies) > 1 and not found.dataset:
                scope = f"Of the lines from the collection {quoted(delivery.source.collection)} alone"
                findings.append(replace(found, message=f"{scope}: {found.message}"))
            else:
                findings.append(found)
    return findings


def _cut_off_flows(table: FootprintTable, supply: Floats) -> Iterable[tuple[object, ...]]:
    """Yield what tells one cut-off flow from another, for each that a scaling vector needs."""
    system = table.system
    for row in np.flatnonzero(abs(system.intervention_matrix) @ abs(supply)).tolist():
        exchange, measure, reason = system.rows[row]
        if reason and row not in system.without_inventory:
            yield measure.identity, measure.dimension, exchange.direction, reason, exchange.location, exchange.provider
