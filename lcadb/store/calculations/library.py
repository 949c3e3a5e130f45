"""The datasets that one viewer's calculations may use, and the systems made of them, cached until data changes."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import NamedTuple, TypeVar
from weakref import WeakKeyDictionary, proxy

import sqlalchemy as sa

from lcadb.calc.flow_identity import FlowIdentifier, FlowMeasure
from lcadb.calc.linking.link_scope import PublishedId, Scopes
from lcadb.calc.linking.offers import GEOGRAPHY_LENGTH, DatasetVersion, Detail, Library
from lcadb.calc.products.settings import StoredAllocation
from lcadb.calc.result_datasets import RECORD_KEY
from lcadb.model import Dataset, Exchange
from lcadb.model.errors import NotFoundError, UsageError
from lcadb.model.findings import quoted
from lcadb.model.method import Method
from lcadb.model.sectors import SectorChoice
from lcadb.schema.catalogue import collections, datasets, versions
from lcadb.schema.content import descriptions
from lcadb.store.access import VERSIONS, Viewer
from lcadb.store.calculations.link_settings import (
    read_allocation_choices,
    read_provider_choices,
    read_published_ids,
    read_scopes,
    read_sector_choices,
)
from lcadb.store.calculations.loader import keys_with_formulas, keys_with_set_aside_factors, load_amounts, load_whole
from lcadb.store.calculations.methods import Methods
from lcadb.store.calculations.past import Past, past_source
from lcadb.store.calculations.state_text import AskedState, asked_state
from lcadb.store.calculations.states import DataState, ReadableData, States, Subject
from lcadb.store.calculations.table_loader import load_table
from lcadb.store.datasets.catalogue import Catalogue
from lcadb.store.datasets.destinations import collection_not_found
from lcadb.store.db.batches import key_batches
from lcadb.store.db.cache import Recent, last_change
from lcadb.store.db.engine import Engine
from lcadb.store.db.history import Moment, present_moment
from lcadb.store.dictionary.flow_matches import dictionary_of, dictionary_stamp
from lcadb.store.search.filters import DatasetFilter

T = TypeVar("T")

_DATASETS_PER_LOAD = 500
_MAX_CACHED_VIEWS = 16
_MAX_CACHED_SYSTEMS = 8
_MAX_CACHED_STATES = 256

# For each engine: its cache of views, and its cache of systems.
_caches: WeakKeyDictionary[Engine, tuple[Recent, Recent]] = WeakKeyDictionary()


class _ReadableVersion(NamedTuple):
    source: DatasetVersion
    is_shown: bool  # it is the version of its dataset that the viewer gets by default
    is_current: bool  # it is the newest published version
    in_survey: bool


class LinkScope(NamedTuple):
    """The datasets that a dataset may be linked to."""

    sources: dict[str, DatasetVersion]  # by dataset id
    siblings: list[DatasetVersion]  # those of its own collection and organisation
    fingerprint: Hashable  # equal for all viewers and times that have the same data to work with


@dataclass
class _LibraryView:
    """All that the database holds for one viewer's calculations, apart from the datasets' content."""

    readable: list[_ReadableVersion]
    shown: dict[str, DatasetVersion]  # by dataset id
    collections: set[str]
    identifier: FlowIdentifier
    dictionary_stamp: int | None
    collection_scopes: Scopes
    published_ids: dict[str, PublishedId]
    provider_choices: dict[tuple[str, str | None, str], str | None]
    allocation_choices: dict[str, StoredAllocation]
    sector_choices: dict[tuple[str, str | None, str], SectorChoice]
    moment: Moment
    # Of an earlier moment: every version that is readable, older ones included, by dataset id and number.
    past_versions: dict[tuple[str, int], DatasetVersion] = field(default_factory=dict)
    past_keys_without_amounts: list[int] = field(default_factory=list)
    states: Recent = field(default_factory=lambda: Recent(_MAX_CACHED_STATES))
    scopes: dict[object, LinkScope] = field(default_factory=dict)


class ReadableDatasets:
    """The versions whose amounts one viewer may calculate with, as they are when this object is made.

    With `as_of`, a state or a date or time, they are as they were then, as far as the viewer may read them today.
    """

    def __init__(self, engine: Engine, viewer: Viewer, as_of: str | None = None) -> None:
        self._engine = engine
        self._viewer = viewer
        views, self._systems = _caches.setdefault(engine, (Recent(_MAX_CACHED_VIEWS), Recent(_MAX_CACHED_SYSTEMS)))
        with engine.reading() as connection:
            key = (last_change(connection), viewer.role, viewer.organisation_key)
            self._asked = asked = asked_state(connection, as_of) if as_of else None
            if asked:
                past_key = (key, asked.moment.key, asked.prefers_published)
                self._view = views.get(past_key, lambda: _read_past_view(connection, viewer, asked))
            else:
                self._view = views.get(key, lambda: _read_view(connection, viewer))
        self.identifier = self._view.identifier
        self.dictionary_stamp = self._view.dictionary_stamp
        self.as_of = as_of
        self.is_past = asked is not None

    @property
    def state(self) -> DataState:
        """The state of all that the viewer may read. It is for a result that searches every collection."""
        return self._state(Subject(None, with_drafts=True))

    def state_of(self, sources: Sequence[DatasetVersion], background: Sequence[str] = ()) -> DataState:
        """Return the state of all that the results of these datasets may depend on."""
        names = frozenset([*background, *(source.collection for source in sources)])
        return self._state(Subject(names, with_drafts=any(source.status != "published" for source in sources)))

    def _state(self, subject: Subject) -> DataState:
        view = self._view
        asked = self._asked

        def work_out() -> DataState:
            published = [version.source for version in view.readable if version.is_current]
            drafts = [source for source in view.shown.values() if source.status != "published"]
            data = ReadableData(view.moment, published, drafts, view.collection_scopes)
            with self._engine.reading() as connection:
                states = States(connection, self._viewer, data)
                return states.again(subject, asked.parts) if asked else states.today(subject)

        return view.states.get((subject, asked), work_out)

    @property
    def methods(self) -> Methods:
        """The impact methods, as they are or were along with these datasets."""
        return Methods(self._engine, self._viewer, self._view.moment)

    def method(self, name: str) -> Method:
        """Return an impact method as it is or was along with these datasets."""
        return self.methods.get(name)

    def source(self, id: str, version: int | None = None) -> DatasetVersion:
        """Return a version of a dataset, by default the one shown. Raises unless the viewer may read its amounts."""
        if version is None and id in self._view.shown:
            return self._view.shown[id]
        if self.is_past:
            catalogue = Catalogue(self._engine, self._viewer)
            return past_source(catalogue, self._view.shown, self._view.past_versions, reference=id, version=version)
        located = Catalogue(self._engine, self._viewer).locate(id, version).require_amounts()
        with self._engine.reading() as connection:
            readable = _readable_versions(connection, self._viewer, versions.c.key == located.key)
        if not readable:
            raise NotFoundError(f"There is no dataset {quoted(id)}.")
        return readable[0].source

    def sources_with(self, keys: list[int]) -> list[DatasetVersion]:
        """Return those of the versions with these keys that are current or latest, and readable."""
        by_key = {version.source.key: version.source for version in self._view.readable}
        return [by_key[key] for key in keys if key in by_key]

    def versions_with(self, keys: set[int]) -> list[DatasetVersion]:
        """Return those of the versions with these keys that are readable, older ones included."""
        readable = []
        with self._engine.reading() as connection:
            for batch in key_batches(sorted(keys)):
                readable += _readable_versions(connection, self._viewer, versions.c.key.in_(batch))
        return [version.source for version in readable]

    def shown(self) -> list[DatasetVersion]:
        """Return the version of each dataset that the viewer gets by default."""
        return list(self._view.shown.values())

    def listing(self, wanted: DatasetFilter) -> DatasetFilter:
        """Return a filter that looks among the versions that were listed at the state, if one was asked for."""
        if not self.is_past:
            return wanted
        if wanted.status not in (None, "published"):
            raise UsageError("With `as_of`, the only status to filter by is published. The others are not recorded.")
        if wanted.status:
            keys = [version.source.key for version in self._view.readable if version.is_current]
        else:
            keys = [source.key for source in self._view.shown.values()]
        return replace(wanted, among=keys + self._view.past_keys_without_amounts)

    def shown_in(self, collection: str) -> list[DatasetVersion]:
        self.require_collections([collection])
        return [source for source in self._view.shown.values() if source.collection == collection]

    def require_collections(self, names: Sequence[str]) -> None:
        """Raise NotFoundError unless the viewer may see each of these collections."""
        for name in names:
            if name not in self._view.collections:
                raise collection_not_found(name, self._view.collections)

    def scope(self, source: DatasetVersion) -> LinkScope:
        """Return what a dataset may be linked to.

        That is every published dataset and, for a draft, the drafts beside it. The linker narrows it by collection.
        A survey's answer provides only for the answers of its own company.
        """
        key = (source.collection, source.organisation, source.status == "published")
        if key not in self._view.scopes:
            self._view.scopes[key] = self._build_scope(*key)
        return self._view.scopes[key]

    def _build_scope(self, collection: str, organisation: int | None, is_published: bool) -> LinkScope:
        view = self._view
        sources = {}
        siblings = []
        for version in view.readable:
            source = version.source
            if source.collection == collection and source.organisation == organisation:
                is_usable = version.is_current if is_published else version.is_shown
                if is_usable:
                    sources[source.id] = source
                    siblings.append(source)
            elif version.is_current and not version.in_survey:
                sources[source.id] = source
        stored_choices = (view.provider_choices, view.allocation_choices, view.sector_choices)
        settings = repr((view.collection_scopes, stored_choices, view.dictionary_stamp, len(view.published_ids)))
        fingerprint = (settings, collection, organisation, is_published, frozenset(sources.values()))
        return LinkScope(sources, siblings, fingerprint)

    def library(
        self, sources: dict[str, DatasetVersion], changed: dict[int, Dataset] | None = None, *, is_causal: bool = False
    ) -> Library:
        """Return a library of these versions. `changed` stands in for the stored versions with those keys.

        `is_causal` has it load the factors for causal allocation too.
        """
        is_causal = is_causal or any(
            "causal" in (stored.method or "") for stored in self._view.allocation_choices.values()
        )
        return Library(
            sources=sources,
            # A cached system keeps its library, and must not keep the engine alive through it.
            load=partial(_load_datasets, proxy(self._engine), changed or {}, is_causal=is_causal),
            load_table=None if changed else partial(load_table, proxy(self._engine)),
            identifier=self.identifier,
            yardstick=partial(_yardstick_factors, self.identifier),
            scopes=self._view.collection_scopes,
            published_ids=self._view.published_ids,
            provider_choices=self._view.provider_choices,
            allocation_choices=self._view.allocation_choices,
            sector_choices=self._view.sector_choices,
        )

    def cached(self, key: Hashable, make: Callable[[], T]) -> T:
        """Return the value for `key` from the engine's cache of systems, and make it if it is not there."""
        return self._systems.get(key, make)


def _yardstick_factors(identifier: FlowIdentifier, flows: list[tuple[Exchange, FlowMeasure]]) -> list[float]:
    from lcadb.calc.impacts.yardstick import yardstick_factors

    return yardstick_factors(identifier, flows)


def _load_datasets(
    engine: Engine, changed: dict[int, Dataset], sources: Sequence[DatasetVersion], detail: Detail, *, is_causal: bool
) -> Iterator[Dataset]:
    for start in range(0, len(sources), _DATASETS_PER_LOAD):
        batch = sources[start : start + _DATASETS_PER_LOAD]
        with engine.reading() as connection:
            keys = [source.key for source in batch if source.key not in changed]
            loaded = load_amounts(connection, keys, detail)
            if detail == "uncertainty":
                loaded |= load_whole(connection, keys_with_formulas(connection, keys))
            if is_causal and detail in ("amounts", "uncertainty"):
                loaded |= load_whole(connection, keys_with_set_aside_factors(connection, keys))
        loaded |= changed
        for source in batch:
            if source.key not in loaded:
                raise NotFoundError(f"The draft {quoted(source.name)} has just been deleted. Try again.")
            yield loaded[source.key]


def _readable_versions(
    connection: sa.Connection, viewer: Viewer, condition: sa.ColumnElement[bool]
) -> list[_ReadableVersion]:
    """Return the versions that meet the condition and whose amounts the viewer may read."""
    is_calculated = sa.func.coalesce(descriptions.c.extra, "").startswith(f'{{"{RECORD_KEY}":')
    # These are the fields of DatasetVersion, in their order.
    source_columns = (
        versions.c.key,
        datasets.c.id,
        versions.c.name,
        versions.c.version,
        versions.c.status,
        collections.c.name,
        datasets.c.organisation_key,
        versions.c.location,
        versions.c.uuid,
        datasets.c.given_id,
        sa.type_coerce(is_calculated, sa.Boolean),
        descriptions.c.source_version,
        versions.c.first_year,
        versions.c.last_year,
        sa.func.substr(descriptions.c.geography_comment, 1, GEOGRAPHY_LENGTH + 1),
    )
    flags = (sa.type_coerce(viewer.is_shown(), sa.Boolean), versions.c.is_current, collections.c.access == "survey")
    query = (
        sa.select(*source_columns, *flags)
        .select_from(VERSIONS.join(descriptions))
        .where(viewer.sees_version(), viewer.sees_amounts(), condition)
        .order_by(datasets.c.key)
    )
    rows = connection.execute(query).all()
    split = len(source_columns)
    return [_ReadableVersion(DatasetVersion._make(row[:split]), *row[split:]) for row in rows]


def _read_view(connection: sa.Connection, viewer: Viewer) -> _LibraryView:
    readable = _readable_versions(connection, viewer, versions.c.is_current | versions.c.is_latest)
    return _LibraryView(
        readable=readable,
        shown={version.source.id: version.source for version in readable if version.is_shown},
        collection_scopes=read_scopes(connection),
        published_ids=read_published_ids(connection),
        collections=set(connection.scalars(sa.select(collections.c.name).where(viewer.sees_collection()))),
        identifier=FlowIdentifier(dictionary_of(connection)),
        provider_choices=read_provider_choices(connection),
        allocation_choices=read_allocation_choices(connection),
        sector_choices=read_sector_choices(connection),
        dictionary_stamp=dictionary_stamp(connection),
        moment=present_moment(connection),
    )


def _read_past_view(connection: sa.Connection, viewer: Viewer, asked: AskedState) -> _LibraryView:
    past = Past(connection, asked.moment)
    ids_with_drafts = past.ids_with_drafts(viewer)
    readable = []
    for version in _readable_versions(connection, viewer, versions.c.key <= asked.moment.last_version_key):
        source = past.version(version.source)
        with_drafts = source.id in ids_with_drafts
        if with_drafts or source.status == "published":
            is_shown = past.is_shown(source, with_drafts=with_drafts, prefers_published=asked.prefers_published)
            readable.append(_ReadableVersion(source, is_shown, past.is_current(source), version.in_survey))
    return _LibraryView(
        readable=[version for version in readable if version.is_shown or version.is_current],
        shown={version.source.id: version.source for version in readable if version.is_shown},
        collection_scopes=past.scopes(),
        published_ids=past.published_ids(),
        collections=set(connection.scalars(sa.select(collections.c.name).where(viewer.sees_collection()))),
        identifier=FlowIdentifier(past.dictionary()),
        provider_choices=past.provider_choices(),
        allocation_choices=past.allocation_choices(),
        sector_choices=past.sector_choices(),
        dictionary_stamp=asked.moment.dictionary_stamp,
        moment=asked.moment,
        past_keys_without_amounts=past.keys_without_amounts(viewer),
        past_versions={(version.source.id, version.source.version): version.source for version in readable},
    )
