"""Finds the datasets that are linked to those of a mirror."""

from collections import defaultdict
from typing import NamedTuple

import sqlalchemy as sa

from lcadb.schema.catalogue import collections, datasets
from lcadb.store.access import OPERATOR
from lcadb.store.db.engine import Engine


class Consumer(NamedTuple):
    """A dataset that is linked to a provider."""

    id: str
    name: str
    collection: str


def consumers_of(engine: Engine, mirror: str, *, with_own: bool = True) -> dict[str, list[Consumer]]:
    """Return the consumers by their provider's id. Providers that tie count too, since a footprint mixes them."""
    # These load NumPy.
    from lcadb.store.calculations.links import Links
    from lcadb.store.calculations.reach import reach_of

    holdings = sa.select(collections.c.name, datasets.c.organisation_key).join_from(datasets, collections).distinct()
    with engine.reading() as connection:
        ids = set(connection.scalars(holdings.with_only_columns(datasets.c.id).where(collections.c.name == mirror)))
        rows = connection.execute(holdings).all()
        names = {name for name, owner in rows if mirror in reach_of(connection, name, owner).names}
    consumers: dict[str, dict[Consumer, None]] = defaultdict(dict)
    for name in sorted(names if with_own else names - {mirror}):
        for link in Links(engine, OPERATOR).report(None, name).links:
            for provider in link.candidates if link.state == "ambiguous" else [link.provider]:
                if provider and provider.dataset_id in ids:
                    consumers[provider.dataset_id][Consumer(link.dataset_id, link.dataset, name)] = None
    return {id: list(found) for id, found in consumers.items()}
