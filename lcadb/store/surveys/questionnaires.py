"""Makes surveys, and reads and changes their questionnaires."""

import msgspec
import sqlalchemy as sa

from lcadb.calc.surveys.definition import checked
from lcadb.calc.surveys.questionnaire import Questionnaire
from lcadb.model.errors import ConflictError
from lcadb.model.findings import quoted
from lcadb.schema.catalogue import collections
from lcadb.schema.surveys import questionnaires
from lcadb.store.access import Viewer
from lcadb.store.accounts.logs import audit
from lcadb.store.datasets.destinations import create_collection
from lcadb.store.db.engine import Engine
from lcadb.store.surveys.access import Survey, find_survey, managed_survey, survey_key, visible_surveys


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

    def add(self, name: str, questionnaire: Questionnaire) -> Survey:
        """Make a survey for the viewer's organisation."""
        viewer = self._viewer
        viewer.require("reviewer", "set up a survey")
        questionnaire = checked(questionnaire)
        with self._engine.writing() as connection:
            if connection.scalar(sa.select(collections.c.key).where(collections.c.name == name)):
                raise ConflictError(f"The name {quoted(name)} is taken.")
            key = create_collection(
                connection, viewer, name, owner_key=viewer.organisation_key, access="survey", description=""
            )
            values = self._row_of(connection, questionnaire)
            connection.execute(questionnaires.insert().values(collection_key=key, revision=1, **values))
            audit(connection, viewer, "survey.add", name)
        return self.get(name)

    def _row_of(self, connection: sa.Connection, questionnaire: Questionnaire) -> dict[str, object]:
        values = msgspec.structs.asdict(questionnaire)
        previous = values.pop("previous")
        values["previous_key"] = None
        if previous:
            values["previous_key"] = survey_key(connection, managed_survey(connection, self._viewer, previous))
        values["items"] = msgspec.json.encode(questionnaire.items).decode()
        values["deadline"] = questionnaire.deadline.isoformat()
        return values
