"""Industry averages: which answers go in, the draft that comes out, and the record of who is behind it."""

from typing import Any, NamedTuple

import sqlalchemy as sa

from lcadb.calc.averages.average import Answer, Averager, with_yearly_amount
from lcadb.calc.averages.disclosure_rules import DisclosureRules
from lcadb.calc.averages.plants import Plant, plant_of
from lcadb.calc.averages.remarks import doubtful_answers
from lcadb.calc.choices import Averaging
from lcadb.calc.flow_identity import FlowIdentifier
from lcadb.calc.results import Average
from lcadb.calc.withheld_flows import AVERAGE_SAMPLING
from lcadb.files.reader import reading_of
from lcadb.model import Dataset
from lcadb.model.errors import ConflictError, ForbiddenError, InputError, NotFoundError, UsageError
from lcadb.model.findings import Finding, Findings, finding, quoted
from lcadb.model.text import fold
from lcadb.schema.accounts import organisations
from lcadb.schema.catalogue import collections, datasets, versions
from lcadb.settings import Settings
from lcadb.store.access import OPERATOR, VERSIONS, Condition, Viewer
from lcadb.store.content.loader import load_versions
from lcadb.store.content.summaries import ImportReport
from lcadb.store.datasets.average_records import (
    MEMBER_PREFIX,
    AverageRecord,
    RecordedAnswer,
    numbers_of,
    server_rules,
    store_record,
)
from lcadb.store.datasets.catalogue import Catalogue
from lcadb.store.datasets.collections import Collections
from lcadb.store.datasets.disclosure import for_new_average
from lcadb.store.datasets.left_out import left_out_of
from lcadb.store.db.engine import Engine
from lcadb.store.dictionary.flow_matches import dictionary_of
from lcadb.store.ingest.transaction import Import

_ANSWER_QUERY = sa.select(
    versions.c.key,
    versions.c.name,
    versions.c.version,
    versions.c.status,
    versions.c.content_hash,
    versions.c.is_current,
    datasets.c.id,
    datasets.c.organisation_key,
    datasets.c.collection_key,
    collections.c.name.label("collection"),
    collections.c.access,
    organisations.c.name.label("organisation"),
).select_from(VERSIONS.outerjoin(organisations, organisations.c.key == datasets.c.organisation_key))

_LONGEST_REASON = 300  # in a finding

# A row of `_ANSWER_QUERY`.
_AnswerRow = Any


class CalculatedAverage(NamedTuple):
    """An average that is not stored, and has not been compared with others yet. `survey` holds its answers."""

    average: Average
    record: AverageRecord
    rules: DisclosureRules
    survey: str
    answer_findings: list[Finding]


class Averages:
    """Makes industry averages of the answers that one viewer reviews."""

    def __init__(self, engine: Engine, viewer: Viewer, settings: Settings | None = None) -> None:
        self._engine = engine
        self._viewer = viewer
        self._settings = settings or Settings.from_environment()

    def make(self, wanted: Averaging) -> Average:
        """Return the average, and store it as a draft unless this is a dry run."""
        average, record, rules, survey, findings = self.calculate(wanted)
        with self._engine.reading() as connection:
            findings += for_new_average(connection, self._viewer, average.dataset, record, rules)
        if not wanted.dry_run:
            self.save(average.dataset, record, collection=wanted.save or f"{survey}-average", survey=survey)
        average.findings = list(Findings(findings + average.findings))
        return average

    def calculate(self, wanted: Averaging, *, are_yearly_totals: bool = False) -> CalculatedAverage:
        """Return the average with its confidential record. Nothing is stored.

        With `are_yearly_totals`, an answer's amount of product is its production, unless it gives a yearly amount.
        """
        self._viewer.require("reader", "make an average")
        findings: list[Finding] = []
        rows = self._without_left_out(self._answer_rows(wanted, findings), findings)
        rules = self._disclosure_rules(wanted)
        plants = self._load_plants(rows, wanted, findings)
        if not plants and any(remark.code == "excluded-answer" for remark in findings):
            raise NotFoundError("There is no answer to average, apart from those that the secretariat has left out.")
        if not plants:
            raise NotFoundError("There is no submitted or published answer to average.")
        if are_yearly_totals:
            plants = {row: with_yearly_amount(plant, findings) for row, plant in plants.items()}
        answers = {
            row: Answer(_company_of(row, plant.dataset, findings), plant, row.content_hash)
            for row, plant in plants.items()
        }
        averager = Averager(list(answers.values()), wanted, rules)
        company_names = [_company_name(row, plant.dataset) for row, plant in plants.items()]
        findings += doubtful_answers(list(answers.values()), company_names)
        try:
            average = averager.average(wanted.name, wanted.product, wanted.equal_weights)
        except InputError as error:
            # A slip may be why one company dominates, and an answer that is left out why there are too few.
            causes = [remark for remark in findings if remark.code in ("doubtful-answer", "excluded-answer")]
            raise InputError(error.findings + causes) from None
        # The answers' ids are not listed, since anyone can work out the id that a company's answer would have.
        # Nor is their number, which would tell how many plants the other companies have.
        average.dataset.sampling_procedure = AVERAGE_SAMPLING
        record = AverageRecord(
            answers=[_recorded(row, answer) for row, answer in answers.items()],
            figures=averager.figures,
            exchanges=[numbers_of(exchange) for exchange in average.dataset.exchanges],
            rules=rules,
        )
        return CalculatedAverage(average, record, rules, rows[0].collection, findings)

    def _disclosure_rules(self, request: Averaging) -> DisclosureRules:
        """Return the server's rules as the request changes them. Only the operator may loosen them."""
        server = server_rules(self._settings)
        rules = DisclosureRules(
            min_companies=server.min_companies if request.min_companies is None else request.min_companies,
            max_share=server.max_share if request.max_share is None else request.max_share,
            min_protection=server.min_protection if request.min_protection is None else request.min_protection,
            digits=server.digits if request.digits is None else request.digits,
        )
        if rules.min_companies < 1 or not 0 < rules.max_share <= 1:
            raise UsageError("The number of companies is 1 or more, and the largest share is above 0 and at most 1.")
        if self._viewer != OPERATOR and rules.at_least(server) != rules:
            raise ForbiddenError(
                f"This server asks for {server.min_companies} companies or more, shares up to {server.max_share:g}, "
                f"a protection of {server.min_protection:g} or more, and up to {server.digits} digits."
            )
        return rules

    def _answer_rows(self, request: Averaging, findings: list[Finding]) -> list[_AnswerRow]:
        """Return the named answers, or else the newest submitted or published version of each in the collection."""
        if not (request.ids or request.collection):
            raise UsageError("Name the answers, or their collection.")
        if request.parameters:
            raise UsageError("An average is of the answers as they were given, and takes no parameters.")
        if request.collection:
            Collections(self._engine, self._viewer).get(request.collection)  # raises unless the viewer may see it
        catalogue = Catalogue(self._engine, self._viewer)
        named_answers = [catalogue.locate(answer_id) for answer_id in request.ids]
        collection_names = {answer.collection for answer in named_answers} or {request.collection or ""}
        if request.collection and collection_names != {request.collection}:
            raise NotFoundError(f"Not all of these answers are in {quoted(request.collection)}.")
        in_collections = collections.c.name.in_(collection_names)
        if named_answers:
            condition: Condition = versions.c.key.in_([answer.key for answer in named_answers])
        else:
            condition = in_collections & (versions.c.is_latest | versions.c.is_current)
        with self._engine.reading() as connection:
            if connection.scalar(sa.select(collections.c.key).where(in_collections, ~self._viewer.reviews())):
                raise ForbiddenError("Only a reviewer of the organisation that owns the answers may average them.")
            rows = connection.execute(_ANSWER_QUERY.where(condition).order_by(datasets.c.key, versions.c.version)).all()
        ready = {row.id: row for row in rows if named_answers or row.is_current or row.status == "submitted"}
        unready_ids = {row.id for row in rows} - ready.keys()
        if unready_ids:
            message = "Answers that are neither submitted nor published are left out."
            findings.append(finding("left-out-answers", message, count=len(unready_ids)))
        return list(ready.values())

    def _without_left_out(self, rows: list[_AnswerRow], findings: list[Finding]) -> list[_AnswerRow]:
        """Return the answers that the secretariat has not left out. Naming one by its id does not bring it back."""
        with self._engine.reading() as connection:
            left_out = left_out_of(connection, [row.collection_key for row in rows])
        for row in rows:
            if decision := left_out.get(row.id):
                sentences = [
                    f"The secretariat has left out the answer {quoted(row.name)} of {quoted(row.organisation)}.",
                    f"Its reason is {quoted(decision.reason, _LONGEST_REASON)}.",
                ]
                if decision.answer_hash != row.content_hash:
                    sentences.append("The answer has changed since then, so it may be time to take it in again.")
                findings.append(finding("excluded-answer", " ".join(sentences), subject=row.id))
        return [row for row in rows if row.id not in left_out]

    def _load_plants(
        self, rows: list[_AnswerRow], request: Averaging, findings: list[Finding]
    ) -> dict[_AnswerRow, Plant]:
        """Return each answer per unit of its product. Those about another product are left out, unless named by id."""
        with self._engine.reading() as connection:
            identifier = FlowIdentifier(dictionary_of(connection))
            loaded = load_versions(connection, [row.key for row in rows])
        plants = {}
        for row, dataset in zip(rows, loaded, strict=True):
            plants[row] = plant_of(
                dataset,
                organisation=row.organisation_key,
                identifier=identifier,
                choices=request,
                findings=findings,
                product_name=request.product,
            )
        if request.ids or not request.product:
            return plants
        identity = identifier.measure_by_name(request.product).identity
        matching = {row: plant for row, plant in plants.items() if plant.measure.identity == identity}
        if len(matching) < len(plants):
            message = f"Answers about another product than {quoted(request.product)} are left out."
            findings.append(finding("left-out-answers", message, count=len(plants) - len(matching)))
        return matching

    def save(self, dataset: Dataset, record: AverageRecord, *, collection: str, survey: str) -> None:
        """Store the average as a draft, and in the same transaction record the answers behind it."""
        job = Import(
            engine=self._engine,
            viewer=self._viewer,
            collection=collection,
            status="draft",
            is_calculated=True,
            afterwards=lambda connection, report: _record_answers(connection, report, record),
        )
        owner_keys = sa.select(collections.c.organisation_key).where(collections.c.name.in_([survey, collection]))
        with self._engine.reading() as connection:
            if len(set(connection.scalars(owner_keys))) > 1:
                raise UsageError(
                    f"The name {quoted(collection)} is taken. Save the average in a collection of the survey's owner."
                )
        destination = job.destination()
        if destination.is_survey:
            raise UsageError("Members cannot see each other's datasets in a survey. Save the average elsewhere.")
        if destination.key is None and self._viewer.role == "admin":
            # The new collection is to belong to the survey's owner, and not to the admin's organisation.
            owner_name = sa.select(organisations.c.name).join_from(collections, organisations)
            with self._engine.reading() as connection:
                job.organisation = connection.scalar(owner_name.where(collections.c.name == survey))
        report = job.of_readings([reading_of(dataset)])
        [saved] = report.datasets
        if saved.outcome == "unchanged":
            # The import has stored nothing. But other answers can give the same figures, and need guarding too.
            with self._engine.writing() as connection:
                _record_answers(connection, report, record)
        dataset.id = saved.id
        dataset.collection = collection
        dataset.version = saved.version
        dataset.status = saved.status


def _company_of(row: _AnswerRow, dataset: Dataset, findings: list[Finding]) -> str:
    """Return a text that is equal for the answers of one company."""
    if row.access == "survey":
        return f"{MEMBER_PREFIX}{row.organisation_key}"
    stated_company = dataset.organisation or dataset.company_code
    if stated_company:
        return fold(stated_company).lstrip(MEMBER_PREFIX)
    findings.append(finding("unknown-company", "A dataset that names no organisation counts as a company of its own."))
    return str(row.id)


def _company_name(row: _AnswerRow, dataset: Dataset) -> str:
    """Return what to call an answer's company before the reviewer."""
    stated_company = None if row.access == "survey" else dataset.organisation or dataset.company_code
    return str(stated_company or row.organisation or row.collection)


def _recorded(row: _AnswerRow, answer: Answer) -> RecordedAnswer:
    return RecordedAnswer(
        answer_id=row.id,
        answer_version=row.version,
        answer_hash=row.content_hash,
        collection_key=row.collection_key,
        company=answer.company,
    )


def _record_answers(connection: sa.Connection, report: ImportReport, record: AverageRecord) -> None:
    [saved] = report.datasets
    query = sa.select(versions.c.key).join_from(versions, datasets)
    query = query.where(datasets.c.id == saved.id, versions.c.version == saved.version)
    version_key = connection.scalar(query)
    if version_key is None:
        raise ConflictError("Someone has deleted the draft just now. Make the average again.")
    store_record(connection, version_key, record)
