"""What calculations keep: choices of provider and of allocation, impact methods, and who is behind each average."""

import sqlalchemy as sa

from lcadb.schema.columns import Instant, Key, key_column, metadata, reference, required

# The provider that a user has chosen for a flow.
provider_choices = sa.Table(
    "provider_choices",
    metadata,
    key_column(),
    reference("collection_key", "collections", cascade=True, index=True),
    reference("dataset_key", "datasets", cascade=True, nullable=True),  # NULL for the whole collection
    required("flow", sa.Text),
    # Not a foreign key: a provider that is gone must cut the flow off, and not let another take its place.
    sa.Column("provider_id", Key),
    sa.Column("provider_collection_key", sa.Integer),  # where the provider was when it was chosen
)

# The sector and the price by which a cut-off input is estimated. The sector is named as a provider is above.
sector_choices = sa.Table(
    "sector_choices",
    metadata,
    key_column(),
    reference("collection_key", "collections", cascade=True, index=True),
    reference("dataset_key", "datasets", cascade=True, nullable=True),  # NULL for the whole collection
    required("flow", sa.Text),
    required("provider_id", Key),
    required("provider_collection_key", sa.Integer),
    required("price", sa.Text),  # JSON: a `Price`, or null
)

# How a reviewer has chosen to allocate a dataset, in all of its versions: by a method or by keys.
allocation_choices = sa.Table(
    "allocation_choices",
    metadata,
    reference("dataset_key", "datasets", cascade=True, primary_key=True),
    sa.Column("allocation", sa.Text),  # NULL if it has keys
    required("weights", sa.Text),  # JSON: the keys, each as a list of the fields of `StoredKey`
)

# The other collections in which a collection looks for providers, in order.
backgrounds = sa.Table(
    "backgrounds",
    metadata,
    reference("collection_key", "collections", cascade=True, primary_key=True),
    sa.Column("position", sa.Integer, primary_key=True, autoincrement=False),
    required("name", Key),
    # The key counts, since a stranger can take a freed name. It is not a foreign key: the row outlasts a removed
    # background, so that the collection does not fall back to the default scope.
    sa.Column("background_key", sa.Integer),
    required("is_recorded", sa.Boolean, server_default=sa.false()),  # by an upgrade, and not named by a user
    required("is_added", sa.Boolean, server_default=sa.false()),  # searched after the rest of the scope
)

# The linked columns of one organisation's datasets in a collection. Any row can be deleted, and is then built again.
system_blocks = sa.Table(
    "system_blocks",
    metadata,
    sa.Column("fingerprint", Key, primary_key=True),  # of `rules` and `dependencies`
    reference("collection_key", "collections", cascade=True, index=True),
    required("organisation_key", sa.Integer),  # 0 if they have no owner
    required("choices", Key),
    required("rules", Key),  # a fingerprint of the code, the dictionary and the collection's stored choices
    required("number", sa.BigInteger),  # higher for a newer block
    reference("draft_collection_key", "collections", cascade=True, nullable=True),  # if it holds or names drafts
    required("dependencies", sa.LargeBinary),
    required("parts", sa.LargeBinary),
)

# The footprints of one organisation's datasets in a collection, in one impact category. Any row can be deleted.
score_tables = sa.Table(
    "score_tables",
    metadata,
    sa.Column("name", Key, primary_key=True),  # a fingerprint of all that they depend on
    reference("collection_key", "collections", cascade=True),
    required("is_published", sa.Boolean),  # or else they are of drafts
    required("number", sa.BigInteger),  # higher for a newer table
    required("size", sa.BigInteger),
    required("content", sa.LargeBinary),
)

# What it takes to find a row of `score_tables`, noted until the next audited change. Any row can be deleted.
score_notes = sa.Table(
    "score_notes",
    metadata,
    sa.Column("name", Key, primary_key=True),
    required("change", sa.BigInteger),
    required("text", sa.Text),
)

methods = sa.Table(
    "methods",
    metadata,
    sa.Column("name_folded", Key, primary_key=True),
    required("name", sa.Text),
    required("categories", sa.Text),  # JSON, since a method is only ever read whole
)

# The survey answers behind an average. They are kept apart from the average itself, which is published.
averaged_answers = sa.Table(
    "averaged_answers",
    metadata,
    reference("version_key", "versions", cascade=True, primary_key=True),
    sa.Column("answer_id", Key, primary_key=True),
    required("answer_version", sa.Integer),
    required("answer_hash", Key),
    required("collection_key", sa.Integer, index=True),
    required("company", sa.Text),
)

# The companies' amounts behind each figure of an average, by which it is compared with later ones.
average_records = sa.Table(
    "average_records",
    metadata,
    reference("version_key", "versions", cascade=True, primary_key=True),
    sa.Column("position", sa.Integer, primary_key=True, autoincrement=False),
    required("content", sa.Text),  # JSON, since a record is only ever read whole
)

# What scripts put through the openLCA protocol, other than processes. Only their own organisation sees it.
olca_entities = sa.Table(
    "olca_entities",
    metadata,
    reference("organisation_key", "organisations", cascade=True, primary_key=True),
    sa.Column("type", Key, primary_key=True),
    sa.Column("id", Key, primary_key=True),
    required("content", sa.Text),
)

# The draw that each simulation of the openLCA protocol has reached. Deleting a row ends that simulation.
olca_simulations = sa.Table(
    "olca_simulations",
    metadata,
    sa.Column("id", Key, primary_key=True),
    reference("organisation_key", "organisations", cascade=True, nullable=True),  # NULL for a visitor
    required("draw", sa.BigInteger),
    required("drawn_at", Instant),
)

# Users' own emission factors for a greenhouse-gas method.
factor_sets = sa.Table(
    "factor_sets",
    metadata,
    sa.Column("name", Key, primary_key=True),
    required("method", Key),
    required("factors", sa.Text),  # JSON
)
