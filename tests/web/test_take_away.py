"""The basket, a result's workbook and page, and a dataset's markup, without a browser."""

import html
import io
import json
import re

import openpyxl
import pytest
from fastapi.testclient import TestClient

from lcadb.calc.reports.results import GAP_SENTENCES
from lcadb.formats.tools import TOOLS
from lcadb.settings import Settings
from lcadb.translation.catalogues import translations
from lcadb.web import basket
from lcadb.web.app import create_app
from tests.support.calculating import add, co_product
from tests.support.samples import as_file, emission, process, product, purchase

FORMULA = "=1+1"


@pytest.fixture
def engine_name():
    return "sqlite"


@pytest.fixture
def client(location):
    with TestClient(create_app(Settings(db=location)), base_url="https://localhost/api/v1") as test_client:
        yield test_client


@pytest.fixture
def ids(db):
    """A kg of steel comes to 2 + 4 * (1.5 + 0.5) / 2 = 6 kg of CO2. Coal bears a quarter of the mine's 2 kg."""
    datasets = [
        process("Mill", product(), purchase("power", 4, "kWh"), purchase(FORMULA, 3), emission(), tags=["rolled"]),
        process("Coal plant", product("power", 1, "kWh"), purchase("coal", 1), emission(amount=1)),
        process("Gas plant", product("power", 1, "kWh"), emission(amount=0.5)),
        process("Far plant", product("power", 1, "kWh"), emission(amount=0.7), location="FR"),
        process("Mine", product("coal"), co_product("gravel", 3), emission()),
        process("Shop", product("shelf"), purchase("wood", 1)),
    ]
    return dict(zip((dataset.name for dataset in datasets), add(db, *datasets), strict=True))


def page(client, path, **params):
    return client.get("https://localhost" + path, params=params)


def download_link(answer):
    return "https://localhost" + html.unescape(re.search(r'href="(/api/v1/export[^"]+)"', answer.text)[1])


def sheets_of(content):
    sheets = {}
    for sheet in openpyxl.load_workbook(io.BytesIO(content)):
        assert all(cell.data_type != "f" for row in sheet for cell in row)
        headings, *rows = sheet.values
        sheets[sheet.title] = [dict(zip(headings, row, strict=True)) for row in rows]
    return sheets


def column(rows, name, value):
    return {row[name]: row[value] for row in rows}


def test_a_supply_chain_gives_the_same_footprint_in_another_database(client, ids, cli, file):
    shown = page(client, "/basket", id=ids["Mill"], tool="excel", chains=1)
    assert "Datasets in the file: 4. Of these, 3 come" in shown.text
    assert cli("import", file(client.get(download_link(shown)).content, "a.xlsx"), "--db", "new.sqlite").code == 0
    footprints = cli("footprint", "--json", "--db", "new.sqlite").json["items"]
    amounts = {entry["dataset"]: entry["categories"][0]["amount"] for entry in footprints}
    assert amounts == pytest.approx({"Mill": 6, "Coal plant": 1.5, "Gas plant": 0.5, "Mine": 0.5})


def test_losses_and_open_choices_come_before_the_download(client, ids, monkeypatch):
    text = page(client, "/basket", id=ids["Mill"], tool="simapro").text
    for said in ("Tags", "Several providers fit an input", "Several products, and no usable allocation"):
        assert text.index(said) < text.index("/api/v1/export")
    alone = page(client, "/basket", id=ids["Gas plant"], tool="simapro", chains=0)
    assert not re.search("Tags|Several pro|were tried|providers=", alone.text)
    monkeypatch.setattr(basket, "_MOST_TRIED_EXCHANGES", 1)
    assert "Only the first 1 datasets" in page(client, "/basket", id=ids["Mill"], tool="simapro").text


@pytest.mark.parametrize("tool", TOOLS)
def test_what_cannot_be_had_is_named_and_left_out(client, people, ids, tool):
    hidden = people.owner.publish(hide_amounts=True)
    draft = people.owner.upload(as_file(process("Secret draft")))
    shown = page(client, "/basket", id=[ids["Mine"], hidden, draft, "<i>"], tool=tool)
    assert shown.text.count("Not in the download") == 3
    assert not re.search("Secret|<i>", shown.text)
    assert re.findall("id=([^&]+)", download_link(shown)) == [ids["Mine"]]
    assert client.get(download_link(shown)).status_code == 200


def test_a_basket_that_cannot_be_shown(client):
    assert page(client, "/basket", id=list(range(101))).status_code == 400
    assert page(client, "/basket", tool="abacus").status_code == 400
    assert "/export" not in page(client, "/basket", id="none", tool="excel").text


def test_the_workbook_of_a_dataset(client, ids):
    answer = client.get(f"/datasets/{ids['Mill']}/footprint", params={"format": "xlsx", "amount": 2, "unit": "t"})
    sheets = sheets_of(answer.content)
    [result] = sheets["Result"]
    assert [result[name] for name in ("result", "low", "high")] == pytest.approx([12_000, 8000, 16_000])
    assert (result["unit"], result["per"]) == ("kg CO2 eq", "2 t steel")
    assert column(sheets["About"], "item", "value")["State of the data"] == answer.headers["x-data-state"]
    by_process = {"Mill": 4000, "Coal plant": 4000, "Gas plant": 2000, "Mine": 2000}
    assert column(sheets["By process"], "dataset", "result") == pytest.approx(by_process)
    assert column(sheets["Assumptions"], "code", "share")["provider-mix"] == pytest.approx(4 / 6, abs=1e-4)
    assert column(sheets["Not counted"], "flow", "amount") == pytest.approx({FORMULA: 6000})
    assert column(sheets["Tree"], "name", "result")["    Coal plant"] == pytest.approx(6000)
    assert f"https://localhost/datasets/{ids['Mill']}?version=1" in sheets["Sources"][0]["citation"]


def test_the_workbook_of_a_bill_adds_up_its_lines(client, ids):
    lines = [{"product": "steel", "amount": 2, "unit": "kg"}, {"product": "steel", "amount": -500, "unit": "g"}]
    lines.append({"product": "shelf", "amount": 1, "unit": "kg"})
    sheets = sheets_of(client.post("/calculations?format=xlsx", json={"name": FORMULA, "lines": lines}).content)
    assert [line["result"] for line in sheets["Lines"]] == pytest.approx([12, -3, None])
    assert sheets["Result"][0]["result"] == pytest.approx(9)
    assert sheets["Result"][0]["note"].startswith("Incomplete")
    assert column(sheets["By flow"], "flow", "result") == pytest.approx({"Carbon dioxide": 9})
    assert column(sheets["Not counted"], "flow", "amount") == pytest.approx({FORMULA: 4.5, "wood": 1})


def test_an_unknown_result_is_no_zero(client, ids, cli, location, tmp_path):
    assert "<strong>Not known</strong>" in page(client, f"/datasets/{ids['Shop']}/result").text
    assert cli("footprint", "Shop", "Mill", "--workbook", "both.xlsx", "--db", location).code == 0
    results = sheets_of((tmp_path / "both.xlsx").read_bytes())["Result"]
    assert column(results, "result of", "result") == pytest.approx({"1. Shop, JP": None, "2. Mill, JP": 6})


def test_a_bills_workbook_never_replaces_the_bill(ids, cli, location, file, tmp_path):
    bill = file("product,amount,unit\nsteel,2,kg\n", "bill.csv")
    assert cli("footprint", "--bill", bill, "--workbook", bill, "--db", location).code
    assert cli("footprint", "--bill", bill, "--workbook", "out.xlsx", "--db", location).code == 0
    assert sheets_of((tmp_path / "out.xlsx").read_bytes())["Result"][0]["result"] == pytest.approx(12)


def test_markup_keeps_a_name_as_text_and_tells_nothing_hidden(client, people):
    def markup(id):
        answer = client.get(f"https://localhost/datasets/{id}", headers={"Cookie": f"lcadb_session={token}"})
        return [json.loads(block) for block in re.findall(r'ld\+json">(.*?)</script>', answer.text, re.DOTALL)]

    token = ""
    name = "Steel</script><!--"
    [shown] = markup(people.owner.publish(as_file(process(name))))
    assert (shown["@type"], shown["name"], shown["publisher"]["name"]) == ("Dataset", name, "Steel Association")
    assert client.get(shown["distribution"][0]["contentUrl"]).status_code == 200
    secret = process("Alloy", product("Secretium", 0.31337), emission(), production_volume="31337 t")
    hidden_id = people.owner.publish(as_file(secret), hide_amounts=True)
    assert not re.search("Secretium|31337|distribution", str(markup(hidden_id)[0]))
    token = people.owner.token
    assert markup(people.owner.upload(as_file(process("Draft")))) == []


def test_the_texts_that_templates_look_up_have_their_japanese():
    texts = {text for tool in TOOLS.values() for text in (tool.label, tool.opening)}
    assert {*texts, *basket.TASKS.values(), *GAP_SENTENCES.values()} - translations("ja").texts.keys() == set()
