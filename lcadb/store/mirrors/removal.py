"""Removes a mirror with all its datasets. Their source still has them, so they need not stay as published ones do."""

from contextlib import suppress
from urllib.parse import urlsplit

import sqlalchemy as sa

from lcadb.model.errors import ConflictError
from lcadb.model.findings import quoted
from lcadb.schema.calculation import backgrounds, provider_choices, sector_choices
from lcadb.schema.catalogue import changes, collections, datasets, result_sources, terms, versions
from lcadb.schema.history import named_collections
from lcadb.store.access import OPERATOR, VERSIONS
from lcadb.store.accounts.users import Accounts
from lcadb.store.datasets.collections import Collections, remove_empty_collection
from lcadb.store.db.engine import Engine
from lcadb.store.mirrors.consumers import consumers_of
from lcadb.store.mirrors.kept_files import KeptFiles


def remove_mirror(engine: Engine, name: str) -> None:
    """Remove a mirror, and the unused owner that its pull made. Raises if other collections' results rest on it."""
    mirror = Collections(engine, OPERATOR).get(name)
    if not mirror.mirror_of:
        raise ConflictError(f"{quoted(name)} is not a mirror.")
    consumers = consumers_of(engine, name, with_own=False)
    linked = {consumer.collection for found in consumers.values() for consumer in found}
    with engine.writing() as connection:
        collection = connection.execute(sa.select(collections).where(collections.c.name == name)).one()
        _refuse_if_used(connection, name, collection.key, linked)
        is_held = datasets.c.collection_key == collection.key
        version_keys = sa.select(versions.c.key).join_from(versions, datasets).where(is_held)
        for table in (changes, terms):
            connection.execute(table.delete().where(table.c.version_key.in_(version_keys)))
        connection.execute(datasets.delete().where(is_held))
        remove_empty_collection(connection, OPERATOR, collection)
    KeptFiles(engine, name, asked=None).remove()
    host = (urlsplit(mirror.mirror_of).hostname or "").replace(":", ".").strip("._-")
    if mirror.organisation == host:
        # Left behind, it would stand in the way of the next pull from that host.
        with suppress(ConflictError):
            Accounts(engine, OPERATOR).remove_organisation(host)


def _refuse_if_used(connection: sa.Connection, name: str, key: int, linked: set[str]) -> None:
    others = sa.select(collections.c.name).where(collections.c.key != key).distinct()
    queries = [
        others.select_from(VERSIONS.join(table, table.c.version_key == versions.c.key)).where(
            table.c.collection_key == key
        )
        for table in (result_sources, named_collections)
    ]
    settings = (
        backgrounds.c.background_key,
        provider_choices.c.provider_collection_key,
        sector_choices.c.provider_collection_key,
    )
    queries += [others.join_from(collections, column.table).where(column == key) for column in settings]
    if users := linked.union(*(connection.scalars(query) for query in queries)):
        names = ", ".join(map(quoted, sorted(users)))
        raise ConflictError(
            f"{quoted(name)} was not removed, because the results of {names} rest on it. "
            "It can go once no background, link, stored choice or saved result uses it. "
            "To close it instead, use `lcadb collection set` with --access private."
        )
