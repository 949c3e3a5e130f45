"""Sewage works, mine gas in Nm3 and solar panels, against the sources' tables and hand calculations."""

import pytest
from pytest import approx

import lcadb

SEWAGE, COAL, HOUSING = "jp-sewage", "gbt-32151-11", "jp-housing"
WARMED = 293.15 / 273.15
MINE = ("surface mining", 10, "Mt")  # releases 13,400 t of CH4


@pytest.mark.parametrize(
    ("activity", "share", "co2"),
    [
        ("gas used", 1, 0),
        ("gas flared", 0.98, 3850),
        ("gas oxidised", 0.98, 3850),
        ("gas burned on site", 1, 3889.286),
    ],
)
def test_mine_gas_in_nm3_is_weighed_at_20_degrees_and_its_carbon_at_0(ghg, activity, share, co2):
    """The carbon is 500 x 12 x 0.4 x 10 / 22.4 = 1,071.43 t."""
    report = ghg(COAL, MINE, (activity, 500, "万Nm3", {"methane_percent": 40}))
    assert (13400 - report.tonnes["CH4"], report.tonnes["CO2"]) == approx((1340 * WARMED * share, co2))
    assert ["20 °C" in found.message for found in report.findings] == [True]


@pytest.mark.parametrize(("activity", "gas", "tonnes"), [("surface mining", "CH4", 6.7), ("mine CO2", "CO2", 18.4)])
def test_a_mines_factor_may_be_in_nm3(ghg, activity, gas, tonnes):
    for unit, scale in (("m3/t", 1), ("Nm3/t", WARMED), (f"Nm3 {gas}/t", WARMED)):
        report = ghg(COAL, (activity, 1000, "t", {"factor": 10, "factor_unit": unit}))
        assert report.tonnes[gas] == approx(tonnes * scale)


@pytest.fixture
def with_factor(db, sheet, file):
    def report(method, factor, *rows):
        path = file(f"activity,factor,value,unit,like,year,source\n{factor},2020,Own\n", "set.csv")
        return db.ghg(sheet(*rows), method=method, factors=path)

    return report


@pytest.mark.one_engine
def test_a_density_may_be_per_nm3(with_factor):
    rows = [("surface mining", 1000, "t", {"factor": 10, "factor_unit": unit}) for unit in ("Nm3/t", "m3/t")]
    report = with_factor(COAL, ",methane_density,0.717,kg/Nm3,", *rows)
    assert [line.tonnes for line in report.lines] == approx([7.17, 7.17 / WARMED])


@pytest.mark.parametrize(
    ("fuel", "unit", "gj", "co2"),
    [("natural gas", "1000 Nm3", 43.5, 2.22), ("steam coal", "t", 25.7, 2.33), ("coke", "t", 29.4, 3.17)],
)
def test_each_fuel_has_its_heating_value(ghg, fuel, unit, gj, co2):
    for row in ((fuel, 1, unit), (fuel, gj, "GJ")):
        assert [figure.value for figure in ghg(SEWAGE, row).summary] == approx([co2, gj, co2 / gj])
    assert ghg(SEWAGE, ("gas engine", 1, unit, {"fuel": fuel})).tonnes["CH4"] == approx(gj * 0.000054)
    assert ghg(SEWAGE, ("digester gas", gj, "GJ", {"replaces": fuel})).credits_co2e == approx(co2)


@pytest.mark.one_engine
def test_a_fuel_without_a_heating_value_is_named(with_factor):
    peat = "peat,CO2,1,t/t,coke"
    assert "is in no total" in with_factor(SEWAGE, peat, ("peat", 1, "t")).findings[0].message
    with pytest.raises(lcadb.InputError, match="heating_value"):
        with_factor(SEWAGE, peat, ("digester gas", 1, "GJ", {"replaces": "peat"}))


@pytest.mark.parametrize(
    ("equipment", "fuel", "unit", "ch4", "n2o"),
    [
        ("boiler", "wood", "t", 0.0011, 0.0000084),
        ("boiler", "charcoal", "t", 0.0023, 0.000018),
        ("boiler", "heavy oil B/C", "kL", 0, 0.00000071),
        ("other burner", "kerosene", "kL", 0.00035, 0.000021),
        ("other burner", "LPG", "t", 0.00023, 0.0000045),
        ("other burner", "steam coal", "t", 0.0077, 0.000035),
        ("other burner", "coke", "t", 0.0087, 0.000039),
    ],
)
def test_boilers_and_burners_fit_the_manuals_rounded_figures_per_unit_of_fuel(ghg, equipment, fuel, unit, ch4, n2o):
    for row in ((equipment, 1, unit, {"fuel": fuel}), (f"{equipment}, {fuel}", 1, unit)):
        assert ghg(SEWAGE, row).tonnes == approx({"CO2": 0, "CH4": ch4, "N2O": n2o}, rel=0.05)


def test_wood_counts_as_energy_and_not_as_co2(ghg):
    report = ghg(SEWAGE, ("wood", 10, "t"), ("boiler, wood", 10, "t"))
    assert (report.tonnes["CO2"], report.summary[1].value, report.findings) == (0, approx(144), [])


@pytest.mark.parametrize(
    ("row", "ch4", "n2o"),
    [
        (("軽乗用車", 1e6, "km"), 0.004, 0.004),
        (("LPG car", 1e6, "km"), 0.007, 0.005),
        (("diesel truck", 1e5, "L", {"km_per_l": 10}), 0.010, 0.037),
        (("CNG bus", 1e6, "km"), 0.050, 0.038),
        (("night-soil plant, anaerobic", 1000, "kL"), 0.54, 0),
        (("night-soil plant, membrane separation", 2000, "kg-N"), 0, 0.0048),
        (("night-soil plant, high-load denitrification", 10_000, "m3", {"nitrogen_mg_per_l": 2500}), 0.05, 25 * 0.0029),
        (("合併処理浄化槽", 1000, "人"), 1.1, 0.022),
        (("community plant", 1000, "people"), 0.2, 0.039),
    ],
)
def test_vehicles_and_night_soil(ghg, row, ch4, n2o):
    assert ghg(SEWAGE, row).tonnes == approx({"CO2": 0, "CH4": ch4, "N2O": n2o})


def test_a_night_soil_plant_with_one_gas_is_warned_of(ghg):
    volume = ("night-soil plant, aerobic", 1000, "m3")
    nitrogen = ("night-soil plant, aerobic", 2, "t N")
    assert "only CH4" in ghg(SEWAGE, volume).findings[0].message
    assert "only N2O" in ghg(SEWAGE, nitrogen).findings[0].message
    assert ghg(SEWAGE, volume, nitrogen).findings == []


@pytest.mark.parametrize("method", [SEWAGE, "jp-municipal"])
def test_the_factor_of_heat_from_its_suppliers_figures(ghg, method):
    supplier = {"supplier_co2_t": 9000, "supplier_waste_co2_t": 4000, "supplier_heat_gj": 100_000}
    assert ghg(method, ("bought heat", 2000, "GJ", supplier)).co2e == approx(100)


def test_a_solar_array_by_its_area(ghg):
    """The manual rounds 71.67 kW to 72, and so prints 41.8 t."""
    report = ghg(SEWAGE, ("solar power", 1000, "m2", {"hours_per_day": 4.1, "factor": 0.555, "factor_unit": "t/MWh"}))
    assert report.credits_co2e == approx(41.86 * 71.667 / 72, rel=1e-3)
    assert "estimated" in report.findings[0].message


def test_a_homes_panels_by_their_sunshine(ghg):
    """28 m2 x 4,500 MJ/m2 / 3.6 x 0.15 x 0.8 = 4,200 kWh."""
    panels = {"sunshine_mj_per_m2": 4500, "panel_efficiency_percent": 15, "loss_percent": 20}
    for row in (("solar", 4, "kW", panels | {"panel_m2_per_kw": 7}), ("solar", 28, "m2", panels)):
        assert ghg(HOUSING, row).co2e == approx(-4.2 * 0.365)


@pytest.mark.parametrize(
    ("row", "said"),
    [
        (("boiler, heavy oil A", 1, "kL"), "only the fuel's own row"),
        (("boiler", 1, "GJ"), "needs the column fuel"),
        (("night-soil plant, aerobic", 1000, "t"), "as a volume"),
        (("night-soil plant, aerobic", 1, "t N", {"n2o_factor": 1, "factor_unit": "g/t"}), "mass of nitrogen"),
        (("bought heat", 1, "GJ", {"supplier_co2_t": 5}), "supplier_heat_gj"),
        (("bought heat", 1, "GJ", {"supplier_co2_t": 5, "supplier_heat_gj": 0}), "above 0"),
        (("bought heat", 1, "GJ", {"supplier_co2_t": 5, "supplier_heat_gj": 9, "supplier_waste_co2_t": 6}), "waste"),
        (("solar power", 10, "m2"), "Give its kW"),
    ],
)
def test_a_bad_row_is_refused(refused, row, said):
    [error] = refused(SEWAGE, row)
    assert said in error.message
