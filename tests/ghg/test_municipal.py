"""The local-government method. Expected values are worked by hand from the Cabinet Order's article 3 and 4."""

from pathlib import Path
from typing import get_args

import openpyxl
import pytest
from msgspec.structs import replace
from pytest import approx

from lcadb.ghg.gases import gwp_sets
from lcadb.ghg.result_dataset import Production, dataset_of
from lcadb.ghg.results import Gas
from lcadb.model.errors import UsageError

TOWN = "jp-municipal"


def messages(report):
    return " ".join(found.message for found in report.findings)


@pytest.mark.parametrize(
    ("row", "kg"),
    [
        (("diesel small truck", 1e6, "km"), {"CH4": 7.6, "N2O": 9}),
        (("gasoline car", 1e6, "km", {"factor": 0.02, "factor_unit": "g/km"}), {"CH4": 20, "N2O": 29}),
        (("sewage plant", 1000, "m3", {"factor": 1, "factor_unit": "g/m3"}), {"CH4": 1, "N2O": 0.16}),
        (("night-soil plant", 1000, "m3"), {"CH4": 38, "N2O": 0.93}),
        (("community plant", 1000, "人"), {"CH4": 200, "N2O": 39}),
        (("motorcycle, 51-125 cc, exhaust stage 1 or 2", 1e6, "km"), {"CH4": 16.7}),
        (("船舶 A重油", 2000, "L"), {"CH4": 0.52, "N2O": 0.148}),
        (("bought heat", 2, "GJ", {"factor": 0.057, "factor_unit": "kg-CO2/MJ"}), {"CO2": 114}),
        (("batch incinerator", 1000, "t"), {"CH4": 76, "N2O": 72.4}),
        (("合成繊維", 3, "t"), {"CO2": 624 * 11}),
        (("industrial waste oil burned", 3, "t"), {"CO2": 796 * 11, "CH4": 0.00168, "N2O": 0.0294}),
        (("industrial plastics burned", 1, "t", {"factor": 2, "factor_unit": "t/t"}), {"CO2": 2000, "N2O": 0.17}),
        (("RDF", 3, "t", {"carbon_content": 20, "carbon_content_unit": "%"}), {"CO2": 2200}),
        (("sewage sludge burned", 100, "t"), {"CH4": 0.97, "N2O": 109}),
        (("landfill, paper", 2, "t"), {"CH4": 272}),
        (("cattle, manure", 10, "頭"), {"CH4": 240, "N2O": 16.1}),
        (("goats, digestion", 10, "head", {"factor": 5, "factor_unit": "kg-CH4/頭・年"}), {"CH4": 50}),
        (("rice paddy", 1, "ha"), {"CH4": 160}),
        (("straw burned", 1, "t"), {"CH4": 2.1, "N2O": 0.057}),
        (("nitrogen in other fertiliser, tea", 2, "t-N"), {"N2O": 91.2}),
        (("笑気ガス", 30, "kg"), {"N2O": 30}),
        (("diesel engine", 1, "kL", {"fuel": "heavy oil A"}), {"N2O": 39.1 * 0.0017}),
        (("boiler", 100, "GJ", {"fuel": "wood", "ch4_factor": 0.07, "factor_unit": "kg/GJ"}), {"CH4": 7}),
        (("カーエアコン", 200, "台"), {"HFC-134a": 2}),
        (("カーエアコン", 200, "台", {"factor": 0.015, "factor_unit": "kg-HFC/台・年"}), {"HFC-134a": 3}),
        (("HFC in scrapped car air conditioners", 5, "kg", {"recovered": 4, "冷媒": "Ｒー３２"}), {"HFC-32": 1}),
        (("SF6 in switchgear", 400, "kg"), {"SF6": 0.4}),
        (("SF6 in scrapped equipment", 10, "kg", {"recovered": 0}), {"SF6": 10}),
        (("measured emission", 2, "kg", {"emitted_gas": "CF4"}), {"PFC-14": 2}),
    ],
)
def test_each_kind_of_activity(ghg, row, kg):
    assert {gas: tonnes * 1000 for gas, tonnes in ghg(TOWN, row).tonnes.items() if tonnes} == approx(kg)


@pytest.mark.parametrize(
    ("row", "said"),
    [
        (("bought heat", 1, "GJ"), "no default"),
        (("boiler", 1, "GJ"), "no factor"),
        (("HFC from sprays", 1, "kg"), "needs the column emitted_gas"),
        (("HFC from sprays", 1, "kg", {"emitted_gas": "SF6"}), "does not give SF6"),
        (("HFC from sprays", 1, "kg", {"emitted_gas": "R-410A"}), "each gas of a blend"),
        (("HFC from sprays", 1, "kg", {"emitted_gas": "HFC-41"}), "no GWP of HFC-41 in the set AR4"),
        (("SF6 in scrapped equipment", 1, "kg"), "needs the column recovered"),
        (("SF6 in scrapped equipment", 1, "kg", {"recovered": 2}), "between 0 and the amount"),
        (("car air conditioners", 1, "unit", {"factor": 14, "factor_unit": "kg CO2e/unit"}), "the gas itself"),
        (("electricity", 1, "kWh", {"supplier": "supplier 4", "year": 2014}), "covers 2015 to 2019"),
    ],
)
def test_what_cannot_be_known_is_refused(refused, row, said):
    [error] = refused(TOWN, row)
    assert said in error.message


def test_fluorinated_gases_are_in_every_total_and_in_the_dataset(db, sheet):
    rows = sheet(("car air conditioners", 200, "unit"), ("SF6 in switchgear", 400, "kg"))
    report = db.ghg(rows, method=TOWN, gwp="AR5", save="town", product="services", production=1, production_unit="a")
    assert report.gwp == {"CO2": 1, "CH4": 28, "N2O": 265, "HFC-134a": 1300, "SF6": 23500}
    assert {total.name: total.co2e for total in report.by_gas} == approx({"HFC-134a": 2.6, "SF6": 9.4})
    assert [line.gas for line in report.lines] == ["HFC-134a", "SF6"]
    assert list(report.by_source[0].tonnes) == list(report.gwp)
    assert db.impact(report.saved_as, method="ipcc-ar5-gwp100").categories[0].amount == approx(12000)


def test_fluorinated_gases_are_in_every_form_of_the_report(cli, sheet):
    run = ("ghg", sheet(("SF6 in switchgear", 400, "kg")), "--method", TOWN)
    text = cli(*run).out
    assert "t SF6" in text and "SF6 22800" in text and "× 0.001 kg/kg" in text
    cli(*run, "-o", "a.html")
    assert "t SF₆" in Path("a.html").read_text() and "SF6 held in electrical equipment" in Path("a.html").read_text()
    cli(*run, "-o", "a.xlsx")
    assert openpyxl.load_workbook("a.xlsx")["Lines"]["L2"].value == approx(9.12)


def test_ar5_has_all_the_orders_gases():
    assert len(gwp_sets()["AR5"]) == 3 + 19 + 9 + 2
    assert tuple(gwp_sets()["AR5"]) == get_args(Gas)


def test_a_row_names_its_supplier(ghg):
    def power(supplier):
        return ghg(TOWN, ("electricity", 1, "MWh", {"year": 2013, "supplier": supplier}))

    for supplier, tonnes in (("supplier 2", 0.380), ("事業者３", 0.491), ("main supplier", 0.531)):
        assert (power(supplier).co2e, power(supplier).findings) == (approx(tonnes), [])
    assert "no factor of the supplier 'Kita Power'" in messages(power("Kita Power"))
    lights = ghg(TOWN, ("street lights", 1, "kW", {"year": 2019, "lamps": 1, "supplier": "supplier 2"}))
    assert lights.co2e == approx(12 * 365 * 0.000333)


def test_a_set_adds_suppliers(db, sheet, file):
    factors = file(
        "activity,factor,value,unit,year,source,like\n"
        '"electricity, Kita",CO2,0.4,ｋｇ－ＣＯ２／ｋＷｈ,2024,Notice,electricity\n'
        '"city gas, Kita",CO2,2.05,kg/㎥,2024,Notice,city gas\n',
        "suppliers.csv",
    )
    named = {"supplier": "Kita", "year": 2025}
    rows = sheet(("electricity", 1, "MWh", named), ("city gas", 1000, "m3", named))
    report = db.ghg(rows, method=TOWN, factors=factors, defaults="jp-order-2024")
    assert [line.tonnes for line in report.lines] == approx([0.4, 2.05])
    assert report.own_factor_set == "suppliers.csv"
    assert "supplier" not in messages(report) and "stands in" not in messages(report)


def test_an_activity_that_a_set_adds_is_not_displaced_by_the_methods_own(db, sheet, file):
    factors = file("activity,factor,value,unit,year,source,like\nRDF,CO2,0.9,t/t,2019,Own,LPG\n", "set.csv")
    [line] = db.ghg(sheet(("RDF", 10, "t")), method=TOWN, factors=factors).lines
    assert (line.source, line.tonnes) == ("fuel", 9)


def test_a_report_without_lines_makes_no_dataset(ghg):
    empty = replace(ghg(TOWN, ("diesel", 1, "L")), lines=[])
    with pytest.raises(UsageError, match="nothing to save"):
        dataset_of(empty, Production("services", 1, "a"), None, None)


@pytest.mark.parametrize(
    ("row", "other", "needed", "said"),
    [
        (("gasoline car", 1, "km"), ("LPG", 1, "kg"), ("gasoline", 1, "L"), "row for the fuel"),
        (("diesel bus", 1, "km"), ("LPG", 1, "kg"), ("diesel", 1, "L"), "row for the fuel"),
        (("LPG car", 1, "km"), ("gasoline", 1, "L"), ("LPG", 1, "kg"), "row for the fuel"),
        (("ship, diesel", 1, "L"), ("LPG", 1, "kg"), ("diesel", 1, "L"), "row for the fuel"),
        (("batch incinerator", 1, "t"), ("RDF", 1, "t"), ("合成繊維", 1, "t"), "row for the plastics"),
        (("cattle, digestion", 1, "head"), ("LPG", 1, "kg"), ("cattle, grazing", 1, "head"), "'cattle, manure'"),
    ],
)
def test_a_missing_row_is_named(ghg, row, other, needed, said):
    assert said in messages(ghg(TOWN, row, other))
    assert ghg(TOWN, row, needed).findings == []
