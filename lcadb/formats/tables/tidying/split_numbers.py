"""Finds a number such as 12,5 that was typed without quotes in a comma-separated file, and so fills two cells."""

import re
from bisect import bisect_right
from collections import Counter

from lcadb.formats.tables.table import Table
from lcadb.model.findings import Findings, finding

_IS_START = re.compile(r"[<+-]? ?[0-9]+(\.[0-9]{3})*").fullmatch
_IS_REST = re.compile(r"[0-9]+(\.[0-9]+|[eE][+-]?[0-9]+)?").fullmatch


def report_split_numbers(table: Table, findings: Findings) -> None:
    """Report each whole number that is followed by bare digits, if its row is too long or the digits are a comment.

    A row with a value beyond the last heading is refused when it is read, so it is not reported here.
    """
    if table.book.separator != ",":
        return
    long_lines = _long_lines(table)
    for position, column in table.columns.items():
        is_before_comment = table.positions.get("comment") == position + 1
        if column.field.type != "number" or not (long_lines or is_before_comment):
            continue
        for line, cells in table.rows:
            if not position + 1 < len(cells) <= len(table.headings) or not (is_before_comment or line in long_lines):
                continue
            start, rest = map(str, cells[position : position + 2])
            if not (_IS_START(start) and _IS_REST(rest)):
                continue
            if line in long_lines:
                message = (
                    f"This row has more cells than the headings, so the comma in {start},{rest} seems to have split "
                    "a number. Write it without a comma, or put quotes around it."
                )
                findings.add(finding("invalid-value", message, table.place(line, position)))
            else:
                message = (
                    f"This is read as {start} with the comment {rest}. If {start},{rest} is one number, "
                    "write it without a comma, or put quotes around it."
                )
                findings.add(finding("assumed-value", message, table.place(line, position), subject="comma"))


def _long_lines(table: Table) -> set[int]:
    """Return the lines that have more cells than the headings, empty ones included, unless all rows are alike."""
    changes = table.book.sheets[0].width_changes if table.book.sheets else []
    if len(changes) <= 1:
        return set()

    def width_of(line: int) -> int:
        return changes[bisect_right(changes, line, key=lambda change: change[0]) - 1][1]

    widths = {line: width_of(line) for line, _ in table.rows}
    row_counts = Counter(widths.values())
    # Some programs end every row but the headings with a separator.
    if len(row_counts) == 1 and len(widths) > 1:
        return set()
    heading_width = width_of(table.line)
    return {line for line, width in widths.items() if width > heading_width}
