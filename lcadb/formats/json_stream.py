"""Steps through a JSON text value by value, so that a large file is never held whole."""

import json
import re
from collections.abc import Iterator
from typing import Any

from lcadb.formats.numbers import parse_number
from lcadb.model.errors import InputError
from lcadb.model.findings import Place, finding

_SPACE = re.compile(r"[ \t\r\n]*")


class Unusable(str):
    """Stands where the text has NaN, an overflow or a repeated key, so that it is reported with its place."""


def _number(text: str) -> float | Unusable:
    try:
        return parse_number(text)
    except ValueError:
        return Unusable(text)


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    members = dict(pairs)
    if len(members) < len(pairs):
        seen: set[str] = set()
        for key, _ in pairs:
            if key in seen:
                members[key] = Unusable("")
            seen.add(key)
    return members


_decode = json.JSONDecoder(parse_float=_number, parse_constant=Unusable, object_pairs_hook=_object).raw_decode


class JsonStream:
    def __init__(self, chunks: Iterator[str], file: str, line: int = 1) -> None:
        self._chunks, self._file = chunks, file
        self._text, self._position = "", 0
        self.line = line

    def peek(self) -> str:
        """The next character that is not white space; empty at the end."""
        while True:
            space = _SPACE.match(self._text, self._position)
            self._advance(space.end() if space else self._position)
            if self._position < len(self._text) or not self._read_more():
                return self._text[self._position : self._position + 1]

    def value(self) -> tuple[Any, str]:
        """The next value, and its text."""
        self.peek()
        while True:
            try:
                value, end = _decode(self._text, self._position)
            except json.JSONDecodeError as error:
                # Only an error at the very end, or inside a text, can be due to where the buffer stops.
                may_go_on = error.pos > len(self._text) - 16 or error.msg.startswith("Unterminated")
                if not (may_go_on and self._read_more()):
                    self._advance(error.pos)
                    raise self.damaged(error.msg) from None
            except (RecursionError, ValueError):
                raise self.damaged("Nested too deeply, or a number too long") from None
            else:
                if end < len(self._text) - 16 or not self._read_more():
                    text = self._text[self._position : end]
                    self._advance(end)
                    return value, text

    def items(self) -> Iterator[int | str]:
        """Enters an array or object, and stops before each value with its index or key. The caller reads it."""
        opening = self._expect("[{")
        closing, index = "]" if opening == "[" else "}", 0
        if self.peek() == closing:
            self._expect(closing)
            return
        while True:
            key = index
            if opening == "{":
                if self.peek() != '"':
                    raise self.damaged("Expecting a name in double quotes")
                key = self.value()[0]
                self._expect(":")
            self.peek()
            yield key
            index += 1
            if self._expect("," + closing) == closing:
                return

    def damaged(self, reason: str) -> InputError:
        message = f"The JSON is cut short or damaged ({reason}). Correct it here."
        return InputError([finding("malformed-file", message, Place(self._file, self.line))])

    def _expect(self, characters: str) -> str:
        character = self.peek()
        if not character or character not in characters:
            raise self.damaged("Expecting " + " or ".join(map(repr, characters)))
        self._advance(self._position + 1)
        return character

    def _advance(self, position: int) -> None:
        self.line += self._text.count("\n", self._position, position)
        self._position = position

    def _read_more(self) -> bool:
        """At least doubles what is unread, which keeps the repeated attempts at one value linear in all."""
        unread, added = self._text[self._position :], list[str]()
        wanted = len(unread) + 1
        for chunk in self._chunks:
            added.append(chunk)
            wanted -= len(chunk)
            if wanted <= 0:
                break
        if added:
            self._text, self._position = unread + "".join(added), 0
        return bool(added)
