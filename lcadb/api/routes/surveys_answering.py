"""Routes by which a member answers a survey: the form of each of its plants, as JSON or as a workbook."""

from contextlib import ExitStack
from typing import Annotated, Literal

import msgspec
from fastapi import APIRouter, Query, Response
from fastapi.concurrency import run_in_threadpool
from pydantic import Field, FiniteFloat

from lcadb.api.context import Call, LoggedIn
from lcadb.api.guarded_route import GuardedRoute
from lcadb.api.multipart import MULTIPART_BODY, receive_files
from lcadb.api.openapi import answers
from lcadb.api.params.bodies import Body, Text
from lcadb.api.responses import json_response, uncached_response, workbook_response
from lcadb.calc.surveys.form import FLOW_TYPES, MOST_ADDED_FLOWS, AnswerForm
from lcadb.store.db.pages import Page
from lcadb.store.surveys.own_answers import FilledForm, OwnAnswers, OwnPlant

router = APIRouter(route_class=GuardedRoute, tags=["Surveys"])


class TypedAmount(Body):
    """An amount with its unit and a comment."""

    amount: Text | FiniteFloat = Field("", description="A number, or a text such as `1,250.5` or `<0.1`.")
    unit: Text = ""
    comment: Text = Field("", description="It also confirms the warnings about this amount.")


class TypedEntry(TypedAmount):
    """A plant's total for the year. Without a unit, it is in the questionnaire's."""

    not_measured: bool = False


class TypedFlow(TypedAmount):
    """A flow that the questionnaire does not ask for."""

    flow: Text
    type: Text = Field(json_schema_extra={"enum": list(FLOW_TYPES)})


class TypedForm(Body):
    """One plant's answer."""

    plant: Text
    production: TypedEntry = TypedEntry(amount="", comment="")
    items: dict[Text, TypedEntry] = Field({}, description="By the id of the questionnaire's item.")
    added: list[TypedFlow] = Field([], max_length=MOST_ADDED_FLOWS)
    comment: Text = Field("", description="It also confirms the warnings about the whole answer.")

    @property
    def form(self) -> AnswerForm:
        fields = self.model_dump()
        for entry in (fields["production"], *fields["items"].values(), *fields["added"]):
            entry["amount"] = str(entry["amount"])
        return msgspec.convert(fields, AnswerForm)


class StepQuery(Body):
    """What is done with a form."""

    step: Literal["check", "draft", "submit"] = Field("draft", description="`check` stores nothing.")


class CorrectionQuery(StepQuery):
    """What is done with a form, and the version that it is based on."""

    revision: Text = Field("*", description="The answer's `revision` when you read it. It is refused if that is old.")


class WorkbookQuery(Body):
    """The plant that a workbook is for."""

    id: Text | None = Field(None, description="A stored answer, which is filled in.")
    plant: Text = Field("", description="The name of a plant that has no answer yet.")
    language: Text = "en"


def _take_step(call: Call, name: str, id: str | None, form: AnswerForm, query: StepQuery, revision: str) -> Response:
    own_answers = call.store(OwnAnswers)
    if query.step == "check":
        return uncached_response(own_answers.check(name, id, form))
    return uncached_response(own_answers.save(name, id, form, query.step, revision=revision))


@router.get("/surveys/{name}/plants", responses=answers(Page[OwnPlant]))
def list_own_plants(call: LoggedIn, name: str) -> Response:
    """List your company's answers to a survey, and last year's plants that have none yet."""
    plants = call.store(OwnAnswers).plants(name)
    return json_response(call, Page(plants, total=len(plants), next=None))


@router.post("/surveys/{name}/plants", responses=answers(FilledForm))
def answer_for_plant(call: LoggedIn, name: str, body: TypedForm, query: Annotated[StepQuery, Query()]) -> Response:
    """Check, save or submit the answer of a plant that has none yet."""
    return _take_step(call, name, None, body.form, query, "*")


@router.get("/surveys/{name}/plants/{id}", responses=answers(FilledForm))
def get_own_answer(call: LoggedIn, name: str, id: str) -> Response:
    """Get one of your answers as a form, with its warnings and the plant's amounts of last year."""
    return json_response(call, call.store(OwnAnswers).get(name, id))


@router.put("/surveys/{name}/plants/{id}", responses=answers(FilledForm))
def correct_own_answer(
    call: LoggedIn, name: str, id: str, body: TypedForm, query: Annotated[CorrectionQuery, Query()]
) -> Response:
    """Check, save or submit a new version of one of your answers."""
    return _take_step(call, name, id, body.form, query, query.revision)


@router.get("/surveys/{name}/workbook", responses=answers(workbook=True))
def download_answer_workbook(call: LoggedIn, name: str, query: Annotated[WorkbookQuery, Query()]) -> Response:
    """Download the form of one plant as a workbook."""
    workbook = call.store(OwnAnswers).workbook(name, query.id, query.plant, query.language)
    plant = query.plant or (call.store(OwnAnswers).get(name, query.id).plant if query.id else "")
    return workbook_response(workbook, "-".join(filter(None, [name, plant])) + ".xlsx")


@router.post("/surveys/{name}/workbook", responses=answers(FilledForm), openapi_extra=MULTIPART_BODY)
async def upload_answer_workbook(call: LoggedIn, name: str, query: Annotated[StepQuery, Query()]) -> Response:
    """Check, save or submit a filled-in workbook, as the answer of the plant that it names."""
    own_answers = call.store(OwnAnswers)
    await run_in_threadpool(own_answers.plants, name)  # raises for a stranger before the body is read
    with ExitStack() as cleanup:
        paths = await receive_files(call.request, cleanup)
        filled = await run_in_threadpool(own_answers.read_workbook, name, paths)
    return await run_in_threadpool(_take_step, call, name, filled.id, filled.form, query, filled.revision or "*")
