"""Tells the rows that add up other rows from those that hold data, by their labels, formulas and arithmetic."""

import re
from itertools import islice

from lcadb.formats.tables.grid import Cell, Position, Row, column_index
from lcadb.formats.tables.numbers import NumberReader
from lcadb.formats.tables.row_words import total_label
from lcadb.formats.tables.table import Table
from lcadb.formats.tables.tidying.figures import READERS, number_in
from lcadb.model.findings import Findings, finding, quoted
from lcadb.model.units import converted

# The columns that say what a row is about, and those in which only a plain `Total` counts.
_NAME_COLUMNS = ("flow", "activity", "product", "name")
_GROUP_COLUMNS = ("site", "dataset", "location", "year", "direction", "kind", "compartment", "stage", "unit")
# These bound the time that the arithmetic takes.
_MOST_LINES_IN_TOTAL = 1000
_MOST_TOTALS_CHECKED = 300
_ROUNDING = 0.005  # the share by which a rounded total may differ from its lines
_SUM_OF_RANGE = re.compile(r"(?:SUM\(|SUBTOTAL\(\d+[,;])([A-Z]+)(\d+):\1(\d+)\)").search
_SUM_OF_CELLS = re.compile(r"(?:SUM\(|\+)?([A-Z]+)\d+(?:[+,]\1\d+)+\)?").fullmatch


def pass_over_totals(table: Table, findings: Findings) -> None:
    """Take the totals out of the table's rows, with a finding for each."""
    labels = _labels_of_totals(table)
    if not labels:
        return
    judge = _TotalJudge(table, labels, findings)
    total_indexes = {index for index in labels if judge.is_total(index)}
    table.rows = [row for index, row in enumerate(table.rows) if index not in total_indexes]


def _labels_of_totals(table: Table) -> dict[int, int]:
    """Return the index of each row that may be a total, with the position of the cell that suggests it."""
    names = [table.positions[name] for name in _NAME_COLUMNS if name in table.positions]
    groups = [table.positions[name] for name in _GROUP_COLUMNS if name in table.positions]
    margin = range(min(table.columns, default=0))
    labels: dict[int, int] = {}
    for position in (*names, *groups, *margin):
        texts = {cells[position] for _, cells in table.rows if position < len(cells)}
        texts = {text for text in texts if isinstance(text, str) and total_label(text)}
        if texts:
            for index, (_, cells) in enumerate(table.rows):
                if position < len(cells) and cells[position] in texts:
                    labels.setdefault(index, position)
    if "amount" in table.positions and names:
        formulas = table.book.extras_of(table.sheet).formulas
        for index, row in enumerate(table.rows):
            _, cells = row
            has_no_name = names[0] >= len(cells) or cells[names[0]] == ""
            if (has_no_name and not _name_of(table, row)) or (formulas and _has_sum_formula(table, row, formulas)):
                labels.setdefault(index, table.positions["amount"])
    return dict(sorted(labels.items()))


def _name_of(table: Table, row: Row) -> str:
    """Return what the row is about. A line of a bill may name nothing but its dataset."""
    name = " ".join(str(table.cell(row, name)) for name in _NAME_COLUMNS).strip()
    if name or "flow" in table.layout.columns:
        return name
    return str(table.cell(row, "dataset")).strip()


def _has_sum_formula(table: Table, row: Row, formulas: dict[Position, str]) -> bool:
    """Return whether the row's amount is a formula that adds up amounts of other rows of this table."""
    position = table.positions.get("amount", -1)
    formula = formulas.get((row[0], position), "").replace("$", "").replace(" ", "").upper()
    match = _SUM_OF_RANGE(formula) or _SUM_OF_CELLS(formula)
    return match is not None and "!" not in formula and column_index(match[1]) == position


def _agree(total: float, sum_of_lines: float) -> bool:
    """Return whether two figures differ by no more than the rounding of the total's last digit."""
    decimals = len(f"{total:.10f}".rstrip("0").partition(".")[2])
    return abs(total - sum_of_lines) <= min(10.0**-decimals, _ROUNDING * abs(total))


class _TotalJudge:
    """Decides of each row that may be a total whether it is one, and reports it."""

    def __init__(self, table: Table, labels: dict[int, int], findings: Findings) -> None:
        self._table = table
        self._labels = labels
        self._findings = findings
        self._formulas = table.book.extras_of(table.sheet).formulas
        self._checks_left = _MOST_TOTALS_CHECKED
        self._required = [name for name, column in table.layout.columns.items() if column.required]
        self._totals = {index for index in labels if self._certainty(index) == "certain"}
        self._names_of_lines = {_name_of(table, row) for index, row in enumerate(table.rows) if index not in labels}

    def is_total(self, index: int) -> bool:
        """Return whether the row is a total."""
        table = self._table
        row = table.rows[index]
        certainty = self._certainty(index)
        if "amount" not in table.positions or table.cell(row, "amount") == "":
            return certainty == "certain" and self._lacks_cells(row) and self._pass_over(index, None)
        if self._is_data(index):
            return False
        if table.has_ids(row):
            if certainty == "certain":
                self._warn_of_kept_row(index)
            return False
        # A site's total may have a single line, but a flow that equals the one above it is no evidence.
        is_of_site = self._labels[index] == table.positions.get("site")
        agrees = self._agrees_with_lines(index, least_lines=1 if certainty == "certain" or is_of_site else 2)
        if certainty == "certain":
            return self._pass_over(index, agrees)
        if _has_sum_formula(table, row, self._formulas) and (
            certainty or not _name_of(table, row) or self._lacks_cells(row)
        ):
            return self._pass_over(index, agrees)
        if agrees and (certainty or not _name_of(table, row)):
            return self._pass_over(index, agrees)
        if certainty and self._lacks_cells(row) and table.cell(row, "unit") == "":
            return self._pass_over(index, agrees)
        if _name_of(table, row):
            self._warn_of_kept_row(index)
        return False

    def _certainty(self, index: int) -> str | None:
        return total_label(str(self._label(index)))

    def _label(self, index: int) -> Cell:
        _, cells = self._table.rows[index]
        position = self._labels[index]
        return cells[position] if position < len(cells) else ""

    def _lacks_cells(self, row: Row) -> bool:
        table = self._table
        return any(table.cell(row, name) == "" for name in self._required if name in table.positions)

    def _is_data(self, index: int) -> bool:
        """Return whether the row is data whatever its label says, since it can repeat no other row."""
        table = self._table
        row = table.rows[index]
        position = self._labels[index]
        column = table.columns[position].name if position in table.columns else None
        name = _name_of(table, row)
        if table.is_reference(row) or not self._names_of_lines:
            return True
        if column in _NAME_COLUMNS or column == "amount" or not name:
            return False
        if (
            column == "dataset" and "flow" in table.layout.columns
        ):  # a dataset that is called Total is added to no other
            return True
        return (
            column in ("site", "year", "location") and name not in self._names_of_lines and not self._lacks_cells(row)
        )

    def _agrees_with_lines(self, index: int, least_lines: int) -> bool | None:
        """Return whether the amount is the sum of a run of rows above or below it, or None if that is not known."""
        self._checks_left -= 1
        if self._checks_left < 0:
            return None
        table = self._table
        is_known = False
        for reader in READERS:
            total = number_in(table.cell(table.rows[index], "amount"), reader)
            if total is None:
                continue
            for run in (range(index - 1, -1, -1), range(index + 1, len(table.rows))):
                lines = [table.rows[at] for at in islice(run, _MOST_LINES_IN_TOTAL) if at not in self._totals]
                if self._is_running_sum(total, table.rows[index], lines, reader, least_lines):
                    return True
            is_known = len(table.rows) <= _MOST_LINES_IN_TOTAL
        return False if is_known else None

    def _is_running_sum(self, total: float, row: Row, lines: list[Row], reader: NumberReader, least_lines: int) -> bool:
        """Return whether the first so many lines add up to the total: all, those in its unit, or those of its name."""
        table = self._table
        unit = str(table.cell(row, "unit")).strip()
        name = _name_of(table, row)
        sums: dict[str, list[float]] = {"all": [0, 0], "unit": [0, 0], "name": [0, 0]}  # each a sum and a count
        for line in lines:
            amount = number_in(table.cell(line, "amount"), reader)
            if not amount:
                continue
            line_unit = str(table.cell(line, "unit")).strip()
            in_unit = amount if unit in ("", line_unit) else converted(amount, line_unit, unit)
            terms = {"all": amount, "unit": in_unit, "name": in_unit if _name_of(table, line) == name else None}
            for key, term in terms.items():
                if term is not None:
                    sums[key] = [sums[key][0] + term, sums[key][1] + 1]
                    if sums[key][1] >= least_lines and _agree(total, sums[key][0]):
                        return True
        return False

    def _pass_over(self, index: int, agrees: bool | None) -> bool:
        """Report that the row is passed over as a total, and return True."""
        table = self._table
        row = table.rows[index]
        label = quoted(self._label(index))
        place = table.place(row[0], self._labels[index])
        if agrees is False:
            amount = str(table.cell(row, "amount")).removesuffix(".0")
            message = (
                f"This row was taken for a total and not read, but the rows next to it do not add up to "
                f"{quoted(amount)}. Look for a row that is missing or wrong."
            )
            self._findings.add(finding("doubtful-total", message, table.place(row[0], "amount")))
        elif self._certainty(index) == "possible":
            message = f"{label} was taken for a total of other rows, and was not read. If it is none, rename it."
            self._findings.add(finding("doubtful-total", message, place))
        else:
            code = "ignored-value" if "product" in table.layout.columns else "layout-row"  # the first is a bill's
            self._findings.add(finding(code, "This row is a total, and was not read.", place, subject="total"))
        self._totals.add(index)
        table.pass_over(row[0], "total")
        return True

    def _warn_of_kept_row(self, index: int) -> None:
        table = self._table
        row = table.rows[index]
        label = self._label(index) if self._certainty(index) else _name_of(table, row)
        message = (
            f"{quoted(label)} may be a total, but was read like any other row. "
            "If it adds up other rows, remove it, or they count twice."
        )
        self._findings.add(finding("doubtful-total", message, table.place(row[0], self._labels[index])))
