"""A table that is too large is refused before it is read. A small file must not ask for much."""

import io
import zipfile
from datetime import date, datetime

import openpyxl
import pytest
from openpyxl.chart import BarChart
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from lcadb.files.reader import entries_in, named_paths
from lcadb.formats.options import ReadOptions
from lcadb.formats.tables import delimited
from lcadb.formats.tables.allowance import TableAllowance
from lcadb.formats.tables.workbooks import workbook
from lcadb.importers.tables import read_csv
from lcadb.model.errors import InputError, TooLargeError
from lcadb.model.findings import Findings
from tests.support.samples import BUTADIENE, zipped

LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
FIRST_ROW = '<row r="1"><c r="A1"><v>1</v></c></row>'


def book_of(*sheets, texts="<sst/>", before="", after=""):
    numbers = range(len(sheets))
    entries = "".join(f'<sheet name="S{number}" r:id="r{number}"/>' for number in numbers)
    links = "".join(f'<Relationship Id="r{number}" Target="worksheets/{number}.xml"/>' for number in numbers)
    parts = {
        "xl/workbook.xml": f'<workbook xmlns:r="{LINKS}"><sheets>{entries}</sheets></workbook>',
        "xl/_rels/workbook.xml.rels": f"<Relationships>{links}</Relationships>",
        "xl/sharedStrings.xml": texts,
    }
    for number, rows in enumerate(sheets):
        parts[f"xl/worksheets/{number}.xml"] = f"<worksheet>{before}<sheetData>{rows}</sheetData>{after}</worksheet>"
    return zipped(parts)


def rows_of(content, max_rows=50_000):
    return [sheet.rows for sheet in workbook.read_workbook(io.BytesIO(content), "a.xlsx", TableAllowance(max_rows))]


LONG_TEXT = f"<sst><si><t>a</t></si><si><t>{'a' * 100_000}</t></si></sst>"
REFUSED_BOOKS = {
    "far cell": (book_of('<row><c r="ALL3000"><v>1</v></c></row>'), "row 3,000 and column 1,000"),
    "other quotes": (book_of("<row><c\nr='all3000'><v>1</v></c></row>"), "row 3,000 and column 1,000"),
    "no references": (book_of(f'<row r="3000">{"<c/>" * 999}<c><v>1</v></c></row>'), "row 3,000 and column 1,000"),
    "two references": (book_of('<row><c r="A1" r="ALL3000"><v>1</v></c></row>'), "damaged"),
    "far cells of several sheets": (book_of(*['<row><c r="ALL900"><v>1</v></c></row>'] * 3), "row 900"),
    "columns": (book_of('<row><c r="XFD1"><v>1</v></c></row>'), "column 16,384"),
    "sheets": (book_of(*[""] * 1001), "1,000 sheets"),
    "rows": (book_of("".join(f'<row><c r="A{row}"><v>1</v></c></row>' for row in range(1, 53_000))), "50,000 rows"),
    "shared text": (book_of("<row>" + '<c t="s"><v>1</v></c>' * 1000 + "</row>", texts=LONG_TEXT), "long texts"),
    "declared texts": (book_of(FIRST_ROW, texts='<sst uniqueCount="9000000"/>'), "declares more texts"),
}


@pytest.mark.parametrize("name", REFUSED_BOOKS)
def test_a_workbook_is_refused_before_the_library_opens_it(name, monkeypatch):
    content, message = REFUSED_BOOKS[name]
    monkeypatch.setattr(workbook, "CalamineWorkbook", None)
    with pytest.raises(InputError) as raised:
        rows_of(content)
    assert message in raised.value.findings[0].message


def test_declared_merged_and_formatted_ranges_cost_nothing():
    content = book_of(
        FIRST_ROW + '<row r="1048576"><c r="XFD1048576" s="0"/></row>',
        before='<dimension ref="A1:XFD1048576"/>',
        after='<mergeCells count="4000000000"><mergeCell ref="A2:XFD1048576"/></mergeCells>',
    )
    assert rows_of(content) == [[(1, [1])]]


def test_one_long_text_among_many_short_ones_is_read():
    rows = '<row><c t="s"><v>1</v></c></row>' + '<row><c t="s"><v>0</v></c></row>' * 1000
    assert [len(cells[0]) for _, cells in rows_of(book_of(rows, texts=LONG_TEXT))[0]] == [100_000] + [1] * 1000


def test_the_copy_keeps_names_and_the_date_system_and_leaves_charts_out():
    book = openpyxl.Workbook()
    book.epoch = CALENDAR_MAC_1904
    book.active.title = "R&D <\"鉄'>"
    book.active.append([datetime(2019, 4, 1)])
    book.create_chartsheet().add_chart(BarChart())
    book.save(stream := io.BytesIO())
    [sheet] = workbook.read_workbook(stream, "a.xlsx", TableAllowance())
    assert (sheet.name, sheet.rows) == ("R&D <\"鉄'>", [(1, [date(2019, 4, 1)])])


def csv_rows(*paths):
    def read(source, options, findings):
        return read_csv(source, options, bool, findings).sheets[0].rows

    return entries_in(named_paths(paths), read, ReadOptions(), Findings())


@pytest.mark.parametrize(
    ("line", "most_read"), [("a,b\n", 3002), ("a" + "," * 999 + "\n", 181), ("a," * 2001 + "\n", 1), ("a" + "," * 1_000_001, 0)],
    ids=["rows", "empty cells", "columns", "separators"],
)  # fmt: skip
def test_a_limit_stops_the_reading_of_a_csv_file(file, monkeypatch, line, most_read):
    monkeypatch.setenv("LCADB_MAX_ROWS", "1000")
    read = []
    monkeypatch.setattr(delimited, "trimmed", lambda cells, trim=delimited.trimmed: read.append(1) or trim(cells))
    with pytest.raises(TooLargeError):
        csv_rows(file(line * (2_000_000 // len(line))))
    assert len(read) == most_read


def test_the_tables_of_one_list_share_the_limit(file, monkeypatch):
    monkeypatch.setenv("LCADB_MAX_ROWS", "1000")
    path = file("a,b\n" * 1000)
    assert len(csv_rows(path)) == 1000
    with pytest.raises(TooLargeError):
        csv_rows(*[path] * 4)


def test_the_limit_holds_for_tables_of_datasets(file, monkeypatch, refusal):
    monkeypatch.setenv("LCADB_MAX_ROWS", "1000")
    assert refusal(file(BUTADIENE * 2000, "a.csv"))[0].code == "too-large"


@pytest.mark.parametrize("packing", [zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA])
def test_a_member_is_not_unpacked_past_its_declared_size(file, refusal, packing):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", packing) as archive:
        archive.writestr("a.csv", "a,b\n" * 100_000)
    assert len(csv_rows(file(stream.getvalue(), "whole.zip"))) == 100_000
    understated = stream.getvalue().replace((400_000).to_bytes(4, "little"), (400).to_bytes(4, "little"))
    assert "larger than it declares" in refusal(file(understated, "understated.zip"))[0].message
