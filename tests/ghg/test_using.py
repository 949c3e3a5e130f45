import io
from collections import Counter
from pathlib import Path

import openpyxl
import pytest

import lcadb
from lcadb.factors import activities_of, activity_key
from lcadb.ghg.methods import METHODS
from tests.support.calculating import add, amounts
from tests.support.needs import ROOT
from tests.support.samples import emission, process, product, purchase

EXAMPLE = ROOT / "examples/sewage-works.csv"
MINE = ("surface mining", 1000, "t")


@pytest.mark.parametrize(
    ("method", "row", "code", "said"),
    [
        ("jp-municipal", ("kerosine", 1, "L"), "unknown-activity", "Did you mean 'kerosene'"),
        ("jp-sewage", ("landfill", 1, "t"), "unknown-activity", "'landfill, anaerobic' or 'landfill, semi-aerobic'"),
        ("jp-municipal", ("diesel", 1, "kg"), "mismatched-units", "does not convert to L"),
        ("jp-sewage", ("composting", 1, "dry t"), "mismatched-units", "wet t"),
        ("jp-municipal", ("electricity", 1, "kWh"), "missing-factor", "needs a year"),
        ("jp-municipal", ("electricity", 1, "kWh", {"year": 2020}), "missing-factor", "2013 to 2019"),
        ("jp-sewage", ("electricity", 1, "kWh"), "missing-factor", "factor and factor_unit"),
        ("gbt-32151-11", ("bought power", 1, "MWh"), "missing-factor", "no default"),
        ("gbt-32151-11", ("bought power", 1, "MWh", {"factor": 0.6}), "missing-value", "factor_unit"),
        (
            "gbt-32151-11",
            ("bought power", 1, "MWh", {"factor": 0.2, "factor_unit": "t C/MWh"}),
            "mismatched-units",
            "amount of C",
        ),
        ("gbt-32151-11", ("bought steam", 1, "t", {"pressure_mpa": 40}), "outside-table", "22 MPa"),
        ("gbt-32151-11", ("bought steam", 1, "t", {"pressure_mpa": 1, "temperature_c": 700}), "outside-table", "600"),
        (
            "gbt-32151-11",
            ("bought steam", 1, "t", {"pressure_mpa": 1, "temperature_c": 150}),
            "outside-table",
            "hot water",
        ),
        ("gbt-32151-11", ("gas used", 1, "10^4 m3", {"methane_percent": 30}), "excess-recovery", "recover 2.01 t"),
        ("gbt-32151-11", ("gas used", 1, "m3", {"composition": "CH4=0.9"}), "invalid-value", "percentages"),
        (
            "gbt-32151-11",
            ("natural gas", 1, "m3", {"composition": "CH4=0.56; C2H6=0.34; N2=0.101"}),
            "invalid-value",
            "percentages",
        ),
        (
            "gbt-32151-11",
            ("lignite", 1, "t", {"carbon_content": 0.65, "carbon_content_unit": "%"}),
            "invalid-value",
            "Write 65",
        ),
        (
            "jp-municipal",
            ("gasoline car", 1, "km", {"CO2 factor": 0.15, "factor_unit": "kg/km"}),
            "invalid-value",
            "ch4_factor",
        ),
        ("gbt-32151-11", ("diesel", 1, "t", {"oxidation_percent": 0.98}), "invalid-value", "Write 98"),
        ("jp-municipal", ("diesel", 1, "L", {"lamps": 2}), "invalid-value", "does not use its lamps"),
        ("jp-municipal", ("diesel", -1, "L"), "invalid-value", "negative"),
        ("jp-municipal", ("diesel", "", "L"), "missing-value", "amount"),
        ("jp-municipal", ("diesel", 1e308, "kL"), "not-a-number", "too large"),
        ("jp-housing", ("HEMS", 100, "m2"), "invalid-value", "more than the 0 m2"),
    ],
)
def test_a_bad_row_is_refused_with_its_place(refused, method, row, code, said):
    [error] = refused(method, *[MINE] * (code == "excess-recovery"), row)
    assert (error.code, error.place.line) == (code, 2 + (code == "excess-recovery"))
    assert said in error.message


def test_every_bad_row_is_reported_at_once(refused):
    assert [one.place.line for one in refused("jp-sewage", ("coke", 1, "L"), ("coke", 1, "t"), ("cola", 1, "t"))] == [
        2,
        4,
    ]


@pytest.mark.parametrize("method", METHODS)
def test_no_name_stands_for_two_activities(method):
    activities = [one for file in METHODS[method].files for one in activities_of(file)]
    keys = Counter(key for one in activities for key in set(map(activity_key, (one.name, *one.aliases))))
    assert max(keys.values()) == 1


def empty_the_comments(path):
    if path.suffix == ".csv":
        path.write_bytes(path.read_bytes().replace(b"An example: replace it.", b""))
        return
    book = openpyxl.load_workbook(path)
    for row in book["Activities"].iter_rows(min_row=2):
        row[-1].value = None
    book.save(path)


def test_the_examples_left_in_a_template_are_not_counted(cli):
    cli("template", "a.csv", "--method", "jp-municipal")
    Path("a.csv").write_bytes(Path("a.csv").read_bytes().replace(b"kerosene,1200", b"kerosene,1000"))
    result = cli("ghg", "a.csv", "--method", "jp-municipal", "--json").json
    assert result["co2e"] == pytest.approx(1000 * 36.7 * 0.0185 * 44 / 12 / 1000)
    subjects = {found["place"]["line"]: found["subject"] for found in result["findings"]}
    assert subjects == {2: "partly overwritten", 3: "passed over", 4: "passed over"}


@pytest.mark.parametrize("suffix", ["xlsx", "csv"])
@pytest.mark.parametrize("method", METHODS)
def test_each_template_calculates(cli, method, suffix):
    assert cli("template", f"a.{suffix}", "--method", method).code == 0
    untouched = cli("ghg", f"a.{suffix}", "--method", method, "--json")
    assert untouched.code == 1 and "has not been filled in" in untouched.json["findings"][0]["message"]
    empty_the_comments(Path(f"a.{suffix}"))
    result = cli("ghg", f"a.{suffix}", "--method", method, "--json").json
    assert result["tonnes"]["CO2"] > 0 and result["findings"] == []
    assert not Path("lcadb.sqlite").exists()


def test_a_japanese_excel_sheet(cli, file):
    path = file(
        '令和元年度 実績\r\n項目,使用量,単位,年度\r\nガソリン,"１,２００.5",ℓ,2019\r\n'.replace("ℓ", "リットル"),
        encoding="cp932",
    )
    assert cli("ghg", path, "--method", "jp-municipal", "--json").json["tonnes"]["CO2"] == pytest.approx(
        1200.5 * 34.6 * 0.0183 * 44 / 12000
    )


def test_the_example_of_the_docs_in_every_form(cli):
    table = cli("ghg", EXAMPLE, "--method", "jp-sewage").out
    assert (
        "1762.88" in table
        and "× 0.555 t/MWh (CO2, measured)" in table
        and "factors are from 2013-2019, 2014-2015" in table
    )
    assert cli("ghg", EXAMPLE, "--method", "jp-sewage", "--gwp", "sar", "--json").json["co2e"] == pytest.approx(
        1248.311 + 7.04 * 21 + 1.136146 * 310
    )
    for name in ("a.xlsx", "a.html"):
        cli("ghg", EXAMPLE, "--method", "jp-sewage", "-o", name)
    assert openpyxl.load_workbook("a.xlsx")["Summary"]["C2"].value == pytest.approx(1762.883, abs=1e-3)
    assert "1,762.88" in Path("a.html").read_text() and "<svg" in Path("a.html").read_text()


def test_an_operators_factors(people, file):
    factors = "activity,factor,value,unit,year,for_year,source,like\n電力,CO2,0.4,kg/kWh,2020,2020,Notice,\njet fuel,CO2,2.5,kg/L,2020,,Own,kerosene\n"
    rows = "activity,amount,unit,year\nelectricity,1,MWh,2020\nelectricity,1,MWh,2019\njet fuel,2,kL,2020\n"
    query = {"method": "jp-municipal"}
    assert (
        people.admin.put(
            "/ghg/factor-sets/new", params=query, files={"file": factors.replace("CO2", "CO3")}
        ).status_code
        == 422
    )
    assert people.admin.put("/ghg/factor-sets/new", params=query, files={"file": factors}).status_code == 200
    assert people.anonymous.post("/ghg", params=query, files={"file": rows}).status_code == 422
    result = people.anonymous.post("/ghg", params=query | {"factors": "new"}, files={"file": rows}).json()
    assert [one["tonnes"] for one in result["lines"]] == pytest.approx([0.4, 0.457, 5])
    assert result["lines"][0]["working"][0]["source"] == "Notice"
    workbook = people.anonymous.post(
        "/ghg", params=query | {"factors": "new", "format": "xlsx"}, files={"file": rows}
    ).content
    assert "Working" in openpyxl.load_workbook(io.BytesIO(workbook)).sheetnames


def test_a_saved_dataset_counts_nothing_twice(db):
    report = db.ghg(
        EXAMPLE,
        method="jp-sewage",
        year=2015,
        save="works",
        product="treated sewage",
        production=8000,
        production_unit="m3",
    )
    saved = db.get(report.saved_as)
    assert (saved.status, saved.start_date, saved.exchanges[0].amount) == ("draft", "2015", 1)
    assert {(one.direction, one.flow, one.unit): one.amount * 8000 for one in saved.exchanges[1:]} == pytest.approx(
        {
            ("input", "heavy oil A", "kL"): 2.2,
            ("input", "electricity", "MWh"): 1770,
            ("input", "polymer flocculant", "t"): 40,
            ("output", "Carbon dioxide, fossil", "kg"): 5961.186,
            ("output", "Methane, biogenic", "kg"): 7040,
            ("output", "Nitrous oxide", "kg"): 1136.146234,
        }
    )
    suppliers = [("electricity", "kWh", 0.555), ("polymer flocculant", "kg", 6.5)]
    add(
        db,
        *(
            process(name, product(name, unit=unit), emission("Carbon dioxide, fossil", kg))
            for name, unit, kg in suppliers
        ),
    )
    linked = db.inventory(saved.id, amount=8000)
    assert [one.amount / 1000 for one in linked.flows] == pytest.approx(list(report.tonnes.values()))
    assert amounts(linked, "cut_off") == {"heavy oil A": 2.2}


@pytest.mark.parametrize(
    ("exchanges", "is_flagged"),
    [
        ([purchase("軽油", 10, "L"), emission(amount=25.8)], False),
        ([purchase("軽油", 10, "L"), emission(amount=25.8, unit="g")], True),
        ([purchase("Diesel, at refinery", 10, "kg"), purchase("ore", 100), emission(amount=31, unit="t")], True),
        ([purchase("city gas", 10, "m3")], True),
        ([purchase("steam coal", 0.1, "t"), purchase("limestone", 1.2, "t"), emission(amount=0.8, unit="t")], False),
        ([purchase("Diesel, combusted in boiler", 10, "L")], False),
        ([purchase("diesel", 10, "L"), product("gasoline", 9, "L", reference=False)], False),
    ],
)
def test_co2_that_does_not_fit_the_fuel_is_flagged(exchanges, is_flagged):
    assert ("fuel-co2" in {one.code for one in lcadb.check(process("A", product(), *exchanges))}) == is_flagged
