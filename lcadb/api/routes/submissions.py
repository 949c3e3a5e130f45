"""Routes that upload, edit and review datasets."""

import asyncio
import re
from concurrent.futures import Future
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import Annotated, get_args

from fastapi import APIRouter, Header, HTTPException, Query, Response
from fastapi.concurrency import run_in_threadpool

from lcadb.api.context import Call, LoggedIn
from lcadb.api.guarded_route import GuardedRoute
from lcadb.api.languages import language_of
from lcadb.api.multipart import MULTIPART_BODY, receive_files
from lcadb.api.openapi import PREFIX, answers, schema_of
from lcadb.api.params import bodies
from lcadb.api.params.queries import DatasetId, DryRunQuery, ListQuery, UploadListQuery, UploadQuery
from lcadb.api.responses import (
    JSON,
    NO_CONTENT,
    dataset_etag,
    json_response,
    list_response,
    uncached_response,
    workbook_response,
)
from lcadb.files.marked_workbook import marked_workbook
from lcadb.formats.options import ReadOptions
from lcadb.importers.json import read_request_body
from lcadb.model import Dataset
from lcadb.model.errors import InputError, TooLargeError
from lcadb.model.findings import Finding
from lcadb.model.roles import Action
from lcadb.store.calculations.listed.upload_check import compare_results, compare_results_apart, returned_exports
from lcadb.store.calculations.unsupplied_inputs import unsupplied_inputs
from lcadb.store.content.summaries import ImportReport
from lcadb.store.datasets.closed_results import ClosedResult, closed_results
from lcadb.store.datasets.review import Reviewed, ReviewedUpload, ReviewWorkflow
from lcadb.store.datasets.uploads import Upload, Uploads
from lcadb.store.db.pages import Page
from lcadb.store.ingest.edits import create_dataset, edit_dataset
from lcadb.store.ingest.planned_results import ResultCheck
from lcadb.store.ingest.transaction import Import

router = APIRouter(route_class=GuardedRoute, tags=["Publish"])

_SECONDS_BETWEEN_LOOKS = 0.2  # at whether the client of a dry run is still there
_DATASET_BODY = {"requestBody": {"required": True, "content": {JSON: {"schema": schema_of(Dataset)}}}}
_IfMatch = Annotated[str | None, Header(description="The dataset's ETag, as it was when you read it.")]
_Prefer = Annotated[str | None, Header(description="`respond-async` returns 202 at once, with an upload to poll.")]
_ACTION_DESCRIPTIONS: dict[Action, str] = {
    "submit": "Ask for a review.",
    "publish": "Show the latest version to readers. For the owner's reviewers.",
    "reject": "Send the latest version back, with a comment. For the owner's reviewers.",
    "withdraw": "Take every published version away from readers. For the owner's reviewers.",
}


@router.post(
    "/collections/{name}/uploads",
    status_code=201,
    responses=answers(ImportReport, status=201) | answers(ImportReport, files=True) | answers(Upload, status=202),
    openapi_extra=MULTIPART_BODY,
)
async def upload(call: LoggedIn, name: str, query: Annotated[UploadQuery, Query()], prefer: _Prefer = None) -> Response:
    """Store the datasets in files or zips of any format as drafts.

    If the collection does not exist, it is created for your organisation.
    """
    planned_import = draft_import(call, name, query)
    options = query.options
    # This checks the right to upload, before the body is read.
    await run_in_threadpool(planned_import.destination)
    with ExitStack() as cleanup:
        paths = await receive_files(call.request, cleanup)
        # The job deletes the files when it ends, unless they are needed afterwards to mark their cells.
        job_cleanup = ExitStack() if query.marked else cleanup.pop_all()
        with job_cleanup:
            upload_id, pending_report = await run_in_threadpool(
                call.server.jobs.start, planned_import, paths, options, job_cleanup
            )
        if query.marked:
            if query.dry_run:
                await _abandon_if_client_leaves(call, upload_id, pending_report)
            findings = await _findings_to_mark(pending_report)
            return await run_in_threadpool(
                marked_workbook_download, paths, options, findings, language_of(call.request)
            )

    headers = {"Location": f"{PREFIX}/uploads/{upload_id}"}
    if prefer and "respond-async" in prefer:
        headers["Preference-Applied"] = "respond-async"
        started_upload = await run_in_threadpool(call.store(Uploads).get, upload_id)
        return uncached_response(started_upload, 202, headers)
    if query.dry_run:
        await _abandon_if_client_leaves(call, upload_id, pending_report)
    report = await asyncio.wrap_future(pending_report)
    status = 200 if query.dry_run else 201
    return uncached_response(report, status, headers)


def draft_import(call: Call, collection: str, query: UploadQuery) -> Import:
    """Return an import, not yet started, that stores datasets as drafts in the collection."""
    return Import(
        engine=call.engine,
        viewer=call.viewer,
        collection=collection,
        status="draft",
        dry_run=query.dry_run,
        skip_invalid=query.skip_invalid,
        hide_amounts=query.hide_amounts,
        organisation=query.organisation,
        remember_columns=query.remember_columns,
        link_check=unsupplied_inputs,
        result_check=_result_check(call),
        return_check=returned_exports,
    )


def _result_check(call: Call) -> ResultCheck:
    """Return the comparison of an upload's results. A process that has workers must not calculate itself."""
    if call.request.app.state.workers:
        return partial(compare_results_apart, call.server.settings)
    return compare_results


async def _abandon_if_client_leaves(call: Call, upload_id: str, pending_report: Future[ImportReport]) -> None:
    """Wait until a job has ended, or tell it to stop once the client has hung up."""
    job = asyncio.wrap_future(pending_report)
    # The caller reads the outcome. Without this, asyncio would log a failure as one that nobody has seen.
    job.add_done_callback(lambda ended: ended.cancelled() or ended.exception())
    while not job.done():
        if await call.request.is_disconnected():
            call.server.jobs.abandon(upload_id)
            return
        await asyncio.wait([job], timeout=_SECONDS_BETWEEN_LOOKS)


async def _findings_to_mark(pending_report: Future[ImportReport]) -> list[Finding]:
    """Wait for an import and return its findings, also if it failed because of them."""
    try:
        report = await asyncio.wrap_future(pending_report)
    except TooLargeError:
        raise
    except InputError as error:
        return error.findings
    return report.findings


def marked_workbook_download(
    paths: list[tuple[str, Path]], options: ReadOptions, findings: list[Finding], language: str = "en"
) -> Response:
    """Return the uploaded sheets as a workbook in which the cells with findings are marked."""
    workbook = b"".join(marked_workbook(paths, options, findings, language))
    return workbook_response(workbook, "marked.xlsx")


@router.get("/uploads", responses=answers(Page[Upload], csv=True))
def list_uploads(call: LoggedIn, query: Annotated[UploadListQuery, Query()]) -> Response:
    """List the uploads, newest first."""
    page = call.store(Uploads).page(query.collection, query.window)
    return list_response(call, query, page, Upload)


@router.get("/uploads/{id}", responses=answers(Upload))
def get_upload(call: LoggedIn, id: str) -> Response:
    """Return an upload's progress and, once it has ended, its report."""
    stored_upload = call.store(Uploads).get(id)
    return json_response(call, call.server.jobs.with_progress(stored_upload))


@router.post(
    "/collections/{name}/datasets",
    status_code=201,
    responses=answers(ImportReport, status=201) | answers(ImportReport),
    openapi_extra=_DATASET_BODY,
)
async def add_dataset(call: LoggedIn, name: str, query: Annotated[DryRunQuery, Query()]) -> Response:
    """Store one new dataset as a draft."""
    await _require_upload_right(call, name)
    body = await call.request.body()

    def create() -> Response:
        report = create_dataset(
            call.engine,
            call.viewer,
            name,
            read_request_body(body),
            dry_run=query.dry_run,
            link_check=unsupplied_inputs,
            # A program that posts its datasets one by one must not wait for a calculation with each.
            result_check=_result_check(call) if query.dry_run else None,
        )
        if query.dry_run:
            return uncached_response(report)
        return _saved_response(call, report, 201)

    return await run_in_threadpool(create)


@router.put("/datasets/{id}", responses=answers(ImportReport), openapi_extra=_DATASET_BODY)
async def put_dataset(call: LoggedIn, id: DatasetId, if_match: _IfMatch = None) -> Response:
    """Store a new draft of a dataset. `If-Match` is required, so that two editors cannot overwrite each other."""
    located = await run_in_threadpool(call.catalogue.locate, id)
    await _require_upload_right(call, located.collection)
    revision = _revision_in(if_match)
    if not revision:
        raise HTTPException(428, "Send the dataset's ETag in If-Match.")
    body = await call.request.body()

    def edit() -> Response:
        report = edit_dataset(call.engine, call.viewer, id=id, reading=read_request_body(body), revision=revision)
        return _saved_response(call, report, 200)

    return await run_in_threadpool(edit)


@router.delete("/datasets/{id}", **NO_CONTENT)
def delete_drafts(call: LoggedIn, id: DatasetId) -> None:
    """Delete the versions since the last published one. A dataset that was never published is deleted whole."""
    call.store(ReviewWorkflow).delete_drafts(id)


@router.put("/datasets/{id}/access", **NO_CONTENT)
def set_dataset_access(call: LoggedIn, id: DatasetId, body: bodies.DatasetAccess, response: Response) -> None:
    """Choose whether other organisations see only the dataset's description, or its amounts too.

    The header `Lcadb-Warning` says if a saved result now shows inputs of its confidential sources.
    """
    for warning in call.store(ReviewWorkflow).hide_amounts(id, body.hide_amounts):
        response.headers.append("Lcadb-Warning", f"{warning.code}: {warning.message}")


@router.get("/closed-results", responses=answers(Page[ClosedResult], csv=True))
def list_closed_results(call: LoggedIn, query: Annotated[ListQuery, Query()]) -> Response:
    """List your organisation's saved results that you cannot read, because a source has been closed to you."""
    return list_response(call, query, closed_results(call.engine, call.viewer, query.window), ClosedResult)


def _add_review_routes(action: Action) -> None:
    """Add the two routes of a review step: one for a dataset, and one for all datasets of an upload."""
    description = _ACTION_DESCRIPTIONS[action]

    @router.post(
        f"/datasets/{{id}}/{action}", name=f"{action}_dataset", description=description, responses=answers(Reviewed)
    )
    def review_dataset(
        call: LoggedIn, id: DatasetId, body: bodies.Verdict | None = None, if_match: _IfMatch = None
    ) -> Response:
        revision = None if if_match == "*" else _revision_in(if_match)
        reviewed = call.store(ReviewWorkflow).of_dataset(action, id, comment=_comment_in(body), revision=revision)
        return uncached_response(reviewed)

    @router.post(
        f"/uploads/{{id}}/{action}", name=f"{action}_upload", description=description, responses=answers(ReviewedUpload)
    )
    def review_upload(call: LoggedIn, id: str, body: bodies.Verdict | None = None) -> Response:
        return uncached_response(call.store(ReviewWorkflow).of_upload(action, id, comment=_comment_in(body)))


for _action in get_args(Action):
    _add_review_routes(_action)


async def _require_upload_right(call: Call, collection: str) -> None:
    """Refuse a caller who may not add to the collection. Call this before reading the body."""
    planned_import = Import(engine=call.engine, viewer=call.viewer, collection=collection)
    await run_in_threadpool(planned_import.destination)


def _comment_in(body: bodies.Verdict | None) -> str | None:
    return body.comment if body else None


def _revision_in(if_match: str | None) -> str | None:
    """Return the revision in an If-Match header, or the header as it is if it has none.

    An ETag is the revision followed by the status. A change of status alone is no reason to refuse an edit.
    """
    match = re.search(r"(?<!\d)\d+-[0-9a-f]{16}", if_match or "")
    if match:
        return match[0]
    return if_match


def _saved_response(call: Call, report: ImportReport, status: int) -> Response:
    """Return the report of a saved dataset, with the dataset's URL and new ETag in the headers."""
    saved = report.datasets[0]
    located = call.catalogue.locate(saved.id, saved.version)
    headers = {"Location": f"{PREFIX}/datasets/{located.id}", "ETag": dataset_etag(located)}
    return uncached_response(report, status, headers)
