"""Reads CSV text into rows, and writes rows as CSV bytes."""

import codecs
import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import BinaryIO, cast

from lcadb.formats.encoding import decoded_lines, find_encoding
from lcadb.formats.options import ReadOptions, WriteOptions, python_encoding
from lcadb.formats.tables.allowance import MAX_COLUMNS, TableAllowance, refuse_table
from lcadb.formats.tables.grid import Cell, Row, Sheet, trimmed
from lcadb.formats.tables.numbers import written_number
from lcadb.model.errors import ExportError, InputError, TooLargeError
from lcadb.model.findings import Findings, Place, finding, quoted

SEPARATORS = ",;\t|"
ROWS_BEFORE_HEADINGS = 50

_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t]*\r?$', re.IGNORECASE | re.MULTILINE)
_HEAD_LENGTH = 200_000  # characters in which the separator is looked for
# More than there may be columns, since a spreadsheet pads its rows, and a quoted text may hold separators.
_MOST_SEPARATORS_IN_ROW = 1_000_000
_MOST_SHARED_TEXTS = 100_000
_EXCERPT_RADIUS = 20  # characters on each side of one that an error is about

csv.field_size_limit(2**31 - 1)  # the size of the whole file is what is limited


def first_rows(head: str, separator: str) -> list[list[str]]:
    """Return the rows among which the headings may be. Each line is split alone, so a stray quote spoils only one."""
    lines = islice(io.StringIO(head.replace("\0", ""), newline=""), ROWS_BEFORE_HEADINGS)
    return [next(csv.reader([line], delimiter=separator, skipinitialspace=True), []) for line in lines]


def find_separator(head: str, is_heading: Callable[[str], bool]) -> str:
    """Return the separator that a `sep=` line names, or else the one that gives the row with the most headings."""
    if match := _SEPARATOR_LINE.match(head):
        return "," if match[1] in '"\r ' else match[1]

    def headings_and_cells(separator: str) -> tuple[int, int]:
        counts = [(sum(map(is_heading, row)), len(row)) for row in first_rows(head, separator)]
        return max(counts, default=(0, 0))

    return max(SEPARATORS, key=headings_and_cells)


def read_delimited(
    open_file: Callable[[], BinaryIO],
    file: str,
    options: ReadOptions,
    is_heading: Callable[[str], bool],
    findings: Findings,
    *,
    allowance: TableAllowance,
) -> tuple[Sheet, str]:
    """Return the rows of a CSV file that are not empty, and its separator. Raise InputError if it is malformed."""
    encoding = find_encoding(open_file, options.encoding, file, findings)

    def lines() -> Iterator[str]:
        with open_file() as stream:
            yield from decoded_lines(stream, encoding, file)

    separator = find_separator("".join(islice(lines(), ROWS_BEFORE_HEADINGS))[:_HEAD_LENGTH], is_heading)
    try:
        sheet = _parse_sheet(lines(), separator, file, allowance)
    except TooLargeError:
        raise
    except InputError as first_error:
        # Padding after a closing quote is an error to the csv module, but a harmless one.
        padding = re.compile(rf'(?<=")[ ]+(?={re.escape(separator)}|\r?$)')
        try:
            sheet = _parse_sheet((padding.sub("", line) for line in lines()), separator, file, allowance)
        except InputError:
            raise first_error from None
    return sheet, separator


def _parse_sheet(lines: Iterator[str], separator: str, file: str, allowance: TableAllowance) -> Sheet:
    last_line = ""
    separators_in_row = 0
    cell_count = 0

    def checked_lines() -> Iterator[str]:
        nonlocal last_line, separators_in_row
        for last_line in lines:
            if "\0" in last_line:
                raise csv.Error("it holds a NUL character")
            separators_in_row += last_line.count(separator)
            if separators_in_row > _MOST_SEPARATORS_IN_ROW:
                _refuse_wide_row(Place(file, line))
            yield last_line

    reader = csv.reader(checked_lines(), delimiter=separator, skipinitialspace=True, strict=True)
    rows: list[Row] = []
    width_changes = []
    # Names and units repeat from row to row; one copy of each halves the memory.
    shared_texts: dict[str, str] = {}
    line = 1
    previous_width = 0
    last_width = 0
    try:
        for texts in reader:
            if len(shared_texts) > _MOST_SHARED_TEXTS:
                shared_texts.clear()
            cells = trimmed(cast(list[Cell], list(map(shared_texts.setdefault, texts, texts))))
            separators_in_row = 0
            cell_count += len(texts) or 1
            if len(cells) > MAX_COLUMNS:
                _refuse_wide_row(Place(file, line))
            if len(rows) > allowance.rows_left or cell_count > allowance.cells_left:
                allowance.require(rows=len(rows), cells=cell_count, place=Place(file, line))
            if cells:
                rows.append((line, cells))
                previous_width = last_width
                last_width = len(texts)
                if last_width != previous_width:
                    width_changes.append((line, last_width))
            line = reader.line_num + 1
    except csv.Error as error:
        message = f"This row cannot be read ({error}). Look for a missing quote, or a file that was cut short."
        raise InputError([finding("malformed-file", message, Place(file, line))]) from None
    lacks_line_end = last_line != "" and last_line[-1] not in "\r\n"
    if lacks_line_end and 1 < last_width < previous_width:
        message = "The file ends in the middle of this row, so it seems cut short. If it is whole, end the line."
        raise InputError([finding("malformed-file", message, Place(file, rows[-1][0]))])
    allowance.take(rows=len(rows), cells=cell_count, place=Place(file))
    return Sheet(None, rows, width_changes=width_changes)


def _refuse_wide_row(place: Place) -> None:
    refuse_table(
        f"This row has more than {MAX_COLUMNS:,} columns. Remove stray cells, or look for a lost line end.", place
    )


class CsvWriter:
    """Encodes the rows of one CSV file. A byte order mark comes only before the first."""

    def __init__(self, options: WriteOptions, default_encoding: str = "utf-8") -> None:
        self._options = options
        self._encoding = python_encoding(options.encoding or default_encoding)
        self._encoder = codecs.getincrementalencoder(self._encoding)()
        self._needs_quotes = re.compile(rf'["\r\n{re.escape(options.separator)}]|^ | $').search

    def rows(self, rows: Iterable[Sequence[Cell | None]]) -> bytes:
        """Return the rows as bytes. Raise ExportError if the encoding lacks one of their characters."""
        separator = self._options.separator
        text = "".join(separator.join(map(self._cell, row)) + "\r\n" for row in rows)
        if not self._encoding.startswith("utf"):
            self._check_characters(text)
        return self._encoder.encode(text)

    def _check_characters(self, text: str) -> None:
        for character in set(text):
            # Some code pages take a character and give back a look-alike.
            if character.encode(self._encoding, "replace").decode(self._encoding) != character:
                position = text.index(character)
                excerpt = text[max(position - _EXCERPT_RADIUS, 0) : position + _EXCERPT_RADIUS]
                raise ExportError(
                    f"{self._encoding} has no {character!r} (U+{ord(character):04X}), as in "
                    f"{quoted(excerpt)}. Choose --encoding utf-8-sig, which Excel reads."
                )

    def _cell(self, cell: Cell | None) -> str:
        if cell is None:
            return ""
        if isinstance(cell, float):
            text = written_number(cell, self._options)
        else:
            text = str(cell)
        if self._needs_quotes(text):
            return '"' + text.replace('"', '""') + '"'
        return text
