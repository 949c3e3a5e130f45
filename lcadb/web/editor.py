"""The editor for entering a dataset by hand.

The page's script holds the dataset, and posts it whole to `/editor` to have it checked or saved.
"""

from typing import Any

import msgspec
from fastapi import Request, Response
from fastapi.concurrency import run_in_threadpool
from starlette.routing import Route

from lcadb.api.responses import uncached_response
from lcadb.checks.balances import balances
from lcadb.files.reader import examined
from lcadb.formats.blocks import BLOCKS, QUALITY_FIELDS
from lcadb.formats.json_stream import refuse_dense_json
from lcadb.formats.tables.words import choice_spellings
from lcadb.importers.overlay import edited_in_place
from lcadb.importers.read_result import ReadResult
from lcadb.model import Dataset
from lcadb.model.errors import ForbiddenError, InputError, UsageError
from lcadb.model.fields import Field, fields_of
from lcadb.model.findings import Finding, Place
from lcadb.model.units import registry
from lcadb.store.content.summaries import ImportReport
from lcadb.store.datasets.catalogue import revision_of
from lcadb.store.datasets.collections import Collections
from lcadb.store.datasets.review import ReviewWorkflow
from lcadb.store.dictionary.classifications import Classifications
from lcadb.store.ingest.edits import create_dataset, edit_dataset
from lcadb.store.ingest.unknown_codes import unknown_codes_in
from lcadb.translation.messages import translate
from lcadb.web.dataset import heading
from lcadb.web.dataset_form import read_typed_dataset
from lcadb.web.pages import Context, Pages
from lcadb.web.renderer import Translator
from lcadb.web.visits import Visit

pages = Pages()

_IDENTIFICATION_FIELDS = ("name", "location", "start_date", "end_date", "organisation", "function")
# The editor's tables, in the order in which they are filled in. A field that has no column keeps its value.
_COLUMNS_BY_TABLE = {
    "subsystems": "id name stage classification function function_amount function_unit author organisation date "
    f"{QUALITY_FIELDS}",
    "subsystem_flows": "origin destination flow amount unit",
    "exchanges": "direction flow amount unit compartment kind reference subsystem minimum maximum yearly_amount "
    "yearly_unit cas comment provider",
    "transports": "subsystem vehicle cargo load load_unit distance distance_unit fuel fuel_economy fuel_economy_unit",
    "uncertainty": "flow amount unit distribution spread spread_measure minimum maximum mode centre basic_variance "
    "pedigree uncertainty_comment source",
    "allocations": "product percent method exchanges formula source comment",
    "sources": "id title first_author additional_authors year type publisher place journal volume issue pages "
    "anthology editors comment",
}
# The table `uncertainty` is a second view of the exchanges. These columns only say which exchange a row is.
_NAMING_COLUMNS = ("flow", "amount", "unit")
_EDITED_EXCHANGE_FIELDS = f"{_COLUMNS_BY_TABLE['exchanges']} {_COLUMNS_BY_TABLE['uncertainty']}".split()
# The fields and choices whose names have another meaning on other pages, with the names to label them by.
_LABEL_NAMES = {
    "exchanges": "shared_exchanges",
    "percent": "share_in_percent",
    "year": "year_of_publication",
    "publisher": "publishing_house",
    "publication": "separate_publication",
}
# These are offered besides the simple units.
_COMPOUND_UNITS = ("t*km", "km/L")


class _EditorState(msgspec.Struct):
    """What the script starts with, and what it posts. A new dataset has no `id` and no `revision`."""

    dataset: dict[str, Any]
    save: bool = False
    collection: str = ""
    id: str | None = None
    revision: str = ""


class _CheckResult(msgspec.Struct):
    """The findings and the mass balance that the script shows while the user types."""

    findings: list[Finding]
    inputs: str | None = None
    outputs: str | None = None
    is_off: bool = False


@pages.page("/new", "editor.html", "contributor")
def new_dataset(visit: Visit) -> Context:
    """Show the editor with a dataset that has only a reference product."""
    product = {"direction": "output", "kind": "product", "reference": True, "amount": 1}
    dataset = {"organisation": visit.viewer.organisation, "exchanges": [product]}
    return _editor_context(visit, _EditorState(dataset, collection=visit.asked("collection") or ""))


@pages.page("/datasets/{id}/edit", "editor.html", "contributor")
def stored_dataset(visit: Visit, id: str) -> Context:
    """Show the editor with a stored dataset."""
    context = heading(visit, id)
    located = context["located"]
    if not visit.store(ReviewWorkflow).rights(located.id).edits:
        raise ForbiddenError("Only contributors of the organisation that owns a dataset may edit it.")
    state = _EditorState(
        dataset=msgspec.to_builtins(context["dataset"]),
        collection=located.collection,
        id=located.id,
        revision=revision_of(located.version, located.content_hash),
    )
    return _editor_context(visit, state)


def _editor_context(visit: Visit, state: _EditorState) -> Context:
    return {
        "setup": {"state": msgspec.to_builtins(state), "tables": _tables(visit.language), "user": visit.viewer.name},
        "identification_fields": _IDENTIFICATION_FIELDS,
        "allocation_methods": fields_of(Dataset)["allocation_method"].choices,
        "quality_fields": QUALITY_FIELDS.split(),
        "units": [*(unit.name for unit in registry()), *_COMPOUND_UNITS],
        "collections": visit.store(Collections).open_for_upload(),
        "trees": visit.store(Classifications).systems(visit.largest_window).items,
    }


def _tables(language: str) -> list[dict[str, Any]]:
    """Return the tables and their columns, as `grid.js` takes them."""
    translator = Translator(language)
    blocks = {block.path: block for block in BLOCKS}
    tables = []
    for table_name, column_names in _COLUMNS_BY_TABLE.items():
        is_uncertainty = table_name == "uncertainty"
        block = blocks["exchanges" if is_uncertainty else table_name]
        fields = fields_of(block.part)
        columns = [_column(fields[name], translator) for name in column_names.split()]
        table = {"name": table_name, "list": block.path, "title": block.title(language), "columns": columns}
        if is_uncertainty:
            table["title"] = translator.label("uncertainty_and_source")
            table["columns"] = [column | {"isFixed": column["name"] in _NAMING_COLUMNS} for column in columns]
        tables.append(table)
    return tables


def _column(field: Field, translator: Translator) -> dict[str, Any]:
    return {
        "name": field.name,
        "type": field.type,
        "label": translator.label(_LABEL_NAMES.get(field.name, field.name)),
        "choices": [(choice, translator.label(_LABEL_NAMES.get(choice, choice))) for choice in field.choices],
        "spellings": choice_spellings(field.choices),
    }


async def _receive_dataset(request: Request) -> Response:
    visit = await run_in_threadpool(Visit.of, request)
    visit.viewer.require("contributor", "edit a dataset")
    visit.require_own_form()
    body = await request.body()
    return await run_in_threadpool(_check_or_save, visit, body)


pages.routes.append(Route("/editor", _receive_dataset, methods=["POST"], include_in_schema=False))


def _check_or_save(visit: Visit, body: bytes) -> Response:
    refuse_dense_json(body.decode("latin-1"), Place("request"))
    try:
        state = msgspec.json.decode(body, type=_EditorState)
    except (msgspec.DecodeError, RecursionError) as error:
        raise UsageError(f"The dataset cannot be read: {error}.") from None
    if state.save:
        return uncached_response(_save(visit, state))
    return uncached_response(_check(visit, state))


def _check(visit: Visit, state: _EditorState) -> _CheckResult:
    # The mass balance is useful long before the dataset has a name.
    typed = state.dataset | {"name": state.dataset.get("name") or "?"}
    reading = _read(visit, state.id, typed)
    findings = examined(reading).findings
    if reading.dataset is None:
        return _CheckResult(findings)
    findings += unknown_codes_in(visit.engine, visit.viewer, reading)
    mass = balances(reading.dataset)[0]
    inputs = translate(str(mass.inputs), visit.language)
    outputs = translate(str(mass.outputs), visit.language)
    return _CheckResult(findings, inputs=inputs, outputs=outputs, is_off=mass.is_off)


def _save(visit: Visit, state: _EditorState) -> ImportReport:
    reading = _read(visit, state.id, state.dataset)
    if reading.dataset is None:
        raise InputError(reading.findings)
    if state.id:
        return edit_dataset(visit.engine, visit.viewer, id=state.id, reading=reading, revision=state.revision)
    return create_dataset(visit.engine, visit.viewer, collection=state.collection.strip(), reading=reading)


def _read(visit: Visit, id: str | None, typed: dict[str, Any]) -> ReadResult:
    """Read the typed dataset.

    An edit may make a field untrue that has no column, such as the formula of an amount. Such a field is not kept.
    """
    reading = read_typed_dataset(typed)
    if not id or reading.dataset is None:
        return reading
    stored = visit.catalogue.load(visit.catalogue.locate(id).require_amounts())
    return edited_in_place(reading, stored, _EDITED_EXCHANGE_FIELDS)
