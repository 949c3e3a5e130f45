"""A dataset to findings. Errors refuse it; warnings go along with it."""

from lcadb.checks import structure
from lcadb.checks.notes import Locate, Notes
from lcadb.model import Dataset
from lcadb.model.findings import Finding, Place

_CHECKS = (structure.check_names, structure.check_references)


def check_dataset(dataset: Dataset, locate: Locate = lambda _: Place()) -> list[Finding]:
    notes = Notes(dataset, locate)
    for check in _CHECKS:
        check(dataset, notes)
    return list(notes.findings)
