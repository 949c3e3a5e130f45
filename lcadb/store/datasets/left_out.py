"""Reads which answers a secretariat has left out of its averages. Only a survey's reviewers may be told."""

from collections.abc import Iterable
from datetime import datetime

import msgspec
import sqlalchemy as sa

from lcadb.model.errors import ConflictError
from lcadb.schema.surveys import left_out_answers


class LeftOut(msgspec.Struct, frozen=True, kw_only=True):
    """Why an answer is left out of the average. `answer_hash` is that of its content at the time."""

    reason: str
    decided_by: str
    decided_at: datetime
    answer_hash: str


def left_out_of(connection: sa.Connection, collection_keys: Iterable[int]) -> dict[str, LeftOut]:
    """Return the decisions about the answers in these collections, by the answer's id."""
    query = sa.select(left_out_answers).where(left_out_answers.c.collection_key.in_(set(collection_keys)))
    return {row.answer_id: msgspec.convert(row, LeftOut, from_attributes=True) for row in connection.execute(query)}


def refuse_averages_of_left_out(connection: sa.Connection, version_keys: Iterable[int]) -> None:
    """Raise `ConflictError` if one of these versions is an average of an answer that has been left out since."""
    left_out_ids = set(connection.scalars(sa.select(left_out_answers.c.answer_id)))
    if not left_out_ids:
        return
    # This loads NumPy, which most commands do without.
    from lcadb.store.datasets.average_records import answers_by_version, average_versions, load_records

    keys = set(version_keys)
    for version in average_versions(connection):
        if version.key not in keys:
            continue
        records = load_records(connection, version.record_key, answers_by_version(connection)[version.record_key])
        # A version has several records if the same figures came out again, perhaps without that answer.
        if all(left_out_ids & {answer.answer_id for answer in record.answers} for record in records):
            raise ConflictError("This average holds an answer that has been left out since. Make the average again.")
