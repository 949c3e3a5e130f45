"""Words in four languages, marks, years, names and slips of typing in tables."""

import csv
from pathlib import Path

import pytest

import lcadb
from lcadb.api.routes.ghg import GhgQuery
from lcadb.formats.tables import words
from lcadb.formats.tables.dates import DateReader
from lcadb.model.findings import Findings, finding
from lcadb.model.years import year_in

HEADINGS = "dataset,direction,kind,flow,compartment,amount,unit,reference"
GLASS = "Glass A,output,product,glass,,1,t,yes"
METHANE = "Glass A,output,elementary,Methane,air,2,kg,"


@pytest.fixture
def sheet(file):
    return lambda *rows, headings=HEADINGS: file("\n".join([headings, *rows, ""]))


def lines_with(code, findings):
    return [found.place.line for found in findings if found.code == code]


@pytest.mark.parametrize(
    "text",
    [
        "Prozess,Richtung,Art,Stoff,Kompartiment,Menge,Masseinheit,Referenz|Ausgaenge|Produkt|Elementarfluss|Luft|Ja",
        "过程名称,输入/输出,类型,流名称,环境介质,数量,单位,参考流|输出|产品流|基本流|大气|√",
        "製程名稱,輸入/輸出,類型,流名稱,環境介質,數量,單位,參考流|產出|產品|基本流|空氣|是",
        "过程 Process,方向 (Direction),Typ / kind,物質名flow,排出先,Menge / Amount,unit,ref|输出 Output|製品|排出物|大気|◎",
    ],
)
def test_headings_and_words_in_any_language_give_the_english_result(sheet, text):
    english = lcadb.read(sheet(GLASS, METHANE))
    headings, output, product, elementary, air, yes = text.split("|")
    rows = f"Glass A,{output},{product},glass,,1,t,{yes}", f"Glass A,{output},{elementary},Methane,{air},2,kg,"
    assert lcadb.read(sheet(*rows, headings=headings)) == english


def test_every_heading_and_choice_has_the_japanese_that_is_written():
    with Path(words.__file__).with_suffix(".tsv").open(encoding="utf-8") as lines:
        rows = list(csv.DictReader(lines, delimiter="\t"))
    assert [row["name"] for row in rows if row["of"] in ("heading", "choice") and not row["ja"]] == []
    assert not words.YES & words.NO


@pytest.mark.parametrize(
    ("year", "texts"),
    [
        (2023, "令和5年度|令和５年|R5|Ｒ０５年度|R.5|令5|令和五年度|FY2023|ＦＹ ２０２３|FY23|FY'23|2023/24|2023-2024"),
        (2023, "2023年度|2023財年|GJ 2023/24|民國112年|二〇二三年|令和5(2023)年度|2023年度（令和5年度）|Reiwa 5"),
        (1989, "平成元年|H1|昭和64年|FY89"),
        (2015, "平成二十七年度|H27"),
        (1999, "1999/00"),
        (None, "27年度|R0|2023/25|2023年3月期|2022年度(令和5年度)|H2O|5|"),
    ],
)
def test_a_year_in_any_spelling(year, texts):
    assert {text: year_in(text) for text in texts.split("|")} == dict.fromkeys(texts.split("|"), year)


def test_dates_take_the_same_years():
    dates = {"R5.4.1": "2023-04-01", "令和元年5月": "2019-05", "FY2023": "2023", "2023/24": "2023"}
    dates |= {"31. März 1999": "1999-03-31", "2023年4月1号": "2023-04-01", "2011/12": "2011-12", "0152": "0152"}
    assert {text: DateReader(list).read(text) for text in dates} == dates
    assert DateReader(list).read("2023/24", is_end=True) == "2024"


@pytest.mark.parametrize("mark", ["-", "－", "—", "n.a.", "N/A", "k. A.", "不明", "未检测", "/"])
def test_a_row_that_is_not_reported_is_left_out_with_a_warning(sheet, mark):
    path = sheet(GLASS, METHANE.replace(",2,", f",{mark},"))
    assert [exchange.flow for exchange in lcadb.read(path)[0].exchanges] == ["glass"]
    assert lines_with("not-reported", lcadb.check(path)) == [3]


def test_a_reference_flow_that_is_not_reported_is_refused(sheet, refusal):
    [error] = refusal(sheet(GLASS.replace(",1,", ",n.a.,"), METHANE))
    assert (error.place.line, "not reported" in error.message) == (2, True)


def test_a_mark_in_an_optional_cell_is_an_empty_cell(sheet):
    clean = lcadb.read(sheet(GLASS))
    path = sheet("Glass A,output,product,glass,-,1,t,yes,n.a.,-", headings=f"{HEADINGS},minimum,supplier")
    assert lcadb.read(path) == clean
    assert lines_with("not-reported", lcadb.check(path)) == [2]


def test_a_mark_in_one_plants_column_leaves_the_others(sheet):
    headings = "direction,kind,flow,unit,reference,North works,South works"
    path = sheet("output,product,glass,t,yes,1,1", "input,product,sand,kg,,-,7", headings=headings)
    assert [[exchange.amount for exchange in dataset.exchanges] for dataset in lcadb.read(path)] == [[1], [1, 7]]


@pytest.mark.parametrize(
    ("cell", "limit"), [("<0.1", 0.1), ("ND (<0.1)", 0.1), ("小于0.1", 0.1), ("n.n.", 0), ("未檢出", 0), ("< NWG", 0)]
)
def test_below_detection_is_flagged_and_reported(sheet, cell, limit):
    path = sheet(GLASS, METHANE.replace(",2,", f",{cell},"))
    methane = lcadb.read(path)[0].exchanges[1]
    assert (methane.amount, methane.below_detection_limit) == (limit, True)
    assert lines_with("below-detection-limit", lcadb.check(path)) == [3]


@pytest.mark.parametrize("name", ["Glass Ａ", "glass a", "GlassA", "Glass　 A"])
def test_a_name_takes_the_spelling_of_its_reference_flow(sheet, name):
    path = sheet(METHANE.replace("Glass A", name), GLASS)
    assert [(dataset.name, len(dataset.exchanges)) for dataset in lcadb.read(path)] == [("Glass A", 2)]
    assert lines_with("similar-name", lcadb.check(path)) == [2]


def test_names_that_each_have_a_reference_flow_stay_apart(sheet):
    path = sheet(GLASS.replace("Glass A", "CO making"), GLASS.replace("Glass A", "Co making"))
    assert [dataset.name for dataset in lcadb.read(path)] == ["CO making", "Co making"]


def test_an_emission_without_a_compartment_is_reported(sheet):
    assert lines_with("missing-compartment", lcadb.check(sheet(GLASS, METHANE.replace("air", "")))) == [3]
    rows = "Glass,output,glass,,1,t,yes", "Glass,output,Methane,,2,kg,"
    assert lines_with("missing-compartment", lcadb.check(sheet(*rows, headings=HEADINGS.replace("kind,", "")))) == [3]


def test_a_number_that_its_comma_split_is_reported(sheet, refusal):
    headings = "dataset,direction,kind,flow,unit,amount"
    rows = "Glass,output,product,glass,t,1,", "Glass,input,product,sand,kg,12,5,"
    assert [error.place.line for error in refusal(sheet(*rows, headings=f"{headings},minimum"))] == [3]
    path = sheet(rows[0], rows[1].rstrip(","), headings=f"{headings},comment")
    assert lines_with("assumed-value", lcadb.check(path)) == [3]
    assert lcadb.read(sheet(*(f"{row}," for row in (rows[0], rows[1][:-1])), headings=f"{headings},minimum"))


@pytest.mark.parametrize("row", ["Glass A,output,product,heat,,5,MJ,,yes", "Glass A,,avoided,heat,,5,MJ,,"])
def test_an_avoided_product_by_its_column_or_its_kind(sheet, row):
    heat = lcadb.read(sheet(GLASS, row, headings=f"{HEADINGS},avoided"))[0].exchanges[1]
    assert (heat.direction, heat.kind, heat.group) == ("output", "product", "avoided-product")


def power(name, methane):
    return f"{name},output,product,power,,1,kWh,yes", f"{name},output,elementary,Methane,air,{methane},kg,"


@pytest.mark.one_engine
@pytest.mark.parametrize(
    ("supplier", "makers", "methane", "warned"),
    [("ｗｉｎｄ power", {"Coal power": 9, "Wind power": 2}, 200, []), ("東電株式会社", {"Grid": 4}, 400, [3])],
)
def test_a_supplier_by_name(db, sheet, supplier, makers, methane, warned):
    rows = [GLASS, f"Glass A,input,product,power,,100,kWh,,{supplier}"]
    for name, amount in makers.items():
        rows += power(name, amount)
    report = db.import_files(sheet(*rows, headings=f"{HEADINGS},supplier"))
    assert lines_with("supplier-by-name", report.findings) == warned
    assert [flow.amount for flow in db.inventory(report.datasets[0].id).flows] == [pytest.approx(methane)]


@pytest.mark.one_engine
def test_a_misspelt_emission_is_named_with_the_near_match(db, sheet):
    rows = [METHANE.replace("Methane", name) for name in ("Sulfur dioxde", "C02", "Methane", "Kiln dust no. 4")]
    findings = db.import_files(sheet(GLASS, *rows)).findings
    offers = {found.place.line: found.message.split("mean ")[1] for found in findings if found.code == "misspelt-flow"}
    assert {line: offer.lower() for line, offer in offers.items()} == {3: "'sulfur dioxide'?", 4: "'co2'?"}


def test_warnings_about_several_flows_do_not_read_as_one_that_is_repeated():
    [mixed] = Findings(finding("removed-rows", f"Flow {number} is gone.") for number in range(40))
    [repeated] = Findings(finding("removed-rows", "Flow 1 is gone.") for _ in range(40))
    assert str(mixed).endswith("Flow 0 is gone. (And 39 more of this kind.)")
    assert str(repeated).endswith("(40 times)")


def test_the_years_of_a_greenhouse_gas_request_may_be_by_era():
    query = GhgQuery(method="jp-municipal", year="令和5年度", base_year="H25")
    assert (query.year, query.base_year) == (2023, 2013)
