"""What people do to Brightway's sheets. tests/formats/tables/test_edited_sheets.py has the edits of any table."""

import openpyxl
import pytest
from openpyxl.styles import Font

import lcadb

TABLE = """\
,Database,works
,Activity,bottles
,unit,kilogram
,Exchanges
,name,amount,unit,type
,bottles,1,kilogram,production
,sand,2,kilogram,technosphere
,soda,3,kilogram,technosphere
"""


def amounts(path):
    [dataset] = lcadb.read(path)
    return {exchange.flow: exchange.amount for exchange in dataset.exchanges}


@pytest.fixture
def struck(tmp_path):
    def write(*references):
        book = openpyxl.Workbook()
        for line in TABLE.splitlines():
            book.active.append([int(text) if text.isdigit() else text or None for text in line.split(",")])
        for reference in references:
            book.active[reference].font = Font(strike=True)
        book.save(tmp_path / "works.xlsx")
        return tmp_path / "works.xlsx"

    return write


def test_a_csv_file_with_a_left_margin_is_read(file):
    assert amounts(file(TABLE)) == {"bottles": 1, "sand": 2, "soda": 3}


def test_a_struck_row_is_left_out(struck):
    assert amounts(struck("B7", "C7", "D7", "E7")) == {"bottles": 1, "soda": 3}


def test_a_struck_name_alone_is_refused_at_its_cell(struck, refusal):
    [error] = refusal(struck("B7"))
    assert (error.place.line, error.place.column) == (7, "B")
    assert "struck through" in error.message


def test_headings_in_other_words_are_refused_once(file, refusal):
    [error] = refusal(file(TABLE.replace("amount", "Menge")))
    assert (error.code, error.place.line) == ("missing-column", 5)
