"""Cases in which a wrong figure would look right."""

import pytest

import lcadb
from lcadb import Allocation, Exchange, Property
from tests.support.calculating import add, amounts, co_product, codes, refused
from tests.support.corpus import datasets_in
from tests.support.samples import emission, process, product, purchase

pytestmark = pytest.mark.one_engine
CO2 = "Carbon dioxide"


def test_a_mill_does_not_buy_its_own_power(db):
    [mill] = add(
        db, process("Mill", product("paper"), co_product("power", 1), purchase("power", 10), emission(amount=1))
    )
    keys = {"paper": 99, "power": 1}
    assert "assumed-link" in codes(db.inventory(mill, keys=keys))
    add(db, process("Grid", product("power"), emission(amount=1)), collection="grid")
    assert amounts(db.inventory(mill, keys=keys)) == {CO2: 0.99 * 11}


def test_a_chosen_provider_supplies_the_same_substance(db):
    made = [product("chlorine", id="c"), co_product("sodium hydroxide", 1, id="n"), emission(amount=10)]
    works = process("Works", *made, allocations=[Allocation("c", 90), Allocation("n", 10)])
    provider, a, b = add(
        db, works, process("A", product(), purchase("NaOH", 1)), process("B", product("b"), purchase("lye", 1))
    )
    db.choose_provider("NaOH", provider, dataset=a)
    db.choose_provider("lye", provider, dataset=b)
    assert (amounts(db.inventory(a)), codes(db.inventory(b))) == ({CO2: 1}, {"assumed-link"})


def test_ecoinvents_waste_among_the_by_products_is_treated(db):
    [board] = datasets_in("ecospold2/OcelotProject+Ocelot/corrugated-board.spold")
    id, _ = add(db, board, process("Burner", product("waste mineral oil", -1), emission("Soot", 3)))
    result = db.inventory(id, amount=board.reference_exchange.amount, allocation="substitution")
    assert next(one.amount for one in result.flows if one.flow == "Soot") == pytest.approx(0.138, rel=0.01)


@pytest.mark.parametrize("kind", ["product", "waste"])
def test_a_recyclable_is_not_linked_to_who_makes_it(db, kind):
    scrap = Exchange("scrap", "output", kind, 2, "kg", group="recyclable")
    id, _ = add(
        db,
        process("A", product(), scrap, Exchange("steel", "output", "waste", 0.2, "kg"), emission(amount=10)),
        process("Yard", product("scrap"), emission()),
    )
    assert amounts(db.inventory(id)) == {CO2: 10}


def test_saved_results_calculate_as_they_did(db):
    avoided = Exchange("heat", "output", "product", 1, "kg", group="avoided-product")
    id, _, wind = add(
        db,
        process("A", product(), avoided, purchase("power", 1, location="US"), purchase("lift", 1), emission(amount=10)),
        process("Grid", product("power"), emission(amount=5)),
        process("Wind", product("breeze"), emission(amount=0.5)),
    )
    db.choose_provider("lift", wind, dataset=id)
    saved = [db.inventory(id, save="saved").saved_as, db.allocate(id, save="saved").datasets[0].id]
    add(db, process("Boiler", product("heat"), emission(amount=2)))
    assert [amounts(db.inventory(one)) for one in (id, *saved)] == [{CO2: 8.5}] * 3


def test_of_two_methods_by_exchange_the_stated_one_holds(db):
    sets = {"economic": (90, 10), "physical": (50, 50)}
    factors = [
        Allocation(id, percent, method, ["c"])
        for method, both in sets.items()
        for id, percent in zip("ab", both, strict=True)
    ]
    made = [product(id="a"), co_product("b", 1, id="b"), emission(amount=10, id="c")]
    assert amounts(db.inventory(*add(db, process("A", *made, allocations=factors, allocation_method="economic")))) == {
        CO2: 9
    }


def test_a_distribution_around_another_amount_is_not_drawn(db):
    stale = emission(amount=200, centre=2, distribution="lognormal", spread=1.5, spread_measure="gsd")
    result = db.inventory(*add(db, process("A", product(), stale)), runs=5)
    assert (result.flows[0].spread.p50, codes(result)) == (200, {"sampled-as-fixed"})


def test_two_lines_of_a_product_keep_their_worth(db):
    lines = [
        product(name, reference=name == "a", properties=[Property("price", price, "JPY")])
        for name, price in (("a", 100), ("b", 10), ("b", 190))
    ]
    assert amounts(db.inventory(*add(db, process("A", *lines, emission(amount=30))), allocation="economic")) == {
        CO2: 10
    }


def test_each_spelling_takes_its_own_factor_and_uptake_counts_against(db, file):
    names = ["Carbon dioxide, land transformation", "Carbon dioxide, from soil or biomass stock"]
    db.load_methods(file(f'category,flow,factor,unit\nGW,"{names[0]}",1,kg\nGW,"{names[1]}",0,kg\n', "own.csv"))
    taken = Exchange(names[0], "input", "elementary", 4, "kg", "air")
    [id] = add(db, process("A", product(), emission(names[0], 10), emission(names[1], 1), taken))
    assert db.impact(id, "own").categories[0].amount == 6


def test_no_share_vanishes(db):
    made = [product(id="a"), co_product("scrap", 1, id="s", group="recyclable"), emission(amount=10)]
    both, lone = add(
        db,
        process("A", *made, allocations=[Allocation("a", 60), Allocation("s", 40)]),
        process("B", product("b", id="b"), emission(), allocations=[Allocation("b", 60)]),
    )
    assert [one.exchanges[1].amount for one in db.allocate(both).datasets] == [6, 4]
    assert "60 %" in refused(db.inventory, lone)
    with pytest.raises(lcadb.UsageError, match="no amount"):
        db.allocate(both, amount=1000)
