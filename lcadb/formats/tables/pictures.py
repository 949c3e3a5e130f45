"""Control characters in a workbook's cells. Spreadsheets drop or change them, so they stand as pictures: ␍, ␉."""

import re

_FIRST_PICTURE = 0x2400
_LITERAL = "␡"  # the next character is itself
_TO_PICTURE = re.compile("[\x00-\x09\x0b-\x1f\u2400-\u2421\ufffe\uffff]|_(?=x[0-9A-Fa-f]{1,4}_)")
_FROM_PICTURE = re.compile("␡(.)|[\u2401-\u241f]")
# XML has no place for the first two. Programs disagree on whether _x000D_ is an escape, so it is never written.
_STAND_INS = {"\ufffe": "1", "\uffff": "2", "_": "3"}
_STOOD_FOR = {stand_in: character for character, stand_in in _STAND_INS.items()}


def to_pictures(text: str) -> str:
    def picture(found: re.Match[str]) -> str:
        return chr(_FIRST_PICTURE + ord(found[0])) if found[0] < " " else _LITERAL + _STAND_INS.get(found[0], found[0])

    return _TO_PICTURE.sub(picture, text)


def from_pictures(text: str) -> str:
    def character(found: re.Match[str]) -> str:
        return _STOOD_FOR.get(found[1], found[1]) if found[1] else chr(ord(found[0]) - _FIRST_PICTURE)

    return (text if text.isascii() else _FROM_PICTURE.sub(character, text)).replace("\0", "\ufffd")
