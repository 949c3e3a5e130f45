"""A dataset read as the answer to a questionnaire."""

from lcadb.calc.surveys.answers import read_answer
from lcadb.model import Dataset, Exchange
from tests.support.questionnaires import steel_questionnaire


def plant(*exchanges, amount=1, unit="t", **product_fields):
    steel = Exchange("steel", "output", "product", amount, unit, reference=True, **product_fields)
    return read_answer(Dataset("Works", exchanges=[steel, *exchanges]), steel_questionnaire())


def test_amounts_are_summed_in_the_unit_of_their_item():
    answer = plant(
        Exchange("Iron Ore", "input", "product", 1500, "kg", comment="lump"),
        Exchange("iron ore", "input", "product", 6.5, "t"),
        Exchange("slag", "output", "waste", 0, "t"),
        amount=4000,
        unit="kg",
    )
    assert (answer.production, answer.amounts, answer.comments) == (4, {"ore": 8, "slag": 0}, {"ore": "lump"})
    assert [answer.per_unit(item) for item in ("ore", "slag", "power")] == [2, 0, None]


def test_a_dataset_per_unit_is_scaled_to_its_yearly_production():
    power = Exchange("electricity", "input", "product", 500, "kWh")
    assert plant(power, yearly_amount=2, yearly_unit="kt/year").amounts == {"power": 1000}
    assert not plant(power).is_yearly
    assert plant(power).per_unit("power") == 0.5


def test_a_renamed_item_is_found_by_its_id():
    assert plant(Exchange("ore", "input", "product", 2, "t", id="item-ore")).amounts == {"ore": 2}


def test_what_fits_no_item_is_kept_apart():
    others = [
        Exchange("iron ore", "input", "product", 2, "m3"),
        Exchange("electricity", "output", "product", 2, "kWh"),
        Exchange("carbon dioxide", "output", "elementary", 2, "t", "water"),
    ]
    answer = plant(*others)
    assert (answer.amounts, answer.others) == ({}, others)
