"""Finds the answers that members have sent to a survey, as its secretariat sees them."""

from typing import Any, NamedTuple

import sqlalchemy as sa

from lcadb.calc.flow_identity import FlowIdentifier
from lcadb.calc.surveys.answers import PlantAnswer, read_answer
from lcadb.calc.surveys.questionnaire import Questionnaire
from lcadb.model.errors import NotFoundError
from lcadb.model.findings import quoted
from lcadb.model.roles import Status
from lcadb.schema.accounts import organisations
from lcadb.schema.catalogue import collections, datasets, versions
from lcadb.store.access import VERSIONS, Condition, Viewer
from lcadb.store.content.loader import load_versions
from lcadb.store.dictionary.flow_matches import dictionary_of


class GivenAnswer(NamedTuple):
    """The version of an answer that an average takes if `is_ready`, and otherwise the last one that was sent."""

    id: str
    plant: str
    company: str
    organisation_key: int | None
    collection_key: int
    version_key: int
    content_hash: str
    status: Status
    is_ready: bool


def given_answers(connection: sa.Connection, viewer: Viewer, survey: str, *only: Condition) -> list[GivenAnswer]:
    """Return the answers that the viewer may read, by company and plant. A draft that was never sent is none."""
    query = sa.select(
        *datasets.c["id", "organisation_key", "collection_key"],
        *versions.c["key", "name", "status", "content_hash", "is_latest", "is_current"],
        organisations.c.name.label("company"),
    )
    query = query.select_from(VERSIONS.outerjoin(organisations, organisations.c.key == datasets.c.organisation_key))
    query = query.where(collections.c.name == survey, collections.c.access == "survey", versions.c.status != "draft")
    query = query.where(viewer.sees_version(), viewer.sees_amounts(), *only)
    by_id: dict[str, GivenAnswer] = {}
    for row in connection.execute(query.order_by(versions.c.version)):
        answer = _given_answer(row)
        if answer.is_ready or row.id not in by_id or not by_id[row.id].is_ready:
            by_id[row.id] = answer
    return sorted(by_id.values(), key=lambda answer: (answer.company, answer.plant, answer.id))


def given_answer(connection: sa.Connection, viewer: Viewer, survey: str, answer_id: str) -> GivenAnswer:
    """Return one answer. Raises `NotFoundError` if the survey has none with this id that the viewer may read."""
    matches = given_answers(connection, viewer, survey, datasets.c.id == answer_id)
    if not matches:
        raise NotFoundError(f"No answer {quoted(answer_id)} has been sent to this survey.")
    return matches[0]


def read_answers(
    connection: sa.Connection, answers: list[GivenAnswer], questionnaire: Questionnaire
) -> list[PlantAnswer]:
    """Return the amounts of each answer, by the items of this questionnaire."""
    identifier = FlowIdentifier(dictionary_of(connection))
    loaded = load_versions(connection, [answer.version_key for answer in answers])
    return [
        read_answer(dataset, questionnaire, identifier, answer.organisation_key)
        for answer, dataset in zip(answers, loaded, strict=True)
    ]


def _given_answer(row: Any) -> GivenAnswer:
    return GivenAnswer(
        id=row.id,
        plant=row.name,
        company=row.company or "",
        organisation_key=row.organisation_key,
        collection_key=row.collection_key,
        version_key=row.key,
        content_hash=row.content_hash,
        status=row.status,
        is_ready=bool(row.is_current or (row.is_latest and row.status == "submitted")),
    )
