"""Pages that calculate: inventories, impacts, links, and a plant beside an average."""

from collections.abc import Callable

from lcadb.api.params import calculations as params
from lcadb.api.params.sectors import NewEstimate
from lcadb.api.problems import problem_of
from lcadb.calc.choices import Choices, options_for
from lcadb.calc.footprints.results import DEFAULT_METHOD
from lcadb.calc.options import CalculationName
from lcadb.calc.results import InventoryFlow
from lcadb.model.errors import InputError, UsageError
from lcadb.store.calculations.calculator import Calculations
from lcadb.store.calculations.links import Links
from lcadb.store.calculations.methods import Methods
from lcadb.store.calculations.sectors import Estimates
from lcadb.store.datasets.review import ReviewWorkflow
from lcadb.store.search.datasets import search
from lcadb.store.search.filters import DatasetFilter
from lcadb.web.dataset import heading
from lcadb.web.option_forms import repeated_options
from lcadb.web.pages import Context, Pages
from lcadb.web.visits import Visit, address, api_address

pages = Pages()

_CHARTED_CONTRIBUTORS = 8
# Longer numbers from a request would not fit the database's integers.
_MAX_DIGITS = 9


def _result_page(visit: Visit, id: str, calculation: CalculationName, calculate: Callable[[], Context]) -> Context:
    """Return the context of a page with a form of options, and what `calculate` adds to it.

    A refusal is shown above the form, where the user can make the choice that settles it.
    """
    # A form asks for the functional unit first, and for the modelling choices after it.
    options = sorted(options_for(calculation), key=lambda option: option.name in Choices.__struct_fields__)
    context: Context = heading(visit, id) | {"options": options, "result": None}
    context["assumes_unasked"] = calculation == "inventory" and bool(_default_choices(visit))
    context["located"].require_amounts()
    try:
        return context | calculate()
    except (InputError, UsageError) as error:
        return context | {"problem": problem_of(error)}


def _default_choices(visit: Visit) -> dict[str, bool]:
    """Return `assume` for an address without any choice, so that the page has the overview's figure."""
    names = [option.text_name for option in options_for("inventory") if option.name in Choices.__struct_fields__]
    return {} if any(map(visit.asked, ["strict", *names])) else {"assume": True}


def _charted_flow(flows: list[InventoryFlow], row: str) -> InventoryFlow | None:
    """Return the flow in the chosen row, or else the carbon dioxide with the most contributors, or else the first."""
    if row.isdecimal() and len(row) < _MAX_DIGITS and int(row) < len(flows):
        return flows[int(row)]
    carbon_dioxide = [flow for flow in flows if (flow.substance or "").startswith("Carbon dioxide")]
    if carbon_dioxide:
        return max(carbon_dioxide, key=lambda flow: len(flow.contributions or ()))
    return flows[0] if flows else None


@pages.page("/datasets/{id}/inventory", "inventory.html")
def inventory(visit: Visit, id: str) -> Context:
    """Show a product's inventory, with a chart of where one flow comes from."""

    def calculate() -> Context:
        asked_contributions = visit.asked("contributions")
        query = visit.query(
            params.InventoryQuery,
            **repeated_options(visit, "inventory"),
            **_default_choices(visit),
            contributions=asked_contributions or _CHARTED_CONTRIBUTORS,
        )
        result = visit.store(Calculations).inventory(id, query.demand(visit))
        return {
            "result": result,
            "charted": _charted_flow(result.flows, visit.asked("row") or ""),
            "api": api_address(f"/datasets/{result.dataset_id}/inventory", query, contributions=asked_contributions),
        }

    return _result_page(visit, id, "inventory", calculate)


@pages.action(inventory, "save")
def save_inventory(visit: Visit, id: str) -> str:
    """Store the inventory as a draft, and go to it."""
    demand = visit.query(
        params.InventoryQuery, **repeated_options(visit, "inventory"), **_default_choices(visit)
    ).demand(visit)
    result = visit.store(Calculations).inventory(id, demand, visit.body(params.Saved).save)
    return address(f"/datasets/{result.saved_as}", done=1)


@pages.page("/datasets/{id}/impact", "impact.html")
def impact(visit: Visit, id: str) -> Context:
    """Show a product's impacts by one method."""
    method = visit.asked("method") or DEFAULT_METHOD

    def calculate() -> Context:
        query = visit.query(
            params.ImpactQuery, **repeated_options(visit, "inventory"), **_default_choices(visit), method=method
        )
        result = visit.store(Calculations).impact(id, method, query.demand(visit))
        return {"result": result, "api": api_address(f"/datasets/{result.dataset_id}/impact", query)}

    context = _result_page(visit, id, "inventory", calculate)
    return context | {"methods": visit.store(Methods).names(), "method": method}


@pages.page("/datasets/{id}/links", "links.html")
def links(visit: Visit, id: str) -> Context:
    """Show the provider of each input. A reviewer also sees the stored choices, and can change them."""
    context = heading(visit, id)
    located = context["located"].require_amounts()
    is_reviewer = located.sees_drafts and visit.store(ReviewWorkflow).rights(located.id).reviews
    choice_ids = {}
    estimate_ids = {}
    if is_reviewer:
        for estimate in visit.store(Estimates).in_collection(located.collection).items:
            if estimate.dataset_id == located.id:
                estimate_ids[estimate.flow] = estimate.id
        for choice in visit.store(Links).settings(located.collection).choices:
            if choice.dataset_id == located.id:
                choice_ids[choice.flow] = choice.id
    report = visit.store(Links).report(located.id, None)
    return context | {"report": report, "reviews": is_reviewer, "choices": choice_ids, "estimates": estimate_ids}


@pages.action(links, "forget")
def forget_provider(visit: Visit, id: str) -> None:
    """Remove a stored choice of provider."""
    visit.store(Links).forget(visit.catalogue.locate(id).collection, _choice_id(visit))


def _choice_id(visit: Visit) -> int:
    choice = visit.text("choice")
    return int(choice[:_MAX_DIGITS]) if choice.isdecimal() else 0


@pages.action(links, "estimate")
def choose_sector(visit: Visit, id: str) -> None:
    """Store the sector and the price of one of this dataset's cut-off inputs."""
    choice = visit.body(NewEstimate)
    visit.store(Estimates).store(id, None, choice.flow, choice.sector, choice.price)


@pages.action(links, "forget-estimate")
def forget_sector(visit: Visit, id: str) -> None:
    """Remove a stored choice of sector."""
    visit.store(Estimates).remove(visit.catalogue.locate(id).collection, _choice_id(visit))


@pages.action(links, "add-background")
def add_background(visit: Visit, id: str) -> None:
    """Add a suggested collection to the scope of this dataset's collection."""
    visit.store(Links).set_background(visit.catalogue.locate(id).collection, [visit.text("background")], add=True)


@pages.action(links, "choose")
def choose_provider(visit: Visit, id: str) -> None:
    """Store the provider of one of this dataset's inputs."""
    choice = visit.body(params.NewChoice)
    visit.store(Links).choose(id, None, choice.flow, choice.provider)


@pages.page("/datasets/{id}/comparison", "comparison.html")
def comparison(visit: Visit, id: str) -> Context:
    """Show a dataset beside another one, and offer datasets to compare it with."""

    def calculate() -> Context:
        if not visit.asked("other"):
            return {}
        query = visit.query(params.ComparisonQuery, **repeated_options(visit, "compare"))
        result = visit.store(Calculations).compare(id, query.other, query.demand(visit))
        return {"result": result, "api": api_address(f"/datasets/{visit.catalogue.locate(id).id}/comparison", query)}

    context = _result_page(visit, id, "compare", calculate)
    located = context["located"]
    if words := visit.asked("q"):
        dataset_filter = DatasetFilter(q=words)
    else:
        # This is where a survey's average is stored by default.
        dataset_filter = DatasetFilter(collection=f"{located.collection}-average")
    hits = search(visit.engine, visit.viewer, dataset_filter, visit.window).items
    return context | {"others": [hit for hit in hits if not hit.amounts_hidden and hit.id != located.id]}
