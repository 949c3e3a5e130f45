"""The pages about one dataset: its overview and review, its changes between versions, and a download's losses."""

from collections import defaultdict
from typing import Any, NamedTuple, cast, get_args

from lcadb.api.params import bodies, queries
from lcadb.calc.footprints.results import DEFAULT_METHOD
from lcadb.calc.withheld_flows import lacks_flows
from lcadb.checks import check_dataset
from lcadb.checks.documentation import completeness
from lcadb.formats.blocks import BLOCKS, Block
from lcadb.formats.registry import format_named
from lcadb.model import Dataset, Exchange
from lcadb.model.checkpoints import long_work_ahead
from lcadb.model.chemistry import is_blank_cas
from lcadb.model.dataset import STORE_FIELDS
from lcadb.model.diff import Diff
from lcadb.model.fields import value_fields
from lcadb.model.findings import Finding, Findings, Place
from lcadb.model.part import Part
from lcadb.model.roles import Action
from lcadb.model.system import Subsystem, Transport
from lcadb.store.calculations.exports import Exports
from lcadb.store.calculations.methods import Methods
from lcadb.store.content.rows import main_product, product_classes
from lcadb.store.datasets.catalogue import Located, revision_of
from lcadb.store.datasets.result_sources import visible_input_findings
from lcadb.store.datasets.review import ReviewWorkflow, fingerprint_of
from lcadb.store.db.pages import Window
from lcadb.web import dataset_footprint, diagram
from lcadb.web.module_table import module_table
from lcadb.web.pages import Context, Pages
from lcadb.web.visits import Visit, address

pages = Pages()

# The order of the tables of exchanges, by compartment or, for a flow without one, by kind.
_GROUP_ORDER = ("product", "waste", "resource", "air", "water", "soil", "non-material", "other")
# These fields are shown at once. The others are folded away under "More".
_MAIN_FIELDS = (
    "location",
    "organisation",
    "category",
    "subcategory",
    "comment",
    "start_date",
    "end_date",
    "function",
    "geography_comment",
    "technology_comment",
)
# A table of exchanges has one of these columns only if one of its exchanges has a value for it.
_OPTIONAL_COLUMNS = (
    "subcompartment",
    "location",
    "provider",
    "subsystem",
    "minimum",
    "maximum",
    "distribution",
    "spread",
    "spread_measure",
    "yearly_amount",
    "comment",
)


class _ExchangeTable(NamedTuple):
    direction: str  # empty for the table of products
    group: str  # a compartment or a kind of flow
    exchanges: list[Exchange]
    columns: list[str]


class _PartTable(NamedTuple):
    block: Block
    parts: list[Part]
    columns: list[str]


class _SubsystemView(NamedTuple):
    subsystem: Subsystem
    fields: list[str]
    exchanges: list[Exchange]
    transports: list[Transport]
    transport_fields: list[str]


def heading(visit: Visit, id: str) -> Context:
    """Return `located` and `dataset`, which every page about one dataset needs for its heading."""
    version = visit.query(queries.VersionQuery).version
    located = visit.catalogue.locate(id, version)
    return {"located": located, "dataset": visit.catalogue.load(located)}


@pages.page("/datasets/{id}", "dataset.html")
def overview(visit: Visit, id: str) -> Context:
    """Show a dataset's content, findings, versions and downloads, and the review steps that the viewer may take."""
    context = heading(visit, id)
    located: Located = context["located"]
    context |= _footprint_context(visit, located, context["dataset"])
    visit.log_download(f"{located.id} version {located.version} as a page")
    context |= _history_context(visit, located)
    context |= _rights_context(visit, located)
    context |= _content_context(context["dataset"])
    if context["has_confidential_sources"]:
        context["showing_warnings"] = visible_input_findings(context["dataset"])
    context |= {
        "findings": [] if located.amounts_hidden else _findings(context["dataset"]),
        "providers": visit.catalogue.providers_named_by(context["dataset"]),
    }
    # The page that comes back after a form, or with its footprint, is the same view.
    if visit.request.method == "GET" and not (visit.asked("done") or visit.asked("calculate")):
        visit.count_use("views", [located.key])
    return context


def _footprint_context(visit: Visit, located: Located, dataset: Dataset) -> Context:
    """Return the choices of a footprint. It is worked out here only for a browser without scripts, which asks."""
    context: Context = {"calculated": None, "peers": None}
    if located.amounts_hidden:
        return context
    # A POST has no lane, so the page that comes back with a form's error does not calculate.
    if visit.asked("calculate") and visit.request.method == "GET":
        long_work_ahead()
        context["calculated"] = dataset_footprint.calculated(visit, located, dataset)
        if footprint := context["calculated"]["footprint"]:
            context["peers"] = dataset_footprint.peers(visit, located, footprint.product, footprint.unit)
    products = sorted(dataset.products, key=lambda product: not product.reference)
    return context | {
        "methods": visit.store(Methods).names(),
        "method": visit.asked("method") or DEFAULT_METHOD,
        "product_names": list(dict.fromkeys(product.flow for product in products)),
    }


def _rights_context(visit: Visit, located: Located) -> Context:
    """Return the variables that decide which review steps the page offers."""
    if not (located.sees_drafts or visit.viewer.has_role("reviewer")):
        flags = ("may_edit", "may_review", "may_release", "hidden_from_others", "has_confidential_sources")
        return dict.fromkeys(flags, False) | {"revision": ""}
    workflow = visit.store(ReviewWorkflow)
    rights = workflow.rights(located.id)
    warnings = workflow.disclosure_warnings(located.id) if rights.reviews and located.status != "published" else []
    return {
        "disclosure_warnings": warnings,
        "warnings_fingerprint": fingerprint_of(warnings),
        "may_edit": rights.edits,
        "may_review": rights.reviews,
        "may_release": rights.releases,
        "hidden_from_others": rights.amounts_are_hidden,
        "has_confidential_sources": rights.has_confidential_sources,
        "revision": revision_of(located.version, located.content_hash) if located.sees_drafts else "",
    }


def _content_context(dataset: Dataset) -> Context:
    """Return the variables that lay out the dataset's content."""
    fields = [name for name in _filled_fields([dataset], Dataset) if name not in (*STORE_FIELDS, "name")]
    if dataset.cas and is_blank_cas(dataset.cas):
        fields.remove("cas")
    return {
        "modules": module_table(dataset),
        "main_fields": [name for name in fields if name in _MAIN_FIELDS],
        "further_fields": [name for name in fields if name not in _MAIN_FIELDS],
        "product_classes": product_classes(main_product(dataset)),
        "referenced_names": _referenced_names(dataset),
        "exchange_tables": _exchange_tables(dataset),
        "part_tables": _part_tables(dataset),
        "flow_names": {exchange.id: exchange.flow for exchange in dataset.exchanges},
        "diagram": diagram.lay_out(dataset) if dataset.subsystems else None,
        "subsystem_views": _subsystem_views(dataset),
        "clipped": diagram.clipped,
        "completeness": completeness(dataset),
        "lacks_flows": lacks_flows(dataset),
    }


def _subsystem_views(dataset: Dataset) -> list[_SubsystemView]:
    """Return each subsystem with its own exchanges and transports."""
    exchanges = defaultdict(list)
    for exchange in dataset.exchanges:
        exchanges[exchange.subsystem].append(exchange)
    transports = defaultdict(list)
    for transport in dataset.transports:
        transports[transport.subsystem].append(transport)
    views = []
    for subsystem in dataset.subsystems:
        fields = [name for name in _filled_fields([subsystem], Subsystem) if name != "name"]
        own_transports = transports[subsystem.id]
        transport_fields = [name for name in _filled_fields(own_transports, Transport) if name != "subsystem"]
        views.append(_SubsystemView(subsystem, fields, exchanges[subsystem.id], own_transports, transport_fields))
    return views


def _filled_fields(parts: list[Any], part_type: type[Part]) -> list[str]:
    """Return the names of the fields that have a value in at least one of the parts. Mappings are left out."""
    names = []
    for field in value_fields(part_type):
        if field.type != "mapping" and any(getattr(part, field.name) not in (None, [], "") for part in parts):
            names.append(field.name)
    return names


def _referenced_names(dataset: Dataset) -> dict[str, str | None]:
    """Return the name or title to show for each field that holds the id of a person or a source."""
    person_names: dict[str | None, str | None] = {person.id: person.name for person in dataset.people}
    source_titles = {source.id: source.title for source in dataset.sources}
    return {
        "entered_by": person_names.get(dataset.entered_by),
        "generated_by": person_names.get(dataset.generated_by),
        "published_source": source_titles.get(dataset.published_source or ""),
    }


def _exchange_tables(dataset: Dataset) -> list[_ExchangeTable]:
    """Return a table of the products, and then tables of the inputs and outputs by compartment or kind."""
    # Two exchanges may be equal in every field, so products are told apart by identity.
    product_identities = {id(product) for product in dataset.products}
    groups: dict[tuple[str, str], list[Exchange]] = defaultdict(list)
    for exchange in dataset.exchanges:
        if id(exchange) in product_identities:
            groups["", ""].append(exchange)
        else:
            groups[exchange.direction, exchange.compartment or exchange.kind].append(exchange)

    tables = []
    for (direction, group), exchanges in groups.items():
        columns = [name for name in _OPTIONAL_COLUMNS if _any_has(exchanges, name)]
        if group in ("product", "waste"):
            # The footprint says here where each is taken from.
            columns = ["provider", *(name for name in columns if name != "provider")]
        tables.append(_ExchangeTable(direction=direction, group=group, exchanges=exchanges, columns=columns))
    return sorted(tables, key=lambda table: (table.direction, _GROUP_ORDER.index(table.group or "other")))


def _any_has(exchanges: list[Exchange], field_name: str) -> bool:
    return any(getattr(exchange, field_name) is not None for exchange in exchanges)


def _part_tables(dataset: Dataset) -> list[_PartTable]:
    """Return a table for each of the dataset's other lists that is not empty, such as its sources."""
    tables = []
    for block in BLOCKS:
        if not block.path or block.path.startswith("exchanges"):
            continue
        parts = getattr(dataset, block.path)
        if parts:
            tables.append(_PartTable(block, parts, _filled_fields(parts, block.part)))
    return tables


def _findings(dataset: Dataset) -> list[Finding]:
    """Run the checks. A stored dataset has no lines, so the place of a finding is the name of its flow."""

    def place_of(exchange_index: int | None, _field: str | None) -> Place:
        if exchange_index is None:
            return Place()
        return Place(path=dataset.exchanges[exchange_index].flow)

    return list(Findings(check_dataset(dataset, place_of)))


def _history_context(visit: Visit, located: Located) -> Context:
    """Return the variables about the dataset's versions.

    The list holds only the newest ones, so the shown and the published version are looked up by themselves.
    """
    catalogue = visit.catalogue
    history = catalogue.newest_versions(located.id, visit.largest_window)
    [shown_version] = catalogue.newest_versions(located.id, Window(1), up_to=located.version).items
    published = catalogue.newest_versions(located.id, Window(1), status="published")
    return {
        "history": history.items,
        "version_count": history.total,
        "shown_version": shown_version,
        "is_published": bool(published.items),
        "diff": _changes_since_publication(visit, located),
    }


def _changes_since_publication(visit: Visit, located: Located) -> Diff | None:
    """Return how an unpublished version differs from the last published one before it, if there is one."""
    if located.status == "published":
        return None
    published = visit.catalogue.newest_versions(located.id, Window(1), up_to=located.version, status="published")
    if not published.items:
        return None
    return visit.catalogue.diff(located.id, None, located.version)


@pages.action(overview, *get_args(Action))
def take_review_step(visit: Visit, id: str) -> str:
    """Submit, publish, reject or withdraw the dataset."""
    action = cast(Action, visit.text("action"))
    # A withdrawal concerns every published version. The other steps concern the version that the viewer saw.
    revision = None if action == "withdraw" else visit.text("revision")
    comment = visit.body(bodies.Verdict).comment
    reviewed = visit.store(ReviewWorkflow).of_dataset(
        action, id, comment=comment, revision=revision, accepted=visit.text("accepted")
    )
    return address(f"/datasets/{reviewed.id}", done=1)


@pages.action(overview, "delete")
def delete_drafts(visit: Visit, id: str) -> str:
    visit.store(ReviewWorkflow).delete_drafts(id)
    return "/review?done=1"


@pages.action(overview, "hide", "show")
def hide_or_show_amounts(visit: Visit, id: str) -> None:
    visit.store(ReviewWorkflow).hide_amounts(id, visit.text("action") == "hide")


@pages.page("/datasets/{id}/diff", "diff.html")
def differences(visit: Visit, id: str) -> Context:
    """Show what changed between two versions."""
    query = visit.query(queries.DiffQuery)
    context = heading(visit, id)
    history = visit.catalogue.newest_versions(id, visit.largest_window).items
    diff = visit.catalogue.diff(id, query.from_version, query.to_version)
    # The two versions that are compared may be older than those in the list.
    compared = {number for number in (diff.from_version, diff.to_version) if number}
    numbers = sorted({summary.version for summary in history} | compared)
    return context | {"diff": diff, "version_numbers": numbers}


@pages.page("/datasets/{id}/losses", "losses.html")
def losses(visit: Visit, id: str) -> Context:
    """Show what a download in one format drops, repairs or fills in."""
    context = heading(visit, id)
    context["located"].require_amounts()
    file_format = format_named(visit.query(queries.LossQuery).format)
    exports = visit.store(Exports)
    selection = exports.linked_version(context["located"], file_format)
    return context | {"format": file_format, "losses": exports.losses(selection, file_format)}
