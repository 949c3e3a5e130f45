"""The list of one's surveys, and the overview of a survey with its next step."""

from lcadb.store.datasets.collections import Collections
from lcadb.store.surveys.overviews import SurveyOverviews
from lcadb.store.surveys.questionnaires import Surveys
from lcadb.web.pages import Context, Pages
from lcadb.web.surveys.frame import frame, survey_path
from lcadb.web.visits import Visit

pages = Pages()


@pages.page("/surveys", "surveys/list.html", "reader")
def survey_list(visit: Visit) -> Context:
    """Show the surveys that the viewer's organisation answers, and those that it runs."""
    overviews = visit.store(SurveyOverviews).all()
    names = {overview.name for overview in overviews}
    collections = visit.store(Collections).page(visit.largest_window).items
    return {
        "overviews": overviews,
        "plain_surveys": [
            collection for collection in collections if collection.access == "survey" and collection.name not in names
        ],
    }


@pages.page("/surveys/{name}", "surveys/overview.html", "reader")
def survey_overview(visit: Visit, name: str) -> Context:
    """Show where a survey stands, and what the viewer does next."""
    return frame(visit, name) | {"overview": visit.store(SurveyOverviews).get(name)}


@pages.action(survey_overview, "join")
def join_and_answer(visit: Visit, name: str) -> str:
    visit.store(Collections).join(name)
    return survey_path(name, "answer")


@pages.action(survey_overview, "close", "reopen")
def close_survey(visit: Visit, name: str) -> None:
    visit.store(Surveys).change(name, is_open=visit.text("action") == "reopen")
