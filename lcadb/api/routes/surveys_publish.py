"""Routes for the end of a survey: the preview of its average, publishing that, and each member's comparison."""

from typing import Annotated, Literal

from fastapi import APIRouter, Query, Response
from pydantic import Field

from lcadb.api.context import Call, LoggedIn
from lcadb.api.guarded_route import GuardedRoute
from lcadb.api.openapi import answers
from lcadb.api.params import bodies, queries
from lcadb.api.responses import uncached_response, workbook_response
from lcadb.store.surveys.average_preview import AveragePreview, PreviewChoices
from lcadb.store.surveys.comparison_workbook import comparison_workbook
from lcadb.store.surveys.comparisons import MemberComparison, MemberComparisons
from lcadb.store.surveys.published_averages import Readers
from lcadb.store.surveys.publishing import Publication, SurveyPublisher
from lcadb.translation.catalogues import ENGLISH

router = APIRouter(route_class=GuardedRoute, tags=["Surveys"])

_MOST_FLOWS = 1000


class PreviewQuery(bodies.Body):
    """How the average is made."""

    without: list[bodies.Text] = Field([], max_length=_MOST_FLOWS, description="The `key` of each flow to withhold.")
    allocation: bodies.Name = Field("given", description="How answers with several products are allocated.")
    equal_weights: bool = Field(False, description="Weight the plants equally, and not by production.")

    @property
    def choices(self) -> PreviewChoices:
        return PreviewChoices(without=self.without, allocation=self.allocation, equal_weights=self.equal_weights)


class PublicationRequest(PreviewQuery):
    """A preview to publish, with the choices that it was made with."""

    fingerprint: bodies.Name = Field(description="The preview's. It is refused if anything has changed since.")
    readers: Readers = Field("members", description="Who may read the average. The survey's members always may.")
    override: bodies.Text = Field("", description="The reason for publishing in spite of the preview's `warnings`.")


class MemberComparisonQuery(queries.Parameters):
    member: bodies.Name | None = Field(None, description="For the secretariat: whose comparison. Default: your own.")
    format: Literal["json", "xlsx"] = Field("json", description="JSON, or a workbook.")
    language: Literal["en", "ja"] = Field("en", description="The language of the workbook.")


def publisher_of(call: Call, language: str = ENGLISH) -> SurveyPublisher:
    """Return the publisher for a call, with the server's disclosure rules."""
    return SurveyPublisher(call.engine, call.viewer, call.server.settings, language)


@router.get("/surveys/{name}/preview", responses=answers(AveragePreview))
def preview_survey_average(call: LoggedIn, name: str, query: Annotated[PreviewQuery, Query()]) -> Response:
    """Show the average as it would be published, with what is withheld and why. For the secretariat."""
    return uncached_response(publisher_of(call).preview(name, query.choices))


@router.post("/surveys/{name}/publish", responses=answers(Publication))
def publish_survey_average(call: LoggedIn, name: str, body: PublicationRequest) -> Response:
    """Publish a previewed average, accept the answers, close the survey and tell the members. For the secretariat."""
    publication = publisher_of(call).publish(
        name, body.choices, fingerprint=body.fingerprint, readers=body.readers, override=body.override
    )
    return uncached_response(publication)


@router.get("/surveys/{name}/comparison", responses=answers(MemberComparison, workbook=True))
def compare_with_survey_average(
    call: LoggedIn, name: str, query: Annotated[MemberComparisonQuery, Query()]
) -> Response:
    """Put a member's own plants beside the published average, and last year's."""
    comparison = call.store(MemberComparisons).get(name, query.member)
    if query.format == "xlsx":
        return workbook_response(comparison_workbook(comparison, query.language), f"{name}-comparison.xlsx")
    return uncached_response(comparison)
