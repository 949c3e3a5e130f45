"""What a dataset states about its modelling and review, in GLAD's words. None means that it does not say.

Nothing is concluded from the exchanges: a dataset with one product may have been allocated, or never needed it.
"""

from typing import NamedTuple

from lcadb.formats.ilcd import fields as ilcd_fields
from lcadb.model import Dataset, Review
from lcadb.model.products import given_factors


class _SystemModel(NamedTuple):
    modelling: str | None = None
    end_of_life: str | None = None


_PROCESS_TYPES = {
    "unit-process": "UNIT",
    "partly-terminated-system": "PARTIALLY_AGGREGATED",
    "system": "FULLY_AGGREGATED",
}
# By the letters of the whole name, so that a remark such as "not consequential" matches nothing.
_SYSTEM_MODELS = {
    **dict.fromkeys(
        ("cutoff", "allocationcutoff", "allocationcutoffbyclassification"), _SystemModel("ATTRIBUTIONAL", "CUT_OFF")
    ),
    **dict.fromkeys(
        ("attributional", "apos", "allocationatthepointofsubstitution", "allocationecoinventdefault"),
        _SystemModel("ATTRIBUTIONAL"),
    ),
    "consequential": _SystemModel("CONSEQUENTIAL"),
    "substitutionconsequentiallongterm": _SystemModel("CONSEQUENTIAL", "SUBSTITUTION"),
    "undefined": _SystemModel("BEFORE_MODELING"),
}
_PRINCIPLES = {"attributional": "ATTRIBUTIONAL", "consequential": "CONSEQUENTIAL"}
_ALLOCATIONS = {"mass": "PHYSICAL", "physical": "PHYSICAL", "economic": "ECONOMIC"}
_PHYSICAL_BASES = (
    "mass",
    "volume",
    "gross calorific value",
    "net calorific value",
    "exergetic content",
    "element content",
    "physical causality",
)
_ILCD_APPROACHES = {
    **{f"allocation - {basis}": "PHYSICAL" for basis in _PHYSICAL_BASES},
    "allocation - market value": "ECONOMIC",
    "not applicable": "NOT_APPLICABLE",
}
# The most independent review comes first.
_REVIEW_TYPES = {
    "independent review panel": "PANEL",
    "accredited third party review": "EXTERNAL",
    "independent external review": "EXTERNAL",
    "independent internal review": "INTERNAL",
    "dependent internal review": "INTERNAL",
    "not reviewed": "NONE",
}


def stated_modelling(dataset: Dataset) -> dict[str, str | None]:
    """Return the values of a descriptor's fields on modelling and review."""
    system_model = _SYSTEM_MODELS.get(_letters(dataset.system_model or ""), _SystemModel())
    principle = dataset.extra.get("ilcd", {}).get(ilcd_fields.METHOD + "LCIMethodPrinciple", "")
    review_type = _review_type(dataset)
    return {
        "process_type": _PROCESS_TYPES.get(dataset.process_type or ""),
        "modeling_type": system_model.modelling or _PRINCIPLES.get(_letters(principle)),
        "end_of_life_modeling": system_model.end_of_life,
        "multifunctional_modeling": _multifunctional_modelling(dataset),
        "review_type": review_type,
        "review_system": "NOT_APPLICABLE" if review_type == "NONE" else None,
    }


def _letters(text: str) -> str:
    return "".join(filter(str.isalpha, text.lower()))


def _multifunctional_modelling(dataset: Dataset) -> str | None:
    """Return how co-products are dealt with. GLAD has room for one way, so a dataset that names several gives None."""
    methods = {factor.method or dataset.allocation_method for factor in given_factors(dataset)}
    if dataset.allocation_method and not methods:
        methods = {dataset.allocation_method}
    ways = {_ALLOCATIONS.get(method or "") for method in methods}
    if dataset.avoided_systems:
        ways.add("SYSTEM_EXPANSION")
    for path, text in dataset.extra.get("ilcd", {}).items():
        if path.partition("[")[0] == ilcd_fields.APPROACHES:
            approach = text.strip().lower()
            ways.add("SYSTEM_EXPANSION" if approach.startswith("substitution - ") else _ILCD_APPROACHES.get(approach))
    return ways.pop() if len(ways) == 1 else None


def _review_type(dataset: Dataset) -> str | None:
    """Return the most independent type that a review states. A dataset that lists no review may still have had one."""
    stated_types = {_stated_type(review) for review in dataset.reviews}
    review_type = next((word for stated, word in _REVIEW_TYPES.items() if stated in stated_types), None)
    if review_type == "NONE" and len(stated_types) > 1:
        return None
    return review_type


def _stated_type(review: Review) -> str:
    stated = review.extra.get("ilcd", {}).get("@type") or review.extra.get("jsonld", {}).get("reviewType", "")
    return stated.strip('" ').lower()  # JSON-LD's values are kept as JSON
