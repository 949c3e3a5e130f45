"""Decides which stored dataset each dataset of an import is a new version of, if any."""

from collections import Counter, defaultdict
from collections.abc import Callable, Container, Hashable, Iterable, Iterator
from typing import NamedTuple

from lcadb.model.findings import Findings, finding, quoted
from lcadb.model.identity import derived_number
from lcadb.model.roles import Status
from lcadb.store.content.rows import LIKENESS_LEVELS
from lcadb.store.ingest.staged_rows import StagedDataset

# Names alone never identify a dataset. But when this many match at once, the import is a renumbered release.
_FEWEST_IN_A_RELEASE = 5
_SMALLEST_SHARE_OF_A_RELEASE = 1 / 3


class StoredDataset(NamedTuple):
    """A dataset of the collection, with its latest version."""

    key: int
    id: str
    identity: str
    given_id: str | None
    version_key: int
    version: int
    content_hash: str
    likeness: str
    status: Status
    name: str
    source_version: str | None


def without_copies(entries: Iterable[StagedDataset], findings: Findings) -> Iterator[StagedDataset]:
    """Yield the entries without exact copies of earlier ones. Copies and shared identities are reported."""
    kept: dict[Hashable, StagedDataset] = {}
    for entry in entries:
        first = kept.setdefault((entry.identity, entry.content_hash, entry.given_id), entry)
        if first is entry:
            yield entry
        else:
            message = f"{quoted(entry.name)} is an exact copy of the dataset at {first.place}, and is stored once."
            findings.add(finding("duplicate-dataset", message, entry.place, dataset=entry.name))
    _report_shared_identities(list(kept.values()), findings)


def match(entries: list[StagedDataset], stored: list[StoredDataset], findings: Findings) -> list[StoredDataset | None]:
    """Return for each entry the stored dataset that it is a version of, or None if it is new.

    The rules are tried in order. No stored dataset is given to two entries, so the datasets of one import never
    replace each other.
    """
    pairing = _Pairing(dict(enumerate(entries)), stored)
    # A file that was exported from this collection has our id, which holds even after a change of name.
    pairing.join(lambda new: (new.given_id, new.content_hash), lambda old: (old.id, old.content_hash))
    pairing.join(lambda new: new.given_id, lambda old: old.id)
    pairing.join(lambda new: new.given_id, lambda old: old.given_id)
    pairing.join(lambda new: (new.identity, new.content_hash), lambda old: (old.identity, old.content_hash))
    for level in range(LIKENESS_LEVELS):
        pairing.join_by_likeness(level, same_identity=True)
    pairing.join(lambda new: new.identity, lambda old: old.identity, only_equal_counts=True)
    # EcoSpold has no place for our id, so an export derives its UUID or its number from it.
    pairing.join(lambda new: new.uuid, lambda old: old.id)
    pairing.join(lambda new: new.number, lambda old: str(derived_number(old.id)))
    _report_renames(entries, pairing.matched, findings)
    matched = pairing.matched | _match_renumbered_release(pairing, findings)
    return [matched.get(position) for position in range(len(entries))]


class _Pairing:
    """The pairs found so far, and what is still unpaired. Entries are known by their position in the import."""

    def __init__(self, entries: dict[int, StagedDataset], stored: list[StoredDataset]) -> None:
        self.free_entries = dict(entries)
        self.free_stored = {dataset.key: dataset for dataset in stored}
        self.matched: dict[int, StoredDataset] = {}

    def join(
        self,
        key_of_entry: Callable[[StagedDataset], Hashable],
        key_of_stored: Callable[[StoredDataset], Hashable],
        *,
        only_equal_counts: bool = False,
        only_unique: bool = False,
    ) -> None:
        """Pair, in order, the free entries and stored datasets that have the same key. An empty key pairs nothing.

        With `only_equal_counts` a key must occur equally often on both sides, and with `only_unique` once on each.
        """
        positions_by_key: dict[Hashable, list[int]] = defaultdict(list)
        stored_by_key: dict[Hashable, list[StoredDataset]] = defaultdict(list)
        for position, entry in self.free_entries.items():
            positions_by_key[key_of_entry(entry)].append(position)
        for dataset in self.free_stored.values():
            stored_by_key[key_of_stored(dataset)].append(dataset)
        for key in filter(None, positions_by_key.keys() & stored_by_key.keys()):
            positions = positions_by_key[key]
            candidates = stored_by_key[key]
            if only_equal_counts and len(positions) != len(candidates):
                continue
            if only_unique and (len(positions) > 1 or len(candidates) > 1):
                continue
            for position, dataset in zip(positions, candidates, strict=False):
                if not _are_different_namesakes(self.free_entries[position], dataset):
                    self.matched[position] = self.free_stored.pop(dataset.key)
                    del self.free_entries[position]

    def join_by_likeness(self, level: int, *, same_identity: bool, ambiguous: Container[str] = ()) -> None:
        """Pair those that alone share their fingerprint of this level, unless it is among the `ambiguous` ones."""

        def key(dataset: StagedDataset | StoredDataset) -> Hashable:
            fingerprint = _fingerprint(dataset, level)
            if fingerprint in ambiguous:
                return None
            if same_identity:
                return fingerprint, dataset.identity
            return fingerprint

        self.join(key, key, only_unique=True)


def _fingerprint(dataset: StagedDataset | StoredDataset, level: int) -> str:
    return dataset.likeness.split()[level]


def _are_different_namesakes(entry: StagedDataset, stored: StoredDataset) -> bool:
    """Return whether two datasets have only their name in common, and came with different ids."""
    if not (entry.given_id and stored.given_id) or entry.given_id in (stored.id, stored.given_id):
        return False
    return entry.identity.startswith("name:") and entry.content_hash != stored.content_hash


def _report_renames(entries: list[StagedDataset], matched: dict[int, StoredDataset], findings: Findings) -> None:
    for position, stored in matched.items():
        entry = entries[position]
        if (entry.given_id or entry.is_sheet) and entry.name.split() != stored.name.split():
            message = f"This renames {quoted(stored.name)} to {quoted(entry.name)}. For a new dataset, empty its ids."
            findings.add(finding("renamed", message, entry.place, dataset=entry.name))


def _report_shared_identities(entries: list[StagedDataset], findings: Findings) -> None:
    counts = Counter((entry.identity, entry.given_id) for entry in entries)
    for entry in entries:
        if counts[entry.identity, entry.given_id] > 1:
            message = (
                f"{quoted(entry.name)} has the same identity as another dataset of this import. Both are kept; "
                "give each its own UUID or number, so that later versions find the right one."
            )
            findings.add(finding("repeated-identity", message, entry.place, dataset=entry.name))


def _match_renumbered_release(pairing: _Pairing, findings: Findings) -> dict[int, StoredDataset]:
    """Return pairs for the numbered datasets that are left, if enough of them match by likeness alone.

    Some tools number their datasets anew at each export.
    """
    entries = {
        position: entry for position, entry in pairing.free_entries.items() if entry.identity.startswith("number:")
    }
    stored = [dataset for dataset in pairing.free_stored.values() if dataset.identity.startswith("number:")]
    trial = _Pairing(entries, stored)
    for level in range(LIKENESS_LEVELS):
        # A fingerprint that two datasets of either release share proves nothing, even once one of them is taken.
        ambiguous = _repeated_fingerprints(entries.values(), level) | _repeated_fingerprints(stored, level)
        trial.join_by_likeness(level, same_identity=False, ambiguous=ambiguous)
    if len(trial.matched) < max(_FEWEST_IN_A_RELEASE, _SMALLEST_SHARE_OF_A_RELEASE * len(entries)):
        return {}
    _report_renumbered_release(entries, trial, findings)
    return trial.matched


def _repeated_fingerprints(datasets: Iterable[StagedDataset | StoredDataset], level: int) -> set[str]:
    counts = Counter(_fingerprint(dataset, level) for dataset in datasets)
    return {fingerprint for fingerprint, count in counts.items() if count > 1}


def _report_renumbered_release(entries: dict[int, StagedDataset], pairing: _Pairing, findings: Findings) -> None:
    for position, entry in entries.items():
        if position in pairing.matched:
            message = f"{quoted(entry.name)} has a new number, and was known by its name, product and description."
            findings.add(finding("renumbered", message, entry.place, dataset=entry.name))
        else:
            message = f"{quoted(entry.name)} matches no single dataset of the earlier release, and is stored as new."
            findings.add(finding("unmatched-dataset", message, entry.place, dataset=entry.name, subject="new"))
    left_over = list(pairing.free_stored.values())
    if left_over:
        message = f"The stored dataset {left_over[0].id} has no successor, and stays."
        findings.add(finding("unmatched-dataset", message, subject="old", count=len(left_over)))
