"""The allocations that reviewers store for datasets, in place of a dataset's own or of an assumed one."""

from collections.abc import Mapping
from dataclasses import replace

import msgspec
import sqlalchemy as sa

from lcadb.calc.choices import Choices
from lcadb.calc.faults import faults_as_errors, process_for_linking
from lcadb.calc.linking.offers import DatasetVersion
from lcadb.calc.products.new_choices import allocation_as_assumed, allocation_by_keys, allocation_by_method, misfit_of
from lcadb.calc.products.settings import StoredAllocation
from lcadb.model import Dataset, Exchange
from lcadb.model.errors import ForbiddenError, NotFoundError, UsageError
from lcadb.model.findings import quoted
from lcadb.model.text import name_key
from lcadb.schema.calculation import allocation_choices
from lcadb.schema.catalogue import collections, datasets
from lcadb.store.access import Viewer
from lcadb.store.accounts.logs import audit
from lcadb.store.calculations.library import ReadableDatasets
from lcadb.store.datasets.origins import refuse_if_mirror
from lcadb.store.db.engine import Engine


class AllocationKey(msgspec.Struct):
    """The weight of one `unit` of a product."""

    product: str
    weight: float
    unit: str


class AllocationChoice(msgspec.Struct):
    """A stored choice of how a dataset is allocated: by the method `allocation`, or else by `keys`.

    `misfit` says why it does not fit the version that you are shown. It is then not used.
    """

    dataset_id: str
    dataset: str
    allocation: str | None
    keys: list[AllocationKey]
    misfit: str | None


class AllocationChoices(msgspec.Struct):
    """The stored allocations of a collection's datasets."""

    items: list[AllocationChoice]


class Allocations:
    """The stored allocations that one viewer may see and change. A `collection` beside an `id` must be its own."""

    def __init__(self, engine: Engine, viewer: Viewer) -> None:
        self._engine = engine
        self._viewer = viewer
        self._readable_datasets = ReadableDatasets(engine, viewer)

    def in_collection(self, collection: str) -> AllocationChoices:
        """Return the choices for those of a collection's datasets whose amounts the viewer may read."""
        library = self._readable_datasets.library({})
        stored = library.allocation_choices
        sources = [source for source in self._readable_datasets.shown_in(collection) if source.id in stored]
        items = [
            _choice_of(source, *process_for_linking(dataset, "tkm"), stored[source.id])
            for source, dataset in zip(sources, library.load(sources, "amounts"), strict=True)
        ]
        return AllocationChoices(items)

    def choose(
        self,
        id: str,
        collection: str | None = None,
        *,
        allocation: str | None = None,
        keys: Mapping[str, float | str] | None = None,
        as_assumed: bool = False,
    ) -> AllocationChoice:
        """Store a method, keys or what a footprint now assumes, in place of an earlier choice for the dataset."""
        source = self._source(id, collection)
        with self._engine.reading() as connection:
            self._require_reviewer(connection, source)
        if sum(map(bool, (allocation, keys, as_assumed))) != 1:
            raise UsageError("Give one of `allocation`, `keys` and `as_assumed` (--allocation, --key, --as-assumed).")
        library = self._readable_datasets.library({}, is_causal=True)
        [dataset] = library.load([source], "amounts")
        with faults_as_errors(dataset):
            dataset, products = process_for_linking(dataset, "tkm")
            if allocation:
                stored = allocation_by_method(allocation)
            elif keys:
                stored = allocation_by_keys(dataset, products, Choices.of(keys=dict(keys)).keys)
            else:
                stored = allocation_as_assumed(source, dataset, products, replace(library, allocation_choices={}))
            choice = _choice_of(source, dataset, products, stored)
        if choice.misfit:
            raise UsageError(f"This does not fit {quoted(source.name)} ({choice.misfit}). {_advice(products)}".strip())
        self._store(source, stored)
        return choice

    def forget(self, id: str, collection: str | None = None) -> None:
        """Remove the choice that is stored for a dataset."""
        source = self._source(id, collection)
        with self._engine.writing() as connection:
            dataset_key = self._require_reviewer(connection, source)
            delete = allocation_choices.delete().where(allocation_choices.c.dataset_key == dataset_key)
            if not connection.execute(delete).rowcount:
                raise NotFoundError(f"No allocation is stored for {quoted(source.name)}.")
            audit(connection, self._viewer, "allocation.forget", source.id)

    def _store(self, source: DatasetVersion, stored: StoredAllocation) -> None:
        with self._engine.writing() as connection:
            dataset_key = self._require_reviewer(connection, source)
            connection.execute(allocation_choices.delete().where(allocation_choices.c.dataset_key == dataset_key))
            weights = msgspec.json.encode(stored.keys).decode()
            connection.execute(
                allocation_choices.insert().values(dataset_key=dataset_key, allocation=stored.method, weights=weights)
            )
            keys = {key.product: key.weight for key in stored.keys}
            audit(connection, self._viewer, "allocation.choose", source.id, allocation=stored.method, keys=keys or None)

    def _source(self, id: str, collection: str | None) -> DatasetVersion:
        if collection:
            self._readable_datasets.require_collections([collection])
        source = self._readable_datasets.source(id)
        if collection and collection != source.collection:
            raise NotFoundError(f"There is no dataset {quoted(id)} in {quoted(collection)}.")
        return source

    def _require_reviewer(self, connection: sa.Connection, source: DatasetVersion) -> int:
        """Return the dataset's key. Raises ForbiddenError unless the viewer reviews its collection.

        A choice changes everyone's results, so it takes a reviewer, as publishing does.
        """
        query = (
            sa.select(datasets.c.key, collections.c.key, sa.type_coerce(self._viewer.reviews(), sa.Boolean))
            .join_from(datasets, collections)
            .where(datasets.c.id == source.id)
        )
        row = connection.execute(query).first()
        if row is None:
            raise NotFoundError(f"The draft {quoted(source.name)} has just been deleted.")
        dataset_key, collection_key, is_reviewer = row
        refuse_if_mirror(connection, collection_key)
        if not is_reviewer:
            raise ForbiddenError("Only a reviewer of the organisation that owns a collection may store an allocation.")
        return int(dataset_key)


def _choice_of(
    source: DatasetVersion, dataset: Dataset, products: list[Exchange], stored: StoredAllocation
) -> AllocationChoice:
    # The other keys may name the products of a version that the viewer may not read.
    product_names = {name_key(product.flow) for product in products}
    keys = [
        AllocationKey(key.product, key.weight, key.unit)
        for key in stored.keys
        if name_key(key.product) in product_names
    ]
    return AllocationChoice(source.id, source.name, stored.method, keys, misfit_of(dataset, products, stored))


def _advice(products: list[Exchange]) -> str:
    if len(products) < 2:
        return ""
    return (
        "Give each product a key, which is 0 for an output that is not sold, "
        "or store what a footprint assumes with `as_assumed` (--as-assumed)."
    )
