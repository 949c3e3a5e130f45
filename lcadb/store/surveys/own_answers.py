"""A member's own answers: shows, checks, saves and submits them. No query here reads another company's answer."""

import hashlib
from collections.abc import Collection
from pathlib import Path
from typing import Any, Literal, NamedTuple

import msgspec
import sqlalchemy as sa

from lcadb.calc.flow_identity import FlowIdentifier
from lcadb.calc.surveys.answers import FORM_NOTES, ITEM_PREFIX, PlantAnswer, read_answer
from lcadb.calc.surveys.form import PLANT, PRODUCTION, AnswerForm, finding_at, form_of, written
from lcadb.calc.surveys.form_checks import gaps_in, is_gap, warnings_about
from lcadb.calc.surveys.form_dataset import dataset_of, keep_from_earlier
from lcadb.files.reader import reading_of
from lcadb.model import Dataset
from lcadb.model.errors import ConflictError, ForbiddenError, InputError, NotFoundError
from lcadb.model.findings import Finding, quoted
from lcadb.model.roles import Status
from lcadb.model.text import fold
from lcadb.schema.catalogue import collections, datasets, versions
from lcadb.store.access import VERSIONS, Condition, Viewer
from lcadb.store.content.loader import load_versions
from lcadb.store.datasets.catalogue import revision_of
from lcadb.store.datasets.review import ReviewWorkflow
from lcadb.store.db.engine import Engine
from lcadb.store.dictionary.flow_matches import dictionary_of
from lcadb.store.ingest.edits import create_dataset, edit_dataset
from lcadb.store.surveys.access import Survey, find_survey, require_open

_GIVEN = ("submitted", "published")

# A row of `_own_versions`.
_VersionRow = sa.Row[*tuple[Any, ...]]


class OwnPlant(msgspec.Struct, kw_only=True):
    """One of your plants in a survey. It has no `id` if it answered last year and has not started this year."""

    plant: str
    id: str | None = None
    status: Status | None = None
    revision: str | None = None
    review_comment: str | None = None

    @property
    def is_given(self) -> bool:
        """Return whether the secretariat has the answer. A draft on top would take it out of the average."""
        return self.status in _GIVEN


class FilledForm(OwnPlant, kw_only=True):
    """A plant's form with its checks. Each finding names its field in `place.path`.

    `last` has the plant's own amounts of last year by field, in this year's units.
    """

    form: AnswerForm
    findings: list[Finding] = []
    last: dict[str, float] = {}
    is_from_file: bool = False  # and may have details that the form lacks


class _Situation(NamedTuple):
    """What is stored for the plant that a form is about."""

    survey: Survey
    plant: OwnPlant
    other_names: set[str]  # of the company's other plants, folded
    dataset: Dataset | None
    answer: PlantAnswer | None
    last: PlantAnswer | None


def warning_key(warning: Finding) -> str:
    """Return a text by which a page says that it has shown this warning."""
    return hashlib.sha256(f"{warning.place.path} {warning.message}".encode()).hexdigest()[:16]


class OwnAnswers:
    """The answers of the viewer's organisation."""

    def __init__(self, engine: Engine, viewer: Viewer) -> None:
        viewer.require("contributor", "answer a survey")
        self._engine = engine
        self._viewer = viewer

    def plants(self, name: str) -> list[OwnPlant]:
        """Return the plants that have an answer, and then last year's that have none yet."""
        with self._engine.reading() as connection:
            survey = self._survey(connection, name)
            plants = [_plant_of(row) for row in self._own_versions(connection, name, versions.c.is_latest)]
            started = {fold(plant.plant) for plant in plants}
            last_versions = self._last_versions(connection, survey)
        return plants + [OwnPlant(plant=row.name) for key, row in last_versions.items() if key not in started]

    def get(self, name: str, id: str | None, plant: str = "") -> FilledForm:
        """Return the form of a stored answer or, without an id, an empty one for the named plant."""
        situation = self._situation(name, id, plant)
        if situation.answer is None:
            return _filled(situation, AnswerForm(plant=plant), [])
        form = form_of(situation.answer, situation.survey.questionnaire)
        return _filled(situation, form, _examine(situation, form)[1])

    def check(self, name: str, id: str | None, form: AnswerForm, *, with_gaps: bool = True) -> FilledForm:
        """Return the form with its findings. Nothing is stored. Leave out the gaps while it is being filled in."""
        situation = self._situation(name, id, form.plant)
        findings = gaps_in(form, situation.survey.questionnaire) + _examine(situation, form)[1]
        if not with_gaps:
            findings = [found for found in findings if not is_gap(found, form)]
        return _filled(situation, form, findings)

    def save(
        self,
        name: str,
        id: str | None,
        form: AnswerForm,
        step: Literal["draft", "submit"],
        *,
        revision: str = "*",
        seen: Collection[str] | None = None,
    ) -> FilledForm:
        """Return the stored answer. Raises `InputError`, with all findings, if one of them stands in the way.

        A draft may have gaps and warnings. To submit, each warning needs a comment at its field. With `seen`, its
        `warning_key` must also be among those, so that an older comment confirms nothing unread.
        """
        situation = self._situation(name, id, form.plant)
        require_open(situation.survey)
        if step == "draft" and situation.plant.is_given:
            raise ConflictError("This answer has been submitted. To correct it, submit it again.")
        dataset, findings = _examine(situation, form)
        warnings = [found for found in findings if found.severity == "warning"]
        if step == "submit":
            findings = gaps_in(form, situation.survey.questionnaire) + findings + _unconfirmed(form, warnings, seen)
        if any(found.severity == "error" for found in findings):
            raise InputError(findings)
        if step == "submit":
            _note_warnings(dataset, warnings)
        if situation.plant.id:
            report = edit_dataset(self._engine, self._viewer, situation.plant.id, reading_of(dataset), revision)
        else:
            report = create_dataset(self._engine, self._viewer, name, reading_of(dataset))
        [saved] = report.datasets
        if step == "submit" and saved.status not in _GIVEN:
            ReviewWorkflow(self._engine, self._viewer).of_dataset("submit", saved.id)
        return self.get(name, saved.id)

    def workbook(self, name: str, id: str | None, plant: str, language: str) -> bytes:
        """Return the workbook of a stored answer or, without an id, an empty one for the named plant."""
        from lcadb.calc.surveys.form_workbook import workbook_of

        situation = self._situation(name, id, plant)
        questionnaire = situation.survey.questionnaire
        form = form_of(situation.answer, questionnaire) if situation.answer else AnswerForm(plant=plant)
        return workbook_of(name, questionnaire, form, situation.last, language)

    def read_workbook(self, name: str, paths: list[tuple[str, Path]]) -> FilledForm:
        """Return a workbook's form, checked as the answer of the plant that it names. Nothing is stored."""
        from lcadb.calc.surveys.form_workbook import read_form

        with self._engine.reading() as connection:
            questionnaire = self._survey(connection, name).questionnaire
        form = read_form(paths, name, questionnaire)
        ids = (plant.id for plant in self.plants(name) if fold(plant.plant) == fold(form.plant))
        return self.check(name, next(ids, None), form)

    def _survey(self, connection: sa.Connection, name: str) -> Survey:
        survey = find_survey(connection, self._viewer, name)
        if survey.membership is None:
            raise ForbiddenError("Only the member companies of a survey answer it.")
        return survey

    def _situation(self, name: str, id: str | None, plant_name: str) -> _Situation:
        with self._engine.reading() as connection:
            survey = self._survey(connection, name)
            rows = {row.id: row for row in self._own_versions(connection, name, versions.c.is_latest)}
            if id and id not in rows:
                raise NotFoundError("Your company has no such answer in this survey.")
            row = rows.pop(id, None)
            dataset, answer = self._load(connection, survey, row)
            last_row = self._last_versions(connection, survey).get(fold(plant_name or (row.name if row else "")))
            _, last = self._load(connection, survey, last_row)
        return _Situation(
            survey=survey,
            plant=_plant_of(row) if row else OwnPlant(plant=plant_name),
            other_names={fold(other.name) for other in rows.values()} - {fold(row.name) if row else None},
            dataset=dataset,
            answer=answer,
            last=last,
        )

    def _load(
        self, connection: sa.Connection, survey: Survey, row: _VersionRow | None
    ) -> tuple[Dataset | None, PlantAnswer | None]:
        if row is None:
            return None, None
        [dataset] = load_versions(connection, [row.key])
        identifier = FlowIdentifier(dictionary_of(connection))
        return dataset, read_answer(dataset, survey.questionnaire, identifier, self._viewer.organisation_key)

    def _last_versions(self, connection: sa.Connection, survey: Survey) -> dict[str, _VersionRow]:
        """Return the newest version that was given of each of last year's answers, by its plant's folded name."""
        previous = survey.questionnaire.previous
        if previous is None:
            return {}
        is_given = versions.c.is_current | (versions.c.is_latest & (versions.c.status == "submitted"))
        newest = {row.id: row for row in self._own_versions(connection, previous, is_given)}
        return {fold(row.name): row for row in newest.values()}

    def _own_versions(self, connection: sa.Connection, name: str, condition: Condition) -> list[_VersionRow]:
        columns = versions.c["key", "name", "version", "status", "content_hash", "review_comment"]
        query = sa.select(datasets.c.id, *columns).select_from(VERSIONS)
        # An admin may read every answer, so the rules of access are not enough.
        is_own = datasets.c.organisation_key == self._viewer.organisation_key
        query = query.where(collections.c.name == name, is_own, self._viewer.sees_version(), condition)
        query = query.where(self._viewer.sees_amounts())
        return list(connection.execute(query.order_by(datasets.c.key, versions.c.version)))


def _plant_of(row: _VersionRow) -> OwnPlant:
    revision = revision_of(row.version, row.content_hash)
    return OwnPlant(plant=row.name, id=row.id, status=row.status, revision=revision, review_comment=row.review_comment)


def _filled(situation: _Situation, form: AnswerForm, findings: list[Finding]) -> FilledForm:
    filled = FilledForm(**msgspec.structs.asdict(situation.plant), form=form, findings=findings)
    filled.is_from_file = situation.dataset is not None and FORM_NOTES not in situation.dataset.extra
    last = situation.last
    if last and last.production and last.is_yearly:
        filled.last = {ITEM_PREFIX + item_id: amount for item_id, amount in last.amounts.items()}
        filled.last[PRODUCTION] = last.production
    return filled


def _examine(situation: _Situation, form: AnswerForm) -> tuple[Dataset, list[Finding]]:
    """Return the form's dataset, with the errors that not even a draft may have, and the warnings."""
    questionnaire = situation.survey.questionnaire
    dataset, errors = dataset_of(form, questionnaire)
    if fold(dataset.name) in situation.other_names:
        message = f"You have an answer for {quoted(dataset.name)} already. Open that one, or use another name."
        errors.append(finding_at(PLANT, "conflicting-rows", message))
    faulty_fields = {error.place for error in errors}
    warnings = warnings_about(dataset, questionnaire, situation.last)
    if situation.answer and situation.answer.product and not situation.answer.is_yearly:
        product = situation.answer.product
        message = (
            f"The file gave its amounts for {written(product.amount)} {product.unit} of product, with no yearly "
            "production. Replace them all with the year's totals."
        )
        warnings.append(finding_at(PRODUCTION, "assumed-value", message))
    if situation.dataset and situation.answer:
        keep_from_earlier(dataset, questionnaire, situation.dataset, situation.answer)
    return dataset, errors + [warning for warning in warnings if warning.place not in faulty_fields]


def _unconfirmed(form: AnswerForm, warnings: list[Finding], seen: Collection[str] | None) -> list[Finding]:
    comments = form.comments()
    messages = {}
    for warning in warnings:
        field = warning.place.path or ""
        if not comments.get(field, "").strip():
            messages[field] = "Correct this or, if it is right, say why in its comment."
        elif seen is not None and warning_key(warning) not in seen:
            messages[field] = "If your comment explains this, submit again."
    return [finding_at(field, "unconfirmed-warning", message) for field, message in messages.items()]


def _note_warnings(dataset: Dataset, warnings: list[Finding]) -> None:
    """Record what the member's comments confirm, for the secretariat."""
    notes = dataset.extra[FORM_NOTES]
    for warning in warnings:
        path = f"warning/{warning.place.path}"
        notes[path] = f"{notes.get(path, '')} {warning.message}".strip()
