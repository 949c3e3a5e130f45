"""The page on which the secretariat invites companies and reminds them."""

from lcadb.api.params.surveys_setup import ReminderNote
from lcadb.calc.surveys.company_lists import companies_in
from lcadb.store.surveys.members import SurveyMembers
from lcadb.store.surveys.reminders import DAYS_BEFORE_DEADLINE, remind
from lcadb.web.pages import Context, Pages
from lcadb.web.surveys.frame import frame
from lcadb.web.visits import Visit

pages = Pages()


@pages.page("/surveys/{name}/members", "surveys/members.html", "reader")
def members_page(visit: Visit, name: str) -> Context:
    """Show the members with how far each has got, and the forms that invite more."""
    return frame(visit, name) | {
        "listed": visit.store(SurveyMembers).of(name),
        "results": [],
        "reminders": None,
        "days_before": DAYS_BEFORE_DEADLINE,
    }


@pages.action(members_page, "invite", "choose")
def invite_companies(visit: Visit, name: str) -> Context:
    results = visit.store(SurveyMembers).invite(
        name,
        companies=companies_in(visit.text("companies")),
        existing=visit.texts("organisations"),
        distinct=bool(visit.text("distinct")),
        language=visit.language,
    )
    return {"results": results}


@pages.action(members_page, "announce")
def send_invitations(visit: Visit, name: str) -> Context:
    return {"results": visit.store(SurveyMembers).announce(name, visit.language)}


@pages.action(members_page, "renew")
def renew_invitation(visit: Visit, name: str) -> Context:
    email = visit.text("email").strip() or None
    return {"results": [visit.store(SurveyMembers).renew(name, visit.text("member"), email, visit.language)]}


@pages.action(members_page, "revoke")
def revoke_invitation(visit: Visit, name: str) -> None:
    visit.store(SurveyMembers).revoke(name, visit.text("member"))


@pages.action(members_page, "remove")
def remove_member(visit: Visit, name: str) -> None:
    visit.store(SurveyMembers).remove(name, visit.text("member"))


@pages.action(members_page, "remind")
def send_reminders(visit: Visit, name: str) -> Context:
    return {"reminders": remind(visit.engine, visit.viewer, name, visit.body(ReminderNote).note)}
