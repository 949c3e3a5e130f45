"""Collections, datasets and their versions, the files they came from, and the search index."""

import sqlalchemy as sa

from lcadb.schema.columns import Instant, Key, Number, key_column, metadata, reference, required

counters = sa.Table("counters", metadata, sa.Column("name", Key, primary_key=True), required("value", sa.BigInteger))

collections = sa.Table(
    "collections", metadata, key_column(), required("name", Key, unique=True), required("created_at", Instant)
)

datasets = sa.Table(
    "datasets",
    metadata,
    key_column(),
    required("id", Key, unique=True),
    reference("collection_key", "collections", index=True),
    required("identity", Key),
    sa.Column("given_id", Key),  # the id that it had in the file, if that came from another database
)

files = sa.Table("files", metadata, sa.Column("sha256", Key, primary_key=True), required("size", sa.BigInteger))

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
    required("is_latest", sa.Boolean),
    required("created_at", Instant),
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

# One index for both engines, so that they give the same hits. It has no foreign key because checking one
# would need a second index as large as the table; a version's terms are deleted along with it.
terms = sa.Table(
    "terms",
    metadata,
    sa.Column("term", Key, primary_key=True),
    sa.Column("version_key", sa.Integer, primary_key=True, autoincrement=False),
    required("weight", sa.SmallInteger),
    sqlite_with_rowid=False,
)
