import pytest

from lcadb import Exchange
from lcadb.model import Allocation
from tests.support.calculating import add, co_product, codes
from tests.support.samples import emission, process, product, purchase

pytestmark = pytest.mark.one_engine

EXPLANATIONS = {"zero-result", "incomplete-zero", "negative-result", "uncounted-gas"}


def explanation(result, code):
    [found] = [found for found in result.findings if found.code == code]
    return str(found)


def test_a_positive_result_needs_no_explanation(db):
    [id] = add(db, process("Plant", product(), emission(), purchase("ore", 1), purchase("Carbon dioxide", 1)))
    assert not codes(db.impact(id, "AR6")) & EXPLANATIONS


@pytest.mark.parametrize(
    ("exchanges", "reason"),
    [
        ([emission("Zinc", compartment="water")], "the inventory has no amount of any flow with a factor"),
        ([emission("Carbon dioxide, biogenic")], "a factor of 0 to 'Carbon dioxide, biogenic'"),
        ([emission(amount=2), emission("Carbon dioxide, fossil", -2)], "add up to nothing"),
    ],
)
def test_a_zero_has_its_reason(db, exchanges, reason):
    [id] = add(db, process("Plant", product(), *exchanges))
    result = db.impact(id, "AR6")
    assert result.categories[0].amount == 0
    assert reason in explanation(result, "zero-result")


@pytest.mark.parametrize(
    ("boiler", "gas", "is_warned"),
    [
        ("Wood, burned in boiler", "Carbon dioxide", True),
        ("Wood, burned in boiler", "Carbon dioxide, fossil", False),
        ("Coal, burned in boiler", "Carbon dioxide", False),
        ("Wood, sawn", "Carbon dioxide", False),
    ],
)
def test_plain_co2_from_burning_biomass_counts_and_is_warned_of(db, boiler, gas, is_warned):
    # 2 kg of steam bring 2 x 1.5 = 3 kg, beside the mill's own 1 kg.
    mill = process("Mill", product("board"), purchase("steam", 2), emission("Carbon dioxide", 1))
    add(db, process(boiler, product("steam"), emission(gas, 1.5)), mill)
    result = db.impact("Mill", "AR6")
    assert result.categories[0].amount == pytest.approx(4)
    assert ("maybe-biogenic" in codes(result)) == is_warned
    if is_warned:
        assert "3 kg of CO2 as fossil that may be biogenic, which is 75 %" in explanation(result, "maybe-biogenic")


def test_a_product_without_a_share_is_zero_by_allocation(db):
    shares = [Allocation(product="a", percent=0), Allocation(product="b", percent=100)]
    [id] = add(db, process("Mill", product(id="a"), co_product("bark", 1, id="b"), emission(), allocations=shares))
    assert "the allocation gives its product no burdens" in explanation(db.impact(id, "AR6"), "zero-result")


def test_a_zero_with_cut_off_inputs_is_a_warning_that_names_them(db):
    [id] = add(db, process("Plant", product(), purchase("electricity", 5, "kWh")))
    text = explanation(db.impact(id, "AR6"), "incomplete-zero")
    assert text.startswith("warning")
    assert "'electricity'" in text


def test_only_climate_change_as_a_whole_is_explained(db, file):
    rows = "Climate change,CO2,air,1,kg\nClimate change - methane,CH4,air,30,kg\nAcidification,SO2,air,1,kg\n"
    db.load_methods(file("category,flow,compartment,factor,unit\n" + rows), name="Parts")
    [id] = add(db, process("Plant", product(), emission(), emission("SO2", -1)))
    result = db.impact(id, "Parts")
    assert [category.amount for category in result.categories] == [2, 0, -1]
    assert not codes(result) & EXPLANATIONS


def test_a_negative_result_names_the_dataset_that_takes_the_credit(db):
    avoided = Exchange("power", "output", "product", 4, "kg", group="avoided-product")
    id, *_ = add(
        db,
        process("Shop", product("toy"), purchase("steel", 1)),
        process("Mill", product("steel"), avoided, emission(amount=1)),
        process("Grid", product("power"), purchase("coal", 0.5)),
        process("Mine", product("coal"), emission(amount=3)),
    )
    result = db.impact(id, "AR6")
    assert result.categories[0].amount == pytest.approx(1 - 4 * 0.5 * 3)
    text = explanation(result, "negative-result")
    assert "'Mill'" in text
    assert "-6, is from this dataset's credit for 'Grid'" in text


def test_a_negative_result_names_the_flow_that_subtracts(db):
    id, _ = add(
        db,
        process("Shop", product("toy"), purchase("steel", 2), emission(amount=1)),
        process("Mill", product("steel"), emission("N2O", 0.001), emission("Methane, fossil", -1)),
    )
    text = explanation(db.impact(id, "AR6"), "negative-result")
    assert "'Mill'" in text
    assert "subtracts most is 'Methane, fossil'" in text


@pytest.mark.parametrize(
    "gas", [Exchange("methane (fossil)", "output", "waste", 3, "kg"), co_product("Greenhouse Gases", 3)]
)
def test_a_gas_that_is_not_entered_as_an_emission_is_a_warning(db, gas):
    id, _ = add(
        db, process("Shop", product("toy"), purchase("steel", 1), emission()), process("Mill", product("steel"), gas)
    )
    assert gas.flow in explanation(db.impact(id, "AR6", allocation="mass"), "uncounted-gas")


@pytest.mark.parametrize(
    ("exchanges", "reason"),
    [
        ([purchase("Bark, green", 1)], "takes in wood or other biomass"),
        ([purchase("Roundwood", 0.002, "m3")], "takes in wood or other biomass"),
        ([emission("Carbon dioxide", 0.5)], "lists CO2 more than once"),
        ([purchase("Wood, pit props", 0.001)], None),
        ([purchase("Disposal, wood ash", 1)], None),
        ([purchase("Bark, green", 1), emission("Carbon dioxide, biogenic", 2)], None),
    ],
)
def test_inputs_and_repeated_rows_suggest_biogenic_co2(db, exchanges, reason):
    add(db, process("Mill", product("board"), emission("Carbon dioxide", 1), *exchanges))
    result = db.impact("Mill", "AR6")
    assert ("maybe-biogenic" in codes(result)) == bool(reason)
    if reason:
        assert explanation(result, "maybe-biogenic").endswith(f"'Mill', which {reason}.")


def test_a_flow_without_a_factor_is_told_from_its_counted_namesake(db):
    uptake = Exchange("Carbon dioxide", "input", "elementary", 1, "g", compartment="resource")
    add(db, process("Mill", product("board"), emission("Carbon dioxide", 1), uptake))
    assert "This concerns 1 g taken in (resource)" in explanation(db.impact("Mill", "AR6"), "unmatched-factor")
