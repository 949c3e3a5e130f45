"""Collections, datasets and their versions, the files they came from, and the search index."""

import sqlalchemy as sa

from lcadb.schema.columns import Instant, Key, Number, key_column, metadata, reference, required

# Named counters, such as those that hand out the keys of the other tables.
counters = sa.Table("counters", metadata, sa.Column("name", Key, primary_key=True), required("value", sa.BigInteger))

collections = sa.Table(
    "collections",
    metadata,
    key_column(),
    required("name", Key, unique=True),
    reference("organisation_key", "organisations", nullable=True),
    required("access", Key),
    required("description", sa.Text),
    required("created_at", Instant),
    # An admin has made it a background of every collection. One without an owner is that anyway.
    required("is_shared", sa.Boolean, server_default=sa.false()),
)

# The organisations that a private collection or a survey is open to.
members = sa.Table(
    "members",
    metadata,
    reference("collection_key", "collections", cascade=True, primary_key=True),
    reference("organisation_key", "organisations", primary_key=True),
    required("joined", sa.Boolean, server_default=sa.false()),  # until then, a survey's member is only invited
)

datasets = sa.Table(
    "datasets",
    metadata,
    key_column(),
    required("id", Key, unique=True),
    reference("collection_key", "collections", index=True),
    # The collection's owner or, in a survey, the member that answered.
    reference("organisation_key", "organisations", nullable=True),
    required("hide_amounts", sa.Boolean),
    sa.Column("given_id", Key),  # the id that it had in the file, if that came from another database
)

# The original files of imports, each stored once.
files = sa.Table(
    "files",
    metadata,
    sa.Column("sha256", Key, primary_key=True),
    required("size", sa.BigInteger),
    sa.Column("datasets", sa.Integer),  # how many it holds; NULL if it also holds something that was not read
)

# Each chunk is a Zstandard frame of its own.
file_chunks = sa.Table(
    "file_chunks",
    metadata,
    sa.Column("sha256", Key, sa.ForeignKey("files.sha256", ondelete="CASCADE"), primary_key=True),
    sa.Column("position", sa.Integer, primary_key=True, autoincrement=False),
    required("data", sa.LargeBinary),
)

versions = sa.Table(
    "versions",
    metadata,
    key_column(),
    reference("dataset_key", "datasets", cascade=True),
    required("version", sa.Integer),
    required("status", Key),
    required("is_latest", sa.Boolean),
    required("is_current", sa.Boolean),  # the newest published version
    required("created_at", Instant),
    required("created_by", sa.Text),
    sa.Column("reviewed_at", Instant),
    sa.Column("review_comment", sa.Text),
    required("identity", Key),
    required("content_hash", Key),
    sa.Column("file_sha256", Key, sa.ForeignKey("files.sha256"), index=True),
    sa.Column("file_name", sa.Text),
    # The rest is worked out from the content, for lists and filters.
    required("name", sa.Text),
    required("name_folded", Key, index=True),
    sa.Column("location", sa.Text),
    sa.Column("location_folded", Key, index=True),
    sa.Column("organisation", sa.Text),
    sa.Column("organisation_folded", Key),
    sa.Column("classification", sa.Text),
    sa.Column("first_year", sa.Integer),
    sa.Column("last_year", sa.Integer),
    sa.Column("product", sa.Text),
    sa.Column("product_amount", Number),
    sa.Column("product_unit", sa.Text),
    required("exchange_count", sa.Integer),
    sa.Column("uuid", Key, index=True),
    required("likeness", sa.Text),
    sa.UniqueConstraint("dataset_key", "version"),
)

# The datasets that a saved result was calculated from, each with what decides who may read it. That is copied and has
# no foreign key, since the result must stay confidential after a draft or its collection is deleted.
result_sources = sa.Table(
    "result_sources",
    metadata,
    reference("version_key", "versions", cascade=True, primary_key=True),
    sa.Column("source_key", sa.Integer, primary_key=True, autoincrement=False, index=True),
    required("collection_key", sa.Integer),
    required("organisation_key", sa.Integer),  # 0 if it has no owner
    required("in_survey", sa.Boolean),
    required("hide_amounts", sa.Boolean),
    required("released", sa.Boolean),  # its owner has decided that it does not restrict this result
)

# The distinct rows of `result_sources` that are not released. Every query reads them, and an inventory has thousands
# of sources but only a few of these.
result_restrictions = sa.Table(
    "result_restrictions",
    metadata,
    reference("version_key", "versions", cascade=True, primary_key=True),
    sa.Column("collection_key", sa.Integer, primary_key=True, autoincrement=False),
    sa.Column("organisation_key", sa.Integer, primary_key=True, autoincrement=False),
    sa.Column("in_survey", sa.Boolean, primary_key=True),
    sa.Column("hide_amounts", sa.Boolean, primary_key=True),
)

# Each import, with its progress and its report.
uploads = sa.Table(
    "uploads",
    metadata,
    key_column(),
    required("id", Key, unique=True),
    required("collection", Key),  # by name, since a refused upload makes no collection
    reference("organisation_key", "organisations", nullable=True),
    required("user_name", sa.Text),
    required("file_name", sa.Text),
    required("status", Key),
    required("stage", sa.Text),
    required("percent", sa.Integer),
    required("created_at", Instant),
    sa.Column("result", sa.Text),  # JSON
)

# The versions that an upload made, or found unchanged.
upload_versions = sa.Table(
    "upload_versions",
    metadata,
    reference("upload_key", "uploads", cascade=True, primary_key=True),
    reference("version_key", "versions", cascade=True, primary_key=True, index=True),
    sa.Column("file_sha256", Key, index=True),
)

# The change feed. Writers take turns, so these keys become visible in their order and a reader can miss none.
changes = sa.Table(
    "changes",
    metadata,
    key_column(),
    reference("version_key", "versions", index=True),
    required("change", sa.Text),
    required("time", Instant),
)

# Who could see a dataset until a change hid it from them: all users with at least `role` in an organisation.
lost_readers = sa.Table(
    "lost_readers",
    metadata,
    reference("change_key", "changes", cascade=True, primary_key=True),
    sa.Column("role", sa.Text, primary_key=True),  # empty for everyone, with or without a log-in
    sa.Column("organisation_key", sa.Integer, primary_key=True, autoincrement=False),  # 0 for any
)

# The search index. Both engines use it, so that they give the same hits. It has no foreign key, because checking
# one would need a second index as large as the table; a version's terms are deleted along with it.
terms = sa.Table(
    "terms",
    metadata,
    sa.Column("term", Key, primary_key=True),
    sa.Column("version_key", sa.Integer, primary_key=True, autoincrement=False),
    required("weight", sa.SmallInteger),
    sqlite_with_rowid=False,
)
