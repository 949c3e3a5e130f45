"""The parameters of a list: its filters, its order and its page."""

from collections.abc import Callable, Mapping

from lcadb.model.errors import UsageError
from lcadb.model.findings import quoted
from lcadb.model.text import fold
from lcadb.store.soda.entries import StockEntry

_DEFAULT_PAGE_SIZE = 500
_MAX_DIGITS = 10
# Every text is sent in all its languages, there is one version of each dataset, and no other node is asked.
_WITHOUT_EFFECT = ("search", "format", "lang", "langFallback", "allVersions", "distributed", "view")
_OPTIONS = ("startIndex", "pageSize", "countOnly", "sortBy", "sortOrder", "stock")
_SORT_FIELDS = ("name", "location", "referenceYear", "validUntil", "type")


def _has_words(entry: StockEntry, words: str, *names: str) -> bool:
    text = fold(" ".join(text for name in names for text in entry.texts.get(name, {}).values()))
    return all(word in text for word in fold(words.replace("*", " ")).split())


def _letters(text: str) -> str:
    """Return a text in which "LCI result" and soda4LCA's constant LCI_RESULT are the same."""
    return "".join(filter(str.isalnum, text.lower()))


def _is_in_class(entry: StockEntry, part: int, wanted: str) -> bool:
    return any(fold(level[part]) == fold(wanted) for path in entry.classes for level in path.levels)


_FILTERS: dict[str, Callable[[StockEntry, str], bool]] = {
    "name": lambda entry, words: _has_words(entry, words, "name", "shortName", "synonyms"),
    "description": lambda entry, words: _has_words(entry, words, "generalComment"),
    "owner": lambda entry, words: _has_words(entry, words, "owner"),
    "classId": lambda entry, id: _is_in_class(entry, 0, id),
    "classes": lambda entry, name: _is_in_class(entry, 1, name),
    "classSystem": lambda entry, name: any(fold(path.system) == fold(name) for path in entry.classes),
    "location": lambda entry, code: fold(entry.text("location")) == fold(code),
    "type": lambda entry, name: _letters(entry.text("type")) == _letters(name),
    "referenceYear": lambda entry, year: entry.text("referenceYear") == year,
    "validUntil": lambda entry, year: entry.text("validUntil") == year,
}


class ListRequest:
    """What a list's query asks for. An unknown filter is refused, since passing over it would give a wrong list."""

    def __init__(self, query: Mapping[str, str]) -> None:
        given = {name: value.strip() for name, value in query.items() if value.strip()}
        if unknown := given.keys() - {*_FILTERS, *_OPTIONS, *_WITHOUT_EFFECT}:
            raise UsageError(f"{quoted(min(unknown))} is no filter. Use {', '.join(_FILTERS)}.")
        self.filters = {name: value for name, value in given.items() if name in _FILTERS}
        self.start = _whole_number(given, "startIndex", 0)
        self.page_size = _whole_number(given, "pageSize", _DEFAULT_PAGE_SIZE)
        self.count_only = given.get("countOnly", "").lower() == "true"
        self._is_descending = given.get("sortOrder", "").lower() in ("false", "desc")
        self._sort_field = given.get("sortBy", "name")
        if self._sort_field not in _SORT_FIELDS:
            raise UsageError(f"`sortBy` must be one of {', '.join(_SORT_FIELDS)}.")

    def matches(self, entries: list[StockEntry]) -> list[StockEntry]:
        """Return the entries that meet all the filters, in order."""
        for name, value in self.filters.items():
            entries = [entry for entry in entries if _FILTERS[name](entry, value)]
        return sorted(
            entries, key=lambda entry: (entry.text(self._sort_field).lower(), entry.uuid), reverse=self._is_descending
        )


def _whole_number(given: dict[str, str], name: str, default: int) -> int:
    text = given.get(name, str(default))
    if not (text.isdecimal() and len(text) <= _MAX_DIGITS):
        raise UsageError(f"{quoted(name)} must be a whole number that is not negative.")
    return int(text)
