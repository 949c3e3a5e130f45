"""GLAD's descriptors of the datasets that a visitor sees. They are the same whoever asks for them."""

from collections.abc import Sequence

import sqlalchemy as sa

from lcadb.exporters.glad.descriptors import Describer
from lcadb.exporters.glad.fields import GladDescriptors
from lcadb.model import Dataset
from lcadb.model.errors import NotFoundError
from lcadb.model.fields import part_lists
from lcadb.model.findings import finding, quoted
from lcadb.schema import content
from lcadb.schema.catalogue import datasets, versions
from lcadb.settings import Settings
from lcadb.store.access import ANONYMOUS, IS_MIRROR
from lcadb.store.content.loader import parts_of
from lcadb.store.datasets.hidden_amounts import description_of
from lcadb.store.db.engine import Engine
from lcadb.store.search.filters import DatasetFilter
from lcadb.store.search.list_queries import columns_named, listed_versions

_MIRRORED = "A mirror's datasets are left out, since it is for their own node to describe them."
_DATASETS_PER_LOAD = 500
_DESCRIBED_PARTS = ("classifications", "people", "reviews", "allocations", "avoided_systems")


def public_descriptors(
    engine: Engine, settings: Settings, describer: Describer, collection: str | None = None
) -> GladDescriptors:
    """Return the descriptors of all public datasets, or of those in one collection."""
    if settings.require_login:
        raise NotFoundError("This server needs a log-in, so none of its datasets is public.")
    columns = columns_named(ANONYMOUS, ("key", "id", "publisher", "amounts_hidden"), versions)
    with engine.reading() as connection:
        query = listed_versions(connection, ANONYMOUS, DatasetFilter(collection=collection), *columns)
        rows = connection.execute(query.where(~IS_MIRROR).order_by(datasets.c.key)).all()
        mirrored_count = connection.scalar(sa.select(sa.func.count()).select_from(query.where(IS_MIRROR).subquery()))
    if collection and mirrored_count:
        raise NotFoundError(_MIRRORED)
    if collection and not rows:
        raise NotFoundError(f"There are no public datasets in the collection {quoted(collection)}.")
    descriptors = []
    for start in range(0, len(rows), _DATASETS_PER_LOAD):
        rows_by_key = {row.key: row for row in rows[start : start + _DATASETS_PER_LOAD]}
        with engine.reading() as connection:
            loaded = _without_exchanges(connection, list(rows_by_key))
        for key, row in rows_by_key.items():
            dataset = description_of(loaded[key]) if row.amounts_hidden else loaded[key]
            dataset.id = row.id
            descriptors.append(describer.describe(dataset, row.publisher))
    findings = describer.findings()
    if mirrored_count:
        findings.append(finding("advice", _MIRRORED, count=mirrored_count))
    return GladDescriptors(descriptors, findings)


def _without_exchanges(connection: sa.Connection, keys: Sequence[int]) -> dict[int, Dataset]:
    """Return the versions by key, with only the parts that a descriptor is made from."""
    loaded = {row[0]: dataset for row, dataset in parts_of(connection, content.descriptions, Dataset, keys)}
    for name in _DESCRIBED_PARTS:
        for row, part in parts_of(connection, content.OF_DATASET[name], part_lists(Dataset)[name], keys):
            getattr(loaded[row[0]], name).append(part)
    return loaded
