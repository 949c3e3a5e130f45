from pathlib import Path

import openpyxl
import pytest

import lcadb
from lcadb.ghg.methods import METHODS

SEWAGE = ("sewage plant", 1000, "m3")
ORDER = {"defaults": "jp-order-2024"}
ROWS = {
    "jp-municipal": SEWAGE,
    "jp-sewage": ("composting", 1, "t"),
    "gbt-32151-11": ("surface mining", 1, "t"),
    "jp-housing": ("apartment", 1, "m2"),
}


@pytest.mark.parametrize(
    ("method", "row", "options", "codes"),
    [
        ("jp-municipal", SEWAGE, {}, []),
        ("jp-municipal", SEWAGE, {"year": 2019}, []),
        ("jp-municipal", SEWAGE, {"year": 2020}, ["unfit-factors"]),
        ("jp-municipal", SEWAGE, {"year": 2025}, ["unfit-factors", "unfit-gwp"]),
        ("jp-municipal", SEWAGE, {"year": 2019, "gwp": "AR5"}, ["unfit-gwp"]),
        ("jp-municipal", SEWAGE, ORDER | {"year": 2025}, []),
        ("jp-municipal", SEWAGE, ORDER | {"year": 2015}, ["unfit-factors", "unfit-gwp"]),
        ("jp-municipal", ("diesel", 1, "L"), ORDER | {"year": 2025}, ["unfit-factors"]),
        ("jp-municipal", ("electricity", 1, "kWh"), ORDER | {"year": 2013}, []),
        ("jp-municipal", ("electricity", 1, "kWh", {"factor": 1, "factor_unit": "kg/kWh"}), {"year": 2025}, []),
        ("jp-sewage", ROWS["jp-sewage"], {"year": 2025}, ["unfit-factors", "unfit-gwp"]),
        ("jp-housing", ROWS["jp-housing"], {"year": 2025}, ["unfit-factors"]),
        ("gbt-32151-11", ROWS["gbt-32151-11"], {"year": 2025}, []),
        ("gbt-32151-11", ROWS["gbt-32151-11"], {"year": 2010, "gwp": "AR6"}, ["unfit-factors", "unfit-gwp"]),
    ],
)
def test_a_set_or_gwp_that_does_not_fit_the_year_is_named(ghg, method, row, options, codes):
    assert [found.code for found in ghg(method, row, **options).findings] == codes


def test_the_orders_set_brings_its_gwps_and_its_sources(ghg):
    report = ghg("jp-municipal", SEWAGE, **ORDER)
    assert report.co2e == pytest.approx((0.88 * 28 + 0.16 * 265) / 1000)
    assert all(line.working[0].source.startswith("Cabinet Order") for line in report.lines)
    assert "choose jp-order-2024" in ghg("jp-municipal", SEWAGE, year=2025).findings[0].message
    with pytest.raises(lcadb.UsageError, match="Choose from jp-sewage-2014-2015"):
        ghg("jp-sewage", ROWS["jp-sewage"], **ORDER)


@pytest.mark.parametrize("method", METHODS)
def test_every_form_of_a_report_names_its_set_and_gwps(cli, sheet, method):
    run = ("ghg", sheet(ROWS[method]), "--method", method, "--gwp", "AR6")
    name = METHODS[method].default_sets[0].name
    assert cli(*run, "-o", "a.xlsx", "--json").json["factor_set"] == name
    text = cli(*run, "-o", "a.html").out
    for form in (text, Path("a.html").read_text(), openpyxl.load_workbook("a.xlsx")["Notes"]["A2"].value):
        assert f"Factor set {name}" in form and "AR6" in form


def test_the_api_lists_the_sets_and_takes_one(people):
    listed = people.anonymous.get("/ghg/methods").json()["items"][0]["default_sets"]
    assert [(dated["name"], dated["gwp_set"]) for dated in listed] == [
        ("jp-plan-2013-2019", "AR4"),
        ("jp-order-2024", "AR5"),
    ]
    rows = {"file": "activity,amount,unit\nsewage plant,1,m3\n"}
    report = people.anonymous.post("/ghg", params=ORDER | {"method": "jp-municipal"}, files=rows).json()
    assert (report["factor_set"], report["gwp_set"]) == ("jp-order-2024", "AR5")
