"""The basket: some datasets, named in the address, and what their download for a tool holds and loses."""

import re
from itertools import islice
from typing import NamedTuple

from lcadb.calc.assumptions import Assumption
from lcadb.formats.tools import Tool, tool_named
from lcadb.model.errors import ExportError, ForbiddenError, NotFoundError, UsageError
from lcadb.model.findings import Finding
from lcadb.store.calculations.exports import Exports, LinkedSelection
from lcadb.store.calculations.footprint_chains import footprint_chain
from lcadb.store.calculations.footprints import Footprints
from lcadb.store.content.loader import Selection
from lcadb.store.datasets.catalogue import Located
from lcadb.store.search.datasets import search
from lcadb.store.search.filters import DatasetFilter
from lcadb.web.pages import Context, Pages
from lcadb.web.picker import options_of
from lcadb.web.renderer import BASKET_SIZE
from lcadb.web.visits import Visit, api_address

pages = Pages()

# The losses of a larger download are those of its first datasets, and the page says so.
_MOST_TRIED_EXCHANGES = 40_000
_LOST_FIELD = re.compile(r"\S+ has no place for ([\w.]+?)(?: under .+)?\.")
_ALLOCATE = "Several products, and no usable allocation: choose how they share the burdens."
_CHOOSE_PROVIDER = "Several providers fit an input: choose one, or make a mix."
# What the user has to do in the other tool, by the code of the assumption that does it here.
# An inferred provider is not among them, since the file names it.
TASKS = {
    "provider-mix": _CHOOSE_PROVIDER,
    "provider-by-location": _CHOOSE_PROVIDER,
    "provider-left-out": _CHOOSE_PROVIDER,
    "allocated-by-mass": _ALLOCATE,
    "allocated-by-price": _ALLOCATE,
    "allocated-by-common-unit": _ALLOCATE,
    "allocated-to-reference": _ALLOCATE,
    "unsold-output": "Wastes or emissions are listed as products: give them no share of the burdens.",
    "converted-by-density": "An input is a volume and its provider gives a mass, or the reverse: convert it.",
    "loop-cut": "A loop uses all that it makes: cut one of its links.",
    "provider-cut-off": "An input has no provider that can be used: find one, or leave it out.",
}


class _LossSummary(NamedTuple):
    """The findings of an export, apart from the many that only name a field."""

    fields: list[str]  # that the format has no place for
    others: list[Finding]
    tried: int  # datasets
    refusal: str | None
    changes: list[Finding]  # in results


@pages.page("/basket", "basket.html")
def basket(visit: Visit) -> Context:
    """Show the datasets `id`. With a `tool`, say what their download loses, and then offer it."""
    ids = list(dict.fromkeys(filter(None, visit.request.query_params.getlist("id"))))
    if len(ids) > BASKET_SIZE:
        raise UsageError(f"A basket holds at most {BASKET_SIZE} datasets. Download their collection instead.")
    tool = tool_named(name) if (name := visit.asked("tool")) else None
    available, refusals = _look_up(visit, ids)
    wanted = DatasetFilter(among=[located.key for located in available.values()])
    summaries = search(visit.engine, visit.viewer, wanted, visit.largest_window).items if available else []
    options = {option.id: option for option in options_of(visit, summaries)}
    context: Context = {
        "ids": ids,
        "entries": {id: options[located.id] for id, located in available.items()},
        "refusals": refusals,
        "tool": tool,
    }
    if tool and available:
        context |= _download_context(visit, tool, list(options))
    return context


def _look_up(visit: Visit, ids: list[str]) -> tuple[dict[str, Located], dict[str, str]]:
    """Return the datasets that the viewer may download, and the reason for each of the others, both by id."""
    available = {}
    refusals = {}
    for id in ids:
        try:
            located = visit.catalogue.locate(id).require_amounts()
        except (ForbiddenError, NotFoundError, UsageError) as error:
            refusals[id] = str(error)
            continue
        if located.status == "withdrawn":
            refusals[id] = "This dataset is withdrawn."
        else:
            available[id] = located
    return available, refusals


def _download_context(visit: Visit, tool: Tool, ids: list[str]) -> Context:
    with_chains = visit.asked("chains") == "1" if visit.asked("chains") else tool.calculates
    own = visit.catalogue.select(DatasetFilter(), ids)
    exports = visit.store(Exports)
    selection = exports.linked(own, tool.format, assume=with_chains)
    language = visit.sheet_language if visit.sheet_language != "en" else None
    chains = "true" if with_chains else None
    context: Context = {
        "with_chains": with_chains,
        "dataset_count": len(selection),
        "provider_count": len(selection) - len(own),
        "losses": _losses_of(exports, selection, tool),
        "download": api_address(
            "/export", id=ids, format=tool.format.name, providers=chains, assume=chains, language=language
        ),
    }
    if tool.calculates:
        context |= _open_choices_context(visit, own, with_chains)
    return context


def _open_choices_context(visit: Visit, own: Selection, with_chains: bool) -> Context:
    """Return what footprints settle here. A file with the supply chains holds it, and any other leaves it open."""
    footprints = visit.store(Footprints)
    sources = footprints.readable_datasets.sources_with(list(own.sizes))
    chain = footprint_chain(footprints, sources)
    exported_ids = {source.id for source in (chain.sources if with_chains else sources)}
    tasks: dict[str, list[Assumption]] = {task: [] for task in TASKS.values()}
    for assumption in chain.assumptions:
        if assumption.code in TASKS and assumption.dataset_id in exported_ids:
            tasks[TASKS[assumption.code]].append(assumption)
    return {"tasks": {task: assumptions for task, assumptions in tasks.items() if assumptions}}


def _losses_of(exports: Exports, selection: LinkedSelection, tool: Tool) -> _LossSummary:
    """Return what the tool's format loses of these datasets, by writing them and keeping nothing."""
    tried = 0
    exchange_count = 0
    for size in selection.sizes.values():
        if exchange_count < _MOST_TRIED_EXCHANGES:
            tried += 1
        exchange_count += size
    export = exports.export(islice(selection, tried), tool.format)
    refusal = None
    try:
        for _ in export.chunks():
            pass
    except ExportError as error:
        refusal = str(error)
    fields = []
    others: dict[str, Finding] = {}
    # A made-up or changed value can move a result, so those come first.
    for loss in sorted(export.losses, key=lambda loss: (loss.code != "filled", loss.code == "dropped")):
        if field := _LOST_FIELD.fullmatch(loss.message):
            fields.append(field[1])
        else:
            others.setdefault(loss.message, loss)
    changes = [] if refusal else exports.result_warnings(selection, tool.format, export.losses)
    return _LossSummary(sorted(set(fields)), list(others.values()), tried, refusal, changes)
