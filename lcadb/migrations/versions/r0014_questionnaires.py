"""The questionnaires of surveys"""

import sqlalchemy as sa
from alembic import op

revision = "0014"
down_revision = "0013"


def upgrade() -> None:
    op.create_table(
        "questionnaires",
        sa.Column("collection_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("title", sa.Text(), nullable=False),
        sa.Column("product", sa.Text(), nullable=False),
        sa.Column("product_unit", sa.Text(), nullable=False),
        sa.Column("year", sa.Integer(), nullable=False),
        sa.Column("deadline", sa.Text(), nullable=False),
        sa.Column("previous_key", sa.Integer(), nullable=True),
        sa.Column("help", sa.Text(), nullable=False),
        sa.Column("is_open", sa.Boolean(), nullable=False),
        sa.Column("items", sa.Text(), nullable=False),
        sa.Column("revision", sa.Integer(), nullable=False),
        sa.Column("changed_at", sa.DateTime(), nullable=True),
        sa.Column("reminded_before", sa.Text(), nullable=True),
        sa.Column("reminded_after", sa.Text(), nullable=True),
        sa.Column("reminded_at", sa.DateTime(), nullable=True),
        sa.ForeignKeyConstraint(
            ["collection_key"], ["collections.key"], name=op.f("fk_questionnaires_collection_key"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("collection_key", name=op.f("pk_questionnaires")),
    )
