"""The importer for Brightway's workbooks and CSV files, which Activity Browser writes too."""

import re
from collections import defaultdict
from collections.abc import Iterator

from lcadb.formats.brightway import SPLIT_FROM
from lcadb.formats.options import ReadOptions
from lcadb.formats.tables.table import Book
from lcadb.importers.brightway.activity import ActivityReader
from lcadb.importers.brightway.parameters import SharedScopes
from lcadb.importers.brightway.providers import ActivityIndex
from lcadb.importers.brightway.rejoining import rejoined
from lcadb.importers.brightway.sections import BrightwayBook
from lcadb.importers.input_files import InputFile
from lcadb.importers.read_result import ReadResult
from lcadb.importers.tables import read_csv
from lcadb.model.findings import Findings

_HEADINGS = frozenset({"name", "amount", "unit", "type", "location", "categories", "reference product", "formula"})
_CHARACTERS_TO_RECOGNISE = 64 * 1024
_FLAGS = re.IGNORECASE | re.MULTILINE
_ACTIVITY_ROW = re.compile(r'^\ufeff?[,;\t|]*+"?activity *"?[,;\t|]', _FLAGS).search
_DATABASE_ROW = re.compile(r'^\ufeff?[,;\t|]*+"?database *"?[,;\t|][^,;\t|\r\n]++[,;\t| ]*+\r?$', _FLAGS).search
_TABLE_START = re.compile(
    r'^\ufeff?[,;\t|]*+"?(exchanges|(?:project|database) parameters)[", ;\t|]*+[\r\n][\s,;|]*+([^\r\n]*)', _FLAGS
).finditer


def recognises(source: InputFile) -> bool:
    """Return whether the file is a CSV file with Brightway's sections. The importer of workbooks passes those on."""
    head = source.head_text[:_CHARACTERS_TO_RECOGNISE].replace("\r\n", "\n").replace("\r", "\n")
    if "\0" in head:
        return False
    for table in _TABLE_START(head):
        headings = {heading.strip('" ') for heading in re.split("[,;\t|]", table[2].lower())}
        if {"name", "amount"} <= headings and (table[1].lower() != "exchanges" or _ACTIVITY_ROW(head)):
            return True
    return bool(_DATABASE_ROW(head) and _ACTIVITY_ROW(head))


def read(source: InputFile, options: ReadOptions) -> Iterator[ReadResult]:
    """Yield a result for each activity of a CSV file, and then one with the findings about the file."""
    findings = Findings()
    book = read_csv(source, options, lambda text: text.strip().lower() in _HEADINGS, findings)
    return read_activities(book, findings)


def read_activities(book: Book, findings: Findings) -> Iterator[ReadResult]:
    """Yield a result for each activity of a workbook or a CSV file, and then one with the findings about the file."""
    sections = BrightwayBook(book, findings)
    index = ActivityIndex(sections.activities)
    scopes = SharedScopes(sections, findings)
    parts_by_dataset = defaultdict(list)
    for activity in sections.activities:
        parts_by_dataset[activity.fields.take(SPLIT_FROM) or id(activity)].append(activity)
    for parts in parts_by_dataset.values():
        yield from rejoined([ActivityReader(activity, index, scopes).read() for activity in parts])
    scopes.report_unused()
    yield ReadResult(None, list(findings))
