"""Gathers the sheet on which a secretariat checks the answers to its survey."""

import math
from collections import defaultdict

import sqlalchemy as sa

from lcadb.calc.averages.doubt_words import Doubt
from lcadb.calc.surveys.answers import PlantAnswer
from lcadb.calc.surveys.matrix import MatrixColumn, marks_of, median_per_unit
from lcadb.calc.surveys.questionnaire import Questionnaire
from lcadb.model.text import fold
from lcadb.model.units import converted
from lcadb.store.access import Viewer
from lcadb.store.datasets.left_out import left_out_of
from lcadb.store.db.engine import Engine, now
from lcadb.store.surveys.access import Survey, managed_survey, survey_key
from lcadb.store.surveys.check_sheet import (
    CheckedAnswer,
    CheckedCell,
    CheckedMember,
    CheckedRow,
    CheckSheet,
    UnaskedFlow,
)
from lcadb.store.surveys.given_answers import GivenAnswer, given_answers, read_answers
from lcadb.store.surveys.progress import progress_of
from lcadb.store.surveys.questions import Question, questions_of


class AnswerChecks:
    """Shows a survey's answers to its secretariat."""

    def __init__(self, engine: Engine, viewer: Viewer) -> None:
        self._engine = engine
        self._viewer = viewer

    def sheet(self, name: str) -> CheckSheet:
        """Return the survey's members and its marked answers. Raises unless the viewer is of its secretariat."""
        with self._engine.reading() as connection:
            survey = managed_survey(connection, self._viewer, name)
            questionnaire = survey.questionnaire
            given = given_answers(connection, self._viewer, name)
            amounts = read_answers(connection, given, questionnaire)
            earlier = self._last_year(connection, questionnaire, given)
            left_out = left_out_of(connection, [survey_key(connection, survey)])
            questions = defaultdict(list)
            for question in questions_of(connection, self._viewer, name):
                questions[question.answer, question.item].append(question)
            members = _members(connection, survey)
        columns = [
            MatrixColumn(answer.company, own, earlier.get(answer.id), answer.is_ready and answer.id not in left_out)
            for answer, own in zip(given, amounts, strict=True)
        ]
        rows = _rows(questionnaire, columns)
        answers = []
        for answer, column, marks in zip(given, columns, marks_of(columns, questionnaire), strict=True):
            decision = left_out.get(answer.id)
            checked = CheckedAnswer(
                id=answer.id,
                company=answer.company,
                plant=answer.plant,
                status=answer.status,
                is_counted=column.is_counted,
                left_out=decision,
                is_changed=decision is not None and decision.answer_hash != answer.content_hash,
                comment=column.answer.comment,
                confirmed=column.answer.warnings.get("answer", ""),
                cells=[_cell(row, column, marks.get(row.item), questions[answer.id, row.item]) for row in rows],
                unasked=_unasked_flows(column.answer),
            )
            answers.append(checked)
        return CheckSheet(survey=name, members=members, rows=rows, answers=answers)

    def _last_year(
        self, connection: sa.Connection, questionnaire: Questionnaire, given: list[GivenAnswer]
    ) -> dict[str, PlantAnswer]:
        """Return each plant's answer of last year in this year's units, by the id of this year's."""
        if not questionnaire.previous:
            return {}
        earlier = given_answers(connection, self._viewer, questionnaire.previous)
        earlier = [answer for answer in earlier if answer.status not in ("rejected", "withdrawn")]
        matches = {answer.id: match for answer in given if (match := _same_plant(answer, given, earlier))}
        return dict(zip(matches, read_answers(connection, list(matches.values()), questionnaire), strict=True))


def _same_plant(answer: GivenAnswer, given: list[GivenAnswer], earlier: list[GivenAnswer]) -> GivenAnswer | None:
    """Return the company's earlier answer of the same name, or its only one if it has only one plant now too."""
    candidates = [other for other in earlier if other.organisation_key == answer.organisation_key]
    plant_count = sum(other.organisation_key == answer.organisation_key for other in given)
    if len(candidates) == plant_count == 1:
        return candidates[0]
    return next((other for other in candidates if fold(other.plant) == fold(answer.plant)), None)


def _members(connection: sa.Connection, survey: Survey) -> list[CheckedMember]:
    has_deadline_passed = survey.questionnaire.is_late(now())
    return [
        CheckedMember(
            organisation=member.organisation,
            state=member.state,
            answered_at=member.answered_at,
            is_late=member.is_late if member.answered_at else has_deadline_passed,
        )
        for member in progress_of(connection, survey)
    ]


def _rows(questionnaire: Questionnaire, columns: list[MatrixColumn]) -> list[CheckedRow]:
    rows = [CheckedRow(item=None, flow=questionnaire.product, direction="output", unit=questionnaire.product_unit)]
    for item in questionnaire.items:
        row = CheckedRow(
            item=item.id,
            flow=item.flow,
            direction=item.direction,
            compartment=item.compartment,
            unit=item.unit,
            median=median_per_unit(columns, item.id),
        )
        rows.append(row)
    return rows


def _cell(row: CheckedRow, column: MatrixColumn, mark: Doubt | None, questions: list[Question]) -> CheckedCell:
    answer = column.answer
    amount, per_unit = _amounts(answer, row.item)
    last_amount, last_per_unit = _amounts(column.earlier, row.item)
    changed_since = [question for question in questions if _has_changed(question, amount, row.unit)]
    return CheckedCell(
        amount=amount,
        per_unit=per_unit,
        last_amount=last_amount,
        last_per_unit=last_per_unit,
        is_limit=answer.is_limit(row.item),
        is_last_limit=column.earlier is not None and column.earlier.is_limit(row.item),
        comment=answer.production_comment if row.item is None else answer.comments.get(row.item, ""),
        confirmed=answer.warnings.get(row.item or "production", ""),
        mark=mark,
        questions=questions,
        corrected_from=changed_since[-1] if changed_since else None,
    )


def _amounts(answer: PlantAnswer | None, item_id: str | None) -> tuple[float | None, float | None]:
    """Return the yearly total and the amount per unit of product. The production has only the first."""
    if answer is None:
        return None, None
    if item_id is None:
        return answer.production, None
    return answer.amounts.get(item_id), answer.per_unit(item_id)


def _has_changed(question: Question, amount: float | None, unit: str) -> bool:
    # The item may have been given another unit since.
    asked = None if question.amount is None else converted(question.amount, question.unit, unit)
    if asked is None or amount is None:
        return asked != amount
    return not math.isclose(asked, amount)


def _unasked_flows(answer: PlantAnswer) -> list[UnaskedFlow]:
    return [
        UnaskedFlow(flow=other.flow, direction=other.direction, amount=other.amount * answer.scale, unit=other.unit)
        for other in answer.others
    ]
