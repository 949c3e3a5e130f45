import json

import msgspec
import pytest
from hypothesis import given

import lcadb
from lcadb.formats import encoding
from tests.support import strategies
from tests.support.samples import DEMO, content, full_dataset

MINIMAL = """{"datasets": [{"id": "a", "name": "Steel", "location": "JP", "exchanges": [
  {"flow": "Carbon dioxide, fossil", "direction": "output", "kind": "elementary",
   "compartment": "air",
   "amount": 0.4772, "unit": "t", "reference": false}]}]}"""


def test_the_documented_keys_are_always_written(tmp_path):
    lcadb.write(lcadb.Dataset("Steel", exchanges=[lcadb.Exchange("ore", "input", "product", 2, "t")]), "out", "json")
    [dataset] = json.loads((tmp_path / "out").read_text())["datasets"]
    assert dataset.keys() == {"id", "name", "location", "exchanges"}
    assert dataset["exchanges"][0].items() >= {"compartment": None, "reference": False, "amount": 2.0}.items()


@pytest.mark.parametrize("value", ['"0.4"', "NaN", "-Infinity", "1e999", "true", "[1]"])
def test_a_non_number_is_refused_with_line_and_path(file, refusal, value):
    [error] = refusal(file(MINIMAL.replace("0.4772", value)))
    assert (error.code, error.place.line, error.place.path) == ("not-a-number", 4, "datasets[0].exchanges[0].amount")


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ('"amount"', '"amuont"', "Did you mean 'amount'?"),
        ('"unit": "t"', '"unit": "t", "unit": "kg"', "twice"),
        ("0.4772", "null", "'amount' is missing"),
        ('"air"', '"sky"', "must be one of"),
        ('"elementary"', '"product"', "only an elementary flow has a compartment"),
        ("Steel", r"St\u0000eel", "must be text"),
        ("Steel", r"St\ud800eel", "must be text"),
        ('"JP"', "[" * 100_000, "Nested too deeply"),
        ("}]}]}", "}]}]} {}", "More text after the end"),
    ],
    ids=lambda text: text[:20],
)
def test_faults_are_named(file, refusal, old, new, said):
    assert said in refusal(file(MINIMAL.replace(old, new)))[0].message


def test_a_file_cut_anywhere_is_refused(file, refusal):
    for length in range(1, len(MINIMAL)):
        assert refusal(file(MINIMAL[:length]))[0].place.line


def test_an_empty_file_is_called_empty(file, refusal):
    assert "is empty" in refusal(file(""))[0].message


def test_a_list_or_a_single_dataset_is_read_too(file):
    [one] = json.loads(MINIMAL)["datasets"]
    assert lcadb.read(file(json.dumps(one))) == lcadb.read(file(json.dumps([one]))) == lcadb.read(file(MINIMAL))


def test_the_size_of_the_buffer_makes_no_difference(monkeypatch):
    whole = lcadb.read(DEMO)
    monkeypatch.setattr(encoding, "CHUNK", 7)
    assert lcadb.read(DEMO) == whole


def test_every_field_comes_back(trip):
    assert content(*trip(full_dataset(), "json")) == full_dataset()


@given(dataset=strategies.datasets())
def test_any_dataset_comes_back_bit_for_bit(trip, dataset):
    assert msgspec.json.encode(content(*trip(dataset, "json"))) == msgspec.json.encode(dataset)


def test_a_kept_type_attribute_does_not_make_the_file_json_ld(file):
    kept = {"ilcd": {"@type": "Dependent internal review"}}
    made = {"flow": "lime", "direction": "output", "kind": "product", "amount": 1, "unit": "kg", "reference": True}
    text = json.dumps({"datasets": [{"name": "Kiln", "extra": kept, "exchanges": [made]}]})
    [dataset] = lcadb.read(file(text))
    assert dataset.extra == kept
