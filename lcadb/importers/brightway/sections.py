"""Splits Brightway's sheets into their sections: databases, parameters, activities and exchanges."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from lcadb.formats import brightway
from lcadb.formats.tables.footnotes import unmarked_heading
from lcadb.formats.tables.grid import Cell, Row, Sheet, SheetExtras, UnreadableCell, column_letter, trimmed
from lcadb.formats.tables.numbers import NumberReader
from lcadb.formats.tables.table import Book
from lcadb.importers.brightway.margins import margin_of, without_margin
from lcadb.importers.brightway.records import NamedCells, text_of
from lcadb.importers.brightway.seen_table import SeenTable, extras_by_line, extras_of_rows
from lcadb.model.findings import Findings, Place, finding, quoted
from lcadb.model.identity import is_uuid

_NUMBER_COLUMNS = ("amount", "loc", "scale", "minimum", "maximum")
_TEXT_COLUMNS = ("name", "unit", "type", "categories", "location", "reference product")


@dataclass
class DatabaseSection:
    """A database's name, fields and parameters."""

    name: str
    fields: NamedCells
    parameters: list[NamedCells] = field(default_factory=list)


@dataclass
class ActivitySection:
    """An activity's name, fields and tables, with the findings about their layout."""

    name: str
    fields: NamedCells
    database: DatabaseSection
    group: str = ""  # the activities of one group share their parameters
    parameters: list[NamedCells] = field(default_factory=list)
    exchanges: list[NamedCells] = field(default_factory=list)
    findings: Findings = field(default_factory=Findings)


def is_brightway_sheet(sheet: Sheet) -> bool:
    """Return whether a sheet has an activity, along with a database or with Brightway's table of exchanges."""
    rows = without_margin(sheet.rows, margin_of(sheet))
    titles = {_title_of(cells) for _, cells in rows if len(cells) == 2}
    if {brightway.ACTIVITY, brightway.DATABASE} <= titles:
        return True
    has_activity = False
    for (_, cells), (_, next_cells) in pairwise(rows):
        title = _title_of(cells)
        has_activity = has_activity or title == brightway.ACTIVITY
        if has_activity and title == brightway.EXCHANGES:
            return {"name", "amount"} <= {text_of(cell).lower() for cell in next_cells}
    return False


def _title_of(cells: list[Cell]) -> str | None:
    """Return the title of the section that a row starts, or None if it starts none."""
    title = cells[0].strip().lower() if isinstance(cells[0], str) else None
    return title if title in brightway.TITLES else None


class BrightwayBook:
    """The sections of all sheets. A database holds for the activities after it, and the first for those before."""

    def __init__(self, book: Book, findings: Findings) -> None:
        self._book = book
        self._file = book.file
        self._findings = findings
        self._records: list[NamedCells] = []
        # bw2io reads a point, so only a file with other separators may mean something else by it.
        usual_mark = None if book.separator in (";", "\t", "|") else "."
        self._numbers = NumberReader(self._number_cells, book.options.decimal, usual_mark)
        self.project_parameters: list[NamedCells] = []
        self.databases = [DatabaseSection("", NamedCells(Place(book.file), self._numbers))]
        self.activities: list[ActivitySection] = []
        self._database = self.databases[0]
        # These are of the sheet that is being read.
        self._margin = 0
        self._extras_by_line: dict[int, SheetExtras] = {}
        for sheet in book.sheets:
            if sheet.rows:
                if _is_skipped(sheet):
                    book.notes.pass_over_sheet(sheet.name, "answered")
                book.notes.read_sheet(sheet.name)
                self._read_sheet(sheet)

    def _number_cells(self) -> Iterator[Cell]:
        for record in self._records:
            yield from (record.cells[name] for name in _NUMBER_COLUMNS if name in record.cells)

    def _read_sheet(self, sheet: Sheet) -> None:
        place = Place(self._file, sheet=sheet.name)
        first_line, first_cells = sheet.rows[0]
        first_text = text_of(first_cells[0]).lower()
        if _is_skipped(sheet):
            message = "This sheet starts with 'skip', so it was left out, as Brightway does."
            self._findings.add(finding("skipped-file", message, place, subject=sheet.name))
            return
        rows = self._cut(sheet) if first_text == "cutoff" else sheet.rows
        self._margin = margin_of(sheet)
        self._extras_by_line = extras_by_line(sheet.extras)
        (_, stray_rows), *sections = _split(without_margin(rows, self._margin))
        if not sections:
            self._ignore("This sheet has none of Brightway's sections in its first column, and was not read.", place)
            return
        if self._margin and (line := next((line for line, cells in rows if any(cells[: self._margin])), None)):
            message = "The cells to the left of the sections were not read."
            self._ignore(message, Place(self._file, line, sheet=sheet.name))
        if stray_rows:
            message = "The rows above the first section were not read."
            self._ignore(message, Place(self._file, stray_rows[0][0], sheet=sheet.name))
        if sheet.name is not None and (first_line > 1 or not first_text):
            message = (
                "bw2io leaves out a sheet whose cell A1 is empty. It was read: write 'skip' there if it is no data."
            )
            self._findings.add(finding("assumed-value", message, place, subject=sheet.name))
        activity = None
        for title, section_rows in sections:
            activity = self._read_section(title, section_rows, sheet.name, activity)

    def _cut(self, sheet: Sheet) -> list[Row]:
        """Return the rows after `cutoff`, with only as many columns as that row says."""
        line, cells = sheet.rows[0]
        place = Place(self._file, line, sheet=sheet.name)
        width = text_of(cells[1]).removesuffix(".0") if len(cells) > 1 else ""
        if not (width.isdecimal() and len(width) < 10):
            message = "After 'cutoff', give the number of columns to read."
            self._findings.add(finding("invalid-value", message, place))
            return sheet.rows[1:]
        if any(len(cells) > int(width) for _, cells in sheet.rows[1:]):
            message = f"As 'cutoff' says, only the first {width} columns of this sheet were read."
            self._findings.add(finding("skipped-file", message, place, subject=sheet.name))
        return [(line, kept) for line, cells in sheet.rows[1:] if (kept := trimmed(cells[: int(width)]))]

    def _read_section(
        self, title: str, rows: list[Row], sheet: str | None, activity: ActivitySection | None
    ) -> ActivitySection | None:
        """Read one section, and return the activity to which the next one may belong."""
        line, cells = rows[0]
        place = Place(self._file, line, sheet=sheet)
        name = text_of(cells[1]) if len(cells) > 1 else ""
        if title == brightway.ACTIVITY:
            findings = Findings()
            fields = self._fields(rows, place, findings)
            self.activities.append(ActivitySection(name, fields, self._database, findings=findings))
            return self.activities[-1]
        if title == brightway.DATABASE:
            self._start_database(name, self._fields(rows, place, self._findings))
        elif title == brightway.PROJECT_PARAMETERS:
            self.project_parameters += self._table(rows, place, self._findings)
        elif title == brightway.DATABASE_PARAMETERS:
            self._database.parameters += self._table(rows, place, self._findings)
        elif activity is None:
            message = f"These {title} belong to no activity. Put a row with 'Activity' and its name above them."
            self._findings.add(finding("missing-value", message, place))
        elif title == brightway.PARAMETERS:
            activity.group = name
            activity.parameters += self._table(rows, place, activity.findings)
            return activity
        elif activity.exchanges:
            message = (
                "This is the activity's second table of exchanges. Join the two, or add the missing 'Activity' row."
            )
            activity.findings.add(finding("conflicting-rows", message, place))
        else:
            activity.exchanges = self._table(rows, place, activity.findings)
            return activity
        return None

    def _start_database(self, name: str, fields: NamedCells) -> None:
        if not self._database.name:
            self._database.name = name
            self._database.fields = fields
            return
        known = next((database for database in self.databases if database.name == name), None)
        if known:
            known.fields.cells |= fields.cells
            known.fields.spellings |= fields.spellings
        else:
            self.databases.append(DatabaseSection(name, fields))
        self._database = known or self.databases[-1]

    def _fields(self, rows: list[Row], place: Place, findings: Findings) -> NamedCells:
        """Return the fields under a title, each of which is a row with a name and a value."""
        record = NamedCells(place, self._numbers)
        for position, (line, cells) in enumerate(rows):
            spelling = text_of(cells[0])
            if spelling.lower() == brightway.ACTIVITY:
                spelling = "activity uuid"
            name = spelling.lower()
            value = cells[1] if len(cells) > 1 else ""
            unread = [text for cell in cells[2 if name else 1 :] if (text := text_of(cell))]
            if isinstance(value, UnreadableCell) and (name in _TEXT_COLUMNS or not position):
                value_place = Place(place.file, line, column_letter(self._margin + 1), place.sheet)
                findings.add(finding("invalid-value", value.error().message, value_place))
            if position and name and text_of(value):
                if record.text(name) not in ("", text_of(value)):
                    unread.append(record.text(name))  # the last one counts, as in bw2io
                record.cells[name] = value
                record.spellings[name] = spelling
            if unread:
                message = f"{quoted(unread[0])} was not read. A field has one name and one value, in columns A and B."
                findings.add(finding("ignored-value", message, Place(place.file, line, sheet=place.sheet)))
        return record

    def _table(self, rows: list[Row], place: Place, findings: Findings) -> list[NamedCells]:
        """Return the rows under a title and its headings."""
        if len(rows) < 2:
            return []
        if self._margin:
            rows = [(line, [*[""] * self._margin, *cells]) for line, cells in rows]
        heading_line, headings = rows[1]
        spellings = {_column_name(cell): text for cell in headings if (text := text_of(cell))}
        names = list(map(_column_name, headings))
        columns = {name: column for column, name in enumerate(names) if name}
        heading_place = Place(place.file, heading_line, sheet=place.sheet)
        if "name" not in columns:
            findings.add(finding("missing-column", "This row of headings has no 'name'.", heading_place))
            return []
        if rows[2:] and not columns.keys() & {"amount", "formula"}:
            message = "This row of headings has no 'amount'. Brightway's headings are in English, and in one row."
            findings.add(finding("missing-column", message, heading_place))
            return []
        records = []
        table = SeenTable(self._book, place, extras_of_rows(rows[2:], self._extras_by_line), columns, findings)
        for line, cells in table.data_rows(rows[2:]):
            record = NamedCells(Place(place.file, line, sheet=place.sheet), self._numbers, {}, spellings, columns)
            for column, cell in enumerate(cells):
                if cell == "" or not text_of(cell):
                    continue
                name = names[column] if column < len(names) else ""
                if isinstance(cell, UnreadableCell) and name in _TEXT_COLUMNS:
                    findings.add(finding("invalid-value", cell.error().message, record.place_of(name)))
                if name and record.cells.setdefault(name, cell) == cell:
                    continue
                cell_place = Place(place.file, line, column_letter(column), place.sheet)
                if name in (*_NUMBER_COLUMNS, "name", "unit", "type"):
                    findings.add(finding("ambiguous-column", f"Two columns are headed {quoted(name)}.", cell_place))
                else:
                    message = f"{quoted(text_of(cell))} has no heading of its own, and was not read."
                    findings.add(finding("ignored-value", message, cell_place, subject="no heading"))
            if record.cells:
                records.append(record)
        self._records += records
        return records

    def _ignore(self, message: str, place: Place) -> None:
        self._findings.add(finding("ignored-value", message, place, subject=place.sheet))


def _is_skipped(sheet: Sheet) -> bool:
    _, first_cells = sheet.rows[0]
    return sheet.name is not None and text_of(first_cells[0]).lower() == "skip"


def _column_name(heading: Cell) -> str:
    """Return a heading in lower case. One of Brightway's own loses its footnote mark, and any other stays whole."""
    name = text_of(heading).lower()
    unmarked = unmarked_heading(name)
    return unmarked if unmarked in (*_NUMBER_COLUMNS, *_TEXT_COLUMNS) else name


def _split(rows: list[Row]) -> list[tuple[str, list[Row]]]:
    """Return the rows before the first title, and then each section's title and rows, the title's own included."""
    sections: list[tuple[str, list[Row]]] = [("", [])]
    for line, cells in rows:
        title = _title_of(cells)
        if title and _starts_section(title, cells, sections[-1]):
            sections.append((title, []))
        sections[-1][1].append((line, cells))
    return sections


def _starts_section(title: str, cells: list[Cell], current: tuple[str, list[Row]]) -> bool:
    """Return whether a row is a title, and not a field or a row of headings that starts with the same word."""
    current_title, current_rows = current
    if current_title == brightway.ACTIVITY:
        # An activity that came from ecoinvent has the field `activity`, with a UUID.
        is_field = title == brightway.ACTIVITY and len(cells) > 1 and is_uuid(text_of(cells[1]))
        return not is_field and cells[0] != brightway.DATABASE
    if current_title in ("", brightway.DATABASE) or len(cells) <= 2:
        return True
    is_headings = len(current_rows) == 1 and "name" in (text_of(cell).lower() for cell in cells)
    return not is_headings
