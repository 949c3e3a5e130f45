"""Reading and checking what a member types."""

import pytest

from lcadb.calc.surveys.answers import read_answer
from lcadb.calc.surveys.form import AddedFlow, AnswerForm, Entry, form_of
from lcadb.calc.surveys.form_checks import gaps_in, warnings_about
from lcadb.calc.surveys.form_dataset import dataset_of
from lcadb.calc.surveys.questionnaire import Item
from lcadb.calc.surveys.typed_numbers import typed_amount
from lcadb.formats.tables.grid import CellError
from tests.support.questionnaires import ITEMS, steel_questionnaire

QUESTIONNAIRE = steel_questionnaire()
USUAL = {"production": "2,000", "ore": "3,000", "power": "1,000", "co2": "4,000"}


def typed(**amounts):
    """Return a form. Each amount may have its unit after a space."""
    entries = {}
    for name, text in (USUAL | amounts).items():
        amount, _, unit = text.partition(" ")
        entries[name] = Entry(not_measured=True) if text == "unknown" else Entry(amount=amount, unit=unit)
    return AnswerForm(plant="Works", production=entries.pop("production"), items=entries)


def warnings(form, last=None, questionnaire=QUESTIONNAIRE):
    dataset, errors = dataset_of(form, questionnaire)
    assert not errors
    last_answer = read_answer(dataset_of(last, questionnaire)[0], questionnaire) if last else None
    return {
        (found.place.path, found.code): found.message for found in warnings_about(dataset, questionnaire, last_answer)
    }


@pytest.mark.parametrize(
    "text", ["12,500", "１２，５００", "12、500", " 12 500 ", "1.25万", "1万2,500", "1万2千500", "1.25e4"]
)
def test_numbers_as_clerks_type_them(text):
    assert typed_amount(text) == (12500, False)


@pytest.mark.parametrize(
    "text", ["1,5", "12,50,0", "1.250,5", "12 t", "-", "なし", "nan", "1e999", "1e40", "万", "1.2.3"]
)
def test_what_is_no_plain_number_is_refused(text):
    with pytest.raises(CellError):
        typed_amount(text)


def test_a_form_comes_back_from_its_dataset():
    form = typed(ore="3,000,000 kg", power="unknown", co2="<0.5 t", slag="0 t", production="1,000 t")
    form.items["power"].comment = "No meter"
    form.added = [AddedFlow(flow="zinc", type="water", amount="0.25", unit="kg", comment="New")]
    answer = read_answer(dataset_of(form, QUESTIONNAIRE)[0], QUESTIONNAIRE)
    assert (answer.amounts, answer.not_measured) == ({"ore": 3000, "co2": 0.5, "slag": 0}, {"power"})
    assert form_of(answer, QUESTIONNAIRE) == form


def test_each_error_names_its_field():
    form = typed(production="0", ore="5 kWh", power="many")
    form.items["co2"].not_measured = True
    form.added = [AddedFlow(), AddedFlow(flow="Slag", type="waste", amount="1", unit="t")]
    assert [(error.place.path, error.code) for error in dataset_of(form, QUESTIONNAIRE)[1]] == [
        ("production", "invalid-value"),
        ("item-ore", "mismatched-units"),
        ("item-power", "not-a-number"),
        ("item-co2", "invalid-value"),
        ("added-2", "conflicting-rows"),
    ]


def test_a_required_item_needs_a_figure_or_a_reason():
    form = typed(ore="", power="unknown", co2="")
    assert [gap.place.path for gap in gaps_in(form, QUESTIONNAIRE)] == ["item-ore"]
    assert list(warnings(form)) == [("item-power", "not-reported")]


def test_growth_and_another_unit_are_no_change():
    grown = typed(production="3,600", ore="5,400,000 kg", power="6,480 GJ", co2="7,000")
    assert warnings(grown, typed()) == {}


@pytest.mark.parametrize(
    ("amounts", "field", "code", "words"),
    [
        (
            {"ore": "3,100,000"},
            "item-ore",
            "likely-unit-slip",
            "1,030 times last year's. Is the figure in kg rather than t?",
        ),
        ({"power": "3,600"}, "item-power", "likely-unit-slip", "in GJ rather than MWh"),
        ({"co2": "40,000"}, "item-co2", "likely-unit-slip", "decimal point"),
        ({"co2": "8,000"}, "item-co2", "large-change", "2 times"),
        ({"co2": "0"}, "item-co2", "large-change", "This is 0"),
        ({"co2": ""}, "item-co2", "not-reported", "empty"),
        ({"production": "2,000,000"}, "production", "likely-unit-slip", "in kg rather than t"),
    ],
)
def test_a_change_is_told_once_at_its_field(amounts, field, code, words):
    found = warnings(typed(**amounts), typed())
    assert list(found) == [(field, code)]
    assert words in found[field, code]


def test_the_mass_balance_finds_a_slip_in_the_first_year():
    assert warnings(typed()) == {}
    assert "What came in weighs 3 t" in warnings(typed(ore="3,000 kg"))["answer", "mass-balance"]
    assert "The materials weigh 3,000,000 t" in warnings(typed(ore="3,000,000"))["answer", "mass-balance"]


def test_fuels_are_set_against_the_co2_and_not_against_the_product():
    diesel = Item(id="ore", flow="diesel", direction="input", kind="product", unit="kL")
    questionnaire = steel_questionnaire(items=[diesel, *ITEMS[1:]])
    assert warnings(typed(ore="1,500"), questionnaire=questionnaire) == {}
    assert warnings(typed(ore="1,500", co2=""), questionnaire=questionnaire) == {}
    found = warnings(typed(ore="1,500", co2="4,000,000"), questionnaire=questionnaire)
    assert "reports 4,000,000,000 kg" in found["item-co2", "fuel-co2"]


@pytest.mark.parametrize(("flow", "unit"), [("地下水", "m3"), ("切削油", "kL"), ("副生ガス", "GJ"), ("パレット", "p")])
def test_an_input_of_unknown_mass_does_not_explain_any_co2(flow, unit):
    diesel = Item(id="ore", flow="diesel", direction="input", kind="product", unit="kL")
    unweighed = Item(id="power", flow=flow, direction="input", kind="product", unit=unit)
    questionnaire = steel_questionnaire(items=[diesel, unweighed, *ITEMS[2:]])
    assert warnings(typed(ore="1,500"), questionnaire=questionnaire) == {}
    assert ("item-co2", "fuel-co2") in warnings(typed(ore="1,500", co2="4,000,000"), questionnaire=questionnaire)


def test_a_unit_may_name_its_own_substance_and_no_other():
    dataset, errors = dataset_of(typed(co2="4 ｋｔ－ＣＯ２", ore="3,000 t-CO2"), QUESTIONNAIRE)
    assert read_answer(dataset, QUESTIONNAIRE).amounts["co2"] == 4000
    assert [error.place.path for error in errors] == ["item-ore"]
    assert dataset_of(typed(co2="4 t-C"), QUESTIONNAIRE)[1]
