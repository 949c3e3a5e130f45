"""Makes a table of a sheet's rows, and takes it through each step of tidying in turn.

Add all of a book's tables before reading any, since each shows how the others write numbers.
"""

from collections.abc import Sequence

from lcadb.formats.tables.grid import Row
from lcadb.formats.tables.layout import Layout
from lcadb.formats.tables.table import Book, Table
from lcadb.formats.tables.tidying.bases import apply_bases
from lcadb.formats.tables.tidying.data_frames import tidy_saved_table
from lcadb.formats.tables.tidying.direction_columns import join_direction_columns
from lcadb.formats.tables.tidying.display_rows import sift_rows
from lcadb.formats.tables.tidying.factor_columns import find_factor_columns
from lcadb.formats.tables.tidying.factor_units import find_factor_units
from lcadb.formats.tables.tidying.periods import check_period_totals
from lcadb.formats.tables.tidying.piece_counts import find_piece_counts
from lcadb.formats.tables.tidying.scales import apply_scales, split_units_off_amounts
from lcadb.formats.tables.tidying.seen_cells import settle_cells
from lcadb.formats.tables.tidying.series import find_amounts
from lcadb.formats.tables.tidying.split_numbers import report_split_numbers
from lcadb.formats.tables.tidying.unreported_rows import leave_out_unreported_rows
from lcadb.formats.tables.tidying.years_and_sites import apply_years_and_sites, take_section_labels
from lcadb.model.findings import Findings, finding


def find_table(book: Book, sheet: str | None, rows: Sequence[Row], layout: Layout, findings: Findings) -> Table:
    """Add the table in these rows to the book, and return it. Rows above its headings are a title."""
    rows = rows or [(1, [])]
    headings, start, end = book.headings_of(sheet, rows, layout)
    return add_table(book, sheet, headings, rows[end:], layout, findings, above=(rows[:start], rows[start:end]))


def add_table(
    book: Book,
    sheet: str | None,
    headings: Row,
    rows: Sequence[Row],
    layout: Layout,
    findings: Findings,
    *,
    above: tuple[Sequence[Row], Sequence[Row]] | None = None,
    is_export: bool = False,
) -> Table:
    """Add the table under these headings to the book, and return it.

    `above` has the rows of the title and of the headings. With it, totals and the like are passed over.
    """
    heading_rows = above[1] if above else ()
    table = Table(book, sheet, headings, rows, layout, findings, heading_rows=heading_rows, is_export=is_export)
    tidy_saved_table(table, findings)
    table.follow_answers(findings)
    if above:
        join_direction_columns(table, findings)
        find_piece_counts(table, findings)
        find_factor_units(table, findings)
        find_amounts(table, findings)
        find_factor_columns(table, findings)
    settle_cells(table, findings)
    if above:
        _follow_layout(table, *above, findings)
    else:
        apply_years_and_sites(table, {}, findings)
    table.report_columns(findings)
    report_split_numbers(table, findings)
    if not table.series:
        leave_out_unreported_rows(table, findings)
    book.tables.append(table)
    return table


def _follow_layout(table: Table, title_rows: Sequence[Row], heading_rows: Sequence[Row], findings: Findings) -> None:
    """Leave only the rows of data, with what the titles, the sections and the further columns say of them."""
    for line, _ in title_rows:
        message = "This row stands above the headings, and is no row of data."
        findings.add(finding("layout-row", message, table.place(line), subject="title"))
    all_rows = table.rows
    split_units_off_amounts(table, findings)
    sections = take_section_labels(table, title_rows, findings)
    sift_rows(table, title_rows, heading_rows, findings)
    passed = table.book.notes.passed_rows[table.sheet]
    notes = [row for row in all_rows if passed.get(row[0]) in ("section", "footer")]
    apply_scales(table, title_rows, notes, findings)
    check_period_totals(table, findings)
    apply_years_and_sites(table, sections, findings)
    apply_bases(table, findings)
