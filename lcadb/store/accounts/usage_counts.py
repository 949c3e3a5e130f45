"""Adds views, downloads and searches to the counts of their month."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Literal, NamedTuple, get_args

import sqlalchemy as sa

from lcadb.schema.catalogue import versions
from lcadb.store.db.batches import key_batches
from lcadb.store.db.engine import Engine

UseKind = Literal["views", "downloads", "searches"]

NO_DATASET = 0  # in place of the key of a dataset or of a version

_ADD = sa.text(
    "INSERT INTO usage_counts (dataset_key, month, user_name, organisation_key, views, downloads, searches) "
    "VALUES (:dataset_key, :month, :user_name, :organisation_key, :views, :downloads, :searches) "
    "ON CONFLICT (dataset_key, month, user_name, organisation_key) DO UPDATE SET "
    "views = usage_counts.views + excluded.views, downloads = usage_counts.downloads + excluded.downloads, "
    "searches = usage_counts.searches + excluded.searches"
)


class Use(NamedTuple):
    """Who did what in which month. A visitor has an empty name and the organisation 0."""

    kind: UseKind
    month: str
    user_name: str
    organisation_key: int


class _RowKey(NamedTuple):
    dataset_key: int
    month: str
    user_name: str
    organisation_key: int


def add_to_usage(engine: Engine, counts: Mapping[Use, Counter[int]]) -> None:
    """Add each use's counts, which are by the key of a version, in one transaction."""
    dataset_keys = _dataset_keys(engine, counts.values())
    sums: dict[_RowKey, dict[str, int]] = defaultdict(lambda: dict.fromkeys(get_args(UseKind), 0))
    for use, counts_by_version in counts.items():
        for version_key, count in counts_by_version.items():
            dataset_key = dataset_keys.get(version_key, NO_DATASET)
            sums[_RowKey(dataset_key, use.month, use.user_name, use.organisation_key)][use.kind] += count
    # All server processes lock the rows in the same order, so that they cannot deadlock.
    rows = [key._asdict() | sums[key] for key in sorted(sums)]
    if rows:
        with engine.noting() as connection:
            connection.execute(_ADD, rows)


def _dataset_keys(engine: Engine, groups_of_version_keys: Iterable[Iterable[int]]) -> dict[int, int]:
    """Return the key of each version's dataset. A draft that has been deleted meanwhile is left out."""
    version_keys: Sequence[int] = sorted(set().union(*groups_of_version_keys))
    dataset_keys = {}
    with engine.reading() as connection:
        for batch in key_batches(version_keys):
            query = sa.select(versions.c.key, versions.c.dataset_key).where(versions.c.key.in_(batch))
            dataset_keys.update({row.key: row.dataset_key for row in connection.execute(query)})
    return dataset_keys
