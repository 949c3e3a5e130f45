"""Finds the sectors' rows in a sheet, and the columns with their codes, names and embodied intensities."""

import re
from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from lcadb.formats.tables.grid import Cell, Row, Sheet, column_index, column_letter
from lcadb.importers.sectors import burdens
from lcadb.importers.sectors.burdens import Measure
from lcadb.model.errors import InputError, UsageError
from lcadb.model.findings import Finding, Place, finding, quoted
from lcadb.model.text import fold

_CODE = re.compile(r"[0-9]{4,7}|[0-9]{4}-[0-9]{2,3}").fullmatch
_LETTERS = re.compile("[A-Z]{1,2}").fullmatch
_COLUMNS_WITH_LABELS = 4
_MOST_HEADING_ROWS = 6
_MOST_COLUMNS = 500


class BurdenColumn(NamedTuple):
    position: int
    burden: str
    measure: Measure
    heading: str


def cell_text(cells: list[Cell], position: int) -> str:
    """Return a cell as text, with a whole number as its digits."""
    cell = cells[position] if position < len(cells) else ""
    return str(int(cell)) if isinstance(cell, float) and cell.is_integer() else " ".join(str(cell).split())


class SectorLayout:
    """The layout of one sheet. `named` says what some columns hold, by their letters or their headings.

    Raises InputError if the sheet has no sectors.
    """

    def __init__(self, sheet: Sheet, file: str, named: Mapping[str, str]) -> None:
        self.sheet = sheet
        self._file = file
        self._named = named
        named_codes = self._named_position("code")
        self._has_named_codes = named_codes is not None
        self.codes_at = self._commonest_code_column() if named_codes is None else named_codes
        named_names = self._named_position("name")
        self.names_at = self.codes_at + 1 if named_names is None else named_names
        first = next((number for number, (_, cells) in enumerate(sheet.rows) if self._starts_sectors(cells)), None)
        if first is None:
            message = "No rows were found with a sector's code, its name and figures. Name the columns, as in A=code."
            raise InputError([finding("missing-column", message, self.place())])
        self.top_rows = sheet.rows[:first]
        self.rows = sheet.rows[first:]
        self.headings = self._headings(self.top_rows[-_MOST_HEADING_ROWS:])

    def place(self, line: int | None = None, position: int | None = None) -> Place:
        return Place(self._file, line, None if position is None else column_letter(position), self.sheet.name)

    def code_in(self, cells: list[Cell]) -> str | None:
        """Return a row's code as it is written, or None if it has none."""
        text = fold(cell_text(cells, self.codes_at))
        if _CODE(text):
            return text.replace("-", "")
        return text if self._has_named_codes and text.isascii() and text.isalnum() else None

    def burden_columns(self, *, domestic: bool, findings: list[Finding]) -> list[BurdenColumn]:
        """Return the columns to read: those that the user has named, or else the embodied ones of this kind."""
        columns = [self._named_column(text, role) for text, role in self._named.items() if role not in ("code", "name")]
        columns = columns or self._embodied_columns("domestic" if domestic else "with-imports", findings)
        if not columns:
            message = (
                "No column was found with an embodied intensity for a million yen. "
                "Name the columns and their units, as in F=co2 t or G=ghg t-CO2eq."
            )
            raise InputError([finding("missing-column", message, self.place())])
        for burden, count in Counter(column.burden for column in columns).items():
            if count > 1:
                letters = ", ".join(column_letter(column.position) for column in columns if column.burden == burden)
                message = f"The columns {letters} all hold {quoted(burden)}. Name those to read, as in F=co2."
                raise InputError([finding("ambiguous-column", message, self.place())])
        if any(column.burden == "ghg" for column in columns):
            for part in [column for column in columns if column.burden in burdens.OTHER_GASES]:
                columns.remove(part)
                self._pass_over(part.position, "It is not read, since the total of the gases holds it.", findings)
        return columns

    def _embodied_columns(self, wanted: burdens.Intensity, findings: list[Finding]) -> list[BurdenColumn]:
        columns = []
        for position, heading in self.headings.items():
            measure = burdens.measure_in(heading)
            intensity = burdens.intensity_in(heading)
            if measure is None:
                continue
            burden = burdens.burden_in(heading)
            if intensity == "direct":
                self._pass_over(position, "It is not read, since the embodied figure holds the direct one.", findings)
            elif intensity and intensity != wanted:
                self._pass_over(position, "It is not read, since it counts imports in the other way.", findings)
            elif intensity and burden and (stored := burdens.fitted(burden, measure)):
                columns.append(BurdenColumn(position, burden, stored, heading))
            else:
                message = f"The column {quoted(heading)} is not read. If it is embodied, say which burden it holds."
                findings.append(finding("unknown-column", message, self.place(position=position)))
        co2 = [column for column in columns if column.burden in burdens.CO2_BURDENS]
        if len(co2) > 1 and not all(burdens.is_from_energy(column.heading) for column in co2):
            # One may be the total, which holds the other. As the same burden, they are refused.
            return [column._replace(burden="co2") if column in co2 else column for column in columns]
        return columns

    def _pass_over(self, position: int, message: str, findings: list[Finding]) -> None:
        findings.append(finding("skipped-column", message, self.place(position=position), subject=message))

    def _named_column(self, text: str, role: str) -> BurdenColumn:
        burden, _, unit = role.partition(" ")
        if burden.lower() not in burdens.BURDEN_NAMES:
            names = ", ".join(("code", "name", *burdens.BURDEN_NAMES))
            raise UsageError(f"{quoted(role)} is not what a column of sectors can hold. Use {names}.")
        position = self._position_of(text, self.headings)
        heading = self.headings.get(position, "")
        if burdens.intensity_in(heading) == "direct":
            message = f"The column {quoted(heading)} is a direct figure. Name a column with an embodied one."
            raise InputError([finding("invalid-value", message, self.place(position=position))])
        measure = burdens.measure_named(unit) if unit else burdens.measure_in(heading)
        stored = measure and burdens.fitted(burden.lower(), measure)
        if not stored:
            message = "The column has no unit that fits. Give its unit for a million yen, as in F=ghg t-CO2eq."
            raise InputError([finding("missing-value", message, self.place(position=position))])
        return BurdenColumn(position, burden.lower(), stored, heading)

    def _named_position(self, role: str) -> int | None:
        text = next((text for text, named_role in self._named.items() if named_role == role), None)
        if text is None:
            return None
        for _, cells in self.sheet.rows:
            for position in range(len(cells)):
                if not _LETTERS(text) and fold(cell_text(cells, position)) == fold(text):
                    return position
        return self._position_of(text, {})

    def _position_of(self, text: str, headings: Mapping[int, str]) -> int:
        if _LETTERS(text):
            return column_index(text)
        positions = [position for position, heading in headings.items() if fold(text) in fold(heading)]
        if len(positions) != 1:
            message = f"{quoted(text)} is not the heading of just one column. Give the column's letter, in capitals."
            raise InputError([finding("missing-column", message, self.place())])
        return positions[0]

    def _commonest_code_column(self) -> int:
        counts = Counter(
            position
            for _, cells in self.sheet.rows
            for position in range(_COLUMNS_WITH_LABELS)
            if _CODE(fold(cell_text(cells, position))) and _is_name(cell_text(cells, position + 1))
        )
        return counts.most_common(1)[0][0] if counts else 0

    def _starts_sectors(self, cells: list[Cell]) -> bool:
        figures = (cell_text(cells, position) for position in range(self.names_at + 1, len(cells)))
        has_figure = any(re.fullmatch(r"[-+]?[\d.,]+([eE][-+]?\d+)?", figure) for figure in figures)
        return has_figure and bool(self.code_in(cells)) and _is_name(cell_text(cells, self.names_at))

    def _headings(self, rows: list[Row]) -> dict[int, str]:
        """Return the whole heading of each column of figures. A text that starts further left is a title."""
        first = max(self.codes_at, self.names_at) + 1
        width = min(max(len(cells) for _, cells in (*rows, self.rows[0])), _MOST_COLUMNS)
        lines = {line for line, _ in rows}
        merged = [span for span in self.sheet.extras.merged if span.first_row in lines]
        last_columns = {(span.first_row, span.first_column): span.last_column for span in merged}
        parts: dict[int, list[str]] = {position: [] for position in range(first, width)}
        for line, cells in rows:
            starts = [position for position in parts if cell_text(cells, position)]
            for start, next_start in zip(starts, [*starts[1:], width], strict=False):
                end = last_columns.get((line, start), start) + 1
                if self.sheet.name is None and line != rows[-1][0]:
                    end = next_start  # a CSV file has lost its merged cells, and leaves them blank
                for position in range(start, min(end, width)):
                    parts[position].append(cell_text(cells, start))
        return {position: " ".join(texts) for position, texts in parts.items()}


def _is_name(text: str) -> bool:
    return len(text) > 0 and any(character.isalpha() and character not in "eE" for character in text)
