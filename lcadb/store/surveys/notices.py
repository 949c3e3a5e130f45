"""The messages that a survey's members get. None of them depends on another member's answer."""

from urllib.parse import quote

import sqlalchemy as sa

from lcadb.model.findings import quoted
from lcadb.schema.catalogue import members
from lcadb.schema.surveys import invitations
from lcadb.store.access import Condition
from lcadb.store.accounts.messages import send, users_of
from lcadb.store.surveys.access import Survey, survey_key

_LONGEST_TITLE = 200

# Match the rows of `members`, apart from those that were carried over from last year and have not been told yet.
KNOWS_OF_SURVEY = members.c.joined | ~sa.exists().where(
    invitations.c.collection_key == members.c.collection_key,
    invitations.c.organisation_key == members.c.organisation_key,
    invitations.c.sent_at.is_(None),
)


def overview_path(survey: Survey) -> str:
    """Return the path of the page to which a survey's messages lead."""
    return f"/surveys/{quote(survey.name, safe='')}"


def title_of(survey: Survey) -> str:
    """Return the whole title, quoted for a message."""
    return quoted(survey.questionnaire.title, _LONGEST_TITLE)


def invitation_wording(survey: Survey, company: str) -> tuple[str, str]:
    """Return the subject and the body of an invitation. It first says whom it is for, and who asks."""
    questionnaire = survey.questionnaire
    subject = f"You are invited to the survey {title_of(survey)}."
    paragraphs = [f"This message is for the person in charge at {quoted(company, _LONGEST_TITLE)}."]
    if survey.organisation:
        organisation = quoted(survey.organisation, _LONGEST_TITLE)
        paragraphs.append(f"The secretariat of {organisation} asks you to take part in the survey {title_of(survey)}.")
    paragraphs.append(
        f"The survey asks for your plants' totals for the survey year {questionnaire.year}. "
        f"The deadline is {questionnaire.deadline}. The secretariat reads every answer. "
        "No other company can read your answer."
    )
    return subject, "\n\n".join(paragraphs)


def tell_of_new_questions(connection: sa.Connection, survey: Survey, flows: list[str]) -> None:
    """Tell the members that have joined which flows are now asked for in another way."""
    subject = f"The questionnaire of {title_of(survey)} has changed."
    body = "Any answer that you have given is kept. Please look at the items below, and correct it if needed."
    _tell(connection, survey, members.c.joined, subject=subject, body=body, words="\n".join(flows))


def tell_of_new_deadline(connection: sa.Connection, survey: Survey) -> None:
    """Tell the members that the deadline has moved."""
    subject = f"The survey {title_of(survey)} has a new deadline."
    _tell(
        connection, survey, KNOWS_OF_SURVEY, subject=subject, body=f"The deadline is {survey.questionnaire.deadline}."
    )


def _tell(
    connection: sa.Connection, survey: Survey, only: Condition, *, subject: str, body: str, words: str = ""
) -> None:
    query = sa.select(members.c.organisation_key).where(
        members.c.collection_key == survey_key(connection, survey), only
    )
    user_keys = [user for key in connection.scalars(query).all() for user in users_of(connection, key, "contributor")]
    send(connection, to=user_keys, subject=subject, body=body, link=overview_path(survey), quote=words)
