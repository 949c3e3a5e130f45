import datetime
import random
import struct
import zipfile
from pathlib import Path

import pytest

from lcadb.files.bill_files import read_bill
from lcadb.files.reader import DatasetStream
from lcadb.formats.options import ReadOptions
from lcadb.formats.tables.allowance import TableAllowance
from lcadb.formats.tables.grid import CellRange, UnreadableCell
from lcadb.formats.tables.workbooks.compound_file import CompoundFile
from lcadb.importers.input_files import InputFile
from lcadb.importers.workbooks import read_sheets
from lcadb.model.errors import InputError, TooLargeError
from tests.support.other_workbooks import (
    compound_file,
    ods_cell,
    ods_row,
    ods_rows,
    record,
    write_ods,
    write_xls,
    xls_cells,
)
from tests.support.tricky_workbook import GLASS

WORKBOOKS = Path(__file__).parent / "workbooks"
BILL = [["product", "amount", "unit"], ["steel", 2.5, "kg"]]


def sheets_of(path, max_rows=1_000_000):
    return read_sheets(InputFile(path.name, path.stat().st_size, path, allowance=TableAllowance(max_rows)))


def amounts_in(path):
    [dataset] = DatasetStream([(path.name, path)], ReadOptions())
    return {exchange.flow: exchange.amount for exchange in dataset.exchanges}


@pytest.fixture(params=["xls", "ods"])
def tricky(request):
    return WORKBOOKS / f"tricky.{request.param}"


def test_a_workbook_from_libreoffice_gives_its_dataset_alone_and_in_a_zip(tricky, tmp_path):
    expected = {"板ガラス": 1, "electricity": 850.123456789012, "Carbon dioxide, fossil": 450}
    assert amounts_in(tricky) == expected
    with zipfile.ZipFile(tmp_path / "answers.zip", "w") as archive:
        archive.write(tricky, tricky.name)
    assert amounts_in(tmp_path / "answers.zip") == expected


def test_cells_are_read_as_a_person_sees_them(tricky):
    rows = dict(sheets_of(tricky)[1].rows)
    assert rows[1] == ["850²", "CO2", "900", 7, " two  spaces\nand a line"]
    assert rows[2][:4] == ["46.3%", "< 0.02", 5, 1.2345]
    assert rows[2][2].unit == "kg"
    assert isinstance(rows[2][4], UnreadableCell)  # it is shown in thousands
    assert rows[3] == [datetime.date(2024, 4, 1), datetime.datetime(2024, 4, 1, 6, 30), True]
    assert rows[4] == rows[5] == [10, 10, 10]
    assert rows[8] == ["merged"]
    assert rows[11] == ["長い" * 5000]


def test_formulas_that_were_saved_as_zero_are_worked_out(tricky):
    total, bracketed, error, from_other_sheet = dict(sheets_of(tricky)[1].rows)[6]
    assert (total, bracketed, from_other_sheet) == (60, 10 - (10 - 2.5) * 10, 6)
    assert isinstance(error, UnreadableCell)


def test_what_is_merged_hidden_or_struck_is_known(tricky):
    sheets = sheets_of(tricky)
    assert [sheet.extras.is_hidden for sheet in sheets] == [False, False, True]
    extras = sheets[1].extras
    assert extras.merged == [CellRange(8, 0, 9, 1)]
    assert (extras.hidden_rows, extras.hidden_columns) == ({10}, {2})
    assert (extras.struck, extras.corrected) == ({(1, 3)}, {(1, 2)})


@pytest.mark.parametrize("name", ["bill.ods", "bill.fods", "bill.xls"])
def test_a_table_that_is_no_dataset_is_read_too(tmp_path, name):
    path = tmp_path / name
    if name.endswith("xls"):
        write_xls(path, {"Bill": xls_cells(BILL)})
    else:
        write_ods(path, {"Bill": ods_rows(BILL)})
    [line] = read_bill([(name, path)], ReadOptions()).lines
    assert (line.product, line.amount, line.unit) == ("steel", 2.5, "kg")


def test_a_formula_without_a_result_is_worked_out_or_refused(tmp_path):
    formulas = [ods_cell(None, f'table:formula="of:={formula}"') for formula in ("SUM([.A1:.B1];4)", "NOW()")]
    ods = write_ods(tmp_path / "a.ods", {"S": ods_row(ods_cell(1) + ods_cell(2) + "".join(formulas))})
    records = xls_cells([[1, 2]])
    for column, code in [(2, "44 0000 00c0 44 0000 01c0 03 1e0400 03"), (3, "41 4a00")]:
        tokens = bytes.fromhex(code)
        empty_text = bytes.fromhex("030000000000ffff")
        records += record(6, struct.pack("<HHH8s6xH", 0, column, 0, empty_text, len(tokens)) + tokens)
    for path in (ods, write_xls(tmp_path / "a.xls", {"S": records})):
        [(_, cells)] = sheets_of(path)[0].rows
        assert cells[2] == 7
        assert "without its result" in cells[3].reason


@pytest.mark.parametrize(("other_result", "is_refused"), [(0, True), (4, False)])
def test_a_saved_zero_is_trusted_only_if_another_formula_has_a_result(tmp_path, other_result, is_refused):
    cells = ods_cell(0, 'table:formula="of:=LEN([.Z1])"') + ods_cell(other_result, 'table:formula="of:=2*2"')
    [(_, [length, product])] = sheets_of(write_ods(tmp_path / "a.ods", {"S": ods_row(cells)}))[0].rows
    assert isinstance(length, UnreadableCell) == is_refused
    assert product == 4


def test_empty_rows_and_columns_to_the_end_of_an_ods_sheet_cost_nothing(tmp_path):
    filler = ods_row(ods_cell(None, 'table:number-columns-repeated="16384"'), 'table:number-rows-repeated="1048000"')
    path = write_ods(tmp_path / "a.ods", {"S": ods_rows(GLASS) + filler + ods_rows([["end"]])})
    assert [line for line, _ in sheets_of(path, max_rows=10)[0].rows] == [1, 2, 3, 4, 1048005]


@pytest.mark.parametrize(
    ("rows", "columns", "text"),
    [(1_000_000, 1000, "x"), (1, 16_000, "x"), (5000, 1, "x" * 30_000)],
    ids=["both", "wide", "long"],
)
def test_repeated_ods_cells_are_counted_before_they_are_built(tmp_path, rows, columns, text):
    cell = ods_cell(text, f'table:number-columns-repeated="{columns}"')
    with pytest.raises(TooLargeError):
        sheets_of(write_ods(tmp_path / "a.ods", {"S": ods_row(cell, f'table:number-rows-repeated="{rows}"')}))


def test_the_rows_of_an_xls_file_are_counted_before_xlrd_reads_them(tmp_path, monkeypatch):
    monkeypatch.delattr("xlrd.open_workbook")
    with pytest.raises(TooLargeError):
        sheets_of(write_xls(tmp_path / "a.xls", {"S": xls_cells([[1]] * 2100)}), max_rows=10)
    merged_to_the_end = record(0xE5, struct.pack("<5H", 1, 0, 65535, 0, 0))
    with pytest.raises(TooLargeError):
        sheets_of(write_xls(tmp_path / "a.xls", {f"S{number}": merged_to_the_end for number in range(50)}))


@pytest.mark.parametrize(
    ("book_records", "says"),
    [
        (record(0x2F, bytes(6)), "password"),
        (record(0xFC, struct.pack("<IIHBi", 9, 2**31 - 1, 0, 4, -7)), "negative length"),
    ],
    ids=["password", "endless texts"],
)
def test_an_xls_file_that_xlrd_must_not_read_is_refused(tmp_path, book_records, says):
    with pytest.raises(InputError) as raised:
        sheets_of(write_xls(tmp_path / "a.xls", {"S": xls_cells(GLASS)}, book_records))
    assert says in raised.value.findings[0].message


def test_a_circle_of_sectors_is_damage():
    content = bytearray(compound_file("Workbook"))
    content[516:520] = struct.pack("<I", 1)
    with pytest.raises(ValueError, match="circle"):
        CompoundFile(bytes(content))


def test_a_workbook_that_is_cut_short_says_so(tricky, tmp_path):
    path = tmp_path / tricky.name
    path.write_bytes(tricky.read_bytes()[:9000])
    with pytest.raises(InputError) as raised:
        amounts_in(path)
    assert "cut short" in raised.value.findings[0].message


def test_damage_to_an_xls_file_raises_nothing_but_findings(tmp_path):
    chance = random.Random(1)
    refusals = 0
    for _ in range(40):
        content = bytearray((WORKBOOKS / "tricky.xls").read_bytes())
        for _ in range(10):
            content[chance.randrange(8, 6000)] = chance.randrange(256)
        (tmp_path / "a.xls").write_bytes(content)
        try:
            sheets_of(tmp_path / "a.xls")
        except InputError:
            refusals += 1
    assert refusals
