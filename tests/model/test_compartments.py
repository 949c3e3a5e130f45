import pytest

from lcadb.model.compartments import classify


@pytest.mark.parametrize(
    ("direction", "path", "expected"),
    [
        ("output", ("Air", "high population density"), ("air", "urban")),
        ("output", ("emission", "air"), ("air", None)),
        ("output", ("emission", "ground"), ("soil", None)),
        ("output", ("troposphere", "rural"), ("air", "rural")),
        ("output", ("urban", "low"), ("air", "urban")),
        ("output", ("human-dominated", "agricultural"), ("soil", "agricultural")),
        ("output", ("fresh water body", "river"), ("water", "surface water")),
        ("output", ("water", "subterranean"), ("water", "groundwater")),
        ("output", ("water", "Outfall 3"), ("water", "Outfall 3")),
        ("output", ("Elementary flows/Emission to soil/unspecified",), ("soil", None)),
        ("output", (None, None), ("other", None)),
        ("output", ("economic", "primary production factor"), ("other", "primary production factor")),
        ("input", ("natural resource", "in ground"), ("resource", "in ground")),
        ("input", ("resource", "air"), ("resource", "in air")),
        ("input", ("ground", "subterranean"), ("resource", "in ground")),
        ("input", ("air", "troposphere"), ("resource", "in air")),
        ("input", ("terrestrial", "forest"), ("resource", "land")),
        ("input", ("emission", "air"), ("air", None)),
        ("input", (None, None), ("resource", None)),
    ],
)
def test_categories_find_their_place(direction, path, expected):
    assert classify(direction, *path) == expected
