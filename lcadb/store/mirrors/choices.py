"""The stored choices by which a mirror links and allocates as its source does.

The source's links are copied, and not its settings: those name other collections, and are not shown to everyone.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import msgspec
import sqlalchemy as sa

from lcadb.calc.choices import Choices
from lcadb.calc.faults import DATA_FAULTS, process_for_linking
from lcadb.calc.linking.link_report import linked_exchanges
from lcadb.calc.linking.linker import Linker
from lcadb.calc.linking.offers import DatasetVersion, LinkResult
from lcadb.calc.products.new_choices import allocation_by_method
from lcadb.calc.products.settings import StoredAllocation, StoredKey
from lcadb.model import Dataset, Exchange
from lcadb.model.errors import UsageError
from lcadb.model.findings import Findings, finding, quoted
from lcadb.model.products import takes_in
from lcadb.model.text import name_key
from lcadb.remote.lcadb_answers import RemoteAllocation, RemoteLink
from lcadb.schema.calculation import allocation_choices, provider_choices
from lcadb.schema.catalogue import datasets
from lcadb.store.calculations.library import ReadableDatasets
from lcadb.store.calculations.link_settings import LOST_PROVIDER
from lcadb.store.db.engine import take_keys


class _Target(NamedTuple):
    """Where an exchange leads: to one provider, to several that tie, or to none. The ids are this server's."""

    ids: frozenset[str]
    is_chosen: bool = False


@dataclass
class MirroredChoices:
    """Works out a mirror's choices. `local_ids` has the ids here by those at the source, of its other mirrors too."""

    readable: ReadableDatasets
    collection: str
    local_ids: Mapping[str, str]
    findings: Findings
    providers: dict[tuple[str, str], str | None] = field(default_factory=dict)  # by dataset id and flow
    allocations: dict[str, StoredAllocation] = field(default_factory=dict)  # by dataset id

    def follow(self, links: Iterable[RemoteLink], allocations: Iterable[RemoteAllocation]) -> None:
        """Choose whatever the mirror would not do as the source does, and report what no choice can mend."""
        sources = [source for source in self.readable.shown_in(self.collection) if source.status == "published"]
        if not sources:
            return
        library = self.readable.library(self.readable.scope(sources[0]).sources)
        linker = Linker(replace(library, provider_choices={}), Choices())
        links_by_exchange = {(link.dataset_id, link.exchange_id, link.flow): link for link in links}
        allocations_by_id = {choice.dataset_id: choice for choice in allocations if not choice.misfit}
        for source, dataset in zip(sources, library.load(sources, "amounts"), strict=True):
            remote_id = source.given_id or ""
            by_flow = defaultdict(list)
            try:
                for exchange in linked_exchanges(dataset, Choices()):
                    if link := links_by_exchange.get((remote_id, exchange.id, exchange.flow)):
                        by_flow[name_key(exchange.flow)].append((exchange, link))
                for pairs in by_flow.values():
                    self._follow_flow(linker, source, pairs)
                if remote_id in allocations_by_id:
                    self._follow_allocation(source, dataset, allocations_by_id[remote_id])
            except DATA_FAULTS:
                continue  # every calculation with the dataset reports its fault

    def store(self, connection: sa.Connection, collection_key: int) -> bool:
        """Replace the mirror's stored choices with these. Return whether any has changed."""
        rows = connection.execute(sa.select(datasets.c.id, datasets.c.key, datasets.c.collection_key)).all()
        keys = {row.id: row.key for row in rows}
        collection_keys = {row.id: row.collection_key for row in rows}
        wanted = {(keys[id], flow, provider) for (id, flow), provider in self.providers.items()}
        is_own = provider_choices.c.collection_key == collection_key
        stored = connection.execute(sa.select(*provider_choices.c["dataset_key", "flow", "provider_id"]).where(is_own))
        has_new_providers = wanted != set(map(tuple, stored))
        if has_new_providers:
            connection.execute(provider_choices.delete().where(is_own))
            first_key = take_keys(connection, provider_choices, len(wanted))
            for key, (dataset_key, flow, provider) in enumerate(sorted(wanted, key=repr), first_key):
                row = (key, collection_key, dataset_key, flow, provider, collection_keys.get(provider))
                connection.execute(provider_choices.insert().values(row))
        own_keys = sa.select(datasets.c.key).where(datasets.c.collection_key == collection_key)
        return self._store_allocations(connection, keys, own_keys) or has_new_providers

    def _store_allocations(self, connection: sa.Connection, keys: Mapping[str, int], own_keys: sa.Select[int]) -> bool:
        wanted = {
            (keys[id], stored.method, msgspec.json.encode(stored.keys).decode())
            for id, stored in self.allocations.items()
        }
        is_own = allocation_choices.c.dataset_key.in_(own_keys)
        if wanted == set(map(tuple, connection.execute(sa.select(allocation_choices).where(is_own)))):
            return False
        connection.execute(allocation_choices.delete().where(is_own))
        for row in wanted:
            connection.execute(allocation_choices.insert().values(row))
        return True

    def _follow_flow(self, linker: Linker, source: DatasetVersion, pairs: list[tuple[Exchange, RemoteLink]]) -> None:
        """Follow the exchanges of one name. A choice holds for all of them, and names at most one provider."""
        flow = pairs[0][0].flow
        there = [self._target_of(link) for _, link in pairs]
        here = [_ids_of(linker.find(source, exchange)) for exchange, _ in pairs]
        is_alike = [target.ids for target in there] == here
        if is_alike and not all(target.is_chosen for target in there):
            return
        ids = there[0].ids
        can_choose = len(ids) < 2 and all(target.ids == ids for target in there)
        if can_choose:
            self.providers[source.id, flow] = next(iter(ids), None if there[0].is_chosen else LOST_PROVIDER)
        if any(LOST_PROVIDER in target.ids for target in there):
            message = (
                f"At the source, {quoted(flow)} has a provider that is not mirrored here, so results differ. "
                "Pull the provider's collection too, and then this one again."
            )
            self.findings.add(finding("unmirrored-provider", message, dataset=source.name))
        elif not can_choose and not is_alike:
            message = (
                f"{quoted(flow)} has other providers to choose from than at the source, so results may differ. "
                "Pull the source's collections one by one."
            )
            self.findings.add(finding("different-link", message, dataset=source.name))

    def _target_of(self, link: RemoteLink) -> _Target:
        providers = link.candidates if link.state == "ambiguous" else filter(None, [link.provider])
        ids = frozenset(self.local_ids.get(provider.dataset_id, LOST_PROVIDER) for provider in providers)
        return _Target(ids, is_chosen=link.by == "choice" or link.reason == "chosen")

    def _follow_allocation(self, source: DatasetVersion, dataset: Dataset, choice: RemoteAllocation) -> None:
        if choice.allocation:
            try:
                self.allocations[source.id] = allocation_by_method(choice.allocation)
            except UsageError:
                message = f"The source allocates it by {quoted(choice.allocation)}, which this version does not know."
                self.findings.add(finding("different-result", message, dataset=source.name, subject="allocation"))
            return
        weights = {(name_key(key.product), key.unit): key.weight for key in choice.keys}
        _, products = process_for_linking(dataset, "tkm")
        keys = [
            StoredKey(product.flow, weight, unit, takes_in(product))
            for product in products
            for (name, unit), weight in weights.items()
            if name == name_key(product.flow) and (unit == product.unit or (name, product.unit) not in weights)
        ]
        if keys:
            self.allocations[source.id] = StoredAllocation(None, tuple(dict.fromkeys(keys)))


def _ids_of(link: LinkResult) -> frozenset[str]:
    offers = link.candidates if link.reason == "ambiguous" else filter(None, [link.offer])
    return frozenset(offer.source.id for offer in offers)
