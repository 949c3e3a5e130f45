"""One-time links, and requests for an account"""

import sqlalchemy as sa
from alembic import op

revision = "0016"
down_revision = "0015"

# What a link belongs to, and is deleted with.
_LINK_TARGETS = {
    "user_key": "users",
    "organisation_key": "organisations",
    "collection_key": "collections",
    "maker_key": "users",
}


def upgrade() -> None:
    key_text = sa.Text(collation="C" if op.get_bind().dialect.name == "postgresql" else None)
    op.create_table(
        "one_time_links",
        sa.Column("id", key_text, nullable=False),
        sa.Column("sha256", key_text, nullable=False),
        sa.Column("purpose", sa.Text(), nullable=False),
        *(sa.Column(column, sa.Integer(), autoincrement=False, nullable=True) for column in _LINK_TARGETS),
        sa.Column("role", sa.Text(), nullable=True),
        sa.Column("email", sa.Text(), nullable=True),
        sa.Column("next_path", sa.Text(), nullable=False),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.Column("expires_at", sa.DateTime(), nullable=False),
        sa.Column("used_at", sa.DateTime(), nullable=True),
        sa.Column("revoked_at", sa.DateTime(), nullable=True),
        *(
            sa.ForeignKeyConstraint(
                [column], [f"{table}.key"], name=op.f(f"fk_one_time_links_{column}"), ondelete="CASCADE"
            )
            for column, table in _LINK_TARGETS.items()
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_one_time_links")),
        sa.UniqueConstraint("sha256", name=op.f("uq_one_time_links_sha256")),
    )
    op.create_table(
        "account_requests",
        sa.Column("key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("email", sa.Text(), nullable=False),
        sa.Column("organisation", sa.Text(), nullable=False),
        sa.Column("note", sa.Text(), nullable=False),
        sa.Column("language", sa.Text(), nullable=False),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.PrimaryKeyConstraint("key", name=op.f("pk_account_requests")),
    )
