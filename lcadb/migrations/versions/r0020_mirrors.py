"""Mirrors, the origins of their versions, and who has lost sight of a dataset"""

import sqlalchemy as sa
from alembic import op

revision = "0020"
down_revision = "0019"


def upgrade() -> None:
    op.create_table(
        "mirrors",
        sa.Column("collection_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("address", sa.Text(), nullable=False),
        sa.Column("cursor", sa.Text(), nullable=False),
        sa.Column("pulled_at", sa.DateTime(), nullable=True),
        sa.Column("compared", sa.Text(), nullable=False),
        sa.Column("differences", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(
            ["collection_key"], ["collections.key"], name=op.f("fk_mirrors_collection_key"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("collection_key", name=op.f("pk_mirrors")),
    )
    op.create_table(
        "origins",
        sa.Column("version_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("address", sa.Text(), nullable=False),
        sa.Column("version", sa.Text(), nullable=False),
        sa.Column("collection", sa.Text(), nullable=True),
        sa.Column("publisher", sa.Text(), nullable=True),
        sa.Column("stamp", sa.Text(), nullable=False),
        sa.Column("pulled_at", sa.DateTime(), nullable=False),
        sa.Column("without_amounts", sa.Boolean(), nullable=False),
        sa.ForeignKeyConstraint(
            ["version_key"], ["versions.key"], name=op.f("fk_origins_version_key"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("version_key", name=op.f("pk_origins")),
    )
    op.create_index(op.f("ix_origins_without_amounts"), "origins", ["without_amounts"])
    op.create_table(
        "lost_readers",
        sa.Column("change_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("role", sa.Text(), nullable=False),
        sa.Column("organisation_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.ForeignKeyConstraint(
            ["change_key"], ["changes.key"], name=op.f("fk_lost_readers_change_key"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("change_key", "role", "organisation_key", name=op.f("pk_lost_readers")),
    )
