"""Records the history of what calculations read, at the end of each transaction that is audited.

Settings are compared with their recorded rows, so the code that changes them need not know of the history.
"""

import secrets
from datetime import datetime, timedelta
from functools import lru_cache
from typing import Any, NamedTuple

import msgspec
import sqlalchemy as sa

from lcadb.schema.calculation import allocation_choices, backgrounds, methods, provider_choices, sector_choices
from lcadb.schema.catalogue import changes, collections, counters, datasets, versions
from lcadb.schema.content import exchanges
from lcadb.schema.dictionary import aliases, substances
from lcadb.schema.history import moments, named_collections, replaced_methods, setting_history
from lcadb.store.db.batches import key_batches
from lcadb.store.db.bulk_insert import BulkInserter
from lcadb.store.db.engine import now, take_keys

# The names of rows in `counters`.
_SECRET = "state secret"
_DICTIONARY_STAMP = "dictionary"
_SECRET_BITS = 62
_TICK = timedelta(microseconds=1)

# The columns that are recorded. Stored history holds their values in this order, so a change needs a migration.
_LINK_SETTINGS = {
    collections: ("key", "organisation_key", "is_shared"),
    backgrounds: ("collection_key", "position", "background_key", "is_recorded", "is_added"),
    provider_choices: ("key", "collection_key", "dataset_key", "flow", "provider_id", "provider_collection_key"),
    sector_choices: ("key", "collection_key", "dataset_key", "flow", "provider_id", "provider_collection_key", "price"),
    allocation_choices: ("dataset_key", "allocation", "weights"),
}
_DICTIONARY = {
    substances: ("key", "name", "cas", "formula", "unit", "parent_key"),
    aliases: ("key", "substance_key", "organisation_key", "text", "is_id", "language", "unit", "factor"),
}
_COLUMNS = _LINK_SETTINGS | _DICTIONARY


class Moment(NamedTuple):
    """The database as one transaction left it."""

    key: int
    time: datetime
    last_version_key: int
    last_change_key: int
    dictionary_stamp: int | None


class RecordedSetting(NamedTuple):
    """A row that a table of settings has had, with the keys of the moments that added and removed it."""

    values: dict[str, Any]
    since: int
    until: int | None


def last_moment(connection: sa.Connection, up_to: datetime | None = None) -> Moment | None:
    """Return the newest moment, or the newest that is not after a time."""
    query = sa.select(moments).order_by(moments.c.time.desc()).limit(1)
    if up_to:
        query = query.where(moments.c.time <= up_to)
    row = connection.execute(query).first()
    return Moment(*row) if row else None


def present_moment(connection: sa.Connection) -> Moment:
    """Return the newest moment. There is one, since setting up or upgrading a database records the first."""
    moment = last_moment(connection)
    assert moment is not None
    return moment


def state_secret(connection: sa.Connection) -> int:
    """Return the random number that makes this database's states unlike any other's, and impossible to guess."""
    secret: int = connection.execute(sa.select(counters.c.value).where(counters.c.name == _SECRET)).scalar_one()
    return secret


def recorded_settings(connection: sa.Connection, table: sa.Table, moment: Moment) -> list[RecordedSetting]:
    """Return every row that a table had had by a moment, in the order of its key. One that it still had has no end."""
    query = sa.select(*setting_history.c["content", "since", "until"])
    query = query.where(setting_history.c.kind == table.name, setting_history.c.since <= moment.key)
    settings = []
    for content, since, until in connection.execute(query):
        values = dict(zip(_COLUMNS[table], msgspec.json.decode(content), strict=True))
        has_ended = until is not None and until <= moment.key
        settings.append(RecordedSetting(values, since, until if has_ended else None))
    key_names = table.primary_key.columns.keys()
    return sorted(settings, key=lambda setting: [setting.values[name] for name in key_names])


def settings_at(connection: sa.Connection, table: sa.Table, moment: Moment) -> list[dict[str, Any]]:
    """Return the rows that a table of settings had at a moment."""
    return [setting.values for setting in recorded_settings(connection, table, moment) if setting.until is None]


@lru_cache(maxsize=16)
def methods_at(moment: Moment) -> sa.FromClause:
    """Return the table of loaded impact methods as it was at a moment."""
    next_changes = sa.select(replaced_methods.c.name_folded, sa.func.min(replaced_methods.c.until))
    next_changes = next_changes.where(replaced_methods.c.until > moment.key).group_by(replaced_methods.c.name_folded)
    changed_names = sa.select(replaced_methods.c.name_folded).where(replaced_methods.c.until > moment.key)
    unchanged = sa.select(methods).where(methods.c.name_folded.not_in(changed_names))
    replaced = sa.select(*replaced_methods.c["name_folded", "name", "categories"]).where(
        sa.tuple_(*replaced_methods.primary_key).in_(next_changes.correlate(None)), replaced_methods.c.name.is_not(None)
    )
    return unchanged.union_all(replaced).subquery()


def keep_method(connection: sa.Connection, name_folded: str) -> None:
    """Record an impact method as it is, or that there is none of this name. Call it before any change to it."""
    values = {"name_folded": name_folded, "until": present_moment(connection).key + 1}
    if connection.scalar(sa.select(replaced_methods.c.until).filter_by(**values)):
        return
    query = sa.select(*methods.c["name", "categories"]).where(methods.c.name_folded == name_folded)
    stored = connection.execute(query).mappings().first()
    connection.execute(replaced_methods.insert().values(values | dict(stored or {})))


def record_moment(connection: sa.Connection) -> None:
    """Add a moment to the history, unless this transaction has changed nothing that calculations read."""
    last = last_moment(connection)
    counts = dict(connection.execute(sa.select(counters.c.name, counters.c.value)).all())
    moment = Moment(
        key=last.key + 1 if last else 1,
        time=max(now(), last.time + _TICK) if last else now(),  # the clock may have been set back
        last_version_key=counts.get(versions.name, 0),
        last_change_key=counts.get(changes.name, 0),
        dictionary_stamp=counts.get(_DICTIONARY_STAMP),
    )
    if _SECRET not in counts:
        connection.execute(counters.insert().values(name=_SECRET, value=secrets.randbits(_SECRET_BITS)))
    tables = list(_LINK_SETTINGS)
    if last is None or last.dictionary_stamp != moment.dictionary_stamp:
        tables += _DICTIONARY
    changed_rows = sum(_record_settings(connection, table, moment.key) for table in tables)
    known_version_key = last.last_version_key if last else 0
    if moment.last_version_key > known_version_key:
        _record_named_collections(connection, known_version_key)
    changed_method = connection.scalar(sa.select(replaced_methods.c.until).filter_by(until=moment.key).limit(1))
    is_as_before = last is not None and last._replace(key=moment.key, time=moment.time) == moment
    if changed_rows or changed_method or not is_as_before:
        connection.execute(moments.insert().values(moment._asdict()))


def _record_settings(connection: sa.Connection, table: sa.Table, moment_key: int) -> int:
    """End the recorded rows that a table no longer has, add its new ones, and return the number of both."""
    rows = connection.execute(sa.select(*table.c[_COLUMNS[table]])).all()
    present = {msgspec.json.encode(tuple(row)).decode(): row for row in rows}
    query = sa.select(setting_history.c.content, setting_history.c.key).filter_by(kind=table.name, until=None)
    recorded = dict(connection.execute(query).all())
    ended_keys = [key for content, key in recorded.items() if content not in present]
    for batch in key_batches(ended_keys):
        connection.execute(setting_history.update().where(setting_history.c.key.in_(batch)).values(until=moment_key))
    added = [content for content in present if content not in recorded]
    if added:
        new_rows = [
            (key, table.name, content, moment_key, present[content].organisation_key if table is aliases else None)
            for key, content in enumerate(added, take_keys(connection, setting_history, len(added)))
        ]
        inserter = BulkInserter(connection)
        inserter.add(setting_history.name, ("key", "kind", "content", "since", "organisation_key"), new_rows)
        inserter.flush()
    return len(ended_keys) + len(added)


def _record_named_collections(connection: sa.Connection, known_version_key: int) -> None:
    """Record the other collections whose datasets the new versions name by id.

    Only a dataset that was there first counts, since a stranger can make one to fit an id that an input names.
    """
    filled_collections = sa.select(collections.c.key).where(
        sa.exists().where(datasets.c.collection_key == collections.c.key)
    )
    if len(connection.scalars(filled_collections.limit(2)).all()) < 2:
        return
    providers = datasets.alias("providers")
    provider_versions = versions.alias("provider_versions")
    is_older = sa.exists().where(
        provider_versions.c.dataset_key == providers.c.key, provider_versions.c.key < versions.c.key
    )
    query = (
        sa.select(versions.c.key, providers.c.collection_key)
        .select_from(exchanges.join(versions).join(datasets))
        .join(providers, providers.c.id == sa.func.lower(exchanges.c.provider))
        .where(exchanges.c.version_key > known_version_key, exchanges.c.provider.is_not(None))
        .where(providers.c.collection_key != datasets.c.collection_key, is_older)
        .distinct()
    )
    connection.execute(named_collections.insert().from_select(["version_key", "collection_key"], query))
