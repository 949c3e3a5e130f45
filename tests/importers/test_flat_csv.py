import csv

import msgspec
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lcadb
from tests.support import strategies
from tests.support.samples import BUTADIENE, HEADINGS, emission, process, product


def test_the_nine_columns_are_enough(file):
    [dataset] = lcadb.read(file(BUTADIENE))
    assert (dataset.name, dataset.location) == ("Butadiene", "JP")
    assert [
        (one.flow, one.kind, one.compartment, one.amount, one.unit, one.reference) for one in dataset.exchanges
    ] == [
        ("butadiene", "product", None, 1.321, "t", True),
        ("cracker product", "product", None, 2.4, "t", False),
        ("NOx", "elementary", "air", 0.349, "kg", False),
    ]


def test_rows_may_be_sorted_and_repeated_flows_stay_apart(file):
    rows = (
        "A,JP,output,product,a,,1,kg,yes\nB,JP,output,product,b,,1,kg,yes\n"
        + "A,JP,output,elementary,CO2,air,2,kg,\n" * 2
    )
    assert [[one.amount for one in dataset.exchanges] for dataset in lcadb.read(file(HEADINGS + rows))] == [
        [1, 2, 2],
        [1],
    ]


@pytest.mark.parametrize(
    "cell", ["abc", "", " ", "NaN", "inf", "#N/A", "#DIV/0!", "1.2.3", "2 kg", "1e999", "1-2", ">5"]
)
def test_a_cell_that_is_no_number_is_refused_by_row_and_column(file, refusal, cell):
    [error] = refusal(file(BUTADIENE.replace("2.4", cell)))
    assert (error.place.line, error.place.column) == (3, "G (amount)")


def test_a_shifted_row_is_refused(file, refusal):
    assert {error.place.line for error in refusal(file(BUTADIENE.replace("1.321", "1,321")))} == {2}


@pytest.mark.parametrize("cut", [BUTADIENE[:-3], BUTADIENE[:-7], BUTADIENE + 'Butadiene,JP,output,product,"raffin'])
def test_a_file_that_is_cut_short_is_refused(file, refusal, cut):
    assert refusal(file(cut))[0].code == "malformed-file"


def test_text_that_looks_like_a_formula_stays_text(tmp_path, trip):
    flows = ["=cmd|' /c calc'!A0", "+1", "-x", "@SUM(A1)", "\t=1"]
    [back] = trip(process("=1+1", product(), *map(emission, flows)), "csv")
    cells = [cell for row in csv.reader((tmp_path / "trip").read_text().splitlines()) for cell in row]
    assert not [cell for cell in cells if cell.startswith(("=", "+", "-", "@", "\t"))]
    assert [back.name, *(one.flow for one in back.exchanges[1:])] == ["=1+1", *flows]


@given(dataset=strategies.datasets(), separator=st.sampled_from(",;\t"), decimal=st.sampled_from(".,"))
def test_any_exchange_comes_back_bit_for_bit(trip, dataset, separator, decimal):
    [back] = trip(dataset, "csv", separator=separator, decimal=decimal)
    assert (back.name, back.location) == (dataset.name, dataset.location)
    assert msgspec.json.encode(back.exchanges) == msgspec.json.encode(dataset.exchanges)
