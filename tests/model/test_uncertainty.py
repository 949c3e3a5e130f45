import math

import pytest

from lcadb.model.uncertainty import deviation, spread_as
from tests.support.samples import emission

# By hand, for a geometric deviation of 2: ln 2 = 0.693147, its square 0.480453, and sqrt(e^0.480453 - 1) = 0.785370.
LOGNORMAL = {"gsd": 2.0, "gsd-squared": 4.0, "log-variance": 0.480453, "cv-percent": 78.5370}
# For a deviation of 3 around -20.
NORMAL = {"sd": 3.0, "two-sd": 6.0, "variance": 9.0, "cv-percent": 15.0}


@pytest.mark.parametrize(("distribution", "spreads"), [("lognormal", LOGNORMAL), ("normal", NORMAL)])
def test_every_measure_converts_to_every_other(distribution, spreads):
    for given, spread in spreads.items():
        exchange = emission(distribution=distribution, spread=spread, spread_measure=given)
        assert {wanted: spread_as(exchange, -20.0, wanted) for wanted in spreads} == pytest.approx(spreads, rel=1e-5)


@pytest.mark.parametrize("spread", [0.0, 0.5, -1.0])
def test_an_impossible_spread_is_kept_but_not_converted(spread):
    exchange = emission(distribution="lognormal", spread=spread, spread_measure="gsd-squared")
    assert deviation(exchange, 2.0) is None
    assert spread_as(exchange, 2.0, "log-variance") is None
    assert spread_as(exchange, 2.0, "gsd-squared") == spread


def test_flipping_swaps_and_negates_the_bounds():
    flipped = emission(amount=2.0, minimum=1.0, maximum=5.0, mode=math.pi, formula="a+b").flipped()
    assert (flipped.direction, flipped.amount, flipped.minimum, flipped.maximum) == ("input", -2.0, -5.0, -1.0)
    assert (flipped.mode, flipped.formula) == (-math.pi, "-(a+b)")
