"""The classes that substances belong to"""

import sqlalchemy as sa
from alembic import op

revision = "0021"
down_revision = "0020"

_KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")


def upgrade() -> None:
    op.create_table(
        "substance_classes",
        sa.Column("substance_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("system", _KEY, nullable=False),
        sa.Column("code", _KEY, nullable=False),
        sa.ForeignKeyConstraint(
            ["substance_key"], ["substances.key"], name=op.f("fk_substance_classes_substance_key"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("substance_key", "system", "code", name=op.f("pk_substance_classes")),
    )
