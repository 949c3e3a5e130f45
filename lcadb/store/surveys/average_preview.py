"""What a secretariat sees before it publishes: the figures, what is withheld, and what is still in doubt."""

import hashlib
from typing import Literal, NamedTuple

import msgspec
import sqlalchemy as sa

from lcadb.calc.choices import Averaging
from lcadb.calc.flow_identity import FlowIdentifier
from lcadb.calc.results import AveragedFlow, ComparedFlow
from lcadb.calc.surveys.questionnaire import Questionnaire
from lcadb.calc.surveys.side_by_side import amounts_beside, figures_of, in_asked_order, relative_difference
from lcadb.calc.withheld_flows import AVERAGE_NOTICE
from lcadb.model import Exchange
from lcadb.model.errors import InputError, NotFoundError, UsageError
from lcadb.model.exchange import Compartment, Direction
from lcadb.model.findings import Finding, Findings, finding, quoted
from lcadb.model.identity import content_hash
from lcadb.settings import Settings
from lcadb.store.access import Viewer
from lcadb.store.calculations.averages import Averages, CalculatedAverage
from lcadb.store.datasets.disclosure import beside_published
from lcadb.store.datasets.left_out import left_out_of
from lcadb.store.db.engine import Engine
from lcadb.store.dictionary.flow_matches import dictionary_of
from lcadb.store.surveys.access import Survey, managed_survey, survey_key
from lcadb.store.surveys.check_sheet import CheckSheet
from lcadb.store.surveys.checking import AnswerChecks
from lcadb.store.surveys.given_answers import GivenAnswer, given_answers
from lcadb.store.surveys.progress import progress_of
from lcadb.store.surveys.published_averages import PublishedAverage, as_plant, load_average, published_average
from lcadb.store.surveys.questions import Question, questions_of

# The preview has lists of its own for these.
_LISTED_CODES = ("withheld-flow", "excluded-answer")


class PreviewChoices(msgspec.Struct, frozen=True, kw_only=True):
    """How the average is made. `without` has the keys of the flows that the secretariat withholds itself."""

    without: list[str] = []
    allocation: str = "given"
    equal_weights: bool = False


class PreviewedFlow(msgspec.Struct, kw_only=True):
    """A figure as it will be published. `change` is from last year's published figure, as a fraction of that.

    `below_detection_limit` counts the answers that give a detection limit, half of which is counted.
    """

    key: str
    flow: str
    direction: Direction
    compartment: Compartment | None
    unit: str
    amount: float | None
    companies: int
    below_detection_limit: int = 0
    last_year: float | None
    change: float | None


class WithheldFlow(msgspec.Struct, kw_only=True):
    """A flow that will not be published, because of a rule or because the secretariat has `chosen` so."""

    key: str
    flow: str
    direction: Direction
    compartment: Compartment | None
    reason: Literal["too-few-companies", "dominant-company", "chosen"]


class UncountedAnswer(msgspec.Struct, kw_only=True):
    """An answer that is not in the average. `comment` is the secretariat's reason for leaving it out."""

    id: str
    company: str
    plant: str
    reason: Literal["left-out", "not-submitted", "other-product"]
    comment: str = ""


class AveragePreview(msgspec.Struct, kw_only=True):
    """A survey's average as it would be published now, per `product_unit`. It is for the secretariat alone.

    `obstacles` say why nothing can be published, and `fingerprint` is then null. `warnings` are those against
    differencing, which take an override. `unanswered` names the members with a plant that is not submitted, or none.
    `published` is the average that is published already, and `is_published` says that it has these very figures.
    """

    survey: str
    fingerprint: str | None = None
    product_unit: str
    companies: int = 0
    plants: int = 0
    min_companies: int = 0
    flows: list[PreviewedFlow] = []
    withheld: list[WithheldFlow] = []
    obstacles: list[Finding] = []
    warnings: list[Finding] = []
    findings: list[Finding] = []
    open_questions: list[Question]
    uncounted: list[UncountedAnswer] = []
    unanswered: list[str]
    published: PublishedAverage | None
    is_published: bool = False


class PreparedAverage(NamedTuple):
    """A preview, with the average and the answers that it shows."""

    preview: AveragePreview
    calculated: CalculatedAverage | None
    answers: list[GivenAnswer]


def prepare_average(
    engine: Engine, viewer: Viewer, settings: Settings, name: str, choices: PreviewChoices
) -> PreparedAverage:
    """Return the survey's average, without storing it. Raises unless the viewer is of its secretariat."""
    with engine.reading() as connection:
        survey = managed_survey(connection, viewer, name)
        answers = given_answers(connection, viewer, name)
        progress = progress_of(connection, survey)
        preview = AveragePreview(
            survey=name,
            product_unit=survey.questionnaire.product_unit,
            open_questions=[question for question in questions_of(connection, viewer, name) if not question.closed_at],
            unanswered=[member.organisation for member in progress if member.state != "answered"],
            published=published_average(connection, viewer, name),
        )
    calculated = None
    try:
        calculated = Averages(engine, viewer, settings).calculate(_averaging(survey, choices), are_yearly_totals=True)
    except InputError as error:
        remarks = [remark for remark in error.findings if remark.code not in _LISTED_CODES]
        preview.obstacles = [_with_remedy(remark, answers) for remark in remarks if remark.code != "doubtful-answer"]
        preview.findings = [remark for remark in remarks if remark.code == "doubtful-answer"]
    except NotFoundError as error:
        preview.obstacles = [finding("disclosure", str(error))]
    with engine.reading() as connection:
        preview.uncounted = _uncounted(connection, survey, answers, calculated)
        if calculated:
            preview.withheld = _withhold(calculated, choices.without)
            _add_figures(connection, viewer, survey.questionnaire, preview, calculated)
            _add_verdict(connection, viewer, preview, calculated, answers)
    preview.findings += _further_doubts(AnswerChecks(engine, viewer).sheet(name), preview.findings)
    return PreparedAverage(preview, calculated, answers)


def _with_remedy(obstacle: Finding, answers: list[GivenAnswer]) -> Finding:
    """Return the obstacle. One about an answer's production then names the company, and says what to do."""
    for answer in answers:
        if obstacle.code == "no-production" and answer.id in str(obstacle.place):
            message = (
                f"The answer {quoted(answer.plant)} of {quoted(answer.company)} does not give the year's production, "
                "by which it would be weighted. Ask the company to add it, leave the answer out, or choose equal "
                "weights."
            )
            return finding("no-production", message, subject=answer.id)
    return obstacle


def _further_doubts(sheet: CheckSheet, known: list[Finding]) -> list[Finding]:
    """Return the doubts that the average does not raise by itself. The check also knows each plant's last year."""
    known_subjects = {remark.subject for remark in known}
    doubts = []
    for answer in sheet.answers:
        for row, cell in zip(sheet.rows, answer.cells, strict=True):
            subject = f"{answer.company}: {answer.plant}: {row.flow}"
            if not answer.is_counted or cell.mark is None or subject in known_subjects:
                continue
            if cell.mark.is_serious or cell.mark.kind == "missing":
                place = f"Check {quoted(row.flow)} in the answer {quoted(answer.plant)} of {quoted(answer.company)}."
                doubts.append(finding("doubtful-answer", f"{place} {cell.mark.message}", subject=subject))
    return doubts


def _averaging(survey: Survey, choices: PreviewChoices) -> Averaging:
    questionnaire = survey.questionnaire
    title = questionnaire.title
    return Averaging.of(
        collection=survey.name,
        product=questionnaire.product,
        name=title if str(questionnaire.year) in title else f"{title} {questionnaire.year}",
        allocation=choices.allocation,
        equal_weights=choices.equal_weights,
    )


def _key_of(flow: AveragedFlow | ComparedFlow | Exchange) -> str:
    return f"{flow.direction}/{flow.compartment or ''}/{flow.flow}"


def _withhold(calculated: CalculatedAverage, chosen_keys: list[str]) -> list[WithheldFlow]:
    """Return all that is withheld, after deleting the chosen flows from the average's dataset."""
    average = calculated.average
    flows = average.withheld + average.flows
    if unknown := set(chosen_keys) - {_key_of(flow) for flow in flows}:
        raise UsageError(f"The average has no flow {quoted(min(unknown))} to withhold.")
    dataset = average.dataset
    kept = [exchange for exchange in dataset.exchanges if exchange.reference or _key_of(exchange) not in chosen_keys]
    if len(kept) < len(dataset.exchanges):
        dataset.exchanges = kept
        dataset.completeness = AVERAGE_NOTICE
    return [
        WithheldFlow(
            key=_key_of(flow),
            flow=flow.flow,
            direction=flow.direction,
            compartment=flow.compartment,
            reason=flow.withheld or "chosen",
        )
        for flow in flows
        if flow.withheld or _key_of(flow) in chosen_keys
    ]


def _add_figures(
    connection: sa.Connection,
    viewer: Viewer,
    questionnaire: Questionnaire,
    preview: AveragePreview,
    calculated: CalculatedAverage,
) -> None:
    average = calculated.average
    identifier = FlowIdentifier(dictionary_of(connection))
    figures = in_asked_order(as_plant(average.dataset, identifier), questionnaire, identifier)
    previous = published_average(connection, viewer, questionnaire.previous)
    earlier = load_average(connection, previous, identifier) if previous else None
    averaged = {_key_of(flow): flow for flow in average.flows}
    preview.product_unit = figures.product.unit
    preview.companies = average.companies
    preview.plants = average.answers
    preview.min_companies = calculated.rules.min_companies
    preview.flows = [
        PreviewedFlow(
            key=_key_of(flow),
            flow=flow.flow,
            direction=flow.direction,
            compartment=flow.compartment,
            unit=flow.unit,
            amount=flow.other,
            companies=averaged[_key_of(flow)].companies,
            below_detection_limit=averaged[_key_of(flow)].below_detection_limit,
            last_year=last_year,
            change=relative_difference(flow.other, last_year),
        )
        for flow, last_year in zip(figures_of(figures), amounts_beside(figures, earlier), strict=True)
    ]
    if preview.published:
        stored = in_asked_order(load_average(connection, preview.published, identifier), questionnaire, identifier)
        preview.is_published = figures_of(stored) == figures_of(figures)


def _add_verdict(
    connection: sa.Connection,
    viewer: Viewer,
    preview: AveragePreview,
    calculated: CalculatedAverage,
    answers: list[GivenAnswer],
) -> None:
    """Add the findings and the warnings, and the fingerprint if there is anything to publish."""
    dataset = calculated.average.dataset
    remarks = Findings(calculated.answer_findings + calculated.average.findings)
    preview.findings = [remark for remark in remarks if remark.code not in _LISTED_CODES]
    if not preview.flows:
        preview.obstacles = [finding("disclosure", "Every flow is withheld, so there is nothing to publish.")]
        return
    preview.warnings = beside_published(connection, viewer, dataset, calculated.record, calculated.rules)
    previewed = [
        content_hash(dataset),
        [answer.answer_hash for answer in calculated.record.answers],
        [(answer.id, answer.content_hash) for answer in answers if answer.is_ready],
        [warning.message for warning in preview.warnings],
    ]
    preview.fingerprint = hashlib.sha256(msgspec.json.encode(previewed)).hexdigest()


def _uncounted(
    connection: sa.Connection, survey: Survey, answers: list[GivenAnswer], calculated: CalculatedAverage | None
) -> list[UncountedAnswer]:
    left_out = left_out_of(connection, [survey_key(connection, survey)])
    counted_ids = {answer.answer_id for answer in calculated.record.answers} if calculated else None
    uncounted = []
    for answer in answers:
        entry = UncountedAnswer(id=answer.id, company=answer.company, plant=answer.plant, reason="other-product")
        if answer.id in left_out:
            entry.reason = "left-out"
            entry.comment = left_out[answer.id].reason
        elif not answer.is_ready:
            entry.reason = "not-submitted"
        elif counted_ids is None or answer.id in counted_ids:
            continue
        uncounted.append(entry)
    return uncounted
