"""Questions on the answers to a survey, and the answers that are left out of its average"""

import sqlalchemy as sa
from alembic import op

from lcadb.schema.columns import Number

revision = "0017"
down_revision = "0016"

_KEY_TEXT = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")


def _collection_reference(table: str) -> sa.ForeignKeyConstraint:
    name = op.f(f"fk_{table}_collection_key")
    return sa.ForeignKeyConstraint(["collection_key"], ["collections.key"], name=name, ondelete="CASCADE")


def upgrade() -> None:
    op.create_table(
        "left_out_answers",
        sa.Column("collection_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("answer_id", _KEY_TEXT, nullable=False),
        sa.Column("reason", sa.Text(), nullable=False),
        sa.Column("answer_hash", _KEY_TEXT, nullable=False),
        sa.Column("decided_by", sa.Text(), nullable=False),
        sa.Column("decided_at", sa.DateTime(), nullable=False),
        _collection_reference("left_out_answers"),
        sa.PrimaryKeyConstraint("collection_key", "answer_id", name=op.f("pk_left_out_answers")),
    )
    op.create_table(
        "answer_questions",
        sa.Column("collection_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("answer_id", _KEY_TEXT, nullable=False),
        sa.Column("number", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("item", sa.Text(), nullable=True),
        sa.Column("flow", sa.Text(), nullable=False),
        sa.Column("unit", sa.Text(), nullable=False),
        sa.Column("amount", Number(), nullable=True),
        sa.Column("text", sa.Text(), nullable=False),
        sa.Column("asked_at", sa.DateTime(), nullable=False),
        sa.Column("reply", sa.Text(), nullable=True),
        sa.Column("replied_at", sa.DateTime(), nullable=True),
        sa.Column("closed_at", sa.DateTime(), nullable=True),
        _collection_reference("answer_questions"),
        sa.PrimaryKeyConstraint("collection_key", "answer_id", "number", name=op.f("pk_answer_questions")),
    )
