"""Makes surveys, and reads and changes their questionnaires."""

import re
from itertools import count
from typing import Any

import msgspec
import sqlalchemy as sa
from msgspec.structs import replace

from lcadb.calc.surveys.changes import changed_flows, require_answers_stay_valid, without_reused_ids
from lcadb.calc.surveys.definition import checked
from lcadb.calc.surveys.questionnaire import Item, Questionnaire
from lcadb.calc.surveys.starting_points import empty_questionnaire, for_next_year, from_dataset
from lcadb.model.errors import ConflictError, OutdatedError, UsageError
from lcadb.model.findings import quoted
from lcadb.schema.accounts import organisations
from lcadb.schema.catalogue import collections, datasets, members
from lcadb.schema.surveys import invitations, invited_organisations, questionnaires
from lcadb.store.access import Viewer
from lcadb.store.accounts.logs import audit
from lcadb.store.datasets.catalogue import Catalogue
from lcadb.store.datasets.destinations import create_collection
from lcadb.store.db.engine import Engine, now
from lcadb.store.dictionary.flow_matches import dictionary_of
from lcadb.store.surveys.access import Survey, find_survey, managed_survey, survey_key, visible_surveys
from lcadb.store.surveys.notices import tell_of_new_deadline, tell_of_new_questions

_NEW_SURVEY_PAGE = "new"  # /surveys/new is no survey's overview
_LONGEST_NAME_FROM_TITLE = 80


class Surveys:
    """Lists, makes and changes surveys on behalf of one viewer."""

    def __init__(self, engine: Engine, viewer: Viewer) -> None:
        self._engine = engine
        self._viewer = viewer

    def all(self) -> list[Survey]:
        """Return the surveys that the viewer's organisation runs or is invited to, with the latest year first."""
        self._viewer.require("reader", "see a survey")
        with self._engine.reading() as connection:
            return visible_surveys(connection, self._viewer)

    def get(self, name: str) -> Survey:
        """Return a survey. Raises `NotFoundError` if there is none with a questionnaire that the viewer may see."""
        with self._engine.reading() as connection:
            return find_survey(connection, self._viewer, name)

    def exists(self, name: str) -> bool:
        """Return whether the viewer may see a survey of this name that has a questionnaire."""
        with self._engine.reading() as connection:
            return bool(visible_surveys(connection, self._viewer, collections.c.name == name))

    def unverified_organisations(self) -> set[str]:
        """Return the organisations that another secretariat's invitation made, whose accounts it may have taken."""
        self._viewer.require("reviewer", "set up a survey")
        query = sa.select(organisations.c.name).join(
            invited_organisations, invited_organisations.c.organisation_key == organisations.c.key
        )
        query = query.where(invited_organisations.c.inviter_key.is_distinct_from(self._viewer.organisation_key))
        with self._engine.reading() as connection:
            return set(connection.scalars(query))

    def starting_point(self, *, previous: str | None = None, dataset: str | None = None) -> Questionnaire:
        """Return a questionnaire to edit: that of last year's survey, one with a dataset's flows, or an empty one."""
        self._viewer.require("reviewer", "set up a survey")
        today = now().astimezone().date()
        if previous and dataset:
            raise UsageError("Start from a survey or from a dataset, and not from both.")
        if previous:
            with self._engine.reading() as connection:
                return for_next_year(previous, managed_survey(connection, self._viewer, previous).questionnaire, today)
        if dataset:
            catalogue = Catalogue(self._engine, self._viewer)
            return from_dataset(catalogue.load(catalogue.locate(dataset).require_amounts()), today)
        return empty_questionnaire(today)

    def add(self, name: str | None, questionnaire: Questionnaire) -> Survey:
        """Make a survey for the viewer's organisation, with the members of the previous one. They are not told yet.

        Without a name, it is named after its title. The name may be that of a survey that has no questionnaire.
        """
        viewer = self._viewer
        viewer.require("reviewer", "set up a survey")
        with self._engine.writing() as connection:
            previous = managed_survey(connection, viewer, questionnaire.previous) if questionnaire.previous else None
            questionnaire = _checked(connection, questionnaire, previous.questionnaire.items if previous else [])
            name = name or _free_name(connection, questionnaire.title)
            key = self._collection_for(connection, name)
            previous_key = survey_key(connection, previous) if previous else None
            row = _row_of(questionnaire) | {"collection_key": key, "previous_key": previous_key, "revision": 1}
            connection.execute(questionnaires.insert().values(row))
            if previous_key:
                _carry_members_over(connection, previous_key, key)
            audit(connection, viewer, "survey.add", name, previous=questionnaire.previous)
        return self.get(name)

    def change(self, name: str, *, revision: int | None = None, **fields: Any) -> Survey:
        """Change fields of the questionnaire, other than `previous`, and tell the members what they need to know.

        With `revision`, refuse if someone else has edited it since the caller read it.
        """
        with self._engine.writing() as connection:
            survey = managed_survey(connection, self._viewer, name)
            if revision not in (None, survey.revision):
                raise OutdatedError("Someone has changed the questionnaire since you opened it. Open it again.")
            key = survey_key(connection, survey)
            old = survey.questionnaire
            edited = replace(old, **fields)
            new = _checked(connection, edited, old.items)
            if connection.scalar(sa.select(sa.exists().where(datasets.c.collection_key == key))):
                require_answers_stay_valid(old, edited)
            row = _row_of(new) | {"revision": survey.revision + 1}
            # Members are told whether or not answers have come, since a message must not show that a rival's has.
            if flows := changed_flows(old, new):
                row["changed_at"] = now()
                tell_of_new_questions(connection, replace(survey, questionnaire=new), flows)
            if new.deadline != old.deadline:
                tell_of_new_deadline(connection, replace(survey, questionnaire=new))
            connection.execute(questionnaires.update().where(questionnaires.c.collection_key == key).values(row))
            changed = [field for field in fields if getattr(old, field) != getattr(new, field)]
            audit(connection, self._viewer, "survey.change", name, changed=changed, is_open=fields.get("is_open"))
        return self.get(name)

    def _collection_for(self, connection: sa.Connection, name: str) -> int:
        """Return the key of a new collection, or of the viewer's survey of this name that has no questionnaire."""
        viewer = self._viewer
        is_free = viewer.reviews() & (collections.c.access == "survey") & questionnaires.c.collection_key.is_(None)
        query = sa.select(collections.c.key, is_free.label("is_free")).select_from(
            collections.outerjoin(questionnaires)
        )
        collection = connection.execute(query.where(collections.c.name == name)).first()
        if name == _NEW_SURVEY_PAGE or (collection and not collection.is_free):
            raise ConflictError(f"The name {quoted(name)} is taken.")
        if collection:
            return int(collection.key)
        return create_collection(
            connection, viewer, name, owner_key=viewer.organisation_key, access="survey", description=""
        )


def _checked(connection: sa.Connection, questionnaire: Questionnaire, known_items: list[Item]) -> Questionnaire:
    """Return the questionnaire as it is stored. Two names of one substance would split its amount, and are refused."""
    items = without_reused_ids(questionnaire.items, known_items)
    questionnaire = checked(replace(questionnaire, items=items), known_items)
    dictionary = dictionary_of(connection)
    flows_by_substance: dict[tuple[object, ...], str] = {}
    for item in questionnaire.items:
        substance = dictionary.named(item.flow) if item.kind == "elementary" else None
        if substance is None:
            continue
        first = flows_by_substance.setdefault((substance.key, item.direction, item.compartment), item.flow)
        if first != item.flow:
            raise UsageError(f"{quoted(first)} and {quoted(item.flow)} are one substance. Ask for it only once.")
    return questionnaire


def _row_of(questionnaire: Questionnaire) -> dict[str, object]:
    row = msgspec.structs.asdict(questionnaire)
    del row["previous"]
    row["items"] = msgspec.json.encode(questionnaire.items).decode()
    row["deadline"] = questionnaire.deadline.isoformat()
    return row


def _free_name(connection: sa.Connection, title: str) -> str:
    """Return a name for a new collection that is made of the title's words."""
    stem = "-".join(re.findall(r"[^\W_]+", title.lower()))[:_LONGEST_NAME_FROM_TITLE] or "survey"
    names = connection.scalars(sa.select(collections.c.name).where(collections.c.name.startswith(stem)))
    taken = {*names, _NEW_SURVEY_PAGE}
    candidates = (f"{stem}-{number}" if number > 1 else stem for number in count(1))
    return next(name for name in candidates if name not in taken)


def _carry_members_over(connection: sa.Connection, previous_key: int, key: int) -> None:
    """Invite last year's members. Each joins anew, so that nobody uploads to a survey unawares."""
    is_invitation = (invitations.c.collection_key == previous_key) & (
        invitations.c.organisation_key == members.c.organisation_key
    )
    present = sa.select(members.c.organisation_key).where(members.c.collection_key == key)
    query = sa.select(members.c.organisation_key, *invitations.c["email", "language"])
    query = query.select_from(members.outerjoin(invitations, is_invitation))
    query = query.where(members.c.collection_key == previous_key, members.c.organisation_key.not_in(present))
    for member in connection.execute(query).all():
        connection.execute(members.insert().values(collection_key=key, organisation_key=member.organisation_key))
        connection.execute(invitations.insert().values(collection_key=key, **member._asdict()))
