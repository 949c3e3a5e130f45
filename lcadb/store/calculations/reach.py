"""Finds the collections on which the footprints of one collection may depend, without a pass over the exchanges.

Unlike the reach of a state, it takes in hidden and withdrawn datasets, since their ids still bind inputs. So it must
not be shown to a viewer.
"""

from collections import defaultdict
from typing import NamedTuple

import sqlalchemy as sa

from lcadb.calc.linking.link_scope import Scopes
from lcadb.schema.calculation import provider_choices, sector_choices
from lcadb.schema.catalogue import collections, datasets, versions
from lcadb.schema.history import named_collections
from lcadb.store.access import VERSIONS
from lcadb.store.calculations.link_settings import read_scopes


class CollectionReach(NamedTuple):
    """The collections that can be reached, their scopes, and how many of their versions have ever been published."""

    names: list[str]
    scopes: Scopes
    published_count: int


class _Holding(NamedTuple):
    """The versions that one organisation has ever published in one collection."""

    collection: str
    organisation: int | None
    is_survey: bool
    version_count: int


def reach_of(connection: sa.Connection, collection: str, organisation: int | None) -> CollectionReach:
    """Return what an organisation's datasets in a collection may link to, what those may link to, and so on."""
    scopes = read_scopes(connection)
    holdings = _read_holdings(connection)
    named = _read_named_collections(connection)
    reached: set[str] = set()
    followed = set()
    waiting = {(collection, organisation)}
    while waiting:
        followed |= waiting
        for name, owner in waiting:
            reached.update(named[name], *scopes.tiers(name, owner))
        # An id of the organisation's own binds wherever its dataset is, and even if that came later.
        owners = {owner for _, owner in waiting}
        reached.update(holding.collection for holding in holdings if holding.organisation in owners)
        # A survey's answers provide for nobody else, so their own providers do not matter.
        providing = [holding for holding in holdings if holding.collection in reached and not holding.is_survey]
        waiting = {(holding.collection, holding.organisation) for holding in providing} - followed
    published_count = sum(holding.version_count for holding in holdings if holding.collection in reached)
    return CollectionReach(sorted(reached), _scopes_within(scopes, reached), published_count)


def _read_holdings(connection: sa.Connection) -> list[_Holding]:
    group = (collections.c.name, datasets.c.organisation_key, collections.c.access)
    query = sa.select(*group, sa.func.count()).select_from(VERSIONS).group_by(*group)
    rows = connection.execute(query.where(versions.c.status.in_(("published", "withdrawn"))))
    return [_Holding(name, organisation, access == "survey", count) for name, organisation, access, count in rows]


def _read_named_collections(connection: sa.Connection) -> dict[str, set[str]]:
    """Return, by collection, those whose datasets it names by id in an exchange or in a stored choice."""
    others = collections.alias("others")
    pairs = sa.select(collections.c.name, others.c.name).distinct()
    in_exchanges = pairs.select_from(
        VERSIONS.join(named_collections, named_collections.c.version_key == versions.c.key)
    )
    in_exchanges = in_exchanges.join(others, others.c.key == named_collections.c.collection_key)
    in_choices = (
        pairs.select_from(choices)
        .join(collections, collections.c.key == choices.c.collection_key)
        .join(datasets, datasets.c.id == choices.c.provider_id)
        .join(others, others.c.key == datasets.c.collection_key)
        for choices in (provider_choices, sector_choices)
    )
    named = defaultdict(set)
    for query in (in_exchanges, *in_choices):
        for name, other in connection.execute(query):
            named[name].add(other)
    return named


def _scopes_within(scopes: Scopes, names: set[str]) -> Scopes:
    return Scopes(
        owners={name: owner for name, owner in scopes.owners.items() if name in names},
        marked_as_shared=[name for name in scopes.marked_as_shared if name in names],
        named={name: others for name, others in scopes.named.items() if name in names},
        recorded={name: others for name, others in scopes.recorded.items() if name in names},
        added={name: others for name, others in scopes.added.items() if name in names},
    )
