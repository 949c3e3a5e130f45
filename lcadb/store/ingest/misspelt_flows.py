"""Finds the name in the dictionary that a typed emission or resource nearly has. It is offered, and never used."""

from functools import cached_property, lru_cache

from lcadb.calc.linking.near_misses import SimilarNames
from lcadb.dictionary.substances import Dictionary
from lcadb.model.findings import Finding, Place, finding, quoted

_MOST_COMPARED_NAMES = 500  # of one import
_LONGEST_SUBJECT = 60


class MisspeltFlows:
    """Compares the unknown names of one import with the dictionary's common ones."""

    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary = dictionary
        self._meant_by_name: dict[str, str | None] = {}

    def finding_for(self, name: str, place: Place, dataset: str) -> Finding | None:
        """Return a warning if this name, which the dictionary lacks, is nearly one that it has."""
        if name not in self._meant_by_name and len(self._meant_by_name) < _MOST_COMPARED_NAMES:
            self._meant_by_name[name] = self._nearest(name)
        meant = self._meant_by_name.get(name)
        if not meant:
            return None
        message = (
            f"The dictionary does not know {quoted(name)}, so impact methods may not count it. "
            f"Did you mean {quoted(meant)}?"
        )
        return finding("misspelt-flow", message, place, dataset=dataset, subject=name[:_LONGEST_SUBJECT])

    def _nearest(self, name: str) -> str | None:
        # A zero is often typed for the O of a formula, as in C02.
        if "0" in name and (alias := self._dictionary.lookup(name.replace("0", "O"))):
            return alias.text
        return next((near for near in self._known_names.near(name) if near != name), None)

    @cached_property
    def _known_names(self) -> SimilarNames:
        aliases = self._dictionary.aliases.values()
        return _index_of(tuple(alias.text for alias in aliases if alias.organisation_key is None and not alias.is_id))


@lru_cache(maxsize=1)
def _index_of(names: tuple[str, ...]) -> SimilarNames:
    """Return the index of the names. Making it takes longer than a small upload, and they seldom change."""
    return SimilarNames(names)
