"""What a user needs beside a figure, and the ways out of a search or a line that fits nothing."""

import io
import uuid

import openpyxl
import pytest

from tests.support.calculating import add
from tests.support.samples import emission, process, product, purchase
from tests.web.test_builder import SITE, answer_to, client, line, text_of, typed  # noqa: F401


@pytest.fixture
def ids(db):
    materials = [purchase("starch", 0.02), purchase("ink", 0.01), purchase("natural gas", 0.01, "m3")]
    grid = {"location": "US", "start_date": "2009", "end_date": "2009"}
    datasets = {
        "boiler": process("Wood, burned in boiler", product("heat", unit="MJ"), emission(amount=3)),
        "box": process("Corrugated box", product("box"), *materials, emission(amount=0.1)),
        "crate": process("Crate", product("crate"), *materials, purchase("planks", 1), emission(amount=1)),
        "nail": process("Nail", product("nail"), purchase("wire", 0.1), emission(amount=1)),
        "truck": process("Truck", product("freight", unit="t*km"), emission(amount=0.1)),
        "texas": process("Grid", product("power", unit="kWh"), emission(amount=0.7), geography_comment="Texas", **grid),
        "maine": process("Grid", product("power", unit="kWh"), emission(amount=0.2), geography_comment="Maine", **grid),
        "mill": process("Grid of a mill, average", product("mill power", unit="kWh"), emission(), location="US"),
        "dairy": process("Dairy", product("cream", reference=True), product("milk", 3, reference=False), emission()),
    }
    for dataset in datasets.values():
        dataset.uuid = str(uuid.uuid4())
    return dict(zip(datasets, add(db, *datasets.values()), strict=True))


@pytest.fixture
def shown(client):  # noqa: F811
    return lambda path: text_of(client.get(SITE + path).text)


def test_warnings_about_a_figure_stand_beside_a_products_total(client, shown, ids):  # noqa: F811
    lines = [line(ids["boiler"], "1", "MJ"), line(ids["crate"])]
    # 3 of the 4 kg are the boiler's.
    doubts = ("may be biogenic, which is 75 % of the result", "far too low: 1.03 kg of inputs are cut off")
    answer = answer_to(client, typed(lines))
    report = shown(answer["address"].replace("/build", "/build/report")).partition("Bill of materials")[0]
    from_api = client.post("/calculations", json={"lines": [cells | {"amount": 1} for cells in lines]}).text
    for text in (text_of(answer["summary"]), report, from_api):
        assert all(doubt in text for doubt in doubts)
    assert "The inputs that are cut off weigh 1.03 kg." in report
    assert "far too low" in shown(f"/compare?id={ids['crate']}&id={ids['nail']}").partition("All categories")[0]


def test_a_dataset_without_its_main_input_says_so(client, shown, ids):  # noqa: F811
    warning = "its inputs weigh at most 0.06 kg for each kg of product"
    assert warning in shown(f"/datasets/{ids['box']}/footprint")
    assert warning in answer_to(client, typed([line(ids["box"])]))["summary"]
    assert "its inputs weigh" not in shown(f"/datasets/{ids['crate']}/footprint").lower()
    assert "Its inputs weigh 0.1 kg" in shown(f"/datasets/{ids['nail']}/footprint")


def test_a_namesake_is_told_apart_wherever_a_result_names_it(client, shown, ids):  # noqa: F811
    texas = "Grid (Texas, US, 2009)"
    answer = answer_to(client, typed([line(ids["texas"], unit="kWh")], [line("Grid", unit="kWh", name="Mains")]))
    assert f"{texas} → Mains: power (mix of 2)" in text_of(answer["summary"])
    assert "The spans of A and B overlap" in answer["summary"]
    report = answer["address"].replace("/build", "/build/report")
    chain = shown(report).partition("Supply chain")[2].partition("Assumptions")[0]
    assert chain.count("Grid") == chain.count(texas) == 1
    workbook = openpyxl.load_workbook(io.BytesIO(client.get(f"{SITE}{report}&format=xlsx").content))
    for sheet in ("Lines", "Tree", "Sources"):
        assert texas in str(list(workbook[sheet].values))
    assert client.get(f"/datasets/{ids['texas']}/citation").json()["title"] == texas
    assert "Texas, US, 2009" in shown(f"/datasets/{ids['texas']}/upstream").partition("Upstream tree")[2]


def test_a_faulty_line_is_offered_the_pickers_datasets_or_its_freight(client, ids):  # noqa: F811
    lines = [line("grid Texas", unit="kWh"), line(ids["truck"], "800", "km"), line(ids["crate"], "2500", "g")]
    grid, truck, _ = answer_to(client, typed(lines))["lines"][0]
    assert [offer["cells"] for offer in grid["offers"]] == [{"dataset": ids["texas"]}]
    assert [offer["cells"] for offer in truck["offers"]] == [{"amount": "2", "unit": "t*km"}]
    assert "Transport and more" in truck["fault"]


@pytest.mark.parametrize("tab", ["inventory", "impact"])
def test_a_tab_opens_with_assumptions_and_the_api_does_not(client, shown, ids, tab):  # noqa: F811
    path = f"/datasets/{ids['dairy']}/{tab}"
    assert "Calculate without assumptions" in shown(path)
    assert " 0.5 kg" in shown(path)
    assert "Calculate with assumptions" in shown(f"{path}?strict=1")
    assert client.get(path, params={"method": "AR6"} if tab == "impact" else {}).is_client_error


def test_a_search_offers_other_words_and_the_picker_agrees(client, shown, ids):  # noqa: F811
    def picked(words):
        return [option["id"] for option in client.get(SITE + "/picker", params={"q": words}).json()["options"]]

    assert "With some of your words: corrugated (1)" in shown("/?q=corrugated+board")
    assert picked("corrugated board") == [ids["box"]]
    page = client.get(SITE + "/?q=grid+US+average").text
    options = picked("grid US average")
    assert options[-1] == ids["mill"]
    assert sorted([ids["texas"], ids["maine"], ids["mill"]], key=page.index) == options
    assert "Texas" not in shown("/?q=grid+US+average&exact=1")
