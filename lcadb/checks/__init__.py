"""A dataset to findings. Errors refuse it; warnings go along with it."""

from lcadb.checks import allocation, amounts, balances, codes, documentation, fuels, structure
from lcadb.checks.notes import Locate, Notes
from lcadb.model import Dataset
from lcadb.model.findings import Finding, Place

_CHECKS = (
    structure.check_names,
    structure.check_references,
    structure.check_formulas,
    amounts.check_reference,
    codes.check_units,
    codes.check_cas_numbers,
    codes.check_locations,
    codes.check_dates,
    amounts.check_uncertainty,
    amounts.check_yearly_totals,
    allocation.check_allocation,
    balances.check_balances,
    fuels.check_fuels,
    documentation.check_documentation,
)


def check_dataset(dataset: Dataset, locate: Locate = lambda exchange, column: Place()) -> list[Finding]:
    notes = Notes(dataset, locate)
    for check in _CHECKS:
        check(dataset, notes)
    return list(notes.findings)
