"""What a stored block of columns depends on, and which of its columns still hold for the data as it is now."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

import msgspec

from lcadb.calc.choices import Choices
from lcadb.calc.linking.link_questions import LinkQuestions, question
from lcadb.calc.linking.linker import Linker
from lcadb.calc.linking.offers import DatasetVersion, Library
from lcadb.model import Dataset
from lcadb.model.products import takes_in
from lcadb.store.calculations.fingerprints import fingerprint_of


class Dependencies(msgspec.Struct):
    """The data that a block was linked from, apart from what its rules cover."""

    own_keys: set[int]  # of the versions whose columns it holds
    # The keys of the versions that were searched, by a fingerprint of their collection and its place in the scope.
    searched_keys: dict[str, set[int]]
    questions: LinkQuestions
    answers_by_id: str  # a fingerprint of what the library had under `questions.dataset_ids`


class BlockChange(NamedTuple):
    """How the data now differs from that of a block."""

    dropped_keys: set[int]  # of its own versions that are gone
    unlinked: list[DatasetVersion]  # its collection's versions that it lacks
    lost_keys: set[int]  # of the versions that linking found, and would not find again
    unsearched: list[DatasetVersion]  # the versions that linking would now search too

    @property
    def size(self) -> int:
        return len(self.dropped_keys) + len(self.lost_keys) + len(self.unlinked) + len(self.unsearched)


class BlockScope:
    """The datasets of one collection and organisation in a library, and all that they may be linked to."""

    def __init__(self, library: Library, choices: Choices, collection: str, organisation: int | None) -> None:
        self.library = library
        self.choices = choices
        self.collection = collection
        self.organisation = organisation
        self._by_collection: dict[str, list[DatasetVersion]] = defaultdict(list)
        for source in library.sources.values():
            self._by_collection[source.collection].append(source)
        self.own = [source for source in self._by_collection[collection] if source.organisation == organisation]

    def dependencies(self, questions: LinkQuestions) -> Dependencies:
        """Return what a block of all these datasets depends on, if linking them asked these questions."""
        searched_keys = {place: _keys_of(sources) for place, sources in self._searched(questions).items()}
        return Dependencies(_keys_of(self.own), searched_keys, questions, self._answers_by_id(questions))

    def change_since(self, old: Dependencies) -> BlockChange | None:
        """Return what has changed since a block was linked, or None if a dataset that it asked for by id has."""
        if self._answers_by_id(old.questions) != old.answers_by_id:
            return None
        searched = self._searched(old.questions)
        unsearched = []
        for place, sources in searched.items():
            old_keys = old.searched_keys.get(place, set())
            unsearched += [source for source in sources if source.key not in old_keys]
        lost_keys = set()
        for place, old_keys in old.searched_keys.items():
            lost_keys |= (old_keys - _keys_of(searched.get(place, ()))) & old.questions.found_keys
        return BlockChange(
            dropped_keys=old.own_keys - _keys_of(self.own),
            unlinked=[source for source in self.own if source.key not in old.own_keys],
            lost_keys=lost_keys,
            unsearched=unsearched,
        )

    def keeps_links(self, old: Dependencies, change: BlockChange, lost: list[DatasetVersion]) -> bool:
        """Return whether each of a block's questions still has the same answer. `lost` has `change.lost_keys`.

        A provider may have a new version, if that has the same single product.
        """
        successors = []
        for source in lost:
            successor = self.library.sources.get(source.id)
            # Under the same key, it is its collection's place that has changed.
            if not successor or successor.key == source.key or _unversioned(successor) != _unversioned(source):
                return False
            successors.append(successor)
        if not self._are_in_same_places(old, lost, successors):
            return False
        outlines = zip(self.library.load(lost, "properties"), self.library.load(successors, "properties"), strict=True)
        if any(before != now or not _makes_one_product(now) for before, now in outlines):
            return False
        successor_keys = _keys_of(successors)
        newcomers = [source for source in change.unsearched if source.key not in successor_keys]
        return not self._answer_any(newcomers, old.questions)

    def drafts(self, questions: LinkQuestions) -> list[DatasetVersion]:
        """Return the drafts that a block holds or was linked to. Those of a library are all in one collection."""
        drafts = [source for source in self.library.sources.values() if source.status != "published"]
        return [draft for draft in drafts if draft.collection == self.collection or draft.key in questions.found_keys]

    def _are_in_same_places(
        self, old: Dependencies, lost: list[DatasetVersion], successors: list[DatasetVersion]
    ) -> bool:
        """Return whether each successor is searched just where the version before it was."""
        old_places = {key: place for place, keys in old.searched_keys.items() for key in keys} if lost else {}
        places = self._places()
        pairs = zip(lost, successors, strict=True)
        return all(old_places[source.key] == places.get(successor.collection) for source, successor in pairs)

    def _answer_any(self, sources: list[DatasetVersion], questions: LinkQuestions) -> bool:
        """Return whether a product of these datasets is one that linking looked for."""
        linker = Linker(replace(self.library, sources={source.id: source for source in sources}), self.choices)
        for collection in {source.collection for source in sources}:
            asked = questions.at_home if collection == self.collection else questions.elsewhere
            if any(question(by, value) in asked for by, value in linker.searches_answered_by(collection)):
                return True
        return False

    def _searched(self, questions: LinkQuestions) -> dict[str, list[DatasetVersion]]:
        """Return the versions that can answer these questions, by the place of their collection."""
        return {
            place: self._by_collection[name]
            for name, place in self._places().items()
            if name == self.collection or questions.elsewhere
        }

    def _places(self) -> dict[str, str]:
        """Return, for each collection in the scope, a fingerprint of all that decides how its products are found."""
        library = self.library
        allocations = defaultdict(list)
        for dataset_id, allocation in library.allocation_choices.items():
            if source := library.sources.get(dataset_id):
                allocations[source.collection].append((dataset_id, allocation))
        places = {}
        for number, tier in enumerate(
            library.scopes.tiers(self.collection, self.organisation, self.choices.background)
        ):
            for name in tier:
                is_background = name in self.choices.background or library.scopes.is_named(self.collection, name)
                places[name] = fingerprint_of(name, number, number > 0 and is_background, allocations[name])
        return places

    def _answers_by_id(self, questions: LinkQuestions) -> str:
        answers = []
        library = self.library
        known_ids = questions.dataset_ids & (library.sources.keys() | library.published_ids.keys())
        sector_ids = {choice.sector_id for choice in library.sector_choices.values()}
        for dataset_id in sorted(known_ids):
            source = library.sources.get(dataset_id)
            # The collection's own versions are compared one by one, but no search finds a sector.
            is_own = source and source.collection == self.collection and dataset_id not in sector_ids
            version = source and (is_own or source.key)
            allocation = library.allocation_choices.get(dataset_id)
            answers.append((dataset_id, version, allocation, library.published_ids.get(dataset_id)))
        return fingerprint_of(answers)


def _makes_one_product(dataset: Dataset) -> bool:
    """Return whether a dataset offers just what it makes. What else counts as a product may depend on any exchange."""
    return [product.reference and not takes_in(product) for product in dataset.products] == [True]


def _keys_of(sources: Iterable[DatasetVersion]) -> set[int]:
    return {source.key for source in sources}


def _unversioned(source: DatasetVersion) -> DatasetVersion:
    return source._replace(key=0, version=0, status="published")
