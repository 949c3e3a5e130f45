"""Takes an English message apart: into sentences, and into a pattern's fixed words and its values.

What stands in quotes is a user's own text, and is never cut.
"""

import re
from collections.abc import Callable, Iterator

PLACEHOLDER = "{}"

# As `quoted` writes a value, or a name in backticks. An apostrophe follows a letter, and so opens nothing.
_QUOTED = re.compile(r"""(?<![A-Za-z0-9])(?:'(?:[^'\\]|\\.){0,500}'|"(?:[^"\\]|\\.){0,500}"|`[^`]{1,200}`)""")
_END_OF_SENTENCE = re.compile(r"(?<=[.?])(?<!e\.g\.)(?<!i\.e\.) +|\n+")
_IN_BRACKETS = re.compile(r"\([^()\n]*\)")
_DEEPEST_BRACKETS = 3
_MASK = "\0"


def masked(text: str) -> str:
    """Return a text of the same length, in which all that stands between quotes is blanked out."""
    return _QUOTED.sub(lambda match: match[0][0] + _MASK * (len(match[0]) - 2) + match[0][-1], text)


def is_quoted(text: str) -> bool:
    return _QUOTED.fullmatch(text) is not None


def outside_brackets(text: str) -> str:
    """Return `masked(text)` with each pair of brackets blanked out too, and all that stands in it."""
    blanked = masked(text)
    for _ in range(_DEEPEST_BRACKETS):
        blanked = _IN_BRACKETS.sub(lambda match: _MASK * len(match[0]), blanked)
    return blanked


def split(text: str, separator: re.Pattern[str], blank: Callable[[str], str] = masked) -> Iterator[tuple[str, str]]:
    """Yield each piece of a text with the separator after it, which is empty for the last piece."""
    start = 0
    for match in separator.finditer(blank(text)):
        yield text[start : match.start()], match[0]
        start = match.end()
    yield text[start:], ""


def sentences(text: str) -> list[tuple[str, str]]:
    """Return each sentence of a text with the space after it."""
    return list(split(text, _END_OF_SENTENCE, outside_brackets))


class Wording:
    """A pattern such as "The unit {} is unknown.", which can tell the values of a message that was made from it."""

    def __init__(self, pattern: str) -> None:
        self.pattern = pattern
        self.fixed_parts = pattern.split(PLACEHOLDER)
        self.letters = sum(map(str.isalpha, pattern))

    def values_in(self, text: str, blanked: str) -> list[str] | None:
        """Return what fills the placeholders, or None if the text has other words. `blanked` is `masked(text)`."""
        first, *middle, last = self.fixed_parts
        start = len(first)
        end = len(text) - len(last)
        if start > end or not text.startswith(first) or not text.endswith(last):
            return None
        values = []
        for part in middle:
            position = text.find(part, start, end)
            while position >= 0 and not blanked[position : position + len(part)].strip(_MASK):
                position = text.find(part, position + 1, end)
            if position < 0:
                return None
            values.append(text[start:position])
            start = position + len(part)
        return [*values, text[start:end]]
