"""Puts a system together from blocks, each with the linked columns of one collection and organisation.

A block is taken from the database if it still holds, updated if only some of its datasets changed, and else built.
"""

from collections.abc import Container, Sequence
from itertools import chain
from typing import NamedTuple

from msgspec.structs import replace

from lcadb.calc.choices import Choices
from lcadb.calc.collection_builder import build_own_parts
from lcadb.calc.joined_parts import Piece, joined_parts
from lcadb.calc.linking.link_questions import LinkQuestions
from lcadb.calc.linking.offers import DatasetVersion, Library
from lcadb.calc.packed_parts import pack, unpack
from lcadb.calc.system_parts import SystemParts
from lcadb.store.calculations.block_dependencies import BlockChange, BlockScope
from lcadb.store.calculations.block_table import BlockShelf, StoredBlock
from lcadb.store.calculations.fingerprints import CODE_DIGEST, fingerprint_of
from lcadb.store.calculations.library import ReadableDatasets
from lcadb.store.db.engine import Engine

# Visitors can vary the choices without end, so only these have blocks in the database.
_STORED_CHOICES = {
    "default": Choices(),
    "assume": Choices(assume=True),
    "given,mass": Choices(allocation="given,mass"),
}
# Each use of a block checks the versions that came after it. Beyond this many, storing it again is quicker.
_MOST_NEWER_VERSIONS = 200


class _Candidate(NamedTuple):
    block: StoredBlock
    change: BlockChange
    gone: list[DatasetVersion]  # the versions with the change's dropped and lost keys


def has_stored_blocks(choices: Choices) -> bool:
    """Return whether the database keeps blocks for these choices."""
    return _name_of(choices) is not None


def _name_of(choices: Choices) -> str | None:
    # Modules and scenarios count only in impacts. A background is among a block's dependencies.
    default = Choices()
    for_linking = replace(choices, modules=default.modules, scenarios=[], background=[])
    return next((name for name, stored in _STORED_CHOICES.items() if stored == for_linking), None)


class Blocks:
    """The blocks of the datasets in one library, for one set of choices."""

    def __init__(self, engine: Engine, readable: ReadableDatasets, library: Library, choices: Choices) -> None:
        self._engine = engine
        self._readable = readable
        self._library = library
        self._choices = choices

    def parts_for(self, roots: Sequence[DatasetVersion]) -> SystemParts:
        """Return parts that hold the roots and all their providers. The roots have one collection and organisation."""
        organisation = roots[0].organisation
        first_group = (roots[0].collection, organisation)
        by_group = {first_group: self._block(*first_group, self._choices, {root.id for root in roots})}
        while lacking := _lacking_provider(by_group):
            choices = self._choices
            if lacking.organisation != organisation:
                # Another organisation's provider keeps its own scope, whatever background is asked for.
                choices = replace(choices, background=[])
            group = (lacking.collection, lacking.organisation)
            by_group[group] = self._block(*group, choices, self._library.sources)
            assert lacking.id in by_group[group].products
        if len(by_group) == 1:
            return by_group[first_group]
        return joined_parts([Piece(parts) for parts in by_group.values()])

    def _block(
        self, collection: str, organisation: int | None, choices: Choices, needed_ids: Container[str]
    ) -> SystemParts:
        """Return the parts of an organisation's datasets in a collection. New ones that are not needed may lack."""
        scope = BlockScope(self._library, choices, collection, organisation)
        shelf = self._shelf(scope)
        if shelf and (nearest := self._nearest_block(shelf, scope)):
            parts = self._brought_up_to_date(shelf, scope, nearest, needed_ids)
            if parts:
                return parts
        questions = LinkQuestions(collection)
        parts = joined_parts([_linked(scope, scope.own, questions)])
        if shelf:
            self._store(shelf, scope, questions, parts)
        return parts

    def _shelf(self, scope: BlockScope) -> BlockShelf | None:
        name = _name_of(scope.choices)
        if name is None:
            return None
        provider_choices = [item for item in self._library.provider_choices.items() if item[0][0] == scope.collection]
        sector_choices = [item for item in self._library.sector_choices.items() if item[0][0] == scope.collection]
        allocations = self._library.allocation_choices
        own_allocations = [(source.id, allocations[source.id]) for source in scope.own if source.id in allocations]
        rules = fingerprint_of(
            CODE_DIGEST,
            self._readable.dictionary_stamp,
            (scope.collection, scope.organisation, name),
            provider_choices,
            own_allocations,
            sector_choices,
        )
        if scope.choices.background:
            name += " with a background"  # so that these cannot push out the usual blocks
        return BlockShelf(self._engine, scope.collection, scope.organisation, name, rules)

    def _nearest_block(self, shelf: BlockShelf, scope: BlockScope) -> _Candidate | None:
        """Return the block whose data differs least from the library's, or None if no block can be used."""
        changed = []
        for block in shelf.blocks():
            change = scope.change_since(block.dependencies)
            if change and change.size == 0:
                return _Candidate(block, change, [])
            if change:
                changed.append((block, change))
        for block, change in sorted(changed, key=lambda pair: pair[1].size):
            gone_keys = change.dropped_keys | change.lost_keys
            gone = self._readable.versions_with(gone_keys)
            # Nothing is ever derived from a block that holds what the viewer may not read.
            if len(gone) == len(gone_keys):
                return _Candidate(block, change, gone)
        return None

    def _brought_up_to_date(
        self, shelf: BlockShelf, scope: BlockScope, candidate: _Candidate, needed_ids: Container[str]
    ) -> SystemParts | None:
        """Return a block's parts, with new versions in place of the old. Return None if all must be linked again."""
        block, change, gone = candidate
        lost = [source for source in gone if source.key in change.lost_keys]
        if change.size and not scope.keeps_links(block.dependencies, change, lost):
            return None
        data = shelf.parts_of(block)
        if data is None:
            return None
        sources = self._library.sources
        parts = unpack(data, {source.id: source for source in gone} | dict(sources) if gone else sources)
        lacks_needed = any(source.id in needed_ids for source in change.unlinked)
        if not (gone or lacks_needed or len(change.unsearched) > _MOST_NEWER_VERSIONS):
            return parts
        questions = block.dependencies.questions
        questions.found_keys |= {sources[source.id].key for source in lost}
        dropped_ids = {source.id for source in gone if source.key in change.dropped_keys}
        parts = joined_parts([Piece(parts, dropped_ids), _linked(scope, change.unlinked, questions)])
        self._store(shelf, scope, questions, parts)
        return parts

    def _store(self, shelf: BlockShelf, scope: BlockScope, questions: LinkQuestions, parts: SystemParts) -> None:
        if not self._readable.is_past:
            shelf.add(scope.dependencies(questions), pack(parts), scope.drafts(questions))


def _linked(scope: BlockScope, sources: Sequence[DatasetVersion], questions: LinkQuestions) -> Piece:
    """Return the parts of these datasets, and add to `questions` what linking them asks."""
    if not sources:
        return Piece(SystemParts())
    return Piece(build_own_parts(questions.recording(scope.library), scope.choices, sources))


def _lacking_provider(by_group: dict[tuple[str, int | None], SystemParts]) -> DatasetVersion | None:
    """Return a provider that none of these blocks holds. It may also be a new dataset of the roots' own collection."""
    held_ids = set[str]().union(*(parts.products for parts in by_group.values()))
    sources = chain.from_iterable(parts.sources for parts in by_group.values())
    return next((source for source in sources if source.id not in held_ids), None)
