import pytest

from lcadb import Exchange
from lcadb.model import Subsystem
from tests.support.calculating import add
from tests.support.samples import emission, process, product, purchase

pytestmark = pytest.mark.one_engine

SUBSYSTEMS = [Subsystem("a", stage="production"), Subsystem("b", stage="use"), Subsystem("c", stage="disposal")]


def summed(db, *exchanges):
    [id] = add(db, process("Crate", product(subsystem="a"), *exchanges, subsystems=SUBSYSTEMS))
    result = db.sum(id)
    last = result.datasets[0].exchanges[-1]
    return (last.minimum, last.amount, last.maximum), str(result.findings)


def test_bounds_are_summed_in_the_sums_unit(db):
    first = purchase("power", 100, "kWh", subsystem="a", minimum=85, maximum=115)
    second = purchase("power", 72, "MJ", subsystem="b", minimum=36, maximum=108)
    assert summed(db, first, second) == (pytest.approx((95, 120, 145)), "[]")


def test_a_line_without_bounds_counts_as_exact_with_a_warning(db):
    figures, findings = summed(
        db, emission(amount=2, subsystem="a", minimum=1, maximum=4), emission(amount=5, subsystem="b")
    )
    assert figures == (6, 7, 9)
    assert "too narrow" in findings


def test_a_line_below_its_detection_limit_lies_between_zero_and_the_limit(db):
    measured = emission(amount=2, subsystem="a", minimum=1, maximum=4)
    (minimum, _, maximum), findings = summed(
        db, measured, emission(amount=5, subsystem="b", below_detection_limit=True)
    )
    assert (minimum, maximum) == (1, 9)
    assert "too narrow" not in findings


def test_the_remainder_of_an_internal_flow_says_that_it_has_no_bounds(db):
    made = Exchange("steam", "output", "product", 4, "kg", subsystem="a")
    figures, findings = summed(db, made, purchase("steam", 10, subsystem="b", minimum=9, maximum=11))
    assert figures == (None, 6, None)
    assert "has no bounds" in findings


@pytest.mark.parametrize("grids", [[0.5], [0.25, 0.75]], ids=["one provider", "a mix"])
def test_each_flow_is_split_by_stage_with_its_upstream(db, cli, client, location, grids):
    copier = process(
        "Copier",
        product(subsystem="a"),
        emission(amount=2, subsystem="a"),
        purchase("power", 10, "kWh", subsystem="a"),
        purchase("power", 100, "kWh", subsystem="b"),
        purchase("toner", 4, subsystem="b"),
        emission(amount=3, subsystem="c"),
        emission(amount=1),
        subsystems=SUBSYSTEMS,
    )
    providers = [process(f"Grid {kg}", product("power", 1, "kWh"), emission(amount=kg)) for kg in grids]
    id, *_ = add(db, copier, *providers)
    parts = db.stages(id, flows=True, amount=2).flows_by_stage
    assert {(part.stage, part.is_cut_off): part.amount for part in parts} == pytest.approx(
        {("production", False): 14, ("use", False): 100, ("disposal", False): 6, (None, False): 2, ("use", True): 8}
    )
    assert "toner,input,,,true,use,b,4" in client.get(f"/datasets/{id}/stages?flows=true&format=csv").text.lower()
    assert "toner" in cli("stages", id, "--flows", "--db", location).out
