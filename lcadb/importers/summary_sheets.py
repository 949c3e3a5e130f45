"""Finds the sheets and files that only repeat the sums of the others, in tables whose rows are added up."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from pathlib import PurePath
from typing import NamedTuple, TypeVar

from lcadb.formats.tables.reading_notes import ReadingNotes
from lcadb.formats.tables.row_words import is_summary_name
from lcadb.model.findings import Findings, Place, finding, quoted
from lcadb.model.units import unit_named

T = TypeVar("T")

_ROUNDING = 0.005  # the share by which a summary's figures may be off
_LEAST_SUMS_AS_PROOF = 2  # one figure may be the sum of two others by chance


class SheetFigure(NamedTuple):
    """The amount in one row."""

    name: str
    year: int | None
    amount: float
    unit: str
    place: Place  # of the amount
    has_own_site: bool = False


class _Subject(NamedTuple):
    """What the amounts that can be added have in common."""

    name: str
    dimension: object
    year: int | None  # None stands for all years together


_Sums = dict[_Subject, float]


def without_summaries(
    rows: list[T], figure_of: Callable[[T], SheetFigure], notes: Mapping[str | None, ReadingNotes], findings: Findings
) -> list[T]:
    """Return the rows that are not on a summary of the other sheets or files. Report each summary, and each doubt.

    `notes` has those of each file, by its name.
    """
    figures = list(map(figure_of, rows))
    figures_by_sheet: dict[Place, list[SheetFigure]] = defaultdict(list)
    for figure in figures:
        figures_by_sheet[_sheet_of(figure)].append(figure)
    details = {sheet: own for sheet, own in figures_by_sheet.items() if not is_summary_name(_name_of(sheet))}
    if len(figures_by_sheet) == 1 or not details:
        return rows
    if findings.errors:  # the input is refused, and with rows missing the sums would only mislead
        return [row for row, figure in zip(rows, figures, strict=True) if _sheet_of(figure) in details]
    sums = _sums(figure for own in details.values() for figure in own)
    summaries = set()
    for sheet, own in figures_by_sheet.items():
        if sheet in details:
            is_summary = len(details) > 2 and _proves_a_summary(sheet, own, sums, findings)
        else:
            is_summary = _agrees_with_its_name(sheet, own, sums, findings)
        if is_summary:
            summaries.add(sheet)
            notes[sheet.file].pass_over_sheet(sheet.sheet, "summary")
            message = f"{quoted(_name_of(sheet))} is a summary that holds the sums of the others, and was not counted."
            findings.add(finding("ignored-value", message, sheet, subject=_name_of(sheet)))
    return [row for row, figure in zip(rows, figures, strict=True) if _sheet_of(figure) not in summaries]


def _agrees_with_its_name(sheet: Place, figures: list[SheetFigure], sums: _Sums, findings: Findings) -> bool:
    """Return whether a sheet that is named as a summary is one. Report it if it is not, or is one only in part."""
    name = _name_of(sheet)
    own_sums = _sums(figures)
    found_elsewhere = {(subject.name, subject.year) for subject in sums}
    if not any((figure.name, figure.year) in found_elsewhere for figure in figures):
        message = f"{quoted(name)} is named as a summary, but repeats nothing of the others, so it was counted."
        findings.add(finding("several-sheets", message, sheet, subject=name))
        return False
    differing = [figure for figure in figures if not _agree(_subject_of(figure), own_sums, sums)]
    for figure in differing:
        message = (
            f"{quoted(name)} seems to be a summary, but its amount of {quoted(figure.name)} is not the sum of the "
            "others. Correct the amount, remove the summary, or rename it if its rows are to be counted too."
        )
        findings.add(finding("conflicting-rows", message, figure.place))
    return not differing


def _proves_a_summary(sheet: Place, figures: list[SheetFigure], sums: _Sums, findings: Findings) -> bool:
    """Return whether a sheet's figures show that it is a summary. Report it if they only suggest so.

    `sums` include the sheet's own amounts.
    """
    own_sums = _sums(figures)
    subjects = set(map(_subject_of, figures))
    if not all(math.isclose(2 * own_sums[subject], sums[subject]) for subject in subjects):
        return False
    proofs = sum(1 for subject in subjects if own_sums[subject])
    is_complete = {subject.name for subject in subjects} == {subject.name for subject in sums}
    if proofs >= _LEAST_SUMS_AS_PROOF and is_complete and not any(figure.has_own_site for figure in figures):
        return True
    if proofs:
        message = (
            f"The amounts of {quoted(_name_of(sheet))} equal the sums of the others, and were counted as well. "
            "If it is a summary, name it Summary or remove it."
        )
        findings.add(finding("several-sheets", message, sheet, subject=_name_of(sheet)))
    return False


def _agree(subject: _Subject, own_sums: _Sums, sums: _Sums) -> bool:
    return math.isclose(own_sums[subject], sums.get(subject, 0), rel_tol=_ROUNDING)


def _sums(figures: Iterable[SheetFigure]) -> _Sums:
    """Return the sums in base units, for each year and for all years together."""
    sums: _Sums = defaultdict(float)
    for figure in figures:
        unit = unit_named(figure.unit)
        subject = _subject_of(figure)
        for summed in {subject, subject._replace(year=None)}:
            sums[summed] += figure.amount * (float(unit.factor) if unit else 1)
    return sums


def _subject_of(figure: SheetFigure) -> _Subject:
    unit = unit_named(figure.unit)
    return _Subject(figure.name, unit.dimension if unit else figure.unit, figure.year)


def _sheet_of(figure: SheetFigure) -> Place:
    return Place(figure.place.file, sheet=figure.place.sheet)


def _name_of(sheet: Place) -> str:
    """Return a sheet's name, or that of a CSV file without its suffix."""
    return sheet.sheet or PurePath(sheet.file or "").stem
