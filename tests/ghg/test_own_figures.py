"""Sets of factors and a row's own: each is used as meant, or is refused or warned of."""

import pytest

import lcadb

pytestmark = pytest.mark.one_engine


@pytest.fixture
def with_set(db, sheet, file):
    def report(method, factors, *rows):
        text = "".join(f"{row},2020,A notice\n" for row in factors)
        path = file("activity,factor,value,unit,for_year,like,year,source\n" + text, "set.csv")
        return db.ghg(sheet(*rows), method=method, factors=path)

    return report


@pytest.mark.parametrize(
    "factor",
    [
        "lignite,CO2,1200,kg CO2 per t",
        *(f"lignite,oxidation_percent,{one}" for one in ("96,percent", "0.96,%", "960,%")),
    ],
)
def test_a_set_is_checked_as_a_row_is(with_set, factor):
    with pytest.raises(lcadb.InputError) as raised:
        with_set("gbt-32151-11", [factor + ",,"], ("lignite", 1, "t"))
    assert [(one.place.file[-7:], one.place.line) for one in raised.value.findings] == [("set.csv", 2)]


def test_a_sets_analysis_replaces_a_factor_per_tonne(with_set):
    factors = ["steam coal,heating_value,20,GJ/t,,", "steam coal,carbon_factor,0.0247,kg C/MJ,,"]
    assert with_set("jp-sewage", factors, ("steam coal", 100, "t")).co2e == pytest.approx(2000 * 0.0247 * 44 / 12)


def test_two_spellings_are_one_activity(with_set):
    factors = ["my kiln,N2O,0.0002,t/t,,composting", "My kiln,CH4,0.004,t/t,,composting"]
    assert with_set("jp-sewage", factors, ("my kiln", 1000, "t")).co2e == pytest.approx(0.2 * 298 + 4 * 25)


def test_a_factor_of_one_year_leaves_the_others_alone_and_an_unused_one_is_named(with_set):
    rows = [("diesel", 1, "kL", {"year": year}) for year in (2019, 2020)]
    report = with_set("jp-municipal", ["diesel,CO2,2.62,t/kL,2020,", "diesel,N2O,1,kg/kL,,"], *rows)
    assert [one.tonnes for one in report.lines] == pytest.approx([37.7 * 0.0187 * 44 / 12, 2.62])
    assert {(one.code, "N2O" in one.message) for one in report.findings} == {("ignored-value", True)}


def test_a_factor_per_another_kind_of_unit(ghg):
    report = ghg("jp-municipal", ("LPG", 10, "m3", {"factor": 6.55, "factor_unit": "kg/m3"}))
    assert (report.co2e, report.lines[0].energy_gj) == (pytest.approx(0.0655), None)


def test_what_was_assumed_is_shown(ghg):
    assert "taken as dry" in ghg("jp-sewage", ("landfill, anaerobic", 1, "t")).findings[0].message
    assert ghg("jp-sewage", ("landfill, anaerobic", 1, "dry t")).findings == []
    daily = ghg("jp-sewage", ("MBR", 20_000, "m3/d")).lines[0]
    assert (daily.given, daily.working[0].value, daily.tonnes) == ("20000 m3/d", 365, pytest.approx(6.424))
    report = ghg("jp-sewage", *(("biogenic CO2", tonnes, "t", {"year": 2010 + tonnes}) for tonnes in (5, 7)))
    assert [(one.year, one.value) for one in report.apart] == [(2015, 5), (2017, 7)]


def test_a_saved_dataset_has_gas_at_normal_conditions_and_replaces_no_other_unsaid(db, sheet):
    def saved(*sites):
        rows = [("city gas", 500, "m3", {"temperature_c": 15, "pressure_atm": 2, "site": site}) for site in sites]
        return db.ghg(sheet(*rows), method="jp-municipal", save="a", product="heat", production=1, production_unit="GJ")

    first = saved("North", "South")
    gas = db.get(first.saved_as).exchanges[1]
    assert (gas.amount, gas.unit) == (pytest.approx(2000 * 273 / 288), "Nm3")
    assert saved("East", "West").saved_as != first.saved_as
    assert [one.code for one in saved("North", "South", "South").findings] == ["new-version"]
