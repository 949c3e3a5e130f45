"""Where a survey stands for one viewer, and what they do next. A member's overview rests on its own answers only."""

from typing import Literal

import msgspec
import sqlalchemy as sa

from lcadb.calc.surveys.questionnaire import Questionnaire
from lcadb.model.units import conversion
from lcadb.schema.catalogue import datasets, members
from lcadb.schema.surveys import questionnaires
from lcadb.store.access import Viewer
from lcadb.store.db.engine import Engine, now
from lcadb.store.dictionary.flow_matches import dictionary_of
from lcadb.store.surveys.access import Survey, find_survey, survey_key, visible_surveys
from lcadb.store.surveys.notices import KNOWS_OF_SURVEY
from lcadb.store.surveys.progress import MemberState, progress_of
from lcadb.store.surveys.published_averages import published_average
from lcadb.store.surveys.questions import questions_of

SecretariatStep = Literal["questionnaire", "invite", "wait", "remind", "check", "publish", "next-year", "finished"]
MemberStep = Literal["join", "answer", "submit", "correct", "reply", "submitted", "compare", "closed"]

_MEMBER_STEPS: dict[MemberState, MemberStep] = {
    "invited": "join",
    "joined": "answer",
    "draft": "submit",
    "returned": "correct",
    "answered": "submitted",
}


class ItemDoubt(msgspec.Struct):
    """An elementary flow that the dictionary lacks, or else has with a `usual_unit` of another kind."""

    item: str
    flow: str
    usual_unit: str | None


class SecretariatOverview(msgspec.Struct, kw_only=True):
    """How many of the members have answered, how many of those were late, and what the secretariat does next."""

    step: SecretariatStep
    members: int
    answered: int
    late: int
    doubts: list[ItemDoubt]


class MemberOverview(msgspec.Struct, kw_only=True):
    """How far your own company has got, and what it does next."""

    step: MemberStep
    state: MemberState
    is_late: bool


class SurveyOverview(Survey, frozen=True, kw_only=True):
    """A survey with the next step for each role that you have in it. `days_left` is negative after the deadline."""

    days_left: int
    secretariat: SecretariatOverview | None
    member: MemberOverview | None


class SurveyOverviews:
    """Gives the overviews of the surveys that one viewer may see."""

    def __init__(self, engine: Engine, viewer: Viewer) -> None:
        viewer.require("reader", "see a survey")
        self._engine = engine
        self._viewer = viewer

    def all(self) -> list[SurveyOverview]:
        """Return the overviews with the latest year first."""
        with self._engine.reading() as connection:
            return [self._overview(connection, survey) for survey in visible_surveys(connection, self._viewer)]

    def get(self, name: str) -> SurveyOverview:
        """Return one survey's overview."""
        with self._engine.reading() as connection:
            return self._overview(connection, find_survey(connection, self._viewer, name))

    def _overview(self, connection: sa.Connection, survey: Survey) -> SurveyOverview:
        return SurveyOverview(
            **msgspec.structs.asdict(survey),
            days_left=survey.questionnaire.days_left(now()),
            secretariat=self._for_secretariat(connection, survey) if survey.is_secretariat else None,
            member=self._for_member(connection, survey) if survey.membership else None,
        )

    def _for_secretariat(self, connection: sa.Connection, survey: Survey) -> SecretariatOverview:
        progress = progress_of(connection, survey)
        answered = [member for member in progress if member.state == "answered"]
        questionnaire = survey.questionnaire
        step: SecretariatStep
        if published_average(connection, self._viewer, survey.name):
            has_successor = sa.exists().where(questionnaires.c.previous_key == survey_key(connection, survey))
            step = "finished" if connection.scalar(sa.select(has_successor)) else "next-year"
        elif not questionnaire.is_open:
            step = "publish"
        elif not questionnaire.items:
            step = "questionnaire"
        elif not progress or progress_of(connection, survey, ~KNOWS_OF_SURVEY):
            step = "invite"
        elif len(answered) == len(progress):
            step = "check"
        else:
            step = "remind" if questionnaire.is_late(now()) else "wait"
        return SecretariatOverview(
            step=step,
            members=len(progress),
            answered=len(answered),
            late=sum(member.is_late for member in answered),
            doubts=_doubts(connection, questionnaire),
        )

    def _for_member(self, connection: sa.Connection, survey: Survey) -> MemberOverview:
        [own] = progress_of(connection, survey, members.c.organisation_key == self._viewer.organisation_key)
        step = _MEMBER_STEPS[own.state]
        is_own = datasets.c.organisation_key == own.organisation_key
        if own.answered_at and published_average(connection, self._viewer, survey.name):
            step = "compare"
        elif any(asked.state == "open" for asked in questions_of(connection, self._viewer, survey.name, is_own)):
            step = "reply"
        elif not survey.questionnaire.is_open and step != "submitted":
            step = "closed"
        return MemberOverview(step=step, state=own.state, is_late=own.is_late)


def _doubts(connection: sa.Connection, questionnaire: Questionnaire) -> list[ItemDoubt]:
    dictionary = dictionary_of(connection)
    doubts = []
    for item in questionnaire.items:
        if item.kind != "elementary":
            continue
        substance = dictionary.named(item.flow)
        if substance is None:
            doubts.append(ItemDoubt(item.id, item.flow, None))
        elif substance.unit and item.compartment != "resource" and conversion(item.unit, substance.unit) is None:
            doubts.append(ItemDoubt(item.id, item.flow, substance.unit))
    return doubts
