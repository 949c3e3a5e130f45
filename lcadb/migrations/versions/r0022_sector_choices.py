"""The sectors and the prices by which cut-off inputs are estimated"""

import sqlalchemy as sa
from alembic import op

from lcadb.schema.columns import Key

revision = "0022"
down_revision = "0021"


def upgrade() -> None:
    op.create_table(
        "sector_choices",
        sa.Column("key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("collection_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("dataset_key", sa.Integer(), autoincrement=False, nullable=True),
        sa.Column("flow", sa.Text(), nullable=False),
        sa.Column("provider_id", Key(), nullable=False),
        sa.Column("provider_collection_key", sa.Integer(), nullable=False),
        sa.Column("price", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(
            ["collection_key"], ["collections.key"], name=op.f("fk_sector_choices_collection_key"), ondelete="CASCADE"
        ),
        sa.ForeignKeyConstraint(
            ["dataset_key"], ["datasets.key"], name=op.f("fk_sector_choices_dataset_key"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("key", name=op.f("pk_sector_choices")),
    )
    op.create_index(op.f("ix_sector_choices_collection_key"), "sector_choices", ["collection_key"])
