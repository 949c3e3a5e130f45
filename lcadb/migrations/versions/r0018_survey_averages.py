"""Which dataset is the published average of each survey"""

import sqlalchemy as sa
from alembic import op

revision = "0018"
down_revision = "0017"


def upgrade() -> None:
    op.create_table(
        "survey_averages",
        sa.Column("collection_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("dataset_key", sa.Integer(), nullable=False),
        sa.Column("allocation", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(
            ["collection_key"], ["collections.key"], name=op.f("fk_survey_averages_collection_key"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("collection_key", name=op.f("pk_survey_averages")),
    )
