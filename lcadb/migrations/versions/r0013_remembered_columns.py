"""What organisations said that the columns of their tables hold"""

import sqlalchemy as sa
from alembic import op

revision = "0013"
down_revision = "0012"


def upgrade() -> None:
    op.create_table(
        "remembered_columns",
        sa.Column("key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("organisation_key", sa.Integer(), autoincrement=False, nullable=True),
        sa.Column("heading", sa.Text(), nullable=False),
        sa.Column("field", sa.Text(), nullable=False),
        sa.Column("user_name", sa.Text(), nullable=False),
        sa.Column("answered_at", sa.DateTime(), nullable=False),
        sa.ForeignKeyConstraint(
            ["organisation_key"],
            ["organisations.key"],
            name=op.f("fk_remembered_columns_organisation_key"),
            ondelete="CASCADE",
        ),
        sa.PrimaryKeyConstraint("key", name=op.f("pk_remembered_columns")),
    )
    op.create_index(op.f("ix_remembered_columns_organisation_key"), "remembered_columns", ["organisation_key"])
