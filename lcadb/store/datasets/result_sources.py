"""The sources of saved results. A result is as confidential as the strictest of them.

This module keeps `result_sources` and `result_restrictions` up to date. `Viewer` applies them to every query.
"""

from collections.abc import Mapping, Sequence
from typing import Any

import sqlalchemy as sa

from lcadb.model import Dataset
from lcadb.model.errors import ConflictError
from lcadb.model.findings import Finding, finding
from lcadb.schema.catalogue import collections, datasets, result_restrictions, result_sources, versions
from lcadb.store.access import NO_ORGANISATION, VERSIONS, Condition, Viewer
from lcadb.store.content.hidden_terms import index_co_products
from lcadb.store.datasets.change_feed import announce
from lcadb.store.datasets.lost_access import announcing_losses
from lcadb.store.db.batches import key_batches

_PUBLIC_COLLECTIONS = sa.select(collections.c.key).where(collections.c.access == "public").correlate(None)
# A source that an anonymous visitor could not read.
_IS_CONFIDENTIAL = (
    result_sources.c.hide_amounts
    | result_sources.c.in_survey
    | result_sources.c.collection_key.not_in(_PUBLIC_COLLECTIONS)
)
_IS_BINDING = _IS_CONFIDENTIAL & ~result_sources.c.released


def record_sources(connection: sa.Connection, id: str, version: int, used_versions: Mapping[str, int]) -> None:
    """Record what a new version of a result was calculated from. `used_versions` holds version numbers by dataset id.

    A source that is itself a saved result passes on its own sources, unless they were released for it.
    """
    query = sa.select(*versions.c["key", "dataset_key"]).join_from(versions, datasets)
    result = connection.execute(query.where(datasets.c.id == id, versions.c.version == version)).one()
    used = _used_versions(connection, used_versions)
    sources = {row.source_key: dict(row._mapping) for row in used}
    for keys in key_batches([row.version_key for row in used]):
        inherited = sa.select(result_sources).where(result_sources.c.version_key.in_(keys), ~result_sources.c.released)
        sources |= {row.source_key: dict(row._mapping) for row in connection.execute(inherited)}
    sources.pop(result.dataset_key, None)

    connection.execute(result_sources.delete().where(result_sources.c.version_key == result.key))
    if sources:
        rows = [source | {"version_key": result.key, "released": False} for source in sources.values()]
        connection.execute(result_sources.insert(), rows)
    _refresh(connection, [result.key])


def _used_versions(connection: sa.Connection, used_versions: Mapping[str, int]) -> list[sa.Row[Any]]:
    """Return for each of these versions its key, and what decides who may read it."""
    query = sa.select(
        versions.c.key.label("version_key"),
        datasets.c.key.label("source_key"),
        datasets.c.collection_key,
        sa.func.coalesce(datasets.c.organisation_key, NO_ORGANISATION).label("organisation_key"),
        (collections.c.access == "survey").label("in_survey"),
        datasets.c.hide_amounts,
    ).select_from(VERSIONS)
    ids = list(used_versions)
    rows: list[sa.Row[Any]] = []
    for positions in key_batches(range(len(ids))):
        batch = [ids[position] for position in positions]
        keys = sa.select(datasets.c.id, *versions.c["version", "key"]).join_from(versions, datasets)
        candidates = connection.execute(keys.where(datasets.c.id.in_(batch)))
        used_keys = [row.key for row in candidates if row.version == used_versions[row.id]]
        rows += connection.execute(query.where(versions.c.key.in_(used_keys)))
    if len(rows) < len(ids):
        raise ConflictError("A draft that this result comes from has just been deleted. Try again.")
    return rows


def inherit_sources(connection: sa.Connection, earlier_keys: Sequence[int]) -> None:
    """Give the sources of these versions to the latest version of each. Editing a result does not free it."""
    latest = versions.alias()
    copied_columns = [column for column in result_sources.c if column.name != "version_key"]
    for keys in key_batches(earlier_keys):
        copies = sa.select(latest.c.key, *copied_columns).select_from(result_sources.join(versions))
        copies = copies.join(latest, (latest.c.dataset_key == versions.c.dataset_key) & latest.c.is_latest)
        copies = copies.where(result_sources.c.version_key.in_(keys))
        new_keys = connection.scalars(copies.with_only_columns(latest.c.key).distinct()).all()
        if new_keys:
            connection.execute(result_sources.insert().from_select(["version_key", *copied_columns], copies))
            _refresh(connection, new_keys)


def follow_hiding(connection: sa.Connection, dataset_keys: Sequence[int], *, hidden: bool) -> None:
    """Pass on to their results that the amounts of these datasets are now hidden, or shown."""
    for keys in key_batches(dataset_keys):
        has_changed = result_sources.c.source_key.in_(keys) & (result_sources.c.hide_amounts != hidden)
        # Hiding is a newer decision than any release.
        values = {"hide_amounts": True, "released": False} if hidden else {"hide_amounts": False}
        _change_sources(connection, has_changed, values)


def follow_owner(connection: sa.Connection, collection_key: int, owner_key: int | None) -> None:
    """Pass on to their results that a collection's datasets have a new owner."""
    is_moved = (result_sources.c.collection_key == collection_key) & ~result_sources.c.in_survey
    _change_sources(connection, is_moved, {"organisation_key": owner_key or NO_ORGANISATION})


def results_of_collection(collection_key: int) -> Condition:
    """Match the versions whose access depends on that of a collection, because they were calculated from it."""
    restricted = sa.select(result_restrictions.c.version_key).correlate(None)
    return versions.c.key.in_(restricted.where(result_restrictions.c.collection_key == collection_key))


def release(connection: sa.Connection, viewer: Viewer, dataset_key: int) -> bool:
    """Free a result from the confidential sources that the viewer may decide on. Return whether there were any.

    A draft that the viewer cannot see stays as it is.
    """
    seen = sa.select(versions.c.key).select_from(VERSIONS).where(datasets.c.key == dataset_key, viewer.sees_version())
    is_seen = result_sources.c.version_key.in_(connection.scalars(seen).all())
    return _change_sources(connection, is_seen & _IS_BINDING & viewer.releases(), {"released": True})


def has_confidential_sources(connection: sa.Connection, dataset_key: int, *only: Condition) -> bool:
    """Return whether a version of the dataset is kept from someone by a source, or by one that meets `only`."""
    query = sa.select(result_sources.c.source_key).where(_binds(dataset_key), *only)
    return connection.scalar(query.limit(1)) is not None


def is_confidential_result(connection: sa.Connection, id: str, version: int) -> bool:
    """Return whether this version is kept from someone by one of its sources."""
    query = sa.select(result_sources.c.source_key).select_from(result_sources.join(versions).join(datasets))
    query = query.where(datasets.c.id == id, versions.c.version == version, _IS_BINDING)
    return connection.scalar(query.limit(1)) is not None


def visible_input_findings(result: Dataset) -> list[Finding]:
    """Return a warning if showing a result of confidential data would show lines of the recipe behind it."""
    if all(exchange.reference or exchange.kind == "elementary" for exchange in result.exchanges):
        return []
    message = (
        "Once this result's amounts are shown, its readers see each input and waste that is cut off, with its name and "
        "amount. These can be the very lines of the confidential recipe. Link them to providers and save the result "
        "again, if they are to stay confidential."
    )
    return [finding("visible-inputs", message, dataset=result.name)]


def _binds(dataset_key: int) -> Condition:
    version_keys = sa.select(versions.c.key).where(versions.c.dataset_key == dataset_key).correlate(None)
    return result_sources.c.version_key.in_(version_keys) & _IS_BINDING


def _change_sources(connection: sa.Connection, condition: Condition, values: Mapping[str, object]) -> bool:
    """Change the sources that meet the condition, and announce their results. Return whether there were any."""
    version_keys = connection.scalars(sa.select(result_sources.c.version_key).where(condition).distinct()).all()
    if not version_keys:
        return False
    for keys in key_batches(version_keys):
        with announcing_losses(connection, versions.c.key.in_(keys)):
            update = result_sources.update().where(condition, result_sources.c.version_key.in_(keys))
            connection.execute(update.values(**values))
            _refresh(connection, keys)
        current = sa.select(versions.c.key).where(versions.c.key.in_(keys), versions.c.is_current)
        announce(connection, connection.scalars(current.order_by(versions.c.key)).all(), "access")
    return True


def _refresh(connection: sa.Connection, version_keys: Sequence[int]) -> None:
    """Work out anew the restrictions of these versions, and their search terms."""
    names = result_restrictions.c.keys()
    for keys in key_batches(version_keys):
        connection.execute(result_restrictions.delete().where(result_restrictions.c.version_key.in_(keys)))
        binding = sa.select(*(result_sources.c[name] for name in names)).distinct()
        binding = binding.where(result_sources.c.version_key.in_(keys), ~result_sources.c.released)
        connection.execute(result_restrictions.insert().from_select(names, binding))
    update_search_terms(connection, version_keys)


def index_results(connection: sa.Connection) -> None:
    """Bring the search terms of all saved results into line with their sources."""
    update_search_terms(connection, connection.scalars(sa.select(result_sources.c.version_key).distinct()).all())


def update_search_terms(connection: sa.Connection, version_keys: Sequence[int]) -> None:
    """Index these versions as hidden or as shown, by their own setting and those of their sources."""
    with_hidden_source = sa.select(result_restrictions.c.version_key).where(result_restrictions.c.hide_amounts)
    is_hidden = datasets.c.hide_amounts | versions.c.key.in_(with_hidden_source)
    for keys in key_batches(version_keys):
        query = sa.select(versions.c.key).join_from(versions, datasets).where(versions.c.key.in_(keys))
        index_co_products(connection, connection.scalars(query.where(is_hidden)).all(), hidden=True)
        index_co_products(connection, connection.scalars(query.where(~is_hidden)).all(), hidden=False)
