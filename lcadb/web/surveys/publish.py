"""The end of a survey: the secretariat's preview, from which it publishes, and each member's comparison."""

from lcadb.api.routes.surveys_publish import PreviewQuery, PublicationRequest, publisher_of
from lcadb.store.datasets.collections import Collections
from lcadb.store.surveys.comparisons import MemberComparisons
from lcadb.web.pages import Context, Pages
from lcadb.web.renderer import path_segment
from lcadb.web.surveys.frame import frame
from lcadb.web.visits import Visit, api_address

pages = Pages()


@pages.page("/surveys/{name}/publish", "surveys/publish.html", "reader")
def average_preview(visit: Visit, name: str) -> Context:
    """Show the average as it would be published. The choices are in the address, so the form publishes just this."""
    query = _preview_query(visit)
    preview = publisher_of(visit).preview(name, query.choices)
    api = api_address(f"/surveys/{path_segment(name)}/preview", query)
    return frame(visit, name) | {"preview": preview, "choices": query.choices, "api": api}


@pages.action(average_preview, "publish")
def publish_average(visit: Visit, name: str) -> str:
    request = visit.body(PublicationRequest, **_preview_query(visit).model_dump())
    override = request.override if visit.text("accept") else ""
    publisher_of(visit, visit.language).publish(
        name, request.choices, fingerprint=request.fingerprint, readers=request.readers, override=override
    )
    return visit.link()


@pages.page("/surveys/{name}/comparison", "surveys/comparison.html", "reader")
def member_comparison(visit: Visit, name: str) -> Context:
    """Show a member's plants beside the published average. The secretariat chooses the member."""
    context = frame(visit, name)
    survey = context["survey"]
    member = visit.asked("member")
    companies = visit.store(Collections).get(name).members or []
    comparison = None
    if member or survey.membership or not survey.is_secretariat:
        comparison = visit.store(MemberComparisons).get(name, member)
    api = api_address(f"/surveys/{path_segment(name)}/comparison")
    return context | {"comparison": comparison, "companies": companies, "api": api}


def _preview_query(visit: Visit) -> PreviewQuery:
    return visit.query(PreviewQuery, without=visit.request.query_params.getlist("without"))
