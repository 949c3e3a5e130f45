"""The fuel check knows CO2 by the names that other formats give it."""

import pytest

from lcadb.checks.fuels import _fossil_co2_emitted
from tests.support.samples import emission, process, product


@pytest.mark.parametrize(
    ("name", "fossil_kg"),
    [("Carbon dioxide, fossil", 2), ("carbon dioxide (fossil)", 2), ("carbon dioxide (biogenic)", 0)],
)
def test_the_origin_of_the_carbon_may_stand_in_brackets(name, fossil_kg):
    assert _fossil_co2_emitted(process("Boiler", product(), emission(name))) == fossil_kg
