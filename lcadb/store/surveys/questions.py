"""The secretariat's questions on single amounts of an answer, and the company's replies."""

from datetime import datetime
from typing import Any, Literal
from urllib.parse import quote

import msgspec
import sqlalchemy as sa

from lcadb.calc.surveys.answers import PlantAnswer
from lcadb.calc.surveys.questionnaire import Questionnaire
from lcadb.model.errors import ConflictError, ForbiddenError, NotFoundError, UsageError
from lcadb.model.findings import quoted
from lcadb.schema.accounts import organisations
from lcadb.schema.catalogue import collections, datasets, versions
from lcadb.schema.surveys import answer_questions
from lcadb.store.access import VERSIONS, Condition, Viewer
from lcadb.store.accounts.logs import audit
from lcadb.store.accounts.messages import send, users_of
from lcadb.store.db.engine import Engine, now
from lcadb.store.surveys.access import find_survey, managed_survey
from lcadb.store.surveys.given_answers import given_answer, read_answers

LONGEST_REMARK = 2000


class Question(msgspec.Struct, frozen=True, kw_only=True):
    """A question on one amount of an answer. `answer` is the dataset's id, and `number` counts that answer's questions.

    `item` is null for the production. `amount` is the company's own, in `unit`, as it was when the question was asked.
    """

    answer: str
    number: int
    company: str | None
    plant: str
    item: str | None
    flow: str
    unit: str
    amount: float | None
    text: str
    asked_at: datetime
    reply: str | None
    replied_at: datetime | None
    closed_at: datetime | None
    state: Literal["open", "replied", "closed"]


class Questions:
    """Asks, answers and closes questions on behalf of one viewer."""

    def __init__(self, engine: Engine, viewer: Viewer) -> None:
        self._engine = engine
        self._viewer = viewer

    def all(self, name: str) -> list[Question]:
        """Return a survey's questions, oldest first: all for its secretariat, and their own for a member."""
        with self._engine.reading() as connection:
            find_survey(connection, self._viewer, name)
            return questions_of(connection, self._viewer, name)

    def ask(self, name: str, answer_id: str, item: str | None, text: str) -> Question:
        """Return a new question on an item, or on the production if that is None. The company gets a message."""
        with self._engine.writing() as connection:
            questionnaire = managed_survey(connection, self._viewer, name).questionnaire
            answer = given_answer(connection, self._viewer, name, answer_id)
            [amounts] = read_answers(connection, [answer], questionnaire)
            last_number = sa.select(sa.func.max(answer_questions.c.number))
            last_number = last_number.where(answer_questions.c.answer_id == answer_id)
            number = (connection.scalar(last_number) or 0) + 1
            text = checked_remark(text)
            subject = _subject_of(questionnaire, amounts, item)
            values = {"number": number, "item": item, "text": text, "asked_at": now(), **subject}
            insert = answer_questions.insert().values(collection_key=answer.collection_key, answer_id=answer_id)
            connection.execute(insert.values(values))
            send(
                connection,
                to=users_of(connection, answer.organisation_key, "contributor"),
                subject=f"There is a question on your answer to {quoted(questionnaire.title)}.",
                body=f"The secretariat asks about {quoted(subject['flow'])} of {quoted(answer.plant)}. "
                "Please reply, and correct the answer if it is wrong.",
                link=f"/surveys/{quote(name, safe='')}/answer/{answer_id}",
                quote=text,
                is_quote_mailed=False,  # it may well hold amounts
            )
            audit(connection, self._viewer, "survey.ask", name, answer=answer_id, number=number)
            return self._question(connection, name, answer_id, number)

    def reply(self, name: str, answer_id: str, number: int, text: str) -> Question:
        """Return the question with the company's reply, which replaces an earlier one. The secretariat is told."""
        with self._engine.writing() as connection:
            survey = find_survey(connection, self._viewer, name)
            question = self._question(connection, name, answer_id, number)
            if not connection.scalar(sa.select(self._viewer.edits()).where(datasets.c.id == answer_id)):
                raise ForbiddenError("Only the company that was asked may reply.")
            if question.closed_at:
                raise ConflictError("The secretariat has closed this question.")
            text = checked_remark(text)
            _change(connection, question, reply=text, replied_at=now())
            owner_key = connection.scalar(sa.select(collections.c.organisation_key).where(collections.c.name == name))
            send(
                connection,
                to=users_of(connection, owner_key, "reviewer"),
                subject=f"There is a reply to a question in {quoted(survey.questionnaire.title)}.",
                body=f"{quoted(question.company)} has replied about {quoted(question.flow)}.",
                link=f"/surveys/{quote(name, safe='')}/check",
                quote=text,
                is_quote_mailed=False,
            )
            audit(connection, self._viewer, "survey.reply", name, answer=answer_id, number=number)
            return self._question(connection, name, answer_id, number)

    def close(self, name: str, answer_id: str, number: int) -> Question:
        """Return the question, closed. It takes no more replies."""
        with self._engine.writing() as connection:
            managed_survey(connection, self._viewer, name)
            question = self._question(connection, name, answer_id, number)
            if not question.closed_at:
                _change(connection, question, closed_at=now())
                audit(connection, self._viewer, "survey.close-question", name, answer=answer_id, number=number)
            return self._question(connection, name, answer_id, number)

    def _question(self, connection: sa.Connection, name: str, answer_id: str, number: int) -> Question:
        for question in questions_of(connection, self._viewer, name, datasets.c.id == answer_id):
            if question.number == number:
                return question
        raise NotFoundError("There is no such question.")


def questions_of(connection: sa.Connection, viewer: Viewer, survey: str, *only: Condition) -> list[Question]:
    """Return the questions on those answers to a survey that the viewer may read, oldest first."""
    is_about = (answer_questions.c.collection_key == collections.c.key) & (
        answer_questions.c.answer_id == datasets.c.id
    )
    tables = VERSIONS.join(answer_questions, is_about)
    tables = tables.outerjoin(organisations, organisations.c.key == datasets.c.organisation_key)
    query = sa.select(answer_questions, versions.c.name.label("plant"), organisations.c.name.label("company"))
    query = query.select_from(tables).where(collections.c.name == survey, versions.c.is_latest, viewer.sees_drafts())
    query = query.where(*only).order_by(answer_questions.c.asked_at, answer_questions.c.number)
    return [_question_of(row) for row in connection.execute(query)]


def checked_remark(text: str) -> str:
    """Return a question, a reply or a reason, trimmed. Raises `UsageError` if it is empty or too long."""
    remark = text.replace("\r\n", "\n").strip()
    if not remark:
        raise UsageError("The text is empty. Write a few words.")
    if len(remark) > LONGEST_REMARK:
        raise UsageError(f"The text can have at most {LONGEST_REMARK} characters.")
    return remark


def _subject_of(questionnaire: Questionnaire, answer: PlantAnswer, item_id: str | None) -> dict[str, object]:
    """Return the flow, the unit and the amount that a question is about."""
    if item_id is None:
        return {"flow": questionnaire.product, "unit": questionnaire.product_unit, "amount": answer.production}
    for item in questionnaire.items:
        if item.id == item_id:
            return {"flow": item.flow, "unit": item.unit, "amount": answer.amounts.get(item_id)}
    raise NotFoundError(f"The questionnaire has no item {quoted(item_id)}.")


def _change(connection: sa.Connection, question: Question, **values: object) -> None:
    is_question = (answer_questions.c.answer_id == question.answer) & (answer_questions.c.number == question.number)
    connection.execute(answer_questions.update().where(is_question).values(values))


def _question_of(row: sa.Row[Any]) -> Question:
    if row.closed_at:
        state = "closed"
    elif row.reply:
        state = "replied"
    else:
        state = "open"
    fields: dict[str, Any] = dict(row._mapping) | {"answer": row.answer_id, "state": state}
    return Question(**{name: fields[name] for name in Question.__struct_fields__})
