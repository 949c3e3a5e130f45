"""Each option in calc/choices.py reaches the calculation from every interface, and a bad value is explained."""

import re
from contextlib import suppress

import numpy as np
import pytest
from fastapi.testclient import TestClient

import lcadb
from lcadb.calc.choices import OPTIONS_CLASS, Averaging, Choices, Demand, options_for
from lcadb.calc.options import options_of
from lcadb.settings import Settings
from lcadb.store.calculations.averages import Averages
from lcadb.store.calculations.calculator import Calculations
from lcadb.translation.catalogues import translations
from lcadb.web.app import create_app
from tests.support.samples import process

pytestmark = pytest.mark.one_engine

SURVEY = "survey"
# For each command: the calculation whose options it takes, its further arguments, and its route.
COMMANDS = {
    "inventory": ("inventory", {}, "inventory"),
    "impact": ("inventory", {"method": "AR6"}, "impact"),
    "allocate": ("allocate", {}, "allocation"),
    "sum": ("sum", {}, "sum"),
    "recycle": ("recycle", {"recycled": "Other", "rule": "mass", "share": 0.5}, "recycling"),
    "compare": ("compare", {"other": "Other"}, "comparison"),
}
VALUE_OF_KIND = {"text": SURVEY, "integer": 1, "number": 0.5, "switch": True, "list": ["a", "b"], "pairs": {"a": 2}}


def unusual_values(calculation):
    """A value other than the default for each option, so that a new option is tested without being named here."""
    values = {}
    for option in options_for(calculation):
        offered = [value for value in option.values if value != option.default]
        values[option.name] = offered[0] if offered else VALUE_OF_KIND[option.kind]
        if option.name == "parameters":
            values[option.name] = {"a": "b * 2"}
        if option.name == "estimates":
            values[option.name] = {"a": "011101@400 JPY/kg"}
        if option.name == "modules":
            values[option.name] = "C3,C4"
        assert values[option.name] != option.default
    return values


def as_texts(calculation):
    """The same values as lists of texts, by the names of the flags, query parameters and form fields."""
    texts = {}
    for name, value in unusual_values(calculation).items():
        if isinstance(value, dict):
            value = [f"{key}={entry}" for key, entry in value.items()]
        text_name = options_of(OPTIONS_CLASS[calculation])[name].text_name
        texts[text_name] = value if isinstance(value, list) else [str(value)]
    return texts


def as_flags(texts):
    flags = []
    for name, values in texts.items():
        for value in values:
            flags.append("--" + name.replace("_", "-"))
            if value != "True":
                flags.append(value)
    return flags


def as_form(texts):
    return {name: "\r\n".join(values) for name, values in texts.items()}


def field_names(html):
    return set(re.findall(r'<(?:input|select|textarea)\b[^>]* name="(\w+)"', html))


@pytest.fixture
def client(location):
    with TestClient(create_app(Settings(db=location)), base_url="https://localhost/api/v1") as test_client:
        yield test_client


@pytest.fixture
def arrived(monkeypatch):
    """Stops each calculation as it starts. The fixture's function returns the options of the last one."""
    calls = []

    def record(*arguments, **keywords):
        calls.extend(value for value in (*arguments, *keywords.values()) if isinstance(value, Choices))
        raise lcadb.UsageError("Stopped by the test.")

    for command in COMMANDS:
        monkeypatch.setattr(Calculations, command, record)
    monkeypatch.setattr(Averages, "make", record)

    def last_options(calculation):
        options = calls.pop()
        return {option.name: getattr(options, option.name) for option in options_for(calculation)}

    return last_options


@pytest.mark.parametrize("command", COMMANDS)
def test_every_option_arrives_from_every_interface(command, arrived, db, cli, client, location):
    calculation, arguments, route = COMMANDS[command]
    expected = unusual_values(calculation)
    texts = as_texts(calculation)
    id = db.add(process()).datasets[0].id

    with suppress(lcadb.UsageError):
        getattr(db, command)(id, **arguments, **expected)
    assert arrived(calculation) == expected

    other_datasets = [value for value in arguments.values() if value == "Other"]
    own_flags = as_flags({name: [value] for name, value in arguments.items() if value != "Other"})
    cli(command, id, *other_datasets, *own_flags, *as_flags(texts), "--db", location)
    assert arrived(calculation) == expected

    client.get(f"/datasets/{id}/{route}", params=arguments | texts)
    assert arrived(calculation) == expected

    if command in ("inventory", "impact", "compare"):
        page = client.get(f"https://localhost/datasets/{id}/{route}", params=arguments | as_form(texts))
        assert arrived(calculation) == expected
        assert field_names(page.text) >= texts.keys()


def test_every_option_of_an_average_arrives_from_every_interface(arrived, db, cli, client, people, location):
    expected = unusual_values("average")
    texts = as_texts("average")
    people.owner.post("/collections", json={"name": SURVEY, "access": "survey"})

    with suppress(lcadb.UsageError):
        db.average(**expected)
    assert arrived("average") == expected

    flags = as_flags({name: values for name, values in texts.items() if name != "ids"})
    cli("average", *texts["ids"], *flags, "--db", location)
    assert arrived("average") == expected

    body = {name: value for name, value in expected.items() if name != "collection"}
    people.owner.post(f"/collections/{SURVEY}/average", json=body)
    assert arrived("average") == expected

    # The page's address names the collection, and its Preview button makes the dry run.
    form = as_form({name: values for name, values in texts.items() if name not in ("collection", "dry_run")})
    address = f"https://localhost/collections/{SURVEY}"
    logged_in = {"Cookie": f"lcadb_session={people.owner.token}"}
    html = client.get(address, headers=logged_in).text
    assert field_names(html) >= form.keys()
    csrf = re.search(r'name="csrf" value="(\w+)"', html)[1]
    client.post(address, data=form | {"csrf": csrf, "action": "preview"}, headers=logged_in)
    assert arrived("average") == expected


def test_every_option_belongs_to_a_calculation_and_has_a_japanese_label():
    used = {option.name for calculation in OPTIONS_CLASS for option in options_for(calculation)}
    assert used == {*Demand.__struct_fields__, *Averaging.__struct_fields__}
    for option in (*options_of(Demand).values(), *options_of(Averaging).values()):
        assert {option.about.label, *option.about.value_labels.values()} - translations("ja").texts.keys() == set()


@pytest.mark.parametrize(
    ("given", "message"),
    [
        (
            {"runs": 20_000},
            "The option `runs` is 20,000. Set it to a whole number that is at least 0 and at most 10,000.",
        ),
        ({"seed": -1}, "The option `seed` is -1. Set it to a whole number that is at least 0."),
        ({"contributions": 1.5}, "The option `contributions` is 1.5. Set it to a whole number that is at least 0."),
        ({"amount": 0}, "The option `amount` is 0. Set it to a number other than 0."),
        ({"amount": float("inf")}, "The option `amount` is inf. Set it to a number."),
        ({"transport": "rail"}, "The option `transport` is 'rail'. Set it to one of tkm, fuel."),
        ({"background": "grid"}, "The option `background` is 'grid'. Set it to a list of texts."),
        ({"keys": {"bran": -2}}, "The allocation key of 'bran' is -2. Set it to a number that is at least 0."),
        ({"run": 5}, "'run' is not an option of this calculation. Use allocation, keys, "),
    ],
)
def test_an_error_names_the_option_its_value_and_what_to_do(given, message):
    with pytest.raises(lcadb.UsageError) as raised:
        Demand.of(**given)
    assert str(raised.value).startswith(message)


def test_the_command_line_and_the_api_refuse_in_the_same_words(cli, client, location):
    advice = "Set it to a whole number that is at least 0 and at most 10,000."
    run = cli("inventory", "Steel", "--runs", 20_000, "--db", location)
    assert (run.code, run.err) == (2, f"lcadb: The option `runs` is 20,000. {advice}\n")
    answer = client.get("/datasets/abcdef/inventory?runs=20000")
    assert answer.is_client_error
    assert f"The option `runs` is '20000'. {advice}" in answer.text


def test_numbers_may_be_texts_or_numpys_and_none_is_the_default():
    assert Demand.of(amount=np.float32(2), runs="5", keys={"a": np.int64(1)}, seed=None) == Demand(
        amount=2, runs=5, keys={"a": 1}
    )
