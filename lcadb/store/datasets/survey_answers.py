"""What a survey with a questionnaire adds to uploading and submitting: it can be closed, and notes who came when."""

from collections.abc import Sequence

import sqlalchemy as sa

from lcadb.model.errors import ConflictError
from lcadb.model.findings import quoted
from lcadb.schema.catalogue import collections, datasets, versions
from lcadb.schema.surveys import first_submissions, questionnaires
from lcadb.store.access import VERSIONS, Viewer
from lcadb.store.db.batches import key_batches
from lcadb.store.db.engine import now


def refuse_if_closed(connection: sa.Connection, viewer: Viewer, collection_key: int) -> None:
    """Raise `ConflictError` if the collection is a closed survey, unless the viewer is of its secretariat."""
    query = sa.select(collections.c.name).join_from(collections, questionnaires)
    query = query.where(collections.c.key == collection_key, ~questionnaires.c.is_open, ~viewer.reviews())
    if name := connection.scalar(query):
        raise ConflictError(f"The survey {quoted(name)} is closed. Its secretariat can open it again.")


def note_submissions(connection: sa.Connection, viewer: Viewer, version_keys: Sequence[int]) -> int:
    """Return how many of the versions are an answer's first submission, and note their time.

    Raises if their survey is closed.
    """
    query = sa.select(datasets.c.key, datasets.c.collection_key, first_submissions.c.submitted_at).select_from(
        VERSIONS.join(questionnaires, questionnaires.c.collection_key == collections.c.key).outerjoin(first_submissions)
    )
    first_count = 0
    for batch in key_batches(version_keys):
        for answer in connection.execute(query.where(versions.c.key.in_(batch))).all():
            refuse_if_closed(connection, viewer, answer.collection_key)
            if answer.submitted_at is None:
                connection.execute(first_submissions.insert().values(dataset_key=answer.key, submitted_at=now()))
                first_count += 1
    return first_count
