"""The questionnaires of surveys, their invitations, and when their answers came"""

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
    op.create_table(
        "first_submissions",
        sa.Column("dataset_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("submitted_at", sa.DateTime(), nullable=False),
        _cascade("first_submissions", "dataset"),
        sa.PrimaryKeyConstraint("dataset_key", name=op.f("pk_first_submissions")),
    )
    op.create_table(
        "invitations",
        sa.Column("collection_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("organisation_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("email", sa.Text(), nullable=True),
        sa.Column("language", sa.Text(), nullable=True),
        sa.Column("sent_at", sa.DateTime(), nullable=True),
        _cascade("invitations", "collection"),
        _cascade("invitations", "organisation"),
        sa.PrimaryKeyConstraint("collection_key", "organisation_key", name=op.f("pk_invitations")),
    )
    op.create_table(
        "invited_organisations",
        sa.Column("organisation_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("inviter_key", sa.Integer(), nullable=True),
        _cascade("invited_organisations", "organisation"),
        sa.PrimaryKeyConstraint("organisation_key", name=op.f("pk_invited_organisations")),
    )


def _cascade(table: str, target: str) -> sa.ForeignKeyConstraint:
    name = op.f(f"fk_{table}_{target}_key")
    return sa.ForeignKeyConstraint([f"{target}_key"], [f"{target}s.key"], name=name, ondelete="CASCADE")
