"""Routes that set up a survey: its questionnaire, its members, their invitations and their reminders."""

from fastapi import APIRouter, Response
from msgspec.structs import replace

from lcadb.api.context import Call, LoggedIn
from lcadb.api.guarded_route import GuardedRoute
from lcadb.api.openapi import answers
from lcadb.api.params import surveys_setup as bodies
from lcadb.api.responses import NO_CONTENT, uncached_response
from lcadb.calc.surveys.company_lists import Company
from lcadb.store.db.pages import Page
from lcadb.store.surveys.invitations import InvitationResult
from lcadb.store.surveys.members import MemberList, SurveyMembers
from lcadb.store.surveys.overviews import SurveyOverview, SurveyOverviews
from lcadb.store.surveys.questionnaires import Surveys
from lcadb.store.surveys.reminders import SentReminders, remind

router = APIRouter(route_class=GuardedRoute, tags=["Publish"])


@router.get("/surveys", responses=answers(Page[SurveyOverview]))
def list_surveys(call: LoggedIn) -> Response:
    """List the surveys that your organisation runs or is invited to, with the latest year first."""
    overviews = call.store(SurveyOverviews).all()
    return uncached_response(Page(overviews, len(overviews), None))


@router.post("/surveys", status_code=201, responses=answers(SurveyOverview, status=201))
def add_survey(call: LoggedIn, body: bodies.NewSurvey) -> Response:
    """Set up a survey with its questionnaire: from scratch, from last year's survey, or from a dataset."""
    surveys = call.store(Surveys)
    start = surveys.starting_point(previous=body.previous, dataset=body.dataset)
    survey = surveys.add(body.name, replace(start, **body.given()))
    return uncached_response(call.store(SurveyOverviews).get(survey.name), 201)


@router.get("/surveys/{name}", responses=answers(SurveyOverview))
def get_survey(call: LoggedIn, name: str) -> Response:
    """Get a survey's questionnaire, and your next step in it."""
    return uncached_response(call.store(SurveyOverviews).get(name))


@router.patch("/surveys/{name}", responses=answers(SurveyOverview))
def change_survey(call: LoggedIn, name: str, body: bodies.SurveyChange) -> Response:
    """Change a survey's questionnaire or deadline, or close it. The members are told what concerns them."""
    call.store(Surveys).change(
        name, **body.given(), **body.model_dump(include={"is_open", "revision"}, exclude_none=True)
    )
    return uncached_response(call.store(SurveyOverviews).get(name))


@router.get("/surveys/{name}/members", responses=answers(MemberList))
def list_survey_members(call: LoggedIn, name: str) -> Response:
    """List a survey's members with how far each has got, and the organisations that could be invited too."""
    return uncached_response(call.store(SurveyMembers).of(name))


@router.post("/surveys/{name}/members", responses=answers(list[InvitationResult]))
def invite_to_survey(call: LoggedIn, name: str, body: bodies.NewInvitations) -> Response:
    """Invite companies. A new one gets a link that makes its account. Each `outcome` says what was done."""
    results = call.store(SurveyMembers).invite(
        name,
        companies=[Company(company.name, company.email) for company in body.companies],
        existing=body.organisations,
        distinct=body.distinct,
        language=body.language,
    )
    return uncached_response([_with_full_link(call, result) for result in results])


@router.delete("/surveys/{name}/members/{member}", **NO_CONTENT)
def remove_survey_member(call: LoggedIn, name: str, member: str) -> None:
    """Remove a member that has no answer."""
    call.store(SurveyMembers).remove(name, member)


@router.post("/surveys/{name}/members/{member}/invitation", responses=answers(InvitationResult))
def renew_invitation(call: LoggedIn, name: str, member: str, body: bodies.RenewedInvitation) -> Response:
    """Send a member its invitation again. If it has no account, it gets a new link, and the earlier one ends."""
    result = call.store(SurveyMembers).renew(name, member, body.email, body.language)
    return uncached_response(_with_full_link(call, result))


@router.delete("/surveys/{name}/members/{member}/invitation", **NO_CONTENT)
def revoke_invitation(call: LoggedIn, name: str, member: str) -> None:
    """End a member's link."""
    call.store(SurveyMembers).revoke(name, member)


@router.post("/surveys/{name}/invitations", responses=answers(list[InvitationResult]))
def send_invitations(call: LoggedIn, name: str, body: bodies.MailLanguage) -> Response:
    """Send their invitations to the members that were carried over from last year."""
    results = call.store(SurveyMembers).announce(name, body.language)
    return uncached_response([_with_full_link(call, result) for result in results])


@router.post("/surveys/{name}/reminders", responses=answers(SentReminders))
def send_reminders(call: LoggedIn, name: str, body: bodies.ReminderNote) -> Response:
    """Remind the members that have not answered."""
    return uncached_response(remind(call.engine, call.viewer, name, body.note))


def _with_full_link(call: Call, result: InvitationResult) -> InvitationResult:
    return replace(result, link=call.full_address(result.link)) if result.link else result
