"""A comparison of products, as the API and the page return it. Each list of figures has one for each alternative."""

import math
from typing import Literal

from msgspec import Struct

from lcadb.calc.assumptions import WeighedAssumption
from lcadb.calc.footprints.results import FootprintCategory
from lcadb.model.findings import Finding

LETTERS = "ABCDEF"
MOST_ALTERNATIVES = len(LETTERS)
# A difference of less than this part of the largest one is not worth a name.
_LEAST_NAMED_PART = 0.001

CaveatCode = Literal[
    "no-common-unit",
    "not-compared",
    "incomplete",
    "overlapping-spans",
    "cut-offs",
    "assumptions",
    "converted-by-property",
    "declared-results",
    "aggregated",
    "different-products",
    "estimated-part",
]
# "direct" is what the process causes itself, "declared" what a dataset without an inventory declares.
PartKind = Literal["flow", "input", "direct", "declared", "cut-off", "rest"]


class Alternative(Struct, kw_only=True):
    """One product of one dataset, with its results for `amount` of `unit`.

    If it is not `compared`, it has an `error`, or its results are for one of its own unit. `reference` asks for it
    again, and `other_products` has the references of the dataset's other products by name. `distinction` tells it
    from alternatives of the same name. The shares of the `assumptions` are of the chosen category.
    `differences` has, for each category, its result less the baseline's. It is null where either is unknown.
    `overlaps` says for each whether their spans overlap. `conversion` names the properties used to convert its unit.
    """

    letter: str
    reference: str
    dataset_id: str
    dataset: str
    distinction: str | None = None
    location: str | None
    years: str | None
    collection: str
    version: int
    status: str
    product: str | None = None
    other_products: dict[str, str] = {}
    amount: float = 1.0
    unit: str | None = None
    compared: bool = False
    categories: list[FootprintCategory] = []
    differences: list[float | None] = []
    overlaps: list[bool] = []
    conversion: str | None = None
    assumptions: list[WeighedAssumption] = []
    cut_off: int = 0
    error: str | None = None
    findings: list[Finding] = []

    @property
    def label(self) -> str:
        """Its name, with what tells it from its namesakes."""
        return f"{self.dataset} ({self.distinction})" if self.distinction else self.dataset


class ComparedPart(Struct, kw_only=True):
    """A flow or an input under all its spellings, with what it adds to each result in the chosen category.

    `differences` are the results less the baseline's. Both are null for an alternative that is not compared, or whose
    result is unknown. `amounts` are in `unit`, and null where there is none or it does not convert.
    `cut_off` says for which alternatives some of it is not counted.
    """

    kind: PartKind
    name: str
    compartment: str | None = None
    spellings: list[str] = []
    amounts: list[float | None] = []
    unit: str | None = None
    results: list[float | None] = []
    differences: list[float | None] = []
    cut_off: list[bool] = []
    count: int = 1


class Caveat(Struct):
    """Something that weakens a comparison, and the letters of the alternatives that it concerns."""

    code: CaveatCode
    message: str
    alternatives: list[str]


class SideBySide(Struct, kw_only=True):
    """The footprints of some products for `amount` of `unit`, which is null if no two of them have a common unit.

    `baseline` is the letter of the first that is compared. `by_flow` and `by_input` each add up to the results in
    `category`, and to their differences. `cut_off` lists what is cut off anywhere in the supply chains.
    `units` has `unit`, and those of the products' own units that would do as well.
    """

    method: str
    category: str
    category_unit: str | None
    amount: float
    unit: str | None
    units: list[str]
    baseline: str | None
    alternatives: list[Alternative]
    by_flow: list[ComparedPart] = []
    by_input: list[ComparedPart] = []
    cut_off: list[ComparedPart] = []
    caveats: list[Caveat] = []
    state: str | None = None
    findings: list[Finding] = []


def largest_differences(parts: list[ComparedPart], position: int, baseline: int, limit: int) -> list[ComparedPart]:
    """Return the parts in which an alternative differs most from the baseline, and one that sums the others."""
    counted = [part for part in parts if part.results[position] or part.results[baseline]]
    counted.sort(key=lambda part: -abs(part.differences[position] or 0))
    sizes = [abs(part.differences[position] or 0) for part in counted[:limit]]
    named_count = sum(size >= _LEAST_NAMED_PART * sizes[0] for size in sizes)
    others = counted[named_count:]
    if len(others) < 2:
        return counted
    rest = ComparedPart(
        kind="rest",
        name=f"{len(others):,} more",
        results=_sums([part.results for part in others]),
        differences=_sums([part.differences for part in others]),
        count=len(others),
    )
    return [*counted[:named_count], rest]


def _sums(rows: list[list[float | None]]) -> list[float | None]:
    return [None if None in column else math.fsum(filter(None, column)) for column in zip(*rows, strict=True)]
