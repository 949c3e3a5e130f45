import random

import pytest

from lcadb.calc.averages.doubts import PRODUCTION, PlantFigures, doubts_about

USUAL = {"ore": 1.5, "power": 0.6, "co2": 2.0, "slag": 0.3}
LEVELS = {"A": 1.0, "B": 1.15, "C": 0.9, "D": 1.05, "E": 0.95}


def plant(name, *, tonnes=1, earlier=None, **times):
    """Return a plant of the company `name[0]`, whose production and totals are typed as these multiples of the truth."""
    per_unit = {flow: amount * LEVELS[name[0]] * times.get(flow, 1) / tonnes for flow, amount in USUAL.items()}
    return PlantFigures(name[0], 50_000 * LEVELS[name[0]] * tonnes, per_unit, earlier)


def marks(*plants):
    doubts = doubts_about(plants, {"power"})
    return {(index, key): doubt for index, found in enumerate(doubts) for key, doubt in found.items()}


def kinds(*plants):
    return {place: doubt.kind for place, doubt in marks(*plants).items()}


@pytest.mark.parametrize("others", ["BC", "BCD", "BCDE"])
@pytest.mark.parametrize("factor", [3.6, 10, 100, 1000, 3600, 10_000, 1e6, 1 / 3.6, 0.1, 0.001])
def test_a_slip_is_marked_with_its_factor_and_nobody_else_is(others, factor):
    [(place, doubt)] = marks(plant("A", power=factor), *map(plant, others)).items()
    assert (place, doubt.kind, doubt.factor) == ((0, "power"), "slip", pytest.approx(factor))


def test_joules_for_watt_hours_is_no_slip_in_a_mass():
    [doubt] = marks(plant("A", ore=3.6), plant("B"), plant("C")).values()
    assert (doubt.kind, doubt.is_serious) == ("outlier", False)


@pytest.mark.parametrize(("tonnes", "words"), [(1000, "1,000 times too large"), (0.1, "10 times too small")])
def test_a_slip_in_the_production_is_named_once(tonnes, words):
    found = marks(plant("A", tonnes=tonnes), plant("B"), plant("C"))
    production = found.pop((0, PRODUCTION))
    assert production.kind == "production-slip" and words in production.message
    assert {place: doubt.kind for place, doubt in found.items()} == {(0, flow): "shifted" for flow in USUAL}


def test_a_plausible_production_is_not_blamed_for_amounts_in_kg():
    found = kinds(plant("A", **dict.fromkeys(USUAL, 1000)), plant("B"), plant("C"))
    assert found[0, PRODUCTION] == "column-slip"


def test_a_whole_answer_in_kg_is_marked_for_its_weight():
    found = marks(plant("A", tonnes=1000, **dict.fromkeys(USUAL, 1000)), plant("B"), plant("C"))
    assert list(found) == [(0, PRODUCTION)] and found[0, PRODUCTION].is_serious


def test_last_year_tells_which_two_of_three_have_slipped():
    slipped = [plant(name, co2=1000, earlier=plant(name)) for name in "AB"]
    assert kinds(*slipped, plant("C", earlier=plant("C"))) == {(0, "co2"): "slip", (1, "co2"): "slip"}


def test_last_year_finds_slips_of_the_first_plant_to_answer():
    assert kinds(plant("A", slag=10, earlier=plant("A"))) == {(0, "slag"): "slip"}
    assert kinds(plant("A", tonnes=10, earlier=plant("A")))[0, PRODUCTION] == "production-slip"


def test_a_slip_of_last_year_is_not_held_against_this_year():
    [doubt] = marks(plant("A", earlier=plant("A", co2=1000)), plant("B"), plant("C")).values()
    assert doubt.kind == "change" and "may be the wrong one" in doubt.message


def test_the_plants_of_one_company_do_not_outvote_the_others():
    slipped = [plant(name, co2=1000) for name in ("A1", "A2", "A3")]
    assert kinds(*slipped, plant("B"), plant("C")) == {(index, "co2"): "slip" for index in range(3)}


def test_a_lone_zero_and_a_negative_amount_are_marked():
    found = marks(plant("A", slag=0), plant("B", ore=-1), plant("C"))
    assert {place: doubt.is_serious for place, doubt in found.items()} == {(0, "slag"): False, (1, "ore"): True}


@pytest.mark.parametrize("count", [3, 4, 8])
def test_scatter_is_seldom_doubted_and_a_factor_of_1000_always_is(count):
    generator = random.Random(count)
    false_alarms = 0
    for _ in range(100):
        amounts = [{flow: generator.lognormvariate(0, 0.4) for flow in USUAL} for _ in range(count)]
        plants = [PlantFigures(str(i), generator.lognormvariate(10, 0.7), amounts[i]) for i in range(count)]
        false_alarms += sum(doubt.is_serious for doubt in marks(*plants).values())
        slipped = generator.sample(range(count), generator.choice([1, count // 2]))
        for index in slipped:
            amounts[index]["co2"] *= 1000
        found = marks(*plants)
        assert all(found[index, "co2"].is_serious for index in slipped)
    assert false_alarms < 0.015 * 100 * count * len(USUAL)
