"""Writes lcadb's own JSON, which holds the whole model."""

from collections.abc import Iterable, Iterator

import msgspec

from lcadb.formats.losses import Losses
from lcadb.formats.options import WriteOptions
from lcadb.model import Dataset


def write(datasets: Iterable[Dataset], losses: Losses, options: WriteOptions) -> Iterator[bytes]:
    yield b'{"datasets": ['
    for position, dataset in enumerate(datasets):
        yield (b",\n" if position else b"\n") + msgspec.json.format(msgspec.json.encode(dataset), indent=1)
    yield b"\n]}\n"
