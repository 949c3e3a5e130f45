"""Tables that are laid out for the eye give the clean table's datasets, or a finding at the cause."""

import csv
from contextlib import suppress

import pytest
import xlsxwriter

from lcadb.files.reader import DatasetStream
from lcadb.formats.options import ReadOptions
from lcadb.formats.tables.row_words import total_label
from lcadb.ghg.calculator import calculate_report
from lcadb.ghg.methods import METHODS
from lcadb.model.errors import InputError

HEADINGS = ["dataset", "direction", "flow", "compartment", "amount", "unit", "reference"]
GLASS = ["Glass", "output", "glass", None, 1, "t", "yes"]
SAND = ["Glass", "input", "sand", None, 700, "kg"]
SODA = ["Glass", "input", "soda", None, 200, "kg"]
DUST = ["Glass", "output", "dust", "air", 3, "kg"]
CLEAN = {"Glass": [tuple(row[1:6]) for row in (GLASS, SAND, SODA, DUST)]}


@pytest.fixture
def read(tmp_path):
    """Return the exchanges of each dataset in these rows or sheets, and the findings."""

    def read(sheets):
        if isinstance(sheets, dict):
            path = tmp_path / "plant.xlsx"
            with xlsxwriter.Workbook(path) as book:
                for name, rows in sheets.items():
                    sheet = book.add_worksheet(name)
                    for number, row in enumerate(rows):
                        sheet.write_row(number, 0, row)
        else:
            path = write_csv(tmp_path, sheets)
        stream = DatasetStream([(path.name, path)], ReadOptions())
        read.datasets = []
        with suppress(InputError):  # the datasets without errors come first
            for dataset in stream:
                read.datasets.append(dataset)
        exchanges = {dataset.name: list(map(shown, dataset.exchanges)) for dataset in read.datasets}
        assert len(exchanges) == len(read.datasets)
        return exchanges, list(stream.findings)

    return read


def write_csv(folder, rows):
    with (folder / "plant.csv").open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(rows)
    return folder / "plant.csv"


def shown(exchange):
    return exchange.direction, exchange.flow, exchange.compartment, exchange.amount, exchange.unit


def lines(findings, code):
    return [finding.place.line for finding in findings if finding.code == code]


@pytest.mark.parametrize(
    ("certainty", "labels"),
    [
        (
            "certain",
            "Total|TOTAL:|Sub-total|Total (kg)|Total inputs|合 計|【小計】|計|合计|能源小计|Summe|Zwischensumme|Gesamt",
        ),
        ("possible", "Total energy|Materials, total|電力合計|原料計|能源合计|Summe Rohstoffe|Gesamtverbrauch"),
        (
            None,
            "Total nitrogen|Nitrogen, total|Total organic carbon|全窒素|総窒素|总磷|Gesamtstickstoff|Sumac|総務課|一般会計",
        ),
    ],
)
def test_labels_of_totals(certainty, labels):
    assert {label: total_label(label) for label in labels.split("|")} == dict.fromkeys(labels.split("|"), certainty)


@pytest.mark.parametrize(
    ("label", "amount", "code"),
    [
        ("Total", 900, "layout-row"),
        (None, 900, "layout-row"),
        ("Total", 950, "doubtful-total"),
        ("Total minerals", 900, "doubtful-total"),
        ("Total minerals", "=SUM(E3:E4)+50", "doubtful-total"),
    ],
)
def test_a_total_is_passed_over(read, label, amount, code):
    exchanges, findings = read(
        {"Plant": [HEADINGS, GLASS, SAND, SODA, ["Glass", "input", label, None, amount, "kg"], DUST]}
    )
    assert exchanges == CLEAN
    assert lines(findings, code) == [5]


@pytest.mark.parametrize(
    ("label", "amount", "warned"),
    [("Total nitrogen", 900, []), ("Total minerals", 40, [5]), ("minerals", "=SUM(E3:E4)", [5]), ("lime", 900, [])],
)
def test_a_flow_that_resembles_a_total_is_kept(read, label, amount, warned):
    exchanges, findings = read({"Plant": [HEADINGS, GLASS, SAND, SODA, ["Glass", "input", label, None, amount, "kg"]]})
    assert exchanges["Glass"][-1][1] == label
    assert lines(findings, "doubtful-total") == warned


def test_a_total_in_an_export_is_kept_with_a_warning(read):
    rows = [["1", *row] for row in (GLASS, SAND, SODA, ["Glass", "input", "Total", None, 900, "kg"])]
    exchanges, findings = read([["dataset_id", *HEADINGS], *rows])
    assert len(exchanges["Glass"]) == 4
    assert lines(findings, "doubtful-total") == [5]


@pytest.mark.parametrize(
    "titles",
    [
        ([["Products"]], [["Inputs"]], [["Emissions to air"]]),
        ([["1. Produkte"]], [["2. Rohstoffe"]], [["3. Emissionen"], ["Luft"]]),
        ([["■製品"]], [["【投入】"], ["原材料"]], [["大気への排出"]]),
        ([["一、产品"]], [["二、输入"]], [["三、大气排放"]]),
    ],
)
def test_sections_supply_direction_and_compartment(read, titles):
    glass, sand, soda, dust = ([row[0], row[2], *row[4:]] for row in (GLASS, SAND, SODA, DUST))
    headings = ["dataset", "flow", "amount", "unit", "reference"]
    exchanges, findings = read([*titles[0], headings, glass, *titles[1], headings, sand, soda, *titles[2], dust])
    assert exchanges == CLEAN
    assert len(lines(findings, "read-from-layout")) == 3


def test_a_section_ends_at_a_heading_that_is_not_known(read):
    rows = [HEADINGS, GLASS, ["Inputs"], ["Glass", None, *SAND[2:]], ["Leaving the gate"], ["Glass", None, *SODA[2:]]]
    exchanges, findings = read(rows)
    assert not exchanges
    assert lines(findings, "missing-value") == [6]


def test_an_emission_takes_no_direction_from_the_inputs_above_it(read):
    _, findings = read([HEADINGS, GLASS, ["Inputs"], SAND, ["Glass", None, *DUST[2:]]])
    assert lines(findings, "missing-value") == [5]


def test_a_flow_without_its_amount_is_no_section_heading(read):
    exchanges, findings = read([HEADINGS, GLASS, ["Glass", "input", "Energy", None, None, "MJ"]])
    assert not exchanges
    assert lines(findings, "missing-value") == [3]


@pytest.mark.parametrize("mark", ["〃", "同上", '"', "ditto"])
def test_ditto_marks(read, mark):
    assert read([HEADINGS, GLASS, SAND, [mark, mark, "soda", None, 200, mark], [mark, *DUST[1:]]])[0] == CLEAN


@pytest.mark.parametrize(
    "headings",
    [
        [[None, "Exchange data", None, None, "Per tonne"], HEADINGS],
        [[*HEADINGS[:4], "Per tonne", None, "reference"], [*[None] * 4, "amount", "unit"]],
        [[*HEADINGS[:4], "2024", None, "reference"], [*[None] * 4, "Per tonne"], [*[None] * 4, "amount", "unit"]],
        [HEADINGS, ["データセット", "入出力", "物質名", "環境媒体", "量", "単位", "基準フロー"]],
        [HEADINGS, ["(name)", "(in or out)", None, None, "(per tonne)"]],
    ],
)
def test_headings_over_several_rows(read, headings):
    assert read([["Survey"], *headings, GLASS, SAND, SODA, DUST])[0] == CLEAN


@pytest.mark.parametrize(
    "heading", [["Amount (kg)"], ["Menge in kg"], ["数量（kg）"], ["amount", "[kg]"], ["amount", "kg"]]
)
def test_a_unit_in_or_under_the_heading(read, heading):
    rows = [[*HEADINGS[:4], heading[0]], *([*[None] * 4, unit] for unit in heading[1:]), SAND[:5], DUST[:5]]
    assert read(rows)[0] == {"Glass": [tuple(SAND[1:]), tuple(DUST[1:])]}


def test_a_row_whose_unit_is_not_that_of_the_heading_is_refused(read):
    exchanges, findings = read([[*HEADINGS[:4], "Amount (kg)", "unit"], SAND, GLASS[:6]])
    assert not exchanges
    assert lines(findings, "conflicting-rows") == [3]


def wide(*headings):
    return [
        ["dataset", "direction", "flow", "compartment", "unit", "reference", *headings, "Total"],
        ["Glass", "output", "glass", None, "t", "yes", 1, 1, 2],
        ["Glass", "input", "sand", None, "kg", None, 700, 720, 1420],
        ["Glass", "input", "soda", None, "kg", None, None, 200, 200],
    ]


@pytest.mark.parametrize("headings", [(2023, 2024), ("North works", "South works"), ("東工場", "西工場")])
def test_a_column_for_each_plant_or_year(read, headings):
    exchanges, _ = read({"Plants": wide(*headings)})
    amounts = {name: [row[3] for row in rows] for name, rows in exchanges.items()}
    assert amounts == {f"Glass, {headings[0]}": [1, 700], f"Glass, {headings[1]}": [1, 720, 200]}


@pytest.mark.parametrize(
    "headings", [("gross", "net"), ("Jan", "Feb"), (2024, "plan"), ("Amount per tonne", "Amount per year")]
)
def test_columns_that_may_be_anything_are_refused(read, headings):
    exchanges, findings = read(wide(*headings))
    assert not exchanges
    assert "side by side" in findings[0].message


@pytest.mark.parametrize(
    ("headings", "expected"),
    [
        (["4月", "5月"], [(None, None), (None, None)]),
        (["North site", "South site"], [("North site", None), ("South site", None)]),
        (["2019", "令和2年度"], [(None, 2019), (None, 2020)]),
    ],
)
def test_activities_with_a_column_for_each_month_site_or_year(tmp_path, headings, expected):
    path = write_csv(tmp_path, [["activity", "unit", *headings, "合計"], ["kerosene", "L", 100, 300, 400]])
    report = calculate_report([(path.name, path)], ReadOptions(), METHODS["jp-municipal"])
    assert [(line.site or None, line.year) for line in report.lines] == expected
    assert [line.amount for line in report.lines] == [100, 300]


PRODUCTS = [HEADINGS, GLASS, SAND, SODA]
UNNAMED = [row[1:] for row in (*PRODUCTS, DUST)]


@pytest.mark.parametrize(
    "sheets",
    [
        {"One": [HEADINGS, DUST], "Two": PRODUCTS},
        {"One": PRODUCTS, "Two": [HEADINGS, GLASS, DUST]},
        {"Summary": [*PRODUCTS, DUST], "One": PRODUCTS, "Two": [HEADINGS, DUST]},
        {"Everything": [*PRODUCTS, DUST], "Two": [HEADINGS, DUST]},
    ],
    ids=["split", "product repeated", "summary", "extract"],
)
def test_a_dataset_over_several_sheets(read, sheets):
    assert read(sheets)[0] == CLEAN


@pytest.mark.parametrize(
    "sheets",
    [
        {"Description": [["Survey"], ["Name", "Glass"], ["Location", "DE"]], "Data": UNNAMED},
        {"Dataset": [["Process", "Glass"], ["Country", "DE"], ["Comment", "x"]], "Inputs and outputs": UNNAMED},
        {"General": [["name", "location"], ["Glass", "DE"]], "Data": UNNAMED},
        {"概要": [["名称", "Glass"], ["地域", "DE"], ["備考", "x"]], "Data": [*PRODUCTS, DUST]},
        {"Datasets": [["name", "location"], ["Glass", "DE"]], "Inputs": UNNAMED[:4], "Emissions": UNNAMED[::4]},
    ],
)
def test_a_description_and_sheets_of_exchanges(read, sheets):
    assert read(sheets)[0] == CLEAN
    assert read.datasets[0].location == "DE"


def test_a_sheet_for_each_plant(read):
    assert read({"North": UNNAMED, "South": UNNAMED})[0] == dict.fromkeys(
        ["glass, North", "glass, South"], CLEAN["Glass"]
    )
    assert not read({"North": UNNAMED, "More": UNNAMED[::4]})[0]


def test_a_section_may_have_the_title_of_a_block(read):
    assert read({"Plant": [HEADINGS, GLASS, ["Transport"], SAND, SODA, DUST]})[0] == CLEAN


def test_a_signature_below_the_table_is_passed_over(read):
    exchanges, findings = read([*PRODUCTS, DUST, [], ["Works manager", "A. Smith"], ["Signed", "1 May"]])
    assert exchanges == CLEAN
    assert lines(findings, "ignored-value") == [7, 8]


def test_a_bad_value_in_a_description_is_reported_at_its_cell(read):
    _, findings = read({"About": [["Name", "Glass"], ["Country", "DE"], ["Start date", "soon"]], "Data": UNNAMED})
    assert str(findings[0].place) == "plant.xlsx, sheet About, row 3, column B"


@pytest.mark.parametrize("row", [[*DUST[:4], "lots", "kg"], [*SAND[:4], 710, "kg"]], ids=["error", "contradiction"])
def test_no_half_of_a_dataset_is_read(read, row):
    exchanges, findings = read({"One": PRODUCTS, "Two": [HEADINGS, row]})
    assert not exchanges
    assert any(finding.place.sheet == "One" and "'Two'" in finding.message for finding in findings)


def test_a_finding_names_the_sheet_of_its_exchange(read):
    _, findings = read({"One": PRODUCTS, "Two": [HEADINGS, [*DUST[:5], "bags"]]})
    assert [(each.place.sheet, each.place.line) for each in findings if each.code == "unknown-unit"] == [("Two", 2)]
