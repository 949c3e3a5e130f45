"""Routes for checking the answers to a survey: the matrix, questions on its cells, and leaving an answer out."""

from typing import Annotated, Literal

from fastapi import APIRouter, Query, Response
from pydantic import Field

from lcadb.api.context import LoggedIn
from lcadb.api.guarded_route import GuardedRoute
from lcadb.api.openapi import answers
from lcadb.api.params import bodies, queries
from lcadb.api.responses import NO_CONTENT, uncached_response, workbook_response
from lcadb.store.datasets.left_out import LeftOut
from lcadb.store.surveys.check_sheet import CheckSheet
from lcadb.store.surveys.check_workbook import check_workbook
from lcadb.store.surveys.checking import AnswerChecks
from lcadb.store.surveys.leaving_out import LeavingOut
from lcadb.store.surveys.questions import Question, Questions

router = APIRouter(route_class=GuardedRoute, tags=["Surveys"])


class CheckQuery(queries.Parameters):
    format: Literal["json", "xlsx"] = Field("json", description="JSON, or a workbook.")
    language: Literal["en", "ja"] = Field("en", description="The language of the workbook.")


class NewQuestion(bodies.Body):
    item: bodies.Name | None = Field(None, description="The item's id. Without one, it is about the production.")
    text: bodies.Text = Field(description="The question. The company reads it as it is, so quote no rival's figure.")


class QuestionReply(bodies.Body):
    text: bodies.Text


class LeavingOutReason(bodies.Body):
    reason: bodies.Text = Field(description="Why the answer is left out. The company does not see this.")


@router.get("/surveys/{name}/check", responses=answers(CheckSheet, workbook=True))
def check_answers(call: LoggedIn, name: str, query: Annotated[CheckQuery, Query()]) -> Response:
    """Show who has answered, and each plant's amounts with likely slips and outliers marked. For the secretariat."""
    sheet = call.store(AnswerChecks).sheet(name)
    if query.format == "xlsx":
        return workbook_response(check_workbook(sheet, query.language), f"{name}-check.xlsx")
    return uncached_response(sheet)


@router.get("/surveys/{name}/questions", responses=answers(list[Question]))
def list_questions(call: LoggedIn, name: str) -> Response:
    """List the questions on answers. A member gets those on its own."""
    return uncached_response(call.store(Questions).all(name))


@router.post("/surveys/{name}/answers/{id}/questions", status_code=201, responses=answers(Question, status=201))
def ask_question(call: LoggedIn, name: str, id: str, body: NewQuestion) -> Response:
    """Ask a company about one amount of its answer. It gets a message. For the secretariat."""
    return uncached_response(call.store(Questions).ask(name, id, body.item, body.text), 201)


@router.post("/surveys/{name}/answers/{id}/questions/{number}/reply", responses=answers(Question))
def reply_to_question(call: LoggedIn, name: str, id: str, number: int, body: QuestionReply) -> Response:
    """Reply to a question on your own answer."""
    return uncached_response(call.store(Questions).reply(name, id, number, body.text))


@router.post("/surveys/{name}/answers/{id}/questions/{number}/close", responses=answers(Question))
def close_question(call: LoggedIn, name: str, id: str, number: int) -> Response:
    """Close a question. For the secretariat."""
    return uncached_response(call.store(Questions).close(name, id, number))


@router.put("/surveys/{name}/answers/{id}/left-out", responses=answers(LeftOut))
def leave_out_answer(call: LoggedIn, name: str, id: str, body: LeavingOutReason) -> Response:
    """Leave an answer out of every average, until it is taken in again. For the secretariat."""
    return uncached_response(call.store(LeavingOut).leave_out(name, id, body.reason))


@router.delete("/surveys/{name}/answers/{id}/left-out", **NO_CONTENT)
def take_in_answer(call: LoggedIn, name: str, id: str) -> None:
    """Take an answer in again. For the secretariat."""
    call.store(LeavingOut).take_in(name, id)
