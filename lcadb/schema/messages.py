"""The messages on users' pages, and the mail that has not gone out yet."""

from typing import Any

import sqlalchemy as sa

from lcadb.schema.columns import Instant, Key, key_column, metadata, reference, required


def _content_columns() -> list[sa.Column[Any]]:
    return [
        required("created_at", Instant),
        required("subject", sa.Text),
        required("body", sa.Text),
        required("quote", sa.Text),  # a user's own words, which are never translated
        required("link", sa.Text),  # a path on this server, or empty
    ]


messages = sa.Table(
    "messages",
    metadata,
    reference("user_key", "users", cascade=True, primary_key=True),
    # Each user's messages are counted apart. A gap in shared numbers would show that a rival got one.
    sa.Column("number", sa.Integer, primary_key=True, autoincrement=False),
    *_content_columns(),
    sa.Column("read_at", Instant),
)

# A row is deleted as soon as the mail server has taken its mail.
outbox = sa.Table(
    "outbox",
    metadata,
    key_column(),
    reference("user_key", "users", cascade=True, nullable=True, index=True),
    required("address", Key),
    sa.Column("language", sa.Text),
    *_content_columns(),
    required("has_secret", sa.Boolean),
    required("mail_id", sa.Text),  # random, for the header Message-ID
    required("attempts", sa.Integer),
    sa.Column("due_at", Instant, index=True),  # NULL once it has been given up
    required("expires_at", Instant),
    sa.Column("claimed_until", Instant),  # while a process is sending it
    required("error", sa.Text),
)

# Links that let their holder in. They have a table of their own so that backups can leave them out.
outbox_secrets = sa.Table(
    "outbox_secrets",
    metadata,
    reference("outbox_key", "outbox", cascade=True, primary_key=True),
    required("link", sa.Text),
)
