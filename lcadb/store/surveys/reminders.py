"""Reminds the members that have not answered: when the secretariat asks, and once before and after the deadline."""

from datetime import timedelta

import msgspec
import sqlalchemy as sa

from lcadb.model.errors import ConflictError
from lcadb.schema.accounts import one_time_links
from lcadb.schema.surveys import invitations, questionnaires
from lcadb.store.access import OPERATOR, Viewer
from lcadb.store.accounts.logs import audit
from lcadb.store.accounts.messages import send, send_to_address, users_of
from lcadb.store.accounts.one_time_links import has_users, is_open
from lcadb.store.db.engine import Engine, now
from lcadb.store.surveys.access import Survey, managed_survey, require_open, survey_key, visible_surveys
from lcadb.store.surveys.notices import KNOWS_OF_SURVEY, overview_path, title_of
from lcadb.store.surveys.progress import progress_of

DAYS_BEFORE_DEADLINE = 7
# A survey that nobody has closed for this long after its deadline has been given up.
_DAYS_AFTER_DEADLINE = 30
_LEAST_PAUSE = timedelta(minutes=10)


class SentReminders(msgspec.Struct):
    """The members that were reminded. Those `unreached` have not answered either, but have no account and no mail."""

    reminded: list[str]
    unreached: list[str]


def remind(engine: Engine, viewer: Viewer, name: str, note: str = "") -> SentReminders:
    """Remind the members that have not answered, with a note from the secretariat."""
    with engine.writing() as connection:
        survey = managed_survey(connection, viewer, name)
        require_open(survey)
        update = questionnaires.update().where(questionnaires.c.collection_key == survey_key(connection, survey))
        is_rested = questionnaires.c.reminded_at.is_(None) | (questionnaires.c.reminded_at < now() - _LEAST_PAUSE)
        if not connection.execute(update.where(is_rested).values(reminded_at=now())).rowcount:
            raise ConflictError("A reminder went out a few minutes ago, so no other is sent yet.")
        return _send(connection, viewer, survey, note)


def send_due_reminders(engine: Engine) -> None:
    """Send the automatic reminders that are due. Any number of processes may call this, and each goes out once."""
    with engine.reading() as connection:
        if not _due(connection):
            return
    with engine.writing() as connection:
        # Writers take turns, so a reminder that another process has sent meanwhile is no longer due.
        for survey, column in _due(connection):
            update = questionnaires.update().where(questionnaires.c.collection_key == survey_key(connection, survey))
            connection.execute(update.values({column: questionnaires.c.deadline}))
            _send(connection, OPERATOR, survey, "")


def _due(connection: sa.Connection) -> list[tuple[Survey, str]]:
    """Return each survey for which a reminder is due, with the column that records it."""
    today = now().astimezone().date()
    spans = {"reminded_before": (0, DAYS_BEFORE_DEADLINE), "reminded_after": (-_DAYS_AFTER_DEADLINE, -1)}
    due = []
    for column, days_left in spans.items():
        first, last = ((today + timedelta(days)).isoformat() for days in days_left)
        is_in_span = questionnaires.c.is_open & questionnaires.c.deadline.between(first, last)
        is_unsent = questionnaires.c[column].is_distinct_from(questionnaires.c.deadline)
        due += [(survey, column) for survey in visible_surveys(connection, OPERATOR, is_in_span, is_unsent)]
    return due


def _send(connection: sa.Connection, viewer: Viewer, survey: Survey, note: str) -> SentReminders:
    sent = SentReminders([], [])
    for member in progress_of(connection, survey, KNOWS_OF_SURVEY):
        if member.state != "answered":
            is_reached = _remind_member(connection, survey, member.organisation_key, note)
            (sent.reminded if is_reached else sent.unreached).append(member.organisation)
    audit(connection, viewer, "survey.remind", survey.name, members=sent.reminded)
    return sent


def _remind_member(connection: sa.Connection, survey: Survey, organisation_key: int, note: str) -> bool:
    """Return whether the reminder has reached a user's page, or is being mailed to whoever got the link."""
    deadline = survey.questionnaire.deadline
    subject = f"Please answer the survey {title_of(survey)}."
    body = f"Your answer is still to be submitted. The deadline is {deadline}."
    if survey.questionnaire.is_late(now()):
        body = f"Your answer is still to be submitted. The deadline was {deadline}, but late answers are still taken."
    if has_users(connection, organisation_key):
        user_keys = users_of(connection, organisation_key, "contributor")
        return bool(send(connection, to=user_keys, subject=subject, body=body, link=overview_path(survey), quote=note))

    key = survey_key(connection, survey)
    links = one_time_links.c
    has_link = sa.exists().where(links.collection_key == key, links.organisation_key == organisation_key, is_open())
    query = sa.select(invitations).where(invitations.c.collection_key == key, has_link)
    invitation = connection.execute(query.where(invitations.c.organisation_key == organisation_key)).first()
    if invitation is None or not invitation.email:
        return False
    body += " Open the link in your invitation to begin, or ask the secretariat for a new one."
    return send_to_address(
        connection, to=invitation.email, language=invitation.language, subject=subject, body=body, quote=note
    )
