"""Gives a sheet back as a workbook, with the cells that findings name marked and explained."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path

from msgspec.structs import replace

from lcadb.files.reader import format_of, opened
from lcadb.formats.options import ReadOptions
from lcadb.formats.tables.grid import CellError, Sheet, column_index, column_letter
from lcadb.formats.tables.table import Book
from lcadb.formats.tables.workbook_writer import MAX_ROWS, WorkbookWriter, workbook_bytes
from lcadb.model.errors import ExportError, InputError
from lcadb.model.findings import Finding, Findings
from lcadb.translation.messages import translate

_CSV_SHEET = "Sheet1"
# An import knows this sheet by its title, which so exists only in the languages of the headings.
_FINDINGS_TITLES = {"en": "Findings", "ja": "指摘事項"}
_MOST_NOTES = 2000  # on one sheet
_LONGEST_NOTE = 32_000
_NOTE_SIZE = {"x_scale": 2.5, "y_scale": 1.5}
_FINDINGS_HEADINGS = ("severity", "sheet", "cell", "what to do", "code", "times")
_FINDINGS_WIDTHS = (10, 22, 9, 100, 26, 8)
_FINDINGS_STYLES = [None, None, None, "wrapped", None, None]


def marked_workbook(
    paths: list[tuple[str, Path]], options: ReadOptions, findings: list[Finding], language: str = "en"
) -> Iterator[bytes]:
    """Return the first table with an error, or else the first table, as a workbook with its findings marked.

    Once mended, the workbook can be imported as it is. Raise `ExportError` if no file is a table that can be read.
    """
    refused_files = {finding.place.file for finding in findings if finding.severity == "error"}
    with opened(paths, Findings()) as (sources, _):
        for source in sorted(sources, key=lambda source: source.name not in refused_files):
            with suppress(InputError):
                format = format_of(source)
                if format and hasattr(format.importer, "open_book"):
                    book: Book = format.importer.open_book(source, options, Findings())
                    file_findings = _findings_of(source.name, findings, language)
                    return workbook_bytes(partial(_fill_workbook, book=book, findings=file_findings, language=language))
    raise ExportError("There is no CSV file or workbook here whose cells could be read, so nothing can be marked.")


def _findings_of(file: str, findings: list[Finding], language: str) -> list[Finding]:
    """Return the findings about one file, in the reader's language."""
    own = [finding for finding in findings if finding.place.file == file]
    translated = {message: translate(message, language) for message in {finding.message for finding in own}}
    return [replace(finding, message=translated[finding.message]) for finding in own]


def _fill_workbook(writer: WorkbookWriter, book: Book, findings: list[Finding], language: str) -> None:
    _convert_numbers(book)
    for sheet in book.sheets:
        # A workbook that was marked before has a sheet of findings, which the new one replaces.
        if (sheet.name or "").capitalize() not in _FINDINGS_TITLES.values():
            # The copy has no fonts, so a row that is struck through would count again.
            passed = book.notes.passed_rows[sheet.name]
            totals = sheet.extras.totals_rows
            sheet.rows = [row for row in sheet.rows if passed.get(row[0]) != "struck" and row[0] not in totals]
            _write_sheet(writer, sheet, [finding for finding in findings if finding.place.sheet == sheet.name])
    _write_findings_sheet(writer, findings, language)


def _write_findings_sheet(writer: WorkbookWriter, findings: list[Finding], language: str) -> None:
    """List the findings, each with a link to its cell."""
    title = _FINDINGS_TITLES.get(language, _FINDINGS_TITLES["en"])
    headings = [translate(heading, language) for heading in _FINDINGS_HEADINGS]
    worksheet = writer.add_table(title, headings, _FINDINGS_WIDTHS, _FINDINGS_STYLES)
    for row, finding in enumerate(findings, 1):
        sheet_name = finding.place.sheet or _CSV_SHEET
        cell = None
        if finding.place.line:
            cell = f"{column_letter(_column_of(finding))}{finding.place.line}"
        severity = translate(finding.severity, language)
        cells = (severity, sheet_name, cell, finding.message, finding.code, finding.count)
        writer.write_row(worksheet, row, cells)
        if cell:
            escaped_name = sheet_name.replace("'", "''")
            link = f"internal:'{escaped_name}'!{cell}"
            worksheet.write_url(row, _FINDINGS_HEADINGS.index("cell"), link, string=cell)


def _convert_numbers(book: Book) -> None:
    """Turn the texts that can be read as numbers into numbers, since a workbook does not show how a CSV wrote them."""
    # All are read before any is replaced, so that each is read as the import read it.
    numbers = []
    for table in book.tables:
        positions = [position for position, column in table.columns.items() if column.field.type == "number"]
        for _, cells in table.rows:
            for position in positions:
                with suppress(CellError, IndexError):
                    numbers.append((cells, position, book.cells.numbers.read(cells[position])))
    for cells, position, number in numbers:
        cells[position] = number


def _column_of(finding: Finding) -> int:
    """Return the index of a column such as `G (amount)`. A finding about a whole row marks its first cell."""
    letter, _, _ = (finding.place.column or "A").partition(" ")
    return column_index(letter)


def _write_sheet(writer: WorkbookWriter, sheet: Sheet, findings: list[Finding]) -> None:
    """Copy a sheet, with a colour and a note on each cell that has an error or a warning."""
    findings_by_line_and_column: dict[int, dict[int, list[Finding]]] = defaultdict(lambda: defaultdict(list))
    for finding in findings:
        if finding.place.line and finding.severity != "info":
            findings_by_line_and_column[finding.place.line][_column_of(finding)].append(finding)
    if sheet.rows and sheet.rows[-1][0] > MAX_ROWS:
        raise ExportError(f"A workbook holds {MAX_ROWS:,} rows, and this table has more.")

    worksheet = writer.workbook.add_worksheet(sheet.name or _CSV_SHEET)
    worksheet.set_column(first_col=0, last_col=200, width=16)
    note_count = 0
    for line, cells in sheet.rows:
        row = line - 1
        writer.write_row(worksheet, row, [cell if cell != "" else None for cell in cells])
        for column, cell_findings in findings_by_line_and_column.get(line, {}).items():
            value = cells[column] if column < len(cells) else ""
            writer.write_cell(worksheet, row, column, value, cell_findings[0].severity)
            note_count += 1
            if note_count <= _MOST_NOTES:
                note = "\n".join(finding.message for finding in cell_findings)
                worksheet.write_comment(row, column, note[:_LONGEST_NOTE], _NOTE_SIZE)
