"""The pages that set up a survey and change its questionnaire."""

from itertools import count, takewhile
from typing import NamedTuple

from msgspec.structs import replace

from lcadb.api.params.surveys_setup import NewSurvey, SurveyChange
from lcadb.calc.surveys.definition import MOST_ITEMS
from lcadb.calc.surveys.questionnaire import Questionnaire
from lcadb.model.errors import NotFoundError, UsageError
from lcadb.store.surveys.overviews import SurveyOverviews
from lcadb.store.surveys.questionnaires import Surveys
from lcadb.web.pages import Context, Pages
from lcadb.web.surveys.frame import frame, survey_path
from lcadb.web.visits import Visit, address

pages = Pages()

_ADDED_ROWS = 5
_SPARE_ROWS = 3
_FIRST_ROWS = 8


class ItemRow(NamedTuple):
    """One row of the form. `sort` has the direction, the kind and any compartment, with spaces between them."""

    id: str = ""
    flow: str = ""
    sort: str = ""
    unit: str = ""
    required: str = ""
    help: str = ""
    removed: str = ""


@pages.page("/surveys/new", "surveys/new.html", "reviewer")
def new_survey(visit: Visit) -> Context:
    """Show the form for a new survey, filled from last year's survey or from a dataset if one is named."""
    surveys = visit.store(Surveys)
    context: Context = {"earlier": [survey for survey in surveys.all() if survey.is_secretariat], "start_fault": None}
    try:
        start = surveys.starting_point(previous=visit.asked("previous"), dataset=visit.asked("dataset"))
    except (NotFoundError, UsageError) as error:
        start = surveys.starting_point()
        context["start_fault"] = str(error)
    return context | {"questionnaire": start, "rows": _shown_rows(visit, start)}


@pages.action(new_survey, "save")
def add_survey(visit: Visit) -> str:
    body = visit.body(NewSurvey, items=_typed_items(visit), help=visit.text("help"))
    surveys = visit.store(Surveys)
    survey = surveys.add(body.name, replace(surveys.starting_point(previous=body.previous), **body.given()))
    return address(survey_path(survey.name), done=1)


@pages.page("/surveys/{name}/questionnaire", "surveys/questionnaire.html", "reader")
def questionnaire_page(visit: Visit, name: str) -> Context:
    """Show the questionnaire: as a form to the secretariat, and as a list to others."""
    context = frame(visit, name)
    return context | {
        "overview": visit.store(SurveyOverviews).get(name),
        "rows": _shown_rows(visit, context["questionnaire"]),
    }


@pages.action(questionnaire_page, "save")
def change_questionnaire(visit: Visit, name: str) -> None:
    body = visit.body(SurveyChange, items=_typed_items(visit), help=visit.text("help"))
    visit.store(Surveys).change(name, revision=body.revision, **body.given())


@pages.action(new_survey, "more")
@pages.action(questionnaire_page, "more")
def add_rows(visit: Visit, name: str = "") -> Context:
    """Show the form again with more empty rows, and store nothing."""
    return {"rows": (_typed_rows(visit) + [ItemRow()] * _ADDED_ROWS)[:MOST_ITEMS]}


def _shown_rows(visit: Visit, questionnaire: Questionnaire) -> list[ItemRow]:
    """Return the rows as they were typed, or else the questionnaire's items and some empty rows."""
    if visit.form:
        return _typed_rows(visit)
    rows = [
        ItemRow(
            id=item.id,
            flow=item.flow,
            sort=f"{item.direction} {item.kind} {item.compartment or ''}".strip(),
            unit=item.unit,
            required="1" if item.required else "",
            help=" ".join(item.help.splitlines()),
        )
        for item in questionnaire.items
    ]
    return (rows + [ItemRow()] * (_SPARE_ROWS if rows else _FIRST_ROWS))[:MOST_ITEMS]


def _typed_rows(visit: Visit) -> list[ItemRow]:
    numbers = takewhile(lambda number: f"flow-{number}" in visit.form, count(1))
    return [ItemRow(*(visit.text(f"{field}-{number}") for field in ItemRow._fields)) for number in numbers]


def _typed_items(visit: Visit) -> list[dict[str, object]]:
    """Return the fields of each item in the form. Rows that are empty or marked for removal are left out."""
    items = []
    for number, row in enumerate(_typed_rows(visit), 1):
        if row.removed or not (row.flow + row.unit + row.help).strip():
            continue
        if not (row.flow.strip() and row.sort and row.unit.strip()):
            raise UsageError(f"Row {number} needs a name, a type and a unit. Fill them in, or remove the row.")
        item: dict[str, object] = dict(zip(("direction", "kind", "compartment"), row.sort.split(), strict=False))
        items.append(
            item | {"id": row.id, "flow": row.flow, "unit": row.unit, "required": bool(row.required), "help": row.help}
        )
    return items
