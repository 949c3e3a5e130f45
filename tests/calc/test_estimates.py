"""A cut-off input that is given a sector and a price counts as an estimate, which every result shows apart."""

import re

import openpyxl
import pytest
from fastapi.testclient import TestClient

from lcadb.model.errors import UsageError
from lcadb.settings import Settings
from lcadb.web.app import create_app
from tests.support.calculating import add, codes
from tests.support.samples import HEADINGS, emission, process, product, purchase
from tests.support.sectors import SECTOR_TABLE

METHOD = "ipcc-ar6-gwp100"
CO2 = "Carbon dioxide, fossil"
# 50 kg at 400 JPY/kg are 0.02 million yen, at 10/3 t for each million.
ESTIMATED = 200 / 3
one_engine = pytest.mark.one_engine


def fridge(*inputs):
    return process("Fridge", product("fridge", 1, "item"), emission(CO2, 10), *(inputs or [purchase("gasket", 50)]))


@pytest.fixture
def db(db, file):
    db.load_sectors(file(SECTOR_TABLE, "table.csv"), collection="io")
    return db


def climate(db, name="Fridge", **options):
    return db.impact(name, METHOD, **options).categories[0]


@one_engine
@pytest.mark.parametrize(
    ("gasket", "estimate"),
    [
        (purchase("gasket", 50), "011101@400 JPY/kg"),
        (purchase("gasket", 50), "io/11101 @ ４００"),
        (purchase("gasket", 50), "rubber@20,000円"),
        (purchase("gasket", 0.05, "t"), "011101@0.4千円/kg"),
        (purchase("gasket", 20, "千円"), "011101"),
        (purchase("gasket", 200, "USD"), "011101@100 JPY/USD"),
    ],
)
def test_a_cut_off_input_is_estimated_for_one_calculation(db, gasket, estimate):
    add(db, fridge(gasket))
    result = db.impact("Fridge", METHOD, estimates={"Gasket": estimate}, amount=2)
    [category] = result.categories
    assert (category.measured, category.estimated) == pytest.approx((20, 2 * ESTIMATED))
    assert category.amount == pytest.approx(20 + 2 * ESTIMATED)
    assert [entry.yen for entry in result.estimate.inputs] == pytest.approx([40_000])
    assert list(map(str, result.estimate.tables)) == ["io (2015, producer's prices)"]
    assert not result.cut_off
    assert "estimated-part" in codes(result)
    assert (climate(db).amount, climate(db).estimated) == (10, None)


@one_engine
@pytest.mark.parametrize(
    ("unit", "price"), [("kg", ""), ("USD", ""), ("kg", "@3 USD/kg"), ("kg", "@400 JPY/m2"), ("JPY", "@400")]
)
def test_without_a_price_in_yen_it_stays_cut_off(db, unit, price):
    add(db, fridge(purchase("gasket", 50, unit)))
    result = db.inventory("Fridge", estimates={"gasket": f"011101{price}"})
    assert [flow.flow for flow in result.cut_off] == ["gasket"]
    assert result.estimate is None
    assert any(found.code == "not-estimated" and "stays cut off" in found.message for found in result.findings)


@one_engine
@pytest.mark.parametrize("estimate", ["999999@4", "Fridge@4", "011101@-4", "011101@0", "011101@4,5", "011101@1e999"])
def test_a_wrong_sector_or_price_is_refused(db, estimate):
    add(db, fridge())
    with pytest.raises(UsageError):
        db.inventory("Fridge", estimates={"gasket": estimate})


@one_engine
def test_a_linked_input_is_never_estimated(db):
    add(db, fridge())
    db.choose_sector("gasket", "011101", 400, collection="main")
    add(db, process("Gaskets", product("gasket"), emission(CO2, 2)))
    assert (climate(db).amount, climate(db).estimated) == (110, None)
    asked = db.impact("Fridge", METHOD, estimates={"gasket": "011101@400"})
    assert asked.categories[0].amount == 110
    assert "not-estimated" in codes(asked)
    with pytest.raises(UsageError, match="has a provider"):
        db.choose_sector("gasket", "011101", 400, dataset="Fridge")


def test_stored_choices_reach_blocks_lists_and_history(db, file):
    add(db, fridge(), process("Kitchen", product("kitchen"), purchase("fridge", 2, "item"), purchase("gasket", 50)))

    def figures():
        [row] = [row for row in db.scores() if row.dataset == "Kitchen"]
        [footprint] = db.footprint(["Kitchen"]).items[0].categories
        return [row.estimated, footprint.estimated, climate(db, "Kitchen").estimated]

    assert figures() == [None] * 3
    before = db.inventory("Kitchen").state
    db.choose_sector("gasket", "011101", "400 JPY/kg", collection="main")
    assert figures() == pytest.approx([3 * ESTIMATED] * 3)
    during = db.inventory("Kitchen").state
    own = db.choose_sector("gasket", "011101", 800, dataset="Fridge")
    assert figures() == pytest.approx([5 * ESTIMATED] * 3)
    db.remove_sector_choice("main", own.id)
    db.load_sectors(file(SECTOR_TABLE.replace(str(10 / 3), "5"), "table.csv"), collection="io")
    assert figures() == pytest.approx([300] * 3)
    assert climate(db, "Kitchen", as_of=during).estimated == pytest.approx(3 * ESTIMATED)
    assert climate(db, "Kitchen", as_of=before).estimated is None
    assert climate(db, "Kitchen", runs=2).estimated == pytest.approx(300)


@one_engine
def test_a_saved_result_keeps_the_parts_apart(db):
    add(db, fridge())
    impact = db.impact("Fridge", METHOD, estimates={"gasket": "011101@400"}, save="results")
    saved = db.get(impact.saved_as)
    assert [(flow.flow, flow.amount) for flow in saved.exchanges[1:]] == [(CO2, 10), ("011101 Rubber", 20_000)]
    assert "2015, producer's prices" in saved.extrapolations
    [flow] = db.inventory(impact.saved_as).flows
    assert (flow.amount, flow.estimated) == pytest.approx((10 + ESTIMATED, ESTIMATED))


@one_engine
def test_the_command_line_shows_both_parts(db, cli, location, file, tmp_path):
    add(db, fridge())
    run = lambda *arguments: cli(*arguments, "--db", location)  # noqa: E731
    assert "Loaded 2 sectors" in run("sector", "load", file(SECTOR_TABLE, "table.csv"), "--collection", "io").out
    run("sector", "choose", "gasket", "011101", "--price", "400", "--dataset", "Fridge")
    assert "400 JPY/kg" in run("sector", "list", "main").out
    assert "400 JPY/kg" in run("links", "Fridge").out
    bill = file("name,amount,unit\nfridge,1,item\n", "bill.csv")
    for command in (
        ["inventory", "Fridge"],
        ["impact", "Fridge", "--method", METHOD],
        ["footprint", "Fridge"],
        ["footprint", "--collection", "main"],
        ["footprint", "--collection", "main", "--csv"],
        ["footprint", "--bill", bill],
        ["search", "fridge", "--footprint"],
    ):
        shown = run(*command).out
        assert "66.6" in shown or "66.7" in shown, command
        assert "io (2015, producer's prices)" in shown, command
    run("footprint", "Fridge", "--workbook", tmp_path / "result.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "result.xlsx")["Estimated"]
    assert [cell.value for cell in sheet[2]][1:3] == pytest.approx([10, ESTIMATED])


@pytest.fixture
def client(location):
    with TestClient(create_app(Settings(db=location)), base_url="http://localhost/api/v1") as with_pages:
        yield with_pages


@one_engine
def test_a_reviewer_loads_a_table_and_chooses_on_the_links_page(people):
    owner = people.owner
    report = owner.post("/collections/ours/sectors", files={"file": ("table.csv", SECTOR_TABLE)}).json()
    owner.post(f"/uploads/{report['upload']}/publish")
    rows = "Fridge,JP,output,product,fridge,,1,item,yes\nFridge,JP,input,product,gasket,,50,kg,\n"
    id = owner.publish(f"{HEADINGS}{rows}Fridge,JP,output,elementary,CO2,air,10,kg,\n", "fridges")
    choice = {"flow": "gasket", "sector": "011101", "price": "3 USD/kg", "dataset": id}
    assert people.rival.post("/collections/fridges/estimates", json=choice).status_code == 403
    [stays] = owner.post("/collections/fridges/estimates", json=choice).json()["findings"]
    assert stays["code"] == "not-estimated"

    cookie = {"Cookie": f"lcadb_session={owner.token}"}

    def page(path):
        return owner.client.get(f"https://localhost{path}", headers=cookie).text

    links = f"/datasets/{id}/links"
    assert "Estimate it from an input-output table" in page(links)
    csrf = re.search(r'name="csrf" value="(\w+)"', page(links))[1]
    form = {"action": "estimate", "flow": "gasket", "sector": "Rubber", "price": "400", "csrf": csrf}
    assert owner.client.post(f"https://localhost{links}", data=form, headers=cookie, follow_redirects=False).is_redirect
    assert "400 JPY/kg" in page(links)
    for path in ("inventory", "impact", "footprint", "result"):
        shown = page(f"/datasets/{id}/{path}")
        assert "66.6" in shown or "66.7" in shown, path
        assert "prices of 2015" in shown, path
    assert "Measured 10, estimated 66." in page("/?q=fridge")
    [hit] = people.rival.get("/datasets?q=fridge&footprint=true").json()["items"]
    assert hit["footprint_estimated"] == pytest.approx(ESTIMATED)
    [stored] = owner.get("/collections/fridges/estimates").json()["items"]
    owner.delete(f"/collections/fridges/estimates/{stored['id']}")
    assert owner.get(f"/datasets/{id}/inventory").json()["estimate"] is None
