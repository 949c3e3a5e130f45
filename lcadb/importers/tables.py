"""The steps that the importers of CSV files and workbooks share."""

from collections.abc import Callable, Iterator
from typing import Any

from lcadb.formats.blocks import NOTES, block_titled
from lcadb.formats.options import ReadOptions
from lcadb.formats.tables.delimited import ROWS_BEFORE_HEADINGS, SEPARATORS, first_rows, read_delimited
from lcadb.formats.tables.grid import Sheet
from lcadb.formats.tables.layout import Layout
from lcadb.formats.tables.table import Book, Table
from lcadb.formats.tables.tidying.factor_columns import split_factor_columns
from lcadb.formats.tables.tidying.series import split_series
from lcadb.formats.tables.tidying.spellings import unify_spellings
from lcadb.formats.tables.tidying.steps import find_table
from lcadb.formats.tables.words import KINDS_OF_1999, subcompartment_meant
from lcadb.importers import typed_exchanges
from lcadb.importers.foreign_files import foreign_file, foreign_finding
from lcadb.importers.hidden_sheets import set_hidden_sheets_aside
from lcadb.importers.input_files import InputFile
from lcadb.importers.workbooks import read_sheets, workbook_kind
from lcadb.model import Dataset, Subsystem
from lcadb.model.errors import InputError
from lcadb.model.findings import Findings, Place, finding, quoted

_JAPANESE_ENCODINGS = ("cp932", "euc_jp")
_GROUPING_COLUMNS = ("site", "method", "category", "system")  # rows are grouped by the names in these
_MIN_KNOWN_HEADINGS = 2  # in a sheet that counts as having a layout


def head_rows(source: InputFile) -> list[list[str]]:
    """Return the file's first rows, once for each possible separator and encoding.

    The list is empty if the file cannot be delimited text.
    """
    head = source.head_text
    if "\0" in head or head.lstrip().startswith(("<", "{", "%PDF")):
        return []
    texts = [head]
    if "\ufffd" in head:  # some bytes could not be decoded
        texts += [source.head.decode(encoding, "replace") for encoding in _JAPANESE_ENCODINGS]
    rows: list[list[str]] = []
    for text in texts:
        for separator in SEPARATORS:
            rows += first_rows(text, separator)
    return rows


def read_csv(source: InputFile, options: ReadOptions, is_heading: Callable[[str], bool], findings: Findings) -> Book:
    """Return a CSV file as a book with one sheet."""
    sheet, separator = read_delimited(
        source.open, source.name, options, is_heading, findings, allowance=source.allowance
    )
    return Book(source.name, [sheet], options, separator)


def read_xlsx(source: InputFile, options: ReadOptions) -> Book:
    """Return an .xlsx, .xls or .ods workbook with all its sheets."""
    return Book(source.name, read_sheets(source), options, None)


def is_notes_sheet(sheet: Sheet) -> bool:
    """Return whether the sheet is named as the Notes block, which holds no data."""
    return block_titled(sheet.name or "") is NOTES


def rows_of_table(
    source: InputFile, options: ReadOptions, layout: Layout, findings: Findings
) -> Iterator[tuple[Table, int, dict[str, Any]]]:
    """Yield the table, line and values of each row of a CSV file, or of a workbook's sheets that have this layout.

    Nothing is yielded if the headings of any of these tables have an error.
    """
    if foreign := foreign_file(source):
        if foreign.may_hold_data:  # the rows of all files make one result, which would be wrong without these
            raise InputError([finding("unknown-format", foreign.message, Place(source.name))])
        findings.add(foreign_finding(source, foreign))
        return
    if workbook_kind(source):
        book = read_xlsx(source, options)
        set_hidden_sheets_aside(book, findings)
    else:
        book = read_csv(source, options, lambda text: bool(layout.column_for(text, options.columns)), findings)
    errors_before = findings.errors
    sheets = [sheet for sheet in book.sheets if not is_notes_sheet(sheet)]
    chosen_sheets = [sheet for sheet in sheets if _has_layout(sheet, layout, options)]
    if not chosen_sheets:
        chosen_sheets = sheets[:1]  # so that a finding can say which column is missing
    for sheet in sheets:
        if sheet.rows and sheet not in chosen_sheets:
            message = "This sheet does not have the columns of the table, and was not read."
            findings.add(finding("ignored-value", message, Place(source.name, sheet=sheet.name)))
    tables = [find_table(book, sheet.name, sheet.rows, layout, findings) for sheet in chosen_sheets]
    if findings.errors != errors_before:
        return
    for column in _GROUPING_COLUMNS:
        unify_spellings(tables, column, findings)
    for table in tables:
        split = split_factor_columns if table.factor_columns else split_series
        for part in split(table, findings):
            for row in part.rows:
                yield part, row[0], part.read(row, findings)


def _has_layout(sheet: Sheet, layout: Layout, options: ReadOptions) -> bool:
    top_rows = sheet.rows[:ROWS_BEFORE_HEADINGS]
    return any(layout.headings_in(cells, options.columns) >= _MIN_KNOWN_HEADINGS for _, cells in top_rows)


def require_kind_column(table: Table, findings: Findings) -> None:
    """Report a table of exchanges that has a column for neither the kind nor the compartment.

    The compartment is enough, because an exchange without one is then a product. So is a direction that the layout
    gives, as a sheet named Inputs does.
    """
    if not table.has("kind") and not table.has("compartment") and "direction" not in table.supplied_columns:
        table.report_missing("kind", findings)


def complete_exchange(
    table: Table, line: int, values: dict[str, Any], findings: Findings, *, is_lcadb_row: bool
) -> bool:
    """Fill in the values that follow from a row's other cells. Return False, with findings, if it is no exchange.

    A row that lcadb wrote keeps its subcompartment as it is. In any other, it gets its standard name.
    """
    # A kind of the 1999 layout stands for one of today's kinds, and for defaults of other fields.
    for name, value in KINDS_OF_1999.get(values.get("kind") or "", {}).items():
        if name == "kind" or name not in values:
            values[name] = value
    is_kind_assumed = not values.keys() & {"kind", "compartment"} and "kind" not in table.positions
    if "compartment" in values:
        values.setdefault("kind", "elementary")
    elif is_kind_assumed:
        values["kind"] = "product"
    typed_exchanges.read_avoided(table, line, values, findings)
    if not table.require(line, values, ("flow", "direction", "kind", "amount", "unit"), findings):
        return False
    if values["kind"] != "elementary" and "compartment" in values:
        message = (
            f"{quoted(values['flow'])} is a {values['kind']}, and only an elementary flow has a compartment. "
            "Change one of the two."
        )
        findings.add(finding("invalid-value", message, table.place(line, "compartment")))
        return False
    if "compartment" in values and "subcompartment" in values and not is_lcadb_row:
        values["subcompartment"] = subcompartment_meant(values["compartment"], values["subcompartment"])
    # An edited export that lacks the column keeps the stored compartments.
    if not is_lcadb_row or "compartment" in table.positions:
        typed_exchanges.report_missing_compartment(table, line, values, findings)
    if not is_lcadb_row:
        typed_exchanges.read_unit_of_substance(table, line, values, findings)
    if is_kind_assumed and not is_lcadb_row:
        typed_exchanges.report_assumed_product(table, line, values, findings)
    typed_exchanges.read_supplier(table, line, values, findings, is_lcadb_row=is_lcadb_row)
    return True


def add_named_subsystems(dataset: Dataset) -> None:
    """Add each subsystem that an exchange names and the dataset lacks.

    A table that has no list of subsystems defines them by naming them.
    """
    known_ids = {subsystem.id for subsystem in dataset.subsystems}
    named_ids = dict.fromkeys(exchange.subsystem for exchange in dataset.exchanges)
    dataset.subsystems += [Subsystem(id) for id in named_ids if id and id not in known_ids]
