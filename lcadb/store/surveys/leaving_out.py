"""Leaves answers out of a survey's average, and takes them in again. The survey needs no questionnaire for this."""

import sqlalchemy as sa

from lcadb.model.errors import ForbiddenError
from lcadb.schema.surveys import left_out_answers
from lcadb.store.access import Viewer
from lcadb.store.accounts.logs import audit
from lcadb.store.datasets.collections import Collections
from lcadb.store.datasets.left_out import LeftOut, left_out_of
from lcadb.store.db.engine import Engine, now
from lcadb.store.surveys.given_answers import given_answer
from lcadb.store.surveys.questions import checked_remark


class LeavingOut:
    """Decides on behalf of a secretariat. The company is not told, since the decision rests on its rivals' answers."""

    def __init__(self, engine: Engine, viewer: Viewer) -> None:
        self._engine = engine
        self._viewer = viewer

    def leave_out(self, name: str, answer_id: str, reason: str) -> LeftOut:
        """Return the decision to leave an answer out. It holds for later versions too, until it is taken in again."""
        self._require_secretariat(name)
        with self._engine.writing() as connection:
            answer = given_answer(connection, self._viewer, name, answer_id)
            reason = checked_remark(reason)
            _forget(connection, answer_id)
            insert = left_out_answers.insert().values(
                collection_key=answer.collection_key,
                answer_id=answer_id,
                reason=reason,
                answer_hash=answer.content_hash,
                decided_by=self._viewer.name,
                decided_at=now(),
            )
            connection.execute(insert)
            audit(connection, self._viewer, "survey.leave-out", name, answer=answer_id, reason=reason)
            return left_out_of(connection, [answer.collection_key])[answer_id]

    def take_in(self, name: str, answer_id: str) -> None:
        """Let an answer count again."""
        self._require_secretariat(name)
        with self._engine.writing() as connection:
            given_answer(connection, self._viewer, name, answer_id)
            if _forget(connection, answer_id):
                audit(connection, self._viewer, "survey.take-in", name, answer=answer_id)

    def _require_secretariat(self, name: str) -> None:
        self._viewer.require("reader", "see a survey")
        collections = Collections(self._engine, self._viewer)
        collections.get(name)  # raises unless the viewer may see it
        if not collections.is_reviewed(name):
            raise ForbiddenError("Only the survey's secretariat may do this.")


def _forget(connection: sa.Connection, answer_id: str) -> bool:
    """Return whether the answer was left out."""
    return bool(connection.execute(left_out_answers.delete().where(left_out_answers.c.answer_id == answer_id)).rowcount)
