"""The flow dictionary, the organisations' own column headings, and the classification trees."""

import sqlalchemy as sa

from lcadb.schema.columns import Instant, Key, Number, key_column, metadata, reference, required

substances = sa.Table(
    "substances",
    metadata,
    key_column(),
    required("name", Key),
    sa.Column("cas", Key),
    sa.Column("formula", sa.Text),
    sa.Column("unit", sa.Text),
    sa.Column("parent_key", sa.Integer),
)

aliases = sa.Table(
    "aliases",
    metadata,
    key_column(),
    reference("substance_key", "substances", cascade=True, index=True),
    reference("organisation_key", "organisations", cascade=True, nullable=True),
    required("text", sa.Text),
    required("is_id", sa.Boolean),
    sa.Column("language", sa.Text),
    sa.Column("unit", sa.Text),
    sa.Column("factor", Number),
    required("folded", Key),
)

# The common names that an admin has removed. No shipped list brings them back.
removed_names = sa.Table("removed_names", metadata, required("name", sa.Text))

# What an organisation said that a column holds. The operator's own answers have no organisation.
remembered_columns = sa.Table(
    "remembered_columns",
    metadata,
    key_column(),
    reference("organisation_key", "organisations", cascade=True, nullable=True, index=True),
    required("heading", sa.Text),
    required("field", sa.Text),
    required("user_name", sa.Text),
    required("answered_at", Instant),
)

classes = sa.Table(
    "classes",
    metadata,
    sa.Column("system", Key, primary_key=True),
    sa.Column("code", Key, primary_key=True),
    required("name", sa.Text),
    sa.Column("parent", Key),
    required("path", Key),  # the codes from the root down to this one, each followed by a tab
    required("code_folded", Key, index=True),
    required("name_folded", Key, index=True),
    sa.Index(None, "system", "path"),
)

# The classes that a substance belongs to. A tie outlasts its tree, so that the tree can be loaded anew.
substance_classes = sa.Table(
    "substance_classes",
    metadata,
    reference("substance_key", "substances", cascade=True, primary_key=True),
    sa.Column("system", Key, primary_key=True),
    sa.Column("code", Key, primary_key=True),
)
