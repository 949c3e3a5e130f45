"""Keeps a dataset that comes back from an export from becoming a new version only because it names its providers."""

from collections.abc import Callable, Iterable

import msgspec
import zstandard

from lcadb.files.reader import examined
from lcadb.importers.overlay import merge_with_stored
from lcadb.importers.read_result import ReadResult
from lcadb.model import Dataset
from lcadb.model.findings import Findings, finding, quoted
from lcadb.model.identity import content_hash
from lcadb.store.access import Viewer
from lcadb.store.content.loader import load_versions
from lcadb.store.content.rows import DatasetRows
from lcadb.store.content.unstored import dataset_of
from lcadb.store.db.engine import Engine
from lcadb.store.ingest.staged_rows import StagedDataset
from lcadb.store.ingest.version_matcher import StoredDataset

# Tells whether a dataset is the stored version with this key, apart from the links that an export writes.
# It says no if the viewer may not read that version.
IsReturned = Callable[[Dataset, int], bool]
ReturnCheck = Callable[[Engine, Viewer], IsReturned]


def mark_returned(
    pairs: Iterable[tuple[StagedDataset, StoredDataset | None]],
    check: ReturnCheck,
    engine: Engine,
    viewer: Viewer,
    findings: Findings,
) -> None:
    """Give each entry that only states the links of its stored version the content hash of that version."""
    is_returned = None
    for entry, earlier in pairs:
        if earlier is None or earlier.content_hash == entry.content_hash or earlier.name != entry.name:
            continue
        dataset = _dataset_with_links(entry, earlier, engine)
        if dataset is None or (entry.is_sheet and content_hash(dataset) == earlier.content_hash):
            continue
        is_returned = is_returned or check(engine, viewer)
        if is_returned(dataset, earlier.version_key):
            entry.content_hash = earlier.content_hash
            entry.is_returned = True
            message = (
                f"{quoted(entry.name)} only states the links or the allocation that it has anyway, and is unchanged. "
                "To fix a link for good, use `lcadb provider choose`."
            )
            findings.add(finding("same-links", message, entry.place, dataset=entry.name))


def _dataset_with_links(entry: StagedDataset, earlier: StoredDataset, engine: Engine) -> Dataset | None:
    """Return the dataset that an entry would store, or None if it has neither a provider nor an allocation."""
    payload = zstandard.decompress(entry.payload.read())
    if not entry.is_sheet:
        dataset = dataset_of(msgspec.msgpack.decode(payload, type=DatasetRows))
        return dataset if _states_links(dataset) else None
    reading = msgspec.msgpack.decode(payload, type=ReadResult)
    if not reading.dataset or not _states_links(reading.dataset):
        return None
    with engine.reading() as connection:
        stored = load_versions(connection, [earlier.version_key])
    return examined(merge_with_stored(reading, stored[0])).dataset if stored else None


def _states_links(dataset: Dataset) -> bool:
    has_provider = any(exchange.provider for exchange in dataset.exchanges)
    return has_provider or bool(dataset.allocations or dataset.avoided_systems)
