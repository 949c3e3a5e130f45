"""An .xls or .ods workbook as its file stores it, and the steps from there to what a person sees."""

from collections import defaultdict
from dataclasses import dataclass, field

from lcadb.formats.tables.grid import Position, Sheet
from lcadb.formats.tables.workbooks.cell_formulas import Calculation, settle_formulas
from lcadb.formats.tables.workbooks.number_formats import changes_meaning, shown_cell


@dataclass
class StoredBook:
    """Sheets whose formulas have their saved results, and whose numbers have no format yet."""

    sheets: list[Sheet] = field(default_factory=list)
    calculation: Calculation = field(default_factory=Calculation)
    _number_formats: dict[str | None, dict[Position, str]] = field(default_factory=lambda: defaultdict(dict))

    def note_format(self, position: Position, code: str) -> None:
        """Keep the number format of a cell on the last sheet, if it changes what the number means."""
        if changes_meaning(code):
            self._number_formats[self.sheets[-1].name][position] = code

    def shown_sheets(self) -> list[Sheet]:
        """Return the sheets with their formulas settled and their number formats applied."""
        # Formulas calculate with the stored numbers, so the formats come after them.
        settle_formulas(self.sheets, self.calculation)
        for sheet in self.sheets:
            rows = dict(sheet.rows)
            for (line, column), code in self._number_formats[sheet.name].items():
                cells = rows.get(line, [])
                if column < len(cells) and isinstance(number := cells[column], float):
                    cells[column] = shown_cell(number, code)
        return self.sheets
