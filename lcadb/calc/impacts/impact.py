"""Impact assessment: characterises an inventory, normalises it and weights it."""

import math
from collections import defaultdict
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from lcadb.calc.cut_off_mass import large_cut_off
from lcadb.calc.emission_sites import EmissionSites
from lcadb.calc.estimated_part import sector_columns_of
from lcadb.calc.impacts.built_in_methods import CAVEATS
from lcadb.calc.impacts.characterisation import FactorLookup, MatchedFactor
from lcadb.calc.impacts.climate_explanations import explain_climate
from lcadb.calc.impacts.declared_results import DeclaredPart, DeclaredResults
from lcadb.calc.impacts.factor_index import is_climate
from lcadb.calc.impacts.factor_remarks import FactorRemarks
from lcadb.calc.impacts.method_factors import MethodFactors, factors_of
from lcadb.calc.impacts.result_gaps import CategoryGap, explain_gaps
from lcadb.calc.inventory import Solution
from lcadb.calc.missing_inputs import missing_inputs
from lcadb.calc.monte_carlo import spreads_of
from lcadb.calc.results import CategoryResult, CharacterisedFlow, Impact, InventoryFlow
from lcadb.calc.solver import Floats
from lcadb.model import Dataset
from lcadb.model.dataset_findings import dataset_finding
from lcadb.model.findings import Finding, finding, quoted
from lcadb.model.method import Category, Method
from lcadb.model.units import converted

_DEFAULT_CONTRIBUTIONS = 10


class _Site(NamedTuple):
    """An elementary flow in one spelling, and at one location if the method has regional factors for it."""

    number: int  # in `EmissionSites`
    row: int  # in the system
    position: int  # in `Solution.flows`
    total: float
    lookups: list[FactorLookup]  # by category


def assess(solution: Solution, method: Method) -> Impact:
    """Return the impacts of a solved system.

    Each spelling of a flow takes its own factor, since a method may tell apart what the dictionary joins.
    """
    system = solution.system
    flow_of_row = solution.elementary_rows()
    factors = factors_of(method, system.library.identifier)
    sites = EmissionSites(system, [row for row in flow_of_row if factors.depends_on_location(system.rows[row])])
    reached_sites = _reached_sites(solution, sites, factors, flow_of_row)
    _warn_of_lost_locations(solution, sites)
    characterisation_matrix = np.zeros((len(method.categories), len(sites.rows)))
    declared = DeclaredResults(system, solution.demand, method.name, solution.totals)
    results = []
    climate = []
    gaps = []
    for number, category in enumerate(method.categories):
        factor_vector = characterisation_matrix[number]
        remarks = FactorRemarks(category.name)
        characterised = []
        for site in reached_sites:
            factor, site_remarks = site.lookups[number]
            if factor:
                characterised.append((site, factor))
                factor_vector[site.number] = factor.value
            for remark in site_remarks:
                remarks.add(remark, system.rows[site.row].exchange, site.total, factor.value if factor else 1)
        solution.findings += remarks.findings()
        flows = _characterised_flows(solution, characterised)
        declared_part = declared.of_category(category, factor_vector)
        by_process = (factor_vector @ sites.matrix) * solution.supply
        results.append(_category_result(solution, category, flows, by_process, declared=declared_part))
        if is_climate(category):
            climate.append((results[-1], by_process))
        left_out = [system.rows[site.row].exchange for site in _left_out(reached_sites, number)]
        gaps.append(CategoryGap(results[-1], is_climate(category), left_out))
    declared.report(solution.findings, solution.supply)
    solution.findings += explain_climate(solution, climate)
    solution.findings += explain_gaps(solution, gaps)
    if solution.demand.assume:
        product_kg = converted(abs(solution.demand.amount), solution.demand.unit or solution.product.unit, "kg")
        solution.findings += large_cut_off([(system, solution.supply)], product_kg)
        solution.findings += missing_inputs(system, solution.column)
    if solution.demand.runs:
        samples = np.array([characterisation_matrix @ totals for totals in solution.samples(sites)])
        for result, spread in zip(results, spreads_of(samples), strict=True):
            result.spread = spread
    solution.findings += _caveats(method, results)
    score = _single_score(results, solution.findings)
    uncharacterised = [site for site in reached_sites if not any(lookup.factor for lookup in site.lookups)]
    return Impact(
        method=method.name,
        score=score,
        categories=results,
        incomplete=any(result.incomplete for result in results),
        without_factor=_flows_of_sites(solution, uncharacterised),
        **solution.common_fields(),
    )


def weighted(category: Category, amount: float) -> tuple[float | None, float | None]:
    """Return the normalised result and the weighted one. Each is None if the category has no figure for it."""
    normalised = None
    if category.normalisation is not None:
        normalised = amount / category.normalisation
        amount = normalised
    if category.weight is None and category.divisor is None:
        return normalised, None
    weight = 1 if category.weight is None else category.weight
    return normalised, amount * (weight / (category.divisor or 1))


def _reached_sites(
    solution: Solution, sites: EmissionSites, factors: MethodFactors, flow_of_row: dict[int, int]
) -> list[_Site]:
    """Return the elementary flows of the supply chain with their factors, by location where that matters."""
    totals = sites.matrix @ solution.supply
    is_reached = abs(sites.matrix) @ abs(solution.supply) != 0
    is_reached[sites.site_of_cell[solution.cells_that_may_be_drawn]] = True
    reached_sites = []
    for number in np.flatnonzero(is_reached).tolist():
        row = sites.rows[number]
        if row in flow_of_row:
            lookups = factors.lookups(solution.system.rows[row], sites.locations[number])
            total = float(totals[number])
            reached_sites.append(_Site(number=number, row=row, position=flow_of_row[row], total=total, lookups=lookups))
    return reached_sites


def _left_out(sites: list[_Site], category_number: int) -> list[_Site]:
    """Return the flows that lack a factor in the category and should have one, the largest amount first."""
    lookups = ((site, site.lookups[category_number]) for site in sites if site.total)
    left_out = [site for site, lookup in lookups if lookup.remarks and not lookup.factor]
    return sorted(left_out, key=lambda site: -abs(site.total))


def _warn_of_lost_locations(solution: Solution, sites: EmissionSites) -> None:
    """Warn of each saved result that has summed a flow over locations which the method tells apart."""
    system = solution.system
    split_sites = range(len(system.rows), len(sites.rows))
    unlocated = [site for site in split_sites if not system.rows[sites.rows[site]].exchange.location]
    if not unlocated:
        return
    for column in np.flatnonzero(abs(sites.matrix[unlocated]).sum(axis=0) * solution.supply).tolist():
        source = system.sources[column]
        if source.is_calculated:
            message = (
                "It is a saved result that does not say where its flows occur, so they have the regional factors of "
                "its own location. If it sums a supply chain, save its inventory again."
            )
            solution.findings.append(dataset_finding("assumed-factor", message, Dataset(source.name, source.id)))


def _characterised_flows(
    solution: Solution, characterised: list[tuple[_Site, MatchedFactor]]
) -> list[CharacterisedFlow]:
    """Return the flows that have a factor, the largest result first. Spellings with equal factors are summed."""
    lines: dict[tuple[int, str, str | None], CharacterisedFlow] = {}
    for site, factor in characterised:
        to_shown_unit = float(solution.to_shown_unit[site.row])
        shown_factor = factor.value / to_shown_unit
        # Converting units can change a factor's last digits.
        key = (site.position, f"{shown_factor:.12g}", factor.region)
        if key not in lines:
            flow = solution.flows[site.position]
            lines[key] = CharacterisedFlow(
                flow=flow.flow,
                compartment=flow.compartment,
                subcompartment=flow.subcompartment,
                amount=0.0,
                unit=flow.unit,
                factor_of=factor.flow,
                factor=shown_factor,
                result=0.0,
                region=factor.region,
            )
        lines[key].amount += site.total * to_shown_unit
        lines[key].result += site.total * factor.value
    return sorted(lines.values(), key=lambda line: -abs(line.result))


def _category_result(
    solution: Solution, category: Category, flows: list[CharacterisedFlow], by_process: Floats, declared: DeclaredPart
) -> CategoryResult:
    amount = math.fsum(flow.result for flow in flows) + declared.amount
    normalised_amount, weighted_amount = weighted(category, amount)
    limit = solution.demand.contributions or _DEFAULT_CONTRIBUTIONS
    estimated = float(by_process @ sector_columns_of(solution.system).mask) if solution.estimate else None
    return CategoryResult(
        category=category.name,
        amount=amount,
        unit=category.unit,
        normalised=normalised_amount,
        weighted=weighted_amount,
        spread=None,
        flows=flows,
        contributions=solution.contributions(np.arange(len(by_process)), by_process, limit),
        incomplete=solution.lacks_flows or bool(declared.missing),
        missing=declared.missing,
        declared=declared.results,
        measured=None if estimated is None else amount - estimated,
        estimated=estimated,
    )


def _caveats(method: Method, results: list[CategoryResult]) -> list[Finding]:
    """Return a warning for each assumption that a shipped method's results rest on."""
    sources = [category.source for category, result in zip(method.categories, results, strict=True) if result.amount]
    return [finding("assumed-factor", text, subject=text) for source, text in CAVEATS.items() if source in sources]


def _single_score(results: list[CategoryResult], findings: list[Finding]) -> float | None:
    """Return the sum of the weighted results, or None if there are none. Warn of categories that it leaves out."""
    weighted_amounts = [result.weighted for result in results if result.weighted is not None]
    if not weighted_amounts:
        return None
    unweighted = [quoted(result.category) for result in results if result.weighted is None and result.amount]
    if unweighted:
        message = f"The method has no weight for {', '.join(unweighted)}, which the score therefore leaves out."
        findings.append(finding("no-factor", message, subject=message))
    return math.fsum(weighted_amounts)


def _flows_of_sites(solution: Solution, sites: list[_Site]) -> list[InventoryFlow]:
    """Return the inventory's flows with only the amounts that these sites give them."""
    amounts: dict[int, float] = defaultdict(float)
    for site in sites:
        amounts[site.position] += site.total * float(solution.to_shown_unit[site.row])
    return [replace(solution.flows[position], amount=amount) for position, amount in sorted(amounts.items())]
