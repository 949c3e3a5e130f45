"""Publishes a survey's average as it was previewed, accepts the answers, and tells the members."""

from itertools import count
from typing import Any

import msgspec
import sqlalchemy as sa

from lcadb.model import Dataset
from lcadb.model.errors import ConflictError, InputError
from lcadb.model.findings import Finding
from lcadb.schema.catalogue import changes, collections, datasets, members, versions
from lcadb.schema.surveys import questionnaires, survey_averages
from lcadb.settings import Settings
from lcadb.store.access import Viewer
from lcadb.store.accounts.logs import audit
from lcadb.store.accounts.messages import send, users_of
from lcadb.store.calculations.averages import Averages
from lcadb.store.datasets.collections import announcing_new_access
from lcadb.store.datasets.destinations import create_collection
from lcadb.store.datasets.review import ReviewWorkflow, fingerprint_of
from lcadb.store.db.engine import Engine, take_keys
from lcadb.store.surveys.access import Survey, managed_survey, survey_key
from lcadb.store.surveys.average_preview import AveragePreview, PreparedAverage, PreviewChoices, prepare_average
from lcadb.store.surveys.given_answers import given_answers
from lcadb.store.surveys.notices import overview_path, title_of
from lcadb.store.surveys.published_averages import PublishedAverage, Readers, published_average
from lcadb.translation.catalogues import ENGLISH
from lcadb.translation.messages import translate

_LONGEST_STEM = 85  # leaves room for the ending in a collection's name
_LONGEST_ENDING = 10
_FEED_NUMBERS_FOR_MEMBER = 1000
_OUTDATED = "The answers or the average have changed since this preview. Look at the new preview, and publish that."


class Publication(msgspec.Struct, kw_only=True):
    """A published average, the number of answers that were accepted with it, and the warnings that were overridden."""

    average: PublishedAverage
    accepted: int
    overridden: list[Finding]


class SurveyPublisher:
    """Previews and publishes the averages of the surveys that one viewer runs. `language` names a new collection."""

    def __init__(self, engine: Engine, viewer: Viewer, settings: Settings, language: str = ENGLISH) -> None:
        self._engine = engine
        self._viewer = viewer
        self._settings = settings
        self._language = language

    def preview(self, name: str, choices: PreviewChoices) -> AveragePreview:
        """Return the average as it would be published now. Nothing is stored."""
        return prepare_average(self._engine, self._viewer, self._settings, name, choices).preview

    def publish(
        self, name: str, choices: PreviewChoices, *, fingerprint: str, readers: Readers, override: str = ""
    ) -> Publication:
        """Publish the preview that has this fingerprint. `override` is the reason for doing so despite its warnings.

        The average is first stored as a draft. All that members can notice then happens in one transaction.
        """
        prepared = prepare_average(self._engine, self._viewer, self._settings, name, choices)
        _require_publishable(prepared.preview, fingerprint, override)
        dataset = self._save_draft(name, prepared)
        workflow = ReviewWorkflow(self._engine, self._viewer)
        with self._engine.writing() as connection:
            survey = managed_survey(connection, self._viewer, name)
            key = survey_key(connection, survey)
            draft = _stored_draft(connection, dataset)
            if draft is None or given_answers(connection, self._viewer, name) != prepared.answers:
                raise ConflictError(_OUTDATED)
            self._let_read(connection, dataset.collection or "", key, readers)
            warnings = prepared.preview.warnings
            published = workflow.publish_within(
                connection,
                versions.c.key == draft.key,
                comment=override if warnings else None,
                accepted=fingerprint_of(warnings),
            )
            accepted = _accept_answers(connection, workflow, key)
            _record(connection, key, draft.dataset_key, choices.allocation)
            average = published_average(connection, self._viewer, name)
            if average is None or average.version != dataset.version:
                raise ConflictError("A reviewer has rejected the draft of this average. Delete it, and publish again.")
            if published or not prepared.preview.published:
                _tell_members(connection, survey)
            audit(connection, self._viewer, "survey.publish", name, dataset=average.id, readers=readers)
        return Publication(average=average, accepted=accepted, overridden=warnings)

    def _save_draft(self, name: str, prepared: PreparedAverage) -> Dataset:
        """Return the average's dataset, stored as a draft. A second average of a survey is a version of its first."""
        assert prepared.calculated
        dataset = prepared.calculated.average.dataset
        earlier = sa.select(datasets.c.id, collections.c.name).join_from(datasets, collections)
        earlier = earlier.join(survey_averages, survey_averages.c.dataset_key == datasets.c.key)
        with self._engine.writing() as connection:
            key = survey_key(connection, managed_survey(connection, self._viewer, name))
            if first := connection.execute(earlier.where(survey_averages.c.collection_key == key)).first():
                dataset.id, collection = first
            else:
                collection = self._unused_collection(connection, name)
        averages = Averages(self._engine, self._viewer, self._settings)
        averages.save(dataset, prepared.calculated.record, collection=collection, survey=name)
        return dataset

    def _unused_collection(self, connection: sa.Connection, survey: str) -> str:
        """Return a collection of the survey's owner with nothing published in it, so that opening it shows no more."""
        owner_key = connection.scalar(sa.select(collections.c.organisation_key).where(collections.c.name == survey))
        was_published = sa.select(datasets.c.collection_key).join_from(datasets, versions)
        was_published = was_published.where(versions.c.status.in_(("published", "withdrawn")))
        is_unused = collections.c.key.not_in(was_published) & (collections.c.access != "survey")
        is_unused &= collections.c.key.not_in(sa.select(members.c.collection_key))
        numbers = count(2)
        ending = "average" if self._language == ENGLISH else translate("Industry average", self._language)
        name = stem = f"{survey[:_LONGEST_STEM]}-{ending.replace(' ', '-')[:_LONGEST_ENDING]}"
        query = sa.select(collections.c.organisation_key, is_unused.label("is_unused"))
        while existing := connection.execute(query.where(collections.c.name == name)).first():
            if existing.organisation_key == owner_key and existing.is_unused:
                return name
            name = f"{stem}-{next(numbers)}"
        create_collection(connection, self._viewer, name, owner_key=owner_key, access="private", description="")
        return name

    def _let_read(self, connection: sa.Connection, collection: str, survey: int, readers: Readers) -> None:
        """Open the average's collection to the readers. The survey's members can read it whatever is chosen."""
        key = connection.scalar(sa.select(collections.c.key).where(collections.c.name == collection))
        access = "private" if readers == "members" else readers
        assert key is not None
        with announcing_new_access(connection, key):
            connection.execute(collections.update().where(collections.c.key == key).values(access=access))
            for member_key in _member_keys(connection, survey) - _member_keys(connection, key):
                connection.execute(
                    members.insert().values(collection_key=key, organisation_key=member_key, joined=False)
                )
        audit(connection, self._viewer, "collection.change", collection, access=access)


def _require_publishable(preview: AveragePreview, fingerprint: str, override: str) -> None:
    if preview.obstacles:
        raise InputError(preview.obstacles)
    if fingerprint != preview.fingerprint:
        raise ConflictError(_OUTDATED)
    if preview.warnings and not override.strip():
        raise ConflictError(
            "This average could give a company's amount away. Withhold the flows that the warnings name, or give "
            "your reason for publishing it all the same."
        )


def _stored_draft(connection: sa.Connection, dataset: Dataset) -> Any:
    """Return the keys of the version that was just saved, or None if someone has edited or deleted it since."""
    query = sa.select(versions.c.key, versions.c.dataset_key).join_from(versions, datasets)
    query = query.where(datasets.c.id == dataset.id, versions.c.version == dataset.version, versions.c.is_latest)
    return connection.execute(query).first()


def _accept_answers(connection: sa.Connection, workflow: ReviewWorkflow, survey: int) -> int:
    """Accept the submitted answers, and return how many there were.

    Those that are left out are accepted too, or their status would tell that they stand out. Every member uses up
    equally many numbers of the change feed, or the gaps there would tell how many plants its rivals have.
    """
    is_submitted = (datasets.c.collection_key == survey) & (versions.c.status == "submitted")
    member_keys = sorted(_member_keys(connection, survey))
    is_of_member = [datasets.c.organisation_key == key for key in member_keys]
    total = 0
    # The last round takes what is left: the answers of those who are members no longer.
    for is_in_round in (*is_of_member, sa.true()):
        accepted = len(workflow.publish_within(connection, is_submitted & is_in_round))
        take_keys(connection, changes, -accepted % _FEED_NUMBERS_FOR_MEMBER if accepted else _FEED_NUMBERS_FOR_MEMBER)
        total += accepted
    return total


def _record(connection: sa.Connection, survey: int, dataset_key: int, allocation: str) -> None:
    """Record the survey's average, and close the survey."""
    connection.execute(survey_averages.delete().where(survey_averages.c.collection_key == survey))
    connection.execute(
        survey_averages.insert().values(collection_key=survey, dataset_key=dataset_key, allocation=allocation)
    )
    connection.execute(questionnaires.update().where(questionnaires.c.collection_key == survey).values(is_open=False))


def _member_keys(connection: sa.Connection, collection_key: int) -> set[int]:
    query = sa.select(members.c.organisation_key).where(members.c.collection_key == collection_key)
    return set(connection.scalars(query))


def _tell_members(connection: sa.Connection, survey: Survey) -> None:
    member_keys = _member_keys(connection, survey_key(connection, survey))
    send(
        connection,
        to=[user for key in member_keys for user in users_of(connection, key)],
        subject=f"The industry average of the survey {title_of(survey)} is published.",
        body="You can now compare your own plants with it, on a page and in a workbook.",
        link=f"{overview_path(survey)}/comparison",
    )
