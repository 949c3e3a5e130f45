"""The slips of a first sheet get a warning, or an error that tells the way out."""

import openpyxl
import pytest

from lcadb.formats.options import WriteOptions
from lcadb.ghg import columns
from lcadb.ghg.catalogue import FactorCatalogue
from lcadb.ghg.forms.filling import form_sheets
from lcadb.ghg.forms.layout import Filing
from lcadb.ghg.methods import METHODS, activity_names
from lcadb.ghg.sheets import template
from lcadb.web.ghg import report_page

TOWN = "jp-municipal"
COAL = "gbt-32151-11"


def own(value, unit, column="factor"):
    return {column: value, "factor_unit" if column == "ch4_factor" else f"{column}_unit": unit}


def with_code(report, code):
    return [found for found in report.findings if found.code == code]


def form_text(report):
    return str([row for sheet in form_sheets(report, Filing(), "") for row in sheet.rows])


@pytest.mark.parametrize(
    ("method", "row", "value", "unit", "column"),
    [
        (TOWN, ("電気", 1, "kWh"), 0.423, "kg-CO2/kWh", "factor"),
        (TOWN, ("bought heat", 1, "GJ"), 0.057, "t/GJ", "factor"),
        (TOWN, ("kerosene", 1, "L"), 2.5, "t-CO2/kL", "factor"),
        (TOWN, ("city gas", 1, "Nm3"), 45, "MJ/Nm3", "heating_value"),
        (TOWN, ("LPG", 1, "m3"), 100, "MJ/m3", "heating_value"),
        (TOWN, ("sewage plant", 1, "m3"), 0.001, "kg/m3", "ch4_factor"),
        ("jp-sewage", ("electricity", 1, "kWh"), 0.555, "t/MWh", "factor"),
        ("jp-housing", ("electricity", 1, "kWh"), 0.4, "kg/kWh", "factor"),
        (COAL, ("bought power", 1, "MWh"), 0.58, "t/MWh", "factor"),
        (COAL, ("underground mining", 1, "t"), 8, "m3/t", "factor"),
        (COAL, ("anthracite", 1, "t"), 0.7, "t C/t", "carbon_content"),
        (COAL, ("diesel", 1, "t"), 0.02, "t C/GJ", "carbon_factor"),
    ],
)
def test_a_factor_that_is_a_thousand_times_off_gets_a_warning(ghg, method, row, value, unit, column):
    report = ghg(method, *[(*row, own(value * scale, unit, column)) for scale in (1, 1000, 0.001)])
    assert [found.place.line for found in with_code(report, "unusual-factor")] == [3, 4]


def test_renewable_power_is_not_unusual(ghg):
    assert not ghg(TOWN, *[("電気", 1, "kWh", own(value, "kg/kWh")) for value in (0, 0.02)]).findings


@pytest.mark.parametrize("heading", ["排出係数(t-CO2/kL)", "排出係数（ｔ－ＣＯ２／㎘）", "CO2 factor [kg/L]"])
def test_a_factors_unit_is_read_from_its_heading(ghg, refused, heading):
    report = ghg(TOWN, ("灯油", 2, "kL", {heading: 2.6}))
    assert (report.co2e, report.findings) == (pytest.approx(5.2), [])
    [error] = refused(TOWN, ("灯油", 2, "kL", {heading: 2.6, "factor_unit": "t/L"}))
    assert "in the factor's heading" in error.message


def test_each_gas_has_the_unit_of_its_own_heading(ghg):
    report = ghg(TOWN, ("gasoline car", 1e6, "km", {"ch4_factor (g/km)": 0.01, "n2o_factor (kg/km)": 0.00003}))
    assert report.tonnes == pytest.approx({"CO2": 0, "CH4": 0.01, "N2O": 0.03})


def test_a_year_without_a_factor_asks_for_the_factor(refused):
    [error] = refused(TOWN, ("電気", 1, "kWh", {"year": 2025, "factor": ""}))
    assert "Fill in the year" not in error.message
    assert "factor" in error.place.column


def test_an_unfit_set_is_named_once_and_not_for_the_orders_factors(ghg):
    rows = [("batch incinerator", 1, "t"), ("kerosene", 1, "L"), ("diesel", 1, "L"), ("septic tank", 1, "person")]
    report = ghg(TOWN, *rows, year=2025)
    [factors] = with_code(report, "unfit-factors")
    [gwp] = with_code(report, "unfit-gwp")
    assert factors.place.line == 3
    assert "--defaults" in factors.message and "--gwp" in gwp.message


@pytest.mark.parametrize(("method", "fuel"), [(TOWN, "LPガス"), ("jp-sewage", "LPG"), (COAL, "diesel")])
def test_a_fuel_by_volume_is_told_the_way_out(refused, method, fuel):
    [error] = refused(method, (fuel, 5, "m3"))
    assert "supplier's figure" in error.message and "/m3" in error.message


@pytest.mark.parametrize(("name", "meant"), [("軽自動車", "軽乗用車"), ("汚泥 焼却", "下水汚泥 焼却")])
def test_a_japanese_name_gets_japanese_suggestions(refused, name, meant):
    [error] = refused(TOWN, (name, 1, "t"))
    assert meant in error.message and "殻" not in error.message


def test_japanese_names_and_the_heading_for_the_gas_are_read(ghg):
    rows = [
        ("カーエアコン", 1, "台", {"ガス": "HFC-32"}),
        ("地域熱供給", 1, "GJ", {"ガス": "CO2"} | own(0.05, "t/GJ")),
        ("電気機械器具 使用", 1, "kg"),
    ]
    assert [line.gas for line in ghg(TOWN, *rows).lines] == ["HFC-32", "CO2", "SF6"]


def test_the_coal_form_names_things_as_they_were_given(ghg):
    rows = [
        ("post-mining, outburst mine", 1, "t"),
        ("bought power", 1, "MWh", own(0.58, "t/MWh")),
        ("bought steam", 1, "t", {"pressure_mpa": 1}),
    ]
    text = form_text(ghg(COAL, *rows))
    assert "high-gas mine" not in text and "measured" not in text
    assert "post-mining, outburst mine" in text and "heat above that of water" in text


def test_the_housing_form_names_generation_in_both_languages(ghg):
    text = form_text(ghg("jp-housing", ("戸建住宅", 100, "m2"), ("solar", 4, "kW"), ("SOFC", 1, "unit")))
    assert "太陽光発電" in text and "燃料電池 SOFC" in text


def test_the_japanese_page_has_a_japanese_working_with_its_gwp(ghg):
    report = ghg(TOWN, ("都市ガス", 1, "Nm3"), ("gasoline car", 1, "km"), ("電気", 1, "kWh", own(0.4, "kg/kWh")))
    page = report_page(report, "ja").partition("<body>")[2]
    for english in ("city gas", "the sheet", "heating value", "local-government", "Cabinet Order", "e-05"):
        assert english not in page
    assert "都市ガス" in page and "× 0.00001 kg" in page and "× 298 <small>GWP" in page


def test_the_japanese_template_has_headings_that_are_read():
    for name, heading in columns.JAPANESE_HEADINGS.items():
        assert columns.ACTIVITIES.column_for(heading, {})[0] == name
    for method in METHODS.values():
        headings = template(method, WriteOptions(language="ja"), as_csv=True).decode().splitlines()[0]
        assert not any(heading.isascii() for heading in headings.split(","))


def test_an_unusual_factor_of_a_set_gets_a_warning(cli, sheet, file):
    factors = file("activity,factor,value,unit,year,source\nkerosene,heating_value,36.7,GJ/L,2020,Own\n", "set.csv")
    report = cli("ghg", sheet(("kerosene", 1, "L")), "--method", TOWN, "--factors", factors, "--json").json
    assert [found["code"] for found in report["findings"]] == ["unusual-factor"]


@pytest.mark.parametrize("method", METHODS)
def test_a_japanese_template_is_read_and_its_names_mean_their_activities(cli, method):
    catalogue = FactorCatalogue(METHODS[method].files)
    assert all(catalogue.find(shown).name == name for name, shown in activity_names(method, "ja").items())
    cli("template", "ja.xlsx", "--method", method, "--language", "ja")
    workbook = openpyxl.load_workbook("ja.xlsx")
    for row in workbook["Activities"].iter_rows(min_row=2):
        row[-1].value = None  # the example's comment
    workbook.save("ja.xlsx")
    report = cli("ghg", "ja.xlsx", "--method", method, "--json").json
    assert report["co2e"] and "unknown-column" not in str(report["findings"])
