"""The names by which findings and stored reports refer to input files.

Whoever gave a path sees it in findings as they typed it. A stored report is read by others over HTTP, so it names
the same file without the folders that lead to it: `/srv/in/steel.zip/a.xml` is stored as `steel.zip/a.xml`.
"""

import os
import re
from collections.abc import Iterable
from copy import deepcopy
from pathlib import Path, PurePath

from msgspec.structs import replace

from lcadb.model.findings import Finding
from lcadb.model.understood import Understood

# The message of `duplicate-dataset` gives the place of the other dataset after these words.
_BEFORE_OTHER_PLACE = " is an exact copy of the dataset at "
# In a place, a typed path is followed by a file below it, by the line, or by nothing.
_END_OF_PATH = re.compile(r"[/\\,]|\Z")


def printable_name(name: str) -> str:
    """Return a path with a replacement character for each byte that is not UTF-8."""
    return os.fsencode(name).decode(errors="replace")


def base_name(name: str, path: Path) -> str:
    """Return the file's or folder's own name, which is the same however its path was typed."""
    last_step = PurePath(name).name
    if last_step in ("", ".."):
        last_step = path.resolve().name
    return printable_name(last_step)


def without_folders(findings: Iterable[Finding], paths: list[tuple[str, Path]]) -> list[Finding]:
    """Return copies of the findings about these paths, in which each path is cut down to its base name."""
    base_names = _base_names(paths)
    return [_shortened(finding, base_names) for finding in findings]


def as_stored(understood: Understood, paths: list[tuple[str, Path]]) -> Understood:
    """Return a copy for a stored report. It has no folders, and no values of the columns that were not read."""
    stored = deepcopy(understood)
    base_names = _base_names(paths)
    for sheet in stored.sheets:
        sheet.file = _shortened_place(sheet.file, base_names)
    for table in stored.tables():
        table.fields = []
    for column in stored.columns():
        column.examples = []
    return stored


def _base_names(paths: list[tuple[str, Path]]) -> dict[str, str]:
    return {printable_name(name).rstrip("/" + os.sep): base_name(name, path) for name, path in paths}


def without_absolute_paths(findings: list[Finding]) -> list[Finding]:
    """Return the findings of a stored report with each absolute path cut down to its last step.

    Reports that version 0.1.0 stored hold the paths as they were typed.
    """
    cleaned = []
    for finding in findings:
        file = finding.place.file
        if file and PurePath(file).is_absolute():
            finding = replace(finding, place=replace(finding.place, file=PurePath(file).name))
        start, words, other_place = finding.message.rpartition(_BEFORE_OTHER_PLACE)
        if words and PurePath(other_place).is_absolute():
            finding = replace(finding, message=start + words + PurePath(other_place).name)
        cleaned.append(finding)
    return cleaned


def _shortened(finding: Finding, base_names: dict[str, str]) -> Finding:
    place = finding.place
    if place.file:
        place = replace(place, file=_shortened_place(place.file, base_names))
    message = finding.message
    start, words, other_place = message.rpartition(_BEFORE_OTHER_PLACE)
    if words and base_names:
        message = start + words + _shortened_place(other_place, base_names)
    return replace(finding, place=place, message=message)


def _shortened_place(place: str, base_names: dict[str, str]) -> str:
    """Return the place with the longest typed path that starts it replaced by its base name."""
    for end in reversed(list(_END_OF_PATH.finditer(place))):
        typed_path = place[: end.start()]
        if typed_path in base_names:
            return base_names[typed_path] + place[end.start() :]
    # A file that a process refers to, such as flows/x.xml, may lie beside what was typed.
    return "/".join(PurePath(place).parts[-2:])
