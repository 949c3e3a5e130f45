"""Works out from the history what calculations read at an earlier moment. Access is not part of it."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

import msgspec
import sqlalchemy as sa

from lcadb.calc.linking.link_scope import PublishedId, Scopes
from lcadb.calc.linking.offers import DatasetVersion
from lcadb.calc.products.settings import StoredAllocation, StoredKey
from lcadb.dictionary.substances import Alias, Dictionary, Substance
from lcadb.model.errors import NotFoundError
from lcadb.model.findings import quoted
from lcadb.model.identity import is_uuid
from lcadb.model.roles import Status
from lcadb.model.sectors import SectorChoice
from lcadb.model.text import fold, name_key
from lcadb.schema.calculation import allocation_choices, backgrounds, provider_choices, sector_choices
from lcadb.schema.catalogue import changes, collections, datasets, versions
from lcadb.schema.dictionary import aliases, substances
from lcadb.store.access import OPERATOR, VERSIONS, Viewer
from lcadb.store.calculations.link_settings import LOST_PROVIDER, price_of, scopes_of
from lcadb.store.datasets.catalogue import Catalogue
from lcadb.store.db.cache import Recent
from lcadb.store.db.history import Moment, settings_at
from lcadb.store.dictionary.flow_matches import dictionary_of, dictionary_stamp
from lcadb.store.search.references import looks_like_id

_UNDER_REVIEW = ("draft", "submitted", "rejected")
_MAX_CACHED_DICTIONARIES = 2

# By stamp, which is random, and so tells apart the dictionaries of all databases.
_dictionaries = Recent(_MAX_CACHED_DICTIONARIES)


class Past:
    """The versions and the settings of one moment. Collections go by today's names. Use it within its transaction."""

    def __init__(self, connection: sa.Connection, moment: Moment) -> None:
        self._connection = connection
        self._moment = moment
        self._collections = {row["key"]: row for row in settings_at(connection, collections, moment)}
        self._names = dict(connection.execute(sa.select(collections.c.key, collections.c.name)).all())
        self._first_keys: dict[str, int] = {}  # of versions, by dataset id, as are the next two
        self._latest_keys: dict[str, int] = {}
        self._current_keys: dict[str, int] = {}
        self._statuses: dict[int, Status] = {}  # of the versions that had been published, by key
        self._ids: dict[int, str] = {}  # by dataset key
        self._collection_keys: dict[str, int] = {}  # by dataset id, as is the next
        self._owners: dict[str, int | None] = {}
        self._read_versions()
        self._replay_change_feed()

    def _read_versions(self) -> None:
        columns = (versions.c.key, datasets.c.key, datasets.c.id, datasets.c.collection_key)
        query = sa.select(*columns, datasets.c.organisation_key, collections.c.access)
        query = query.select_from(VERSIONS).where(versions.c.key <= self._moment.last_version_key)
        rows = self._connection.execute(query.order_by(versions.c.key))
        for version_key, dataset_key, dataset_id, collection_key, owner_key, access in rows:
            self._first_keys.setdefault(dataset_id, version_key)
            self._latest_keys[dataset_id] = version_key
            self._ids[dataset_key] = dataset_id
            self._collection_keys[dataset_id] = collection_key
            # A collection takes its datasets to a new owner, but a survey's answers stay with their members.
            if access != "survey":
                owner_key = self._collections[collection_key]["organisation_key"]
            self._owners[dataset_id] = owner_key

    def _replay_change_feed(self) -> None:
        query = sa.select(versions.c.dataset_key, versions.c.key, changes.c.change).join_from(changes, versions)
        query = query.where(changes.c.key <= self._moment.last_change_key).order_by(changes.c.key)
        published_keys: dict[str, list[int]] = defaultdict(list)
        for dataset_key, version_key, change in self._connection.execute(query):
            dataset_id = self._ids[dataset_key]
            if change == "published":
                published_keys[dataset_id].append(version_key)
                self._statuses[version_key] = "published"
                self._current_keys[dataset_id] = version_key
            elif change == "withdrawn":
                for key in published_keys.pop(dataset_id, ()):
                    self._statuses[key] = "withdrawn"
                self._current_keys.pop(dataset_id, None)

    def version(self, source: DatasetVersion) -> DatasetVersion:
        """Return a version with the status and the owner that it had. No step before publishing is recorded."""
        unpublished: Status = source.status if source.status in _UNDER_REVIEW else "draft"
        return source._replace(status=self._statuses.get(source.key, unpublished), organisation=self._owners[source.id])

    def is_current(self, source: DatasetVersion) -> bool:
        """Return whether a version was the newest published one."""
        return self._current_keys.get(source.id) == source.key

    def is_shown(self, source: DatasetVersion, *, with_drafts: bool, prefers_published: bool) -> bool:
        """Return whether a version was the default of its dataset, for a viewer with or without its drafts."""
        if not with_drafts or (prefers_published and source.id in self._current_keys):
            return self.is_current(source)
        return self._latest_keys[source.id] == source.key and self._statuses.get(source.key) != "withdrawn"

    def ids_with_drafts(self, viewer: Viewer) -> set[str]:
        """Return the ids of the datasets whose unpublished versions the viewer may read today."""
        query = sa.select(datasets.c.id).join_from(datasets, collections).where(viewer.sees_drafts())
        return set(self._connection.scalars(query))

    def keys_without_amounts(self, viewer: Viewer) -> list[int]:
        """Return the keys of the versions that were current, and that the viewer may read but for their amounts."""
        query = sa.select(versions.c.key).select_from(VERSIONS).where(viewer.sees_version(), ~viewer.sees_amounts())
        return sorted(set(self._connection.scalars(query)).intersection(self._current_keys.values()))

    def published_ids(self) -> dict[str, PublishedId]:
        """Return the owner and the age of each dataset that had been published."""
        query = sa.select(versions.c.dataset_key).join_from(changes, versions).distinct()
        query = query.where(changes.c.key <= self._moment.last_change_key)
        ids = [self._ids[key] for key in self._connection.scalars(query)]
        return {id: PublishedId(self._owners[id], self._first_keys[id]) for id in ids}

    def scopes(self) -> Scopes:
        """Return the scopes of the collections that are still there. One that has been removed had only drafts."""
        rows = [row | {"name": self._names[key]} for key, row in self._collections.items() if key in self._names]
        background_rows = settings_at(self._connection, backgrounds, self._moment)
        return scopes_of(rows, [row for row in background_rows if row["collection_key"] in self._names])

    def provider_choices(self) -> dict[tuple[str, str | None, str], str | None]:
        """Return the provider choices, as `read_provider_choices` does today's."""
        return {key: row["provider_id"] for key, row in self._choices_in(provider_choices)}

    def sector_choices(self) -> dict[tuple[str, str | None, str], SectorChoice]:
        """Return the choices of sector, as `read_sector_choices` does today's."""
        rows = self._choices_in(sector_choices)
        return {key: SectorChoice(row["provider_id"], price_of(row["price"])) for key, row in rows}

    def _choices_in(self, table: sa.Table) -> Iterator[tuple[tuple[str, str | None, str], dict[str, Any]]]:
        for row in settings_at(self._connection, table, self._moment):
            dataset_id = self._ids.get(row["dataset_key"])
            if row["collection_key"] not in self._names or (row["dataset_key"] and not dataset_id):
                continue
            provider_id = row["provider_id"]
            is_strangers = (
                provider_id in self._owners
                and self._collection_keys[provider_id] != row["provider_collection_key"]
                and self._owners[provider_id] != self._collections[row["collection_key"]]["organisation_key"]
            )
            key = (self._names[row["collection_key"]], dataset_id, name_key(row["flow"]))
            yield key, row | {"provider_id": LOST_PROVIDER if is_strangers else provider_id}

    def allocation_choices(self) -> dict[str, StoredAllocation]:
        """Return the stored allocations by dataset id."""
        choices = {}
        for row in settings_at(self._connection, allocation_choices, self._moment):
            if row["dataset_key"] in self._ids:
                keys = msgspec.json.decode(row["weights"], type=tuple[StoredKey, ...])
                choices[self._ids[row["dataset_key"]]] = StoredAllocation(row["allocation"], keys)
        return choices

    def dictionary(self) -> Dictionary:
        """Return the dictionary. Threads may share it, so do not change it."""
        if self._moment.dictionary_stamp == dictionary_stamp(self._connection):
            return dictionary_of(self._connection)
        return _dictionaries.get(self._moment.dictionary_stamp, self._read_dictionary)

    def _read_dictionary(self) -> Dictionary:
        return Dictionary(
            (Substance(**row) for row in settings_at(self._connection, substances, self._moment)),
            (Alias(**row) for row in settings_at(self._connection, aliases, self._moment)),
        )


def past_source(
    catalogue: Catalogue,
    shown: Mapping[str, DatasetVersion],
    readable: Mapping[tuple[str, int], DatasetVersion],
    *,
    reference: str,
    version: int | None,
) -> DatasetVersion:
    """Return the version that a reference meant at a moment, given the versions that were shown and readable then.

    A name, a UUID or the start of an id may fit other datasets by now, so those of that moment come first.
    """
    text = fold(reference)
    ids = []
    if text in shown:
        ids = [text]
    elif looks_like_id(text) and not is_uuid(text):
        ids = [id for id in shown if id.startswith(text)]
    if not ids and catalogue.viewer == OPERATOR:
        ids = [id for id, source in shown.items() if source.uuid == text]
        ids = ids or [id for id, source in shown.items() if fold(source.name) == text]
    dataset_id = ids[0] if len(ids) == 1 else catalogue.locate(reference, version).require_amounts().id
    if version is None:
        # The editors of a withdrawn dataset still get its last version.
        withdrawn = (source for source in readable.values() if source.id == dataset_id and source.status == "withdrawn")
        source = shown.get(dataset_id) or max(withdrawn, key=lambda source: source.version, default=None)
    else:
        source = readable.get((dataset_id, version))
    if source is None:
        wanted = f"version {version}" if version else "version"
        raise NotFoundError(
            f"At the state asked for, {quoted(reference)} had no {wanted} that you may read today. "
            "It came later, or what it had then has been deleted or withdrawn."
        )
    return source
