"""Datasets together with the providers that they reach, as far as the viewer may read them."""

from collections.abc import Iterator

from lcadb.calc.choices import Choices
from lcadb.calc.linking import Linker, Source
from lcadb.model import Dataset
from lcadb.model.products import products_of
from lcadb.store.access import Viewer
from lcadb.store.engine import Engine
from lcadb.store.library import Shelf
from lcadb.store.loading import Selection


class Providers:
    def __init__(self, engine: Engine, viewer: Viewer) -> None:
        self._engine, self._shelf = engine, Shelf(engine, viewer)
        self._linkers: dict[object, Linker] = {}

    def of(self, source: Source, dataset: Dataset) -> dict[str, Source]:
        """By exchange id."""
        scope = self._shelf.scope(source)
        if scope.fingerprint not in self._linkers:
            self._linkers[scope.fingerprint] = Linker(self._shelf.library(scope.sources), Choices())
        linker, products = self._linkers[scope.fingerprint], {one.id for one in products_of(dataset)}
        needs = [one for one in dataset.exchanges if one.kind != "elementary" and one.id not in products]
        return {one.id: found.offer.source for one in needs if (found := linker.find(source, one)).offer}

    def closure(self, selection: Selection) -> Selection:
        wave = self._shelf.sources_with(list(selection.sizes))
        seen, links = {one.id for one in wave}, dict[str, dict[str, str]]()
        sizes = dict(selection.sizes)
        while wave:
            reached: list[Source] = []
            for source, dataset in zip(wave, self._shelf.library({}).load(wave, "amounts"), strict=True):
                providers, sizes[source.key] = self.of(source, dataset), len(dataset.exchanges)
                links[source.id] = {id: one.id for id, one in providers.items()}
                reached += [one for one in dict.fromkeys(providers.values()) if one.id not in seen]
                seen.update(one.id for one in providers.values())
            wave = reached
        return _Linked(self._engine, sizes, links, {one.id: one.uuid for one in self._shelf.sources_with(list(sizes))})


def pin(dataset: Dataset, providers: dict[str, str], uuids: dict[str, str | None]) -> Dataset:
    """Another tool knows nothing of stored choices or of the dictionary, so each link is written out."""
    for one in dataset.exchanges:
        if (id := providers.get(one.id)) and (one.provider or "").lower() not in (id, uuids.get(id)):
            one.provider = id
    return dataset


class _Linked(Selection):
    def __init__(
        self, engine: Engine, sizes: dict[int, int], links: dict[str, dict[str, str]], uuids: dict[str, str | None]
    ) -> None:
        super().__init__(engine, sizes)
        self._links, self._uuids = links, uuids

    def __iter__(self) -> Iterator[Dataset]:
        return (pin(one, self._links.get(one.id or "", {}), self._uuids) for one in super().__iter__())
