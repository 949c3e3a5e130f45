"""Finds a survey for a viewer. Only its owner's users and its members know of its questionnaire."""

from datetime import date, datetime
from typing import Any

import msgspec
import sqlalchemy as sa

from lcadb.calc.surveys.questionnaire import Item, Questionnaire
from lcadb.model.errors import ConflictError, ForbiddenError, NotFoundError
from lcadb.model.findings import quoted
from lcadb.schema.accounts import organisations
from lcadb.schema.catalogue import collections
from lcadb.schema.surveys import questionnaires
from lcadb.store.access import Condition, Viewer
from lcadb.store.datasets.memberships import Membership, membership_column


class Survey(msgspec.Struct, frozen=True, kw_only=True):
    """One year's survey, and where you stand in it. `name` is its collection's, and `organisation` owns it.

    `revision` counts the edits of the questionnaire, and `changed_at` is when what it asks last changed.
    """

    name: str
    organisation: str | None
    questionnaire: Questionnaire
    is_secretariat: bool
    membership: Membership | None
    revision: int = 1
    changed_at: datetime | None = None


def find_survey(connection: sa.Connection, viewer: Viewer, name: str) -> Survey:
    """Return a survey. Raises `NotFoundError` if there is none with a questionnaire that the viewer may see."""
    viewer.require("reader", "see a survey")
    matches = visible_surveys(connection, viewer, collections.c.name == name)
    if not matches:
        raise NotFoundError(f"There is no survey {quoted(name)} with a questionnaire.")
    return matches[0]


def managed_survey(connection: sa.Connection, viewer: Viewer, name: str) -> Survey:
    """Return a survey. Raises unless the viewer is of its secretariat."""
    survey = find_survey(connection, viewer, name)
    if not survey.is_secretariat:
        raise ForbiddenError("Only the survey's secretariat may do this.")
    return survey


def require_open(survey: Survey) -> None:
    """Raise `ConflictError` if the survey is closed."""
    if not survey.questionnaire.is_open:
        raise ConflictError(f"The survey {quoted(survey.name)} is closed. Its secretariat can open it again.")


def survey_key(connection: sa.Connection, survey: Survey) -> int:
    """Return the key of the survey's collection."""
    key: int = connection.execute(sa.select(collections.c.key).where(collections.c.name == survey.name)).scalar_one()
    return key


def visible_surveys(connection: sa.Connection, viewer: Viewer, *only: Condition) -> list[Survey]:
    """Return the surveys that the viewer may see, or those that meet `only`, with the latest year first."""
    earlier = collections.alias("earlier")
    is_previous = (earlier.c.key == questionnaires.c.previous_key) & (earlier.c.access == "survey")
    query = sa.select(
        questionnaires,
        collections.c.name,
        organisations.c.name.label("organisation"),
        earlier.c.name.label("previous"),
        viewer.reviews().label("is_secretariat"),
        membership_column(viewer).label("membership"),
    )
    query = query.select_from(
        collections.outerjoin(organisations)
        .join(questionnaires, questionnaires.c.collection_key == collections.c.key)
        .outerjoin(earlier, is_previous)
    )
    query = query.where(collections.c.access == "survey", viewer.sees_collection(), *only)
    rows = connection.execute(query.order_by(questionnaires.c.year.desc(), collections.c.name))
    return [_survey_of(row) for row in rows]


def _survey_of(row: sa.Row[Any]) -> Survey:
    fields = {name: row._mapping[name] for name in Questionnaire.__struct_fields__}
    fields["items"] = msgspec.json.decode(fields["items"], type=list[Item])
    fields["deadline"] = date.fromisoformat(row.deadline)
    return Survey(
        name=row.name,
        organisation=row.organisation,
        questionnaire=Questionnaire(**fields),
        is_secretariat=bool(row.is_secretariat),
        membership=row.membership,
        revision=row.revision,
        changed_at=row.changed_at,
    )
