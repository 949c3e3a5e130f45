"""Templates as people fill them in. What is left of the example is never taken for data."""

import csv

import openpyxl
import pytest

import lcadb
from lcadb.formats.example import example

GLASS = [["output", "product", "glass", None, 1, "t", "yes"], ["input", "product", "electricity", None, 850, "kWh"]]
LANGUAGES = pytest.mark.parametrize("language", ["en", "ja"])


def read(path):
    """Return the datasets, and the subject of each finding about the example by its sheet, row and column."""
    findings = []
    datasets = lcadb.read(path, findings=findings)
    about_example = [found for found in findings if found.code == "template-example"]
    return datasets, {
        (found.place.sheet, found.place.line, found.place.column): found.subject for found in about_example
    }


def amounts(dataset):
    return {exchange.flow: exchange.amount for exchange in dataset.exchanges}


def workbook(tmp_path, **options):
    path = tmp_path / "plant.xlsx"
    lcadb.write_template(path, **options)
    return path, openpyxl.load_workbook(path)


def fill(sheet, rows, first_row=2, first_column=1):
    for line, cells in enumerate(rows, first_row):
        for column, cell in enumerate(cells, first_column):
            sheet.cell(line, column).value = cell


def flat_template(tmp_path, language="en"):
    path = tmp_path / "plant.csv"
    lcadb.write_template(path, "csv", language=language)
    return path, list(csv.reader(path.read_text(encoding="utf-8-sig").splitlines()))


def save(path, rows):
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(rows)


@LANGUAGES
def test_the_short_template_is_filled_in_from_its_drop_down_lists(tmp_path, language):
    path, book = workbook(tmp_path, language=language)
    description, exchanges, example_sheet = book.worksheets
    rules = [rule for rule in exchanges.data_validations.dataValidation if rule.type == "list"]
    lists = {str(rule.sqref)[0]: rule.formula1.strip('"').split(",") for rule in rules}
    assert sorted(lists) == ["A", "B", "D", "F", "G"]
    fill(description, [["Glass", "DE", "2024-04", "2025-03"]])
    product = [lists["A"][1], lists["B"][1], "glass", None, 1, lists["F"][1], lists["G"][0]]
    fill(exchanges, [product, [lists["A"][1], lists["B"][0], "NOx", lists["D"][0], 2, lists["F"][0]]])
    fill(example_sheet, GLASS, first_row=30)
    book.save(path)
    findings = []
    [dataset] = lcadb.read(path, findings=findings)
    assert (dataset.name, dataset.end_date, amounts(dataset)) == ("Glass", "2025-03", {"glass": 1, "NOx": 2})
    assert (dataset.reference_exchange.unit, dataset.exchanges[1].compartment) == ("t", "air")
    assert [found for found in findings if found.severity != "info"] == []


@LANGUAGES
def test_rows_added_to_the_flat_template_are_read_without_its_example(tmp_path, language):
    path, rows = flat_template(tmp_path, language)
    save(path, rows + [["Glass", "DE", *cells] for cells in GLASS])
    datasets, reported = read(path)
    assert [amounts(dataset) for dataset in datasets] == [{"glass": 1, "electricity": 850}]
    assert reported == {(None, 2, None): "whole"}


def test_a_half_overwritten_flat_example_is_reported_cell_by_cell(tmp_path):
    path, rows = flat_template(tmp_path)
    for row in rows[1:7]:
        row[0] = "Glass"
    rows[1][4] = "glass"
    rows[2][4] = "sand"  # with the monomer's amount
    rows[3][6] = "850"
    rows[5][4:7] = ["SO2", "air", "3"]  # with the CAS number of CO2
    save(path, rows)
    [dataset], reported = read(path)
    assert amounts(dataset) == {"glass": 1000, "sand": 1020, "electricity": 850, "SO2": 3}
    assert reported == {
        (None, 3, "G (amount)"): "partly overwritten",
        (None, 5, None): "passed over",
        (None, 6, "K (cas)"): "partly overwritten",
        (None, 7, None): "passed over",
    }


@LANGUAGES
@pytest.mark.parametrize("first_row", [2, 8], ids=["overwritten", "added below"])
def test_the_truck_and_the_other_examples_of_the_full_template_are_left_out(tmp_path, language, first_row):
    path, book = workbook(tmp_path, language=language, full=True)
    description, _, exchanges, transports = book.worksheets[:4]
    fill(description, [["Glass", "DE"]], first_row)
    fill(exchanges, [[None, *cells, None, None, None] for cells in GLASS], first_row)
    book.save(path)
    [dataset], reported = read(path)
    assert (dataset.name, amounts(dataset)) == ("Glass", {"glass": 1, "electricity": 850})
    assert dataset.transports == dataset.subsystems == dataset.subsystem_flows == []
    assert reported[transports.title, 2, None] == "passed over"


def test_a_half_overwritten_block_file_keeps_what_its_rows_need(tmp_path):
    path = tmp_path / "plant.csv"
    lcadb.write_template(path, "csv-blocks")
    path.write_bytes(path.read_bytes().replace(b"350.5", b"400").replace(b",200", b",75"))
    [dataset], reported = read(path)
    assert amounts(dataset) == {"resin pellets": 1000, "electricity": 400}
    assert ([step.id for step in dataset.subsystems], dataset.transports[0].distance) == (["2"], 75)
    columns = {column.partition(" ")[2] for _, _, column in reported if column}
    assert columns == {"(name)", "(start_date)", "(flow)", "(load)"}


def test_a_real_maker_of_resin_pellets_is_left_alone(tmp_path):
    headings = "dataset direction kind flow compartment amount unit reference".split()
    product = ["Resin", "output", "product", "resin pellets", None, 1000, "kg", "yes"]
    save(tmp_path / "resin.csv", [headings, product, ["Resin", "output", "waste", "sludge", None, 10, "kg"]])
    [dataset], reported = read(tmp_path / "resin.csv")
    assert (len(dataset.exchanges), reported) == (2, {})


@pytest.mark.parametrize("format", ["xlsx", "csv-blocks", "csv"])
def test_an_export_of_the_example_is_read_whole(tmp_path, format):
    lcadb.write(example(), tmp_path / "export", format)
    [dataset], reported = read(tmp_path / "export")
    assert (len(dataset.exchanges), reported) == (6, {})
