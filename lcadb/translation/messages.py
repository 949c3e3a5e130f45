"""Translates finished English messages, sentence by sentence, by finding the patterns that they were made from.

Findings are stored, cached and passed between processes in English. So they are translated only when they are shown,
and one that was stored years ago is translated too. What fits no pattern stays in English: nothing is left out.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import islice

from lcadb.translation.catalogues import translations
from lcadb.translation.wording import PLACEHOLDER, Wording, is_quoted, masked, outside_brackets, sentences, split

_WORD = re.compile(r"[A-Za-z]+")
_ENGLISH_WORD = re.compile(r"\b[A-Za-z][a-z]+\b", re.ASCII)
# Where a value that is no phrase by itself is cut: first as a list, then at brackets and after a quoted name.
_LIST_JOINT = re.compile(r"; |, and |, or |, | and | or ")
_OTHER_JOINT = re.compile(r": | ?\(|\) ?|(?<=['\"]) ")
# Several reasons may be given, each after a label: "mass: it has no mass; economic: it has no price".
_CLAUSE_JOINT = re.compile("; ")
_LABEL = re.compile(r"([a-z][\w:-]*): ")
_COLON = re.compile(": ")
# A pattern with fewer letters, such as "{} of {}", would also fit a name that is not in quotes.
_FEWEST_TELLING_LETTERS = 12
# A value such as "Kiln No. 2" cuts its sentence into pieces, which are then tried together.
_MOST_PIECES = 4
_MOST_FITS = 3
_DEEPEST_NESTING = 5
_LONGEST_MESSAGE = 20_000


@dataclass
class _Value:
    """A value for a translation. `{}` shows it translated, and `{!s}` as it was, for words that a user has to type."""

    english: str
    translated: str

    def __format__(self, _: str) -> str:
        return self.translated

    def __str__(self) -> str:
        return self.english


class MessageTranslator:
    """Translates messages with one language's patterns, in which `{}` or `{0}` stands for a value."""

    def __init__(self, patterns: dict[str, str]) -> None:
        self._patterns = patterns
        wordings = [Wording(pattern) for pattern in patterns if PLACEHOLDER in pattern]
        frequency = Counter(word for wording in wordings for word in _whole_words(wording))
        # Each pattern is listed under its rarest word, so that a sentence is compared with few.
        self._wordings_by_word: dict[str, list[Wording]] = defaultdict(list)
        for wording in wordings:
            rarest = min(_whole_words(wording), key=frequency.__getitem__, default="")
            self._wordings_by_word[rarest].append(wording)

    def message(self, english: str) -> str:
        """Return the message with each known sentence translated."""
        if not self._patterns or len(english) > _LONGEST_MESSAGE:
            return english
        return "".join(text for text, _ in self._translated_sentences(english)).rstrip(" ")

    def unknown_sentences(self, english: str) -> list[str]:
        """Return the sentences of a message that fit no pattern."""
        return [text.strip() for text, is_known in self._translated_sentences(english) if not is_known]

    def _translated_sentences(self, english: str) -> list[tuple[str, bool]]:
        pieces = sentences(english)
        results = []
        while pieces:
            count, translated = self._first_sentence(pieces)
            space = pieces[count - 1][1]
            if translated is None:
                results.append((pieces[0][0] + space, not _has_words(pieces[0][0])))
            else:
                # Japanese and Chinese put no space after a full stop.
                results.append((translated + (space.strip(" ") if translated.endswith("。") else space), True))
            del pieces[:count]
        return results

    def _first_sentence(self, pieces: list[tuple[str, str]]) -> tuple[int, str | None]:
        """Return how many of the pieces make the first sentence, and its translation."""
        sentence = ""
        for count, (piece, space) in enumerate(pieces[:_MOST_PIECES], start=1):
            if count > 1 and (self._by_pattern(piece, 0) or self._added_sentence(piece)):
                break
            sentence += piece
            if (translated := self._phrase(sentence, 0)) is not None:
                return count, translated
            sentence += space
        return 1, self._after_place(pieces[0][0]) or self._added_sentence(pieces[0][0])

    def _added_sentence(self, sentence: str) -> str | None:
        """Return the translation of a sentence that the code adds to other messages, as in "{} Correct it."."""
        return self._by_pattern(f" {sentence}", 0) if sentence[:1].isupper() else None

    def _after_place(self, sentence: str) -> str | None:
        """Return the translation of a sentence that follows a place or a name and a colon."""
        place = ""
        for piece, colon in list(split(sentence, _COLON))[:-1][:_MOST_PIECES]:
            place += piece + colon
            if (translated := self._phrase(sentence.removeprefix(place), 0)) is not None:
                return place + translated
        return None

    def _phrase(self, text: str, depth: int) -> str | None:
        """Return the translation of a sentence or a part of one, or None if it fits no pattern."""
        translated = self._by_pattern(text, depth)
        if translated is None and text.endswith("."):
            translated = self._by_pattern(text[:-1], depth)
            if translated is not None and not translated.endswith((".", "。")):
                translated += self._patterns.get(".", ".")
        return translated

    def _by_pattern(self, text: str, depth: int) -> str | None:
        if PLACEHOLDER not in text and text in self._patterns:
            return self._patterns[text]
        # A long phrase at the end of a sentence may fit as if it were the whole. It then leaves English behind.
        fits = []
        for wording, values in islice(self._fits(text, depth), _MOST_FITS):
            fits.append(
                (sum(len(_ENGLISH_WORD.findall(masked(value.translated))) for value in values), wording, values)
            )
            if not fits[-1][0]:
                break
        if not fits:
            return None
        _, wording, values = min(fits, key=lambda fit: fit[0])
        return self._patterns[wording.pattern].format(*values)

    def _fits(self, text: str, depth: int) -> Iterator[tuple[Wording, list[_Value]]]:
        """Yield each pattern that fits a text, with its values. Those with the most letters come first."""
        blanked = masked(text)
        words = {"", *_WORD.findall(blanked)}
        candidates = [wording for word in words for wording in self._wordings_by_word.get(word, ())]
        candidates.sort(key=lambda wording: (-wording.letters, -len(wording.pattern), wording.pattern))
        for wording in candidates:
            values = wording.values_in(text, blanked)
            if values is None:
                continue
            is_telling = wording.letters >= _FEWEST_TELLING_LETTERS or (depth == 0 and _is_sentence(wording, values))
            if not is_telling and _spans_items(wording, values):
                continue
            if depth and any(re.match(r"[^)]*\).*\(", outside_brackets(value)) for value in values):
                # The value runs from the brackets of one item into those of another.
                continue
            translated_values = [self._value(value, depth + 1) for value in values]
            if not wording.fixed_parts[-1] and _is_name_and_full_stop(translated_values[-1]):
                # The text is tried again without its full stop, which could end up inside the translation.
                continue
            is_short_opening = wording.letters < _FEWEST_TELLING_LETTERS and wording.fixed_parts[0]
            if is_short_opening and any(map(_starts_as_prose, translated_values)):
                # "There are {}." must not take "There are no datasets.", and turn its meaning round.
                continue
            if is_telling or not any(map(_has_words, translated_values)):
                yield wording, list(map(_Value, values, translated_values))

    def _value(self, value: str, depth: int) -> str:
        """Return a value with the phrases in it translated. Names and numbers stay as they are."""
        if depth > _DEEPEST_NESTING or not _WORD.search(masked(value)):
            return value
        whole = self._labelled_clauses(value, depth) or self._phrase(value.strip(), depth)
        if whole is not None:
            return whole
        pieces = list(split(value, _LIST_JOINT, outside_brackets))
        if len(pieces) == 1:
            pieces = list(split(value, _OTHER_JOINT))
        if len(pieces) == 1:
            return value
        translated = [(self._value(piece, depth + 1), joint) for piece, joint in pieces]
        if any(_has_words(piece) and not piece.startswith(("'", '"')) for piece, _ in translated):
            # It may be a name such as "Iron and steel", whose "and" must stay.
            return "".join(piece + joint for piece, joint in translated)
        return "".join(piece + self._patterns.get(joint.strip(), joint) for piece, joint in translated)

    def _labelled_clauses(self, value: str, depth: int) -> str | None:
        """Return the translation of known phrases that each follow a label, or None if the value is no such list."""
        translated = ""
        for clause, joint in split(value, _CLAUSE_JOINT, outside_brackets):
            label = _LABEL.match(clause)
            phrase = label and self._phrase(clause[label.end() :], depth)
            if not label or not phrase:
                return None
            translated += self._patterns.get(label[1], label[1]) + self._patterns.get(":", ": ")
            translated += phrase + self._patterns.get(joint.strip(), joint)
        return translated


def _is_sentence(wording: Wording, values: list[str]) -> bool:
    """Return whether a pattern starts as a sentence does: with a capital, or with a name in quotes."""
    if wording.fixed_parts[0]:
        return wording.pattern[0].isupper()
    return wording.pattern.endswith(".") and is_quoted(values[0])


def _spans_items(wording: Wording, values: list[str]) -> bool:
    """Return whether a pattern fits only by reaching over several items of a list."""
    if not wording.fixed_parts[0]:
        open_ended = values[:1] if wording.fixed_parts[-1] else [values[0], values[-1]]
        if any(_LIST_JOINT.search(outside_brackets(value)) for value in open_ended):
            return True
    return any(re.search("[()]", outside_brackets(value)) for value in values)


def _starts_as_prose(value: str) -> bool:
    return re.match(r"[a-z]{2,}(-[a-z]+)* [a-z]{2,}\b", value) is not None


def _is_name_and_full_stop(value: str) -> bool:
    return value.endswith(".") and not value.endswith("...") and not _has_words(value)


def _whole_words(wording: Wording) -> list[str]:
    """Return the words that any message of this pattern has outside quotes."""
    return [word for word in re.findall(r"[A-Za-z{}]+", masked(wording.pattern)) if word.isalpha()]


def _has_words(text: str) -> bool:
    """Return whether English may be left in a text. Units, ids and codes such as "kg" or "CO2" are no words."""
    return re.search(r"(?<![\w-])([A-Za-z][a-z]{3,}|is|are|has|its?|the|not)(?![\w-])", masked(text)) is not None


@cache
def message_translator(language: str) -> MessageTranslator:
    return MessageTranslator(translations(language).messages)


def translate(english: str, language: str) -> str:
    """Return a text, finding or error message in a language. What its catalogue lacks stays in English."""
    return translations(language).texts.get(english) or message_translator(language).message(english)
