"""Reports on how datasets are linked, and the stored provider choices and backgrounds that steer it."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from typing import Literal

import msgspec
import sqlalchemy as sa

from lcadb.calc.choices import Choices
from lcadb.calc.estimator import Estimator
from lcadb.calc.linking.link_report import linked_exchanges, links_of, relink_preview
from lcadb.calc.linking.linker import Linker
from lcadb.calc.linking.offers import DatasetVersion, Library
from lcadb.calc.linking.relinking import FollowedProvider, Relinker
from lcadb.calc.results import Link, LinkReport, RelinkPreview
from lcadb.model.errors import ForbiddenError, NotFoundError, UsageError
from lcadb.model.findings import quoted
from lcadb.model.text import name_key
from lcadb.schema.calculation import backgrounds, provider_choices
from lcadb.schema.catalogue import collections, datasets
from lcadb.store.access import Viewer
from lcadb.store.accounts.logs import audit
from lcadb.store.calculations.library import ReadableDatasets
from lcadb.store.calculations.link_settings import read_scopes
from lcadb.store.datasets.origins import refuse_if_mirror
from lcadb.store.db.engine import Engine, insert_with_key


class ProviderChoice(msgspec.Struct):
    """A stored choice of the provider for a flow.

    Without a dataset it holds for the whole collection. Without a provider the flow is cut off on purpose.
    """

    id: int
    dataset_id: str | None
    flow: str
    provider_id: str | None


class LinkSettings(msgspec.Struct):
    """A collection's background collections, in order, and its provider choices.

    `scope` is `default` if it has no backgrounds, and `named` if it links only to itself and to them.
    It is `recorded` if an upgrade added them to the default scope. In each case, those in `added` are searched last.
    """

    background: list[str]
    choices: list[ProviderChoice]
    scope: Literal["default", "named", "recorded"] = "default"
    added: list[str] = []


class Links:
    """The links that one viewer may see and change.

    Where a method takes both, `id` names one dataset and `collection` all datasets of a collection.
    """

    def __init__(self, engine: Engine, viewer: Viewer) -> None:
        self._engine = engine
        self._viewer = viewer
        self._readable_datasets = ReadableDatasets(engine, viewer)

    def report(
        self, id: str | None, collection: str | None, background: Sequence[str] = (), state: str | None = None
    ) -> LinkReport:
        """Return the number of links in each state, and the links themselves: all, or those in `state`."""
        links = list(self._links(self._sources(id, collection), background))
        counts = Counter(link.state for link in links)
        if state is not None:
            links = [link for link in links if link.state == state]
        return LinkReport(
            linked=counts["linked"], ambiguous=counts["ambiguous"], cut_off=counts["cut-off"], links=links
        )

    def preview(self, id: str | None, collection: str | None, background: Sequence[str]) -> RelinkPreview:
        """Return what would change if these collections were the background. Nothing is stored."""
        if not background:
            raise UsageError("Name the background collection to link to.")
        sources = self._sources(id, collection)
        followed = self._followed_providers(sources, background)
        return relink_preview(self._links(sources, ()), self._links(sources, background, followed))

    def settings(self, collection: str) -> LinkSettings:
        """Return what is stored for a collection, as far as it concerns data that the viewer may read."""
        # The datasets are read again, since they may have changed after this object was made.
        readable_datasets = ReadableDatasets(self._engine, self._viewer)
        readable_ids = {source.id for source in readable_datasets.shown_in(collection)}
        choice_query = (
            sa.select(provider_choices.c.key, datasets.c.id, provider_choices.c.flow, provider_choices.c.provider_id)
            .join_from(provider_choices, collections)
            .outerjoin(datasets, datasets.c.key == provider_choices.c.dataset_key)
            .where(collections.c.name == collection, sees_choice(self._viewer, provider_choices))
            .order_by(provider_choices.c.key)
        )
        with self._engine.reading() as connection:
            choices = [ProviderChoice(*row) for row in connection.execute(choice_query)]
            visible_names = set(connection.scalars(sa.select(collections.c.name).where(self._viewer.sees_collection())))
            scopes = read_scopes(connection)
        choices = [choice for choice in choices if choice.dataset_id is None or choice.dataset_id in readable_ids]
        added = [name for name in scopes.added.get(collection, ()) if name in visible_names]
        if collection in scopes.named:
            named = [name for name in scopes.named[collection] if name in visible_names]
            return LinkSettings(background=named, choices=choices, scope="named", added=added)
        recorded = [name for name in scopes.recorded.get(collection, ()) if name in visible_names]
        return LinkSettings(
            background=recorded, choices=choices, scope="recorded" if recorded else "default", added=added
        )

    def choose(self, id: str | None, collection: str | None, flow: str, provider: str | None) -> ProviderChoice:
        """Store the provider for a flow, in place of an earlier choice. A provider of None cuts the flow off."""
        sources = self._sources(id, collection)
        collection = collection or sources[0].collection
        dataset_id = sources[0].id if id else id
        with self._engine.reading() as connection:
            self._require_reviewer(connection, collection)
        flow_as_written = self._linked_flow_named(sources, flow)
        if flow_as_written is None:
            raise UsageError(f"There is no input or treated output named {quoted(flow)} to choose a provider for.")
        if provider:
            provider = self._readable_datasets.source(provider).id
        with self._engine.writing() as connection:
            collection_key = self._require_reviewer(connection, collection)
            choice_key = _store_choice(connection, collection_key, dataset_id, flow=flow_as_written, provider=provider)
            audit(connection, self._viewer, "link.choose", dataset_id or collection, flow=flow, provider=provider)
        return ProviderChoice(id=choice_key, dataset_id=dataset_id, flow=flow_as_written, provider_id=provider)

    def forget(self, collection: str, choice: int) -> None:
        """Remove the provider choice with this id."""
        with self._engine.writing() as connection:
            collection_key = self._require_reviewer(connection, collection)
            delete = provider_choices.delete().where(
                provider_choices.c.collection_key == collection_key, provider_choices.c.key == choice
            )
            if not connection.execute(delete).rowcount:
                raise NotFoundError(f"{quoted(collection)} has no choice {choice}.")
            audit(connection, self._viewer, "link.forget", collection, choice=choice)

    def set_background(self, collection: str, background: Sequence[str], *, add: bool = False) -> int:
        """Store the collections in which a collection's inputs are looked for, in order.

        They replace its whole scope. With `add`, the scope stays, and they are searched after it.
        Return how many choices were stored with them, to follow providers into the new collections.
        """
        with self._engine.reading() as connection:
            self._require_reviewer(connection, collection)
        sources = [] if add else self._readable_datasets.shown_in(collection)
        followed = self._followed_providers(sources, background)
        with self._engine.writing() as connection:
            key = self._require_reviewer(connection, collection)
            self._readable_datasets.require_collections(background)
            is_own = backgrounds.c.collection_key == key
            if not add:
                connection.execute(backgrounds.delete().where(is_own))
            free_position = sa.func.coalesce(sa.func.max(backgrounds.c.position) + 1, 0)
            first_position = connection.scalar(sa.select(free_position).where(is_own)) or 0
            names = list(background)
            if add:
                scopes = read_scopes(connection)
                names = [name for name in dict.fromkeys(names) if not scopes.is_named(collection, name)]
            for position, name in enumerate(names, start=first_position):
                background_key = sa.select(collections.c.key).where(collections.c.name == name).scalar_subquery()
                row = {"collection_key": key, "position": position, "name": name, "background_key": background_key}
                connection.execute(backgrounds.insert().values(row | {"is_added": add}))
            audit(connection, self._viewer, "link.background", collection, background=list(background), add=add)
            for choice in followed:
                _store_choice(connection, key, choice.dataset_id, flow=choice.flow, provider=choice.provider_id)
                subject = choice.dataset_id or collection
                audit(connection, self._viewer, "link.choose", subject, flow=choice.flow, provider=choice.provider_id)
        return len(followed)

    def _followed_providers(self, sources: list[DatasetVersion], background: Sequence[str]) -> list[FollowedProvider]:
        """Return the choices that keep these datasets with their providers, if the backgrounds have successors."""
        self._readable_datasets.require_collections(background)
        if not background:
            return []
        followed: dict[object, FollowedProvider] = {}
        for library, group in self._by_library(sources):
            relinker = Relinker(library, background)
            for source, dataset in zip(group, library.load(group, "amounts"), strict=True):
                followed |= {choice.key: choice for choice in relinker.followed_providers(source, dataset)}
        return list(followed.values())

    def _require_reviewer(self, connection: sa.Connection, collection: str) -> int:
        """Return the collection's key. Raises ForbiddenError unless the viewer reviews the collection.

        A choice changes everyone's results, so it takes a reviewer, as publishing does.
        """
        self._readable_datasets.require_collections([collection])
        query = sa.select(collections.c.key).where(collections.c.name == collection, self._viewer.reviews())
        key: int | None = connection.scalar(query)
        if key is None:
            raise ForbiddenError("Only a reviewer of the organisation that owns a collection may change its links.")
        refuse_if_mirror(connection, key)
        return key

    def _sources(self, id: str | None, collection: str | None) -> list[DatasetVersion]:
        if not id:
            if not collection:
                raise UsageError("Name a dataset or a collection.")
            return self._readable_datasets.shown_in(collection)
        if collection:
            self._readable_datasets.require_collections([collection])
        source = self._readable_datasets.source(id)
        if collection is not None and collection != source.collection:
            raise NotFoundError(f"There is no dataset {quoted(id)} in {quoted(collection)}.")
        return [source]

    def _links(
        self, sources: list[DatasetVersion], background: Sequence[str], followed: Sequence[FollowedProvider] = ()
    ) -> Iterator[Link]:
        """Yield the links of these datasets. `followed` counts as if it were stored."""
        self._readable_datasets.require_collections(background)
        choices = Choices(background=list(background))
        further_choices = {choice.key: choice.provider_id for choice in followed}
        for library, group in self._by_library(sources):
            all_choices = {**library.provider_choices, **further_choices}
            linker = Linker(replace(library, provider_choices=all_choices), choices)
            estimator = Estimator(library)
            for source, dataset in zip(group, library.load(group, "amounts"), strict=True):
                yield from links_of(source, dataset, linker, choices, estimator.remark)

    def _linked_flow_named(self, sources: list[DatasetVersion], flow: str) -> str | None:
        """Return a flow's name as the first of these datasets to need a provider for it writes it, or else None."""
        for dataset in self._readable_datasets.library({}).load(sources, "amounts"):
            for exchange in linked_exchanges(dataset, Choices()):
                if name_key(exchange.flow) == name_key(flow):
                    return exchange.flow
        return None

    def _by_library(self, sources: list[DatasetVersion]) -> Iterator[tuple[Library, list[DatasetVersion]]]:
        """Yield the datasets that have the same scope, with their library."""
        by_scope: dict[Hashable, list[DatasetVersion]] = defaultdict(list)
        for source in sources:
            by_scope[self._readable_datasets.scope(source).fingerprint].append(source)
        for group in by_scope.values():
            yield self._readable_datasets.library(self._readable_datasets.scope(group[0]).sources), group


def sees_choice(viewer: Viewer, choices: sa.Table) -> sa.ColumnElement[bool]:
    """Return the condition on a table of choices. One for a dataset also needs that dataset to be readable."""
    # A choice for a whole collection may name a flow of a dataset whose amounts are hidden, or of another member.
    return (
        choices.c.dataset_key.is_not(None) | (viewer.uploads() & (collections.c.access != "survey")) | viewer.reviews()
    )


def _store_choice(
    connection: sa.Connection, collection_key: int, dataset_id: str | None, *, flow: str, provider: str | None
) -> int:
    """Store a choice in place of an earlier one, and return its key."""
    dataset_key = connection.scalar(sa.select(datasets.c.key).where(datasets.c.id == dataset_id))
    delete_choices(connection, provider_choices, collection_key, dataset_key, flow)
    return insert_with_key(
        connection,
        provider_choices,
        collection_key=collection_key,
        dataset_key=dataset_key,
        flow=flow,
        provider_id=provider,
        provider_collection_key=connection.scalar(
            sa.select(datasets.c.collection_key).where(datasets.c.id == provider)
        ),
    )


def delete_choices(
    connection: sa.Connection, choices: sa.Table, collection_key: int, dataset_key: int | None, flow: str
) -> None:
    """Delete the choices for a flow in any spelling: those of one dataset, or with None those of the collection."""
    query = sa.select(choices).where(choices.c.collection_key == collection_key, choices.c.dataset_key == dataset_key)
    for row in connection.execute(query).all():
        if name_key(row.flow) == name_key(flow):
            connection.execute(choices.delete().where(choices.c.key == row.key))
