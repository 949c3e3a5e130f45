import pytest

import lcadb
from lcadb.formats.registry import FORMATS
from lcadb.model.fields import part_lists, value_fields
from tests.support.samples import content, full_dataset


def lost_fields(before, after, prefix=""):
    for field in value_fields(type(before)):
        mine, theirs = getattr(before, field.name), getattr(after, field.name)
        kept = mine.items() <= theirs.items() if field.type == "mapping" else mine in (theirs, field.default)
        if not kept:
            yield prefix + field.name
    for name in part_lists(type(before)):
        if len(getattr(after, name)) < len(getattr(before, name)):
            yield prefix + name
        for mine, theirs in zip(getattr(before, name), getattr(after, name), strict=False):
            yield from lost_fields(mine, theirs, f"{prefix}{name}.")


# Fields whose change is reported under another's name.
REPORTED_AS = {
    "subcategory": "category",
    "exchanges.subcategory": "exchanges.category",
    "exchanges.direction": "exchanges.amount",
    "exchanges.formula": "exchanges.amount",
    "allocations.product": "exchanges.id",
    "allocations.exchanges": "exchanges.id",
    "people.id": "entered_by",
    "sources.id": "published_source",
}
# Where a part gets another id, what refers to it follows.
FOLLOWS = dict.fromkeys(("entered_by", "generated_by", "reviews.reviewer"), "people.id") | {
    "published_source": "sources.id"
}


@pytest.mark.parametrize("format", FORMATS)
def test_whatever_does_not_come_back_is_listed(format):
    losses = [loss for loss in lcadb.write(full_dataset(), "out", format) if loss.severity == "warning"]
    subjects = [loss.subject.split(" ")[0] for loss in losses]
    [back] = lcadb.read("out")

    def is_listed(path):
        value = full_dataset()
        for step in path.split("."):
            value = getattr(value[0] if isinstance(value, list) else value, step)
        by_value = any(f"'{value}'" in loss.message for loss in losses)
        names = (path + ".", REPORTED_AS.get(path, path) + ".", FOLLOWS.get(path, path) + ".")
        return by_value or any(f"{subject}.".startswith(names) for subject in subjects)

    back.exchanges.sort(key=lambda one: one.kind == "elementary")  # SimaPro has its wastes last
    # A flat CSV names its subsystems, so they come back as bare ids.
    back.subsystems = back.subsystems if "subsystems" not in subjects else []
    # A spread in another measure is the same spread.
    lost = {path for path in lost_fields(full_dataset(), content(back)) if "spread" not in path}
    assert sorted(path for path in lost if not is_listed(path)) == []
