"""Reads which answers a secretariat has left out of its averages. Only a survey's reviewers may be told."""

from collections.abc import Iterable
from datetime import datetime

import msgspec
import sqlalchemy as sa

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
