"""The marks that people type where they have no figure. Not reported is not 0, and neither is not detected."""

import re

from lcadb.formats.tables.grid import Cell
from lcadb.formats.tables.words import MARKS
from lcadb.model.findings import Finding, Place, finding, quoted
from lcadb.model.text import fold

_LONGEST_MARK = 40
_IS_DASH = re.compile(r"[-‐‑‒–—―−ー─━]{1,3}").fullmatch
_NOT_DETECTED_IN_JAPANESE = re.compile("(検出|定量)(下限|限界)値?(未満|以下)").fullmatch
# In these text columns a dash is no name, and means the same as an empty cell.
OPTIONAL_NAMES = frozenset(
    "provider subcompartment yearly_unit formula fuel use replaces composition factor_unit heating_value_unit "
    "carbon_factor_unit carbon_content_unit like parent transport distance_unit collection".split()
)


def _mark_key(text: str) -> str:
    """Return a mark without its case and spaces, and without the dots of an abbreviation."""
    key = fold(text).removeprefix("'").replace(" ", "").strip("()")
    return key.replace(".", "") or key


_NOT_REPORTED = frozenset(map(_mark_key, MARKS["not reported"]))
_NOT_DETECTED = frozenset(map(_mark_key, MARKS["not detected"]))


def is_dash(cell: Cell) -> bool:
    """Return whether a cell holds only a dash, of any width."""
    return isinstance(cell, str) and len(cell) <= _LONGEST_MARK and bool(_IS_DASH(fold(cell)))


def is_not_reported(cell: Cell) -> bool:
    """Return whether a cell says that there is no figure, as a dash, `n.a.`, `k.A.` or `不明` does."""
    if not isinstance(cell, str) or len(cell) > _LONGEST_MARK or cell[-1:].isdigit():
        return False
    key = _mark_key(cell)
    return key in _NOT_REPORTED or bool(_IS_DASH(key))


def is_not_detected(text: str) -> bool:
    """Return whether a text says that too little was found to measure, without giving the limit."""
    key = _mark_key(text[:_LONGEST_MARK])
    return key in _NOT_DETECTED or bool(_NOT_DETECTED_IN_JAPANESE(key))


def unreported_row(mark: Cell, label: str, place: Place) -> Finding:
    """Return the finding for a row that is left out for its mark. `label` is the name in that row."""
    message = (
        f"{quoted(mark)} is read as not reported, so the row of {quoted(label)} was left out. "
        "It does not count as 0. Write 0 if there was none."
    )
    return finding("not-reported", message, place, subject=label[:_LONGEST_MARK])


def unreported_cell(mark: Cell, place: Place) -> Finding:
    """Return the finding for a mark in a cell that may be empty."""
    message = f"{quoted(mark)} is read as not reported, so this cell counts as empty."
    return finding("not-reported", message, place, subject=place.column)


def below_detection(cell: Cell, limit: float, place: Place) -> Finding:
    """Return the finding for an amount that was read as a detection limit."""
    if limit:
        message = f"{quoted(cell)} is stored as the detection limit {limit:g}, which the true amount lies below."
    else:
        message = (
            f"{quoted(cell)} is stored as below an unknown detection limit, and counts as 0. "
            "Give the limit, such as <0.1, or write n.a. if it was not measured."
        )
    return finding("below-detection-limit", message, place, subject=str(cell)[:_LONGEST_MARK])
