"""Writes openLCA JSON-LD, schema 2."""

from collections.abc import Iterable, Iterator

import msgspec

from lcadb.exporters.jsonld.entities import Entities, Json
from lcadb.exporters.jsonld.process import process_of
from lcadb.exporters.linked.bundle import Products, bundled
from lcadb.formats.jsonld import FOLDERS
from lcadb.formats.losses import Losses
from lcadb.formats.options import WriteOptions
from lcadb.model import Dataset


def write(datasets: Iterable[Dataset], losses: Losses, options: WriteOptions) -> Iterator[tuple[str, bytes]]:
    # openLCA reads the first of these, and its Python library the second.
    yield "openlca.json", b'{"schemaVersion": 2}'
    yield "olca-schema.json", b'{"version": 2}'
    products, entities = Products(), Entities(losses)
    for dataset, uuid in bundled(datasets, products):
        yield _file(process_of(dataset, uuid, products, entities, losses))
    yield from map(_file, entities.all())


def _file(entity: Json) -> tuple[str, bytes]:
    return f"{FOLDERS[entity['@type']]}/{entity['@id']}.json", msgspec.json.encode(entity)
