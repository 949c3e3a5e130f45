"""The stored choices of a sector and a price for cut-off inputs."""

import msgspec
import sqlalchemy as sa

from lcadb.calc.estimator import yen_per_unit
from lcadb.calc.linking.offers import DatasetVersion
from lcadb.calc.sector_choices import price_in, purchases_named, sector_named
from lcadb.model.errors import NotFoundError, UsageError
from lcadb.model.findings import Finding, Findings, finding, quoted
from lcadb.model.sectors import Price
from lcadb.model.text import name_key
from lcadb.schema.calculation import sector_choices
from lcadb.schema.catalogue import collections, datasets
from lcadb.store.accounts.logs import audit
from lcadb.store.calculations.library import ReadableDatasets
from lcadb.store.calculations.link_settings import price_of
from lcadb.store.calculations.links import Links, delete_choices, sees_choice
from lcadb.store.db.engine import insert_with_key
from lcadb.store.db.pages import Page


class StoredEstimate(msgspec.Struct):
    """A stored choice of the sector for a cut-off input. Without a dataset it holds for the whole collection.

    `sector` is the name of the sector's dataset, if you may read that. When it is stored, `findings` says which
    inputs stay cut off in spite of it.
    """

    id: int
    dataset_id: str | None
    flow: str
    sector_id: str
    sector: str | None
    price: Price | None
    findings: list[Finding] = []


class Estimates(Links):
    """The choices of sector that one viewer may see and change. The rights are those of choices of provider."""

    def in_collection(self, collection: str) -> Page[StoredEstimate]:
        """Return a collection's choices, as far as they concern data that the viewer may read."""
        readable_datasets = ReadableDatasets(self._engine, self._viewer)
        readable_ids = {source.id for source in readable_datasets.shown_in(collection)}
        names = {source.id: source.name for source in readable_datasets.shown()}
        query = (
            sa.select(sector_choices, datasets.c.id)
            .join_from(sector_choices, collections)
            .outerjoin(datasets, datasets.c.key == sector_choices.c.dataset_key)
            .where(collections.c.name == collection, sees_choice(self._viewer, sector_choices))
            .order_by(sector_choices.c.key)
        )
        with self._engine.reading() as connection:
            rows = connection.execute(query).all()
        estimates = [
            StoredEstimate(row.key, row.id, row.flow, row.provider_id, names.get(row.provider_id), price_of(row.price))
            for row in rows
            if row.id is None or row.id in readable_ids
        ]
        return Page(estimates, len(estimates), None)

    def store(
        self, id: str | None, collection: str | None, flow: str, sector: str, price: str | float | None
    ) -> StoredEstimate:
        """Store the sector and the price of an input, in place of an earlier choice."""
        sources = self._sources(id, collection)
        collection = collection or sources[0].collection
        dataset_id = sources[0].id if id else None
        with self._engine.reading() as connection:
            self._require_reviewer(connection, collection)
        loaded = zip(sources, self._readable_datasets.library({}).load(sources, "amounts"), strict=True)
        by_user = {source: found for source, dataset in loaded if (found := purchases_named(dataset, flow))}
        if not by_user:
            raise UsageError(f"There is no input named {quoted(flow)} to choose a sector for.")
        self._require_cut_off(list(by_user), flow)
        purchases = [exchange for found in by_user.values() for exchange in found]
        stored_price = price_in("" if price is None else str(price), purchases, is_one_dataset=dataset_id is not None)
        user = next(iter(by_user))
        library = self._readable_datasets.library(self._readable_datasets.scope(user).sources)
        chosen = sector_named(library, user, sector)
        flow = purchases[0].flow
        reasons = (yen_per_unit(exchange.unit, stored_price) for exchange in purchases)
        findings = list(Findings(finding("not-estimated", why, subject=why) for why in reasons if isinstance(why, str)))
        with self._engine.writing() as connection:
            collection_key = self._require_reviewer(connection, collection)
            dataset_key = connection.scalar(sa.select(datasets.c.key).where(datasets.c.id == dataset_id))
            delete_choices(connection, sector_choices, collection_key, dataset_key, flow)
            sector_collection = sa.select(datasets.c.collection_key).where(datasets.c.id == chosen.id)
            key = insert_with_key(
                connection,
                sector_choices,
                collection_key=collection_key,
                dataset_key=dataset_key,
                flow=flow,
                provider_id=chosen.id,
                provider_collection_key=connection.scalar(sector_collection),
                price=msgspec.json.encode(stored_price).decode(),
            )
            audit(connection, self._viewer, "link.estimate", dataset_id or collection, flow=flow, sector=chosen.id)
        return StoredEstimate(key, dataset_id, flow, chosen.id, chosen.name, stored_price, findings)

    def remove(self, collection: str, choice: int) -> None:
        """Remove the choice of sector with this id."""
        with self._engine.writing() as connection:
            collection_key = self._require_reviewer(connection, collection)
            is_chosen = (sector_choices.c.collection_key == collection_key) & (sector_choices.c.key == choice)
            if not connection.execute(sector_choices.delete().where(is_chosen)).rowcount:
                raise NotFoundError(f"{quoted(collection)} has no choice {choice}.")
            audit(connection, self._viewer, "link.forget-estimate", collection, choice=choice)

    def _require_cut_off(self, users: list[DatasetVersion], flow: str) -> None:
        links = self._links(users, ())
        named = (link for link in links if link.direction == "input" and name_key(link.flow) == name_key(flow))
        if not any(link.state == "cut-off" for link in named):
            raise UsageError(f"{quoted(flow)} has a provider, and only an input that is cut off is estimated.")
