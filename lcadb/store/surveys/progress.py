"""How far each member of a survey has got. The caller decides whose progress the viewer may know."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime
from typing import Any, Literal, NamedTuple

import sqlalchemy as sa

from lcadb.schema.accounts import organisations
from lcadb.schema.catalogue import datasets, members, versions
from lcadb.schema.surveys import first_submissions
from lcadb.store.access import Condition
from lcadb.store.surveys.access import Survey, survey_key

# `returned` is an answer that the secretariat has rejected.
MemberState = Literal["invited", "joined", "draft", "returned", "answered"]


class MemberProgress(NamedTuple):
    """A member is `answered` once all its plants are submitted. `answered_at` is when the last of them first was."""

    organisation_key: int
    organisation: str
    state: MemberState
    answered_at: datetime | None
    is_late: bool


def progress_of(connection: sa.Connection, survey: Survey, *only: Condition) -> list[MemberProgress]:
    """Return the progress of all members by name, or of the rows of `members` that meet `only`."""
    key = survey_key(connection, survey)
    query = sa.select(organisations.c.key, organisations.c.name, members.c.joined).join_from(members, organisations)
    query = query.where(members.c.collection_key == key, *only).order_by(organisations.c.name)
    answers_by_member = defaultdict(list)
    for answer in connection.execute(_answers(key)):
        answers_by_member[answer.organisation_key].append(answer)
    progress = []
    for member in connection.execute(query):
        answers = answers_by_member[member.key]
        answered_at = max((answer.submitted_at for answer in answers if answer.submitted_at), default=None)
        is_late = answered_at is not None and survey.questionnaire.is_late(answered_at)
        progress.append(MemberProgress(member.key, member.name, _state(member.joined, answers), answered_at, is_late))
    return progress


def submission_times(connection: sa.Connection, survey: Survey) -> dict[str, datetime]:
    """Return when each answer was first submitted, by its dataset's id. A correction does not make an answer late."""
    answers = connection.execute(_answers(survey_key(connection, survey)))
    return {answer.id: answer.submitted_at for answer in answers if answer.submitted_at}


def _answers(collection_key: int) -> sa.Select[Any]:
    # An answer that an admin imports, or that the secretariat accepts as a draft, is never submitted.
    given = versions.alias("given")
    first_given_at = sa.select(sa.func.min(given.c.created_at))
    first_given_at = first_given_at.where(
        given.c.dataset_key == datasets.c.key, given.c.status.in_(("submitted", "published"))
    )
    submitted_at = sa.func.coalesce(first_submissions.c.submitted_at, first_given_at.scalar_subquery())
    query = sa.select(*datasets.c["id", "organisation_key"], versions.c.status, submitted_at.label("submitted_at"))
    query = query.select_from(versions.join(datasets).outerjoin(first_submissions))
    return query.where(
        datasets.c.collection_key == collection_key, versions.c.is_latest, versions.c.status != "withdrawn"
    )


def _state(has_joined: bool, answers: Sequence[sa.Row[Any]]) -> MemberState:
    statuses = {answer.status for answer in answers}
    if "rejected" in statuses:
        return "returned"
    if "draft" in statuses:
        return "draft"
    if statuses:
        return "answered"
    return "joined" if has_joined else "invited"
