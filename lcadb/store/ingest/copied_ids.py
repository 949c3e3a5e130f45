"""Finds the rows of a sheet that were given another flow, but still hold the flow id or provider of their original."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache, cached_property

import sqlalchemy as sa

from lcadb.importers.read_result import ReadResult
from lcadb.model import Exchange
from lcadb.model.findings import Finding, finding, quoted
from lcadb.model.identity import is_uuid
from lcadb.model.text import name_key
from lcadb.schema.catalogue import datasets, versions
from lcadb.schema.content import exchanges, flows
from lcadb.store.access import VERSIONS, Viewer

_StoredFlow = sa.Row[*tuple[int, str, str | None, str | None]]  # its key, name, id and CAS number


class CopiedIds:
    """Compares the ids in the sheets of one import with the stored datasets that all `readers` may read."""

    def __init__(self, connection: sa.Connection, readers: Sequence[Viewer], collection_key: int | None) -> None:
        self._connection = connection
        self._collection_key = collection_key
        self._readable: list[sa.ColumnElement[bool]] = [versions.c.is_latest | versions.c.is_current]
        for reader in readers:
            self._readable += [reader.sees_version(), reader.sees_amounts()]
        self._products_of = cache(self._read_products)
        self._is_readable = cache(self._has_readable_exchange)

    def findings(self, reading: ReadResult, earlier_version_key: int | None) -> Iterator[Finding]:
        """Yield a finding for each id that belongs to a flow of another name, unless the earlier version had it so."""
        assert reading.dataset is not None
        flows_by_id = self._flows_by_id  # read before the import has added to them
        dataset_name = reading.dataset.name
        earlier_links = cache(lambda: self._read_links(earlier_version_key))
        for position, exchange in enumerate(reading.dataset.exchanges):
            flow = quoted(exchange.flow)
            if exchange.flow_id and (other := self._other_flow(exchange, flows_by_id.get(exchange.flow_id, []))):
                message = (
                    f"{flow} has the flow_id of {quoted(other)}, and may be counted as that. "
                    "If it is another flow, empty its flow_id and its CAS number."
                )
                place = reading.place_of(position, "flow_id")
                yield finding("stale-value", message, place, dataset=dataset_name, subject="flow_id")
            other = self._other_product(exchange)
            if other and (exchange.flow, exchange.provider) not in earlier_links():
                message = (
                    f"The provider of {flow} makes {quoted(other)}, which results will use in its place. "
                    "If that is not meant, empty or change the provider."
                )
                place = reading.place_of(position, "provider")
                yield finding("stale-value", message, place, dataset=dataset_name, subject="provider")

    def _other_flow(self, exchange: Exchange, candidates: list[_StoredFlow]) -> str | None:
        """Return the name that the collection has for the exchange's flow id, if it never has the exchange's name."""
        if any(name_key(flow.flow) == name_key(exchange.flow) for flow in candidates):
            return None
        for flow in candidates:
            # An id that is no UUID may be a mere row number, which proves nothing alone.
            if (is_uuid(flow.flow_id) or (flow.cas and flow.cas == exchange.cas)) and self._is_readable(flow.key):
                return str(flow.flow)
        return None

    def _other_product(self, exchange: Exchange) -> str | None:
        """Return a product of the exchange's provider, if none has the exchange's name or flow id."""
        if not is_uuid(exchange.provider):
            return None
        products = self._products_of(exchange.provider.lower())
        for name, flow_id in products:
            if name_key(name) == name_key(exchange.flow) or (flow_id and flow_id == exchange.flow_id):
                return None
        return products[0][0] if products else None

    @cached_property
    def _flows_by_id(self) -> dict[str, list[_StoredFlow]]:
        query = sa.select(*flows.c["key", "flow", "flow_id", "cas"]).order_by(flows.c.key)
        query = query.where(flows.c.collection_key == self._collection_key, flows.c.flow_id.is_not(None))
        flows_by_id = defaultdict(list)
        for flow in self._connection.execute(query):
            flows_by_id[flow.flow_id].append(flow)
        return flows_by_id

    def _has_readable_exchange(self, flow_key: int) -> bool:
        query = sa.select(versions.c.key).select_from(VERSIONS.join(exchanges))
        query = query.where(exchanges.c.flow_key == flow_key, *self._readable)
        return self._connection.scalar(query.limit(1)) is not None

    def _read_products(self, provider: str) -> list[tuple[str, str | None]]:
        """Return the name and flow id of each product of the datasets with this id or UUID, references first."""
        readable = sa.select(versions.c.key).select_from(VERSIONS).where(*self._readable)
        version_keys = [
            *self._connection.scalars(readable.where(datasets.c.id == provider)),
            *self._connection.scalars(readable.where(versions.c.uuid == provider)),
        ]
        if not version_keys:
            return []
        is_product = exchanges.c.reference | ((exchanges.c.direction == "output") & (flows.c.kind == "product"))
        query = sa.select(flows.c.flow, flows.c.flow_id).join_from(exchanges, flows)
        query = query.where(exchanges.c.version_key.in_(version_keys), is_product)
        query = query.order_by(exchanges.c.reference.desc(), exchanges.c.version_key, exchanges.c.position)
        return [(name, flow_id) for name, flow_id in self._connection.execute(query)]

    def _read_links(self, version_key: int | None) -> set[tuple[str, str | None]]:
        query = sa.select(flows.c.flow, exchanges.c.provider).join_from(exchanges, flows)
        rows = self._connection.execute(query.where(exchanges.c.version_key == version_key))
        return {(name, provider) for name, provider in rows}
