"""The calls on impacts and on characterisation factors.

The protocol has no warnings. So a category's description says if a result is incomplete or not exact, and a result of
which nothing is known is left out.
"""

from typing import Literal

import numpy as np

from lcadb.api.olca.results.result import Extent, OlcaResult
from lcadb.calc.footprints.table import TOO_LARGE
from lcadb.calc.impacts.impact import assess
from lcadb.calc.impacts.scores import Scores, scores_of, site_factors
from lcadb.calc.results import CategoryResult
from lcadb.calc.solver import Floats
from lcadb.calc.upstream.network import UnitResults
from lcadb.exporters.jsonld.entities import Json
from lcadb.importers.jsonld.entities import Entity
from lcadb.model.errors import InputError, NotFoundError, UsageError
from lcadb.model.findings import finding, quoted
from lcadb.model.method import Method

_INCOMPLETE = "Incomplete: a dataset in its supply chain has no result for this category, or withholds flows."


def impact_totals(
    result: OlcaResult, _: Entity, figure: Literal["amount", "normalised", "weighted"] = "amount"
) -> list[Json]:
    """Return this figure of the whole system for each impact category that has it."""
    if result.calculated.method is None:
        return []
    totals = assess(result.solution, result.calculated.method).categories
    values = []
    for category, total in zip(result.calculated.category_references, totals, strict=True):
        amount = getattr(total, figure)
        if amount is not None and (total.amount or not total.incomplete):
            values.append(_impact_value(category, amount, _caveats_of(total), is_incomplete=total.incomplete))
    return values


def impact_total(result: OlcaResult, params: Entity) -> Json:
    return _asked_value(impact_totals(result, params), params)


def impacts_of(result: OlcaResult, params: Entity, extent: Extent) -> list[Json]:
    """Return the result of the call's `techFlow` in each category."""
    column = result.tech_flows.column_in(params)
    if result.calculated.method is None:
        return []
    scores = _scores(result)
    values = []
    for number, category in enumerate(result.calculated.category_references):
        is_incomplete = bool(scores.lacks_results[number, column] or scores.lacks_flows[column])
        if is_incomplete and not scores.is_known[number, column]:
            continue
        amount = result.figure_of(UnitResults(scores.direct[number], scores.per_unit[number]), column, extent)
        values.append(_impact_value(category, amount, _INCOMPLETE if is_incomplete else "", is_incomplete))
    return values


def impact_of(result: OlcaResult, params: Entity, extent: Extent) -> Json:
    """Return the result of the call's `techFlow` in its `impactCategory`."""
    return _asked_value(impacts_of(result, params, extent), params)


def category_results(result: OlcaResult, params: Entity) -> UnitResults:
    """Return each product's result in the call's `impactCategory`. Raises NotFoundError if none is known."""
    number = _category_number(result, params)
    scores = _scores(result)
    root = result.network.root
    if (scores.lacks_results[number, root] or scores.lacks_flows[root]) and not scores.is_known[number, root]:
        raise _no_category(params)
    return UnitResults(scores.direct[number], scores.per_unit[number])


def flow_figures(result: OlcaResult, params: Entity, figure: Literal["factor", "impact"]) -> list[Json]:
    """Return each flow's factor in the call's `impactCategory`, or its part of that impact.

    A flow that has several factors, as in different regions, gets their mean, weighted by its amounts.
    """
    number = _category_number(result, params)
    sites, all_factors, _, _ = site_factors(result.network.system, _method(result))
    factors = all_factors[number]
    site_sums = result.envi_flows.sums[:, sites.rows]
    is_site_of_flow = site_sums.sign()
    if figure == "impact":
        return result.envi_flows.values(is_site_of_flow @ (factors * (sites.matrix @ result.network.supply)))
    sizes = abs(sites.matrix) @ abs(result.network.supply)
    return result.envi_flows.values(_ratios(is_site_of_flow @ (factors * sizes), site_sums @ sizes))


def flow_figure(result: OlcaResult, params: Entity, figure: Literal["factor", "impact"]) -> Json:
    return flow_figures(result, params, figure)[result.envi_flows.position_in(params)]


def _ratios(impacts: Floats, amounts: Floats) -> Floats:
    """Return each impact per unit, without the last digits, which the division would spoil."""
    ratios = np.divide(impacts, amounts, out=np.zeros(len(amounts)), where=amounts != 0)
    return np.array([float(f"{ratio:.14g}") for ratio in ratios])


def _method(result: OlcaResult) -> Method:
    if result.calculated.method is None:
        raise UsageError("This result has no impacts. Name an impact method in its setup.")
    return result.calculated.method


def _scores(result: OlcaResult) -> Scores:
    scores = scores_of(result.network.system, _method(result))
    if scores.fails[result.network.root]:
        raise InputError([finding("singular-system", TOO_LARGE)])
    return scores


def _category_id(params: Entity) -> str:
    return (params.child("impactCategory") or params).id


def _category_number(result: OlcaResult, params: Entity) -> int:
    for number, category in enumerate(result.calculated.category_references):
        if category["@id"] == _category_id(params):
            return number
    raise _no_category(params)


def _asked_value(values: list[Json], params: Entity) -> Json:
    for value in values:
        if value["impactCategory"]["@id"] == _category_id(params):
            return value
    raise _no_category(params)


def _no_category(params: Entity) -> NotFoundError:
    id = quoted(_category_id(params))
    return NotFoundError(f"The result has no impact category {id}, or none of its datasets has a result for it.")


def _impact_value(category: Json, amount: float, caveats: str, is_incomplete: bool) -> Json:
    if caveats:
        category = category | {"description": caveats}
    value = {"impactCategory": category, "amount": amount}
    if is_incomplete:
        value["incomplete"] = True
    return value


def _caveats_of(result: CategoryResult) -> str:
    """Return a sentence for each dataset whose part is missing from a result, or is not by its method."""
    sentences = [f"Incomplete for {quoted(missing.dataset)}: {missing.reason}." for missing in result.missing]
    if result.incomplete and not result.missing:
        sentences.append("Incomplete: the system has an average from which flows are withheld.")
    if result.estimated is not None:
        sentences.append("A part of it is estimated from an input-output table.")
    for declared in result.declared:
        if declared.matched_by == "name":
            sentences.append(f"For {quoted(declared.dataset)}, its declared {quoted(declared.indicator)} stands in.")
    return " ".join(sentences)
