"""The methods' check columns and worked examples, to their printed digits."""

import re
from decimal import Decimal

import pytest

from lcadb.ghg.steam import enthalpy
from tests.support.needs import shared

MUNICIPAL, SEWAGE, COAL, HOUSING = "jp-municipal", "jp-sewage", "gbt-32151-11", "jp-housing"
GRID = {"factor": 0.555, "factor_unit": "t/MWh"}


def printed(text):
    return pytest.approx(float(text), abs=0.501 * 10.0 ** Decimal(text).as_tuple().exponent)


@pytest.mark.parametrize("method", [MUNICIPAL, SEWAGE])
def test_the_check_column_of_fuels(ghg, method):
    checks = {
        "gasoline": "2.32",
        "kerosene": "2.49",
        "diesel": "2.58",
        "heavy oil A": "2.71",
        "LPG": "3.00",
        "LNG": "2.70",
        "city gas": "2.23",
    }
    units = {"LPG": "kg", "LNG": "kg", "city gas": "Nm3"}
    report = ghg(method, *((fuel, 1000, units.get(fuel, "L")) for fuel in checks))
    assert [one.tonnes for one in report.lines] == list(map(printed, checks.values()))


@pytest.mark.parametrize(
    ("row", "gases"),
    [
        (("heavy oil A", 260, "GJ"), {"CO2": 18.018}),  # printed as 18.01, cut and not rounded
        (("gasoline", 20, "GJ"), {"CO2": "1.34"}),
        (("electricity", 520, "MWh", GRID), {"CO2": "289"}),
        (("electricity", 1770, "MWh", GRID), {"CO2": "982"}),
        (("electricity", 970, "MWh", GRID), {"CO2": "538"}),
        (("bought heat", 2000, "GJ"), {"CO2": "114"}),
        (("car", 500, "L", {"km_per_l": 10}), {"CH4": "0.0000500", "N2O": "0.000145"}),
        (("conventional", 8000, "thousand m3"), {"CH4": "7.04", "N2O": "1.136"}),
        (("fluidised bed, 850 C", 9500, "wet t"), {"CH4": "0.0922", "N2O": "6.13"}),
        (("anaerobic landfill", 255, "dry t"), {"CH4": "33.9"}),
        (("composting", 1500, "t"), {"CH4": "6.0", "N2O": "0.45"}),
        (("diesel engine, heavy oil A", 2.2, "kL"), {"N2O": "0.000146"}),
        (("tap water", 3900, "m3"), {"CO2": "7.8"}),
        (("hypochlorite", 2.0, "t"), {"CO2": "0.64"}),
        (("polymer", 40, "t"), {"CO2": "260"}),
        (("heavy oil B/C", 41.9, "GJ"), {"CO2": "3.00"}),
        (("natural gas", 1000, "m3", {"temperature_c": 27, "pressure_atm": 2}), {"CO2": 2.22 * 2 * 273 / 300}),
    ],
)
def test_the_sewage_manuals_examples(ghg, row, gases):
    found = {gas: tonnes for gas, tonnes in ghg(SEWAGE, row).tonnes.items() if tonnes}
    assert found == {gas: printed(one) if isinstance(one, str) else pytest.approx(one) for gas, one in gases.items()}


def test_credits_and_biogenic_co2_stand_apart(ghg):
    solar = GRID | {"hours_per_day": 4.1, "performance_percent": 70}
    report = ghg(
        SEWAGE,
        ("digester gas", 365, "1000 m3", {"heating_value": 22, "heating_value_unit": "MJ/m3", "replaces": "A重油"}),
        ("solar power", 72, "kW", solar),
        ("solar power", 72, "kW", solar | {"use": "feed-in tariff"}),
        ("reclaimed water", 1000, "m3", {"replaces": "tap water"}),
        ("biogenic CO2", 500, "kg"),
    )
    # The manual prints 557 for 8,030 GJ x 0.0189 x 44/12.
    assert [one.tonnes for one in report.lines] == [pytest.approx(556.479), printed("41.86"), 0, 2, 0.5]
    assert (report.co2e, report.credits_co2e, report.biogenic_co2) == (0, printed("600.34"), 0.5)
    assert "earns no credit" in report.findings[0].message


def test_the_local_government_plan_by_hand(ghg):
    report = ghg(
        MUNICIPAL,
        ("電気", 100_000, "kWh", {"year": 2013}),
        ("灯油", 1, "kL", {"year": 2013}),
        ("electricity", 90, "MWh", {"year": 2019}),
        ("street lights", 40, "VA", {"year": 2019, "lamps": 100}),
        ("household-type appliances, kerosene", 1000, "L", {"year": 2019}),
        ("diesel bus", 10_000, "km", {"year": 2019}),
        ("septic tank", 100, "people", {"year": 2019}),
    )
    lights = 40 * 100 * 12 * 365 / 1000 * 0.000457
    assert [one.tonnes for one in report.lines] == pytest.approx(
        [53.1, 2.489483, 41.13, lights, 0.00034865, 0.000020919, 0.00017, 0.00025, 0.059, 0.0023], rel=1e-6
    )
    changes = {one.name: one.change_percent for one in report.by_gas + report.by_source if one.year == 2019}
    assert (changes["CO2"], changes["fuel"], changes["CH4"]) == (
        pytest.approx(100 * ((41.13 + lights) / 55.589483 - 1)),
        -100,
        None,
    )
    assert report.summary[2].value == pytest.approx(55.589483 / (360 + 36.7))
    assert report.factor_years == ["2013", "2013-2019", "2019", "2024"]


def test_the_housing_check_columns(ghg):
    report = ghg(HOUSING, ("detached house", 1, "m2"), ("apartment", 1, "m2"))
    assert [one.tonnes * 1000 for one in report.lines] == list(
        map(printed, ["7.67", "7.25", "1.58", "1.17", "10.83", "6.25", "6.00", "1.25", "1.00", "8.88"])
    )


def test_the_housing_example_by_its_rule(ghg):
    savings = [
        (name, 100, "m2")
        for name in ("HEMS", "efficient appliances", "efficient air conditioner", "grade-4 insulation")
    ]
    report = ghg(HOUSING, *savings, ("detached house", 100, "m2"), ("solar", 4, "kW"))
    figures = {one.name: one.value for one in report.summary}
    assert [figures[name] for name in ("baseline", "generation", "result", "reduction rate")] == list(
        map(printed, ("2.850", "1.46", "0.253", "91.1"))
    )
    assert sum(one.tonnes for one in report.lines if one.activity == "HEMS") == printed("-0.190")

    def left(use, *after):
        return sum(one.tonnes for one in report.lines if one.use == use and one.activity in ("detached house", *after))

    assert left("heating and cooling", "grade-4 insulation") == printed("0.42")
    assert left("heating and cooling", "grade-4 insulation", "efficient air conditioner") == printed("0.25")
    assert left("appliances", "efficient appliances") == printed("0.65")


def test_housing_generation_by_hand(ghg):
    plant = {"utilisation_percent": 50, "electric_efficiency_percent": 40, "heat_efficiency_percent": 36}
    rows = [("SOFC", 2, "units"), ("PEFC", 1, "台"), ("gas engine", 1, "unit"), ("cogeneration", 10, "kW", plant)]
    power, gas = 10 * 8760 * 0.5, 0.0136 * 44 / 12
    credit = (power * 0.365 + power * 0.36 / 0.4 * 3.6 / 0.8 * gas - power / 0.4 * 3.6 * gas) / 1000
    assert ghg(HOUSING, *rows).co2e == pytest.approx(-(1.56 + 0.66 + 0.33 + credit))
    mixed = ghg(
        HOUSING, ("apartment", 1000, "m2", {"fuel": "LPG"}), ("city gas", 100, "m3"), ("efficient appliances", 50, "%")
    )
    assert [one.tonnes for one in mixed.lines if one.use in ("cooking", "other")] == pytest.approx(
        [25.13 * 0.0161 * 44 / 12, 4.5 * gas]
    )
    assert mixed.lines[-1].tonnes == pytest.approx(-237.38 / 9.76 * 0.365 * 0.5 * 0.4)


def test_a_coal_enterprise_by_hand(ghg):
    gas, grid = {"composition": "CH4=40; C2H6=2; CO2=3; N2=55"}, {"factor": 0.8, "factor_unit": "t CO2/MWh"}
    report = ghg(
        COAL,
        ("柴油", 100, "t"),  # 100 x 42.652 x 0.0202 x 0.98 x 44/12 = 309.590964
        (
            "anthracite",
            1,
            "kt",
            {"carbon_content": 0.7, "carbon_content_unit": "t C/t"},
        ),  # 700 x 0.94 x 44/12 = 2412.666667
        ("lignite", 100, "t", {"heating_value": 12, "heating_value_unit": "GJ/t", "oxidation_percent": 90}),  # 110.88
        ("natural gas", 10, "万Nm3", {"composition": "CH4=90; C3H8=5"}),  # 10 x 5.625 x 0.99 x 44/12 = 204.1875
        ("underground mining", 2, "Mt", {"factor": 10, "factor_unit": "m3/t"}),  # 2000 x 10^4 m3
        ("surface mining", 500_000, "t"),  # 100
        ("post-mining, high-gas mine", 1.5, "Mt"),  # 450
        ("post-mining, low-gas mine", 0.5, "Mt"),  # 47
        ("gas flared", 200, "10^4 m3", gas),  # destroys 78.4; carbon 200 x 2.357143 x 0.98 x 44/12 = 1694
        ("gas oxidised", 1000, "10^4 m3", {"methane_percent": 0.8, "oxidation_percent": 95}),  # 7.6; 149.285714
        ("gas used", 300, "10^4 m3", {"methane_percent": 50}),  # 150
        ("gas burned on site", 100, "10^4 m3", gas),  # 40; 100 x 2.517857 x 0.99 x 44/12 = 913.982143
        ("mine CO2", 2, "Mt", {"factor": 1.5, "factor_unit": "m3/t"}),  # 300 x 18.4 = 5520
        ("bought power", 50, "GWh", grid),
        ("exported power", 5000, "MWh", grid),
        ("bought heat", 1000, "GJ"),
        ("bought hot water", 10_000, "t", {"temperature_c": 90}),  # 2930.76 GJ
        ("bought steam", 1000, "t", {"pressure_mpa": 1.05}),  # (2778.7 - 83.74) GJ
        (
            "exported steam",
            1000,
            "t",
            {"pressure_mpa": 1, "temperature_c": 250, "factor": 0.1, "factor_unit": "t/GJ"},
        ),  # 2942.65
    )
    methane = (2000 + 100 + 450 + 47 - 78.4 - 7.6 - 150 - 40) * 6.7
    lines = [
        3951.307274,
        methane * 21,
        5520 + 1694 + 149.285714,
        40_000,
        (1000 + 2930.76 + 2694.96) * 0.11,
        4000,
        285.891,
    ]
    assert [one.value for one in report.summary] == pytest.approx(
        [*lines, sum(lines[:3]), sum(lines[:5]) - sum(lines[5:])], rel=1e-8
    )
    assert (report.tonnes["CH4"], report.co2e) == pytest.approx((methane, report.summary[-1].value))
    assert [[one.basis for one in line.working] for line in report.lines[2:4]] == [
        ["measured", "default", "measured", "constant"],
        ["calculated", "default", "constant"],
    ]


@pytest.mark.parametrize(
    ("mpa", "celsius", "if97"),
    [(0.8, 175, 2780), (2, 220, 2821.7), (0.3, 140, 2739.4), (0.5, 400, 3272.3), (4, 450, 3331), (None, 150, 2745.9)],
)
def test_steam_is_near_iapws_even_beside_the_boiling_line(mpa, celsius, if97):
    assert enthalpy(mpa, celsius) == pytest.approx(if97, rel=0.005)


def test_every_table_row_of_the_reference_is_an_activity_with_its_figures(ghg):
    page = shared("reference/ghg-methods.md").read_text(encoding="utf-8")
    fuels = re.findall(r"(?m)^\| ([\w -]+) \| (t|10\^4 m3) \| ([\d.]+) \| ([\d.]+) \| (\d+) \|$", page)
    assert len(fuels) == 25
    for name, unit, heat, carbon, oxidation in fuels:
        assert ghg(COAL, (name, 1, unit)).co2e == pytest.approx(
            float(heat) * float(carbon) * int(oxidation) / 1e5 * 44 / 12
        )
    sources = re.findall(r"(?m)^\| ([^|]+) \| (GJ|km|1000 m3|wet t|dry t) \|([\d. ]+)\|([\d. ]+)\|$", page)
    assert len(sources) == 17
    for name, unit, *gases in sources:
        assert list(ghg(SEWAGE, (name, 1, unit)).tonnes.values()) == pytest.approx(
            [0, *(float(one.strip() or 0) for one in gases)], abs=0
        )
