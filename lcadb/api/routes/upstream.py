"""Routes for upstream trees, results by stage, and bills of materials."""

from contextlib import ExitStack
from typing import Annotated

import msgspec
from fastapi import APIRouter, Query, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.exceptions import RequestValidationError
from pydantic import ValidationError

from lcadb.api.context import Call, Caller
from lcadb.api.multipart import receive_files
from lcadb.api.openapi import answers
from lcadb.api.params.queries import DatasetId
from lcadb.api.params.upstream import BillQuery, NewCalculation, StageQuery, UpstreamQuery
from lcadb.api.responses import (
    CSV,
    JSON,
    etag_response,
    json_response,
    report_response,
    result_csv_response,
    state_headers,
    uncached_response,
)
from lcadb.calc.bills.results import BillFootprint, BillRow
from lcadb.calc.choices import Choices
from lcadb.calc.upstream.results import StageFlow, StagePart, Stages, Upstream, UpstreamRow
from lcadb.calc.upstream.text import tree_lines
from lcadb.files.bill_files import bill_of_bytes, bill_of_text, bill_of_values, read_bill
from lcadb.model.bill import Bill
from lcadb.model.errors import UsageError
from lcadb.store.calculations.bills import Bills
from lcadb.store.calculations.reports import ResultReports
from lcadb.store.calculations.upstream import UpstreamResults

router = APIRouter(tags=["Calculate"])

_FILE = {"type": "string", "format": "binary"}
# FastAPI cannot see a body that a route reads itself.
_BILL_CONTENT = {
    JSON: {"schema": NewCalculation.model_json_schema()},
    "multipart/form-data": {"schema": {"type": "object", "required": ["file"], "properties": {"file": _FILE}}},
    CSV: {"schema": _FILE},
}


@router.get("/datasets/{id}/upstream", responses=answers(Upstream, csv=True))
def get_upstream(call: Caller, id: DatasetId, query: Annotated[UpstreamQuery, Query()]) -> Response:
    """Return each input's share of a footprint, as a tree. Open choices are made by rule, and named on their nodes."""
    upstream = call.store(UpstreamResults).upstream(id, query.method, query.demand(), query.view())
    if query.format == "csv":
        return result_csv_response(call, upstream, upstream.tree.rows(), UpstreamRow)
    if query.format == "text":
        text = "".join(f"{line}\n" for line in tree_lines(upstream.tree))
        return etag_response(call, text.encode(), "text/plain", state_headers(upstream))
    return json_response(call, upstream)


@router.get("/datasets/{id}/stages", responses=answers(Stages, csv=True))
def get_stages(call: Caller, id: DatasetId, query: Annotated[StageQuery, Query()]) -> Response:
    """Return a footprint by life-cycle stage and by subsystem. CSV has the parts by subsystem, each with its stage."""
    stages = call.store(UpstreamResults).stages(id, query.method, query.demand(), flows=query.flows)
    if query.format == "csv" and query.flows:
        return result_csv_response(call, stages, stages.flows_by_subsystem, StageFlow)
    if query.format == "csv":
        return result_csv_response(call, stages, stages.by_subsystem, StagePart)
    return json_response(call, stages)


@router.post(
    "/calculations",
    responses=answers(BillFootprint, csv=True, workbook=True),
    openapi_extra={"requestBody": {"required": True, "content": _BILL_CONTENT}},
)
async def calculate_bill(call: Caller, query: Annotated[BillQuery, Query()]) -> Response:
    """Calculate the footprint and the tree of a bill of materials. Nothing is stored.

    Send JSON, a sheet in the field `file`, or a table as the whole body.
    """
    media_type = call.request.headers.get("content-type", "").partition(";")[0].strip().lower()
    if media_type == JSON:
        return await run_in_threadpool(_calculate_json, call, query, await call.request.body())
    if media_type == "multipart/form-data":
        with ExitStack() as cleanup:
            paths = await receive_files(call.request, cleanup)
            bill = await run_in_threadpool(read_bill, paths, query.options)
    else:
        bill = await run_in_threadpool(bill_of_bytes, await call.request.body(), query.options)
    return await run_in_threadpool(_calculate, call, bill, query, query.choices())


def _calculate_json(call: Call, query: BillQuery, content: bytes) -> Response:
    try:
        document = msgspec.json.decode(content)
        body = NewCalculation.model_validate({"lines": document} if isinstance(document, list) else document)
    except ValidationError as error:
        faults = [fault | {"loc": ("body", *fault["loc"])} for fault in error.errors()]
        raise RequestValidationError(faults) from None
    except (ValueError, RecursionError):
        raise UsageError("The body is not valid JSON.") from None
    if (body.lines is None) == (body.text is None):
        raise UsageError("Give the bill either as `lines` or as `text`.")
    bill = bill_of_text(body.text or "", query.options) if body.lines is None else bill_of_values(body.lines)
    return _calculate(call, bill, *body.over(query))


def _calculate(call: Call, bill: Bill, query: BillQuery, choices: Choices) -> Response:
    bill.name = query.name or bill.name
    view = query.view()
    if query.format == "xlsx":
        reports = ResultReports(call.engine, call.viewer, str(call.request.base_url))
        return report_response(reports.of_bill(bill, query.method, choices))
    footprint = Bills(call.engine, call.viewer, choices).footprint(bill, query.method, view)
    if query.format == "csv":
        return result_csv_response(call, footprint, footprint.rows(), BillRow)
    return uncached_response(footprint)
