"""The list of one's surveys, and the overview of a survey with its next step."""

from lcadb.web.pages import Context, Pages
from lcadb.web.surveys.frame import frame
from lcadb.web.visits import Visit

pages = Pages()


@pages.page("/surveys/{name}", "surveys/overview.html", "reader")
def survey_overview(visit: Visit, name: str) -> Context:
    """Show where a survey stands, and what the viewer does next."""
    return frame(visit, name)
