"""What `lcadb check` says was read and passed over."""

import json

import openpyxl

from lcadb.files.reader import DatasetStream, named_paths
from lcadb.formats.options import ReadOptions
from lcadb.model.understood import MOST_SHEETS, REASONS
from lcadb.translation.catalogues import translations

HEADINGS = ["dataset", "direction", "flow", "compartment", "Quantity", "unit", "reference", "Cena"]
ROWS = [
    ["Report of the glass works"],
    [],
    HEADINGS,
    ["Glass", "output", "glass", None, 1, "t", "yes", 40],
    ["# measured in May"],
    ["Glass", "output", "CO2", "air", 600, "kg", None, 9.5],
    HEADINGS,
    ["Glass", "output", "NOx", "air", 2, "kg"],
]
CSV = "dataset,direction,flow,compartment,amount,unit,reference\nGlass,output,glass,,1,t,yes\n"


def workbook(tmp_path):
    book = openpyxl.Workbook()
    book.active.title = "Works"
    for row in ROWS:
        book.active.append(row)
    book.create_sheet("Phones").append(["Porter", "123"])
    book.create_sheet("Help").append(["Ask the porter"])
    book.copy_worksheet(book["Works"]).sheet_state = "hidden"
    book.save(tmp_path / "glass.xlsx")
    return str(tmp_path / "glass.xlsx")


def understood(*paths):
    stream = DatasetStream(named_paths(paths), ReadOptions())
    list(stream)
    return stream.understood


def test_each_sheet_row_and_column_is_accounted_for(tmp_path):
    works, phones, notes, copy = understood(workbook(tmp_path)).sheets
    assert (works.passed_over, phones.passed_over, notes.passed_over) == (None, "no-table", "notes")
    assert copy.passed_over == "hidden"
    [table] = works.tables
    assert (table.heading_row, table.rows, table.span) == (3, 3, "4–8")
    assert {rows.reason: rows.listed for rows in works.passed_rows} == {"title": "1", "remark": "5", "headings": "7"}
    columns = {column.letter: column for column in table.columns}
    assert (columns["E"].heading, columns["E"].field) == ("Quantity", "amount")
    assert (columns["H"].passed_over, columns["H"].examples) == ("unknown", ["40", "9.5"])
    assert "comment" in table.fields


def test_check_shows_it_as_text_and_as_json(tmp_path, cli):
    path = workbook(tmp_path)
    text = cli("check", path).err
    assert "Sheet Works: 3 rows (4–8) below the headings in row 3." in text
    assert "E Quantity as amount" in text
    assert "Columns passed over: H Cena (not understood)." in text
    assert "Sheet Phones: passed over (no table was found)." in text
    sheets = json.loads(cli("check", path, "--json").out)["understood"]["sheets"]
    assert [sheet["sheet"] for sheet in sheets] == ["Works", "Phones", "Help", "Works Copy"]


def test_it_stays_short_for_many_files_and_rows(file):
    rows = "".join(f"Glass,output,gas {number},air,1,kg,\n# remark\n" for number in range(50))
    paths = [file(CSV + rows, f"{number}.csv") for number in range(MOST_SHEETS + 2)]
    summary = understood(*paths)
    assert (len(summary.sheets), summary.more_sheets) == (MOST_SHEETS, 2)
    [remarks] = summary.sheets[0].passed_rows
    assert (remarks.count, remarks.listed) == (50, "4, 6, 8, 10, 12, 14, 16, 18 … (+42)")


def test_both_rows_of_the_headings_count_as_read(file):
    text = "dataset,direction,flow,kind,Inventory,,reference\n,,,,amount,unit,\nGlass,output,glass,product,1,t,yes\n"
    [sheet] = understood(file(text)).sheets
    assert (sheet.tables[0].rows, sheet.passed_rows) == (1, [])


def test_sheets_of_activities_are_shown_too(cli, file):
    path = file("activity,amount,unit,Cena\ndiesel,1,L,3\n", "fuel.csv")
    assert "D Cena (not understood)" in cli("ghg", path, "--method", "jp-sewage").err
    [sheet] = json.loads(cli("ghg", path, "--method", "jp-sewage", "--json").out)["understood"]["sheets"]
    assert sheet["tables"][0]["rows"] == 1


def test_every_reason_has_its_japanese():
    assert [words for words in REASONS.values() if words not in translations("ja").texts] == []
