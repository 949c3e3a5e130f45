"""The results of calculations, as the API, the command line and Python return them."""

from typing import Literal

from msgspec import Struct

from lcadb.calc.assumptions import WeighedAssumption
from lcadb.calc.choices import Choices, RecyclingRule
from lcadb.model import Dataset
from lcadb.model.exchange import Compartment, Direction
from lcadb.model.findings import Finding
from lcadb.model.roles import Status
from lcadb.model.sectors import Estimate

# Why an exchange has no provider.
Unlinked = Literal[
    "no-provider",
    "ambiguous",
    "provider-unavailable",
    "unit-mismatch",
    "chosen",
    "loop",
    "provider-failed",
    "not-a-product",
]
# What a dataset has in place of an inventory.
NoInventory = Literal["results-only", "empty"]
# How a declared indicator was matched to an impact category. Only a match by "name" is not exact.
MatchedBy = Literal["uuid", "method", "name"]
# The `category` of a saved indicator that lacks some dataset's part.
INCOMPLETE = "incomplete"
# How the provider of an exchange was found.
LinkedBy = Literal["choice", "provider", "flow-id", "name", "dictionary", "activity-name"]


class Contribution(Struct, gc=False):
    """A process's direct contribution to a result. The last one may have no id, and then sums all the others."""

    dataset_id: str | None
    dataset: str
    amount: float


class Spread(Struct, gc=False):
    """Statistics over the Monte Carlo runs. `sd` is the standard deviation, and `p5` the 5th percentile."""

    mean: float
    sd: float
    p2_5: float
    p5: float
    p50: float
    p95: float
    p97_5: float


class InventoryFlow(Struct, omit_defaults=True, gc=False):
    """An elementary flow or a cut-off flow, summed over the supply chain.

    For a cut-off flow, `reason` says why it has no provider. `location` and `provider` say where it was to come from.
    For the product of a dataset without an inventory, `reason` says what the dataset has, and `provider` is its id.
    `estimated` is the part of `amount` that comes from input-output tables.
    """

    flow: str
    substance: str | None
    direction: Direction
    compartment: Compartment | None
    subcompartment: str | None
    amount: float
    unit: str
    reason: Literal[Unlinked, NoInventory] | None = None
    location: str | None = None
    provider: str | None = None
    spread: Spread | None = None
    contributions: list[Contribution] | None = None
    estimated: float | None = None


class Supply(Struct, gc=False):
    """How much of a process's product is needed. A negative amount is a credit."""

    dataset_id: str
    dataset: str
    version: int
    status: Status
    collection: str
    product: str
    allocation: str | None
    unit: str
    amount: float


class Result(Struct, kw_only=True):
    """The dataset, the functional unit and the choices that a result is for.

    `state` names the state of the data that it came from. The option `as_of` takes it back.
    `assumptions` are those that the option `assume` made. Their shares are of the impact category `weighed_by`.
    `estimate` is there if a part of the result comes from input-output tables.
    """

    dataset_id: str
    dataset: str
    version: int
    product: str
    amount: float
    unit: str
    choices: Choices
    runs: int = 0
    seed: int = 0
    saved_as: str | None = None
    state: str | None = None
    assumptions: list[WeighedAssumption] = []
    weighed_by: str | None = None
    estimate: Estimate | None = None


class Inventory(Result, kw_only=True):
    """A cradle-to-gate inventory: its elementary flows, its cut-off flows and the processes that it needs.

    It is `incomplete` if it needs products of datasets that have no inventory. `without_inventory` lists those.
    It is also `incomplete` if it uses an average that lacks flows.
    """

    flows: list[InventoryFlow]
    cut_off: list[InventoryFlow]
    processes: list[Supply]
    findings: list[Finding]
    without_inventory: list[InventoryFlow] = []
    incomplete: bool = False


class CharacterisedFlow(Struct, omit_defaults=True):
    """A flow's part of an impact result.

    `factor` is the characterisation factor per `unit`. The method gives it for `factor_of`, which may be a broader
    substance. If it is a regional factor, `region` says which.
    """

    flow: str
    compartment: Compartment | None
    subcompartment: str | None
    amount: float
    unit: str
    factor_of: str
    factor: float
    result: float
    region: str | None = None


class DeclaredModule(Struct):
    """An EPD's result for a life-cycle module, scaled to the demand. `counted` says whether it is in the total."""

    module: str
    scenario: str | None
    amount: float
    counted: bool


class DeclaredResult(Struct):
    """The part of an impact result that a dataset declares, with all its modules apart."""

    dataset_id: str
    dataset: str
    indicator: str
    matched_by: MatchedBy
    amount: float
    modules: list[DeclaredModule]


class MissingResult(Struct):
    """A dataset without an inventory, all or some of whose part is missing from an impact result."""

    dataset_id: str
    dataset: str
    reason: str


class CategoryResult(Struct):
    """The result of one impact category, with the flows and the processes behind it.

    `amount` is the sum of `flows` and `declared`. It is `incomplete` if `missing` names a dataset, or if the
    system has an average that lacks flows. If it uses input-output tables, `amount` is `measured` plus `estimated`.
    """

    category: str
    amount: float
    unit: str | None
    normalised: float | None
    weighted: float | None
    spread: Spread | None
    flows: list[CharacterisedFlow]
    contributions: list[Contribution]
    incomplete: bool = False
    missing: list[MissingResult] = []
    declared: list[DeclaredResult] = []
    measured: float | None = None
    estimated: float | None = None


class Impact(Result, kw_only=True):
    """The results of an impact method. `score` is the sum of the weighted results.

    It is `incomplete` if a category is. `without_inventory` lists the products of datasets that have no inventory.
    """

    method: str
    score: float | None
    categories: list[CategoryResult]
    without_factor: list[InventoryFlow]
    cut_off: list[InventoryFlow]
    processes: list[Supply]
    findings: list[Finding]
    without_inventory: list[InventoryFlow] = []
    incomplete: bool = False


class Derived(Struct):
    """Datasets that were worked out from stored ones. They have ids once they are saved."""

    datasets: list[Dataset]
    findings: list[Finding]
    state: str | None = None


class RecycledFlow(Struct):
    """The amounts of a flow that the primary material and the recycled material bear."""

    flow: str
    direction: Direction
    compartment: Compartment | None
    subcompartment: str | None
    unit: str
    primary: float
    recycled: float


class Recycling(Struct):
    """The burdens of one `unit` of the primary material and of the recycled one."""

    rule: RecyclingRule
    share: float
    price_ratio: float | None
    unit: str
    flows: list[RecycledFlow]
    cut_off: list[RecycledFlow]
    findings: list[Finding]
    saved_as: list[str] = []
    state: str | None = None


class Candidate(Struct, frozen=True):
    """A dataset that provides an exchange, or could provide it. `geography` is the start of that comment."""

    dataset_id: str
    dataset: str
    location: str | None
    collection: str
    years: str | None = None
    geography: str | None = None

    @property
    def coverage(self) -> str:
        """What may tell it from others of its name."""
        return ", ".join(filter(None, (self.location, self.years, self.geography)))


class Link(Struct):
    """An input, or an output to be treated or credited, together with its provider.

    If it has none, `suggested_backgrounds` lists the collections that have one and could be named as backgrounds.
    With the reason `no-provider`, the `candidates` are the datasets whose product has nearly the flow's name.
    `conversion` says what the provider's properties make of a unit of another dimension.
    `doubt` says why the link, or the lack of one, may not be what was meant.
    `estimate` says how a sector stands in for an input that is cut off, or why it cannot.
    """

    dataset_id: str
    dataset: str
    exchange_id: str
    flow: str
    direction: Direction
    amount: float
    unit: str
    state: Literal["linked", "ambiguous", "cut-off"]
    by: LinkedBy | None
    reason: Unlinked | None
    provider: Candidate | None
    candidates: list[Candidate]
    suggested_backgrounds: list[str] = []
    conversion: str | None = None
    doubt: str | None = None
    estimate: str | None = None


class LinkReport(Struct):
    """The numbers of linked, ambiguous and cut-off exchanges, and the links that were asked for."""

    linked: int
    ambiguous: int
    cut_off: int
    links: list[Link]


class Relinked(Struct):
    """An exchange's link as it is, and as it would be with other background collections."""

    before: Link
    after: Link


class RelinkPreview(Struct):
    """What other background collections would change.

    `lost` counts the links that would become cut off or ambiguous, and `gained` the reverse.
    """

    unchanged: int
    moved: int
    gained: int
    lost: int
    changes: list[Relinked]


class AveragedFlow(Struct):
    """A flow of an average, as only the reviewer sees it.

    `coverage` is the share of the production whose answers report the flow.
    """

    flow: str
    direction: Direction
    compartment: Compartment | None
    amount: float
    unit: str
    companies: int
    coverage: float
    below_detection_limit: int
    withheld: Literal["too-few-companies", "dominant-company"] | None


class Average(Struct):
    """An industry average, with details for the reviewer. Only `dataset` is meant to be published."""

    dataset: Dataset
    answers: int
    companies: int
    flows: list[AveragedFlow]
    withheld: list[AveragedFlow]
    findings: list[Finding]


class ComparedFlow(Struct):
    """A flow of two datasets, per unit of product. Null means not reported, which is not zero."""

    flow: str
    direction: Direction
    compartment: Compartment | None
    unit: str
    amount: float | None
    other: float | None
    ratio: float | None


class Comparison(Struct):
    """The flows of two datasets side by side, per `unit` of the other's product."""

    dataset: str
    other: str
    unit: str
    flows: list[ComparedFlow]
    findings: list[Finding]
    state: str | None = None
