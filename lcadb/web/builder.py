"""The page for building a product. Only "Save as a draft" stores anything.

The page's script holds the product, and posts it whole to have it calculated. The address holds it too.
"""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar, get_args
from urllib.parse import parse_qsl

import msgspec
from fastapi import Request, Response
from fastapi.concurrency import run_in_threadpool
from starlette.routing import Route

from lcadb.api.responses import uncached_response, workbook_response
from lcadb.calc.alternatives.caveats import spans_overlap
from lcadb.calc.bills.supplies import FREIGHT_ADVICE
from lcadb.calc.reports.results import ResultReport
from lcadb.calc.reports.workbook import result_workbook
from lcadb.calc.upstream.view import TreeView
from lcadb.files.bill_files import bill_of_text
from lcadb.formats.options import ReadOptions
from lcadb.importers.read_result import ReadResult
from lcadb.model.checkpoints import long_work_ahead
from lcadb.model.errors import InputError, UsageError
from lcadb.model.system import Stage
from lcadb.model.units import registry
from lcadb.store.calculations.bills import Bills
from lcadb.store.calculations.methods import Methods
from lcadb.store.calculations.reports import ResultReports
from lcadb.store.datasets.collections import Collections
from lcadb.store.ingest.edits import create_dataset
from lcadb.store.search.picked import picked_datasets
from lcadb.web.line_offers import offers_for
from lcadb.web.pages import Context, Pages, redirect
from lcadb.web.picker import options_of
from lcadb.web.product_results import VariantResult, difference, paired_lines, variant_result, whole_result
from lcadb.web.product_state import TypedLine, TypedProduct
from lcadb.web.renderer import Translator, rounded, templates
from lcadb.web.reports import PRINTED_TREE
from lcadb.web.visits import Visit, address

T = TypeVar("T")

pages = Pages()

_MAX_ADDED = 200
_USUAL_HEADINGS = "product\tamount\tunit\n"


class _DraftRequest(msgspec.Struct):
    product: TypedProduct
    variant: int
    collection: str


@pages.page("/build", "build.html")
def product_page(visit: Visit) -> Context:
    """Show the product that `p` holds. The script adds the datasets `id` to it, or to the product in progress."""
    packed = visit.asked("p")
    product = TypedProduct.unpacked(packed) if packed else TypedProduct()
    product.method = visit.asked("method") or product.method
    added = _added_lines(visit)
    if product.has_lines:
        long_work_ahead()
    answer = _answer(visit, product)
    with_added = TypedProduct.unpacked(product.packed())
    with_added.variants[0].lines += added
    setup = {"product": product, "answer": answer, "added": added, "user": visit.viewer.role and visit.viewer.name}
    is_contributor = visit.viewer.has_role("contributor")
    return {
        "product": product,
        "answer": answer,
        "setup": msgspec.to_builtins(setup | {"answer": answer | {"summary": None, "details": None}}),
        "address_with_added": with_added.address() if added else None,
        "methods": visit.store(Methods).names(),
        "stages": get_args(Stage),
        "units": [*(unit.name for unit in registry()), "t*km"],
        "collections": visit.store(Collections).open_for_upload() if is_contributor else None,
    }


@pages.page("/build/report", "result.html")
def product_report(visit: Visit) -> Context | Response:
    """Show a variant of the product that `p` holds as a page to print or, with `format=xlsx`, give the workbook."""
    packed = visit.asked("p")
    if not packed:
        return redirect("/build")
    product = TypedProduct.unpacked(packed)
    if visit.asked("format") == "xlsx":
        return _workbook(visit, product)
    return {
        "report": _report(visit, product, int(visit.asked("variant") == "1"), view=PRINTED_TREE),
        "workbook": visit.link(format="xlsx"),
        "way_back": address("/build", p=packed),
    }


def _added_lines(visit: Visit) -> list[TypedLine]:
    """Return a line with one unit of each dataset in the address. An unknown id gives a faulty line."""
    ids = list(dict.fromkeys(filter(None, visit.request.query_params.getlist("id"))))
    if len(ids) > _MAX_ADDED:
        raise UsageError(f"An address can add up to {_MAX_ADDED} datasets. Paste a table for more.")
    units = {hit.id: hit.product_unit for hit in picked_datasets(visit.engine, visit.viewer, ids).summaries}
    return [TypedLine(key, dataset=id, amount="1", unit=units.get(id) or "") for key, id in enumerate(ids)]


def _results(visit: Visit, product: TypedProduct) -> tuple[list[VariantResult], dict[str, Any]]:
    """Return the result of each variant, and what the page says of the datasets that the lines name by id."""
    lines = [line for variant in product.variants for line in variant.lines]
    ids = {id for line in lines for id in (line.dataset, line.transport)}
    picked = picked_datasets(visit.engine, visit.viewer, ids)
    names = {summary.id: summary.name for summary in picked.summaries}
    datasets = {option.id: option for option in options_of(visit, picked.summaries)}
    results = [variant_result(visit, product, variant, names) for variant in product.variants]
    return results, {"datasets": datasets, "parameters": picked.parameters}


def _answer(visit: Visit, product: TypedProduct) -> dict[str, Any]:
    """Return all that the page shows of a product: two parts as HTML, and what the script puts beside each line."""
    results, about_datasets = _results(visit, product)
    calculated = next((result for result in results if result.lines), None)
    categories = next(iter(calculated.lines.values())).categories if calculated else []
    context = about_datasets | {
        "visit": visit,
        "product": product,
        "results": results,
        "is_whole": all(result.footprint for result in results),
        "rows": paired_lines(results),
        "difference": difference,
        "spans_overlap": spans_overlap,
        "used_ids": _used_ids(results),
    }
    parts: Any = templates(visit.language).get_template("build_results.html").make_module(context)
    return about_datasets | {
        "address": product.address() if product.has_lines else "/build",
        "summary": parts.summary(),
        "details": parts.details(),
        "categories": [figure.category for figure in categories],
        "category": categories[calculated.category].category if calculated else "",
        "lines": [_line_states(visit, result) for result in results],
    }


def _used_ids(results: list[VariantResult]) -> list[str]:
    """Return the ids of the datasets that provide the lines and their transport."""
    parts = [part for result in results for line in result.lines.values() for part in (line, line.transport) if part]
    return list(dict.fromkeys(provider.dataset_id for part in parts for provider in part.providers))


def _line_states(visit: Visit, result: VariantResult) -> list[dict[str, Any]]:
    """Return what is shown beside each line: its fault and ways to mend it, or its figure and what provides it."""
    translator = Translator(visit.language)
    states: list[dict[str, Any]] = [{} for _ in result.variant.lines]
    for position, fault in result.faults.items():
        offers = offers_for(visit, result, position)
        # The names become buttons, so the sentence that lists them goes.
        message = fault.partition(" Near to it: ")[0] if offers else fault
        if FREIGHT_ADVICE in message:
            message += " Those fields are under “Transport and more”."
        states[position] = {"fault": translator.message(message), "offers": [offer._asdict() for offer in offers]}
    for position, line in result.lines.items():
        figure = line.categories[result.category]
        text = f"{rounded(figure.amount)} {figure.unit or ''}"
        if figure.incomplete:
            text = translator.text("Not known") if figure.is_unknown else f"{text} ({translator.text('incomplete')})"
        first, *others = line.providers
        provider = " · ".join(filter(None, (first.dataset, first.distinction or first.location, first.collection)))
        if others:
            provider = translator.text("A mix of {} datasets. Pick one to be exact.", len(line.providers))
        states[position] = {"figure": text, "provider": provider}
    return states


def _calculate(visit: Visit, body: bytes) -> Response:
    answer = _answer(visit, _decoded(body, TypedProduct))
    # The hook is for the HTML, which is of a subclass of str.
    return uncached_response(msgspec.to_builtins(answer, enc_hook=str.__str__))


def _read_pasted(visit: Visit, body: bytes) -> Response:
    """Return the lines of a pasted table. Three columns need no headings if the second holds numbers."""
    text = _decoded(body, str).strip("\r\n")
    first_row = text.partition("\n")[0].split("\t")
    lacks_headings = len(first_row) == len(_USUAL_HEADINGS.split()) and first_row[1].lstrip(" -.")[:1].isdigit()
    try:
        bill = bill_of_text(f"{_USUAL_HEADINGS if lacks_headings else ''}{text}\n", ReadOptions())
    except InputError as error:
        # The rows are named as they were pasted.
        for fault in error.findings:
            if lacks_headings and fault.place.line:
                fault.place = msgspec.structs.replace(fault.place, line=fault.place.line - 1)
        raise
    return uncached_response({"lines": list(map(TypedLine.of, bill.lines)), "findings": bill.findings})


def _save_draft(visit: Visit, body: bytes) -> Response:
    visit.viewer.require("contributor", "save a product")
    visit.require_own_form()
    request = _decoded(body, _DraftRequest)
    if not request.product.name.strip():
        raise UsageError("Give the product a name first.")
    bill, footprint = whole_result(visit, request.product, request.variant)
    if footprint.choices.parameters:
        raise UsageError(
            "A draft cannot keep the parameters of its providers, so its footprint would differ. Empty them."
        )
    reading = ReadResult(Bills(visit.engine, visit.viewer).dataset(bill))
    return uncached_response(create_dataset(visit.engine, visit.viewer, request.collection.strip(), reading))


def _posted_workbook(visit: Visit, body: bytes) -> Response:
    fields = dict(parse_qsl(body.decode("latin-1")))
    return _workbook(visit, TypedProduct.unpacked(fields.get("p", "")))


def _workbook(visit: Visit, product: TypedProduct) -> Response:
    reports = [_report(visit, product, number) for number in range(len(product.variants))]
    return workbook_response(result_workbook(reports), "product.xlsx")


def _report(visit: Visit, product: TypedProduct, number: int, **options: TreeView) -> ResultReport:
    bill, footprint = whole_result(visit, product, number)
    if len(product.variants) > 1:
        bill.name += f" ({'AB'[number]})"
    reports = ResultReports(visit.engine, visit.viewer, str(visit.request.base_url))
    return reports.of_bill(bill, product.method, footprint.choices, **options)


def _decoded(body: bytes, kind: type[T]) -> T:
    try:
        return msgspec.json.decode(body, type=kind)
    except (ValueError, RecursionError) as error:
        raise UsageError(f"The product cannot be read: {error}.") from None


async def _receive(handle: Callable[[Visit, bytes], Response], request: Request) -> Response:
    """Run a handler. Unlike a page's form, it is open to visitors, and checks the CSRF token itself if it writes."""
    visit = await run_in_threadpool(Visit.of, request)
    if visit.server.settings.require_login:
        visit.viewer.require("reader", "go on")
    return await run_in_threadpool(handle, visit, await request.body())


_HANDLERS = {
    "/build/result": _calculate,
    "/build/lines": _read_pasted,
    "/build/draft": _save_draft,
    "/build/workbook": _posted_workbook,
}
pages.routes += [
    Route(path, partial(_receive, handle), methods=["POST"], name=path, include_in_schema=False)
    for path, handle in _HANDLERS.items()
]
