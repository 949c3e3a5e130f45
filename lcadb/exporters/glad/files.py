"""Writes descriptors as JSON or as a workbook."""

import os
from pathlib import Path

import msgspec

from lcadb.exporters.glad.fields import GLAD_NAMES, GladDescriptors
from lcadb.formats.tables.grid import Cell
from lcadb.formats.tables.workbook_writer import WorkbookWriter, workbook_bytes
from lcadb.model.errors import ExportError, UsageError
from lcadb.model.findings import finding, quoted

# A cell holds 32,767 UTF-16 units, and a character may take two.
_LONGEST_CELL = 16_000
_COLUMN_WIDTH = 26


def save_descriptors(described: GladDescriptors, target: str | os.PathLike[str]) -> None:
    """Write a workbook or JSON, as the name's ending says."""
    path = Path(target)
    if path.suffix.lower() == ".xlsx":
        content = glad_workbook(described)
    elif path.suffix.lower() == ".json":
        content = msgspec.json.format(msgspec.json.encode(described)) + b"\n"
    else:
        raise UsageError("The file's name must end in .xlsx or .json.")
    try:
        path.write_bytes(content)
    except OSError as error:
        raise ExportError(f"{os.fspath(target)} cannot be written: {error.strerror or error}.") from None


def glad_workbook(described: GladDescriptors) -> bytes:
    """Return a workbook with a row for each descriptor, and a sheet of findings. A text that is cut adds a finding."""

    def fill(writer: WorkbookWriter) -> None:
        sheet = writer.add_table("Descriptors", list(GLAD_NAMES.values()), [_COLUMN_WIDTH] * len(GLAD_NAMES))
        for row, descriptor in enumerate(described.descriptors, start=1):
            cells = [_cell(getattr(descriptor, name)) for name in GLAD_NAMES]
            for column, (field, cell) in enumerate(zip(GLAD_NAMES.values(), cells, strict=True)):
                if isinstance(cell, str) and len(cell) > _LONGEST_CELL:
                    cells[column] = cell[:_LONGEST_CELL] + "…"
                    message = f"The text of {quoted(field)} is too long for a cell, and was cut."
                    described.findings.append(finding("repaired", message, dataset=descriptor.name, subject=field))
            writer.write_row(sheet, row, cells)
        notes = writer.add_table("Notes", ["field", "datasets", "note"], [_COLUMN_WIDTH, 10, 120])
        for row, note in enumerate(described.findings, start=1):
            writer.write_row(notes, row, [note.subject, note.count, note.message])

    return b"".join(workbook_bytes(fill))


def _cell(value: Cell | list[str] | None) -> Cell | None:
    """Return a value for one cell. Semicolons part the entries of a list, so none may stay within an entry."""
    if isinstance(value, list):
        return ";".join(entry.replace(";", ",") for entry in value) or None
    return value
