"""Users' mail addresses and languages, their messages, and the outbox"""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0015"
down_revision = "0014"

_KEY_TEXT = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")


def _content_columns() -> list[sa.Column[Any]]:
    texts = [sa.Column(name, sa.Text(), nullable=False) for name in ("subject", "body", "quote", "link")]
    return [sa.Column("created_at", sa.DateTime(), nullable=False), *texts]


def upgrade() -> None:
    op.add_column("users", sa.Column("email", _KEY_TEXT, nullable=True))
    op.add_column("users", sa.Column("language", sa.Text(), nullable=True))
    op.create_table(
        "messages",
        sa.Column("user_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("number", sa.Integer(), autoincrement=False, nullable=False),
        *_content_columns(),
        sa.Column("read_at", sa.DateTime(), nullable=True),
        sa.ForeignKeyConstraint(["user_key"], ["users.key"], name=op.f("fk_messages_user_key"), ondelete="CASCADE"),
        sa.PrimaryKeyConstraint("user_key", "number", name=op.f("pk_messages")),
    )
    op.create_table(
        "outbox",
        sa.Column("key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("user_key", sa.Integer(), autoincrement=False, nullable=True),
        sa.Column("address", _KEY_TEXT, nullable=False),
        sa.Column("language", sa.Text(), nullable=True),
        *_content_columns(),
        sa.Column("has_secret", sa.Boolean(), nullable=False),
        sa.Column("mail_id", sa.Text(), nullable=False),
        sa.Column("attempts", sa.Integer(), nullable=False),
        sa.Column("due_at", sa.DateTime(), nullable=True),
        sa.Column("expires_at", sa.DateTime(), nullable=False),
        sa.Column("claimed_until", sa.DateTime(), nullable=True),
        sa.Column("error", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(["user_key"], ["users.key"], name=op.f("fk_outbox_user_key"), ondelete="CASCADE"),
        sa.PrimaryKeyConstraint("key", name=op.f("pk_outbox")),
    )
    op.create_index(op.f("ix_outbox_user_key"), "outbox", ["user_key"])
    op.create_index(op.f("ix_outbox_due_at"), "outbox", ["due_at"])
    op.create_table(
        "outbox_secrets",
        sa.Column("outbox_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("link", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(
            ["outbox_key"], ["outbox.key"], name=op.f("fk_outbox_secrets_outbox_key"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("outbox_key", name=op.f("pk_outbox_secrets")),
    )
