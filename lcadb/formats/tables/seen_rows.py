"""Gives rows the values that a person sees in them, where cells are merged, struck through or hidden."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

from lcadb.formats.tables.allowance import refuse_table
from lcadb.formats.tables.grid import Cell, CellRange, Row, SheetExtras, UnreadableCell, column_letter
from lcadb.model.findings import Findings, Place, finding, quoted
from lcadb.model.understood import Reason

_MOST_REPEATED_CHARACTERS = 50_000_000  # that merged cells add to a table


@dataclass
class SeenRows:
    """The data rows of one table, with what is known of its columns. Their cells are changed in place."""

    rows: Sequence[Row]
    extras: SheetExtras
    columns: Collection[int]  # the positions that are read
    amounts: Collection[int]  # those of figures that are added up, and so cannot hold for several rows
    remarks: Collection[int]  # those that no result depends on
    place: Callable[[int, int | None], Place]
    pass_over: Callable[[int, Reason], None]
    findings: Findings

    def settled(self) -> list[Row]:
        """Return the rows that count, and report whatever was left out, worked out or read unseen."""
        withdrawn = self._withdrawn_lines()
        self._fill_merged_cells()
        self.rows = [row for row in self.rows if row[0] not in withdrawn]
        cells_by_line = dict(self.rows)
        self._refuse_struck_cells(cells_by_line)
        for line in sorted(self.extras.hidden_rows & cells_by_line.keys()):
            message = "This row is hidden or filtered out, and was read all the same. Delete it if it does not count."
            self.findings.add(finding("hidden-data", message, self.place(line, None), subject="row"))
        for line, column in self._read_cells(self.extras.corrected, cells_by_line):
            message = "A part of this cell is struck through, and was left out."
            self.findings.add(finding("ignored-value", message, self.place(line, column), subject="struck part"))
        for line, column in self._read_cells(self.extras.worked_out, cells_by_line):
            result = quoted(cells_by_line[line][column])
            message = f"The workbook does not hold this formula's result, so it was worked out as {result}."
            self.findings.add(finding("read-from-layout", message, self.place(line, column), subject="formula"))
        return list(self.rows)

    def _read_cells(self, positions: set[tuple[int, int]], rows: dict[int, list[Cell]]) -> list[tuple[int, int]]:
        """Return those of the positions that are filled cells of a column that is read."""
        return sorted(
            (line, column)
            for line, column in positions
            if column in self.columns and column < len(rows.get(line, ())) and rows[line][column] != ""
        )

    def _withdrawn_lines(self) -> set[int]:
        """Return and report the rows that are struck through, or that Excel keeps as a table's totals."""
        struck_lines = {line for line, _ in self.extras.struck}
        withdrawn = set()
        for line, cells in self.rows:
            if line in self.extras.totals_rows:
                message = "This is the row of totals of an Excel table, and was not read."
                self.findings.add(finding("layout-row", message, self.place(line, None), subject="total"))
                self.pass_over(line, "total")
                withdrawn.add(line)
            elif line in struck_lines and self._is_struck_row(line, cells):
                message = "This row is struck through, and was not read."
                self.findings.add(finding("ignored-value", message, self.place(line, None), subject="struck row"))
                self.pass_over(line, "struck")
                withdrawn.add(line)
        return withdrawn

    def _is_struck_row(self, line: int, cells: list[Cell]) -> bool:
        """Return whether all of a row is struck through, or else its amounts along with another cell."""
        filled = {column for column, cell in enumerate(cells) if cell != "" and column in self.columns}
        struck = {column for column in filled if (line, column) in self.extras.struck}
        amounts = filled.intersection(self.amounts)
        return bool(struck) and (struck == filled or (bool(amounts) and amounts < struck.difference(self.remarks)))

    def _refuse_struck_cells(self, cells_by_line: dict[int, list[Cell]]) -> None:
        for line, column in self._read_cells(self.extras.struck, cells_by_line):
            cells = cells_by_line[line]
            if column in self.remarks:
                message = "This cell is struck through, and was not read."
                self.findings.add(finding("ignored-value", message, self.place(line, column), subject="struck cell"))
                cells[column] = ""
                continue
            reason = (
                f"{quoted(cells[column])} is struck through, but the rest of its row is not. "
                "Correct the cell, or strike through the whole row."
            )
            cells[column] = UnreadableCell(str(cells[column]), reason)

    def _fill_merged_cells(self) -> None:
        lines = [line for line, _ in self.rows] if self.extras.merged else []
        # Ranges overlap only in a damaged workbook. Skipping those keeps the work in proportion to the sheet.
        last_rows: dict[int, int] = {}
        characters = 0
        # The amounts come first, since a row that has one is no section heading.
        for merged in sorted(self.extras.merged, key=lambda merged: (merged.first_column not in self.amounts, merged)):
            start = bisect_left(lines, merged.first_row)
            column = merged.first_column
            is_in_table = start < len(lines) and lines[start] == merged.first_row and column in self.columns
            if not is_in_table or merged.first_row <= last_rows.get(column, 0):
                continue
            last_rows[column] = merged.last_row
            rows = self.rows[start : bisect_right(lines, merged.last_row)]
            if rows and column < len(rows[0][1]) and (value := rows[0][1][column]) != "":
                characters += len(str(value)) * len(rows)
                if characters > _MOST_REPEATED_CHARACTERS:
                    message = "Merged cells repeat long texts in too many rows. Shorten them, or split the sheet."
                    refuse_table(message, self.place(merged.first_row, column))
                self._fill(merged, value, rows)

    def _fill(self, merged: CellRange, value: Cell, rows: Sequence[Row]) -> None:
        column = merged.first_column
        if column in self.amounts:
            covers_amounts = any(column < other <= merged.last_column for other in self.amounts)
            if len(rows) > 1 or covers_amounts:
                value = _shared_amount(merged, value)
                rows[0][1][column] = value
        for _, cells in rows[1:]:
            # A section heading stays alone in its row, by which it is known.
            is_heading = self.amounts and isinstance(cells[-1], str) and not any(cells[:-1])
            if not is_heading or column in self.amounts:
                cells += [""] * (column + 1 - len(cells))
                cells[column] = value


def _shared_amount(merged: CellRange, amount: Cell) -> UnreadableCell:
    first = f"{column_letter(merged.first_column)}{merged.first_row}"
    last = f"{column_letter(merged.last_column)}{merged.last_row}"
    reason = (
        f"One amount is merged over the cells {first}:{last}, so it may hold for each of them or for all together. "
        "Unmerge them, and give each its own amount."
    )
    return UnreadableCell(f"{amount} in {first}:{last}", reason)
