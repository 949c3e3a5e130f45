"""CSV text to rows, and rows to CSV bytes."""

import codecs
import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import BinaryIO, cast

from lcadb.formats.encoding import decoded_lines, find_encoding
from lcadb.formats.options import ReadOptions, WriteOptions, python_encoding
from lcadb.formats.tables.grid import Cell, Row, Sheet, trimmed
from lcadb.formats.tables.numbers import written_number
from lcadb.model.errors import ExportError, InputError
from lcadb.model.findings import Findings, Place, finding, quoted

SEPARATORS = ",;\t|"
ROWS_BEFORE_HEADINGS = 50

_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t]*\r?$', re.IGNORECASE | re.MULTILINE)
_MOST_SHARED_TEXTS = 100_000

csv.field_size_limit(2**31 - 1)  # the size of the whole file is what is limited


def first_rows(head: str, separator: str) -> list[list[str]]:
    lines = islice(io.StringIO(head.replace("\0", ""), newline=""), ROWS_BEFORE_HEADINGS)
    return [next(csv.reader([line], delimiter=separator, skipinitialspace=True), []) for line in lines]


def find_separator(head: str, is_heading: Callable[[str], bool]) -> str:
    """The one that a `sep=` line names, or else the one that brings the most headings to light."""
    if named := _SEPARATOR_LINE.match(head):
        return named[1] if named[1] not in '"\r ' else ","

    def merit(separator: str) -> tuple[int, int]:
        rows = first_rows(head, separator)
        return max(((sum(map(is_heading, row)), len(row)) for row in rows), default=(0, 0))

    return max(SEPARATORS, key=merit)


def read_delimited(
    open_file: Callable[[], BinaryIO],
    file: str,
    options: ReadOptions,
    is_heading: Callable[[str], bool],
    findings: Findings,
) -> tuple[Sheet, str]:
    """The file's rows that are not empty, and its separator."""
    encoding = find_encoding(open_file, options.encoding, file, findings)

    def lines() -> Iterator[str]:
        with open_file() as stream:
            yield from decoded_lines(stream, encoding, file)

    separator = find_separator("".join(islice(lines(), ROWS_BEFORE_HEADINGS)), is_heading)
    try:
        rows = _rows(lines(), separator, file)
    except InputError as first_error:
        # Padding after a closing quote is an error to the csv module, but a harmless one.
        padding = re.compile(rf'(?<=")[ ]+(?={re.escape(separator)}|\r?$)')
        try:
            rows = _rows((padding.sub("", line) for line in lines()), separator, file)
        except InputError:
            raise first_error from None
    return Sheet(None, rows), separator


def _rows(lines: Iterator[str], separator: str, file: str) -> list[Row]:
    last_line = ""

    def watched() -> Iterator[str]:
        nonlocal last_line
        for last_line in lines:
            if "\0" in last_line:
                raise csv.Error("it holds a NUL character")
            yield last_line

    reader = csv.reader(watched(), delimiter=separator, skipinitialspace=True, strict=True)
    rows: list[Row] = []
    shared: dict[str, str] = {}
    line, widths = 1, (0, 0)
    try:
        for cells in reader:
            if len(shared) > _MOST_SHARED_TEXTS:
                shared.clear()
            # Names and units repeat from row to row; one copy of each halves the memory.
            if kept := trimmed(cast(list[Cell], list(map(shared.setdefault, cells, cells)))):
                rows.append((line, kept))
                widths = (widths[1], len(cells))
            line = reader.line_num + 1
    except csv.Error as error:
        message = f"This row cannot be read ({error}). Look for a missing quote, or a file that was cut short."
        raise InputError([finding("malformed-file", message, Place(file, line))]) from None
    if len(rows) > 1 and 1 < widths[1] < widths[0] and last_line and last_line[-1] not in "\r\n":
        message = "The file ends in the middle of this row, so it seems cut short. If it is whole, end the line."
        raise InputError([finding("malformed-file", message, Place(file, rows[-1][0]))])
    return rows


class CsvWriter:
    def __init__(self, options: WriteOptions, default_encoding: str = "utf-8") -> None:
        self._options = options
        self._encoding = python_encoding(options.encoding or default_encoding)
        self._encoder = codecs.getincrementalencoder(self._encoding)()
        self._needs_quotes = re.compile(rf'["\r\n{re.escape(options.separator)}]|^ | $').search

    def rows(self, rows: Iterable[Sequence[Cell | None]]) -> bytes:
        separator = self._options.separator
        text = "".join(separator.join(map(self._cell, row)) + "\r\n" for row in rows)
        if not self._encoding.startswith("utf"):
            for character in set(text):
                if not self._survives(character):
                    at = text.index(character)
                    raise ExportError(
                        f"{self._encoding} has no {character!r} (U+{ord(character):04X}), as in "
                        f"{quoted(text[max(at - 20, 0) : at + 20])}. Choose --encoding utf-8-sig, which Excel reads."
                    )
        return self._encoder.encode(text)

    def _survives(self, character: str) -> bool:
        # Some code pages take a character and give back a look-alike.
        return character.encode(self._encoding, "replace").decode(self._encoding) == character

    def _cell(self, cell: Cell | None) -> str:
        if cell is None:
            return ""
        text = written_number(cell, self._options) if isinstance(cell, float) else str(cell)
        return '"' + text.replace('"', '""') + '"' if self._needs_quotes(text) else text
