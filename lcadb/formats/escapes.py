"""Any text on one line: `\\n` is a line break, `\\\\` a backslash, and `\\u0009` a character by its code."""

import re

_TO_ESCAPE = re.compile(r"[\\\x00-\x1f\x7f\x85\u2028\u2029\ufeff]|[¥￥](?=n)|^\s|\s\Z")
# Japanese Windows shows a backslash as a yen sign, and so that is what its users type.
_ESCAPED = re.compile(r"\\(?:[\\nr]|u(?!0000|[dD][89a-fA-F])[0-9a-fA-F]{4})|[¥￥]n")
_SHORT = {"\\": "\\\\", "\n": "\\n", "\r": "\\r"}
_MEANINGS = {"\\": "\\", "n": "\n", "r": "\r"}


def escaped(text: str) -> str:
    return _TO_ESCAPE.sub(lambda found: _SHORT.get(found[0]) or f"\\u{ord(found[0]):04x}", text)


def unescaped(text: str) -> str:
    if "\\" not in text and text.isascii():
        return text
    return _ESCAPED.sub(lambda found: _MEANINGS.get(found[0][1]) or chr(int(found[0][2:], 16)), text)
