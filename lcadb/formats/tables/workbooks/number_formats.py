"""Number formats that change what a stored number means, such as 0.0% or #,##0, which shows thousands."""

import re
from functools import lru_cache
from typing import NamedTuple

from lcadb.formats.options import WriteOptions
from lcadb.formats.tables.grid import Cell, NumberWithUnit, UnreadableCell
from lcadb.formats.tables.numbers import written_number
from lcadb.model.units import unit_named

LONGEST_NUMBER_FORMAT = 1000  # Excel allows 255 characters

# With these options 1.234 is written as 1.2340, which cannot be taken for thousands.
_UNAMBIGUOUS_NUMBERS = WriteOptions(separator=";")
# A text in quotes, an escaped character, something that only pads or colours, or a plain character.
_PIECES = re.compile(r'"([^"]*)"|\\(.)|[_*].|\[[^\[\]]*\]|(General|[Ee][+-]|.)', re.DOTALL).findall
_DIGITS = ("0", "#", "?", "General")
_MOST_SCALING_COMMAS = 5
# After a number that is shown in thousands or millions, these words say so.
_SCALE_WORDS = {1: ("k", "K", "千", "Tsd", "Tsd.", "thousand"), 2: ("M", "百万", "Mio", "Mio.", "million")}


class _Meaning(NamedTuple):
    is_percent: bool = False
    is_limit: bool = False  # it starts with <
    thousands: int = 0  # how often the number is divided by 1000 before it is shown
    unit: str = ""


def changes_meaning(code: str) -> bool:
    """Return whether `shown_cell` gives more than the stored number for this format."""
    return _meaning_of(code) != _Meaning()


def shown_cell(number: float, code: str) -> Cell:
    """Return the cell that a person sees where a number has this format, with all the number's digits."""
    meaning = _meaning_of(code)
    if meaning.is_percent:
        return _shown_number(number * 100) + "%"
    if meaning.thousands and number:
        shown = f"{number / 1000**meaning.thousands:.15g}"
        stored = f"{number:.15g}"
        reason = (
            f"The cell holds {stored}, but its number format shows it as {shown}. "
            "Give it the format General, and type the number that fits the unit."
        )
        return UnreadableCell(f"{stored} shown as {shown}", reason)
    if meaning.is_limit:
        return "< " + _shown_number(number)
    if meaning.unit:
        return NumberWithUnit(number, meaning.unit)
    return number


@lru_cache(maxsize=256)
def _meaning_of(code: str) -> _Meaning:
    """Return what a format does to a positive number."""
    signs = ""  # those that act, with 0 for each place of a digit
    before = ""
    after = ""
    for in_quotes, escaped, plain in _PIECES(code[:LONGEST_NUMBER_FORMAT]):
        if plain == ";":
            break
        if plain in _DIGITS:
            signs += "0"
            after = ""
        elif plain in (",", ".", "%"):
            signs += plain
        elif "0" in signs:
            after += in_quotes + escaped + plain
        else:
            before += in_quotes + escaped + plain
    after = after.strip()
    commas = re.search(r"0\.?(,+)(?:\.0*)?$", signs)
    thousands = min(len(commas[1]), _MOST_SCALING_COMMAS) if commas else 0
    if after in _SCALE_WORDS.get(thousands, ()):
        return _Meaning()
    return _Meaning(
        is_percent="%" in signs,
        is_limit=before.lstrip().startswith(("<", "＜")) or after == "未満",
        thousands=thousands,
        unit=after if after != "%" and unit_named(after) else "",
    )


def _shown_number(number: float) -> str:
    # A spreadsheet shows 15 digits. Rounding to them also removes the error of multiplying by 100.
    return written_number(float(f"{number:.15g}"), _UNAMBIGUOUS_NUMBERS)
