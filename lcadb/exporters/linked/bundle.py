"""Reads an export's datasets twice: first for what they make, so that each input can then name its provider."""

import pickle
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from tempfile import TemporaryFile
from typing import NamedTuple

from msgspec.structs import replace

from lcadb.model import Dataset, Exchange
from lcadb.model.identity import derived_uuid, is_uuid
from lcadb.model.products import may_provide, products_of
from lcadb.model.text import fold, name_key
from lcadb.model.units import conversion


class Made(NamedTuple):
    """A product of one of the exported datasets."""

    uuid: str
    dataset: str
    location: str | None
    product: Exchange


class Products:
    def __init__(self) -> None:
        self._by_provider: dict[str | None, list[Made]] = defaultdict(list)
        self._by_flow_id: dict[str | None, list[Made]] = defaultdict(list)
        self._by_name: dict[str, list[Made]] = defaultdict(list)

    def add(self, dataset: Dataset, uuid: str) -> None:
        for product in products_of(dataset):
            made = Made(uuid, dataset.name, product.location or dataset.location, replace(product, comment=None))
            for id in {one.lower() for one in (dataset.id, dataset.uuid, uuid) if one}:
                self._by_provider[id].append(made)
            self._by_flow_id[product.flow_id.lower() if is_uuid(product.flow_id) else None].append(made)
            self._by_name[name_key(product.flow)].append(made)

    def named(self, flow: str) -> list[Made]:
        return self._by_name.get(name_key(flow), [])

    def behind(self, exchange: Exchange, own_uuid: str) -> list[Made]:
        """The product that an exchange is linked to, or those that tie. These are the rules of a calculation."""
        flow_id, location = (exchange.flow_id or "").lower(), fold(exchange.location or "")
        if exchange.provider:
            found = self._by_provider.get(exchange.provider.lower(), [])
        else:
            found = self._by_flow_id.get(flow_id) or [
                one for one in self.named(exchange.flow) if not location or fold(one.location or location) == location
            ]
            found = [one for one in found if may_provide(one.product, exchange, one.uuid == own_uuid)]
            is_by_id = {
                one.uuid
                for one in found
                if flow_id and (one.product.flow_id or "").lower() == flow_id and one.product.reference
            }
            found = [one for one in found if one.uuid != own_uuid or own_uuid in is_by_id] or found
        narrowings: list[Callable[[Made], object]] = [
            lambda one: flow_id and (one.product.flow_id or "").lower() == flow_id,
            lambda one: name_key(one.product.flow) == name_key(exchange.flow),
            lambda one: location and fold(one.location or "") == location,
            lambda one: conversion(exchange.unit, one.product.unit),
            lambda one: one.product.reference,
            lambda one: (one.product.category, one.product.subcategory) == (exchange.category, exchange.subcategory),
        ]
        for fits in narrowings:
            if len(found) > 1:
                found = list(filter(fits, found)) or found
        return [
            one for one in found if exchange.unit == one.product.unit or conversion(exchange.unit, one.product.unit)
        ]


def bundled(datasets: Iterable[Dataset], products: Products) -> Iterator[tuple[Dataset, str]]:
    """Each dataset with the UUID that it is written under. They wait on disk until `products` is complete."""
    taken: dict[str, None] = {}
    with TemporaryFile() as spool:
        for dataset in datasets:
            # The products of a linked EcoSpold 2 activity share its UUID.
            wanted = (dataset.uuid, dataset.id, derived_uuid(dataset.id, len(taken)))
            uuid = next(one.lower() for one in wanted if is_uuid(one) and one.lower() not in taken)
            taken[uuid] = None
            products.add(dataset, uuid)
            pickle.dump(dataset, spool)
        spool.seek(0)
        for uuid in taken:
            yield pickle.load(spool), uuid
