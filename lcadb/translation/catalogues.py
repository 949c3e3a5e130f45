"""Finds and reads the gettext catalogues, and picks the language that a request asks for."""

from functools import cache
from importlib.resources import files
from typing import NamedTuple

ENGLISH = "en"
# The `msgctxt` of the sentences and phrases that the code puts together. Whole texts and labels have none.
MESSAGE_CONTEXT = "message"


class Translations(NamedTuple):
    """One language's entries, by their English."""

    texts: dict[str, str]
    messages: dict[str, str]


@cache
def languages() -> tuple[str, ...]:
    """Return the codes of English and of each language that has a catalogue."""
    names = (file.name for file in files(__package__).iterdir())
    return (ENGLISH, *sorted(name.removesuffix(".po") for name in names if name.endswith(".po")))


@cache
def language_name(language: str) -> str:
    """Return a language's name in that language."""
    from babel import Locale

    return Locale.parse(language, sep="-").get_display_name() or language


@cache
def translations(language: str) -> Translations:
    """Return a language's finished entries. English has none, and nor has a language without a catalogue."""
    found = Translations({}, {})
    if language == ENGLISH or language not in languages():
        return found
    from babel.messages.pofile import read_po

    with (files(__package__) / f"{language}.po").open("rb") as file:
        catalogue = read_po(file, abort_invalid=True)
    for entry in catalogue:
        if entry.id and entry.string and not entry.fuzzy:
            entries = found.messages if entry.context == MESSAGE_CONTEXT else found.texts
            entries[str(entry.id)] = str(entry.string)
    return found


def accepted_language(header: str) -> str:
    """Return the language that an `Accept-Language` header likes best among ours, or else English."""
    ours = {language.lower(): language for language in languages()}
    best = ENGLISH
    best_weight = 0.0
    for entry in header.lower().split(","):
        tag, _, parameter = entry.replace(" ", "").partition(";")
        language = ours.get(tag) or ours.get(tag.split("-")[0])
        try:
            weight = float(parameter.removeprefix("q=") or 1)
        except ValueError:
            continue
        if language and weight > best_weight:
            best = language
            best_weight = weight
    return best
