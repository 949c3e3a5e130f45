"""Takes back what a spreadsheet, pandas or R did to values that nobody edited."""

import math
import re
from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Iterable
from typing import Any

from msgspec.structs import replace

from lcadb.importers.edits.rounding import Display, is_same_number
from lcadb.model.fields import Field, fields_of, value_fields
from lcadb.model.findings import Findings, Place, finding, quoted
from lcadb.model.part import P, Part

# The texts that pandas reads as missing, and so writes back as empty cells.
_MISSING_TO_PANDAS = frozenset({"NA", "N/A", "n/a", "<NA>", "NULL", "null", "None", "NaN", "nan", "#N/A", "#NA"})
_NUMERAL = re.compile(r"-?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?", re.ASCII).fullmatch
# A program writes no zero in front, and behind only that of 101.0. So 1.10 in place of 1.1 was typed.
_PRINTED = re.compile(r"-?(?:0|[1-9]\d*)(?:[.,](?:0|\d*[1-9]))?|-?\d(?:[.,]\d+)?[eE][+-]\d+", re.ASCII).fullmatch
_SHORTENED = re.compile(r"\d(?:[.,]\d{1,5})?E\+\d\d", re.ASCII).fullmatch  # a long code, as Excel shows it
# A code such as 3-1, 10/2019 or 1.2.3, and the ways in which a spreadsheet writes the date that it takes it for.
_LIKE_A_DATE = re.compile(r"\d{1,4}[-/.]\d{1,4}(?:[-/.]\d{1,4})?", re.ASCII).fullmatch
_SAVED_DATE = re.compile(
    r"\d{4}[-/]\d\d?[-/]\d\d?(?: 00:00:00)?|\d\d?/\d\d?/\d\d(?:\d\d)?|\d\d\.\d\d\.\d{4}"
    r"|\d\d?-[A-Z][a-z]{2}(?:-\d\d)?|[A-Z][a-z]{2}-\d\d|\d\d?月\d\d?日"
).fullmatch
_CAS_PARTS = re.compile(r"(-?\d{1,9})-(\d\d)-(\d\d?)", re.ASCII).fullmatch
_LIBREOFFICE_YEARS = 2**16  # it takes even 66230-04-4 for a date, and writes the year as 694
_CODE_PAGES = ("cp1252", "latin-1", "cp1250", "cp1251", "cp932", "gbk", "cp950", "mac-roman")
_UNMAPPED = re.compile("[\x80-\x9f\ufffd?]")
_MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split()

PlaceOf = Callable[[str], Place]  # gives the cell of a field


class Restorer:
    """Gives the parts of one dataset their stored values back, and reports those that a person may have meant."""

    def __init__(self, displays: Iterable[Display], findings: Findings) -> None:
        """`displays` are the ways in which a spreadsheet may have shortened the dataset's numbers."""
        self._displays = list(displays)
        self._findings = findings

    def restored(self, new: P, old: P, place_of: PlaceOf, *, only: list[str] | None = None) -> P:
        """Return the new part with the stored value of each field, or each of `only`, that was merely reshaped."""
        if new == old:
            return old  # which keeps the sign of a zero
        changes: dict[str, object] = {}
        for name, field in fields_of(type(new)).items():
            new_value = getattr(new, name)
            old_value = getattr(old, name)
            if new_value == old_value or (only is not None and name not in only):
                continue
            if field.part:
                changes[name] = self._restored_list(new_value, old_value, place_of(name))
            elif self._is_reshaped(new_value, old_value, field, place_of):
                changes[name] = old_value
        return replace(new, **changes)

    def _restored_list(self, new_parts: list[P], old_parts: list[P], place: Place) -> list[P]:
        """Return the restored parts. If none was added, they are in their stored order."""
        old_positions = _old_positions(new_parts, old_parts)
        parts = list(new_parts)
        for position, old_position in old_positions.items():
            parts[position] = self.restored(parts[position], old_parts[old_position], lambda _: place)
        if len(old_positions) < len(parts):
            return parts
        return [parts[position] for position in sorted(old_positions, key=old_positions.__getitem__)]

    def _is_reshaped(self, new: Any, old: Any, field: Field, place_of: PlaceOf) -> bool:
        if old is None:
            return False
        if field.type == "number":
            return new is not None and self._is_rounded(new, old, field.name, place_of)
        if field.type in ("text", "texts") and new and _is_garbled("".join(new), "".join(old)):
            message = (
                f"{quoted(''.join(new))} is the stored text, opened in the wrong encoding. The stored text is kept. "
                "Open the CSV file as UTF-8, or export a workbook."
            )
            self._findings.add(finding("reshaped-value", message, place_of(field.name), subject="encoding"))
            return True
        if field.type == "texts" and len(new) == len(old) == 1:
            new = new[0]
            old = old[0]
        elif field.type not in ("text", "date"):
            return False
        if new is not None and new.splitlines() == old.splitlines():
            return True
        if not _is_reshaped_text(new, old, field):
            return False
        message = f"A program seems to have turned {quoted(old)} into {quoted(new or '')}. The stored text is kept."
        self._findings.add(finding("reshaped-value", message, place_of(field.name), subject=field.name))
        return True

    def _is_rounded(self, new: float, old: float, name: str, place_of: PlaceOf) -> bool:
        if is_same_number(new, old):
            return True
        if not any(display(old) == new for display in self._displays):
            return False
        message = (
            f"{new!r} is how a spreadsheet shows the stored {old!r}, which is kept. "
            "If you meant to round it, make the change in a workbook."
        )
        self._findings.add(finding("rounded-number", message, place_of(name), subject="kept"))
        return True


def code_key(code: str) -> Hashable:
    """Return what a code shares with the number that a program makes of it: 007, 7 and 7.0 have one key."""
    return float(code) if _NUMERAL(code) else code


def _is_garbled(new: str, old: str) -> bool:
    """Return whether the new text is what a program shows of the old one's UTF-8 in a local code page."""
    if new == old or old.isascii() or new.isascii():
        return False
    stored = old.encode(errors="replace")
    # Programs differ in what they make of a byte that the code page lacks.
    shown = _UNMAPPED.sub("", new)
    return any(_UNMAPPED.sub("", stored.decode(code_page, "replace")) == shown for code_page in _CODE_PAGES)


def _is_reshaped_text(new: str | None, old: str, field: Field) -> bool:
    if new is None:
        return old in _MISSING_TO_PANDAS
    if field.type == "date":
        return new == f"{old}-01"  # a month becomes its first day
    if field.name == "cas":
        return _was_cas_a_date(new, old)
    if old.lower() in ("true", "false"):
        return new.lower() == old.lower()
    if _NUMERAL(old.strip()) and _PRINTED(new):
        number = float(new.replace(",", "."))
        if _SHORTENED(new):
            return number == float(f"{float(old):.5e}")
        # A person who changes the last of 16 digits is not a spreadsheet, which puts a 0 there.
        if old.isdigit() and new.isdigit():
            return int(new) == int(old) or new == old[:15].ljust(len(old), "0")
        return math.isfinite(number) and is_same_number(number, float(old))
    return bool(_LIKE_A_DATE(old) and _SAVED_DATE(new)) and _is_date_of(new, old)


def _was_cas_a_date(new: str, old: str) -> bool:
    """Return whether a CAS number differs from the stored one only by having been a date."""
    new_parts = _CAS_PARTS(new)
    old_parts = _CAS_PARTS(old)
    if not new_parts or not old_parts or len(old_parts[3]) > 1:
        return False
    new_year, *new_rest = map(int, new_parts.groups())
    old_year, *old_rest = map(int, old_parts.groups())
    return new_rest == old_rest and (new_year - old_year) % _LIBREOFFICE_YEARS == 0


def _is_date_of(date: str, code: str) -> bool:
    """Return whether the date has each of the code's numbers as its day, month or year."""
    date_numbers = [int(digits) % 100 for digits in re.findall(r"\d+", date)]
    date_numbers += [month for month, name in enumerate(_MONTHS, 1) if name in date]
    for digits in re.findall(r"\d+", code):
        if int(digits) % 100 not in date_numbers:
            return False
        date_numbers.remove(int(digits) % 100)
    return True


def _old_positions(new_parts: list[P], old_parts: list[P]) -> dict[int, int]:
    """Return the position of the stored part for each position of a new part that has one."""
    free_positions = dict.fromkeys(range(len(old_parts)))
    old_positions: dict[int, int] = {}
    for key_of in (repr, _id_key, _text_key, type):
        candidates: dict[Hashable, deque[int]] = defaultdict(deque)
        for old_position in free_positions:
            candidates[key_of(old_parts[old_position])].append(old_position)
        candidates.pop(None, None)
        for position, part in enumerate(new_parts):
            if position not in old_positions and (matches := candidates.get(key_of(part))):
                old_positions[position] = matches.popleft()
                del free_positions[old_positions[position]]
    return old_positions


def _id_key(part: Any) -> Hashable:
    id = getattr(part, "id", None)
    return code_key(id) if id else None


def _text_key(part: Part) -> Hashable:
    """Return what a part shares with itself after its numbers were rounded or edited."""
    return repr([getattr(part, field.name) for field in value_fields(type(part)) if field.type != "number"])
