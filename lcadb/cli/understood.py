"""Prints which sheets, rows and columns of a file were read, and which were passed over."""

from lcadb.cli.output import counted, tell
from lcadb.model.understood import REASONS, ColumnReading, SheetReading, TableReading, Understood

_HEADING_SHOWN = 40


def print_understood(understood: Understood) -> None:
    """Print a few lines for each sheet, beside the findings on the standard error."""
    for file, sheets in understood.by_file().items():
        tell(f"Understood of {file}:")
        for sheet in sheets:
            if not sheet.is_blank:
                _print_sheet(sheet)
        if blank_names := [sheet.sheet for sheet in sheets if sheet.is_blank and sheet.sheet]:
            tell(f"  Sheets with no rows below their headings: {', '.join(blank_names)}.")
    if understood.more_sheets:
        tell(f"  ... and {counted(understood.more_sheets, 'more sheet')}.")


def _print_sheet(sheet: SheetReading) -> None:
    title = f"Sheet {sheet.sheet}" if sheet.sheet else "Table"
    if sheet.passed_over:
        tell(f"  {title}: passed over ({REASONS[sheet.passed_over]}).")
    elif not sheet.tables:
        tell(f"  {title}: read.")
    for table in sheet.tables:
        if table.rows or len(sheet.tables) == 1:
            _print_table(title, table)
    if sheet.more_tables:
        tell(f"    ... and {counted(sheet.more_tables, 'more table')}.")
    if sheet.passed_rows:
        parts = [f"{rows.listed} ({REASONS[rows.reason]})" for rows in sheet.passed_rows]
        tell(f"    Rows passed over: {'; '.join(parts)}.")


def _print_table(title: str, table: TableReading) -> None:
    span = f" ({table.span})" if table.rows else ""
    tell(f"  {title}: {counted(table.rows, 'row')}{span} below the headings in row {table.heading_row}.")
    read = [_described(column) for column in table.columns if column.field]
    if table.more_columns:
        read.append(f"and {table.more_columns:,} more")
    if read:
        tell(f"    Columns read: {', '.join(read)}.")
    if passed := [_described(column) for column in table.columns if column.passed_over]:
        tell(f"    Columns passed over: {', '.join(passed)}.")


def _described(column: ColumnReading) -> str:
    text = f"{column.letter} {column.heading[:_HEADING_SHOWN]}".strip()
    if column.field and column.field.replace("_", " ") != column.heading.lower().replace("_", " "):
        text += f" as {column.field}"
    if column.answer == "remembered":
        return f"{text} (remembered)"
    return f"{text} ({REASONS[column.passed_over]})" if column.passed_over else text
