"""The coal standard's and the housing method's report forms, against hand calculations."""

import io
from pathlib import Path

import openpyxl
import pytest
from pytest import approx

import lcadb
from lcadb.ghg.form_workbook import form_workbook
from lcadb.ghg.forms.layout import Filing

pytestmark = pytest.mark.one_engine

COAL, HOUSING = "gbt-32151-11", "jp-housing"
WARMED = 293.15 / 273.15
MINE = [
    ("underground mining", 1_000_000, "t", {"factor": 12, "factor_unit": "m3/t", "site": "North"}),
    ("post-mining, high-gas mine", 1_000_000, "t", {"site": "North"}),
    ("gas flared", 200, "10^4 m3", {"methane_percent": 35, "site": "North"}),
    ("gas used", 500, "10^4 m3", {"methane_percent": 40, "site": "North"}),
]


def sheets_of(content):
    """Return the rows of each sheet, with the English of each text."""
    return {
        sheet.title: [[cell.split("\n")[-1] if isinstance(cell, str) else cell for cell in row] for row in sheet.values]
        for sheet in openpyxl.load_workbook(io.BytesIO(content))
    }


@pytest.fixture
def form(ghg):
    return lambda method, *rows, **filing: sheets_of(form_workbook(ghg(method, *rows), Filing(**filing)))


def assert_table(sheets, number, *expected):
    assert sheets[f"Table {number}"][2:] == [approx(list(row)) for row in expected]


def test_a_high_gas_mine_by_hand(form):
    sheets = form(COAL, *MINE, entity="=North Coal", date="2024-03-01", year=2023)
    assert list(sheets) == ["Cover", "Report", *(f"Table {number}" for number in range(1, 12))]
    assert sheets["Cover"][2:5] == [
        ["Reporting entity (seal)", "=North Coal"],
        ["Reporting year", "2023"],
        ["Date", "2024-03-01"],
    ]
    assert_table(sheets, 8, (1200, 0, 300, 68.6, 200, 173_257.98))
    assert_table(sheets, 3, ("North", 1e6, 12, 1200), ("Sum", 1e6, None, 1200))
    assert_table(
        sheets, 6, ("North", 200, None, 35, 1.875, 98, 68.6, 1347.5), ("Sum", 200, 0, None, None, None, 68.6, 1347.5)
    )
    assert_table(sheets, 7, ("North", 500, 40, 200), ("Sum", 500, None, 200))
    assert [row[1:] for row in sheets["Table 1"][3:5]] == [approx([8250.38, 173_257.98]), approx([1347.5, 1347.5])]
    assert ["gas flared", 200, "10^4 m3", "North", None] in sheets["Report"]
    assert ["underground mining: CH4", 12, "m3/t", "measured", "the sheet"] in sheets["Report"]
    assert "signature" in sheets["Report"][-2][0]


def test_fuels_with_the_basis_of_each_figure(form):
    sheets = form(
        COAL,
        MINE[1],
        ("diesel", 60, "t"),
        ("diesel", 40_000, "kg"),
        ("diesel", 100, "t", {"heating_value": 40, "heating_value_unit": "MJ/kg", "oxidation_percent": 90}),
        ("anthracite", 1000, "t", {"carbon_content": 70, "carbon_content_unit": "%"}),
        ("natural gas", 100_000, "Nm3", {"composition": "CH4=90; C3H8=5"}),
        ("gas burned on site", 100, "10^4 m3", {"methane_percent": 35}),
        ("coke", 10, "t", {"factor": 3, "factor_unit": "t/t"}),
    )
    assert_table(
        sheets,
        2,
        ("diesel", 100, "t", 0.8615704, "calculated", 42.652, "default", 0.0202, 98, "default", 309.590964),
        ("diesel", 100, "t", 0.808, "calculated", 40, "measured", 0.0202, 90, "measured", 266.64),
        ("anthracite", 1000, "t", 0.7, "measured", None, None, None, 94, "default", 2412.666667),
        ("natural gas", 10, "10^4 m3", 5.625, "calculated", None, None, None, 99, "default", 204.1875),
        ("gas burned on site", 100, "10^4 m3", 1.875, "calculated", None, None, None, 99, "default", 680.625),
        ("coke", 10, "t", None, "CO2 factor 3 t/t", None, None, None, None, None, 30),
        ("Sum", *[None] * 9, 3903.710131),
    )
    assert_table(sheets, 7, ("Row 8", 100, 35, 35), ("Sum", 100, None, 35))


def test_mines_and_their_classes(form):
    sheets = form(
        COAL,
        ("surface mining", 1000, "t/d", {"site": "Pit"}),
        ("surface mining", 36.5, "万t", {"site": "Pit", "factor": 4, "factor_unit": "m3/t"}),
        ("矿后活动 突出矿井", 1, "Mt"),
        ("post-mining, low-gas mine", 0.5, "Mt"),
        ("mine CO2", 2, "Mt", {"factor": 1.5, "factor_unit": "m3/t", "site": "Deep"}),
        ("gas oxidised", 200, "10^4 Nm3", {"methane_percent": 35, "site": "Deep"}),
    )
    assert_table(sheets, 4, ("Pit", 730_000, 3, 219), ("Sum", 730_000, None, 219))
    assert [row[1:] for row in sheets["Table 5"][2:]] == [
        [1e6, 3, 300],
        [0, None, 0],
        [5e5, 0.94, 47],
        [1.5e6, None, 347],
    ]
    assert sheets["Table 6"][2] == approx(["Deep", None, 200 * WARMED, 35, 1.875 / WARMED, 98, 68.6 * WARMED, 1347.5])
    assert sheets["Table 9"][2] == ["Deep", 2e6, 1.5, 300, 5520]
    assert [row[4] for row in sheets["Table 9"][3:]] == approx([5520, 1347.5, 6867.5])
    assert "20 °C" in sheets["Notes"][0][0]


def test_power_and_heat_have_a_row_for_each_factor(form):
    sheets = form(
        COAL,
        ("bought power", 1, "GWh", {"factor": 0.8, "factor_unit": "t/MWh"}),
        ("bought power", 500_000, "kWh", {"factor": 800, "factor_unit": "g/kWh"}),
        ("bought power", 100, "MWh", {"factor": 0.5, "factor_unit": "t/MWh"}),
        ("exported power", 200, "MWh", {"factor": 0.8, "factor_unit": "t/MWh"}),
        ("bought heat", 1000, "GJ"),
        ("bought hot water", 10_000, "t", {"temperature_c": 90}),
    )
    assert_table(sheets, 10, ("Bought", 1500, 0.8, 1200), ("Bought", 100, 0.5, 50), ("Exported", 200, 0.8, 160))
    assert_table(sheets, 11, ("Bought", 3930.76, 0.11, 432.3836), ("Exported", 0, None, 0))
    assert [row[2] for row in sheets["Table 1"][2:]] == approx([0, 0, 0, 1250, 432.3836, 160, 0, 0, 1522.3836])


def test_the_housing_example_by_its_rule(form):
    """The method prints these rows to two decimals. Its HEMS of -0.22 forgets the insulation."""
    measures = ("grade-4 insulation", "efficient air conditioner", "efficient appliances", "HEMS")
    rows = [("detached house", 1000, "m2"), *((name, 100, "%") for name in measures), ("solar", 40, "kW")]
    table = form(HOUSING, *rows, homes=10)["Form"][7:16]
    assert [[row[0], *row[3:]] for row in table[:8]] == [
        approx(row, abs=0.0051)
        for row in (
            ["Heating and cooling", 0.77, 0.25],
            ["Hot water", 0.73, 0.73],
            ["Cooking", 0.16, 0.16],
            ["Lighting", 0.12, 0.12],
            ["Appliances", 1.08, 0.65],
            ["HEMS", None, -0.19],
            ["Generation: solar", None, -1.46],
            ["Total", 2.85, 0.253],
        )
    ]
    assert table[7][1:3] == approx([28.5, 2.53], abs=0.01)
    assert table[8][:3] == approx(["Cut, %", None, 91.1], abs=0.05)


def test_each_site_has_its_table(form):
    rows = form(HOUSING, ("electricity", 1000, "kWh", {"site": "A"}), ("SOFC", 1, "unit", {"site": "B"}))["Form"]
    totals = [row[1:] for row in rows if row[0] == "Total"]
    assert totals == [approx([0.365, -0.415]), [0.365, 0.365], [0, -0.78]]


def test_a_form_is_of_one_year(form):
    rows = [("surface mining", tonnes, "t", {"year": year}) for tonnes, year in ((10_000, 2022), (20_000, 2023))]
    latest = form(COAL, *rows)
    assert (latest["Cover"][3][1], latest["Table 8"][2][1]) == ("2023", 4)
    assert any("only those of 2023" in str(row[0]) for row in latest["Report"])
    assert form(COAL, *rows, year=2022)["Table 8"][2][1] == 2
    with pytest.raises(lcadb.UsageError, match="2021"):
        form(COAL, *rows, year=2021)


def test_python_and_an_activity_that_a_set_adds(db, sheet, file, tmp_path):
    factors = file("activity,factor,value,unit,year,source,like\nEast pit,CH4,5,m3/t,2020,Own,surface\n", "set.csv")
    report = db.ghg(sheet(("East pit", 10_000, "t")), method=COAL, factors=factors)
    lcadb.write_ghg_form(report, tmp_path / "form.xlsx", entity="East")
    assert_table(sheets_of((tmp_path / "form.xlsx").read_bytes()), 8, (0, 5, 0, 0, 0, 5 * 6.7 * 21))


def test_the_command_line(cli, sheet):
    path = sheet(*MINE)
    assert cli("ghg", path, "--method", COAL, "--form", "form.xlsx", "-o", "all.xlsx", "--entity", "North").code == 0
    form, whole = (sheets_of(Path(name).read_bytes()) for name in ("form.xlsx", "all.xlsx"))
    assert form["Cover"][2][1] == "North"
    assert next(iter(whole)) == "Summary" and form.items() <= whole.items()
    assert "no report form" in cli("ghg", path, "--method", "jp-sewage", "--form", "other.xlsx").err


def test_the_api(people, sheet):
    files = {"file": Path(sheet(*MINE)).read_bytes()}
    query = {"method": COAL, "format": "form", "entity": "North", "form_date": "1 March"}
    sheets = sheets_of(people.anonymous.post("/ghg", params=query, files=files).content)
    assert [row[1] for row in sheets["Cover"][2:5]] == ["North", None, "1 March"]
    assert "no report form" in people.anonymous.post("/ghg", params=query | {"method": "jp-sewage"}, files=files).text
