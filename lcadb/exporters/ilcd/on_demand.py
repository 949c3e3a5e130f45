"""An ILCD export whose files are written one by one, when they are asked for."""

import pickle
from collections import defaultdict
from collections.abc import Iterable, Mapping
from copy import deepcopy
from typing import NamedTuple

import zstandard

from lcadb.exporters.explicit_allocation import with_explicit_allocations
from lcadb.exporters.ilcd import files
from lcadb.exporters.ilcd.process import CARRIED, IlcdProcessWriter
from lcadb.exporters.ilcd.supporting_datasets import SupportingDatasets
from lcadb.exporters.linked.bundle import ProductIndex
from lcadb.exporters.linked.signs import link_dataset
from lcadb.formats.ilcd import FORMAT
from lcadb.formats.losses import Losses
from lcadb.model import Dataset
from lcadb.model.checkpoints import checkpoint
from lcadb.model.formula_dialects import ILCD

FileKey = tuple[str, str]  # a folder and a UUID


class ProcessFile(NamedTuple):
    """A written process, with what it refers to, directly or not, and what writing it has lost."""

    content: bytes
    references: list[FileKey]
    losses: Losses


class OnDemandExport:
    """Settles the UUID and the content of all that some datasets refer to, but writes no XML beforehand.

    The first process that has a flow decides what the flow is, so one process cannot be written without the others.
    """

    def __init__(self, datasets: Iterable[Dataset], uuids: Mapping[str | None, str]) -> None:
        """`uuids` has the UUID of each process by its dataset's id."""
        self._products = ProductIndex()
        self._packed: dict[str, bytes] = {}
        self.citing_ids: dict[str, list[str | None]] = defaultdict(list)  # the datasets that have a source's UUID
        for dataset in datasets:
            self._packed[uuids[dataset.id]] = zstandard.compress(pickle.dumps(dataset))
            [allocated] = with_explicit_allocations([dataset], FORMAT, Losses())
            self._products.add(allocated, uuids[dataset.id])
            for source in dataset.sources:
                self.citing_ids[source.id.lower()].append(dataset.id)
        losses = Losses()
        supporting = SupportingDatasets(losses)
        for uuid in self._packed:
            checkpoint()
            self._writer(uuid, self._dataset(uuid), supporting, losses).add_supporting()
        self.supporting = {(new.type.folder, new.uuid): new for new in supporting.take_new()}
        self._flows = supporting.flows

    def has_process(self, uuid: str) -> bool:
        """Return whether the export has this process."""
        return uuid in self._packed

    def process_file(self, uuid: str, version: str) -> ProcessFile:
        """Return a process with this version number."""
        losses = Losses()
        supporting = SupportingDatasets(losses)
        supporting.flows = self._flows.continued(losses)
        dataset = self._dataset(uuid)
        if dataset.source_version not in (None, version):
            losses.repaired("source_version", f"The version {dataset.source_version} became {version}.")
        dataset.source_version = version
        losses.begin(dataset, FORMAT, CARRIED)
        _, content = self._writer(uuid, dataset, supporting, losses).file()
        direct = [(new.type.folder, new.uuid) for new in supporting.take_new()]
        return ProcessFile(content, self.with_references(direct), losses)

    def supporting_file(self, key: FileKey) -> bytes:
        """Return the file of a flow, a flow property, a unit group, a source or a contact."""
        dataset = self.supporting[key]
        record = deepcopy(dataset.record)
        return files.file_of(dataset.type, dataset.uuid, record, language=dataset.language, losses=Losses())[1]

    def with_references(self, keys: Iterable[FileKey]) -> list[FileKey]:
        """Return those of these files that the export has, and the properties and unit groups that they refer to."""
        found: dict[FileKey, None] = {}
        waiting = list(keys)
        while waiting:
            key = waiting.pop()
            if key in self.supporting and key not in found:
                found[key] = None
                for path, uuid in self.supporting[key].record.fields.items():
                    if path.endswith("/@refObjectId"):
                        waiting += [(files.FLOW_PROPERTY.folder, uuid), (files.UNIT_GROUP.folder, uuid)]
        return sorted(found)

    def _dataset(self, uuid: str) -> Dataset:
        dataset: Dataset = pickle.loads(zstandard.decompress(self._packed[uuid]))
        return dataset

    def _writer(self, uuid: str, dataset: Dataset, supporting: SupportingDatasets, losses: Losses) -> IlcdProcessWriter:
        [dataset] = with_explicit_allocations([dataset], FORMAT, losses)
        is_native = FORMAT in dataset.extra
        linked = link_dataset(dataset, uuid, self._products, dialect=ILCD, losses=losses, is_native=is_native)
        return IlcdProcessWriter(linked, supporting, losses)
