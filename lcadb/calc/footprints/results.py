"""Footprints, as the API, the command line and Python return them."""

from typing import Literal

from msgspec import Struct

from lcadb.calc.assumptions import AssumptionCode, WeighedAssumption
from lcadb.calc.results import Candidate, InventoryFlow
from lcadb.model.findings import Finding
from lcadb.model.sectors import Estimate, SectorTable

DEFAULT_METHOD = "ipcc-ar6-gwp100"
DEFAULT_CHOICES = 20
MOST_CHOICES = 200

# Why a figure is incomplete. The last three are given only for a figure of 0.
Gap = Literal["no-inventory", "withheld-flows", "cut-off", "no-factor", "no-share"]


class FootprintCategory(Struct, omit_defaults=True, gc=False):
    """The result of one impact category. `low` and `high` span the tied providers.

    If it is `incomplete`, `gaps` says why. An incomplete 0 means that the impact is unknown.
    `estimated` is the part of `amount` that comes from the input-output tables `estimated_from`.
    """

    category: str
    amount: float
    unit: str | None
    low: float
    high: float
    incomplete: bool
    gaps: tuple[Gap, ...] = ()
    estimated: float | None = None
    estimated_from: tuple[SectorTable, ...] = ()

    @property
    def tables_in_words(self) -> str | None:
        return "; ".join(map(str, self.estimated_from)) or None

    @property
    def measured(self) -> float:
        """The part of the figure that is not estimated from input-output tables."""
        return self.amount - (self.estimated or 0.0)

    @property
    def is_unknown(self) -> bool:
        """Whether the figure is 0 only because something is missing."""
        return self.incomplete and not self.amount


class Uncounted(Struct):
    """The flows of a supply chain that a footprint does not count."""

    cut_off: list[InventoryFlow]
    without_factor: list[InventoryFlow]
    without_inventory: list[InventoryFlow]


class Footprint(Struct, kw_only=True):
    """The impacts of one product. If they cannot be worked out, there are no categories, and `error` says why.

    `cut_off` is the number of different flows that are cut off anywhere in the supply chain. `cut_off_kg` is the
    mass of the inputs among them, without water and air.
    `uncounted`, `findings` and `estimate` are given only for a dataset that was asked for by its id or name.
    """

    dataset_id: str
    dataset: str
    product: str | None = None
    amount: float = 1.0
    unit: str | None = None
    categories: list[FootprintCategory] = []
    assumptions: list[WeighedAssumption] = []
    cut_off: int = 0
    cut_off_kg: float = 0.0
    error: str | None = None
    location: str | None
    collection: str
    version: int
    uncounted: Uncounted | None = None
    findings: list[Finding] | None = None
    estimate: Estimate | None = None


class FootprintList(Struct, kw_only=True):
    """The footprints of some datasets. The shares of their assumptions are shares of the category `weighed_by`.

    `total` counts the datasets, each of which has an item for each product. `next` leads to the following page.
    `state` names the state of the data, and `findings` say what `as_of` could not bring back.
    """

    method: str
    items: list[Footprint]
    weighed_by: str | None
    total: int
    next: str | None = None
    state: str | None = None
    findings: list[Finding] = []


class FootprintRow(Struct):
    """One category of one footprint, as a row of a CSV file."""

    dataset_id: str
    dataset: str
    location: str | None
    collection: str
    version: int
    product: str | None
    product_amount: float
    product_unit: str | None
    method: str
    category: str | None = None
    amount: float | None = None
    unit: str | None = None
    low: float | None = None
    high: float | None = None
    incomplete: bool | None = None
    gaps: tuple[Gap, ...] = ()
    assumptions: list[str] = []
    cut_off: int | None = None
    error: str | None = None
    cut_off_kg: float | None = None
    estimated: float | None = None
    estimated_from: str | None = None


class OpenChoice(Struct):
    """A choice that a collection's data leaves open, with its weight in the collection's footprints.

    `results` counts the footprints that reach it. `weight` is the sum of the shares of them that rest on it, each
    taken without its sign and as at most 1. `datasets` leave it open, and `dataset` is the weightiest of them.
    `command` stores what is now assumed, or what comes nearest to that. It `settles` this many of the datasets.
    """

    code: AssumptionCode
    message: str
    dataset_id: str
    dataset: str
    flow: str | None
    datasets: int
    results: int
    weight: float
    command: str
    settles: int
    provider: Candidate | None = None  # the one that the command names


class OpenChoices(Struct):
    """The weightiest open choices of a collection, out of `total`. The collection has `results` footprints."""

    collection: str
    method: str
    weighed_by: str | None
    results: int
    items: list[OpenChoice]
    total: int


def rows_of(footprints: FootprintList) -> list[FootprintRow]:
    """Return a row for each category of each footprint, and one for each error. An unknown figure is left empty."""
    rows = []
    for footprint in footprints.items:
        dataset = (footprint.dataset_id, footprint.dataset, footprint.location, footprint.collection, footprint.version)
        labels = (*dataset, footprint.product, footprint.amount, footprint.unit, footprints.method)
        if not footprint.categories:
            rows.append(FootprintRow(*labels, error=footprint.error))
        codes: list[str] = list(dict.fromkeys(assumption.code for assumption in footprint.assumptions))
        for result in footprint.categories:
            row = FootprintRow(*labels, category=result.category, unit=result.unit, assumptions=codes)
            row.incomplete = result.incomplete
            row.gaps = result.gaps
            row.estimated = result.estimated
            row.estimated_from = result.tables_in_words
            row.cut_off = footprint.cut_off
            row.cut_off_kg = footprint.cut_off_kg
            if not result.is_unknown:
                row.amount = result.amount
                row.low = result.low
                row.high = result.high
            rows.append(row)
    return rows
