"""Totals and summary sheets are not added to the rows that they sum."""

import openpyxl
import pytest

import lcadb
from lcadb.files.bill_files import read_bill
from lcadb.files.reader import named_paths
from lcadb.formats.options import ReadOptions
from lcadb.ghg.request import Accounting

HEADINGS = ["activity", "amount", "unit", "site", "year"]
PER_LITRE = 36.7 * 0.0185 * 44 / 12 / 1000  # t CO2 of kerosene: MJ/L, kg C/MJ and CO2 per C
SITES = {
    "Hall": [["kerosene", 1000, "L", "Hall", 2019]],
    "Library": [["kerosene", 3000, "L", "Library", 2019]],
}


@pytest.fixture
def workbook(tmp_path):
    def write(sheets, headings=HEADINGS):
        book = openpyxl.Workbook(write_only=True)
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for row in (headings, *rows):
                sheet.append(row)
        book.save(tmp_path / "town.xlsx")
        return tmp_path / "town.xlsx"

    return write


def report_of(path):
    return Accounting(method="jp-municipal").report(named_paths([path]), ReadOptions(), [])


def told(findings):
    return [(finding.code, finding.place.sheet) for finding in findings]


@pytest.mark.parametrize("label", ["Total", "合計", "Gesamt", "合计"])
def test_a_row_whose_site_is_a_total_is_not_counted(workbook, label):
    rows = [*SITES["Hall"], *SITES["Library"], ["kerosene", 4000, "L", label, 2019]]
    report = report_of(workbook({"Town": rows}))
    assert report.co2e == pytest.approx(4000 * PER_LITRE)
    assert [finding.place.line for finding in report.findings] == [4]


@pytest.mark.parametrize("site", [None, "The town"])
def test_a_row_that_equals_the_others_together_is_counted_with_a_warning(workbook, site):
    rows = [*SITES["Hall"], *SITES["Library"], ["kerosene", 4000, "L", site, 2019]]
    report = report_of(workbook({"Town": rows}))
    assert report.co2e == pytest.approx(8000 * PER_LITRE)
    assert [(finding.code, finding.place.line) for finding in report.findings] == [("doubtful-total", 4)]


def test_a_month_in_which_most_rows_have_a_dash_is_counted(file):
    table = "activity,unit,site,4月,5月,合計\nkerosene,L,A,10,-,10\nkerosene,L,B,25,-,25\nkerosene,L,C,40,300,340\n"
    assert report_of(file(table, "town.csv")).co2e == pytest.approx(375 * PER_LITRE)


@pytest.mark.parametrize(
    ("name", "row"),
    [
        ("Summary", ["kerosene", 4000, "L", None, 2019]),
        ("集計", ["灯油", 4, "kL", "町", 2019]),
        ("Übersicht", ["kerosene", 4001, "L"]),
    ],
)
def test_a_summary_sheet_is_not_counted(workbook, name, row):
    report = report_of(workbook({name: [row]} | SITES))
    assert report.co2e == pytest.approx(4000 * PER_LITRE)
    assert told(report.findings) == [("ignored-value", name)]


def test_a_summary_file_in_a_folder_is_not_counted(file):
    for name, litres in {"hall": 1000, "library": 3000, "summary": 4000}.items():
        path = file(f"activity,amount,unit\nkerosene,{litres},L\n", f"town/{name}.csv")
    assert report_of(path.parent).co2e == pytest.approx(4000 * PER_LITRE)


def test_a_summary_that_is_out_of_date_is_refused_at_its_cell(workbook):
    with pytest.raises(lcadb.InputError) as raised:
        report_of(workbook(SITES | {"Summary": [["kerosene", 3500, "L", None, 2019]]}))
    [error] = raised.value.findings
    assert (error.place.sheet, error.place.line, error.place.column) == ("Summary", 2, "B (amount)")


def test_a_summary_is_not_blamed_for_a_row_that_cannot_be_read(workbook):
    sheets = SITES | {"School": [["kerosene", "much", "L", "School", 2019]], "Summary": [["kerosene", 4500, "L"]]}
    with pytest.raises(lcadb.InputError) as raised:
        report_of(workbook(sheets))
    assert told(raised.value.findings) == [("not-a-number", "School")]


def test_a_sheet_that_is_only_named_as_a_summary_is_counted_with_a_warning(workbook):
    report = report_of(workbook(SITES | {"Overview": [["kerosene", 500, "L", None, 2018]]}))
    assert sum(line.amount for line in report.lines) == 4500
    assert ("several-sheets", "Overview") in told(report.findings)


def test_a_site_that_happens_to_equal_the_others_is_counted_with_a_warning(workbook):
    report = report_of(workbook(SITES | {"School": [["kerosene", 4000, "L", "School", 2019]]}))
    assert report.co2e == pytest.approx(8000 * PER_LITRE)
    assert told(report.findings) == [("several-sheets", "School")]


def test_a_summary_of_any_name_is_known_by_several_sums(workbook):
    amounts = {"Frame": (2, 1), "Wheels": (3, 0.5), "Bicycle": (5, 1.5)}
    sheets = {name: [["steel", steel, "kg"], ["rubber", rubber, "kg"]] for name, (steel, rubber) in amounts.items()}
    bill = read_bill(named_paths([workbook(sheets, ["product", "amount", "unit"])]), ReadOptions())
    assert [line.amount for line in bill.lines] == [2, 1, 3, 0.5]
    assert ("ignored-value", "Bicycle") in told(bill.findings)


def test_a_sheet_for_each_year_is_not_added_up_as_one_year(workbook):
    sheets = {"2018": [["kerosene", 1000, "L"]], "令和元年度": [["kerosene", 3000, "L"]]}
    report = report_of(workbook(sheets, HEADINGS[:3]))
    assert [(line.year, line.amount) for line in report.lines] == [(2018, 1000), (2019, 3000)]
