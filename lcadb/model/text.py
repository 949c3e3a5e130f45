"""Text as it is compared: case, accents and character width make no difference."""

import re
import unicodedata
from functools import lru_cache

LONGEST_SYMBOL = 3

# Latin accents only: the Japanese voicing marks combine too, and they change the word.
_ACCENTS = re.compile("[\u0300-\u036f]")
_UNSPACED = "\u3005\u3041-\u30fa\u30fc-\u30ff\u3400-\u9fff\uac00-\ud7af\uf900-\ufaff\U00020000-\U0003134f"
_WORDS = re.compile(f"[{_UNSPACED}]+|[^\\W_{_UNSPACED}]+")
_ASCII_WORDS = bytes(code if bytes([code]).isalnum() else 32 for code in range(256)).lower()
_IS_UNSPACED = re.compile(f"[{_UNSPACED}]").match
_CAS = re.compile(r"0*(\d{2,7})-?(\d\d)-?(\d)", re.ASCII)


def _plain(text: str) -> str:
    if text.isascii():
        return text.lower()
    bare = _ACCENTS.sub("", unicodedata.normalize("NFKD", text).casefold())
    return unicodedata.normalize("NFC", bare)


@lru_cache(maxsize=1 << 14)
def fold(text: str) -> str:
    """The form in which whole values are compared."""
    return " ".join(_plain(text).split())


def spelled(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text).split())


@lru_cache(maxsize=1 << 14)
def name_key(name: str) -> str:
    """The form in which flow names are compared. Case matters only in a symbol: CO is not Co."""
    text = spelled(name)
    return text if len(text) <= LONGEST_SYMBOL else fold(text)


def index_terms(text: str) -> set[str]:
    """The words of a text. Japanese and Chinese give each character and each pair."""
    if text.isascii():
        return set(text.encode().translate(_ASCII_WORDS).decode().split())
    terms = set(_WORDS.findall(_plain(text)))
    for run in [term for term in terms if _IS_UNSPACED(term)]:
        terms.discard(run)
        terms.update(run, _pairs(run))
    return terms


def query_terms(text: str) -> list[str]:
    """The index terms that a text must have to match this query."""
    terms: list[str] = []
    for word in _WORDS.findall(_plain(text)):
        terms += _pairs(word) if _IS_UNSPACED(word) and len(word) > 1 else [word]
    return list(dict.fromkeys(terms))


def _pairs(run: str) -> list[str]:
    return [run[start : start + 2] for start in range(len(run) - 1)]


@lru_cache(maxsize=1 << 14)
def plain_cas(text: str) -> str | None:
    """A CAS number without padding, or None if it does not have the form of one."""
    found = _CAS.fullmatch(fold(text))
    return "-".join(found.groups()) if found else None
