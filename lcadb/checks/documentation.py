"""How much of what ISO 14041 asks to be documented is there."""

from lcadb.checks.notes import Notes
from lcadb.model import Dataset
from lcadb.model.findings import quoted

# Each item, with the fields of which any one documents it. The first is the one that a subsystem has too.
_ITEMS = {
    "time coverage": ("time_comment", "start_date", "end_date"),
    "geographical coverage": ("geography_comment", "location"),
    "technical coverage": ("technology_comment",),
    "precision": ("precision", "uncertainty_adjustments"),
    "completeness": ("completeness", "cut_off_rules"),
    "representativeness": ("representativeness", "market_share_percent", "sampling_procedure"),
    "consistency": ("consistency",),
    "reproducibility": ("reproducibility",),
}


def undocumented(dataset: Dataset) -> list[str]:
    def is_documented(fields: tuple[str, ...]) -> bool:
        by_subsystems = dataset.subsystems and all(getattr(one, fields[0]) for one in dataset.subsystems)
        return bool(by_subsystems) or any(getattr(dataset, field) for field in fields)

    return [item for item, fields in _ITEMS.items() if not is_documented(fields)]


def completeness(dataset: Dataset) -> float:
    """The share of the eight items that is documented, in percent."""
    return 100 * (1 - len(undocumented(dataset)) / len(_ITEMS))


def check_documentation(dataset: Dataset, notes: Notes) -> None:
    if missing := ", ".join(undocumented(dataset)):
        message = (
            f"{quoted(dataset.name)} has an ISO 14041 completeness of {completeness(dataset):g} %. Add: {missing}."
        )
        notes.add("incomplete-documentation", message, subject=missing)
