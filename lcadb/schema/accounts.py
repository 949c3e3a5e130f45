"""Organisations, users and their tokens, the two logs, the usage, and what limits count."""

import sqlalchemy as sa

from lcadb.schema.columns import Instant, Key, key_column, metadata, reference, required

organisations = sa.Table(
    "organisations",
    metadata,
    key_column(),
    required("name", Key),
    required("name_folded", Key, unique=True),
)

users = sa.Table(
    "users",
    metadata,
    key_column(),
    required("name", Key),
    required("name_folded", Key, unique=True),
    reference("organisation_key", "organisations", index=True),
    required("role", sa.Text),
    required("active", sa.Boolean),
    sa.Column("password_hash", sa.Text),
    required("created_at", Instant),
    sa.Column("email", Key),  # several users may share one
    sa.Column("language", sa.Text),  # of their mail; NULL until they have chosen
)

tokens = sa.Table(
    "tokens",
    metadata,
    sa.Column("id", Key, primary_key=True),  # the visible start of the token
    reference("user_key", "users", cascade=True, index=True),
    required("sha256", Key, unique=True),
    required("label", sa.Text),
    required("is_session", sa.Boolean),
    required("created_at", Instant),
    required("expires_at", Instant),
    sa.Column("revoked_at", Instant),
)

# A link makes an account with `role` in an organisation, or sets the password of a user.
one_time_links = sa.Table(
    "one_time_links",
    metadata,
    sa.Column("id", Key, primary_key=True),
    required("sha256", Key, unique=True),
    required("purpose", sa.Text),
    reference("user_key", "users", cascade=True, nullable=True),
    reference("organisation_key", "organisations", cascade=True, nullable=True),
    reference("collection_key", "collections", cascade=True, nullable=True),  # the survey that it invites to
    reference("maker_key", "users", cascade=True, nullable=True),  # NULL for the operator and the server
    sa.Column("role", sa.Text),
    sa.Column("email", sa.Text),
    required("next_path", sa.Text),
    required("created_at", Instant),
    required("expires_at", Instant),
    sa.Column("used_at", Instant),
    sa.Column("revoked_at", Instant),
)

# What visitors typed to ask for an account. A row is deleted once an admin has decided.
account_requests = sa.Table(
    "account_requests",
    metadata,
    key_column(),
    required("name", sa.Text),
    required("email", sa.Text),
    required("organisation", sa.Text),
    required("note", sa.Text),
    required("language", sa.Text),
    required("created_at", Instant),
)

# The logs hold names and not keys, so that they outlast what they speak of.
audit_log = sa.Table(
    "audit_log",
    metadata,
    key_column(),
    required("time", Instant, index=True),
    required("user_name", Key),
    required("action", Key),
    required("target", Key),
    required("detail", sa.Text),
)

access_log = sa.Table(
    "access_log",
    metadata,
    key_column(),
    required("time", Instant, index=True),
    sa.Column("user_name", Key),
    required("action", Key),
    required("target", Key),
    required("address", Key),
    required("client", sa.Text),
)

# Views, downloads and searches by month. No key is a foreign key, so that the counts outlast what they speak of.
usage_counts = sa.Table(
    "usage_counts",
    metadata,
    sa.Column("dataset_key", sa.Integer, primary_key=True, autoincrement=False),  # 0 for searches, or if not known
    sa.Column("month", Key, primary_key=True),  # in UTC, such as 2026-04
    sa.Column("user_name", Key, primary_key=True),  # empty for a visitor
    sa.Column("organisation_key", sa.Integer, primary_key=True, autoincrement=False),  # the user's; 0 for a visitor
    required("views", sa.BigInteger),
    required("downloads", sa.BigInteger),
    required("searches", sa.BigInteger),
)

# How often something happened in a span of time: log-in attempts, and requests from one address.
tallies = sa.Table(
    "tallies",
    metadata,
    sa.Column("name", Key, primary_key=True),
    required("count", sa.Integer),
    required("expires_at", Instant),
)
