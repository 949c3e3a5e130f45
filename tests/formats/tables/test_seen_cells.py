"""What a workbook's cells hide: each gives what a person sees, or a finding at the cell."""

import io
import zipfile

import openpyxl
import pytest
import xlsxwriter

from lcadb.files.marked_workbook import marked_workbook
from lcadb.files.reader import DatasetStream
from lcadb.formats.options import ReadOptions
from lcadb.formats.tables.allowance import TableAllowance
from lcadb.formats.tables.grid import UnreadableCell
from lcadb.formats.tables.workbooks.workbook import read_workbook
from lcadb.model.errors import InputError

ROWS = [
    ["dataset", "direction", "kind", "flow", "compartment", "amount", "unit", "reference", "comment"],
    ["Glass", "output", "product", "glass", None, 1, "t", "yes"],
    ["Glass", "input", "product", "electricity", None, 850, "kWh"],
    ["Glass", "output", "elementary", "Carbon dioxide, fossil", "air", 450, "kg"],
    ["Glass", "output", "elementary", "Methane, fossil", "air", 2, "kg"],
]
CLEAN = [(row[3], row[5], row[6]) for row in ROWS[1:]]
RAISED = {"font_script": 1}
STRUCK = {"font_strikeout": True}


@pytest.fixture
def plant(tmp_path):
    """Return a function that writes the clean table, lets `change` edit it, and returns the path."""

    def write(change):
        path = tmp_path / "plant.xlsx"
        with xlsxwriter.Workbook(path) as book:
            sheet = book.add_worksheet("Plant")
            for number, row in enumerate(ROWS):
                sheet.write_row(number, 0, row)
            change(sheet, book.add_format)
        return path

    return write


def read(path):
    """Return the flow, amount and unit of each exchange, and the findings by their cell or row, such as F3 or 3."""
    stream = DatasetStream([(path.name, path)], ReadOptions())
    try:
        exchanges = [exchange for dataset in stream for exchange in dataset.exchanges]
        findings = stream.findings
    except InputError as error:
        exchanges = []
        findings = error.findings
    messages = {}
    for finding in findings:
        cell = f"{(finding.place.column or '').partition(' ')[0]}{finding.place.line or finding.place.sheet}"
        messages[cell] = messages.get(cell, "") + finding.message
    return [(exchange.flow, exchange.amount, exchange.unit) for exchange in exchanges], messages


def cells_of(path):
    with path.open("rb") as stream:
        return dict(read_workbook(stream, "plant.xlsx", TableAllowance())[0].rows)


def rewritten(path, part, old, new):
    with zipfile.ZipFile(io.BytesIO(path.read_bytes())) as original, zipfile.ZipFile(path, "w") as copy:
        assert old in original.read(part)
        for name in original.namelist():
            copy.writestr(name, original.read(name).replace(old, new) if name == part else original.read(name))
    return path


@pytest.mark.parametrize(
    ("cell", "text", "mark"),
    [("F3", "850", "2"), ("F3", "8.5×10", "2"), ("D3", "electricity", "1"), ("G4", "kg", "2"), ("F1", "amount", "a")],
)
def test_raised_text(plant, cell, text, mark):
    assert read(plant(lambda sheet, font: sheet.write_rich_string(cell, text, font(RAISED), mark)))[0] == CLEAN


@pytest.mark.parametrize(
    ("cell", "typed", "expected"),
    [
        ("F3", "8.5×10²※1", ("electricity", 850, "kWh")),
        ("F3", "８．５×１０²", ("electricity", 850, "kWh")),
        ("F3", "850 (注1)", ("electricity", 850, "kWh")),
        ("F3", "10⁻³", ("electricity", 0.001, "kWh")),
        ("G3", "m³", ("electricity", 850, "m³")),
        ("G3", "m³*1", ("electricity", 850, "m³")),
        ("G3", "10⁴ kWh", ("electricity", 850, "10⁴ kWh")),
        ("D3", "電力※1", ("電力", 850, "kWh")),
        *(("D3", name, (name, 850, "kWh")) for name in ("Benzo(a)", "Cr⁶⁺", "floor, m²", "cable 4 mm²", "pipe 20*30")),
    ],
)
def test_typed_marks_and_what_only_looks_like_one(plant, cell, typed, expected):
    assert read(plant(lambda sheet, font: sheet.write(cell, typed)))[0][1] == expected


def test_a_mark_that_a_footnote_explains_is_no_part_of_the_name(plant):
    def change(sheet, font):
        sheet.write("D3", "electricity (a)")
        sheet.write("A7", "(a) from the meter")

    assert read(plant(change))[0] == CLEAN


@pytest.mark.parametrize(
    ("change", "cell", "cause"),
    [
        (lambda sheet, font: sheet.write("F3", "10³"), "F3", "power of ten"),
        (lambda sheet, font: sheet.write("F3", "850*2"), "F3", "product"),
        (lambda sheet, font: sheet.write("F3", 850, font(STRUCK)), "F3", "struck through"),
        (lambda sheet, font: sheet.merge_range("F4:F5", 452), "F5", "merged over the cells F4:F5"),
        (lambda sheet, font: sheet.write("F3", 850000, font({"num_format": "#,##0,"})), "F3", "shows it as 850"),
        (lambda sheet, font: sheet.write("F3", 850, font({"num_format": '0" MWh"'})), "F3", "in 'MWh'"),
        (lambda sheet, font: sheet.write("F3", 45413, font({"num_format": "d-mmm"})), "F3", "format General"),
        (lambda sheet, font: sheet.write_formula("F3", "=1/0", None, "#DIV/0!"), "F3", "error #DIV/0!"),
        (lambda sheet, font: sheet.write_formula("F3", "=F3+1"), "F3", "formula '=F3+1'"),
        (lambda sheet, font: sheet.write_formula("D3", '="elec"&"tricity"'), "D3", "formula"),
    ],
)
def test_a_doubtful_cell_is_refused_with_its_cause(plant, change, cell, cause):
    exchanges, messages = read(plant(change))
    assert not exchanges
    assert cause in messages[cell]


@pytest.mark.parametrize(("number_format", "unit"), [('0" kWh"', "kWh"), ("0\\ \\k\\W\\h", ""), ('0.00,"k"', "kWh")])
def test_a_number_format_that_agrees_with_the_row(plant, number_format, unit):
    def change(sheet, font):
        sheet.write("F3", 850, font({"num_format": number_format}))
        sheet.write_string("G3", unit)

    assert read(plant(change))[0] == CLEAN


@pytest.mark.parametrize("first_column", [0, 3])
def test_a_struck_row_is_left_out_and_stays_out_of_the_marked_workbook(plant, first_column):
    path = plant(lambda sheet, font: sheet.write_row(2, first_column, ROWS[2][first_column:], font(STRUCK)))
    exchanges, messages = read(path)
    assert exchanges == [CLEAN[0], *CLEAN[2:]]
    assert "struck through" in messages["3"]
    path.write_bytes(b"".join(marked_workbook([(path.name, path)], ReadOptions(), [])))
    assert read(path)[0] == exchanges


def test_a_struck_part_of_a_cell_is_left_out(plant):
    exchanges, messages = read(plant(lambda sheet, font: sheet.write_rich_string("F3", font(STRUCK), "990", " 850")))
    assert exchanges == CLEAN
    assert "struck through" in messages["F3"]


def test_hidden_rows_are_read_and_a_visible_column_wins_over_a_hidden_one(plant):
    def change(sheet, font):
        sheet.set_row(2, options={"hidden": True})
        sheet.set_column("G:G", options={"hidden": True})
        sheet.set_column("J:J", options={"hidden": True})
        sheet.write_column("J1", ["amount", 1, 990, 500, 3])

    exchanges, messages = read(plant(change))
    assert exchanges == CLEAN
    assert "hidden" in messages["3"]
    assert "hidden" in messages["G1"]


def test_a_hidden_block_is_read_and_another_hidden_sheet_is_not(tmp_path):
    book = openpyxl.Workbook()
    book.active.title = "Datasets"
    book.active.append(["name"])
    book.active.append(["Glass"])
    for name in ("Input-output data", "Last year"):
        sheet = book.create_sheet(name)
        sheet.sheet_state = "veryHidden"
        for row in ROWS:
            sheet.append(row)
    book.save(tmp_path / "plant.xlsx")
    exchanges, messages = read(tmp_path / "plant.xlsx")
    assert exchanges == CLEAN
    assert "hidden, and was read" in messages["Input-output data"]
    assert "hidden, and was not read" in messages["Last year"]


def test_the_totals_row_of_an_excel_table_is_passed_over(plant):
    def change(sheet, font):
        columns = [{"header": heading} for heading in ROWS[0]]
        columns[0]["total_string"] = "Ergebnis"
        columns[5] |= {"total_function": "average", "total_value": 325.75}
        sheet.add_table("A1:I6", {"columns": columns, "total_row": True})

    exchanges, messages = read(plant(change))
    assert exchanges == CLEAN
    assert "Excel table" in messages["6"]


@pytest.mark.parametrize(
    ("formula", "result"),
    [
        ("=F4*2-$F$5*25", 850),
        ("=SUM(F4:G5,398)", 850),
        ("=AVERAGE(F4:G6)", 226),
        ("=Plant!F4+'Plant'!Z99", 450),
        ("=-2^2+50%", 4.5),
        ("=IF(F5>1,ROUND(2.675,2),0)", 2.68),
        ("=K1*100", 25),
        ("=G3", "kWh"),
        ("=F5-2", 0),
        ("=TRUE()", True),
        ('="007"', "007"),
        *((formula, None) for formula in ("=G3*2", "=F4:F5*2", "=SUM(F4:F5*2)", "=F4&F5", "=rate*2", "=Other!A1")),
        ("=SUM(L1:XFD1048576)", None),
        ("=9^9^9^9", None),
    ],
)
def test_a_formula_with_a_placeholder_is_worked_out_or_unreadable(plant, formula, result):
    def change(sheet, font):
        sheet.write_formula("F3", formula)
        sheet.write_formula("K1", "=1/4", font({"num_format": "0%"}))

    rows = cells_of(plant(change))
    assert rows[1][10] == "25.0%"
    assert isinstance(rows[3][5], UnreadableCell) if result is None else rows[3][5] == result


@pytest.mark.parametrize(("saved", "is_stale"), [(900, False), (850, True)])
def test_a_saved_result_that_its_formula_does_not_give_is_refused(plant, saved, is_stale):
    path = plant(lambda sheet, font: sheet.write_formula("F3", "=F4*2", None, saved))
    exchanges, messages = read(rewritten(path, "xl/workbook.xml", b'fullCalcOnLoad="1"', b'calcMode="manual"'))
    assert bool(exchanges) != is_stale
    assert ("gives 900, but was saved with the result 850" in messages.get("F3", "")) == is_stale


def test_a_formula_that_uses_a_stale_one_is_refused_too(plant):
    def change(sheet, font):
        sheet.write_formula("F3", "=K1*2", None, 850)
        sheet.write_formula("K1", "=F4", None, 425)

    rows = cells_of(rewritten(plant(change), "xl/workbook.xml", b'fullCalcOnLoad="1"', b""))
    assert "out of date" in rows[3][5].reason


def test_a_shared_formula_moves_with_its_cell(plant):
    def change(sheet, font):
        sheet.write_formula("K4", "=F4*$F$5")
        sheet.write_formula("K5", "=0")

    part = "xl/worksheets/sheet1.xml"
    path = rewritten(plant(change), part, b"<f>F4", b'<f t="shared" ref="K4:K5" si="0">F4')
    rows = cells_of(rewritten(path, part, b"<f>0</f>", b'<f t="shared" si="0"/>'))
    assert (rows[4][10], rows[5][10]) == (900, 4)
