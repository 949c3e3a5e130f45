"""The rows of a table that are only for the eye: repeated headings, section headings and footers. Also ditto marks."""

from collections.abc import Sequence

from lcadb.formats.tables.grid import Cell, Row
from lcadb.formats.tables.row_words import DITTO_MARKS, DITTO_QUOTES, Section, is_footer, section_named, total_label
from lcadb.formats.tables.table import Table
from lcadb.formats.tables.tidying.breakdowns import pass_over_parts, settle_sales
from lcadb.formats.tables.tidying.totals import pass_over_totals
from lcadb.model.compartments import USUAL_DIRECTION
from lcadb.model.findings import Findings, finding, quoted

_MOST_CELLS_IN_NOTE = 3
_MOST_RANGES_SEARCHED = 1000
_FREE_TEXT_COLUMNS = ("flow", "name", "comment")  # where a quotation mark is no ditto


def sift_rows(table: Table, title_rows: Sequence[Row], heading_rows: Sequence[Row], findings: Findings) -> None:
    """Leave only the rows that hold data in the table, and give them what their section headings and dittos say."""
    _pass_over_repeated_headings(table, [cells for _, cells in heading_rows])
    sections = _Sections(table, findings)
    sections.begin(title_rows)
    data_rows = []
    # Nearly every row has a figure, which is quick to see.
    figure = next((table.positions[name] for name in ("amount", "factor", "value") if name in table.positions), None)
    for row in table.rows:
        _, cells = row
        has_figure = figure is not None and figure < len(cells) and cells[figure] != "" and any(cells[:figure])
        if has_figure or not _is_for_the_eye(table, row, sections, findings):
            data_rows.append(row)
            if sections.current:
                sections.apply(row)
    table.rows = data_rows
    _pass_over_signatures(table, findings)
    _fill_dittos(table, findings)
    pass_over_parts(table, findings)
    settle_sales(table, findings)
    pass_over_totals(table, findings)
    sections.report()


def _pass_over_repeated_headings(table: Table, heading_cells: list[list[Cell]]) -> None:
    """Take out the rows that name the table's columns again, as on each page of a printout or in another language."""
    if len(table.columns) < 2:
        return
    renamed = table.book.options.columns

    def names_column(cell: Cell, position: int) -> bool:
        match = table.layout.column_for(cell, renamed)
        return (match is not None and match[0] == table.columns[position].name) or cell == table.headings[position]

    # The column of units has the fewest different cells to look up.
    probe = table.positions.get("unit", min(table.columns))
    texts = {cells[probe] for _, cells in table.rows if probe < len(cells)}
    texts = {text for text in texts if names_column(text, probe)}
    rows = []
    for line, cells in table.rows:
        is_heading = probe < len(cells) and cells[probe] in texts
        if is_heading:
            filled = [position for position in table.columns if position < len(cells) and cells[position] != ""]
            is_heading = len(filled) > 1 and all(names_column(cells[position], position) for position in filled)
        if is_heading or cells in heading_cells:
            table.pass_over(line, "headings")
        else:
            rows.append((line, cells))
    table.rows = rows


def _is_for_the_eye(table: Table, row: Row, sections: "_Sections", findings: Findings) -> bool:
    """Return whether a row without a figure is a section heading or a note, and report it if so."""
    line, cells = row
    filled = [position for position, cell in enumerate(cells) if str(cell).strip()]
    if not filled or len(filled) > _MOST_CELLS_IN_NOTE or table.has_ids(row):
        return False
    first = filled[0]
    text = str(cells[first]).strip()
    required = [name for name, column in table.layout.columns.items() if column.required]
    is_incomplete = any(table.cell(row, name) == "" for name in required)
    if is_footer(text) and (is_incomplete or len(filled) == 1):
        findings.add(finding("layout-row", "This row is a note, and was not read.", table.place(line), subject="note"))
        table.pass_over(line, "footer")
        return True
    # A heading may have its number before it, or the dataset's name and location that were filled down.
    others = [position for position in filled if position not in map(table.positions.get, ("dataset", "location"))]
    if len(others) == 2 and others[0] not in table.columns:
        del others[0]
    if len(required) < 2 or not isinstance(cells[filled[-1]], str) or (len(filled) > 1 and len(others) != 1):
        return False
    text = str(cells[filled[-1]]).strip()
    if total_label(text) == "certain":
        return False
    section = section_named(text)
    # `Water` in the column of flows is more likely a flow that lacks its amount.
    if section and (section.direction or first <= min(table.columns, default=0)):
        message = f"{quoted(text)} is a section heading, and no row of data."
        findings.add(finding("layout-row", message, table.place(line, filled[-1]), subject="section"))
    elif len(filled) == 1 or (others == [table.positions.get("flow")] and _is_merged_down(table, line, first)):
        message = (
            f"This row holds only {quoted(text)}, so it was taken for a heading or a note, and was not read. "
            "If it is data, fill in its other cells."
        )
        findings.add(finding("ignored-value", message, table.place(line, first), subject="heading"))
    else:
        return False
    sections.enter(section, text, line)
    table.pass_over(line, "section")
    return True


def _is_merged_down(table: Table, line: int, position: int) -> bool:
    """Return whether the cell only shows the value of a row above it."""
    merged = table.book.extras_of(table.sheet).merged[:_MOST_RANGES_SEARCHED]
    return any(cells.first_column == position and cells.first_row < line <= cells.last_row for cells in merged)


def _pass_over_signatures(table: Table, findings: Findings) -> None:
    """Take out the short rows without an amount, such as a name and a date, that follow the table after a gap."""
    start = len(table.rows)
    while "amount" in table.positions and start > 1 and _is_signature(table, table.rows[start - 1]):
        start -= 1
    if start == len(table.rows) or table.rows[start][0] == table.rows[start - 1][0] + 1:
        return
    for line, cells in table.rows[start:]:
        text = " ".join(str(cell) for cell in cells if cell != "")
        message = f"{quoted(text)} stands below the table and has no amount, so it was taken for a note and not read."
        findings.add(finding("ignored-value", message, table.place(line), subject="note"))
        table.pass_over(line, "footer")
    del table.rows[start:]


def _is_signature(table: Table, row: Row) -> bool:
    is_short = sum(cell != "" for cell in row[1]) <= _MOST_CELLS_IN_NOTE
    return is_short and not table.has_ids(row) and table.cell(row, "amount") == table.cell(row, "unit") == ""


class _Sections:
    """Follows the section headings of a table of exchanges, and supplies the values that its rows lack."""

    def __init__(self, table: Table, findings: Findings) -> None:
        self.current: Section | None = None
        self._table = table
        self._findings = findings
        self._heading: tuple[int, str] = (0, "")  # its line and its text
        self._outer: Section | None = None  # a heading that has further headings below it
        self._has_rows = True
        self._used: dict[tuple[int, str], dict[str, str]] = {}

    def begin(self, title_rows: Sequence[Row]) -> None:
        """Start in the section that the sheet's name, or the rows just above the headings, name."""
        titles = [(self._table.line, self._table.sheet or "")]
        titles += [(line, str(cells[-1])) for line, cells in title_rows[-2:] if not any(cells[:-1])]
        for line, text in titles:
            if section := section_named(text):
                self.enter(section, text, line)

    def enter(self, section: Section | None, text: str, line: int) -> None:
        """Start the section below a heading. `section` is None if the heading's words are not known."""
        if "direction" not in self._table.layout.columns:
            return
        is_first_inner = not self._has_rows and self.current is not None and not self.current.compartment
        if is_first_inner:
            self._outer = self.current
        if section and section.direction and not section.kind:
            self._outer = None
        self.current = self._within_outer(section, is_first_inner)
        self._heading = (line, text)
        self._has_rows = False

    def _within_outer(self, section: Section | None, is_first_inner: bool) -> Section | None:
        outer = self._outer
        if section is None:
            return outer if is_first_inner else None
        if not section.direction:
            is_emission = outer is not None and outer.direction == "output" and outer.kind == "elementary"
            return Section("output", "elementary", section.compartment) if is_emission else None
        if outer and outer.direction != section.direction and section.kind != "elementary":
            # Products that follow other inputs may be inputs too, or the start of the outputs.
            return section._replace(direction=outer.direction if is_first_inner else None)
        return section

    def apply(self, row: Row) -> None:
        """Supply those of the section's values that the row lacks, unless its own cells speak against them."""
        table = self._table
        self._has_rows = True
        if self.current is None or table.has_ids(row):
            return
        values = {name: value for name, value in self.current._asdict().items() if value}
        own = {name: table.choice(row, name) for name in Section._fields if str(table.cell(row, name)).strip()}
        if table.is_reference(row) and values.get("kind") == "elementary":
            return
        if any(own[name] != values[name] for name in ("direction", "kind") if name in own and name in values):
            return
        if USUAL_DIRECTION.get(own.get("compartment"), values.get("direction")) != values.get("direction"):
            values.pop("direction", None)
        if "compartment" in own:
            values.pop("kind", None)
        values = {name: value for name, value in values.items() if name not in own}
        if values:
            table.supply(row[0], values)
            self._used.setdefault(self._heading, {}).update(values)

    def report(self) -> None:
        """Report each heading from which rows took a value."""
        for (line, text), values in self._used.items():
            taken = ", ".join(f"{name} = {value}" for name, value in values.items())
            message = f"The rows under {quoted(text)} take from it what they leave empty: {taken}."
            self._findings.add(finding("read-from-layout", message, self._table.place(line), subject=taken))


def _fill_dittos(table: Table, findings: Findings) -> None:
    """Replace each ditto mark with the cell above it."""
    marks = DITTO_MARKS | DITTO_QUOTES
    # An export has this column, and its quotation marks are data.
    takes_quotes = "yearly_unit" not in table.positions
    for index, row in enumerate(table.rows):
        line, cells = row
        if index == 0 or marks.isdisjoint(cells) or table.has_ids(row):
            continue
        _, above = table.rows[index - 1]
        filled = list(cells)
        for position, column in table.columns.items():
            cell = cells[position] if position < len(cells) else ""
            is_quote = cell in DITTO_QUOTES and takes_quotes and column.name not in _FREE_TEXT_COLUMNS
            if (is_quote or cell in DITTO_MARKS) and position < len(above) and above[position] != "":
                filled[position] = above[position]
                message = f"{quoted(cell)} was read as the value in the row above it."
                findings.add(finding("read-from-layout", message, table.place(line, position), subject="ditto"))
        table.rows[index] = (line, filled)
