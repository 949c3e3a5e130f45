"""Names the state of the data behind a result, and tells whether a state that was asked for could be had again.

A state is made only of what the viewer may read and the result could reach. So it tells nothing of hidden work, and
stays the same whatever a stranger does.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import sqlalchemy as sa

from lcadb.calc.linking.link_scope import Scopes
from lcadb.calc.linking.offers import DatasetVersion
from lcadb.model.findings import Finding, finding
from lcadb.schema.calculation import allocation_choices, backgrounds, provider_choices, sector_choices
from lcadb.schema.catalogue import changes, collections, datasets, versions
from lcadb.schema.dictionary import aliases
from lcadb.schema.history import moments, named_collections, replaced_methods, setting_history
from lcadb.store.access import VERSIONS, Viewer
from lcadb.store.calculations.fingerprints import CODE_DIGEST
from lcadb.store.calculations.state_text import NO_DRAFTS, StateParts, digest
from lcadb.store.db.batches import key_batches
from lcadb.store.db.history import Moment, recorded_settings, state_secret

_OTHER_PUBLISHED = (
    "The published datasets that you may read are not those of this state. Some have been withdrawn, or access to "
    "them differs. The figures are from those that you may read today, and may differ."
)
_OTHER_DRAFTS = (
    "The drafts that you may read are not those of this state. One has been deleted, or access to them differs. "
    "The figures are from those that are left, and may differ."
)
_OTHER_RULES = (
    "This state was named by another version of lcadb. The figures are by today's rules and shipped factors, "
    "and may differ."
)
_UNCHECKED = (
    "The data is that of the time asked for, less any drafts deleted since and any datasets that you may not read "
    "today. The rules and shipped factors are today's. Only the `state` of the same result shows whether that matters."
)


class DataState(NamedTuple):
    """The state that a result names, and the findings on what `as_of` could not bring back."""

    state: str
    findings: Sequence[Finding]


class Subject(NamedTuple):
    """What a state covers: some collections, or with None all, and whether their drafts count."""

    collections: frozenset[str] | None
    with_drafts: bool


class ReadableData(NamedTuple):
    """What one viewer may calculate with at one moment."""

    moment: Moment
    published: list[DatasetVersion]  # the current versions
    drafts: list[DatasetVersion]  # the unpublished versions that are shown
    scopes: Scopes


class _Reach(NamedTuple):
    """What the results of a subject may depend on."""

    collection_keys: set[int]
    organisations: set[int | None]
    published: list[DatasetVersion]
    drafts: list[DatasetVersion]


class States:
    """Works out the states of one viewer's data. Use it within its transaction."""

    def __init__(self, connection: sa.Connection, viewer: Viewer, data: ReadableData) -> None:
        self._connection = connection
        self._viewer = viewer
        self._data = data
        self._moment = data.moment
        self._secret = state_secret(connection)
        query = sa.select(*collections.c["key", "name", "access"]).where(viewer.sees_collection())
        visible = connection.execute(query).all()
        self._keys = {row.name: row.key for row in visible}
        self._names = {row.key: row.name for row in visible}
        self._surveys = {row.name for row in visible if row.access == "survey"}
        self._provider_choices = recorded_settings(connection, provider_choices, data.moment)
        # A sector is named as a provider is, and so is within reach in the same way.
        self._provider_choices += recorded_settings(connection, sector_choices, data.moment)
        self._allocation_choices = recorded_settings(connection, allocation_choices, data.moment)
        self._ids_with_choices = self._read_ids_with_choices()

    def today(self, subject: Subject) -> DataState:
        """Return the state of a result for which no earlier one was asked."""
        return DataState(self._parts(subject, self._reach(subject)).text(self._secret), ())

    def again(self, subject: Subject, asked: StateParts | None) -> DataState:
        """Return the state that was asked for if the data is the same, and else the one that it is, with findings."""
        reach = self._reach(subject)
        own_state = self._parts(subject, reach).text(self._secret)
        asked_subject = self._subject_of(asked, subject) if asked else None
        if asked is None or asked_subject is None:
            return DataState(own_state, self._findings_of_unchecked(reach))
        asked_reach = reach if asked_subject == subject else self._reach(asked_subject)
        parts = self._parts(asked_subject, asked_reach)
        differences = {
            _OTHER_PUBLISHED: parts.published != asked.published,
            _OTHER_DRAFTS: parts.drafts != asked.drafts,
            _OTHER_RULES: parts.rules != asked.rules,
        }
        findings = [finding("changed-state", message) for message, differs in differences.items() if differs]
        is_covered = {*reach.published, *reach.drafts} <= {*asked_reach.published, *asked_reach.drafts}
        if not is_covered:
            findings += self._findings_of_unchecked(reach)
        return DataState(own_state if findings else asked.text(self._secret), findings)

    def _findings_of_unchecked(self, reach: _Reach) -> list[Finding]:
        """Return the findings where no digest tells what there was. They say no more than the change feed does."""
        viewer = self._viewer
        was_published = sa.select(changes.c.version_key).where(changes.c.key <= self._moment.last_change_key)
        changed_since = sa.select(versions.c.dataset_key).join_from(changes, versions)
        changed_since = changed_since.where(changes.c.key > self._moment.last_change_key).correlate(None)
        closed = sa.select(versions.c.key).select_from(VERSIONS).limit(1)
        closed = closed.where(collections.c.key.in_(reach.collection_keys), viewer.sees_dataset())
        closed = closed.where(versions.c.key.in_(was_published), datasets.c.key.in_(changed_since))
        findings = [finding("unchecked-state", _UNCHECKED)]
        if self._connection.scalar(closed.where(~(viewer.sees_version() & viewer.sees_amounts()))):
            findings.append(finding("changed-state", _OTHER_PUBLISHED))
        return findings

    def _subject_of(self, asked: StateParts, likely: Subject) -> Subject | None:
        """Return what a state covers, if that is this request's collections, all of them, or any single one."""
        for names in (likely.collections, None, *(frozenset([name]) for name in self._keys)):
            if self._digest_of_collections(names) == asked.collections:
                return Subject(names, with_drafts=asked.drafts != NO_DRAFTS)
        return None

    def _digest_of_collections(self, names: frozenset[str] | None) -> str:
        if names is None:
            return digest(self._secret, "all")
        # Without the word, a version with the same key would have the same digest, and so give its key away.
        return digest(self._secret, ("collections", sorted(self._keys.get(name, 0) for name in names)))

    def _parts(self, subject: Subject, reach: _Reach) -> StateParts:
        moment_key = max(self._moments_of_change(reach), default=1)
        draft_keys = sorted(source.key for source in reach.drafts)
        return StateParts(
            time=self._connection.execute(sa.select(moments.c.time).filter_by(key=moment_key)).scalar_one(),
            collections=self._digest_of_collections(subject.collections),
            published=digest(self._secret, sorted(source.key for source in reach.published)),
            drafts=digest(self._secret, draft_keys) if draft_keys else NO_DRAFTS,
            rules=digest(self._secret, CODE_DIGEST),
        )

    def _reach(self, subject: Subject) -> _Reach:
        """Return the subject's collections, those that their datasets may link to, and so on."""
        roots = set(self._keys if subject.collections is None else subject.collections)
        drafts = [source for source in self._data.drafts if subject.with_drafts and source.collection in roots]
        by_collection: dict[str, list[DatasetVersion]] = defaultdict(list)
        for source in (*self._data.published, *drafts):
            by_collection[source.collection].append(source)
        named_keys: dict[int, list[int]] = defaultdict(list)  # of collections, by version key
        for version_key, collection_key in self._connection.execute(sa.select(named_collections)):
            named_keys[version_key].append(collection_key)
        reached = set(roots)
        waiting = list(roots)
        while waiting:
            name = waiting.pop()
            linked = set(self._linked_collections(name, by_collection[name], named_keys))
            # A survey's answers provide for no other collection.
            new_names = (linked & self._keys.keys()) - self._surveys - reached
            reached |= new_names
            waiting += new_names
        published = [source for source in self._data.published if source.collection in reached]
        organisations = {source.organisation for source in (*published, *drafts)}
        if subject.collections is None:
            organisations.add(self._viewer.organisation_key)  # its aliases may find a product by name
        return _Reach({self._keys[name] for name in reached & self._keys.keys()}, organisations, published, drafts)

    def _linked_collections(
        self, name: str, sources: list[DatasetVersion], named_keys: dict[int, list[int]]
    ) -> Iterator[str]:
        """Yield the collections in which these datasets of one collection may find a provider."""
        if not sources:
            return
        scopes = self._data.scopes
        organisations = {source.organisation for source in sources}
        for organisation in organisations:
            for tier in scopes.tiers(name, organisation):
                yield from tier
        # An id of the organisation's own binds wherever its dataset is, and even if that came later.
        organisations.add(scopes.owners.get(name))
        yield from (other for other, owner in scopes.owners.items() if owner in organisations)
        keys = {key for source in sources for key in named_keys.get(source.key, ())}
        ids = {source.id for source in sources}
        for choice, _, until in self._provider_choices:
            is_here = choice["collection_key"] == self._keys.get(name)
            if until is None and is_here and self._is_for_any(choice["dataset_key"], ids):
                keys.add(choice["provider_collection_key"])
        yield from (self._names[key] for key in keys if key in self._names)

    def _read_ids_with_choices(self) -> dict[int, str]:
        """Return the ids of the datasets that have had a stored choice, by key."""
        keys = {choice.values["dataset_key"] for choice in (*self._provider_choices, *self._allocation_choices)}
        ids: dict[int, str] = {}
        for batch in key_batches(list(keys - {None})):
            query = sa.select(datasets.c.key, datasets.c.id).where(datasets.c.key.in_(batch))
            ids |= dict(self._connection.execute(query).all())
        return ids

    def _is_for_any(self, dataset_key: int | None, ids: set[str]) -> bool:
        """Return whether a choice is for a whole collection, or for one of these datasets."""
        return dataset_key is None or self._ids_with_choices.get(dataset_key) in ids

    def _moments_of_change(self, reach: _Reach) -> Iterator[int]:
        """Yield keys of moments that changed something within reach. The last such moment is among them."""
        last_change = sa.select(sa.func.max(changes.c.key)).select_from(VERSIONS.join(changes))
        last_change = last_change.where(
            collections.c.key.in_(reach.collection_keys),
            changes.c.key <= self._moment.last_change_key,
            changes.c.change.in_(("published", "withdrawn")),
            self._viewer.sees_dataset(),
        )
        last_draft_key = max((source.key for source in reach.drafts), default=None)
        keys: Iterable[int | None] = (
            self._first_moment_with(moments.c.last_change_key, self._connection.scalar(last_change)),
            self._first_moment_with(moments.c.last_version_key, last_draft_key),
            *self._changes_of_dictionary_and_methods(reach),
            *self._changes_of_link_settings(reach),
        )
        yield from filter(None, keys)

    def _first_moment_with(self, column: sa.Column[int], key: int | None) -> int | None:
        if key is None:
            return None
        query = sa.select(moments.c.key).where(column >= key).order_by(column, moments.c.key).limit(1)
        moment_key: int | None = self._connection.scalar(query)
        return moment_key

    def _changes_of_dictionary_and_methods(self, reach: _Reach) -> Iterator[int | None]:
        owner = setting_history.c.organisation_key
        is_used = owner.is_(None) | owner.in_(reach.organisations - {None})
        # A substance comes and goes with its name, which is an alias and tells whose change it was.
        in_dictionary = setting_history.c.kind == aliases.name
        last_keys = [
            sa.func.max(sa.case((column <= self._moment.key, column))) for column in setting_history.c["since", "until"]
        ]
        yield from self._connection.execute(sa.select(*last_keys).where(in_dictionary, is_used)).one()
        until = replaced_methods.c.until
        yield self._connection.scalar(sa.select(sa.func.max(until)).where(until <= self._moment.key))

    def _changes_of_link_settings(self, reach: _Reach) -> Iterator[int | None]:
        ids = {source.id for source in (*reach.published, *reach.drafts)}
        for choice, since, until in self._provider_choices:
            if choice["collection_key"] in reach.collection_keys and self._is_for_any(choice["dataset_key"], ids):
                yield until or since
        for choice, since, until in self._allocation_choices:
            if self._is_for_any(choice["dataset_key"], ids):
                yield until or since
        for background, since, until in recorded_settings(self._connection, backgrounds, self._moment):
            if background["collection_key"] in reach.collection_keys:
                yield until or since
        # A collection with another owner, or that is no longer shared, may have been within reach until then.
        owners = {self._data.scopes.owners.get(self._names[key]) for key in reach.collection_keys}
        owners |= reach.organisations | {None}
        for collection, _, until in recorded_settings(self._connection, collections, self._moment):
            was_in_reach = collection["is_shared"] or collection["organisation_key"] in owners
            if collection["key"] in reach.collection_keys or (was_in_reach and collection["key"] in self._names):
                yield until
