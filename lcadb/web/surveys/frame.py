"""What all pages of a survey share. Their templates extend `surveys/frame.html`."""

from lcadb.store.surveys.questionnaires import Surveys
from lcadb.web.pages import Context
from lcadb.web.renderer import path_segment
from lcadb.web.visits import Visit


def survey_path(name: str, tab: str = "") -> str:
    """Return the path of a survey's overview, or of one of its other tabs."""
    root = f"/surveys/{path_segment(name)}"
    return f"{root}/{tab}" if tab else root


def frame(visit: Visit, name: str) -> Context:
    """Return the frame's variables: `survey`, its `questionnaire`, and `root`, which is the overview's path."""
    survey = visit.store(Surveys).get(name)
    return {"survey": survey, "questionnaire": survey.questionnaire, "root": survey_path(name)}
