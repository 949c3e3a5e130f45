"""The formats. A new one is an importer, an exporter and a line here."""

from dataclasses import dataclass
from functools import cached_property
from importlib import import_module
from types import ModuleType

from lcadb.model.errors import UsageError


@dataclass(frozen=True)
class Format:
    name: str
    module: str
    suffix: str
    media_type: str
    keeps: str  # a word on what a download loses
    file_per_dataset: bool = False  # in a zip or a folder, as other tools expect it

    @property
    def is_archive(self) -> bool:
        return self.suffix == ".zip"

    # Loaded on first use, so that a command pays only for the libraries of its formats.
    @cached_property
    def importer(self) -> ModuleType:
        """Has `recognises(source)` and `read(source, options)`."""
        return import_module(f"lcadb.importers.{self.module}")

    @cached_property
    def exporter(self) -> ModuleType:
        """Has `write(datasets, losses, options)`, which yields bytes or, for an archive, names with bytes."""
        return import_module(f"lcadb.exporters.{self.module}")


_WHOLE = "Loses nothing."

# A file is offered to the importers in this order.
FORMATS = {
    entry.name: entry
    for entry in (
        Format(
            "ecospold2",
            "ecospold2",
            ".spold",
            "application/xml",
            "Loses subsystems, transport and allocation factors.",
            file_per_dataset=True,
        ),
        Format(
            "ecospold1",
            "ecospold1",
            ".xml",
            "application/xml",
            "Loses subsystems, transport, parameters and properties.",
            file_per_dataset=True,
        ),
        Format("ilcd", "ilcd", ".zip", "application/zip", "Loses subsystems, transport and pedigree scores."),
        Format("jsonld", "jsonld", ".zip", "application/zip", "Loses subsystems, transport and further languages."),
        Format(
            "simapro", "simapro", ".csv", "text/csv", "Loses subsystems, transport, properties and most documentation."
        ),
        Format("json", "json", ".json", "application/json", _WHOLE),
        Format("spold", "spold", ".spd", "text/plain", "Loses transport, parameters and properties."),
        Format("xlsx", "xlsx", ".xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", _WHOLE),
        Format("csv-blocks", "csv_blocks", ".csv", "text/csv", _WHOLE),
        Format("csv", "flat_csv", ".csv", "text/csv", "Has the exchanges, but not the documentation."),
    )
}


def format_named(name: str) -> Format:
    if name not in FORMATS:
        raise UsageError(f"{name!r} is not a format. Choose from {', '.join(sorted(FORMATS))}.")
    return FORMATS[name]
