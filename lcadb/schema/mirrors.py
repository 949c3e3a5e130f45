"""Collections that mirror another node, and where each of their versions came from."""

import sqlalchemy as sa

from lcadb.schema.columns import Instant, metadata, reference, required

mirrors = sa.Table(
    "mirrors",
    metadata,
    reference("collection_key", "collections", cascade=True, primary_key=True),
    required("kind", sa.Text),
    required("address", sa.Text),
    required("cursor", sa.Text),  # the source's own mark of how far it has been read
    sa.Column("pulled_at", Instant),  # when a pull last ran to its end
    required("compared", sa.Text),  # the states of both databases when their results were last compared
    required("differences", sa.Text),  # JSON: the findings of that comparison
)

# The dataset's id at the node is `datasets.given_id`, by which links find it.
origins = sa.Table(
    "origins",
    metadata,
    reference("version_key", "versions", cascade=True, primary_key=True),
    required("address", sa.Text),
    required("version", sa.Text),
    sa.Column("collection", sa.Text),
    sa.Column("publisher", sa.Text),
    required("stamp", sa.Text),
    required("pulled_at", Instant),
    required("without_amounts", sa.Boolean, index=True),  # the node does not show them, so nobody here sees any
)
