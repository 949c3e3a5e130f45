"""What a sheet says of its figures outside their cells: periods, scales, bases, parts, pieces, years and sites."""

import pytest

from lcadb.files.bill_files import read_bill
from lcadb.formats.options import ReadOptions
from lcadb.formats.tables.scale_words import Scale, scale_in
from lcadb.ghg.calculator import calculate_report
from lcadb.ghg.methods import METHODS
from lcadb.importers.edits.reshaped import Restorer
from lcadb.model import Exchange
from lcadb.model.errors import InputError
from lcadb.model.findings import Findings, Place
from lcadb.model.units import converted
from tests.formats.tables.test_layouts import CLEAN, DUST, GLASS, HEADINGS, SAND, SODA, lines, read, write_csv

__all__ = ["read"]
ACTIVITY = ["activity", "amount", "unit"]


def activities(folder, rows, **options):
    path = write_csv(folder, rows)
    return calculate_report([(path.name, path)], ReadOptions(**options), METHODS["jp-municipal"])


def bill(folder, rows, **options):
    path = write_csv(folder, rows)
    return [(line.amount, line.unit) for line in read_bill([(path.name, path)], ReadOptions(**options)).lines]


def refusal(read_rows, folder, rows):
    with pytest.raises(InputError) as error:
        read_rows(folder, rows)
    return next(found for found in error.value.findings if found.severity == "error")


@pytest.mark.parametrize(
    ("headings", "figures", "total", "warnings"),
    [
        ("Apr|May|Jun|Q1|Jul|Aug|Sep|Q2|Total", "1|2|3|6|4|5|6|15|21", 21, []),
        ("4月|5月|6月|第1四半期|7月|8月|9月|第2四半期|上期", "1|2|3|6|4|5|6|15|21", 21, []),
        ("一季度|二季度|上半年|三季度|四季度|下半年|全年", "1|2|3|4|5|9|12", 12, []),
        ("Jan|Feb|März|April|1. Quartal|2. Quartal", "1|2|3||6|7", 13, []),
        ("Apr|May|Jun|Q1", "1|2|3|9", 6, ["doubtful-total"]),
        ("Apr|May|Jun", "1|-|3", 4, ["not-reported"]),
    ],
)
def test_each_period_is_counted_once(tmp_path, headings, figures, total, warnings):
    report = activities(tmp_path, [["activity", "unit", *headings.split("|")], ["kerosene", "L", *figures.split("|")]])
    assert sum(line.amount for line in report.lines) == total
    assert [found.code for found in report.findings if found.severity == "warning"] == warnings


def test_quarters_that_follow_the_months_are_not_dropped(tmp_path):
    rows = [["activity", "unit", "Jan", "Feb", "Mar", "Q2", "Q3"], ["kerosene", "L", 1, 1, 1, 3, 3]]
    assert refusal(activities, tmp_path, rows).place.column == "G (Q3)"


@pytest.mark.parametrize(
    ("scale", "texts"),
    [
        (
            Scale(1000),
            "All figures in thousands|Amount ('000)|Amount '000|Angaben in Tsd.|（単位：千）|以千计|Menge x1000",
        ),
        (Scale(unit="1000 L"), "（単位：千L）|in 1.000 L|Fuel, in thousands of L"),
        (Scale(unit="10000 吨"), "单位：万吨"),
        (Scale(1000, is_clear=False), "In thousands, except electricity|Costs in thousands"),
        (
            None,
            "千葉工場|Inventory per 1000 kg|Glass (1000 kg)|Built in 1000 days of work|万博|Plant 1000|Survey in 2000",
        ),
    ],
)
def test_scale_words(scale, texts):
    assert {text: scale_in(text) for text in texts.split("|")} == dict.fromkeys(texts.split("|"), scale)


@pytest.mark.parametrize(
    ("rows", "columns"),
    [
        ([["All figures in thousands"], ACTIVITY, ["kerosene", 2, "L"]], {}),
        ([ACTIVITY, ["kerosene", 2, "L"], ["Note: figures in thousands"]], {}),
        ([["activity", "使用量（千）", "unit"], ["kerosene", 2, "L"]], {}),
        ([["activity", "Burnt ('000)", "unit"], ["kerosene", 2, "L"]], {"Burnt ('000)": "amount"}),
        ([["activity", "Burnt (kL)"], ["kerosene", 2]], {"Burnt (kL)": "amount"}),
        ([["（単位：千L）"], ["activity", "amount"], ["kerosene", 2]], {}),
        ([ACTIVITY, ["kerosene", "0.2万", "L"]], {}),
        ([ACTIVITY, ["kerosene", "2 kL"]], {}),
        ([ACTIVITY, ["kerosene", 2, "Tsd. L"]], {}),
    ],
)
def test_a_scale_is_applied(tmp_path, rows, columns):
    [line] = activities(tmp_path, rows, columns=columns).lines
    assert converted(line.amount, line.unit, "L") == 2000


@pytest.mark.parametrize(
    "rows",
    [
        [["（単位：千L）"], ["activity", "amount (L)"], ["kerosene", 2]],
        [["in thousands"], ACTIVITY, ["kerosene", 2, "千L"]],
        [ACTIVITY, ["diesel", 2, "L"], ["Heating (in thousands)"], ["kerosene", 2, "L"]],
        [[*ACTIVITY, "Basis"], ["kerosene", 2, "L", "per month"]],
    ],
)
def test_a_scale_or_a_basis_that_does_not_fit_is_refused(tmp_path, rows):
    assert refusal(activities, tmp_path, rows).code == "conflicting-rows"


def test_parts_are_kept_if_their_whole_is_not_counted(read):
    parts = [["Glass", "input", f"of which {name}", None, 1, "kg"] for name in ("sand", "soda")]
    exchanges, findings = read([HEADINGS, GLASS, ["Glass", "input", "Total", None, 2, "kg"], *parts])
    assert [flow for _, flow, *_ in exchanges["Glass"]] == ["glass", "of which sand", "of which soda"]
    assert lines(findings, "doubtful-total") == [4, 5]


@pytest.mark.parametrize(
    "names",
    ["power|power sold|net power", "購入電力|売電|差引電力", "外购电|外供电|净购入电", "Strom|Stromverkauf|Netto"],
)
def test_what_is_sold_is_an_output_and_the_net_amount_is_left_out(read, names):
    rows = [
        ["Glass", None, name, None, amount, "kWh"]
        for name, amount in zip(names.split("|"), (500, 100, 400), strict=True)
    ]
    exchanges, _ = read([HEADINGS, GLASS, ["Energy"], *rows])
    assert [(direction, amount) for direction, _, _, amount, _ in exchanges["Glass"][1:]] == [
        ("input", 500),
        ("output", 100),
    ]


@pytest.mark.parametrize("bases", ["per year|per tonne", "年間|製品1tあたり", "每年|每吨产品", "pro Jahr|je t"])
def test_an_amount_per_tonne_is_brought_to_the_year(read, bases):
    year, tonne = bases.split("|")
    glass = ["Glass", "output", "glass", None, 50000, "kg", "yes"]
    exchanges, _ = read([[*HEADINGS, "Basis"], [*glass, year], [*SAND, None, tonne], [*SODA, None, year]])
    assert [amount for *_, amount, _ in exchanges["Glass"]] == [50000, 35000, 200]
    exchanges, findings = read([[*HEADINGS, "Basis"], [*GLASS, tonne], [*SAND, None, year]])
    assert (exchanges, lines(findings, "conflicting-rows")) == ({}, [3])


@pytest.mark.parametrize(
    ("headings", "cells", "columns"),
    [
        (["Pieces", "Weight per piece", "Unit"], [4, 0.5, "kg"], {}),
        (["数量", "単重(kg)"], [4, 0.5], {}),
        (["Qty", "Total Amount", "Unit"], [4, 2, "kg"], {}),
        (["Qty", "Amount per piece", "Unit"], [4, 0.5, "kg"], {}),
        (["Anzahl", "Stückgewicht (kg)", "Gesamtgewicht (kg)"], [4, 0.5, 2], {}),
        (["Quantity", "Weight (kg)"], [4, 0.5], {"Quantity": "multiplier"}),
        (["Quantity", "Weight (kg)"], [4, 2], {"Quantity": "nothing"}),
    ],
)
def test_pieces_in_a_bill(tmp_path, headings, cells, columns):
    assert bill(tmp_path, [["product", *headings], ["steel", *cells]], columns=columns) == [(2, "kg")]


@pytest.mark.parametrize("headings", [["Qty", "Amount", "Unit"], ["Quantity", "Weight (kg)", "comment"]])
def test_a_weight_that_may_be_of_one_piece_or_of_all_is_refused(tmp_path, headings):
    assert "one piece" in refusal(bill, tmp_path, [["product", *headings], ["steel", 4, 0.5, "kg"]]).message


@pytest.mark.parametrize(
    ("heading", "labels", "periods"),
    [("Year", (2023, 2024), ["2023", "2024"]), ("年度", ("R5", "R6"), ["2023", "2024"]), ("Werk", "AB", [None, None])],
)
def test_a_column_of_years_or_plants_parts_the_datasets(read, heading, labels, periods):
    exchanges, _ = read(
        [[heading, *HEADINGS], *([label, *row] for label in labels for row in (GLASS, SAND, SODA, DUST))]
    )
    assert exchanges == {f"Glass, {label}": CLEAN["Glass"] for label in labels}
    assert (
        [dataset.start_date for dataset in read.datasets] == [dataset.end_date for dataset in read.datasets] == periods
    )


def test_years_and_sites_as_section_headings(tmp_path):
    row = ["kerosene", 2, "L"]
    report = activities(
        tmp_path, [["FY2022"], ACTIVITY, ["本庁舎"], row, ["Site: Osaka"], row, [2023], row, ["Other"], row]
    )
    expected = [(2022, "本庁舎"), (2022, "Osaka"), (2023, "Osaka"), (2023, None)]
    assert [(line.year, line.site or None) for line in report.lines] == expected


def test_a_questionnaire_with_a_year_and_a_sheet_of_inputs(read):
    headings = ["Flow", "Amount", "Unit"]
    products = [[*headings, "Reference"], ["glass", 1, "t", "yes"]]
    general = [["Name", "Glass"], ["Country", "JP"], ["Year", "令和5年度"]]
    exchanges, _ = read({"General": general, "Products": products, "Inputs": [headings, ["sand", 700, "kg"]]})
    assert exchanges == {"Glass": CLEAN["Glass"][:2]}
    assert (read.datasets[0].start_date, read.datasets[0].end_date) == ("2023", "2023")


def test_a_row_with_both_an_input_and_an_output_is_refused(read):
    _, findings = read([["dataset", "flow", "Input", "Output", "unit"], ["Glass", "water", 5, 4, "t"]])
    assert lines(findings, "invalid-value") == [2]


def test_tables_side_by_side_are_named(read):
    _, findings = read([[*HEADINGS, None, "flow", "amount", "unit"], [*GLASS, None, "dust", 3, "kg"]])
    assert ["side by side" in found.message for found in findings if found.severity != "info"] == [True]


def test_tonnes_of_co2_are_tonnes_only_of_co2(read):
    exchanges, _ = read([HEADINGS, GLASS, *(["Glass", "output", gas, "air", 3, "t-CO2"] for gas in ("CO2", "CH4"))])
    assert [unit for *_, unit in exchanges["Glass"]] == ["t", "t", "t-CO2"]


@pytest.mark.parametrize(("typed", "kept"), [("Dust â‰¤ 2.5Î¼m", "Dust ≤ 2.5μm"), ("Dust ≤ 10μm", "Dust ≤ 10μm")])
def test_a_garbled_name_is_no_edit(typed, kept):
    old, new = (
        Exchange(flow=flow, direction="output", kind="elementary", amount=1, unit="kg")
        for flow in ("Dust ≤ 2.5μm", typed)
    )
    assert Restorer([], Findings()).restored(new, old, lambda _: Place("a.csv")).flow == kept
