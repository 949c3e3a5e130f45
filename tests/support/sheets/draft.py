"""A file of tables that is still being edited, and the ways to save it."""

import csv
import zipfile
from dataclasses import dataclass, field
from xml.sax.saxutils import escape, quoteattr

import xlsxwriter


@dataclass(eq=False)
class Cell:
    value: object = None  # of a formula, this is its saved result
    formula: str | None = None
    raised: str | None = None  # follows the value in a superscript font
    number_format: str | None = None
    merged_into: "Cell | None" = None  # the top left cell of its merged range; this cell is then saved empty
    is_edited: bool = False


@dataclass(eq=False)
class Row:
    cells: dict[str, Cell]  # by the column's key
    role: str = "other"  # or "headings", or "data" for a row of the clean table
    is_hidden: bool = False

    @classmethod
    def of(cls, values, role="other"):
        return cls({column: Cell(value) for column, value in values.items()}, role)

    def __getitem__(self, column):
        return self.cells.setdefault(column, Cell())

    def values(self):
        return {column: cell.value for column, cell in self.cells.items()}


@dataclass(eq=False)
class Page:
    """A worksheet. A column's key is its clean heading, and stays the same when the heading is changed."""

    name: str
    columns: list[str]
    rows: list[Row]
    is_hidden: bool = False
    hidden_columns: set[str] = field(default_factory=set)

    @classmethod
    def of(cls, name, columns, rows):
        """Return a page with headings, and a row for each list or mapping of values."""
        mappings = [row if isinstance(row, dict) else dict(zip(columns, row, strict=False)) for row in rows]
        headings = Row.of({column: column for column in columns}, "headings")
        return cls(name, list(columns), [headings, *(Row.of(values, "data") for values in mappings)])

    @property
    def headings(self):
        return next(row for row in self.rows if row.role == "headings")

    @property
    def data(self):
        return [row for row in self.rows if row.role == "data"]

    def insert(self, new, *, above=None, below=None):
        """Insert and return a row, by default at the end."""
        position = len(self.rows)
        if above or below:
            position = self.rows.index(above) if above else self.rows.index(below) + 1
        self.rows.insert(position, new)
        return new


class DoesNotApply(Exception):
    """An edit cannot be made to this draft. It raises this before it changes anything."""


@dataclass(eq=False)
class Draft:
    kind: object  # a `TableKind`
    pages: list[Page]
    format: str | None = None  # a key of `WRITERS`; None while any will do
    separator: str = ","

    def __post_init__(self):
        self.page = self.pages[-1]  # the table that edits change

    def save_as(self, format):
        """Choose the file's format, unless another edit needs another."""
        if self.format not in (None, format):
            raise DoesNotApply
        self.format = format

    def pick(self, random, column):
        """Return a data row whose cell in this column is filled and not yet edited, and count that cell as edited."""
        rows = [row for row in self.page.data if row[column].value is not None and not row[column].is_edited]
        if not rows:
            raise DoesNotApply
        row = random.choice(rows)
        row[column].is_edited = True
        return row

    def save(self, folder):
        path = folder / f"sheet.{self.format}"
        WRITERS[self.format](self, path)
        return path

    def position_of(self, row):
        """Return the page of a row, and its row or line number in the saved file."""
        page = next(page for page in self.pages if row in page.rows)
        line = page.rows.index(row) + 1
        if self.format == "csv" and len(self.pages) > 1:
            line += 1 + sum(len(earlier.rows) + 1 for earlier in self.pages[: self.pages.index(page)])
        return page, line


def write_csv(draft, path):
    """Write one page as a table, and several as titled blocks."""
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file, delimiter=draft.separator)
        for page in draft.pages:
            if len(draft.pages) > 1:
                writer.writerow([f"[{page.name}]"])
            writer.writerows([row[column].value for column in page.columns] for row in page.rows)


def write_xlsx(draft, path):
    with xlsxwriter.Workbook(path, {"in_memory": True, "strings_to_formulas": False}) as book:
        for page in draft.pages:
            sheet = book.add_worksheet(page.name)
            if page.is_hidden:
                sheet.hide()
            elif page is next(shown for shown in draft.pages if not shown.is_hidden):
                sheet.activate()
            for corners in merged_ranges(page):
                sheet.merge_range(*corners, None)
            for position, column in enumerate(page.columns):
                if column in page.hidden_columns:
                    sheet.set_column(position, position, options={"hidden": True})
            for number, row in enumerate(page.rows):
                if row.is_hidden:
                    sheet.set_row(number, options={"hidden": True})
                for position, column in enumerate(page.columns):
                    _write_cell(book, sheet, number, position, row[column])


def merged_ranges(page):
    """Return the first row and column and the last row and column of each merged range, counted from 0."""
    positions = {}
    for number, row in enumerate(page.rows):
        for position, column in enumerate(page.columns):
            positions.setdefault(row[column].merged_into or row[column], []).append((number, position))
    return [(*cells[0], *cells[-1]) for cells in positions.values() if len(cells) > 1]


def _write_cell(book, sheet, number, position, cell):
    style = book.add_format({"num_format": cell.number_format}) if cell.number_format else None
    if cell.merged_into:
        return
    if cell.formula:
        sheet.write_formula(number, position, cell.formula, style, "" if cell.value is None else cell.value)
    elif cell.raised:
        sheet.write_rich_string(number, position, str(cell.value), book.add_format({"font_script": 1}), cell.raised)
    elif cell.value is not None:
        sheet.write(number, position, cell.value, style)


def write_ods(draft, path):
    """Write what `write_xlsx` does, but for formulas and number formats."""
    namespaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "style")
    )
    styles = (
        '<style:style style:name="raised" style:family="text"><style:text-properties style:text-position="super 58%"/>'
        '</style:style><style:style style:name="hidden" style:family="table">'
        '<style:table-properties table:display="false"/></style:style>'
    )
    content = (
        f"<office:document-content {namespaces}><office:automatic-styles>{styles}</office:automatic-styles>"
        f"<office:body><office:spreadsheet>{''.join(map(_ods_table, draft.pages))}</office:spreadsheet></office:body>"
        "</office:document-content>"
    )
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("content.xml", content)


def _ods_table(page):
    spans = {
        (
            top,
            left,
        ): f' table:number-rows-spanned="{bottom - top + 1}" table:number-columns-spanned="{right - left + 1}"'
        for top, left, bottom, right in merged_ranges(page)
    }
    collapsed = ' table:visibility="collapse"'
    parts = [f"<table:table-column{collapsed * (column in page.hidden_columns)}/>" for column in page.columns]
    for number, row in enumerate(page.rows):
        cells = (_ods_cell(row[column], spans.get((number, at), "")) for at, column in enumerate(page.columns))
        parts.append(f"<table:table-row{collapsed * row.is_hidden}>{''.join(cells)}</table:table-row>")
    style = ' table:style-name="hidden"' * page.is_hidden
    return f"<table:table table:name={quoteattr(page.name)}{style}>{''.join(parts)}</table:table>"


def _ods_cell(cell, span):
    if cell.merged_into:
        return "<table:covered-table-cell/>"
    if cell.value is None:
        return f"<table:table-cell{span}/>"
    text = escape(str(cell.value))
    if cell.raised:
        text += f'<text:span text:style-name="raised">{escape(cell.raised)}</text:span>'
    value = '"string"' if isinstance(cell.value, str) or cell.raised else f'"float" office:value="{cell.value!r}"'
    return f"<table:table-cell office:value-type={value}{span}><text:p>{text}</text:p></table:table-cell>"


WRITERS = {"csv": write_csv, "xlsx": write_xlsx, "ods": write_ods}
