"""A field's value to a format's text and back, without losing the source's spelling."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from lcadb.formats.numbers import parse_number
from lcadb.model import dates


@dataclass(frozen=True)
class Codec:
    """`decode` gives None for a text that the model has no value for; the text then stays in `extra`."""

    decode: Callable[[str], Any]
    encode: Callable[[Any], str | None]


def _decode_number(text: str) -> float | None:
    try:
        return parse_number(text)
    except ValueError:
        if re.fullmatch(r"\s*([+-]?(inf|infinity|nan))?\s*", text, re.IGNORECASE):
            return None
        raise


def codes(meanings: Mapping[Any, Any] | Sequence[str]) -> Codec:
    pairs = meanings.items() if isinstance(meanings, Mapping) else enumerate(meanings)
    by_code = {str(code): meaning for code, meaning in pairs}
    by_meaning = {meaning: code for code, meaning in reversed(by_code.items())}
    return Codec(lambda text: by_code.get(text.strip().lower()), by_meaning.get)


def date_codec(encode: Callable[[str], str] = str) -> Codec:
    def decode(text: str) -> str | None:
        found = re.match(r"\s*(\d{4}(?:-\d\d(?!:)){0,2})(?:$|[\sTZ+-])", text)
        # Years 1 and 9999 stand in where a schema requires a date and none is known.
        known = found and dates.is_date(found[1]) and found[1][:4] not in ("0001", "9999")
        return found[1] if found and known else None

    return Codec(decode, encode)


TEXT = Codec(lambda text: text or None, str)
NUMBER = Codec(_decode_number, repr)
FLAG = codes({"true": True, "false": False, "1": True, "0": False})


def put(fields: dict[str, str], key: str, value: object, codec: Codec = TEXT) -> None:
    """Writes a value, in the source's spelling for as long as that still means the same."""
    if key in fields:
        try:
            if codec.decode(fields[key]) == value:
                return
        except ValueError:
            pass  # an edited `extra`; the model's value wins
        del fields[key]
    text = None if value is None else codec.encode(value)
    if text is not None:
        fields[key] = text
