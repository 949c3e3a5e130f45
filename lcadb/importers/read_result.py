"""The result that an importer yields for each dataset."""

from msgspec import Struct

from lcadb.model import Dataset
from lcadb.model.findings import Finding, Place


def code_key(path: str, code: str, system: str | None = None) -> str:
    """Return the key in `code_places` for a code in one of a dataset's lists, such as `subsystems`."""
    return f"{path}\t{system or ''}\t{code}"


class ReadResult(Struct):
    """A dataset with its findings and its place in the file.

    If `dataset` is None, either the dataset was refused or the findings are about the file as a whole.
    """

    dataset: Dataset | None
    findings: list[Finding] = []
    place: Place = Place()
    exchange_lines: list[int | None] = []  # in the order of the dataset's exchanges
    exchange_sheet: str | None = None
    exchange_columns: dict[str, str] = {}  # the column of each field
    # Set by a table that holds only part of a dataset: the dataset fields and the exchange fields that have a column.
    partial: tuple[list[str], list[str]] | None = None
    # Set for a spreadsheet, which keeps only 15 digits of a number.
    rounded: bool = False
    # Set if the dataset is not in the format that recognised its file, as in a workbook of Brightway's.
    format: str | None = None
    # For exchanges on several sheets: the sheet and the columns of each, or None where they are those above.
    exchange_sources: list[tuple[str | None, dict[str, str]] | None] = []
    code_places: dict[str, list[Place]] = {}  # the cells of classification codes and flow ids, by `code_key`

    @property
    def refused(self) -> bool:
        """Return whether any finding is an error."""
        return any(finding.severity == "error" for finding in self.findings)

    def place_of(self, exchange: int | None, field: str | None = None) -> Place:
        """Return the place of the exchange at this position, or the dataset's place if that is not known."""
        if exchange is None or exchange >= len(self.exchange_lines):
            return self.place
        source = self.exchange_sources[exchange] if exchange < len(self.exchange_sources) else None
        sheet, columns = source or (self.exchange_sheet, self.exchange_columns)
        return Place(self.place.file, line=self.exchange_lines[exchange], column=columns.get(field or ""), sheet=sheet)
