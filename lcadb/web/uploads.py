"""The upload pages. A file is first checked in a dry run, whose findings the user can act on, and then stored."""

import re
from contextlib import ExitStack
from pathlib import Path
from typing import cast, get_args

from fastapi import Response
from msgspec.structs import replace

from lcadb.api.multipart import save_files, temporary_folder
from lcadb.api.params import bodies, queries
from lcadb.api.responses import workbook_response
from lcadb.api.routes.submissions import draft_import, marked_workbook_download
from lcadb.files.template import template
from lcadb.formats.options import WriteOptions
from lcadb.formats.registry import FORMATS
from lcadb.model.errors import InputError, TooLargeError, UsageError
from lcadb.model.findings import Finding
from lcadb.model.roles import Action
from lcadb.model.understood import ColumnReading, Understood
from lcadb.store.accounts.users import Accounts
from lcadb.store.datasets.collections import Collections
from lcadb.store.datasets.remembered_columns import RememberedColumns
from lcadb.store.datasets.review import ReviewWorkflow
from lcadb.store.datasets.uploads import Uploads
from lcadb.web.administration import chosen_organisation
from lcadb.web.pages import Context, Pages
from lcadb.web.visits import Visit

pages = Pages()

_MOST_QUESTIONS = 30


def uploaded_files(visit: Visit, cleanup: ExitStack) -> list[tuple[str, Path]]:
    """Save the form's files in a folder that lasts until `cleanup` closes, and return the name and path of each."""
    # If no file was chosen, a browser still sends the field, with an empty file name.
    if not any(getattr(file, "filename", None) for file in visit.form.getlist("file")):
        raise UsageError("Choose a file.")
    return save_files(visit.form, temporary_folder(cleanup))


@pages.page("/upload", "upload.html", "contributor", upload_role="contributor")
def upload_form(visit: Visit) -> Context:
    """Show the form for an upload."""
    formats = [f"{format.title or format.name} ({format.suffix})" for format in FORMATS.values()]
    is_admin = visit.viewer.role == "admin"
    return {
        "collections": visit.store(Collections).open_for_upload(),
        "default_collection": visit.store(Collections).default_for_upload(),
        "formats": sorted(formats, key=str.lower),
        "organisations": visit.store(Accounts).organisations(visit.largest_window).items if is_admin else [],
    }


@pages.action(upload_form, "check", "store", "marked")
def start_upload(visit: Visit) -> str | Response:
    """Start the import and go to its progress. For `marked`, wait for it and download the marked workbook."""
    action = visit.text("action")
    query = visit.body(
        queries.UploadQuery,
        column=visit.texts("column"),
        dry_run=action != "store",
        remember_columns=not visit.text("only_once"),
    )
    planned_import = draft_import(visit, visit.text("collection").strip(), query)
    # This checks the right to upload, before the files are copied.
    planned_import.destination()
    if visit.text("organisation"):
        chosen_organisation(visit)
    with ExitStack() as cleanup:
        paths = uploaded_files(visit, cleanup)
        # The job deletes the files when it ends, unless they are needed afterwards to mark their cells.
        job_cleanup = ExitStack() if action == "marked" else cleanup.pop_all()
        with job_cleanup:
            upload_id, pending_report = visit.server.jobs.start(planned_import, paths, query.options, job_cleanup)
        if action != "marked":
            return f"/uploads/{upload_id}"
        try:
            findings = pending_report.result().findings
        except TooLargeError:
            raise
        except InputError as error:
            findings = error.findings
        return marked_workbook_download(paths, query.options, findings, visit.language)


@pages.page("/uploads/{id}", "uploaded.html", "reader")
def upload_progress(visit: Visit, id: str) -> Context:
    """Show an upload's progress and, once it has ended, its datasets and findings."""
    job = visit.server.jobs.with_progress(visit.store(Uploads).get(id))
    findings = job.report.findings if job.report else job.findings
    understood = job.report.understood if job.report else job.understood
    return {
        "job": job,
        "findings": [_without_column_option(found) for found in findings],
        "understood": understood,
        "questions": _questions(understood) if understood else [],
        "may_review": visit.store(Collections).is_reviewed(job.collection),
    }


def _questions(understood: Understood) -> list[tuple[ColumnReading, list[str]]]:
    """Return the columns to ask about, one for each heading, with the fields that each may hold."""
    questions: dict[str, tuple[ColumnReading, list[str]]] = {}
    for table in understood.tables():
        for column in table.columns:
            if column.is_open and table.fields:
                questions.setdefault(column.heading, (column, table.fields))
    return list(questions.values())[:_MOST_QUESTIONS]


@pages.page("/upload/columns", "remembered_columns.html", "contributor")
def remembered_columns(visit: Visit) -> Context:
    """Show what the visitor's organisation has said that its columns hold."""
    return {"columns": visit.store(RememberedColumns).page().items}


@pages.action(remembered_columns, "forget")
def forget_column(visit: Visit) -> None:
    """Forget the answer for one heading."""
    visit.store(RememberedColumns).forget(visit.text("heading"))


@pages.action(upload_progress, *get_args(Action))
def take_review_step(visit: Visit, id: str) -> Context:
    """Submit, publish, reject or withdraw all datasets of the upload."""
    action = cast(Action, visit.text("action"))
    comment = visit.body(bodies.Verdict).comment
    # This page shows no disclosure warnings, so it accepts none.
    return {"reviewed": visit.store(ReviewWorkflow).of_upload(action, id, comment=comment, accepted="")}


@pages.page("/template.xlsx", template="")
def blank_workbook(visit: Visit) -> Response:
    """Download a workbook to fill in, with headings in the visitor's language. `full=true` gives every sheet."""
    full = visit.asked("full") in ("true", "yes", "1")
    workbook = b"".join(template("xlsx", WriteOptions(language=visit.sheet_language), full=full))
    return workbook_response(workbook, "template.xlsx")


def _without_column_option(found: Finding) -> Finding:
    """Return a finding that points to the page's questions, where it advised the command line's --column."""
    if found.code not in ("unknown-column", "missing-column"):
        return found
    advice = "If a column holds a field under another heading, choose the field in the form."
    pattern = r'(?:If it is a field, say which:|Add one, or name it with) --column ".*=\w+"\.'
    return replace(found, message=re.sub(pattern, advice, found.message))
