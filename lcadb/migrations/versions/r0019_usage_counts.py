"""Views, downloads and searches by month, filled from the access log"""

import re
from collections import Counter, defaultdict

import sqlalchemy as sa
from alembic import op

revision = "0019"
down_revision = "0018"

_KEY_TEXT = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
_ENTRIES_PER_READ = 10_000
# The two ways in which the access log words a download. Of several datasets it has only the number.
_OF_SEVERAL = re.compile(r".* \(([0-9]+)\) (?:as \S+|by the openLCA protocol)")
_OF_ONE = re.compile(r"(\S+) (?:version [0-9]+ as .+|by the openLCA protocol)")

_DOWNLOADS = sa.text(
    "SELECT key, time, user_name, target FROM access_log WHERE action = 'download' AND key > :after "
    "ORDER BY key LIMIT :limit"
).columns(time=sa.DateTime)
_DATASETS = sa.text(
    "SELECT datasets.id, datasets.key, min(versions.created_at) AS created_at "
    "FROM datasets JOIN versions ON versions.dataset_key = datasets.key GROUP BY datasets.id, datasets.key"
).columns(created_at=sa.DateTime)


def upgrade() -> None:
    usage_counts = op.create_table(
        "usage_counts",
        sa.Column("dataset_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("month", _KEY_TEXT, nullable=False),
        sa.Column("user_name", _KEY_TEXT, nullable=False),
        sa.Column("organisation_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("views", sa.BigInteger(), nullable=False),
        sa.Column("downloads", sa.BigInteger(), nullable=False),
        sa.Column("searches", sa.BigInteger(), nullable=False),
        sa.PrimaryKeyConstraint("dataset_key", "month", "user_name", "organisation_key", name=op.f("pk_usage_counts")),
    )
    connection = op.get_bind()
    users = connection.execute(sa.text("SELECT name, organisation_key FROM users"))
    organisation_keys = {user.name: user.organisation_key for user in users}
    rows = [
        {
            "dataset_key": dataset_key,
            "month": month,
            "user_name": user_name,
            "organisation_key": organisation_keys.get(user_name, 0),
            "views": counts["views"],
            "downloads": counts["downloads"],
            "searches": 0,
        }
        for (dataset_key, month, user_name), counts in _logged_counts(connection).items()
    ]
    op.bulk_insert(usage_counts, rows)


def _logged_counts(connection: sa.Connection) -> dict[tuple[int, str, str], Counter[str]]:
    """Return the views and downloads by dataset key, month and user. The key is 0 if the dataset is not known."""
    datasets = {dataset.id: dataset for dataset in connection.execute(_DATASETS)}
    counts: dict[tuple[int, str, str], Counter[str]] = defaultdict(Counter)
    last_key = 0
    while entries := connection.execute(_DOWNLOADS, {"after": last_key, "limit": _ENTRIES_PER_READ}).all():
        for entry in entries:
            dataset_key = 0
            count = 1
            if of_several := _OF_SEVERAL.fullmatch(entry.target):
                count = int(of_several[1])
            elif of_one := _OF_ONE.fullmatch(entry.target):
                dataset = datasets.get(of_one[1])
                # An earlier entry is about a deleted draft that had the same id.
                if dataset and dataset.created_at <= entry.time:
                    dataset_key = dataset.key
            kind = "views" if entry.target.endswith(" as a page") else "downloads"
            counts[dataset_key, f"{entry.time:%Y-%m}", entry.user_name or ""][kind] += count
        last_key = entries[-1].key
    return counts
