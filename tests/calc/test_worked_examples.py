"""The tables of the 1999 report of Japan's national LCA project."""

import csv

import pytest

from lcadb import Exchange
from tests.support.calculating import add, amounts, co_product, codes
from tests.support.samples import DEMO, emission, process, product, purchase

BUTADIENE = {
    "naphtha": 2.451, "LPG": 0.008639, "electricity": 63.59, "Carbon dioxide, fossil": 0.8670, "SOx": 0.1381,
    "NOx": 0.7189, "COD": 0.01758,
}  # fmt: skip
JAPAN = {
    "CO2": 1.26e12, "CH4": 1.38e9, "N2O": 4.30e7, "HCFC-22": 2.40e7, "HCFC-123": 8.10e4, "HCFC-124": 3.39e6,
    "HCFC-141b": 1.43e6, "HCFC-142b": 2.55e6, "HFC-134": 7.00e5, "HFC-23": 1.20e6, "methyl bromide": 2.38e5,
    "NOx": 1.90e9, "SOx": 8.76e8,
}  # fmt: skip


def printed(value, digits):
    return float(f"{value:.{digits}g}")


@pytest.mark.parametrize("name", ["Butadiene extraction", "Butadiene chain, as a product system"])
def test_the_butadiene_chain(db, name):
    db.import_files(DEMO)
    db.choose_provider("electricity", None, collection="main")
    result = db.inventory(db.search(name=name).items[0].id)
    ours = {one.flow: one.amount for one in result.flows + result.cut_off}
    assert {flow: printed(ours[flow], 4) for flow in BUTADIENE} == BUTADIENE
    # The report prints 339.4, the sum of its rounded terms 262.9 and 76.46. Its inputs give 339.349.
    assert ours["Water, cooling"] == pytest.approx((144.7 * 2.4 + 101.0) / 1.321)


def test_refinery_fuel_is_shared_by_throughput_times_complexity(db):
    units = [co_product("vacuum", 40, "kL"), co_product("reforming", 20, "kL"), co_product("cracking", 10, "kL")]
    [id] = add(db, process("Refinery", product("crude", 100, "kL"), *units, purchase("fuel", 680, "GJ")))
    parts = db.allocate(id, keys={"crude": 1, "vacuum": 2, "reforming": 5, "cracking": 6}).datasets
    assert [one.exchanges[1].amount for one in parts] == pytest.approx([200, 160, 200, 120])


@pytest.mark.parametrize(
    ("rule", "ratio", "expected"),
    [("cut-off", None, [600, 100]), ("mass", None, [425, 425]), ("price", 0.5, [515, 258])],
)
def test_open_loop_recycling(db, rule, ratio, expected):
    ids = add(
        db,
        process("Primary", product("primary"), emission("CO2", 600)),
        process("Recycled", product("recycled", 1, "t"), emission("Carbon dioxide", 100, "t")),
    )
    result = db.recycle(*ids, rule=rule, share=0.35, price_ratio=ratio, save="results")
    [flow] = result.flows
    assert [round(flow.primary), round(flow.recycled)] == expected
    assert flow.primary * 0.65 + flow.recycled * 0.35 == pytest.approx(425)
    assert [round(db.get(id).exchanges[1].amount) for id in result.saved_as] == expected


def test_japans_emissions_give_its_normalisation_values(db):
    [id] = add(db, process("Japan", product(), *(emission(flow, amount) for flow, amount in JAPAN.items())))
    result = db.impact(id, "japan-dtt-1998")
    assert [printed(one.amount, 3) for one in result.categories[:3]] == [1.36e12, 1.86e6, 2.21e9]
    assert [one.weighted for one in result.categories[:3]] == pytest.approx([1.14, 1.54, 1], rel=5e-3)
    assert result.without_factor == []


@pytest.mark.parametrize(
    ("flow", "compartment", "category", "regions_kg", "regions_weights"),
    [
        ("COD", "water", "Eutrophication", [1.0e8, 9.0e7, 2.7e8], [0.31, 0.12, 0.40]),
        ("T-N", "water", "Eutrophication", [1.0e8, 6.4e7, 2.7e8], [3.30, 0.12, 0.91]),
        ("T-P", "water", "Eutrophication", [8.4e6, 6.9e6, 1.6e7], [3.30, 0.13, 0.77]),
        # These hold 4.34e8 kg of nitrogen and 3.13e7 kg of phosphorus.
        ("Nitrogen", "water", "Eutrophication", [4.34e8], [4.33]),
        ("Nitrate", "water", "Eutrophication", [1.9212e9], [4.33]),
        ("Phosphate", "water", "Eutrophication", [9.597e7], [4.20]),
        ("NOx", "air", "Air pollution", [5.4e7, 8.9e7, 6.6e7, 7.5e7, 6.0e7], [0.057, 0.048, 0.130, 0.072, 0.076]),
        ("Dust", "air", "Air pollution", [1.070e8], [0.888]),
        ("NMVOC", "air", "Photochemical oxidants", [5.127e8], [0.823]),
    ],
)
@pytest.mark.one_engine
def test_the_regions_own_emissions_score_their_weights(db, flow, compartment, category, regions_kg, regions_weights):
    emitted = Exchange(flow, "output", "elementary", sum(regions_kg), "kg", compartment)
    [id] = add(db, process("Regions", product(), emitted))
    result = db.impact(id, "japan")
    weighted = {one.category: one.weighted for one in result.categories}
    assert weighted[category] == pytest.approx(sum(regions_weights), rel=1e-4)
    assert "spread over the regions" in str(result.findings)


@pytest.mark.one_engine
def test_load_points(db):
    copper = Exchange("Copper, in ground", "input", "elementary", 500, "g", "resource")
    emissions = [emission("CO2", 1000), emission("NOx", 2), emission("SO2", 1), emission("Carbon dioxide, biogenic", 9)]
    [id] = add(db, process("Kiln", product(), *emissions, copper))
    assert db.impact(id, "elp").score == pytest.approx(3.461e6 + 0.5 * 2.24e4)
    sixth = db.impact(id, "elp panels").categories[5]
    assert sixth.amount == pytest.approx(1000 * 689 + 2 * 6.43e5 + 6.71e5 + 0.5 * 3.64e4)


@pytest.mark.one_engine
def test_weighting_by_time_gives_the_copiers_printed_results(db):
    normalised = [
        0.1181922,
        0,
        11.8720469,
        3.7466903,
        0.0294462,
        14.7539775,
        3.0251429,
        0.0494673,
        0.4072434,
        50.32322416,
    ]
    printed_results = [
        0.0084992,
        0,
        0.8537156,
        0.7184626,
        0.0067759,
        0.6790109,
        0.1160198,
        0.0045532,
        0.0360428,
        7.2374585,
    ]
    path = DEMO.parent / "methods/weighting-by-time.csv"
    flows = [row["flow"] for row in csv.DictReader(path.read_text().splitlines())]
    [id] = add(db, process("Copier", product(), *map(emission, flows, normalised, ["item"] * 10)))
    result = db.impact(id, *db.load_methods(path))
    assert [one.weighted for one in result.categories] == pytest.approx(printed_results, abs=2e-7)
    assert result.score == pytest.approx(9.6605385, abs=3e-7)


@pytest.mark.one_engine
def test_the_example_of_weighting_by_damage(db):
    [id] = add(db, process("Kiln", product(), emission("Greenhouse effect (characterised)", 1000, "t")))
    [name] = db.load_methods(DEMO.parent / "methods/weighting-by-damage.csv")
    assert printed(db.impact(id, name).score, 4) == 1.736e-6


def test_a_panels_weight_becomes_load_points(db, file):
    table = (
        "category,flow,compartment,factor,unit,normalisation,weight,divisor\nwarming,CH4,air,21,kg,1.36e12,0.5,1e-16\n"
    )
    assert db.load_methods(file(table, "panel.csv")) == ["panel"]
    [id] = add(db, process("Leak", product(), emission("メタン", 1)))
    assert db.impact(id, "panel").score == pytest.approx(21 * 0.5 / 1.36e12 * 1e16)


@pytest.mark.parametrize("style", ["openLCA", "EcoSpold 2", "EcoSpold 1"])
def test_two_kilograms_of_waste_at_three_each_are_six(db, style):
    sent, taken = {
        "openLCA": (("output", "waste", 2), ("input", "waste", 1)),
        "EcoSpold 2": (("input", "product", -2), ("output", "product", -1)),
        "EcoSpold 1": (("output", "waste", 2), ("output", "product", 1)),
    }[style]
    maker, treatment = add(
        db,
        process("Maker", product(), Exchange("ash", *sent, "kg")),
        process("Landfill", Exchange("ash", *taken, "kg", reference=True), emission(amount=3)),
    )
    assert amounts(db.inventory(maker)) == {"Carbon dioxide": 6}
    assert amounts(db.inventory(treatment, amount=2)) == {"Carbon dioxide": 6}
    assert codes(db.inventory(maker)) == ({"assumed-link"} if style == "EcoSpold 1" else set())
